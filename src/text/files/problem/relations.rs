//! The polynomials of a problem file, with their denominators cleared.

use std::ops::Range;

use super::roots::Roots;
use crate::kernel::algebra::Poly;
use crate::kernel::problem::validate::Role;
use crate::kernel::problem::{Problem, UserWitness};
use crate::limits;
use crate::text::files::node::{Node, Outcome, items};
use crate::text::syntax::{At, Budget, Dialect, Radicals, Reader, Vocabulary, fault};

/// A monic polynomial that something was divided by, and where it stands in the file.
pub(crate) struct Denominator {
    pub poly: Poly,
    pub role: Role,
    pub span: Range<usize>,
}

/// Reads the polynomials of one file.
pub(crate) struct PolyReader {
    pub vocabulary: Vocabulary,
    pub budget: Budget,
    /// Those that have been cleared, or listed as such. It remains to check that they are units.
    pub denominators: Vec<Denominator>,
}

impl PolyReader {
    pub fn new(problem: &Problem, budget: Budget, roots: &Roots) -> Self {
        let mut reader = Self { vocabulary: problem.vocabulary(), budget, denominators: Vec::new() };
        reader.vocabulary.radicals.wanted = roots.wanted.clone();
        reader
    }

    /// Takes note of the roots of numbers that `relations` define.
    pub fn learn_radicals(&mut self, relations: &[Poly]) {
        let wanted = std::mem::take(&mut self.vocabulary.radicals.wanted);
        self.vocabulary.radicals = Radicals::of(relations);
        self.vocabulary.radicals.wanted = wanted;
    }

    /// Notes which unknowns these strings write as functions, since that bears on all the others.
    pub fn note_calls<'a, 't: 'a>(&mut self, nodes: impl IntoIterator<Item = &'a Node<'t>>) {
        for text in nodes.into_iter().filter_map(|node| node.name().ok()) {
            self.vocabulary.note_calls(text, &mut self.budget);
        }
    }

    pub fn one(&mut self, problem: &Problem, role: Role, node: &Node) -> Outcome<Poly> {
        let dialect = Dialect::Typed { vocabulary: &self.vocabulary, admit: &|var| problem.admit(role, var) };
        let reader = Reader { field: problem.field, dialect, budget: &mut self.budget, completion: None };
        let (mut poly, denominators) = node.read(|text| match role {
            Role::Base | Role::Equation | Role::Witness | Role::Substitution => reader.read_cleared(text),
            _ => Ok((reader.read(text)?, Vec::new())),
        })?;
        // Denominators such as x and x^2 were each cleared in full.
        let monomials = denominators.iter().filter(|denominator| denominator.0.len() == 1);
        for x in monomials.flat_map(|monomial| monomial.0.variables()).filter(|var| problem.x.contains(var)) {
            let power = poly.terms().iter().map(|term| term.0.exponent(x)).min().unwrap_or(0);
            poly = poly.divide(&[problem.field.var(x).pow(power)]).0.remove(0);
        }
        // A denominator was made monic, which can have put the prime into those of the coefficients.
        if denominators.iter().any(|denominator| !problem.is_integral(&denominator.0)) {
            poly = problem.primitive(poly);
        }
        for (poly, span) in denominators {
            self.note(problem, Denominator { poly, role, span: node.locate(&span) })?;
        }
        problem.check(role, &poly).at(&node.span)?;
        Ok(poly)
    }

    fn note(&mut self, problem: &Problem, mut denominator: Denominator) -> Outcome<()> {
        denominator.poly = problem.primitive(denominator.poly);
        let Denominator { poly, role, span } = &denominator;
        if matches!(role, Role::Equation | Role::Witness) && poly.involves(|var| !problem.u.contains(&var)) {
            problem.check(*role, poly).at(span)?;
        }
        if self.denominators.iter().any(|known| known.role == *role && known.poly == *poly) {
            return Ok(());
        }
        if self.denominators.len() == limits::DENOMINATORS {
            let limit = limits::DENOMINATORS;
            fault!(span, Limit, "there are more different denominators than the limit of {limit}");
        }
        self.denominators.push(denominator);
        Ok(())
    }

    pub fn list(&mut self, problem: &Problem, role: Role, list: Option<&Node>) -> Outcome<Vec<Poly>> {
        if let Some(node) = items(list).get(limits::RELATIONS) {
            fault!(node.span, Limit, "this list is longer than the limit of {}", limits::RELATIONS);
        }
        items(list).iter().map(|node| self.one(problem, role, node)).collect()
    }

    /// Reads denominators that were cleared before the file was written.
    pub fn cleared(&mut self, problem: &Problem, role: Role, list: Option<&Node>) -> Outcome<()> {
        for (poly, node) in self.list(problem, role, list)?.iter().zip(items(list)) {
            self.note(problem, Denominator { poly: poly.monic(), role, span: node.span.clone() })?;
        }
        Ok(())
    }

    pub fn witness(&mut self, problem: &Problem, node: &Node) -> Outcome<UserWitness> {
        let [system, columns, multiplier] = node.fields("[[witness]]", ["system", "minor", "multiplier"])?;
        if system.is_none() || columns.is_none() {
            fault!(node.span, Malformed, "a witness needs both `system` and `minor`");
        }
        let mut minor = Vec::new();
        for column in items(columns) {
            let name = column.name()?;
            let at = problem.position_in_y(&self.vocabulary, name).at(&column.span)?;
            if minor.contains(&at) {
                fault!(column.span, IllPosed, "the minor takes the column `{name}` twice");
            }
            minor.push(at);
        }
        self.note_calls(items(system).iter().chain(multiplier));
        let multiplier = multiplier.map(|node| self.one(problem, Role::Witness, node)).transpose()?;
        let system = self.list(problem, Role::Witness, system)?;
        let witness = UserWitness { system, minor, multiplier: multiplier.unwrap_or(problem.field.one()) };
        witness.check().at(&node.span)?;
        Ok(witness)
    }
}

impl Problem {
    /// Keeps what a result has to state about a denominator that is a unit at the solution.
    pub(crate) fn record(&mut self, Denominator { poly, role, .. }: Denominator) {
        let is_in_u = !poly.involves(|var| !self.u.contains(&var));
        let (list, poly) = match role {
            Role::Equation if !is_in_u => (&mut self.cleared, poly),
            // A unit does not change a witness, and the core inverts what a witness needs.
            Role::Witness if !is_in_u => return,
            _ => (&mut self.nonzero, poly.at_zero(|var| self.x.contains(&var)).monic()),
        };
        if poly.degree() > 0 && !list.contains(&poly) {
            list.push(poly);
        }
    }
}
