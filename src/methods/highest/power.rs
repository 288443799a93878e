//! A power 𝔪ᵃ that kills the cokernel of ∂f/∂Y(y). From there on a correction is a division by monomials (O6).

use std::collections::BTreeMap;

use super::corrections::summed;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly};
use crate::kernel::base::{Parts, Span, Sparse, sparse};
use crate::kernel::certificate::rules::existence::Site;
use crate::methods::direct::syzygies::{ALL, Syzygies};
use crate::methods::orders::given::{Given, regular_element};

/// What O7 needs for the equations outside f.
struct Implication {
    others: Vec<Poly>,
    syzygies: Matrix,
    d: Poly,
}

pub(super) struct Power {
    /// f.
    pub system: Vec<Poly>,
    pub a: u32,
    /// The terms of y below this order show all that.
    pub terms: u32,
    implication: Option<Implication>,
    /// For each equation and each monomial of the degree a, a vector that the Jacobian takes to it, up to higher orders.
    preimages: BTreeMap<(usize, Monomial), Sparse>,
}

/// ∂`system`/∂Y(y) modulo 𝔪^(`most` + 1), with the least a ≤ `most` that kills its cokernel.
fn least_power(given: &Given, at: &mut Parts, system: &[usize], most: u32) -> Result<Option<(Matrix, u32)>> {
    let mut jacobian = given.jet.algebra.jacobian(&given.equations(system));
    for entry in jacobian.entries_mut() {
        *entry = at.jet(entry, most + 1)?;
    }
    if jacobian.height() > jacobian.width() || jacobian.rows().any(|row| row.iter().all(Poly::is_zero)) {
        return Ok(None);
    }
    Ok(given.jet.base.power_in(&jacobian, most + 1)?.map(|a| (jacobian, a)))
}

impl Power {
    /// A system f with a ≤ `most`, if one is found that implies the other equations. Off curves it is all of them.
    pub fn find(given: &Given, at: &mut Parts, syzygies: &mut Syzygies, most: u32) -> Result<Option<Self>> {
        let (base, mut system) = (given.jet.base, given.positions.clone());
        let mut found = least_power(given, at, &system, most)?;
        if found.is_none() && base.dimension == 1 {
            system.clear();
            for &position in &given.positions {
                let larger = least_power(given, at, &[system.as_slice(), &[position]].concat(), most)?;
                system.extend(larger.is_some().then_some(position));
                found = larger.or(found);
            }
        }
        let Some((jacobian, a)) = found else { return Ok(None) };
        let (equations, others) = (given.equations(&system), given.others(&system));
        let mut power =
            Self { system: equations, a, terms: a + 1, implication: None, preimages: BTreeMap::new() };
        if !others.is_empty() {
            let all = base.dense(base.problem.equations.len(), syzygies.at(ALL)?);
            let site = given.site(&[], &[]);
            if !site.kills_cokernel(at, &all.select_rows(&others), most)? {
                return Ok(None);
            }
            let Some(d) = regular_element(base)? else { return Ok(None) };
            let syzygies = all.select_rows(&[system, others.clone()].concat());
            (power.terms, power.implication) =
                (most + 1, Some(Implication { others: given.equations(&others), syzygies, d }));
        }
        let mut span = Span::remembering(base, a + 1);
        for (i, column) in jacobian.columns().iter().enumerate() {
            span.add(i, &sparse(column))?;
        }
        for j in 0..jacobian.height() {
            for monomial in base.monomials(a) {
                let Some(preimage) = span.express(&vec![(j, base.element(&monomial))]) else {
                    return Ok(None);
                };
                power.preimages.insert((j, monomial), preimage);
            }
        }
        Ok(Some(power))
    }

    /// The correction of `errors`, the normal forms of f(y), whose order is a at least.
    pub fn correction(&self, site: Site, errors: &[Poly]) -> Option<Vec<Poly>> {
        let mut terms = Vec::new();
        for (j, error) in errors.iter().enumerate() {
            for (monomial, quotient) in site.base.split(error, self.a)? {
                terms.extend(
                    self.preimages.get(&(j, monomial))?.iter().map(|(i, entry)| (*i, entry * &quotient)),
                );
            }
        }
        Some(summed(site, terms))
    }

    /// Whether the kernel finds that a true solution is congruent to `point` modulo 𝔪^`order`.
    pub fn proves(&self, given: &Given, point: &[Poly], order: u32) -> Result<bool> {
        let (site, order) = (given.site(&self.system, point), order.max(self.terms));
        Ok(site.continues_by_power(self.a, order)?
            && match &self.implication {
                Some(Implication { others, syzygies, d }) => site.implies(others, syzygies, d, self.terms)?,
                None => true,
            })
    }
}
