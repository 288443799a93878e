//! Computation in the base over the residue field, k′\[x\]_(x)/J, and in polynomial rings over it.

mod ideals;
mod polynomials;
mod primary;
mod residue;

use crate::algebra::{Divisors, Field, Matrix, Poly, Staircase, Substitution, Var, leading};
use crate::error::Result;
use crate::problem::{Problem, with_fractions};
use crate::singular::{Blocks, Lift, Ring, Session};

pub(crate) use polynomials::Polynomials;
pub(crate) use primary::{Effort, Primary, Verdict};
pub(crate) use residue::{Residue, groebner, pivots};

/// The local ring k′\[x\]_(x)/J. An element is a polynomial in x and U; denominators are kept apart as units.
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
    groebner: Vec<Poly>,
}

impl<'a> Base<'a> {
    pub fn new(problem: &'a Problem, session: &'a Session) -> Result<Self> {
        let (field, j) = (problem.field, &problem.base_relations);
        let residue = Residue::new(problem, session)?;
        let mut all = groebner(session, field, &problem.x, j)?;
        all.extend(residue.basis.iter().cloned());
        let plain =
            Ring::new(session, field, Blocks { local: problem.x.clone(), ..Blocks::default() }, j.clone());
        let standard = plain.standard_basis(&plain.ideal(&[]))?.elements().to_vec();
        let (mut divisors, mut leads) = (Divisors::default(), Vec::new());
        for g in &standard {
            let (place, c) = leading(std::slice::from_ref(g), problem.x_count()).expect("the basis has no 0");
            let inverse = c.as_scalar().and_then(|c| field.inverse(&c)).expect("J is defined over k");
            divisors.push(&[g.scale(&inverse)], problem.x_count());
            leads.push(place.monomial().clone());
        }
        let staircase = Staircase { vars: problem.x.clone(), leads };
        let dimension = staircase.dimension().unwrap_or(0);
        let ring = Ring::new(
            session,
            field,
            residue.blocks(problem.x.clone()),
            [j.as_slice(), &residue.basis].concat(),
        );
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

    /// The base with further variables: polynomial ones, and ones at whose origin it is localised as well.
    pub fn adjoin(&self, global: Vec<Var>, local: Vec<Var>) -> Ring<'a> {
        let blocks = Blocks { global, ..self.residue.blocks([self.problem.x.clone(), local].concat()) };
        Ring::new(
            self.session,
            self.field,
            blocks,
            [self.problem.base_relations.as_slice(), &self.residue.basis].concat(),
        )
    }

    /// k′\[x\] modulo `relations`. For an ideal that is homogeneous or holds a power of each x it gives the same
    /// answers as the local ring, with no units and much sooner.
    pub fn affine(&self, relations: Vec<Poly>) -> Ring<'a> {
        let blocks = Blocks { global: self.problem.x.clone(), ..self.residue.blocks(Vec::new()) };
        Ring::new(self.session, self.field, blocks, [relations, self.residue.basis.clone()].concat())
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

    /// The normal form modulo J and J̄, unless that is longer.
    pub fn tidy(&self, poly: Poly) -> Poly {
        if self.groebner.is_empty() {
            return poly;
        }
        let reduced = poly.clone().remainder(&self.groebner);
        if reduced.len() < poly.len() { reduced } else { poly }
    }

    pub fn tidy_all(&self, polys: impl IntoIterator<Item = Poly>) -> Vec<Poly> {
        polys.into_iter().map(|poly| self.tidy(poly)).collect()
    }

    /// The value at x = 0, in normal form.
    pub fn at_origin(&self, poly: &Poly) -> Poly {
        poly.at_zero(|var| var < self.problem.x_count()).remainder(&self.residue.basis)
    }

    /// The rows and columns of a largest submatrix that is invertible at x = 0.
    pub fn pivots(&self, matrix: &Matrix) -> (Vec<usize>, Vec<usize>) {
        residue::pivots(matrix, |entry| self.at_origin(&entry))
    }

    /// The normal form modulo (x)^`order`. Its terms of least degree give the 𝔪-adic order.
    pub fn jet(&self, poly: &Poly, order: u32) -> Poly {
        self.jet_over(poly, order, &self.residue.basis)
    }

