//! Equations with no start.

use std::fmt::Display;

use crate::error::Result;
use crate::kernel::certificate::rules::branches::class::Centre;
use crate::kernel::problem::Problem;
use crate::text::files::document::read_file;
use crate::text::files::problem::{Start, read_with};
use crate::text::files::system::{centred, listable};

/// Equations over one variable x, and the point at which [`branches`](crate::branches) expands their solutions.
///
/// ```
/// let motzkin = neron::System::parse(br#"
///     base.variables = ["x"]
///     algebra = { variables = ["M"], relations = ["M = 1 + x*M + x^2*M^2"] }
/// "#)?;
/// let at_singularity = motzkin.at("1/3")?;
/// assert!(motzkin.at("M").is_err());
/// # Ok::<(), neron::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    pub(crate) problem: Problem,
    pub(crate) centre: Centre,
}

impl System {
    /// The equations of a problem that has no solution, at x = 0.
    pub(crate) fn new(problem: Problem) -> Result<Self> {
        Ok(Self { centre: Centre::Point(problem.field.zero()), problem: listable(problem)? })
    }

    /// Reads a problem file, in TOML or JSON, and takes x = 0 for the point. It needs no `[solution]`, and one that it
    /// has is not read. [`ProblemBuilder::system`](crate::ProblemBuilder::system) takes values instead.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        Self::new(read_file(bytes, "", |root, _| read_with(root, &[], Start::Ignored))?)
    }

    /// The same equations at another `point`: a constant such as `1/3` or `sqrt(2)`, or `infinity`.
    pub fn at(&self, point: impl Display) -> Result<Self> {
        let (problem, centre) = centred(&self.problem, &point.to_string())?;
        Ok(Self { problem, centre })
    }
}
