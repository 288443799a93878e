//! Off curves: a system f that generates I at the point, and the ideal 𝔞 of moves for it.

use super::image::jacobian_jets;
use super::search::{FIRST_ORDER, Fit, Search, System, descend};
use super::syzygies::{ALL, Syzygies};
use crate::error::Result;
use crate::kernel::algebra::{Column, Matrix, Poly, Row};
use crate::methods::common::outcome::Outcome;
use crate::methods::common::primary::{Effort, Verdict};
use crate::methods::common::task::briefly;
use crate::methods::recursion::start::plainly_inside;

/// A fit with W = 𝔞·Id, and 𝔠 = 𝔪𝔞 ⊃ 𝔪^`least`.
pub(crate) struct Scalar {
    pub fit: Fit,
    pub congruence: Vec<Poly>,
    pub least: u32,
}

impl Search<'_> {
    /// The fit of W = 𝔪^`k`·Id as a [`Scalar`].
    pub fn of_power(&self, (k, fit): (u32, Fit)) -> Result<Scalar> {
        let base = self.jet.base;
        let congruence = base.maximal_power(k + 1);
        let least = if congruence.is_empty() { base.staircase.power().unwrap_or(k + 1) } else { k + 1 };
        Ok(Scalar { fit, congruence, least })
    }

    /// The positions that are left once each syzygy with a unit entry has removed an equation. Long ones go first.
    fn without_idle(&mut self) -> Result<Vec<usize>> {
        let (jet, mut kept) = (self.jet, self.positions.clone());
        let equations = &jet.base.problem.equations;
        kept.sort_by_key(|&i| std::cmp::Reverse((equations[i].degree(), equations[i].len(), i)));
        let column =
            |i: usize| kept.iter().position(|&known| known == i).expect("it is a position") as Column;
        let mut echelon = jet.base.echelon();
        let mut at = jet.algebra.at(&jet.point, Some(jet.base.cut(1)));
        for syzygy in self.syzygies.at(self.level)? {
            let values = syzygy.iter().map(|(i, entry)| (column(*i), jet.base.at_origin(&at.apply(entry))));
            let _ = echelon.insert(Row::new(values));
        }
        Ok(self.positions.iter().copied().filter(|&i| !echelon.has_lead(column(i))).collect())
    }

    /// Whether these equations have a syzygy that is not 0 at any solution with the given terms.
    fn are_dependent(&mut self, positions: &[usize]) -> Result<bool> {
        let (jet, mut own) = (self.jet, Syzygies::new(self.jet.algebra, positions.to_vec()));
        let syzygies = if positions == self.positions { &mut self.syzygies } else { &mut own };
        let mut at = jet.algebra.at(&jet.point, Some(jet.base.cut(self.reach)));
        let mut entries = syzygies.at(self.level)?.iter().flatten();
        Ok(entries.any(|(_, entry)| !jet.base.jet(&at.apply(entry), self.reach).is_zero()))
    }

    /// Forms of one degree that are independent over k generate minimally at the origin.
    fn is_plainly_minimal(&self) -> bool {
        let (jet, equations) = (self.jet, &self.jet.algebra.equations);
        let mut degrees = equations.iter().flat_map(Poly::terms).map(|term| term.0.degree());
        jet.base.problem.base_relations.is_empty()
            && !equations
                .iter()
                .any(|f| f.involves(|var| var >= jet.base.problem.x_count() && !jet.base.is_unknown(var)))
            && jet.point.iter().all(|y| jet.base.at_origin(y).is_zero())
            && degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// Generators of 𝔞: an ideal that kills coker J₀, and holds the same powers of 𝔪 as the annihilator.
    fn annihilator(&self, system: &System) -> Result<Option<(Vec<Poly>, u32)>> {
        let (jet, base, jacobian) = (self.jet, self.jet.base, self.jet.algebra.jacobian(&system.polys));
        if system.polys.len() == 1 {
            let row = |cut| jet.algebra.at(&jet.point, cut).apply_all(jacobian.entries());
            let Verdict::Primary(ideal) = base.primary(row, jacobian.width(), Effort::Decide)? else {
                return Ok(None);
            };
            return Ok(Some((ideal.basis, ideal.power)));
        }
        // Past the given terms a power is only wanted to name a precision, which is not worth a long standard basis.
        let far = self.far(self.reach);
        let near = if base.dimension > 2 {
            far.min(self.reach.max(base.linear_reach(&jacobian).saturating_sub(1)))
        } else {
            far
        };
        let mut power = self.annihilating_power(system, near)?;
        if power.is_none() && near < far {
            power = briefly(base.session, || self.annihilating_power(system, far))?.flatten();
        }
        let Some(a) = power else { return Ok(None) };
        if a == 0 {
            return Ok(Some((vec![base.field.one()], 0)));
        }
        let jets = jacobian_jets(jet.algebra, &jacobian, &jet.point, a + 1);
        Ok(base.monomial_annihilator(&jets, a + 1)?.map(|ideal| (ideal, a)))
    }

    /// W = 𝔞·Id, or a lower power of 𝔪 where that fits and needs fewer terms. Over a prime 𝔞 is a power of 𝔪.
    fn least_scalar(&mut self, system: &System) -> Result<Option<Scalar>> {
        let base = self.jet.base;
        if base.problem.prime.is_some() {
            let Some(a) = self.annihilating_power(system, self.far(self.reach))? else { return Ok(None) };
            let Some(fit) = self.fit_power(system, a, a)? else { return Ok(None) };
            let found = descend(0, (a, fit), |k| self.fit_power(system, k, a))?;
            return self.of_power(found).map(Some);
        }
        let Some((generators, a)) = self.annihilator(system)? else { return Ok(None) };
        let (ideal, Some(least)) = base.minimal_generators(&generators, a)? else { return Ok(None) };
        let congruence = base.times_maximal(&ideal);
        if let Some(k) = (0..least.saturating_sub(1)).take_while(|&k| self.power_moves(k).is_some()).last()
            && let Some(fit) = self.fit_power(system, k, a)?
        {
            let found = descend(0, (k, fit), |k| self.fit_power(system, k, a))?;
            return self.of_power(found).map(Some);
        }
        let is_inside = plainly_inside(base, &congruence, least)?;
        let start: Vec<Poly> = self.jet.point.iter().map(|y| y.filter(|m| !is_inside(m))).collect();
        let moves = Matrix::repeated_row(base.field, &ideal, start.len());
        Ok(self.fit(system, &start, &moves, a, 2 * a)?.map(|fit| Scalar { fit, congruence, least }))
    }

    /// The system and the moves over a base that is no curve.
    pub fn off_curves(&mut self) -> Result<Outcome<Scalar>> {
        let (all, n) = (self.system_of(&self.positions), self.jet.point.len());
        let is_free = all.polys.len() <= 1
            || self.jet.base.dimension > 0
                && all.polys.len() <= n
                && self.annihilating_power(&all, FIRST_ORDER / 2)?.is_some();
        let mut is_dependent = false;
        for level in [0, ALL] {
            self.level = level.min(self.syzygies.last_level());
            let positions = if is_free { self.positions.clone() } else { self.without_idle()? };
            is_dependent = !is_free
                && self.jet.base.dimension > 0
                && (positions.len() > n || self.are_dependent(&positions)?);
            if !is_dependent && let Some(scalar) = self.least_scalar(&self.system_of(&positions))? {
                return Ok(Outcome::Found(scalar));
            }
            if is_free || self.is_plainly_minimal() || self.level == self.syzygies.last_level() {
                break;
            }
        }
        Ok(match is_dependent {
            true if self.level == ALL || self.is_plainly_minimal() => Outcome::does_not_apply(
                "over a base of dimension 2 or more it needs generators of I at the point whose gradients are \
                 independent at the solution, and the fewest generators of I are dependent there",
            ),
            true => {
                Outcome::GaveUp("the generators of I that were found are dependent at the solution".into())
            }
            false => Outcome::GaveUp(
                "no power of the maximal ideal was found that kills the cokernel of ∂f/∂Y(ȳ)".into(),
            ),
        })
    }
}
