//! The certificate of the direct method: D1 and D5 by moves, and D3 by its rule.

use super::data::{Deduction, Direct};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::certificate::context::{are_distinct, has_shape, require};
use crate::kernel::certificate::facts::{Fact, Ideal, ZERO};
use crate::kernel::certificate::language::{Certificate, Closing, Divisor, Rewrite};
use crate::kernel::certificate::rules::class::moved;
use crate::kernel::certificate::rules::direct as rule;
use crate::methods::common::script::Script;
use crate::methods::common::sum::rewrites;

/// The equations of the problem and then f, each with its fact once it is known to vanish in C.
struct Known {
    equations: Vec<Poly>,
    facts: Vec<Option<Fact>>,
}

impl Known {
    /// Those that vanish, and their facts.
    fn vanishing(&self) -> (Vec<Poly>, Vec<Fact>) {
        self.equations.iter().zip(&self.facts).filter_map(|(f, fact)| Some((f.clone(), (*fact)?))).unzip()
    }
}

/// Where d may be a zero divisor: the ideal of W and F(ȳ), and each equation at Y as a fact modulo it.
struct Small {
    ideal: Ideal,
    equations: Vec<Fact>,
}

impl Direct {
    pub(super) fn proof<'a>(&'a self, mut script: Script<'a>) -> Result<Certificate<'a>> {
        let (field, y, equations) = (script.field, script.unknowns, &script.claim.problem.equations);
        require!(self.fits(y.len(), equations.len()), "the parts of the direct step do not fit together");
        let solved = script.covers.then(|| script.solved(&self.system));
        let mut defined = script.open(self.block(y), self.shorthands.variables.len());
        let shorthands = defined.split_off(y.len());

        let point = moved(&script.claim.ground.start, &self.moves, &self.t);
        let sum = script.goals(y.iter().zip(&point).map(|(&y, value)| field.var(y) - value)).plus(&defined);
        let points = script.combine("h is not Y − ȳ − W·T", sum);
        let at_point = rewrites(y, &points);

        // D1.
        let words = "f(Y) is not Γ·g up to a unit";
        let image = if self.system.is_empty() { Vec::new() } else { self.gamma.apply(&self.g) };
        let sum = script.goals(self.system.iter().zip(&image).map(|(f, image)| f * &self.unit - image));
        let sum = match self.replay(&mut script, &image, &points, &shorthands)? {
            Some(values) => sum.plus_times(&-&self.unit, &values),
            None => {
                let mut unfold = rewrites(&self.shorthands.variables, &shorthands);
                unfold.reverse();
                sum.rewriting(&unfold).rewriting(&at_point)
            }
        };
        let identities = script.combine(words, sum);
        let (g, reached) = match solved {
            Some(solved) => script.close(self.rule(points.clone(), identities.clone(), solved), y.len()),
            None => script.close(Closing::Centre, 0),
        };
        let sum = script.goals(self.system.clone()).plus(&identities).plus_matrix(&self.gamma, &g);
        let system = script.combine(words, sum.over(Divisor::Unit(self.unit.clone())));

        // D5.
        let facts =
            equations.iter().map(|equation| Some(system[self.system.iter().position(|f| f == equation)?]));
        let facts = facts.chain(system.iter().copied().map(Some)).collect();
        let mut known = Known { equations: [equations.as_slice(), &self.system].concat(), facts };
        let small = self.small(&mut script, &known.equations, &points);
        for (number, deduction) in (1..).zip(&self.deductions) {
            script.checkpoint()?;
            self.deduce(&mut script, (number, deduction), &mut known, &at_point, small.as_ref());
        }
        let (words, (vanishing, facts)) =
            ("an equation is neither deduced, nor taken into (f) by the multiplier N", known.vanishing());
        let vanishing = script.equations_from(words, &vanishing, &facts, &self.multiplier);
        let reached = script.covers.then_some(reached);
        Ok(script.finish(vanishing, reached))
    }

    /// The lengths, for `n` unknowns and `l` equations.
    fn fits(&self, n: usize, l: usize) -> bool {
        let deduction_fits = |Deduction { equations, syzygies, exponents, quotient }: &Deduction| {
            let positions = equations.iter().chain(syzygies.iter().flatten().map(|entry| &entry.0));
            are_distinct(equations)
                && [syzygies.len(), exponents.len()] == [equations.len(); 2]
                && has_shape(quotient, equations.len(), equations.len())
                && positions.into_iter().all(|&i| i < l + self.system.len())
        };
        [self.moves.height(), self.moves.width(), self.h.len()] == [n, self.t.len(), n]
            && has_shape(&self.gamma, self.system.len(), self.g.len())
            && self.shorthands.variables.len() == self.shorthands.values.len()
            && are_distinct(&[self.t.as_slice(), &self.lambda].concat())
            && self.pivots.iter().all(|var| self.t.contains(var) || self.lambda.contains(var))
            && self.deductions.iter().all(deduction_fits)
    }

