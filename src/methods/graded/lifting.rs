//! Lifting with no C (`docs/lifting.md`): one order after another, by division in the tangent cone.
//!
//! The initial form of F(y) is a cycle for the syzygies R of F. Where every cycle of high degree is a boundary for the
//! Jacobian J₀, each order can be corrected, so a true solution exists.

use std::ops::Range;

use tracing::info;

use super::initial::{Initial, initial_vector};
use super::linearisation::{Linearisation, linearised};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, steps};
use crate::kernel::base::Base;
use crate::kernel::problem::Problem;
use crate::methods::common::outcome::Outcome;
use crate::methods::common::task::Task;
use crate::solve::division::Divider;
use crate::solve::found::{GENERAL_VALUES, Others, TrueSolution};
use crate::solve::series::Series;

/// Moves W with the graded module that the initial forms of J₀W generate.
struct Boundaries {
    moves: Matrix,
    /// The degree of each initial form.
    degrees: Vec<u32>,
    divider: Divider,
}

struct Lifting<'a> {
    base: &'a Base<'a>,
    /// Over the tangent cone of A. Its coefficients are those of the answer.
    cone: Series<'a>,
    at: &'a Linearisation,
    /// For each depth so far, what it and the lower ones give.
    boundaries: Vec<Boundaries>,
}

impl Lifting<'_> {
    fn jet(&self, poly: &Poly, order: u32) -> Poly {
        self.base.jet_over(poly, order, &self.cone.coefficients.relations)
    }

    /// The least degree from which each of `cycles` times every form is a boundary, if it is found up to `limit`.
    fn exact_from(&mut self, mut cycles: Vec<Vec<Poly>>, limit: u32) -> Result<Option<u32>> {
        let (cone, divider) = (self.cone.base, &self.boundaries.last().expect("there is a depth").divider);
        let mut from = 0;
        while !cycles.is_empty() {
            let mut open = Vec::new();
            for cycle in cycles {
                cone.session.checkpoint()?;
                let Some(degree) = cycle.iter().filter_map(|entry| cone.order(entry)).min() else { continue };
                if divider.quotients(&mut self.cone, &cycle, 0, degree + 1)?.is_none() {
                    from = from.max(degree + 1);
                    for &x in &cone.problem.x {
                        let multiple: Vec<Poly> = cycle
                            .iter()
                            .map(|entry| cone.jet(&(entry * cone.field.var(x)), degree + 2))
                            .collect();
                        open.extend((!open.contains(&multiple)).then_some(multiple));
                    }
                }
            }
            if from > limit {
                return Ok(None);
            }
            cycles = open;
        }
        Ok(Some(from))
    }

    /// A step v with J₀v = `form` + higher terms, from the lowest depth that has one.
    fn step(&mut self, form: &[Poly], degree: u32) -> Result<Option<Vec<Poly>>> {
        for Boundaries { moves, degrees, divider } in &self.boundaries {
            if let Some(quotients) = divider.quotients(&mut self.cone, form, degrees.len(), degree + 1)? {
                let vars = self.base.problem.x_count();
                let part = |(c, &of): (&Poly, &u32)| {
                    c.filter(|m| m.degree_in_first(vars) + u64::from(of) == u64::from(degree))
                };
                return Ok(Some(moves.apply(&quotients.iter().zip(degrees).map(part).collect::<Vec<_>>())));
            }
        }
        Ok(None)
    }

    /// A point with F ≡ 0 modulo 𝔪^`goal` and the terms of ȳ below `fixed`, if each order can be corrected.
    fn correct(&mut self, fixed: u32, goal: u32) -> Result<Option<Vec<Poly>>> {
        let (base, mut point, mut degree) = (self.base, self.at.point.clone(), 0);
        while degree < goal {
            base.session.checkpoint()?;
            let order = goal.min((degree + 1).max(self.at.terms + 1));
            let cut = base.cut(order);
            let mut at = Substitution::new(
                &self.at.unknowns,
                &point.iter().map(|y| y.truncate(cut)).collect::<Vec<_>>(),
            )
            .modulo(cut);
            let values: Vec<Poly> = self.at.equations.iter().map(|f| self.jet(&at.apply(f), order)).collect();
            let Some((failing, form)) = initial_vector(base, &values) else {
                degree = order;
                continue;
            };
            let step = if failing < degree { None } else { self.step(&form, failing)? };
            let is_small = |step: &Vec<Poly>| step.iter().all(|v| self.jet(v, fixed).is_zero());
            let Some(step) = step.filter(is_small) else { return Ok(None) };
            point = point.iter().zip(step).map(|(y, v)| self.jet(&(y - v), goal)).collect();
            degree = failing + 1;
        }
        Ok(Some(point))
    }
}

