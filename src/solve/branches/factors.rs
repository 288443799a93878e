//! Factors of a polynomial in one variable over a finitely generated field, after Trager.

use std::collections::BTreeSet;

use crate::choices::Choices;
use crate::error::Result;
use crate::kernel::algebra::{Field, Monomial, Poly, Staircase, Var};
use crate::kernel::certificate::rules::branches::count::lead_in;
use crate::kernel::certificate::rules::branches::extension::GENERATOR;
use crate::kernel::singular::{Blocks, Ring, Session};

/// The variable of the polynomials that are factored and solved.
pub(super) const Z: Var = GENERATOR - 1;
/// The variable of their norms.
const NORM: Var = GENERATOR + 1;

/// The field k(`parameters`)\[`algebraic`\]/(`relations`).
pub(super) struct Presented<'a> {
    pub session: &'a Session,
    pub field: Field,
    pub parameters: Vec<Var>,
    pub algebraic: Vec<Var>,
    pub relations: Vec<Poly>,
}

/// Elements `first` + a combination of `others`, of which one in the end is as general as is needed. A finite field
/// has too few linear ones, so there products with the `multipliers` join in.
pub(super) fn guesses(
    field: Field,
    first: Var,
    others: &[Var],
    multipliers: &[Var],
) -> impl Iterator<Item = Poly> + use<> {
    let (mut choices, mut pool, multipliers) =
        (Choices::default(), field.vars(others), field.vars(multipliers));
    (0..).map(move |size| {
        let guess = field.var(first) + choices.combination(field, &pool, size);
        if field.characteristic() != 0 && size > 1 {
            let factor = &multipliers[choices.below(multipliers.len() as u64) as usize];
            let grown = [&guess, &field.var(first)][choices.below(2) as usize] * factor;
            pool.push(grown);
        }
        guess
    })
}

/// The monomials in `vars` outside the leading ideal of `basis`, if they are finitely many; else the dimension.
pub(super) fn staircase(basis: &[Poly], vars: &[Var]) -> std::result::Result<Vec<Monomial>, usize> {
    let leads = basis.iter().filter_map(|g| Some(lead_in(g, vars)?.0)).collect();
    let staircase = Staircase { vars: vars.to_vec(), leads };
    if let Some(dimension @ 1..) = staircase.dimension() {
        return Err(dimension);
    }
    let (mut seen, mut open) = (BTreeSet::new(), vec![Monomial::one()]);
    while let Some(monomial) = open.pop() {
        crate::kernel::algebra::steps::spend(1);
        if !staircase.contains(&monomial) && seen.insert(monomial.clone()) {
            open.extend(vars.iter().map(|&var| monomial.times(&Monomial::power(var, 1))));
        }
    }
    Ok(seen.into_iter().collect())
}

pub(super) fn degree(poly: &Poly) -> usize {
    poly.part_degree(&[Z]) as usize
}

impl<'a> Presented<'a> {
    /// The polynomial ring in `vars` over the field.
    pub fn ring(&self, vars: Vec<Var>) -> Ring<'a> {
        let (parameters, algebraic) = (self.parameters.clone(), self.algebraic.clone());
        let blocks = Blocks { parameters, global: vars, algebraic, ..Blocks::default() };
        Ring::new(self.session, self.field, blocks, self.relations.clone())
    }

    /// The distinct factors that involve one of `vars`, with no regard to the relations.
    pub fn plain_factors(&self, poly: &Poly, vars: &[Var]) -> Result<Vec<Poly>> {
        let ring = Ring::global(self.session, self.field, poly.variables().into_iter().collect(), Vec::new());
        let mut factors = if poly.degree() > 1 { ring.factors(poly)? } else { vec![poly.clone()] };
        factors.retain(|factor| factor.involves(|var| vars.contains(&var)));
        factors.dedup();
        Ok(factors)
    }

    /// The greatest common divisor of two polynomials in Z.
    pub fn gcd(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        let basis = self.ring(vec![Z]).plain_basis(&[a.clone(), b.clone()])?;
        Ok(basis.into_iter().find(|g| degree(g) > 0).unwrap_or(self.field.one()))
    }

    /// The distinct irreducible factors of a polynomial in Z whose leading coefficient is not 0 in the field.
    pub fn factors(&self, poly: &Poly) -> Result<Vec<Poly>> {
        if degree(poly) == 1 {
            return Ok(vec![poly.clone()]);
        }
        if self.algebraic.is_empty() {
            return self.plain_factors(poly, &[Z]);
        }
        let mut vars = [self.algebraic.as_slice(), &[Z]].concat();
        vars.sort_unstable();
        let global = [vars.as_slice(), &[NORM]].concat();
        let blocks = Blocks { parameters: self.parameters.clone(), global, ..Blocks::default() };
        let ring = Ring::new(self.session, self.field, blocks, self.relations.clone());
        let (mut found, mut open) = (Vec::new(), vec![poly.clone()]);
        let mut elements =
            guesses(self.field, Z, &self.algebraic, &[vars.as_slice(), &self.parameters].concat());
        while let (Some(poly), Some(element)) = (open.pop(), elements.next()) {
            let basis = ring.plain_basis(std::slice::from_ref(&poly))?;
            let monomials = staircase(&basis, &vars).unwrap_or_default();
            let norm = ring.eliminant(&basis, (&vars, &monomials), (&element, NORM), &[])?.remove(0);
            for factor in self.plain_factors(&norm, &[NORM])? {
                let part = self.gcd(&poly, &ring.normal_form(&basis, &factor.horner(NORM, &element))?)?;
                // The part is irreducible if the element generates the algebra that it defines.
                let dimension = monomials.len() / degree(&poly) * degree(&part);
                let is_field = degree(&part) == 1 || factor.part_degree(&[NORM]) as usize == dimension;
                if is_field { found.push(part) } else { open.push(part) }
            }
        }
        Ok(found)
    }
}
