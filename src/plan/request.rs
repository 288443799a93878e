//! What is asked of the planner, and the few measures of it from which the table chooses.

use crate::error::Result;
use crate::kernel::base::Base;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::result::Desingularization;
use crate::methods::common::task::Aim;
use crate::methods::recursion::start::length;

/// With at most so many equations and unknowns, `auto` prefers the paper's recursion.
const SMALL_SYSTEM: (usize, usize) = (4, 8);
/// Up to so many terms and such orders in ȳ, it prefers the recursion with no defect to flows as well.
const SHORT_SOLUTION: (usize, u32) = (300, 2);

/// How to build C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The recursion where the minors of a few equations serve and the precision allows, then the direct method, then
    /// flows and the recursion with any witnesses.
    #[default]
    Auto,
    /// The paper's recursion on the dimension. It covers every ideal.
    Recursive,
    /// One step, from the fewest terms: for a complete intersection over any base, and for most ideals over a curve.
    Direct,
    /// One step with an order for each unknown, for points at which the initial forms of the Jacobian matrix are onto.
    Orders,
}

/// What is asked for.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub method: Method,
    pub aim: Aim,
    /// The order to which a solution is wanted, where that will do in place of a C.
    pub order: Option<u32>,
    /// Whether a solution in the non-smooth locus may be taken to stay there.
    pub stays_inside: bool,
    /// Whether the problem is the user's, so that a refusal may be told before the call ends.
    pub is_stated: bool,
    /// The proof that a result must pass.
    pub prove: &'a dyn Fn(&Base, &Desingularization) -> Result<()>,
}

/// All that decides whether a strategy is tried, and when.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub algebra: &'a Algebra<'a>,
    pub request: Request<'a>,
    /// Whether some strategy has lacked nothing but precision.
    pub only_precision_lacks: bool,
}

impl Call<'_> {
    /// m.
    pub fn dimension(&self) -> usize {
        self.algebra.base.dimension
    }

    /// Whether `method` may be used: it was asked for, or none was.
    pub fn allows(&self, method: Method) -> bool {
        [Method::Auto, method].contains(&self.request.method)
    }

    pub fn is_auto(&self) -> bool {
        self.request.method == Method::Auto
    }

    pub fn is_lift(&self) -> bool {
        self.request.aim == Aim::Continue
    }

    /// Whether a C or a solution is wanted, and not only a precision.
    pub fn builds(&self) -> bool {
        self.request.aim != Aim::Measure
    }

    pub fn has_witnesses(&self) -> bool {
        !self.algebra.base.problem.witnesses.is_empty()
    }

    /// Only for few equations are the questions about all of A\[Y\] cheap enough to come first.
    pub fn is_small(&self) -> bool {
        let (l, n) = (self.algebra.equations.len(), self.algebra.unknowns.len());
        l <= 1 || (l <= SMALL_SYSTEM.0 && n <= SMALL_SYSTEM.1)
    }

    /// Whether the recursion comes before the direct method. For `lift` it does not: it takes a Newton iteration
    /// for each level, and the direct method only one.
    pub fn prefers_recursion(&self) -> bool {
        self.request.method == Method::Recursive
            || (self.is_auto() && !self.is_lift() && (self.is_small() || self.dimension() == 0))
    }

    pub fn has_short_solution(&self) -> bool {
        let (base, (terms, order)) = (self.algebra.base, SHORT_SOLUTION);
        let solution = &base.problem.solution;
        length(solution) <= terms && solution.iter().all(|y| base.order(y) <= Some(order))
    }

    /// Over a curve, and for one equation, the direct method does all that flows could.
    pub fn may_need_flows(&self) -> bool {
        self.is_auto() && !self.is_lift() && self.dimension() > 1 && self.algebra.equations.len() > 1
    }

    /// Whether, off curves, the solution may meet the non-smooth locus outside the closed point.
    pub fn may_be_past_the_theorem(&self) -> bool {
        self.builds() && self.dimension() > 1 && !self.only_precision_lacks
    }
}
