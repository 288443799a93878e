//! The checker: it compares C with the blocks of a certificate, and then follows the moves.

use std::collections::BTreeSet;

use super::block::Block;
use super::claim::Claim;
use super::context::{Context, require, unproved};
use super::deduce::Deducer;
use super::facts::{CLASS, Fact, Ideal, ZERO};
use super::language::{Certificate, Closing, Move};
use super::presentation::Centre;
use super::rules::quotient;
use super::{congruence, smoothness};
use crate::error::Result;
use crate::kernel::algebra::{Poly, Substitution, Var};
use crate::kernel::base::Base;

/// Proves claims 1 and 2, and claim 3 if the certificate makes it. The problem of `claim` is that of `base`.
pub(crate) fn check(base: &Base, claim: Claim, certificate: &Certificate) -> Result<()> {
    let context = &Context::new(base, claim)?;
    if let Some(quotient) = claim.quotient {
        quotient::check(context, quotient)?;
    }
    for (_, step) in &certificate.moves {
        match step {
            Move::Expansion(_) | Move::Flows(_) | Move::Etale(_) if base.problem.prime.is_some() => {
                return Err(unproved("a step rests on a theorem about fields, and the base has a prime"));
            }
            Move::Expansion(expansion) => expansion.check_shape(context)?,
            Move::Flows(flows) => flows.check_shape(context)?,
            Move::Orders(orders) => {
                require!(certificate.moves.len() == 1, "the rule of orders stands alone");
                orders.check(context)?;
            }
            Move::Open { block, .. } => {
                require!(block.written_jacobian.is_none(), "only a rule may write a Jacobian matrix")
            }
            _ => {}
        }
    }
    let centre = smoothness::check(context, certificate.blocks(context.claim))?;
    match certificate.moves.as_slice() {
        _ if certificate.reached.is_none() => {}
        [(_, Move::Orders(orders))] => orders.check_class(context)?,
        _ => congruence::check(context)?,
    }
    let mut checker = Checker::new(context, certificate, centre)?;
    for (words, step) in &certificate.moves {
        base.session.checkpoint()?;
        checker.follow(words, step)?;
    }
    checker.conclude()
}

/// The block that is open.
struct Open<'a> {
    block: &'a Block,
    /// How many of its pivots and relations are no shorthands.
    proper: usize,
    first_fact: Fact,
    /// What was introduced before it.
    earlier: BTreeSet<Var>,
    /// Its variables that have a trial value.
    assigned: BTreeSet<Var>,
}

struct Checker<'a> {
    context: &'a Context<'a>,
    certificate: &'a Certificate<'a>,
    deducer: Deducer<'a>,
    centre: Centre,
    introduced: BTreeSet<Var>,
    open: Option<Open<'a>>,
    closed: Vec<&'a Block>,
    /// A rule has found the point, and no further block may be opened.
    is_finished: bool,
}

impl<'a> Checker<'a> {
    fn new(context: &'a Context<'a>, certificate: &'a Certificate<'a>, centre: Centre) -> Result<Self> {
        let (base, start) = (context.base, &context.claim.ground.start);
        let mut checker = Self {
            context,
            certificate,
            deducer: Deducer::new(context, certificate.reached.is_some()),
            centre,
            introduced: context.constant.clone(),
            open: None,
            closed: Vec::new(),
            is_finished: false,
        };
        require!(certificate.solution.len() == start.len(), "the solution has no name for each unknown");
        for (&y, start) in certificate.solution.iter().zip(start) {
            checker.introduce(y)?;
            checker.centre.set(y, base.at_origin(start));
        }
        let (solution, facts) = (base.field.vars(&certificate.solution), &mut checker.deducer.facts);
        facts.add(solution.iter().zip(start).map(|(y, start)| y - start), CLASS, true);
        facts.add(
            Substitution::new(context.unknowns, &solution).apply_all(&base.problem.equations),
            ZERO,
            true,
        );
        Ok(checker)
    }

    /// A variable that is none of C.
    fn introduce(&mut self, var: Var) -> Result<()> {
        let is_new = var as usize >= self.context.claim.names.len() && self.introduced.insert(var);
        require!(is_new, "a name is not new");
        Ok(())
    }

