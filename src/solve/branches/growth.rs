//! From a root of the plane curve to a class of solutions of the system, with as many terms as are asked for.

use rustc_hash::FxHashMap;

use super::curve::Curve;
use super::factors::Z;
use super::newton::{Approximation, lowered, order, solve};
use super::polygon::{Leaf, Node};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly, Scalar};
use crate::kernel::certificate::rules::branches::class::{Centre, Chart, Class, Laurent, Part, lead_at};
use crate::kernel::certificate::rules::branches::extension::{
    Evaluation, Extension, Ground, T, below, by_power,
};
use crate::limits;

/// The parts that the classes use, among those that were found for each choice of equations.
#[derive(Default)]
pub(super) struct Parts {
    pub used: Vec<Part>,
    found: FxHashMap<Vec<Poly>, Vec<Part>>,
}

/// A class that can be continued.
pub(super) struct Growing<'a> {
    pub field: Extension<'a>,
    /// Its precision is all that is known.
    pub class: Class,
    /// The values with λ·t for t.
    root: Approximation,
    /// A candidate for λ: the square of the derivative at the simple root, whose powers are all the denominators.
    square: Poly,
}

/// A series with the least order split off, and the power of t below which that is known.
fn normalised(shift: i64, series: &Poly, known: u32) -> (Laurent, u32) {
    match order(series) {
        Some(least) => {
            (Laurent { shift: shift + i64::from(least), series: lowered(series, least) }, known - least)
        }
        None => (Laurent { shift: 0, series: series.clone() }, (shift + i64::from(known)).max(0) as u32),
    }
}

/// N/D at `z`, which is known modulo t^`known`, unless that does not show D.
fn quotient_at(
    (k, chart, centre): (&Extension, &Chart, &Centre),
    (numerator, denominator): &(Poly, Poly),
    (z, known): &(Laurent, u32),
) -> Result<Option<(Laurent, u32)>> {
    let mut at = Evaluation::new(k, &[Z], std::slice::from_ref(&z.series), *known);
    let bottom = chart.along(k, centre, denominator, &[Z], &[z.shift])?;
    let divisor = at.of(&bottom.series)?;
    let Some(lost) = order(&divisor) else { return Ok(None) };
    if numerator.is_zero() {
        return Ok(Some((Laurent { shift: 0, series: numerator.clone() }, *known)));
    }
    let top = chart.along(k, centre, numerator, &[Z], &[z.shift])?;
    let dividend = at.of(&top.series)?;
    let known = (*known).min(known - lost + order(&dividend).unwrap_or(*known));
    let inverse = k.invert_series(&lowered(&divisor, lost), known)?;
    let series = k.times(&dividend, &inverse, Some(below(known)));
    Ok(Some(normalised(top.shift - bottom.shift - i64::from(lost), &series, known)))
}

impl<'a> Growing<'a> {
    /// Continues a root of the `factor` until Hensel's lemma holds for the system.
    pub fn new(
        curve: &Curve,
        centre: &Centre,
        factor: &Poly,
        leaf: Leaf<'a>,
        parts: &mut Parts,
    ) -> Result<Self> {
        let Node { field: k, chart, value, equation } = leaf.node;
        let slope =
            Evaluation::new(&k, &[Z], std::slice::from_ref(&leaf.start), 1).of(&equation.derivative(Z))?;
        let mut simple = Approximation {
            equations: vec![equation],
            vars: vec![Z],
            values: vec![leaf.start],
            known: 1,
            loss: 0,
        };
        let depth = order(&value.series.derivative(Z)).unwrap_or(0);
        loop {
            let known = depth + simple.known;
            let z = normalised(
                value.shift,
                &Evaluation::new(&k, &[Z], &simple.values, known).of(&value.series)?,
                known,
            );
            let values = curve.values.iter().map(|value| quotient_at((&k, &chart, centre), value, &z));
            if let Some(values) = values.collect::<Result<Option<Vec<_>>>>()?
                && let Some((class, root)) =
                    start(curve, (&k, &chart, centre), &curve.equations(factor), values, parts)?
            {
                return Ok(Self { square: k.times(&slope, &slope, None), field: k, class, root });
            }
            simple.advance(&k, 2 * simple.known)?;
        }
    }

    /// A class that has been proved.
    pub fn resume(ground: &'a Ground<'a>, centre: &Centre, class: &Class, part: &Part) -> Result<Self> {
        let (k, y) = (Extension::new(ground, class.minimal.clone()), &ground.base.problem.y);
        let shifts: Vec<i64> = class.values.iter().map(|value| value.shift).collect();
        let along = |poly: &Poly| Ok(class.chart.along(&k, centre, poly, y, &shifts)?.series);
        let mut root = Approximation {
            equations: part.equations.iter().map(along).collect::<Result<_>>()?,
            vars: y.clone(),
            values: class.values.iter().map(|value| value.series.truncate(below(class.known))).collect(),
            known: class.known,
            loss: class.loss,
        };
        root.rescale(&k, &class.scale)?;
        let lead = class
            .inverse
            .entries()
            .iter()
            .find_map(|entry| by_power(&k.reduce(entry.clone()), T).pop_first());
        let slope = lead.map_or(Ok(k.field.one()), |lead| k.invert(&lead.1))?;
        Ok(Self { square: k.times(&slope, &slope, None), field: k, class: class.clone(), root })
    }

