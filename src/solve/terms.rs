//! No answer of `lift` contradicts a term that was given.
//!
//! The searches know one precision, and may change terms near it. So each solution that they find is compared with
//! the given terms here. Where it lacks one, the search is run again on the [`Narrowed`] problem.

use tracing::info;

use super::division::Divider;
use super::found::{GENERAL_VALUES, Others, TrueSolution};
use super::narrowed::Narrowed;
use super::series::Series;
use crate::answers::Lifted;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::algebra::{Poly, Substitution, steps};
use crate::kernel::base::Base;

/// The steps that writing the narrowed problem may take. No search could use equations that cost more.
const NARROWING_STEPS: u64 = 200_000_000;

/// The steps of a first turn, on the problem and on the narrowed one.
const TURN_STEPS: u64 = 100_000_000;

/// A search for a true solution of the problem of a base, to an order.
pub(crate) type Search<'a> = &'a dyn Fn(&Base, u32) -> Result<TrueSolution>;

/// The given terms, in two readings.
struct Given<'a> {
    base: &'a Base<'a>,
    /// For each Y, an order below which all terms should be kept: those stated as known, and those written.
    wanted: Vec<u32>,
    /// Those below which they must be kept. With no precision, only the terms that are written must.
    stated: Option<Vec<u32>>,
}

/// An unknown, by its position, and the least order in which it differs from what was given.
type Difference = (usize, u32);

impl<'a> Given<'a> {
    fn new(base: &'a Base<'a>) -> Self {
        let problem = base.problem;
        let wanted = problem.written_orders().into_iter().zip(problem.known_orders()).map(|(a, b)| a.max(b));
        Self { base, wanted: wanted.collect(), stated: problem.stated_orders() }
    }

    fn name(&self, at: usize) -> &str {
        &self.base.problem.names[self.base.problem.y[at] as usize]
    }

    /// The lowest of the `parts` of the gaps of `solution` that lies below its member of `orders`.
    fn difference(
        &self,
        solution: &TrueSolution,
        orders: &[u32],
        part: impl Fn(usize, Poly) -> Poly,
    ) -> Result<Option<Difference>> {
        let gaps =
            solution.gaps(self.base, orders.iter().copied().max().unwrap_or(0))?.into_iter().enumerate();
        let differences = gaps.filter_map(|(at, gap)| Some((at, self.base.order(&part(at, gap))?)));
        Ok(differences.filter(|&(at, order)| order < orders[at]).min_by_key(|difference| difference.1))
    }

    fn misses(&self, solution: &TrueSolution) -> Result<Option<Difference>> {
        self.difference(solution, &self.wanted, |_, gap| gap)
    }

    /// Where `solution` differs in a term that must be kept.
    fn contradicts(&self, solution: &TrueSolution) -> Result<Option<Difference>> {
        if let Some(stated) = &self.stated {
            return self.difference(solution, stated, |_, gap| gap);
        }
        let (base, problem) = (self.base, self.base.problem);
        let is_x = |var| var < problem.x_count();
        self.difference(solution, &self.wanted, |at, gap| {
            let written = base.jet(&problem.solution[at], self.wanted[at]).coefficients(is_x);
            gap.filter(|monomial| {
                let power = monomial.part(is_x);
                power.is_one() || written.contains_key(&power)
            })
        })
    }

    /// Whether the polynomials ȳ solve the equations.
    fn is_exact(&self) -> bool {
        let (base, problem) = (self.base, self.base.problem);
        let at = || Substitution::new(&problem.y, &problem.solution);
        let far = self.wanted.iter().max().map_or(1, |order| order + 2);
        base.first_failure(at().modulo(problem.cut(far)), far, &base.residue.basis).is_none()
            && at().apply_all(&problem.equations).iter().all(|value| base.vanishes(value))
    }

    /// The order to which a solution must be computed for an answer modulo 𝔪^`order`. A term past that order can
    /// decide lower terms of another unknown, unless those are given too.
    fn goal(&self, order: u32) -> u32 {
        let orders = self.stated.as_ref().unwrap_or(&self.wanted);
        match orders.iter().all(|&known| order <= known) {
            true => order,
            false => orders.iter().fold(order, |goal, &known| goal.max(known)),
        }
    }

