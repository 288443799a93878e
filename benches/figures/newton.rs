//! Newton's iteration in PARI/GP and in FLINT, as whole processes.

use std::fs;
use std::path::Path;

use crate::measure::{Run, measure};

/// The characteristic, the order and the number of variables of each series.
pub const CASES: [[u32; 3]; 4] = [[0, 5000, 1], [32003, 100_000, 1], [0, 150, 2], [32003, 400, 2]];

/// Answers are compared by the sum of their coefficients modulo this prime.
const MODULUS: i64 = 32003;

/// The runs of PARI/GP and of FLINT.
pub fn peers([p, order, variables]: [u32; 3], folder: &Path) -> [Run; 2] {
    let script = folder.join("newton.gp");
    fs::write(&script, format!("{}newton({p}, {order}, {variables});\nquit;\n", include_str!("newton.gp")))
        .expect("the folder is writable");
    let [p, order, variables] = [p, order, variables].map(|n| n.to_string());
    [
        measure(&["gp", "-q", "-f", "-s", "1G", script.to_str().expect("the path is text")]),
        measure(&["python3", "-c", include_str!("newton.py"), &p, &order, &variables]),
    ]
}

/// The sum of the coefficients of a polynomial over the integers, modulo [`MODULUS`].
pub fn checksum(poly: &str) -> i64 {
    let coefficient = |term: &str| {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |rest| (-1, rest));
        let digits = term.trim().bytes().take_while(u8::is_ascii_digit).map(|digit| i64::from(digit - b'0'));
        sign * digits.reduce(|n, digit| (10 * n + digit) % MODULUS).unwrap_or(1)
    };
    let terms = poly.replace('-', "+-");
    terms.split('+').filter(|term| !term.trim().is_empty()).map(coefficient).sum::<i64>().rem_euclid(MODULUS)
}