    /// Makes the values known modulo t^`precision`.
    pub fn reach(&mut self, precision: i64) -> Result<()> {
        let least = self.class.values.iter().map(|value| value.shift).min().unwrap_or(0);
        let target = (precision - least).max(self.root.known.into());
        if target.max(precision) > limits::RESULT_DEGREE as i64 {
            fail!(
                Limit,
                "a branch would reach the order {} in its parameter, past {}",
                target.max(precision),
                limits::RESULT_DEGREE
            );
        }
        let target = target as u32;
        if target > self.root.known {
            if self.class.scale.is_one() {
                self.root.advance(&self.field, target.isqrt())?;
                self.choose_scale()?;
            }
            self.root.advance(&self.field, target)?;
            let unscale = self.field.invert(&self.class.scale)?;
            for (value, series) in self.class.values.iter_mut().zip(&self.root.values) {
                value.series = self.field.rescaled(series, &unscale)?;
            }
        }
        (self.class.known, self.class.precision) = (target, (least + i64::from(target)).max(0) as u32);
        Ok(())
    }

    /// Takes the square for λ, if the terms so far are shorter with it.
    fn choose_scale(&mut self) -> Result<()> {
        let k = &self.field;
        let length = |series: &Poly| -> u64 {
            let length = |c: &Scalar| c.bits() * (1 + u64::from(c.denominator().is_some()));
            series.terms().iter().map(|term| u64::from(u64::BITS) + length(&term.1)).sum()
        };
        let mut lengths = [0, 0];
        for series in &self.root.values {
            lengths = [lengths[0] + length(series), lengths[1] + length(&k.rescaled(series, &self.square)?)];
        }
        if lengths[1] < lengths[0] {
            self.root.rescale(k, &self.square)?;
            for entry in self.class.inverse.entries_mut() {
                let power = k.power(&k.invert(&self.square)?, self.class.loss);
                *entry = k.times(&k.rescaled(entry, &self.square)?, &power, None);
            }
            self.class.scale = self.square.clone();
        }
        Ok(())
    }
}

/// The class with these `values`, if they are known far enough for some of the `equations`.
fn start(
    curve: &Curve,
    (k, chart, centre): (&Extension, &Chart, &Centre),
    equations: &[Poly],
    values: Vec<(Laurent, u32)>,
    parts: &mut Parts,
) -> Result<Option<(Class, Approximation)>> {
    let (problem, field) = (k.ground.base.problem, k.field);
    let (y, known) = (&problem.y, values.iter().map(|value| value.1).min().unwrap_or(0));
    let shifts: Vec<i64> = values.iter().map(|value| value.0.shift).collect();
    let z: Vec<Poly> = values.iter().map(|value| value.0.series.truncate(below(known))).collect();
    let along = |poly: &Poly| Ok(chart.along(k, centre, poly, y, &shifts)?.series);
    let local = equations.iter().map(along).collect::<Result<Vec<_>>>()?;
    let jacobian = Evaluation::new(k, y, &z, known).jacobian(&local)?;
    let Some(mut solved) = solve(k, jacobian.clone(), y.len(), known)? else { return Ok(None) };
    solved.pivots.sort_unstable();
    let chosen = |all: &[Poly]| solved.pivots.iter().map(|&i| all[i].clone()).collect::<Vec<_>>();

    let square = chosen(equations);
    if !parts.found.contains_key(&square) {
        parts.found.insert(square.clone(), curve.parts(&square)?);
    }
    let mut shown = None;
    for part in &parts.found[&square] {
        let units = part.identities.iter().map(|identity| &identity.multiplier).chain(&problem.cleared);
        if units
            .map(|poly| lead_at(k, &along(poly)?, &z, known))
            .collect::<Result<Option<Vec<_>>>>()?
            .is_some()
        {
            shown = Some(part);
            break;
        }
    }
    let Some(shown) = shown else { return Ok(None) };
    if !parts.used.contains(shown) {
        parts.used.push(shown.clone());
    }

    let unit_row = |at: usize| (0..y.len()).map(move |j| field.int((j == at).into()));
    let rows = solved
        .pivots
        .iter()
        .enumerate()
        .map(|(at, &i)| jacobian[i].iter().cloned().chain(unit_row(at)).collect());
    let Some(inverse) = solve(k, rows.collect(), y.len(), solved.loss + 1)? else {
        fail!(Internal, "the Jacobian matrix of a branch has lost its rank");
    };
    let least = shifts.iter().min().copied().unwrap_or(0);
    let class = Class {
        minimal: k.minimal.clone(),
        chart: chart.clone(),
        values: shifts
            .iter()
            .zip(&z)
            .map(|(&shift, series)| Laurent { shift, series: series.clone() })
            .collect(),
        precision: (least + i64::from(known)).max(0) as u32,
        part: parts.used.iter().take_while(|part| *part != shown).count(),
        known,
        loss: inverse.loss,
        inverse: Matrix::from_fn(field, y.len(), y.len(), |i, j| inverse.rows[i][j].clone()),
        scale: field.one(),
    };
    Ok(Some((
        class,
        Approximation { equations: chosen(&local), vars: y.clone(), values: z, known, loss: inverse.loss },
    )))
}
