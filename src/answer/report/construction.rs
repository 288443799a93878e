//! How C was built. The part of each method stands in `methods/*/report.rs`.

use crate::methods::common::author::Author;

impl Author<'_> {
    /// A sentence on how C was built.
    pub(super) fn origin(&self) -> String {
        self.result.proof.steps().origin(self)
    }

    pub(super) fn hypotheses_of_method(&mut self) {
        self.result.proof.steps().hypotheses(self);
    }

    pub(super) fn construction(&mut self) {
        self.residue_field();
        self.result.proof.steps().construction(self);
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
