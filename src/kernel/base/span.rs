//! Submodules of a free module over A/𝔪^ν.

use super::Base;
use super::adic_span::AdicSpan;
use super::linear_span::{LinearSpan, ORDER_BITS};
use super::sparse::Sparse;
use crate::error::Result;
use crate::kernel::algebra::{Column, Field, Monomial, Poly, Substitution};

/// A submodule modulo 𝔪^`order`, with one row for each step of a composition series.
pub(crate) struct Span<'a> {
    base: &'a Base<'a>,
    order: u32,
    rows: Rows<'a>,
}

enum Rows<'a> {
    Linear(Box<LinearSpan<'a>>),
    Adic(AdicSpan<'a>),
}

impl<'a> Span<'a> {
    fn empty(base: &'a Base<'a>, order: u32, remembers: bool) -> Self {
        let rows = match base.problem.prime {
            Some(prime) => Rows::Adic(AdicSpan::new(base, prime, order, remembers)),
            None if remembers => Rows::Linear(Box::new(LinearSpan::remembering(base, order))),
            None => Rows::Linear(Box::new(LinearSpan::new(base, order))),
        };
        Self { base, order, rows }
    }

    /// The zero submodule.
    pub fn new(base: &'a Base<'a>, order: u32) -> Self {
        Self::empty(base, order, false)
    }

    /// A zero submodule that can [`express`](Self::express) its elements.
    pub fn remembering(base: &'a Base<'a>, order: u32) -> Self {
        Self::empty(base, order, true)
    }

    /// For a base over a field, the zero submodule in an image of the coefficients: over `field`, with `values` for U.
    pub fn in_image(base: &'a Base<'a>, order: u32, field: Field, values: Substitution) -> Self {
        Self { base, order, rows: Rows::Linear(Box::new(LinearSpan::in_image(base, order, field, values))) }
    }

    /// The span of `generators`.
    pub fn of(base: &'a Base<'a>, generators: &[Sparse], order: u32) -> Result<Self> {
        let mut span = Self::new(base, order);
        generators.iter().enumerate().try_for_each(|(index, vector)| span.add(index, vector).map(drop))?;
        Ok(span)
    }

    /// The order of the monomial that a column stands for.
    pub fn order_of(column: Column) -> u32 {
        (column >> ORDER_BITS) as u32
    }

    /// Adds the generator with this `index`, and returns the new leading columns: one for each step of length gained.
    pub fn add(&mut self, index: usize, vector: &Sparse) -> Result<Vec<Column>> {
        match &mut self.rows {
            Rows::Linear(span) => span.add(index, vector),
            Rows::Adic(span) => {
                let orders = span.add(index, vector)?.into_iter();
                Ok(orders.zip(0..).map(|(order, number)| order << ORDER_BITS | number).collect())
            }
        }
    }

    /// The same for a generator whose multiples by 𝔪 are in the span already. It tells whether that one is new.
    pub fn add_alone(&mut self, index: usize, vector: &Sparse) -> Result<bool> {
        match &mut self.rows {
            Rows::Linear(span) => Ok(span.add_alone(index, vector)),
            Rows::Adic(span) => Ok(!span.add(index, vector)?.is_empty()),
        }
    }

    /// Adds 𝔪·`vector`.
    pub fn add_multiples(&mut self, vector: &Sparse) -> Result<()> {
        for generator in self.base.maximal_ideal() {
            self.add(0, &vector.iter().map(|(i, entry)| (*i, entry * &generator)).collect())?;
        }
        Ok(())
    }

    /// Undoes the latest [`Self::add`], which returned `leads`.
    pub fn take_back(&mut self, leads: &[Column]) {
        match &mut self.rows {
            Rows::Linear(span) => span.take_back(leads),
            Rows::Adic(span) => span.take_back(leads.len()),
        }
    }

    /// Polynomials over the residue field in the further variables of `vector`, which vanish exactly where it lies in
    /// the span. Over a prime ℓ that needs ℓ·`vector` in the span; else they include 1.
    pub fn conditions(&mut self, vector: &Sparse) -> Vec<Poly> {
        match &mut self.rows {
            Rows::Linear(span) => span.conditions(vector),
            Rows::Adic(span) => span.conditions(vector),
        }
    }

    pub fn contains(&mut self, vector: &Sparse) -> bool {
        match &mut self.rows {
            Rows::Linear(span) => span.contains(vector),
            Rows::Adic(span) => span.outside(vector).is_empty(),
        }
    }

    /// Coefficients in A with which the generators give a unit of k′ times `vector`, if it lies in the span.
    pub fn express(&mut self, vector: &Sparse) -> Option<Sparse> {
        match &mut self.rows {
            Rows::Linear(span) => span.express(vector),
            Rows::Adic(span) => span.express(vector),
        }
    }

    /// Generators of the span and 𝔪^`order`·A^`height` together, in a reduced form. Over a field they are a Gröbner
    /// basis of the polynomial vectors there, and over a prime a standard basis.
    pub fn into_basis(self, height: usize) -> Result<Vec<Sparse>> {
        match self.rows {
            Rows::Linear(span) => span.into_basis(height),
            Rows::Adic(span) => span.into_basis(height),
        }
    }

    fn has_lead(&mut self, monomial: &Monomial, component: usize) -> bool {
        match &mut self.rows {
            Rows::Linear(span) => span.has_lead(monomial, component),
            Rows::Adic(span) => span.has_lead(monomial, component),
        }
    }

    /// The least k below the order with 𝔪^k·A^`height` in the span. By Nakayama's lemma the submodule holds it too.
    pub fn power(&mut self, height: usize) -> Option<u32> {
        let base = self.base;
        (0..self.order).find(|&k| base.monomials(k).iter().all(|m| (0..height).all(|i| self.has_lead(m, i))))
    }
}
