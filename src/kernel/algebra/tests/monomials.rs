//! Packed and wide monomials behave alike, on both sides of each limit of the packing.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::super::{Monomial, Scalar, Var};

const VARS: [Var; 12] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 32_767, 32_768, 1 << 30];
const EXPONENTS: [u32; 8] = [1, 1, 2, 3, 65_535, 65_536, 131_071, 131_072];

fn table(rng: &mut Rng) -> BTreeMap<Var, u32> {
    let (vars, exponents) = (rng.usize(1..=VARS.len()), rng.usize(1..=EXPONENTS.len()));
    (0..rng.usize(..14)).map(|_| (VARS[rng.usize(..vars)], EXPONENTS[rng.usize(..exponents)])).collect()
}

#[test]
fn monomials_are_their_vectors_of_exponents() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let (a, b) = (table(&mut rng), table(&mut rng));
        let [m, n] = [&a, &b].map(|table| Monomial::from_sorted(table.clone()));
        let [u, v] = [&a, &b].map(|table| VARS.map(|var| table.get(&var).copied().unwrap_or(0)));
        let degree = |exponents: &[u32]| exponents.iter().map(|&e| u64::from(e)).sum::<u64>();
        assert_eq!(m.iter().collect::<BTreeMap<_, _>>(), a);
        assert_eq!(m.cmp(&n), (degree(&u), u).cmp(&(degree(&v), v)));
        assert_eq!(m.divides(&n), u.iter().zip(&v).all(|(e, f)| e <= f));
        let product = m.times(&n);
        assert_eq!(product, Monomial::from_sorted((0..VARS.len()).map(|i| (VARS[i], u[i] + v[i]))));
        assert_eq!(product.degree(), degree(&u) + degree(&v));
        assert_eq!(product.over(&n), Some(m));
    }
}

#[test]
fn a_term_takes_at_most_48_bytes() {
    assert!(size_of::<(Monomial, Scalar)>() <= 48);
}