    fn follow(&mut self, words: &str, step: &'a Move<'a>) -> Result<()> {
        let (context, field) = (self.context, self.context.base.field);
        match step {
            Move::Ideal(generators) => {
                require!(context.within(&context.constant, generators), "an ideal does not lie in A");
                self.deducer.facts.add_ideal(generators);
            }
            Move::Name(names) => {
                for (var, value) in names {
                    require!(context.within(&self.introduced, [value]), "{words}");
                    self.introduce(*var)?;
                    self.deducer.facts.add([field.var(*var) - value], ZERO, false);
                }
            }
            Move::Open { block, shorthands } => self.open(block, *shorthands)?,
            Move::Close(closing) => self.close(words, closing)?,
            Move::Combine(combination) => self.deducer.combine(words, combination)?,
            Move::Imply { from, to, at, facts, modulo } => {
                self.deducer.imply(words, (from, to), at, facts, *modulo)?
            }
            Move::Reduce { goals, rewrites } => self.deducer.reduce(words, goals, rewrites)?,
            Move::Divide { dividends, facts, unit, divisor, quotients, modulo } => {
                require!(self.deducer.facts.polys(facts)? == *dividends, "{words}");
                self.divide(words, facts, (unit, divisor), quotients, *modulo)?
            }
            Move::Assign(values) => self.assign(words, values)?,
            Move::Etale(etale) => {
                let (&[block], None) = (self.closed.as_slice(), &self.open) else {
                    return Err(unproved(words));
                };
                self.require_equations(&etale.vanishing)?;
                etale.check(context, block, &self.centre, self.certificate.reached.is_some())?;
                self.finish(self.certificate.reached.is_some());
            }
            Move::Expansion(expansion) => self.whole(words, || expansion.check(context))?,
            Move::Flows(flows) => self.whole(words, || flows.check(context))?,
            Move::Orders(_) => {
                self.deducer.facts.add(context.base.problem.equations.iter().cloned(), ZERO, false);
                self.finish(self.certificate.reached.is_some());
            }
        }
        Ok(())
    }

    fn open(&mut self, block: &'a Block, shorthands: usize) -> Result<()> {
        let field = self.context.base.field;
        let is_allowed = self.open.is_none() && !self.is_finished && shorthands <= block.pivots.len();
        require!(is_allowed, "a block cannot be opened here");
        let (proper, earlier) = (block.pivots.len() - shorthands, self.introduced.clone());
        self.introduced.extend(block.free.iter().chain(&block.pivots[..proper]));
        for (&var, relation) in block.pivots.iter().zip(&block.equations).skip(proper) {
            let is_defined = self.context.within(&self.introduced, [&(field.var(var) - relation)]);
            require!(
                is_defined && self.introduced.insert(var),
                "a shorthand is not defined by what is before it"
            );
        }
        self.introduced.extend(block.definitions.iter().map(|definition| definition.0));
        let facts = &mut self.deducer.facts;
        self.open =
            Some(Open { block, proper, first_fact: facts.count(), earlier, assigned: BTreeSet::new() });
        facts.add(block.definitions.iter().map(|(var, value)| field.var(*var) - value), ZERO, false);
        facts.add(block.equations[proper..].iter().cloned(), ZERO, false);
        Ok(())
    }

    fn assign(&mut self, words: &str, values: &[(Var, Poly)]) -> Result<()> {
        let (base, open) = (self.context.base, self.open.as_mut().ok_or_else(|| unproved(words))?);
        for (var, value) in values {
            let gap = base.field.var(*var) - value;
            require!(
                (open.block.free.contains(var) || open.block.pivots[..open.proper].contains(var))
                    && open.assigned.insert(*var)
                    && self.context.within(&open.earlier, [value])
                    && self.centre.value(base, &gap).is_zero(),
                "{words}"
            );
            self.deducer.facts.add([gap], ZERO, true);
        }
        Ok(())
    }

