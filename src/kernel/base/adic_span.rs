//! Submodules of a free module over A/𝔪^ν, where 𝔪 holds a prime ℓ: P3 of `docs/adic.md`.
//!
//! They are no vector spaces. The rows have distinct leading places, and 𝔪 times a row is a combination of rows that
//! lead later. So every element of the span leads where some row does.

use std::collections::{BTreeMap, VecDeque};

use super::Base;
use super::sparse::Sparse;
use crate::error::Result;
use crate::kernel::algebra::{ModuleMonomial, Monomial, Poly, Prime, Scalar};

/// A vector in normal form, and its weights: the combination of the generators that gives it.
#[derive(Clone, Default)]
struct Row {
    vector: Sparse,
    weights: Sparse,
}

pub(super) struct AdicSpan<'a> {
    base: &'a Base<'a>,
    prime: Prime,
    order: u32,
    remembers: bool,
    /// Each leads with the element of its place.
    rows: BTreeMap<ModuleMonomial, Row>,
    /// Those places, from the oldest row to the latest.
    history: Vec<ModuleMonomial>,
}

impl<'a> AdicSpan<'a> {
    pub fn new(base: &'a Base<'a>, prime: Prime, order: u32, remembers: bool) -> Self {
        Self { base, prime, order, remembers, rows: BTreeMap::new(), history: Vec::new() }
    }

    /// `row` + `factor`·`other`, in normal form.
    fn plus(&self, row: Row, factor: &Poly, other: &Row) -> Row {
        let sum = |first: Sparse, second: &Sparse| {
            let mut sums: BTreeMap<usize, Poly> = first.into_iter().collect();
            for (i, entry) in second {
                let sum = sums.remove(i).unwrap_or(self.base.field.zero()) + entry * factor;
                sums.insert(*i, self.base.jet(&sum, self.order));
            }
            sums.into_iter().filter(|entry| !entry.1.is_zero()).collect()
        };
        Row { vector: sum(row.vector, &other.vector), weights: sum(row.weights, &other.weights) }
    }

    fn times(&self, row: &Row, factor: &Poly) -> Row {
        self.plus(Row::default(), factor, row)
    }

    /// The row of `vector`, with the weight 1 at `index` if there is one.
    fn row(&self, vector: &Sparse, index: Option<usize>) -> Row {
        let one = self.base.field.one();
        let weights = index.map(|index| (index, one.clone())).into_iter().collect();
        self.times(&Row { vector: vector.clone(), weights }, &one)
    }

    fn lead(&self, row: &Row) -> Option<(ModuleMonomial, Scalar)> {
        self.prime.leading(row.vector.iter().map(|(i, entry)| (*i, entry)))
    }

    /// `row` less a combination of the rows, so that it leads where none of them does.
    fn reduce(&self, mut row: Row) -> Row {
        while let Some((place, unit)) = self.lead(&row)
            && let Some(pivot) = self.rows.get(&place)
        {
            row = self.plus(row, &-self.base.field.constant(unit), pivot);
        }
        row
    }

    /// Adds what is left of `row`, and returns its place; or, if nothing is, its weights.
    fn insert(&mut self, row: Row) -> std::result::Result<ModuleMonomial, Sparse> {
        let (field, row) = (self.base.field, self.reduce(row));
        let Some((place, unit)) = self.lead(&row) else { return Err(row.weights) };
        let inverse = field.constant(field.inverse(&unit).expect("a unit is not 0"));
        self.rows.insert(place.clone(), self.times(&row, &self.base.truncate(&inverse, self.order)));
        self.history.push(place.clone());
        Ok(place)
    }

    /// Adds a generator, and returns the orders of the new rows.
    pub fn add(&mut self, index: usize, vector: &Sparse) -> Result<Vec<u64>> {
        let (mut orders, maximal) = (Vec::new(), self.base.maximal_ideal());
        let mut open = VecDeque::from([self.row(vector, self.remembers.then_some(index))]);
        while let Some(row) = open.pop_front() {
            self.base.session.checkpoint()?;
            if let Ok(place) = self.insert(row) {
                open.extend(maximal.iter().map(|generator| self.times(&self.rows[&place], generator)));
                orders.push(place.order);
            }
        }
        Ok(orders)
    }

