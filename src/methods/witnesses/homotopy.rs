//! The algebra of homotopies: 𝒥σF = P·F + c(F, F).

use crate::kernel::algebra::{Field, Matrix, Poly, steps};

/// A witness P with 𝒥σF = P·F + c(F, F).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Homotopy {
    pub p: Poly,
    /// n×l.
    pub sigma: Matrix,
    /// l×l²: column a·l + b holds the coefficients of F_a·F_b.
    pub c: Matrix,
}

impl Homotopy {
    /// c = 0, for `l` equations.
    pub fn blank_c(field: Field, l: usize) -> Matrix {
        steps::spend(4 * (l as u64).pow(3));
        Matrix::zero(field, l, l * l)
    }

    /// Σ weightᵢ·homotopyᵢ, of at least one.
    pub fn combination<'a>(terms: impl IntoIterator<Item = (&'a Poly, &'a Self)>) -> Self {
        let scaled = terms.into_iter().map(|(weight, homotopy)| homotopy.map(|entry| entry * weight));
        let sum = |a: Self, b: Self| Self { p: a.p + b.p, sigma: a.sigma.plus(&b.sigma), c: a.c.plus(&b.c) };
        scaled.reduce(sum).expect("there is a term")
    }

    pub fn map(&self, mut f: impl FnMut(&Poly) -> Poly) -> Self {
        Self { p: f(&self.p), sigma: self.sigma.map(&mut f), c: self.c.map(&mut f) }
    }

    /// The matrix of c(`w`, ·).
    pub fn c_after(&self, w: &[Poly]) -> Matrix {
        let (field, l) = (self.p.field(), w.len());
        Matrix::from_fn(field, l, l, |a, k| field.dot(w, (0..l).map(|b| &self.c[(a, b * l + k)])))
    }

    /// ω = 𝒥σ − c(·, F), for which ωF = P·F exactly.
    pub fn omega(&self, equations: &[Poly], jacobian: &Matrix) -> Matrix {
        let (field, l) = (self.p.field(), equations.len());
        let quadratic = Matrix::from_fn(field, l, l, |a, b| field.dot(&self.c.row(a)[b * l..], equations));
        jacobian.times(&self.sigma).minus(&quadratic)
    }

    /// θ·`vector`, where θ = P·Id − σ𝒥 maps into the tangent directions.
    pub fn theta(&self, jacobian: &Matrix, vector: &[Poly]) -> Vec<Poly> {
        let normal = self.sigma.times(jacobian).apply(vector);
        vector.iter().zip(normal).map(|(entry, normal)| entry * &self.p - normal).collect()
    }
}
