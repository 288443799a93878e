//! The choice of witnesses: the minors of one system where that will do, and homotopies otherwise.

use tracing::info;

use super::Setting;
use super::homotopies::HomotopyModule;
use super::minors::{has_few_minors, subsets};
use super::parameters::{self, Parameters};
use super::start::length;
use crate::algebra::{Poly, Truncation};
use crate::base::{Effort, Primary, Verdict};
use crate::error::{Result, fail};
use crate::smooth::Minor;

/// How many systems f ⊂ F are tried before the homotopies take over.
const SYSTEMS_TRIED: usize = 24;

/// Polynomials P with B_P smooth.
pub(super) enum Family {
    Minors { system: Vec<Poly>, minors: Vec<Minor> },
    Homotopies { module: HomotopyModule, witnesses: Vec<Poly> },
}

impl Family {
    /// Each P at `point`, modulo `cut` if there is one.
    pub fn values(&self, setting: &Setting, point: &[Poly], cut: Option<Truncation>) -> Vec<Poly> {
        let mut at = setting.at(point, cut);
        match self {
            Self::Homotopies { witnesses, .. } => at.apply_all(witnesses),
            Self::Minors { system, minors } => {
                let jacobian = setting.jacobian(system).map(|entry| at.apply(entry));
                let reduce = |poly: Poly| {
                    setting.base.tidy(cut.map_or_else(|| poly.clone(), |cut| poly.truncate(cut)))
                };
                let same_columns = minors.chunk_by(|a, b| a.columns == b.columns);
                let mut values = Vec::new();
                for group in same_columns {
                    let minor = jacobian.select_columns(&group[0].columns).determinant(&reduce);
                    values.extend(group.iter().map(|term| minor.times(&at.apply(&term.multiplier), cut)));
                }
                values
            }
        }
    }

    /// δ = (P(ȳ)).
    pub fn delta(&self, setting: &Setting, effort: Effort) -> Result<Verdict> {
        let row = |cut| self.values(setting, &setting.point, cut);
        let height = match self {
            // The bound of Eagon and Northcott, for all the maximal minors.
            Self::Minors { system, minors } if minors.iter().all(|term| term.multiplier.is_one()) => {
                (setting.unknowns.len() + 1).saturating_sub(system.len())
            }
            _ => usize::MAX,
        };
        setting.base.primary(row, height, effort)
    }
}

pub(super) struct Plan {
    pub family: Family,
    pub parameters: Parameters,
}

/// Keeps the plan of least precision among those offered.
struct Planner<'a> {
    setting: &'a Setting<'a>,
    /// Whether to go on after a plan that the precision allows.
    exhaustive: bool,
    best: Option<Plan>,
    settled: bool,
}

