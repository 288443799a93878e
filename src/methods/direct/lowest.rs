//! The lowest part of the equations on a class (D8): which linear forms it forces, and which values it allows.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::modular::System;
use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::{Column, Monomial, Numbering, Poly, Row, Var};
use crate::kernel::base::Base;
use crate::kernel::singular::{Blocks, Ring};
use crate::methods::common::task::horizon;

/// The horizon of the equations that are factored.
const FACTORED_EQUATIONS: u32 = 16;
/// The horizon of the variables of equations whose radical is computed.
const RADICAL_VARIABLES: u32 = 6;

/// Equations over k′ for the values T(0).
pub(crate) struct Lowest {
    /// Polynomials of degree at most 1 that vanish wherever the equations do, in reduced echelon form.
    pub forms: Vec<Poly>,
    /// The equations of higher degree that the forms do not account for.
    pub rest: Vec<Poly>,
    /// Whether the equations were shown to have no zero over any field; over a prime ℓ, in F_ℓ.
    pub is_empty: bool,
}

fn degree(base: &Base, poly: &Poly) -> u64 {
    poly.terms().iter().map(|term| term.0.part(|var| base.is_unknown(var)).degree()).max().unwrap_or(0)
}

/// The variables T that occur.
pub(crate) fn variables(base: &Base, polys: &[Poly]) -> Vec<Var> {
    let all: BTreeSet<Var> = polys.iter().flat_map(Poly::variables).collect();
    all.into_iter().filter(|&var| base.is_unknown(var)).collect()
}

/// k′\[`first`, `last`\], ordered so that `first` are eliminated.
fn ring<'a>(base: &Base<'a>, first: Vec<Var>, last: &[Var]) -> Ring<'a> {
    let mut blocks = Blocks { global: first, ..base.residue.blocks(Vec::new()) };
    blocks.algebraic.splice(0..0, last.iter().copied());
    Ring::new(base.session, base.field, blocks, base.residue.basis.clone())
}

/// The distinct factors of `poly` over k that involve a T.
fn factors(base: &Base, poly: &Poly) -> Result<Vec<Poly>> {
    let ring = Ring::global(base.session, base.field, poly.variables().into_iter().collect(), Vec::new());
    let mut factors = ring.factors(poly)?;
    factors.dedup();
    factors.retain(|factor| degree(base, factor) > 0);
    Ok(factors)
}

/// Polynomials of degree at most 1 in the radical of `equations`. Singular proposes them, and each is checked.
fn radical_forms(base: &Base, vars: Vec<Var>, equations: &[Poly]) -> Result<Vec<Poly>> {
    let proposed = match ring(base, vars.clone(), &[]).radical(equations) {
        // Singular has no radical over some imperfect fields.
        Err(error) if error.kind() == ErrorKind::Singular && base.session.checkpoint().is_ok() => Vec::new(),
        outcome => outcome?,
    };
    let mut forms = Vec::new();
    for form in proposed.into_iter().filter(|form| degree(base, form) <= 1) {
        if base.is_in_radical(&vars, equations, &form)? {
            forms.push(form);
        }
    }
    Ok(forms)
}

/// The forms for the values that are tried where no equation bounds them.
fn small_values(base: &Base, var: Var) -> Vec<Poly> {
    let form = |c| base.residue.field.reduce(base.field.var(var) - base.field.int(c));
    [0, 1, -1, 2].map(form).into_iter().unique().collect()
}

impl Lowest {
    /// Linear algebra alone.
    fn of_span(base: &Base, equations: &[Poly]) -> Self {
        // Monomials of degree 2 and more lead, then the variables, then 1.
        const LINEAR: Column = 1 << 40;
        let (field, mut numbering) = (base.field, Numbering::default());
        let mut echelon = base.echelon();
        for equation in equations {
            let entries =
                base.residue.field.reduce(equation.clone()).coefficients(|var| base.is_unknown(var));
            let mut column = |m: &Monomial| match m.powers().as_slice() {
                [] => 2 * LINEAR,
                [(var, 1)] => LINEAR + Column::from(*var),
                _ => numbering.column(m),
            };
            let _ = echelon.insert(Row::new(entries.into_iter().map(|(m, c)| (column(&m), c))));
        }
        let poly = |row: &Row| {
            field.sum(row.entries(field).map(|(column, c)| match column.checked_sub(LINEAR) {
                None => c * field.monomial(numbering.monomial(column).clone()),
                Some(LINEAR) => c,
                Some(var) => c * field.var(var as Var),
            }))
        };
        let (linear, higher): (Vec<&Row>, Vec<&Row>) =
            echelon.rows().into_iter().partition(|row| row.lead() >= Some(LINEAR));
        let mut reduced = base.echelon();
        for row in linear.into_iter().rev() {
            let _ = reduced.insert(reduced.reduce(row.clone()));
        }
        let forms: Vec<Poly> = reduced.rows().into_iter().map(poly).collect();
        let mut rest: Vec<Poly> = higher.into_iter().map(poly).collect();
        for form in &forms {
            let (Some(&var), one) = (variables(base, std::slice::from_ref(form)).first(), field.one()) else {
                continue;
            };
            if form.derivative(var) == one {
                rest.iter_mut()
                    .for_each(|equation| *equation = equation.horner(var, &(field.var(var) - form)));
            }
        }
        rest = rest
            .into_iter()
            .map(|equation| base.residue.field.reduce(equation))
            .filter(|e| !e.is_zero())
            .collect();
        Self { forms, rest, is_empty: reduced.has_lead(2 * LINEAR) }
    }

