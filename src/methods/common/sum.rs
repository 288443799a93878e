//! Putting a Combine move together, term by term.

use crate::kernel::algebra::{Field, Matrix, Poly, Var};
use crate::kernel::certificate::facts::{Fact, Ideal, ZERO};
use crate::kernel::certificate::language::{Combination, Divisor, Rewrite};

/// Goals, each as a sum of facts with cofactors.
pub(crate) struct Sum {
    field: Field,
    pub combination: Combination,
}

/// Each of `vars` with the fact that rewrites it.
pub(crate) fn rewrites(vars: &[Var], facts: &[Fact]) -> Vec<Rewrite> {
    vars.iter().copied().zip(facts.iter().copied()).collect()
}

impl Sum {
    /// The goals as empty sums, modulo (0).
    pub fn new(field: Field, goals: impl IntoIterator<Item = Poly>) -> Self {
        let goals: Vec<Poly> = goals.into_iter().collect();
        let (terms, divisor) = (vec![Vec::new(); goals.len()], Divisor::Unit(field.one()));
        Self { field, combination: Combination { goals, modulo: ZERO, divisor, terms, rewrites: Vec::new() } }
    }

    /// Adds one term to each goal.
    pub fn plus_terms(mut self, terms: impl IntoIterator<Item = (Poly, Fact)>) -> Self {
        for (sum, term) in self.combination.terms.iter_mut().zip(terms) {
            sum.extend(Some(term).filter(|term| !term.0.is_zero()));
        }
        self
    }

    /// Adds fact i to goal i.
    pub fn plus(self, facts: &[Fact]) -> Self {
        let one = self.field.one();
        self.plus_times(&one, facts)
    }

    pub fn minus(self, facts: &[Fact]) -> Self {
        let sign = self.field.int(-1);
        self.plus_times(&sign, facts)
    }

    /// Adds `cofactor` times fact i to goal i.
    pub fn plus_times(self, cofactor: &Poly, facts: &[Fact]) -> Self {
        self.plus_terms(facts.iter().map(|&fact| (cofactor.clone(), fact)))
    }

    /// Adds cofactor i times `fact` to goal i.
    pub fn plus_multiples(self, cofactors: impl IntoIterator<Item = Poly>, fact: Fact) -> Self {
        self.plus_terms(cofactors.into_iter().map(|cofactor| (cofactor, fact)))
    }

    /// Adds `matrix` times the vector of `facts`.
    pub fn plus_matrix(self, matrix: &Matrix, facts: &[Fact]) -> Self {
        (0..matrix.width())
            .zip(facts)
            .fold(self, |sum, (j, &fact)| sum.plus_multiples(matrix.column(j), fact))
    }

    pub fn modulo(mut self, ideal: Ideal) -> Self {
        self.combination.modulo = ideal;
        self
    }

    /// Appends rewrites to those that there are.
    pub fn rewriting(mut self, rewrites: &[Rewrite]) -> Self {
        self.combination.rewrites.extend(rewrites);
        self
    }

    /// The sums are the goals times `divisor`.
    pub fn over(mut self, divisor: Divisor) -> Self {
        self.combination.divisor = divisor;
        self
    }

    /// The sums are the goals times an element that C inverts.
    pub fn over_inverted(self, element: &Poly) -> Self {
        self.over(Divisor::Inverted(Matrix::scalar(element, 1)))
    }

    /// The sums are the goals times d^`exponent`. `multiples` are the goals modulo a power of d, unless d is regular.
    pub fn over_power(self, d: &Poly, exponent: u32, multiples: &[Fact]) -> Self {
        match exponent == 0 || d.is_one() {
            true => self,
            false => self.over(Divisor::Power { d: d.clone(), exponent, multiples: multiples.to_vec() }),
        }
    }
}