    /// Removes the latest `count` rows.
    pub fn take_back(&mut self, count: usize) {
        for place in self.history.split_off(self.history.len() - count) {
            self.rows.remove(&place);
        }
    }

    pub fn has_lead(&self, monomial: &Monomial, component: usize) -> bool {
        self.rows.contains_key(&ModuleMonomial::new(monomial.clone(), component))
    }

    /// The coefficients of `vector` in its further variables that the span does not hold.
    pub fn outside(&self, vector: &Sparse) -> BTreeMap<Monomial, Sparse> {
        let height = vector.iter().map(|entry| entry.0 + 1).max().unwrap_or(0);
        let mut coefficients =
            self.base.taylor(&self.base.dense(height, std::slice::from_ref(vector)).column(0));
        coefficients.retain(|_, coefficient| !self.reduce(self.row(coefficient, None)).vector.is_empty());
        coefficients
    }

    /// The coordinates of `vector` modulo the span, in a basis over F_ℓ among its coefficients.
    pub fn conditions(&self, vector: &Sparse) -> Vec<Poly> {
        let (base, field, coefficients) = (self.base, self.base.field, self.outside(vector));
        if coefficients.is_empty() {
            return Vec::new();
        }
        let prime = field.constant(field.integer(self.prime.power(1)));
        let is_killed = |c: &Sparse| self.reduce(self.times(&self.row(c, None), &prime)).vector.is_empty();
        if !coefficients.values().all(is_killed) {
            return vec![field.one()];
        }
        // The weights of the generators are of no use here.
        let rows =
            self.rows.iter().map(|(place, row)| (place.clone(), Row { weights: Vec::new(), ..row.clone() }));
        let mut larger = Self { rows: rows.collect(), history: Vec::new(), ..*self };
        let mut coordinates: Vec<Poly> = Vec::new();
        for (monomial, coefficient) in coefficients {
            let (monomial, own) = (field.monomial(monomial), coordinates.len());
            match larger.insert(larger.row(&coefficient, Some(own))) {
                Ok(_) => coordinates.push(monomial),
                Err(weights) => {
                    for (j, weight) in weights.into_iter().filter(|weight| weight.0 != own) {
                        coordinates[j] = &coordinates[j] - base.at_origin(&weight) * &monomial;
                    }
                }
            }
        }
        coordinates.into_iter().map(|coordinate| base.residue.field.reduce(coordinate)).collect()
    }

    pub fn express(&self, vector: &Sparse) -> Option<Sparse> {
        let Row { vector, weights } = self.reduce(self.row(vector, None));
        (vector.is_empty() && self.remembers)
            .then(|| weights.into_iter().map(|(i, weight)| (i, -weight)).collect())
    }

    /// The element of the span that is that of `place`, plus digits in places where no row leads.
    fn reduced_at(&self, place: &ModuleMonomial) -> Sparse {
        let (base, one) = (self.base, self.base.field.one());
        let single = |place: &ModuleMonomial| vec![(place.component, base.element(place.monomial()))];
        let (mut rest, mut digits) = (self.reduce(self.row(&single(place), None)), Row::default());
        while let Some((place, unit)) = self.lead(&rest) {
            let (digit, row) = (base.at_origin(&base.field.constant(unit)), self.row(&single(&place), None));
            digits = self.plus(digits, &digit, &row);
            rest = self.reduce(self.plus(rest, &-digit, &row));
        }
        let mut entries: BTreeMap<usize, Poly> = self.times(&digits, &-one).vector.into_iter().collect();
        let tail = entries.remove(&place.component).unwrap_or(base.field.zero());
        entries.insert(place.component, base.element(place.monomial()) + tail);
        entries.into_iter().collect()
    }

    /// The reduced standard basis of the span and 𝔪^`order`·A^`height` together.
    pub fn into_basis(self, height: usize) -> Result<Vec<Sparse>> {
        let last = self.base.monomials(self.order);
        let last = last.iter().flat_map(|m| (0..height).map(|i| ModuleMonomial::new(m.clone(), i)));
        let (mut leads, mut basis) = (Vec::<ModuleMonomial>::new(), Vec::new());
        for place in self.rows.keys().cloned().chain(last) {
            if !leads.iter().any(|lead| lead.divides(&place)) {
                self.base.session.checkpoint()?;
                basis.push(self.reduced_at(&place));
                leads.push(place);
            }
        }
        Ok(basis)
    }
}
