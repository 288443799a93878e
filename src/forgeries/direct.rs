//! Forged deductions and moves of the direct method.

use super::{LINE, Original, direct, rank_one};
use crate::Method;
use crate::kernel::algebra::Matrix;
use crate::kernel::base::Base;
use crate::methods::common::proof::prove_map;

fn with_deductions(base: &str) -> Original {
    let original = Original::new(base, &rank_one(["x", "2*x", "x/(1+x)"]), Method::Direct, "direct");
    assert!(!direct(&mut original.result.clone()).deductions.is_empty());
    original
}

#[test]
fn a_deduction_that_is_missing_or_false() {
    let original = with_deductions(LINE);
    original.rejects_consistent("neither deduced", |result| direct(result).deductions.clear());
    original.rejects_consistent("does not multiply out", |result| {
        let entry = &mut direct(result).deductions[0].syzygies[0][0].1;
        *entry = &*entry + original.poly("x^9");
    });
    original.rejects_consistent("not a power of d times", |result| {
        direct(result).deductions[0].quotient = Matrix::scalar(&original.poly("1"), 1);
    });
    original.rejects_consistent("vanishes at the centre", |result| {
        let deduction = &mut direct(result).deductions[0];
        deduction.exponents[0] -= 1;
        deduction.quotient = deduction.quotient.scale(&original.poly("x"));
    });
    original.rejects_consistent("cannot be cancelled", |result| {
        let step = direct(result);
        step.parameter = original.poly("0");
        step.deductions[0].syzygies[0].clear();
    });
    original
        .rejects_consistent("do not fit together", |result| direct(result).deductions[0].equations[0] = 99);
}

/// That two further equations are equal does not make them vanish.
#[test]
fn a_deduction_from_an_open_equation() {
    let original = with_deductions(LINE);
    original.rejects_consistent("not known to vanish", |result| {
        let (open, l) = (original.poly("Y1*Y2-2*x^2"), result.problem.equations.len());
        result.problem.equations.extend([open.clone(), open]);
        let deduction = &mut direct(result).deductions[0];
        (deduction.equations, deduction.exponents) = (vec![l], vec![0]);
        deduction.syzygies = vec![vec![(l, original.poly("1")), (l + 1, original.poly("-1"))]];
        deduction.quotient = Matrix::scalar(&original.poly("1"), 1);
    });
}

/// The identities survive where x⁹z = 0 is added, but there F need not vanish with x·F.
#[test]
fn a_power_of_d_that_kills_something() {
    let original = with_deductions("base = { variables = ['x', 'z'], relations = ['z^2'] }");
    let relation = original.poly("x^9*z");
    original.rejects_consistent("the syzygies of Γ", |result| {
        result.problem.base_relations.push(relation.clone())
    });
    // The proof for `lift` does not look at the syzygies.
    let mut forged = original.result.clone();
    forged.problem.base_relations.push(relation);
    let error = prove_map(&Base::new(&forged.problem, &original.session).unwrap(), &forged).unwrap_err();
    assert!(error.to_string().contains("cannot be cancelled"), "{error}");
}
