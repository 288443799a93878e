//! Prime components and normalisation. Singular only proposes them: nothing here is checked, and they can take long.

use super::Ring;
use super::ring::DEFAULT_BOUND;
use super::sparse::Sparse;
use super::trust::Trusted;
use crate::error::Result;
use crate::kernel::algebra::Poly;

impl Ring<'_> {
    /// Generators of each minimal prime of `ideal`, in a global ring.
    pub fn components(&self, ideal: &[Poly]) -> Result<Vec<Vec<Poly>>> {
        self.session.load("primdec.lib", "minAssGTZ")?;
        let body = "list l1=minAssGTZ(ideal(matrix(m1)));short=0;m3=0;\n\
                    for(int k2=1;k2<=size(l1);k2++){i1=std(l1[k2]);m3=m3,i1*gen(1),gen(2);} kill k2,l1;";
        let all = self.with_relations(&self.ideal(ideal));
        self.require_degrees(&[&Sparse::from(&all)], DEFAULT_BOUND)?;
        self.session.trust(Trusted::Decomposition);
        let mut columns = self.module(&[&all], body, 2)?.columns();
        columns.retain(|column| !column.iter().all(Poly::is_zero));
        let groups = columns.split_inclusive(|column| !column[1].is_zero());
        Ok(groups
            .map(|group| group[..group.len() - 1].iter().map(|column| column[0].clone()).collect())
            .collect())
    }

    /// Numerators, and last of them their denominator, of fractions that generate the normalisation of the domain
    /// modulo `prime` as a module. The ring is global, and has no parameters.
    pub fn integral_fractions(&self, prime: &[Poly]) -> Result<Vec<Poly>> {
        self.session.load("normal.lib", "normal")?;
        // `normal` promises generators of a module. Those of `normalC` generate only an algebra.
        let body = "printlevel=-9;list l1=normal(ideal(matrix(m1)),\"isPrim\");short=0;\n\
                    printlevel=0;i1=l1[2][1];kill l1;m3=i1;";
        let all = self.with_relations(&self.ideal(prime));
        self.require_degrees(&[&Sparse::from(&all)], DEFAULT_BOUND)?;
        self.session.trust(Trusted::Decomposition);
        Ok(self
            .module(&[&all], body, 1)?
            .entries()
            .iter()
            .filter(|entry| !entry.is_zero())
            .cloned()
            .collect())
    }
}
