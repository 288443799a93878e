//! Substitution of polynomials for variables, and divided differences.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Monomial, Poly, Scalar, Truncation, Var, steps};

/// A simultaneous substitution. Variables without a value stay. It remembers the monomials it has met.
#[derive(Clone, Debug, Default)]
pub(crate) struct Substitution {
    values: FxHashMap<Var, Poly>,
    cut: Option<Truncation>,
    images: FxHashMap<Monomial, Poly>,
}

impl Substitution {
    pub fn new<'a>(vars: &[Var], values: impl IntoIterator<Item = &'a Poly>) -> Self {
        Self { values: vars.iter().copied().zip(values.into_iter().cloned()).collect(), ..Self::default() }
    }

    /// Works modulo `cut`.
    pub fn modulo(self, cut: Truncation) -> Self {
        Self { cut: Some(cut), images: FxHashMap::default(), ..self }
    }

    pub fn apply(&mut self, poly: &Poly) -> Poly {
        let moved = |var| self.values.contains_key(&var);
        let parts = poly.coefficients(moved).into_iter().map(|(monomial, coefficient)| {
            let cut = self.cut;
            coefficient.times(self.image(&monomial, poly), cut)
        });
        poly.field().sum(parts.collect::<Vec<_>>())
    }

    pub fn apply_all(&mut self, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|poly| self.apply(poly)).collect()
    }

    fn image(&mut self, monomial: &Monomial, like: &Poly) -> &Poly {
        if !self.images.contains_key(monomial) {
            let image = match *monomial.powers() {
                [] => like.field().one(),
                [(var, 1)] => self.values[&var].clone(),
                _ => {
                    let (a, b) = monomial.split();
                    self.image(&a, like);
                    self.image(&b, like);
                    self.images[&a].times(&self.images[&b], self.cut)
                }
            };
            self.images.insert(monomial.clone(), image);
        }
        &self.images[monomial]
    }
}

impl Poly {
    /// The coefficients as a polynomial in the variables that `test` accepts.
    pub fn coefficients(&self, test: impl Fn(Var) -> bool) -> BTreeMap<Monomial, Poly> {
        let mut groups = BTreeMap::<Monomial, Vec<(Monomial, Scalar)>>::new();
        for (monomial, c) in self.terms() {
            groups
                .entry(monomial.part(&test))
                .or_default()
                .push((monomial.part(|var| !test(var)), c.clone()));
        }
        groups.into_iter().map(|(monomial, terms)| (monomial, self.field().collect(terms))).collect()
    }

    /// The value at `vars` = `values`.
    pub fn at(&self, vars: &[Var], values: &[Poly]) -> Poly {
        Substitution::new(vars, values).apply(self)
    }

    /// The value at `var` = `value`, by Horner's rule.
    pub fn horner(&self, var: Var, value: &Poly) -> Poly {
        let mut sum = (self.field().zero(), 0);
        for (power, coefficient) in self.coefficients(|other| other == var).into_iter().rev() {
            let exponent = power.exponent(var);
            let raised = if sum.0.is_zero() { sum.0 } else { sum.0 * value.pow(sum.1 - exponent) };
            sum = (raised + coefficient, exponent);
        }
        sum.0 * value.pow(sum.1)
    }

    /// Polynomials Δ with f(`new`) − f(`vars`) = Σ Δᵢ·(`new`ᵢ − `vars`ᵢ), for fresh variables `new`.
    pub fn divided_differences(&self, vars: &[Var], new: &[Var]) -> Vec<Poly> {
        // Each term of Δ is made and sorted here, and is then given values.
        let count: u64 =
            self.terms().iter().map(|term| term.0.part(|var| vars.contains(&var)).degree()).sum();
        steps::spend(count.saturating_mul(32 * steps::SHORT));
        let mut differences = vec![Vec::new(); vars.len()];
        for (monomial, c) in self.terms() {
            let mut moved = monomial.clone();
            for (i, (&old, &new)) in vars.iter().zip(new).enumerate() {
                let exponent = monomial.exponent(old);
                if exponent > 0 {
                    let rest = moved.part(|var| var != old);
                    let mixed = |k| Monomial::power(old, k).times(&Monomial::power(new, exponent - 1 - k));
                    differences[i].extend((0..exponent).map(|k| (rest.times(&mixed(k)), c.clone())));
                    moved = rest.times(&Monomial::power(new, exponent));
                }
            }
        }
        differences.into_iter().map(|terms| self.field().collect(terms)).collect()
    }
}
