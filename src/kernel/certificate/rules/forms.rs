//! Elements of a power of 𝔪, written by their coefficients at its monomials (`docs/orders.md`).

use std::collections::{BTreeMap, BTreeSet};

use crate::error::Result;
use crate::kernel::algebra::{Monomial, Poly, steps};
use crate::kernel::base::{Base, Sparse};

/// The price of listing a monomial, and of finding it again.
const MONOMIAL_STEPS: u64 = 40;

/// A polynomial in the letters. Its *value* is Σ coefficient·(the element of the monomial).
pub(crate) type Form = BTreeMap<Monomial, Poly>;

/// Σ left·right.
pub(crate) fn products<'f>(base: &Base, pairs: impl IntoIterator<Item = (&'f Form, &'f Form)>) -> Form {
    let mut sums = BTreeMap::<Monomial, Vec<Poly>>::new();
    for (left, right) in pairs {
        for (m, a) in left {
            right.iter().for_each(|(n, b)| sums.entry(m.times(n)).or_default().push(a * b));
        }
    }
    let sums = sums.into_iter().map(|(monomial, terms)| (monomial, base.field.sum(terms)));
    sums.filter(|entry| !entry.1.is_zero()).collect()
}

/// All monomials of this degree in the letters, those in the leading ideal of J too.
pub(crate) fn all_monomials(base: &Base, degree: u32) -> Vec<Monomial> {
    steps::spend(monomial_count(base, degree).saturating_mul(MONOMIAL_STEPS));
    let mut monomials = vec![Monomial::one()];
    for (at, &letter) in base.letters().iter().enumerate() {
        let longer = |monomial: &Monomial| {
            let (left, monomial) = (degree - monomial.degree() as u32, monomial.clone());
            let least = if at + 1 == base.letters().len() { left } else { 0 };
            (least..=left).rev().map(move |exponent| monomial.times(&Monomial::power(letter, exponent)))
        };
        monomials = monomials.iter().flat_map(longer).collect();
    }
    monomials.retain(|monomial| monomial.degree() == u64::from(degree));
    monomials
}

/// Those outside it: a basis of gr A in this degree, as in [`Base::monomials`], but with no way through the lower ones.
pub(crate) fn standard_monomials(base: &Base, degree: u32) -> Vec<Monomial> {
    all_monomials(base, degree).into_iter().filter(|monomial| !base.staircase.contains(monomial)).collect()
}

/// How many monomials there are in all, or else a number past all limits.
pub(crate) fn monomial_count(base: &Base, degree: u32) -> u64 {
    (1..base.letters().len() as u64).fold(1, |count: u64, i| {
        count.checked_mul(u64::from(degree) + i).map_or(u64::MAX, |product| product / i)
    })
}

/// The free module with a generator for each monomial of the degree pⱼ, for each j. Γ maps it onto ⊕ 𝔪^pⱼ.
pub(crate) struct Free<'a> {
    base: &'a Base<'a>,
    levels: &'a [u32],
    /// For each j, the position of each monomial.
    positions: Vec<BTreeMap<Monomial, usize>>,
    /// For each position, j and the monomial.
    pub generators: Vec<(usize, Monomial)>,
}

impl<'a> Free<'a> {
    pub fn new(base: &'a Base<'a>, levels: &'a [u32]) -> Self {
        let (mut positions, mut generators) = (Vec::new(), Vec::new());
        for (j, &level) in levels.iter().enumerate() {
            let monomials = all_monomials(base, level);
            positions.push(monomials.iter().cloned().zip(generators.len()..).collect());
            generators.extend(monomials.into_iter().map(|monomial| (j, monomial)));
        }
        Self { base, levels, positions, generators }
    }

    pub fn rank(&self) -> usize {
        self.generators.len()
    }

    /// A vector whose image under Γ has the value of `shift` times each form in its component j. A monomial of a
    /// degree above pⱼ keeps its earliest letters, and gives the others to its coefficient. None may have a lower degree.
    pub fn vector<'f>(&self, forms: impl IntoIterator<Item = (usize, &'f Form)>, shift: &Monomial) -> Sparse {
        let mut sums = BTreeMap::<usize, Vec<Poly>>::new();
        for (j, form) in forms {
            for (monomial, coefficient) in form {
                let (whole, mut missing) = (monomial.times(shift), self.levels[j]);
                let kept = Monomial::from_sorted(whole.iter().map(|(letter, exponent)| {
                    let taken = exponent.min(missing);
                    missing -= taken;
                    (letter, taken)
                }));
                let rest = self.base.element(&whole.over(&kept).expect("it was taken from the monomial"));
                sums.entry(self.positions[j][&kept]).or_default().push(coefficient * rest);
            }
        }
        let sums = sums.into_iter().map(|(position, terms)| (position, self.base.field.sum(terms)));
        sums.filter(|entry| !entry.1.is_zero()).collect()
    }

    /// The syzygies of Γ with two entries, which generate all those over the ambient ring (O1). Each passes from a
    /// monomial to a greater one, in which an earlier letter stands for its last.
    pub fn exchanges(&self) -> Vec<Sparse> {
        let mut syzygies = Vec::new();
        for (position, (j, monomial)) in self.generators.iter().enumerate().rev() {
            let Some(&(last, _)) = monomial.powers().last() else { continue };
            for &letter in self.base.letters().iter().filter(|&&letter| letter < last) {
                let (earlier, last) = (Monomial::power(letter, 1), Monomial::power(last, 1));
                let greater = monomial.times(&earlier).over(&last).expect("the last letter occurs");
                let (to, from) = (-self.base.element(&last), self.base.element(&earlier));
                syzygies.push(vec![(self.positions[*j][&greater], to), (position, from)]);
            }
        }
        syzygies
    }

    /// The syzygies of Γ that the multiples of `relations` make in A. They must not be 0 as polynomials.
    pub fn multiples(&self, relations: &[Poly]) -> Vec<Sparse> {
        let mut syzygies = Vec::new();
        for (j, &level) in self.levels.iter().enumerate() {
            for relation in relations {
                let order = self.base.order(relation).expect("a relation is not 0").min(level);
                let form = self.base.split(relation, order).expect("its order is not lower");
                let shifts = all_monomials(self.base, level - order);
                syzygies.extend(shifts.iter().map(|shift| self.vector([(j, &form)], shift)));
            }
        }
        syzygies
    }
}

/// Whether `relations` are 0 in A, and their initial forms generate those of J.
pub(crate) fn is_standard_basis(base: &Base, relations: &[Poly]) -> Result<bool> {
    if relations.iter().any(Poly::is_zero) || !base.contains(&[], relations)? {
        return Ok(false);
    }
    // With the monomials that are a basis of gr A, they must span all forms of each degree in which J has a generator.
    for degree in base.standard.iter().filter_map(|g| base.order(g)).collect::<BTreeSet<_>>() {
        let (levels, one) = ([degree], Form::from([(Monomial::one(), base.field.one())]));
        let free = Free::new(base, &levels);
        let mut columns = free.multiples(relations);
        columns.extend(base.monomials(degree).iter().map(|monomial| free.vector([(0, &one)], monomial)));
        if base.basis_among(&columns, free.rank())?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}
