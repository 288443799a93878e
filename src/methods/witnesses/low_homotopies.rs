//! The homotopies whose σ has a low degree, by linear algebra over k. They are far shorter than those that a standard
//! basis gives. A grading of F splits the system, as the elimination mixes no weights.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::homotopy::Homotopy;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Echelon, Matrix, Monomial, Numbering, Poly, Scalar, Var, steps};
use crate::kernel::certificate::multiples::Multiples;
use crate::methods::common::algebra::Algebra;
use crate::methods::recursion::start::length;

/// P and σ with 𝒥σF ≡ P·F modulo I².
#[derive(Clone)]
pub(crate) struct LowHomotopy {
    pub p: Poly,
    sigma: Matrix,
    degree: u64,
}

/// The linear system for one degree of σ.
struct System<'a> {
    algebra: &'a Algebra<'a>,
    vars: BTreeSet<Var>,
    degree: u64,
}

impl<'a> System<'a> {
    fn new(algebra: &'a Algebra<'a>, degree: u64) -> Self {
        Self { algebra, vars: algebra.equations.iter().flat_map(Poly::variables).collect(), degree }
    }

    /// The monomials up to this degree, the lower degrees first.
    fn monomials(&self, degree: u64) -> impl Iterator<Item = Monomial> {
        (0..=degree).flat_map(|degree| Monomial::of_degree(&self.vars, degree))
    }

    /// Each multiple m·F_a·F_b that may occur, with its column of c and m. For homogeneous F, c has one degree less than σ.
    fn squares(&self) -> impl Iterator<Item = (usize, Monomial, Poly)> {
        let (equations, l) = (&self.algebra.equations, self.algebra.equations.len());
        (0..l).flat_map(|b| (0..=b).map(move |a| (a, b))).flat_map(move |(a, b)| {
            let square = &equations[a] * &equations[b];
            self.monomials(self.degree.saturating_sub(1)).map(move |m| {
                let multiple = square.times_term(&m, &Scalar::ONE);
                (a * l + b, m, multiple)
            })
        })
    }
}

/// Homotopies whose σ has at most this degree, the shortest first. No P lies in I.
///
/// The unknowns are the terms of σ and then those of P. One that depends on the earlier ones gives a homotopy, and its
/// multiples are left out, as they would give little but the multiples of that homotopy.
pub(crate) fn of_degree(algebra: &Algebra, degree: u64) -> Result<Vec<LowHomotopy>> {
    let (base, field, equations) = (algebra.base, algebra.base.field, &algebra.equations);
    let (l, n, system) = (equations.len(), algebra.unknowns.len(), System::new(algebra, degree));
    let mut squares = Multiples::new(base, system.squares().map(|square| square.2));
    let gradients = algebra.jacobian(equations).columns();

    // The places are the entries (i, b) of σ, and `None` for P.
    let entries = || (0..n).cartesian_product(0..l).map(Some);
    let lowest = equations.iter().map(Poly::degree).min().unwrap_or(0);
    let of_sigma = system.monomials(degree).flat_map(|m| entries().map(move |place| (place, m.clone())));
    let of_p = system.monomials(degree + lowest.max(2) - 1).map(|m| (None, m));
    let (mut echelon, mut terms, mut found) = (Echelon::new(field, &[]), Vec::new(), Vec::new());
    let mut dependent = vec![Vec::<Monomial>::new(); n * l + 1];
    for (place, monomial) in of_sigma.chain(of_p) {
        let known = &mut dependent[place.map_or(n * l, |(i, b)| i * l + b)];
        // In high degrees nearly all the work is to list monomials that are then passed over.
        steps::spend((l + known.len()) as u64 + degree * degree / 2);
        if known.iter().any(|lower| lower.divides(&monomial)) {
            continue;
        }
        base.session.checkpoint()?;
        let times = |poly: &Poly| poly.times_term(&monomial, &Scalar::ONE);
        let row = match place {
            Some((i, b)) => squares.row(l, gradients[i].iter().map(|entry| times(entry) * &equations[b])),
            None => squares.row(l, equations.iter().map(|f| -times(f))),
        };
        terms.push((place, monomial.clone()));
        let Err(relation) = echelon.insert(row.tagged(terms.len() - 1)) else { continue };
        known.push(monomial);
        if place.is_none() {
            let (mut p, mut sigma) = (field.zero(), Matrix::zero(field, n, l));
            for (tag, c) in relation.tags(field) {
                let sum = terms[tag].0.map_or(&mut p, |entry| &mut sigma[entry]);
                *sum = &*sum + c.times_term(&terms[tag].1, &Scalar::ONE);
            }
            found.push(LowHomotopy { p, sigma, degree });
        }
    }
    let ring = &algebra.polynomials.global;
    let witnesses: Vec<Poly> = found.iter().map(|homotopy| homotopy.p.clone()).collect();
    let mut is_inside = ring.members(&ring.ideal(equations), &ring.ideal(&witnesses))?.into_iter();
    found.retain(|_| is_inside.next() == Some(false));
    found.sort_by_cached_key(|homotopy| homotopy.p.len() + length(homotopy.sigma.entries()));
    Ok(found)
}

/// The `homotopies` of one degree, each with its c.
pub(crate) fn completed(algebra: &Algebra, homotopies: &[&LowHomotopy]) -> Result<Vec<Homotopy>> {
    let (base, field, equations) = (algebra.base, algebra.base.field, &algebra.equations);
    let system = System::new(algebra, homotopies.first().map_or(0, |first| first.degree));
    let (l, jacobian) = (equations.len(), algebra.jacobian(equations));
    let (mut echelon, mut numbering, mut squares) =
        (Echelon::new(field, &[]), Numbering::default(), Vec::new());
    let mut row = |poly: Poly, tag| numbering.row(&base.normal_form(poly)).tagged(tag);
    for (place, monomial, square) in system.squares() {
        let _ = echelon.insert(row(square, squares.len()));
        squares.push((place, monomial));
    }
    let mut all = Vec::new();
    for LowHomotopy { p, sigma, .. } in homotopies {
        let mut c = Homotopy::blank_c(field, l);
        for (a, image) in jacobian.apply(&sigma.apply(equations)).into_iter().enumerate() {
            base.session.checkpoint()?;
            let rest = echelon.reduce_lead(row(image - p * &equations[a], squares.len()));
            if rest.lead().is_some() {
                fail!(Internal, "a homotopy that was found by linear algebra is none");
            }
            // All pivots are numbers, so the row itself keeps the coefficient 1.
            for (tag, coefficient) in rest.tags(field).filter(|tag| tag.0 < squares.len()) {
                let (place, monomial) = &squares[tag];
                c[(a, *place)] = &c[(a, *place)] - coefficient.times_term(monomial, &Scalar::ONE);
            }
        }
        all.push(Homotopy { p: p.clone(), sigma: sigma.clone(), c });
    }
    Ok(all)
}
