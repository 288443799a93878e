//! The shorthands of a tower, while it is built.

use std::cell::RefCell;

use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::Base;
use crate::kernel::certificate::shorthands::Shorthands;
use crate::methods::common::names::Names;

/// An element of A with more terms gets a name, and is not multiplied out.
const NAMED_TERMS: usize = 10;

pub(crate) struct ShorthandTable<'a> {
    base: &'a Base<'a>,
    /// What has more terms gets a name.
    limit: usize,
    entries: RefCell<Shorthands>,
}

impl<'a> ShorthandTable<'a> {
    /// With one level nothing is named: its minors are shorter at ȳ than at a point of variables. Nor is it over a
    /// larger residue field, where a unit of A must be seen to be one of C.
    pub fn new(base: &'a Base<'a>) -> Self {
        let is_used = base.dimension > 1 && base.problem.residue_vars().is_empty();
        Self { base, limit: if is_used { NAMED_TERMS } else { usize::MAX }, entries: RefCell::default() }
    }

    /// `poly` with a shorthand for each long coefficient in A.
    pub fn shorten(&self, names: &mut Names, poly: &Poly) -> Poly {
        if poly.len() <= self.limit {
            return poly.clone();
        }
        let (field, mut entries) = (self.base.field, self.entries.borrow_mut());
        field.sum(poly.coefficients(|var| self.base.is_unknown(var)).into_iter().map(|(monomial, value)| {
            if value.len() > self.limit && !entries.values.contains(&value) {
                let name = format!("K{}", entries.values.len() + 1);
                entries.variables.push(names.fresh(name));
                entries.values.push(value.clone());
            }
            entries.fold(&value) * field.monomial(monomial)
        }))
    }

    pub fn shorten_all(&self, names: &mut Names, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|poly| self.shorten(names, poly)).collect()
    }

    pub fn shorten_matrix(&self, names: &mut Names, matrix: &Matrix) -> Matrix {
        matrix.map(|entry| self.shorten(names, entry))
    }

    pub fn unfold_all(&self, polys: &[Poly]) -> Vec<Poly> {
        let entries = self.entries.borrow();
        polys.iter().map(|poly| entries.unfold(poly)).collect()
    }

    /// The values at x = 0.
    pub fn at_origin(&self, polys: &[Poly]) -> Vec<Poly> {
        let (base, entries) = (self.base, self.entries.borrow());
        let values: Vec<Poly> = entries.values.iter().map(|value| base.at_origin(value)).collect();
        polys
            .iter()
            .map(|poly| base.at_origin(&base.at_origin(poly).at(&entries.variables, &values)))
            .collect()
    }

    pub fn named(&self) -> Shorthands {
        self.entries.borrow().clone()
    }
}
