//! Standard bases over Z\[x\] localised at (ℓ, x), with the cofactors of everything: P2 of `docs/adic.md`.
//!
//! A vector is held as one polynomial, in x and in a further variable for each component.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::kernel::algebra::{Field, ModuleMonomial, Monomial, PRIME, Poly, Prime, Scalar, Var};
use crate::kernel::singular::Session;

const RATIONALS: Field = Field::new(0);

/// A vector, with the combination of the generators that gives it modulo J.
#[derive(Clone)]
struct Tracked {
    vector: Poly,
    weights: Poly,
}

impl Tracked {
    fn times(&self, monomial: &Monomial, c: &Scalar) -> Self {
        Self { vector: self.vector.times_term(monomial, c), weights: self.weights.times_term(monomial, c) }
    }

    fn minus(&self, other: Self) -> Self {
        Self { vector: &self.vector - other.vector, weights: &self.weights - other.weights }
    }
}

/// A vector that is not 0.
struct Element {
    tracked: Tracked,
    place: ModuleMonomial,
    /// The leading term.
    lead: (Monomial, Scalar),
    /// By how much its degree in x is below the greatest.
    ecart: u64,
}

impl Element {
    /// The multiple that has this `term`, which the leading term divides, in its place.
    fn raised_to(&self, (monomial, c): &(Monomial, Scalar)) -> Tracked {
        let inverse = RATIONALS.inverse(&self.lead.1).expect("coefficients are not 0");
        self.tracked.times(&monomial.over(&self.lead.0).expect("it divides"), &RATIONALS.mul(c, &inverse))
    }

    /// What reducing `other` by this element adds to its degree, and to its monomials.
    fn cost_for(&self, other: &Self) -> (u64, usize) {
        let shift = other.lead.0.over(&self.lead.0).expect("it divides");
        let terms = self.tracked.vector.terms().iter();
        let new = terms.filter(|term| term_at(&other.tracked.vector, &term.0.times(&shift)).is_none());
        (self.ecart.saturating_sub(other.ecart), new.count())
    }
}

fn term_at<'a>(poly: &'a Poly, monomial: &Monomial) -> Option<&'a (Monomial, Scalar)> {
    poly.terms().binary_search_by(|term| monomial.cmp(&term.0)).ok().map(|at| &poly.terms()[at])
}

/// A submodule of a free module over A, with a standard basis.
pub(super) struct Submodule<'a> {
    session: &'a Session,
    prime: Prime,
    x_count: Var,
    height: usize,
    /// The number of generators, if their weights are tracked, and else 0.
    width: usize,
    basis: Vec<Element>,
    /// The weights of the vectors that were reduced to 0.
    syzygies: Vec<Poly>,
}

impl<'a> Submodule<'a> {
    /// The submodule J·A^`height`, for a standard basis `relations` of J.
    pub fn new(session: &'a Session, prime: Prime, x_count: Var, relations: &[Poly], height: usize) -> Self {
        let mut module =
            Self { session, prime, x_count, height, width: 0, basis: Vec::new(), syzygies: Vec::new() };
        for (component, relation) in (0..height).flat_map(|i| relations.iter().map(move |g| (i, g))) {
            let tracked =
                Tracked { vector: relation * module.direction(component), weights: RATIONALS.zero() };
            module.basis.extend(module.element(tracked).ok());
        }
        module
    }

    fn direction(&self, component: usize) -> Poly {
        RATIONALS.var(self.x_count + component as Var)
    }

    fn joined(&self, entries: &[Poly]) -> Poly {
        RATIONALS.sum(entries.iter().enumerate().map(|(i, entry)| entry * self.direction(i)))
    }

    fn entries(&self, vector: &Poly, count: usize) -> Vec<Poly> {
        let mut entries = vec![RATIONALS.zero(); count];
        for (direction, entry) in vector.coefficients(|var| var >= self.x_count) {
            entries[(direction.powers()[0].0 - self.x_count) as usize] = entry;
        }
        entries
    }

    /// The element, or the weights of 0.
    fn element(&self, tracked: Tracked) -> std::result::Result<Element, Poly> {
        let place = |(monomial, c): &(Monomial, Scalar)| {
            let (last, _) = monomial.iter().last().expect("a term has a component");
            self.prime.place(&monomial.part(|var| var < self.x_count), c, (last - self.x_count) as usize)
        };
        let places = tracked.vector.terms().iter().map(|term| (place(term), term));
        let Some((place, lead)) = places.min_by(|a, b| a.0.cmp(&b.0)) else { return Err(tracked.weights) };
        let (lead, ecart) = (lead.clone(), tracked.vector.degree() - lead.0.degree());
        Ok(Element { tracked, place, lead, ecart })
    }

