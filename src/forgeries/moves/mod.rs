//! Forged certificates. Each breaks one condition of `docs/certificate.md`, and no other.

mod blocks;
mod deductions;
mod forger;
mod points;
mod rules;

use self::forger::{Case, Ending, Forger, SOLVED};
use super::LINE;
use crate::kernel::certificate::facts::Fact;

/// The class holds the solutions x and −x, so no C with Y = x covers it.
const TWO_ROOTS: Case =
    Case { base: LINE, equation: "Y^2-x^2", start: "x", congruence: &["x"], least_precision: 1 };

/// The class holds the one solution x. A C with any other Y is false, and one with Y = x is true.
const ONE_ROOT: Case = Case { equation: "Y-x", ..TWO_ROOTS };

impl Forger<'_> {
    /// The false claim for [`TWO_ROOTS`], from the fact h − x.
    fn misses_a_root(&mut self, fact: Fact) -> Ending {
        let y = self.define("Y", "x");
        (vec![self.derive("Y^2-x^2", &[("Y+x", y)])], self.derive("Y-h", &[("1", y), ("-1", fact)]))
    }

    /// The same, from facts whose sum with these cofactors is x.
    fn kills_x(&mut self, terms: &[(&str, Fact)]) -> Ending {
        let x = self.derive("x", terms);
        let fact = self.combine(self.sum("h-x", &[("h-x", x)]).over_power(&self.poly("x"), 1, &[]));
        self.misses_a_root(fact)
    }

    /// The true claim for [`ONE_ROOT`]. It ends a certificate whose fault leads to no false one.
    fn finds_the_root(&mut self) -> Ending {
        let y = self.define("Y", "x");
        (vec![y], self.derive("Y-h", &[("1", y), ("-1", SOLVED)]))
    }
}

#[test]
fn an_honest_certificate_is_accepted() {
    ONE_ROOT.proves(|f| f.finds_the_root());
}
