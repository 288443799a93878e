//! The search for a system of parameters d₁…d_m in δ that needs little precision. It need not find the best.

use tracing::info;

use super::start::length;
use super::tower::parameters::Parameters;
use crate::choices::Choices;
use crate::error::Result;
use crate::kernel::algebra::{Monomial, Poly, Staircase, leading};
use crate::kernel::base::Base;
use crate::kernel::singular::Ring;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::primary::Primary;
use crate::methods::common::task::Task;

/// The sums of two elements of δ that are tried in each order.
const SUMS: usize = 200;
/// The generic combinations that are tried after them.
const GENERIC: u64 = 24;
/// The elements of δ from which parameters are drawn with no regard to the tangent cone.
const LOW_ELEMENTS: usize = 6;

/// The first system of parameters that the precision allows, or else the shortfall that asks for the least.
pub(crate) fn choose(task: &Task, delta: &Primary) -> Result<Outcome<Parameters>> {
    let base = task.jet.base;
    let elements = short_elements(base, delta)?;
    let of_cone = of_tangent_cone(base, &elements)?;
    // Dividing by powers of variables needs no units, and the answer is far shorter. So they come first.
    let short = if of_cone.iter().any(|d| d.len() > 1) { Some(powers(base, delta)?) } else { None };
    let mut open = vec![of_cone.clone()];
    open.extend(short.filter(|short| length(short) < length(&of_cone)));
    let mut best = None;
    if let Some(parameters) = first_allowed(task, open, &mut best)? {
        return Ok(Outcome::Found(parameters));
    }
    let lower = || first_allowed(task, of_lower_order(base, &elements, &of_cone)?, &mut best);
    Ok(match base.session.in_part(8, lower)?.flatten() {
        Some(parameters) => Outcome::Found(parameters),
        None => Outcome::Impossible(best.expect("one system was tried").1),
    })
}

/// The first of `systems`, from the end, that the precision allows. `best` keeps the shortfall that asks for the least.
fn first_allowed(
    task: &Task,
    systems: Vec<Vec<Poly>>,
    best: &mut Option<(u32, Obstacle)>,
) -> Result<Option<Parameters>> {
    let base = task.jet.base;
    for d in systems.into_iter().rev() {
        // A system that is not likely to do more than lower a request gets only a part of the steps.
        let is_likely =
            task.jet.precision.is_none_or(|given| given >= Parameters::precision_by_orders(base, &d));
        let parts = if is_likely || best.is_none() { 1 } else { 8 };
        let Some(parameters) = base.session.in_part(parts, || Parameters::new(base, d))? else { continue };
        let Parameters { d, moduli, least, .. } = &parameters;
        info!("the parameters d = {} need precision {least}", base.show_ideal(d));
        let who = "the recursion, with the best parameters that were found,";
        let Some(obstacle) = task.shortfall(who, moduli, *least)? else { return Ok(Some(parameters)) };
        *best = best.take().into_iter().chain([(*least, obstacle)]).min_by_key(|pair| pair.0);
    }
    Ok(None)
}

/// Systems of parameters among the short `elements` of δ and their sums, with a lesser sum of orders than `known`.
/// Their initial forms need not be parameters of the tangent cone: t is a parameter of k\[x, t\]/(t² − x³).
fn of_lower_order(base: &Base, elements: &[Poly], known: &[Poly]) -> Result<Vec<Vec<Poly>>> {
    let top = known.iter().filter_map(|d| base.order(d)).max();
    let is_low = |element: &&Poly| base.order(element) < top;
    let mut low: Vec<Poly> = elements.iter().filter(is_low).cloned().collect();
    low.sort_by_key(|element| base.order(element));
    low.truncate(LOW_ELEMENTS);
    let mut pool: Vec<Poly> = low.iter().cloned().chain(sums(&low)).filter(|d| !d.is_zero()).collect();
    pool.sort_by_key(|element| base.order(element));
    let orders = |system: &[Poly]| system.iter().filter_map(|d| base.order(d)).sum::<u32>();
    let mut systems = Vec::new();
    for first in 0..pool.len().min(LOW_ELEMENTS) {
        let mut system = Vec::new();
        for candidate in pool[first..].iter().chain(known) {
            system.push(candidate.clone());
            if base.leads(&system)?.dimension() != Some(base.dimension - system.len()) {
                system.pop();
            }
            if system.len() == base.dimension {
                systems.extend(
                    (orders(&system) < orders(known) && !systems.contains(&system)).then_some(system),
                );
                break;
            }
        }
    }
    systems.reverse();
    Ok(systems)
}

/// The sums of two different elements.
fn sums(elements: &[Poly]) -> impl Iterator<Item = Poly> {
    elements.iter().enumerate().flat_map(|(i, a)| elements[..i].iter().map(move |b| a + b))
}

