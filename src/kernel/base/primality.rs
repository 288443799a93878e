//! The proof that the residue ideal J̄ is prime, or that it is not.
//!
//! Let t be the independent U. J̄ is prime when it generates a maximal ideal over k(t), and is the contraction of
//! that. A minimal polynomial over k(t) is dear, so fibres over values of t are looked at first, and groups of
//! variables that no relation joins are taken one by one.

use crate::error::{Result, fail};
use crate::kernel::algebra::{Field, Monomial, Poly, Staircase, Substitution, Var, scratch};
use crate::kernel::singular::{Blocks, Ring, Session};
use crate::limits;

/// The fibres that are looked at first. They are a short cut: what they do not show, a minimal polynomial decides.
const FIBRES: i64 = 12;

/// The algebra k(`independent`)\[`algebraic`\]/(`basis`). The basis is a Gröbner basis with no denominators.
#[derive(Clone)]
struct Extension<'a> {
    session: &'a Session,
    field: Field,
    independent: Vec<Var>,
    algebraic: Vec<Var>,
    basis: Vec<Poly>,
}

/// The degrees of the irreducible factors of an element's minimal polynomial, and whether none is repeated.
struct Factors {
    degrees: Vec<usize>,
    is_reduced: bool,
}

/// What the fibres have shown.
#[derive(Default)]
struct Fibres {
    /// One is a field. So is the algebra then, as it is free over the regular local ring at that value of t.
    has_field: bool,
    /// The degrees of their smooth points have no common divisor. If the algebra is a field, k is then algebraically
    /// closed in it, so its tensor product with any domain is a domain.
    are_coprime: bool,
}

