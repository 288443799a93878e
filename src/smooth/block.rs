//! C as a tower of blocks, each standard smooth over those before it.

use std::collections::BTreeMap;

use super::{Direct, Ground, Level, Proof, Rewrite, Step};
use crate::algebra::{Field, Matrix, Poly, Var};
use crate::problem::Problem;

/// New variables with as many relations as pivots and definitions together.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Block {
    pub free: Vec<Var>,
    pub pivots: Vec<Var>,
    /// Variables that stand for a polynomial in the free variables, the pivots and what is defined earlier.
    pub definitions: Vec<(Var, Poly)>,
    /// One for each pivot.
    pub equations: Vec<Poly>,
    /// Matrices that are inverted beside the Jacobian.
    pub units: Vec<Matrix>,
}

impl Block {
    /// The weights that are variables, each with its relation.
    pub fn of_weights(z: &[Poly], relations: &[Poly]) -> Self {
        let (pivots, equations) =
            z.iter().zip(relations).filter_map(|(z, rho)| Some((z.as_var()?, rho.clone()))).unzip();
        Self { pivots, equations, ..Self::default() }
    }

    pub fn polys_mut(&mut self) -> impl Iterator<Item = &mut Poly> {
        let values = self.definitions.iter_mut().map(|definition| &mut definition.1);
        values.chain(&mut self.equations).chain(self.units.iter_mut().flat_map(Matrix::entries_mut))
    }

    /// ∂equations/∂pivots, with the defined variables read as functions of the pivots. Its determinant is the
    /// minor of all the block's relations in its pivots and defined variables.
    pub fn jacobian(&self, field: Field) -> Matrix {
        let gradient = |poly: &Poly, known: &BTreeMap<Var, Vec<Poly>>| -> Vec<Poly> {
            let inner: Vec<_> =
                poly.variables().into_iter().filter_map(|var| Some((known.get(&var)?, var))).collect();
            let outer: Vec<Poly> = inner.iter().map(|&(_, var)| poly.derivative(var)).collect();
            let entry = |(j, &pivot)| {
                poly.derivative(pivot) + field.dot(&outer, inner.iter().map(|(row, _)| &row[j]))
            };
            self.pivots.iter().enumerate().map(entry).collect()
        };
        let mut known = BTreeMap::new();
        for (var, value) in &self.definitions {
            known.insert(*var, gradient(value, &known));
        }
        let rows: Vec<_> = self.equations.iter().map(|equation| gradient(equation, &known)).collect();
        Matrix::from_columns(field, self.pivots.len(), &rows).transpose()
    }
}

/// The definitions that relations `h` = variable − value make.
fn definitions(vars: &[Var], h: &[Poly]) -> Vec<(Var, Poly)> {
    vars.iter().zip(h).map(|(&var, h)| (var, h.field().var(var) - h)).collect()
}

impl Level {
    /// tₖ = d^(2e+1).
    pub fn modulus(&self) -> Poly {
        self.d.pow(2 * self.e + 1)
    }

    pub fn rewrite(&self) -> Option<&Rewrite> {
        let Step::Homotopy { carry, .. } = &self.step else { return None };
        carry.rewrite.as_ref()
    }

    /// What comes before the step: the variables of a rewrite, and the variables Z.
    pub fn opening_blocks(&self) -> Vec<Block> {
        let pairs = self
            .rewrite()
            .into_iter()
            .flat_map(|rewrite| rewrite.variables.iter().copied().zip(rewrite.values.clone()));
        vec![
            Block { definitions: pairs.collect(), ..Block::default() },
            Block::of_weights(&self.z, &self.z_relations),
        ]
    }

    /// E_{ss′s″}: the variables T and Y with h and g.
    pub fn main_block(&self) -> Block {
        let (pivots, free) = self.t.split_at(self.g.len());
        let mut block = Block {
            free: free.to_vec(),
            pivots: pivots.to_vec(),
            definitions: Vec::new(),
            equations: self.g.clone(),
            units: vec![Matrix::scalar(&self.s, 1), self.s_double_prime.clone()],
        };
        match &self.step {
            Step::Proposition { direction, .. } => {
                block.definitions.extend(self.increment.iter().copied().zip(direction.iter().cloned()));
            }
            Step::Homotopy { lambda, .. } => block.free.extend(lambda),
        }
        block.definitions.extend(definitions(&self.point, &self.h));
        block
    }

