//! All solutions in Z_ℓ of a system over Q with finitely many: statements S6 and S7 of `docs/counting.md`.

use std::collections::BTreeSet;

use malachite_base::num::arithmetic::traits::{DivExact, DivisibleBy, Mod};
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;

use super::count::{self, Consequence};
use super::extension::{Extension, GENERATOR, Ground, by_power};
use super::modular::{Integral, linear_part, valuation};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Poly, Prime, Var};

/// The solutions in Z_ℓ, as the values of fractions at the roots of one polynomial in the generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Adic {
    pub prime: Prime,
    /// The solutions are stated modulo ℓ^`precision`.
    pub precision: u32,
    pub solutions: Vec<Vec<Integer>>,
    pub consequences: Vec<Consequence>,
    /// P.
    pub polynomial: Poly,
    /// N and D for each unknown.
    pub values: Vec<(Poly, Poly)>,
    /// The polynomial in Y whose values at the solutions are the roots of P.
    pub element: Poly,
    /// The zeros modulo ℓ on each disc, in the order of [`simple_zeros`].
    pub digits: Vec<Vec<Integer>>,
    /// The root of P at each simple zero, modulo ℓ^`known`.
    pub roots: Vec<Integer>,
    pub known: u32,
}

/// The integers `centre` + ℓ^`depth`·T, on which P is a constant times the primitive `poly`(T).
#[derive(Clone)]
pub(crate) struct Disc {
    pub centre: Integer,
    pub depth: u32,
    pub poly: Integral,
}

/// Each disc with a simple zero modulo ℓ, with that zero. A multiple zero is a smaller disc. `zeros` gives those of a disc.
pub(crate) fn simple_zeros(
    prime: Prime,
    polynomial: &Poly,
    mut zeros: impl FnMut(&Integral) -> Result<Vec<Integer>>,
) -> Result<Vec<(Disc, Integer)>> {
    let [poly] = Integral::cleared([polynomial]);
    let (mut open, mut simple) =
        (vec![Disc { centre: Integer::ZERO, depth: 0, poly: poly.primitive(prime) }], Vec::new());
    while let Some(disc) = open.pop() {
        for digit in zeros(&disc.poly)? {
            if disc.poly.derivative().at(&digit, &prime.power(1)) != 0 {
                simple.push((disc.clone(), digit));
            } else {
                let centre = &disc.centre + prime.power(disc.depth) * &digit;
                open.push(Disc { centre, depth: disc.depth + 1, poly: disc.poly.magnified(&digit, prime) });
            }
        }
    }
    Ok(simple)
}

/// N and D at a `root`, modulo ℓ^`known`, with the valuation of D. `None` if D is 0 to that precision.
pub(crate) fn fraction_at(
    prime: Prime,
    value: &(Poly, Poly),
    root: &Integer,
    modulus: &Integer,
) -> Option<(Integer, Integer, u32)> {
    let [numerator, denominator] = Integral::cleared([&value.0, &value.1]).map(|poly| poly.at(root, modulus));
    valuation(prime, &denominator).map(|order| (numerator, denominator, order))
}

