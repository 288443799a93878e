//! What the report of a result says about a localisation of B.

use super::data::Localisation;
use crate::methods::common::author::Author;

impl Author<'_> {
    pub fn origin_of_localisation(&self) -> String {
        let subject =
            if self.result.quotient.is_some() { "A quotient of the algebra" } else { "The algebra" };
        format!("{subject} is smooth at the point, and need only be localised.")
    }

    pub fn hypotheses_of_localisation(&mut self) {
        self.out.item("$I(ȳ) = 0$ at the closed point.");
        self.out.item("$N*I ⊂ (f) ⊂ I$, and $N*M$ is a unit at $ȳ$ for a maximal minor $M$ of $∂f/∂Y$.");
    }

    pub fn localisation(&mut self, localisation: &Localisation) {
        self.section("The localisation");
        self.system(&localisation.system);
        self.equation("N", &localisation.multiplier);
        self.out.say(match localisation.pivots.as_slice() {
            [] => "$M = 1$, and $C$ is $B$ with $N$ inverted.".into(),
            columns => {
                format!("$M$ is the minor in ${}$, and $C$ is $B$ with $N*M$ inverted.", self.list(columns))
            }
        });
    }
}
