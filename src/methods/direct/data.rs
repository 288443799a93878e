//! The data of the direct method. The numbers are those of `docs/direct.md`.

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::base::{Base, Sparse};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::block::definitions;
use crate::kernel::certificate::rules::class::Class;
use crate::kernel::certificate::shorthands::Shorthands;

/// Y = ȳ + W·T, and `unit`·f(Y) = Γ·g with g = E(T) − S·Λ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Direct {
    /// f ⊂ I.
    pub system: Vec<Poly>,
    /// An N ∈ ((f):I) that is a unit at the point. It is 1 where deductions show that I vanishes.
    pub multiplier: Poly,
    /// W, with a row for each Y and a column for each T.
    pub moves: Matrix,
    pub unit: Poly,
    pub gamma: Matrix,
    pub t: Vec<Var>,
    /// Those T and Λ that are pivots, one for each `g`.
    pub pivots: Vec<Var>,
    pub lambda: Vec<Var>,
    /// Y − ȳ − W·T.
    pub h: Vec<Poly>,
    pub g: Vec<Poly>,
    /// Further pivots that stand for long parts of E. Each is a polynomial in T and the earlier ones.
    pub shorthands: Shorthands,
    /// The element d of A whose powers the deductions cancel.
    pub parameter: Poly,
    pub deductions: Vec<Deduction>,
    /// Classes that lead from that of the given terms to ȳ + 𝔪·Im W, each forced by the one before.
    pub forced: Vec<Class>,
}

/// Syzygies that make some equations vanish in C, once f and those of earlier deductions do (D5).
///
/// A position counts through the equations of the problem, and then through f.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Deduction {
    pub equations: Vec<usize>,
    /// One for each equation.
    pub syzygies: Vec<Sparse>,
    /// At Y = ȳ + W·T, the entries of syzygy i at `equations` are d^`exponents`ᵢ times row i of `quotient`.
    pub exponents: Vec<u32>,
    /// It is inverted in C.
    pub quotient: Matrix,
}

/// Whether the powers of `d` in `deductions` can be cancelled in C (D5): `d` is regular, or the equations at
/// `start` + `moves`·T are multiples of a dᵉ with (0 : dᵉ) = (0 : dᵉ⁺¹).
pub(crate) fn cancels(
    base: &Base,
    d: &Poly,
    deductions: &[Deduction],
    moves: &Matrix,
    unknowns: &[Var],
    start: &[Poly],
) -> Result<bool> {
    if deductions.iter().flat_map(|deduction| &deduction.exponents).all(|&exponent| exponent == 0)
        || base.is_regular(d)?
    {
        return Ok(true);
    }
    let (_, e) = base.ring.saturation(&[], d)?;
    let mut values = Substitution::new(unknowns, start).apply_all(&base.problem.equations);
    values.extend(moves.entries().iter().filter(|entry| !entry.is_zero()).cloned());
    base.contains(&[d.pow(e)], &values)
}

impl Direct {
    /// The distinct entries of W. They generate 𝔞 where W = 𝔞·Id.
    pub fn ideal(&self) -> Vec<Poly> {
        let mut distinct = Vec::new();
        for entry in self.moves.entries().iter().filter(|entry| !entry.is_zero()) {
            distinct.extend((!distinct.contains(entry)).then(|| entry.clone()));
        }
        distinct
    }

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
            ..Block::default()
        }
    }
}
