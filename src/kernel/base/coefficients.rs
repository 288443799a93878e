//! Elements of k′ as answers write them: polynomials in U and in a variable for each denominator met so far.

use std::cell::RefCell;

use crate::error::{Result, fail};
use crate::kernel::algebra::{Elimination, Field, Matrix, Poly, Prime, ResidueField, Var};
use crate::kernel::problem::Inverse;
use crate::kernel::singular::{Ring, Session};

/// Up to this size a matrix is inverted by Cramer's rule, which needs no denominator but its determinant.
const BY_COFACTORS: usize = 6;

/// A Gröbner basis of `ideal` in k\[`vars`\]. That each element lies in the ideal is multiplied out.
pub(super) fn groebner(session: &Session, field: Field, vars: &[Var], ideal: &[Poly]) -> Result<Vec<Poly>> {
    let ring = Ring::global(session, field, vars.to_vec(), Vec::new());
    let basis = ring.standard_basis(&ring.ideal(ideal))?;
    if basis.elements() != ideal {
        ring.lift(&ring.ideal(ideal), basis.matrix())?;
    }
    Ok(basis.elements().to_vec())
}

/// A domain k\[`vars`\]/(`relations`) inside k′, which grows by the inverses that are asked for.
pub(crate) struct Coefficients<'a> {
    session: &'a Session,
    field: Field,
    /// Where k′ is F_ℓ. Then [`Self::reduce`] and [`Self::invert`] leave numbers exact.
    prime: Option<Prime>,
    vars: Vec<Var>,
    /// A Gröbner basis.
    pub relations: Vec<Poly>,
    /// The inverses that were there from the start.
    known: Vec<Inverse>,
    /// Those that were adjoined since [`Self::new`].
    pub inverses: Vec<Inverse>,
    /// The least variable that a new inverse may take.
    next: Var,
}

impl<'a> Coefficients<'a> {
    pub fn new(session: &'a Session, field: Field, vars: Vec<Var>, relations: Vec<Poly>, next: Var) -> Self {
        Self { session, field, prime: None, vars, relations, known: Vec::new(), inverses: Vec::new(), next }
    }

    /// The arithmetic of k′ in these variables.
    pub fn arithmetic(&self) -> ResidueField {
        self.prime.map_or_else(|| ResidueField::new(self.field, &self.relations), ResidueField::of_prime)
    }

    /// The same for a base with this prime, if any.
    pub fn over(self, prime: Option<Prime>) -> Self {
        Self { prime, ..self }
    }

    /// The normal form.
    pub fn reduce(&self, element: Poly) -> Poly {
        element.remainder(&self.relations)
    }

    /// Adjoins the inverse, unless it is that of 0. Returns whether it did.
    pub fn adjoin(&mut self, inverse: &Inverse) -> Result<bool> {
        if self.reduce(inverse.of.clone()).is_zero() {
            return Ok(false);
        }
        self.vars.push(inverse.var);
        self.next = self.next.max(inverse.var + 1);
        self.relations.push(inverse.relation());
        self.relations = groebner(self.session, self.field, &self.vars, &self.relations)?;
        self.inverses.push(inverse.clone());
        Ok(true)
    }

    /// Notes that `inverses` are among the variables, so that no new denominator is written with them.
    pub fn knowing(self, inverses: &[Inverse]) -> Self {
        Self { known: inverses.to_vec(), ..self }
    }

    fn ring(&self) -> Ring<'a> {
        Ring::global(self.session, self.field, self.vars.clone(), self.relations.clone())
    }

    /// The irreducible factors of the numerator of `c`, monic and each once.
    pub fn factors(&self, c: &Poly) -> Result<Vec<Poly>> {
        let numerator =
            self.known.iter().chain(&self.inverses).rfold(c.clone(), |c, inverse| inverse.clear(&c));
        let mut factors =
            if numerator.degree() > 1 { self.ring().factors(&numerator)? } else { vec![numerator] };
        factors.retain(|factor| factor.degree() > 0);
        factors.dedup();
        Ok(factors.iter().map(Poly::monic).collect())
    }

    /// The inverse of `c`, if the domain has it.
    fn inverse(&self, c: &Poly) -> Result<Option<Poly>> {
        let field = self.field;
        let inverse = ResidueField::new(field, &self.relations).inverse(&self.reduce(c.clone()));
        if inverse.is_some() || c.degree() == 0 {
            return Ok(inverse);
        }
        let ring = self.ring();
        let (ideal, one) = (ring.ideal(std::slice::from_ref(c)), ring.ideal(&[field.one()]));
        if ring.members(&ideal, &one)? == [false] {
            return Ok(None);
        }
        Ok(Some(self.reduce(ring.lift(&ideal, &one)?.remove(0).coefficients.remove(0))))
    }

    /// The inverse of an element that is not 0. Those of its factors are adjoined where they are missing.
    pub fn invert(&mut self, c: &Poly) -> Result<Poly> {
        if let Some(inverse) = self.inverse(c)? {
            return Ok(inverse);
        }
        for factor in self.factors(c)? {
            if self.inverse(&factor)?.is_none() {
                self.adjoin(&Inverse { var: self.next, of: factor })?;
            }
        }
        let Some(inverse) = self.inverse(c)? else {
            fail!(Internal, "an element of the residue field that must be a unit is 0");
        };
        Ok(inverse)
    }

    /// The inverse over k′ of a square matrix, if it has one.
    pub fn invert_matrix(&mut self, matrix: &Matrix) -> Result<Option<Matrix>> {
        let (field, n) = (self.field, matrix.height());
        if n <= BY_COFACTORS && matrix.entries().iter().any(|entry| entry.degree() > 0) {
            let determinant = matrix.determinant(&|minor| self.reduce(minor));
            if determinant.is_zero() {
                return Ok(None);
            }
            let (inverse, reduce) = (self.invert(&determinant)?, |entry| self.reduce(entry));
            return Ok(Some(matrix.adjugate(&reduce).map(|cofactor| reduce(cofactor * &inverse))));
        }
        // An inverse that is adjoined on the way changes the normal forms.
        let this = RefCell::new(self);
        let wide = matrix.beside(&Matrix::scalar(&field.one(), n));
        let numbers = this.borrow().arithmetic();
        let mut elimination =
            Elimination::new(&wide, None, |entry| this.borrow().reduce(numbers.numbers(entry)));
        let mut rows = Vec::new();
        for j in 0..n {
            this.borrow().session.checkpoint()?;
            let Some(i) = elimination.shortest_in(j) else { return Ok(None) };
            let inverse = this.borrow_mut().invert(&elimination.row(i)[j])?;
            elimination.isolate(i, j, &inverse);
            rows.push(i);
        }
        Ok(Some(Matrix::from_fn(field, n, n, |i, j| elimination.row(rows[i])[n + j].clone())))
    }
}
