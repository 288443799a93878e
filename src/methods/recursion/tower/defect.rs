//! The search that divides a defect φ where no formula does.

use tracing::info;

use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::certificate::presentation::Centre;
use crate::kernel::singular::{Lift, Ring};
use crate::methods::recursion::start::length;

/// Writes `phi` in terms of `ideal`, up to a factor that is not 0 at the centre. A whole standard basis is out of reach, so it goes
/// through the syzygies of `phi` and `ideal` degree by degree, until one has a unit beside `phi`.
pub(super) fn among_syzygies(
    base: &Base,
    ring: &Ring,
    centre: &Centre,
    phi: &Poly,
    ideal: &[Poly],
) -> Result<Lift> {
    info!(target: "neron::stage", "a search for syzygies of {} terms over the levels below", phi.len() + length(ideal));
    let (row, mut degree) = (ring.ideal(&[std::slice::from_ref(phi), ideal].concat()), phi.degree().max(1));
    loop {
        let syzygies = ring.syzygies_up_to(&row, degree)?.columns().into_iter();
        let usable = syzygies.filter(|syzygy| !centre.value(base, &syzygy[0]).is_zero());
        if let Some(mut coefficients) = usable.min_by_key(|syzygy| (syzygy[0].len(), length(syzygy))) {
            return Ok(Lift { unit: -coefficients.remove(0), coefficients });
        }
        degree += 1;
    }
}
