//! The residue field of a base: k′ = Frac(k\[U\]/J̄), or F_ℓ.

use std::collections::BTreeMap;

use malachite_nz::integer::Integer;

use super::{Elimination, Field, Matrix, Monomial, Poly, Prime, Scalar, Var};

/// A field whose elements are written as polynomials over `field`: in U modulo `relations`, or as integers modulo a
/// prime. Polynomials in further variables over it are written in the same way.
///
/// An element that is transcendental over k has no inverse among the polynomials. A quotient is then a pair, and a
/// vector stands for its multiples; the greatest common divisor keeps both short.
#[derive(Clone, Debug)]
pub(crate) struct ResidueField {
    pub field: Field,
    /// A Gröbner basis of the prime ideal J̄.
    pub relations: Vec<Poly>,
    prime: Option<(Prime, Integer)>,
}

impl ResidueField {
    pub fn new(field: Field, relations: &[Poly]) -> Self {
        Self { field, relations: relations.to_vec(), prime: None }
    }

    /// F_ℓ, as a quotient of the rational numbers whose denominators ℓ does not divide.
    pub fn of_prime(prime: Prime) -> Self {
        Self { field: Field::new(0), relations: Vec::new(), prime: Some((prime, prime.power(1))) }
    }

    /// The normal form of a number.
    pub fn number(&self, c: Scalar) -> Scalar {
        match &self.prime {
            Some((prime, modulus)) => prime.reduce(&c, modulus),
            None => c,
        }
    }

    /// The normal form.
    pub fn reduce(&self, poly: Poly) -> Poly {
        self.numbers(poly).remainder(&self.relations)
    }

    /// The polynomial with each number in normal form. That is the normal form of a sum of normal forms.
    pub fn numbers(&self, poly: Poly) -> Poly {
        if self.prime.is_none() {
            return poly;
        }
        self.field.collect(poly.terms().iter().map(|(m, c)| (m.clone(), self.number(c.clone()))).collect())
    }

    /// Whether the powers of `element` plainly span a space of finite dimension over k.
    fn is_algebraic(&self, element: &Poly) -> bool {
        let mut vars: Vec<Var> = element.variables().into_iter().collect();
        let mut at = 0;
        while let Some(&var) = vars.get(at) {
            let bounds = |g: &&Poly| matches!(*g.terms()[0].0.powers(), [(only, _)] if only == var);
            let Some(bound) = self.relations.iter().find(bounds) else { return false };
            let new: Vec<Var> = bound.variables().into_iter().filter(|var| !vars.contains(var)).collect();
            vars.extend(new);
            at += 1;
        }
        // The variables must be closed under every reduction that can occur.
        let applies = |g: &&Poly| g.terms()[0].0.iter().all(|power| vars.contains(&power.0));
        !self.relations.iter().filter(applies).any(|g| g.involves(|var| !vars.contains(&var)))
    }

    /// The inverse of an element in normal form, if it is not 0 and its variables are algebraic over k.
    pub fn inverse(&self, element: &Poly) -> Option<Poly> {
        if let Some(c) = element.as_scalar() {
            return self.field.inverse(&c).map(|inverse| self.field.constant(self.number(inverse)));
        }
        if !self.is_algebraic(element) {
            return None;
        }
        // Multiples of the element with distinct leading monomials, each with its factor, until one of them is 1.
        let mut known = BTreeMap::<Monomial, (Poly, Poly)>::new();
        let (mut multiple, mut factor) = (element.clone(), self.field.one());
        loop {
            let (lead, c) = multiple.terms().first()?.clone();
            if let Some((other, its_factor)) = known.get(&lead) {
                (multiple, factor) = (multiple - other.scale(&c), factor - its_factor.scale(&c));
                continue;
            }
            let scale = self.field.inverse(&c)?;
            let monic = (multiple.scale(&scale), factor.scale(&scale));
            if lead.is_one() {
                return Some(monic.1);
            }
            (multiple, factor) = (self.reduce(&monic.0 * element), monic.0.clone());
            known.insert(lead, monic);
        }
    }

    /// `numerator`/`denominator` in lowest terms, over 1 where the latter has an [inverse](Self::inverse).
    /// Both are in normal form, and the denominator is not 0. The numerator may involve further variables.
    pub fn quotient(&self, numerator: &Poly, denominator: &Poly) -> (Poly, Poly) {
        if let Some(inverse) = self.inverse(denominator) {
            return (self.reduce(numerator * inverse), self.field.one());
        }
        let common = self.field.gcd([numerator, denominator]).scale(&denominator.terms()[0].1);
        let cancelled = |poly: &Poly| self.reduce(poly.over(&common).expect("it is a common divisor"));
        (cancelled(numerator), cancelled(denominator))
    }

    /// Divides a vector by the greatest common divisor of its entries.
    pub fn make_primitive(&self, vector: &mut [Poly]) {
        let common = self.field.gcd(vector.iter());
        if common.degree() > 0 {
            for entry in vector {
                *entry = self.reduce(entry.over(&common).expect("it is a common divisor"));
            }
        }
    }

    /// The rows and columns of a largest invertible submatrix. Earlier columns are preferred, and within a column
    /// short pivots.
    pub fn pivots(&self, matrix: &Matrix) -> (Vec<usize>, Vec<usize>) {
        let mut elimination = Elimination::new(matrix, None, |entry| self.reduce(entry));
        for j in 0..matrix.width() {
            let Some(i) = elimination.shortest_in(j) else { continue };
            match self.inverse(&elimination.row(i)[j]) {
                Some(inverse) => elimination.clear(i, j, |entry| self.reduce(entry * &inverse)),
                None => {
                    elimination.clear(i, j, Poly::clone);
                    elimination.change_open_rows(|row| self.make_primitive(row));
                }
            }
        }
        elimination.pivots()
    }
}
