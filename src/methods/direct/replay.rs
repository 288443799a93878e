//! u·f(Y) = Γ·g by a chain of small identities, which is found by making the shorthands of a result again.

use super::data::Direct;
use super::ledger::{Ledger, Line, Source};
use super::shorthands::Move;
use crate::error::Result;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::facts::Fact;
use crate::methods::common::script::Script;

impl Direct {
    /// The facts v − f(Y), for polynomials v in T and the shorthands with u·v = Γ·g = `image`. `None` if the
    /// shorthands were made in another way. `points` and `shorthands` are the facts that define Y and those.
    pub(super) fn replay(
        &self,
        script: &mut Script,
        image: &[Poly],
        points: &[Fact],
        shorthands: &[Fact],
    ) -> Result<Option<Vec<Fact>>> {
        let Some(base) = script.base.filter(|_| !shorthands.is_empty()) else { return Ok(None) };
        let (start, steps) = (&script.claim.ground.start, self.moves.apply(&script.field.vars(&self.t)));
        let old = script.name(start);
        let at = Move { unknowns: script.unknowns, old: &old.vars, start, steps: &steps };
        let mut stored = |number: usize, value: &Poly| -> Option<Var> {
            (self.shorthands.values.get(number)? == value).then(|| self.shorthands.variables[number])
        };
        // The power of 𝔪 that M holds is not stored. A wrong one fails at the first shorthand.
        let orders = self.gamma.entries().iter().filter_map(|entry| base.order(entry));
        let degree = self.gamma.entries().iter().map(Poly::degree).max().unwrap_or(0) as u32;
        let last = degree.saturating_mul((base.dimension * self.system.len()) as u32);
        for power in orders.min().unwrap_or(0)..=last {
            script.checkpoint()?;
            let mut ledger = Ledger::new(base, &mut stored);
            let Some(values) = ledger.values(&self.system, &at, power) else { continue };
            if !values
                .iter()
                .zip(image)
                .all(|(value, image)| base.vanishes(&(&value.short * &self.unit - image)))
            {
                continue;
            }
            let last_lines =
                values.into_iter().map(|part| Line { goal: part.short - part.meaning, terms: part.terms });
            let mut facts = Vec::new();
            for Line { goal, terms } in ledger.lines.into_iter().chain(last_lines) {
                let mut sum = script.goals([goal]);
                if terms.is_empty() {
                    sum = sum.rewriting(&old.rewrites());
                }
                for (cofactor, source) in terms {
                    let fact = match source {
                        Source::Shorthand(number) => shorthands[number],
                        Source::Point(a) => points[a],
                        Source::Start(a) => old.facts[a],
                        Source::Line(number) => facts[number],
                    };
                    sum = sum.plus_terms([(cofactor, fact)]);
                }
                facts.extend(script.combine("a shorthand is not what it stands for", sum));
            }
            return Ok(Some(facts.split_off(facts.len() - self.system.len())));
        }
        Ok(None)
    }
}
