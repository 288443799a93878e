//! The search that divides a defect φ where no formula does.

use tracing::info;

use super::start::length;
use crate::effort;
use crate::error::{Result, fail};
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::certificate::presentation::Centre;
use crate::kernel::singular::{Lift, Ring};

/// The limit that a search among polynomials with so many terms would pass, if any.
pub(crate) fn too_long(terms: usize) -> Option<String> {
    let limit = effort::DEFECT_TERMS;
    (terms > limit).then(|| {
        format!("the search that divides the defect of a level takes at most {limit} terms, not {terms}")
    })
}

/// The `DefectSearch` of the tower. A whole standard basis is out of reach, so it goes
/// through the syzygies of `phi` and `ideal` degree by degree, until one has a unit beside `phi`.
pub(crate) fn among_syzygies(
    base: &Base,
    ring: &Ring,
    centre: &Centre,
    phi: &Poly,
    ideal: &[Poly],
) -> Result<Lift> {
    let terms = phi.len() + length(ideal);
    if let Some(limit) = too_long(terms) {
        fail!(GaveUp, "{limit}");
    }
    info!(target: "neron::stage", "a search for syzygies of {terms} terms over the levels below");
    let (row, least) = (ring.ideal(&[std::slice::from_ref(phi), ideal].concat()), phi.degree().max(1));
    let most = least + effort::DEFECT_DEGREES;
    for degree in least..=most {
        let syzygies = ring.syzygies_up_to(&row, degree)?.columns().into_iter();
        let usable = syzygies.filter(|syzygy| !centre.value(base, &syzygy[0]).is_zero());
        if let Some(mut coefficients) = usable.min_by_key(|syzygy| (syzygy[0].len(), length(syzygy))) {
            return Ok(Lift { unit: -coefficients.remove(0), coefficients });
        }
    }
    fail!(GaveUp, "no syzygy up to degree {most} divides the defect of a level");
}
