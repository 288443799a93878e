//! The hypotheses of E1 to E3 in `docs/expansion.md`. The blocks of C are the expansion of the patterns by definition.

use std::collections::BTreeSet;

use super::frame::{Frame, Truncated, Work, change};
use super::layers::Expanded;
use super::pattern::Pattern;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var, scratch};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::context::{Context, has_shape, require};
use crate::kernel::certificate::degrees::Degrees;
use crate::kernel::certificate::presentation::Centre;
use crate::kernel::certificate::shorthands::Shorthands;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expansion {
    pub frame: Frame,
    /// One for each s.
    pub patterns: Vec<Pattern>,
    /// The variables from here on are the coefficients, in the order in which they are met.
    pub first: Var,
    /// What the frame and the patterns expand to.
    pub expanded: Expanded,
}

impl Expansion {
    pub fn parameters(&self) -> Vec<Poly> {
        self.frame.parameters(self.patterns.iter().map(|pattern| pattern.exponent as u32))
    }

    pub fn blocks(&self) -> Vec<Block> {
        let levels = self.expanded.levels.iter().flat_map(|level| level.blocks.iter().cloned());
        levels.chain([self.expanded.last.clone()]).collect()
    }

    /// The lengths and scopes of the frame and the patterns.
    pub(in crate::kernel::certificate) fn check_shape(&self, context: &Context) -> Result<()> {
        let Frame { coordinates, inverse, relations, idempotent } = &self.frame;
        let x = context.base.problem.x.iter().copied().collect();
        require!(
            coordinates.len() == context.base.problem.x.len()
                && context.within(&x, coordinates.iter().chain(inverse).chain([idempotent]))
                && context.within(&context.constant, relations),
            "the frame does not have a coordinate for each x, or involves a variable that it may not"
        );
        let (m, n, l) = (self.patterns.len(), context.unknowns.len(), distinct_equations(context).len());
        let (mut seen, mut steps) = (BTreeSet::new(), context.constant.clone());
        for (k, pattern) in self.patterns.iter().enumerate() {
            let Pattern { old, b, t, lambda, point, weights, evaluation, weighing, definitions, .. } =
                pattern;
            let defined = [evaluation, weighing, definitions].map(|list| &list.variables);
            let mut own = [old, b, t, lambda, point, weights].into_iter().chain(defined).flatten();
            let are_new =
                own.all(|var| context.are_adjoined([var]) && *var < self.first && seen.insert(*var));
            let have_lengths = [old.len(), t.len(), lambda.len(), point.len(), pattern.g.len()] == [n; 5]
                && [b.len(), pattern.values.len()] == [l; 2]
                && [pattern.z.len(), pattern.rho.len()] == [m; 2]
                && weights.len() == pattern.weight_relations().len()
                && has_shape(&pattern.sigma, n, l)
                && has_shape(&pattern.xi, l, l);
            let mut before = context.constant.iter().chain(old).copied().collect();
            steps.extend(t);
            let mut scope = steps.iter().chain(point).chain(weights).copied().collect();
            let fits = context.within(&context.generic, pattern.sigma.entries().iter().chain([&pattern.p]))
                && context.are_ordered(&mut before, evaluation)
                && context.within(&before, &pattern.values)
                && context.are_ordered(&mut scope, weighing)
                && weighing.variables.contains(&pattern.s)
                && context.within(&scope, pattern.z.iter().chain(&pattern.rho))
                && pattern
                    .z
                    .iter()
                    .all(|z| z.as_scalar().is_some() || z.as_var().is_some_and(|z| z != pattern.s));
            scope.extend(b.iter().chain(lambda));
            require!(
                are_new
                    && have_lengths
                    && fits
                    && context.are_ordered(&mut scope, definitions)
                    && context.within(&scope, pattern.g.iter().chain(pattern.xi.entries())),
                "the parts of level {} do not fit together, or involve a variable that they may not",
                k + 1
            );
            let all: Vec<_> =
                [evaluation, weighing, definitions].into_iter().flat_map(Shorthands::definitions).collect();
            let polys = [&pattern.values, &pattern.rho, &pattern.g].into_iter().flatten();
            Degrees::default().after(&all)?.admit(polys.chain(pattern.xi.entries()))?;
        }
        Ok(())
    }

