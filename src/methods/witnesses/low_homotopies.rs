//! The homotopies of one low degree, by linear algebra over k. A grading of F splits the system, as the elimination
//! mixes no weights.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::homotopy::Homotopy;
use crate::effort;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Echelon, Matrix, Monomial, Numbering, Poly, Scalar, Var};
use crate::kernel::certificate::multiples::Multiples;
use crate::methods::common::algebra::Algebra;

/// P and σ with 𝒥σF ≡ P·F modulo I².
#[derive(Clone)]
pub(crate) struct LowHomotopy {
    pub p: Poly,
    sigma: Matrix,
    degree: u64,
}

/// The linear system for one degree of P.
struct System<'a> {
    algebra: &'a Algebra<'a>,
    vars: BTreeSet<Var>,
    /// The greatest degree of 𝒥σF.
    top: u64,
}

impl<'a> System<'a> {
    fn new(algebra: &'a Algebra<'a>, degree: u64) -> Self {
        let vars = algebra.equations.iter().flat_map(Poly::variables).collect();
        Self { algebra, vars, top: degree + algebra.equations.iter().map(Poly::degree).max().unwrap_or(0) }
    }

    /// The monomials whose degree, with `rest` added, is at most `top`.
    fn factors(&self, top: u64, rest: u64) -> impl Iterator<Item = Monomial> {
        (rest..=top).flat_map(move |total| Monomial::of_degree(&self.vars, total - rest))
    }

    /// Each multiple m·F_a·F_b of that degree, as its column of c and m.
    fn squares(&self) -> impl Iterator<Item = (usize, Monomial)> {
        let (equations, l) = (&self.algebra.equations, self.algebra.equations.len());
        let pairs = (0..l).flat_map(|b| (0..=b).map(move |a| (a, b)));
        pairs.flat_map(move |(a, b)| {
            self.factors(self.top, equations[a].degree() + equations[b].degree()).map(move |m| (a * l + b, m))
        })
    }

    fn square(&self, (place, factor): &(usize, Monomial)) -> Poly {
        let (equations, l) = (&self.algebra.equations, self.algebra.equations.len());
        (&equations[place / l] * &equations[place % l]).times_term(factor, &Scalar::ONE)
    }
}

/// Homotopies whose P have at most this degree, and span all such. `None` if the system is too large.
pub(crate) fn of_degree(algebra: &Algebra, degree: u64) -> Result<Option<Vec<LowHomotopy>>> {
    let (base, field, equations, system) =
        (algebra.base, algebra.base.field, &algebra.equations, System::new(algebra, degree));
    let (l, n, jacobian) = (equations.len(), algebra.unknowns.len(), algebra.jacobian(equations));
    let entries = (0..n).cartesian_product(0..l);
    let terms =
        entries.flat_map(|(i, b)| system.factors(degree + 1, equations[b].degree()).map(move |m| (i, b, m)));
    let terms: Vec<_> = terms.take(effort::LOW_UNKNOWNS + 1).collect();
    let squares: Vec<_> = system.squares().take(effort::LOW_UNKNOWNS + 1).collect();
    if terms.len().max(squares.len()) > effort::LOW_UNKNOWNS || l > effort::HOMOTOPY_EQUATIONS {
        return Ok(None);
    }
    let (mut ideal, mut budget) =
        (Multiples::new(base, squares.iter().map(|square| system.square(square))), effort::LOW_ENTRIES);
    let (mut echelon, mut found) = (Echelon::new(field, &[]), Vec::new());
    let monomials: Vec<Monomial> = system.factors(degree, 0).collect();
    for tag in 0..terms.len() + monomials.len() {
        base.session.checkpoint()?;
        let vector: Vec<Poly> = match terms.get(tag) {
            Some((i, b, m)) => jacobian
                .column(*i)
                .iter()
                .map(|entry| entry.times_term(m, &Scalar::ONE) * &equations[*b])
                .collect(),
            None => {
                equations.iter().map(|f| -f.times_term(&monomials[tag - terms.len()], &Scalar::ONE)).collect()
            }
        };
        let row = ideal.row(l, vector);
        let Some(left) = budget.checked_sub(row.entries(field).count()) else { return Ok(None) };
        budget = left;
        let Some(relation) = echelon.insert(row.tagged(tag)).err().filter(|_| tag >= terms.len()) else {
            continue;
        };
        let (mut p, mut sigma) = (field.zero(), Matrix::zero(field, n, l));
        for (tag, c) in relation.tags(field) {
            match terms.get(tag) {
                Some((i, b, m)) => sigma[(*i, *b)] = &sigma[(*i, *b)] + c.times_term(m, &Scalar::ONE),
                None => p = p + c.times_term(&monomials[tag - terms.len()], &Scalar::ONE),
            }
        }
        found.push(LowHomotopy { p, sigma, degree });
    }
    Ok(Some(found))
}

/// The `homotopies` of one degree, each with its c.
pub(crate) fn completed(algebra: &Algebra, homotopies: &[&LowHomotopy]) -> Result<Vec<Homotopy>> {
    let (base, field, equations) = (algebra.base, algebra.base.field, &algebra.equations);
    let (system, l) =
        (System::new(algebra, homotopies.first().map_or(0, |first| first.degree)), equations.len());
    let (squares, jacobian): (Vec<_>, _) = (system.squares().collect(), algebra.jacobian(equations));
    let (mut echelon, mut numbering) = (Echelon::new(field, &[]), Numbering::default());
    let mut row = |poly: Poly, tag| numbering.row(&base.normal_form(poly)).tagged(tag);
    squares
        .iter()
        .enumerate()
        .for_each(|(tag, square)| drop(echelon.insert(row(system.square(square), tag))));
    let mut all = Vec::new();
    for LowHomotopy { p, sigma, .. } in homotopies {
        let mut c = Matrix::zero(field, l, l * l);
        for (a, image) in jacobian.apply(&sigma.apply(equations)).into_iter().enumerate() {
            base.session.checkpoint()?;
            let rest = echelon.reduce_lead(row(image - p * &equations[a], squares.len()));
            let (own, others): (Vec<_>, Vec<_>) = rest.tags(field).partition(|tag| tag.0 == squares.len());
            let scale = own.first().and_then(|own| field.inverse(&own.1.as_scalar()?));
            let Some(scale) = scale.filter(|_| rest.lead().is_none()) else {
                fail!(Internal, "a homotopy that was found by linear algebra is none");
            };
            for (tag, coefficient) in others {
                let (place, m) = &squares[tag];
                c[(a, *place)] = &c[(a, *place)] - coefficient.times_term(m, &scale);
            }
        }
        all.push(Homotopy { p: p.clone(), sigma: sigma.clone(), c });
    }
    Ok(all)
}
