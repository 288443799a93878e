//! One suite of the axioms of a field, for each kind of residue field.

use fastrand::Rng;

use super::super::{Echelon, Field, Matrix, Poly, Prime, ResidueField, Row, Var};
use super::{SMALL, Shape, for_all};
use crate::text::syntax::parse_poly;

struct Case {
    k: ResidueField,
    /// The number of variables U.
    count: Var,
    is_algebraic: bool,
    rng: Rng,
}

impl Case {
    fn element(&mut self) -> Poly {
        let field = self.k.field;
        let mut sum = field.int(self.rng.i64(-9..10));
        for _ in 0..self.count.min(1) * self.rng.u32(..3) {
            let factors: Vec<Var> = (0..self.rng.u8(1..3)).map(|_| self.rng.u32(..self.count)).collect();
            sum = sum + field.vars(&factors).iter().fold(field.int(self.rng.i64(-3..4)), |term, u| term * u);
        }
        self.k.reduce(sum)
    }

    fn unit(&mut self) -> Poly {
        std::iter::repeat_with(|| self.element()).find(|element| !element.is_zero()).unwrap()
    }
}

/// Runs `axiom` over Q, prime fields, finite and number fields, fields of functions, and the residue fields of primes.
fn for_each_field(axiom: impl Fn(&mut Case)) {
    let extension = |p: u32, count: Var, relations: &[&str]| {
        let lookup = |name: &str| "abc".find(name).map(|at| at as Var);
        let read = |text: &&str| parse_poly(text, Field::new(p), &lookup).unwrap();
        let basis: Vec<Poly> = relations.iter().map(read).collect();
        (ResidueField::new(Field::new(p), &basis), count, basis.len() == count as usize)
    };
    let of_prime = |number: u128| (ResidueField::of_prime(Prime::new(number.into())), 0, true);
    let fields = [
        extension(0, 0, &[]),
        extension(2, 0, &[]),
        extension(32003, 0, &[]),
        extension(2, 1, &["a^3+a+1"]),
        extension(0, 1, &["a^3-2"]),
        extension(0, 2, &["a^2-b", "b^2+1"]),
        extension(0, 3, &[]),
        extension(2, 2, &[]),
        extension(0, 2, &["a^3+a-b^2"]),
        extension(3, 2, &["a^2+1"]),
        extension(0, 2, &["a*b-1"]),
        of_prime(2),
        of_prime(7),
        of_prime((1 << 61) - 1),
        of_prime((1 << 127) - 1),
    ];
    for (k, count, is_algebraic) in fields {
        println!("{k:?}");
        let mut case = Case { k, count, is_algebraic, rng: Rng::with_seed(7) };
        (0..20).for_each(|_| axiom(&mut case));
    }
}

#[test]
fn normal_forms_make_a_commutative_domain() {
    for_each_field(|case| {
        let (a, b, c, k) = (case.unit(), case.unit(), case.element(), &case.k);
        let (times, plus) = (|a: &Poly, b: &Poly| k.reduce(a * b), |a: &Poly, b: &Poly| k.numbers(a + b));
        assert_eq!(k.reduce(plus(&a, &c)), plus(&c, &a));
        assert_eq!(plus(&plus(&a, &b), &c), plus(&a, &plus(&b, &c)));
        assert_eq!(times(&times(&a, &b), &c), times(&times(&c, &b), &a));
        assert_eq!(times(&a, &plus(&b, &c)), plus(&times(&a, &b), &times(&a, &c)));
        assert!(plus(&a, &k.reduce(-&a)).is_zero());
        assert!(!times(&a, &b).is_zero());
    });
}

#[test]
fn every_element_but_zero_divides() {
    for_each_field(|case| {
        let (a, b, k) = (case.element(), case.unit(), &case.k);
        let (numerator, denominator) = k.quotient(&a, &b);
        assert!(!denominator.is_zero() && k.reduce(&numerator * &b - &a * &denominator).is_zero());
        assert!(k.inverse(&k.field.zero()).is_none());
        match k.inverse(&b) {
            Some(inverse) => assert!(k.reduce(inverse * b).is_one()),
            None => assert!(!case.is_algebraic),
        }
    });
}

#[test]
fn both_eliminations_find_the_rank_and_a_true_dependence() {
    for_each_field(|case| {
        // Two independent rows, mixed into three.
        let (field, [p, q]) = (case.k.field, [case.unit(), case.unit()]);
        let mut rows = Matrix::from_fn(field, 2, 3, |_, _| case.element());
        (rows[(0, 0)], rows[(1, 0)], rows[(1, 1)]) = (p, field.zero(), q);
        let mut mixing = Matrix::from_fn(field, 3, 2, |_, _| case.element());
        (mixing[(1, 0)], mixing[(2, 0)], mixing[(2, 1)]) = (case.unit(), field.zero(), case.unit());
        let matrix = mixing.times(&rows).map(|entry| case.k.reduce(entry.clone()));
        assert_eq!(case.k.pivots(&matrix).1, [0, 1]);
        let mut echelon = Echelon::over(case.k.clone());
        let row = |i: usize| Row::new((0..).zip(matrix.row(i).iter().cloned())).tagged(i);
        let relations: Vec<Row> = (0..3).filter_map(|i| echelon.insert(row(i)).err()).collect();
        let [relation] = relations.as_slice() else { panic!("the rank is not 2") };
        assert!(relation.tags(field).count() > 0);
        for j in 0..3 {
            let sum = field.sum(relation.tags(field).map(|(i, c)| c * &matrix[(i, j)]));
            assert!(case.k.reduce(sum).is_zero());
        }
    });
}

#[test]
fn the_greatest_common_divisor_is_the_common_factor() {
    for_all(40, |random, field| {
        let shape = Shape { fractions: false, ..SMALL };
        let (a, b, common) = (random.poly(shape), random.poly(shape), random.poly(shape));
        // The cofactors generate the unit ideal.
        let other = &a * b + field.one();
        assert_eq!(field.gcd(&[a * &common, other * &common]), common.monic());
    });
}
