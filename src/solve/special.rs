//! The values of the parameters for which a point of C stays one.

use super::series::{Point, Series};
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::methods::common::result::Desingularization;

/// The polynomials in U that must not vanish for `point` to lie on C.
pub(super) fn nonzero_at(series: &Series, result: &Desingularization, point: &Point) -> Result<Vec<Poly>> {
    let inverted: Vec<_> =
        result.inverted.iter().map(|matrix| series.evaluate_matrix(matrix, point, 1)).collect();
    series.base.nonzero(&series.coefficients, &inverted)
}

fn nonzero_at_centre(base: &Base, result: &Desingularization) -> Result<Vec<Poly>> {
    let centre = result.variables.iter().copied().zip(result.centre.iter().cloned()).collect();
    nonzero_at(&Series::new(base, &result.names, &[])?, result, &centre)
}

/// A proved `result`, with all that it assumes not to vanish listed in its problem.
pub(crate) fn with_assumptions(base: &Base, mut result: Desingularization) -> Result<Desingularization> {
    if base.has_parameters() {
        result.problem.nonzero = nonzero_at_centre(base, &result)?;
    }
    Ok(result)
}

/// What a proved `result` shows for special values of its parameters. Its own list is not trusted to be complete.
pub(crate) fn claim_for_special_values(base: &Base, result: &Desingularization) -> Result<Option<String>> {
    if !base.has_parameters() {
        return Ok(None);
    }
    let shown: Vec<String> = nonzero_at_centre(base, result)?.iter().map(|poly| base.show(poly)).collect();
    let condition = match shown.as_slice() {
        [] => String::new(),
        _ => format!(" at which none of these is zero: {}", shown.join(", ")),
    };
    Ok(Some(format!("The first three claims still hold for all values of the parameters{condition}.")))
}
