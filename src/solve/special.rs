//! The values of the parameters for which a point of C stays one.

use super::series::{Point, Series};
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::certificate::claim::Claim;

/// The polynomials in U that must not vanish for `point` to lie on C.
pub(super) fn nonzero_at(series: &Series, claim: Claim, point: &Point) -> Result<Vec<Poly>> {
    let inverted: Vec<_> =
        claim.inverted.iter().map(|matrix| series.evaluate_matrix(matrix, point, 1)).collect();
    series.base.nonzero(&series.coefficients, &inverted)
}

/// All that a proved `claim` assumes not to vanish.
pub(crate) fn nonzero_at_centre(base: &Base, claim: Claim) -> Result<Vec<Poly>> {
    let centre = claim.variables.iter().copied().zip(claim.centre.iter().cloned()).collect();
    nonzero_at(&Series::new(base, claim.names, &[])?, claim, &centre)
}

/// What a proved `claim` shows for special values of its parameters. Its own list is not trusted to be complete.
pub(crate) fn claim_for_special_values(base: &Base, claim: Claim) -> Result<Option<String>> {
    if !base.has_parameters() {
        return Ok(None);
    }
    let shown: Vec<String> = nonzero_at_centre(base, claim)?.iter().map(|poly| base.show(poly)).collect();
    let condition = match shown.as_slice() {
        [] => String::new(),
        _ => format!(" at which none of these is zero: {}", shown.join(", ")),
    };
    Ok(Some(format!("The first three claims still hold for all values of the parameters{condition}.")))
}
