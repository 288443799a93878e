//! Greatest common divisors of polynomials over Q and F_p, by primitive remainder sequences.

use super::{Field, Monomial, Poly, Var};

impl Field {
    /// The monic greatest common divisor; 0 if all are 0.
    pub fn gcd<'a>(self, polys: impl IntoIterator<Item = &'a Poly>) -> Poly {
        let mut polys: Vec<&Poly> = polys.into_iter().filter(|poly| !poly.is_zero()).collect();
        polys.sort_by_key(|poly| (poly.degree(), poly.len()));
        let mut common = polys.first().map_or(self.zero(), |first| first.monic());
        for poly in polys.iter().skip(1) {
            if common.is_one() {
                break;
            }
            if poly.over(&common).is_none() {
                common = of_two(&common, poly);
            }
        }
        common
    }
}

/// The coefficients in one variable, by increasing exponent.
fn coefficients(poly: &Poly, var: Var) -> Vec<Poly> {
    poly.coefficients(|other| other == var).into_values().collect()
}

/// The degree in `var` of a polynomial that is not 0, with the coefficient there.
fn lead(poly: &Poly, var: Var) -> (u32, Poly) {
    let (power, c) = poly.coefficients(|other| other == var).pop_last().expect("it is not 0");
    (power.exponent(var), c)
}

/// The monic quotient by the greatest divisor that is free of `var`.
fn primitive(poly: &Poly, var: Var) -> Poly {
    poly.over(&poly.field().gcd(&coefficients(poly, var))).expect("the content divides").monic()
}

/// The greatest common divisor of polynomials that are primitive in `var`.
fn by_remainders(mut a: Poly, mut b: Poly, var: Var) -> Poly {
    loop {
        let (degree, c) = lead(&b, var);
        if degree == 0 {
            return a.field().one();
        }
        while let (top, factor) = lead(&a, var)
            && top >= degree
        {
            a = &a * &c - factor * a.field().monomial(Monomial::power(var, top - degree)) * &b;
            if a.is_zero() {
                return b;
            }
        }
        (a, b) = (b, primitive(&a, var));
    }
}

/// Whether values for the other variables show that no common divisor involves `var`. Such a divisor keeps its degree
/// wherever `a` does. This only saves a long remainder sequence.
fn is_plainly_free_of(a: &Poly, b: &Poly, var: Var) -> bool {
    let others: Vec<Var> = a.variables().union(&b.variables()).copied().filter(|&v| v != var).collect();
    let values: Vec<Poly> = (2..).take(others.len()).map(|n: i64| a.field().int(n * n + n + 1)).collect();
    if others.is_empty() || lead(a, var).1.at(&others, &values).is_zero() {
        return false;
    }
    a.field().gcd(&[a.at(&others, &values), b.at(&others, &values)]).is_one()
}

/// Neither is 0.
fn of_two(a: &Poly, b: &Poly) -> Poly {
    let (field, in_a, in_b) = (a.field(), a.variables(), b.variables());
    let lone = in_a.symmetric_difference(&in_b).next();
    let Some(&var) = lone.or_else(|| in_a.iter().min_by_key(|&&var| a.part_degree(&[var]))) else {
        return field.one();
    };
    let content = field.gcd(&[coefficients(a, var), coefficients(b, var)].concat());
    if lone.is_some() || is_plainly_free_of(a, b, var) {
        return content;
    }
    content * by_remainders(primitive(a, var), primitive(b, var), var)
}
