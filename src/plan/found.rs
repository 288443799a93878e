//! What a search hands to the planner, and what the planner delivers.

use crate::error::{Result, fail};
use crate::methods::common::built::Built;
use crate::methods::common::result::Desingularization;
use crate::methods::quotient::search::Replacement;
use crate::solve::found::TrueSolution;

/// What a search hands over. Nothing of it is proved yet, except a solution.
pub(super) enum Find {
    Built(Box<Built>),
    Candidates(Vec<Built>),
    Lifted(TrueSolution),
    Replacement(Replacement),
}

/// What the planner delivers.
pub(super) enum Solved {
    /// A result, with sentences on what was chosen or replaced on the way.
    Covered(Box<Desingularization>, Vec<String>),
    /// A solution with no C. It comes only where the request has an order.
    Lifted(TrueSolution),
}

impl Solved {
    /// With `remark` before its other remarks.
    pub fn after(mut self, remark: String) -> Self {
        match &mut self {
            Self::Covered(_, remarks) | Self::Lifted(TrueSolution { remarks, .. }) => {
                remarks.insert(0, remark)
            }
        }
        self
    }

    /// The result, for a request with no order.
    pub fn result(self) -> Result<Desingularization> {
        match self {
            Self::Covered(result, _) => Ok(*result),
            Self::Lifted(_) => fail!(Internal, "a solution was found where a C was asked for"),
        }
    }
}
