//! The two forms in which Newton's iteration holds a series: sparse in general, and dense over a line.

use std::collections::BTreeMap;

use super::series::{Point, Series};
use crate::kernel::algebra::{Dense, Monomial, Poly, Substitution, Var};

/// An element of A′, modulo a power of (x) that the caller keeps track of.
pub(crate) trait Value: Clone {
    /// `poly` modulo (x)^`order`.
    fn read(series: &Series, poly: &Poly, order: u32) -> Self;

    /// The terms below `order`.
    fn write(&self, series: &Series, order: u32) -> Poly;

    /// The least degree in x of a term.
    fn order(&self, series: &Series) -> Option<u32>;

    /// A lower bound for that, where it is `known` to be at least so much.
    fn order_from(&self, series: &Series, _known: u32) -> Option<u32> {
        self.order(series)
    }

    /// The normal form of Σ aᵢbᵢ modulo (x)^`order`.
    fn dot<'v>(series: &Series, pairs: impl Iterator<Item = (&'v Self, &'v Self)>, order: u32) -> Self
    where
        Self: 'v;

    /// The normal forms of `polys` at `point`, modulo (x)^`order`.
    fn evaluate(series: &Series, polys: &[Poly], point: &Point<Self>, order: u32) -> Vec<Self>;
}

impl Value for Poly {
    fn read(series: &Series, poly: &Poly, order: u32) -> Self {
        poly.write(series, order)
    }

    fn write(&self, series: &Series, order: u32) -> Poly {
        self.truncate(series.base.cut(order))
    }

    fn order(&self, series: &Series) -> Option<u32> {
        series.base.order(self)
    }

    /// Counting how often a prime divides a long number costs more than the step that it could shorten.
    fn order_from(&self, series: &Series, known: u32) -> Option<u32> {
        if series.base.problem.prime.is_some() {
            (!self.is_zero()).then_some(known)
        } else {
            self.order(series)
        }
    }

    fn dot<'v>(series: &Series, pairs: impl Iterator<Item = (&'v Self, &'v Self)>, order: u32) -> Self {
        let cut = Some(series.base.cut(order));
        series.jet(&series.base.field.sum(pairs.map(|(a, b)| a.times(b, cut))), order)
    }

    fn evaluate(series: &Series, polys: &[Poly], point: &Point, order: u32) -> Vec<Self> {
        let cut = series.base.cut(order);
        let used: std::collections::BTreeSet<Var> = polys.iter().flat_map(Poly::variables).collect();
        let (vars, values): (Vec<Var>, Vec<Poly>) =
            used.into_iter().filter_map(|var| Some((var, point.get(&var)?.truncate(cut)))).unzip();
        let mut at = Substitution::new(&vars, &values).modulo(cut);
        polys.iter().map(|poly| series.jet(&at.apply(poly), order)).collect()
    }
}

/// For a base that [is a line](Series::is_over_line), and points that give every other variable a value.
impl Value for Dense {
    fn read(_: &Series, poly: &Poly, order: u32) -> Self {
        Self::new(poly, order)
    }

    fn write(&self, _: &Series, order: u32) -> Poly {
        self.to_poly(order)
    }

    fn order(&self, _: &Series) -> Option<u32> {
        self.order()
    }

    fn dot<'v>(series: &Series, pairs: impl Iterator<Item = (&'v Self, &'v Self)>, order: u32) -> Self {
        Self::dot(series.base.field, pairs, order)
    }

    fn evaluate(series: &Series, polys: &[Poly], point: &Point<Self>, order: u32) -> Vec<Self> {
        let field = series.base.field;
        let known = BTreeMap::from([(Monomial::one(), Self::new(&field.one(), order))]);
        let mut powers = Powers { series, point, order, known };
        let value = |poly: &Poly| {
            let parts = poly.coefficients(|var| var > 0);
            parts.keys().for_each(|monomial| powers.learn(monomial));
            let coefficients: Vec<Self> = parts.values().map(|c| Self::new(c, order)).collect();
            let pairs = coefficients.iter().zip(parts.keys().map(|monomial| powers.get(monomial)));
            Self::dot(field, pairs.rev(), order)
        };
        polys.iter().map(value).collect()
    }
}

/// The values of monomials at a point, modulo x^`order`.
struct Powers<'a> {
    series: &'a Series<'a>,
    point: &'a Point<Dense>,
    order: u32,
    known: BTreeMap<Monomial, Dense>,
}

impl Powers<'_> {
    fn get(&self, monomial: &Monomial) -> &Dense {
        match monomial.powers().as_slice() {
            [(var, 1)] => &self.point[var],
            _ => &self.known[monomial],
        }
    }

    fn learn(&mut self, monomial: &Monomial) {
        if monomial.degree() > 1 && !self.known.contains_key(monomial) {
            let (a, b) = monomial.split();
            self.learn(&a);
            self.learn(&b);
            let pair = [(self.get(&a), self.get(&b))];
            let product = Dense::dot(self.series.base.field, pair.into_iter(), self.order);
            self.known.insert(monomial.clone(), product);
        }
    }
}
