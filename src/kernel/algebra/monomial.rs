//! Sparse monomials, ordered by degree and then lexicographically (Singular's `Dp`).

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::num::NonZeroU32;

use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

/// A variable, by its index in a table of names. Earlier variables are greater.
pub(crate) type Var = u32;

/// The powers that a packed monomial has room for.
const WORDS: usize = 7;
/// A word holds an exponent in these low bits, and the complement of the variable in the others.
const EXPONENT_BITS: u32 = 17;
const LAST_EXPONENT: u32 = (1 << EXPONENT_BITS) - 1;
const LAST_VAR: Var = u32::MAX >> EXPONENT_BITS;

/// A product of powers with positive exponents, by increasing variable. It takes 32 bytes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(Form);

/// A monomial is packed whenever it can be, so that each has one form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    /// One more than the degree, and a word for each power, followed by zeros. These compare as the monomials do.
    Packed {
        size: NonZeroU32,
        words: [u32; WORDS],
    },
    Wide {
        degree: u64,
        powers: Box<[(Var, u32)]>,
    },
}

fn unpack(word: u32) -> (Var, u32) {
    (LAST_VAR - (word >> EXPONENT_BITS), word & LAST_EXPONENT)
}

/// The words of a product, if there is room for them. No exponent may overflow.
fn merge(a: &[u32; WORDS], b: &[u32; WORDS]) -> Option<[u32; WORDS]> {
    let at = |words: &[u32; WORDS], i: usize| words.get(i).copied().unwrap_or(0);
    let (mut product, mut i, mut j) = ([0; WORDS], 0, 0);
    for word in &mut product {
        let (left, right) = (at(a, i), at(b, j));
        if left == 0 && right == 0 {
            break;
        } else if left != 0 && right != 0 && (left ^ right) <= LAST_EXPONENT {
            (*word, i, j) = (left + (right & LAST_EXPONENT), i + 1, j + 1);
        } else if left > right {
            (*word, i) = (left, i + 1);
        } else {
            (*word, j) = (right, j + 1);
        }
    }
    (at(a, i) == 0 && at(b, j) == 0).then_some(product)
}

impl Monomial {
    pub fn one() -> Self {
        Self(Form::Packed { size: NonZeroU32::MIN, words: [0; WORDS] })
    }

    pub fn power(var: Var, exponent: u32) -> Self {
        Self::from_sorted([(var, exponent)])
    }

    /// The variables must increase. Zero exponents are dropped.
    pub fn from_sorted(powers: impl IntoIterator<Item = (Var, u32)>) -> Self {
        let mut powers = powers.into_iter().filter(|power| power.1 > 0);
        let (mut size, mut words, mut count) = (NonZeroU32::MIN, [0; WORDS], 0);
        while let Some((var, exponent)) = powers.next() {
            if count == WORDS || var > LAST_VAR || exponent > LAST_EXPONENT {
                let first = words[..count].iter().copied().map(unpack).chain([(var, exponent)]);
                let powers: Box<[(Var, u32)]> = first.chain(powers).collect();
                let degree = powers.iter().map(|power| u64::from(power.1)).sum();
                return Self(Form::Wide { degree, powers });
            }
            words[count] = (LAST_VAR - var) << EXPONENT_BITS | exponent;
            (size, count) = (size.saturating_add(exponent), count + 1);
        }
        Self(Form::Packed { size, words })
    }

    /// All monomials of this degree in `vars`, the greatest first.
    pub fn of_degree(vars: &BTreeSet<Var>, degree: u64) -> impl Iterator<Item = Self> {
        let product =
            |vars: Vec<&Var>| vars.iter().fold(Self::one(), |m, &&var| m.times(&Self::power(var, 1)));
        vars.iter().combinations_with_replacement(degree as usize).map(product)
    }

