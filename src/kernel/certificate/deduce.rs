//! The moves that deduce facts from facts: Combine, Imply and Reduce.

use std::collections::BTreeSet;

use super::cancel::Exponents;
use super::context::{Context, require};
use super::degrees::Degrees;
use super::facts::{CLASS, Fact, Facts, Ideal, ZERO};
use super::language::{Combination, Divisor, Rewrite};
use super::multiples::Multiples;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};

pub(super) struct Deducer<'a> {
    context: &'a Context<'a>,
    pub facts: Facts<'a>,
    /// What the closed blocks invert.
    pub inverted: Vec<&'a Matrix>,
    /// Whether 𝔠 is known to hold the power of 𝔪 that the result names.
    has_class: bool,
    exponents: Exponents,
    /// The memberships of Imply that are settled.
    implied: Vec<(&'a [Poly], &'a [Poly])>,
}

impl<'a> Deducer<'a> {
    pub fn new(context: &'a Context<'a>, has_class: bool) -> Self {
        let facts = Facts::new(context.base, context.claim.congruence);
        let exponents = Exponents::new(has_class && context.claim.least_precision > 0);
        Self { context, facts, inverted: Vec::new(), has_class, exponents, implied: Vec::new() }
    }

    fn values(&self, rewrites: &[Rewrite]) -> Result<Vec<(Var, Poly)>> {
        let value =
            |&(var, fact): &Rewrite| Ok((var, self.context.base.field.var(var) - self.facts.poly(fact)?));
        rewrites.iter().map(value).collect()
    }

