//! Writing a certificate move by move, with the numbers of the facts that each will yield. Nothing here is trusted.

use super::sum::{Sum, rewrites};
use crate::error::Result;
use crate::kernel::algebra::{Field, Poly, Substitution, Var, scratch};
use crate::kernel::base::Base;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Claim;
use crate::kernel::certificate::facts::{CLASS, Fact, Ideal, ZERO};
use crate::kernel::certificate::language::{Certificate, Closing, Move, Rewrite};

/// The set of nameless variables that stand for ŷ, names and quotients.
const GHOSTS: Var = 64;

pub(crate) struct Script<'a> {
    pub claim: Claim<'a>,
    pub field: Field,
    pub unknowns: &'a [Var],
    /// Whether claim 3 is wanted.
    pub covers: bool,
    /// ŷ.
    pub solution: Vec<Var>,
    /// With it, polynomials are kept short modulo J, and the work can be stopped.
    pub base: Option<&'a Base<'a>>,
    moves: Vec<(String, Move<'a>)>,
    facts: usize,
    ideals: usize,
    ghosts: Var,
    /// The relations of the open block that its closing yields.
    pending: usize,
}

/// An ideal of A, with its generators as facts.
pub(crate) struct Modulus {
    pub ideal: Ideal,
    pub generators: Vec<Fact>,
}

/// Names for some polynomials.
pub(crate) struct Named {
    pub vars: Vec<Var>,
    pub polys: Vec<Poly>,
    /// Each name less its value.
    pub facts: Vec<Fact>,
}

impl Named {
    pub fn rewrites(&self) -> Vec<Rewrite> {
        rewrites(&self.vars, &self.facts)
    }
}

impl<'a> Script<'a> {
    pub fn new(claim: Claim<'a>, covers: bool, base: Option<&'a Base<'a>>) -> Self {
        let (field, unknowns) = (claim.problem.field, claim.ground.unknowns.as_slice());
        let mut script = Self {
            claim,
            field,
            unknowns,
            covers,
            solution: Vec::new(),
            base,
            moves: Vec::new(),
            facts: unknowns.len() + claim.problem.equations.len(),
            ideals: CLASS + 1,
            ghosts: scratch(GHOSTS, 1)[0],
            pending: 0,
        };
        script.solution = script.fresh(unknowns.len());
        script
    }

    pub fn tidy(&self, poly: Poly) -> Poly {
        match self.base {
            Some(base) => base.tidy(poly),
            None => poly,
        }
    }

    pub fn checkpoint(&self) -> Result<()> {
        self.base.map_or(Ok(()), |base| base.session.checkpoint())
    }

    pub fn fresh(&mut self, count: usize) -> Vec<Var> {
        let first = self.ghosts;
        self.ghosts += count as Var;
        (first..self.ghosts).collect()
    }

    /// `polys` with `point` for the unknowns.
    pub fn at(&self, polys: &[Poly], point: &[Poly]) -> Vec<Poly> {
        Substitution::new(self.unknowns, point).apply_all(polys)
    }

    /// `point` − ŷ.
    pub fn gaps(&self, point: &[Poly]) -> Vec<Poly> {
        point.iter().zip(&self.solution).map(|(y, &solution)| y - self.field.var(solution)).collect()
    }

    /// The facts ŷ − start, modulo 𝔠.
    pub fn congruent(&self) -> Vec<Fact> {
        (0..self.unknowns.len()).collect()
    }

    /// The facts `system`(ŷ), for a system in I.
    pub fn solved(&mut self, system: &[Poly]) -> Vec<Fact> {
        let (equations, solution) = (&self.claim.problem.equations, self.solution.clone());
        let facts: Vec<Fact> = (self.unknowns.len()..).take(equations.len()).collect();
        self.imply("the system f does not lie in I", (equations, system), &solution, &facts, ZERO)
    }

    /// Appends a move that yields `count` facts. `words` tell of its failure.
    pub fn push(&mut self, words: &str, step: Move<'a>, count: usize) -> Vec<Fact> {
        self.moves.push((words.into(), step));
        self.facts += count;
        (self.facts - count..self.facts).collect()
    }

    pub fn ideal(&mut self, generators: Vec<Poly>) -> Modulus {
        self.ideals += 1;
        let count = generators.len();
        Modulus { ideal: self.ideals - 1, generators: self.push("", Move::Ideal(generators), count) }
    }

    pub fn name(&mut self, values: &[Poly]) -> Named {
        let vars = self.fresh(values.len());
        let step = Move::Name(vars.iter().copied().zip(values.iter().cloned()).collect());
        let facts = self.push("a step involves a variable before it is introduced", step, values.len());
        Named { polys: self.field.vars(&vars), vars, facts }
    }

