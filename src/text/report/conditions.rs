//! What a report says of the substitutions and the denominators of its problem.

use super::Report;
use super::math::ascending;
use crate::kernel::algebra::Poly;
use crate::kernel::problem::Problem;

impl Report {
    /// Says in which variables the polynomials are written, if not in the user's own.
    pub(crate) fn substitutions(&mut self, problem: &Problem) {
        if problem.substitutions.is_empty() {
            return;
        }
        let x = problem.names[..problem.x.len()].join(", ");
        self.say(format!("Everything is written in ${x}$, and orders are counted in ${x}$, where"));
        for old in &problem.substitutions {
            self.equation(&old.name, &ascending(&old.value.show(&problem.names), problem));
        }
    }

    /// Lists what the relations were multiplied by.
    pub(crate) fn denominators(&mut self, problem: &Problem) {
        let cleared = "These denominators were cleared from the equations. They are units at the solution, \
                       and are inverted in $C$:";
        self.listed(cleared, &problem.cleared, problem);
        self.listed(
            "These polynomials in the parameters are assumed not to vanish:",
            &problem.nonzero,
            problem,
        );
    }

    fn listed(&mut self, prose: &str, polys: &[Poly], problem: &Problem) {
        if !polys.is_empty() {
            self.say(prose);
        }
        polys.iter().for_each(|poly| self.formula(ascending(&poly.show(&problem.names), problem)));
    }
}
