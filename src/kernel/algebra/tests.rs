//! Seeded property tests of the arithmetic. Each runs over Q, F₂ and a large prime field.

mod division;
mod fields;
mod monomials;
mod series;

use std::collections::BTreeMap;

use fastrand::Rng;
use malachite_nz::integer::Integer;
use malachite_q::Rational;

use super::{Field, Matrix, Monomial, Poly, Scalar, Substitution, Truncation, Var};
use crate::text::syntax::parse_poly;

const CHARACTERISTICS: [u32; 3] = [0, 2, 536_870_909];

/// The extent of a random polynomial.
#[derive(Clone, Copy)]
struct Shape {
    terms: usize,
    vars: Var,
    exponent: u32,
    bits: u32,
    fractions: bool,
}

const SMALL: Shape = Shape { terms: 4, vars: 3, exponent: 2, bits: 4, fractions: true };

/// Between them these reach every route of the product: term by term, dense and hashed, in machine words
/// and in big integers, and with more monomials than a radix can number.
const SHAPES: [Shape; 8] = [
    SMALL,
    Shape { terms: 40, vars: 2, exponent: 4, bits: 8, fractions: false },
    Shape { terms: 30, vars: 2, exponent: 4, bits: 63, fractions: false },
    Shape { terms: 30, vars: 1, exponent: 40, bits: 61, fractions: false },
    Shape { terms: 20, vars: 6, exponent: 9, bits: 5, fractions: true },
    Shape { terms: 12, vars: 3, exponent: 3, bits: 700, fractions: true },
    Shape { terms: 12, vars: 5, exponent: 100_000, bits: 64, fractions: false },
    Shape { terms: 40, vars: 400, exponent: 3, bits: 20, fractions: true },
];

struct Random {
    rng: Rng,
    field: Field,
}

/// Runs `property` for `count` seeds over each field.
fn for_all(count: u64, property: impl Fn(&mut Random, Field)) {
    for field in CHARACTERISTICS.map(Field::new) {
        for seed in 0..count {
            println!("characteristic {}, seed {seed}", field.characteristic());
            property(&mut Random { rng: Rng::with_seed(seed), field }, field);
        }
    }
}

impl Random {
    /// Often the greatest number of that many bits, or the next, where carries happen.
    fn natural(&mut self, bits: u32) -> Integer {
        match self.rng.u8(..4) {
            0 => (Integer::from(1) << bits) - Integer::from(self.rng.u8(..2)),
            _ => (0..bits).fold(Integer::from(0), |n, _| (n << 1u32) + Integer::from(self.rng.u8(..2))),
        }
    }

    fn rational(&mut self, Shape { bits, fractions, .. }: Shape) -> Rational {
        let denominator = if fractions { self.natural(bits) + Integer::from(1) } else { Integer::from(1) };
        let q = Rational::from_integers(self.natural(bits), denominator);
        if self.rng.bool() { -q } else { q }
    }

    fn poly(&mut self, shape: Shape) -> Poly {
        let terms = (0..self.rng.usize(..=shape.terms)).map(|_| {
            let power = |_| (self.rng.u32(..shape.vars), self.rng.u32(..=shape.exponent));
            let monomial = Monomial::from_sorted((0..6).map(power).collect::<BTreeMap<_, _>>());
            (monomial, self.field.rational(self.rational(shape)).unwrap_or(Scalar::ONE))
        });
        let terms = terms.collect();
        self.field.collect(terms)
    }

    fn polys<const N: usize>(&mut self, shape: Shape) -> [Poly; N] {
        std::array::from_fn(|_| self.poly(shape))
    }

    fn matrix(&mut self, size: usize) -> Matrix {
        Matrix::from_fn(self.field, size, size, |_, _| self.poly(Shape { terms: 2, vars: 2, ..SMALL }))
    }
}

type Table = BTreeMap<BTreeMap<Var, u32>, Scalar>;

fn table(poly: &Poly) -> Table {
    assert!(poly.terms().is_sorted_by(|a, b| a.0 > b.0));
    poly.terms().iter().map(|(monomial, c)| (monomial.iter().collect(), c.clone())).collect()
}

