//! The typed operations, at each place where Singular would silently give a wrong answer.
//! `NERON_BACKEND` and `NERON_SINGULAR` choose the Singular.

use super::{Blocks, Ring, Session, SessionOptions};
use crate::ErrorKind;
use crate::kernel::algebra::{Field, Matrix, Poly, Var};
use crate::text::syntax::parse_poly;

/// Polynomials in x, y, z, w, a and b, separated by commas.
pub(super) fn polys(field: Field, text: &str) -> Vec<Poly> {
    let lookup = |name: &str| "xyzwab".find(name).map(|at| at as Var);
    text.split(',')
        .filter(|part| !part.is_empty())
        .map(|part| parse_poly(part.trim(), field, &lookup).unwrap())
        .collect()
}

pub(super) fn start() -> Session {
    Session::start(&SessionOptions::default()).unwrap()
}

pub(super) fn global(session: &Session, characteristic: u32) -> Ring<'_> {
    Ring::global(session, Field::new(characteristic), vec![0, 1, 2, 3], Vec::new())
}

/// k(a)\[x, y\]_(x, y)\[b\] modulo `relations`.
pub(super) fn local<'s>(session: &'s Session, characteristic: u32, relations: &str) -> Ring<'s> {
    let blocks = Blocks { parameters: vec![4], global: Vec::new(), local: vec![0, 1], algebraic: vec![5] };
    let field = Field::new(characteristic);
    Ring::new(session, field, blocks, polys(field, relations))
}

impl Ring<'_> {
    pub(super) fn polys(&self, text: &str) -> Vec<Poly> {
        polys(self.field, text)
    }

    pub(super) fn row(&self, text: &str) -> Matrix {
        self.ideal(&self.polys(text))
    }

    pub(super) fn has(&self, ideal: &str, elements: &str) -> Vec<bool> {
        self.members(&self.row(ideal), &self.row(elements)).unwrap()
    }

    #[track_caller]
    fn require_same(&self, found: &[Poly], expected: &str) {
        let expected = self.polys(expected);
        assert!(
            self.contains(found, &expected).unwrap() && self.contains(&expected, found).unwrap(),
            "{found:?}"
        );
    }
}

#[test]
fn the_fractions_of_a_normalisation_generate_it_as_a_module() {
    let session = start();
    let field = Field::new(0);
    // With x = t⁴ and y = t⁵, the one fraction y/x generates the algebra. The module needs t, t² and t³.
    let curve = polys(field, "y^4-x^5");
    let numerators =
        Ring::global(&session, field, vec![0, 1], Vec::new()).integral_fractions(&curve).unwrap();
    let ring = Ring::global(&session, field, vec![0, 1], curve);
    let module: Vec<Poly> = numerators.iter().map(|numerator| numerator * field.var(0).pow(3)).collect();
    let powers: Vec<Poly> =
        ring.polys("x^2*y,x*y^2,y^3").iter().map(|t| t * numerators.last().unwrap()).collect();
    assert!(ring.contains(&module, &powers).unwrap());
}

#[test]
fn exponents_past_65535_do_not_wrap() {
    let session = start();
    let ring = global(&session, 0);
    // Reducing y² gives x⁸⁰⁰⁰⁰, which would wrap into another variable.
    let ideal = "y*z^40000-x^40000*w,z^2*w";
    assert_eq!(ring.has(ideal, "y^2*z^80000-x^80000*w^2,y^2*z^80000-x^14464*w^2"), [true, false]);
    assert_eq!(ring.has("x^70000", "x^69999,x^4464*y,x^70001"), [false, false, true]);
    // Singular's `lift` works in a ring of its own that wraps. It may fail, but may not mislead.
    match ring.lift(&ring.row("x^40000-y"), &ring.row("x^80000-y^2")) {
        Ok(lift) => assert_eq!(lift[0].coefficients, ring.polys("x^40000+y")),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit),
    }
    assert_eq!(local(&session, 0, "").has("x^70000+x^70001", "x^69999,x^70000"), [false, true]);
}