    /// Each variable with its exponent.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (Var, u32)> + Clone {
        let mut next = 0;
        std::iter::from_fn(move || {
            next += 1;
            match &self.0 {
                Form::Packed { words, .. } => {
                    words.get(next - 1).copied().filter(|&word| word != 0).map(unpack)
                }
                Form::Wide { powers, .. } => powers.get(next - 1).copied(),
            }
        })
    }

    /// The same as a list.
    pub fn powers(&self) -> SmallVec<[(Var, u32); WORDS]> {
        self.iter().collect()
    }

    pub fn is_one(&self) -> bool {
        self.degree() == 0
    }

    #[inline]
    pub fn degree(&self) -> u64 {
        match &self.0 {
            Form::Packed { size, .. } => u64::from(size.get() - 1),
            Form::Wide { degree, .. } => *degree,
        }
    }

    /// The degree in the first `count` variables.
    pub fn degree_in_first(&self, count: Var) -> u64 {
        self.iter().take_while(|power| power.0 < count).map(|power| u64::from(power.1)).sum()
    }

    pub fn exponent(&self, var: Var) -> u32 {
        self.iter().find(|power| power.0 == var).map_or(0, |power| power.1)
    }

    /// The part in the variables that `keep` accepts.
    pub fn part(&self, keep: impl Fn(Var) -> bool) -> Self {
        Self::from_sorted(self.iter().filter(|power| keep(power.0)))
    }

    /// # Panics
    /// If an exponent passes `u32::MAX`. The limits on input keep exponents far below that.
    pub fn times(&self, other: &Self) -> Self {
        if let (Form::Packed { size, words: a }, Form::Packed { size: more, words: b }) = (&self.0, &other.0)
            && let size = size.saturating_add(more.get() - 1)
            && size.get() <= LAST_EXPONENT
            && let Some(words) = merge(a, b)
        {
            return Self(Form::Packed { size, words });
        }
        let pairs = self.iter().merge_join_by(other.iter(), |a, b| a.0.cmp(&b.0));
        Self::from_sorted(pairs.map(|pair| match pair {
            EitherOrBoth::Both(a, b) => (a.0, a.1.checked_add(b.1).expect("an exponent overflows")),
            EitherOrBoth::Left(power) | EitherOrBoth::Right(power) => power,
        }))
    }

    /// Two proper factors, for a degree of 2 or more. They are chosen so that monomials share their factors.
    pub fn split(&self) -> (Self, Self) {
        match *self.powers() {
            [] => Default::default(),
            [(var, e)] => (Self::power(var, e / 2), Self::power(var, e - e / 2)),
            [.., (var, e)] => (self.part(|other| other != var), Self::power(var, e)),
        }
    }

    pub fn divides(&self, other: &Self) -> bool {
        let mut rest = other.iter();
        let is_within = |(var, exponent)| {
            rest.find(|power| power.0 >= var).is_some_and(|power| power.0 == var && power.1 >= exponent)
        };
        self.degree() <= other.degree() && self.iter().all(is_within)
    }

    /// The least common multiple.
    pub fn lcm(&self, other: &Self) -> Self {
        let pairs = self.iter().merge_join_by(other.iter(), |a, b| a.0.cmp(&b.0));
        Self::from_sorted(pairs.map(|pair| pair.reduce(Ord::max)))
    }

    /// `self / divisor`, if that is a monomial.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let quotient = || Self::from_sorted(self.iter().map(|(var, e)| (var, e - divisor.exponent(var))));
        divisor.divides(self).then(quotient)
    }
}

impl Default for Monomial {
    fn default() -> Self {
        Self::one()
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Form::Packed { size: m, words: a }, Form::Packed { size: n, words: b }) = (&self.0, &other.0)
        {
            return m.cmp(n).then_with(|| a.cmp(b));
        }
        self.degree().cmp(&other.degree()).then_with(|| {
            let difference = self.iter().zip(other.iter()).find(|(a, b)| a != b);
            difference.map_or(Ordering::Equal, |(a, b)| b.0.cmp(&a.0).then(a.1.cmp(&b.1)))
        })
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
