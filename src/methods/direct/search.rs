//! The search for a system f and moves W that satisfy the hypotheses of the direct method.

use super::data::{Deduction, cancels};
use super::deduce::Deducer;
use super::image::{Image, jacobian_jets, least_power, linear_jets};
use super::rows::{Combination, choose};
use super::step::{Choice, step_variables};
use super::syzygies::{ALL, Syzygies};
use crate::choices::Choices;
use crate::error::Result;
use crate::kernel::algebra::{Echelon, Matrix, Monomial, Numbering, Poly, Scalar};
use crate::kernel::base::{Base, Sparse};
use crate::kernel::certificate::rules::class::moved;
use crate::methods::common::jet::{Jet, SOLUTION_ORDER};
use crate::methods::common::task::{briefly, horizon};

/// The order in which the rank of the Jacobian is looked at first. It then doubles.
pub(crate) const FIRST_ORDER: u32 = 4;
/// The horizon of the orders that are looked at past the given terms, on a curve and off curves.
const FAR_ORDERS: (u32, u32) = (512, 48);
/// Off curves, moves by a power of 𝔪 with more variables T than this are not wanted in a C.
const MOVES: usize = 400;
/// The horizon of the powers of 𝔪 that are tried for the deductions, past four times that which f needs.
const DEDUCTION_ORDERS: u32 = 64;

/// f, as combinations of positions among the equations of the problem.
#[derive(Clone, PartialEq)]
pub(crate) struct System {
    combinations: Vec<Combination>,
    pub polys: Vec<Poly>,
}

/// Moves that fit a system, with the deductions for the other equations.
pub(crate) struct Fit {
    pub system: System,
    pub start: Vec<Poly>,
    pub moves: Matrix,
    pub image: Image,
    deductions: Vec<Deduction>,
}

pub(crate) struct Search<'a> {
    pub jet: &'a Jet<'a>,
    /// The positions of equations that are a basis of their span over k.
    pub positions: Vec<usize>,
    pub syzygies: Syzygies<'a>,
    /// The syzygies are taken up to this level.
    pub level: usize,
    /// d: on a curve a parameter, and else 1.
    parameter: Poly,
    /// The order to which ȳ is known, or is a solution.
    pub reach: u32,
    /// Why a failure may not be for lack of terms.
    pub doubt: Option<&'static str>,
}

/// The least number in `low..=high` that `test` accepts, given that it accepts `high` with the answer `found`.
/// The one below `high` is tried first, as it mostly fails.
pub(crate) fn descend<T>(
    mut low: u32,
    (mut high, mut found): (u32, T),
    mut test: impl FnMut(u32) -> Result<Option<T>>,
) -> Result<(u32, T)> {
    let mut next = high.saturating_sub(1);
    while low < high {
        match test(next)? {
            Some(better) => (high, found) = (next, better),
            None => low = next + 1,
        }
        next = low.midpoint(high);
    }
    Ok((high, found))
}

/// A short element of a curve A that is not 0 on any branch, and holds a low power of 𝔪.
fn parameter(base: &Base) -> Result<Poly> {
    let (field, mut choices) = (base.field, Choices::default());
    if let Some(x) = base.uniformiser() {
        return Ok(x);
    }
    let (mut candidates, mut best) = (base.maximal_power(1), None);
    candidates.push(field.sum(candidates.clone()));
    for size in 1_u64.. {
        base.session.checkpoint()?;
        for candidate in candidates.into_iter().filter(|candidate| !candidate.is_zero()) {
            let power = base.leads(std::slice::from_ref(&candidate))?.power();
            best = best.into_iter().chain(power.map(|power| (power, candidate))).min_by_key(|pair| pair.0);
        }
        if let Some((_, parameter)) = best {
            return Ok(parameter);
        }
        candidates = (0..4)
            .map(|_| choices.combination(field, &base.maximal_power(size.div_ceil(3) as u32), size))
            .collect();
    }
    unreachable!("some form of high degree vanishes on no branch")
}

impl<'a> Search<'a> {
    pub fn new(jet: &'a Jet<'a>) -> Result<Self> {
        let (base, equations) = (jet.base, &jet.base.problem.equations);
        // An order that depends on the equations alone puts those of one chart of the variety first.
        let monomials = |&i: &usize| {
            let in_y = equations[i].terms().iter().map(|term| term.0.part(|var| base.is_unknown(var)));
            let mut vars: Vec<Vec<_>> = in_y.filter(|m| !m.is_one()).map(|m| m.powers().to_vec()).collect();
            vars.sort();
            vars.truncate(1);
            vars
        };
        let (mut echelon, mut numbering) = (Echelon::new(base.field, &[]), Numbering::default());
        let mut positions: Vec<usize> = (0..equations.len()).collect();
        positions.retain(|&i| echelon.insert(numbering.row(&base.normal_form(equations[i].clone()))).is_ok());
        positions.sort_by_cached_key(monomials);
        let parameter = if base.dimension == 1 { parameter(base)? } else { base.field.one() };
        let syzygies = Syzygies::new(jet.algebra, positions.clone());
        Ok(Self { jet, positions, syzygies, level: 0, parameter, reach: jet.reach(), doubt: None })
    }