#[test]
fn exponents_that_would_wrap_are_refused() {
    let session = start();
    let ring = global(&session, 0);
    assert_eq!(ring.quotient(&ring.row("x^16000*w"), &ring.row("x^7000")).unwrap(), ring.polys("x^9000*w"));
    let blocks = Blocks { local: vec![0, 1, 2, 3], ..Blocks::default() };
    let four_local = Ring::new(&session, ring.field, blocks, Vec::new());
    let errors = [
        ring.quotient(&ring.row("x^140000*w"), &ring.row("x^70000")).unwrap_err(),
        ring.saturation(&ring.polys("y^2,x^65537*y"), &ring.field.var(0)).unwrap_err(),
        ring.syzygies(&ring.row("x^70000*y,x^3*z^66000")).unwrap_err(),
        local(&session, 0, "").standard_basis(&ring.row("x-a^70000*y,x-a^4464*y")).unwrap_err(),
        four_local.standard_basis(&ring.row("x^70000,x^4464*y")).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.kind() == ErrorKind::Limit));
}

#[test]
fn local_standard_bases_over_q_do_not_corrupt_singular() {
    for _ in 0..8 {
        let (session, blocks) = (start(), Blocks { local: vec![0, 1, 2], ..Blocks::default() });
        let ring = Ring::new(&session, Field::new(0), blocks, polys(Field::new(0), "x*y-z^2"));
        for _ in 0..100 {
            assert_eq!(
                ring.standard_basis(&ring.row("x^2,x*y,x*z,y^2,y*z,z^2")).unwrap().elements().len(),
                6
            );
        }
    }
}

