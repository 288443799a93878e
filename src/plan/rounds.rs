//! The strategies run in rounds of growing allowances, until one delivers an answer that is proved.

use tracing::info;

use super::budget::{Budget, Need, Spent};
use super::found::{Find, Solved};
use super::meeting::{Meeting, doubt, stays_in_locus};
use super::queue::Queue;
use super::request::{Call, Method, Request};
use super::table::{self, Row, Search, Turn};
use super::verdict::Record;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::algebra::steps;
use crate::kernel::base::Base;
use crate::kernel::certificate::claim::Quotient;
use crate::kernel::problem::{Problem, Values};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::result::Desingularization;
use crate::methods::common::solutions::solution_at;
use crate::methods::common::task::{Aim, Task};
use crate::methods::quotient::search::Replacement;
use crate::solve::found::TrueSolution;

/// How one run of a row ends.
enum Ending {
    Solved(Solved),
    /// Its allowance ran out, and it may run again in the next round.
    CutShort,
    /// More steps would change nothing.
    Ended,
}

/// The planner at work on one B.
struct Planner<'a> {
    jet: &'a Jet<'a>,
    request: Request<'a>,
    /// The quotient of the stated B that this one is.
    quotient: Option<&'a Quotient>,
    budget: &'a Budget<'a>,
    record: Record,
}

/// An answer for the problem of `base`, or else the best refusal that is known.
pub(super) fn solve(base: &Base, request: Request, budget: &Budget) -> Result<Solved> {
    if request.method == Method::Direct && !base.problem.witnesses.is_empty() {
        fail!(MethodDoesNotApply, "the direct method takes no witnesses. Remove them, or use the recursion");
    }
    if request.method == Method::Recursive && base.problem.prime.is_some() {
        fail!(
            MethodDoesNotApply,
            "the recursion is not run over a prime. Leave the choice of the method to neron"
        );
    }
    solve_quotient(base, request, None, budget)
}

/// A true solution modulo 𝔪^`order`, near that of the problem of `base`. It may lack some of the given terms.
pub(super) fn true_solution(
    base: &Base,
    request: Request,
    order: u32,
    budget: &Budget,
) -> Result<TrueSolution> {
    let (result, remarks) = match solve(base, Request { order: Some(order), ..request }, budget)? {
        Solved::Lifted(solution) => return Ok(solution),
        Solved::Covered(result, remarks) => (*result, remarks),
    };
    // Newton's iteration is no search: it takes as long as the order asks.
    let solution = steps::uncounted(|| {
        let quotient =
            result.quotient.is_some().then(|| Base::new(&result.problem, base.session)).transpose()?;
        let solution = solution_at(quotient.as_ref().unwrap_or(base), &result, &Values::default(), order)?;
        Ok(TrueSolution { remarks, ..solution })
    })?;
    let known = base.problem.precision.unwrap_or(0).min(order);
    if request.is_stated && base.dimension > 1 && solution.agreement(base)? < known {
        let request = Request { order: Some(order), is_stated: false, ..request };
        return Ok(with_all_terms(base, request, budget)?.unwrap_or(solution));
    }
    Ok(solution)
}

/// A brief try of the rows that are sure to keep the given terms, after an earlier row has changed some.
fn with_all_terms(base: &Base, request: Request, budget: &Budget) -> Result<Option<TrueSolution>> {
    let algebra = Algebra::new(base);
    let jet = &Jet::new(&algebra)?;
    let planner = Planner { jet, request, quotient: None, budget, record: Record::default() };
    let keeps_terms = |row: &&Row| matches!(row.search, Search::LiftsBy(_)) && planner.turn(row).is_some();
    for row in table::rows(&planner.call()).iter().filter(keeps_terms) {
        let spent = budget.spend(budget.allowance(0, true, Need::Urgent), || planner.search(row));
        if let Ok(Outcome::Found(Find::Lifted(solution))) = spent.outcome {
            return Ok(Some(solution));
        }
    }
    base.session.checkpoint().map(|()| None)
}

/// `base` has the equations of `quotient`, if there is one.
fn solve_quotient(
    base: &Base,
    request: Request,
    quotient: Option<&Quotient>,
    budget: &Budget,
) -> Result<Solved> {
    info!(target: "neron::stage", "checking the solution");
    let algebra = Algebra::new(base);
    let jet = &Jet::new(&algebra)?;
    let mut planner = Planner { jet, request, quotient, budget, record: Record::new(request.is_stated) };
    if let Some(solved) = planner.run()? {
        return Ok(solved);
    }
    let mut record = planner.record;
    if request.method == Method::Direct && !record.has_refusal() && base.problem.prime.is_none() {
        // Where the theorem itself does not apply, that is the better answer.
        match measure(jet, Method::Recursive, budget) {
            Ok(Some(least)) => {
                let remark = format!("The recursion covers this problem, from precision {least} on");
                return Err(record.verdict().with_remark(&remark));
            }
            Err(error) if error.kind() != ErrorKind::GaveUp => record.obstacle = Some(error),
            _ => {}
        }
    }
    if request.is_stated && record.rests_on_locus() && base.problem.prime.is_none() {
        info!(target: "neron::stage", "the non-smooth locus");
        record.obstacle = Meeting::of(jet)?.and_then(|meeting| meeting.refusal(jet)).or(record.obstacle);
    }
    Err(record.verdict())
}

