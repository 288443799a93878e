//! What is asked of the planner, and the few measures of it from which the table chooses.

use crate::error::Result;
use crate::kernel::base::{Base, Parts};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::result::Desingularization;
use crate::methods::common::task::Aim;
use crate::methods::orders::slopes::order_of;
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
    /// Whether the given terms show a maximal minor of the Jacobian, and no power of 𝔪 among those minors. No other
    /// witnesses then meet the theorem's hypothesis, and none will do with so few terms.
    pub is_in_doubt: bool,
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

    /// Off curves `lift` builds no C with an order for each unknown, as its Jacobian matrix is large.
    pub fn may_use_orders(&self) -> bool {
        self.allows(Method::Orders)
            && self.builds()
            && self.dimension() > 0
            && (!self.is_lift() || self.dimension() == 1)
    }

    /// Whether a class is wanted, and the unknowns are given to different orders. Only one method takes account of that.
    pub fn takes_own_orders(&self) -> bool {
        !self.is_lift() && self.algebra.base.problem.has_own_orders()
    }

    /// Whether the method of orders comes before the recursion. That needs ȳ to more than twice the order of a minor.
    pub fn prefers_orders(&self) -> bool {
        let half = self.algebra.base.problem.precision.map(|precision| precision.div_ceil(2));
        self.takes_own_orders()
            || (self.dimension() > 1
                && !self.has_one_order()
                && half.is_some_and(|half| self.gradients_vanish(half).all(|zero| zero)))
    }

    /// Whether the direct method would need a standard basis of more than linear forms, or for `lift` terms past those that are given.
    pub fn is_hard_for_one_order(&self) -> bool {
        let terms = self.algebra.base.problem.known_orders().into_iter().max().unwrap_or(1);
        match self.dimension() {
            1 => self.is_lift() && self.gradients_vanish(terms).any(|zero| zero),
            _ => !self.has_one_order() && self.gradients_vanish(2).any(|zero| zero),
        }
    }

    /// Whether the base is regular, and all unknowns have the same order. The direct method then has the same moves.
    fn has_one_order(&self) -> bool {
        let base = self.algebra.base;
        let mut orders = base.problem.solution.iter().map(|y| base.order(y));
        base.standard.is_empty() && orders.next().is_some_and(|first| orders.all(|order| order == first))
    }

    /// For each equation, whether its gradient at ȳ lies in 𝔪^`order`.
    fn gradients_vanish(&self, order: u32) -> impl Iterator<Item = bool> {
        let (algebra, base) = (self.algebra, self.algebra.base);
        let mut at = Parts::new(base, &base.problem.y, &base.problem.solution);
        algebra.equations.iter().map(move |f| {
            algebra.unknowns.iter().all(|&y| {
                order_of(base, &mut at, &f.derivative(y), order - 1).is_ok_and(|found| found.is_none())
            })
        })
    }

    pub fn has_short_solution(&self) -> bool {
        let (base, (terms, order)) = (self.algebra.base, SHORT_SOLUTION);
        let solution = &base.problem.solution;
        length(solution) <= terms && solution.iter().all(|y| base.order(y) <= Some(order))
    }

    /// Over a curve, and for one equation, the direct method does all that flows could.
    pub fn may_need_flows(&self) -> bool {
        self.is_auto()
            && !self.is_lift()
            && self.dimension() > 1
            && self.algebra.equations.len() > 1
            && !self.is_in_doubt
    }

    /// Whether, off curves, the solution may meet the non-smooth locus outside the closed point.
    pub fn may_be_past_the_theorem(&self) -> bool {
        self.builds() && self.dimension() > 1 && !self.only_precision_lacks
    }
}
