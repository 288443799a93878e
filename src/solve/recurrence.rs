//! Long solutions of one equation F(x, y) over Q, by a linear recurrence.
//!
//! Where ∂F/∂y is not 0 at a solution y, the derivatives of y are rational functions of x and y. Modulo F they lie in
//! a space of finite dimension over Q(x), so y solves a linear differential equation, and its coefficients a
//! recurrence. Each term then costs a few products of a long number by a short one.

use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::{AddMulAssign, DivExact, Gcd, LcmAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Field, Matrix, Monomial, Poly, Scalar, Substitution, Truncation, Var};
use crate::kernel::base::Base;
use crate::kernel::singular::Ring;

/// Below this order Newton's iteration is as quick as finding the recurrence.
const LEAST_ORDER: u32 = 1000;
/// The greatest (degree in y)²·(degree in x + 1) at which the recurrence is quick to find.
const SIZE: u64 = 40;
/// The terms that Newton's iteration supplies beyond those that the recurrence plainly needs.
const MARGIN: usize = 64;
/// The answer is substituted into F modulo the first of these primes that divides no denominator.
const PRIMES: [u32; 3] = [536_870_909, 536_870_879, 536_870_869];

const X: Var = 0;
const Y: Var = 1;

/// Σ c·(i − t)(i − t − 1)…(i − t − k + 1)·aᵢ₋ₜ = 0 for the coefficients a of y, from i = `start` on.
pub(super) struct Recurrence<'a> {
    base: &'a Base<'a>,
    /// For each t, the pairs (k, c).
    steps: Vec<Vec<(usize, Integer)>>,
    pub start: u32,
}

impl<'a> Recurrence<'a> {
    /// The recurrence for a problem over a line, if it has one that is worth using up to `order`.
    pub fn find(base: &'a Base<'a>, order: u32) -> Result<Option<Self>> {
        let ([f], [Y], 0) = (&base.problem.equations[..], &base.problem.y[..], base.field.characteristic())
        else {
            return Ok(None);
        };
        let degree = f.part_degree(&[Y]);
        if order < LEAST_ORDER || !(1..=SIZE).contains(&(degree * degree * (f.part_degree(&[X]) + 1))) {
            return Ok(None);
        }
        let ring = Ring::global(base.session, base.field, vec![X], Vec::new());
        let relations = ring.syzygies(&derivatives(f, degree as u32))?.columns();
        let recurrences = relations.iter().filter_map(|relation| Self::of_relation(base, relation));
        Ok(recurrences.min_by_key(|found| found.steps.len()).filter(|found| 2 * found.start < order))
    }

    /// From the coefficients of 1, y, y′, … in a differential equation.
    fn of_relation(base: &'a Base<'a>, relation: &[Poly]) -> Option<Self> {
        let mut denominator = Natural::ONE;
        let scalars = relation.iter().flat_map(Poly::terms).map(|term| &term.1);
        scalars.filter_map(Scalar::denominator).for_each(|d| denominator.lcm_assign(d));
        // xʲ·y⁽ᵏ⁾ raises each exponent by j − k.
        let mut by_rise = BTreeMap::<i64, Vec<(usize, Integer)>>::new();
        for (k, coefficient) in relation[1..].iter().enumerate() {
            for (power, c) in coefficient.terms() {
                let rise = power.degree() as i64 - k as i64;
                by_rise.entry(rise).or_default().push((k, c.numerator_over(&denominator)));
            }
        }
        let (&least, &most) = (by_rise.first_key_value()?.0, by_rise.last_key_value()?.0);
        let steps: Vec<_> = (least..=most).map(|rise| by_rise.remove(&rise).unwrap_or_default()).collect();
        let start = steps.len() + relation.len() + relation[0].degree() as usize + MARGIN;
        Some(Self { base, steps, start: start as u32 })
    }

    /// The factor of aᵢ₋ₜ.
    fn factor(&self, i: usize, t: usize) -> Integer {
        let term = |(k, c): &(usize, Integer)| (0..*k).fold(c.clone(), |c, j| c * Integer::from(i - t - j));
        self.steps[t].iter().map(term).sum()
    }