    /// The system of these equations.
    pub fn system_of(&self, positions: &[usize]) -> System {
        self.system(positions.iter().map(|&i| vec![(i, 1)]).collect())
    }

    fn system(&self, mut combinations: Vec<Combination>) -> System {
        let (field, equations) = (self.jet.base.field, &self.jet.base.problem.equations);
        if combinations.iter().all(|combination| combination.len() == 1) {
            combinations.sort();
        }
        let poly = |combination: &Combination| {
            field.sum(combination.iter().map(|&(i, c)| &equations[i] * field.int(c)))
        };
        System { polys: combinations.iter().map(poly).collect(), combinations }
    }

    fn jacobian(&self) -> Matrix {
        let equations = &self.jet.base.problem.equations;
        self.jet.algebra.jacobian(&self.positions.iter().map(|&i| equations[i].clone()).collect::<Vec<_>>())
    }

    /// On a curve, the rows of `matrix` that are independent modulo 𝔪^`order`. It has a row for each position.
    fn rows(&mut self, matrix: &Matrix, order: u32) -> Result<Vec<Combination>> {
        let mut rows = choose(self.jet.base, matrix, order)?;
        if rows.is_uneven {
            self.doubt =
                Some("no system was found whose Jacobian has full rank on every branch of the curve");
        }
        rows.chosen.iter_mut().flatten().for_each(|term| term.0 = self.positions[term.0]);
        Ok(rows.chosen)
    }

    /// The highest order that a Taylor coefficient can have where the points have terms up to `degree`.
    pub fn far(&self, degree: u32) -> u32 {
        let (base, cut) = (self.jet.base, self.jet.base.cut(0));
        let order = |term: &(Monomial, Scalar)| {
            cut.last_order_of(term)
                + term.0.part(|var| base.is_unknown(var)).degree() * u64::from(degree.max(1))
        };
        let all = self.jet.algebra.equations.iter().flat_map(Poly::terms).map(order);
        let relations = base.problem.base_relations.iter().map(Poly::degree).max().unwrap_or(1);
        let limit = horizon(base.session, if base.dimension > 1 { FAR_ORDERS.1 } else { FAR_ORDERS.0 });
        (all.max().unwrap_or(0) * relations + 1).min(limit.max(2 * degree + 2).into()) as u32
    }

    /// `syzygy`, with the equation that a combination starts with replaced by the member of f.
    fn in_terms_of(&self, system: &System, syzygy: &Sparse) -> Sparse {
        let (field, l) = (self.jet.base.field, self.jet.base.problem.equations.len());
        let mut entries: std::collections::BTreeMap<usize, Poly> = syzygy.iter().cloned().collect();
        for (member, combination) in system.combinations.iter().enumerate().filter(|(_, c)| c.len() > 1) {
            let Some(entry) = entries.remove(&combination[0].0) else { continue };
            for &(other, c) in &combination[1..] {
                let sum = entries.entry(other).or_insert_with(|| field.zero());
                *sum = &*sum - &entry * field.int(c);
            }
            entries.insert(l + member, entry);
        }
        entries.into_iter().filter(|entry| !entry.1.is_zero()).collect()
    }

    /// Deductions for the equations outside `system`, where the moves hold 𝔪^`power`.
    fn deduce(
        &mut self,
        system: &System,
        start: &[Poly],
        moves: &Matrix,
        power: u32,
    ) -> Result<Option<Vec<Deduction>>> {
        let (algebra, base) = (self.jet.algebra, self.jet.base);
        let is_open = |i: &usize| system.combinations.iter().all(|combination| combination[0].0 != *i);
        let open: Vec<usize> = self.positions.iter().copied().filter(is_open).collect();
        if open.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let point = moved(start, moves, &step_variables(base, moves));
        let exponent = if base.dimension == 1 { power } else { 0 };
        let rewritten: Option<Vec<Sparse>> = match system.combinations.iter().any(|c| c.len() > 1) {
            true => Some(
                self.syzygies.at(self.level)?.to_vec().iter().map(|z| self.in_terms_of(system, z)).collect(),
            ),
            false => None,
        };
        let syzygies = match &rewritten {
            Some(syzygies) => syzygies,
            None => self.syzygies.at(self.level)?,
        };
        let Some(deductions) =
            Deducer::new(algebra, start, &point, &self.parameter, exponent).deduce(&open, syzygies)?
        else {
            return Ok(None);
        };
        Ok(cancels(base, &self.parameter, &deductions, moves, &algebra.unknowns, start)?
            .then_some(deductions))
    }

