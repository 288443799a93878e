//! Continuing a jet that is too short for the direct method: Néron's smoothening, with linear centres (D8).

use tracing::info;

use super::lowest::{Lowest, Values, variables};
use super::region::Region;
use super::search::{Fit, Search, System};
use super::step::step_variables;
use crate::error::Result;
use crate::kernel::algebra::{Poly, Var, steps};
use crate::kernel::certificate::rules::class::Class;
use crate::methods::common::task::horizon;

/// The horizon of the orders that are appended, past the degree of the equations in x and twice the given terms.
const FORCED_ORDERS: u32 = 8;
/// The horizon of the steps in a row that get no nearer to an answer.
const IDLE_STEPS: u32 = 6;
/// The steps of arithmetic after which no further choice is tried, at the effort 1.
const CHOOSING: u64 = 30_000_000;

/// Where the forced terms end.
pub(crate) enum End {
    /// The moves fit, and cover the class.
    Settled(Box<Fit>),
    /// The class holds no solution: the equations fail by this order.
    Empty(u32),
    /// No further term was found to be forced.
    Open(Box<(Region, Lowest)>),
}

/// What a search for any one solution ends with.
pub(crate) enum Trail {
    /// Moves that fit, with the order of the first term that was chosen.
    Settled(Box<Fit>, Option<u32>),
    /// Polynomials that are a solution themselves, likewise.
    Exact(Vec<Poly>, u32),
    /// Every continuation fails by this order.
    Empty(u32),
    /// Nothing is known. The first term that is not forced has this order.
    Lost(u32),
}

pub(crate) struct Continuation<'s, 'a> {
    search: &'s mut Search<'a>,
    /// Off curves, f. Without it no moves are tried there.
    system: Option<System>,
    equations: Vec<Poly>,
    /// The count of steps at the first choice.
    chosen_at: Option<u64>,
    /// No term of this order is appended.
    last_order: u32,
    /// The classes that [`Self::force`] has gone through.
    pub classes: Vec<Class>,
    /// The equation of a coefficient that could have been chosen, if k′ held a root of it.
    pub irrational: Option<String>,
}

impl<'s, 'a> Continuation<'s, 'a> {
    pub fn new(search: &'s mut Search<'a>, system: Option<System>) -> Self {
        let equations = search.system_of(&search.positions).polys;
        let in_x = equations.iter().map(|f| search.jet.base.last_order(f)).max().unwrap_or(0);
        let last_order = in_x + 2 * search.jet.terms() + horizon(search.jet.base.session, FORCED_ORDERS);
        Self { last_order, search, system, equations, chosen_at: None, classes: Vec::new(), irrational: None }
    }

    /// Whether the choices that were made have not taken all their steps.
    fn has_steps(&self) -> bool {
        let session = self.search.jet.base.session;
        self.chosen_at.is_none_or(|first| steps::taken() - first < session.scaled(CHOOSING))
    }

    /// Moves W that fit, with V ⊂ 𝔪·Im W: V/x on a regular curve, and else a power of 𝔪.
    fn settle(&mut self, region: &Region) -> Result<Option<Fit>> {
        let base = self.search.jet.base;
        let (moves, power) = match base.uniformiser() {
            Some(x) => {
                let x = [x];
                (Some(region.moves.map(|entry| entry.divide(&x).0.remove(0))), region.power - 1)
            }
            None => (self.search.power_moves(region.order(base) - 1), region.order(base) - 1),
        };
        let Some(moves) = moves else { return Ok(None) };
        match &self.system {
            Some(system) => self.search.fit(system, &region.start, &moves, power, self.search.far(power + 1)),
            None if base.dimension == 1 => self.search.settle(&region.start, &moves, power),
            None => Ok(None),
        }
    }

