//! Singular expressions for the library to run. They hold no line break, and no name of a variable
//! outside a string, so that nothing the user has defined can change their meaning.

use super::Value;
use super::wording::message;
use crate::error::Error;
use crate::kernel::algebra::{Field, Matrix, Poly, Var};
use crate::methods::common::steps::Parameter;
use crate::text::syntax::parse_poly;

/// An object in a ring of Singular's.
#[derive(Debug)]
pub(super) enum Object {
    Int(u32),
    Text(String),
    Poly(Poly),
    Ideal(Vec<Poly>),
    Matrix(Matrix),
    List(Vec<Object>),
}

impl From<Parameter> for Object {
    fn from(parameter: Parameter) -> Self {
        match parameter {
            Parameter::Element(d) => Self::Poly(d),
            Parameter::Ideal(generators) => Self::Ideal(generators),
        }
    }
}

impl Object {
    /// An expression for the object, with `spellings[v]` for the variable `v`.
    pub fn expression(&self, spellings: &[String]) -> String {
        let ideal = |polys: &[Poly]| match polys {
            [] => "ideal(0)".to_owned(),
            _ => format!("ideal({})", join(polys.iter().map(|poly| poly.show(spellings)))),
        };
        match self {
            Self::Int(number) => number.to_string(),
            Self::Text(text) => quoted(text),
            Self::Poly(poly) => format!("poly({})", poly.show(spellings)),
            Self::Ideal(polys) => ideal(polys),
            Self::Matrix(m) => format!("matrix({},{},{})", ideal(m.entries()), m.height(), m.width()),
            Self::List(items) => {
                format!("list({})", join(items.iter().map(|item| item.expression(spellings))))
            }
        }
    }

    /// The highest degree of a polynomial in the object.
    pub fn degree(&self) -> u64 {
        let highest = |polys: &[Poly]| polys.iter().map(Poly::degree).max().unwrap_or(0);
        match self {
            Self::Int(_) | Self::Text(_) => 0,
            Self::Poly(poly) => poly.degree(),
            Self::Ideal(polys) => highest(polys),
            Self::Matrix(matrix) => highest(matrix.entries()),
            Self::List(items) => items.iter().map(Self::degree).max().unwrap_or(0),
        }
    }

    /// Whether `value` is what Singular sends for this object.
    pub fn matches(&self, value: &Value, field: Field, lookup: &dyn Fn(&str) -> Option<Var>) -> bool {
        let same = |polys: &[Poly]| {
            let read = |text| parse_poly(text, field, lookup).ok();
            let entries = value.entries("").ok().and_then(|all| all.into_iter().map(read).collect());
            entries == Some(if polys.is_empty() { vec![field.zero()] } else { polys.to_vec() })
        };
        match self {
            Self::Int(number) => value.number("", 0).is_ok_and(|found| found == *number),
            Self::Text(text) => value.string("").is_ok_and(|found| found == text),
            Self::Poly(poly) => same(std::slice::from_ref(poly)),
            Self::Ideal(polys) => same(polys),
            Self::Matrix(matrix) => same(matrix.entries()),
            Self::List(items) => value.list("").is_ok_and(|values| {
                values.len() == items.len()
                    && items.iter().zip(values).all(|(item, value)| item.matches(value, field, lookup))
            }),
        }
    }
}

pub(super) fn join(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().collect::<Vec<_>>().join(",")
}

/// An expression for the string `text`.
pub(crate) fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\0', " ");
    format!("\"{}\"", escaped.replace('\n', "\"+newline+\""))
}

/// The statement that makes a procedure return `expression`.
pub(crate) fn answer(expression: &str) -> String {
    format!("def @answer={expression};")
}

/// The statement that makes a procedure print `text`.
pub(crate) fn print(text: &str) -> String {
    format!("print({});", quoted(text))
}

/// The statement that makes a procedure fail.
pub(crate) fn failure(error: &Error) -> String {
    format!("@failure={};", quoted(&format!("neron: {}", message(error))))
}
