//! Membership and division for vectors of polynomials over A, coefficient by coefficient.

use super::Base;
use super::sparse::Sparse;
use crate::error::Result;
use crate::kernel::algebra::{Column, Echelon, Matrix, Monomial, Numbering, Poly, Row, Scalar, Var, scratch};
use crate::kernel::singular::{Blocks, Ring};

/// A vector of polynomials over A, as Σ `weights`ⱼ·(column j of `vectors`). The vectors lie over A and are
/// independent over k, so they are few however many coefficients there are. The weights lie over k. Over a prime the
/// weights are integral, which can take further vectors.
pub(crate) struct Taylor {
    pub vectors: Matrix,
    pub weights: Vec<Poly>,
}

impl Base<'_> {
    /// The coefficients of `vector` in its further variables.
    pub fn compressed(&self, vector: &[Poly]) -> Result<Taylor> {
        let (field, height) = (self.field, vector.len());
        let (mut echelon, mut numbering) = (Echelon::new(field, &[]), Numbering::default());
        let (mut kept, mut weights) = (Vec::<Sparse>::new(), Vec::<Vec<Poly>>::new());
        for (monomial, coefficient) in self.taylor(vector) {
            self.session.checkpoint()?;
            let terms =
                coefficient.iter().flat_map(|(i, entry)| entry.terms().iter().map(move |term| (*i, term)));
            let place = |(i, (m, c)): (usize, &(Monomial, Scalar))| {
                // The monomial that was met last leads, as few other rows have it.
                let column = Column::from(u32::MAX) - numbering.column(m);
                (column * height as Column + i as Column, field.constant(c.clone()))
            };
            match echelon.insert(Row::new(terms.map(place)).tagged(kept.len())) {
                Err(relation) if relation.tags(field).all(|tag| self.is_integral(&tag.1)) => {
                    for (j, c) in relation.tags(field).filter(|tag| tag.0 < kept.len()) {
                        weights[j].push(-c.times_term(&monomial, &Scalar::ONE));
                    }
                }
                _ => {
                    kept.push(coefficient);
                    weights.push(vec![field.monomial(monomial)]);
                }
            }
        }
        let weights = weights.into_iter().map(|terms| field.sum(terms)).collect();
        Ok(Taylor { vectors: self.dense(height, &kept), weights })
    }

    /// Whether `element` lies in the radical of `ideal` in k′\[`vars`\], by Rabinowitsch's trick.
    pub fn is_in_radical(&self, vars: &[Var], ideal: &[Poly], element: &Poly) -> Result<bool> {
        let (z, one) = (scratch(3, 1)[0], self.field.one());
        let system = [ideal, &[&one - self.field.var(z) * element]].concat();
        if self.problem.prime.is_some() {
            return Ok(self.residue.field.groebner(&system) == [one]);
        }
        let blocks = Blocks { global: [vars, &[z]].concat(), ..self.residue.blocks(Vec::new()) };
        let ring = Ring::new(self.session, self.field, blocks, self.residue.basis.clone());
        ring.contains(&system, &[one])
    }

    /// Whether `module` holds all columns of `vectors`.
    pub fn spans(&self, module: &Matrix, vectors: &Matrix) -> Result<bool> {
        if let Some(prime) = self.problem.prime {
            return Ok(self.adic_lifts(prime, module, vectors, false)?.iter().all(Option::is_some));
        }
        match module.height() {
            1 => self.contains(module.entries(), vectors.entries()),
            _ => Ok(!self.ring.members(module, vectors)?.contains(&false)),
        }
    }

    /// Generators of 𝔪·`module`: all its columns times the first x, then times the second, and so on.
    pub fn deeper(&self, module: &Matrix) -> Matrix {
        let (x, width) = (self.maximal_ideal(), module.width());
        Matrix::from_fn(self.field, module.height(), x.len() * width, |i, j| {
            &module[(i, j % width)] * &x[j / width]
        })
    }

    /// A unit u of A and quotients with u·`polys` = `divisor`·quotients, if each coefficient is divisible.
    pub fn over(&self, polys: &[Poly], divisor: &Poly) -> Result<Option<(Poly, Vec<Poly>)>> {
        let divisor = std::slice::from_ref(divisor);
        let (quotients, remainders): (Vec<_>, Vec<_>) = polys.iter().map(|poly| poly.divide(divisor)).unzip();
        let are_integral = quotients.iter().flatten().all(|quotient| self.is_integral(quotient));
        if are_integral && remainders.iter().all(|remainder| self.vanishes(remainder)) {
            return Ok(Some((self.field.one(), quotients.concat())));
        }
        let parts: Vec<Taylor> =
            polys.iter().map(|poly| self.compressed(std::slice::from_ref(poly))).collect::<Result<_>>()?;
        let mut distinct: Vec<Poly> = Vec::new();
        for entry in parts.iter().flat_map(|part| part.vectors.entries()) {
            if !distinct.contains(entry) {
                distinct.push(entry.clone());
            }
        }
        if !self.contains(divisor, &distinct)? {
            return Ok(None);
        }
        let lifts = self.express(&self.ring.ideal(divisor), &self.ring.ideal(&distinct))?;
        let (unit, quotients) = self.common_unit(&lifts, 1);
        let quotient = |entry| {
            &quotients.row(0)[distinct.iter().position(|known| known == entry).expect("it is listed")]
        };
        Ok(Some((
            unit,
            parts
                .iter()
                .map(|part| self.field.dot(&part.weights, part.vectors.entries().iter().map(quotient)))
                .collect(),
        )))
    }
}