    /// A solution with the terms below `orders`, from the narrowed problem.
    fn narrowly(&self, orders: &[u32], goal: u32, search: Search) -> Result<TrueSolution> {
        info!(target: "neron::stage", "keeping every given term");
        let session = self.base.session;
        let steps = session.scaled(NARROWING_STEPS);
        let Some(narrowed) = session.within(steps, || Ok(Narrowed::new(self.base, orders)))? else {
            fail!(GaveUp, "there are too many monomials of the given orders");
        };
        let least = orders.iter().min().map_or(0, |order| order - 1);
        let inner = Base::new(&narrowed.problem, session)?;
        let run = || search(&inner, goal.saturating_sub(least).max(1));
        // Off curves there is an unknown for each of many monomials, and only an easy case succeeds.
        let solution = if self.base.dimension > 1 { session.within(steps, run)? } else { run()? };
        narrowed.image(self.base, solution, goal)
    }

    /// The outcome of `search`. If it takes long, the narrowed problem has a turn before it may use up the budget.
    fn in_turns(&self, goal: u32, search: Search) -> Result<TrueSolution> {
        let (session, before) = (self.base.session, steps::taken());
        let allowance = session.scaled(TURN_STEPS);
        match session.within(allowance, || search(self.base, goal)) {
            Err(error) if is_refusal(&error) && steps::taken() - before >= allowance => {}
            outcome => return outcome,
        }
        match session.within(allowance, || self.narrowly(&self.wanted, goal, search)) {
            Err(error) if is_refusal(&error) => search(self.base, goal),
            outcome => outcome,
        }
    }

    /// Whether a search may have spoken of a choice that terms past the precision have made.
    fn may_misreport(&self, solution: &TrueSolution) -> bool {
        self.base.problem.has_own_orders() && solution.remarks.iter().any(|remark| remark != GENERAL_VALUES)
    }

    /// The terms below `orders`, for a sentence.
    fn terms_below(&self, orders: &[u32]) -> String {
        let each = orders.iter().enumerate().map(|(at, order)| format!("{order} for {}", self.name(at)));
        let each: Vec<String> = each.collect();
        let reading = if self.stated.is_some() { "" } else { ", with 0 where none is written" };
        format!("the given terms (those below order {}{reading})", each.join(", "))
    }

    /// The refusal, after the narrowed problem for `orders` has ended with `narrow`.
    fn refusal(&self, orders: &[u32], narrow: &Error, first: Result<Difference>) -> Error {
        let is_empty = matches!(narrow.kind(), ErrorKind::NotASolution | ErrorKind::IllPosed);
        let terms = self.terms_below(orders);
        let error = match is_empty {
            true => Error::new(ErrorKind::NotASolution, format!("no true solution has {terms}")),
            false => Error::new(
                ErrorKind::GaveUp,
                format!("no true solution with {terms} was found, though there may be one"),
            ),
        };
        match first {
            Ok((at, order)) => error.with_remark(&format!(
                "A true solution was found that has those below order {order}, and differs there in {}. To get \
                 it, give no terms of that order or higher",
                self.name(at)
            )),
            Err(_) if is_empty => error,
            Err(first) => first,
        }
    }

    /// The answer, with a remark on written terms that did not have to be kept, and were not.
    fn answer(&self, mut solution: TrueSolution, order: u32) -> Result<Lifted> {
        let (base, problem) = (self.base, self.base.problem);
        let missed = self.misses(&solution)?.filter(|_| self.stated.is_some());
        if let Some((at, differs)) = missed {
            solution.remarks.push(format!(
                "Terms past the stated precision were written, and were not kept: {} differs from them in order {differs}.",
                self.name(at)
            ));
        }
        if !problem.modulo.is_empty() {
            let gaps = solution.gaps(base, solution.precision)?.into_iter();
            let parts: Vec<Poly> =
                gaps.flat_map(|gap| gap.coefficients(|var| base.is_unknown(var)).into_values()).collect();
            if !lie_in(base, &problem.modulo, &parts, solution.precision)? {
                let ideal = base.show_ideal(&problem.modulo);
                solution
                    .remarks
                    .push(format!("It was not kept congruent to the given solution modulo {ideal}."));
            }
        }
        let has_seen_all = self.wanted.iter().all(|&wanted| wanted <= solution.precision);
        solution.into_answer(base, order, has_seen_all && missed.is_none())
    }
}

