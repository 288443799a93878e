//! From the patterns of the levels to the blocks of C, by comparing coefficients.

use std::collections::BTreeMap;

use super::frame::Frame;
use super::frame::{Truncated, Values, Work, change};
use super::pattern::Pattern;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Field, Matrix, Monomial, Poly, Var};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::shorthands::Shorthands;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expanded {
    pub levels: Vec<ExpandedLevel>,
    /// It defines Y, and inverts ε.
    pub last: Block,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ExpandedLevel {
    /// The coefficients that lead to b, then those of each monomial in the later s.
    pub blocks: Vec<Block>,
    /// Y − y′, in the frame.
    pub steps: Vec<Poly>,
}

impl ExpandedLevel {
    /// The coefficients of g, of ρ and of the equation of ε.
    pub fn relations(&self) -> Vec<Poly> {
        self.blocks.iter().flat_map(|block| block.equations.clone()).collect()
    }
}

/// Hands out the variable for a coefficient of a variable of the pattern, or else of ε or of a product with it.
type Fresh<'f> = &'f mut dyn FnMut(Option<Var>) -> Result<Var>;

/// The expansion in the coordinates from `from` on.
struct Sheet<'a, 'f> {
    field: Field,
    ring: Truncated<'a>,
    /// That of `ring`.
    basis: Vec<Monomial>,
    from: Var,
    /// The number of x.
    count: Var,
    /// By their monomial in the later s. A product adds nothing to the earlier ones.
    layers: BTreeMap<Vec<u32>, Block>,
    values: Values,
    fresh: Fresh<'f>,
}

impl Sheet<'_, '_> {
    fn coefficients(&self, poly: &Poly) -> BTreeMap<Monomial, Poly> {
        poly.coefficients(|var| (self.from..self.count).contains(&var))
    }

    fn layer(&mut self, monomial: &Monomial) -> &mut Block {
        self.layers.entry(self.ring.exponents(monomial, |s| self.ring.is_bounded(s))).or_default()
    }

    fn evaluate(&self, poly: &Poly) -> Result<Poly> {
        self.ring.evaluate(poly, &self.values)
    }

    /// `value`, with a defined variable for each coefficient of several terms.
    fn name(&mut self, owner: Option<Var>, value: &Poly) -> Result<Poly> {
        let (mut terms, mut coefficients) = (Vec::new(), Vec::from_iter(self.coefficients(value)));
        coefficients.sort_by_cached_key(|(monomial, _)| self.ring.rank(monomial));
        for (monomial, mut c) in coefficients {
            if c.len() > 1 {
                let var = (self.fresh)(owner)?;
                let value = std::mem::replace(&mut c, self.field.var(var));
                self.layer(&monomial).definitions.push((var, value));
            }
            terms.push(c * self.field.monomial(monomial));
        }
        Ok(self.field.sum(terms))
    }

    fn set(&mut self, vars: &[Var], values: &[Poly]) -> Result<()> {
        for (&var, value) in vars.iter().zip(values) {
            let named = self.name(Some(var), &self.ring.normal(value)?)?;
            self.values.insert(var, named);
        }
        Ok(())
    }

    fn define(&mut self, definitions: &Shorthands) -> Result<()> {
        let mut pairs = definitions.variables.iter().zip(&definitions.values);
        pairs.try_for_each(|(&var, value)| self.set(&[var], &[self.evaluate(value)?]))
    }

    /// An element whose coefficients are new pivots.
    fn unknown(&mut self, owner: Option<Var>) -> Result<Poly> {
        let mut terms = Vec::new();
        for monomial in self.basis.clone() {
            let var = (self.fresh)(owner)?;
            self.layer(&monomial).pivots.push(var);
            terms.push(self.field.var(var) * self.field.monomial(monomial));
        }
        Ok(self.field.sum(terms))
    }

    /// Each coefficient of `equation` becomes a relation.
    fn impose(&mut self, equation: &Poly) {
        let mut coefficients = self.coefficients(equation);
        for monomial in self.basis.clone() {
            let c = coefficients.remove(&monomial).unwrap_or(self.field.zero());
            self.layer(&monomial).equations.push(c);
        }
    }

    /// `ours` where the idempotent `epsilon` is 1, and `others` where it is 0.
    fn glue(&mut self, epsilon: &Poly, ours: Poly, others: &Poly) -> Result<Poly> {
        if epsilon.is_one() {
            return Ok(ours);
        }
        let difference = self.name(None, &(ours - others))?;
        Ok(self.ring.times(epsilon, &difference)? + others)
    }

    /// The matrix of ε·Ξ + (1 − ε) over the earlier s, in the ring `bottom` in which the later s are 0.
    fn restrict(&self, bottom: &Truncated, xi: &Matrix, epsilon: &Poly) -> Result<Matrix> {
        let lowered = self.values.iter().map(|(&var, value)| Ok((var, bottom.normal(value)?)));
        let (values, basis) = (lowered.collect::<Result<Values>>()?, bottom.basis()?);
        let mut columns = Vec::new();
        for (j, column) in xi.columns().iter().enumerate() {
            let glued = column.iter().enumerate().map(|(i, entry)| {
                let others = self.field.int((i == j).into());
                Ok(bottom.times(epsilon, &(bottom.evaluate(entry, &values)? - &others))? + others)
            });
            let glued = glued.collect::<Result<Vec<Poly>>>()?;
            for monomial in &basis {
                let mut images = Vec::new();
                for entry in &glued {
                    let mut image =
                        self.coefficients(&bottom.times(entry, &self.field.monomial(monomial.clone()))?);
                    bottom.spend(basis.len())?;
                    images.extend(basis.iter().map(|row| image.remove(row).unwrap_or(self.field.zero())));
                }
                columns.push(images);
            }
        }
        Ok(Matrix::from_columns(self.field, xi.height() * basis.len(), &columns))
    }
}

/// What a level hands on: y′ and ε, in the frame, such that ε·F(y′) and ε² − ε vanish in Rₖ (E1).
struct State {
    point: Vec<Poly>,
    epsilon: Poly,
}

/// Level `k`. Its pattern may use the values that `sheet` has from the levels below.
fn level(
    sheet: &mut Sheet,
    k: usize,
    pattern: &Pattern,
    bottom: &Truncated,
    old: &State,
) -> Result<(State, ExpandedLevel)> {
    let (field, s, a) = (sheet.field, k as Var, pattern.exponent as u32);
    let (d, t) = (field.monomial(Monomial::power(s, a)), field.monomial(Monomial::power(s, 2 * a)));
    // The terms below tₖ vanish in C, by the levels below. So dividing by it is dropping them.
    let over_t = |poly: Poly| poly.divide(std::slice::from_ref(&t)).0.remove(0);

    sheet.from = s;
    sheet.set(&pattern.old, &old.point)?;
    sheet.define(&pattern.evaluation)?;
    let mut values = pattern.values.iter().map(|value| sheet.evaluate(value)).collect::<Result<Vec<_>>>()?;
    let mut u = old.epsilon.clone();
    if !u.is_one() {
        values = values.iter().map(|value| sheet.name(None, value)).collect::<Result<_>>()?;
        u = sheet.name(None, &sheet.ring.normal(&u)?)?;
    }
    let definitions = std::mem::take(&mut sheet.layers).into_values().flat_map(|layer| layer.definitions);
    let opening =
        Block { definitions: definitions.collect(), free: pattern.lambda.clone(), ..Block::default() };

    sheet.from = s + 1;
    let mut b =
        values.iter().map(|value| sheet.ring.times(&u, value).map(over_t)).collect::<Result<Vec<_>>>()?;
    let (mut correction, mut epsilon) = (field.zero(), field.one());
    if !u.is_one() {
        // (ε² − ε)/tₖ = 0 for ε = u + tₖE. Then ε·F(y′) = tₖ·(b + E·F(y′)).
        correction = sheet.unknown(None)?;
        epsilon = sheet.name(None, &(&u + &t * &correction))?;
        let error = over_t(sheet.ring.times(&u, &u)? - &u);
        sheet.impose(&(error + sheet.ring.times(&correction, &(&u + &epsilon - field.one()))?));
        for (b, value) in b.iter_mut().zip(&values) {
            *b = &*b + sheet.ring.times(&correction, value)?;
        }
    }
    sheet.set(&pattern.b, &b)?;
    let pivots = [pattern.t.as_slice(), &pattern.weights].concat();
    for &var in &pivots {
        let value = sheet.unknown(Some(var))?;
        sheet.values.insert(var, value);
    }
    let steps: Vec<Poly> = pattern.t.iter().map(|t| &d * &sheet.values[t]).collect();
    let point: Vec<Poly> = old.point.iter().zip(&steps).map(|(y, step)| y + step).collect();
    sheet.set(&pattern.point, &point)?;
    sheet.define(&pattern.weighing)?;
    sheet.define(&pattern.definitions)?;
    for (equation, pivot) in pattern.g.iter().chain(&pattern.weight_relations()).zip(&pivots) {
        let glued = sheet.glue(&epsilon, sheet.evaluate(equation)?, &sheet.values[pivot].clone())?;
        sheet.impose(&glued);
    }
    let xi = sheet.restrict(bottom, &pattern.xi, &epsilon)?;
    sheet.layer(&Monomial::one()).units.push(xi);

    let blocks = [opening].into_iter().chain(std::mem::take(&mut sheet.layers).into_values()).collect();
    Ok((State { point, epsilon: &old.epsilon + t * correction }, ExpandedLevel { blocks, steps }))
}

/// The blocks that the patterns stand for, within the limit on terms. `verify` says whether they prove something.
pub(crate) fn expand(
    frame: &Frame,
    patterns: &[Pattern],
    unknowns: &[Var],
    start: &[Poly],
    fresh: Fresh,
) -> Result<Expanded> {
    let (field, work, count) = (frame.idempotent.field(), Work::default(), frame.coordinates.len());
    let m = patterns.len();
    let bounds: Vec<u32> = patterns.iter().filter_map(Pattern::bound).collect();
    if m == 0 || m > count || frame.inverse.len() != count || bounds.len() < m {
        fail!(Malformed, "the frame does not have a coordinate with a positive exponent for each level");
    }
    if patterns.iter().any(|pattern| pattern.xi.height() != pattern.xi.width()) {
        fail!(Malformed, "the matrix Ξ of a level is not square");
    }
    let (whole, free) = (Truncated::new(field, frame, m, &work)?, Truncated::free(field, &work));
    let (values, back) = (change(&frame.inverse), change(&frame.coordinates));
    let point = start.iter().map(|y| whole.evaluate(y, &values)).collect::<Result<_>>()?;
    let mut state = State { point, epsilon: frame.idempotent.clone() };
    let (layers, ring) = (BTreeMap::new(), whole.clone());
    let mut sheet =
        Sheet { field, ring, basis: Vec::new(), from: 0, count: count as Var, layers, values, fresh };
    let mut levels = Vec::new();
    for (k, pattern) in patterns.iter().enumerate() {
        sheet.ring = whole.modulo(k + 1, &bounds);
        sheet.basis = sheet.ring.basis()?;
        let expanded;
        (state, expanded) = level(&mut sheet, k, pattern, &whole.modulo(k + 1, &vec![1; m]), &state)?;
        levels.push(expanded);
    }
    let y = patterns[m - 1].point.iter().filter_map(|y| sheet.values.get(y).cloned());
    let mut last = Block {
        definitions: unknowns.iter().copied().zip(y).collect(),
        units: vec![Matrix::scalar(&state.epsilon, 1)],
        ..Block::default()
    };
    if !back.is_empty() {
        let blocks = levels.iter_mut().flat_map(|level| &mut level.blocks).chain([&mut last]);
        for poly in blocks.flat_map(Block::polys_mut) {
            *poly = free.evaluate(poly, &back)?;
        }
    }
    Ok(Expanded { levels, last })
}
