//! After a homotopy step, F(Y) lies in the ideal of the later tₖ. This finds the coefficients bₖ.

use tracing::info;

use super::start::{is_used, length};
use super::tower::Frame;
use crate::algebra::{Matrix, Poly};
use crate::base::Base;
use crate::error::Result;
use crate::singular::Lift;
use crate::smooth::{Carry, Centre, Level, Presentation};

/// A unit v and a matrix χ with v·`polys` = χ·`ideal`, if each coefficient in A lies in the ideal.
pub(super) fn divide_coefficients(
    base: &Base,
    polys: &[Poly],
    ideal: &[Poly],
) -> Result<Option<(Poly, Matrix)>> {
    let problem = base.problem;
    let is_adjoined = |var| var as usize >= problem.names.len() || problem.y.contains(&var);
    let mut places = Vec::new();
    let mut coefficients = Vec::new();
    for (row, poly) in polys.iter().enumerate() {
        for (monomial, coefficient) in poly.coefficients(is_adjoined) {
            places.push((row, monomial));
            coefficients.push(coefficient);
        }
    }
    if !base.contains(ideal, &coefficients)? {
        return Ok(None);
    }
    let (unit, quotients) = base.divide(&base.ring.ideal(ideal), &base.ring.ideal(&coefficients))?;
    let entry = |row, k| {
        let terms = places.iter().zip(quotients.row(k)).filter(|(place, _)| place.0 == row);
        base.field.sum(terms.map(|(place, quotient)| quotient * base.field.monomial(place.1.clone())))
    };
    Ok(Some((unit, Matrix::from_fn(base.field, polys.len(), ideal.len(), entry))))
}

impl Frame<'_> {
    /// Adjoins the bₖ with u·F(Y) = Σ tₖbₖ over the later k, given the division of φ.
    /// They solve Ξ·(new bₖ − v·bₖ) = dᵉ·(v·`drift`·bₖ + u·χₖ).
    pub(super) fn hand_on(&mut self, mut carry: Carry, drift: &Matrix, xi: &Matrix) -> Carry {
        let (base, power, v) = (self.setting.base, self.d.pow(self.e), carry.unit.clone());
        // The factor dᵉ stays outside the new variables where they then still vanish at the centre.
        let is_small = carry.chi.entries().iter().all(|entry| base.at_origin(entry).is_zero());
        let inside = if is_small { std::mem::replace(&mut carry.scale, power) } else { power };
        for k in self.level + 1..self.b.len() {
            let chi = carry.chi.column(k);
            if self.b[k].iter().chain(&chi).all(Poly::is_zero) {
                continue;
            }
            carry.corrections[k] = self.names.row(&format!("B{}_", k + 1), chi.len(), self.level);
            let beta = base.field.vars(&carry.corrections[k]);
            let sides = xi.apply(&beta).into_iter().zip(drift.apply(&self.b[k])).zip(&chi);
            let relations =
                sides.map(|((left, moved), chi)| left - &inside * (&v * moved + &self.unit * chi));
            carry.relations.extend(base.tidy_all(relations));
            self.b[k] = self.b[k].iter().zip(beta).map(|(b, beta)| &v * b + &carry.scale * beta).collect();
        }
        self.unit = &self.unit * v;
        carry
    }

    /// Writes φ in terms of the later tₖ, in the algebra built so far.
    pub(super) fn divide_defect(&self, phi: &[Poly]) -> Result<Carry> {
        let (base, field, m) = (self.setting.base, self.setting.base.field, self.b.len());
        let mut carry = Carry::none(field, phi.len(), m);
        let later: Vec<usize> = (self.level + 1..m).collect();
        let in_use: Vec<usize> = later.iter().copied().filter(|&k| is_used(&self.b[k])).collect();
        let moduli =
            |support: &[usize]| -> Vec<Poly> { support.iter().map(|&k| self.moduli[k].clone()).collect() };
        let spread = |support: &[usize], chi: &Matrix| {
            Matrix::from_fn(field, phi.len(), m, |i, k| {
                support.iter().position(|&j| j == k).map_or(field.zero(), |j| chi[(i, j)].clone())
            })
        };
        for support in [&in_use, &later] {
            if let Some((unit, chi)) = divide_coefficients(base, phi, &moduli(support))? {
                return Ok(Carry { unit, chi: spread(support, &chi), ..carry });
            }
        }
        info!(target: "neron::stage", "level {}: a search for syzygies over the levels below, which can be very long", self.level + 1);
        let mut blocks: Vec<_> = self.below.iter().flat_map(Level::blocks).collect();
        blocks.push(self.weight_block());
        let (algebra, centre) = (Presentation::new(base.problem, &blocks), Centre::new(base, &blocks));
        let values = self.setting.at(&self.old, None).apply_all(&self.setting.equations);
        let sum =
            |a: usize| field.dot(&self.moduli[self.level..], self.b[self.level..].iter().map(|b| &b[a]));
        let splitting = values.iter().enumerate().map(|(a, value)| &self.unit * value - sum(a)).collect();
        let ring = base.adjoin_to_affine(algebra.variables);
        let ideal = [moduli(&later), splitting, algebra.relations].concat();
        // The relations define the algebra only near its centre, so φ lies in their ideal up to a unit there.
        // A whole standard basis is out of reach; the search goes by degree, and ends since the unit exists.
        let mut lifts = Vec::new();
        for entry in phi {
            let row = ring.ideal(&[std::slice::from_ref(entry), &ideal].concat());
            for degree in entry.degree().max(1).. {
                let syzygies = ring.syzygies_up_to(&row, degree)?.columns().into_iter();
                let usable = syzygies.filter(|syzygy| !centre.value(base, &syzygy[0]).is_zero());
                if let Some(mut coefficients) = usable.min_by_key(|syzygy| (syzygy[0].len(), length(syzygy)))
                {
                    lifts.push(Lift { unit: -coefficients.remove(0), coefficients });
                    break;
                }
            }
        }
        let (unit, quotients) = base.common_unit(&lifts, ideal.len());
        let quotients = quotients.transpose();
        carry.chi = spread(&later, &quotients);
        carry.cofactors = quotients.select_columns(&(later.len()..ideal.len()).collect::<Vec<_>>());
        Ok(Carry { unit, ..carry })
    }
}
