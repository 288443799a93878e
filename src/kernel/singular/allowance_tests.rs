//! Allowances of steps: what they stop, in Rust and in Singular, and what they leave alone.

use itertools::Itertools;

use super::operation_tests::{global, polys, start};
use super::{Backend, Blocks, Ring, Session, SessionOptions};
use crate::error::{ErrorKind, Result};
use crate::kernel::algebra::{Field, Poly, steps};

/// The cyclic `n`-roots. Their basis is quick for 5, and takes hours for 9.
fn cyclic(session: &Session, n: u32) -> (Ring<'_>, Vec<Poly>) {
    let field = Field::new(32_003);
    let run = |from: u32, length: u32| (from..from + length).fold(field.one(), |p, i| p * field.var(i % n));
    let mut ideal: Vec<Poly> = (1..n).map(|length| field.sum((0..n).map(|from| run(from, length)))).collect();
    ideal.push(run(0, n) - field.one());
    (Ring::global(session, field, (0..n).collect(), Vec::new()).reversed(), ideal)
}

/// The outcome of `search` within `allowance`, and the steps that it was charged.
fn charged<T>(session: &Session, allowance: u64, search: impl FnOnce() -> Result<T>) -> (Result<T>, u64) {
    let before = steps::taken();
    let outcome = session.within(allowance, search);
    (outcome, steps::taken() - before)
}

#[test]
fn a_product_that_is_too_large_is_not_begun() {
    let session = start();
    let sum = &polys(Field::new(0), "1+x+y+z+w+a+b")[0];
    let (outcome, steps) = charged(&session, 1_000_000, || Ok(sum.pow(1000)));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::GaveUp);
    assert!((1_000_000..=1_250_000).contains(&steps), "{steps}");
    assert_eq!(session.within(1_000_000, || Ok(sum.pow(2).len())).unwrap(), 28);
}

#[test]
fn long_coefficients_cost_more() {
    let session = start();
    let cost = |text| {
        let poly = &polys(Field::new(0), text)[0];
        charged(&session, u64::MAX, || Ok(poly * poly)).1
    };
    assert!(cost("3^5000*x+5^5000*y+1") > 100 * cost("3*x+5*y+1"));
}

#[test]
fn an_inner_search_has_no_more_than_the_outer_one_and_leaves_it_the_rest() {
    let session = start();
    let endless = || -> Result<()> {
        loop {
            steps::spend(10);
        }
    };
    let outer = session.within(10_000, || {
        assert!(session.within(1_000, endless).is_err());
        assert_eq!(session.steps_left(), 8_750);
        assert!(session.within(u64::MAX, endless).is_err());
        session.checkpoint()
    });
    assert_eq!(outer.unwrap_err().kind(), ErrorKind::GaveUp);
    session.checkpoint().unwrap();
}

#[test]
fn a_proof_is_neither_bounded_nor_charged() {
    let session = start();
    let (ring, ideal) = cyclic(&session, 4);
    let (outcome, steps) =
        charged(&session, 10, || session.proving(|| ring.contains(&ideal, &ring.polys("1"))));
    assert_eq!((outcome.unwrap(), steps), (false, 0));
}

#[test]
fn a_long_basis_is_broken_off_and_the_rings_still_serve() {
    let session = start();
    let (other, (ring, ideal)) = (global(&session, 0), cyclic(&session, 9));
    assert_eq!(other.has("x^2+y^2,x*y", "y^3,y^2"), [true, false]);
    for search in
        [Ring::radical, |ring: &Ring, ideal: &[Poly]| ring.quotient(&ring.ideal(ideal), &ring.row("x"))]
    {
        let (outcome, steps) = charged(&session, 500_000, || search(&ring, &ideal));
        assert_eq!((outcome.unwrap_err().kind(), steps), (ErrorKind::GaveUp, 500_000));
        assert_eq!(other.has("x^2+y^2,x*y", "y^3,y^2"), [true, false]);
        assert_eq!(ring.radical(&ring.polys("x^2")).unwrap(), ring.polys("x"));
    }
}

