//! Products of long series.

use super::{SMALL, Shape, for_all, naive_product, table};
use crate::kernel::algebra::{Dense, Monomial, Poly, Truncation};

#[test]
fn dense_sums_of_products_are_those_of_polynomials() {
    for_all(12, |random, field| {
        for (terms, bits, fractions) in [(2, 31, false), (40, 5, true), (300, 9, false), (30, 90, true)] {
            let shape = Shape { terms, vars: 1, exponent: terms as u32, bits, fractions };
            let shift = Monomial::power(0, random.rng.u32(..9));
            let [a, b, c, d] = random.polys(shape);
            let (a, order) = (a * field.monomial(shift), random.rng.u32(..3 * terms as u32));
            let factors = [&a, &b, &c, &d, &-&a].map(|poly| Dense::new(poly, order + 3));
            for (pairs, sum) in [
                (&[(0, 1), (2, 3)][..], &a * &b + &c * &d),
                (&[(0, 0)], &a * &a),
                (&[(0, 1), (2, 3), (1, 4)], &c * &d),
            ] {
                let dot = Dense::dot(field, pairs.iter().map(|&(i, j)| (&factors[i], &factors[j])), order);
                let sum = sum.truncate(Truncation::new(1, order));
                assert_eq!(dot.order().map(u64::from), sum.order_in_first(1));
                assert_eq!(dot.to_poly(u32::MAX), sum);
                assert_eq!(dot.to_poly(order / 2), sum.truncate(Truncation::new(1, order / 2)));
            }
        }
    });
}

/// Full series in two variables, or in one with a parameter, are multiplied by Kronecker's substitution.
#[test]
fn truncated_products_of_full_series_follow_the_definition() {
    for_all(1, |random, field| {
        for (vars, order, low) in [(2, 21, 0), (2, 26, 2), (1, 13, 1)] {
            let mut full = || -> Poly {
                let powers = (low..22).flat_map(|i| (0..22 - i).map(move |j| [(0, i), (1, j)]));
                let term = |powers| {
                    let c = random.rational(Shape { bits: 70, fractions: false, ..SMALL });
                    (Monomial::from_sorted(powers), field.rational(c).expect("an integer has an image"))
                };
                field.collect(powers.map(term).collect())
            };
            let (a, b, cut) = (full(), full(), Some(Truncation::new(vars, order)));
            assert_eq!(table(&a.times(&b, cut)), naive_product(&a, &b, cut));
            assert_eq!(table(&a.times(&a, cut)), naive_product(&a, &a, cut));
        }
    });
}
