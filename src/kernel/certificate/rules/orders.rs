//! An order for each unknown: O3 to O5 of `docs/orders.md`.
//!
//! The rule writes the block itself, and so it knows the Jacobian in named coefficients. It tests (a) as it writes.
//! (b) and (c) say that the relations vanish at the centre and that the Jacobian is a unit there, which claim 1 tests.

use std::collections::BTreeSet;

use super::existence::Weights;
use super::forms::{Free, is_standard_basis, monomial_count};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::base::Sparse;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::context::{Context, are_distinct, require};
use crate::kernel::certificate::shorthands::Shorthands;

/// What a search has chosen. With y′ for the terms of the start below k, a *pattern* is a polynomial at y′ + Y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    /// The positions of f among the equations.
    pub system: Vec<usize>,
    pub weights: Weights,
    /// The pattern of each f, up to J.
    pub patterns: Vec<Poly>,
    /// A standard basis of J.
    pub standard: Vec<Poly>,
    /// One for each of [`Weights::directions`].
    pub t: Vec<Var>,
    /// One for each of [`Free::syzygies`].
    pub lambda: Vec<Var>,
    /// Some T and Λ.
    pub pivots: Vec<Var>,
    pub deductions: Vec<Deduction>,
    /// A regular element of 𝔪, if there are deductions.
    pub parameter: Poly,
}

/// Syzygies that make further equations vanish, once f and those of earlier deductions do (O5).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Deduction {
    /// Their positions.
    pub equations: Vec<usize>,
    /// For each, an order d that its entries have in C.
    pub depths: Vec<u32>,
    /// Of the patterns of the equations: one for each monomial of each degree d.
    pub syzygies: Vec<Sparse>,
}

/// What the rule writes for a choice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Written {
    pub coefficients: Shorthands,
    /// The value of each unknown.
    pub point: Vec<Poly>,
    pub g: Vec<Poly>,
    /// ∂g/∂pivots.
    pub jacobian: Matrix,
    /// Q, for each deduction.
    pub quotients: Vec<Matrix>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Orders {
    pub choice: Choice,
    pub written: Written,
}

impl Orders {
    pub fn block(&self, unknowns: &[Var]) -> Block {
        let (Choice { t, lambda, pivots, .. }, written) = (&self.choice, &self.written);
        let point = unknowns.iter().copied().zip(written.point.iter().cloned());
        Block {
            free: t.iter().chain(lambda).filter(|var| !pivots.contains(var)).copied().collect(),
            pivots: pivots.clone(),
            definitions: written.coefficients.definitions().into_iter().chain(point).collect(),
            equations: written.g.clone(),
            units: written.quotients.clone(),
            written_jacobian: Some(written.jacobian.clone()),
        }
    }

    /// The lengths and scopes, on which writing relies. No degree has more monomials than the result has room for.
    fn check_shape(&self, context: &Context) -> Result<()> {
        let (base, choice) = (context.base, &self.choice);
        let (Weights { orders, levels }, l) = (&choice.weights, base.problem.equations.len());
        let count =
            |degrees: &[u32]| degrees.iter().map(|&d| monomial_count(base, d)).fold(0, u64::saturating_add);
        let fits = |deduction: &Deduction| {
            deduction.depths.len() == deduction.equations.len()
                && count(&deduction.depths) == deduction.syzygies.len() as u64
                && are_distinct(&deduction.equations)
                && deduction.equations.iter().all(|&position| position < l)
                && context.within(&context.generic, deduction.syzygies.iter().flatten().map(|entry| &entry.1))
        };
        let variables = [choice.t.as_slice(), &choice.lambda].concat();
        require!(
            base.dimension > 0
                && orders.len() == context.unknowns.len()
                && [levels.len(), choice.patterns.len()] == [choice.system.len(); 2]
                && choice.system.iter().all(|&position| position < l)
                && count(levels) == choice.pivots.len() as u64
                && orders.iter().all(|k| levels.iter().any(|level| k <= level))
                && choice.deductions.iter().all(fits)
                && are_distinct(&variables)
                && context.are_adjoined(variables.iter().chain(&self.written.coefficients.variables))
                && choice.pivots.iter().all(|pivot| variables.contains(pivot)),
            "the orders, the levels and the variables do not fit together"
        );
        require!(
            context.within(&context.generic, &choice.patterns)
                && context.within(&context.constant, choice.standard.iter().chain([&choice.parameter])),
            "a pattern or a relation of the base involves a variable that it may not"
        );
        require!(is_standard_basis(base, &choice.standard)?, "the relations K are no standard basis of J");
        require!(
            choice.t.len() == choice.weights.directions(base).len()
                && choice.lambda.len() == Free::new(base, levels).syzygies(&choice.standard).len(),
            "there is not one T for each move and one Λ for each syzygy"
        );
        Ok(())
    }

