//! The kinds of steps that a result can hold. A method with steps of its own has a line in each of the three lists.

use super::common::steps::Steps;
use super::direct::data::Direct;
use super::etale::data::Etale;
use super::localisation::data::Localisation;
use super::recursion::data::Tower;
use super::{direct, expansion, orders, recursion};
use crate::error::Result;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::rules::expansion::Expansion;
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::orders::Orders;
use crate::kernel::problem::Problem;
use crate::text::saved::formats::ORDERS_FORMAT;
use crate::text::saved::record::{Record, only_step, stepless};
use crate::text::saved::wire::{Node, Object, Scope, quoted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Proof {
    Tower(Tower),
    Expansion(Box<Expansion>),
    Flows(Box<Flows>),
    Orders(Box<Orders>),
    Direct(Box<Direct>),
    Localisation(Localisation),
    Etale(Etale),
}

impl Proof {
    pub fn steps(&self) -> &dyn Steps {
        match self {
            Self::Tower(steps) => steps,
            Self::Expansion(steps) => steps.as_ref(),
            Self::Flows(steps) => steps.as_ref(),
            Self::Orders(steps) => steps.as_ref(),
            Self::Direct(steps) => steps.as_ref(),
            Self::Localisation(steps) => steps,
            Self::Etale(steps) => steps,
        }
    }

    /// From the keys `method`, `steps` and `certificate` of a result file.
    pub fn read(
        method: Node<'_>,
        steps: Node<'_>,
        certificate: &mut Object<'_>,
        ground: &Ground,
        scope: &Scope,
    ) -> Result<Self> {
        Ok(match method.text()? {
            "recursive" if expansion::record::are_levels(steps) => {
                Self::Expansion(expansion::record::read(steps, certificate, ground, scope)?.into())
            }
            "recursive" => Self::Tower(recursion::record::read(steps, certificate, scope)?),
            name @ "flows" => Self::Flows(only_step(name, steps, |step| Flows::take(step, scope))?.into()),
            name @ "direct" => {
                Self::Direct(only_step(name, steps, |step| direct::record::read(step, scope))?.into())
            }
            "orders" if scope.format < ORDERS_FORMAT => {
                return Err(method.error(format!("the method `orders` needs format {ORDERS_FORMAT}")));
            }
            "orders" => Self::Orders(orders::record::read(steps, ground, scope)?.into()),
            name @ "smooth" => Self::Localisation(stepless(name, steps, certificate, scope)?),
            name @ "etale" => Self::Etale(stepless(name, steps, certificate, scope)?),
            other => {
                let known = "`recursive`, `direct`, `orders`, `flows`, `smooth` and `etale`";
                return Err(method.error(format!("{} is none of {known}", quoted(other))));
            }
        })
    }

    /// The blocks above D₀.
    pub fn blocks(&self, problem: &Problem, ground: &Ground) -> Vec<Block> {
        let mut blocks = self.steps().blocks(problem.field, ground);
        blocks.push(ground.last_block(problem));
        blocks
    }
}
