//! Sparse polynomials in any number of variables.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::{Field, Monomial, Scalar, Truncation, Var, steps};

/// A polynomial: non-zero terms, by decreasing monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Poly {
    field: Field,
    terms: Vec<(Monomial, Scalar)>,
}

impl Field {
    pub fn zero(self) -> Poly {
        Poly { field: self, terms: Vec::new() }
    }

    pub fn one(self) -> Poly {
        self.constant(Scalar::ONE)
    }

    pub fn int(self, n: i64) -> Poly {
        self.constant(self.scalar(n))
    }

    pub fn constant(self, c: Scalar) -> Poly {
        self.term(Monomial::one(), c)
    }

    pub fn var(self, var: Var) -> Poly {
        self.monomial(Monomial::power(var, 1))
    }

    pub fn vars(self, vars: &[Var]) -> Vec<Poly> {
        vars.iter().map(|&var| self.var(var)).collect()
    }

    pub fn monomial(self, monomial: Monomial) -> Poly {
        self.term(monomial, Scalar::ONE)
    }

    pub fn term(self, monomial: Monomial, c: Scalar) -> Poly {
        Poly { field: self, terms: if c.is_zero() { Vec::new() } else { vec![(monomial, c)] } }
    }

    /// The sum of terms in any order.
    pub fn collect(self, mut terms: Vec<(Monomial, Scalar)>) -> Poly {
        steps::spend(2 * steps::SHORT * terms.len() as u64);
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = self.add(&kept.1, &next.1);
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        Poly { field: self, terms }
    }

    pub fn sum(self, polys: impl IntoIterator<Item = Poly>) -> Poly {
        self.collect(polys.into_iter().flat_map(|poly| poly.terms).collect())
    }
}

impl Poly {
    pub fn field(&self) -> Field {
        self.field
    }

    pub fn terms(&self) -> &[(Monomial, Scalar)] {
        &self.terms
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.as_scalar().is_some_and(|c| c.is_one())
    }

    /// The value, if no variable occurs.
    pub fn as_scalar(&self) -> Option<Scalar> {
        match self.terms.as_slice() {
            [] => Some(Scalar::ZERO),
            [(monomial, c)] if monomial.is_one() => Some(c.clone()),
            _ => None,
        }
    }

    /// The variable, if the polynomial is one.
    pub fn as_var(&self) -> Option<Var> {
        match self.terms.as_slice() {
            [(monomial, c)] if c.is_one() && monomial.degree() == 1 => Some(monomial.powers()[0].0),
            _ => None,
        }
    }

    /// The total degree; 0 for zero.
    pub fn degree(&self) -> u64 {
        self.terms.first().map_or(0, |term| term.0.degree())
    }

    /// The total degree in `vars`.
    pub fn part_degree(&self, vars: &[Var]) -> u64 {
        self.terms.iter().map(|term| term.0.part(|var| vars.contains(&var)).degree()).max().unwrap_or(0)
    }

    /// The least degree of a term in the first `count` variables; `None` for zero.
    pub fn order_in_first(&self, count: Var) -> Option<u64> {
        self.terms.iter().map(|term| term.0.degree_in_first(count)).min()
    }

    pub fn variables(&self) -> BTreeSet<Var> {
        self.terms.iter().flat_map(|term| term.0.iter()).map(|power| power.0).collect()
    }

    /// Whether a variable that `test` accepts occurs.
    pub fn involves(&self, test: impl Fn(Var) -> bool) -> bool {
        self.terms.iter().flat_map(|term| term.0.iter()).any(|power| test(power.0))
    }

    /// The terms whose monomial `keep` accepts.
    pub fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        steps::spend(1 + 2 * self.len() as u64);
        Self { field: self.field, terms: self.terms.iter().filter(|term| keep(&term.0)).cloned().collect() }
    }

    /// The value where the variables that `test` accepts are 0.
    pub fn at_zero(&self, test: impl Fn(Var) -> bool) -> Self {
        self.filter(|monomial| !monomial.iter().any(|power| test(power.0)))
    }

    pub fn truncate(&self, cut: Truncation) -> Self {
        self.filter(|monomial| cut.keeps(monomial)).shortened(cut)
    }

    /// The truncation, where `cut` keeps every monomial.
    pub(super) fn shortened(mut self, cut: Truncation) -> Self {
        cut.shorten(&mut self.terms);
        self
    }

    pub fn scale(&self, c: &Scalar) -> Self {
        self.times_term(&Monomial::one(), c)
    }

    /// The multiple whose leading coefficient is 1; 0 for zero.
    pub fn monic(&self) -> Self {
        let inverse = self.terms.first().and_then(|term| self.field.inverse(&term.1));
        self.scale(&inverse.unwrap_or(Scalar::ZERO))
    }

    pub fn times_term(&self, monomial: &Monomial, c: &Scalar) -> Self {
        if c.is_zero() {
            return self.field.zero();
        }
        let terms = self.terms.iter().map(|(m, a)| (m.times(monomial), self.field.mul(a, c))).collect();
        Self { field: self.field, terms }
    }

    pub fn derivative(&self, var: Var) -> Self {
        let divisor = Monomial::power(var, 1);
        let terms = self.terms.iter().filter_map(|(monomial, c)| {
            Some((monomial.over(&divisor)?, self.field.mul(c, &self.field.scalar(monomial.exponent(var)))))
        });
        Self { field: self.field, terms: terms.filter(|term| !term.1.is_zero()).collect() }
    }

    pub(super) fn merge(&self, other: &Self, sign: impl Fn(&Scalar) -> Scalar) -> Self {
        let (a, b) = (&self.terms, &other.terms);
        steps::spend(steps::SHORT + 2 * (a.len() + b.len()) as u64);
        let mut terms = Vec::with_capacity(a.len() + b.len());
        let (mut i, mut j) = (0, 0);
        while i < a.len() && j < b.len() {
            let order = a[i].0.cmp(&b[j].0);
            let term = match order {
                Ordering::Greater => a[i].clone(),
                Ordering::Less => (b[j].0.clone(), sign(&b[j].1)),
                Ordering::Equal => (a[i].0.clone(), self.field.add(&a[i].1, &sign(&b[j].1))),
            };
            if !term.1.is_zero() {
                terms.push(term);
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        terms.extend_from_slice(&a[i..]);
        terms.extend(b[j..].iter().map(|(monomial, c)| (monomial.clone(), sign(c))));
        Self { field: self.field, terms }
    }
}
