//! Which part of the report belongs to which method. The parts stand in `methods/*/report.rs`.

use crate::methods::common::author::Author;
use crate::methods::common::result::Proof;

impl Author<'_> {
    /// A sentence on how C was built.
    pub(super) fn origin(&self) -> String {
        match &self.result.proof {
            Proof::Expansion(expansion) => self.origin_of_expansion(expansion),
            Proof::Flows(_) => "It is built by the method of flows.".into(),
            Proof::Tower(tower) => self.origin_of_tower(tower),
            Proof::Orders(_) => "It is built with an order for each unknown.".into(),
            Proof::Direct(_) => "It is built by the direct method.".into(),
            Proof::Etale(_) => self.origin_of_etale(),
            Proof::Localisation(_) => self.origin_of_localisation(),
        }
    }

    pub(super) fn hypotheses_of_method(&mut self) {
        match &self.result.proof {
            Proof::Expansion(expansion) => self.hypotheses_of_expansion(expansion),
            Proof::Flows(orbit) => self.hypotheses_of_orbit(orbit),
            Proof::Tower(tower) => self.hypotheses_of_tower(&tower.levels),
            Proof::Orders(orders) => self.hypotheses_of_orders(orders),
            Proof::Direct(direct) => self.hypotheses_of_direct(direct),
            Proof::Etale(_) => self.hypotheses_of_etale(),
            Proof::Localisation(_) => self.hypotheses_of_localisation(),
        }
    }

    pub(super) fn construction(&mut self) {
        self.residue_field();
        match &self.result.proof {
            Proof::Expansion(expansion) => self.expansion(expansion),
            Proof::Flows(orbit) => self.orbit(orbit),
            Proof::Tower(tower) => self.tower(tower),
            Proof::Orders(orders) => self.orders(orders),
            Proof::Direct(direct) => self.direct(direct),
            Proof::Etale(etale) => self.etale(etale),
            Proof::Localisation(localisation) => self.localisation(localisation),
        }
    }

    fn residue_field(&mut self) {
        let (problem, ground) = (&self.result.problem, &self.result.ground);
        if problem.u.is_empty() {
            return;
        }
        self.section("The residue field");
        let ring = format!("A[{}]", self.list(&problem.residue_vars()));
        if self.result.stated_problem().is_over_residue_field() {
            self.out.say("It is the ground field, so the construction starts from $D0 = A$.");
        } else if ground.system.is_empty() {
            self.out.say(format!("The construction starts from $D0 = {ring}$."));
        } else {
            self.out.say(format!(
                "The construction starts from $D0 = {ring}/(w)$ with $ρ*τ$ inverted. Here $ρ$ is the Jacobian \
                 minor of $w$ in ${}$, and $τ$ multiplies the relations of $k′$ into $(w)$.",
                self.list(&ground.pivots)
            ));
            self.numbered("w", &ground.system);
            self.equation("τ", &ground.multiplier);
        }
        if !problem.inverses.is_empty() {
            self.out.say("Each denominator has a variable for its inverse:");
        }
        for inverse in &problem.inverses {
            self.values(&[inverse.var], &[problem.field.var(inverse.var)]);
        }
    }
}
