//! Exponents that wrap on the way, and the certificates that catch them and any other wrong answer.

use super::grading::spread;
use super::operation_tests::{global, local, polys, start};
use super::sparse::Sparse;
use super::trust::Trusted;
use super::{Blocks, Ring, Session};
use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::{Field, Matrix, Monomial, Poly};

fn ring<'s>(session: &'s Session, field: Field, blocks: [&[u32]; 4], relations: &str) -> Ring<'s> {
    let [parameters, global, local, algebraic] = blocks.map(<[u32]>::to_vec);
    Ring::new(session, field, Blocks { parameters, global, local, algebraic }, polys(field, relations))
}

/// An answer must be the true one. A refusal must be for the limit.
#[track_caller]
fn true_or_refused<T: PartialEq + std::fmt::Debug>(answer: Result<T>, truth: T) {
    match answer {
        Ok(answer) => assert_eq!(answer, truth),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}"),
    }
}

#[test]
fn small_input_that_climbs_past_the_bound_never_misleads() {
    let session = start();
    for order in [[0, 1, 2, 3], [2, 0, 3, 1], [3, 2, 1, 0], [1, 3, 0, 2]] {
        // The ring is k[x] localised, with w = x⁶⁸⁹²¹.
        let line = ring(&session, Field::new(0), [&[], &[], &order, &[]], "y-x^41,z-y^41,w-z^41");
        assert_eq!(line.has("", "w,w-y^1681,w-x^3385*y,w-x^3385"), [false, true, false, false]);
        true_or_refused(line.members(&line.row("w^2"), &line.row("w,z^82")), vec![false, true]);
        true_or_refused(line.members(&line.row("w"), &line.row("x^68920,x^68921")), vec![false, true]);
        let has_w = |ideal: Vec<Poly>| line.contains(&ideal, &line.polys("w"));
        true_or_refused(line.quotient(&line.row(""), &line.row("w")).and_then(has_w), false);
        true_or_refused(line.quotient(&line.row("w^2"), &line.row("z")).and_then(has_w), false);
        true_or_refused(line.syzygies(&line.row("w")).and_then(|all| has_w(all.entries().to_vec())), false);
        true_or_refused(line.lift(&line.row("x^9000"), &line.row("w")).map(|lifts| lifts.len()), 1);
    }
}

#[test]
fn exponents_of_later_blocks_and_of_parameters_never_mislead() {
    let session = start();
    let blocks = ring(&session, Field::new(7), [&[], &[0, 1], &[], &[2, 3, 4, 5]], "x-z^4096");
    // x²⁵⁶ is z to the power 2²⁰.
    true_or_refused(blocks.members(&blocks.row("x^256"), &blocks.row("x^255,x^257")), vec![false, true]);
    assert_eq!(blocks.has("y", "x^256-1,x^256-w,x^256-x^255*z^4096"), [false, false, true]);
    let fractions = ring(&session, Field::new(7), [&[2, 3, 4, 5], &[0, 1], &[], &[]], "x-z^4096");
    for other in ["x^16-1", "x^16-w", "x^16-b"] {
        true_or_refused(fractions.members(&fractions.row(other), &fractions.row("1")), vec![true]);
    }
}

#[test]
fn a_homogeneous_basis_of_high_degree_is_whole() {
    let session = start();
    let ring = global(&session, 0);
    // The basis has y·z³⁰⁰⁰ⁱ·w^(3000·(15 − i)) for each i, of a degree past the bound for searches.
    let ideal = "x*w^3000-y*z^3000,x^15";
    true_or_refused(
        ring.members(&ring.row(ideal), &ring.row("y^15*z^45000,y^14*z^45000")),
        vec![true, false],
    );
}

#[test]
fn homogeneity_allows_shifts_of_the_rows() {
    let field = Field::new(0);
    let module = |columns: [&str; 2]| {
        Sparse::from(&Matrix::from_columns(field, 2, &columns.map(|text| polys(field, text))))
    };
    assert_eq!(spread(&module(["x,y^4", "1,z^3"])), Some(3));
    assert_eq!(spread(&module(["x,0", "0,z^3"])), Some(0));
    assert_eq!(spread(&module(["x,y^4", "1,z^2"])), None);
    assert_eq!(spread(&module(["x+1,0", "0,z"])), None);
}

#[test]
fn the_corner_of_a_homogeneous_local_ideal_is_kept() {
    let session = start();
    let ring = ring(&session, Field::new(0), [&[], &[], &[0, 1, 2, 3], &[]], "x*z,x*w,y*z,y*w");
    assert_eq!(ring.has("x^3+z^3,y^3+w^3", "y^3,y^4"), [false, true]);
}

#[test]
fn wrong_bases_are_rejected() {
    let session = start();
    let rejects = |ring: &Ring, ideal: &str, right: &str, wrong: &[&str]| {
        ring.certify(&ring.row(ideal), &ring.row(right)).unwrap();
        for basis in wrong {
            assert_eq!(
                ring.certify(&ring.row(ideal), &ring.row(basis)).expect_err(basis).kind(),
                ErrorKind::Limit
            );
        }
    };
    let ideal = "x^2+y^2,x*y";
    let wrong = [ideal, "x*y,y^3", "x^2,x*y,y^3", "x^2+y^2,x*y,y^2"];
    rejects(&global(&session, 0), ideal, "x^2+y^2,x*y,y^3", &wrong);
    rejects(&local(&session, 0, ""), ideal, "x^2+y^2,x*y,y^3", &wrong);
    let ideal = "a*x^2+y^3,x*y";
    rejects(&local(&session, 0, ""), ideal, "a*x^2+y^3,x*y,y^4", &[ideal, "x^2+y^3,x*y,y^4"]);
    rejects(&local(&session, 0, ""), "x-x^2,x*y", "x", &["x,y", "x*y"]);
}

