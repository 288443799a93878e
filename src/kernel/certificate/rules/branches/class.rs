//! A rational Puiseux class, and the proof that it starts a true solution: statement S1 of `docs/counting.md`.

use super::count::Identity;
use super::extension::{Evaluation, Extension, GENERATOR, T, below, by_power, raised};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Monomial, Poly, Var};
use crate::limits;

/// The value of x at which the solutions are expanded. The local parameter s is x − x₀, or 1/x.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Centre {
    Point(Poly),
    Infinity,
}

/// s = γ·tᵉ, over K.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Chart {
    /// e.
    pub ramification: u32,
    pub gamma: Poly,
    /// 1/γ.
    pub reciprocal: Poly,
}

/// t^`shift`·`series`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Laurent {
    pub shift: i64,
    pub series: Poly,
}

/// As many equations g as unknowns, whose solutions solve F where some multipliers do not vanish.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    pub equations: Vec<Poly>,
    /// For each member of F, a multiple of it in terms of g.
    pub identities: Vec<Identity>,
}

/// e·\[K : k′\] solutions, with what Hensel's lemma needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    /// m, with K = k′\[a\]/(m).
    pub minimal: Poly,
    pub chart: Chart,
    /// Each Yᵢ as t^wᵢ·z̄ᵢ.
    pub values: Vec<Laurent>,
    /// The values are stated modulo t^`precision`. Their further terms serve only the proof.
    pub precision: u32,
    /// The position of g in the list of parts.
    pub part: usize,
    /// ν: each z̄ᵢ is right modulo t^ν.
    pub known: u32,
    /// κ.
    pub loss: u32,
    /// B, with B·𝒥 ≡ t^κ.
    pub inverse: Matrix,
    /// λ. The identities are checked with λ·t for t, which can make their numbers much shorter.
    pub scale: Poly,
}

impl Laurent {
    /// The exponent and the coefficient of each term, by increasing exponent.
    pub fn terms(&self) -> impl Iterator<Item = (i64, Poly)> {
        by_power(&self.series, T).into_iter().map(|(k, c)| (self.shift + i64::from(k), c))
    }

    /// The terms with an exponent below `order`.
    pub fn before(&self, order: i64) -> Self {
        let series = self.series.filter(|monomial| self.shift + i64::from(monomial.exponent(T)) < order);
        Self { shift: self.shift, series }
    }
}

impl Chart {
    /// x, in t.
    pub fn x(&self, centre: &Centre) -> Laurent {
        match centre {
            Centre::Point(point) => {
                Laurent { shift: 0, series: point + raised(&self.gamma, T, self.ramification) }
            }
            Centre::Infinity => {
                Laurent { shift: -i64::from(self.ramification), series: self.reciprocal.clone() }
            }
        }
    }

    /// `poly` in t, with t^`shifts`ᵢ·`vars`ᵢ for each of `vars`. The series is not divisible by t, or is 0.
    pub fn along(
        &self,
        k: &Extension,
        centre: &Centre,
        poly: &Poly,
        vars: &[Var],
        shifts: &[i64],
    ) -> Result<Laurent> {
        let e = i64::from(self.ramification);
        let (local, step) = match centre {
            Centre::Point(point) if point.is_zero() => (k.rescaled(poly, &self.gamma)?, e),
            Centre::Point(point) => (k.rescaled(&poly.horner(T, &(k.field.var(T) + point)), &self.gamma)?, e),
            Centre::Infinity => (k.rescaled(poly, &self.reciprocal)?, -e),
        };
        let local = k.reduce(local);
        let order = |monomial: &Monomial| {
            let shifted =
                vars.iter().zip(shifts).map(|(&var, shift)| shift * i64::from(monomial.exponent(var)));
            step * i64::from(monomial.exponent(T)) + shifted.sum::<i64>()
        };
        let shift = local.terms().iter().map(|term| order(&term.0)).min().unwrap_or(0);
        let mut terms = Vec::new();
        for (monomial, c) in local.terms() {
            let exponent = (order(monomial) - shift).unsigned_abs();
            if exponent > limits::SUBSTITUTED_DEGREE {
                fail!(
                    Limit,
                    "along a branch the degree reaches {exponent}, past {}",
                    limits::SUBSTITUTED_DEGREE
                );
            }
            terms
                .push((monomial.part(|var| var != T).times(&Monomial::power(T, exponent as u32)), c.clone()));
        }
        Ok(Laurent { shift, series: k.field.collect(terms) })
    }
}