    /// What the level hands on to later ones.
    pub fn carry_blocks(&self) -> Vec<Block> {
        let Step::Homotopy { carry, .. } = &self.step else { return Vec::new() };
        let mut relations = carry.relations.iter().cloned();
        let block = |pivots: &Vec<Var>| Block {
            pivots: pivots.clone(),
            equations: relations.by_ref().take(pivots.len()).collect(),
            ..Block::default()
        };
        carry.corrections.iter().map(block).collect()
    }

    pub fn blocks(&self) -> Vec<Block> {
        [self.opening_blocks(), vec![self.main_block()], self.carry_blocks()].concat()
    }
}

impl Direct {
    pub fn block(&self, unknowns: &[Var]) -> Block {
        let is_free = |var: &&Var| !self.pivots.contains(var);
        let mut units = vec![Matrix::scalar(&self.multiplier, 1)];
        for deduction in &self.deductions {
            if !units.contains(&deduction.quotient) {
                units.push(deduction.quotient.clone());
            }
        }
        Block {
            free: self.t.iter().chain(&self.lambda).filter(is_free).copied().collect(),
            // As definitions, the shorthands would be multiplied out in the Jacobian.
            pivots: [self.pivots.as_slice(), &self.shorthands.variables].concat(),
            definitions: definitions(unknowns, &self.h),
            equations: [self.g.clone(), self.shorthands.relations()].concat(),
            units,
        }
    }
}

impl Ground {
    /// D₀.
    pub fn residue_block(&self, problem: &Problem) -> Block {
        Block {
            free: problem.residue_vars().into_iter().filter(|var| !self.pivots.contains(var)).collect(),
            pivots: self.pivots.clone(),
            definitions: Vec::new(),
            equations: self.system.clone(),
            units: vec![Matrix::scalar(&self.multiplier, 1)],
        }
    }

    /// The Y that no equation mentions.
    pub fn bystanders(&self, problem: &Problem) -> Vec<Var> {
        problem.y.iter().copied().filter(|var| !self.unknowns.contains(var)).collect()
    }
}

impl Proof {
    /// The blocks above D₀.
    pub fn blocks(&self, problem: &Problem, ground: &Ground) -> Vec<Block> {
        let mut blocks = match self {
            Self::Orbit(orbit) => vec![orbit.block(problem.field, &ground.unknowns)],
            Self::Expansion(expansion) => expansion.blocks(),
            Self::Tower(tower) if tower.levels.is_empty() => {
                let definitions = ground.unknowns.iter().copied().zip(ground.start.iter().cloned()).collect();
                vec![Block { definitions, ..Block::default() }]
            }
            Self::Tower(tower) => [tower.shorthands.block()]
                .into_iter()
                .chain(tower.levels.iter().flat_map(Level::blocks))
                .collect(),
            Self::Direct(direct) => vec![direct.block(&ground.unknowns)],
            Self::Etale(etale) => vec![Block {
                pivots: [ground.unknowns.as_slice(), &etale.variables].concat(),
                equations: etale.system.clone(),
                units: vec![Matrix::scalar(&etale.multiplier, 1)],
                ..Block::default()
            }],
            Self::Localisation(local) => vec![Block {
                free: ground.unknowns.iter().copied().filter(|var| !local.pivots.contains(var)).collect(),
                pivots: local.pivots.clone(),
                definitions: Vec::new(),
                equations: local.system.clone(),
                units: vec![Matrix::scalar(&local.multiplier, 1)],
            }],
        };
        let units = problem.cleared.iter().map(|denominator| Matrix::scalar(denominator, 1)).collect();
        blocks.push(Block { free: ground.bystanders(problem), units, ..Block::default() });
        blocks
    }
}
