//! Short exact solutions from which the flows may reach ȳ.

use std::collections::BTreeSet;

use super::stock::Stock;
use crate::algebra::{Poly, Scalar, Substitution, Var};
use crate::base::{Base, Sparse, sparse};
use crate::desing::algebra::Algebra;
use crate::desing::jet::Jet;
use crate::desing::plan::start::length;
use crate::effort;
use crate::error::Result;
use crate::smooth::{Flow, Shift, Tangents, along_lines, combine, is_form, order_of};

/// F(`point`), in normal form.
fn values(algebra: &Algebra, point: &[Poly]) -> Sparse {
    let values = algebra.at(point, None).apply_all(&algebra.equations);
    sparse(&values.into_iter().map(|value| algebra.base.normal_form(value)).collect::<Vec<_>>())
}

pub(super) fn is_exact(algebra: &Algebra, point: &[Poly]) -> bool {
    let mut at = algebra.at(point, None);
    algebra.equations.iter().all(|equation| algebra.base.vanishes(&at.apply(equation)))
}

/// The bases that a seed needs are slow unless it is homogeneous, or has few terms with small numbers.
fn is_short(point: &[Poly]) -> bool {
    let is_small = |term: &(_, Scalar)| term.1.to_rational().to_string().len() <= effort::SEED_DIGITS;
    is_form(point)
        || length(point) <= effort::SEED_TERMS * point.len()
            && point.iter().flat_map(Poly::terms).all(is_small)
}

/// An exact solution that differs from `point` past `order`, by Newton's iteration on the lowest terms.
fn completed(algebra: &Algebra, mut point: Vec<Poly>, order: u32) -> Result<Option<Vec<Poly>>> {
    let (base, jacobian) = (algebra.base, algebra.jacobian(&algebra.equations));
    for _ in 0..effort::SEED_STEPS {
        if !is_short(&point) {
            break;
        }
        let errors = values(algebra, &point);
        if errors.is_empty() {
            return Ok(Some(point));
        }
        let (mut at, lowest) = (algebra.at(&point, None), order_of(base, &errors));
        let columns: Vec<Sparse> =
            jacobian.columns().iter().map(|column| sparse(&at.apply_all(column))).collect();
        let least = |j: usize| lowest.saturating_sub(order_of(base, &columns[j])).max(order + 1);
        let Some(step) = combine(base, &columns, least, &errors, lowest + 1)? else { break };
        point = point.iter().zip(step).map(|(y, step)| y - step).collect();
    }
    Ok(None)
}

/// ȳ(0), the initial forms of the coordinates of ȳ, and its truncations, as far as they are short and exact.
/// If ȳ(0) is not, the first truncations are completed.
pub(super) fn first_seeds(jet: &Jet) -> Result<Vec<Vec<Poly>>> {
    let (algebra, base, terms) = (jet.algebra, jet.base, jet.terms());
    let whole: Vec<Poly> = jet.point.iter().map(|y| base.jet(y, terms)).collect();
    let up_to =
        |degree| whole.iter().map(|y| y.truncate(base.problem.cut(degree + 1))).collect::<Vec<Poly>>();
    let degrees: BTreeSet<u32> =
        whole.iter().flat_map(Poly::terms).map(|term| term.0.degree() as u32).collect();
    let mut seeds = Vec::new();
    if !is_exact(algebra, &up_to(0)) {
        for &degree in degrees.iter().take(effort::COMPLETED_SEEDS) {
            seeds.extend(completed(algebra, up_to(degree), degree)?);
        }
    }
    let truncations = degrees.into_iter().map(up_to).take_while(|point| is_short(point));
    for point in
        [up_to(0), whole.iter().map(|y| base.initial_form(y)).collect()].into_iter().chain(truncations)
    {
        base.session.checkpoint()?;
        if seeds.len() < effort::SEEDS
            && is_short(&point)
            && !seeds.contains(&point)
            && is_exact(algebra, &point)
        {
            seeds.push(point);
        }
    }
    Ok(seeds)
}

