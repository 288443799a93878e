//! Names for the variables that the construction adjoins.

use std::collections::HashSet;

use crate::kernel::algebra::Var;
use crate::kernel::problem::Problem;

#[derive(Clone)]
pub(crate) struct Names {
    pub all: Vec<String>,
    taken: HashSet<String>,
}

impl Names {
    pub fn new(problem: &Problem) -> Self {
        Self { all: problem.names.clone(), taken: problem.names.iter().cloned().collect() }
    }

    /// A new variable called `name`, with as many `n` before it as keep it apart from the user's names.
    pub fn fresh(&mut self, mut name: String) -> Var {
        while !self.taken.insert(name.clone()) {
            name.insert(0, 'n');
        }
        self.all.push(name);
        self.all.len() as Var - 1
    }

    /// `count` variables such as T1_2, T2_2, … for the level with index 1.
    pub fn row(&mut self, letter: &str, count: usize, level: usize) -> Vec<Var> {
        (1..=count).map(|i| self.fresh(format!("{letter}{i}_{}", level + 1))).collect()
    }
}
