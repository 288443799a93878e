//! The given solution ȳ, and all that is said to the user about its terms.
//!
//! With a `precision` N the terms below N are known. With none, nobody has said which terms are known: ȳ is read as
//! the polynomials that were given, and a refusal speaks of those polynomials only.

use itertools::Itertools;

use super::algebra::Algebra;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::Base;
use crate::methods::common::primary::Effort;

/// With no precision, ȳ is tested for being a solution up to this order.
pub(crate) const SOLUTION_ORDER: u32 = 128;

pub(crate) struct Jet<'a> {
    pub base: &'a Base<'a>,
    pub algebra: &'a Algebra<'a>,
    /// ȳ, for the unknowns of `algebra`.
    pub point: Vec<Poly>,
    /// N.
    pub precision: Option<u32>,
}

impl<'a> Jet<'a> {
    /// Requires I(ȳ) ⊂ 𝔪^N, or I(ȳ) ⊂ 𝔪 where no precision is given.
    pub fn new(algebra: &'a Algebra<'a>) -> Result<Self> {
        let (base, problem) = (algebra.base, algebra.base.problem);
        let pairs = problem.y.iter().zip(&problem.solution).filter(|(y, _)| algebra.unknowns.contains(y));
        let point = pairs.map(|(_, value)| base.tidy(value.clone())).collect();
        let jet = Self { base, algebra, point, precision: problem.precision };
        let precision = jet.precision.unwrap_or(1);
        let Some((index, order, terms)) = jet.first_failure(precision) else {
            let values = || algebra.at(&jet.point, None).apply_all(&algebra.equations);
            if !problem.modulo.is_empty() && !base.contains(&problem.modulo, &values())? {
                fail!(
                    NotASolution,
                    "the equations do not vanish modulo {} at the given solution",
                    base.show_ideal(&problem.modulo)
                );
            }
            return Ok(jet);
        };
        if order == 0
            && problem.prime.is_none()
            && algebra.polynomials.contains(&algebra.equations, &[base.field.one()])?
        {
            fail!(
                IllPosed,
                "the relations of the algebra generate the unit ideal: B is the zero ring, and has no solution"
            );
        }
        let mend = if order > 0 { format!(", or lower the precision to {order}") } else { String::new() };
        fail!(
            NotASolution,
            "equation {} fails in order {order}: {} at the given solution starts with {}, but must vanish \
             modulo {}^{precision}. Correct the solution{mend}",
            index + 1,
            base.show_ideal(&problem.equations[index..=index]),
            base.show_ideal(&[terms]),
            problem.maximal_name(),
        );
    }

    /// See [`Base::first_failure`].
    fn first_failure(&self, below: u32) -> Option<(usize, u32, Poly)> {
        let at = self.algebra.at(&self.point, Some(self.base.cut(below)));
        self.base.first_failure(at, below, &self.base.residue.basis)
    }

    /// Whether some equation at ȳ has a term below this order.
    pub fn fails_below(&self, order: u32) -> bool {
        self.first_failure(order).is_some()
    }

    /// ∂F/∂Y at ȳ, modulo 𝔪^`order`.
    pub fn jacobian(&self, order: u32) -> Matrix {
        let mut at = self.algebra.at(&self.point, Some(self.base.cut(order)));
        self.algebra.jacobian(&self.algebra.equations).map(|entry| self.base.jet(&at.apply(entry), order))
    }

    /// Its minors that take every equation, one by one.
    pub fn maximal_minors(&self, order: u32) -> impl Iterator<Item = Poly> {
        let jacobian = self.jacobian(order);
        (0..jacobian.width()).combinations(jacobian.height()).map(move |columns| {
            let reduce = |minor: Poly| self.base.jet(&minor, order);
            reduce(jacobian.select_columns(&columns).determinant(&reduce))
        })
    }

    /// The value at the closed point, in k′.
    pub fn at_centre(&self, poly: &Poly) -> Poly {
        self.base.at_origin(&self.algebra.at(&self.point, Some(self.base.cut(1))).apply(poly))
    }

    /// A search that ignores what vanishes to the order to which ȳ is a solution: I itself does that.
    pub fn glance(&self) -> Effort {
        Effort::Glance(self.reach())
    }