/// Φ(`point`, `numerator`/`denominator`), if it is a polynomial term by term. `vars` are Y and then τ.
fn at_fraction(
    flow: &Flow,
    vars: &[Var],
    point: &[Poly],
    numerator: &Poly,
    denominator: &Poly,
) -> Option<Vec<Poly>> {
    let (&time, unknowns) = vars.split_last()?;
    let (mut at, mut moved) = (Substitution::new(unknowns, point), point.to_vec());
    for (place, entry) in flow.vector() {
        for (power, coefficient) in entry.coefficients(|var| var == time) {
            let k = power.exponent(time);
            let (quotients, rest) = at.apply(&coefficient).divide(&[denominator.pow(k)]);
            moved[place] = rest.is_zero().then(|| &moved[place] + &quotients[0] * numerator.pow(k))?;
        }
    }
    Some(moved)
}

/// Times in 𝔪 for the first `count` of `columns`, and any for the others, that give the initial form of `gap`.
fn times_for(base: &Base, columns: &[Sparse], count: usize, gap: &Sparse) -> Result<Option<Vec<Poly>>> {
    let order = order_of(base, gap);
    let least = |j: usize| order.saturating_sub(order_of(base, &columns[j])).max((j < count).into());
    combine(base, columns, least, gap, order + 1)
}

/// `seed`, moved towards `gap` by flows for times that are fractions. Where the initial forms of a solution are
/// degenerate, velocities have common factors, and those may be denominators. Single flows are tried before all.
fn by_fractions(
    algebra: &Algebra,
    stock: &Stock,
    seed: &[Poly],
    velocities: &[Sparse],
    gap: &Sparse,
) -> Result<Option<Vec<Poly>>> {
    let (base, vars) = (algebra.base, [algebra.unknowns.as_slice(), &[stock.time]].concat());
    let (ring, one, mut divided) = (base.affine(Vec::new()), base.field.one(), Vec::new());
    for flow in stock.linear_flows()? {
        let velocity: Sparse =
            flow.velocity(stock.time).iter().map(|(a, v)| (*a, v.at(&algebra.unknowns, seed))).collect();
        let entries = velocity.iter().map(|entry| &entry.1).filter(|entry| !entry.is_zero());
        let Some(shortest) = entries.min_by_key(|entry| entry.len()).filter(|entry| entry.degree() > 0)
        else {
            continue;
        };
        let denominator = [ring.factors(shortest)?.into_iter().fold(one.clone(), |known, factor| {
            let larger = &known * factor;
            if at_fraction(flow, &vars, seed, &one, &larger).is_some() { larger } else { known }
        })];
        if !denominator[0].is_one() {
            let slow: Sparse =
                velocity.iter().map(|(a, entry)| (*a, entry.divide(&denominator).0.remove(0))).collect();
            divided.push((flow, denominator, slow));
        }
    }
    divided.sort_by_key(|member| member.1[0].degree());
    for group in divided.chunks(1).chain([divided.as_slice()]) {
        let columns: Vec<Sparse> =
            velocities.iter().chain(group.iter().map(|member| &member.2)).cloned().collect();
        let Some(times) = times_for(base, &columns, columns.len(), gap)? else { continue };
        // One that no longer divides waits for the next seed.
        let used = group.iter().zip(&times[velocities.len()..]).filter(|(_, time)| !time.is_zero());
        let point = used.fold(seed.to_vec(), |point, ((flow, [denominator], _), numerator)| {
            at_fraction(flow, &vars, &point, numerator, denominator).unwrap_or(point)
        });
        if point != seed && is_short(&point) && is_exact(algebra, &point) {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// An exact solution that adds to `seed` the part of the initial form of `gap` that the `velocities` cannot give.
pub(super) fn next_seed(
    algebra: &Algebra,
    stock: &Stock,
    seed: &[Poly],
    tangents: &Tangents,
    velocities: Vec<Sparse>,
    gap: &Sparse,
) -> Result<Option<Vec<Poly>>> {
    if let Some(point) = by_fractions(algebra, stock, seed, &velocities, gap)? {
        return Ok(Some(point));
    }
    let (base, count) = (algebra.base, velocities.len());
    let Some(times) = times_for(base, &[velocities, tangents.kernel.clone()].concat(), count, gap)? else {
        return Ok(None);
    };
    let lines: Vec<Shift> = tangents.kernel.iter().cloned().map(Shift::new).collect();
    completed(algebra, base.tidy_all(along_lines(seed, &lines, &times[count..])), order_of(base, gap))
}
