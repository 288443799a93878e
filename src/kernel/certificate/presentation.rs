//! The variables, relations and inverted elements of C, and the elimination of defined variables.

use std::collections::{BTreeMap, BTreeSet};

use super::block::Block;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::base::Base;
use crate::kernel::problem::Problem;

#[derive(Clone, Debug, Default)]
pub(crate) struct Presentation {
    pub variables: Vec<Var>,
    pub relations: Vec<Poly>,
    pub pivots: Vec<Var>,
    pub inverted: Vec<Matrix>,
    pub map: Vec<Poly>,
}

/// About the length of a polynomial in print.
fn weight(poly: &Poly) -> usize {
    poly.terms().iter().map(|term| 1 + term.0.iter().count()).sum()
}

impl Presentation {
    /// Matrices over k\[x\] are left out of `inverted`: being invertible at the centre, they are so over A.
    pub fn new<'a>(problem: &Problem, blocks: impl IntoIterator<Item = &'a Block>) -> Self {
        let field = problem.field;
        let mut all = Self { map: field.vars(&problem.y), ..Self::default() };
        for block in blocks {
            let defined = block.definitions.iter().map(|definition| definition.0);
            let mut own: Vec<Var> = block.free.iter().chain(&block.pivots).copied().collect();
            own.sort_unstable();
            all.variables.extend(own.into_iter().chain(defined.clone()));
            all.pivots.extend(defined.chain(block.pivots.iter().copied()));
            all.relations.extend(block.definitions.iter().map(|(var, value)| field.var(*var) - value));
            all.relations.extend(block.equations.iter().cloned());
            for matrix in [block.jacobian(field)].iter().chain(&block.units) {
                let is_over_x =
                    !matrix.entries().iter().any(|entry| entry.involves(|var| var >= problem.x_count()));
                if !is_over_x && !all.inverted.contains(matrix) {
                    all.inverted.push(matrix.clone());
                }
            }
        }
        all
    }

    fn polys(&self) -> impl Iterator<Item = &Poly> {
        self.relations.iter().chain(self.inverted.iter().flat_map(Matrix::entries)).chain(&self.map)
    }

    fn definition(&self, var: Var) -> (usize, Poly) {
        let at = self.pivots.iter().position(|&pivot| pivot == var).expect("a defined variable is a pivot");
        (at, self.relations[at].field().var(var) - &self.relations[at])
    }

    /// Replaces a defined variable by its value everywhere. The algebra stays the same.
    pub fn eliminate(&mut self, var: Var) {
        let (at, value) = self.definition(var);
        self.relations.remove(at);
        self.pivots.remove(at);
        self.variables.retain(|&other| other != var);
        let mut substitution = Substitution::new(&[var], [&value]);
        let entries = self.inverted.iter_mut().flat_map(Matrix::entries_mut);
        for poly in self.relations.iter_mut().chain(entries).chain(&mut self.map) {
            if poly.involves(|other| other == var) {
                *poly = substitution.apply(poly);
            }
        }
    }

    /// Eliminates each defined variable, latest first, where that makes the whole shorter.
    pub fn shorten(&mut self, blocks: &[Block]) {
        /// What it costs to list a variable among the variables, the pivots and the centre.
        const LISTING: usize = 8;
        for &(var, _) in blocks.iter().flat_map(|block| &block.definitions).rev() {
            let (at, value) = self.definition(var);
            let users: Vec<&Poly> = self
                .polys()
                .enumerate()
                .filter(|(i, p)| *i != at && p.involves(|v| v == var))
                .map(|(_, p)| p)
                .collect();
            let before = LISTING + weight(&value) + users.iter().map(|poly| weight(poly)).sum::<usize>();
            let expansions = users
                .iter()
                .flat_map(|poly| poly.terms())
                .map(|term| value.len().saturating_pow(term.0.exponent(var)));
            if expansions.fold(0, usize::saturating_add) > 4 * before {
                continue;
            }
            let mut substitution = Substitution::new(&[var], [&value]);
            if users.iter().map(|poly| weight(&substitution.apply(poly))).sum::<usize>() <= before {
                self.eliminate(var);
            }
        }
    }
}

/// The closed point of C: each U is itself, a Y that is not defined is ȳ(0), and what else is not defined is 0.
pub(crate) struct Centre {
    values: BTreeMap<Var, Poly>,
    zeros: BTreeSet<Var>,
}

impl Centre {
    /// `blocks` are those above D₀.
    pub fn new(base: &Base, blocks: &[Block]) -> Self {
        let problem = base.problem;
        let mut centre = Self { values: BTreeMap::new(), zeros: problem.x.iter().copied().collect() };
        for block in blocks {
            for &var in block.free.iter().chain(&block.pivots) {
                let position = problem.y.iter().position(|&y| y == var);
                centre.set(var, position.map_or(base.field.zero(), |i| base.at_origin(&problem.solution[i])));
            }
            for (var, value) in &block.definitions {
                centre.set(*var, centre.value(base, value));
            }
        }
        centre
    }

    pub(super) fn set(&mut self, var: Var, value: Poly) {
        if value.is_zero() {
            self.zeros.insert(var);
        } else {
            self.values.insert(var, value);
        }
    }

    /// The value of each variable. Those of the residue field stand for themselves.
    pub fn coordinates(&self, base: &Base, variables: &[Var]) -> Vec<Poly> {
        let value = |var: &Var| match self.values.get(var) {
            Some(value) => value.clone(),
            None if self.zeros.contains(var) => base.field.zero(),
            None => base.field.var(*var),
        };
        variables.iter().map(value).collect()
    }

    /// The value in k′, in normal form.
    pub fn value(&self, base: &Base, poly: &Poly) -> Poly {
        let rest = poly.at_zero(|var| self.zeros.contains(&var));
        let vars: Vec<Var> =
            rest.variables().into_iter().filter(|var| self.values.contains_key(var)).collect();
        base.at_origin(&Substitution::new(&vars, vars.iter().map(|var| &self.values[var])).apply(&rest))
    }
}
