//! The hypotheses of the method of flows. The numbers are those of `docs/flows.md`.

use super::shape::{Scopes, are_distinct, within};
use super::{Checker, require};
use crate::error::Result;
use crate::kernel::algebra::{Poly, Substitution};
use crate::kernel::base::Span;
use crate::kernel::certificate::rules::flows::{Flows, Shift, along_lines, are_flows};
use crate::kernel::certificate::rules::tangents::Tangents;

impl Checker<'_> {
    pub(super) fn orbit_shape(&self, orbit: &Flows, scopes: &Scopes) -> Result<()> {
        let (n, field) = (self.unknowns.len(), self.base.field);
        require!(self.base.problem.residue_vars().is_empty(), "flows need the residue field k");
        let fits = |shift: &Shift| {
            shift.places.len() == shift.entries.len()
                && are_distinct(&shift.places)
                && shift.places.iter().all(|&place| place < n)
        };
        let adjoined = [&orbit.lambda[..], &orbit.stations, &[orbit.time]].concat();
        require!(
            [orbit.seed.len(), orbit.reference.len()] == [n; 2]
                && orbit.flows.iter().chain(&orbit.lines).all(fits)
                && orbit
                    .open
                    .iter()
                    .chain(orbit.turns.iter().map(|turn| &turn.flow))
                    .all(|&i| i < orbit.flows.len())
                && orbit.lambda.len() == orbit.lines.len() + orbit.open.len()
                && orbit.stations.len() == orbit.station_count(field)
                && are_distinct(&adjoined)
                && self.are_adjoined(&adjoined),
            "the flows, their times and their stations do not fit together"
        );
        let points = orbit.seed.iter().chain(&orbit.reference);
        let lines = orbit.lines.iter().flat_map(|line| &line.entries);
        let with_time = scopes.generic.iter().copied().chain([orbit.time]).collect();
        require!(
            within(&scopes.constant, points.chain(lines).chain(orbit.turns.iter().map(|turn| &turn.time)))
                && within(&with_time, orbit.flows.iter().flat_map(|flow| &flow.entries)),
            "the seed or a flow involves a variable that it may not"
        );
        Ok(())
    }

    pub(super) fn orbit(&self, orbit: &Flows) -> Result<()> {
        let (base, result, y) = (self.base, self.result, self.unknowns);

        // I maps to 0 in C.
        let first = along_lines(&orbit.seed, &orbit.lines, &base.field.vars(&orbit.lambda));
        let values = Substitution::new(y, &first).apply_all(&self.equations);
        require!(
            values.iter().all(|value| base.vanishes(value)),
            "the seed and its lines do not solve I exactly"
        );
        require!(
            are_flows(base, &orbit.flows, y, orbit.time)?,
            "a flow does not start at the identity, or does not preserve I"
        );

        // The turns take the class of the seed modulo 𝔪^N to that of ȳ.
        let (n, alpha, beta) = (result.least_precision, orbit.alpha, orbit.beta);
        let are_congruent = |left: &[Poly], right: &[Poly], order| {
            left.iter().zip(right).all(|(a, b)| base.jet(&(a - b), order).is_zero())
        };
        require!(
            result.congruence.iter().all(|generator| base.jet(generator, n).is_zero()),
            "the congruence ideal 𝔠 is not (x)^{n}"
        );
        require!(alpha.max(beta) < n && orbit.precision(base, y) <= n, "N = {n} is too low for α and β");
        require!(orbit.turns.iter().all(|turn| !self.is_unit(&turn.time)), "the time of a turn is a unit");
        let turned = orbit.point(base, y, &vec![base.field.zero(); orbit.lambda.len()], n)?;
        require!(
            are_congruent(&turned, &result.ground.start, n),
            "the turns do not take the seed to ȳ modulo 𝔠"
        );

        // F2.
        require!(are_congruent(&orbit.seed, &orbit.reference, alpha + 1), "the seed is too far from y°");
        let tangents = Tangents::new(base, &self.equations, y, &orbit.reference)?;
        require!(tangents.alpha <= alpha, "the initial forms of Im J° are not generated up to the degree α");
        require!(
            tangents.least_beta(base) <= beta,
            "the initial forms of ker J° are not generated up to the degree β"
        );
        let mut span = Span::of(base, &orbit.directions(y), beta + 1)?;
        require!(
            tangents.outside(base, &mut span, beta).is_empty(),
            "the lines and the open flows do not reach every tangent vector of order β"
        );
        Ok(())
    }
}