/// The first coefficient of `poly` at `values`, if there is one below t^`known`.
pub(crate) fn lead_at(k: &Extension, poly: &Poly, values: &[Poly], known: u32) -> Result<Option<Poly>> {
    let mut order = 1;
    loop {
        let value = Evaluation::new(k, &k.ground.base.problem.y, values, order).of(poly)?;
        if !value.is_zero() || order >= known {
            return Ok(by_power(&value, T).pop_first().map(|term| term.1));
        }
        order = known.min(2 * order);
    }
}

impl Class {
    /// The number of solutions that the class stands for.
    pub fn size(&self) -> usize {
        self.chart.ramification as usize * self.minimal.part_degree(&[GENERATOR]) as usize
    }

    /// Checks the hypotheses of S1. Returns a matrix for each element that was shown to be a unit.
    pub(super) fn check(&self, k: &Extension, centre: &Centre, part: &Part) -> Result<Vec<Matrix>> {
        let (problem, field) = (k.ground.base.problem, k.field);
        let Self { chart, values, known, loss, inverse, scale, .. } = self;
        if [values.len(), part.equations.len(), inverse.height(), inverse.width()] != [problem.y.len(); 4] {
            fail!(CheckFailed, "it does not have one value and one equation for each unknown");
        }
        if by_power(&self.minimal, GENERATOR).pop_last().is_none_or(|(degree, c)| degree == 0 || !c.is_one())
        {
            fail!(CheckFailed, "its minimal polynomial is constant, or not monic");
        }
        if field.scalar(chart.ramification).is_zero() {
            fail!(CheckFailed, "its ramification is 0 in the field");
        }
        if !k.times(&chart.gamma, &chart.reciprocal, None).is_one() {
            fail!(
                CheckFailed,
                "the coefficient of its parametrisation and the reciprocal do not multiply to 1"
            );
        }
        let (Some(separable), Some(scaling)) = (k.unit(&self.minimal.derivative(GENERATOR)), k.unit(scale))
        else {
            fail!(CheckFailed, "its minimal polynomial has a multiple root, or its scale is no unit");
        };
        if known <= loss
            || values.iter().any(|value| value.shift + i64::from(*known) < i64::from(self.precision))
        {
            fail!(CheckFailed, "too few of its terms are known for Hensel's lemma, or for its precision");
        }

        let shifts: Vec<i64> = values.iter().map(|value| value.shift).collect();
        let along =
            |poly: &Poly| k.rescaled(&chart.along(k, centre, poly, &problem.y, &shifts)?.series, scale);
        let g = part.equations.iter().map(along).collect::<Result<Vec<_>>>()?;
        let z = values.iter().map(|value| k.rescaled(&value.series, scale)).collect::<Result<Vec<_>>>()?;
        let dot = |row: &[Poly], column: Vec<&Poly>, order: u32| {
            field.sum(row.iter().zip(column).map(|(b, entry)| k.times(b, entry, Some(below(order)))))
        };
        let jacobian = Evaluation::new(k, &problem.y, &z, loss + 1).jacobian(&g)?;
        let mut at = Evaluation::new(k, &problem.y, &z, loss + known);
        let residues = g.iter().map(|g| at.of(g)).collect::<Result<Vec<_>>>()?;
        for (i, row) in inverse.rows().enumerate() {
            for j in 0..g.len() {
                let product = dot(row, jacobian.iter().map(|row| &row[j]).collect(), loss + 1);
                if product != raised(&field.int((i == j).into()), T, *loss) {
                    fail!(CheckFailed, "its matrix does not invert the Jacobian matrix");
                }
            }
            if !dot(row, residues.iter().collect(), loss + known).is_zero() {
                fail!(CheckFailed, "it does not solve the equations to the order that it states");
            }
        }

        let mut units = vec![separable, scaling];
        for poly in part.identities.iter().map(|identity| &identity.multiplier).chain(&problem.cleared) {
            match lead_at(k, &along(poly)?, &z, *known)?.and_then(|lead| k.unit(&lead)) {
                Some(unit) => units.push(unit),
                None => fail!(CheckFailed, "a multiplier or a denominator may vanish on it"),
            }
        }
        Ok(units)
    }
}
