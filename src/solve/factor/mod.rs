//! The point of C over a true solution.

mod direct;
mod expansion;
mod flows;
mod job;
mod moves;
mod orders;

use self::job::{Factoring, cannot_be_continued};
use super::newton::centre_point;
use super::series::{Point, Series};
use crate::answers::{Elements, Factored};
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::certificate::claim::{Claim, Quotient};
use crate::kernel::certificate::language::{Certificate, Closing, Move};
use crate::kernel::problem::Values;

/// `certificate` must have been checked. The answer is the truncation of a point of C over the solution itself.
pub(crate) fn factor(
    base: &Base,
    claim: Claim,
    certificate: &Certificate,
    given: &Values,
    order: u32,
) -> Result<Factored> {
    let series = Series::new(base, claim.names, &given.inverses)?;
    let values: Point = given.values.iter().cloned().collect();
    let y: Vec<Poly> = claim.ground.unknowns.iter().map(|y| values[y].clone()).collect();
    let blocks = certificate.blocks(claim);
    let mut point = centre_point(base, &blocks);
    point.extend(
        claim.ground.bystanders(base.problem).into_iter().map(|y| (y, series.jet(&values[&y], order))),
    );
    let mut job = Factoring { series, claim, given, y, point, order };
    job.require_solution(&values).map_err(|error| match claim.quotient {
        Some(Quotient { exponent: None, .. }) if error.kind() == ErrorKind::NotASolution => Error::new(
            ErrorKind::NotCongruent,
            format!(
                "the solution is outside the class that C covers: it does not solve {}",
                base.show_ideal(&base.problem.equations)
            ),
        ),
        Some(_) => {
            error.with_remark(&format!("The equations are here {}", base.show_ideal(&base.problem.equations)))
        }
        None => error,
    })?;
    match certificate.moves.as_slice() {
        [(_, Move::Orders(orders))] => job.require_orders(orders)?,
        _ => job.require_congruence()?,
    }
    // A rule has an iteration of its own.
    let by_rule = certificate.moves.iter().find_map(|(_, step)| match step {
        Move::Close(Closing::Direct(direct)) => Some(job.direct(direct, &blocks[0])),
        Move::Expansion(expansion) => Some(job.expansion(expansion)),
        Move::Flows(flows) => Some(job.flows(flows)),
        Move::Orders(orders) => Some(job.orders(orders)),
        _ => None,
    });
    by_rule.unwrap_or_else(|| job.follow(certificate))?;
    let Factoring { series, point, .. } = job;
    let images = claim.map.iter().zip(&base.problem.y).map(|(image, y)| image - &values[y]);
    let errors =
        series.evaluate(&claim.relations.iter().cloned().chain(images).collect::<Vec<_>>(), &point, order);
    if !errors.iter().all(Poly::is_zero) {
        return Err(cannot_be_continued());
    }
    let coordinates = series.evaluate(&base.field.vars(claim.variables), &point, order);
    let coordinates = coordinates.iter().map(|value| base.problem.as_answer(value, order)).collect();
    let series = Elements::new(base, coordinates, &series.coefficients.inverses)?;
    Ok(Factored { precision: order, point: series.named(claim.variables, claim.names), series })
}
