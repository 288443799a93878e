//! The local ring A, and the rings in which Singular is asked about it.

use super::coefficients::groebner;
use super::relations::Relations;
use super::residue::Residue;
use crate::error::Result;
use crate::kernel::algebra::{Divisors, Field, Poly, Staircase, Substitution, Var};
use crate::kernel::problem::{Problem, with_fractions};
use crate::kernel::singular::{Blocks, Ring, Session};

/// The local ring k′\[x\]_(x)/J, or Z\[x\]_(ℓ, x)/J. An element is a polynomial in x and U; denominators are kept
/// apart as units. Over a prime, its rings in Singular would answer for Q, so they refuse every question.
pub(crate) struct Base<'a> {
    pub problem: &'a Problem,
    pub session: &'a Session,
    pub field: Field,
    pub residue: Residue,
    pub ring: Ring<'a>,
    /// m.
    pub dimension: usize,
    /// A local standard basis of J.
    pub standard: Vec<Poly>,
    /// Its leading ideal.
    pub staircase: Staircase,
    /// The same, with leading coefficients 1.
    pub divisors: Divisors,
    /// A Gröbner basis of J + J̄ in k\[x, U\].
    pub(super) groebner: Vec<Poly>,
}

impl<'a> Base<'a> {
    pub fn new(problem: &'a Problem, session: &'a Session) -> Result<Self> {
        let (field, j) = (problem.field, &problem.base_relations);
        let residue = Residue::new(problem, session)?;
        let relations = Relations::new(problem, session, &residue)?;
        relations.require_inverses(problem)?;
        let Relations { standard, staircase, divisors, .. } = relations;
        let all = if problem.base_has_parameters() {
            let vars = [problem.x.clone(), problem.residue_vars()].concat();
            groebner(session, field, &vars, &[j.as_slice(), &residue.basis].concat())?
        } else {
            [groebner(session, field, &problem.x, j)?, residue.basis.clone()].concat()
        };
        let dimension = staircase.dimension().unwrap_or(0);
        let ring = Ring::new(
            session,
            field,
            residue.blocks(problem.x.clone()),
            [j.as_slice(), &residue.basis].concat(),
        )
        .barred_if(problem.prime.is_some());
        Ok(Self {
            problem,
            session,
            field,
            residue,
            ring,
            dimension,
            standard,
            staircase,
            divisors,
            groebner: all,
        })
    }

    fn ring_in(&self, blocks: Blocks, relations: Vec<Poly>) -> Ring<'a> {
        Ring::new(self.session, self.field, blocks, relations).barred_if(self.problem.prime.is_some())
    }

    /// The polynomial ring in `vars` over the base.
    pub(super) fn adjoin(&self, vars: Vec<Var>) -> Ring<'a> {
        let blocks = Blocks { global: vars, ..self.residue.blocks(self.problem.x.clone()) };
        self.ring_in(blocks, self.groebner.clone())
    }

    /// The polynomial ring in `vars` over k′\[x\]/J.
    pub fn adjoin_to_affine(&self, vars: Vec<Var>) -> Ring<'a> {
        let blocks =
            Blocks { global: [vars, self.problem.x.clone()].concat(), ..self.residue.blocks(Vec::new()) };
        self.ring_in(blocks, self.groebner.clone()).reversed()
    }

    /// k′\[x\] modulo `relations`. For an ideal that is homogeneous or holds a power of each x it gives the same
    /// answers as the local ring, with no units and much sooner.
    pub fn affine(&self, relations: Vec<Poly>) -> Ring<'a> {
        let blocks = Blocks { global: self.problem.x.clone(), ..self.residue.blocks(Vec::new()) };
        self.ring_in(blocks, [relations, self.residue.basis.clone()].concat())
    }

    /// k′\[x\]/J.
    pub fn unlocalised(&self) -> Ring<'a> {
        self.affine(self.problem.base_relations.clone())
    }

    /// The graded ring of A.
    pub fn tangent_cone(&self) -> Ring<'a> {
        self.affine(self.standard.iter().map(|g| self.initial_form(g)).collect())
    }

    pub fn show(&self, poly: &Poly) -> String {
        poly.show(&with_fractions(&self.problem.names, &self.problem.inverses))
    }

    /// The polynomials, as an ideal in a message. A long list is cut short.
    pub fn show_ideal(&self, polys: &[Poly]) -> String {
        let text = polys.iter().map(|poly| self.show(poly)).collect::<Vec<_>>().join(", ");
        match text.char_indices().nth(200) {
            Some((end, _)) => format!("({} …)", &text[..end]),
            None if text.is_empty() => "(0)".into(),
            None => format!("({text})"),
        }
    }

    /// Whether the polynomial, in any variables, lies in the ideal that J and J̄ generate.
    pub fn vanishes(&self, poly: &Poly) -> bool {
        poly.clone().remainder(&self.groebner).is_zero()
    }

    /// The normal form modulo J and J̄. Over a prime it is that over Q, and need not be integral.
    pub fn normal_form(&self, poly: Poly) -> Poly {
        poly.remainder(&self.groebner)
    }

    /// The normal form modulo J and J̄, unless that is longer.
    pub fn tidy(&self, poly: Poly) -> Poly {
        if self.groebner.is_empty() {
            return poly;
        }
        let reduced = poly.clone().remainder(&self.groebner);
        if reduced.len() < poly.len() && self.is_integral(&reduced) { reduced } else { poly }
    }

    pub fn tidy_all(&self, polys: impl IntoIterator<Item = Poly>) -> Vec<Poly> {
        polys.into_iter().map(|poly| self.tidy(poly)).collect()
    }

    /// The equation that fails in the least order below `precision`, with that order and its terms there.
    pub fn first_failure(
        &self,
        mut at: Substitution,
        precision: u32,
        coefficients: &[Poly],
    ) -> Option<(usize, u32, Poly)> {
        let failures = self.problem.equations.iter().enumerate().filter_map(|(index, equation)| {
            let value = self.jet_over(&at.apply(equation), precision, coefficients);
            let order = self.order(&value)?;
            Some((index, order, value.truncate(self.cut(order + 1))))
        });
        failures.min_by_key(|failure| failure.1)
    }

    /// Whether A′ is known to be reduced: A is, and no extension of its field of coefficients can change that.
    pub fn is_reduced(&self) -> Result<bool> {
        if self.monomials(1).len() == self.dimension {
            return Ok(true);
        }
        let is_imperfect = self.field.characteristic() > 0 && self.problem.base_has_parameters();
        if is_imperfect || self.problem.prime.is_some() {
            return Ok(false);
        }
        self.contains(&[], &self.unlocalised().radical(&[])?)
    }

    /// Whether `element` is no zero divisor.
    pub fn is_regular(&self, element: &Poly) -> Result<bool> {
        if self.standard.is_empty() || element.as_scalar().is_some() {
            return Ok(!self.vanishes(element));
        }
        let by = self.ring.ideal(std::slice::from_ref(element));
        if self.problem.prime.is_some() {
            return self.contains(&[], self.syzygies(&by)?.entries());
        }
        self.contains(&[], &self.ring.quotient(&self.ring.ideal(&[]), &by)?)
    }

    /// Whether J is generated by a regular sequence, so that every system of parameters is one too.
    pub fn is_complete_intersection(&self) -> bool {
        self.problem.base_relations.len() + self.dimension == self.letters().len()
    }
}