impl Adic {
    /// Proves the list. The `ground` field is Q.
    pub fn check(&self, ground: &Ground) -> Result<()> {
        let n = ground.base.problem.y.len();
        let has_values = self.values.len() == n || self.polynomial.degree() == 0;
        if !has_values || self.solutions.iter().any(|solution| solution.len() != n) {
            fail!(CheckFailed, "the list does not have one value for each unknown");
        }
        self.check_curve(ground)?;
        let (prime, modulus) = (self.prime, self.prime.power(self.known));
        let simple = self.check_digits(ground)?;
        if simple.len() != self.roots.len() {
            fail!(
                CheckFailed,
                "the polynomial has {} roots, and {} are given",
                simple.len(),
                self.roots.len()
            );
        }
        let mut solutions = self.solutions.iter();
        for ((disc, digit), root) in simple.iter().zip(&self.roots) {
            ground.base.session.checkpoint()?;
            let (offset, scale) = (root - &disc.centre, prime.power(disc.depth));
            if self.known <= disc.depth
                || !(&offset - &scale * digit).divisible_by(prime.power(disc.depth + 1))
                || disc.poly.at(&offset.div_exact(&scale), &(&modulus).div_exact(&scale)) != 0
            {
                fail!(CheckFailed, "a root of the polynomial is not one to the precision that is stated");
            }
            let fractions = self.values.iter().map(|value| fraction_at(prime, value, root, &modulus));
            let fractions: Vec<_> =
                fractions.flatten().filter(|fraction| fraction.2 + self.precision <= self.known).collect();
            if fractions.len() < self.values.len() {
                fail!(CheckFailed, "too few digits of a root are known for the precision of the solutions");
            }
            if fractions.iter().any(|(numerator, _, order)| !numerator.divisible_by(prime.power(*order))) {
                continue;
            }
            let Some(solution) = solutions.next() else {
                fail!(CheckFailed, "a solution is missing from the list")
            };
            for ((numerator, denominator, order), value) in fractions.iter().zip(solution) {
                if !(numerator - value * denominator).divisible_by(prime.power(order + self.precision)) {
                    fail!(CheckFailed, "a value in the list is not that of the solution in its place");
                }
            }
        }
        let stated = prime.power(self.precision);
        let residues = self
            .solutions
            .iter()
            .map(|values| values.iter().map(|value| value.mod_op(&stated)).collect::<Vec<_>>());
        if solutions.next().is_some() || residues.collect::<BTreeSet<_>>().len() < self.solutions.len() {
            fail!(
                CheckFailed,
                "the list has more entries than there are solutions, or two that do not differ"
            );
        }
        Ok(())
    }

    /// S6: the roots of P give all solutions over the algebraic closure of Q, each once.
    fn check_curve(&self, ground: &Ground) -> Result<()> {
        let (problem, field, p) = (ground.base.problem, ground.base.field, &self.polynomial);
        let bound = count::bound(ground, &self.consequences)?.0;
        if p.is_zero() || p.degree() != bound as u64 {
            fail!(
                CheckFailed,
                "the degree of the polynomial is not {bound}, the bound on the number of solutions"
            );
        }
        if bound == 0 {
            return Ok(());
        }
        let k = Extension::new(ground, p.monic());
        // The numerator of a polynomial at Y = N/D.
        let at_roots = |poly: &Poly| {
            let substituted = |poly: Poly, (&var, (numerator, denominator)): (&Var, &(Poly, Poly))| {
                let top = poly.part_degree(&[var]) as u32;
                let term = |(j, c): (u32, Poly)| {
                    k.times(&k.times(&k.power(numerator, j), &k.power(denominator, top - j), None), &c, None)
                };
                field.sum(by_power(&poly, var).into_iter().map(term))
            };
            problem.y.iter().zip(&self.values).fold(poly.clone(), substituted)
        };
        let denominators =
            self.values.iter().map(|value| value.1.clone()).chain(problem.cleared.iter().map(at_roots));
        for unit in denominators.chain([p.derivative(GENERATOR)]) {
            ground.base.session.checkpoint()?;
            if field.gcd([p, &unit]).degree() > 0 {
                fail!(CheckFailed, "the polynomial has a multiple root, or one at which a denominator is 0");
            }
        }
        if !problem
            .equations
            .iter()
            .chain([&(&self.element - field.var(GENERATOR))])
            .all(|poly| at_roots(poly).is_zero())
        {
            fail!(CheckFailed, "the roots of the polynomial do not give distinct solutions of the equations");
        }
        if !self.element.terms().iter().all(|term| self.prime.is_integral(&term.1)) {
            fail!(CheckFailed, "the prime divides a denominator of the element that separates the solutions");
        }
        Ok(())
    }

    /// S7: the digits are all zeros on each disc.
    fn check_digits(&self, ground: &Ground) -> Result<Vec<(Disc, Integer)>> {
        let (modulus, mut lists) = (self.prime.power(1), self.digits.iter());
        simple_zeros(self.prime, &self.polynomial, |poly| {
            ground.base.session.checkpoint()?;
            let Some(digits) = lists.next() else { fail!(CheckFailed, "the digits of a disc are missing") };
            let zeros = digits
                .iter()
                .filter(|digit| poly.at(digit, &modulus) == 0)
                .map(|digit| digit.mod_op(&modulus));
            if zeros.collect::<BTreeSet<_>>().len() != digits.len()
                || linear_part(self.prime, &poly.residue(self.prime), GENERATOR).degree()
                    != digits.len() as u64
            {
                fail!(CheckFailed, "the digits of a disc are not its zeros modulo the prime");
            }
            Ok(digits.clone())
        })
    }
}
