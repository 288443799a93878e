//! Newton polygons: the roots of one polynomial in Z, each class up to the term from which it is simple.
//!
//! The changes of variables are those of Duval's rational Puiseux expansions, so no field is larger than it must be.

use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::Gcd;

use super::factors::Z;
use super::numbers::Root;
use super::tidy::shortening;
use crate::error::Result;
use crate::kernel::algebra::{Monomial, Poly};
use crate::kernel::certificate::rules::branches::class::{Centre, Chart, Laurent};
use crate::kernel::certificate::rules::branches::extension::{Extension, Ground, T, by_power, raised};

/// The roots `value`(t, Z) in a chart, where Z is a root of `equation`(t, Z).
pub(super) struct Node<'a> {
    pub field: Extension<'a>,
    pub chart: Chart,
    pub value: Laurent,
    pub equation: Poly,
}

/// A node at the one Z that is `start` for t = 0. That is a simple root.
pub(super) struct Leaf<'a> {
    pub node: Node<'a>,
    pub start: Poly,
}

/// An edge, on which Z has the order `rise`/`run`.
struct Edge {
    rise: u32,
    run: u32,
    /// The coefficients along it, as a polynomial in Z.
    polynomial: Poly,
}

/// The order and the first coefficient of the series at each power of Z.
fn points(equation: &Poly) -> BTreeMap<u32, (u32, Poly)> {
    let first = |(power, series): (u32, Poly)| Some((power, by_power(&series, T).pop_first()?));
    by_power(equation, Z).into_iter().filter_map(first).collect()
}

/// The edges on which Z has a positive order.
fn edges(equation: &Poly) -> Vec<Edge> {
    let (points, mut edges) = (points(equation), Vec::new());
    let mut corner = points.first_key_value().map(|(&power, point)| (power, point.0));
    while let Some((left, height)) = corner {
        let lower = points.range(left + 1..).filter(|point| point.1.0 < height);
        let falls = lower.map(|(power, point)| (u64::from(height - point.0), u64::from(power - left)));
        let Some((fall, width)) = falls.max_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))) else { break };
        let (rise, run) = ((fall / fall.gcd(width)) as u32, (width / fall.gcd(width)) as u32);
        let on_edge = |i: u32| {
            let point = points.get(&(left + i * run)).filter(|point| point.0 == height - i * rise)?;
            Some(raised(&point.1, Z, i))
        };
        let polynomial = equation.field().sum((0..=width as u32 / run).filter_map(on_edge));
        edges.push(Edge { rise, run, polynomial });
        corner = Some((left + width as u32, height - fall as u32));
    }
    edges
}

/// A leaf for each class of roots of `poly`, a polynomial in x and Z with no repeated factor. A class is left out if
/// the characteristic divides its ramification, or if its coefficients are inseparable.
pub(super) fn leaves<'a>(ground: &'a Ground<'a>, centre: &Centre, poly: &Poly) -> Result<Vec<Leaf<'a>>> {
    let (k, field) = (Extension::trivial(ground), poly.field());
    let chart = Chart { ramification: 1, gamma: field.one(), reciprocal: field.one() };
    // With Z/t^σ for Z, every root has a positive order.
    let points = points(&chart.along(&k, centre, poly, &[Z], &[0])?.series);
    let Some((&top, &(height, _))) = points.last_key_value() else { return Ok(Vec::new()) };
    let poles = points
        .range(..top)
        .map(|(power, point)| height.checked_sub(point.0).map(|fall| fall / (top - power)));
    let shift = -poles.flatten().max().map_or(0, |pole| i64::from(pole) + 1);
    let equation = chart.along(&k, centre, poly, &[Z], &[shift])?.series;
    let mut open = vec![Node { field: k, chart, value: Laurent { shift, series: field.var(Z) }, equation }];
    let mut leaves = Vec::new();
    while let Some(node) = open.pop() {
        for edge in edges(&node.equation).iter().filter(|edge| !field.scalar(edge.run).is_zero()) {
            for root in node.field.roots(&edge.polynomial)? {
                let slope = root.embed(&edge.polynomial.derivative(Z))?;
                let is_simple =
                    !translated(&root.field, &slope, &root.value)?.at_zero(|var| var == Z).is_zero();
                let leaf = node.blown_up(edge, root)?;
                if is_simple { leaves.push(leaf) } else { open.push(leaf.centred()?) }
            }
        }
        if node.equation.at_zero(|var| var == Z).is_zero() {
            leaves.push(Leaf { node: Node { equation: field.var(Z), ..node }, start: field.zero() });
        }
    }
    leaves.into_iter().map(Leaf::tidied).collect()
}

