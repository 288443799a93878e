//! After a homotopy step, F(Y) lies in the ideal of the later tₖ. This finds the coefficients bₖ.

use super::defect::among_syzygies;
use super::site::Site;
use super::splitting::Splitting;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::presentation::{Centre, Presentation};
use crate::methods::common::names::Names;
use crate::methods::recursion::data::{Carry, Level};

/// A unit v and a matrix χ with v·`polys` = χ·`ideal`, if each coefficient in A lies in the ideal.
fn express_coefficients(
    site: &Site,
    names: &mut Names,
    polys: &[Poly],
    ideal: &[Poly],
) -> Result<Option<(Poly, Matrix)>> {
    let (base, problem, shorthands) = (site.base(), site.base().problem, site.shorthands);
    let is_adjoined = |var| var as usize >= problem.names.len() || problem.y.contains(&var);
    let mut places = Vec::new();
    let mut coefficients = Vec::new();
    for (row, poly) in shorthands.unfold_all(polys).iter().enumerate() {
        for (monomial, coefficient) in poly.coefficients(is_adjoined) {
            places.push((row, monomial));
            coefficients.push(coefficient);
        }
    }
    if !base.contains(ideal, &coefficients)? {
        return Ok(None);
    }
    let (unit, quotients) =
        base.express_together(&base.ring.ideal(ideal), &base.ring.ideal(&coefficients))?;
    let (unit, quotients) = (shorthands.shorten(names, &unit), shorthands.shorten_matrix(names, &quotients));
    let entry = |row, k| {
        let terms = places.iter().zip(quotients.row(k)).filter(|(place, _)| place.0 == row);
        base.field.sum(terms.map(|(place, quotient)| quotient * base.field.monomial(place.1.clone())))
    };
    Ok(Some((unit, Matrix::from_fn(base.field, polys.len(), ideal.len(), entry))))
}

/// Adjoins the bₖ with u·F(Y) = Σ tₖbₖ over the later k, given the division of φ.
/// They solve Ξ·(new bₖ − v·bₖ) = dᵉ·(v·`drift`·bₖ + u·χₖ).
pub(crate) fn hand_on(
    site: &Site,
    names: &mut Names,
    mut splitting: Splitting,
    mut carry: Carry,
    drift: &Matrix,
    xi: &Matrix,
) -> (Carry, Splitting) {
    let (base, (_, power, _), v) = (site.base(), site.powers(), carry.unit.clone());
    // The factor dᵉ stays outside the new variables where they then still vanish at the centre.
    let at_origin = site.shorthands.at_origin(carry.chi.entries());
    let is_small = at_origin.iter().all(Poly::is_zero);
    let inside = if is_small { std::mem::replace(&mut carry.scale, power) } else { power };
    for k in site.j() + 1..splitting.b.len() {
        let chi = carry.chi.column(k);
        if splitting.b[k].iter().chain(&chi).all(Poly::is_zero) {
            continue;
        }
        carry.corrections[k] = names.row(&format!("B{}_", k + 1), chi.len(), site.j());
        let beta = base.field.vars(&carry.corrections[k]);
        let sides = xi.apply(&beta).into_iter().zip(drift.apply(&splitting.b[k])).zip(&chi);
        let relations =
            sides.map(|((left, moved), chi)| left - &inside * (&v * moved + &splitting.unit * chi));
        carry.relations.extend(base.tidy_all(relations));
        splitting.b[k] =
            splitting.b[k].iter().zip(beta).map(|(b, beta)| &v * b + &carry.scale * beta).collect();
    }
    splitting.unit = &splitting.unit * v;
    (carry, splitting)
}

/// Writes φ in terms of the later tₖ, in the algebra built so far.
pub(crate) fn divide_defect(
    site: &Site,
    names: &mut Names,
    splitting: &Splitting,
    phi: &[Poly],
) -> Result<Carry> {
    let (base, field, m) = (site.base(), site.base().field, splitting.b.len());
    let mut carry = Carry::none(field, phi.len(), m);
    let later: Vec<usize> = (site.j() + 1..m).collect();
    let in_use: Vec<usize> = later.iter().copied().filter(|&k| splitting.uses(k)).collect();
    let moduli = |support: &[usize]| -> Vec<Poly> {
        support.iter().map(|&k| site.parameters.moduli[k].clone()).collect()
    };
    let spread = |support: &[usize], chi: &Matrix| {
        Matrix::from_fn(field, phi.len(), m, |i, k| {
            support.iter().position(|&j| j == k).map_or(field.zero(), |j| chi[(i, j)].clone())
        })
    };
    for support in [&in_use, &later] {
        if let Some((unit, chi)) = express_coefficients(site, names, phi, &moduli(support))? {
            return Ok(Carry { unit, chi: spread(support, &chi), ..carry });
        }
    }
    let mut blocks: Vec<_> = site.below.iter().flat_map(Level::blocks).collect();
    blocks.push(Block::of_weights(&site.weights.z, &site.weights.relations));
    let algebra = Presentation::new(base.problem, &blocks);
    let centre = Centre::new(base, &[vec![site.shorthands.named().block()], blocks].concat());
    let values = site.algebra.at(&splitting.point, None).apply_all(&site.algebra.equations);
    let sum = |a: usize| {
        field.dot(&site.parameters.moduli[site.j()..], splitting.b[site.j()..].iter().map(|b| &b[a]))
    };
    let identity = values.iter().enumerate().map(|(a, value)| &splitting.unit * value - sum(a)).collect();
    let ring = base.adjoin_to_affine(algebra.variables);
    let ideal = site.shorthands.unfold_all(&[moduli(&later), identity, algebra.relations].concat());
    let phi = site.shorthands.unfold_all(phi);
    // The relations define the algebra only near its centre, so φ lies in their ideal up to a unit there.
    let lifts = phi
        .iter()
        .map(|entry| among_syzygies(base, &ring, &centre, entry, &ideal))
        .collect::<Result<Vec<_>>>()?;
    let (unit, quotients) = base.common_unit(&lifts, ideal.len());
    let quotients = quotients.transpose();
    carry.chi = spread(&later, &quotients);
    carry.cofactors = quotients.select_columns(&(later.len()..ideal.len()).collect::<Vec<_>>());
    Ok(Carry { unit, ..carry })
}
