//! Division in the polynomial ring and of series, staircases, and Taylor's formula.

use super::{Random, SMALL, for_all};
use crate::kernel::algebra::{
    Divisors, Field, Monomial, Poly, Segment, Staircase, Truncation, Var, leading, scratch,
};

const VARS: [Var; 3] = [0, 1, 2];

impl Random {
    fn list(&mut self, count: usize) -> Vec<Poly> {
        (0..count).map(|_| self.poly(SMALL)).collect()
    }
}

#[test]
fn division_multiplies_out_and_leaves_nothing_to_divide() {
    for_all(60, |random, field| {
        let (divisors, factors) = (random.list(3), random.list(3));
        let poly = field.dot(&divisors, &factors) + random.poly(SMALL);
        let (quotients, remainder) = poly.divide(&divisors);
        assert_eq!(field.dot(&quotients, &divisors) + &remainder, poly);
        for lead in divisors.iter().filter_map(|divisor| divisor.terms().first()) {
            assert!(remainder.terms().iter().all(|term| !lead.0.divides(&term.0)));
        }
        assert_eq!(poly.remainder(&divisors), remainder);
        // One polynomial is a Gröbner basis.
        assert!((&divisors[0] * &factors[0]).remainder(&divisors[..1]).is_zero());
    });
}

#[test]
fn the_leading_place_is_by_least_degree_then_reverse_lexicographic_then_component() {
    let field = Field::new(0);
    let [x, y, z, a] = [0, 1, 2, 3].map(|var| field.var(var));
    let lead = |vector: &[Poly]| {
        leading(vector, 3).map(|(place, c)| (field.monomial(place.monomial().clone()), place.component, c))
    };
    assert_eq!(lead(&[&x * &x + &z * a.pow(5) + &z]), Some((z.clone(), 0, a.pow(5) + field.one())));
    assert_eq!(lead(&[&x * &z + &y * &y]), Some((&y * &y, 0, field.one())));
    assert_eq!(lead(&[y.clone(), x.clone(), x.clone()]), Some((x, 1, field.one())));
    assert_eq!(lead(&[field.zero()]), None);
}

#[test]
fn division_of_series_multiplies_out_to_its_order() {
    let cut = Truncation::new(3, 7);
    for_all(30, |random, field| {
        let (mut divisors, mut vectors, mut leads) = (Divisors::default(), Vec::new(), Vec::new());
        for vector in [random.list(2), random.list(2), random.list(2)] {
            let Some((place, c)) = leading(&vector, 3) else { continue };
            let inverse = field.inverse(&c.as_scalar().unwrap()).unwrap();
            let monic: Vec<Poly> = vector.iter().map(|entry| entry.scale(&inverse)).collect();
            divisors.push(&monic, 3);
            vectors.push(monic);
            leads.push(place);
        }
        let target = random.list(2);
        let (quotients, remainder) = divisors.divide(&target, cut, |c| c);
        for (i, rest) in remainder.iter().enumerate() {
            let sum = field.dot(&quotients, vectors.iter().map(|vector| &vector[i])) + rest;
            assert_eq!(sum.truncate(cut), target[i].truncate(cut));
            for lead in leads.iter().filter(|lead| lead.component == i) {
                assert!(rest.terms().iter().all(|term| !lead.monomial().divides(&term.0)));
            }
        }
    });
}

#[test]
fn series_are_divided_in_each_component_and_over_their_coefficients() {
    let field = Field::new(0);
    let (x, i, mut ideal, mut module) =
        (field.var(0), field.var(1), Divisors::default(), Divisors::default());
    ideal.push(&[&x - &i * &x * &x], 1);
    assert!(ideal.reach(&x) && !ideal.reach(&i));
    module.extend_to_components(&ideal, 2);
    // x/(x − ix²) = 1 + ix − x² − …, where i² = −1.
    let modulo = [&i * &i + field.one()];
    let (quotients, remainder) =
        module.divide(&[i.clone(), x.clone()], Truncation::new(1, 4), |c| c.remainder(&modulo));
    assert_eq!(quotients, [field.zero(), field.one() + &i * &x - &x * &x]);
    assert_eq!(remainder, [i, field.zero()]);
}

#[test]
fn a_staircase_agrees_with_counting() {
    let monomial = |exponents: [u32; 3]| Monomial::from_sorted(VARS.into_iter().zip(exponents));
    let mut rng = fastrand::Rng::with_seed(0);
    let mut seen = std::collections::BTreeSet::new();
    for _ in 0..500 {
        let leads =
            (0..rng.usize(..9)).map(|_| monomial(VARS.map(|_| rng.u32(..5) * rng.u32(..2)))).collect();
        let staircase = Staircase { vars: VARS.into(), leads };
        // No lead has an exponent of 5, so a monomial outside that has one goes on for ever in that direction.
        let cube = (0..216).map(|n| [n % 6, n / 6 % 6, n / 36]);
        let outside: Vec<_> = cube.filter(|&exponents| !staircase.contains(&monomial(exponents))).collect();
        let dimension = outside.iter().map(|exponents| exponents.iter().filter(|&&e| e == 5).count()).max();
        assert_eq!(staircase.dimension(), dimension);
        let is_finite = dimension.is_none_or(|dimension| dimension == 0);
        let power = outside.iter().map(|exponents| exponents.iter().sum::<u32>() + 1).max().unwrap_or(0);
        assert_eq!(staircase.power(), is_finite.then_some(power));
        assert!(!is_finite || staircase.colength_up_to(outside.len()) == Some(outside.len()));
        seen.insert(dimension);
    }
    assert_eq!(seen.len(), 5);
}

#[test]
fn taylors_formula_holds_in_every_characteristic() {
    for_all(12, |random, field| {
        let (f, from, step, c) = (random.poly(SMALL), random.list(3), random.list(3), field.var(7));
        let to: Vec<Poly> = from.iter().zip(&step).map(|(from, step)| from + &c * step).collect();
        let mut segment = Segment::new(&VARS, &from, &to);
        let change = f.at(&VARS, &to) - segment.at_start(&f);
        assert_eq!(&c * segment.slope(&f, &step), change);
        let gradient = VARS.map(|var| f.derivative(var).at(&VARS, &from));
        assert_eq!(&c * field.dot(&gradient, &step) + &c * &c * segment.remainder(&f, &step), change);
    });
}

#[test]
fn sets_of_scratch_variables_are_disjoint() {
    let count = crate::limits::RESULT_VARIABLES;
    assert!(scratch(0, 1)[0] as usize > count && scratch(0, count).last() < scratch(1, 1).first());
}
