//! Sparse monomials, ordered by degree and then lexicographically (Singular's `Dp`).

use std::cmp::Ordering;
use std::collections::BTreeSet;

use itertools::Itertools;
use smallvec::SmallVec;

/// A variable, by its index in a table of names. Earlier variables are greater.
pub(crate) type Var = u32;

/// A product of powers, stored as (variable, positive exponent) by increasing variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Monomial {
    degree: u64,
    powers: SmallVec<[(Var, u32); 6]>,
}

impl Monomial {
    pub fn one() -> Self {
        Self::default()
    }

    pub fn power(var: Var, exponent: u32) -> Self {
        Self::from_sorted([(var, exponent)])
    }

    /// The variables must increase. Zero exponents are dropped.
    pub fn from_sorted(powers: impl IntoIterator<Item = (Var, u32)>) -> Self {
        let mut monomial = Self::one();
        for power in powers.into_iter().filter(|power| power.1 > 0) {
            monomial.degree += u64::from(power.1);
            monomial.powers.push(power);
        }
        monomial
    }

    /// All monomials of this degree in `vars`, the greatest first.
    pub fn of_degree(vars: &BTreeSet<Var>, degree: u64) -> impl Iterator<Item = Self> {
        let product =
            |vars: Vec<&Var>| vars.iter().fold(Self::one(), |m, &&var| m.times(&Self::power(var, 1)));
        vars.iter().combinations_with_replacement(degree as usize).map(product)
    }

    pub fn powers(&self) -> &[(Var, u32)] {
        &self.powers
    }

    pub fn is_one(&self) -> bool {
        self.powers.is_empty()
    }

    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// The degree in the first `count` variables.
    pub fn degree_in_first(&self, count: Var) -> u64 {
        self.powers.iter().take_while(|power| power.0 < count).map(|power| u64::from(power.1)).sum()
    }

    pub fn exponent(&self, var: Var) -> u32 {
        self.powers.iter().find(|power| power.0 == var).map_or(0, |power| power.1)
    }

    /// The part in the variables that `keep` accepts.
    pub fn part(&self, keep: impl Fn(Var) -> bool) -> Self {
        Self::from_sorted(self.powers.iter().copied().filter(|power| keep(power.0)))
    }

    /// # Panics
    /// If an exponent passes `u32::MAX`. The limits on input keep exponents far below that.
    pub fn times(&self, other: &Self) -> Self {
        let (a, b) = (self.powers(), other.powers());
        let mut product = SmallVec::new();
        let (mut i, mut j) = (0, 0);
        while i < a.len() && j < b.len() {
            let order = a[i].0.cmp(&b[j].0);
            product.push(match order {
                Ordering::Less => a[i],
                Ordering::Greater => b[j],
                Ordering::Equal => (a[i].0, a[i].1.checked_add(b[j].1).expect("an exponent overflows")),
            });
            i += usize::from(order.is_le());
            j += usize::from(order.is_ge());
        }
        product.extend_from_slice(&a[i..]);
        product.extend_from_slice(&b[j..]);
        Self { degree: self.degree + other.degree, powers: product }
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
        self.degree <= other.degree
            && self.powers.iter().all(|&(var, exponent)| other.exponent(var) >= exponent)
    }

    /// `self / divisor`, if that is a monomial.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        divisor
            .divides(self)
            .then(|| Self::from_sorted(self.powers.iter().map(|&(var, e)| (var, e - divisor.exponent(var)))))
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.degree().cmp(&other.degree()).then_with(|| {
            let difference = self.powers.iter().zip(&other.powers).find(|(a, b)| a != b);
            difference.map_or(Ordering::Equal, |(a, b)| b.0.cmp(&a.0).then(a.1.cmp(&b.1)))
        })
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
