//! The direct method, for I = (f) near the point: Tougeron's argument, made to hold all nearby solutions.
//!
//! Let 𝔞·Aʳ ⊂ Im J₀, with J₀ = ∂f/∂Y(ȳ), and let Γ generate 𝔞·Im J₀. For Y = ȳ + Σ aⱼTⱼ all of
//! f(Y) lies in the span of Γ: f(Y) = Γ·E(T). So f(Y) = 0 says that E(T) is a syzygy S·Λ of Γ, and g = E − SΛ.

use tracing::info;

use super::built::Built;
use super::jet::Jet;
use super::names::Names;
use super::plan::{Columns, Family, Obstacle, Outcome, Task, local_generators, shortest_point};
use crate::algebra::{Matrix, Poly, Segment, Var};
use crate::base::{Effort, Verdict};
use crate::error::{Result, fail};
use crate::singular::Ring;
use crate::smooth::{Direct, Proof};

struct DirectPlan {
    system: Vec<Poly>,
    multiplier: Poly,
    /// Minimal generators of 𝔞.
    ideal: Vec<Poly>,
    /// Generators of 𝔠 = 𝔪𝔞.
    congruence: Vec<Poly>,
    least: u32,
}

/// The strategy.
pub(super) fn attempt(task: &Task) -> Result<Outcome<Built>> {
    let Some(plan) = direct_plan(task.jet)? else {
        return Ok(Outcome::does_not_apply(
            "it needs generators f of I at the point for which the cokernel of ∂f/∂Y(ȳ) has finite length, and the \
             given terms show none",
        ));
    };
    match task.shortfall("the direct method", &plan.congruence, plan.least)? {
        Some(obstacle) => Ok(Outcome::Impossible(obstacle)),
        None => direct(task, plan),
    }
}

/// `None` where I is no complete intersection at the point, or coker J₀ does not have finite length.
fn direct_plan(jet: &Jet) -> Result<Option<DirectPlan>> {
    let base = jet.base;
    let mut generators = (jet.algebra.equations.clone(), base.field.one());
    let has_its_height = |system: &[Poly]| -> Result<bool> {
        Ok(base.dimension == 0 || jet.algebra.polynomials.has_height_near_fibre(system)?)
    };
    if base.dimension == 0 || !has_its_height(&generators.0)? {
        generators = local_generators(jet)?;
    }
    let (system, multiplier) = generators;
    // A component elsewhere can hide that f has its height at the point. The minors at ȳ then tell.
    let effort = if has_its_height(&system)? { Effort::Decide } else { jet.glance() };
    let Some(generators) = annihilator(jet, &system, effort)? else { return Ok(None) };
    let ideal = base.minimal(&base.ring.ideal(&generators))?.entries().to_vec();
    let congruence = base.times_maximal(&ideal);
    let Some(least) = base.leads(&congruence)?.power() else { return Ok(None) };
    info!("the direct method has 𝔞 = {}, and needs precision {least}", base.show_ideal(&ideal));
    Ok(Some(DirectPlan { system, multiplier, ideal, congruence, least }))
}

/// An ideal 𝔞 that kills coker J₀ and holds the same powers of 𝔪 as the annihilator, if it holds any.
fn annihilator(jet: &Jet, system: &[Poly], effort: Effort) -> Result<Option<Vec<Poly>>> {
    let (base, jacobian) = (jet.base, jet.algebra.jacobian(system));
    let below = |order: u32| {
        let mut at = jet.algebra.at(&jet.point, Some(base.problem.cut(order)));
        base.monomial_annihilator(&jacobian.map(|entry| at.apply(entry)), order)
    };
    // The minors of a large system are dear, and their order is the sum of those that matter here.
    if system.len() > 1
        && let Some(ideal) = below(3)?
    {
        return Ok(Some(ideal));
    }
    let columns = Columns::all(jet.algebra, system).map_or_else(|| Columns::promising(jet, system), Ok)?;
    let Verdict::Primary(delta) =
        Family::of_minors(system, &columns, &[base.field.one()]).delta(jet, effort)?
    else {
        if !columns.are_all {
            fail!(GaveUp, "the minors are too many, and a sample of them shows no power of (x)");
        }
        return Ok(None);
    };
    if system.len() <= 1 {
        return Ok(Some(delta.basis));
    }
    let orders = (4..=delta.power).step_by(2).chain([delta.power + 1]);
    orders.map(below).find_map(Result::transpose).transpose()
}