#[test]
fn a_degree_past_the_bound_is_refused() {
    let session = start();
    let ring = global(&session, 0);
    let error = ring.lift(&ring.row("y"), &ring.ideal(&[ring.field.var(1).pow(300_000)])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn big_integers_and_fractions_arrive_and_return_exactly() {
    let session = start();
    let ring = global(&session, 0);
    let numbers = "1099511627776,10000000000,2147483648,-2147483649,1/2,-3/18446744073709551616,\
                   340282366920938463463374607431768211457/3";
    for c in ring.polys(numbers) {
        let target = &c * &ring.polys("x*y+x")[0];
        let lift = ring.lift(&ring.row("x"), &ring.ideal(&[target])).unwrap();
        assert_eq!(lift[0].coefficients, [&c * &ring.polys("y+1")[0]]);
        let [exact, off] = [0, 1].map(|gap| ring.field.var(0) - &c - ring.field.int(gap));
        let twice = &exact * ring.field.int(2);
        assert_eq!(ring.members(&ring.ideal(&[exact]), &ring.ideal(&[twice, off])).unwrap(), [true, false]);
    }
}

#[test]
fn a_long_polynomial_arrives_whole() {
    let session = start();
    let ring = global(&session, 0);
    let long = ring.polys("x-2*y+1/3*z+1")[0].pow(12);
    let lift = ring.lift(&ring.row("w"), &ring.ideal(&[&long * ring.field.var(3)])).unwrap();
    assert_eq!(lift[0].coefficients, [long]);
}

#[test]
fn a_local_lift_keeps_its_unit() {
    let session = start();
    let ring = local(&session, 0, "");
    let lifts = ring.lift(&ring.row("x-x^2,y+x*y"), &ring.row("x,0,y,x-x^2")).unwrap();
    let generators = ring.polys("x-x^2,y+x*y");
    for (lift, target) in lifts.iter().zip(ring.polys("x,0,y,x-x^2")) {
        assert_eq!(ring.field.dot(&lift.coefficients, &generators), &lift.unit * target);
        assert!(lift.unit.at_zero(|_| true).is_one());
    }
    assert!(!lifts[0].unit.is_one() && !lifts[2].unit.is_one());
    assert_eq!(ring.lift(&ring.row("x^2"), &ring.row("x")).unwrap_err().kind(), ErrorKind::Internal);
}

#[test]
fn a_saturation_has_all_its_generators_and_the_least_exponent() {
    let session = start();
    let ring = global(&session, 0);
    for (ideal, saturated, exponent) in [
        ("y,z", "y,z", 1),
        ("x*y,z", "y,z", 1),
        ("x^3*y,x*z,w^2", "y,z,w^2", 3),
        ("x^4", "1", 4),
        ("", "", 1),
    ] {
        let (found, e) = ring.saturation(&ring.polys(ideal), &ring.field.var(0)).unwrap();
        ring.require_same(&found, saturated);
        assert_eq!(e, exponent, "{ideal}");
    }
    // Away from the origin the exponent is 5.
    let ring = local(&session, 0, "");
    let far = &ring.polys("y-1")[0];
    let ideal = [ring.polys("x^5*y")[0].clone(), far * &ring.polys("x^2*y")[0]];
    assert_eq!(ring.saturation(&ideal, &ring.field.var(0)).unwrap().1, 2);
}

#[test]
fn the_relations_of_the_ring_count_in_every_operation() {
    let session = start();
    let field = Field::new(0);
    let ring = Ring::global(&session, field, vec![0, 1], polys(field, "x^2,x*y^2"));
    assert_eq!(ring.has("y^3", "x^2+y^3,x*y"), [true, false]);
    assert_eq!(ring.standard_basis(&ring.row("y^3")).unwrap().elements().len(), 3);
    ring.require_same(&ring.quotient(&ring.row(""), &ring.row("y")).unwrap(), "x*y");
    ring.require_same(ring.syzygies(&ring.row("x")).unwrap().entries(), "x,y^2");
    assert_eq!(ring.radical(&[]).unwrap(), ring.polys("x"));
    let column = |text| ring.row(text).transpose();
    assert_eq!(ring.members(&column("y,x"), &column("x*y,0").beside(&column("0,x"))).unwrap(), [true, false]);
}

#[test]
fn parameters_are_units_and_no_term_is_dropped() {
    let session = start();
    for characteristic in [0, 3, 536_870_909] {
        let ring = local(&session, characteristic, "b^2-a");
        assert_eq!(ring.has("a*x+x^2,b*y^2+y^2", "x,y^2,y,x+a*y,b"), [true, true, false, false, false]);
        assert_eq!(ring.has("x-a*y^2", "x^2-a^2*y^4,x^2-a*y^4,x^2-b^4*y^4+y^9"), [true, false, false]);
        // The inverse of b + 1 is (b − 1)/(a − 1), and the denominator goes into the unit.
        let lift = ring.lift(&ring.row("b*x+x"), &ring.row("x")).unwrap().remove(0);
        assert_eq!((vec![lift.unit], lift.coefficients), (ring.polys("a-1"), ring.polys("b-1")));
    }
}

#[test]
fn a_truncated_basis_keeps_what_lies_below_its_order() {
    let session = start();
    let ring = local(&session, 0, "");
    // y·(x² + y³) − x·(xy) = y⁴.
    let basis = ring.truncated_basis(&ring.polys("x^2+y^3+x^9,x*y"), 6).unwrap();
    let lead =
        |g: &Poly| crate::kernel::algebra::leading(std::slice::from_ref(g), 2).unwrap().0.monomial().clone();
    let mut leads: Vec<_> = basis.elements().iter().map(lead).collect();
    leads.sort();
    assert!(leads.into_iter().map(|lead| ring.field.monomial(lead)).eq(ring.polys("x*y,x^2,y^4")));
}

#[test]
fn zero_columns_keep_their_places() {
    let session = start();
    let ring = global(&session, 2);
    assert_eq!(ring.has("0,x,0", "0,y,x,0"), [true, false, true, true]);
    assert_eq!(
        ring.lift(&ring.row("0,x,0"), &ring.row("x*y")).unwrap()[0].coefficients[1],
        ring.field.var(1)
    );
    let syzygies = ring.syzygies(&ring.row("x,y,0")).unwrap();
    let expected = Matrix::from_columns(ring.field, 3, &[ring.polys("y,x,0"), ring.polys("0,0,1")]);
    assert_eq!(ring.members(&syzygies, &expected).unwrap(), [true, true]);
}

#[test]
fn factors_come_with_their_multiplicities() {
    let session = start();
    for (characteristic, text, count) in
        [(0, "2*x^4-2*y^4", 3), (2, "x^4+y^4", 4), (0, "x^2*y", 3), (0, "7", 0)]
    {
        let ring = global(&session, characteristic);
        let factors = ring.factors(&ring.polys(text)[0]).unwrap();
        assert_eq!(factors.len(), count);
        ring.require_same(&[factors.iter().fold(ring.field.one(), |product, f| product * f)], text);
    }
}