/// `poly` with Z + `c` for Z.
fn translated(k: &Extension, poly: &Poly, c: &Poly) -> Result<Poly> {
    let (mut parts, mut sum) = (by_power(poly, Z), k.field.zero());
    for power in (0..=poly.part_degree(&[Z]) as u32).rev() {
        k.ground.base.session.checkpoint()?;
        sum = raised(&sum, Z, 1) + k.times(&sum, c, None) + parts.remove(&power).unwrap_or(k.field.zero());
    }
    Ok(sum)
}

impl<'a> Node<'a> {
    /// Puts ξᵛ·t^run for t and t^rise·Z for Z, where u·run − v·rise = 1. The root ξ of the edge becomes Z = ξᵘ.
    fn blown_up(&self, edge: &Edge, root: Root<'a>) -> Result<Leaf<'a>> {
        let (k, field, rise, run) =
            (&root.field, self.field.field, i64::from(edge.rise), i64::from(edge.run));
        let candidates = (0..run).flat_map(|v| [v, -v]);
        let v = candidates.into_iter().find(|v| (1 + v * rise) % run == 0).expect("rise and run are coprime");
        let inverse = if v == 0 { field.one() } else { k.invert(&root.value)? };
        let power = |n: i64| k.power(if n < 0 { &inverse } else { &root.value }, n.unsigned_abs() as u32);
        let moved = |laurent: &Laurent| -> Result<Laurent> {
            let series = k.rescaled(&root.embed(&laurent.series)?, &power(v))?;
            let order = |m: &Monomial| run * i64::from(m.exponent(T)) + rise * i64::from(m.exponent(Z));
            let least = series.terms().iter().map(|term| order(&term.0)).min().unwrap_or(0);
            let term = |(m, c): &(Monomial, _)| {
                (
                    m.part(|var| var != T).times(&Monomial::power(T, (order(m) - least) as u32)),
                    Clone::clone(c),
                )
            };
            let series = field.collect(series.terms().iter().map(term).collect());
            Ok(Laurent {
                shift: laurent.shift * run + least,
                series: k.times(&series, &power(v * laurent.shift), None),
            })
        };
        let e = i64::from(self.chart.ramification);
        let chart = Chart {
            ramification: self.chart.ramification * edge.run,
            gamma: k.times(&root.embed(&self.chart.gamma)?, &power(v * e), None),
            reciprocal: k.times(&root.embed(&self.chart.reciprocal)?, &power(-v * e), None),
        };
        let equation = moved(&Laurent { shift: 0, series: self.equation.clone() })?.series;
        let node = Node { field: k.clone(), chart, value: moved(&self.value)?, equation };
        Ok(Leaf { node, start: power((1 + v * rise) / run) })
    }
}

impl<'a> Leaf<'a> {
    /// The same in a parameter with a short γ.
    fn tidied(self) -> Result<Self> {
        let Node { field: k, chart, value, equation } = self.node;
        let mu = k.field.constant(shortening(&chart.gamma, chart.ramification));
        let inverse = k.invert(&mu)?;
        let power = |n: i64| k.power(if n < 0 { &inverse } else { &mu }, n.unsigned_abs() as u32);
        let e = i64::from(chart.ramification);
        let chart =
            Chart { gamma: chart.gamma * power(e), reciprocal: chart.reciprocal * power(-e), ..chart };
        let value = Laurent { series: k.rescaled(&value.series, &mu)? * power(value.shift), ..value };
        let node = Node { equation: k.rescaled(&equation, &mu)?, field: k, chart, value };
        Ok(Self { node, start: self.start })
    }

    /// The node whose roots of positive order are those with this start.
    fn centred(self) -> Result<Node<'a>> {
        let Self { mut node, start } = self;
        node.equation = translated(&node.field, &node.equation, &start)?;
        node.value.series = translated(&node.field, &node.value.series, &start)?;
        Ok(node)
    }
}
