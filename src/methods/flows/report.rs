//! What the report of a result says about the method of flows.

use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::shifts::along_lines;
use crate::methods::common::author::Author;
use crate::text::report::{count, maximal_power};

impl Author<'_> {
    pub(crate) fn hypotheses_of_flows(&mut self, flows: &Flows) {
        let power = |exponent: u32| maximal_power(&self.result.problem, exponent.saturating_add(1));
        let (alpha, beta) = (power(flows.alpha), power(flows.beta));
        self.out.item("The seed solves $I$ exactly, and each flow takes solutions to solutions.");
        self.out.item("The turns take the seed to $ȳ$ modulo $𝔠$.");
        self.out.item(format!(
            "At a point congruent to the seed modulo ${alpha}$, the initial forms of the image of $∂F/∂Y$ are \
             generated up to degree {}, and those of its kernel up to degree {}.",
            flows.alpha, flows.beta
        ));
        self.out.item(format!(
            "The free variables move the seed by every vector of order {} in that kernel, modulo ${beta}$.",
            flows.beta
        ));
    }

    pub(crate) fn flows(&mut self, flows: &Flows) {
        let (field, unknowns) = (self.result.problem.field, &self.result.ground.unknowns);
        let lambda = field.vars(&flows.lambda);
        self.section("The flows");
        self.start("The point $y′$");
        self.out.say(if flows.lines.is_empty() {
            "The seed is"
        } else {
            "The seed, moved along its lines, is"
        });
        self.values(unknowns, &along_lines(&flows.seed, &flows.lines, &lambda));
        self.out.say(format!(
            "It is moved by {} for free times, and then by {} for fixed ones. The relations of $C$ only name the \
             coordinates on the way, so $C$ is {} polynomial ring.",
            count(flows.open.len(), "flow"),
            count(flows.turns.len(), "turn"),
 if self.result.problem.cleared.is_empty() { "a" } else { "a localisation of a" }
        ));
        for (flow, time) in flows.legs(&lambda) {
            let mut image = field.vars(unknowns);
            flow.add_to(&mut image, |entry| entry.at(&[flows.time], std::slice::from_ref(time)));
            let changed = unknowns.iter().zip(image).filter(|(y, image)| image.as_var() != Some(**y));
            let (vars, values): (Vec<_>, Vec<_>) = changed.map(|(&y, image)| (y, image)).unzip();
            self.out.say(format!("For the time ${}$:", self.show(time)));
            self.values(&vars, &values);
        }
    }
}
