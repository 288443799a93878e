//! Polynomials and truncated series from text.
//!
//! There are two dialects. *Printed* text, from Singular or from us, has explicit operators and exact names.
//! *Typed* text is what people write: it may also hold implicit products, Singular's short monomials and
//! `lhs = rhs`. The parser evaluates as it reads, and each product is paid for from a [`Budget`] first.

mod advice;
mod budget;
mod calls;
mod fractions;
mod functions;
mod grammar;
mod lexer;
mod names;
mod operand;
mod order;
mod parser;
mod place;
mod poles;
mod print;
mod radicals;
mod reader;
mod series;
#[cfg(test)]
mod tests;
mod vocabulary;
mod words;

use std::ops::Range;

use crate::error::Result;
use crate::kernel::algebra::{Field, Poly, Var};
use crate::kernel::problem::prime::require_integral;

pub(crate) use budget::Budget;
pub(crate) use calls::CATALYTIC;
pub(crate) use fractions::Fractions;
pub(crate) use functions::{KNOWN_FUNCTIONS, function_named};
pub(crate) use lexer::{is_name, name_length};
pub(crate) use names::{Names, suggestion};
pub(crate) use place::{At, Fault, fault};
pub(crate) use radicals::{Radicals, Root, Wanted};
pub(crate) use reader::{Completion, Dialect, Reader};
pub(crate) use vocabulary::Vocabulary;
pub(crate) use words::{Word, parts, words};

/// The denominators of a relation, each monic and with the bytes where it stands first.
pub(crate) type Denominators = Vec<(Poly, Range<usize>)>;

impl Reader<'_> {
    pub fn read(self, text: &str) -> std::result::Result<Poly, Fault> {
        Ok(self.read_value(text)?.0)
    }

    /// For a series that was cut at the precision, also gives the degree to which its formula is written: 5 for
    /// `x^3*sqrt(1 + x^2)`.
    pub fn read_value(self, text: &str) -> std::result::Result<(Poly, Option<u64>), Fault> {
        let prime = self.prime();
        let (value, written) = self.read_with_spare_orders(text)?;
        require_integral(prime, &value.poly).at(&(0..text.len()))?;
        Ok((value.poly, value.truncated.then_some(written)))
    }

    /// Reads a relation that may have denominators, and multiplies it by powers of them until it has none.
    pub fn read_cleared(self, text: &str) -> std::result::Result<(Poly, Denominators), Fault> {
        let first_free = self.vocabulary().map(|vocabulary| vocabulary.names.all().len() as Var);
        let mut parser = parser::Parser::new(self, text)?;
        parser.denominators = Some((Fractions::new([], first_free), Vec::new()));
        let poly = parser.whole()?.poly;
        let Some((fractions, spans)) = parser.denominators else { return Ok((poly, Vec::new())) };
        let (numerator, _) = fractions.as_fraction(&poly, parser.reader.budget).at(&(0..text.len()))?;
        Ok((numerator, fractions.inverses().iter().map(|inverse| inverse.1.clone()).zip(spans).collect()))
    }

    /// The order of the O(…) that ends a value, if it has one. It may be one past the limit on precision.
    pub fn stated_order(self, text: &str) -> std::result::Result<Option<u32>, Fault> {
        if text.contains('O') { parser::Parser::new(self, text)?.stated_order() } else { Ok(None) }
    }
}

/// Reads a polynomial that Singular or we printed, in time nearly linear in its length.
pub(crate) fn parse_poly(text: &str, field: Field, lookup: &dyn Fn(&str) -> Option<Var>) -> Result<Poly> {
    parse_poly_within(text, field, lookup, &mut Budget::default())
}

/// [`parse_poly`] for one of many polynomials of a file, which share a budget.
pub(crate) fn parse_poly_within(
    text: &str,
    field: Field,
    lookup: &dyn Fn(&str) -> Option<Var>,
    budget: &mut Budget,
) -> Result<Poly> {
    let reader = Reader { field, dialect: Dialect::Printed(lookup), budget, completion: None };
    reader.read(text).map_err(|fault| fault.in_text(text))
}