    /// Appends forced terms to `region`, whose moves are known not to fit unless it `is_new`.
    pub fn force(&mut self, mut region: Region, mut is_new: bool) -> Result<End> {
        let (algebra, base) = (self.search.jet.algebra, self.search.jet.base);
        let mut idle_steps = 0;
        loop {
            if is_new && let Some(fit) = self.settle(&region)? {
                return Ok(match fit.image.admits(algebra, &fit.system.polys, &fit.start)? {
                    true => End::Settled(Box::new(fit)),
                    false => End::Empty(fit.image.power),
                });
            }
            let (class, equations) = region.read(algebra, &self.equations, self.search.far(region.power))?;
            let lowest = Lowest::new(base, &equations)?;
            if lowest.is_empty {
                return Ok(End::Empty(class.order - 1));
            }
            let may_go_on = self.has_steps()
                && region.power < self.last_order
                && idle_steps < horizon(base.session, IDLE_STEPS);
            let next = if may_go_on { region.narrowed(base, &lowest.forms)? } else { None };
            let Some(next) = next else { return Ok(End::Open(Box::new((region, lowest)))) };
            // Forced terms can go on for ever beside a choice, as those of a smooth equation do.
            let has_risen = next.order(base) > region.order(base);
            is_new = has_risen || base.uniformiser().is_some();
            idle_steps = if has_risen || (is_new && lowest.rest.is_empty()) { 0 } else { idle_steps + 1 };
            self.classes.push(class);
            region = next;
        }
    }

    /// The variable whose value is to be chosen next: one of least order, in an equation if there is any.
    pub fn undecided(&self, region: &Region, lowest: &Lowest) -> Option<(u32, Var)> {
        let base = self.search.jet.base;
        let mut vars = variables(base, &lowest.rest);
        if vars.is_empty() {
            vars = step_variables(base, &region.moves);
        }
        vars.into_iter().map(|var| (region.order_of(base, var), var)).min()
    }

    fn is_solution(&self, point: &[Poly], order: u32) -> bool {
        let (algebra, base) = (self.search.jet.algebra, self.search.jet.base);
        let mut at = algebra.at(point, Some(base.cut(order)));
        self.equations.iter().all(|f| base.jet(&at.apply(f), order).is_zero()) && {
            let mut at = algebra.at(point, None);
            self.equations.iter().all(|f| base.vanishes(&at.apply(f)))
        }
    }

    /// Looks for one solution in `region`, depth first, with at most `choices` choices on the way.
    pub fn explore(&mut self, region: Region, is_new: bool, choices: usize) -> Result<Trail> {
        let base = self.search.jet.base;
        if self.is_solution(&region.start, 2 * region.power + 2) {
            let order = region.order(base);
            return Ok(Trail::Exact(region.start, order));
        }
        let (region, lowest) = match self.force(region, is_new)? {
            End::Settled(fit) => return Ok(Trail::Settled(fit, None)),
            End::Empty(order) => return Ok(Trail::Empty(order)),
            End::Open(open) => *open,
        };
        let Some((order, var)) = self.undecided(&region, &lowest) else {
            return Ok(Trail::Lost(region.power));
        };
        let (options, mut are_all): (Vec<Vec<Poly>>, bool) = if lowest.rest.is_empty() {
            // Linear equations leave the variables that lead none of them free.
            let leads: Vec<_> =
                lowest.forms.iter().map(|form| variables(base, std::slice::from_ref(form))[0]).collect();
            let is_free = |&var: &_| !leads.contains(&var) && region.order_of(base, var) == order;
            let free: Vec<_> = step_variables(base, &region.moves).into_iter().filter(is_free).collect();
            (vec![base.field.vars(&free)], false)
        } else {
            let Values { forms, are_all, irreducible } = lowest.values(base, var)?;
            if let Some(equation) = irreducible.filter(|_| self.irrational.is_none()) {
                let mut names = base.problem.names.clone();
                let name = (1..).map(|count| "c".repeat(count)).find(|name| !names.contains(name));
                names.resize(var as usize + 1, name.expect("there are only so many names"));
                self.irrational = Some(equation.monic().show(&names));
            }
            (forms.into_iter().map(|form| vec![form]).collect(), are_all)
        };
        let mut failing = order;
        for forms in options {
            let is_allowed = choices > 0 && self.has_steps() && order < self.last_order;
            let Some(next) = if is_allowed { region.narrowed(base, &forms)? } else { None }.take() else {
                are_all = false;
                continue;
            };
            info!("a term of order {order} is chosen");
            self.chosen_at.get_or_insert(steps::taken());
            match self.explore(next, true, choices - 1)? {
                Trail::Settled(fit, later) => {
                    return Ok(Trail::Settled(fit, Some(order.min(later.unwrap_or(order)))));
                }
                Trail::Exact(point, later) => return Ok(Trail::Exact(point, order.min(later))),
                Trail::Empty(order) => failing = failing.max(order),
                Trail::Lost(_) => are_all = false,
            }
        }
        Ok(if are_all { Trail::Empty(failing) } else { Trail::Lost(order) })
    }
}
