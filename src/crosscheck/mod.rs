//! A stand-alone script in which Singular alone checks a result. `docs/crosscheck.md` describes it.
//!
//! The procedures are the `.sing` files beside this one. Rust only prints the data, and computes nothing.

mod beyond;
pub(crate) mod branches;
mod data;
mod direct;
mod expansion;
mod script;

use crate::methods::common::result::{Desingularization, Proof};
use crate::methods::recursion::data::Step;
use script::Script;

/// How long the standard bases of C may take.
const BASES_SECONDS: u32 = 5;
/// How long the proof that the residue ideal is prime may take, at least.
const PRIME_SECONDS: u32 = 20;
/// Standard bases are not tried by default on a C with more relations, or more terms in them.
const BASES_RELATIONS: usize = 12;
const BASES_TERMS: usize = 100;

impl Desingularization {
    /// A script with which Singular alone checks the result, with none of this crate's arithmetic.
    /// Its last line of output is `VERDICT: PASS` or `VERDICT: FAIL`.
    pub fn to_singular(&self) -> String {
        let terms: usize = self.relations.iter().map(|relation| relation.len()).sum();
        let is_small = self.relations.len() <= BASES_RELATIONS && terms <= BASES_TERMS;
        self.script(if is_small { BASES_SECONDS } else { 0 })
    }

    /// The script, with so many seconds for standard bases.
    pub(crate) fn script(&self, bases_seconds: u32) -> String {
        let mut script = Script::new(self.problem.field);
        script.line("// Checks a Neron desingularization. Run it as: Singular -q --no-rc FILE");
        script.line("// The last line of output is the verdict. Any error of Singular's is a failure.\n");
        script.line("// The time allowed for standard bases of C. With 0, only the identities are checked.");
        script.line(&format!("int basesSeconds = {bases_seconds};\n"));
        script.line("// The time allowed for showing that the residue ideal is prime.");
        script.line(&format!("int primeSeconds = {};\n", bases_seconds.max(PRIME_SECONDS)));
        script.line("// ---- The data ----");
        for (var, name) in self.names.iter().enumerate() {
            script.line(&format!("// v{var} is {name}"));
        }
        script.line("int dataRead;\nif (1) {");
        data::write(&mut script, self);
        script.line("dataRead = 1;\n}\n");
        let common =
            [include_str!("tools.sing"), include_str!("presentation.sing"), include_str!("hypotheses.sing")];
        let quotient: &[&str] = if self.quotient.is_some() { &[include_str!("quotient.sing")] } else { &[] };
        let last = [include_str!("residue.sing"), include_str!("bases.sing"), include_str!("verdict.sing")];
        [&[script.text.as_str()][..], &common, quotient, self.procedures(), &last].concat().join("\n")
    }

    /// The procedures that check this result's method.
    fn procedures(&self) -> &'static [&'static str] {
        const COEFFICIENTS: &str = include_str!("coefficients.sing");
        const TOWER: &str = include_str!("tower.sing");
        match &self.proof {
            Proof::Localisation(_) => &[include_str!("smooth.sing")],
            Proof::Expansion(_) => &[include_str!("expansion.sing"), include_str!("layers.sing")],
            Proof::Flows(_) => &[include_str!("orbit.sing")],
            Proof::Direct(_) => &[COEFFICIENTS, include_str!("direct.sing"), include_str!("forced.sing")],
            Proof::Etale(_) => &[COEFFICIENTS, include_str!("etale.sing")],
            Proof::Tower(tower) => match tower.levels.first().map(|level| &level.step) {
                None => &[TOWER],
                Some(Step::Proposition { .. }) => &[TOWER, include_str!("proposition.sing")],
                Some(Step::Homotopy { .. }) => &[TOWER, include_str!("homotopy.sing")],
            },
        }
    }
}
