//! Over a prime, the standard bases, the spans and the normal forms agree with each other and with known cases.

use fastrand::Rng;
use malachite_nz::integer::Integer;

use super::{Base, Span, sparse};
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::problem::prime::prime;
use crate::{Problem, Session, SessionOptions};

/// Runs `test` on Z\[`variables`\]/(`relations`), localised at the prime and the variables.
fn over(prime: u64, variables: &[&str], relations: &[&str], test: impl FnOnce(&Base)) {
    let text = format!(
        "base = {{ prime = {prime}, variables = {variables:?}, relations = {relations:?} }}
         algebra.variables = ['Y']
         solution.Y = 0"
    );
    let (problem, session) = (Problem::parse(text.as_bytes()), Session::start(&SessionOptions::default()));
    test(&Base::new(&problem.unwrap(), &session.unwrap()).unwrap());
}

#[test]
fn the_prime_is_no_unit_and_has_its_own_syzygies() {
    over(2, &["x"], &[], |base| {
        assert_eq!(
            base.members(&base.polys("2*x, 4+x^3"), &base.polys("x, 8, 4, x^4/3")).unwrap(),
            [false, true, false, true]
        );
        // The syzygies over Q, once cleared, can miss this one.
        let syzygies = base.syzygies(&base.row("4, 2*x, x^2")).unwrap();
        assert!(base.spans(&syzygies, &base.row("0, x, -2").transpose()).unwrap());
        assert!(base.row("4, 2*x, x^2").times(&syzygies).is_zero());
        // x/2 is a multiple of x over Q only.
        assert_eq!(base.compressed(&base.polys("2*x*Y + x*Y^2")).unwrap().vectors.width(), 2);
    });
}

#[test]
fn a_ramified_base_counts_in_its_uniformiser() {
    over(2, &["x"], &["x^2-2"], |base| {
        assert_eq!((base.dimension, base.uniformiser()), (1, Some(base.poly("x"))));
        assert_eq!(base.jet(&base.poly("6+x"), 5), base.poly("x+x^2+x^4"));
        assert_eq!(base.jet(&base.poly("-1"), 5), base.poly("1+x^2+x^4"));
        assert!(base.is_regular(&base.poly("x")).unwrap());
    });
    over(3, &["x"], &["x^2-9"], |base| assert!(!base.is_regular(&base.poly("x-3")).unwrap()));
}

fn element(base: &Base, rng: &mut Rng) -> Poly {
    let mut term = |degree| {
        let monomials = base.maximal_power(degree);
        &monomials[rng.usize(..monomials.len())] * base.field.int(rng.i64(-4..=4))
    };
    term(1) + term(2)
}

/// Modulo 𝔪³, membership is decided twice: by Mora's algorithm, and by rows with carries.
#[test]
fn standard_bases_and_spans_agree() {
    let bases: [(u64, &[&str], &[&str]); 6] = [
        (2, &[], &[]),
        ((1 << 61) - 1, &[], &[]),
        (3, &["x"], &[]),
        (2, &["x"], &["x^2-2"]),
        (2, &["x"], &["x^2-8"]),
        (5, &["x", "y"], &["x*y-5"]),
    ];
    for (prime, variables, relations) in bases {
        over(prime, variables, relations, |base| {
            let (mut rng, mut answers) = (Rng::with_seed(prime), Vec::new());
            let height = if variables.is_empty() { 3 } else { 1 };
            println!("{prime}, {variables:?}, {relations:?}");
            for _ in 0..6 {
                let generators = Matrix::from_fn(base.field, height, height, |_, _| element(base, &mut rng));
                let module =
                    generators.beside(&Matrix::repeated_row(base.field, &base.maximal_power(3), height));
                let columns: Vec<_> = generators.columns().iter().map(|column| sparse(column)).collect();
                let mut span = Span::of(base, &columns, 3).unwrap();
                let mut vector = || (0..height).map(|_| element(base, &mut rng)).collect::<Vec<_>>();
                for target in [generators.apply(&vector()), vector(), vec![base.field.one(); height]] {
                    let column = Matrix::from_columns(base.field, height, std::slice::from_ref(&target));
                    answers.push(base.spans(&module, &column).unwrap());
                    assert_eq!(answers.last(), Some(&span.contains(&sparse(&target))));
                    if span.contains(&sparse(&target)) {
                        let (unit, weights) = base.express_together(&module, &column).unwrap();
                        let gap = module.times(&weights).minus(&column.scale(&unit));
                        assert!(base.is_unit(&unit) && weights.entries().iter().all(|c| base.is_integral(c)));
                        assert!(gap.entries().iter().all(|entry| base.vanishes(entry)));
                    }
                }
            }
            assert!(answers.contains(&true) && answers.contains(&false));
        });
    }
}

#[test]
fn large_primes_are_told_from_pseudoprimes() {
    let is_prime = |number: Integer| prime(&number).is_ok();
    let mersenne = |exponent: u32| (Integer::from(1) << exponent) - Integer::from(1);
    // Each of these numbers with a prime exponent passes the test of Miller and Rabin to the base 2.
    let exponents = [67, 71, 73, 79, 83, 89, 97, 101, 103, 107, 109, 113, 127, 131];
    assert_eq!(exponents.into_iter().filter(|&e| is_prime(mersenne(e))).collect::<Vec<_>>(), [89, 107, 127]);
    let above: Vec<u32> =
        (0..100).filter(|&n| is_prime((Integer::from(1) << 64) + Integer::from(n))).collect();
    assert_eq!(above, [13, 37, 51, 81, 93]);
}