/// The strategy.
pub(crate) fn attempt(task: &Task, order: u32) -> Result<Outcome<TrueSolution>> {
    let base = task.jet.base;
    if !base.problem.modulo.is_empty() {
        return Ok(Outcome::does_not_apply("it keeps no class modulo an ideal"));
    }
    Ok(match linearised(task.jet, |at, depths| lift_by_orders(base, at, depths, order))? {
        Some(lifted) => Outcome::Found(lifted),
        None => Outcome::GaveUp("the graded complex was not found to be exact in high degrees".into()),
    })
}

/// A true solution modulo (x)^`order`, if the graded complex at ȳ is found to be exact in high degrees (L1).
fn lift_by_orders(
    base: &Base,
    at: &Linearisation,
    depths: Range<u32>,
    order: u32,
) -> Result<Option<TrueSolution>> {
    let (problem, given) = (base.problem, at.terms);
    let relations = base.standard.iter().map(|g| base.initial_form(g)).collect();
    let graded = Problem { base_relations: relations, ..problem.clone() };
    let cone = Base::new(&graded, base.session)?;
    let initial = Initial::new(base, at);
    let Some(alpha) = initial.order() else { return Ok(None) };
    let mut job =
        Lifting { base, cone: Series::new(&cone, &problem.names, &[])?, at, boundaries: Vec::new() };
    let (mut moves, mut forms, mut degrees) = (Vec::new(), Vec::new(), Vec::new());
    for depth in 0..depths.end.min(given - alpha) {
        // A step of this depth that corrects the order ν has the order ν − `loss` at least.
        let loss = alpha + depth;
        for (column, degree, form) in initial.boundaries(depth)? {
            if !forms.contains(&form) {
                moves.push(column);
                degrees.push(degree);
                forms.push(form);
            }
        }
        let divider =
            Divider::new(&mut job.cone, &Matrix::from_columns(base.field, at.equations.len(), &forms))?;
        let moves = Matrix::from_columns(base.field, at.unknowns.len(), &moves);
        job.boundaries.push(Boundaries { moves, degrees: degrees.clone(), divider });
        if depth < depths.start {
            continue;
        }
        let (cycles, needed) = initial.cycles(depth + 1)?;
        let Some(from) = job.exact_from(cycles, 2 * given + loss)? else { continue };
        let fixed = needed.max(loss + 1);
        info!(
            "at depth {depth} every cycle of degree {from} or more is a boundary, and {fixed} terms show it"
        );
        // That is no search: each order is corrected once, as far as the caller asks.
        let goal = from.max(fixed.max(order) + loss);
        let Some(point) = steps::uncounted(|| job.correct(fixed, goal))? else { continue };

        let mut solution = problem.solution.clone();
        for (y, value) in at.unknowns.iter().zip(point) {
            solution[problem.y.iter().position(|other| other == y).expect("an unknown is a Y")] = value;
        }
        let is_special = !base.residue.independent.is_empty();
        return Ok(Some(TrueSolution {
            precision: order,
            values: solution.iter().map(|y| job.jet(y, order)).collect(),
            inverses: job.cone.coefficients.inverses.clone(),
            nonzero: problem.nonzero.clone(),
            // The Jacobian then has a kernel, and L1 continues a move of high order along it.
            others: if at.equations.len() < problem.y.len() { Others::Family } else { Others::Possible },
            remarks: is_special.then(|| GENERAL_VALUES.into()).into_iter().collect(),
        }));
    }
    Ok(None)
}
