//! The problem as every method sees it, and the first hypothesis: ȳ is a solution to its precision.

use crate::algebra::{Matrix, Poly, Substitution, Truncation, Var};
use crate::base::{Base, Effort, Polynomials};
use crate::error::{Error, ErrorKind, Result, fail};

pub(crate) struct Setting<'a> {
    pub base: &'a Base<'a>,
    pub polynomials: Polynomials<'a>,
    /// The Y that the equations or the user's witnesses mention.
    pub unknowns: Vec<Var>,
    /// F, without those that vanish in A\[Y\] or repeat.
    pub equations: Vec<Poly>,
    /// ȳ, for `unknowns`.
    pub point: Vec<Poly>,
    /// Whether to build on all of ȳ, rather than on a short polynomial congruent to it.
    pub keeps_point: bool,
}

impl<'a> Setting<'a> {
    pub fn new(base: &'a Base<'a>) -> Self {
        let problem = base.problem;
        let mut equations = Vec::new();
        for equation in problem.equations.iter().filter(|equation| !base.vanishes(equation)) {
            if !equations.contains(equation) {
                equations.push(equation.clone());
            }
        }
        let witnesses = problem.witnesses.iter().flat_map(|w| w.system.iter().chain([&w.multiplier]));
        let mut mentioned: Vec<Var> = equations.iter().chain(witnesses).flat_map(Poly::variables).collect();
        mentioned.extend(problem.witnesses.iter().flat_map(|w| &w.minor).map(|&column| problem.y[column]));
        let pairs = problem.y.iter().zip(&problem.solution).filter(|(y, _)| mentioned.contains(y));
        let (unknowns, point) = pairs.map(|(&y, value)| (y, base.tidy(value.clone()))).unzip();
        Self { base, polynomials: Polynomials::new(base), unknowns, equations, point, keeps_point: false }
    }

    pub fn jacobian(&self, system: &[Poly]) -> Matrix {
        Matrix::jacobian(self.base.field, system, &self.unknowns)
    }

    /// The substitution Y ↦ `point`, modulo `cut` if there is one.
    pub fn at(&self, point: &[Poly], cut: Option<Truncation>) -> Substitution {
        match cut {
            Some(cut) => {
                Substitution::new(&self.unknowns, &point.iter().map(|y| y.truncate(cut)).collect::<Vec<_>>())
                    .modulo(cut)
            }
            None => Substitution::new(&self.unknowns, point),
        }
    }

    /// The value at the closed point, in k′.
    pub fn at_centre(&self, poly: &Poly) -> Poly {
        self.base.at_origin(&self.at(&self.point, Some(self.base.problem.cut(1))).apply(poly))
    }

    /// A search that ignores what vanishes to the order to which ȳ is a solution: I itself does that.
    pub(super) fn glance(&self) -> Effort {
        const FAR: u32 = 128;
        Effort::Glance(self.base.problem.precision.unwrap_or_else(|| {
            let at = self.at(&self.point, Some(self.base.problem.cut(FAR)));
            self.base.first_failure(at, FAR, &self.base.residue.basis).map_or(FAR, |failure| failure.1)
        }))
    }

    /// Requires I(ȳ) ⊂ 𝔪^N, or I(ȳ) ⊂ 𝔪 where no precision is given.
    pub fn require_solution(&self) -> Result<()> {
        let precision = self.base.problem.precision.unwrap_or(1);
        let Some((index, order, terms)) = self.base.first_failure(
            self.at(&self.point, Some(self.base.problem.cut(precision))),
            precision,
            &self.base.residue.basis,
        ) else {
            return Ok(());
        };
        if order == 0 && self.polynomials.contains(&self.equations, &[self.base.field.one()])? {
            fail!(
                IllPosed,
                "the relations of the algebra generate the unit ideal: B is the zero ring, and has no solution"
            );
        }
        let mend = if order > 0 { format!(", or lower the precision to {order}") } else { String::new() };
        fail!(
            NotASolution,
            "equation {} fails in order {order}: {} at the given solution starts with {}, but must vanish \
             modulo (x)^{precision}. Correct the solution{mend}",
            index + 1,
            self.base.show_ideal(&self.base.problem.equations[index..=index]),
            self.base.show_ideal(&[terms]),
        );
    }

    /// Whether ȳ is known modulo an ideal 𝔠 ⊃ 𝔪^`least`, and solves I modulo 𝔠.
    pub fn solves_modulo(&self, congruence: &[Poly], least: u32) -> Result<bool> {
        match self.base.problem.precision {
            Some(precision) => Ok(least <= precision),
            None => {
                let values =
                    self.at(&self.point, Some(self.base.problem.cut(least))).apply_all(&self.equations);
                self.base.contains(congruence, &values)
            }
        }
    }

    /// The refusal where [`Self::solves_modulo`] fails. `method` names who needs the precision.
    pub fn lacks_precision(&self, method: &str, congruence: &[Poly], least: u32) -> Error {
        let ideal = self.base.show_ideal(congruence);
        let error = match self.base.problem.precision {
            Some(given) => Error::new(
                ErrorKind::PrecisionTooLow,
                format!(
                    "the precision {given} is too low: {method} needs the solution modulo 𝔠 = {ideal}, and the least N \
                     with (x)^N ⊂ 𝔠 is {least}. Give a solution with precision = {least}; if its further terms change \
                     the Jacobian ideal, that figure changes too"
                ),
            ),
            None => {
                let at = self.at(&self.point, Some(self.base.problem.cut(least)));
                let failure = self.base.first_failure(at, least, &self.base.residue.basis);
                let place = failure.map_or_else(String::new, |(i, order, _)| {
                    format!("equation {} fails in order {order}, and ", i + 1)
                });
                Error::new(
                    ErrorKind::NotASolution,
                    format!(
                        "{place}{method} needs a solution modulo 𝔠 = {ideal}. A solution modulo (x)^{least} would do"
                    ),
                )
            }
        };
        error.with_precision(least)
    }
}
