//! Where H(ȳ) holds no power of 𝔪: whether that is the fault of the solution, or may be that of the terms not given.

use super::request::Call;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::algebra::{Poly, scratch};
use crate::methods::common::jet::Jet;
use crate::methods::common::primary::{Effort, Verdict};
use crate::methods::common::task::briefly;
use crate::methods::witnesses::family::Family;

/// How the solutions with the given terms meet the non-smooth locus.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meeting {
    /// It is proved that each meets it in at least this dimension, which is positive.
    Always(usize),
    /// The polynomials ȳ meet it in this dimension, and nothing shows that they are too few terms.
    Steady(usize),
    /// They meet it in this dimension, but they are few, or far from a solution.
    Unsettled(usize),
}

/// Whether B is nowhere smooth over the zeros of `value`, an ideal of A: whether `ideal` ⊂ √(I + `value`).
fn is_whole_fibre(jet: &Jet, ideal: &[Poly], value: &[Poly]) -> Result<bool> {
    let (field, inverse) = (jet.base.field, scratch(2, 1));
    let ring = jet.algebra.polynomials.with_variables(inverse.clone());
    for element in ideal {
        let inverted = field.one() - element * field.var(inverse[0]);
        if !ring.contains(&[jet.algebra.equations.as_slice(), value, &[inverted]].concat(), &[field.one()])? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether ȳ solves the equations modulo 𝔪·`value`², and has as many terms as the recursion would ask of its order.
fn is_steady(jet: &Jet, value: &[Poly]) -> Result<bool> {
    let (base, algebra) = (jet.base, jet.algebra);
    let order = value.iter().filter_map(|element| base.order(element)).min();
    if jet.precision.is_some_and(|given| order.is_none_or(|order| given < 3 * (order + 1))) {
        return Ok(false);
    }
    if !base.problem.modulo.is_empty() || algebra.is_solved_by(&jet.point) {
        return Ok(true);
    }
    let squares = value.iter().enumerate().flat_map(|(i, a)| value[..=i].iter().map(move |b| a * b));
    let errors = algebra.at(&jet.point, None).apply_all(&algebra.equations);
    base.contains(&base.times_maximal(&squares.collect::<Vec<_>>()), &errors)
}

/// A request for more terms if, off curves, those given show a maximal minor of the Jacobian, and no power of 𝔪 among
/// these minors. That takes only linear algebra, where the precision that a method needs can take very long to find.
pub(super) fn doubt(jet: &Jet, call: &Call) -> Result<Option<Error>> {
    let (base, problem) = (jet.base, jet.base.problem);
    let may_be = call.builds() && call.is_small() && base.dimension > 1 && problem.prime.is_none();
    let Some(known) = jet.precision.filter(|_| may_be && !call.has_witnesses()) else { return Ok(None) };
    let is_in_doubt = briefly(base.session, || {
        let minors: Vec<Poly> = jet.maximal_minors(known).filter(|minor| !minor.is_zero()).collect();
        Ok(!minors.is_empty() && base.power_in(&base.ring.ideal(&minors), known)?.is_none())
    })?;
    Ok((is_in_doubt == Some(true)).then(|| jet.shows_no_power()))
}

/// On a curve, the refusal if every solution stays in the non-smooth locus. A search for witnesses has no end there.
pub(super) fn stays_in_locus(jet: &Jet, call: &Call) -> Result<Option<Error>> {
    let may_be = call.builds() && call.is_small() && call.dimension() == 1 && !call.has_witnesses();
    if !may_be || jet.base.problem.prime.is_some() || call.only_precision_lacks {
        return Ok(None);
    }
    Ok(Meeting::of(jet)?.and_then(|meeting| meeting.refusal(jet)))
}

impl Meeting {
    /// `ideal` has the radical H_{B/A}, and its `value` at ȳ cuts out a set of this positive `dimension`.
    pub fn new(jet: &Jet, ideal: &[Poly], value: &[Poly], dimension: usize) -> Result<Self> {
        let (algebra, session) = (jet.algebra, jet.base.session);
        let holds = |test: &dyn Fn() -> Result<bool>| briefly(session, test);
        // The bound of Eagon and Northcott on the height of the maximal minors.
        let height = (algebra.unknowns.len() + 1).saturating_sub(algebra.equations.len());
        if height < jet.base.dimension && holds(&|| algebra.is_complete_intersection())? == Some(true) {
            return Ok(Self::Always(jet.base.dimension - height));
        }
        if dimension == jet.base.dimension && holds(&|| is_whole_fibre(jet, ideal, value))? == Some(true) {
            return Ok(Self::Always(dimension));
        }
        Ok(match holds(&|| is_steady(jet, value))? {
            Some(false) => Self::Unsettled(dimension),
            _ => Self::Steady(dimension),
        })
    }

    /// `None` where H(ȳ) holds a power of 𝔪, or is not quickly found.
    pub fn of(jet: &Jet) -> Result<Option<Self>> {
        let (base, algebra) = (jet.base, jet.algebra);
        let found = briefly(base.session, || {
            let family = Family::of_non_smooth_locus(jet)?;
            let Verdict::Dimension(dimension) = family.delta(jet, Effort::Decide)? else { return Ok(None) };
            let ideal = family.values(algebra, &base.field.vars(&algebra.unknowns), None);
            Ok(Some((ideal, base.tidy_all(family.values(algebra, &jet.point, None)), dimension)))
        })?;
        found.flatten().map(|(ideal, value, dimension)| Self::new(jet, &ideal, &value, dimension)).transpose()
    }

    /// The refusal, where it says more than that the polynomials ȳ meet the locus.
    pub fn refusal(self, jet: &Jet) -> Option<Error> {
        match self {
            Self::Always(dimension) => Some(Error::new(
                ErrorKind::SmallSmoothLocus,
                format!(
                    "every solution with the given terms meets the non-smooth locus of B in dimension {dimension} or \
                     more, but the theorem allows only the closed point, whatever the precision"
                ),
            )),
            Self::Unsettled(dimension) if jet.base.dimension > 1 => Some(jet.may_leave_locus(dimension)),
            _ => None,
        }
    }
}
