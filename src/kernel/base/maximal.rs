//! The maximal ideal 𝔪 of the base, and all that is read off its powers: orders, truncations and initial forms.
//!
//! 𝔪 is (x), or (ℓ, x) over a prime ℓ. Then scalars are rational, ℓ divides no denominator, and a term c·xᵃ has the
//! order v(c) + |a|. Code that asks only the questions of this file need not know which of the two it works over.
//!
//! The *letters* are the variables of the graded ring: x, and [`PRIME`] for ℓ. They occur in a [`Monomial`] that
//! names a coordinate, and never in a polynomial. Polynomials may have further variables, which have the order 0.

use std::collections::{BTreeMap, BTreeSet};

use super::Base;
use crate::kernel::algebra::{Echelon, Matrix, Monomial, PRIME, Poly, Prime, Scalar, Truncation, Var};

impl Base<'_> {
    /// The variables of the graded ring.
    pub fn letters(&self) -> &[Var] {
        &self.staircase.vars
    }

    /// The element of A that a monomial in the letters stands for.
    pub fn element(&self, monomial: &Monomial) -> Poly {
        match self.problem.prime {
            Some(prime) => {
                let power = self.field.integer(prime.power(monomial.exponent(PRIME)));
                self.field.term(monomial.part(|var| var != PRIME), power)
            }
            None => self.field.monomial(monomial.clone()),
        }
    }

    /// Generators of 𝔪: the element of each letter.
    pub fn maximal_ideal(&self) -> Vec<Poly> {
        self.letters().iter().map(|&letter| self.element(&Monomial::power(letter, 1))).collect()
    }

    /// The monomials in the letters that are a basis of 𝔪^`degree`/𝔪^(`degree` + 1), the greatest first.
    pub fn monomials(&self, degree: u32) -> Vec<Monomial> {
        if let [letter] = self.letters() {
            let power = Some(Monomial::power(*letter, degree));
            return power.into_iter().filter(|m| !self.staircase.contains(m)).collect();
        }
        let mut level = BTreeSet::from([Monomial::one()]);
        for _ in 0..degree {
            let products =
                level.iter().flat_map(|m| self.letters().iter().map(|&x| m.times(&Monomial::power(x, 1))));
            level = products.filter(|m| !self.staircase.contains(m)).collect();
        }
        level.into_iter().rev().collect()
    }

    /// Their elements, which generate 𝔪^`degree`.
    pub fn maximal_power(&self, degree: u32) -> Vec<Poly> {
        self.monomials(degree).iter().map(|m| self.element(m)).collect()
    }

    /// The element that generates 𝔪, where A is a discrete valuation ring.
    pub fn uniformiser(&self) -> Option<Poly> {
        match self.monomials(1).as_slice() {
            [only] if self.dimension == 1 => Some(self.element(only)),
            _ => None,
        }
    }

    /// Whether the coefficients of `poly` lie in A. Every other function assumes that they do.
    pub fn is_integral(&self, poly: &Poly) -> bool {
        self.problem.is_integral(poly)
    }

    /// 𝔪^`order`, for products and substitutions.
    pub fn cut(&self, order: u32) -> Truncation {
        self.problem.cut(order)
    }

    /// `poly` without its part in 𝔪^`order`. Unlike [`Self::jet`], it uses no relation.
    pub fn truncate(&self, poly: &Poly, order: u32) -> Poly {
        poly.truncate(self.cut(order))
    }

    /// The normal form modulo 𝔪^`order`. Its [order](Self::order) is that of the element of A.
    pub fn jet(&self, poly: &Poly, order: u32) -> Poly {
        self.jet_over(poly, order, &self.residue.basis)
    }

    /// The same, where `coefficients` is a Gröbner basis of the relations among the coefficients.
    pub fn jet_over(&self, poly: &Poly, order: u32, coefficients: &[Poly]) -> Poly {
        let (cut, reduce) = (self.cut(order), |c: Poly| c.remainder(coefficients));
        let poly = poly.truncate(cut);
        if self.divisors.reach(&poly) {
            self.divisors.divide(&[poly], cut, reduce).1.remove(0)
        } else {
            reduce(poly)
        }
    }

    /// The least order of a term; `None` for zero.
    pub fn order(&self, poly: &Poly) -> Option<u32> {
        let cut = self.cut(0);
        poly.terms().iter().map(|term| cut.order_of(term).min(u32::MAX.into()) as u32).min()
    }

    /// The greatest order in which a term of `poly` is written; 0 for zero.
    pub fn last_order(&self, poly: &Poly) -> u32 {
        self.problem.last_order(poly)
    }

    /// The part of least order.
    pub fn initial_form(&self, poly: &Poly) -> Poly {
        self.truncate(poly, self.order(poly).map_or(0, |order| order + 1))
    }

    /// The value modulo 𝔪, in normal form. Elements of the residue field are written as elements of A.
    pub fn at_origin(&self, poly: &Poly) -> Poly {
        self.residue.field.reduce(poly.at_zero(|var| var < self.problem.x_count()))
    }

    /// The characteristic of the residue field; 0 if it passes every degree.
    pub fn residue_characteristic(&self) -> u64 {
        let of_prime = |prime: Prime| u64::try_from(prime.number()).unwrap_or(0);
        self.problem.prime.map_or(self.field.characteristic().into(), of_prime)
    }

    /// A number that is a unit of A, and by which `poly` leads with 1 or with a power of the prime. It is not 0.
    pub fn normaliser(&self, poly: &Poly) -> Scalar {
        let lead = &poly.terms()[0].1;
        let unit =
            self.problem.prime.map_or(lead.clone(), |prime| self.field.mul(lead, &prime.clearing([lead])));
        self.field.inverse(&unit).expect("coefficients are not 0")
    }

    /// Whether an element of A is a unit.
    pub fn is_unit(&self, element: &Poly) -> bool {
        !self.at_origin(element).is_zero()
    }

    /// The coordinates modulo 𝔪^(`degree` + 1) of `poly`, whose order is at least `degree`: for each monomial of that
    /// degree in the letters, its coefficient over the residue field, unless that is 0.
    pub fn coordinates(&self, poly: &Poly, degree: u32) -> BTreeMap<Monomial, Poly> {
        let parts = self.split(&self.truncate(poly, degree + 1), degree).expect("the order is not lower");
        let reduced = parts.into_iter().map(|(monomial, c)| (monomial, self.residue.field.reduce(c)));
        reduced.filter(|entry| !entry.1.is_zero()).collect()
    }

    /// Exact quotients q with `poly` = Σ [element](Self::element)(m)·q(m), over monomials m of this degree in the
    /// letters. Each term goes to the m that takes most of the earliest letters. `None` if a term has a lower order.
    pub fn split(&self, poly: &Poly, degree: u32) -> Option<BTreeMap<Monomial, Poly>> {
        let (cut, mut parts) = (self.cut(0), BTreeMap::<Monomial, Vec<(Monomial, Scalar)>>::new());
        for (monomial, c) in poly.terms() {
            let mut missing = degree;
            let taken = monomial.iter().filter(|power| power.0 < cut.vars).map(|(var, exponent)| {
                let taken = exponent.min(missing);
                missing -= taken;
                (var, taken)
            });
            let divisor = Monomial::from_sorted(taken);
            let c = match cut.prime {
                _ if missing == 0 => c.clone(),
                Some(prime) if prime.valuation(c) >= u64::from(missing) => prime.lowered(c, missing),
                _ => return None,
            };
            let quotient = monomial.over(&divisor).expect("it was taken from the monomial");
            parts.entry(divisor.times(&Monomial::power(PRIME, missing))).or_default().push((quotient, c));
        }
        Some(parts.into_iter().map(|(monomial, terms)| (monomial, self.field.collect(terms))).collect())
    }

    /// No rows yet, over the residue field.
    pub fn echelon(&self) -> Echelon {
        Echelon::over(self.residue.field.clone())
    }

    /// The rows and columns of a largest submatrix that is invertible modulo 𝔪.
    pub fn pivots(&self, matrix: &Matrix) -> (Vec<usize>, Vec<usize>) {
        self.residue.field.pivots(&matrix.map(|entry| self.at_origin(entry)))
    }
}