    /// The true solution that is `first` modulo x^`start`, modulo x^`order`.
    /// `None` where the recurrence is not shown to hold for it, or leaves a term open.
    pub fn extend(&self, first: &Poly, order: u32) -> Result<Option<Poly>> {
        let (field, f, start) = (self.base.field, &self.base.problem.equations[0], self.start as usize);
        if value_at(&f.derivative(Y), first, self.start).is_zero() {
            return Ok(None);
        }
        let mut terms: Vec<(Monomial, Scalar)> = first.terms().iter().rev().cloned().collect();
        // The latest coefficients, newest first, over one denominator.
        let (mut window, mut denominator) = (vec![Integer::ZERO; self.steps.len() - 1], Natural::ONE);
        terms.iter().filter_map(|term| term.1.denominator()).for_each(|d| denominator.lcm_assign(d));
        for (power, c) in &terms {
            if let Some(place) = window.get_mut(start - 1 - power.degree() as usize) {
                *place = c.numerator_over(&denominator);
            }
        }
        for i in start..order as usize {
            self.base.session.checkpoint()?;
            let (lead, mut sum) = (self.factor(i, 0), Integer::ZERO);
            if lead == 0 {
                return Ok(None);
            }
            (1..).zip(&window).for_each(|(t, earlier)| sum.add_mul_assign(earlier, self.factor(i, t)));
            let size = lead.unsigned_abs_ref();
            let common = (sum.unsigned_abs_ref() % size).gcd(size);
            let scale = size.div_exact(&common);
            if scale != 1u32 {
                denominator *= &scale;
                window.iter_mut().for_each(|earlier| *earlier *= Integer::from(&scale));
            }
            let numerator = sum.div_exact(Integer::from_sign_and_abs(lead < 0, common));
            terms.push((Monomial::power(X, i as u32), field.fraction(&numerator, &denominator)));
            window.insert(0, numerator);
            window.pop();
        }
        let solution = field.collect(terms);
        let images = |p| Some((image(f, p)?, image(&solution, p)?));
        let Some((f, y)) = PRIMES.into_iter().map(Field::new).find_map(images) else { return Ok(None) };
        if !value_at(&f, &y, order).is_zero() {
            fail!(Internal, "the solution from a linear recurrence fails its equation");
        }
        Ok(Some(solution))
    }
}

fn value_at(poly: &Poly, y: &Poly, order: u32) -> Poly {
    Substitution::new(&[Y], [y]).modulo(Truncation::new(1, order)).apply(poly)
}

/// `poly` over a prime field, unless the characteristic divides a denominator.
fn image(poly: &Poly, field: Field) -> Option<Poly> {
    let term =
        |(monomial, c): &(Monomial, Scalar)| Some((monomial.clone(), field.rational(c.to_rational())?));
    Some(field.collect(poly.terms().iter().map(term).collect::<Option<_>>()?))
}

/// The coordinates in 1, y, …, y^(`degree` − 1), modulo `f`, of 1 and of y and its derivatives of order below `degree`.
/// All are multiplied by the same powers of ∂f/∂y and of the leading coefficient of f.
fn derivatives(f: &Poly, degree: u32) -> Matrix {
    let (field, f_x, f_y) = (f.field(), f.derivative(X), f.derivative(Y));
    let f_y_times_derivative = |p: &Poly| p.derivative(X) * &f_y - p.derivative(Y) * &f_x;
    let mut numerators = vec![field.one(), field.var(Y)];
    for k in 1..degree {
        // The last numerator stands over this power of ∂f/∂y.
        let (last, power) = (&numerators[k as usize], field.int(2 * i64::from(k - 1)));
        let next = f_y_times_derivative(last) * &f_y - power * last * f_y_times_derivative(&f_y);
        numerators = numerators.iter().map(|p| p * &f_y * &f_y).chain([next]).collect();
    }
    let coefficient = |p: &Poly, e: u32| {
        p.coefficients(|var| var == Y).remove(&Monomial::power(Y, e)).unwrap_or_else(|| field.zero())
    };
    let top = numerators.iter().map(|p| p.part_degree(&[Y])).max().unwrap_or(0) as u32;
    for e in (degree..=top).rev() {
        let (lead, multiple) = (coefficient(f, degree), f * field.var(Y).pow(e - degree));
        numerators.iter_mut().for_each(|p| *p = &*p * &lead - coefficient(p, e) * &multiple);
    }
    Matrix::from_fn(field, degree as usize, numerators.len(), |i, j| coefficient(&numerators[j], i as u32))
}
