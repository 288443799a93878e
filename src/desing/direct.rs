//! The direct method, for I = (f) near the point: Tougeron's argument, made to hold all nearby solutions.
//!
//! Let 𝔞·Aʳ ⊂ Im J₀, with J₀ = ∂f/∂Y(ȳ), and let Γ generate 𝔞·Im J₀ minimally. For Y = ȳ + Σ aⱼTⱼ all of
//! f(Y) lies in the span of Γ: f(Y) = Γ·E(T). So f(Y) = 0 says that E(T) is a syzygy S·Λ of Γ, and g = E − SΛ.

use tracing::info;

use super::names::Names;
use super::{Built, Setting};
use crate::algebra::{Matrix, Poly, Segment, Var};
use crate::base::{Effort, Primary, Verdict};
use crate::error::{Result, fail};
use crate::smooth::{Direct, Proof};

pub(super) struct DirectPlan {
    system: Vec<Poly>,
    multiplier: Poly,
    /// Minimal generators of 𝔞, the annihilator of coker J₀.
    ideal: Vec<Poly>,
    /// Generators of 𝔠 = 𝔪𝔞.
    pub congruence: Vec<Poly>,
    pub least: u32,
}

impl Setting<'_> {
    /// `None` where I is no complete intersection at the point, or coker J₀ does not have finite length.
    pub(super) fn direct_plan(&self) -> Result<Option<DirectPlan>> {
        let base = self.base;
        let mut generators = (self.equations.clone(), base.field.one());
        let has_its_height = |system: &[Poly]| -> Result<bool> {
            Ok(base.dimension == 0 || self.polynomials.is_complete_intersection(system)?)
        };
        if base.dimension == 0 || !has_its_height(&generators.0)? {
            generators = self.local_generators()?;
        }
        let (system, multiplier) = generators;
        // A component elsewhere can hide that f has its height at the point. The minors at ȳ then tell.
        if !has_its_height(&system)? {
            let minors = self.minors(system.clone(), std::slice::from_ref(&multiplier));
            if !matches!(minors.delta(self, self.glance())?, Verdict::Primary(_)) {
                return Ok(None);
            }
        }
        let jacobian = self.jacobian(&system);
        let at_point = |cut| {
            let mut at = self.at(&self.point, cut);
            jacobian.map(|entry| at.apply(entry))
        };
        let Verdict::Primary(Primary { basis, power }) = base.annihilator(at_point, (self.unknowns.len() + 1).saturating_sub(system.len()), Effort::Decide)? else {
            return Ok(None);
        };
        let ideal = base.minimal(&base.ring.ideal(&basis))?.0.entries().to_vec();
        let congruence = base.times_maximal(&ideal);
        let least = base.leads(&congruence)?.power().unwrap_or(power + 1);
        info!("the direct method has 𝔞 = {}, and needs precision {least}", base.show_ideal(&ideal));
        Ok(Some(DirectPlan { system, multiplier, ideal, congruence, least }))
    }

    /// Γ and its syzygies S.
    fn image(&self, columns: &Matrix, least: u32) -> Result<(Matrix, Matrix)> {
        let base = self.base;
        // The module holds 𝔞²Aʳ, so a power of 𝔪 below 2·`least`.
        let basis = base.capped_basis(columns, 2 * least)?;
        base.minimal(&Matrix::from_columns(base.field, columns.height(), &basis.short_elements(base)))
    }

    /// Carries out a plan that the precision allows.
    pub(super) fn direct(&self, plan: DirectPlan) -> Result<Built> {
        let DirectPlan { system, multiplier, ideal, congruence, least } = plan;
        let (base, field) = (self.base, self.base.field);
        let (n, r, k) = (self.unknowns.len(), system.len(), ideal.len());
        let (start, values) = self.shortest_point(&system, &congruence, least)?;
        let mut segment = Segment::new(&self.unknowns, &start, &field.vars(&self.unknowns));
        let jacobian = self.jacobian(&system).map(|entry| base.tidy(segment.at_start(entry)));
        let linear =
            Matrix::from_fn(field, r, n * k, |i, j| base.tidy(&jacobian[(i, j / k)] * &ideal[j % k]));
        let (gamma, syzygies) = self.image(&linear, least)?;

        let constant = Matrix::from_columns(field, r, &[values]);
        let deeper = base
            .problem
            .x
            .iter()
            .fold(Matrix::zero(field, r, 0), |all, &x| all.beside(&gamma.scale(&field.var(x))));
        if base.ring.members(&deeper, &constant.map(|entry| entry.truncate(base.problem.cut(2 * least))))?
            != [true]
        {
            fail!(
                NotASolution,
                "no true solution is congruent to the given one modulo 𝔠 = {}: for that f(ȳ) = {} would have to lie in \
                 𝔠·Im(∂f/∂Y(ȳ)). The given terms solve the equations to their precision, but cannot be continued",
                base.show_ideal(&congruence),
                base.show_ideal(constant.entries())
            );
        }

        // f(Y) = f(ȳ) + J₀V + VᵀRV with V = Σ aⱼTⱼ. Write f(ȳ), each aⱼJ₀eₐ and each aᵢaⱼe_c in terms of Γ.
        let pair = |i: usize, j: usize| i.max(j) * (i.max(j) + 1) / 2 + i.min(j);
        let products =
            (0..k).flat_map(|i| (0..=i).map(move |j| (i, j))).map(|(i, j)| base.tidy(&ideal[i] * &ideal[j]));
        let targets =
            products.fold(constant.beside(&linear), |all, product| all.beside(&Matrix::scalar(&product, r)));
        let (unit, quotients) = base.divide(&gamma, &targets)?;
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
        let g = base
            .tidy_all(e.into_iter().zip(syzygies.apply(&field.vars(&lambda))).map(|(e, syzygy)| e - syzygy));

        let (_, columns) = base.pivots(&quotients.select_columns(&(1..=n * k).collect::<Vec<_>>()));
        if columns.len() != g.len() {
            fail!(Singular, "the generators found for 𝔞·Im(∂f/∂Y(ȳ)) are not minimal");
        }
        let shift = |a: usize| field.dot(&ideal, &field.vars(&t[a * k..][..k]));
        let h = (0..n).map(|a| field.var(self.unknowns[a]) - &start[a] - shift(a)).collect();
        let pivots = columns.into_iter().map(|j| t[j]).collect();
        let proof = Proof::Direct(Direct { system, multiplier, ideal, unit, gamma, t, pivots, lambda, h, g });
        Ok(Built { names, start, congruence, least, proof })
    }
}
