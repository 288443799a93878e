//! The point of C over a true solution.

mod expansion;
mod orbit;

use tracing::info;

use super::division::Divider;
use super::newton::{centre_point, solve_blocks};
use super::series::{Point, Series};
use super::steps::Steps;
use crate::answers::{Elements, Factored};
use crate::effort;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::algebra::{Matrix, Poly, Substitution};
use crate::kernel::base::Base;
use crate::kernel::certificate::claim::Quotient;
use crate::kernel::problem::Values;
use crate::methods::common::result::{Desingularization, Proof};
use crate::methods::direct::data::Direct;
use crate::methods::recursion::data::{Level, Step, Tower};

struct Factoring<'a> {
    series: Series<'a>,
    result: &'a Desingularization,
    given: &'a Values,
    /// The true solution, for the unknowns.
    y: Vec<Poly>,
    point: Point,
    /// M.
    order: u32,
}

/// `result` must have been verified. The answer is the truncation of a point of C over the solution itself.
pub(crate) fn factor(
    base: &Base,
    result: &Desingularization,
    given: &Values,
    order: u32,
) -> Result<Factored> {
    let series = Series::new(base, &result.names, &given.inverses)?;
    let values: Point = given.values.iter().cloned().collect();
    let y: Vec<Poly> = result.ground.unknowns.iter().map(|y| values[y].clone()).collect();
    let mut point = centre_point(base, result);
    point.extend(
        result.ground.bystanders(base.problem).into_iter().map(|y| (y, series.jet(&values[&y], order))),
    );
    let mut job = Factoring { series, result, given, y, point, order };
    job.require_solution(&values).map_err(|error| match &result.quotient {
        Some(Quotient { exponent: None, .. }) if error.kind() == ErrorKind::NotASolution => Error::new(
            ErrorKind::NotCongruent,
            format!(
                "the solution is outside the class that C covers: it does not solve {}",
                base.show_ideal(&base.problem.equations)
            ),
        ),
        Some(_) => {
            error.with_remark(&format!("The equations are here {}", base.show_ideal(&base.problem.equations)))
        }
        None => error,
    })?;
    job.require_congruence()?;
    match &result.proof {
        Proof::Expansion(expansion) => job.expansion(expansion)?,
        Proof::Flows(orbit) => job.orbit(orbit)?,
        Proof::Tower(tower) => job.tower(tower)?,
        Proof::Direct(direct) => job.direct(direct)?,
        Proof::Etale(_) => {
            let blocks = result.proof.blocks(base.problem, &result.ground);
            job.require_precision(order)?;
            solve_blocks(&mut job.series, &blocks, &mut job.point, order)?;
        }
        Proof::Localisation(_) => {
            job.require_precision(order)?;
            job.point.extend(result.ground.unknowns.iter().copied().zip(job.y.clone()));
        }
    }
    let Factoring { series, point, .. } = job;
    let images = result.map.iter().zip(&base.problem.y).map(|(image, y)| image - &values[y]);
    let errors =
        series.evaluate(&result.relations.iter().cloned().chain(images).collect::<Vec<_>>(), &point, order);
    if !errors.iter().all(Poly::is_zero) {
        return Err(cannot_be_continued());
    }
    let coordinates = series.evaluate(&base.field.vars(&result.variables), &point, order);
    let coordinates = coordinates.iter().map(|value| base.problem.as_answer(value, order)).collect();
    let series = Elements::new(base, coordinates, &series.coefficients.inverses)?;
    Ok(Factored { precision: order, point: series.named(&result.variables, &result.names), series })
}

fn cannot_be_continued() -> Error {
    Error::new(
        ErrorKind::NotASolution,
        "the given terms solve the equations to their precision, but no true solution starts with them",
    )
}

