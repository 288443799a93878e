//! Coordinates in which k\[x\]/J is a free module over the polynomials in the first m, and its truncations.

use std::cell::Cell;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Field, Monomial, Poly, Var};
use crate::limits;

/// New coordinates s₁…s_m, z₁…. A polynomial *in the frame* is written in them, under the names of the x.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    /// The s and then the z, as polynomials in x.
    pub coordinates: Vec<Poly>,
    /// The x, in the frame.
    pub inverse: Vec<Poly>,
    /// A Gröbner basis of J in the frame, monic in z.
    pub relations: Vec<Poly>,
    /// ε₀, in the frame. It is 1 at the origin, and 0 at the other points where s = 0.
    pub idempotent: Poly,
}

impl Frame {
    /// The dₖ = sₖ^aₖ, in x.
    pub fn parameters(&self, exponents: impl IntoIterator<Item = u32>) -> Vec<Poly> {
        self.coordinates.iter().zip(exponents).map(|(s, a)| s.pow(a)).collect()
    }

    /// The sᵢdₖ² with i ≤ k, which generate 𝔠.
    pub fn congruence(&self, d: &[Poly]) -> Vec<Poly> {
        let multiples = |(k, d): (usize, &Poly)| -> Vec<Poly> {
            self.coordinates[..=k].iter().map(|s| s * d * d).collect()
        };
        d.iter().enumerate().flat_map(multiples).collect()
    }
}

/// So many comparisons of monomials count as forming one term.
const LOOKS_PER_TERM: usize = 32;

/// The terms that a computation may still form.
pub(crate) struct Work(Cell<usize>);

impl Default for Work {
    fn default() -> Self {
        Self(Cell::new(limits::EXPANDED_TERMS))
    }
}

/// Polynomials in the frame, modulo J and a power of some s. All other variables are constants.
#[derive(Clone)]
pub(crate) struct Truncated<'w> {
    field: Field,
    /// The number of x.
    count: Var,
    /// For each s, its least power that is 0.
    bounds: Vec<Option<u32>>,
    /// Each leading monomial in z, and what it equals.
    rules: Vec<(Monomial, Poly)>,
    work: &'w Work,
}

impl<'w> Truncated<'w> {
    /// The polynomial ring.
    pub fn free(field: Field, work: &'w Work) -> Self {
        Self { field, count: 0, bounds: Vec::new(), rules: Vec::new(), work }
    }

    /// k\[x\]/J, with `m` coordinates s.
    pub fn new(field: Field, frame: &Frame, m: usize, work: &'w Work) -> Result<Self> {
        let count = frame.coordinates.len() as Var;
        let mut ring = Self { field, count, bounds: vec![None; m], rules: Vec::new(), work };
        for relation in &frame.relations {
            match relation.coefficients(|var| ring.is_z(var)).pop_last() {
                Some((lead, c)) if c.is_one() && !lead.is_one() => {
                    ring.rules.push((lead.clone(), field.monomial(lead) - relation));
                }
                _ => fail!(Malformed, "a relation of the frame is not monic in the last coordinates"),
            }
        }
        Ok(ring)
    }

    /// The quotient by sⱼ^`exponents`ⱼ, for j from `first` on.
    pub fn modulo(&self, first: usize, exponents: &[u32]) -> Self {
        let bounds = exponents.iter().enumerate().map(|(j, &e)| (j >= first).then_some(e)).collect();
        Self { bounds, ..self.clone() }
    }

    /// Accounts for so many terms.
    pub fn spend(&self, terms: usize) -> Result<()> {
        let Some(left) = self.work.0.get().checked_sub(terms) else {
            fail!(
                Limit,
                "expanding the levels takes more terms than the limit of {}",
                limits::EXPANDED_TERMS
            );
        };
        self.work.0.set(left);
        Ok(())
    }

    /// Accounts for the product of `a` and `b`. A long monomial or number counts as several terms.
    fn spend_on(&self, a: &Poly, b: &Poly) -> Result<()> {
        if a.degree() + b.degree() > limits::RESULT_DEGREE {
            fail!(Limit, "expanding the levels passes the limit of {} on the degree", limits::RESULT_DEGREE);
        }
        let size = |poly: &Poly| {
            poly.terms()
                .iter()
                .map(|(m, c)| 1 + m.iter().count() / 8 + c.bits() as usize / 512)
                .sum::<usize>()
        };
        self.spend(size(a).saturating_mul(size(b)))
    }

    fn is_z(&self, var: Var) -> bool {
        (self.bounds.len() as Var..self.count).contains(&var)
    }

    /// Whether a power of `var` is 0.
    pub fn is_bounded(&self, var: Var) -> bool {
        self.bounds.get(var as usize).is_some_and(Option::is_some)
    }

    fn keeps(&self, monomial: &Monomial) -> bool {
        let bound = |var: Var| self.bounds.get(var as usize).copied().flatten();
        monomial.iter().all(|(var, exponent)| bound(var).is_none_or(|bound| exponent < bound))
    }

    fn rule(&self, monomial: &Monomial) -> Option<(Monomial, &Poly)> {
        self.rules.iter().find_map(|(lead, rest)| Some((monomial.over(lead)?, rest)))
    }

