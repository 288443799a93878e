//! What both kinds of list have in their files.
//!
//! Reading sees to all that the checker takes for granted: the length of each list, and the variables that each
//! polynomial may hold.

use std::cell::RefCell;

use serde_json::{Map, Value, json};

use super::spelling::Spelling;
use crate::error::Result;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::rules::branches::count::{Consequence, Identity};
use crate::kernel::problem::Problem;
use crate::limits;
use crate::text::saved::wire::Node;
use crate::text::syntax::Budget;

pub(super) fn table(values: &[(String, String)]) -> Map<String, Value> {
    values.iter().map(|(name, value)| (name.clone(), value.as_str().into())).collect()
}

impl Spelling<'_> {
    pub fn polys(&self, polys: &[Poly]) -> Vec<String> {
        polys.iter().map(|poly| self.poly(poly)).collect()
    }

    pub fn identity(&self, identity: &Identity) -> Value {
        json!({"multiplier": self.poly(&identity.multiplier), "cofactors": self.polys(&identity.cofactors)})
    }

    pub fn consequences(&self, consequences: &[Consequence]) -> Value {
        let consequence = |step: &Consequence| {
            let (poly, identity) = (self.poly(&step.poly), self.identity(&step.identity));
            json!({"polynomial": poly, "power": step.power, "saturation": step.saturation, "identity": identity})
        };
        consequences.iter().map(consequence).collect()
    }
}

/// Reads a list that must have `length` items.
pub(super) fn exactly<I>(
    node: Node<'_>,
    length: usize,
    read: impl FnMut(Node<'_>) -> Result<I>,
) -> Result<Vec<I>> {
    match node.items(|_| Ok(()))?.len() {
        found if found == length => node.items(read),
        found => Err(node.error(format!("expected {length} items, found {found}"))),
    }
}

/// An order or an exponent.
pub(super) fn bounded(node: Node<'_>) -> Result<u32> {
    match node.number::<u32>()? {
        number if u64::from(number) <= limits::RESULT_DEGREE => Ok(number),
        number => Err(node.error(format!("{number} is past the limit of {}", limits::RESULT_DEGREE))),
    }
}

/// Reads the polynomials of one file, on one budget.
pub(super) struct Reader<'a> {
    pub problem: &'a Problem,
    budget: RefCell<Budget>,
}

impl<'a> Reader<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, budget: RefCell::default() }
    }

    /// A polynomial over k′ in the variables `names`.
    pub fn poly(&self, node: Node<'_>, names: &[(String, Var)]) -> Result<Poly> {
        self.parsed(node, node.text()?, names)
    }

    pub fn parsed(&self, node: Node<'_>, text: &str, names: &[(String, Var)]) -> Result<Poly> {
        let problem = self.problem;
        let lookup = |name: &str| match names.iter().find(|known| known.0 == name) {
            Some(known) => Some(known.1),
            None => problem.u.iter().copied().find(|&u| problem.names[u as usize] == name),
        };
        problem
            .parse_with_fractions(text, &lookup, &mut self.budget.borrow_mut())
            .map_err(|error| node.blame(&error))
    }

    /// A polynomial over k′ in x and Y.
    pub fn equation(&self, node: Node<'_>) -> Result<Poly> {
        let vars = self.problem.x.iter().chain(&self.problem.y);
        self.poly(node, &vars.map(|&var| (self.problem.names[var as usize].clone(), var)).collect::<Vec<_>>())
    }

    pub fn identity(&self, node: Node<'_>, generators: usize) -> Result<Identity> {
        node.object(|identity| {
            let multiplier = self.equation(identity.node("multiplier")?)?;
            Ok(Identity {
                multiplier,
                cofactors: exactly(identity.node("cofactors")?, generators, |c| self.equation(c))?,
            })
        })
    }

    pub fn consequences(&self, node: Node<'_>) -> Result<Vec<Consequence>> {
        let mut generators = self.problem.equations.len();
        let cleared: u64 = self.problem.cleared.iter().map(Poly::degree).sum();
        node.items(|item| {
            generators += 1;
            let step = item.object(|step| {
                Ok(Consequence {
                    poly: self.equation(step.node("polynomial")?)?,
                    power: bounded(step.node("power")?)?,
                    saturation: bounded(step.node("saturation")?)?,
                    identity: self.identity(step.node("identity")?, generators - 1)?,
                })
            })?;
            match step.poly.degree().max(1) * u64::from(step.power) + cleared * u64::from(step.saturation) {
                degree if degree > limits::RESULT_DEGREE => {
                    Err(item.error(format!("the degree {degree} is too high")))
                }
                _ => Ok(step),
            }
        })
    }
}