    /// N, or without one the order to which ȳ is a solution.
    pub fn reach(&self) -> u32 {
        let far = SOLUTION_ORDER.max(self.terms());
        self.precision.unwrap_or_else(|| self.first_failure(far).map_or(far, |failure| failure.1))
    }

    /// N, or the order of `modulo`, or else the order just past the last term given.
    pub fn terms(&self) -> u32 {
        if let Some(order) = self.base.problem.modulo.iter().filter_map(|g| self.base.order(g)).min() {
            return order;
        }
        self.precision
            .unwrap_or_else(|| self.point.iter().map(|y| self.base.last_order(y)).max().unwrap_or(0) + 1)
    }

    /// ȳ modulo 𝔪^`order`.
    pub fn truncated(&self, order: u32) -> Vec<Poly> {
        self.point.iter().map(|y| self.base.tidy(self.base.truncate(y, order))).collect()
    }

    /// Whether ȳ is known modulo an ideal 𝔠 ⊃ 𝔪^`least`. A `least` of 0 says that 𝔠 holds no power of 𝔪.
    pub fn is_known_modulo(&self, congruence: &[Poly], least: u32) -> Result<bool> {
        match self.precision {
            Some(precision) => Ok((1..=precision).contains(&least)),
            None => self.base.contains(congruence, &self.base.problem.modulo),
        }
    }

    /// Whether ȳ is known modulo such an ideal, and solves I modulo it.
    pub fn solves_modulo(&self, congruence: &[Poly], least: u32) -> Result<bool> {
        let mut at = self.algebra.at(&self.point, (least > 0).then(|| self.base.cut(least)));
        Ok(self.is_known_modulo(congruence, least)?
            && (self.precision.is_some()
                || self.base.contains(congruence, &at.apply_all(&self.algebra.equations))?))
    }

    /// How ȳ is read where no precision is given, and where it then fails, if that is below the order `below`.
    fn as_polynomials(&self, below: u32) -> String {
        let failure = self.first_failure(below);
        let failure =
            failure.map(|(i, order, _)| format!(", and then equation {} fails in order {order}", i + 1));
        format!("no precision is given, so every missing term is read as 0{}", failure.unwrap_or_default())
    }

    /// The refusal where [`Self::solves_modulo`] fails. `who` names the choice that needs the precision.
    pub fn lacks_precision(&self, who: &str, congruence: &[Poly], least: u32) -> Error {
        let (ideal, maximal) = (self.base.show_ideal(congruence), self.base.problem.maximal_name());
        let caveat = "if its further terms change the Jacobian ideal, that figure changes too";
        let error = match self.precision {
            None if !self.base.problem.modulo.is_empty() => Error::new(
                ErrorKind::PrecisionTooLow,
                format!(
                    "the solution is known modulo {} only, but {who} needs it modulo 𝔠 = {ideal}",
                    self.base.show_ideal(&self.base.problem.modulo)
                ),
            ),
            Some(given) => Error::new(
                ErrorKind::PrecisionTooLow,
                format!(
                    "the precision {given} is too low: {who} needs the solution modulo 𝔠 = {ideal}, and the least N \
                     with {maximal}^N ⊂ 𝔠 is {least}. Give a solution with precision = {least}; {caveat}"
                ),
            ),
            None => Error::new(
                ErrorKind::PrecisionTooLow,
                format!(
                    "{}, but {who} needs a solution modulo 𝔠 = {ideal}. Give one modulo {maximal}^{least}; {caveat}",
                    self.as_polynomials(least)
                ),
            ),
        };
        error.with_precision(least)
    }

    /// The refusal where no true solution is congruent to ȳ modulo `congruence`, which [`Self::solves_modulo`]
    /// has accepted. `reason` says what would have to hold.
    pub fn has_no_solution(&self, congruence: &[Poly], reason: &str) -> Error {
        let class = format!(
            "is congruent to the given one modulo 𝔠 = {}: {reason}",
            self.base.show_ideal(congruence)
        );
        let message = match self.precision {
            Some(_) => format!(
                "no true solution {class}. The given terms solve the equations to their precision, but cannot be continued"
            ),
            None => format!(
                "{}. Read in that way, no true solution {class}. If these are only the first terms of a solution, \
                 give more of them",
                self.as_polynomials(SOLUTION_ORDER)
            ),
        };
        Error::new(ErrorKind::NotASolution, message)
    }