    /// A unit times `tracked`, less a combination of the basis, whose leading place is no multiple of theirs.
    fn reduce(&self, mut tracked: Tracked) -> Result<std::result::Result<Element, Poly>> {
        // With no x this is all: the basis is triangular.
        for constant in self.basis.iter().filter(|g| g.tracked.vector.degree() == 1) {
            let term = term_at(&tracked.vector, &constant.lead.0);
            if let Some(term) = term.filter(|term| self.prime.valuation(&term.1) >= constant.place.order) {
                tracked = tracked.minus(constant.raised_to(term));
            }
        }
        let mut earlier: Vec<Element> = Vec::new();
        loop {
            self.session.checkpoint()?;
            let own = match self.element(tracked) {
                Ok(own) => own,
                zero => return Ok(zero),
            };
            let fitting = self.basis.iter().chain(&earlier).filter(|g| g.place.divides(&own.place));
            let Some((cost, best)) = fitting.map(|g| (g.cost_for(&own), g)).min_by_key(|pair| pair.0) else {
                return Ok(Ok(own));
            };
            tracked = own.tracked.minus(best.raised_to(&own.lead));
            if cost != (0, 0) {
                earlier.push(own);
            }
        }
    }

    /// The differences in which the leading term of `new` cancels. A pair whose least common multiple is a multiple
    /// of another's follows from that one and an earlier pair.
    fn differences(&self, new: &Element) -> Vec<Tracked> {
        let beside = self.basis.iter().filter(|old| old.place.component == new.place.component);
        let pairs: BTreeMap<Monomial, &Element> =
            beside.map(|old| (old.place.monomial().lcm(new.place.monomial()), old)).collect();
        let is_minimal = |lcm: &Monomial| !pairs.range(..lcm).any(|(lower, _)| lower.divides(lcm));
        let difference = |(lcm, old): (&Monomial, &&Element)| {
            let term =
                (old.lead.0.lcm(&new.lead.0), RATIONALS.integer(self.prime.power(lcm.exponent(PRIME))));
            new.raised_to(&term).minus(old.raised_to(&term))
        };
        pairs.iter().filter(|pair| is_minimal(pair.0)).map(difference).collect()
    }

    /// The module with these generators too. If they are `tracked`, it can [express](Self::express) its elements.
    pub fn with(mut self, columns: &[Vec<Poly>], tracked: bool) -> Result<Self> {
        self.width = if tracked { columns.len() } else { 0 };
        let weights = |j| if tracked { self.direction(j) } else { RATIONALS.zero() };
        let given = columns.iter().enumerate();
        let mut arrived: Vec<Tracked> =
            given.map(|(j, column)| Tracked { vector: self.joined(column), weights: weights(j) }).collect();
        // Vectors join the basis by increasing place.
        let mut waiting = BTreeMap::<ModuleMonomial, Vec<Tracked>>::new();
        loop {
            for tracked in std::mem::take(&mut arrived) {
                match self.element(tracked) {
                    Ok(element) => waiting.entry(element.place).or_default().push(element.tracked),
                    Err(weights) => self.syzygies.push(weights),
                }
            }
            let Some(mut least) = waiting.first_entry() else { return Ok(self) };
            let (place, next) = (least.key().clone(), least.get_mut().remove(0));
            if least.get().is_empty() {
                least.remove();
            }
            match self.reduce(next)? {
                Err(weights) => self.syzygies.push(weights),
                Ok(raised) if raised.place != place => arrived.push(raised.tracked),
                Ok(new) => {
                    arrived = self.differences(&new);
                    self.basis.push(new);
                }
            }
        }
    }

    /// The standard basis, with J's, by increasing place. Each vector has its leading place.
    pub fn basis(&self) -> Vec<(Vec<Poly>, ModuleMonomial)> {
        let listed = |g: &Element| (self.entries(&g.tracked.vector, self.height), g.place.clone());
        let mut basis: Vec<_> = self.basis.iter().map(listed).collect();
        basis.sort_by(|a, b| a.1.cmp(&b.1));
        basis
    }

    /// Generators of all syzygies of the tracked generators.
    pub fn syzygies(&self) -> Vec<Vec<Poly>> {
        let proper = self.syzygies.iter().filter(|weights| !weights.is_zero());
        proper.map(|weights| self.entries(weights, self.width)).collect()
    }

    /// A unit u, and weights with which the tracked generators give u·`vector`, if the module holds it.
    pub fn express(&self, vector: &[Poly]) -> Result<Option<(Poly, Vec<Poly>)>> {
        let tracked = Tracked { vector: self.joined(vector), weights: self.direction(self.width) };
        let Err(weights) = self.reduce(tracked)? else { return Ok(None) };
        let mut weights = self.entries(&weights, self.width + 1);
        let unit = weights.pop().expect("the vector has the last weight");
        let constant = &unit.terms().last().expect("a unit is not 0").1;
        let scale = RATIONALS.inverse(constant).expect("coefficients are not 0");
        Ok(Some((unit.scale(&scale), weights.iter().map(|weight| -weight.scale(&scale)).collect())))
    }
}