#[test]
fn each_operation_can_be_broken_off_at_any_point_in_either_ordering() {
    let session = start();
    let (global, ideal) = cyclic(&session, 9);
    let blocks = Blocks { local: (0..9).collect(), ..Blocks::default() };
    let local = Ring::new(&session, global.field, blocks, Vec::new());
    for (ring, allowance) in [&global, &local].into_iter().cartesian_product([60_000, 150_000, 400_000]) {
        let forms = ring.ideal(&ideal[..8]);
        let target = ring.ideal(&[&ideal[7] * &ideal[1]]);
        let outcomes = [
            session.within(allowance, || ring.standard_basis(&forms).map(drop)),
            session.within(allowance, || ring.syzygies(&forms).map(drop)),
            session.within(allowance, || ring.lift(&forms, &target).map(drop)),
            session.within(allowance, || ring.quotient(&forms, &ring.row("x")).map(drop)),
        ];
        assert_eq!(outcomes.map(|outcome| outcome.unwrap_err().kind()), [ErrorKind::GaveUp; 4]);
        assert_eq!(ring.has("x^2+y^2,x*y", "y^3,y^2"), [true, false]);
    }
}

#[test]
fn singular_is_charged_alike_each_time_and_on_each_back_end() {
    let backends = [Backend::Process, Backend::Process].into_iter().chain(cfg!(ffi).then_some(Backend::Ffi));
    // Another Singular than the one that was linked may take other steps.
    let is_comparable =
        |backend: &Backend| *backend != Backend::Ffi || std::env::var_os("NERON_SINGULAR").is_none();
    let costs = backends.filter(is_comparable).map(|backend| {
        let session = Session::start(&SessionOptions::default().backend(backend)).unwrap();
        let (ring, ideal) = cyclic(&session, 5);
        let basis = || ring.proposed_basis(&ring.ideal(&ideal));
        let (found, steps) = charged(&session, 1 << 30, basis);
        assert_eq!(found.unwrap().width(), 20);
        assert!(session.within(steps / 2, basis).is_err());
        assert!(steps > charged(&session, u64::MAX, basis).1, "the pairs are charged");
        steps
    });
    let costs: Vec<u64> = costs.collect();
    assert!(costs.iter().all(|&steps| steps == costs[0]), "{costs:?}");
}

#[test]
fn what_libraries_print_on_the_way_is_no_part_of_the_answer() {
    let session = start();
    let ring = global(&session, 0);
    let ideal = ring.polys("x^2*y^2-z^2*y^2,x^3*w^2-z^3*w^2");
    let both = || Ok((ring.radical(&ideal)?, ring.components(&ideal)?));
    assert_eq!(session.within(1 << 32, both).unwrap(), both().unwrap());
}

#[test]
fn silent_work_meets_the_backstop() {
    let session = Session::start(&SessionOptions::default().backend(Backend::Process)).unwrap();
    let endless = || session.compute("", "int i; while (1) { i = 0; }", "1;");
    let (outcome, steps) = charged(&session, 100_000, endless);
    assert!(outcome.unwrap_err().to_string().contains("processor time"));
    assert_eq!(steps, 100_000);
    assert_eq!(session.eval("defined(i);").unwrap(), "0\n");
}

#[test]
fn the_effort_scales_allowances_and_must_be_positive() {
    let start = |effort| Session::start(&SessionOptions::default().effort(effort));
    assert_eq!(start(2.5).unwrap().scaled(1000), 2500);
    assert_eq!(start(f64::INFINITY).unwrap().scaled(1000), u64::MAX);
    for effort in [0.0, -1.0, f64::NAN] {
        assert_eq!(start(effort).unwrap_err().kind(), ErrorKind::Malformed);
    }
}
