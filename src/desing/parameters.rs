//! The system of parameters d₁…d_m in δ, the exponents e, and the congruence ideal 𝔠.

use crate::algebra::{Choices, Monomial, Poly, Staircase, leading};
use crate::base::{Base, Primary};
use crate::error::{Result, fail};
use crate::singular::Ring;

#[derive(Clone, Debug)]
pub(super) struct Parameters {
    pub d: Vec<Poly>,
    pub e: Vec<u32>,
    /// The dₖ^(2eₖ+1), which generate 𝔠.
    pub moduli: Vec<Poly>,
    /// The least N with 𝔪^N ⊂ 𝔠.
    pub least: u32,
}

impl Parameters {
    /// Goes down the tower from A: eⱼ is the least e ≥ 1 with (0 : dⱼᵉ) = (0 : dⱼᵉ⁺¹) in Aⱼ.
    /// `d` must be a system of parameters.
    pub fn new(base: &Base, d: Vec<Poly>) -> Result<Self> {
        let (mut e, mut moduli) = (Vec::new(), Vec::new());
        for d in d.iter().rev() {
            let exponent =
                if base.is_complete_intersection() { 1 } else { base.ring.saturation(&moduli, d)?.1 };
            e.insert(0, exponent);
            moduli.insert(0, base.tidy(d.pow(2 * exponent + 1)));
        }
        let Some(least) = base.leads(&moduli)?.power() else {
            fail!(Singular, "the parameters {} do not generate an 𝔪-primary ideal", base.show_ideal(&d));
        };
        Ok(Self { d, e, moduli, least })
    }
}

/// Parameters in δ whose initial forms are parameters of the tangent cone, of the least orders there are.
/// That keeps N low. Single short elements are tried first, then sums of two, then generic combinations.
pub(super) fn of_least_order(base: &Base, delta: &Primary) -> Result<Vec<Poly>> {
    let mut search = Search::new(base);
    let elements = short_elements(base, delta)?;
    let mut choices = Choices::default();
    let mut order = elements.iter().filter_map(|element| base.order(element)).min().unwrap_or(0);
    while search.dimension > 0 {
        let low: Vec<Poly> = elements.iter().filter(|e| base.order(e) <= Some(order)).cloned().collect();
        let top: Vec<Poly> = low.iter().filter(|e| base.order(e) == Some(order)).cloned().collect();
        let goal = search.dimension_with(&low)?;
        let pairs = top.iter().enumerate().flat_map(|(i, a)| top[..i].iter().map(move |b| a + b)).take(200);
        let mut simple = top.iter().cloned().chain(pairs);
        let mut attempts = 1..=24;
        while search.dimension > goal {
            let candidate = match (simple.next(), &mut attempts) {
                (Some(candidate), _) => candidate,
                (None, attempts) => match attempts.next() {
                    Some(size) => generic(base, &low, order, size, &mut choices),
                    None => break,
                },
            };
            search.offer(candidate)?;
        }
        order += 1;
    }
    Ok(search.chosen)
}

/// Short parameters of A itself, which are variables where possible, each raised to its least power in δ.
pub(super) fn powers(base: &Base, delta: &Primary) -> Result<Vec<Poly>> {
    let variables = base.basis(&base.ring.ideal(&base.field.vars(&base.problem.x)))?;
    let maximal = Primary { basis: variables.short_elements(base).concat(), power: 1 };
    let least_power = |parameter: Poly| {
        let mut exponent = delta.power;
        while exponent > 1 && base.is_in_primary(delta, &parameter.pow(exponent - 1))? {
            exponent -= 1;
        }
        Ok(base.tidy(parameter.pow(exponent)))
    };
    of_least_order(base, &maximal)?.into_iter().map(least_power).collect()
}

/// The powers of single variables in δ, then its standard basis.
fn short_elements(base: &Base, delta: &Primary) -> Result<Vec<Poly>> {
    let leads = delta.basis.iter().filter_map(|g| leading(std::slice::from_ref(g), base.problem.x_count()));
    let leads = leads.map(|(place, _)| place.monomial().clone());
    let mut elements = Vec::new();
    for power in leads.filter(|lead| lead.powers().len() == 1).map(|lead| base.field.monomial(lead)) {
        if base.is_in_primary(delta, &power)? {
            elements.push(power);
        }
    }
    let others: Vec<Poly> =
        delta.basis.iter().filter(|element| !elements.contains(element)).cloned().collect();
    elements.extend(others);
    elements.sort_by_key(Poly::len);
    Ok(elements)
}

/// A combination of `elements`, each raised to `order` by a form of the right degree.
fn generic(base: &Base, elements: &[Poly], order: u32, size: u64, choices: &mut Choices) -> Poly {
    let raised = elements.iter().flat_map(|element| {
        let gap = order - base.order(element).unwrap_or(order);
        let count = if gap == 0 { 1 } else { base.problem.x.len() };
        base.problem.x[..count].iter().map(move |&x| element * base.field.monomial(Monomial::power(x, gap)))
    });
    choices.combination(base.field, &raised.collect::<Vec<_>>(), size.div_ceil(4))
}

/// The tangent cone of A, cut by the initial forms of the parameters chosen so far.
struct Search<'a> {
    base: &'a Base<'a>,
    ring: Ring<'a>,
    forms: Vec<Poly>,
    chosen: Vec<Poly>,
    dimension: usize,
}

impl<'a> Search<'a> {
    fn new(base: &'a Base<'a>) -> Self {
        let ring = base.affine(Vec::new());
        let forms = base.standard.iter().map(|g| base.initial_form(g)).collect();
        Self { base, ring, forms, chosen: Vec::new(), dimension: base.dimension }
    }

    fn dimension_with(&self, elements: &[Poly]) -> Result<usize> {
        let mut forms = self.forms.clone();
        forms.extend(elements.iter().map(|element| self.base.initial_form(element)));
        if forms.iter().any(|form| form.len() > 1) {
            forms = self.ring.standard_basis(&self.ring.ideal(&forms))?.elements().to_vec();
        }
        let x_count = self.base.problem.x_count();
        let lead = |form: Poly| {
            Some(form.remainder(&self.base.residue.basis).coefficients(|var| var < x_count).pop_last()?.0)
        };
        let staircase = Staircase {
            vars: self.base.problem.x.clone(),
            leads: forms.into_iter().filter_map(lead).collect(),
        };
        Ok(staircase.dimension().unwrap_or(0))
    }

    fn offer(&mut self, candidate: Poly) -> Result<()> {
        if !candidate.is_zero() && self.dimension_with(std::slice::from_ref(&candidate))? < self.dimension {
            self.forms.push(self.base.initial_form(&candidate));
            self.chosen.push(candidate);
            self.dimension -= 1;
        }
        Ok(())
    }
}
