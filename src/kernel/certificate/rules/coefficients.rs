//! Polynomials in the moves, written by their coefficients with a name for each long one (O3 of `docs/orders.md`).

use rustc_hash::FxHashMap;

use super::forms::{Form, products};
use crate::error::Result;
use crate::kernel::algebra::{Monomial, Poly, Var};
use crate::kernel::base::Base;
use crate::kernel::certificate::context::unproved;
use crate::kernel::certificate::shorthands::Shorthands;

/// Puts a form of the degree kᵢ for each unknown Yᵢ, one product at a time.
pub(crate) struct Coefficients<'a> {
    base: &'a Base<'a>,
    unknowns: &'a [Var],
    orders: &'a [u32],
    /// The form of each monomial in the unknowns that was met.
    powers: FxHashMap<Monomial, Form>,
    /// The variables that are still to be had as names.
    supply: &'a mut dyn Iterator<Item = Var>,
    pub names: Shorthands,
}

impl<'a> Coefficients<'a> {
    pub fn new(
        base: &'a Base<'a>,
        unknowns: &'a [Var],
        orders: &'a [u32],
        supply: &'a mut dyn Iterator<Item = Var>,
    ) -> Self {
        let one = (Monomial::one(), Form::from([(Monomial::one(), base.field.one())]));
        Self {
            base,
            unknowns,
            orders,
            powers: [one].into_iter().collect(),
            supply,
            names: Shorthands::default(),
        }
    }

    /// `form`, with a new name for each coefficient of several terms that does not lie in A.
    pub fn named(&mut self, mut form: Form) -> Result<Form> {
        for value in form.values_mut().rev().filter(|value| value.len() > 1 && self.base.has_unknown(value)) {
            let var = self.supply.next().ok_or_else(|| unproved("a coefficient of the moves has no name"))?;
            self.names.variables.push(var);
            self.names.values.push(std::mem::replace(value, self.base.field.var(var)));
        }
        Ok(form)
    }

    /// Lets the unknown `y` stand for `form`, and returns the value of that.
    pub fn set(&mut self, y: Var, form: Form) -> Result<Poly> {
        let form = self.named(form)?;
        let value = self.base.field.sum(form.iter().map(|(monomial, c)| self.base.element(monomial) * c));
        self.powers.insert(Monomial::power(y, 1), form);
        Ok(value)
    }

    fn learn(&mut self, monomial: &Monomial) -> Result<()> {
        if !self.powers.contains_key(monomial) {
            let (a, b) = monomial.split();
            self.learn(&a)?;
            self.learn(&b)?;
            self.base.session.checkpoint()?;
            let product = self.named(products(self.base, [(&self.powers[&a], &self.powers[&b])]))?;
            self.powers.insert(monomial.clone(), product);
        }
        Ok(())
    }

    /// A form with the value of `pattern`, whose monomials have the degree `level` at least. Each unknown must be
    /// [set](Self::set). It fails where the coefficient of a Yᵇ has an order below `level` − b·k, against (a).
    pub fn of(&mut self, pattern: &Poly, level: u32) -> Result<Form> {
        let mut terms = Vec::new();
        for (b, coefficient) in pattern.coefficients(|var| self.unknowns.contains(&var)) {
            let pairs = self.unknowns.iter().zip(self.orders);
            let weight: u64 = pairs.map(|(&y, &k)| u64::from(b.exponent(y)) * u64::from(k)).sum();
            let factor = self.base.split(&coefficient, u64::from(level).saturating_sub(weight) as u32);
            let factor = factor.ok_or_else(|| unproved("a Taylor coefficient has too low an order"))?;
            self.learn(&b)?;
            terms.push((factor, b));
        }
        Ok(products(self.base, terms.iter().map(|(factor, b)| (factor, &self.powers[b]))))
    }
}