impl Factoring<'_> {
    fn require_precision(&self, needed: u32) -> Result<()> {
        // Over an Artinian base there are no terms past the power of 𝔪 that is 0.
        let last = self.series.base.staircase.power().unwrap_or(u32::MAX);
        let needed = needed.max(self.result.least_precision).min(last);
        match self.given.precision.filter(|&given| given < needed) {
            None => Ok(()),
            Some(given) => Err(Error::new(
                ErrorKind::PrecisionTooLow,
                format!(
                    "the solution has precision {given}, but its point of C modulo (x)^{} needs precision {needed}, \
                     since each division costs some. Give {} more orders, or ask for fewer",
                    self.order,
                    needed - given
                ),
            )
            .with_precision(needed)),
        }
    }

    /// The equations vanish to the given precision, and exactly where there is none.
    fn require_solution(&self, values: &Point) -> Result<()> {
        let problem = self.series.base.problem;
        let all: Vec<Poly> = problem.y.iter().map(|y| values[y].clone()).collect();
        let known = self.given.precision.unwrap_or(self.order.max(effort::SOLUTION_ORDER));
        if let Some((index, order)) = self.series.first_failure(&all, known) {
            fail!(NotASolution, "this is not a true solution: equation {} fails in order {order}", index + 1);
        }
        if self.given.precision.is_none() {
            // No degree bounds the order of a polynomial in A: that of t is 30 where t = x³⁰.
            let mut at = Substitution::new(&problem.y, &all);
            for (number, equation) in (1..).zip(&problem.equations) {
                if !self.series.vanishes(at.apply(equation))? {
                    fail!(
                        NotASolution,
                        "this is not a true solution: equation {number} fails in order {known} or more"
                    );
                }
            }
        }
        Ok(())
    }

    fn require_congruence(&mut self) -> Result<()> {
        let (base, result) = (self.series.base, self.result);
        let divider = Divider::new(&mut self.series, &base.ring.ideal(&result.congruence))?;
        let order = match (result.least_precision, self.given.precision) {
            (0, given) => given.unwrap_or(self.order),
            (least, given) => given.map_or(least, |given| given.min(least)),
        };
        // Where 𝔠 holds no power of 𝔪, no truncation of an exact solution decides.
        let is_exact = result.least_precision == 0 && self.given.precision.is_none();
        let holds = |gap: &Poly| -> Result<bool> {
            let parts = gap.coefficients(|var| var as usize >= base.problem.names.len());
            Ok(!is_exact || base.contains(&result.congruence, &parts.into_values().collect::<Vec<_>>())?)
        };
        for ((y, start), &var) in self.y.iter().zip(&result.ground.start).zip(&result.ground.unknowns) {
            if divider.quotients(&mut self.series, &[y - start], 0, order)?.is_none() || !holds(&(y - start))?
            {
                fail!(
                    NotCongruent,
                    "the solution is outside the class that C covers: its {} is not congruent to that of the problem modulo 𝔠 = {}",
                    result.names[var as usize],
                    base.show_ideal(&result.congruence)
                );
            }
        }
        Ok(())
    }

    /// For each unknown, the coefficients of the first `wanted` generators in y − `old`.
    fn quotients(&mut self, divider: &Divider, old: &[Poly], wanted: usize, order: u32) -> Result<Vec<Poly>> {
        let mut all = Vec::new();
        for (y, old) in self.y.iter().zip(old) {
            all.extend(
                divider
                    .quotients(&mut self.series, &[y - old], wanted, order)?
                    .ok_or_else(cannot_be_continued)?,
            );
        }
        Ok(all)
    }

    fn direct(&mut self, direct: &Direct) -> Result<()> {
        let ground = &self.result.ground;
        let steps = Steps::new(&mut self.series, direct, ground)?;
        self.require_precision(steps.precisions(self.order).1)?;
        self.point
            .extend(steps.over(&mut self.series, &self.y, self.order)?.ok_or_else(cannot_be_continued)?);
        self.series.define(&direct.block(&ground.unknowns), &mut self.point, self.order);
        Ok(())
    }

    /// Level by level: y − y′ = d²ᵉ⁺¹w over Aⱼ gives the free variables, and the pivots follow over A.
    fn tower(&mut self, tower: &Tower) -> Result<()> {
        let (base, result) = (self.series.base, self.result);
        // With y − y′ known modulo 𝔪^p, w is known modulo 𝔪^(p − loss), the level's variables to `gain` more,
        // and its Y to twice that. The shortfalls below the precision of y are added up here.
        let (mut dividers, mut shortfalls, mut worst) = (Vec::new(), vec![0], 0);
        for (j, level) in tower.levels.iter().enumerate() {
            let divider = Divider::new(&mut self.series, &base.ring.ideal(&result.congruence[j..]))?;
            let gain =
                base.order(&self.series.jet(&level.d.pow(level.e), result.least_precision)).unwrap_or(0);
            worst = (shortfalls[j] + divider.losses[0]).saturating_sub(gain).max(worst);
            shortfalls.push(worst.saturating_sub(gain).max(shortfalls[j]));
            dividers.push(divider);
        }
        let precision = self.order + worst;
        self.require_precision(precision)?;
        solve_blocks(&mut self.series, &[tower.shorthands.block()], &mut self.point, precision)?;
        let mut old = result.ground.start.clone();
        for (j, (level, divider)) in tower.levels.iter().zip(&dividers).enumerate() {
            info!(target: "neron::stage", "level {} of {}", j + 1, tower.levels.len());
            let order = if j + 1 == tower.levels.len() { self.order } else { precision - shortfalls[j + 1] };
            let w = self.quotients(divider, &old, 1, precision - shortfalls[j])?;
            solve_blocks(&mut self.series, &level.opening_blocks(), &mut self.point, order)?;
            self.set_free_variables(tower, level, &old, &w, order)?;
            solve_blocks(
                &mut self.series,
                &[vec![level.main_block()], level.carry_blocks()].concat(),
                &mut self.point,
                order,
            )?;
            old = level.point.iter().map(|y| self.point[y].clone()).collect();
        }
        if tower.levels.is_empty() {
            solve_blocks(
                &mut self.series,
                &result.proof.blocks(base.problem, &result.ground),
                &mut self.point,
                self.order,
            )?;
        }
        Ok(())
    }

    /// Λ = dᵉw in a homotopy step; T = Hᵢ(y′)·dᵉw/s in the Proposition. The pivots get their values over Aⱼ.
    fn set_free_variables(
        &mut self,
        tower: &Tower,
        level: &Level,
        old: &[Poly],
        w: &[Poly],
        order: u32,
    ) -> Result<()> {
        let (series, power) = (&mut self.series, level.d.pow(level.e));
        let nu: Vec<Poly> = w.iter().map(|w| series.times(w, &power, order)).collect();
        match &level.step {
            Step::Homotopy { lambda, .. } => {
                self.point.extend(
                    level.t.iter().copied().zip(nu.iter().map(|nu| series.times(nu, &level.d, order))),
                );
                self.point.extend(lambda.iter().copied().zip(nu));
            }
            Step::Proposition { coordinates, .. } => {
                let s = series.evaluate(std::slice::from_ref(&level.s), &self.point, order).remove(0);
                let nu: Vec<Poly> =
                    nu.iter().map(|nu| series.over_unit(nu, &s, order)).collect::<Result<_>>()?;
                let unknowns = &self.result.ground.unknowns;
                let at_old: Point = unknowns.iter().copied().zip(old.iter().cloned()).collect();
                let jacobian = series.evaluate_matrix(
                    &Matrix::jacobian(series.base.field, &tower.system, unknowns),
                    &at_old,
                    order,
                );
                let rows = jacobian.rows().map(|row| series.dot(row, &nu, order));
                self.point.extend(
                    level.t.iter().copied().zip(rows.chain(coordinates.iter().map(|&a| nu[a].clone()))),
                );
            }
        }
        Ok(())
    }
}
