//! What the report of a result says about a quotient of B.

use crate::methods::common::author::Author;

impl Author<'_> {
    pub fn quotient(&mut self) {
        let Some(quotient) = &self.result.quotient else { return };
        self.section("The quotient");
        self.out.say(match quotient.exponent {
            Some(_) => "Every solution of $I$ in $A′$ solves the following relations, which stand for $F$ from here on, and define $B$.",
            None => {
                "The given terms lie in the non-smooth locus. $C$ covers only the solutions that satisfy the following \
                 relations, which stand for $F$ from here on, and define $B$."
            }
        });
        self.numbered("F", &self.result.problem.equations);
    }
}