    fn require_integral<'p>(&self, polys: impl IntoIterator<Item = &'p Poly>) -> Result<()> {
        let holds = polys.into_iter().all(|poly| self.context.base.is_integral(poly));
        require!(holds, "a coefficient does not lie in A");
        Ok(())
    }

    pub fn combine(&mut self, words: &str, combination: &Combination) -> Result<()> {
        let Combination { goals, modulo, divisor, terms, rewrites } = combination;
        let (context, base) = (self.context, self.context.base);
        require!(terms.len() == goals.len(), "{words}");
        self.require_integral(goals.iter().chain(terms.iter().flatten().map(|term| &term.0)))?;
        let used = terms.iter().flatten().map(|term| term.1).chain(rewrites.iter().map(|rewrite| rewrite.1));
        let mut at_solution = self.facts.require_modulo(used, *modulo)?;
        let times = |factor: &Poly| goals.iter().map(|goal| goal * factor).collect();
        let multiples: Vec<Poly> = match divisor {
            Divisor::Unit(unit) => {
                require!(context.within(&context.constant, [unit]) && base.is_unit(unit), "{words}");
                times(unit)
            }
            Divisor::Inverted(matrix) => {
                require!(self.inverted.contains(&matrix), "a matrix is divided out that C does not invert");
                require!(matrix.width() == 1 || matrix.width() == goals.len(), "{words}");
                if let [entry] = matrix.entries() { times(entry) } else { matrix.apply(goals) }
            }
            Divisor::Power { d, exponent, multiples } => {
                require!(context.within(&context.constant, [d]), "{words}");
                at_solution |= self.cancel(d, *modulo, goals, multiples)?;
                times(&d.pow(*exponent))
            }
        };
        let values = self.values(rewrites)?;
        let degrees = Degrees::default().after(values.iter().rev())?;
        for (multiple, terms) in multiples.into_iter().zip(terms) {
            base.session.checkpoint()?;
            let polys = terms.iter().map(|term| self.facts.poly(term.1)).collect::<Result<Vec<_>>>()?;
            let difference = multiple - base.field.dot(terms.iter().map(|term| &term.0), polys);
            degrees.admit([&difference])?;
            require!(base.vanishes(&context.rewritten(&values, difference)), "{words}");
        }
        self.facts.add(goals.iter().cloned(), *modulo, at_solution);
        Ok(())
    }

    /// Requires that powers of `d` can be cancelled from the goals. Returns whether that rests on the solution.
    fn cancel(&mut self, d: &Poly, modulo: Ideal, goals: &[Poly], multiples: &[Fact]) -> Result<bool> {
        let (mut wider, mut at_solution) = (None, false);
        if let Some(&first) = multiples.first() {
            let ideal = *wider.insert(self.facts.modulo(first)?);
            at_solution = self.facts.require_modulo(multiples.iter().copied(), ideal)?;
            require!(
                self.facts.polys(multiples)? == goals,
                "what is cancelled is not known to be a multiple"
            );
        }
        require!(
            self.exponents.allow(self.context.base, &self.facts, d, modulo, wider)?,
            "the powers of {} cannot be cancelled: it is a zero divisor, and (0 : dᵉ) is not (0 : dᵉ⁺¹) for the \
             power dᵉ that is known to divide",
            self.context.base.show(d)
        );
        Ok(at_solution)
    }

    pub fn imply(
        &mut self,
        words: &str,
        (from, to): (&'a [Poly], &'a [Poly]),
        at: &[Var],
        facts: &[Fact],
        modulo: Ideal,
    ) -> Result<()> {
        let context = self.context;
        self.require_integral(from.iter().chain(to))?;
        // Over a prime the membership is shown over Q, which says nothing modulo an ideal (P1).
        let is_exact = context.base.problem.prime.is_none() || modulo == ZERO || from == to;
        require!(is_exact && at.len() == context.unknowns.len(), "{words}");
        let mut at = Substitution::new(context.unknowns, &context.base.field.vars(at));
        let at_solution = self.facts.require_modulo(facts.iter().copied(), modulo)?;
        require!(context.agree(&self.facts.polys(facts)?, &at.apply_all(from)), "{words}");
        if !self.implied.contains(&(from, to)) {
            require!(self.holds(from, to)?, "{words}");
            self.implied.push((from, to));
        }
        self.facts.add(at.apply_all(to), modulo, at_solution);
        Ok(())
    }

    /// Whether the ideal of `generators` holds `elements`, in the polynomial ring over A.
    fn holds(&self, generators: &[Poly], elements: &[Poly]) -> Result<bool> {
        let Context { base, polynomials, constant, .. } = self.context;
        let mut open: Vec<Poly> =
            elements.iter().filter(|poly| !generators.contains(poly)).cloned().collect();
        if !open.is_empty() {
            let mut multiples = Multiples::new(base, generators.iter().cloned());
            open.retain(|element| !multiples.holds(element));
        }
        if open.is_empty() {
            return Ok(true);
        }
        let mut further: BTreeSet<Var> = generators.iter().chain(&open).flat_map(Poly::variables).collect();
        further.retain(|var| !constant.contains(var) && !base.problem.y.contains(var));
        match further.is_empty() {
            true => polynomials.contains(generators, &open),
            false => polynomials.with_variables(further.into_iter().collect()).contains(generators, &open),
        }
    }

    pub fn reduce(&mut self, words: &str, goals: &[Poly], rewrites: &[Rewrite]) -> Result<()> {
        let (context, base, least) = (self.context, self.context.base, self.context.claim.least_precision);
        self.require_integral(goals)?;
        require!(self.has_class, "{words}");
        let at_solution = self.facts.require_modulo(rewrites.iter().map(|rewrite| rewrite.1), CLASS)?;
        let (vars, values): (Vec<Var>, Vec<Poly>) = self.values(rewrites)?.into_iter().unzip();
        let mut at = Substitution::new(&vars, &values);
        if least > 0 {
            at = at.modulo(base.cut(least));
        }
        let elements = base.tidy_all(goals.iter().map(|goal| context.modulo_class(at.apply(goal))));
        require!(
            context.within(&context.constant, &elements)
                && base.contains(context.claim.congruence, &elements)?,
            "{words}"
        );
        self.facts.add(goals.iter().cloned(), CLASS, at_solution);
        Ok(())
    }
}
