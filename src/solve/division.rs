//! Division of series by the generators of a module, with an exact account of the precision that it costs.

use super::series::Series;
use crate::error::Result;
use crate::kernel::algebra::{Divisors, Matrix, Poly};
use crate::kernel::base::{Base, LocalBasis};
use crate::kernel::singular::Lift;

pub(crate) struct Divider {
    /// A standard basis of the module, then one of J in each component.
    divisors: Divisors,
    /// The former in terms of the generators.
    lifts: Vec<Lift>,
    /// For each generator: a vector known modulo (x)^p gives its coefficient modulo (x)^(p − loss).
    pub losses: Vec<u32>,
}

impl Divider {
    pub fn new(series: &mut Series, module: &Matrix) -> Result<Self> {
        Self::with_basis(series, module, Base::basis)
    }

    /// For quotients that are substituted back.
    pub fn proposed(series: &mut Series, module: &Matrix) -> Result<Self> {
        Self::with_basis(series, module, Base::proposed_basis)
    }

    fn with_basis<'a>(
        series: &mut Series<'a>,
        module: &Matrix,
        basis: fn(&Base<'a>, &Matrix) -> Result<LocalBasis>,
    ) -> Result<Self> {
        let (base, field) = (series.base, series.base.field);
        if module.height() == 0 {
            return Ok(Self {
                divisors: Divisors::default(),
                lifts: Vec::new(),
                losses: vec![0; module.width()],
            });
        }
        let elements = basis(base, module)?.elements;
        let columns: Vec<Vec<Poly>> = elements.iter().map(|element| element.0.clone()).collect();
        let mut lifts = base.express(module, &Matrix::from_columns(field, module.height(), &columns))?;
        let (mut divisors, mut losses) = (Divisors::default(), vec![0; module.width()]);
        for ((vector, lead, c), lift) in elements.iter().zip(&mut lifts) {
            let inverse = series.coefficients.invert(c)?;
            divisors.push_over(
                &vector.iter().map(|entry| series.coefficients.reduce(entry * &inverse)).collect::<Vec<_>>(),
                base.cut(0),
            );
            for (loss, coefficient) in losses.iter_mut().zip(&mut lift.coefficients) {
                *loss = base
                    .order(coefficient)
                    .map_or(0, |order| (lead.order as u32).saturating_sub(order))
                    .max(*loss);
                *coefficient = &*coefficient * &inverse;
            }
        }
        divisors.extend_to_components(&base.divisors, module.height());
        Ok(Self { divisors, lifts, losses })
    }

    /// The coefficients of the first `wanted` generators in `vector`, which is known modulo (x)^`order`.
    /// `None` if the vector is not in the module to that order.
    pub fn quotients(
        &self,
        series: &mut Series,
        vector: &[Poly],
        wanted: usize,
        order: u32,
    ) -> Result<Option<Vec<Poly>>> {
        let (quotients, remainder) =
            self.divisors.divide(vector, series.base.cut(order), |c| series.coefficients.reduce(c));
        if !remainder.iter().all(Poly::is_zero) {
            return Ok(None);
        }
        let mut coefficients = Vec::new();
        for (j, loss) in self.losses[..wanted].iter().enumerate() {
            series.base.session.checkpoint()?;
            let (known, mut terms) = (order.saturating_sub(*loss), Vec::new());
            for (quotient, lift) in
                quotients.iter().zip(&self.lifts).filter(|(_, lift)| !lift.coefficients[j].is_zero())
            {
                terms.push(series.over_unit(
                    &series.times(quotient, &lift.coefficients[j], known),
                    &lift.unit,
                    known,
                )?);
            }
            coefficients.push(series.base.field.sum(terms));
        }
        Ok(Some(coefficients))
    }
}
