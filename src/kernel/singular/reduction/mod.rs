//! Mora's normal form and Buchberger's criterion, with exponents that cannot wrap. They judge Singular's bases.

mod sums;

use std::collections::BTreeMap;

use super::Ring;
use super::order::{Key, Order};
use super::ring::wrapped;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Monomial, Poly, Scalar, Staircase, steps};

/// No reduction goes past this degree. Two such degrees still add within a [`Key`].
const MAX_DEGREE: u32 = 1 << 24;

type Term = (Key, Scalar);
/// The terms of a vector. The last is the greatest.
type Sum = BTreeMap<Key, Scalar>;

/// A vector that is not 0, ready to divide by.
struct Divisor {
    /// By decreasing key.
    terms: Vec<Term>,
    /// The leading monomial, and its coefficient as a polynomial in the parameters.
    lead: Monomial,
    coefficient: Vec<Term>,
    ecart: u32,
}

impl Divisor {
    fn key(&self) -> &Key {
        &self.terms[0].0
    }

    fn is_monic(&self) -> bool {
        matches!(self.coefficient.as_slice(), [(key, _)] if key.iter().all(|&value| value == 0))
    }
}

/// Generators of a module, by which vectors are reduced.
pub(super) struct Reducer<'r> {
    ring: &'r Ring<'r>,
    order: Order,
    height: usize,
    divisors: Vec<Divisor>,
    /// Terms of this degree in the local variables, or more, lie in the module and are dropped.
    corner: Option<u32>,
}

impl<'r> Reducer<'r> {
    /// For the columns of `generators`, and all terms of local degree `corner`.
    pub fn new(ring: &'r Ring<'r>, generators: &Matrix, corner: Option<u32>) -> Result<Self> {
        let mut reducer =
            Self { ring, order: ring.order(), height: generators.height(), divisors: Vec::new(), corner };
        for j in 0..generators.width() {
            let sum = reducer.sum(&generators.column(j))?;
            reducer.divisors.extend(reducer.divisor(&sum));
        }
        reducer.corner = corner.into_iter().chain(reducer.own_corner()).min();
        Ok(reducer)
    }

    pub fn corner(&self) -> Option<u32> {
        self.corner
    }

    /// A degree in which the leads hold every term. By Nakayama's lemma the module holds them too.
    fn own_corner(&self) -> Option<u32> {
        let blocks = &self.ring.blocks;
        if blocks.local.is_empty() || !blocks.global.is_empty() {
            return None;
        }
        (0..self.height).try_fold(0, |most, row| {
            let is_local = |d: &&Divisor| self.order.degree(d.key()) == self.order.local_degree(d.key());
            let in_row = self.divisors.iter().filter(|d| self.order.component(d.key()) == row);
            let leads = in_row.filter(is_local).map(|d| d.lead.clone()).collect();
            Some(most.max(Staircase { vars: blocks.local.clone(), leads }.power()?))
        })
    }

    /// Whether `vector` is one of the generators, up to a scalar.
    pub fn has(&self, vector: &[Poly]) -> bool {
        let divisor = self.sum(vector).ok().and_then(|sum| self.divisor(&sum));
        divisor.is_some_and(|divisor| self.divisors.iter().any(|own| own.terms == divisor.terms))
    }

    /// Whether each lead of `other` is a multiple of a lead here.
    fn has_leads_of(&self, other: &Self) -> bool {
        let is_covered = |key| self.divisors.iter().any(|own| self.order.divides(own.key(), key));
        other.divisors.iter().map(Divisor::key).all(is_covered)
    }

    /// Whether the normal form of `vector` is 0. If so it lies in the module; for a standard basis, only then.
    pub fn reduces(&self, vector: &[Poly]) -> Result<bool> {
        Ok(self.normal_form(self.sum(vector)?)?.is_empty())
    }

