//! The roots of numbers that a problem writes, adjoined to its residue field.

use malachite_base::num::arithmetic::traits::Lcm;

use crate::error::Result;
use crate::kernel::algebra::{Field, Poly, Var};
use crate::kernel::problem::Problem;
use crate::text::files::node::{Content, Node, Outcome};
use crate::text::syntax::{At, Names, Radicals, Root, Wanted};

/// The roots that have been adjoined so far. Their variables are the last of U.
#[derive(Default)]
pub(crate) struct Roots {
    adjoined: Vec<Root>,
    pub wanted: Wanted,
}

impl Roots {
    /// What `read` makes of a text, once each root that it has asked for is adjoined.
    pub fn adjoining<T>(field: Field, read: impl Fn(&Self) -> Outcome<T>) -> Outcome<T> {
        let mut roots = Self::default();
        loop {
            match (read(&roots), roots.wanted.take()) {
                (Err(fault), Some(root)) if !roots.adjoined.contains(&root) => {
                    roots.adjoin(field, root).at(&fault.span)?
                }
                (outcome, _) => return outcome,
            }
        }
    }

    /// Adjoins `root`, in place of the earlier ones that it generates with the others.
    fn adjoin(&mut self, field: Field, mut root: Root) -> Result<()> {
        // Two roots of one number are powers of a third.
        if let Some(old) =
            self.adjoined.iter().find(|old| old.number == root.number && field.characteristic() == 0)
        {
            root.index = root.index.lcm(old.index);
        }
        self.adjoined.push(root);
        for at in (0..self.adjoined.len() - 1).rev() {
            let old = self.adjoined.remove(at);
            let others = Radicals::of(&self.relations_from(field, 0));
            if others.find(field, &old.number, old.index.into())?.is_none() {
                self.adjoined.insert(at, old);
            }
        }
        Ok(())
    }

    fn relations_from(&self, field: Field, first: Var) -> Vec<Poly> {
        self.adjoined.iter().zip(first..).map(|(root, var)| root.relation(field, var)).collect()
    }

    /// Their relations, in a `problem` that has their variables.
    pub fn relations(&self, problem: &Problem) -> Vec<Poly> {
        self.relations_from(problem.field, (problem.x.len() + problem.u.len() - self.adjoined.len()) as Var)
    }

    /// A name for each, which differs from those that are `taken`.
    pub fn names<'t>(&self, taken: &[String]) -> Vec<Node<'t>> {
        let mut taken = Names::new(taken);
        let name = |root: &Root| {
            let mut choices = (0..).map(|count| root.name() + &"_".repeat(count));
            let name = choices.find(|name| taken.find(name).is_none()).expect("there is no end of names");
            taken.push(&name);
            Node::made(Content::Text(name.into()))
        };
        self.adjoined.iter().map(name).collect()
    }
}