    /// The same, where `coefficients` is a Gröbner basis of the relations among the coefficients.
    pub fn jet_over(&self, poly: &Poly, order: u32, coefficients: &[Poly]) -> Poly {
        let (cut, reduce) = (self.problem.cut(order), |c: Poly| c.remainder(coefficients));
        let poly = poly.truncate(cut);
        if self.divisors.reach(&poly) {
            self.divisors.divide(&[poly], cut, reduce).1.remove(0)
        } else {
            reduce(poly)
        }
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
            Some((index, order, value.truncate(self.problem.cut(order + 1))))
        });
        failures.min_by_key(|failure| failure.1)
    }

    /// The least degree in x of a term.
    pub fn order(&self, poly: &Poly) -> Option<u32> {
        poly.order_in_first(self.problem.x_count()).map(|order| order.min(u32::MAX.into()) as u32)
    }

    /// Writes each column of `targets`, which must lie in `module`, in terms of its columns.
    pub fn lift(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<Lift>> {
        let quick = |target: &Poly| self.divide_exactly(module.entries(), target);
        let mut lifts: Vec<Option<Lift>> = match module.height() {
            1 => targets.entries().iter().map(quick).collect(),
            _ => vec![None; targets.width()],
        };
        let open: Vec<usize> = (0..lifts.len()).filter(|&j| lifts[j].is_none()).collect();
        for (j, lift) in open.iter().zip(self.ring.lift(module, &targets.select_columns(&open))?) {
            lifts[*j] =
                Some(Lift { unit: self.tidy(lift.unit), coefficients: self.tidy_all(lift.coefficients) });
        }
        Ok(lifts.into_iter().flatten().collect())
    }

    /// Plain division, which settles most memberships in ideals with short generators, and needs no unit.
    fn divide_exactly(&self, generators: &[Poly], target: &Poly) -> Option<Lift> {
        let reduced = generators.iter().map(|g| g.clone().remainder(&self.groebner));
        let (mut quotients, remainder) =
            target.divide(&self.groebner.iter().cloned().chain(reduced).collect::<Vec<_>>());
        let coefficients = quotients.split_off(self.groebner.len());
        remainder.is_zero().then(|| Lift { unit: self.field.one(), coefficients })
    }

    /// One unit u and a matrix T with u·`targets` = `module`·T.
    pub fn divide(&self, module: &Matrix, targets: &Matrix) -> Result<(Poly, Matrix)> {
        Ok(self.common_unit(&self.lift(module, targets)?, module.width()))
    }

    /// Brings lifts with `height` coefficients each to one unit.
    pub fn common_unit(&self, lifts: &[Lift], height: usize) -> (Poly, Matrix) {
        let mut unit = self.field.one();
        for lift in lifts {
            if !unit.clone().remainder(std::slice::from_ref(&lift.unit)).is_zero() {
                let swallowed = lift.unit.clone().remainder(std::slice::from_ref(&unit)).is_zero();
                unit = if swallowed { lift.unit.clone() } else { unit * &lift.unit };
            }
        }
        let rest: Vec<Poly> =
            lifts.iter().map(|lift| unit.divide(std::slice::from_ref(&lift.unit)).0.remove(0)).collect();
        let matrix = Matrix::from_fn(self.field, height, lifts.len(), |i, j| {
            self.tidy(&lifts[j].coefficients[i] * &rest[j])
        });
        (self.tidy(unit), matrix)
    }

    /// For each element, whether it lies in the ideal.
    pub fn members(&self, ideal: &[Poly], elements: &[Poly]) -> Result<Vec<bool>> {
        let mut members: Vec<bool> =
            elements.iter().map(|e| self.divide_exactly(ideal, e).is_some()).collect();
        let open: Vec<usize> = (0..members.len()).filter(|&j| !members[j]).collect();
        let answers =
            self.ring.members(&self.ring.ideal(ideal), &self.ring.ideal(elements).select_columns(&open))?;
        open.into_iter().zip(answers).for_each(|(j, member)| members[j] = member);
        Ok(members)
    }

    pub fn contains(&self, ideal: &[Poly], elements: &[Poly]) -> Result<bool> {
        Ok(self.members(ideal, elements)?.into_iter().all(|member| member))
    }

    /// Whether `element` is no zero divisor.
    pub fn is_regular(&self, element: &Poly) -> Result<bool> {
        if self.standard.is_empty() || element.as_scalar().is_some() {
            return Ok(!self.vanishes(element));
        }
        self.contains(
            &[],
            &self.ring.quotient(&self.ring.ideal(&[]), &self.ring.ideal(std::slice::from_ref(element)))?,
        )
    }

    /// Whether J is generated by a regular sequence, so that every system of parameters is one too.
    pub fn is_complete_intersection(&self) -> bool {
        self.problem.base_relations.len() + self.dimension == self.problem.x.len()
    }
}
