//! Submodules of finite colength. Where there are few monomials, linear algebra answers every question about them,
//! with none of the growth of coefficients that Buchberger's algorithm has over Q.

use crate::error::Result;
use crate::kernel::algebra::{Field, Matrix, Poly, Substitution};
use crate::kernel::base::{Base, Span, sparse};

/// Off curves, the dimension over k′ up to which a module of finite colength is handled by linear algebra.
const SPAN_DIMENSION: usize = 2_000;

/// The prime modulo which choices over Q are made.
pub(crate) const RANK_PRIME: u32 = 2_147_483_629;

impl<'a> Span<'a> {
    /// A zero submodule that counts modulo a large prime, where the field allows. It is for choices, not claims.
    pub fn rough(base: &'a Base<'a>, order: u32) -> Self {
        let (residue, has_prime) = (&base.residue, base.problem.prime.is_some());
        if has_prime || base.field.characteristic() != 0 || !residue.algebraic.is_empty() {
            return Self::new(base, order);
        }
        let value = |i: i64| base.field.int(7919 * i * i + 104_729);
        let values: Vec<Poly> = (1..).take(residue.independent.len()).map(value).collect();
        let values = Substitution::new(&residue.independent, &values);
        Self::in_image(base, order, Field::new(RANK_PRIME), values)
    }
}

impl Base<'_> {
    /// Whether `module` modulo 𝔪^`order` is small enough for linear algebra. With transcendental U it is not, as
    /// only Singular cancels fractions in them. Over a prime there is no other way.
    fn has_few_monomials(&self, module: &Matrix, order: u32) -> bool {
        let (height, mut count) = (module.height(), 0);
        if module.entries().iter().any(|entry| entry.involves(|var| self.residue.independent.contains(&var)))
        {
            return false;
        }
        self.dimension < 2
            || self.problem.prime.is_some()
            || (0..order).all(|degree| {
                count += height * self.monomials(degree).len();
                count <= SPAN_DIMENSION
            })
    }

    /// The greatest order at which it is, off curves.
    pub fn linear_reach(&self, module: &Matrix) -> u32 {
        debug_assert!(self.dimension > 1);
        (1..).take_while(|&order| self.has_few_monomials(module, order)).last().unwrap_or(0)
    }

    fn span_of<'s>(&'s self, mut span: Span<'s>, module: &Matrix) -> Result<Span<'s>> {
        let mut columns: Vec<_> = module.columns().iter().map(|column| sparse(column)).collect();
        columns.sort_by_cached_key(|column| column.iter().filter_map(|entry| self.order(&entry.1)).min());
        columns.iter().try_for_each(|column| span.add(0, column).map(drop))?;
        Ok(span)
    }

    /// The least k < `order` with 𝔪^k times the free module in `module`, if one is found.
    pub fn power_in(&self, module: &Matrix, order: u32) -> Result<Option<u32>> {
        let height = module.height();
        if !self.has_few_monomials(module, order) {
            return Ok(self.capped_basis(module, order)?.power().filter(|&power| power < order));
        }
        let Some(guess) = self.span_of(Span::rough(self, order), module)?.power(height) else {
            return Ok(None);
        };
        Ok(self.span_of(Span::new(self, guess + 1), module)?.power(height))
    }

    /// Those of `generators` that generate their ideal 𝔞 minimally, and the least N with 𝔪^N ⊂ 𝔪𝔞. Earlier ones are
    /// preferred. 𝔞 must hold 𝔪^`power`.
    pub fn minimal_generators(&self, generators: &[Poly], power: u32) -> Result<(Vec<Poly>, Option<u32>)> {
        let ideal = self.ring.ideal(generators);
        if self.dimension == 0 || !self.has_few_monomials(&ideal, power + 2) {
            let kept = self.minimal(&ideal)?.entries().to_vec();
            let least = self.leads(&self.times_maximal(&kept))?.power();
            return Ok((kept, least));
        }
        let mut span = self.span_of(Span::new(self, power + 2), &self.deeper(&ideal))?;
        let (least, mut kept) = (span.power(1), Vec::new());
        for generator in generators {
            if !span.add(0, &vec![(0, generator.clone())])?.is_empty() {
                kept.push(generator.clone());
            }
        }
        Ok((kept, least))
    }

    /// Whether `module`, which holds 𝔪^`power` times the free module, holds all columns of `vectors`.
    /// It must be given modulo 𝔪^(`power` + 1).
    pub fn holds(&self, module: &Matrix, power: u32, vectors: &Matrix) -> Result<bool> {
        let vectors = vectors.map(|entry| self.jet(entry, power));
        if vectors.is_zero() {
            return Ok(true);
        }
        if !self.has_few_monomials(module, power) {
            return Ok(!self
                .artinian(power + 1)
                .members(&self.capped(module, power + 1), &vectors)?
                .contains(&false));
        }
        let mut span = self.span_of(Span::new(self, power), module)?;
        Ok(vectors.columns().iter().all(|column| span.contains(&sparse(column))))
    }

    /// For such a module, a Gröbner basis of the polynomial vectors in it, without those that are 0 in A.
    pub fn polynomial_basis(&self, module: &Matrix, power: u32) -> Result<Matrix> {
        let height = module.height();
        let mut columns: Vec<Vec<Poly>> = if self.has_few_monomials(module, power) {
            let relations = self.span_of(Span::new(self, power), module)?.into_basis(height)?;
            self.dense(height, &relations).columns()
        } else {
            let ring = self.unlocalised();
            ring.standard_basis(&self.capped(module, power + 1))?.matrix().columns()
        };
        columns.retain(|column| !column.iter().all(|entry| self.vanishes(entry)));
        Ok(Matrix::from_columns(self.field, height, &columns))
    }
}
