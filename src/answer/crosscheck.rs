//! A result as a script with which Singular checks it.

use crate::crosscheck;
use crate::methods::common::result::Desingularization;

/// How long the standard bases of C may take.
const BASES_SECONDS: u32 = 5;
/// Standard bases are not tried by default on a C with more relations, or more terms in them.
const BASES_RELATIONS: usize = 12;
const BASES_TERMS: usize = 100;

impl Desingularization {
    /// A script with which Singular alone checks the result. It trusts none of this crate's arithmetic.
    /// Its last line of output is `VERDICT: PASS` or `VERDICT: FAIL`.
    pub fn to_singular(&self) -> String {
        let terms: usize = self.relations.iter().map(|relation| relation.len()).sum();
        let is_small = self.relations.len() <= BASES_RELATIONS && terms <= BASES_TERMS;
        self.script(if is_small { BASES_SECONDS } else { 0 })
    }

    /// The script, with so many seconds for standard bases.
    pub(crate) fn script(&self, bases_seconds: u32) -> String {
        crosscheck::script(self.claim(), &self.certificate(true, None), bases_seconds)
    }
}