    /// The hypotheses of O3 to O5, but for those that claim 1 tests.
    pub(in crate::kernel::certificate) fn check(&self, context: &Context) -> Result<()> {
        self.check_shape(context)?;
        let (base, choice, start) = (context.base, &self.choice, &context.claim.ground.start);
        let low = choice.weights.low(base, start);
        let shifted: Vec<Poly> =
            low.iter().zip(context.unknowns).map(|(low, &y)| low + base.field.var(y)).collect();
        let equations = Substitution::new(context.unknowns, &shifted).apply_all(&base.problem.equations);
        let system: Vec<Poly> = choice.system.iter().map(|&position| equations[position].clone()).collect();
        require!(context.agree(&choice.patterns, &system), "a pattern is not that of its equation");
        let mut names = self.written.coefficients.variables.iter().copied();
        require!(
            choice.write(base, context.unknowns, start, &mut names)? == self.written,
            "the relations are not the coefficients of f(Y), or the matrices are not those that belong to them"
        );

        // O5.
        let mut known: BTreeSet<usize> = choice.system.iter().copied().collect();
        known.extend(
            (0..equations.len()).filter(|&position| base.vanishes(&base.problem.equations[position])),
        );
        for deduction in &choice.deductions {
            known.extend(&deduction.equations);
            for syzygy in &deduction.syzygies {
                base.session.checkpoint()?;
                require!(
                    syzygy.iter().all(|entry| known.contains(&entry.0))
                        && base.vanishes(
                            &base.field.sum(syzygy.iter().map(|(at, entry)| entry * &equations[*at]))
                        ),
                    "a deduction uses what is no syzygy of its equations and those before"
                );
            }
        }
        require!(known.len() == equations.len(), "an equation is not shown to vanish in C");
        require!(
            choice.deductions.is_empty()
                || (!base.is_unit(&choice.parameter) && base.is_regular(&choice.parameter)?),
            "d is no regular element of the maximal ideal"
        );
        Ok(())
    }

    /// The class of O4 holds that of the problem, and 𝔠 is the least power of 𝔪 that says no more.
    pub(in crate::kernel::certificate) fn check_class(&self, context: &Context) -> Result<()> {
        let (base, claim, problem) = (context.base, context.claim, context.base.problem);
        let (orders, stated) = (&self.choice.weights.orders, problem.stated_orders());
        let least = orders.iter().max().map_or(1, |k| k + 1);
        require!(
            claim.least_precision == least && claim.congruence == base.maximal_power(least),
            "the congruence ideal 𝔠 is not the power of the maximal ideal that the orders give"
        );
        for ((y, start), &k) in context.unknowns.iter().zip(&claim.ground.start).zip(orders) {
            let at = problem.y.iter().position(|other| other == y).expect("an unknown is a Y");
            require!(
                stated.as_ref().is_none_or(|stated| k < stated[at])
                    && problem.modulo.iter().all(|generator| base.jet(generator, k + 1).is_zero()),
                "{} is not known to the order {} that the class needs",
                problem.names[*y as usize],
                k + 1
            );
            require!(
                base.jet(&(&problem.solution[at] - start), k + 1).is_zero(),
                "the start does not have the given terms of {}",
                problem.names[*y as usize]
            );
        }
        Ok(())
    }
}
