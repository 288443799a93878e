//! A solution that is given by values, and the point of C over it.

use std::fmt::Display;

use super::file::{list, table, text, unplaced};
use crate::answers::{Factored, Lifted};
use crate::error::Result;
use crate::front::jobs;
use crate::kernel::singular::Session;
use crate::methods::common::result::Desingularization;

/// A value for each unknown: a polynomial or a series, written as under `[solution]` in a file.
/// It is checked where it is used, against the rings of a problem or a result.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Solution {
    /// The key `precision` of a file, as JSON.
    precision: Option<String>,
    values: Vec<(String, String)>,
}

impl Solution {
    /// Each unknown with its value. Values are exact, unless they end in `O(…)` or get a [`precision`](Self::precision).
    pub fn new(values: impl IntoIterator<Item = (impl Display, impl Display)>) -> Self {
        let values = values.into_iter().map(|(name, value)| (name.to_string(), value.to_string()));
        Self { precision: None, values: values.collect() }
    }

    /// The same values, known modulo (x)^`precision` only.
    #[must_use]
    pub fn precision(self, precision: u32) -> Self {
        Self { precision: Some(precision.to_string()), ..self }
    }

    /// The same values, each known modulo its own power of (x). The `orders` go with the values one by one.
    ///
    /// ```
    /// # fn main() -> neron::Result<()> {
    /// use neron::{Problem, Solution};
    ///
    /// let rings = Problem::builder().base_variables(["x"]).unknowns(["U", "W"]).equations(["U = W^2"]);
    /// let problem = rings.build(&Solution::new([("W", "x^2"), ("U", "x^4")]).orders([3, 5]))?;
    /// assert_eq!(problem.orders(), Some(vec![5, 3]));
    /// assert_eq!(problem, rings.build(&Solution::new([("U", "x^4 + O(x^5)"), ("W", "x^2 + O(x^3)")]))?);
    /// # Ok(()) }
    /// ```
    #[must_use]
    pub fn orders(self, orders: impl IntoIterator<Item = u32>) -> Self {
        let orders: Vec<String> = orders.into_iter().map(|order| order.to_string()).collect();
        let precision = match orders.len() == self.values.len() {
            true => table(self.values.iter().map(|value| &value.0).zip(orders)),
            // The reader refuses a list of the wrong length.
            false => list(&orders),
        };
        Self { precision: Some(precision), ..self }
    }

    /// Its keys and values in a problem file or a solution file.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&'static str, String)> {
        let values = table(self.values.iter().map(|(name, value)| (name, text(value))));
        self.precision.clone().map(|orders| ("precision", orders)).into_iter().chain([("solution", values)])
    }
}

impl From<Lifted> for Solution {
    fn from(lifted: Lifted) -> Self {
        Self { precision: Some(lifted.precision.to_string()), values: lifted.solution }
    }
}

impl Desingularization {
    /// The point of C over a true `solution`, modulo (x)^`precision`. The result is proved first.
    /// An error says if the solution is outside the congruence class, or how many terms it lacks.
    ///
    /// ```
    /// # fn main() -> neron::Result<()> {
    /// use neron::{ErrorKind, Method, Solution};
    /// # let problem = neron::Problem::parse(include_bytes!("../../../examples/node.toml"))?;
    /// # let session = neron::Session::start(&neron::SessionOptions::default())?;
    /// let result = neron::desing(&problem, Method::Auto, &session)?;
    /// let near = Solution::new([("Y1", "x + x^2"), ("Y2", "x/(1 + x)")]).precision(10);
    /// let lifted = neron::lift(&problem, Method::Auto, 10, &session)?;
    /// for solution in [near, lifted.into()] {
    ///     assert_eq!(result.factor(&solution, 4, &session)?.point.len(), result.variables().len());
    /// }
    ///
    /// let far = Solution::new([("Y1", "2*x"), ("Y2", "x/2")]);
    /// assert_eq!(result.factor(&far, 4, &session).unwrap_err().kind(), ErrorKind::NotCongruent);
    /// # Ok(()) }
    /// ```
    pub fn factor(&self, solution: &Solution, precision: u32, session: &Session) -> Result<Factored> {
        jobs::factor(self, table(solution.entries()).as_bytes(), precision, session).map_err(unplaced)
    }
}
