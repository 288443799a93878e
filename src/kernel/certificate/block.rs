//! C as a tower of blocks, each standard smooth over those before it.

use std::collections::BTreeMap;

use crate::kernel::algebra::{Field, Matrix, Poly, Var};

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
    /// The Jacobian matrix in the defined variables, where a rule has written the block and vouches for it.
    pub written_jacobian: Option<Matrix>,
}

impl Block {
    /// The weights that are variables, each with its relation.
    pub fn of_weights(z: &[Poly], relations: &[Poly]) -> Self {
        let (pivots, equations) =
            z.iter().zip(relations).filter_map(|(z, rho)| Some((z.as_var()?, rho.clone()))).unzip();
        Self { pivots, equations, ..Self::default() }
    }

    /// The free variables, the pivots and the defined variables.
    pub fn variables(&self) -> impl Iterator<Item = Var> {
        self.free
            .iter()
            .chain(&self.pivots)
            .copied()
            .chain(self.definitions.iter().map(|definition| definition.0))
    }

    pub fn polys_mut(&mut self) -> impl Iterator<Item = &mut Poly> {
        let values = self.definitions.iter_mut().map(|definition| &mut definition.1);
        values.chain(&mut self.equations).chain(self.units.iter_mut().flat_map(Matrix::entries_mut))
    }

    /// ∂equations/∂pivots, with the defined variables read as functions of the pivots. Its determinant is the
    /// minor of all the block's relations in its pivots and defined variables.
    pub fn jacobian(&self, field: Field) -> Matrix {
        if let Some(written) = &self.written_jacobian {
            return written.clone();
        }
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
pub(crate) fn definitions(vars: &[Var], h: &[Poly]) -> Vec<(Var, Poly)> {
    vars.iter().zip(h).map(|(&var, h)| (var, h.field().var(var) - h)).collect()
}
