//! Arithmetic in K = k′\[a\]/(m), and in series over it. Nothing here needs m to be irreducible.

use std::cell::RefCell;
use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::LcmAssign;
use malachite_base::num::basic::traits::One;
use malachite_nz::natural::Natural;
use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::kernel::algebra::{Echelon, Field, Matrix, Monomial, Poly, Row, Truncation, Var};
use crate::kernel::base::{Base, Coefficients};
use crate::kernel::problem::Inverse;

/// The variable of every series. It has the number of x, which it replaces.
pub(crate) const T: Var = 0;
/// The generator a. It comes after all named variables.
pub(crate) const GENERATOR: Var = 1 << 29;

/// (t)^`order`.
pub(crate) fn below(order: u32) -> Truncation {
    Truncation::new(1, order)
}

/// The field k′, as a domain that a search may enlarge by inverses.
pub(crate) struct Ground<'a> {
    pub base: &'a Base<'a>,
    /// A Gröbner basis of the relations of U and the inverses.
    pub relations: RefCell<Vec<Poly>>,
    /// Those of the problem, and then the new ones.
    pub inverses: RefCell<Vec<Inverse>>,
}

impl<'a> Ground<'a> {
    pub fn new(base: &'a Base<'a>) -> Self {
        Self {
            base,
            relations: base.residue.basis.clone().into(),
            inverses: base.problem.inverses.clone().into(),
        }
    }

    /// The normal form of a polynomial over k′.
    pub fn reduce(&self, poly: Poly) -> Poly {
        poly.remainder(&self.relations.borrow())
    }

    /// No rows yet, over k′.
    pub fn echelon(&self) -> Echelon {
        Echelon::new(self.base.field, &self.relations.borrow())
    }

    pub fn coefficients(&self) -> Coefficients<'a> {
        let (base, inverses) = (self.base, self.inverses.borrow());
        let vars = base.problem.u.iter().copied().chain(inverses.iter().map(|inverse| inverse.var)).collect();
        let next = (base.problem.declared().len() + inverses.len()) as Var;
        Coefficients::new(base.session, base.field, vars, self.relations.borrow().clone(), next)
            .knowing(&inverses)
    }
}

/// K. An element is in normal form when its degree in a is below that of m.
#[derive(Clone)]
pub(crate) struct Extension<'a> {
    pub ground: &'a Ground<'a>,
    pub field: Field,
    /// m, which is monic in a. It is a itself for K = k′.
    pub minimal: Poly,
    pub degree: u32,
}

impl<'a> Extension<'a> {
    pub fn new(ground: &'a Ground<'a>, minimal: Poly) -> Self {
        let degree = minimal.part_degree(&[GENERATOR]) as u32;
        Self { ground, field: minimal.field(), minimal, degree }
    }

    /// The normal form of a polynomial over K.
    pub fn reduce(&self, poly: Poly) -> Poly {
        if poly.terms().iter().all(|term| term.0.exponent(GENERATOR) < self.degree) {
            return self.ground.reduce(poly);
        }
        let (mut parts, mut lower) = (by_power(&poly, GENERATOR), by_power(&self.minimal, GENERATOR));
        lower.pop_last();
        while let Some(top) = parts.last_entry().filter(|top| *top.key() >= self.degree) {
            let (power, part) = top.remove_entry();
            let part = self.ground.reduce(part);
            for (low, c) in &lower {
                let sum = parts.entry(power - self.degree + low).or_insert(self.field.zero());
                *sum = &*sum - &part * c;
            }
        }
        self.ground.reduce(self.field.sum(parts.iter().map(|(&k, part)| raised(part, GENERATOR, k))))
    }

    /// The product, modulo `cut` if there is one.
    pub fn times(&self, a: &Poly, b: &Poly, cut: Option<Truncation>) -> Poly {
        if self.degree == 1 {
            return self.reduce(a.times(b, cut));
        }
        // With the denominators set aside, the division by m adds integers and takes no gcd.
        let [(a, left), (b, right)] =
            [a, b].map(|factor| cut.map_or_else(|| integral(factor), |cut| integral(&factor.truncate(cut))));
        let product = self.reduce(a.times(&b, cut));
        match left * right {
            one if one == 1u32 => product,
            denominator => product.scale(&self.field.fraction(&1.into(), &denominator)),
        }
    }

