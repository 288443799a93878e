//! Standard bases and minimal generators in the base.

use super::Base;
use super::local_basis::{LocalBasis, minimal_basis};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Staircase};

impl Base<'_> {
    pub fn basis(&self, module: &Matrix) -> Result<LocalBasis> {
        if let Some(prime) = self.problem.prime {
            return self.adic_basis(prime, module);
        }
        let monomial = module.columns().iter().all(|column| column.iter().map(Poly::len).sum::<usize>() <= 1)
            && self.standard.iter().all(|g| g.len() == 1);
        let columns =
            if monomial { module.columns() } else { self.ring.standard_basis(module)?.matrix().columns() };
        Ok(self.local_basis(columns, module.height()))
    }

    /// As [`Self::basis`], for a caller that checks what it derives: see `Ring::proposed_basis`.
    pub fn proposed_basis(&self, module: &Matrix) -> Result<LocalBasis> {
        if self.standard.is_empty() || self.problem.prime.is_some() {
            return self.basis(module);
        }
        Ok(self.local_basis(self.ring.proposed_basis(module)?.columns(), module.height()))
    }

    /// The standard basis over k′ that Singular's `columns` give.
    pub fn local_basis(&self, columns: Vec<Vec<Poly>>, height: usize) -> LocalBasis {
        let staircases = vec![self.staircase.clone(); height];
        minimal_basis(columns, staircases, &self.residue.basis, self.problem.x_count())
    }

    /// The leading ideal of `ideal` + J.
    pub fn leads(&self, ideal: &[Poly]) -> Result<Staircase> {
        Ok(self.basis(&self.ring.ideal(ideal))?.staircases.remove(0))
    }

    /// Generators of all syzygies of the columns.
    pub fn syzygies(&self, module: &Matrix) -> Result<Matrix> {
        match self.problem.prime {
            Some(prime) => self.adic_syzygies(prime, module),
            None => self.unlocalised().syzygies(module),
        }
    }

    /// The columns that generate their module minimally at the origin. Earlier ones are preferred.
    pub fn minimal(&self, generators: &Matrix) -> Result<Matrix> {
        let syzygies = match self.problem.prime {
            Some(prime) => self.adic_syzygies(prime, generators)?,
            None => self.affine(self.groebner.clone()).syzygies(generators)?,
        };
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
