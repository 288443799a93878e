//! What the search needs of the field K: inverses, and a field for each root of a polynomial.

use super::factors::{Presented, Z, degree, guesses};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Column, Echelon, Poly, Row, Var};
use crate::kernel::certificate::rules::branches::extension::{
    Evaluation, Extension, GENERATOR, Ground, below, by_power, raised,
};

/// A root in a field that may be larger than the one it was sought over.
pub(super) struct Root<'a> {
    pub field: Extension<'a>,
    pub value: Poly,
    /// The old generator in the new field, unless the elements keep their form.
    generator: Option<Poly>,
}

impl Root<'_> {
    /// A polynomial over the old field, over the new one.
    pub fn embed(&self, poly: &Poly) -> Result<Poly> {
        let Some(generator) = &self.generator else { return Ok(poly.clone()) };
        Evaluation::new(&self.field, &[GENERATOR], std::slice::from_ref(generator), u32::MAX).of(poly)
    }
}

impl<'a> Ground<'a> {
    /// k′, or k′(`more`).
    pub(super) fn presented(&self, more: &[Var]) -> Presented<'a> {
        let (base, problem) = (self.base, self.base.problem);
        Presented {
            session: base.session,
            field: base.field,
            parameters: [more, &base.residue.independent].concat(),
            algebraic: base.residue.algebraic.iter().copied().filter(|var| problem.u.contains(var)).collect(),
            relations: problem.residue_relations.clone(),
        }
    }

    /// A multiple of `poly` with no denominator.
    pub fn cleared(&self, poly: &Poly) -> Poly {
        self.inverses.borrow().iter().rfold(poly.clone(), |poly, inverse| inverse.clear(&poly))
    }

    fn invert(&self, c: &Poly) -> Result<Poly> {
        let mut coefficients = self.coefficients();
        let inverse = coefficients.invert(c)?;
        self.inverses.borrow_mut().extend(coefficients.inverses);
        self.relations.replace(coefficients.relations);
        Ok(inverse)
    }
}

/// The span over k′ of some polynomials in a and Z.
struct Span<'a> {
    k: &'a Extension<'a>,
    echelon: Echelon,
    size: usize,
}

impl<'a> Span<'a> {
    fn new(k: &'a Extension<'a>) -> Self {
        Self { k, echelon: k.ground.echelon(), size: 0 }
    }

    fn row(&self, poly: &Poly) -> Row {
        let parts = self.k.reduce(poly.clone()).coefficients(|var| var == Z || var == GENERATOR).into_iter();
        let column = |z: u32, a: u32| Column::from(z) * Column::from(self.k.degree) + Column::from(a);
        Row::new(parts.map(|(m, c)| (column(m.exponent(Z), m.exponent(GENERATOR)), c))).tagged(self.size)
    }

    /// Adds `poly`, unless it lies in the span. Returns whether it did.
    fn insert(&mut self, poly: &Poly) -> Result<bool> {
        self.k.ground.base.session.checkpoint()?;
        let is_new = self.echelon.insert(self.row(poly)).is_ok();
        self.size += usize::from(is_new);
        Ok(is_new)
    }

    /// Σ cᵢ·aⁱ, where `poly` is the sum of cᵢ times the i-th member.
    fn express(&self, poly: &Poly) -> Result<Poly> {
        let (ground, field) = (self.k.ground, self.k.field);
        let relation = self.echelon.reduce_lead(self.row(poly));
        let (places, mut tags): (Vec<_>, Vec<_>) = relation.tags(field).unzip();
        ground.coefficients().arithmetic().make_primitive(&mut tags);
        let (None, Some(own)) = (relation.lead(), tags.pop()) else {
            fail!(Internal, "an element of a field of coefficients is not in the span of a basis");
        };
        let factor = -ground.invert(&own)?;
        Ok(ground.reduce(
            field.sum(tags.iter().zip(places).map(|(c, i)| raised(&(c * &factor), GENERATOR, i as u32))),
        ))
    }
}

impl<'a> Extension<'a> {
    /// k′ itself.
    pub(super) fn trivial(ground: &'a Ground<'a>) -> Self {
        Self::new(ground, ground.base.field.var(GENERATOR))
    }

    pub(super) fn invert(&self, c: &Poly) -> Result<Poly> {
        if !c.involves(|var| var == GENERATOR) {
            return self.ground.invert(c);
        }
        let (mut span, mut multiple) = (Span::new(self), c.clone());
        for _ in 0..self.degree {
            if !span.insert(&multiple)? {
                fail!(Singular, "a polynomial that Singular gave as irreducible is not");
            }
            multiple = self.reduce(raised(&multiple, GENERATOR, 1));
        }
        span.express(&self.field.one())
    }

    /// The inverse of a series modulo t^`order`.
    pub(super) fn invert_series(&self, series: &Poly, order: u32) -> Result<Poly> {
        if order <= 1 {
            return self.invert(&series.truncate(below(1)));
        }
        let (half, cut) = (self.invert_series(series, order.div_ceil(2))?, Some(below(order)));
        self.ground.base.session.checkpoint()?;
        let error = self.times(series, &half, cut) - self.field.one();
        Ok(&half - self.times(&half, &error, cut))
    }

    /// A root of each separable irreducible factor of a polynomial in Z.
    pub(super) fn roots(&self, poly: &Poly) -> Result<Vec<Root<'a>>> {
        let mut presented = self.ground.presented(&[]);
        if self.degree > 1 {
            presented.algebraic.push(GENERATOR);
            presented.relations.push(self.ground.cleared(&self.minimal));
        }
        let mut roots = Vec::new();
        for factor in presented.factors(&self.ground.cleared(poly))? {
            let factor = self.reduce(factor);
            let Some((_, lead)) = by_power(&factor, Z).pop_last() else { continue };
            if !factor.derivative(Z).is_zero() {
                roots.push(self.adjoin(&self.times(&factor, &self.invert(&lead)?, None))?);
            }
        }
        Ok(roots)
    }

    /// K\[Z\]/(`monic`), by one generator over k′.
    fn adjoin(&self, monic: &Poly) -> Result<Root<'a>> {
        let (field, top) = (self.field, degree(monic));
        if top == 1 {
            return Ok(Root { field: self.clone(), value: field.var(Z) - monic, generator: None });
        }
        if self.degree == 1 {
            let larger = Self::new(self.ground, monic.at(&[Z], &[field.var(GENERATOR)]));
            return Ok(Root { field: larger, value: field.var(GENERATOR), generator: None });
        }
        let lowered = |mut poly: Poly| {
            while let Some((power, c)) = by_power(&poly, Z).pop_last().filter(|term| term.0 as usize >= top) {
                poly = self.reduce(poly - raised(&(c * monic), Z, power - top as u32));
            }
            poly
        };
        let multipliers = [&[Z, GENERATOR], self.ground.base.problem.u.as_slice()].concat();
        for element in guesses(field, Z, &[GENERATOR], &multipliers) {
            let (mut span, mut power) = (Span::new(self), field.one());
            while span.insert(&power)? {
                power = lowered(self.times(&power, &element, None));
            }
            if span.size == top * self.degree as usize {
                let minimal = raised(&field.one(), GENERATOR, span.size as u32) - span.express(&power)?;
                let (value, generator) = (span.express(&field.var(Z))?, span.express(&field.var(GENERATOR))?);
                return Ok(Root {
                    field: Self::new(self.ground, minimal),
                    value,
                    generator: Some(generator),
                });
            }
        }
        unreachable!("there is no end of guesses")
    }
}