    pub fn power(&self, c: &Poly, exponent: u32) -> Poly {
        let mut power = self.field.one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power, None);
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, c, None);
            }
        }
        power
    }

    /// `poly` with `c`·t for t.
    pub fn rescaled(&self, poly: &Poly, c: &Poly) -> Result<Poly> {
        if c.is_one() {
            return Ok(poly.clone());
        }
        let (mut power, mut reached, mut parts) = (self.field.one(), 0, Vec::new());
        for (k, part) in by_power(poly, T) {
            self.ground.base.session.checkpoint()?;
            (power, reached) = (self.times(&power, &self.power(c, k - reached), None), k);
            parts.push(raised(&self.times(&part, &power, None), T, k));
        }
        Ok(self.field.sum(parts))
    }

    /// The coordinates over k′ of c, c·a, c·a², …: the columns of the multiplication by `c`.
    pub fn multiples(&self, c: &Poly) -> Vec<BTreeMap<u32, Poly>> {
        let next = |c: &Poly| Some(self.reduce(raised(c, GENERATOR, 1)));
        let multiples = std::iter::successors(Some(self.reduce(c.clone())), next);
        multiples.take(self.degree as usize).map(|c| by_power(&c, GENERATOR)).collect()
    }

    /// If `c` is a unit, an invertible matrix over k′ that shows it.
    pub fn unit(&self, c: &Poly) -> Option<Matrix> {
        let c = self.reduce(c.clone());
        if !c.involves(|var| var == GENERATOR) {
            return (!c.is_zero()).then(|| Matrix::scalar(&c, 1));
        }
        let (columns, mut echelon) = (self.multiples(&c), self.ground.echelon());
        for column in &columns {
            echelon.insert(Row::new(column.iter().map(|(&k, c)| (k.into(), c.clone())))).ok()?;
        }
        let entry = |i, j: usize| columns[j].get(&(i as u32)).cloned().unwrap_or(self.field.zero());
        Some(Matrix::from_fn(self.field, columns.len(), columns.len(), entry))
    }
}

/// The coefficient of each power of `var` that occurs.
pub(crate) fn by_power(poly: &Poly, var: Var) -> BTreeMap<u32, Poly> {
    poly.coefficients(|other| other == var).into_iter().map(|(power, c)| (power.exponent(var), c)).collect()
}

/// `poly`·`var`^`exponent`.
pub(crate) fn raised(poly: &Poly, var: Var, exponent: u32) -> Poly {
    poly * poly.field().monomial(Monomial::power(var, exponent))
}

/// A multiple with integer coefficients, and the factor.
pub(crate) fn integral(poly: &Poly) -> (Poly, Natural) {
    let (field, mut common) = (poly.field(), Natural::ONE);
    poly.terms().iter().filter_map(|term| term.1.denominator()).for_each(|d| common.lcm_assign(d));
    if common == 1u32 {
        return (poly.clone(), common);
    }
    let terms = poly.terms().iter().map(|(m, c)| (m.clone(), field.integer(c.numerator_over(&common))));
    (field.collect(terms.collect()), common)
}

/// Series over K as the values of some variables, modulo a power of t. It remembers the monomials it has met.
pub(crate) struct Evaluation<'a> {
    extension: &'a Extension<'a>,
    vars: &'a [Var],
    cut: Truncation,
    images: FxHashMap<Monomial, Poly>,
}

impl<'a> Evaluation<'a> {
    pub fn new(extension: &'a Extension<'a>, vars: &'a [Var], values: &[Poly], order: u32) -> Self {
        let cut = below(order);
        let powers =
            vars.iter().zip(values).map(|(&var, value)| (Monomial::power(var, 1), value.truncate(cut)));
        Self {
            extension,
            vars,
            cut,
            images: powers.chain([(Monomial::one(), extension.field.one())]).collect(),
        }
    }

    /// The same modulo a lower power of t.
    pub fn coarser(mut self, order: u32) -> Self {
        self.cut = below(order);
        self.images.values_mut().for_each(|image| *image = image.truncate(self.cut));
        self
    }

    pub fn of(&mut self, poly: &Poly) -> Result<Poly> {
        let mut parts = Vec::new();
        for (monomial, c) in poly.truncate(self.cut).coefficients(|var| self.vars.contains(&var)) {
            self.meet(&monomial)?;
            parts.push(self.extension.times(&c, &self.images[&monomial], Some(self.cut)));
        }
        Ok(self.extension.field.sum(parts))
    }

    /// The Jacobian matrix of `polys` at the values.
    pub fn jacobian(&mut self, polys: &[Poly]) -> Result<Vec<Vec<Poly>>> {
        let vars = self.vars;
        polys.iter().map(|poly| vars.iter().map(|&var| self.of(&poly.derivative(var))).collect()).collect()
    }

    fn meet(&mut self, monomial: &Monomial) -> Result<()> {
        if !self.images.contains_key(monomial) {
            let (a, b) = monomial.split();
            self.meet(&a)?;
            self.meet(&b)?;
            self.extension.ground.base.session.checkpoint()?;
            let image = self.extension.times(&self.images[&a], &self.images[&b], Some(self.cut));
            self.images.insert(monomial.clone(), image);
        }
        Ok(())
    }
}
