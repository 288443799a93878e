//! The proof that solutions differ: statement S2 of `docs/counting.md`.
//!
//! With ρᵉ = 1/γ, a class is a series in s^(1/e) whose coefficients lie in E = K\[ρ\]/(ρᵉ − 1/γ), and its solutions
//! are the maps from E to an algebraic closure. All is read off the algebra that those coefficients generate.

use std::collections::BTreeMap;

use super::class::Class;
use super::extension::{Extension, GENERATOR, by_power};
use crate::error::Result;
use crate::kernel::algebra::{Column, Echelon, Matrix, Poly, Row};

/// A class with its K.
pub(crate) type Member<'a> = (&'a Extension<'a>, &'a Class);

/// An element c·ρʳ of each E, as (c, r) with r < e.
type Element = Vec<(Poly, u32)>;

/// Where solutions have parted.
pub(crate) struct Parting {
    /// For each member, a precision that shows it.
    pub precisions: Vec<i64>,
    /// An invertible matrix over k′ on which the proof rests.
    pub minor: Matrix,
}

/// Where the solutions of one class have parted from each other, or those of two classes from the other's.
/// `None` if the stated terms do not show that they do.
pub(crate) fn parting(members: &[Member]) -> Result<Option<Parting>> {
    let (k, field) = (members[0].0, members[0].0.field);
    let steps: Vec<i64> = members.iter().map(|member| member.1.chart.ramification.into()).collect();
    let common: i64 = steps.iter().product();
    let end =
        members.iter().zip(&steps).map(|(member, e)| i64::from(member.1.precision) * (common / e)).min();

    // The coefficient of s^(q/common) in each unknown, for each member.
    let mut terms = BTreeMap::<(i64, usize), Vec<Poly>>::new();
    for (at, (member, e)) in members.iter().zip(&steps).enumerate() {
        for (unknown, value) in member.1.values.iter().enumerate() {
            for (q, c) in value.terms().map(|(n, c)| (n * (common / e), c)).filter(|term| Some(term.0) < end)
            {
                terms.entry((q, unknown)).or_insert_with(|| vec![field.zero(); members.len()])[at] = c;
            }
        }
    }

    let mut algebra = Algebra { members, echelon: k.ground.echelon(), basis: Vec::new() };
    algebra.insert(vec![(field.one(), 0); members.len()]);
    let (mut terms, mut last) = (terms.into_iter(), None);
    while !algebra.separates() {
        let Some(((q, _), coefficients)) = terms.next() else { return Ok(None) };
        let powers = members.iter().zip(&steps).zip(coefficients);
        algebra.adjoin(&powers.map(|((member, e), c)| lowered(member, &c, q / (common / e))).collect())?;
        last = Some(q);
    }
    let precisions = steps.iter().map(|e| last.map_or(0, |q| q.div_euclid(common / e) + 1)).collect();
    Ok(Some(Parting { precisions, minor: algebra.minor() }))
}

/// c·ρⁿ in normal form.
fn lowered((k, class): &Member, c: &Poly, n: i64) -> (Poly, u32) {
    let (chart, e) = (&class.chart, i64::from(class.chart.ramification));
    let factor = if n < 0 { &chart.gamma } else { &chart.reciprocal };
    (k.times(c, &k.power(factor, n.div_euclid(e).unsigned_abs() as u32), None), n.rem_euclid(e) as u32)
}

/// A subalgebra of the product of the E.
struct Algebra<'a> {
    members: &'a [Member<'a>],
    echelon: Echelon,
    /// A basis over k′, each element with its column in the echelon form.
    basis: Vec<(Element, Column)>,
}

impl Algebra<'_> {
    fn coordinates(&self, element: &Element) -> BTreeMap<Column, Poly> {
        let (mut coordinates, mut offset) = (BTreeMap::new(), 0);
        for ((k, class), (c, r)) in self.members.iter().zip(element) {
            let first = offset + Column::from(*r) * Column::from(k.degree);
            coordinates.extend(by_power(c, GENERATOR).into_iter().map(|(i, c)| (first + Column::from(i), c)));
            offset += class.size() as Column;
        }
        coordinates
    }

    /// Adds `element` to the basis, unless it lies in the span. Returns whether it did.
    fn insert(&mut self, element: Element) -> bool {
        let lead = self.echelon.insert(Row::new(self.coordinates(&element)));
        lead.map(|lead| self.basis.push((element, lead))).is_ok()
    }

    /// Multiplies the basis by powers of `generator`, until the span is closed.
    fn adjoin(&mut self, generator: &Element) -> Result<()> {
        let mut next = 0;
        while let Some((element, _)) = self.basis.get(next) {
            self.members[0].0.ground.base.session.checkpoint()?;
            let factors = self.members.iter().zip(element).zip(generator);
            let product = factors.map(|((member, (b, r)), (c, s))| {
                lowered(member, &member.0.times(b, c, None), i64::from(*r) + i64::from(*s))
            });
            // The first product is the generator itself.
            if !self.insert(product.collect()) && next == 0 {
                break;
            }
            next += 1;
        }
        Ok(())
    }

    /// For one class, whether this is all of E. For two, whether it holds (1, 0).
    fn separates(&self) -> bool {
        match self.members {
            [(_, class)] => self.basis.len() == class.size(),
            members => self.echelon.reduce_lead(Row::new([(0, members[0].0.field.one())])).lead().is_none(),
        }
    }

    fn minor(&self) -> Matrix {
        let (field, size) = (self.members[0].0.field, self.basis.len());
        let rows: Vec<_> = self.basis.iter().map(|(element, _)| self.coordinates(element)).collect();
        Matrix::from_fn(field, size, size, |i, j| {
            rows[i].get(&self.basis[j].1).cloned().unwrap_or(field.zero())
        })
    }
}
