//! The search for all solutions of a system with finitely many. Nothing here is trusted: the kernel checks the list.

mod adic;
mod curve;
mod factors;
mod growth;
mod newton;
mod numbers;
mod polygon;
mod tidy;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Poly, Substitution, Var};
use crate::kernel::base::Base;
use crate::kernel::certificate::rules::branches::Puiseux;
use crate::kernel::certificate::rules::branches::apart::parting;
use crate::kernel::certificate::rules::branches::class::{Centre, Class};
use crate::kernel::certificate::rules::branches::extension::{GENERATOR, Ground};
use crate::kernel::problem::Problem;
pub(crate) use adic::adic;
use curve::Curve;
use growth::{Growing, Parts};

/// All classes modulo s^`precision`, or further where they part later. The problem gains their denominators.
pub(crate) fn puiseux(base: &Base, centre: &Centre, precision: u32) -> Result<(Problem, Puiseux)> {
    let ground = Ground::new(base);
    let (curve, mut parts, mut growing) = (Curve::new(&ground)?, Parts::default(), Vec::new());
    for factor in &curve.factors {
        for leaf in polygon::leaves(&ground, centre, factor)? {
            growing.push(Growing::new(&curve, centre, factor, leaf, &mut parts)?);
        }
    }
    let mut classes = Vec::new();
    for (needed, mut member) in partings(&mut growing)?.into_iter().zip(growing) {
        let stated = needed.max(i64::from(precision) * i64::from(member.class.chart.ramification));
        member.reach(stated)?;
        classes.push(Class { precision: stated as u32, ..member.class });
    }
    classes.sort_by_cached_key(place);
    let Some(missing) = curve.bound.checked_sub(classes.iter().map(Class::size).sum()) else {
        fail!(Internal, "more branches were found than the system has solutions");
    };
    let problem = with_denominators(&ground, &mut classes);
    let (centre, consequences) = (centre.clone(), curve.consequences);
    Ok((problem, Puiseux { centre, classes, missing, parts: parts.used, consequences }))
}

/// The list with class number `at` stated modulo t^`precision`, if that is further than it was.
pub(crate) fn continued(
    base: &Base,
    list: &Puiseux,
    at: usize,
    precision: u32,
) -> Result<(Problem, Puiseux)> {
    let (ground, mut list) = (Ground::new(base), list.clone());
    let class = &list.classes[at];
    let precision = precision.max(class.precision);
    let mut member = Growing::resume(&ground, &list.centre, class, &list.parts[class.part])?;
    member.reach(precision.into())?;
    list.classes[at] = Class { precision, ..member.class };
    Ok((with_denominators(&ground, &mut list.classes), list))
}

/// For each class, a precision at which its solutions differ from all others.
fn partings(growing: &mut [Growing]) -> Result<Vec<i64>> {
    let mut needed = vec![0; growing.len()];
    growing.iter_mut().try_for_each(|member| member.reach(0))?;
    for (i, j) in (0..growing.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
        let group = if i == j { vec![i] } else { vec![i, j] };
        loop {
            let members: Vec<_> = group.iter().map(|&at| (&growing[at].field, &growing[at].class)).collect();
            if let Some(parting) = parting(&members)? {
                group
                    .iter()
                    .zip(parting.precisions)
                    .for_each(|(&at, order)| needed[at] = order.max(needed[at]));
                break;
            }
            let reach = |a: usize, b: usize| {
                u64::from(growing[a].class.precision) * u64::from(growing[b].class.chart.ramification)
            };
            let shorter = &mut growing[if reach(i, j) <= reach(j, i) { i } else { j }];
            shorter.reach(i64::from(shorter.class.precision) + i64::from(shorter.class.known))?;
        }
    }
    Ok(needed)
}

/// The place of a class in the list, which does not depend on the precision: simple ones first, and poles last.
fn place(class: &Class) -> (bool, u32, u64) {
    let has_pole = class.values.iter().any(|value| value.terms().next().is_some_and(|term| term.0 < 0));
    (has_pole, class.chart.ramification, class.minimal.part_degree(&[GENERATOR]))
}

fn polynomials(class: &mut Class) -> impl Iterator<Item = &mut Poly> {
    let Class { minimal, chart, values, inverse, scale, .. } = class;
    let series = values.iter_mut().map(|value| &mut value.series);
    [minimal, &mut chart.gamma, &mut chart.reciprocal, scale]
        .into_iter()
        .chain(series)
        .chain(inverse.entries_mut())
}

/// The problem with those of the new denominators that occur in `classes`, which are renumbered to fit.
fn with_denominators(ground: &Ground, classes: &mut [Class]) -> Problem {
    let mut problem = ground.base.problem.clone();
    let (mut old, mut new): (Vec<Var>, Vec<Poly>) = Default::default();
    for inverse in &ground.inverses.borrow()[problem.inverses.len()..] {
        if classes.iter_mut().flat_map(polynomials).any(|poly| poly.involves(|var| var == inverse.var)) {
            old.push(inverse.var);
            new.push(problem.field.var(problem.names.len() as Var));
            problem.adjoin_inverse(inverse.of.clone());
        }
    }
    if !old.is_empty() {
        let mut renaming = Substitution::new(&old, &new);
        classes.iter_mut().flat_map(polynomials).for_each(|poly| *poly = renaming.apply(poly));
    }
    problem
}
