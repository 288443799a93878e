//! Ways to take an exact solution where turns cannot: lines through it, and flows for times that are fractions.
//!
//! Where the initial forms of a solution are degenerate, velocities have common factors, and those may be denominators.

use std::cmp::Reverse;

use super::turns::{add_multiples, times_for};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::base::{Base, Span, Sparse, sparse};
use crate::kernel::certificate::rules::shifts::{Flow, Shift, along_lines};
use crate::kernel::certificate::rules::tangents::order_of;
use crate::methods::common::algebra::Algebra;

/// A flow, or a line, for a multiple of a fraction.
pub(crate) struct Move {
    flow: Flow,
    numerator: Poly,
    denominator: Poly,
    /// The velocity at the seed times the fraction. It lies in Aⁿ.
    velocity: Sparse,
}

/// The fractions r/e that lower the order of a `velocity` u with the entry e. They come from the relations r·u = e·v,
/// as A need not have unique factorisation.
fn fractions_of(base: &Base, flow: &Flow, velocity: &Sparse) -> Result<Vec<Move>> {
    let (places, entries): (Vec<usize>, Vec<Poly>) = velocity.iter().cloned().unzip();
    let shortest = entries.iter().min_by_key(|entry| (entry.degree(), entry.len()));
    let Some(denominator) = shortest.filter(|entry| base.order(entry) > Some(0)) else {
        return Ok(Vec::new());
    };
    let column = Matrix::row_of(base.field, &entries).transpose();
    let relations =
        base.unlocalised().syzygies(&Matrix::scalar(&-denominator, places.len()).beside(&column))?;
    let (mut span, mut moves) = (Span::rough(base, order_of(base, velocity)), Vec::new());
    for relation in relations.columns() {
        let mut relation: Vec<Poly> = relation.into_iter().map(|entry| base.normal_form(entry)).collect();
        let numerator = relation.remove(places.len());
        let velocity: Sparse = sparse(&relation).into_iter().map(|(i, entry)| (places[i], entry)).collect();
        if !span.add(0, &velocity)?.is_empty() {
            moves.push(Move { flow: flow.clone(), numerator, denominator: denominator.clone(), velocity });
        }
    }
    Ok(moves)
}

/// The moves of `flows` at `seed`. The least common factors come first, and then the flows that keep the seed short.
pub(crate) fn fractions(algebra: &Algebra, time: Var, seed: &[Poly], flows: &[&Flow]) -> Result<Vec<Move>> {
    let (base, mut at, mut groups) = (algebra.base, algebra.at(seed, None), Vec::new());
    for flow in flows {
        let velocity = flow.velocity(time).into_iter().map(|(i, v)| (i, base.normal_form(at.apply(&v))));
        let moves = fractions_of(base, flow, &velocity.filter(|entry| !entry.1.is_zero()).collect())?;
        let lowest = moves.iter().map(|one| order_of(base, &one.velocity)).min();
        groups.push(((Reverse(lowest), moves.len(), flow.places.len()), moves));
    }
    groups.sort_by_key(|group| group.0);
    Ok(groups.into_iter().flat_map(|group| group.1).collect())
}

/// The moves along those of `vectors` on whose line through `seed` F is 0.
pub(crate) fn lines(algebra: &Algebra, time: Var, seed: &[Poly], vectors: &[Sparse]) -> Vec<Move> {
    let (tau, one) = (algebra.base.field.var(time), algebra.base.field.one());
    let along = |vector: &Sparse| {
        let flow = Shift::new(vector.iter().map(|(i, entry)| (*i, entry * &tau)).collect());
        let is_line =
            algebra.is_solved_by(&along_lines(seed, std::slice::from_ref(&flow), std::slice::from_ref(&one)));
        is_line.then(|| Move {
            flow,
            numerator: one.clone(),
            denominator: one.clone(),
            velocity: vector.clone(),
        })
    };
    vectors.iter().filter_map(along).collect()
}