    /// The facts of the definitions, and then of the last `shorthands` relations.
    pub fn open(&mut self, block: Block, shorthands: usize) -> Vec<Fact> {
        self.pending = block.equations.len().saturating_sub(shorthands);
        let count = block.definitions.len() + shorthands;
        self.push("", Move::Open { block, shorthands }, count)
    }

    /// The relations of the open block, and the `kept` facts that `closing` yields beside them.
    pub fn close(&mut self, closing: Closing<'a>, kept: usize) -> (Vec<Fact>, Vec<Fact>) {
        let words = "a solution is not shown to have a point of a step";
        let mut relations = self.push(words, Move::Close(closing), self.pending + kept);
        let kept = relations.split_off(self.pending);
        (relations, kept)
    }

    pub fn hensel(&mut self, modulo: Ideal, relations: Vec<Fact>, kept: Vec<Fact>) -> (Vec<Fact>, Vec<Fact>) {
        let count = kept.len();
        self.close(Closing::Hensel { modulo, relations, kept }, count)
    }

    /// A block that needs no trial values. The facts are those of its definitions, and then its relations.
    pub fn adjoin(&mut self, block: Block) -> Vec<Fact> {
        [self.open(block, 0), self.close(Closing::Centre, 0).0].concat()
    }

    pub fn assign(&mut self, vars: &[Var], values: impl IntoIterator<Item = Poly>) -> Vec<Fact> {
        let values: Vec<_> = vars.iter().copied().zip(values).collect();
        let count = values.len();
        self.push("the trial values of a step do not lie over the centre", Move::Assign(values), count)
    }

    /// The quotients w, and the facts p − `unit`·`divisor`·w.
    pub fn divide(
        &mut self,
        (dividends, facts): (Vec<Poly>, &[Fact]),
        unit: &Poly,
        divisor: Poly,
        modulo: Ideal,
    ) -> (Vec<Poly>, Vec<Fact>) {
        let quotients = self.fresh(facts.len());
        let polys = self.field.vars(&quotients);
        let step =
            Move::Divide { dividends, facts: facts.to_vec(), unit: unit.clone(), divisor, quotients, modulo };
        (
            polys,
            self.push("the distance of a solution from y′ is not shown to be divisible", step, facts.len()),
        )
    }

    pub fn goals(&self, goals: impl IntoIterator<Item = Poly>) -> Sum {
        Sum::new(self.field, goals)
    }

    pub fn combine(&mut self, words: &str, sum: Sum) -> Vec<Fact> {
        let count = sum.combination.goals.len();
        if count == 0 { Vec::new() } else { self.push(words, Move::Combine(sum.combination), count) }
    }

    /// Shows that stored data, on which no claim rests, are what their names say.
    pub fn identity(&mut self, words: &str, left: &[Poly], right: &[Poly]) {
        let sum = self.goals(left.iter().zip(right).map(|(a, b)| a - b));
        self.combine(words, sum);
    }

    pub fn imply(
        &mut self,
        words: &str,
        (from, to): (&[Poly], &[Poly]),
        at: &[Var],
        facts: &[Fact],
        modulo: Ideal,
    ) -> Vec<Fact> {
        let step = Move::Imply {
            from: from.to_vec(),
            to: to.to_vec(),
            at: at.to_vec(),
            facts: facts.to_vec(),
            modulo,
        };
        self.push(words, step, to.len())
    }

    /// The equations of the problem in C, from `facts` for a `system` in C and an inverted N that takes them into its ideal.
    pub fn equations_from(
        &mut self,
        words: &str,
        system: &[Poly],
        facts: &[Fact],
        multiplier: &Poly,
    ) -> Vec<Fact> {
        let place = |equation: &Poly| system.iter().position(|f| f == equation);
        let equations = &self.claim.problem.equations;
        let others: Vec<Poly> =
            equations.iter().filter(|equation| place(equation).is_none()).cloned().collect();
        let mut known: Vec<Fact> =
            equations.iter().filter_map(|equation| facts.get(place(equation)?)).copied().collect();
        if !others.is_empty() {
            let products: Vec<Poly> = others.iter().map(|equation| equation * multiplier).collect();
            let mut implied = self.imply(words, (system, &products), self.unknowns, facts, ZERO);
            if !multiplier.is_one() {
                let sum = self.goals(others).plus(&implied).over_inverted(multiplier);
                implied = self.combine(words, sum);
            }
            known.extend(implied);
        }
        known
    }

    /// A rule that opens all the blocks and proves everything.
    pub fn by_rule(mut self, rule: Move<'a>) -> Certificate<'a> {
        let count = self.claim.problem.equations.len();
        let mut vanishing = self.push("a rule cannot be used here", rule, count + self.unknowns.len());
        let reached = vanishing.split_off(count);
        self.finish(vanishing, Some(reached))
    }

    pub fn finish(self, vanishing: Vec<Fact>, reached: Option<Vec<Fact>>) -> Certificate<'a> {
        Certificate { solution: self.solution, moves: self.moves, vanishing, reached }
    }
}
