//! C is a polynomial ring, and Y is an exact solution moved by symmetries of the equations: F1 to F3 of `docs/flows.md`.

use super::shifts::{Flow, Shift, Turn, along_lines, are_flows};
use super::tangents::Tangents;
use crate::error::Result;
use crate::kernel::algebra::{Field, Poly, Substitution, Var};
use crate::kernel::base::{Base, Span, Sparse};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::context::{Context, are_distinct, require};

/// Y(λ) is `seed` + L·λ, moved by the `open` flows for free times, and then by the `turns`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flows {
    /// The variable τ of the flows. It is no variable of C.
    pub time: Var,
    pub flows: Vec<Flow>,
    /// y°, at which the equations are linearised.
    pub reference: Vec<Poly>,
    /// An exact solution, congruent to y° modulo 𝔪^(α+1).
    pub seed: Vec<Poly>,
    /// The columns of L, with F(`seed` + L·λ) = 0.
    pub lines: Vec<Shift>,
    /// Positions in `flows`.
    pub open: Vec<usize>,
    /// One for each of `lines`, then one for each of `open`.
    pub lambda: Vec<Var>,
    pub turns: Vec<Turn>,
    /// A variable for each coordinate of `seed` + L·λ, then one for each coordinate that each flow in turn changes.
    pub shorthands: Vec<Var>,
    pub alpha: u32,
    pub beta: u32,
}

