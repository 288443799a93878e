//! The relations of the method of orders, and their Jacobian matrix (O3 and O5 of `docs/orders.md`).

use super::coefficients::Coefficients;
use super::existence::{Direction, Weights};
use super::forms::{Form, Free, standard_monomials};
use super::orders::{Choice, Deduction, Written};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly, Var};
use crate::kernel::base::{Base, Sparse};

impl Weights {
    /// The moves of the unknowns: each by the basis of gr A in its degree k.
    pub fn directions(&self, base: &Base) -> Vec<Direction> {
        let of = |(i, &k)| standard_monomials(base, k).into_iter().map(move |monomial| (i, monomial));
        self.orders.iter().enumerate().flat_map(of).collect()
    }

    /// y′.
    pub fn low(&self, base: &Base, start: &[Poly]) -> Vec<Poly> {
        start.iter().zip(&self.orders).map(|(y, &k)| base.truncate(y, k)).collect()
    }
}

impl Free<'_> {
    /// The columns of S, which generate all syzygies of Γ (O1).
    pub fn syzygies(&self, standard: &[Poly]) -> Vec<Sparse> {
        [self.multiples(standard), self.exchanges()].concat()
    }
}

impl Choice {
    /// The relations, with names from `supply`.
    pub fn write(
        &self,
        base: &Base,
        unknowns: &[Var],
        start: &[Poly],
        supply: &mut dyn Iterator<Item = Var>,
    ) -> Result<Written> {
        let (field, Weights { orders, levels }, one) = (base.field, &self.weights, Monomial::one());
        let mut coefficients = Coefficients::new(base, unknowns, orders, supply);
        let (directions, free) = (self.weights.directions(base), Free::new(base, levels));

        // Y = start + Σ xᵃ·T.
        let mut point = self.weights.low(base, start);
        for (i, low) in point.iter_mut().enumerate() {
            let mut form = base.split(&(&start[i] - &*low), orders[i]).expect("the lower terms are gone");
            for ((_, monomial), &t) in directions.iter().zip(&self.t).filter(|pair| pair.0.0 == i) {
                let coefficient = form.entry(monomial.clone()).or_insert_with(|| field.zero());
                *coefficient = &*coefficient + field.var(t);
            }
            *low = &*low + coefficients.set(unknowns[i], form)?;
        }

        // f(Y) = Γ·E, and g = E − S·Λ.
        let values =
            self.patterns.iter().zip(levels).map(|(pattern, &level)| coefficients.of(pattern, level));
        let values: Vec<Form> = values.collect::<Result<_>>()?;
        let (syzygies, mut g) = (free.syzygies(&self.standard), vec![Vec::new(); free.rank()]);
        free.vector(values.iter().enumerate(), &one).into_iter().for_each(|(row, e)| g[row].push(e));
        for (syzygy, &lambda) in syzygies.iter().zip(&self.lambda) {
            syzygy.iter().for_each(|(row, entry)| g[*row].push(-entry * field.var(lambda)));
        }

        // ∂E/∂T is xᵃ times the form of ∂f/∂Y, for the T of the move xᵃ of Y.
        let (mut columns, mut gradients) = (Vec::new(), vec![Vec::new(); unknowns.len()]);
        for pivot in &self.pivots {
            if let Some(at) = self.lambda.iter().position(|lambda| lambda == pivot) {
                columns.push(syzygies[at].iter().map(|(row, entry)| (*row, -entry)).collect());
                continue;
            }
            let (i, monomial) = &directions[self.t.iter().position(|t| t == pivot).expect("it is a T")];
            for (pattern, level) in self.patterns.iter().zip(levels).skip(gradients[*i].len()) {
                let form =
                    coefficients.of(&pattern.derivative(unknowns[*i]), level.saturating_sub(orders[*i]))?;
                gradients[*i].push(coefficients.named(form)?);
            }
            columns.push(free.vector(gradients[*i].iter().enumerate(), monomial));
        }

        let quotients = self.deductions.iter().map(|deduction| deduction.quotient(base, &mut coefficients));
        Ok(Written {
            quotients: quotients.collect::<Result<_>>()?,
            coefficients: coefficients.names,
            point,
            g: g.into_iter().map(|terms| field.sum(terms)).collect(),
            jacobian: base.dense(free.rank(), &columns),
        })
    }
}

impl Deduction {
    /// Q, with a column for each syzygy: Γ·Q has its entries at the equations.
    fn quotient(&self, base: &Base, coefficients: &mut Coefficients) -> Result<Matrix> {
        let (free, mut columns) = (Free::new(base, &self.depths), Vec::new());
        for syzygy in &self.syzygies {
            let mut forms = Vec::new();
            for (position, entry) in syzygy {
                if let Some(j) = self.equations.iter().position(|equation| equation == position) {
                    forms.push((j, coefficients.of(entry, self.depths[j])?));
                }
            }
            columns.push(free.vector(forms.iter().map(|(j, form)| (*j, form)), &Monomial::one()));
        }
        Ok(base.dense(free.rank(), &columns))
    }
}