    /// Which terms count as known, as the subject of a sentence.
    fn known_terms(&self) -> String {
        match self.precision {
            Some(given) => format!("the terms below order {given}"),
            None => format!(
                "the terms given, read as all those below order {} since there is no precision,",
                self.terms()
            ),
        }
    }

    /// The refusal where no true solution starts with [`Self::terms`].
    pub fn has_no_continuation(&self, reason: &str) -> Error {
        Error::new(
            ErrorKind::NotASolution,
            format!("{} start no true solution: {reason}", self.known_terms()),
        )
    }

    /// The request for the terms of this `order`, the first that were not found to be forced.
    pub fn asks_for_term(&self, order: u32) -> Error {
        let forced = match order - self.terms() {
            0 => String::new(),
            _ => format!(" The equations force the further terms below order {order}, or leave them free."),
        };
        let message = format!(
            "the precision is too low: {} were not found to fix how the solution leaves the non-smooth locus.{forced} \
             Give a solution with precision = {}; more may be needed after that",
            self.known_terms(),
            order + 1
        );
        Error::new(ErrorKind::PrecisionTooLow, message).with_tentative_precision(order + 1)
    }

    /// The request for more terms where, on a curve, ȳ itself lies in the non-smooth locus.
    pub fn lies_in_locus(&self) -> Error {
        let message = format!(
            "the precision is too low: with every further term 0, {} lie in the non-smooth locus of B on a whole branch. Give the terms \
             with which the solution leaves it, at least to precision = {}",
            self.known_terms(),
            self.terms() + 1
        );
        Error::new(ErrorKind::PrecisionTooLow, message).with_tentative_precision(self.terms() + 1)
    }

    /// What `lift` says where it has chosen a term of this `order`.
    pub fn remark_on_choice(&self, order: u32) -> String {
        format!(
            "The given terms leave a choice in order {order}, and one continuation was taken. To choose another, give a \
             solution with precision = {} or more.",
            order + 1
        )
    }

    /// What `lift` says where polynomials solve the equations, whose terms from `order` on were not forced.
    pub fn remark_on_exact(&self, order: u32) -> String {
        format!(
            "The solution that was taken is a polynomial. Others may differ from it from order {order} on."
        )
    }

    /// The request for more terms where H_{B/A} at ȳ cuts out a set of this positive dimension, and they may shrink it.
    pub fn may_leave_locus(&self, dimension: usize) -> Error {
        let next = 2 * self.terms();
        let message = format!(
            "the precision is too low to tell whether the theorem applies: with every further term 0, {} meet the \
             non-smooth locus of B in dimension {dimension}, and it allows only the closed point. Give more terms, \
             say with precision = {next}",
            self.known_terms()
        );
        Error::new(ErrorKind::PrecisionTooLow, message).with_tentative_precision(next)
    }

    /// The request for more terms where those given show no power of 𝔪 in the ideal of the maximal minors.
    pub fn shows_no_power(&self) -> Error {
        let next = 2 * self.terms();
        let message = format!(
            "the precision is too low to tell whether the theorem applies: {} show no power of (x) among the maximal \
             minors of the Jacobian. Give more terms, say with precision = {next}; none help if the solution meets the \
             non-smooth locus of B outside the closed point",
            self.known_terms()
        );
        Error::new(ErrorKind::PrecisionTooLow, message).with_precision(next)
    }

    /// The request for more terms where B has finitely many solutions, and the given ones do not tell them apart.
    pub fn is_not_isolated(&self) -> Error {
        let next = self.terms() + 1;
        let message = format!(
            "the precision is too low: {} show no maximal minor of the Jacobian, so they were not found to single out \
             one solution. Give a solution with precision = {next}; more may be needed after that",
            self.known_terms()
        );
        Error::new(ErrorKind::PrecisionTooLow, message).with_tentative_precision(next)
    }

    /// The refusal where H_{B/A} at ȳ cuts out a set of this positive dimension.
    pub fn has_small_smooth_locus(&self, dimension: usize) -> Error {
        Error::new(
            ErrorKind::SmallSmoothLocus,
            format!(
                "the solution meets the non-smooth locus of B in dimension {dimension}, if every term that was not \
                 given is 0, but the theorem allows only the closed point: H_{{B/A}} at the solution is not primary \
                 to the maximal ideal. Unless terms beyond those given shrink that set, no precision helps"
            ),
        )
    }
}
