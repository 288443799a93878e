//! Standard bases and membership. Singular's exponents wrap without a warning, so it only proposes a basis.
//!
//! A basis is *certified* when cofactors, multiplied out, put it in the module, and Rust reduces the generators and the
//! S-vectors by it. A search skips that where a bound on the degrees shows that no exponent can have wrapped.

use super::Ring;
use super::grading::spread;
use super::reduction::Reducer;
use super::ring::{DEFAULT_BOUND, wrapped};
use super::sparse::Sparse;
use super::trust::Trusted;
use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::{Matrix, Poly};

/// With no shifts, a homogeneous basis is computed up to four times this degree. If it and its shifts stay below this one, no pair was
/// left out, and no exponent came near the bound.
const LOW_DEGREE: u64 = DEFAULT_BOUND / 8;
/// Up to this degree a [proposed basis](Ring::proposed_basis) is taken as it is.
const SMALL_DEGREE: u64 = 64;
const REDUCED_BASIS: &str = "option(redSB);m3=std(m1);option(noredSB);";

/// A standard basis of a module together with the relations of the ring.
#[derive(Clone, Debug)]
pub(crate) struct StandardBasis(Matrix);

impl StandardBasis {
    pub fn matrix(&self) -> &Matrix {
        &self.0
    }

    /// The elements, for an ideal.
    pub fn elements(&self) -> &[Poly] {
        self.0.entries()
    }
}

