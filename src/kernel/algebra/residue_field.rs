//! The residue field of a base: k′ = Frac(k\[U\]/J̄), or F_ℓ.

use malachite_nz::integer::Integer;

use super::{Field, Poly, Prime, Scalar};

/// A field whose elements are written as polynomials over `field`: in U modulo `relations`, or as integers modulo a
/// prime. Polynomials in further variables over it are written in the same way.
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
}