impl Planner<'_> {
    /// Returns the dimension of the bad locus where that was found to be positive.
    fn offer(&mut self, family: Family, effort: Effort) -> Result<Option<usize>> {
        let base = self.setting.base;
        let delta = match family.delta(self.setting, effort)? {
            Verdict::Primary(delta) => delta,
            Verdict::Dimension(dimension) => return Ok(Some(dimension)),
            Verdict::Unknown => return Ok(None),
        };
        let parameters = self.parameters(&delta)?;
        let source = match &family {
            Family::Minors { system, .. } => format!("the minors of f = {}", base.show_ideal(system)),
            Family::Homotopies { .. } => "the homotopies".into(),
        };
        let (d, least) = (base.show_ideal(&parameters.d), parameters.least);
        info!("{source} give δ = {}, d = {d}, and need precision {least}", base.show_ideal(&delta.basis));
        let fits = !self.exhaustive && self.setting.solves_modulo(&parameters.moduli, least)?;
        let is_better = self.best.as_ref().is_none_or(|best| least < best.parameters.least);
        if (fits && !self.settled) || (is_better && fits == self.settled) {
            self.best = Some(Plan { family, parameters });
        }
        self.settled |= fits;
        Ok(None)
    }

    /// The parameters of least order. Where those are long, powers of variables are taken instead if the precision
    /// allows: dividing by them needs no units, and the answer is far shorter.
    fn parameters(&self, delta: &Primary) -> Result<Parameters> {
        let base = self.setting.base;
        let d = parameters::of_least_order(base, delta)?;
        if !self.exhaustive && d.iter().any(|d| d.len() > 1) {
            let powers = parameters::powers(base, delta)?;
            if length(&powers) < length(&d) {
                let short = Parameters::new(base, powers)?;
                if self.setting.solves_modulo(&short.moduli, short.least)? {
                    return Ok(short);
                }
            }
        }
        Parameters::new(base, d)
    }

    fn offer_system(&mut self, system: Vec<Poly>, effort: Effort) -> Result<()> {
        let setting = self.setting;
        let mut multipliers = setting.multipliers(&system)?;
        if let Some(unit) = multipliers.iter().find(|n| !setting.at_centre(n).is_zero()) {
            multipliers = vec![unit.clone()];
        } else {
            // Most systems fail here, where it is cheap to see: the other components of (f) meet the solution.
            let row = |cut| setting.at(&setting.point, cut).apply_all(&multipliers);
            if !matches!(setting.base.primary(row, usize::MAX, effort)?, Verdict::Primary(_)) {
                return Ok(());
            }
        }
        self.offer(setting.minors(system, &multipliers), effort).map(drop)
    }

    /// Offers a family whose radical is H_{B/A}, and refuses if its value is not primary.
    fn conclude(&mut self, family: Family, effort: Effort) -> Result<()> {
        if let Some(dimension) = self.offer(family, effort)? {
            fail!(
                SmallSmoothLocus,
                "the solution meets the non-smooth locus of B in dimension {dimension}, but the theorem allows only \
                 the closed point: H_{{B/A}} at the solution is not primary to the maximal ideal. Terms beyond those \
                 given can shrink that locus; otherwise no precision helps"
            );
        }
        Ok(())
    }
}

impl Setting<'_> {
    /// Each of `multipliers` times each promising minor of `system`.
    pub(super) fn minors(&self, system: Vec<Poly>, multipliers: &[Poly]) -> Family {
        let columns = self.promising_minors(&system);
        let terms = columns
            .iter()
            .flat_map(|c| multipliers.iter().map(|n| Minor { multiplier: n.clone(), columns: c.clone() }));
        Family::Minors { minors: terms.collect(), system }
    }

    /// A plan that the precision allows, with one system if there is such a plan; else the plan of least
    /// precision. With `exhaustive` it is always the latter. B must not be smooth at the point, and m > 0.
    pub(super) fn plan(&self, exhaustive: bool) -> Result<Plan> {
        let mut planner = Planner { setting: self, exhaustive, best: None, settled: false };
        let (l, n) = (self.equations.len(), self.unknowns.len());
        let glance = self.glance();
        if l <= n {
            planner.offer_system(self.equations.clone(), glance)?;
        }
        if !planner.settled
            && l <= n
            && self.base.is_complete_intersection()
            && self.polynomials.is_complete_intersection(&self.equations)?
        {
            // F is a regular sequence, so its minors cut out the non-smooth locus.
            let one = [self.base.field.one()];
            if planner.best.is_none() && has_few_minors(n, l) {
                planner.conclude(self.minors(self.equations.clone(), &one), Effort::Decide)?;
            } else if planner.best.is_none() {
                planner.offer(self.minors(self.equations.clone(), &one), Effort::Glance(u32::MAX))?;
            }
            planner.settled = planner.best.is_some();
        }
        if !planner.settled && !exhaustive {
            let codimension = self.polynomials.codimension(&self.equations)?;
            let systems = (codimension..l.min(n + 1)).flat_map(|r| subsets(l, r, SYSTEMS_TRIED));
            for subset in systems.take(SYSTEMS_TRIED) {
                planner.offer_system(subset.iter().map(|&i| self.equations[i].clone()).collect(), glance)?;
            }
        }
        if !planner.settled {
            let module = HomotopyModule::new(self)?;
            let witnesses = module.ideal(self)?;
            let effort = if planner.best.is_some() { glance } else { Effort::Decide };
            planner.conclude(Family::Homotopies { module, witnesses }, effort)?;
        }
        let Some(plan) = planner.best else {
            fail!(Singular, "two standard bases of H_{{B/A}} at the solution disagree")
        };
        Ok(plan)
    }
}