/// Parameters in δ whose initial forms are parameters of the tangent cone, order by order from the least.
/// That keeps N low. Single short elements are tried first, then sums of two, then generic combinations.
fn of_tangent_cone(base: &Base, elements: &[Poly]) -> Result<Vec<Poly>> {
    let mut search = Search::new(base);
    let mut choices = Choices::default();
    let mut order = elements.iter().filter_map(|element| base.order(element)).min().unwrap_or(0);
    while search.dimension > 0 {
        base.session.checkpoint()?;
        let low: Vec<Poly> = elements.iter().filter(|e| base.order(e) <= Some(order)).cloned().collect();
        let top: Vec<Poly> = low.iter().filter(|e| base.order(e) == Some(order)).cloned().collect();
        let goal = search.dimension_with(&low)?;
        let mut simple = top.iter().cloned().chain(sums(&top).take(SUMS));
        let mut attempts = 1..=GENERIC;
        while search.dimension > goal {
            let candidate = match (simple.next(), &mut attempts) {
                (Some(candidate), _) => candidate,
                (None, attempts) => match attempts.next() {
                    Some(size) => generic(base, &low, order, size, &mut choices),
                    None => break,
                },
            };
            search.offer(candidate)?;
        }
        order += 1;
    }
    Ok(search.chosen)
}

/// The least positive power of `element`, which lies in 𝔪, that δ holds.
pub(crate) fn least_exponent(base: &Base, delta: &Primary, element: &Poly) -> Result<u32> {
    let mut exponent = delta.power;
    while exponent > 1 && base.is_in_primary(delta, &element.pow(exponent - 1))? {
        exponent -= 1;
    }
    Ok(exponent)
}

/// Short parameters of A itself, which are variables where possible, each raised to its least power in δ.
fn powers(base: &Base, delta: &Primary) -> Result<Vec<Poly>> {
    let variables = base.basis(&base.ring.ideal(&base.maximal_ideal()))?;
    let maximal = Primary { basis: variables.short_elements(base).concat(), power: 1 };
    let least_power =
        |parameter: Poly| Ok(base.tidy(parameter.pow(least_exponent(base, delta, &parameter)?)));
    of_tangent_cone(base, &short_elements(base, &maximal)?)?.into_iter().map(least_power).collect()
}

/// The powers of single variables in δ, then its standard basis.
fn short_elements(base: &Base, delta: &Primary) -> Result<Vec<Poly>> {
    let leads = delta.basis.iter().filter_map(|g| leading(std::slice::from_ref(g), base.problem.x_count()));
    let leads = leads.map(|(place, _)| place.monomial().clone());
    let mut elements = Vec::new();
    for power in leads.filter(|lead| lead.iter().count() == 1).map(|lead| base.field.monomial(lead)) {
        if base.is_in_primary(delta, &power)? {
            elements.push(power);
        }
    }
    let others: Vec<Poly> =
        delta.basis.iter().filter(|element| !elements.contains(element)).cloned().collect();
    elements.extend(others);
    elements.sort_by_key(Poly::len);
    Ok(elements)
}

/// A combination of `elements`, each raised to `order` by a form of the right degree.
fn generic(base: &Base, elements: &[Poly], order: u32, size: u64, choices: &mut Choices) -> Poly {
    let raised = elements.iter().flat_map(|element| {
        let gap = order - base.order(element).unwrap_or(order);
        let count = if gap == 0 { 1 } else { base.problem.x.len() };
        base.problem.x[..count].iter().map(move |&x| element * base.field.monomial(Monomial::power(x, gap)))
    });
    choices.combination(base.field, &raised.collect::<Vec<_>>(), size.div_ceil(4))
}

/// The tangent cone of A, cut by the initial forms of the parameters chosen so far.
struct Search<'a> {
    base: &'a Base<'a>,
    ring: Ring<'a>,
    forms: Vec<Poly>,
    chosen: Vec<Poly>,
    dimension: usize,
}

impl<'a> Search<'a> {
    fn new(base: &'a Base<'a>) -> Self {
        let ring = base.affine(Vec::new());
        let forms = base.standard.iter().map(|g| base.initial_form(g)).collect();
        Self { base, ring, forms, chosen: Vec::new(), dimension: base.dimension }
    }

    fn dimension_with(&self, elements: &[Poly]) -> Result<usize> {
        let mut forms = self.forms.clone();
        forms.extend(elements.iter().map(|element| self.base.initial_form(element)));
        if forms.iter().any(|form| form.len() > 1) {
            forms = self.ring.standard_basis(&self.ring.ideal(&forms))?.elements().to_vec();
        }
        let x_count = self.base.problem.x_count();
        let lead = |form: Poly| {
            Some(form.remainder(&self.base.residue.basis).coefficients(|var| var < x_count).pop_last()?.0)
        };
        let staircase = Staircase {
            vars: self.base.problem.x.clone(),
            leads: forms.into_iter().filter_map(lead).collect(),
        };
        Ok(staircase.dimension().unwrap_or(0))
    }

    fn offer(&mut self, candidate: Poly) -> Result<()> {
        if !candidate.is_zero() && self.dimension_with(std::slice::from_ref(&candidate))? < self.dimension {
            self.forms.push(self.base.initial_form(&candidate));
            self.chosen.push(candidate);
            self.dimension -= 1;
        }
        Ok(())
    }
}
