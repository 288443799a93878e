//! The base answers as the local ring does, and not as the polynomial ring.

use super::{Base, Polynomials};
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::methods::common::primary::{Effort, Verdict};
use crate::text::syntax::parse_poly;
use crate::{Problem, Session, SessionOptions};

/// Runs `test` on Q(t, i)\[x, y, z\]_(x, y, z)/(`relations`), where i² = −1. The unknowns are X and Y.
fn over(relations: &[&str], test: impl FnOnce(&Base)) {
    let text = format!(
        "base = {{ variables = ['x', 'y', 'z'], relations = {relations:?} }}
         residue = {{ variables = ['t', 'i'], relations = ['i^2+1'] }}
         algebra.variables = ['X', 'Y']
         solution = {{ X = 0, Y = 0 }}"
    );
    let (problem, session) =
        (Problem::parse(text.as_bytes()).unwrap(), Session::start(&SessionOptions::default()));
    test(&Base::new(&problem, &session.unwrap()).unwrap());
}

impl Base<'_> {
    pub(super) fn polys(&self, text: &str) -> Vec<Poly> {
        let lookup = |name: &str| self.problem.names.iter().position(|n| n == name).map(|at| at as Var);
        text.split(", ").map(|part| parse_poly(part, self.field, &lookup).unwrap()).collect()
    }

    pub(super) fn poly(&self, text: &str) -> Poly {
        self.polys(text).remove(0)
    }

    pub(super) fn row(&self, text: &str) -> Matrix {
        self.ring.ideal(&self.polys(text))
    }

    fn judge(&self, ideal: &str, effort: Effort) -> Verdict {
        self.primary(|_| self.polys(ideal), usize::MAX, effort).unwrap()
    }
}

#[test]
fn components_away_from_the_origin_do_not_count() {
    // The plane z = 1 and the x-axis.
    over(&["y*(z-1)", "z*(z-1)"], |base| {
        assert_eq!(base.dimension, 1);
        assert_eq!(base.members(&[], &base.polys("y, z, x")).unwrap(), [true, true, false]);
        assert!(base.is_regular(&base.poly("z-1")).unwrap() && base.is_complete_intersection());
    });
}

#[test]
fn zero_divisors_are_told_from_regular_elements() {
    over(&["x^2+y^2", "z"], |base| {
        let regular = base.polys("x, x+t*y, x+i*y, z, i^2+1, 0, 2");
        let found: Vec<bool> = regular.iter().map(|element| base.is_regular(element).unwrap()).collect();
        assert_eq!(found, [true, true, false, false, false, false, true]);
    });
    over(&["z^2", "x*z"], |base| assert!(base.dimension == 2 && !base.is_complete_intersection()));
}

#[test]
fn a_jet_shows_the_order_in_the_base() {
    over(&["y^2-x^3", "z-x^2-x*z"], |base| {
        assert_eq!(base.jet(&base.poly("z"), 5), base.poly("x^2+x^3+x^4"));
        assert_eq!(base.order(&base.jet(&base.poly("y^2+i^2*x+x"), 9)), Some(3));
        assert!(base.vanishes(&base.poly("X*y^2+X*i^2*x^3")) && !base.vanishes(&base.poly("y^2")));
    });
}

#[test]
fn division_gives_one_unit_for_all_targets() {
    over(&["z^2"], |base| {
        let (module, targets) = (base.row("x-x^2, t*y+i*y+y^2"), base.row("x, y, x*y+z^2, 0"));
        let (unit, quotients) = base.express_together(&module, &targets).unwrap();
        assert!(base.is_unit(&unit));
        assert!(
            module.times(&quotients).minus(&targets.scale(&unit)).entries().iter().all(|e| base.vanishes(e))
        );
    });
}

#[test]
fn a_primary_ideal_has_its_least_power() {
    over(&["z"], |base| {
        // The second needs the coefficients to be read in k′, and the third has a power far above its orders.
        for (ideal, power) in
            [("x^2+y^3, x*y", 4), ("x+i*y, i*x-y+y^5", 5), ("x-y^2, x^20+t*x^21", 40), ("t+x", 0)]
        {
            let Verdict::Primary(primary) = base.judge(ideal, Effort::Decide) else { panic!("{ideal}") };
            assert_eq!(primary.power, power, "{ideal}");
            let given = base.polys(ideal);
            assert!(
                base.contains(&given, &primary.basis).unwrap()
                    && base.contains(&primary.basis, &given).unwrap()
            );
            for element in base.polys("x^2, y^3, x^2+y^3, i*x-y, x^19*y, x^20") {
                let expected = base.contains(&given, std::slice::from_ref(&element)).unwrap();
                assert_eq!(base.is_in_primary(&primary, &element).unwrap(), expected, "{ideal}");
            }
        }
        assert!(matches!(base.judge("x-y^2, x^20", Effort::Glance(9)), Verdict::Unknown));
    });
}

#[test]
fn an_ideal_that_is_not_primary_has_its_dimension() {
    over(&[], |base| {
        for (ideal, expected) in [("0", 3), ("x*y, x*z", 2), ("x+i*y, x^2+y^2, z", 1), ("x-x*y, y^2+z^3", 1)]
        {
            assert!(
                matches!(base.judge(ideal, Effort::Decide), Verdict::Dimension(d) if d == expected),
                "{ideal}"
            );
        }
    });
}

#[test]
fn minimal_generators_are_minimal_at_the_origin() {
    over(&["z^2-x*y"], |base| {
        assert_eq!(base.minimal(&base.row("x-x^2, x, z^2, y^2, i*y^2")).unwrap(), base.row("x-x^2, y^2"));
    });
}

#[test]
fn the_annihilator_of_a_cokernel_is_larger_than_its_minors() {
    over(&["z"], |base| {
        let rows = vec![base.polys("x, y, 0"), base.polys("0, x, y")];
        let matrix = Matrix::from_rows(base.field, rows).unwrap();
        assert_eq!(base.monomial_annihilator(&matrix, 2).unwrap(), None);
        let diagonal = Matrix::scalar(&base.poly("x"), 2).beside(&Matrix::scalar(&base.poly("y^2"), 2));
        let found = base.monomial_annihilator(&diagonal, 4).unwrap().unwrap();
        let expected = base.polys("x, y^2");
        assert!(base.contains(&found, &expected).unwrap() && base.contains(&expected, &found).unwrap());
    });
}

#[test]
fn over_the_unknowns_only_the_base_is_localised() {
    over(&[], |base| {
        let polynomials = Polynomials::new(base);
        let holds = |ideal| polynomials.contains(&base.polys(ideal), &base.polys("X")).unwrap();
        assert_eq!(["X+x*X", "t*X", "X+X^2", "X+x*X^2", "x*X"].map(holds), [true, true, false, false, false]);
        assert!(polynomials.has_height_near_fibre(&base.polys("X*Y-x, X^2-y")).unwrap());
        assert!(!polynomials.has_height_near_fibre(&base.polys("X*Y, X*x")).unwrap());
    });
}