/// Whether `basis`, a Gröbner basis in k\[`independent`, `algebraic`\], generates a prime ideal over which the former
/// are a transcendence basis. The latter must be separable over them.
pub(super) fn is_prime(
    session: &Session,
    field: Field,
    independent: &[Var],
    algebraic: &[Var],
    basis: &[Poly],
) -> Result<bool> {
    let (independent, algebraic) = (independent.to_vec(), algebraic.to_vec());
    let mut whole = Extension { session, field, independent, algebraic, basis: basis.to_vec() };
    let ring = whole.polynomial_ring();
    match basis {
        [] => return Ok(true),
        [only] => return Ok(ring.factors(only)?.len() == 1),
        _ => {}
    }
    whole.basis = whole.basis_with(&[], &[])?;
    let (staircase, denominator) = whole.leads();
    if staircase.dimension() != Some(0)
        || !ring.contains(basis, &ring.saturation(&whole.basis, &denominator)?.0)?
    {
        return Ok(false);
    }
    let groups = whole.groups();
    if groups.len() == 1 {
        return whole.is_field();
    }
    for group in groups {
        if !group.is_field()? {
            return Ok(false);
        }
        if group.fibres(|fibres| fibres.are_coprime)?.are_coprime {
            whole.basis.retain(|g| !group.basis.contains(g));
            whole.algebraic.retain(|var| !group.algebraic.contains(var));
        }
    }
    Ok(whole.groups().len() <= 1 || whole.is_field()?)
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl<'a> Extension<'a> {
    /// The variable of a minimal polynomial.
    fn z() -> Var {
        scratch(2, 1)[0]
    }

    fn polynomial_ring(&self) -> Ring<'a> {
        let mut vars = [self.independent.as_slice(), &self.algebraic, &[Self::z()]].concat();
        vars.sort_unstable();
        Ring::global(self.session, self.field, vars, Vec::new())
    }

    /// A Gröbner basis with the relations `more`, in which the further variables `last` are compared last.
    fn basis_with(&self, last: &[Var], more: &[Poly]) -> Result<Vec<Poly>> {
        let blocks = Blocks {
            parameters: self.independent.clone(),
            global: self.algebraic.clone(),
            algebraic: last.to_vec(),
            ..Blocks::default()
        };
        let ring = Ring::new(self.session, self.field, blocks, self.basis.clone());
        Ok(ring.standard_basis(&ring.ideal(more))?.elements().to_vec())
    }

    /// The leading ideal, and the product of the leading coefficients.
    fn leads(&self) -> (Staircase, Poly) {
        let lead = |g: &Poly| g.coefficients(|var| self.algebraic.contains(&var)).pop_last();
        let (leads, coefficients): (Vec<Monomial>, Vec<Poly>) = self.basis.iter().filter_map(lead).unzip();
        let product = coefficients.iter().fold(self.field.one(), |product, c| product * c);
        (Staircase { vars: self.algebraic.clone(), leads }, product)
    }

    /// The factors of the algebra as a tensor product over k: their relations have no variable in common.
    fn groups(&self) -> Vec<Self> {
        let mut groups: Vec<Vec<Poly>> = Vec::new();
        for g in &self.basis {
            let vars = g.variables();
            let meets =
                |group: &Vec<Poly>| group.iter().any(|other| other.involves(|var| vars.contains(&var)));
            let joined: Vec<Vec<Poly>>;
            (joined, groups) = groups.into_iter().partition(meets);
            groups.push([joined.concat(), vec![g.clone()]].concat());
        }
        let part = |basis: Vec<Poly>| {
            let occurs = |var: &Var| basis.iter().any(|g| g.involves(|other| other == *var));
            let [independent, algebraic] = [&self.independent, &self.algebraic]
                .map(|vars| vars.iter().copied().filter(occurs).collect());
            Self { independent, algebraic, basis, ..*self }
        };
        groups.into_iter().map(part).collect()
    }

    /// Elements among which one is primitive or has a reducible minimal polynomial, with no end.
    ///
    /// Over an infinite field Σ sⁱ·uᵢ will do for all but finitely many s. So s runs through the integers, or in
    /// characteristic p through the polynomials in a parameter. In a finite algebra it runs through all elements,
    /// and is tried itself too.
    fn elements(&self) -> impl Iterator<Item = Poly> {
        let (field, p) = (self.field, i64::from(self.field.characteristic()));
        let vars = self.independent.first().map_or(self.algebraic.iter().copied().collect(), |&t| [t].into());
        let is_finite = p > 0 && self.independent.is_empty();
        (2..).flat_map(move |n: i64| {
            let digits = std::iter::successors(Some(n), |&rest| (rest >= p).then(|| rest / p));
            let monomials = (0..).flat_map(|degree| Monomial::of_degree(&vars, degree));
            let s = match p {
                0 => field.int(n),
                _ => {
                    field.collect(digits.zip(monomials).map(|(digit, m)| (m, field.scalar(digit))).collect())
                }
            };
            let form = self.algebraic.iter().fold(field.zero(), |sum, &u| sum * &s + field.var(u));
            std::iter::once(form).chain(is_finite.then_some(s))
        })
    }

    /// The factors for the first element that is primitive or has several, and whether it is primitive.
    fn factors(&self) -> Result<(Factors, bool)> {
        let (field, z) = (self.field, Self::z());
        let Some(degree) = self.leads().0.colength_up_to(limits::RESIDUE_DEGREE) else {
            fail!(
                GaveUp,
                "the residue ideal was not proved prime: its degree is above {}",
                limits::RESIDUE_DEGREE
            );
        };
        for element in self.elements() {
            let basis = self.basis_with(&[z], &[field.var(z) - &element])?;
            let Some(minimal) = basis.iter().find(|g| !g.involves(|var| self.algebraic.contains(&var)))
            else {
                break;
            };
            let mut factors = self.polynomial_ring().factors(minimal)?;
            factors.retain(|factor| factor.involves(|var| var == z));
            let degrees: Vec<usize> =
                factors.iter().map(|factor| factor.part_degree(&[z]) as usize).collect();
            let is_primitive = degrees.iter().sum::<usize>() == degree;
            if is_primitive || degrees.len() > 1 {
                let is_reduced = factors.windows(2).all(|pair| pair[0] != pair[1]);
                return Ok((Factors { degrees, is_reduced }, is_primitive));
            }
        }
        fail!(Internal, "an element of a finite algebra has no minimal polynomial")
    }

    /// Looks at fibres over which the algebra is free, until they have shown `enough`.
    fn fibres(&self, enough: impl Fn(&Fibres) -> bool) -> Result<Fibres> {
        let (mut found, mut divisor, denominator) = (Fibres::default(), 0, self.leads().1);
        for n in 0..if self.independent.is_empty() { 0 } else { FIBRES } {
            // Small values come first, since they give the points of low degree.
            let value = |i: i64| self.field.int(n + n / 2 * (i * i - 1));
            let values: Vec<Poly> = (1..).take(self.independent.len()).map(value).collect();
            let mut at = Substitution::new(&self.independent, &values);
            if at.apply(&denominator).is_zero() {
                continue;
            }
            let fibre = Self { independent: Vec::new(), basis: at.apply_all(&self.basis), ..self.clone() };
            let (Factors { degrees, is_reduced: true }, true) = fibre.factors()? else { continue };
            divisor = degrees.iter().copied().fold(divisor, gcd);
            found = Fibres { has_field: found.has_field || degrees.len() == 1, are_coprime: divisor == 1 };
            if enough(&found) {
                break;
            }
        }
        Ok(found)
    }

    /// A finite algebra is a field if some element has an irreducible minimal polynomial of full degree, and is none
    /// if some element has a reducible one.
    fn is_field(&self) -> Result<bool> {
        if let [only] = self.basis.as_slice() {
            let factors = self.polynomial_ring().factors(only)?;
            return Ok(
                factors.iter().filter(|f| f.involves(|var| self.algebraic.contains(&var))).count() == 1
            );
        }
        if self.fibres(|fibres| fibres.has_field)?.has_field {
            return Ok(true);
        }
        Ok(self.factors()?.0.degrees.len() == 1)
    }
}
