//! Variables that stand for long elements of A, so that the levels need not multiply those out.

use super::Block;
use crate::algebra::{Poly, Substitution, Var};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shorthands {
    pub variables: Vec<Var>,
    pub values: Vec<Poly>,
}

impl Shorthands {
    /// Their definitions, which come before the first level.
    pub fn block(&self) -> Block {
        Block {
            definitions: self.variables.iter().copied().zip(self.values.clone()).collect(),
            ..Block::default()
        }
    }

    /// `poly` with each shorthand replaced by its value.
    pub fn unfold(&self, poly: &Poly) -> Poly {
        Substitution::new(&self.variables, &self.values).apply(poly)
    }

    /// The first shorthand with this value, or else the value.
    pub fn fold(&self, value: &Poly) -> Poly {
        let found = self.variables.iter().zip(&self.values).find(|pair| pair.1 == value);
        found.map_or_else(|| value.clone(), |pair| value.field().var(*pair.0))
    }
}