#[test]
fn wrong_truncated_bases_and_quotients_are_rejected() {
    let session = start();
    let ring = local(&session, 0, "");
    let truncated = |basis| ring.certify_truncated(&ring.row("x^2+y^3+x^9,x*y"), &ring.row(basis), 6).is_ok();
    let bases = ["x^2+y^3,x*y,y^4", "x^2+y^3,x*y", "x^2,x*y,y^4", "x^2,x*y,y^3"];
    assert_eq!(bases.map(truncated), [true, false, false, false]);
    let quotient = |ideal| {
        ring.certify_quotient(
            &Sparse::from(&ring.row("x^2,x*y")).stacked(&Sparse::from(&ring.row("x,y"))),
            &ring.polys(ideal),
        )
        .is_ok()
    };
    assert_eq!(["x", "x^2,x*y", "x,y"].map(quotient), [true, false, false]);
}

#[test]
fn long_coefficients_in_the_parameters_are_still_judged() {
    for characteristic in [0, 3] {
        judge_long_coefficients(Field::new(characteristic));
    }
}

fn judge_long_coefficients(field: Field) {
    let session = start();
    let ring = ring(&session, field, [&[4, 5], &[], &[0, 1], &[]], "");
    let forms = ring.polys("a*x+x+b*y+y^2+a*x^2,a*y-b*y+b*x+2*x+a*x*y");
    let ideal = ring.ideal(&[forms[0].pow(4), forms[1].pow(4)]);
    let basis = ring.standard_basis(&ideal).unwrap().matrix().clone();
    let fewer = basis.select_columns(&(0..basis.width() - 1).collect::<Vec<_>>());
    assert_eq!(ring.certify(&ideal, &fewer).unwrap_err().kind(), ErrorKind::Limit);
    let socle = (&forms[0] * &forms[1]).pow(3);
    let inside = &forms[0].pow(4) * &ring.polys("a*b+x")[0] + forms[1].pow(5);
    assert_eq!(ring.members(&ideal, &ring.ideal(&[socle, inside])).unwrap(), [false, true]);
}

#[test]
fn what_is_taken_on_trust_is_listed_for_the_work_that_took_it() {
    let session = start();
    let ring = global(&session, 0);
    let member = || assert_eq!(ring.has("x^2+y^2,x*y", "y^3"), [true]);
    let (_, all) = session.trusting(|| {
        assert_eq!(session.trusting(member).1, [Trusted::LowBasis]);
        assert_eq!(session.trusting(|| session.proving(member)).1, []);
        let quotient = || session.proving(|| ring.quotient(&ring.row("x^2,x*y"), &ring.row("x")).unwrap());
        assert_eq!(session.trusting(quotient).1, [Trusted::AllSyzygies]);
        assert_eq!(session.trusting(|| ring.factors(&ring.polys("x^2-y^2")[0])).1, []);
        ring.factors(&ring.polys("x^3-y^3")[0]).unwrap();
    });
    assert_eq!(all, [Trusted::AllSyzygies, Trusted::IrreducibleFactors, Trusted::LowBasis]);
}

/// A sum of a few terms of low degree in `vars`, with no constant term.
fn random(random: &mut fastrand::Rng, field: Field, vars: &[u32]) -> Poly {
    let term = |_| {
        let factors = (0..random.u32(1..4)).map(|_| Monomial::power(vars[random.usize(..vars.len())], 1));
        let monomial = factors.fold(Monomial::one(), |product, factor| product.times(&factor));
        field.term(monomial, field.scalar(random.i32(1..5)))
    };
    field.sum((0..2).map(term))
}

#[test]
fn singular_and_rust_agree_in_every_ordering() {
    let (session, mut choices) = (start(), fastrand::Rng::with_seed(1));
    let shapes: [[&[u32]; 4]; 6] = [
        [&[], &[2, 0, 1], &[], &[]],
        [&[], &[1], &[], &[0, 2]],
        [&[], &[], &[1, 2, 0], &[]],
        [&[], &[2], &[0, 1], &[]],
        [&[2], &[0, 1], &[], &[]],
        [&[2], &[], &[0, 1], &[]],
    ];
    for round in 0..240 {
        let (field, height) = (Field::new([0, 32_003][round / 6 % 2]), 1 + round / 12 % 2);
        let ring = ring(&session, field, shapes[round % 6], "");
        let ring = if round / 24 % 2 == 0 { ring } else { ring.reversed() };
        let module =
            Matrix::from_fn(field, height, 4 - height, |_, _| random(&mut choices, field, &[0, 1, 2]));
        let weights = Matrix::from_fn(field, 4 - height, 1, |_, _| random(&mut choices, field, &[0, 1, 2]));
        let other = Matrix::from_fn(field, height, 1, |_, _| random(&mut choices, field, &[0, 1, 2]));
        let members = session.proving(|| ring.members(&module, &module.times(&weights).beside(&other)));
        let form = ring.module(&[&module, &other], "m3=reduce(m2,std(m1),1);", height).unwrap();
        assert_eq!(members.unwrap(), [true, form.is_zero()], "{module:?}");
    }
}
