//! What the report of a result says about the problem, the hypotheses and C.
//!
//! A saved result may be false or inconsistent, so nothing here relies on lengths that must agree.

use super::{Block, Page, Report, Table, count, ideal, label, maximal_power};
use crate::algebra::{Matrix, Poly, Var};
use crate::problem::with_fractions;
use crate::smooth::{Desingularization, Proof};

/// A relation or a matrix with more terms is not printed twice.
const SHORT: usize = 6;

/// What this run knows about the claims of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It has checked the hypotheses and built C.
    Computed,
    /// It only prints what it was given.
    Stated,
}

impl Desingularization {
    /// The report in the paper's notation, 80 columns wide and with nothing left out. It checks nothing.
    pub fn to_text(&self) -> String {
        self.report(Standing::Stated).to_text(Page::FILE)
    }

    /// The report as a LaTeX document. It checks nothing.
    pub fn to_latex(&self) -> String {
        self.report(Standing::Stated).to_latex()
    }

    pub(crate) fn report(&self, standing: Standing) -> Report {
        let title = match &self.proof {
            Proof::Tower(tower) => format!("by the recursion, with {}", count(tower.levels.len(), "level")),
            Proof::Direct(_) => "by the direct method".into(),
            Proof::Localisation(_) => "of an algebra that is smooth at the point".into(),
        };
        let mut author =
            Author { result: self, out: Report::new(format!("Néron desingularization {title}")) };
        author.problem();
        author.hypotheses(standing);
        author.construction();
        author.algebra();
        author.map();
        author.out
    }
}

pub(super) struct Author<'a> {
    pub result: &'a Desingularization,
    pub out: Report,
}

