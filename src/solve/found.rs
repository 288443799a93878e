//! A true solution as a search delivers it, before it is compared with the given terms.

use itertools::Itertools;

use super::series::Series;
use crate::answers::{Elements, Lifted};
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::problem::Inverse;

/// The remark of a search that has not kept track of what it divides by.
pub(crate) const GENERAL_VALUES: &str =
    "That it continues is proved for general values of the parameters, and not for special ones.";

/// What is known of other solutions with the given terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Others {
    /// Nothing is said.
    Unmentioned,
    /// The search had freedom, but was not shown to reach another solution with it.
    Possible,
    /// It is proved that others agree with this one to any order.
    Family,
}

/// The first terms of a solution that is proved to exist.
#[derive(Clone, Debug)]
pub(crate) struct TrueSolution {
    pub precision: u32,
    /// For each Y, its normal form modulo (x)^`precision`: in x, U, the problem's inverses and `inverses`.
    pub values: Vec<Poly>,
    /// Further denominators, numbered past the problem's names.
    pub inverses: Vec<Inverse>,
    /// The polynomials in U that are assumed not to vanish.
    pub nonzero: Vec<Poly>,
    pub others: Others,
    /// Sentences on what was chosen or replaced.
    pub remarks: Vec<String>,
}

impl TrueSolution {
    /// For each Y, the value less the given one, in normal form modulo 𝔪^`below` or to the precision.
    pub fn gaps(&self, base: &Base, below: u32) -> Result<Vec<Poly>> {
        let (series, order) =
            (Series::new(base, &base.problem.names, &self.inverses)?, below.min(self.precision));
        let pairs = self.values.iter().zip(&base.problem.solution);
        Ok(pairs.map(|(value, given)| series.jet(&(base.truncate(value, order) - given), order)).collect())
    }

    /// The order up to which it agrees with the polynomials ȳ.
    pub fn agreement(&self, base: &Base) -> Result<u32> {
        // A long solution mostly departs from them where they end.
        let near = base.problem.written_orders().into_iter().max().unwrap_or(0) + 2;
        for below in [near, self.precision] {
            if let Some(order) = self.gaps(base, below)?.iter().filter_map(|gap| base.order(gap)).min() {
                return Ok(order);
            }
        }
        Ok(self.precision)
    }

    /// The answer modulo (x)^`order`. `keeps_terms` says whether it was checked to have all the given ones.
    pub fn into_answer(mut self, base: &Base, order: u32, keeps_terms: bool) -> Result<Lifted> {
        let problem = base.problem;
        let agrees = self.agreement(base)?.min(order);
        self.remarks.extend(match self.others {
            Others::Unmentioned => None,
            Others::Possible => Some("Other solutions may have the same given terms.".into()),
            Others::Family => Some("This is one of a family of solutions with the given terms.".into()),
        });
        if !base.residue.independent.is_empty() {
            // Whichever search has found it, the answer assumes that its denominators do not vanish.
            let denominators =
                base.nonzero(&Series::new(base, &problem.names, &self.inverses)?.coefficients, &[])?;
            self.nonzero = self.nonzero.into_iter().chain(denominators).unique().collect();
        }
        let values = self.values.iter().map(|value| base.problem.as_answer(value, order)).collect();
        let series = Elements::new(base, values, &self.inverses)?;
        Ok(Lifted {
            precision: order,
            agrees,
            solution: series.named(&problem.y, &problem.names),
            nonzero: self.nonzero.iter().map(|poly| base.show(poly)).collect(),
            remarks: self.remarks,
            series,
            assumed: self.nonzero,
            keeps_terms,
        })
    }
}
