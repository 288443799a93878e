//! The search for coordinates in which the base is free over the first m: a Noether normalisation.

use itertools::Itertools;

use crate::choices::Choices;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Var};
use crate::kernel::base::Base;
use crate::kernel::certificate::rules::frame::{Frame, Truncated, Work};
use crate::kernel::singular::{Blocks, Ring};

/// The sets of variables that are tried as the s. As many generic coordinates follow.
const FRAMES: usize = 16;

/// Frames whose s are variables, or else one whose s are generic. Their idempotents are still 1.
pub(crate) fn frames(base: &Base) -> Result<Vec<Frame>> {
    let (field, problem, m) = (base.field, base.problem, base.dimension);
    let (x, mut found) = (field.vars(&problem.x), Vec::new());
    for subset in (0..x.len()).combinations(m).take(FRAMES) {
        let order: Vec<usize> =
            subset.iter().copied().chain((0..x.len()).filter(|i| !subset.contains(i))).collect();
        let mut inverse = x.clone();
        order.iter().zip(&x).for_each(|(&i, new)| inverse[i] = new.clone());
        found.extend(frame(base, order.iter().map(|&i| x[i].clone()).collect(), inverse)?);
    }
    let mut choices = Choices::default();
    for attempt in 0..FRAMES {
        if !found.is_empty() {
            break;
        }
        // A small field may have no linear forms that serve.
        let degree = 1 + (2 * attempt / FRAMES) as u32;
        let z: Vec<Poly> = x[m..].iter().flat_map(|z| (1..=degree).map(|e| z.pow(e))).collect();
        let shift =
            |i| if i < m { choices.combination(field, &z, 1 + attempt as u64 / 4) } else { field.zero() };
        let (coordinates, inverse) =
            x.iter().zip((0..x.len()).map(shift)).map(|(x, shift)| (x + &shift, x - shift)).unzip();
        found.extend(frame(base, coordinates, inverse)?);
    }
    Ok(found)
}

/// The frame with these coordinates, if J has a basis that is monic in the z.
fn frame(base: &Base, coordinates: Vec<Poly>, inverse: Vec<Poly>) -> Result<Option<Frame>> {
    let (field, x) = (base.field, &base.problem.x);
    let (s, z) = x.split_at(base.dimension);
    let mut basis: Vec<Poly> =
        base.problem.base_relations.iter().map(|relation| relation.at(x, &inverse)).collect();
    basis.retain(|relation| !relation.is_zero());
    if basis.len() > 1 {
        let blocks = Blocks {
            global: z.to_vec(),
            algebraic: [s, &base.problem.residue_vars()].concat(),
            ..Blocks::default()
        };
        let ring = Ring::new(base.session, field, blocks, Vec::new());
        basis = ring.standard_basis(&ring.ideal(&basis))?.elements().to_vec();
    }
    let (mut relations, mut leads) = (Vec::new(), Vec::<Monomial>::new());
    for element in basis {
        let (lead, c) = element.coefficients(|var| z.contains(&var)).pop_last().expect("it is not 0");
        let Some(scale) = c.as_scalar().and_then(|c| field.inverse(&c)) else { return Ok(None) };
        relations.push(element.scale(&scale));
        leads.push(lead);
    }
    let is_finite = z.iter().all(|&z| leads.iter().any(|lead| lead.degree() == u64::from(lead.exponent(z))));
    Ok(is_finite.then(|| Frame { coordinates, inverse, relations, idempotent: field.one() }))
}

/// `frame`, with its first coordinates in this `order`.
pub(crate) fn reordered(frame: &Frame, order: &[usize]) -> Frame {
    let field = frame.idempotent.field();
    let (old, new): (Vec<Var>, Vec<Poly>) =
        (0..).zip(order).map(|(new, &old)| (old as Var, field.var(new))).unzip();
    let renamed = |polys: &[Poly]| polys.iter().map(|poly| poly.at(&old, &new)).collect();
    let places = order.iter().copied().chain(order.len()..frame.coordinates.len());
    Frame {
        coordinates: places.map(|i| frame.coordinates[i].clone()).collect(),
        inverse: renamed(&frame.inverse),
        relations: renamed(&frame.relations),
        idempotent: frame.idempotent.at(&old, &new),
    }
}

/// ε₀ modulo 𝔠, for dₖ = sₖ^`exponents`ₖ.
pub(crate) fn idempotent(base: &Base, frame: &Frame, exponents: &[u32]) -> Result<Poly> {
    let (field, x, m, work) = (base.field, &base.problem.x, exponents.len(), Work::default());
    let whole = Truncated::new(field, frame, m, &work)?;
    let fibre = whole.modulo(0, &vec![1; m]);
    let rank = fibre.basis()?.len() as u32;
    // These vanish at the origin, and one of them is a unit at each other point of the fibre.
    let powers = x[m..].iter().map(|&z| fibre.normal(&field.var(z).pow(rank))).collect::<Result<Vec<_>>>()?;
    if powers.iter().all(Poly::is_zero) {
        return Ok(field.one());
    }
    if base.problem.base_has_parameters() {
        fail!(
            GaveUp,
            "the base has parameters, and the coordinates to expand in vanish at other points of it too"
        );
    }
    let ring = Ring::global(base.session, field, x.clone(), Vec::new());
    let ideal = ring.ideal(&[frame.relations.clone(), field.vars(&x[..m])].concat());
    let scaled = |v: &Poly| Some(v.scale(&field.inverse(&base.at_origin(v).as_scalar()?)?));
    let Some(mut epsilon) = ring.quotient(&ideal, &ring.ideal(&powers))?.iter().find_map(scaled) else {
        fail!(Internal, "the origin is not an isolated point of the fibre of a frame");
    };
    let ring = whole.modulo(0, &exponents.iter().map(|a| 2 * a + 1).collect::<Vec<_>>());
    let plain = Frame { coordinates: field.vars(x), ..frame.clone() };
    let congruence = plain.congruence(&plain.parameters(exponents.iter().copied()));
    loop {
        let square = ring.times(&epsilon, &epsilon)?.remainder(&congruence);
        if square == epsilon {
            return Ok(epsilon);
        }
        epsilon = ring.times(&square, &(field.int(3) - field.int(2) * epsilon))?.remainder(&congruence);
    }
}
