//! Long series, against the closed forms of their coefficients.

use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::{BinomialCoefficient, Pow};
use malachite_nz::natural::Natural;
use malachite_q::Rational;
use neron::{Method, Problem};

use crate::common::Sandbox;
use crate::judge::{problem, session};

fn binomial(n: u32, k: u32) -> Rational {
    Natural::binomial_coefficient(Natural::from(n), Natural::from(k)).into()
}

/// The coefficients of a printed polynomial, by the exponents of two variables.
fn coefficients(poly: &str, names: [&str; 2]) -> BTreeMap<[u32; 2], Rational> {
    let term = |term: &str| {
        let (mut exponents, mut c) = ([0; 2], Rational::from(if term.starts_with('-') { -1 } else { 1 }));
        for factor in term.trim_start_matches('-').split('*') {
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            match names.iter().position(|known| *known == name) {
                Some(at) => exponents[at] = exponent.parse().unwrap(),
                None => c *= factor.parse::<Rational>().unwrap(),
            }
        }
        (exponents, c)
    };
    poly.replace('-', "+-").split('+').filter(|text| !text.is_empty()).map(term).collect()
}

/// The solution of `equation` in x and t that starts as `start`.
fn lifted(head: &str, equation: &str, start: &str, order: u32) -> BTreeMap<[u32; 2], Rational> {
    let problem = Problem::parse(problem(head, &[equation], &[start]).as_bytes()).unwrap();
    coefficients(&neron::lift(&problem, Method::Auto, order, &session()).unwrap().solution[0].1, ["x", "t"])
}

fn without_zeros(terms: impl Iterator<Item = ([u32; 2], Rational)>) -> BTreeMap<[u32; 2], Rational> {
    terms.filter(|term| term.1 != 0).collect()
}

#[test]
fn the_example_gives_the_narayana_numbers() {
    let answer = Sandbox::new().neron("lift narayana.toml --precision 40 --json").json();
    let number = |n, k| ([n, k], binomial(n, k) * binomial(n, k - 1) / Rational::from(n));
    let numbers = (1..40).flat_map(|n| (1..=n).map(move |k| number(n, k)));
    let expected = without_zeros(numbers.chain([([0, 0], 1.into())]));
    assert!(coefficients(answer["solution"]["N"].as_str().unwrap(), ["x", "q"]) == expected);
}

/// The lower order is reached by Newton's iteration, and the higher by a recurrence.
#[test]
fn trees_are_counted_by_the_fuss_catalan_numbers() {
    for (arity, order) in [2, 3, 4].into_iter().flat_map(|arity| [(arity, 300), (arity, 1100)]) {
        let weight = Rational::from_signeds(-2, 3);
        let count = |n| binomial(arity * n, n) / Rational::from((arity - 1) * n + 1);
        let expected = (0..order).map(|n| ([n, 0], count(n) * (&weight).pow(u64::from(n))));
        let equation = format!("Y1 = 1 - 2/3*x*Y1^{arity}");
        let series = lifted("precision = 1\nbase.variables = ['x']", &equation, "1", order);
        assert!(series == without_zeros(expected), "{equation}, to order {order}");
    }
}

#[test]
fn long_series_start_at_singular_points_and_may_be_sparse_or_finite() {
    let head = "precision = 3\nbase.variables = ['x']";
    let next = |(n, c): &(i32, Rational)| Some((n + 1, c * Rational::from_signeds(1 - 2 * n, 2 * n + 2)));
    let root = std::iter::successors(Some((0, Rational::from(-1))), next).take(400);
    let expected = without_zeros(root.map(|(n, c)| ([3 * n as u32 + 1, 0], c)));
    assert!(lifted(head, "Y1^2 - x^2 - x^5", "-x", 1200) == expected);
    let finite = lifted(head, "(Y1 - x - x^4)*(Y1 + x)", "x", 1200);
    assert_eq!(finite, without_zeros([1, 4].into_iter().map(|n| ([n, 0], 1.into()))));
}

#[test]
fn the_catalan_numbers_are_odd_just_below_the_powers_of_two() {
    let head = "characteristic = 2\nprecision = 1\nbase.variables = ['x']";
    let expected = without_zeros((0..15).map(|k| ([(1 << k) - 1, 0], 1.into())));
    assert_eq!(lifted(head, "x*Y1^2 - Y1 + 1", "1", 20_000), expected);
}

#[test]
fn a_series_in_two_variables_counts_schroeder_paths() {
    let count = |i, j| binomial(2 * i + j, j) * binomial(2 * i, i) / Rational::from(i + 1);
    let expected = (0..60).flat_map(|i| (0..60 - i).map(move |j| ([i, j], count(i, j))));
    let series = lifted("precision = 1\nbase.variables = ['x', 't']", "Y1 = 1 + t*Y1 + x*Y1^2", "1", 60);
    assert!(series == without_zeros(expected));
}