    /// The fit of moves that hold 𝔪^`power`, if there is one whose M holds 𝔪^`limit`.
    pub fn fit(
        &mut self,
        system: &System,
        start: &[Poly],
        moves: &Matrix,
        power: u32,
        limit: u32,
    ) -> Result<Option<Fit>> {
        let Some(image) = Image::of(self.jet.algebra, &system.polys, start, moves, limit)? else {
            return Ok(None);
        };
        let deductions = self.deduce(system, start, moves, power)?;
        let (system, start, moves) = (system.clone(), start.to_vec(), moves.clone());
        Ok(deductions.map(|deductions| Fit { system, start, moves, image, deductions }))
    }

    /// W = 𝔪^`k`·Id, unless it has too many columns.
    pub fn power_moves(&self, k: u32) -> Option<Matrix> {
        let (base, n) = (self.jet.base, self.jet.point.len());
        let is_few = |degree| n * base.monomials(degree).len() <= MOVES.max(4 * n);
        (base.dimension < 2 || (0..=k).all(is_few))
            .then(|| Matrix::repeated_row(base.field, &base.maximal_power(k), n))
    }

    /// The fit of W = 𝔪^`k`·Id, where 𝔪^`a` kills the cokernel of J₀.
    pub fn fit_power(&mut self, system: &System, k: u32, a: u32) -> Result<Option<Fit>> {
        let Some(moves) = self.power_moves(k) else { return Ok(None) };
        self.fit(system, &self.jet.truncated(k + 1), &moves, k, k + a)
    }

    /// The least a ≤ `limit` for which 𝔪^a kills the cokernel of J₀.
    pub fn annihilating_power(&self, system: &System, limit: u32) -> Result<Option<u32>> {
        let (algebra, jacobian) = (self.jet.algebra, self.jet.algebra.jacobian(&system.polys));
        if system.polys.is_empty() {
            return Ok(Some(0));
        }
        least_power(algebra.base, limit, |order| jacobian_jets(algebra, &jacobian, &self.jet.point, order))
    }

    /// On a curve, the least power of 𝔪 below 𝔪^reach that fits `system`.
    fn least_fit(&mut self, system: &System) -> Result<Option<(u32, Fit)>> {
        let last = self.reach - 1;
        let Some(a) = self.annihilating_power(system, last)? else { return Ok(None) };
        let (mut low, mut k) = (0, a);
        loop {
            if let Some(fit) = self.fit_power(system, k, a)? {
                return descend(low, (k, fit), |k| self.fit_power(system, k, a)).map(Some);
            }
            if k >= last.min(4 * a + horizon(self.jet.base.session, DEDUCTION_ORDERS)) {
                return Ok(None);
            }
            (low, k) = (k + 1, last.min(k + 1 + (k - a)));
        }
    }

    /// On a curve, the system that shows modulo 𝔪^`order`.
    fn visible_system(&mut self, jacobian: &Matrix, order: u32) -> Result<System> {
        if self.positions.len() == 1 && self.jet.base.uniformiser().is_some() {
            return Ok(self.system_of(&self.positions));
        }
        let rows = self.rows(&jacobian_jets(self.jet.algebra, jacobian, &self.jet.point, order), order)?;
        Ok(self.system(rows))
    }

    /// On a curve, the rank of the Jacobian modulo the terms that are known.
    pub fn visible_rank(&mut self) -> Result<usize> {
        let (jacobian, order) = (self.jacobian(), self.reach.min(SOLUTION_ORDER));
        Ok(self.rows(&jacobian_jets(self.jet.algebra, &jacobian, &self.jet.point, order), order)?.len())
    }

