//! Standard bases modulo a power of 𝔪, and short forms of them.

use std::collections::BTreeSet;

use crate::error::Result;
use crate::kernel::algebra::{Matrix, ModuleMonomial, Monomial, Poly, scratch};
use crate::kernel::base::{Base, LocalBasis};
use crate::kernel::singular::Ring;

/// A power of 𝔪 with more monomials than this is replaced by powers of the variables.
const CAP_MONOMIALS: usize = 600;

impl LocalBasis {
    /// The elements without the terms that plainly lie in the submodule. They are still a standard basis.
    pub fn short_elements(&self, base: &Base) -> Vec<Vec<Poly>> {
        let (vars, power) = (base.problem.x_count(), self.power().map_or(u64::MAX, u64::from));
        let mut short: Vec<Vec<Poly>> = self.elements.iter().map(|element| element.0.clone()).collect();
        let mut monomials: Vec<&ModuleMonomial> = Vec::new();
        loop {
            let known = monomials.len();
            for (vector, (_, lead, _)) in short.iter_mut().zip(&self.elements) {
                for (i, entry) in vector.iter_mut().enumerate() {
                    let is_lead =
                        |m: &Monomial| i == lead.component && m.part(|var| var < vars) == *lead.monomial();
                    let is_inside = |m: &Monomial| {
                        m.degree_in_first(vars) >= power
                            || monomials
                                .iter()
                                .any(|place| place.component == i && place.monomial().divides(m))
                    };
                    *entry = entry.filter(|m| is_lead(m) || !is_inside(m));
                }
                let is_multiple = |(i, entry): (usize, &Poly)| {
                    entry.terms().iter().all(|term| i == lead.component && lead.monomial().divides(&term.0))
                };
                // A unit times a monomial is replaced by the monomial.
                if !monomials.contains(&lead) && vector.iter().enumerate().all(is_multiple) {
                    vector[lead.component] = base.field.monomial(lead.monomial().clone());
                    monomials.push(lead);
                }
            }
            if monomials.len() == known {
                break;
            }
        }
        let monic = |(vector, (_, _, c)): (Vec<Poly>, &(_, _, Poly))| match c.as_scalar() {
            Some(c) if vector.iter().map(Poly::len).sum::<usize>() > 1 => {
                let inverse = base.field.inverse(&c).expect("a leading coefficient is not 0");
                vector.iter().map(|entry| entry.scale(&inverse)).collect()
            }
            _ => vector,
        };
        short.into_iter().zip(&self.elements).map(monic).collect()
    }
}

impl Base<'_> {
    /// `module` modulo (x)^`order`, with monomials of that degree times each basis vector: all of them, or only
    /// the powers where there are many. A power of 𝔪 below `order` that the result holds is in `module` too,
    /// by Nakayama's lemma.
    pub fn capped(&self, module: &Matrix, order: u32) -> Matrix {
        let x = &self.problem.x;
        let mut monomials = BTreeSet::from([Monomial::one()]);
        for _ in 0..order {
            let products = monomials.iter().flat_map(|m| x.iter().map(|&x| m.times(&Monomial::power(x, 1))));
            monomials = products.filter(|m| !self.staircase.contains(m)).collect();
            if monomials.len() > CAP_MONOMIALS {
                monomials.clear();
            }
        }
        monomials.extend(x.iter().map(|&x| Monomial::power(x, order)));
        let monomials: Vec<Poly> = monomials.into_iter().map(|m| self.field.monomial(m)).collect();
        let height = module.height();
        let entry =
            |i, j: usize| if i == j % height { monomials[j / height].clone() } else { self.field.zero() };
        module.map(|entry| self.jet(entry, order)).beside(&Matrix::from_fn(
            self.field,
            height,
            height * monomials.len(),
            entry,
        ))
    }

    /// A standard basis of `module` modulo (x)^`order`. It is one of `module` if it shows a lower power of 𝔪.
    pub fn capped_basis(&self, module: &Matrix, order: u32) -> Result<LocalBasis> {
        if module.height() != 1 {
            // Before localisation, no reduction can climb past `order`.
            return self.basis(self.artinian(order).standard_basis(&self.capped(module, order))?.matrix());
        }
        let ideal = module.map(|entry| self.jet(entry, order));
        if ideal.entries().iter().all(|entry| entry.len() <= 1) {
            return self.basis(&ideal);
        }
        let mut blocks = self.residue.blocks(self.problem.x.clone());
        blocks.algebraic.extend(scratch(3, 1));
        let ring = Ring::new(
            self.session,
            self.field,
            blocks,
            [self.standard.clone(), self.residue.basis.clone()].concat(),
        );
        Ok(self.local_basis(ring.truncated_basis(ideal.entries(), order)?.matrix().columns(), 1))
    }

    /// k′\[x\]/(J, the `order`-th power of each x), a quotient of the base.
    pub fn artinian(&self, order: u32) -> Ring<'_> {
        let powers = self.problem.x.iter().map(|&x| self.field.monomial(Monomial::power(x, order)));
        self.affine(self.standard.iter().cloned().chain(powers).collect())
    }
}
