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

    /// Says what the algebraic numbers among the coefficients are.
    pub(crate) fn numbers(&mut self, problem: &Problem) {
        if !problem.residue_relations.is_empty() {
            self.say("In the coefficients,");
        }
        for relation in &problem.residue_relations {
            let (lead, rest) = relation.monic().terms().split_first().map_or_else(
                || (relation.clone(), relation.clone()),
                |(lead, rest)| {
                    (problem.field.monomial(lead.0.clone()), -problem.field.collect(rest.to_vec()))
                },
            );
            self.equation(&lead.show(&problem.names), &ascending(&rest.show(&problem.names), problem));
        }
    }

    /// Lists what the relations were multiplied by. `has_algebra` says whether the answer is a C.
    pub(crate) fn denominators(&mut self, problem: &Problem, has_algebra: bool) {
        let inverted = if has_algebra { ", and are inverted in $C$" } else { "" };
        let cleared = format!(
            "These denominators were cleared from the equations. They are units at the solution{inverted}:"
        );
        self.listed(&cleared, &problem.cleared, problem);
        self.assumptions(&problem.nonzero, problem);
    }

    pub(crate) fn assumptions(&mut self, nonzero: &[Poly], problem: &Problem) {
        self.listed("These polynomials in the parameters are assumed not to vanish:", nonzero, problem);
    }

    fn listed(&mut self, prose: &str, polys: &[Poly], problem: &Problem) {
        if !polys.is_empty() {
            self.say(prose);
        }
        polys.iter().for_each(|poly| self.formula(ascending(&poly.show(&problem.names), problem)));
    }
}
