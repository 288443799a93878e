//! What the report of a result says about C, the map and the class that they cover.

use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::methods::common::author::Author;
use crate::methods::common::result::Desingularization;
use crate::text::report::{Block, count, family, ideal, label};

/// A definition with at most this many terms is substituted in a brief report.
const SHORT_DEFINITION: usize = 3;
/// But not in a C with more relations than this, which nobody reads, nor into a higher power.
const READABLE: (usize, u32) = (100, 4);

/// C and π as they are printed.
pub(super) struct Shown {
    variables: Vec<Var>,
    pivots: Vec<Var>,
    relations: Vec<Poly>,
    inverted: Vec<Matrix>,
    map: Vec<Poly>,
}

impl Shown {
    /// Over k′, what only presents that field is left out.
    pub fn new(result: &Desingularization) -> Self {
        let problem = result.stated_problem();
        let ground = if problem.is_over_residue_field() { problem.residue_vars() } else { Vec::new() };
        let is_shown = |polys: &[Poly]| {
            ground.is_empty() || polys.iter().any(|poly| poly.involves(|var| !ground.contains(&var)))
        };
        let own = |vars: &[Var]| vars.iter().copied().filter(|var| !ground.contains(var)).collect();
        Self {
            variables: own(&result.variables),
            pivots: own(&result.pivots),
            relations: result
                .relations
                .iter()
                .filter(|&r| is_shown(std::slice::from_ref(r)))
                .cloned()
                .collect(),
            inverted: result.inverted.iter().filter(|matrix| is_shown(matrix.entries())).cloned().collect(),
            map: result.map.clone(),
        }
    }

    /// The same algebra, without the pivots that a relation defines in a few terms. The Jacobian minor in the other
    /// pivots is a unit still: it is the Schur complement of an entry 1.
    pub fn without_short_definitions(mut self) -> Self {
        while let Some((at, pivot, value)) = self.short_definition() {
            self.relations.remove(at);
            self.pivots.retain(|&var| var != pivot);
            self.variables.retain(|&var| var != pivot);
            for poly in self.relations.iter_mut().chain(&mut self.map) {
                *poly = poly.horner(pivot, &value);
            }
            for matrix in &mut self.inverted {
                *matrix = matrix.map(|entry| entry.horner(pivot, &value));
            }
        }
        self
    }

    fn polynomials(&self) -> impl Iterator<Item = &Poly> {
        self.relations.iter().chain(&self.map).chain(self.inverted.iter().flat_map(Matrix::entries))
    }

    /// A relation by its position, the pivot that it defines, and a short value that at most doubles what it goes into.
    fn short_definition(&self) -> Option<(usize, Var, Poly)> {
        let short =
            self.relations.iter().enumerate().filter(|(_, relation)| relation.len() <= SHORT_DEFINITION + 1);
        let pairs =
            short.flat_map(|(at, relation)| self.pivots.iter().map(move |&pivot| (at, relation, pivot)));
        pairs.filter(|_| self.relations.len() <= READABLE.0).find_map(|(at, relation, pivot)| {
            let field = relation.field();
            let scale = field.inverse(&relation.derivative(pivot).as_scalar()?)?;
            let value = field.var(pivot) - relation.scale(&scale);
            let stays_short = |poly: &Poly| {
                poly.terms().iter().all(|term| term.0.exponent(pivot) <= READABLE.1)
                    && poly.horner(pivot, &value).len()
                        <= (2 * poly.len()).min(poly.len() + 4).max(value.len())
            };
            (!value.involves(|var| var == pivot) && self.polynomials().all(stays_short))
                .then_some((at, pivot, value))
        })
    }

    fn free(&self) -> Vec<Var> {
        self.variables.iter().copied().filter(|var| !self.pivots.contains(var)).collect()
    }

    /// The number of terms in all.
    pub fn size(&self) -> usize {
        self.polynomials().map(Poly::len).sum()
    }

    /// A sentence with its numbers.
    pub fn counts(&self) -> String {
        let (variables, relations) =
            (count(self.variables.len(), "variable"), count(self.relations.len(), "relation"));
        format!("$C$ is standard smooth over $A$, with {variables} and {relations}.")
    }
}