    pub fn reduces_all(&self, vectors: &Matrix) -> Result<bool> {
        for j in 0..vectors.width() {
            if !self.reduces(&vectors.column(j))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Buchberger's criterion.
    pub fn is_standard_basis(&self) -> Result<bool> {
        for j in 0..self.divisors.len() {
            for (i, lcm) in self.partners(j) {
                if !self.normal_form(self.s_vector(i, j, &lcm))?.is_empty() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether the module has the leads of `other`. Elements are added until they show, or until the generators are a
    /// standard basis.
    pub fn reaches_leads_of(mut self, other: &Self) -> Result<bool> {
        let mut pairs = BTreeMap::new();
        let mut paired = 0;
        while !self.has_leads_of(other) {
            for j in paired..self.divisors.len() {
                pairs.extend(self.partners(j).into_iter().map(|(i, lcm)| ((lcm.degree(), j, i), lcm)));
            }
            if paired < self.divisors.len() {
                self.corner = self.corner.into_iter().chain(self.own_corner()).min();
            }
            paired = self.divisors.len();
            let Some(((_, j, i), lcm)) = pairs.pop_first() else { return Ok(false) };
            let rest = self.normal_form(self.s_vector(i, j, &lcm))?;
            self.divisors.extend(self.primitive(rest)?);
        }
        Ok(true)
    }

    /// `sum` without the common factor of its coefficients, which would grow with each new element. Singular finds it.
    fn primitive(&self, mut sum: Sum) -> Result<Option<Divisor>> {
        let (order, field) = (&self.order, self.ring.field);
        let plain = self.divisor(&sum);
        if plain.as_ref().is_none_or(Divisor::is_monic) {
            return Ok(plain);
        }
        let vector = Matrix::from_fn(field, self.height, 1, |row, _| {
            let terms = sum.iter().filter(|(key, _)| order.component(key) == row);
            field.collect(terms.map(|(key, c)| (order.monomial(key), c.clone())).collect())
        });
        let answer = self.ring.module(&[&vector], "m3=m1;", self.height)?;
        let primitive = self.divisor(&self.sum(answer.entries())?);
        let is_same_place = |d: &&Divisor| plain.iter().all(|p| order.place(p.key()) == order.place(d.key()));
        if let Some(divisor) = primitive.as_ref().filter(is_same_place) {
            self.cancel_lead(&mut sum, divisor);
        }
        if sum.is_empty() { Ok(primitive) } else { Err(wrapped("a primitive part")) }
    }

    /// The earlier divisors whose pairs with the `j`-th generate the syzygies of the leads, with each least common
    /// multiple. Pairs that are known to reduce to 0 are left out.
    fn partners(&self, j: usize) -> Vec<(usize, Monomial)> {
        let own = &self.divisors[j];
        let row = self.order.component(own.key());
        let factor = |other: &Divisor| {
            let powers = other.lead.iter();
            Monomial::from_sorted(powers.map(|(var, e)| (var, e.saturating_sub(own.lead.exponent(var)))))
        };
        let earlier = self.divisors[..j].iter().enumerate();
        let mut all: Vec<_> = earlier
            .filter(|(_, other)| self.order.component(other.key()) == row)
            .map(|(i, other)| {
                let factor = factor(other);
                let is_plain =
                    (self.height == 1 && factor == other.lead) || own.terms.len() + other.terms.len() == 2;
                (factor, !is_plain, i)
            })
            .collect();
        all.sort_unstable();
        let mut least: Vec<(Monomial, bool, usize)> = Vec::new();
        for pair in all {
            if !least.iter().any(|kept| kept.0.divides(&pair.0)) {
                least.push(pair);
            }
        }
        least.into_iter().filter(|pair| pair.1).map(|(factor, _, i)| (i, factor.times(&own.lead))).collect()
    }

    fn s_vector(&self, i: usize, j: usize, lcm: &Monomial) -> Sum {
        let own = &self.divisors[j];
        let top = self.order.key(lcm, self.order.component(own.key()));
        let mut sum = Sum::new();
        self.add(&mut sum, &[(self.order.over(&top, own.key()), self.ring.field.scalar(1))], &own.terms);
        if !sum.is_empty() {
            self.cancel_lead(&mut sum, &self.divisors[i]);
        }
        sum
    }

    /// A unit times `sum`, less an element of the module: 0, or with a lead that no divisor's lead divides.
    fn normal_form(&self, mut sum: Sum) -> Result<Sum> {
        let needs_units = self.corner.is_none() && !self.ring.blocks.local.is_empty();
        let mut earlier: Vec<Divisor> = Vec::new();
        let monomials: Vec<&Key> =
            self.divisors.iter().filter(|d| needs_units && d.terms.len() == 1).map(Divisor::key).collect();
        let mut last_degree = self.parameter_degree(&sum);
        loop {
            if !monomials.is_empty() {
                // Left in the tail, these terms would only raise the ecart.
                sum.retain(|key, _| !monomials.iter().any(|monomial| self.order.divides(monomial, key)));
            }
            let Some((lead, _)) = sum.last_key_value() else { break };
            if lead.iter().any(|value| value.unsigned_abs() > MAX_DEGREE) {
                return too_high();
            }
            self.ring.session.checkpoint()?;
            // The divisors are searched, and for its ecart the sum too.
            steps::spend(
                (self.divisors.len() + earlier.len() + if needs_units { sum.len() } else { 0 }) as u64,
            );
            let usable = self.divisors.iter().chain(&earlier).filter(|d| self.order.divides(d.key(), lead));
            let cost = |d: &&Divisor| (if needs_units { d.ecart } else { 0 }, d.terms.len());
            let Some(divisor) = usable.min_by_key(cost) else { break };
            let is_kept = needs_units && divisor.ecart > 0 && divisor.ecart > self.ecart(&sum);
            let kept = is_kept.then(|| self.divisor(&sum)).flatten();
            self.cancel_lead(&mut sum, divisor);
            // Each leading coefficient that the sum is multiplied by would stay in it as a factor.
            if !divisor.is_monic() && self.parameter_degree(&sum) > last_degree + last_degree / 2 + 2 {
                sum = self.primitive(sum)?.into_iter().flat_map(|primitive| primitive.terms).collect();
                last_degree = self.parameter_degree(&sum);
            }
            earlier.extend(kept);
        }
        Ok(sum)
    }
}

fn too_high<T>() -> Result<T> {
    fail!(Limit, "a reduction passed the degree {MAX_DEGREE}, which is the most that neron works with")
}
