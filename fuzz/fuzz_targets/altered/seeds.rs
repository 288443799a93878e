//! Valid results, for problems whose solutions are known.

use neron::{Method, Problem, Session, Solution};
use serde_json::Value;

/// Equations in Y1, Y2, …, with a solution for each series `U`.
pub struct Family {
    base: &'static [&'static str],
    equations: &'static [&'static str],
    values: &'static [&'static str],
}

const FAMILIES: [Family; 7] = [
    Family { base: &["x"], equations: &["Y1^2-1-x-Y2"], values: &["U", "U^2-1-x"] },
    Family { base: &["x"], equations: &["Y1*Y2-x*Y3"], values: &["x*U", "x", "x*U"] },
    Family { base: &["x"], equations: &["Y1^2-Y2^3"], values: &["x^3*U^3", "x^2*U^2"] },
    Family { base: &["x"], equations: &["(Y1^2-x^2*Y2)^2"], values: &["x*U", "U^2"] },
    Family { base: &["x", "y"], equations: &["Y1^2-x^2"], values: &["x"] },
    Family { base: &["x", "y"], equations: &["Y1*Y2-x*Y3-y*Y4"], values: &["x*U", "y", "y*U+y", "-x"] },
    Family {
        base: &["x", "y"],
        equations: &["Y1*Y5-Y2*Y4", "Y1*Y6-Y3*Y4", "Y2*Y6-Y3*Y5"],
        values: &["x*U", "y", "x+y", "2*x*U", "2*y", "2*x+2*y"],
    },
];

impl Family {
    fn unknowns(&self) -> impl Iterator<Item = String> {
        (1..=self.values.len()).map(|i| format!("Y{i}"))
    }

    /// The values of the unknowns, for this `U`.
    pub fn values(&self, u: &str) -> Vec<String> {
        self.values.iter().map(|value| value.replace('U', &format!("({u})"))).collect()
    }

    pub fn solution(&self, u: &str) -> Solution {
        Solution::new(self.unknowns().zip(self.values(u)))
    }
}

/// The file of a result whose class holds the solution with U = [`START`].
pub struct Seed {
    pub file: Value,
    pub family: &'static Family,
}

pub const START: &str = "1+x";

/// The result of each method that serves a family, at a low and at a high precision.
pub fn all(session: &Session) -> Vec<Seed> {
    let mut seeds: Vec<Seed> = Vec::new();
    for family in &FAMILIES {
        let builder = Problem::builder().base_variables(family.base).unknowns(family.unknowns());
        let builder = builder.equations(family.equations);
        for precision in [3, 10] {
            let problem =
                builder.build(&family.solution(START).precision(precision)).expect("it is a problem");
            for method in [Method::Auto, Method::Recursive, Method::Direct] {
                let Ok(result) = neron::desing(&problem, method, session) else { continue };
                let file: Value = serde_json::from_str(&result.to_json()).expect("a result is JSON");
                if seeds.iter().all(|seed| seed.file != file) {
                    seeds.push(Seed { file, family });
                }
            }
        }
    }
    seeds
}
