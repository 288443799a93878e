//! Taylor's formula between two points, with no division, so in every characteristic.

use super::{Matrix, Poly, Substitution, Var};

/// Variables from here on are never given a name: they exist only inside a computation.
const SCRATCH: Var = 1 << 30;

/// `count` nameless variables. Different `set`s are disjoint.
pub(crate) fn scratch(set: Var, count: usize) -> Vec<Var> {
    (0..count as Var).map(|i| SCRATCH + (set << 20) + i).collect()
}

/// Two values `from` and `to` of the variables `vars`.
pub(crate) struct Segment {
    vars: Vec<Var>,
    copy: Vec<Var>,
    ends: Substitution,
}

impl Segment {
    pub fn new(vars: &[Var], from: &[Poly], to: &[Poly]) -> Self {
        let copy = scratch(0, vars.len());
        let ends = Substitution::new(&[vars, &copy].concat(), from.iter().chain(to));
        Self { vars: vars.to_vec(), copy, ends }
    }

    /// f(`from`).
    pub fn at_start(&mut self, f: &Poly) -> Poly {
        self.ends.apply(f)
    }

    /// (f(`to`) − f(`from`))/c, where `to` − `from` = c·`step`.
    pub fn slope(&mut self, f: &Poly, step: &[Poly]) -> Poly {
        let differences = f.divided_differences(&self.vars, &self.copy);
        f.field().dot(&self.ends.apply_all(&differences), step)
    }

    /// A matrix R with f(`to`) = f(`from`) + ∂f/∂Y(`from`)·δ + δᵀRδ, where δ = `to` − `from`.
    pub fn curvature(&mut self, f: &Poly) -> Matrix {
        // The gradient is the first difference with both ends at `from`; a second difference moves one end.
        let (middle, n) = (scratch(1, self.vars.len()), self.vars.len());
        let mut back = Substitution::new(&middle, &f.field().vars(&self.vars));
        let first = f.divided_differences(&self.vars, &middle);
        let second: Vec<_> =
            first.iter().map(|delta| delta.divided_differences(&middle, &self.copy)).collect();
        Matrix::from_fn(f.field(), n, n, |a, b| self.ends.apply(&back.apply(&second[a][b])))
    }

    /// Q with f(`to`) = f(`from`) + c·∂f/∂Y(`from`)·`step` + c²Q, where `to` − `from` = c·`step`.
    pub fn remainder(&mut self, f: &Poly, step: &[Poly]) -> Poly {
        f.field().dot(step, &self.curvature(f).apply(step))
    }
}