    /// The exponents of the s that `test` accepts, from the last to the first.
    pub fn exponents(&self, monomial: &Monomial, test: impl Fn(Var) -> bool) -> Vec<u32> {
        (0..self.bounds.len() as Var).rev().filter(|&s| test(s)).map(|s| monomial.exponent(s)).collect()
    }

    /// Monomials are compared by their part in z, and then by their [`Self::exponents`].
    pub fn rank(&self, monomial: &Monomial) -> (Monomial, Vec<u32>) {
        (monomial.part(|var| self.is_z(var)), self.exponents(monomial, |_| true))
    }

    /// The monomials in z and the bounded s that are a basis over the other s, in increasing order.
    pub fn basis(&self) -> Result<Vec<Monomial>> {
        let mut basis = vec![Monomial::one()];
        for var in (0..self.count).filter(|&var| self.is_z(var) || self.is_bounded(var)) {
            let mut next = 0;
            while let Some(monomial) = basis.get(next).map(|old| old.times(&Monomial::power(var, 1))) {
                self.spend(self.rules.len() / LOOKS_PER_TERM)?;
                if self.keeps(&monomial) && self.rule(&monomial).is_none() {
                    basis.push(monomial);
                }
                if basis.len() > limits::RESULT_VARIABLES {
                    fail!(
                        Limit,
                        "a level has more coefficients than the limit of {}",
                        limits::RESULT_VARIABLES
                    );
                }
                next += 1;
            }
        }
        basis.sort_by_cached_key(|monomial| self.rank(monomial));
        Ok(basis)
    }

    /// Buchberger's criterion. With it, normal forms are unique.
    pub fn is_confluent(&self) -> Result<bool> {
        for (i, (a, first)) in self.rules.iter().enumerate() {
            for (b, second) in &self.rules[..i] {
                let beyond = |a: &Monomial, b: &Monomial| {
                    let excess = a.iter().map(|(var, e)| (var, e.saturating_sub(b.exponent(var))));
                    self.field.monomial(Monomial::from_sorted(excess))
                };
                if self.times(&beyond(b, a), first)? != self.times(&beyond(a, b), second)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    pub fn normal(&self, poly: &Poly) -> Result<Poly> {
        let poly = poly.filter(|monomial| self.keeps(monomial));
        if self.rules.is_empty() {
            return Ok(poly);
        }
        let (mut open, mut done) = (poly.coefficients(|var| self.is_z(var)), Vec::new());
        while let Some((monomial, c)) = open.pop_last() {
            self.spend(self.rules.len() / LOOKS_PER_TERM)?;
            let Some((shift, rest)) = self.rule(&monomial) else {
                done.push(c * self.field.monomial(monomial));
                continue;
            };
            self.spend_on(&c, rest)?;
            let lower = (c * rest * self.field.monomial(shift)).filter(|monomial| self.keeps(monomial));
            for (monomial, c) in lower.coefficients(|var| self.is_z(var)) {
                let sum = open.remove(&monomial).map_or(c.clone(), |old| old + c);
                open.insert(monomial, sum);
            }
        }
        Ok(self.field.sum(done))
    }

    pub fn times(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let [a, b]: [BTreeMap<Monomial, Poly>; 2] =
            [a, b].map(|poly| poly.coefficients(|var| self.is_bounded(var)));
        self.spend(1 + a.len() * b.len() / LOOKS_PER_TERM)?;
        let mut terms = Vec::new();
        for ((left, p), (right, q)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            let shift = left.times(right);
            if self.keeps(&shift) {
                self.spend_on(p, q)?;
                terms.extend((p * q).terms().iter().map(|(monomial, c)| (monomial.times(&shift), c.clone())));
            }
        }
        let product = self.field.collect(terms);
        if self.rules.is_empty() { Ok(product) } else { self.normal(&product) }
    }

    /// `poly`, with the `values` for their variables.
    pub fn evaluate(&self, poly: &Poly, values: &Values) -> Result<Poly> {
        let (mut images, mut parts) = (FxHashMap::default(), Vec::new());
        for (monomial, c) in poly.coefficients(|var| values.contains_key(&var)) {
            parts.push(self.times(&c, &self.image(&monomial, values, &mut images)?)?);
        }
        Ok(self.field.sum(parts))
    }

    fn image(
        &self,
        monomial: &Monomial,
        values: &Values,
        known: &mut FxHashMap<Monomial, Poly>,
    ) -> Result<Poly> {
        match *monomial.powers() {
            [] => Ok(self.field.one()),
            [(var, 1)] => Ok(values[&var].clone()),
            _ if known.contains_key(monomial) => Ok(known[monomial].clone()),
            _ => {
                self.spend(monomial.iter().count())?;
                let (a, b) = monomial.split();
                let product = self.times(&self.image(&a, values, known)?, &self.image(&b, values, known)?)?;
                known.insert(monomial.clone(), product.clone());
                Ok(product)
            }
        }
    }
}

pub(crate) type Values = FxHashMap<Var, Poly>;

/// The change of coordinates that gives each x its entry of `images`.
pub(crate) fn change(images: &[Poly]) -> Values {
    (0..)
        .zip(images)
        .filter(|(x, image)| image.as_var() != Some(*x))
        .map(|(x, image)| (x, image.clone()))
        .collect()
}