/// The product by its definition, in rational numbers, without any arithmetic of ours.
fn naive_product(a: &Poly, b: &Poly, cut: Option<Truncation>) -> Table {
    let mut sums = BTreeMap::<BTreeMap<Var, u32>, Rational>::new();
    for (m, c) in a.terms() {
        for (n, d) in b.terms() {
            let mut powers = BTreeMap::new();
            for (var, exponent) in m.iter().chain(n.iter()) {
                *powers.entry(var).or_default() += exponent;
            }
            if cut.is_none_or(|cut| powers.range(..cut.vars).map(|power| power.1).sum::<u32>() < cut.order) {
                *sums.entry(powers).or_default() += c.to_rational() * d.to_rational();
            }
        }
    }
    let reduced = sums.into_iter().map(|(powers, sum)| (powers, a.field().rational(sum).unwrap()));
    reduced.filter(|term| !term.1.is_zero()).collect()
}

#[test]
fn scalars_are_the_image_of_the_rationals() {
    for_all(300, |random, field| {
        let bits = random.rng.choice([3, 31, 62, 63, 64, 130]).unwrap();
        let shape = Shape { bits, fractions: random.rng.bool(), ..SMALL };
        let (p, q) = (random.rational(shape), random.rational(shape));
        let (Some(a), Some(b)) = (field.rational(p.clone()), field.rational(q.clone())) else { return };
        assert_eq!(Some(field.add(&a, &b)), field.rational(&p + &q));
        assert_eq!(Some(field.mul(&a, &b)), field.rational(&p * &q));
        assert_eq!(Some(field.neg(&a)), field.rational(-p));
        assert_eq!(
            field.inverse(&a).map(|inverse| field.mul(&a, &inverse)),
            (!a.is_zero()).then_some(Scalar::ONE)
        );
    });
}

#[test]
fn polynomials_form_a_commutative_ring() {
    for_all(4, |random, field| {
        for shape in SHAPES {
            let [a, b, c] = &random.polys(Shape { terms: shape.terms.min(10), ..shape });
            assert_eq!((a + b) + c, a + (b + c));
            assert_eq!(a + b, b + a);
            assert_eq!(a + field.zero(), *a);
            assert!((a + -a).is_zero());
            assert_eq!(a - b, a + -b);
            assert_eq!((a * b) * c, a * (b * c));
            assert_eq!(a * b, b * a);
            assert_eq!(a * field.one(), *a);
            assert_eq!(a * (b + c), a * b + a * c);
            assert_eq!((a * b).is_zero(), a.is_zero() || b.is_zero());
            assert!((a * field.int(field.characteristic().into())).is_zero());
        }
    });
}

#[test]
fn the_product_is_the_naive_one() {
    for_all(12, |random, _| {
        for shape in SHAPES {
            let [a, b] = &random.polys(shape);
            let vars = random.rng.u32(..=shape.vars);
            let cut = Truncation::new(vars, random.rng.u32(..=4 * shape.exponent));
            for cut in [None, Some(cut)] {
                assert_eq!(table(&a.times(b, cut)), naive_product(a, b, cut));
            }
        }
    });
}

/// Products this dense are taken in one variable.
#[test]
fn the_product_of_dense_series_is_the_naive_one() {
    for field in [Field::new(0), Field::new(32003)] {
        let (x, y) = (field.var(0), field.var(1));
        let long = (field.int(3) - field.int(2) * &x).pow(420);
        let wide = (field.int(1 << 40) - x + field.int(5) * y).pow(22);
        for (a, order) in [(long, 800), (wide, 40)] {
            let b = a.scale(&field.inverse(&field.scalar(7)).unwrap()) + field.one();
            for cut in [None, Some(Truncation::new(2, order))] {
                assert_eq!(table(&a.times(&b, cut)), naive_product(&a, &b, cut));
            }
        }
    }
}

#[test]
fn powers_and_derivatives_follow_from_the_product() {
    for_all(30, |random, field| {
        let [a, b] = &random.polys(SMALL);
        let (n, cut) = (random.rng.u32(..6), Truncation::new(2, random.rng.u32(1..8)));
        assert_eq!(a.pow(n), (0..n).fold(field.one(), |power, _| power * a));
        assert_eq!(a.pow_cut(n, Some(cut)), a.pow(n).truncate(cut));
        assert_eq!((a * b).derivative(1), a.derivative(1) * b + a * b.derivative(1));
        assert_eq!((field.var(3) * a).derivative(3), *a);
    });
}

