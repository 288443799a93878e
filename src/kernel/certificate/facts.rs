//! What a certificate has established so far: facts, each modulo an ideal of A.

use std::collections::BTreeSet;

use super::context::require;
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;

/// The number of a fact, in the order in which they arise.
pub(crate) type Fact = usize;
/// The number of an ideal of A.
pub(crate) type Ideal = usize;

/// (0).
pub(crate) const ZERO: Ideal = 0;
/// 𝔠.
pub(crate) const CLASS: Ideal = 1;

struct Statement {
    poly: Poly,
    modulo: Ideal,
    /// It holds at the point over a solution, and not in all of C.
    at_solution: bool,
}

pub(super) struct Facts<'a> {
    base: &'a Base<'a>,
    ideals: Vec<Vec<Poly>>,
    /// Pairs of an ideal and a larger one.
    inclusions: BTreeSet<(Ideal, Ideal)>,
    /// `None` for one that is forgotten.
    statements: Vec<Option<Statement>>,
}

/// Whether `a` is `b` modulo J, or a multiple of `b` as a polynomial.
pub(super) fn is_multiple(base: &Base, a: &Poly, b: &Poly) -> bool {
    let divides = || {
        let (quotient, rest) = a.divide(std::slice::from_ref(b));
        rest.is_zero() && base.is_integral(&quotient[0])
    };
    a == b || base.vanishes(&(a - b)) || !b.is_zero() && divides()
}

impl<'a> Facts<'a> {
    pub fn new(base: &'a Base<'a>, class: &[Poly]) -> Self {
        let ideals = vec![Vec::new(), class.to_vec()];
        Self { base, ideals, inclusions: BTreeSet::new(), statements: Vec::new() }
    }

    pub fn count(&self) -> usize {
        self.statements.len()
    }

    pub fn add(&mut self, polys: impl IntoIterator<Item = Poly>, modulo: Ideal, at_solution: bool) {
        self.statements.extend(polys.into_iter().map(|poly| Some(Statement { poly, modulo, at_solution })));
    }

    /// Adds an ideal, and its generators as facts.
    pub fn add_ideal(&mut self, generators: &[Poly]) {
        self.add(generators.iter().cloned(), self.ideals.len(), false);
        self.ideals.push(generators.to_vec());
    }

    pub fn ideals(&self) -> &[Vec<Poly>] {
        &self.ideals
    }

    pub fn generators(&self, ideal: Ideal) -> Result<&[Poly]> {
        require!(ideal < self.ideals.len(), "there is no ideal {ideal}");
        Ok(&self.ideals[ideal])
    }

    fn statement(&self, fact: Fact) -> Result<&Statement> {
        let statement = self.statements.get(fact).and_then(Option::as_ref);
        statement.ok_or_else(|| super::context::unproved(&format!("there is no fact {fact}")))
    }

    pub fn poly(&self, fact: Fact) -> Result<&Poly> {
        Ok(&self.statement(fact)?.poly)
    }

    pub fn polys(&self, facts: &[Fact]) -> Result<Vec<Poly>> {
        facts.iter().map(|&fact| self.poly(fact).cloned()).collect()
    }

    pub fn modulo(&self, fact: Fact) -> Result<Ideal> {
        Ok(self.statement(fact)?.modulo)
    }

    pub fn is_at_solution(&self, fact: Fact) -> Result<bool> {
        Ok(self.statement(fact)?.at_solution)
    }

    /// Whether each generator of `small` is a multiple of one of `large`.
    pub fn lies_in(&self, small: &[Poly], large: &[Poly]) -> bool {
        small.iter().all(|a| {
            large.contains(a) || self.base.vanishes(a) || large.iter().any(|b| is_multiple(self.base, a, b))
        })
    }

    /// Requires that the facts hold modulo `ideal`. Returns whether one of them holds only at the solution.
    pub fn require_modulo(&mut self, facts: impl IntoIterator<Item = Fact>, ideal: Ideal) -> Result<bool> {
        let mut at_solution = false;
        self.generators(ideal)?;
        for fact in facts {
            let own = self.modulo(fact)?;
            if own != ideal && !self.inclusions.contains(&(own, ideal)) {
                require!(
                    self.lies_in(&self.ideals[own], &self.ideals[ideal]),
                    "what is known modulo {} is used modulo {}",
                    self.base.show_ideal(&self.ideals[own]),
                    self.base.show_ideal(&self.ideals[ideal])
                );
                self.inclusions.insert((own, ideal));
            }
            at_solution |= self.is_at_solution(fact)?;
        }
        Ok(at_solution)
    }

    /// The polynomials of facts that hold modulo (0): in all of C if `are_general`.
    pub fn exact(&mut self, facts: &[Fact], are_general: bool) -> Result<Vec<Poly>> {
        let at_solution = self.require_modulo(facts.iter().copied(), ZERO)?;
        require!(!(are_general && at_solution), "what is known at a solution is used in all of C");
        self.polys(facts)
    }

    /// Forgets what was found at the solution from this fact on.
    pub fn forget_from(&mut self, first: Fact) {
        for statement in &mut self.statements[first..] {
            statement.take_if(|statement| statement.at_solution);
        }
    }
}
