//! The ideal of all P that have a homotopy. Its radical is Elkik's H_{B/A}.

use super::Setting;
use crate::algebra::{Matrix, Poly};
use crate::error::Result;
use crate::smooth::Homotopy;

/// The module of the l×l matrices 𝒥σ + τR + (entries in I), where the rows of R are the syzygies of F.
/// Entry (a, b) is component a·l + b. P has a homotopy exactly when P·Id lies in it.
pub(super) struct HomotopyModule {
    /// First the generators for σ, then those for I, then those for τ.
    generators: Matrix,
    identity: Matrix,
}

impl HomotopyModule {
    pub fn new(setting: &Setting) -> Result<Self> {
        let (field, equations) = (setting.base.field, &setting.equations);
        let (l, n) = (equations.len(), setting.unknowns.len());
        let jacobian = setting.jacobian(equations);
        let ring = &setting.polynomials.global;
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
    pub fn ideal(&self, setting: &Setting) -> Result<Vec<Poly>> {
        let ring = &setting.polynomials.global;
        let quotient = ring.quotient(&self.generators, &self.identity)?;
        let mut generators = ring.standard_basis(&ring.ideal(&quotient))?.elements().to_vec();
        generators.reverse();
        setting.outside_ideal(generators)
    }

    /// A homotopy for a unit of A times each of `witnesses`.
    pub fn homotopies(&self, setting: &Setting, witnesses: &[Poly]) -> Result<Vec<Homotopy>> {
        let (field, l, n) = (setting.base.field, setting.equations.len(), setting.unknowns.len());
        let targets = self.identity.times(&Matrix::row_of(field, witnesses));
        let lifts = setting.polynomials.lift(&self.generators, &targets)?;
        let homotopies = lifts.iter().zip(witnesses).map(|(lift, p)| Homotopy {
            p: p * &lift.unit,
            sigma: Matrix::from_fn(field, n, l, |i, b| lift.coefficients[i * l + b].clone()),
            c: Matrix::from_fn(field, l, l * l, |a, j| -&lift.coefficients[n * l + a * l * l + j]),
        });
        Ok(homotopies.collect())
    }
}