impl Author<'_> {
    pub fn name(&self, var: Var) -> &str {
        &self.result.names[var as usize]
    }

    pub fn list(&self, vars: &[Var]) -> String {
        vars.iter().map(|&var| self.name(var)).collect::<Vec<_>>().join(", ")
    }

    pub fn show(&self, poly: &Poly) -> String {
        poly.show(&self.result.names)
    }

    pub fn show_all(&self, polys: &[Poly]) -> Vec<String> {
        polys.iter().map(|poly| self.show(poly)).collect()
    }

    pub fn equation(&mut self, name: &str, poly: &Poly) {
        self.out.equation(name, &self.show(poly));
    }

    pub fn numbered(&mut self, letter: &str, polys: &[Poly]) {
        self.out.numbered(letter, &self.show_all(polys));
    }

    pub fn matrix(&mut self, name: &str, matrix: &Matrix, is_determinant: bool) {
        match matrix.entries() {
            [] => self.out.equation(name, if is_determinant { "1" } else { "0" }),
            [entry] => self.equation(name, entry),
            _ => {
                let rows = matrix.rows().map(|row| self.show_all(row)).collect();
                self.out.blocks.push(Block::Table(Table { name: name.into(), is_determinant, rows }));
            }
        }
    }

    /// Each variable with its value, in which inverses are written as fractions.
    pub fn values(&mut self, sign: &str, vars: &[Var], values: &[Poly]) {
        let fractions = with_fractions(&self.result.names, &self.result.problem.inverses);
        for (&var, value) in vars.iter().zip(values) {
            self.out.formula(format!("{} {sign} {}", self.name(var), value.show(&fractions)));
        }
    }

    fn polynomial_ring(&self, over: &str, vars: &[Var]) -> String {
        if vars.is_empty() { over.into() } else { format!("{over}[{}]", self.list(vars)) }
    }

    fn problem(&mut self) {
        let problem = &self.result.problem;
        let field = match problem.field.characteristic() {
            0 => "ℚ".into(),
            p => format!("𝔽_{p}"),
        };
        self.out.heading("The problem");
        let (ring, maximal) = (self.polynomial_ring(&field, &problem.x), maximal_power(problem, 1));
        if problem.base_relations.is_empty() {
            self.out.say(format!("The base $A$ is ${ring}$ localised at ${maximal}$."));
        } else {
            self.out.say(format!("The base $A$ is ${ring}/J$ localised at ${maximal}$, where"));
            self.out.equation("J", &ideal(&self.show_all(&problem.base_relations)));
        }
        let ring = self.polynomial_ring(&field, &problem.u);
        let completion = "$A′$ is the completion of $A$, with coefficients in any field that contains";
        if !problem.residue_relations.is_empty() {
            self.out.say(format!("{completion} the field of fractions $k′$ of ${ring}$ modulo"));
            self.out.formula(ideal(&self.show_all(&problem.residue_relations)));
        } else if problem.u.is_empty() {
            self.out.say(format!("{completion} ${field}$."));
        } else {
            self.out.say(format!("{completion} $k′ = {field}({})$.", self.list(&problem.u)));
        }
        let ring = self.polynomial_ring("A", &problem.y);
        if problem.equations.is_empty() {
            self.out.say(format!("The algebra is $B = {ring}$, so $I = (0)$."));
        } else {
            self.out.say(format!("The algebra is $B = {ring}/I$, where $I$ is generated by"));
            self.numbered("F", &problem.equations);
        }
        if !problem.y.is_empty() {
            self.out.say(match problem.precision {
                Some(n) => {
                    format!("The solution $ȳ$ in $A′$ is given modulo ${}$:", maximal_power(problem, n))
                }
                None => "The solution $ȳ$ in $A′$ is given with no precision stated:".into(),
            });
            self.values("↦", &problem.y, &problem.solution);
        }
    }

    fn hypotheses(&mut self, standing: Standing) {
        if standing == Standing::Computed {
            self.out.heading("Hypotheses checked");
        } else {
            self.out.heading("Hypotheses, as the result states them");
            self.out
                .say("Nothing was checked in printing this report. `neron verify` proves a saved result.");
        }
        self.hypotheses_of_method();
        let (problem, least) = (&self.result.problem, self.result.least_precision);
        let given = problem.precision.map(|n| format!(", and {n} is given")).unwrap_or_default();
        self.out
            .item(format!("${} ⊂ 𝔠$: precision {least} is needed{given}.", maximal_power(problem, least)));
    }

    fn algebra(&mut self) {
        let result = self.result;
        let free: Vec<Var> =
            result.variables.iter().copied().filter(|v| !result.pivots.contains(v)).collect();
        self.out.heading("The smooth algebra $C$");
        let (variables, relations) = (result.variables.len(), result.relations.len());
        let (variables, relations) = (count(variables, "variable"), count(relations, "relation"));
        self.out.say(format!("$C$ is standard smooth over $A$, with {variables} and {relations}."));
        let mut presentation = self.polynomial_ring("A", &result.variables);
        if !result.relations.is_empty() {
            presentation += &format!("/({})", family("r", result.relations.len()));
        }
        if !result.inverted.is_empty() {
            presentation = format!("({presentation})[{}]", family("1/u", result.inverted.len()));
        }
        self.out.equation("C", &presentation);
        self.presentation();
        if !result.pivots.is_empty() {
            let pivots = self.list(&result.pivots);
            self.out.say(format!("The Jacobian minor of the relations in ${pivots}$ is a unit of $C$."));
        }
        self.out.say(match free.len() {
            0 => "No variable is free.".into(),
            1 => format!("The free variable is ${}$.", self.list(&free)),
            _ => format!("The free variables are ${}$.", self.list(&free)),
        });
        let adjoined = result.problem.names.len() as Var..result.names.len() as Var;
        let all = result.problem.y.iter().copied().chain(adjoined);
        let eliminated: Vec<Var> = all.filter(|var| !result.variables.contains(var)).collect();
        if !eliminated.is_empty() {
            self.out.say(format!("Eliminated by their definitions: ${}$.", self.list(&eliminated)));
        }
        self.centre();
    }

    /// The relations and the inverted elements. A long one that is printed above is referred to.
    fn presentation(&mut self) {
        let (result, (polys, matrices)) = (self.result, self.printed());
        for (at, relation) in result.relations.iter().enumerate() {
            let name = label("r", at, result.relations.len());
            match polys.iter().find(|known| relation.len() > SHORT && known.1 == relation) {
                Some((earlier, _)) => self.out.aside(format!("${name}$ is {earlier}.")),
                None => self.equation(&name, relation),
            }
        }
        for (at, matrix) in result.inverted.iter().enumerate() {
            let name = label("u", at, result.inverted.len());
            let is_long = matrix.entries().iter().map(Poly::len).sum::<usize>() > SHORT;
            match matrices.iter().find(|known| is_long && known.1 == matrix) {
                Some((earlier, _)) => self.out.aside(format!("${name}$ is {earlier}.")),
                None => self.matrix(&name, matrix, true),
            }
        }
    }

    fn centre(&mut self) {
        let result = self.result;
        let pairs = result.variables.iter().copied().zip(result.centre.iter().cloned());
        let (vars, values): (Vec<Var>, Vec<Poly>) = pairs.filter(|(_, value)| !value.is_zero()).unzip();
        if !vars.is_empty() {
            self.out
                .say("At the centre, the closed point of $C$ under $ȳ$, the variables are 0 but for these:");
            self.values("↦", &vars, &values);
        } else if !result.variables.is_empty() {
            self.out.say("At the centre, the closed point of $C$ under $ȳ$, every variable is 0.");
        }
    }

    fn map(&mut self) {
        let result = self.result;
        self.out.heading("The map $π: B → C$ and the congruence");
        for (&y, image) in result.problem.y.iter().zip(&result.map) {
            self.equation(&format!("π({})", self.name(y)), image);
        }
        self.out.equation("𝔠", &ideal(&self.show_all(&result.congruence)));
        self.out.say("Every $A$-morphism $v: B → A′$ with $v(Y) ≡ ȳ$ modulo $𝔠$ factors through $π$:");
        self.out.blocks.push(Block::Diagram);
    }
}

/// The names of a family with `size` members, with dots if there are many.
pub(super) fn family(letter: &str, size: usize) -> String {
    match size {
        0..=3 => (0..size).map(|at| label(letter, at, size)).collect::<Vec<_>>().join(", "),
        _ => format!("{letter}1, …, {letter}{size}"),
    }
}
