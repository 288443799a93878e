//! A polynomial that knows the names of its variables.

use std::fmt;

use crate::kernel::algebra::{Field, Poly, Scalar};

/// A polynomial over Q or F_p, borrowed from a problem or a result. It displays with explicit `*` and `^`.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// let line = neron::Problem::builder().base_variables(["x"]).unknowns(["Y"]).equations(["Y = 3/2*x^2"]);
/// let problem = line.build(&neron::Solution::new([("Y", 0)]))?;
/// let equation = problem.equations()[0];
/// assert_eq!(equation.to_string(), "-3/2*x^2+Y");
///
/// let terms: Vec<_> = equation.terms().map(|term| (term.coefficient.fraction(), term.powers)).collect();
/// assert_eq!(terms, [(Some((-3, 2)), vec![("x", 2)]), (Some((1, 1)), vec![("Y", 1)])]);
/// # Ok(()) }
/// ```
#[derive(Clone, Copy)]
pub struct Polynomial<'a> {
    pub(super) poly: &'a Poly,
    pub(super) names: &'a [String],
}

/// A term of a [`Polynomial`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term<'a> {
    /// It is not 0.
    pub coefficient: Coefficient,
    /// Each variable that occurs, with its exponent. The constant term has none.
    pub powers: Vec<(&'a str, u32)>,
}

/// An element of Q or F_p. It displays in full, as `-3` or `22/7`, which libraries of big numbers read.
/// An element of F_p is given by an integer of least absolute value.
#[derive(Clone, PartialEq, Eq)]
pub struct Coefficient {
    field: Field,
    value: Scalar,
}

impl<'a> Polynomial<'a> {
    /// The terms, in the order in which they are displayed. Their monomials differ, and 0 has none.
    pub fn terms(self) -> impl ExactSizeIterator<Item = Term<'a>> {
        self.poly.terms().iter().map(move |(monomial, value)| Term {
            coefficient: Coefficient { field: self.poly.field(), value: value.clone() },
            powers: monomial.iter().map(|(var, n)| (&*self.names[var as usize], n)).collect(),
        })
    }
}

impl Coefficient {
    /// The numerator and the positive denominator, in lowest terms, if both fit.
    pub fn fraction(&self) -> Option<(i128, i128)> {
        let (is_negative, size) = self.field.split_sign(&self.value);
        let (numerator, denominator) = size.to_rational().into_numerator_and_denominator();
        let (numerator, denominator) = (i128::try_from(&numerator).ok()?, i128::try_from(&denominator).ok()?);
        Some((if is_negative { -numerator } else { numerator }, denominator))
    }
}

impl fmt::Display for Polynomial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.poly.show(self.names))
    }
}

impl fmt::Debug for Polynomial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Coefficient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.field.constant(self.value.clone()).show(&[]))
    }
}

impl fmt::Debug for Coefficient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
