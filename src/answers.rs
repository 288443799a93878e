//! The answers of `verify`, `lift`, `factor` and `locus`. Their public fields hold polynomials as text,
//! with explicit `*` and `^`.

use crate::kernel::algebra::{Poly, Var};
use crate::kernel::problem::{Inverse, with_fractions};

/// Elements of A′, as polynomials in x, U and a variable for each denominator in U.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Elements {
    pub values: Vec<Poly>,
    pub inverses: Vec<Inverse>,
}

impl Elements {
    /// Each of `vars` with its value, as text with fractions.
    pub fn named(&self, vars: &[Var], names: &[String]) -> Vec<(String, String)> {
        let fractions = with_fractions(names, &self.inverses);
        let named = |(&var, value): (&Var, &Poly)| (names[var as usize].clone(), value.show(&fractions));
        vars.iter().zip(&self.values).map(named).collect()
    }
}

/// What [`verify`](crate::verify) has proved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// Each claim, as a sentence.
    pub claims: Vec<String>,
    /// Each kind of answer that the proof took on Singular's word, as a sentence. All its other answers were checked.
    pub trusted: Vec<String>,
}

/// A true solution, modulo (x)^`precision`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lifted {
    /// The order to which the solution is given.
    pub precision: u32,
    /// The solution agrees with the input modulo (x)^`agrees`. It is at most `precision`.
    pub agrees: u32,
    /// Each Y with its value.
    pub solution: Vec<(String, String)>,
    /// Polynomials in the parameters that are assumed not to vanish.
    pub nonzero: Vec<String>,
    /// Sentences on what was chosen, where the given terms do not fix this solution.
    pub remarks: Vec<String>,
    /// The polynomials of `solution`.
    pub(crate) series: Elements,
    /// The polynomials of `nonzero`.
    pub(crate) assumed: Vec<Poly>,
    /// Whether it was checked to have every term that was given.
    pub(crate) keeps_terms: bool,
}

/// The point of C over a true solution, modulo (x)^`precision`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factored {
    /// The order to which the point is given.
    pub precision: u32,
    /// Each variable of C with its value.
    pub point: Vec<(String, String)>,
    /// The polynomials of `point`.
    pub(crate) series: Elements,
}

/// Where B is not smooth, and how the solution meets that locus.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Locus {
    /// Generators, modulo I, of an ideal whose radical is H_{B/A}.
    pub ideal: Vec<String>,
    /// Generators of H_{B/A} itself, where the radical was asked for.
    pub radical: Option<Vec<String>>,
    /// Generators in A of `ideal` at ȳ.
    pub value: Vec<String>,
    /// The dimension of A modulo `value`; `None` where `value` is the unit ideal.
    pub dimension: Option<u32>,
    /// The dimension of A.
    pub base_dimension: u32,
    /// Whether `value` holds a power of the maximal ideal, as the theorem requires.
    pub primary: bool,
    /// Whether `primary` is proved for every solution with the given terms. If not, it holds with all others read as 0.
    pub settled: bool,
    /// The least N among the choices that the recursion tries, where it applies.
    pub recursive_precision: Option<u32>,
    /// The N that the direct method asks for, where it applies.
    pub direct_precision: Option<u32>,
    pub(crate) ideals: Ideals,
}

/// The polynomials of a [`Locus`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ideals {
    pub ideal: Vec<Poly>,
    pub radical: Option<Vec<Poly>>,
    pub value: Elements,
}