/// Each of `polys` over `divisor`, if all are polynomials modulo J.
fn quotients(base: &Base, polys: &[Poly], divisor: &Poly) -> Result<Option<Vec<Poly>>> {
    let ring = base.unlocalised();
    let (ideal, targets) = (ring.ideal(std::slice::from_ref(divisor)), ring.ideal(polys));
    if ring.members(&ideal, &targets)?.contains(&false) {
        return Ok(None);
    }
    let lifts = ring.lift(&ideal, &targets)?.into_iter();
    Ok(lifts
        .map(|lift| Some(lift.coefficients[0].scale(&base.field.inverse(&lift.unit.as_scalar()?)?)))
        .collect())
}

impl Move {
    /// `point` after the flow for the fraction times `factor`, if that is an exact solution.
    fn apply(
        &self,
        algebra: &Algebra,
        time: Var,
        point: &[Poly],
        factor: &Poly,
    ) -> Result<Option<Vec<Poly>>> {
        let (base, numerator) = (algebra.base, factor * &self.numerator);
        let mut at = Substitution::new(&algebra.unknowns, point);
        let top = self.flow.degree_in(time);
        let cleared = |entry: &Poly| {
            let terms = entry.coefficients(|var| var == time).into_iter().map(|(power, coefficient)| {
                let k = power.exponent(time);
                at.apply(&coefficient) * numerator.pow(k) * self.denominator.pow(top - k)
            });
            base.normal_form(base.field.sum(terms.collect::<Vec<_>>()))
        };
        let cleared: Vec<Poly> = self.flow.entries.iter().map(cleared).collect();
        let Some(entries) = quotients(base, &cleared, &self.denominator.pow(top))? else { return Ok(None) };
        let mut moved = point.to_vec();
        Flow { places: self.flow.places.clone(), entries }.add_to(&mut moved, Poly::clone);
        moved = moved.into_iter().map(|y| base.normal_form(y)).collect();
        Ok(algebra.is_solved_by(&moved).then_some(moved))
    }
}

/// The first of `moves` that gives `gap` beside `velocities`, or else as many as it takes.
fn needed<'m>(base: &Base, moves: &'m [Move], velocities: &[Sparse], gap: &Sparse) -> Result<Vec<&'m Move>> {
    let order = order_of(base, gap);
    let mut span = Span::rough(base, order + 1);
    velocities.iter().try_for_each(|velocity| span.add_multiples(velocity))?;
    for is_alone in [true, false] {
        let mut chosen = Vec::new();
        for one in moves {
            let degree = order.saturating_sub(order_of(base, &one.velocity)).max(1);
            let leads = add_multiples(base, &mut span, &one.velocity, degree)?;
            if leads.is_empty() {
                continue;
            }
            chosen.push(one);
            if span.contains(gap) {
                return Ok(chosen);
            }
            if is_alone {
                span.take_back(&leads);
                chosen.clear();
            }
        }
    }
    Ok(Vec::new())
}

/// `seed` after one move that gives a part of the initial form `gap`, which `velocities` cannot give for times in 𝔪.
/// That changes the other moves.
pub(crate) fn moved(
    algebra: &Algebra,
    time: Var,
    seed: &[Poly],
    moves: &[Move],
    velocities: &[Sparse],
    gap: &Sparse,
) -> Result<Option<Vec<Poly>>> {
    let base = algebra.base;
    let moves = needed(base, moves, velocities, gap)?;
    let columns: Vec<Sparse> =
        velocities.iter().chain(moves.iter().map(|one| &one.velocity)).cloned().collect();
    let Some(times) = times_for(base, &columns, |_| 1, gap)? else {
        return Ok(None);
    };
    let used = moves.iter().zip(&times[velocities.len()..]).filter(|pair| !pair.1.is_zero());
    used.map(|(one, factor)| one.apply(algebra, time, seed, factor)).find_map(Result::transpose).transpose()
}
