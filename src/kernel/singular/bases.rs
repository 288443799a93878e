//! Standard bases and membership. Singular's exponents wrap without a warning, so it only proposes a basis.
//!
//! A basis is *certified* when cofactors, multiplied out, put it in the module, and Rust reduces the generators and the
//! S-vectors by it. A search skips that where a bound on the degrees shows that no exponent can have wrapped.

use super::Ring;
use super::grading::spread;
use super::reduction::Reducer;
use super::ring::{DEFAULT_BOUND, wrapped};
use super::sparse::Sparse;
use crate::error::{ErrorKind, Result, fail};
use crate::kernel::algebra::{Matrix, Poly};

/// A homogeneous basis is computed up to four times this degree. If it and its shifts stay below this one, no pair was
/// left out, and no exponent came near the bound.
const LOW_DEGREE: u64 = DEFAULT_BOUND / 8;
/// Up to this degree a [proposed basis](Ring::proposed_basis) is taken as it is.
const SMALL_DEGREE: u64 = 64;
/// How many values of the parameters a check tries, and the characteristic below which all of them may be special.
const POINTS: usize = 4;
const SMALL_FIELD: u32 = 1000;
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
    /// on the S-vectors of a basis that Singular finds at once. The caller must check what it derives.
    pub fn proposed_basis(&self, module: &Matrix) -> Result<Matrix> {
        let all = self.with_relations(module);
        let is_small = |matrix: &Matrix| Sparse::from(matrix).degree() <= SMALL_DEGREE;
        if all.width() > 1 && is_small(&all) {
            let basis = self.module(&[&all], REDUCED_BASIS, all.height())?;
            if is_small(&basis) {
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
        let body = format!("degBound={};{body}degBound=0;", 4 * LOW_DEGREE);
        let basis = self.call(&[module], &body, module.height)?;
        Ok((basis.degree() <= LOW_DEGREE).then_some(basis))
    }

    /// Fails unless `basis` is a standard basis of the module of the columns of `all`.
    pub(super) fn certify(&self, all: &Matrix, basis: &Matrix) -> Result<()> {
        self.or_at_points(|at| self.certify_exactly(&at(all), &at(basis)))
    }

    /// Runs a `check` of matrices that it passes through its argument. If their parameters make it give up, it is
    /// made with values for them. A value may be special, so one that passes is enough, and a small field may have none.
    fn or_at_points(&self, check: impl Fn(&dyn Fn(&Matrix) -> Matrix) -> Result<()>) -> Result<()> {
        let mut outcome = check(&Matrix::clone);
        if !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::GaveUp) {
            return outcome;
        }
        let parameters = &self.blocks.parameters;
        let mut values =
            std::iter::successors(Some(101), |value| Some(value * 16_807 % 9973)).map(|n| self.field.int(n));
        for _ in 0..POINTS {
            let point: Vec<Poly> = values.by_ref().take(parameters.len()).collect();
            outcome = check(&|matrix| matrix.map(|entry| entry.at(parameters, &point)));
            if !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit) {
                return outcome;
            }
        }
        if (1..SMALL_FIELD).contains(&self.field.characteristic()) { Ok(()) } else { outcome }
    }

    fn certify_exactly(&self, all: &Matrix, basis: &Matrix) -> Result<()> {
        let reducer = Reducer::new(self, basis, None)?;
        // Singular's cofactors make no use of a power of the maximal ideal, and can be endless without it.
        if let Some(power) = reducer.corner() {
            return self.compare_truncated(all, basis, power);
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
        let corner = self.blocks.local.last().map_or("0".into(), |var| format!("v{var}^{order}"));
        let body = format!("noether={corner};m3=std(m1);noether=0;");
        let ideal = self.with_relations(&self.ideal(ideal));
        self.require_degree(order.into())?;
        let basis = self.module(&[&ideal], &body, 1)?;
        // The corner bounds the exponents of the local variables only.
        let has_others = |entry: &Poly| entry.involves(|var| !self.blocks.local.contains(&var));
        if self.session.is_proving() || ideal.entries().iter().any(has_others) {
            self.certify_truncated(&ideal, &basis, order)?;
        }
        Ok(StandardBasis(basis))
    }

    /// Fails unless `basis` is a standard basis of `ideal` modulo the monomials of local degree above `order`.
    pub(super) fn certify_truncated(&self, ideal: &Matrix, basis: &Matrix, order: u32) -> Result<()> {
        self.or_at_points(|at| self.compare_truncated(&at(ideal), &at(basis), order))
    }

    /// Singular gives no cofactors under a corner, so Rust derives a basis of its own, and compares.
    /// If `basis` shows a power of the maximal ideal up to `order`, Nakayama's lemma removes the truncation.
    fn compare_truncated(&self, ideal: &Matrix, basis: &Matrix, order: u32) -> Result<()> {
        let mut own = Reducer::new(self, ideal, Some(order + 1))?;
        own.complete()?;
        if !(own.reduces_all(basis)? && Reducer::new(self, basis, Some(order + 1))?.has_leads_of(&own)) {
            return Err(wrapped("a standard basis"));
        }
        Ok(())
    }

    /// For each column of `targets`, whether it lies in `module`.
    pub fn members(&self, module: &Matrix, targets: &Matrix) -> Result<Vec<bool>> {
        if targets.is_zero() {
            return Ok(vec![true; targets.width()]);
        }
        let basis = self.standard_basis(module)?.0;
        match self.reduce_to_zero(&basis, targets) {
            Err(error) if error.kind() == ErrorKind::GaveUp => {}
            outcome => return outcome,
        }
        let body = "attrib(m1,\"isSB\",1);m3=lead(reduce(m2,m1,1));";
        let forms = self.call(&[&Sparse::from(&basis), &Sparse::from(targets)], body, module.height())?;
        let members: Vec<bool> = forms.columns.iter().map(|form| form.is_empty()).collect();
        self.or_at_points(|at| match self.reduce_to_zero(&at(&basis), &at(targets))? == members {
            true => Ok(()),
            false => Err(wrapped("a normal form")),
        })?;
        if members.len() != targets.width() {
            fail!(
                Singular,
                "Singular returned {} normal forms for {} elements",
                members.len(),
                targets.width()
            );
        }
        Ok(members)
    }

    fn reduce_to_zero(&self, basis: &Matrix, targets: &Matrix) -> Result<Vec<bool>> {
        let reducer = Reducer::new(self, basis, None)?;
        (0..targets.width()).map(|j| reducer.reduces(&targets.column(j))).collect()
    }

    /// Whether the ideal of `generators` holds all of `elements`.
    pub fn contains(&self, generators: &[Poly], elements: &[Poly]) -> Result<bool> {
        let open: Vec<Poly> = elements.iter().filter(|e| !generators.contains(e)).cloned().collect();
        Ok(self.members(&self.ideal(generators), &self.ideal(&open))?.into_iter().all(|member| member))
    }
}