/// Γ. It generates the module before localisation too, so that no division by it needs a unit:
/// it is minimal where that suffices, and else a Gröbner basis.
fn image(jet: &Jet, ring: &Ring, columns: &Matrix, least: u32) -> Result<Matrix> {
    let base = jet.base;
    // The module holds 𝔞²Aʳ, so 𝔪 to the power 2·`least`.
    let basis = ring.standard_basis(&base.capped(columns, 2 * least))?;
    let mut generators = basis.matrix().columns();
    generators.retain(|column| !column.iter().all(|entry| base.vanishes(entry)));
    let all = Matrix::from_columns(base.field, columns.height(), &generators);
    let minimal = base.minimal(&all)?;
    Ok(if minimal.width() == all.width() || !ring.members(&minimal, &all)?.contains(&false) {
        minimal
    } else {
        all
    })
}

/// Carries out a plan that the precision allows.
fn direct(task: &Task, plan: DirectPlan) -> Result<Outcome<Built>> {
    let jet = task.jet;
    let DirectPlan { system, multiplier, ideal, congruence, least } = plan;
    let (base, field) = (jet.base, jet.base.field);
    let (n, r, k) = (jet.algebra.unknowns.len(), system.len(), ideal.len());
    let (start, values) = shortest_point(task, &system, &congruence, least)?;
    let mut segment = Segment::new(&jet.algebra.unknowns, &start, &field.vars(&jet.algebra.unknowns));
    let jacobian = jet.algebra.jacobian(&system).map(|entry| base.tidy(segment.at_start(entry)));
    let linear = Matrix::from_fn(field, r, n * k, |i, j| base.tidy(&jacobian[(i, j / k)] * &ideal[j % k]));
    let ring = base.affine(base.problem.base_relations.clone());
    let gamma = image(jet, &ring, &linear, least)?;
    let syzygies = ring.syzygies(&gamma)?;

    let constant = Matrix::from_columns(field, r, &[values]);
    let deeper = base
        .problem
        .x
        .iter()
        .fold(Matrix::zero(field, r, 0), |all, &x| all.beside(&gamma.scale(&field.var(x))));
    if ring.members(&deeper, &constant)? != [true] {
        let reason = format!(
            "for that f(ȳ) = {} would have to lie in 𝔠·Im(∂f/∂Y(ȳ))",
            base.show_ideal(constant.entries())
        );
        return Ok(Outcome::Impossible(Obstacle::Problem(jet.has_no_solution(&congruence, &reason))));
    }

    // f(Y) = f(ȳ) + J₀V + VᵀRV with V = Σ aⱼTⱼ. Write f(ȳ), each aⱼJ₀eₐ and each aᵢaⱼe_c in terms of Γ.
    let pair = |i: usize, j: usize| i.max(j) * (i.max(j) + 1) / 2 + i.min(j);
    let products =
        (0..k).flat_map(|i| (0..=i).map(move |j| (i, j))).map(|(i, j)| base.tidy(&ideal[i] * &ideal[j]));
    let targets =
        products.fold(constant.beside(&linear), |all, product| all.beside(&Matrix::scalar(&product, r)));
    let (unit, quotients) = base.common_unit(&ring.lift(&gamma, &targets)?, gamma.width());
    let mut names = Names::new(base.problem);
    let t: Vec<Var> = (0..n * k).map(|j| names.fresh(format!("T{}_{}", j / k + 1, j % k + 1))).collect();
    let lambda: Vec<Var> = (1..=syzygies.width()).map(|i| names.fresh(format!("L{i}"))).collect();
    let mut factors = vec![vec![field.one()]];
    factors.extend(t.iter().map(|&var| vec![field.var(var)]));
    factors.resize(targets.width(), Vec::new());
    for (c, f) in system.iter().enumerate() {
        let curvature = segment.curvature(f);
        for (a, b) in (0..n * n).map(|at| (at / n, at % n)).filter(|&at| !curvature[at].is_zero()) {
            for (i, j) in (0..k * k).map(|at| (at / k, at % k)) {
                factors[1 + n * k + pair(i, j) * r + c]
                    .push(field.var(t[a * k + i]) * field.var(t[b * k + j]) * &curvature[(a, b)]);
            }
        }
    }
    let e = quotients.apply(&factors.into_iter().map(|terms| field.sum(terms)).collect::<Vec<_>>());
    let g =
        base.tidy_all(e.into_iter().zip(syzygies.apply(&field.vars(&lambda))).map(|(e, syzygy)| e - syzygy));

    let candidates = [t.as_slice(), &lambda].concat();
    let linear_part = quotients.select_columns(&(1..=n * k).collect::<Vec<_>>()).beside(&syzygies);
    let (_, columns) = base.pivots(&linear_part);
    let shift = |a: usize| field.dot(&ideal, &field.vars(&t[a * k..][..k]));
    let h = (0..n).map(|a| field.var(jet.algebra.unknowns[a]) - &start[a] - shift(a)).collect();
    let pivots = columns.into_iter().map(|j| candidates[j]).collect();
    let proof = Proof::Direct(Direct { system, multiplier, ideal, unit, gamma, t, pivots, lambda, h, g });
    Ok(Outcome::Found(Built { names, start, congruence, least, proof }))
}
