//! The setting in which a text is read.

use super::{Budget, Fractions, Vocabulary};
use crate::error::Result;
use crate::kernel::algebra::{Field, Poly, Prime, Truncation, Var};
use crate::limits;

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
    pub(super) fn cut(&self) -> Option<Truncation> {
        self.precision.map(|order| Truncation::new(self.x_count, order))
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

impl<'a> Reader<'a> {
    pub(super) fn vocabulary(&self) -> Option<&'a Vocabulary> {
        match self.dialect {
            Dialect::Typed { vocabulary, .. } => Some(vocabulary),
            Dialect::Printed(_) => None,
        }
    }

    pub(super) fn prime(&self) -> Option<Prime> {
        self.vocabulary()?.prime
    }

    /// Over a prime, refuses `what` unless `constant` is a unit and `rest` is integral. Only then are all terms of its
    /// series integral, those past the precision too.
    pub(super) fn require_unit(&self, what: &str, constant: &Poly, rest: &Poly) -> Result<()> {
        let Some(prime) = self.prime() else { return Ok(()) };
        let is_integral = constant.terms().iter().chain(rest.terms()).all(|term| prime.is_integral(&term.1));
        if !is_integral || constant.terms().iter().all(|term| prime.valuation(&term.1) > 0) {
            crate::error::fail!(
                IllPosed,
                "over the prime {prime}, {what} is not read: its series need not have {prime}-adic integers as \
                 coefficients. Write out its first terms"
            );
        }
        Ok(())
    }

    pub(super) fn is_typed(&self) -> bool {
        matches!(self.dialect, Dialect::Typed { .. })
    }

    pub(super) fn degree_limit(&self) -> u64 {
        if self.is_typed() { limits::DEGREE } else { limits::RESULT_DEGREE }
    }

    pub(super) fn check_degree(&self, degree: u64) -> Result<()> {
        let limit = self.degree_limit();
        if degree > limit {
            crate::error::fail!(Limit, "the degree reaches {degree}, and the limit is {limit}");
        }
        Ok(())
    }
}