impl Author<'_> {
    pub(super) fn algebra(&mut self, shown: &Shown) {
        let Shown { variables, pivots, relations, inverted, .. } = shown;
        self.out.say(shown.counts());
        let mut presentation = self.polynomial_ring("A", variables);
        if !relations.is_empty() {
            presentation += &format!("/({})", family("r", relations.len()));
        }
        if !inverted.is_empty() {
            presentation = format!("({presentation})[{}]", family("1/u", inverted.len()));
        }
        self.out.equation("C", &presentation);
        self.place = "$C$".into();
        self.numbered("r", relations);
        for (at, matrix) in inverted.iter().enumerate() {
            self.once(&label("u", at, inverted.len()), matrix);
        }
        if !pivots.is_empty() {
            let pivots = self.list(pivots);
            self.out.say(format!("The Jacobian minor of the relations in ${pivots}$ is a unit of $C$."));
        }
        let free = shown.free();
        self.out.say(match free.len() {
            0 => "No variable is free.".into(),
            1 => format!("The free variable is ${}$.", self.list(&free)),
            _ => format!("The free variables are ${}$.", self.list(&free)),
        });
    }

    /// The variables of the construction that the saved C does not have.
    pub(super) fn eliminated(&mut self) {
        let result = self.result;
        let adjoined = result.problem.names.len() as Var..result.names.len() as Var;
        let all = result.problem.y.iter().copied().chain(adjoined);
        let eliminated: Vec<Var> = all.filter(|var| !result.variables.contains(var)).collect();
        if !eliminated.is_empty() {
            self.out.say(format!("Eliminated by their definitions: ${}$.", self.list(&eliminated)));
        }
    }

    /// The variables of `whole` that `short` does not have.
    pub(super) fn substituted(&mut self, whole: &Shown, short: &Shown) {
        let gone: Vec<Var> =
            whole.variables.iter().copied().filter(|var| !short.variables.contains(var)).collect();
        if !gone.is_empty() {
            let gone = self.list(&gone);
            self.out.say(format!(
                "The saved result also has ${gone}$, whose short definitions are substituted here."
            ));
        }
    }

    pub(super) fn centre(&mut self, shown: &Shown) {
        let (result, field) = (self.result, self.result.problem.field);
        let pairs = result.variables.iter().copied().zip(result.centre.iter().cloned());
        let residue = result.problem.residue_vars();
        let (own, mut others): (Vec<_>, Vec<_>) =
            pairs.partition(|(var, value)| residue.contains(var) && *value == field.var(*var));
        others.retain(|pair| shown.variables.contains(&pair.0));
        if others.is_empty() {
            return;
        }
        let (vars, values): (Vec<Var>, Vec<Poly>) =
            others.into_iter().filter(|pair| !pair.1.is_zero()).unzip();
        self.out.say(format!(
            "At the centre, where $C$ meets the solution, every variable{} is 0{}",
            if own.is_empty() { "" } else { " outside $k′$" },
            if vars.is_empty() { "." } else { " but for these:" }
        ));
        self.values(&vars, &values);
    }

    pub(super) fn map(&mut self, shown: &Shown) {
        for (&y, image) in self.result.problem.y.iter().zip(&shown.map) {
            self.equation(&format!("π({})", self.name(y)), image);
        }
    }

    /// The class of solutions that factor through π.
    pub(super) fn class(&mut self) {
        let result = self.result;
        let is_narrower = result.quotient.as_ref().is_some_and(|quotient| quotient.exponent.is_none());
        let further = if is_narrower { " that satisfies the relations of the quotient" } else { "" };
        if let Some(class) = self.own_orders() {
            self.out.say(format!(
                "Every $A$-morphism $v: B → A′${further} factors through $π$, if it agrees with $ȳ$ in {class}:"
            ));
            return self.out.blocks.push(Block::Diagram);
        }
        self.out.equation("𝔠", &ideal(&self.show_all(&result.congruence)));
        self.out.say(format!(
            "Every $A$-morphism $v: B → A′$ with $v(Y) ≡ ȳ$ modulo $𝔠${further} factors through $π$:"
        ));
        self.out.blocks.push(Block::Diagram);
        if result.problem.has_own_orders() && result.least_precision > 0 {
            self.out.say(format!(
                "That class takes no account of the given terms of order {} or more. It holds every solution with all \
                 the given terms, and may hold solutions with other terms of those orders.",
                result.least_precision
            ));
        }
    }
}
