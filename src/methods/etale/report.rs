//! What the report of a result says about an étale model.

use super::data::Etale;
use crate::kernel::algebra::Var;
use crate::methods::common::author::Author;

impl Author<'_> {
    pub fn origin_of_etale(&self) -> String {
        let (problem, ground) = (&self.result.problem, &self.result.ground);
        let free: Vec<Var> = problem.y.iter().copied().filter(|y| !ground.unknowns.contains(y)).collect();
        match free.is_empty() {
            true => "It is an étale model of the one solution in the class of the given terms.".into(),
            false => format!(
                "It is an étale model of ${}$, which the class of the given terms determines, and leaves ${}$ free.",
                self.list(&ground.unknowns),
                self.list(&free)
            ),
        }
    }

    pub fn hypotheses_of_etale(&mut self) {
        self.out.item(format!(
            "A maximal minor of $∂F/∂Y$ is regular in $A′$ on all of the class, which so has at most one value for ${}$.",
            self.list(&self.result.ground.unknowns)
        ));
        self.out.item("The solution over the centre of $C$ is congruent to $ȳ$.");
    }

    pub fn etale(&mut self, etale: &Etale) {
        self.section("The étale model");
        self.out.say("$N*I ⊂ (G)$, and $C$ is defined by $G$, with $N$ and the Jacobian of $G$ inverted.");
        self.numbered("G", &etale.system);
        self.equation("N", &etale.multiplier);
    }
}