/// Whether an error says only that a search has not succeeded on what it was given.
fn is_refusal(error: &Error) -> bool {
    error.kind().status() == 3 || matches!(error.kind(), ErrorKind::GaveUp | ErrorKind::IllPosed)
}

/// A true solution modulo (x)^`order` that is checked to have every given term. `asked` is the search that the user
/// asked for. `any` is the widest one, where that is another.
pub(crate) fn keeping_terms(base: &Base, order: u32, asked: Search, any: Option<Search>) -> Result<Lifted> {
    let (problem, given) = (base.problem, Given::new(base));
    let mut goal = given.goal(order);
    let is_exact = goal > order && given.is_exact();
    if is_exact {
        goal = order;
    }
    // The searches read this many terms of every unknown. Off curves, only stated orders are worth many new unknowns.
    let read = problem.precision.or(given.wanted.iter().copied().max());
    let is_misread = given.wanted.iter().any(|&wanted| Some(wanted) != read);
    let may_do_better = is_misread && (base.dimension == 1 || problem.has_own_orders()) && any.is_none();
    let mut first = if may_do_better { given.in_turns(goal, asked) } else { asked(base, goal) };
    if let (Ok(solution), Some(any)) = (&first, any)
        && given.misses(solution)?.is_some()
    {
        first = any(base, goal).or(first);
    }
    if let (Ok(solution), true) = (&mut first, is_exact) {
        solution.values = problem.solution.iter().map(|value| base.jet(value, order)).collect();
    }

    let is_settled = match &first {
        Ok(solution) => given.misses(solution)?.is_none() && !given.may_misreport(solution),
        Err(error) => {
            let is_proved = error.kind() == ErrorKind::NotASolution && given.stated.is_some();
            is_proved || !may_do_better || !is_refusal(error)
        }
    };
    if is_settled {
        return given.answer(first?, order);
    }

    let mut readings = vec![given.wanted.clone()];
    readings.extend(given.stated.clone().filter(|stated| *stated != given.wanted));
    let mut failure = None;
    for orders in readings {
        match given.narrowly(&orders, goal, any.unwrap_or(asked)) {
            Ok(solution) if given.contradicts(&solution)?.is_none() => return given.answer(solution, order),
            Ok(_) => fail!(Internal, "the solution of the narrowed problem lacks a given term"),
            Err(error) if is_refusal(&error) => failure = Some((orders, error)),
            Err(error) => return Err(error),
        }
        if let Ok(solution) = &first
            && given.contradicts(solution)?.is_none()
        {
            let mut solution = first?;
            if given.may_misreport(&solution) {
                solution.remarks.retain(|remark| remark == GENERAL_VALUES);
                solution.others = solution.others.max(Others::Possible);
            }
            return given.answer(solution, order);
        }
    }
    let (orders, narrow) = failure.expect("there is a reading");
    let first = first.and_then(|solution| Ok(given.contradicts(&solution)?.expect("it was not taken")));
    Err(given.refusal(&orders, &narrow, first))
}

/// The answer for a `solution` that was chosen by its point of C. It says where that departs from the given terms.
pub(crate) fn as_chosen(base: &Base, mut solution: TrueSolution) -> Result<Lifted> {
    let (given, order) = (Given::new(base), solution.precision);
    let difference = given.contradicts(&solution)?;
    solution.others = Others::Unmentioned;
    solution.remarks.extend(difference.map(|(at, differs)| {
        format!(
            "At these values of the free variables, {} departs from its given terms in order {differs}.",
            given.name(at)
        )
    }));
    solution.into_answer(base, order, false)
}

/// Whether all `elements` lie in `ideal` + 𝔪^`order`.
fn lie_in(base: &Base, ideal: &[Poly], elements: &[Poly], order: u32) -> Result<bool> {
    let mut series = Series::new(base, &base.problem.names, &[])?;
    let divider = Divider::new(&mut series, &base.ring.ideal(ideal))?;
    for element in elements {
        if divider.quotients(&mut series, std::slice::from_ref(element), 0, order)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}