/// The least precision that a strategy of `method` asks for; `None` if it is proved that none applies.
/// B must not be smooth at the point.
pub(super) fn measure(jet: &Jet, method: Method, budget: &Budget) -> Result<Option<u32>> {
    let request = Request {
        method,
        aim: Aim::Measure,
        order: None,
        stays_inside: false,
        is_stated: false,
        prove: &|_, _| Ok(()),
    };
    let mut planner = Planner { jet, request, quotient: None, budget, record: Record::default() };
    match planner.run()? {
        Some(solved) => Ok(Some(solved.result()?.least_precision)),
        None if planner.record.none_applies() => Ok(None),
        None => {
            let verdict = planner.record.verdict();
            verdict.precision().map(Some).ok_or(verdict)
        }
    }
}

impl Planner<'_> {
    fn call(&self) -> Call<'_> {
        let only_precision_lacks = self.record.only_precision_lacks();
        Call {
            algebra: self.jet.algebra,
            request: self.request,
            only_precision_lacks,
            is_in_doubt: self.record.doubt.is_some(),
        }
    }

    fn turn(&self, row: &Row) -> Option<Turn> {
        let is_possible =
            !matches!(row.search, Search::Lifts(_) | Search::LiftsBy(_)) || self.request.order.is_some();
        (row.turn)(&self.call()).filter(|_| is_possible)
    }

    fn need(&self, row: &Row, turn: Turn) -> Need {
        let is_only_way = turn == Turn::Last && self.jet.base.dimension > 1 && self.record.obstacle.is_some();
        match row.is_told {
            _ if !self.record.has_refusal() => Need::Urgent,
            true if is_only_way => Need::Urgent,
            false if turn != Turn::Last => Need::Slight,
            _ => Need::Some,
        }
    }

    /// The first answer, or `None` once every row has ended or the budget is spent.
    fn run(&mut self) -> Result<Option<Solved>> {
        let rows = table::rows(&self.call()).iter();
        // Any true solution is as good as another.
        let is_patient = self.request.aim != Aim::Continue;
        let mut queue = Queue::new(rows.filter_map(|row| Some((self.turn(row)?, row))), is_patient);
        let mut is_first_cut = true;
        while let Some(waiting) = queue.take() {
            if self.turn(waiting.row).is_none() {
                continue;
            }
            let allowance =
                self.budget.allowance(waiting.times, !queue.is_empty(), self.need(waiting.row, waiting.turn));
            if allowance <= waiting.allowance {
                self.record.unfinished.push(waiting.row.name);
                continue;
            }
            let had_obstacle = self.record.obstacle.is_some();
            match self.attempt(waiting.row, waiting.turn, allowance)? {
                Ending::Solved(solved) => return Ok(Some(solved)),
                Ending::CutShort => {
                    if std::mem::take(&mut is_first_cut) {
                        self.record.doubt = doubt(self.jet, &self.call())?;
                        if !had_obstacle {
                            self.record.obstacle = stays_in_locus(self.jet, &self.call())?;
                        }
                        self.record.announce(true);
                    }
                    if had_obstacle || self.record.obstacle.is_none() || waiting.turn == Turn::Last {
                        queue.put_back(waiting, allowance);
                    }
                }
                Ending::Ended => {}
            }
            if !had_obstacle && self.record.obstacle.is_some() {
                queue.leave_the_theorem();
            }
        }
        Ok(None)
    }

    /// Runs one row, proves what it finds, and records any other end. An error ends the whole call.
    fn attempt(&mut self, row: &Row, turn: Turn, allowance: u64) -> Result<Ending> {
        let name = row.name;
        info!(target: "neron::stage", "trying {name}");
        let Spent { outcome, steps, is_cut_short } = self.budget.spend(allowance, || self.search(row));
        let outcome = match Outcome::caught(outcome) {
            Ok(Outcome::Found(find)) => {
                info!("{name} took {steps} steps");
                self.record.announce(false);
                self.finish(find)
            }
            Ok(outcome) if is_cut_short => {
                info!("{name} did not end within {allowance} steps");
                if let Outcome::Impossible(Obstacle::Precision(lack)) = outcome
                    && turn != Turn::Last
                {
                    self.record.lacks_precision(lack);
                }
                return Ok(Ending::CutShort);
            }
            Err(error) if error.kind() == ErrorKind::Timeout => return Err(self.record.at_timeout(error)),
            other => other.and_then(|outcome| outcome.and_then(|find| self.finish(find))),
        };
        match Outcome::caught(outcome).map(Outcome::found) {
            Ok(Ok(answer)) => return answer.map(Ending::Solved),
            Ok(Err(other)) => self.record.note(row, turn, self.jet.base.dimension, other)?,
            Err(error)
                if error.kind() == ErrorKind::Timeout || self.jet.base.session.checkpoint().is_err() =>
            {
                return Err(error);
            }
            Err(error) => {
                info!("{name} failed: {error}");
                self.record.failure.get_or_insert(error);
            }
        }
        self.record.announce(true);
        Ok(Ending::Ended)
    }

    fn search(&self, row: &Row) -> Result<Outcome<Find>> {
        let only_precision_lacks = self.record.only_precision_lacks();
        let task = &Task { jet: self.jet, aim: self.request.aim, only_precision_lacks };
        let order = || self.request.order.expect("its turn needs an order");
        Ok(match row.search {
            Search::Builds(search) => search(task)?.map(|built| Find::Built(Box::new(built))),
            Search::Proposes(search) => search(task)?.map(Find::Candidates),
            Search::Lifts(search) => search(task, order())?.map(Find::Lifted),
            Search::LiftsBy(search) => {
                let request = Request { is_stated: false, ..self.request };
                search(task, order(), &|base, order| true_solution(base, request, order, self.budget))?
                    .map(Find::Lifted)
            }
            Search::Replaces(search) => search(task, self.quotient)?.map(Find::Replacement),
        })
    }

    /// From a find to the end of the call. That is a refusal where B has a quotient with the same solutions, and it is refused.
    fn finish(&mut self, find: Find) -> Result<Outcome<Result<Solved>>> {
        match find {
            Find::Built(built) => Ok(Outcome::Found(Ok(self.proved(*built)?))),
            Find::Candidates(candidates) => {
                for built in candidates {
                    match self.proved(built) {
                        Err(error) if error.kind() == ErrorKind::CheckFailed => info!("{error}"),
                        solved => return Ok(Outcome::Found(Ok(solved?))),
                    }
                }
                Ok(Outcome::GaveUp("none of those proposed holds a solution with these terms".into()))
            }
            Find::Lifted(lifted) => Ok(Outcome::Found(Ok(Solved::Lifted(lifted)))),
            Find::Replacement(replacement) if replacement.keeps_solutions => {
                Ok(Outcome::Found(self.with_same_solutions(&replacement)))
            }
            Find::Replacement(replacement) => self.inside(&replacement),
        }
    }

    fn proved(&self, mut built: Built) -> Result<Solved> {
        let remarks = std::mem::take(&mut built.remarks);
        info!(target: "neron::stage", "shortening the answer");
        let result =
            Desingularization { quotient: self.quotient.cloned(), ..built.assemble(self.jet.algebra) };
        (self.request.prove)(self.jet.base, &result)?;
        Ok(Solved::Covered(Box::new(result), remarks))
    }

    fn start_again(
        &self,
        Replacement { equations, quotient, keeps_solutions }: &Replacement,
    ) -> Result<Solved> {
        let base = self.jet.base;
        let problem = Problem { equations: equations.clone(), ..base.problem.clone() };
        let request = Request { is_stated: self.request.is_stated && *keeps_solutions, ..self.request };
        solve_quotient(&Base::new(&problem, base.session)?, request, Some(quotient), self.budget)
    }

    fn with_same_solutions(&self, replacement: &Replacement) -> Result<Solved> {
        let shown = self.jet.base.show_ideal(&replacement.equations);
        let sentence = format!("I was replaced by {shown}, which has the same solutions");
        info!("{sentence}");
        match self.start_again(replacement) {
            Ok(solved) => Ok(solved.after(sentence + ".")),
            Err(error) if error.kind() == ErrorKind::IllPosed => Err(Error::new(
                ErrorKind::NotASolution,
                "the equations have no true solution at all: I holds a power of a regular element of A",
            )),
            Err(error) => Err(error.with_remark(&sentence)),
        }
    }

    /// The answer for a part of the non-smooth locus. Unless that was allowed, it only shows that `--inside` works.
    fn inside(&mut self, replacement: &Replacement) -> Result<Outcome<Result<Solved>>> {
        let shown = self.jet.base.show_ideal(&replacement.equations);
        let remark = match self.start_again(replacement) {
            Ok(solved) if self.request.stays_inside => {
                return Ok(Outcome::Found(Ok(solved.after(format!(
                    "The given terms lie in the non-smooth locus, and the solution was taken to stay in its part {shown}."
                )))));
            }
            Ok(_) => format!(
                "the given terms lie in the part {shown} of the non-smooth locus. If the solution stays there, `--inside` \
                 builds C for that quotient of B, which covers only the solutions in it"
            ),
            Err(error) if error.kind().status() == 3 || error.kind() == ErrorKind::GaveUp => format!(
                "the part {shown} of the non-smooth locus was tried, with the outcome `{}`",
                error.kind().name()
            ),
            Err(error) => return Err(error),
        };
        self.record.beyond.push(remark);
        Ok(Outcome::does_not_apply("it gives no answer to this call"))
    }
}
