//! Standard bases and minimal generators in the base.

use std::collections::BTreeSet;

use super::Base;
use crate::effort;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, ModuleMonomial, Monomial, Poly, Staircase, Var, leading, scratch};
use crate::kernel::singular::Ring;

/// A standard basis over k′ of a submodule of a free module over the base, by increasing order.
pub(crate) struct LocalBasis {
    /// The elements whose leading place does not come from J, with that place and its coefficient.
    pub elements: Vec<(Vec<Poly>, ModuleMonomial, Poly)>,
    /// For each component, the leading ideal, that of J included.
    pub staircases: Vec<Staircase>,
}

impl LocalBasis {
    /// The least k with 𝔪^k·(the free module) inside the submodule, if there is one.
    pub fn power(&self) -> Option<u32> {
        self.staircases.iter().try_fold(0, |most, staircase| Some(most.max(staircase.power()?)))
    }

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

/// Keeps of a standard basis over k(independent U) what one over k′ needs beyond `staircases`.
/// `residue` is a Gröbner basis of J̄.
pub(super) fn minimal_basis(
    columns: Vec<Vec<Poly>>,
    mut staircases: Vec<Staircase>,
    residue: &[Poly],
    x_count: Var,
) -> LocalBasis {
    let mut all: Vec<_> = columns
        .into_iter()
        .filter_map(|column| {
            let column: Vec<Poly> = column.into_iter().map(|entry| entry.remainder(residue)).collect();
            let (place, c) = leading(&column, x_count)?;
            Some((column, place, c))
        })
        .collect();
    all.sort_by_key(|(column, place, c)| {
        (place.clone(), c.degree(), column.iter().map(Poly::len).sum::<usize>())
    });
    all.retain(|(_, place, _)| {
        let staircase = &mut staircases[place.component];
        let new = !staircase.contains(place.monomial());
        staircase.leads.extend(new.then(|| place.monomial().clone()));
        new
    });
    LocalBasis { elements: all, staircases }
}

impl Base<'_> {
    pub fn basis(&self, module: &Matrix) -> Result<LocalBasis> {
        let monomial = module.columns().iter().all(|column| column.iter().map(Poly::len).sum::<usize>() <= 1)
            && self.standard.iter().all(|g| g.len() == 1);
        let columns =
            if monomial { module.columns() } else { self.ring.standard_basis(module)?.matrix().columns() };
        Ok(self.local_basis(columns, module.height()))
    }

    /// As [`Self::basis`], for a caller that checks what it derives: see `Ring::proposed_basis`.
    pub fn proposed_basis(&self, module: &Matrix) -> Result<LocalBasis> {
        if self.standard.is_empty() {
            return self.basis(module);
        }
        Ok(self.local_basis(self.ring.proposed_basis(module)?.columns(), module.height()))
    }

    fn local_basis(&self, columns: Vec<Vec<Poly>>, height: usize) -> LocalBasis {
        let staircases = vec![self.staircase.clone(); height];
        minimal_basis(columns, staircases, &self.residue.basis, self.problem.x_count())
    }

    /// The leading ideal of `ideal` + J.
    pub fn leads(&self, ideal: &[Poly]) -> Result<Staircase> {
        Ok(self.basis(&self.ring.ideal(ideal))?.staircases.remove(0))
    }

    /// `module` modulo (x)^`order`, with monomials of that degree times each basis vector: all of them, or only
    /// the powers where there are many. A power of 𝔪 below `order` that the result holds is in `module` too,
    /// by Nakayama's lemma.
    pub fn capped(&self, module: &Matrix, order: u32) -> Matrix {
        let x = &self.problem.x;
        let mut monomials = BTreeSet::from([Monomial::one()]);
        for _ in 0..order {
            let products = monomials.iter().flat_map(|m| x.iter().map(|&x| m.times(&Monomial::power(x, 1))));
            monomials = products.filter(|m| !self.staircase.contains(m)).collect();
            if monomials.len() > effort::CAP_MONOMIALS {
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

    /// The columns that generate their module minimally at the origin. Earlier ones are preferred.
    pub fn minimal(&self, generators: &Matrix) -> Result<Matrix> {
        let syzygies = self.affine(self.groebner.clone()).syzygies(generators)?;
        let backwards: Vec<usize> = (0..generators.width()).rev().collect();
        let (_, redundant) = self.pivots(&syzygies.select_rows(&backwards).transpose());
        let kept: Vec<usize> =
            (0..generators.width()).filter(|&j| !redundant.contains(&backwards[j])).collect();
        Ok(generators.select_columns(&kept))
    }

    /// The products xᵢaⱼ, which generate 𝔪·`ideal`.
    pub fn times_maximal(&self, ideal: &[Poly]) -> Vec<Poly> {
        let (maximal, mut products) = (self.maximal_ideal(), Vec::new());
        for product in ideal.iter().flat_map(|a| maximal.iter().map(move |x| self.tidy(a * x))) {
            if !product.is_zero() && !products.contains(&product) {
                products.push(product);
            }
        }
        products
    }
}
