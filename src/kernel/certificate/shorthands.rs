//! Variables that stand for long polynomials, so that those need not be multiplied out.

use rustc_hash::FxHashMap;

use super::block::Block;
use crate::kernel::algebra::{Monomial, Poly, Substitution, Var};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shorthands {
    pub variables: Vec<Var>,
    pub values: Vec<Poly>,
}

impl Shorthands {
    /// Each variable with its value.
    pub fn definitions(&self) -> Vec<(Var, Poly)> {
        self.variables.iter().copied().zip(self.values.clone()).collect()
    }

    pub fn block(&self) -> Block {
        Block { definitions: self.definitions(), ..Block::default() }
    }

    /// `poly` with each shorthand replaced by its value.
    pub fn unfold(&self, poly: &Poly) -> Poly {
        Substitution::new(&self.variables, &self.values).apply(poly)
    }

    /// The same where a value may use earlier shorthands, modulo an ideal of the monomials that `keep` rejects.
    pub fn unfold_in_turn(&self, polys: &[Poly], keep: impl Fn(&Monomial) -> bool) -> Vec<Poly> {
        let mut known: Vec<Poly> = Vec::new();
        let unfold = |poly: &Poly, known: &[Poly]| {
            let used =
                self.variables.iter().zip(known).filter(|(var, _)| poly.involves(|other| other == **var));
            let (vars, values): (Vec<Var>, Vec<&Poly>) = used.unzip();
            Substitution::new(&vars, values).apply(&poly.filter(&keep)).filter(&keep)
        };
        for value in &self.values {
            known.push(unfold(value, &known));
        }
        polys.iter().map(|poly| unfold(poly, &known)).collect()
    }

    /// A bound on the degree in `vars` of `polys`, once they are unfolded in turn.
    pub fn degree_in(&self, polys: &[Poly], vars: &[Var]) -> u64 {
        let mut degrees: FxHashMap<Var, u64> = vars.iter().map(|&var| (var, 1)).collect();
        let degree = |poly: &Poly, degrees: &FxHashMap<Var, u64>| {
            let of = |&(var, exponent): &(Var, u32)| {
                degrees.get(&var).unwrap_or(&0).saturating_mul(exponent.into())
            };
            poly.terms()
                .iter()
                .map(|term| term.0.powers().iter().map(of).fold(0, u64::saturating_add))
                .max()
                .unwrap_or(0)
        };
        for (&var, value) in self.variables.iter().zip(&self.values) {
            degrees.insert(var, degree(value, &degrees));
        }
        polys.iter().map(|poly| degree(poly, &degrees)).max().unwrap_or(0)
    }

    /// Each variable, less its value.
    pub fn relations(&self) -> Vec<Poly> {
        self.variables.iter().zip(&self.values).map(|(&var, value)| value.field().var(var) - value).collect()
    }

    /// The first shorthand with this value, or else the value.
    pub fn fold(&self, value: &Poly) -> Poly {
        let found = self.variables.iter().zip(&self.values).find(|pair| pair.1 == value);
        found.map_or_else(|| value.clone(), |pair| value.field().var(*pair.0))
    }
}