    fn close(&mut self, words: &str, closing: &Closing) -> Result<()> {
        let (context, facts) = (self.context, &mut self.deducer.facts);
        let Open { block, proper, first_fact, assigned, .. } =
            self.open.take().ok_or_else(|| unproved(words))?;
        let (mut kept, mut ideal) = (Vec::new(), ZERO);
        match closing {
            Closing::Centre => {}
            Closing::Hensel { modulo, relations, kept: wanted } => {
                facts.require_modulo(relations.iter().chain(wanted).copied(), *modulo)?;
                require!(
                    facts.generators(*modulo)?.iter().all(|generator| !context.base.is_unit(generator))
                        && context.agree(&facts.polys(relations)?, &block.equations[..proper]),
                    "{words}"
                );
                (kept, ideal) = (facts.polys(wanted)?, *modulo);
            }
            Closing::Direct(direct) => {
                require!(
                    self.closed.is_empty() && assigned.is_empty() && self.certificate.reached.is_some(),
                    "{words}"
                );
                direct.check(context, facts, block, proper, &self.certificate.solution)?;
            }
        }
        facts.forget_from(first_fact);
        facts.add(block.equations[..proper].iter().cloned(), ZERO, false);
        facts.add(kept, ideal, true);
        self.deducer.inverted.extend(&block.units);
        self.closed.push(block);
        if matches!(closing, Closing::Direct(_)) {
            self.finish(true);
        }
        Ok(())
    }

    fn divide(
        &mut self,
        words: &str,
        dividends: &[Fact],
        (unit, divisor): (&Poly, &Poly),
        quotients: &[Var],
        modulo: Ideal,
    ) -> Result<()> {
        let (context, base, facts) = (self.context, self.context.base, &self.deducer.facts);
        let (polys, at_centre) = (facts.polys(dividends)?, self.centre.value(base, unit));
        require!(
            self.open.is_none()
                && !self.is_finished
                && quotients.len() == polys.len()
                && context.within(&self.introduced, polys.iter().chain([unit]))
                && context.within(&context.constant, [divisor, &at_centre])
                && !at_centre.is_zero(),
            "{words}"
        );
        let wider = [std::slice::from_ref(divisor), facts.generators(modulo)?].concat();
        let ideals: BTreeSet<Ideal> =
            dividends.iter().map(|&fact| facts.modulo(fact)).collect::<Result<_>>()?;
        require!(ideals.into_iter().all(|ideal| facts.lies_in(&facts.ideals()[ideal], &wider)), "{words}");
        let factor = unit * divisor;
        for (poly, &w) in polys.into_iter().zip(quotients) {
            self.introduce(w)?;
            self.deducer.facts.add([poly - &factor * base.field.var(w)], modulo, true);
        }
        Ok(())
    }

    /// A rule that opens all the blocks, and proves claims 2 and 3.
    fn whole(&mut self, words: &str, rule: impl FnOnce() -> Result<()>) -> Result<()> {
        let is_first = self.open.is_none() && self.closed.is_empty() && !self.is_finished;
        require!(is_first && self.certificate.reached.is_some(), "{words}");
        rule()?;
        self.deducer.facts.add(self.context.base.problem.equations.iter().cloned(), ZERO, false);
        self.finish(true);
        Ok(())
    }

    /// Ends the blocks. If the solution `is_reached`, Y − ŷ holds at it.
    fn finish(&mut self, is_reached: bool) {
        self.is_finished = true;
        if is_reached {
            let gaps = self.gaps();
            self.deducer.facts.add(gaps, ZERO, true);
        }
    }

    /// Y − ŷ.
    fn gaps(&self) -> Vec<Poly> {
        let field = self.context.base.field;
        let pairs = self.context.unknowns.iter().zip(&self.certificate.solution);
        pairs.map(|(&y, &solution)| field.var(y) - field.var(solution)).collect()
    }

    /// Claim 2.
    fn require_equations(&mut self, facts: &[Fact]) -> Result<()> {
        let known = self.deducer.facts.exact(facts, true)?;
        let holds = self.context.equations.iter().all(|equation| known.contains(equation));
        require!(holds, "an equation is not shown to vanish in C");
        Ok(())
    }

    fn conclude(mut self) -> Result<()> {
        require!(self.open.is_none(), "a block is not closed");
        self.require_equations(&self.certificate.vanishing)?;
        if let Some(reached) = &self.certificate.reached {
            let known = self.deducer.facts.exact(reached, false)?;
            require!(known == self.gaps(), "the solutions of the class are not shown to have a point");
        }
        Ok(())
    }
}