    /// The hypotheses of E1 to E3.
    pub(in crate::kernel::certificate) fn check(&self, context: &Context) -> Result<()> {
        let (field, frame, work) = (context.base.field, &self.frame, Work::default());
        let (d, equations) = (self.parameters(), distinct_equations(context));
        let whole = Truncated::new(field, frame, d.len(), &work)?;
        check_frame(context, frame, &whole, &work)?;
        require!(
            context.agree(context.claim.congruence, &frame.congruence(&d)),
            "the congruence ideal 𝔠 is not generated by the s·d² of the steps"
        );

        // E1 holds before the first level.
        let bounds: Vec<u32> = self.patterns.iter().filter_map(Pattern::bound).collect();
        let (ring, mut values, epsilon) =
            (whole.modulo(0, &bounds), change(&frame.inverse), &frame.idempotent);
        for (&y, start) in context.unknowns.iter().zip(&context.claim.ground.start) {
            values.insert(y, ring.evaluate(start, &values)?);
        }
        require!(
            ring.times(epsilon, &(epsilon - field.one()))?.is_zero(),
            "the idempotent of the frame is none modulo the d² of the steps"
        );
        for equation in &equations {
            require!(
                is_zero_in_frame(context, ring.times(epsilon, &ring.evaluate(equation, &values)?)?),
                "the start does not solve I modulo the d² of the steps"
            );
        }

        for (k, pattern) in self.patterns.iter().enumerate() {
            context.base.session.checkpoint()?;
            let at_old = Substitution::new(context.unknowns, &field.vars(&pattern.old)).apply_all(&equations);
            let program = pattern.evaluation.definitions();
            require!(
                pattern.values.iter().zip(at_old).all(|(value, f)| context
                    .base
                    .vanishes(&context.rewritten(program.iter().rev(), value - f))),
                "at level {}, the values are not those of F at y′",
                k + 1
            );
            let mut at = Substitution::new(context.unknowns, &field.vars(&pattern.point));
            let (mut p, mut sigma) =
                (field.zero(), Matrix::zero(field, context.unknowns.len(), equations.len()));
            for (z, other) in pattern.z.iter().zip(&self.patterns).filter(|(z, _)| !z.is_zero()) {
                p = p + z * at.apply(&other.p);
                sigma = sigma.plus(&other.sigma.map(|entry| z * at.apply(entry)));
            }
            self.weights(context, k, &d, &p, &whole.modulo(k + 1, &bounds))?;
            identities(context, pattern, k + 1, &d[k], &p, &sigma, &equations)?;
        }
        Ok(())
    }

    /// P(Y) = d·s + Σ dⱼρⱼ in `ring`, which is Rₖ, and the ρ determine the weights for any T near the centre.
    fn weights(&self, context: &Context, k: usize, d: &[Poly], p: &Poly, ring: &Truncated) -> Result<()> {
        let (base, field, pattern) = (context.base, context.base.field, &self.patterns[k]);
        let (levels, origin) = (&self.patterns[..=k], scratch(2, context.unknowns.len()));
        let moved = |a: usize| field.sum(levels.iter().zip(d).map(|(level, d)| d * field.var(level.t[a])));
        let point = (0..origin.len()).map(|a| (pattern.point[a], field.var(origin[a]) + moved(a)));
        let start = origin.iter().copied().zip(context.claim.ground.start.iter().cloned());
        let definitions: Vec<(Var, Poly)> =
            start.chain(point).chain(pattern.weighing.definitions()).collect();
        let gap = p - &d[k] * field.var(pattern.s) - field.dot(d, &pattern.rho);
        let gap =
            ring.evaluate(&context.rewritten(definitions.iter().rev(), gap), &change(&self.frame.inverse))?;
        require!(is_zero_in_frame(context, gap), "at level {}, P(Y) is not d·s", k + 1);

        let free = levels.iter().flat_map(|level| level.t.clone()).collect();
        let (pivots, equations) = (pattern.weights.clone(), pattern.weight_relations());
        let blocks = [Block { free, pivots, definitions, equations, units: Vec::new(), ..Block::default() }];
        let centre = Centre::new(base, &blocks);
        let jacobian = blocks[0].jacobian(field).map(|entry| centre.value(base, entry));
        require!(
            base.pivots(&jacobian).0.len() == jacobian.height(),
            "at level {}, the relations ρ do not determine the weights",
            k + 1
        );
        Ok(())
    }
}

