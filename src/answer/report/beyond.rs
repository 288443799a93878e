//! What the report of a result says about an étale model, a quotient of B, and a class that is not primary.

use crate::methods::common::author::Author;
use crate::methods::etale::data::Etale;
use crate::text::report::{ideal, maximal_power};

impl Author<'_> {
    pub fn quotient(&mut self) {
        let Some(quotient) = &self.result.quotient else { return };
        self.section("The quotient");
        self.out.say(match quotient.exponent {
            Some(_) => "Every solution of $I$ in $A′$ solves the following relations, which stand for $F$ from here on.",
            None => {
                "The given terms lie in the non-smooth locus. $C$ covers only the solutions that satisfy the following \
                 relations, which stand for $F$ from here on."
            }
        });
        self.numbered("F", &self.result.problem.equations);
    }

    /// The hypothesis on what is known of ȳ.
    pub fn known_terms(&mut self) {
        let (problem, least) = (&self.result.problem, self.result.least_precision);
        if !problem.modulo.is_empty() {
            self.out.item(format!(
                "$𝔠$ holds ${}$, modulo which $ȳ$ is given.",
                ideal(&self.show_all(&problem.modulo))
            ));
        }
        self.out.item(match (least, problem.precision) {
            (0, _) => format!(
                "$𝔠$ holds no power of ${}$: no number of terms of a solution shows that it is covered.",
                maximal_power(problem, 1)
            ),
            (_, Some(n)) => format!(
                "${} ⊂ 𝔠$: precision {least} is needed, and {n} is given.",
                maximal_power(problem, least)
            ),
            (_, None) => format!("${} ⊂ 𝔠$: precision {least} is needed.", maximal_power(problem, least)),
        });
    }

    pub fn hypotheses_of_etale(&mut self) {
        self.out.item("A maximal minor of $∂F/∂Y$ is regular in $A′$ on all of the class, which so holds one solution at most.");
        self.out.item("The solution over the centre of $C$ is congruent to $ȳ$.");
    }

    pub fn etale(&mut self, etale: &Etale) {
        self.section("The étale model");
        self.out.say("$N*I ⊂ (G)$, and $C$ is defined by $G$, with $N$ and the Jacobian of $G$ inverted.");
        self.numbered("G", &etale.system);
        self.equation("N", &etale.multiplier);
    }
}
