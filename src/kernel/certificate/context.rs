//! What every part of the checker works with: the base, the claim, and the tests of scope and of equality.

use std::collections::BTreeSet;

use super::claim::Claim;
use super::shorthands::Shorthands;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::base::{Base, Polynomials};

/// The rejection of a result. The words say what fails.
pub(crate) fn unproved(words: &str) -> Error {
    Error::new(ErrorKind::CheckFailed, format!("the result is not proved: {words}"))
}

/// Rejects the result unless the condition holds.
macro_rules! require {
    ($condition:expr, $($words:tt)+) => {
        if !$condition {
            return Err($crate::kernel::certificate::context::unproved(&format!($($words)+)));
        }
    };
}
pub(crate) use require;

pub(crate) fn has_shape(matrix: &Matrix, height: usize, width: usize) -> bool {
    matrix.height() == height && (height == 0 || matrix.width() == width)
}

pub(crate) fn are_distinct<T: Ord>(items: &[T]) -> bool {
    items.iter().collect::<BTreeSet<_>>().len() == items.len()
}

pub(super) struct Context<'a> {
    pub base: &'a Base<'a>,
    pub polynomials: Polynomials<'a>,
    pub claim: Claim<'a>,
    /// The equations of the problem that do not vanish in A\[Y\].
    pub equations: Vec<Poly>,
    pub unknowns: &'a [Var],
    /// The variables of A and k′.
    pub constant: BTreeSet<Var>,
    /// Those and the unknowns.
    pub generic: BTreeSet<Var>,
}

impl<'a> Context<'a> {
    pub fn new(base: &'a Base<'a>, claim: Claim<'a>) -> Result<Self> {
        let (problem, ground) = (base.problem, claim.ground);
        let constant: BTreeSet<Var> = problem.x.iter().copied().chain(problem.residue_vars()).collect();
        let context = Self {
            base,
            polynomials: Polynomials::new(base),
            claim,
            equations: problem
                .equations
                .iter()
                .filter(|equation| !base.vanishes(equation))
                .cloned()
                .collect(),
            unknowns: &ground.unknowns,
            generic: constant.iter().chain(&ground.unknowns).copied().collect(),
            constant,
        };
        require!(
            are_distinct(context.unknowns)
                && context.unknowns.iter().all(|y| problem.y.contains(y))
                && context.within(&context.generic, &context.equations),
            "the unknowns are not the Y of the equations"
        );
        require!(
            ground.start.len() == ground.unknowns.len(),
            "the start does not have one value for each unknown"
        );
        require!(
            context.within(&context.constant, ground.start.iter().chain(claim.congruence)),
            "the start or the congruence involves a variable that is neither x nor U"
        );
        Ok(context)
    }

    /// Whether the polynomials have their coefficients in A, and their variables in `scope`.
    pub fn within<'p>(&self, scope: &BTreeSet<Var>, polys: impl IntoIterator<Item = &'p Poly>) -> bool {
        polys
            .into_iter()
            .all(|poly| self.base.is_integral(poly) && !poly.involves(|var| !scope.contains(&var)))
    }

    /// Whether each definition involves only `scope` and those before it. They all join `scope`.
    pub fn are_ordered(&self, scope: &mut BTreeSet<Var>, definitions: &Shorthands) -> bool {
        let Shorthands { variables, values } = definitions;
        variables.len() == values.len()
            && variables
                .iter()
                .zip(values)
                .all(|(&var, value)| self.within(scope, [value]) && scope.insert(var))
    }

    /// Whether none is a variable of the problem.
    pub fn are_adjoined<'v>(&self, vars: impl IntoIterator<Item = &'v Var>) -> bool {
        vars.into_iter().all(|&var| var as usize >= self.base.problem.names.len())
    }

    /// Whether the two lists agree modulo J and J̄.
    pub fn agree(&self, left: &[Poly], right: &[Poly]) -> bool {
        left.len() == right.len()
            && left.iter().zip(right).all(|(a, b)| a == b || self.base.vanishes(&(a - b)))
    }

    /// `poly` with a value put for each variable in turn. Expanding last, and by Horner's rule, lets most terms
    /// cancel early.
    pub fn rewritten<'d>(&self, values: impl IntoIterator<Item = &'d (Var, Poly)>, mut poly: Poly) -> Poly {
        for (var, value) in values {
            if poly.involves(|other| other == *var) {
                poly = self.base.tidy(poly.horner(*var, value));
            }
        }
        poly
    }

    pub fn jacobian(&self, system: &[Poly]) -> Matrix {
        Matrix::jacobian(self.base.field, system, self.unknowns)
    }

    /// An element that is congruent to `poly` modulo 𝔠, and short if 𝔠 holds a power of 𝔪.
    pub fn modulo_class(&self, poly: Poly) -> Poly {
        match self.claim.least_precision {
            0 => poly,
            least => self.base.jet(&poly, least),
        }
    }
}