    /// On a curve: the system that the given terms show, with the least power of 𝔪 that fits it. The order and the
    /// level of the syzygies rise in turn, so that neither is taken further than the problem needs.
    fn on_visible_rank(&mut self) -> Result<Option<(u32, Fit)>> {
        let (base, jacobian) = (self.jet.base, self.jacobian());
        let (l, n) = (self.positions.len(), self.jet.point.len());
        // Past the order in which A reaches its multiplicity, an error in the last known order gains too little.
        let count = |order| base.monomials(order).len();
        let multiplicity = count(self.reach);
        let last = self.reach + (0..self.reach).find(|&order| count(order) >= multiplicity).unwrap_or(0);
        let mut order = last.min(FIRST_ORDER);
        let mut system = self.visible_system(&jacobian, order)?;
        // A complete intersection needs no syzygies, which can be dear for it.
        briefly(base.session, || {
            while system.polys.len() < l && l <= n && order < last {
                let next = last.min(2 * order);
                (system, order) = (self.visible_system(&jacobian, next)?, next);
            }
            Ok(())
        })?;
        loop {
            let is_hopeless = system.polys.is_empty() && l > 0 && base.uniformiser().is_some();
            if !is_hopeless && let Some(found) = self.least_fit(&system)? {
                return Ok(Some(found));
            }
            if order < last {
                order = last.min(2 * order);
                let larger = self.visible_system(&jacobian, order)?;
                if std::mem::replace(&mut system, larger).polys.len() < system.polys.len() {
                    continue;
                }
            }
            // High syzygies can take very long. They are asked for where no further rank shows in many orders.
            let a = self.annihilating_power(&system, self.reach / 2)?;
            let is_ample = order == last && !is_hopeless && a.is_some_and(|a| 2 * a + 2 < self.reach);
            let highest = match is_ample {
                _ if is_hopeless || system.polys.len() == l => 0,
                true => ALL,
                false => ALL - 1,
            };
            let (level, syzygies) = (self.level + 1, &mut self.syzygies);
            // Where terms may be lacking, they are the cheaper way on.
            let has_more = level <= highest.min(syzygies.last_level())
                && (is_ample
                    || level == 1
                    || briefly(base.session, || syzygies.at(level).map(drop))?.is_some());
            if has_more {
                self.level = level;
            } else if order == last {
                if is_ample && (self.level < ALL || base.uniformiser().is_none()) {
                    self.doubt
                        .get_or_insert("the syzygies that were found do not make the other equations vanish");
                }
                return Ok(None);
            }
        }
    }

    /// On a curve, the least power of 𝔪 below 𝔪^reach that fits some system.
    pub fn on_curve(&mut self) -> Result<Option<(u32, Fit)>> {
        if let Some(found) = self.on_visible_rank()? {
            return Ok(Some(found));
        }
        // The rank may lie beyond the given terms, and the moves of the last of them fit all the same.
        let k = self.reach - 1;
        let Some(moves) = self.power_moves(k) else { return Ok(None) };
        let Some(fit) = self.settle(&self.jet.truncated(k + 1), &moves, k)? else { return Ok(None) };
        let (system, a) = (fit.system.clone(), fit.image.power);
        descend(0, (k, fit), |k| self.fit_power(&system, k, a)).map(Some)
    }

    /// On a curve: the fit of these moves, which hold 𝔪^`power`, with the largest system that they fit.
    pub fn settle(&mut self, start: &[Poly], moves: &Matrix, power: u32) -> Result<Option<Fit>> {
        let (algebra, far) = (self.jet.algebra, self.far(power + 1));
        if self.positions.len() == 1 {
            return self.fit(&self.system_of(&self.positions), start, moves, power, far);
        }
        let (jacobian, most) = (self.jacobian(), self.positions.len().min(start.len()));
        let mut order = far.min(2 * power + 3);
        let mut rows = self.rows(&linear_jets(algebra, &jacobian, start, moves, order), order)?;
        briefly(algebra.base.session, || {
            while rows.len() < most && order < far {
                let next = far.min(2 * order);
                (rows, order) =
                    (self.rows(&linear_jets(algebra, &jacobian, start, moves, next), next)?, next);
            }
            Ok(())
        })?;
        let without = |dropped: u32| self.system(rows[..rows.len() - dropped as usize].to_vec());
        let fits = |dropped| {
            Image::of(algebra, &without(dropped).polys, start, moves, order).map(|image| image.map(drop))
        };
        let count = rows.len() as u32;
        let dropped = if fits(0)?.is_some() { 0 } else { descend(1, (count, ()), fits)?.0 };
        if dropped == count {
            return Ok(None);
        }
        self.fit(&without(dropped), start, moves, power, order)
    }

    /// What the construction needs of `fit`.
    pub fn choice(&self, fit: Fit) -> Result<Choice> {
        let Fit { system, start, moves, image, deductions } = fit;
        let parameter =
            if deductions.is_empty() { self.jet.base.field.one() } else { self.parameter.clone() };
        Ok(Choice {
            start,
            moves,
            system: system.polys,
            image: image.generators(self.jet.base)?,
            power: Some(image.power),
            parameter,
            deductions,
        })
    }
}