impl Ring<'_> {
    pub fn standard_basis(&self, module: &Matrix) -> Result<StandardBasis> {
        self.require_field()?;
        let sparse = Sparse::from(&self.with_relations(module));
        let all = sparse.top(self.field, sparse.height);
        if all.width() <= 1 && self.blocks.algebraic.is_empty() {
            return Ok(StandardBasis(all));
        }
        // The basis of the relations alone outlasts the search, and serves the proof.
        if !module.is_zero()
            && self.may_skip_certificate(&sparse)
            && let Some(basis) = self.low_basis(&sparse, REDUCED_BASIS)?
        {
            return Ok(StandardBasis(basis.top(self.field, basis.height)));
        }
        let basis = self.module(&[&all], REDUCED_BASIS, all.height())?;
        self.certify(&all, &basis)?;
        Ok(StandardBasis(basis))
    }

    /// Singular's standard basis, certified only where the degrees are not small. Mora's normal form can take minutes
    /// on the S-vectors of a basis that Singular finds at once. No proof may rest on it.
    pub fn proposed_basis(&self, module: &Matrix) -> Result<Matrix> {
        self.require_field()?;
        let all = self.with_relations(module);
        let is_small = |matrix: &Matrix| Sparse::from(matrix).degree() <= SMALL_DEGREE;
        if all.width() > 1 && is_small(&all) {
            let basis = self.module(&[&all], REDUCED_BASIS, all.height())?;
            if is_small(&basis) {
                self.session.trust(Trusted::LowBasis);
                return Ok(basis);
            }
        }
        Ok(self.standard_basis(module)?.0)
    }

    /// Whether this is a search, and `module` is homogeneous of low degree and free of parameters.
    /// A local ring never qualifies: there Singular 4.3.1 cuts off needed terms under a bound on the degree.
    pub(super) fn may_skip_certificate(&self, module: &Sparse) -> bool {
        !self.session.is_proving()
            && self.blocks.local.is_empty()
            && module.degree() <= LOW_DEGREE
            && !module.entries().any(|entry| entry.involves(|var| self.blocks.parameters.contains(&var)))
            && spread(module).is_some_and(|spread| spread <= LOW_DEGREE / 2)
    }

    /// What `body` makes of the standard basis of a homogeneous `module`, unless its degree is high.
    pub(super) fn low_basis(&self, module: &Sparse, body: &str) -> Result<Option<Sparse>> {
        // Under a bound, Singular 4.3.1 does not end on some modules whose components have different shifts.
        let bound = if spread(module) == Some(0) { 4 * LOW_DEGREE } else { 0 };
        let body = format!("degBound={bound};{body}degBound=0;");
        let basis = self.call(&[module], &body, module.height)?;
        self.session.trust(Trusted::LowBasis);
        Ok((basis.degree() <= LOW_DEGREE).then_some(basis))
    }

    /// Fails unless `basis` is a standard basis of the module of the columns of `all`.
    pub(super) fn certify(&self, all: &Matrix, basis: &Matrix) -> Result<()> {
        let reducer = Reducer::new(self, basis, None)?;
        // Singular's cofactors make no use of a power of the maximal ideal, and can be endless without it.
        if let Some(power) = reducer.corner() {
            return self.certify_truncated(all, basis, power);
        }
        if !(reducer.reduces_all(all)? && reducer.is_standard_basis()?) {
            return Err(wrapped("a standard basis"));
        }
        let generators = Reducer::new(self, all, None)?;
        let new: Vec<usize> = (0..basis.width()).filter(|&j| !generators.has(&basis.column(j))).collect();
        match self.cofactors(all, &basis.select_columns(&new)) {
            Err(error) if error.kind() == ErrorKind::Internal => Err(wrapped("a standard basis")),
            outcome => outcome.map(drop),
        }
    }

    /// A standard basis of `ideal` modulo the monomials of degree above `order` in the local variables.
    /// The ring must have an algebraic variable too: Singular then looks for no highest corner of its own,
    /// which is sound only in dimension 0.
    pub fn truncated_basis(&self, ideal: &[Poly], order: u32) -> Result<StandardBasis> {
        self.require_field()?;
        let corner = self.blocks.local.last().map_or("0".into(), |var| format!("v{var}^{order}"));
        let body = format!("noether={corner};m3=std(m1);noether=0;");
        let ideal = self.with_relations(&self.ideal(ideal));
        self.require_degree(order.into())?;
        let basis = self.module(&[&ideal], &body, 1)?;
        // The corner bounds the exponents of the local variables only.
        let has_others = |entry: &Poly| entry.involves(|var| !self.blocks.local.contains(&var));
        if self.session.is_proving() || ideal.entries().iter().any(has_others) {
            self.certify_truncated(&ideal, &basis, order)?;
        } else {
            self.session.trust(Trusted::LowBasis);
        }
        Ok(StandardBasis(basis))
    }

    /// Fails unless `basis` is a standard basis of `ideal` modulo the monomials of local degree above `order`.
    ///
    /// Singular gives no cofactors under a corner, so Rust derives elements of `ideal` with the same leads. One module
    /// inside another with the same leads is equal to it.
    /// If `basis` shows a power of the maximal ideal up to `order`, Nakayama's lemma removes the truncation.
    pub(super) fn certify_truncated(&self, ideal: &Matrix, basis: &Matrix, order: u32) -> Result<()> {
        let (proposed, own) =
            (Reducer::new(self, basis, Some(order + 1))?, Reducer::new(self, ideal, Some(order + 1))?);
        if !(proposed.reduces_all(ideal)?
            && proposed.is_standard_basis()?
            && own.reaches_leads_of(&proposed)?)
        {
            return Err(wrapped("a standard basis"));
        }
        Ok(())
    }

    /// For each column of `targets`, whether it lies in `module`.
    pub fn members(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<bool>> {
        self.require_field()?;
        if targets.is_zero() {
            return Ok(vec![true; targets.width()]);
        }
        let reducer = Reducer::new(self, self.standard_basis(module)?.matrix(), None)?;
        (0..targets.width()).map(|j| reducer.reduces(&targets.column(j))).collect()
    }

    /// Whether the ideal of `generators` holds all of `elements`.
    pub fn contains(&self, generators: &[Poly], elements: &[Poly]) -> Result<bool> {
        let open: Vec<Poly> = elements.iter().filter(|e| !generators.contains(e)).cloned().collect();
        Ok(self.members(&self.ideal(generators), &self.ideal(&open))?.into_iter().all(|member| member))
    }
}