impl Flows {
    /// The flows in the order in which they act, each with its time. `lambda` has the values of λ.
    pub fn legs<'a>(&'a self, lambda: &'a [Poly]) -> impl Iterator<Item = (&'a Flow, &'a Poly)> {
        let open = self.open.iter().zip(lambda.iter().skip(self.lines.len()));
        let all = open.chain(self.turns.iter().map(|turn| (&turn.flow, &turn.time)));
        all.filter_map(|(&flow, time)| Some((self.flows.get(flow)?, time)))
    }

    /// How many `shorthands` there must be.
    pub fn shorthand_count(&self, field: Field) -> usize {
        self.seed.len() + self.legs(&field.vars(&self.lambda)).map(|leg| leg.0.places.len()).sum::<usize>()
    }

    /// The free variables λ, and Y(λ) as a chain of definitions.
    pub fn block(&self, field: Field, unknowns: &[Var]) -> Block {
        let (lambda, vars) = (field.vars(&self.lambda), [unknowns, &[self.time]].concat());
        let (mut shorthands, mut definitions) = (self.shorthands.iter(), Vec::new());
        let mut name = |coordinate: &mut Poly| {
            if let Some(&var) = shorthands.next() {
                definitions.push((var, std::mem::replace(coordinate, field.var(var))));
            }
        };
        let mut point = along_lines(&self.seed, &self.lines, &lambda);
        point.iter_mut().for_each(&mut name);
        for (flow, time) in self.legs(&lambda) {
            let mut at = Substitution::new(&vars, point.iter().chain([time]));
            flow.add_to(&mut point, |entry| at.apply(entry));
            flow.places.iter().for_each(|&place| point.get_mut(place).into_iter().for_each(&mut name));
        }
        definitions.extend(unknowns.iter().copied().zip(point));
        Block { free: self.lambda.clone(), definitions, ..Block::default() }
    }

    /// Y(`lambda`) modulo 𝔪^`order`.
    pub fn point(&self, base: &Base, unknowns: &[Var], lambda: &[Poly], order: u32) -> Result<Vec<Poly>> {
        let vars = [unknowns, &[self.time]].concat();
        let mut point: Vec<Poly> =
            along_lines(&self.seed, &self.lines, lambda).iter().map(|y| base.jet(y, order)).collect();
        for (flow, time) in self.legs(lambda).filter(|leg| !leg.1.is_zero()) {
            base.session.checkpoint()?;
            flow.advance(base, &vars, &mut point, time, order);
        }
        Ok(point)
    }

    /// The columns of W: the lines, then the velocities of the open flows at the seed.
    pub fn directions(&self, unknowns: &[Var]) -> Vec<Sparse> {
        self.directions_of(self.open.iter().copied(), unknowns)
    }

    /// The same for the `flows` at any positions.
    pub fn directions_of(&self, flows: impl Iterator<Item = usize>, unknowns: &[Var]) -> Vec<Sparse> {
        let mut at = Substitution::new(unknowns, &self.seed);
        let velocity = |flow: usize| -> Sparse {
            self.flows[flow].velocity(self.time).iter().map(|(a, entry)| (*a, at.apply(entry))).collect()
        };
        self.lines.iter().map(Shift::vector).chain(flows.map(velocity)).collect()
    }

    /// The least N that F3 allows: it exceeds α and β, and 2β − o.
    pub fn precision(&self, base: &Base, unknowns: &[Var]) -> u32 {
        let entries = self.seed.iter().chain(self.lines.iter().flat_map(|line| &line.entries));
        let o = match self.open.iter().all(|&flow| self.flows[flow].fixes_origin(unknowns)) {
            true => entries.filter_map(|entry| base.order(entry)).min().unwrap_or(self.beta),
            false => 0,
        };
        1 + self.alpha.max(self.beta + self.beta.saturating_sub(o))
    }

    /// The lengths and scopes, on which the block relies.
    pub(in crate::kernel::certificate) fn check_shape(&self, context: &Context) -> Result<()> {
        let (n, field) = (context.unknowns.len(), context.base.field);
        require!(context.base.problem.residue_vars().is_empty(), "flows need the residue field k");
        let fits = |shift: &Shift| {
            shift.places.len() == shift.entries.len()
                && are_distinct(&shift.places)
                && shift.places.iter().all(|&place| place < n)
        };
        let adjoined = [&self.lambda[..], &self.shorthands, &[self.time]].concat();
        require!(
            [self.seed.len(), self.reference.len()] == [n; 2]
                && self.flows.iter().chain(&self.lines).all(fits)
                && self
                    .open
                    .iter()
                    .chain(self.turns.iter().map(|turn| &turn.flow))
                    .all(|&i| i < self.flows.len())
                && self.lambda.len() == self.lines.len() + self.open.len()
                && self.shorthands.len() == self.shorthand_count(field)
                && are_distinct(&adjoined)
                && context.are_adjoined(&adjoined),
            "the flows, their times and their shorthands do not fit together"
        );
        let points = self.seed.iter().chain(&self.reference);
        let lines = self.lines.iter().flat_map(|line| &line.entries);
        let with_time = context.generic.iter().copied().chain([self.time]).collect();
        require!(
            context.within(
                &context.constant,
                points.chain(lines).chain(self.turns.iter().map(|turn| &turn.time))
            ) && context.within(&with_time, self.flows.iter().flat_map(|flow| &flow.entries)),
            "the seed or a flow involves a variable that it may not"
        );
        Ok(())
    }

    /// The hypotheses of F1 to F3.
    pub(in crate::kernel::certificate) fn check(&self, context: &Context) -> Result<()> {
        let (base, claim, y) = (context.base, context.claim, context.unknowns);

        // I maps to 0 in C.
        let first = along_lines(&self.seed, &self.lines, &base.field.vars(&self.lambda));
        let values = Substitution::new(y, &first).apply_all(&context.equations);
        require!(
            values.iter().all(|value| base.vanishes(value)),
            "the seed and its lines do not solve I exactly"
        );
        require!(
            are_flows(base, &self.flows, y, self.time)?,
            "a flow does not start at the identity, or does not preserve I"
        );

        // The turns take the class of the seed modulo 𝔪^N to that of ȳ.
        let (n, alpha, beta) = (claim.least_precision, self.alpha, self.beta);
        let are_congruent = |left: &[Poly], right: &[Poly], order| {
            left.iter().zip(right).all(|(a, b)| base.jet(&(a - b), order).is_zero())
        };
        require!(
            claim.congruence.iter().all(|generator| base.jet(generator, n).is_zero()),
            "the congruence ideal 𝔠 is not (x)^{n}"
        );
        require!(alpha.max(beta) < n && self.precision(base, y) <= n, "N = {n} is too low for α and β");
        require!(self.turns.iter().all(|turn| !base.is_unit(&turn.time)), "the time of a turn is a unit");
        let turned = self.point(base, y, &vec![base.field.zero(); self.lambda.len()], n)?;
        require!(
            are_congruent(&turned, &claim.ground.start, n),
            "the turns do not take the seed to ȳ modulo 𝔠"
        );

        // F2.
        require!(are_congruent(&self.seed, &self.reference, alpha + 1), "the seed is too far from y°");
        let tangents = Tangents::new(base, &context.equations, y, &self.reference)?;
        require!(tangents.alpha <= alpha, "the initial forms of Im J° are not generated up to the degree α");
        require!(
            tangents.least_beta(base) <= beta,
            "the initial forms of ker J° are not generated up to the degree β"
        );
        let mut span = Span::of(base, &self.directions(y), beta + 1)?;
        require!(
            tangents.outside(base, &mut span, beta).is_empty(),
            "the lines and the open flows do not reach every tangent vector of order β"
        );
        Ok(())
    }
}