    /// Forms that are roots of single equations of the rest, or else lie in its radical.
    fn further_forms(&self, base: &Base) -> Result<Vec<Poly>> {
        let mut more: Vec<Poly> = self.rest.iter().filter(|rest| degree(base, rest) <= 1).cloned().collect();
        for equation in self.rest.iter().take(if more.is_empty() {
            horizon(base.session, FACTORED_EQUATIONS) as usize
        } else {
            0
        }) {
            more.extend(
                Some(factors(base, equation)?).filter(|factors| factors.len() == 1).into_iter().flatten(),
            );
        }
        more.retain(|form| degree(base, form) <= 1);
        let vars = variables(base, &self.rest);
        let is_new = self.rest.len() > 1 || !base.residue.algebraic.is_empty();
        if more.is_empty() && is_new && vars.len() <= horizon(base.session, RADICAL_VARIABLES) as usize {
            more = radical_forms(base, vars, &self.rest)?;
        }
        Ok(more)
    }

    /// The forms that linear algebra finds, then those that are roots of single equations, or lie in the radical
    /// of a small system.
    pub fn new(base: &Base, equations: &[Poly]) -> Result<Self> {
        let mut lowest = Self::of_span(base, equations);
        while !lowest.is_empty && !lowest.rest.is_empty() {
            let more = match base.problem.prime {
                Some(prime) => System::new(base, prime, &lowest.rest).forms()?,
                None => lowest.further_forms(base)?,
            };
            let next = Self::of_span(base, &[lowest.forms.as_slice(), &more, &lowest.rest].concat());
            if next.forms.len() == lowest.forms.len() {
                break;
            }
            lowest = next;
        }
        Ok(lowest)
    }

    /// The values of `var` that were found to be possible.
    pub(crate) fn values(&self, base: &Base, var: Var) -> Result<Values> {
        if let Some(prime) = base.problem.prime {
            let known = System::new(base, prime, &self.rest).values(var);
            let are_all = known.is_some() || *prime.number() <= 3u32;
            return Ok(Values {
                forms: known.unwrap_or_else(|| small_values(base, var)),
                are_all,
                irreducible: None,
            });
        }
        let mut others = variables(base, &self.rest);
        others.retain(|&other| other != var);
        let is_own = |poly: &&Poly| variables(base, std::slice::from_ref(poly)) == [var];
        let mut own = self.rest.iter().find(is_own).cloned();
        if self.rest.len() > 1 && others.len() < horizon(base.session, RADICAL_VARIABLES) as usize {
            let ring = ring(base, others, &[var]);
            own = ring.standard_basis(&ring.ideal(&self.rest))?.elements().iter().find(is_own).cloned();
        }
        let Some(own) = own else {
            return Ok(Values { forms: small_values(base, var), are_all: false, irreducible: None });
        };
        let (mut all, mut is_checked) = (Vec::new(), true);
        for factor in factors(base, &own)? {
            if degree(base, &factor) == 1 || base.residue.algebraic.is_empty() {
                all.push(factor);
                continue;
            }
            // It may split over k′. Those components are not checked, so they are not claimed to be all.
            is_checked = false;
            for component in ring(base, vec![var], &[]).components(&[factor])? {
                all.extend(component.iter().filter(is_own).min_by_key(|g| degree(base, g)).cloned());
            }
        }
        let (mut forms, higher): (Vec<Poly>, Vec<Poly>) = all.into_iter().partition(|f| degree(base, f) == 1);
        for form in &mut forms {
            if let Some(inverse) = base.residue.field.inverse(&form.derivative(var)) {
                *form = (&*form * inverse).remainder(&base.residue.basis);
            }
        }
        // Short values first, and of those the positive ones.
        let is_negative =
            |form: &Poly| form.terms().last().is_some_and(|term| !base.field.split_sign(&term.1).0);
        forms.sort_by_key(|form| (form.len(), is_negative(form)));
        let are_all = higher.is_empty() && is_checked;
        Ok(Values { forms, are_all, irreducible: higher.into_iter().next() })
    }
}

/// Values of one variable.
pub(crate) struct Values {
    /// For each value in k′, the form that vanishes there.
    pub forms: Vec<Poly>,
    /// Whether it has no others over any field; over a prime ℓ, in F_ℓ.
    pub are_all: bool,
    /// The equation of further values, which k′ does not hold.
    pub irreducible: Option<Poly>,
}