/// F, with no equation repeated.
fn distinct_equations(context: &Context) -> Vec<Poly> {
    let firsts = context.equations.iter().enumerate().filter(|(i, f)| !context.equations[..*i].contains(f));
    firsts.map(|(_, f)| f.clone()).collect()
}

/// Whether a normal form in the frame vanishes modulo J̄.
fn is_zero_in_frame(context: &Context, normal: Poly) -> bool {
    normal.remainder(&context.base.residue.basis).is_zero()
}

/// The coordinates are an automorphism that fixes the origin, and the relations a Gröbner basis of J.
fn check_frame(context: &Context, frame: &Frame, whole: &Truncated, work: &Work) -> Result<()> {
    let (base, free) = (context.base, Truncated::free(context.base.field, work));
    let (forth, back) = (change(&frame.inverse), change(&frame.coordinates));
    for (&x, (coordinate, inverse)) in base.problem.x.iter().zip(frame.coordinates.iter().zip(&frame.inverse))
    {
        require!(
            base.at_origin(coordinate).is_zero() && free.evaluate(inverse, &back)?.as_var() == Some(x),
            "the frame is not a change of coordinates that fixes the origin"
        );
    }
    let mut holds = whole.is_confluent()?;
    for relation in &frame.relations {
        holds &= base.vanishes(&free.evaluate(relation, &back)?);
    }
    for relation in &base.problem.base_relations {
        holds &= is_zero_in_frame(context, whole.evaluate(relation, &forth)?);
    }
    require!(holds, "the relations of the frame are not a Gröbner basis of J");
    Ok(())
}

/// Identities (1) and (2), where d²b = F(Y − d·T) and d·s = P(Y).
fn identities(
    context: &Context,
    pattern: &Pattern,
    number: usize,
    d: &Poly,
    p: &Poly,
    sigma: &Matrix,
    equations: &[Poly],
) -> Result<()> {
    let field = context.base.field;
    let (new, t) = (field.vars(&pattern.point), field.vars(&pattern.t));
    let mut at = Substitution::new(context.unknowns, &new);
    let (values, jacobian) =
        (at.apply_all(equations), context.jacobian(equations).map(|entry| at.apply(entry)));
    let old: Vec<Poly> = new.iter().zip(&t).map(|(y, t)| y - d * t).collect();
    let quotients = [pattern.b.as_slice(), &[pattern.s]].concat();
    let numerators = [Substitution::new(context.unknowns, &old).apply_all(equations), vec![d * p]].concat();

    // d² times a polynomial of degree 1 in b and s.
    let (program, square) = (pattern.definitions.definitions(), d * d);
    let cleared = |poly: &Poly| -> Result<Poly> {
        context.base.session.checkpoint()?;
        let poly = context.rewritten(program.iter().rev(), poly.clone());
        require!(
            poly.part_degree(&quotients) <= 1,
            "at level {number}, g or Ξ is not of degree 1 in b and s"
        );
        let linear =
            quotients.iter().zip(&numerators).map(|(&var, numerator)| poly.derivative(var) * numerator);
        Ok(poly.at_zero(|var| quotients.contains(&var)) * &square + field.sum(linear))
    };
    let g = pattern.g.iter().map(cleared).collect::<Result<Vec<_>>>()?;
    let v: Vec<Poly> =
        t.iter().zip(field.vars(&pattern.lambda)).map(|(t, lambda)| d * (t - d * lambda)).collect();
    let normal: Vec<Poly> = values.iter().zip(jacobian.apply(&v)).map(|(f, moved)| f - moved).collect();
    let field_at_y: Vec<Poly> = sigma.apply(&normal).into_iter().zip(&v).map(|(a, v)| a + p * v).collect();
    require!(context.agree(&g, &field_at_y), "at level {number}, d²g is not σF(Y) + dθV");
    let mut xi = pattern.xi.clone();
    for entry in xi.entries_mut() {
        *entry = cleared(entry)?;
    }
    require!(
        context.agree(&xi.apply(&values), &jacobian.scale(d).apply(&g)),
        "at level {number}, Ξ·F(Y) is not d·𝒥g"
    );
    Ok(())
}