#[test]
fn what_is_printed_is_read_back() {
    let style = |n: usize| [format!("v{n}"), format!("x({n})"), format!("α_{n}")][n % 3].clone();
    let names: Vec<_> = (0..400).map(style).collect();
    let lookup = |name: &str| (0..).zip(&names).find(|entry| entry.1 == name).map(|entry| entry.0);
    for_all(8, |random, field| {
        for shape in SHAPES {
            let [a, b] = &random.polys(Shape { terms: 12, ..shape });
            let (left, right) = (a.show(&names), b.show(&names));
            assert_eq!(parse_poly(&left, field, &lookup).unwrap(), *a);
            assert_eq!(
                parse_poly(&format!("{right}-({left})*({right})"), field, &lookup).unwrap(),
                b - a * b
            );
        }
    });
}

#[test]
fn the_determinant_is_multiplicative_and_the_adjugate_inverts() {
    for_all(20, |random, field| {
        let size = random.rng.usize(..5);
        let (a, b) = (random.matrix(size), random.matrix(size));
        let det = |matrix: &Matrix| matrix.determinant(&|minor| minor);
        assert_eq!(det(&a.times(&b)), det(&a) * det(&b));
        assert_eq!(det(&a.transpose()), det(&a));
        let upper =
            Matrix::from_fn(field, size, size, |i, j| if i <= j { a[(i, j)].clone() } else { field.zero() });
        assert_eq!(det(&upper), (0..size).fold(field.one(), |product, i| product * &a[(i, i)]));
        let adjugate = a.adjugate(&|minor| minor);
        assert_eq!(adjugate.times(&a), Matrix::scalar(&det(&a), size));
        assert_eq!(a.times(&adjugate), Matrix::scalar(&det(&a), size));
        let cut = Truncation::new(1, 3);
        assert_eq!(a.determinant(&|minor| minor.truncate(cut)), det(&a).truncate(cut));
    });
}

#[test]
fn substitution_is_a_simultaneous_ring_map() {
    for_all(30, |random, field| {
        let [a, b] = &random.polys(SMALL);
        let (vars, values) = ([2, 0], random.polys::<2>(Shape { terms: 3, exponent: 1, ..SMALL }));
        let mut map = Substitution::new(&vars, &values);
        assert_eq!(map.apply_all(&field.vars(&[2, 0, 1])), [&values[..], &[field.var(1)]].concat());
        assert_eq!(map.apply(&(a + b)), map.apply(a) + map.apply(b));
        assert_eq!(map.apply(&(a * b)), map.apply(a) * map.apply(b));
        let cut = Truncation::new(2, random.rng.u32(..6));
        assert_eq!(map.modulo(cut).apply(a), a.at(&vars, &values).truncate(cut));
    });
}

#[test]
fn divided_differences_telescope_and_restrict_to_derivatives() {
    for_all(30, |random, field| {
        let f = random.poly(Shape { terms: 8, vars: 4, exponent: 5, ..SMALL });
        let (old, new) = ([3, 0, 1], [5, 6, 4]);
        let differences = f.divided_differences(&old, &new);
        let steps: Vec<_> = new.iter().zip(old).map(|(&new, old)| field.var(new) - field.var(old)).collect();
        assert_eq!(field.dot(&differences, &steps), f.at(&old, &field.vars(&new)) - &f);
        for (difference, var) in differences.iter().zip(old) {
            assert_eq!(difference.at(&new, &field.vars(&old)), f.derivative(var));
        }
    });
}

/// Vandermonde's determinant has no pivot that is apart, and at this size 2¹⁸ minors in its first rows.
#[test]
fn a_large_full_determinant_is_found_modulo_a_power() {
    let (field, size, cut) = (Field::new(32003), 18, Truncation::new(1, 3));
    let node = |i: usize| field.int(i as i64 + 2) + field.var(0).pow(i as u32 % 3 + 1);
    let matrix = Matrix::from_fn(field, size, size, |i, j| node(i).pow_cut(j as u32 + 1, Some(cut)));
    let gaps = (0..size).flat_map(|i| (0..i).map(move |j| node(i) - node(j)));
    let expected = gaps.chain((0..size).map(node)).fold(field.one(), |all, gap| all.times(&gap, Some(cut)));
    assert_eq!(matrix.determinant(&|minor| minor.truncate(cut)), expected);
}

#[test]
fn the_parts_of_a_determinant_multiply_to_it() {
    for_all(20, |random, field| {
        let matrix = random.matrix(3);
        let parts = matrix.determinant_in_parts(|| Ok::<_, ()>(())).unwrap();
        let product = parts.iter().fold(field.one(), |product, part| product * part);
        assert_eq!(product.monic(), matrix.determinant(&|minor| minor).monic());
    });
}
