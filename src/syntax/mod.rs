//! Polynomials and truncated series from text.
//!
//! There are two dialects. *Printed* text, from Singular or from us, has explicit operators and exact names.
//! *Typed* text is what people write: it may also hold implicit products, Singular's short monomials and
//! `lhs = rhs`. The parser evaluates as it reads, and each product is paid for from a [`Budget`] first.

mod advice;
mod budget;
mod calls;
mod fractions;
mod grammar;
mod lexer;
mod names;
mod operand;
mod order;
mod parser;
mod print;
mod series;
#[cfg(test)]
mod tests;
mod vocabulary;
mod words;

use std::ops::Range;

use crate::algebra::{Field, Poly, Truncation, Var};
use crate::error::{Error, Result};
use crate::limits;

pub(crate) use budget::Budget;
pub(crate) use fractions::Fractions;
pub(crate) use lexer::{is_name, name_length};
pub(crate) use names::{Names, suggestion};
pub(crate) use vocabulary::Vocabulary;
pub(crate) use words::{parts, words};

/// An error, with the bytes of the text that it is about.
#[derive(Debug)]
pub(crate) struct Fault {
    pub span: Range<usize>,
    pub error: Error,
}

impl Fault {
    /// The error, followed by an excerpt of `text`.
    pub fn in_text(self, text: &str) -> Error {
        let excerpt = crate::excerpt::excerpt(text, self.span);
        Error::new(self.error.kind(), format!("{}\n{excerpt}", self.error))
    }
}

/// Attaches a place to an error.
pub(crate) trait At<T> {
    fn at(self, span: &Range<usize>) -> std::result::Result<T, Fault>;
}

impl<T> At<T> for Result<T> {
    fn at(self, span: &Range<usize>) -> std::result::Result<T, Fault> {
        self.map_err(|error| Fault { span: span.clone(), error })
    }
}

/// Returns early with a [`Fault`] at a span, of the named kind and with a formatted message.
macro_rules! fault {
    ($span:expr, $kind:ident, $($message:tt)+) => {
        return Err($crate::syntax::Fault {
            span: $span.clone(),
            error: $crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($message)+)),
        })
    };
}
pub(crate) use fault;

/// How names are written, and which forms are allowed.
#[derive(Clone, Copy)]
pub(crate) enum Dialect<'a> {
    Printed(&'a dyn Fn(&str) -> Option<Var>),
    /// `admit` refuses a variable that does not belong in this polynomial.
    Typed {
        vocabulary: &'a Vocabulary,
        admit: &'a dyn Fn(Var) -> Result<()>,
    },
}

/// What is needed to read an element of A′ = k′\[\[x\]\]/J.
pub(crate) struct Completion<'a> {
    /// The number of variables x, which come first.
    pub x_count: Var,
    /// Series are expanded modulo (x)^precision. Without it they are refused.
    pub precision: Option<u32>,
    pub fractions: &'a mut Fractions,
}

impl Completion<'_> {
    fn cut(&self) -> Option<Truncation> {
        self.precision.map(|order| Truncation { vars: self.x_count, order })
    }
}

/// The setting in which a text is read.
pub(crate) struct Reader<'a> {
    pub field: Field,
    pub dialect: Dialect<'a>,
    pub budget: &'a mut Budget,
    /// Without it, the text must be a polynomial.
    pub completion: Option<Completion<'a>>,
}

/// The denominators of a relation, each monic and with the bytes where it stands first.
pub(crate) type Denominators = Vec<(Poly, Range<usize>)>;

impl<'a> Reader<'a> {
    pub fn read(self, text: &str) -> std::result::Result<Poly, Fault> {
        parser::Parser::new(self, text)?.whole()
    }

    /// Reads a relation that may have denominators, and multiplies it by powers of them until it has none.
    pub fn read_cleared(self, text: &str) -> std::result::Result<(Poly, Denominators), Fault> {
        let first_free = self.vocabulary().map(|vocabulary| vocabulary.names.all().len() as Var);
        let mut parser = parser::Parser::new(self, text)?;
        parser.denominators = Some((Fractions::new([], first_free), Vec::new()));
        let poly = parser.whole()?;
        let Some((fractions, spans)) = parser.denominators else { return Ok((poly, Vec::new())) };
        let (numerator, _) = fractions.as_fraction(&poly, parser.reader.budget).at(&(0..text.len()))?;
        Ok((numerator, fractions.inverses().iter().map(|inverse| inverse.1.clone()).zip(spans).collect()))
    }

    /// The order of the O(…) that ends a value, if it has one. It may be one past the limit on precision.
    pub fn stated_order(self, text: &str) -> std::result::Result<Option<u32>, Fault> {
        if text.contains('O') { parser::Parser::new(self, text)?.stated_order() } else { Ok(None) }
    }

    fn vocabulary(&self) -> Option<&'a Vocabulary> {
        match self.dialect {
            Dialect::Typed { vocabulary, .. } => Some(vocabulary),
            Dialect::Printed(_) => None,
        }
    }

    fn is_typed(&self) -> bool {
        matches!(self.dialect, Dialect::Typed { .. })
    }

    fn degree_limit(&self) -> u64 {
        if self.is_typed() { limits::DEGREE } else { limits::RESULT_DEGREE }
    }

    fn check_degree(&self, degree: u64) -> Result<()> {
        let limit = self.degree_limit();
        if degree > limit {
            crate::error::fail!(Limit, "the degree reaches {degree}, and the limit is {limit}");
        }
        Ok(())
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
