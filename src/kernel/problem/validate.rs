//! The conditions on a problem that can be checked without Singular.

use malachite_base::num::factorization::traits::IsPrime;
use malachite_base::num::logic::traits::SignificantBits;

use super::prime::require_integral;
use super::{Problem, UserWitness};
use crate::error::{Result, fail};
use crate::excerpt::brief;
use crate::kernel::algebra::{Field, Poly, Prime, Var};
use crate::limits;

/// What a polynomial of a problem is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Base,
    Residue,
    Equation,
    Witness,
    Solution,
    Denominator,
    Substitution,
}

/// The field whose characteristic is written as `digits`, perhaps with a sign.
pub(crate) fn field(digits: &str) -> Result<Field> {
    let shown = brief(digits);
    match digits.parse::<u32>().ok() {
        Some(0) => Ok(Field::new(0)),
        Some(p) if p < limits::CHARACTERISTIC && u64::from(p).is_prime() => Ok(Field::new(p)),
        parsed if digits.starts_with('-') || parsed.is_some_and(|p| p < limits::CHARACTERISTIC) => fail!(
            IllPosed,
            "the characteristic must be 0 or a prime, and {shown} is not a prime; \
             an extension of a prime field is given under [residue], and for lifting modulo powers of a prime there is `prime` under [base]"
        ),
        _ => fail!(
            Limit,
            "the characteristic must be below 2^29 = {}, past which Singular does not compute correctly",
            limits::CHARACTERISTIC
        ),
    }
}

/// The precision that is written as `digits`, perhaps with a sign.
pub(crate) fn precision(digits: &str) -> Result<u32> {
    match digits.parse::<u32>().ok() {
        Some(n @ 1..=limits::PRECISION) => Ok(n),
        parsed if parsed == Some(0) || digits.starts_with('-') => {
            fail!(Malformed, "the precision must be at least 1")
        }
        _ => fail!(Limit, "the precision {} is past the limit of {}", brief(digits), limits::PRECISION),
    }
}

/// Refuses a power of a prime that has too many digits.
pub(crate) fn modulus(prime: Prime, exponent: u32) -> Result<()> {
    if f64::from(exponent) * prime.number().approx_ln() > limits::DIGITS as f64 * std::f64::consts::LN_10 {
        fail!(Limit, "{prime}^{exponent} has more digits than the limit of {}", limits::DIGITS);
    }
    Ok(())
}

impl Problem {
    /// The section that declares `var`.
    pub(crate) fn section_of(&self, var: Var) -> &'static str {
        match var as usize {
            at if at < self.x.len() => "[base]",
            at if at < self.x.len() + self.u.len() => "[residue]",
            _ => "[algebra]",
        }
    }

    /// Refuses a declared variable that does not belong in a polynomial with this `role`.
    pub(crate) fn admit(&self, role: Role, var: Var) -> Result<()> {
        let (what, sections): (_, &[_]) = match role {
            Role::Equation | Role::Witness => return Ok(()),
            Role::Base => ("the relations of the base", &["[base]", "[residue]"]),
            Role::Residue => ("the relations of the residue field", &["[residue]"]),
            Role::Solution => ("the values of a solution", &["[base]", "[residue]"]),
            Role::Denominator => ("denominators", &["[residue]"]),
            Role::Substitution => ("substitutions", &["[base]", "[residue]"]),
        };
        let section = self.section_of(var);
        if !sections.contains(&section) {
            let (name, allowed) = (&self.names[var as usize], sections.join(" and "));
            fail!(
                IllPosed,
                "`{name}` is a variable of {section}, but {what} may use only those of {allowed}"
            );
        }
        Ok(())
    }

    /// Refuses to lift to a higher `order` over F_p alone: whoever asks for that means p-adic lifting.
    pub(crate) fn check_liftable(&self, order: u32) -> Result<()> {
        let p = self.field.characteristic();
        if p != 0 && self.x.is_empty() && order > 1 {
            fail!(
                IllPosed,
                "in characteristic {p} the number {p} is 0, so there is no solution modulo {p}^{order} to find, and \
                 this problem has no base variable. For p-adic lifting give `prime = {p}` under [base], or --prime \
                 {p}, in place of the characteristic"
            );
        }
        self.check_modulus(order)
    }

    /// Refuses an `order` to which the numbers over a prime would be too long.
    pub(crate) fn check_modulus(&self, order: u32) -> Result<()> {
        let bits = self.prime.map_or(0, |prime| prime.number().significant_bits());
        if bits * u64::from(order) > limits::MODULUS_BITS {
            let limit = limits::MODULUS_BITS / bits;
            fail!(
                Limit,
                "for a prime of {bits} binary digits, the precision {order} is past the limit of {limit}"
            );
        }
        Ok(())
    }

    /// The conditions on a polynomial with this `role`, beyond its variables.
    pub(crate) fn check(&self, role: Role, poly: &Poly) -> Result<()> {
        require_integral(self.prime, poly)?;
        // Whether a constant term in U is 0 modulo J̄ is left to the residue field.
        let has_constant_term = || match poly.truncate(self.cut(1)) {
            constant if self.residue_relations.is_empty() => !constant.is_zero(),
            constant => constant.as_scalar().is_some_and(|c| !c.is_zero()),
        };
        match role {
            Role::Base if self.prime.is_some() && has_constant_term() => fail!(
                IllPosed,
                "J is not inside {}: the prime does not divide the constant term of this relation, so the local ring \
                 is 0; name the point that you mean under [base], as in substitute = \"x = 1 + s\"",
                self.maximal_name()
            ),
            Role::Base if has_constant_term() => fail!(
                IllPosed,
                "J is not inside (x): this relation has a constant term, so the local ring at the origin is 0; \
                 name the point that you mean under [base], as in substitute = \"x = 1 + s\""
            ),
            Role::Residue if poly.degree() == 0 && !poly.is_zero() => {
                fail!(IllPosed, "the residue ideal is not prime: this relation is a non-zero number")
            }
            Role::Equation | Role::Witness => {
                let before = (self.x.len() + self.u.len()) as Var;
                let in_y = poly.terms().iter().map(|term| term.0.degree() - term.0.degree_in_first(before));
                let degree = in_y.max().unwrap_or(0);
                if degree > limits::DEGREE_IN_Y {
                    fail!(Limit, "the degree in Y is {degree}, and the limit is {}", limits::DEGREE_IN_Y);
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }
}

impl UserWitness {
    pub(crate) fn check(&self) -> Result<()> {
        let (rows, columns) = (self.system.len(), self.minor.len());
        if rows != columns {
            fail!(
                IllPosed,
                "the minor must be square, but `system` lists {rows} and `minor` lists {columns}"
            );
        }
        Ok(())
    }
}
