//! Linear systems over Q by Dixon's method: one elimination modulo a prime, and then one digit after another.
//!
//! Elimination over Q meets every minor of the matrix. Here the work follows the length of the solution.

use malachite_base::num::arithmetic::traits::{AddMulAssign, DivExactAssign, DivMod, Lcm, Mod, SubMulAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use crate::error::Result;
use crate::kernel::algebra::{Column, Echelon, Field, Row, Scalar, steps};
use crate::kernel::base::Sparse;
use crate::kernel::singular::Session;

const PRIME: u32 = 2_147_483_587;
const RESIDUES: Field = Field::new(PRIME);
const RATIONALS: Field = Field::new(0);

/// A sparse vector of integers over one denominator.
struct Vector {
    entries: Vec<(usize, Integer)>,
    denominator: Natural,
}

impl Vector {
    fn new(vector: &Sparse) -> Self {
        let numbers = || vector.iter().map(|(i, entry)| (*i, &entry.terms()[0].1));
        let denominator = numbers().filter_map(|entry| entry.1.denominator()).fold(Natural::ONE, Lcm::lcm);
        Self { entries: numbers().map(|(i, c)| (i, c.numerator_over(&denominator))).collect(), denominator }
    }

    fn subtract_from(&self, sum: &mut [Integer], factor: &Integer) {
        let words = |n: &Integer| 1 + n.significant_bits() / 64;
        for (i, entry) in &self.entries {
            steps::spend(2 + words(entry) * words(factor) / 8);
            sum[*i].sub_mul_assign(entry, factor);
        }
    }
}

fn residues<'a>(entries: impl Iterator<Item = (usize, &'a Integer)>) -> Row {
    Row::new(entries.map(|(i, n)| (i as Column, RESIDUES.constant(RESIDUES.integer(n.clone())))))
}

/// The denominator of the fraction with a short numerator that is `residue` modulo `modulus`.
fn denominator_of(residue: Integer, modulus: &Integer) -> Integer {
    let (mut older, mut newer) = ((modulus.clone(), Integer::ZERO), (residue, Integer::ONE));
    while 2 * newer.0.significant_bits() >= modulus.significant_bits() {
        steps::spend(8 + modulus.significant_bits() / 256);
        let (quotient, remainder) = older.0.div_mod(&newer.0);
        let next = (remainder, older.1 - quotient * &newer.1);
        older = std::mem::replace(&mut newer, next);
    }
    newer.1
}

/// Short numerators over one denominator that are `values` modulo `modulus`, if there are such.
fn reconstruct(values: &[Integer], modulus: &Integer) -> Option<(Vec<Integer>, Integer)> {
    let nearest = |n: Integer| {
        let half = modulus >> 1u32;
        (n + &half).mod_op(modulus) - half
    };
    let is_short = |n: &Integer| 2 * n.significant_bits() < modulus.significant_bits();
    let mut denominator = Integer::ONE;
    for value in values {
        let numerator = nearest(value * &denominator);
        if !is_short(&numerator) {
            denominator *= denominator_of(numerator.mod_op(modulus), modulus);
        }
        if !is_short(&denominator) {
            return None;
        }
    }
    Some((values.iter().map(|value| nearest(value * &denominator)).collect(), denominator))
}

/// Coefficients with which the earliest `columns` give `target`. All entries are numbers other than 0. If there are
/// none modulo the prime, none are found.
pub(super) fn solve(session: &Session, columns: &[Sparse], target: &Sparse) -> Result<Option<Sparse>> {
    let height = columns.iter().flatten().chain(target).map(|entry| entry.0 + 1).max().unwrap_or(0);
    let (target, mut wanted) = (Vector::new(target), vec![Integer::ZERO; height]);
    target.subtract_from(&mut wanted, &Integer::from(-1));

    let (mut echelon, mut chosen) = (Echelon::new(RESIDUES, &[]), Vec::new());
    let mut rest = residues(wanted.iter().enumerate());
    for (position, column) in columns.iter().enumerate() {
        session.checkpoint()?;
        if rest.lead().is_none() {
            break;
        }
        let column = Vector::new(column);
        if echelon.insert(residues(column.entries.iter().map(|(i, n)| (*i, n))).tagged(chosen.len())).is_ok()
        {
            chosen.push((position, column));
            rest = echelon.reduce_lead(rest);
        }
    }

    // The chosen columns times `values` are `wanted` less `modulus`·`error`.
    let (mut values, mut error, mut modulus) =
        (vec![Integer::ZERO; chosen.len()], wanted.clone(), Integer::ONE);
    let mut next_attempt = 1;
    for digits in 1u32.. {
        session.checkpoint()?;
        let rest = echelon.reduce_lead(residues(error.iter().enumerate()));
        if rest.lead().is_some() {
            break;
        }
        for (at, digit) in rest.tags(RESIDUES) {
            let digit = -digit.terms()[0].1.numerator_over(&Natural::ONE);
            chosen[at].1.subtract_from(&mut error, &digit);
            values[at].add_mul_assign(&modulus, digit);
        }
        error.iter_mut().for_each(|entry| entry.div_exact_assign(Integer::from(PRIME)));
        modulus *= Integer::from(PRIME);
        if digits < next_attempt {
            continue;
        }
        next_attempt += next_attempt.div_ceil(2);
        let Some((numerators, denominator)) = reconstruct(&values, &modulus) else { continue };
        let mut check: Vec<Integer> = wanted.iter().map(|entry| entry * &denominator).collect();
        chosen.iter().zip(&numerators).for_each(|(column, n)| column.1.subtract_from(&mut check, n));
        if check.iter().all(|entry| *entry == 0) {
            let below = denominator * Integer::from(&target.denominator);
            let weight = |((position, column), n): (&(usize, Vector), Integer)| {
                (*position, RATIONALS.constant(fraction(n * Integer::from(&column.denominator), &below)))
            };
            return Ok(Some(chosen.iter().zip(numerators).map(weight).filter(|w| !w.1.is_zero()).collect()));
        }
    }
    Ok(None)
}

fn fraction(numerator: Integer, denominator: &Integer) -> Scalar {
    RATIONALS.fraction(&if *denominator < 0 { -numerator } else { numerator }, denominator.unsigned_abs_ref())
}
