//! A problem that is given by values.

use std::fmt::Display;

use super::file::{list, table, text, texts, unplaced};
use super::solution::Solution;
use crate::error::Result;
use crate::front::branches::System;
use crate::kernel::problem::Problem;

/// The parts of a [`Problem`], from [`Problem::builder`].
///
/// A name or a polynomial is anything that displays as it is written in a problem file: a string, an integer or a
/// [`Polynomial`](crate::Polynomial). Each method that takes a list adds to the list so far.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ProblemBuilder {
    characteristic: u64,
    prime: Option<String>,
    base: Ring,
    substitutions: Vec<String>,
    residue: Ring,
    algebra: Ring,
    witnesses: Vec<String>,
}

#[derive(Clone, Debug, Default)]
struct Ring {
    variables: Vec<String>,
    relations: Vec<String>,
}

impl Ring {
    fn entries(&self) -> impl Iterator<Item = (&'static str, String)> {
        [("variables", list(&self.variables)), ("relations", list(&self.relations))].into_iter()
    }
}

impl Problem {
    /// Starts a problem over Q, with no variables and no relations.
    ///
    /// ```
    /// # fn main() -> neron::Result<()> {
    /// use neron::{Problem, Solution};
    ///
    /// let node = Problem::builder().base_variables(["x"]).unknowns(["Y1", "Y2"]).equations(["Y1*Y2 = x^2"]);
    /// let start = Solution::new([("Y1", "x + x^2"), ("Y2", "x/(1 + x)")]).precision(4);
    /// assert_eq!(node.build(&start)?, Problem::parse(include_bytes!("../../../examples/node.toml"))?);
    ///
    /// let error = node.equations(["Y1 = z"]).build(&start).unwrap_err();
    /// assert!(error.to_string().starts_with("unknown variable `z`"));
    /// # Ok(()) }
    /// ```
    pub fn builder() -> ProblemBuilder {
        ProblemBuilder::default()
    }
}

impl ProblemBuilder {
    /// 0 for k = Q, or a prime p for k = F_p.
    pub fn characteristic(self, characteristic: u64) -> Self {
        Self { characteristic, ..self }
    }

    /// A prime ℓ in place of a field: A is Z\[x\]/J localised at (ℓ, x), and solutions have ℓ-adic coefficients.
    ///
    /// ```
    /// # fn main() -> neron::Result<()> {
    /// let rings = neron::Problem::builder().prime(2).unknowns(["Y"]).equations(["Y^2 - 17"]);
    /// let problem = rings.build(&neron::Solution::new([("Y", "1 + O(2^2)")]))?;
    /// # let session = neron::Session::start(&neron::SessionOptions::default())?;
    /// assert_eq!(neron::lift(&problem, neron::Method::Auto, 10, &session)?.solution[0].1, "745");
    /// # Ok(()) }
    /// ```
    pub fn prime(self, prime: impl Display) -> Self {
        Self { prime: texts([prime]).pop(), ..self }
    }

    /// The variables x of A = k\[x\]/J, which is localised at (x).
    pub fn base_variables(mut self, names: impl IntoIterator<Item = impl Display>) -> Self {
        self.base.variables.extend(texts(names));
        self
    }

    /// Generators of J.
    pub fn base_relations(mut self, relations: impl IntoIterator<Item = impl Display>) -> Self {
        self.base.relations.extend(texts(relations));
        self
    }

    /// Replaces a base variable throughout, as `x` by `2 + t` for another point or by `t^2` for a ramified branch.
    pub fn substitute(mut self, name: impl Display, value: impl Display) -> Self {
        self.substitutions.push(text(format_args!("{name} = {value}")));
        self
    }

    /// The variables U of the field of coefficients k′ = Frac(k\[U\]/J̄).
    pub fn residue_variables(mut self, names: impl IntoIterator<Item = impl Display>) -> Self {
        self.residue.variables.extend(texts(names));
        self
    }

    /// Generators of J̄.
    pub fn residue_relations(mut self, relations: impl IntoIterator<Item = impl Display>) -> Self {
        self.residue.relations.extend(texts(relations));
        self
    }

    /// The variables Y of B = A\[Y\]/I.
    pub fn unknowns(mut self, names: impl IntoIterator<Item = impl Display>) -> Self {
        self.algebra.variables.extend(texts(names));
        self
    }

    /// Generators of I.
    pub fn equations(mut self, equations: impl IntoIterator<Item = impl Display>) -> Self {
        self.algebra.relations.extend(texts(equations));
        self
    }

    /// The data of the uniform algorithms for the next parameter: a `system` f ⊂ I, the unknowns that are the
    /// columns of a `minor` M of ∂f/∂Y, and a `multiplier` N in ((f):I).
    pub fn witness(
        mut self,
        system: impl IntoIterator<Item = impl Display>,
        minor: impl IntoIterator<Item = impl Display>,
        multiplier: impl Display,
    ) -> Self {
        let [system, minor] = [texts(system), texts(minor)].map(|items| list(&items));
        self.witnesses.push(table([("system", system), ("minor", minor), ("multiplier", text(multiplier))]));
        self
    }

    /// The problem with the approximate `solution` ȳ. It passes every check and limit that a file does.
    pub fn build(&self, solution: &Solution) -> Result<Problem> {
        Problem::parse(table(self.rings().chain(solution.entries())).as_bytes()).map_err(unplaced)
    }

    /// The equations with no solution, for [`branches`](crate::branches).
    pub fn system(&self) -> Result<System> {
        System::parse(table(self.rings()).as_bytes()).map_err(unplaced)
    }

    fn rings(&self) -> impl Iterator<Item = (&'static str, String)> {
        let prime = self.prime.iter().map(|prime| ("prime", prime.clone()));
        let rings = [
            ("characteristic", self.characteristic.to_string()),
            (
                "base",
                table(self.base.entries().chain([("substitute", list(&self.substitutions))]).chain(prime)),
            ),
            ("residue", table(self.residue.entries())),
            ("algebra", table(self.algebra.entries())),
            ("witness", list(&self.witnesses)),
        ];
        rings.into_iter()
    }
}
