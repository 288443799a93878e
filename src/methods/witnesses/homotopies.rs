//! The ideal of all P that have a homotopy. Its radical is Elkik's H_{B/A}.

use super::homotopy::Homotopy;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, steps};
use crate::methods::common::algebra::Algebra;

/// The module of the l×l matrices 𝒥σ + τR + (entries in I), where the rows of R are the syzygies of F.
/// Entry (a, b) is component a·l + b. P has a homotopy exactly when P·Id lies in it.
pub(crate) struct HomotopyModule {
    /// First the generators for σ, then those for I, then those for τ.
    generators: Matrix,
    identity: Matrix,
}

impl HomotopyModule {
    pub fn new(algebra: &Algebra) -> Result<Self> {
        let (field, equations) = (algebra.base.field, &algebra.equations);
        let (l, n) = (equations.len(), algebra.unknowns.len());
        // The matrix below is dense.
        steps::spend((l as u64).saturating_pow(5).saturating_mul(16));
        let jacobian = algebra.jacobian(equations);
        let ring = &algebra.polynomials.global;
        let syzygies = ring.syzygies(&ring.ideal(equations))?;
        let entry_if = |wanted: bool, entry: &Poly| if wanted { entry.clone() } else { field.zero() };
        let sigma = Matrix::from_fn(field, l * l, n * l, |at, j| {
            entry_if(at % l == j % l, &jacobian[(at / l, j / l)])
        });
        let ideal =
            Matrix::from_fn(field, l * l, l * l * l, |at, j| entry_if(at == j / l, &equations[j % l]));
        let tau = Matrix::from_fn(field, l * l, syzygies.width() * l, |at, j| {
            entry_if(at / l == j % l, &syzygies[(at % l, j / l)])
        });
        let identity = Matrix::from_fn(field, l * l, 1, |at, _| field.int((at / l == at % l).into()));
        Ok(Self { generators: sigma.beside(&ideal).beside(&tau), identity })
    }

    /// Generators of the ideal, modulo I.
    pub fn ideal(&self, algebra: &Algebra) -> Result<Vec<Poly>> {
        let ring = &algebra.polynomials.global;
        let quotient = ring.quotient(&self.generators, &self.identity)?;
        let mut generators = ring.standard_basis(&ring.ideal(&quotient))?.elements().to_vec();
        generators.reverse();
        algebra.outside_ideal(generators)
    }

    /// A homotopy for a unit of A times each of `witnesses`.
    pub fn homotopies(&self, algebra: &Algebra, witnesses: &[Poly]) -> Result<Vec<Homotopy>> {
        let (field, l, n) = (algebra.base.field, algebra.equations.len(), algebra.unknowns.len());
        let targets = self.identity.times(&Matrix::row_of(field, witnesses));
        let lifts = algebra.polynomials.express(&self.generators, &targets)?;
        let homotopies = lifts.iter().zip(witnesses).map(|(lift, p)| Homotopy {
            p: p * &lift.unit,
            sigma: Matrix::from_fn(field, n, l, |i, b| lift.coefficients[i * l + b].clone()),
            c: Matrix::from_fn(field, l, l * l, |a, j| -&lift.coefficients[n * l + a * l * l + j]),
        });
        Ok(homotopies.collect())
    }
}
