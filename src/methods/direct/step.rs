//! The direct method (`docs/direct.md`, D1 to D4): one step, with no recursion.
//!
//! Put Y = ȳ + W·T, and let Γ generate M = Im(J₀W), which holds every Taylor coefficient of f(Y). Then
//! f(Y) = Γ·E(T), so f(Y) = 0 says that E(T) is a syzygy of Γ. The syzygies of W account for some of those, the
//! columns of S for the rest, and g = E − S·Λ.

use super::data::{Deduction, Direct};
use super::ledger::Ledger;
use super::shorthands::{Move, are_wanted};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Var, scratch};
use crate::kernel::base::{Base, Taylor};
use crate::kernel::certificate::rules::class::{Class, moved};
use crate::kernel::certificate::rules::fibre::{Fibre, Idle};
use crate::kernel::certificate::shorthands::Shorthands;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::names::Names;

/// What the planner has chosen.
#[derive(Clone)]
pub(crate) struct Choice {
    /// ȳ, with f(ȳ) ∈ 𝔪M.
    pub start: Vec<Poly>,
    /// W.
    pub moves: Matrix,
    /// f.
    pub system: Vec<Poly>,
    /// Generators of M.
    pub image: Matrix,
    /// A p with 𝔪^p·Aᶜ in their span before localisation. With none, a division by them may need a unit of A.
    pub power: Option<u32>,
    pub parameter: Poly,
    /// In the variables [`step_variables`].
    pub deductions: Vec<Deduction>,
}

/// The variables T, which are the first that the construction adjoins.
pub(crate) fn step_variables(base: &Base, moves: &Matrix) -> Vec<Var> {
    (base.problem.names.len() as Var..).take(moves.width()).collect()
}

/// Names each T after the first Y that it moves.
fn name_steps(names: &mut Names, moves: &Matrix) -> Vec<Var> {
    let mut counts = vec![0; moves.height()];
    let name = |j| {
        let a = (0..moves.height()).find(|&a| !moves[(a, j)].is_zero()).unwrap_or(0);
        counts[a] += 1;
        names.fresh(format!("T{}_{}", a + 1, counts[a]))
    };
    (0..moves.width()).map(name).collect()
}

/// A unit u and E with u·`values` = Γ·E(T) and E(0) ∈ 𝔪.
fn quotient(base: &Base, gamma: &Matrix, values: &[Poly], needs_units: bool) -> Result<(Poly, Vec<Poly>)> {
    let (field, ring) = (base.field, base.unlocalised());
    let lift = |module: &Matrix, targets: &Matrix| {
        if needs_units { base.express(module, targets) } else { ring.lift(module, targets) }
    };
    let constant: Vec<Poly> = values.iter().map(|value| value.at_zero(|var| base.is_unknown(var))).collect();
    let moving: Vec<Poly> = values.iter().zip(&constant).map(|(value, constant)| value - constant).collect();
    let Taylor { vectors, mut weights } = base.compressed(&moving)?;
    let mut lifts = lift(gamma, &vectors)?;

    let mut lift =
        lift(&base.deeper(gamma), &Matrix::from_columns(field, values.len(), &[constant]))?.remove(0);
    let x = base.maximal_ideal();
    lift.coefficients = (0..gamma.width())
        .map(|j| field.dot(&x, lift.coefficients.iter().skip(j).step_by(gamma.width())))
        .collect();
    lifts.push(lift);
    weights.push(field.one());

    let (unit, quotients) = base.common_unit(&lifts, gamma.width());
    Ok((unit, quotients.apply(&weights)))
}

/// S: the fewest syzygies of Γ that D3 asks for beside those that come from W.
fn free_syzygies(
    base: &Base,
    gamma: &Matrix,
    moves: &Matrix,
    e: &[Poly],
    shorthands: &Shorthands,
    t: &[Var],
) -> Result<Matrix> {
    let (mut fibre, mut s) = (Fibre::new(base, gamma)?, Vec::new());
    if fibre.syzygies.width() > 0 {
        let Idle { linear, inseparable, .. } = Idle::new(base, moves, e, shorthands, t)?;
        s.extend(fibre.extend(&inseparable)?);
        fibre.extend(&linear)?;
        s.extend(fibre.extend(&fibre.syzygies.clone())?);
    }
    Ok(Matrix::from_columns(base.field, gamma.width(), &s))
}

/// The step. `forced` leads from the class of the given terms to that of `choice`.
pub(crate) fn step(algebra: &Algebra, choice: Choice, forced: Vec<Class>) -> Result<(Names, Direct)> {
    let Choice { start, moves, system, image: gamma, power, parameter, deductions } = choice;
    let (base, field) = (algebra.base, algebra.base.field);
    let mut names = Names::new(base.problem);

    // h = Y − ȳ − W·T.
    let t = name_steps(&mut names, &moves);
    let point = moved(&start, &moves, &t);
    let h = algebra.unknowns.iter().zip(&point).map(|(&y, value)| field.var(y) - value).collect();

    // u·f(Y) = Γ·E(T), and g = E − S·Λ.
    let (mut unit, mut lambda, mut g, mut pivots) = (field.one(), Vec::new(), Vec::new(), Vec::new());
    let mut shorthands = Shorthands::default();
    if gamma.width() > 0 {
        let values = match power.filter(|_| are_wanted(base, &algebra.unknowns, &system, &point)) {
            Some(power) => {
                let mut name = |number: usize, _: &Poly| Some(names.fresh(format!("K{}", number + 1)));
                let (old, steps) = (scratch(2, start.len()), moves.apply(&field.vars(&t)));
                let at = Move { unknowns: &algebra.unknowns, old: &old, start: &start, steps: &steps };
                let mut ledger = Ledger::new(base, &mut name);
                let values = ledger.values(&system, &at, power).expect("no name is refused");
                shorthands = ledger.shorthands;
                values.into_iter().map(|value| value.short).collect()
            }
            None => base.tidy_all(algebra.at(&point, None).apply_all(&system)),
        };
        let e;
        (unit, e) = quotient(base, &gamma, &values, power.is_none() || base.problem.prime.is_some())?;
        let s = free_syzygies(base, &gamma, &moves, &e, &shorthands, &t)?;
        lambda = (1..=s.width()).map(|i| names.fresh(format!("L{i}"))).collect();
        g = base.tidy_all(e.into_iter().zip(s.apply(&field.vars(&lambda))).map(|(e, syzygy)| e - syzygy));

        // The linear part of g is onto at the centre.
        let candidates = [t.as_slice(), &lambda].concat();
        let linear = shorthands.unfold_in_turn(&g, |m| {
            m.degree_in_first(base.problem.x_count()) == 0 && m.part(|var| base.is_unknown(var)).degree() <= 1
        });
        let (_, columns) = base.pivots(&Matrix::jacobian(field, &linear, &candidates));
        pivots = columns.into_iter().map(|j| candidates[j]).collect();
    }
    let multiplier = field.one();
    Ok((
        names,
        Direct {
            system,
            multiplier,
            moves,
            unit,
            gamma,
            t,
            pivots,
            lambda,
            h,
            g,
            shorthands,
            parameter,
            deductions,
            forced,
        },
    ))
}