    fn rule(&self, points: Vec<Fact>, identities: Vec<Fact>, solved: Vec<Fact>) -> Closing<'_> {
        let Self { moves, t, lambda, system, unit, gamma, forced, .. } = self;
        let rule = rule::Direct { moves, t, lambda, system, unit, gamma, forced, points, identities, solved };
        Closing::Direct(Box::new(rule))
    }

    /// `points` are the facts Y − ȳ − W·T. `None` where no power of d is cancelled, or A is plainly a domain.
    fn small(&self, script: &mut Script, equations: &[Poly], points: &[Fact]) -> Option<Small> {
        let (field, y, start) = (script.field, script.unknowns, &script.claim.ground.start);
        let mut exponents = self.deductions.iter().flat_map(|deduction| &deduction.exponents);
        if script.claim.problem.base_relations.is_empty() || exponents.all(|&exponent| exponent == 0) {
            return None;
        }
        // An equation in further variables is 0 in A[Y], and is not deduced.
        let is_further = |var| script.claim.problem.y.contains(&var) && !y.contains(&var);
        let equations: Vec<Poly> = equations.iter().map(|f| f.at_zero(is_further)).collect();
        let (entries, values) = (self.ideal(), script.at(&equations, start));
        let modulus =
            script.ideal(entries.iter().cloned().chain(values.into_iter().map(|f| script.tidy(f))).collect());
        let (of_entries, of_values) = modulus.generators.split_at(entries.len());
        let weights = Matrix::from_fn(field, y.len(), entries.len(), |a, k| {
            let columns = (0..self.t.len()).filter(|&j| self.moves[(a, j)] == entries[k]);
            field.sum(columns.map(|j| field.var(self.t[j])))
        });
        let words = "F(Y) is not F(ȳ) modulo the moves W";
        let sum = script.goals(y.iter().zip(start).map(|(&y, start)| field.var(y) - start));
        let near =
            script.combine(words, sum.plus(points).plus_matrix(&weights, of_entries).modulo(modulus.ideal));
        let sum = script.goals(equations).plus(of_values).rewriting(&rewrites(y, &near));
        Some(Small { ideal: modulus.ideal, equations: script.combine(words, sum.modulo(modulus.ideal)) })
    }

    /// Each syzygy says that a power of d kills an entry of Q·F′, and Q is inverted.
    fn deduce(
        &self,
        script: &mut Script,
        (number, deduction): (usize, &Deduction),
        known: &mut Known,
        at_point: &[Rewrite],
        small: Option<&Small>,
    ) {
        let (field, places, d) = (script.field, &deduction.equations, &self.parameter);
        let mut lacking: Vec<usize> = deduction.syzygies.iter().flatten().map(|entry| entry.0).collect();
        lacking.retain(|i| !places.contains(i) && known.facts[*i].is_none());
        if !lacking.is_empty() {
            let words = format!("deduction {number} uses an equation that is not known to vanish");
            let ((from, facts), to) =
                (known.vanishing(), lacking.iter().map(|&i| known.equations[i].clone()));
            let implied =
                script.imply(&words, (&from, &to.collect::<Vec<_>>()), script.unknowns, &facts, ZERO);
            lacking.into_iter().zip(implied).for_each(|(i, fact)| known.facts[i] = Some(fact));
        }
        let (open, mut rows): (Vec<Poly>, _) =
            (places.iter().map(|&i| known.equations[i].clone()).collect(), Vec::new());
        for ((syzygy, &exponent), row) in
            deduction.syzygies.iter().zip(&deduction.exponents).zip(deduction.quotient.rows())
        {
            let (power, goal) = (d.pow(exponent), field.dot(row, &open));
            let entry = |place: &usize| {
                field.sum(syzygy.iter().filter(|entry| entry.0 == *place).map(|entry| entry.1.clone()))
            };
            let sum = script.goals(places.iter().zip(row).map(|(place, q)| q * &power - entry(place)));
            let words = format!(
                "in deduction {number}, a syzygy is not a power of d times its row of the inverted matrix"
            );
            let divided = script.combine(&words, sum.rewriting(at_point));
            let multiples = small.filter(|_| exponent > 0).map_or(Vec::new(), |small| {
                let facts: Vec<Fact> = places.iter().map(|&i| small.equations[i]).collect();
                let sum = script.goals([goal.clone()]).plus_matrix(&Matrix::row_of(field, row), &facts);
                script.combine(&words, sum.modulo(small.ideal))
            });
            let mut sum = script.goals([goal]).plus_matrix(&Matrix::row_of(field, &open), &divided);
            for (i, entry) in syzygy.iter().filter(|entry| !places.contains(&entry.0)) {
                sum = sum.plus_terms(known.facts[*i].map(|fact| (-entry, fact)));
            }
            let words = format!("in deduction {number}, a syzygy does not multiply out");
            rows.extend(script.combine(&words, sum.over_power(d, exponent, &multiples)));
        }
        let sum = script.goals(open).plus(&rows).over(Divisor::Inverted(deduction.quotient.clone()));
        let facts = script.combine(&format!("deduction {number} does not follow"), sum);
        places.iter().zip(facts).for_each(|(&i, fact)| known.facts[i] = Some(fact));
    }
}
