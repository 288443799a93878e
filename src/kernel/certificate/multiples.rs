//! The span over k of some polynomials, modulo J: a part of their ideal that needs no Gröbner basis.

use crate::kernel::algebra::{Column, Echelon, Numbering, Poly, Row};
use crate::kernel::base::Base;

pub(crate) struct Multiples<'a> {
    base: &'a Base<'a>,
    echelon: Echelon,
    numbering: Numbering,
}

impl<'a> Multiples<'a> {
    pub fn new(base: &'a Base<'a>, polys: impl IntoIterator<Item = Poly>) -> Self {
        let (mut echelon, mut numbering) = (Echelon::new(base.field, &[]), Numbering::default());
        polys.into_iter().for_each(|poly| drop(echelon.insert(numbering.row(&base.normal_form(poly)))));
        Self { base, echelon, numbering }
    }

    /// The coordinates of `poly` modulo the span. They are linear in `poly`.
    fn rest(&mut self, poly: Poly) -> Vec<(Column, Poly)> {
        let row = self.numbering.row(&self.base.normal_form(poly));
        self.echelon.reduce(row).entries(self.base.field).collect()
    }

    /// The same for each entry of a vector of this `length`, as one row.
    pub fn row(&mut self, length: usize, vector: impl IntoIterator<Item = Poly>) -> Row {
        let mut entries = Vec::new();
        for (a, entry) in (0..).zip(vector).filter(|entry| !entry.1.is_zero()) {
            entries
                .extend(self.rest(entry).into_iter().map(|(column, c)| (column * length as Column + a, c)));
        }
        Row::new(entries)
    }

    pub fn holds(&mut self, poly: &Poly) -> bool {
        self.rest(poly.clone()).is_empty()
    }
}
