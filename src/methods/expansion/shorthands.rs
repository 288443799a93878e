//! Shorthands of degree 2. Expanding a product of two variables costs the square of the rank, and one of
//! three would cost its cube.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::kernel::algebra::{Monomial, Poly, Var};
use crate::kernel::certificate::shorthands::Shorthands;
use crate::methods::common::names::Names;

/// Definitions in variables that the construction adjoined.
pub(crate) struct QuadraticShorthands<'a> {
    names: &'a mut Names,
    /// The first adjoined variable.
    first: Var,
    /// Adjoined variables that are not expanded, and so count as coefficients.
    constants: Vec<Var>,
    level: usize,
    /// The definitions so far, and how many there were before them.
    definitions: Shorthands,
    count: usize,
    /// Each monic multiple of a value that has a name, in terms of that name.
    known: FxHashMap<Poly, Poly>,
}

impl<'a> QuadraticShorthands<'a> {
    pub fn new(names: &'a mut Names, first: Var, constants: Vec<Var>, level: usize) -> Self {
        Self {
            names,
            first,
            constants,
            level,
            definitions: Shorthands::default(),
            count: 0,
            known: FxHashMap::default(),
        }
    }

    fn is_expanded(&self, var: Var) -> bool {
        var >= self.first && !self.constants.contains(&var)
    }

    /// The definitions since the last call.
    pub fn take(&mut self) -> Shorthands {
        self.known.clear();
        std::mem::take(&mut self.definitions)
    }

    /// A new variable called `name` for `poly`.
    pub fn define(&mut self, name: String, poly: &Poly) -> Var {
        let value = self.quadratic(poly);
        self.push(name, value)
    }

    fn push(&mut self, name: String, value: Poly) -> Var {
        let var = self.names.fresh(format!("{name}_{}", self.level + 1));
        self.definitions.variables.push(var);
        self.definitions.values.push(value);
        var
    }

    /// `poly`, as a number times at most one variable.
    pub fn name(&mut self, poly: &Poly) -> Poly {
        let field = poly.field();
        if poly.len() <= 1 && poly.degree() <= 1 {
            return poly.clone();
        }
        let (monic, lead) = (poly.monic(), &poly.terms()[0].1);
        if !self.known.contains_key(&monic) {
            let value = self.quadratic(poly);
            self.count += 1;
            let name = field.var(self.push(format!("V{}", self.count), value));
            self.known
                .insert(monic.clone(), name.scale(&field.inverse(lead).expect("coefficients are not 0")));
        }
        self.known[&monic].scale(lead)
    }

    pub fn name_all(&mut self, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|poly| self.name(poly)).collect()
    }

    /// `poly` with few products, each of two variables: Horner's rule, on the most frequent variable first.
    pub fn quadratic(&mut self, poly: &Poly) -> Poly {
        let (field, mut rest, mut products) = (poly.field(), poly.clone(), Vec::new());
        loop {
            let mut frequency = BTreeMap::<Var, usize>::new();
            let monomials = rest.coefficients(|var| self.is_expanded(var)).into_keys();
            for monomial in monomials.filter(|monomial| monomial.degree() > 1) {
                monomial.iter().for_each(|power| *frequency.entry(power.0).or_default() += 1);
            }
            let Some((var, _)) = frequency.into_iter().max_by_key(|pair| pair.1) else {
                return rest + field.sum(products);
            };
            let is_multiple =
                |m: &Monomial| m.exponent(var) > 0 && m.part(|var| self.is_expanded(var)).degree() > 1;
            let multiples = rest.filter(is_multiple);
            rest = rest - &multiples;
            products.push(field.var(var) * self.name(&multiples.divide(&[field.var(var)]).0[0]));
        }
    }
}
