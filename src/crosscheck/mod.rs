//! The second checker of certificates: a stand-alone script for Singular. `docs/crosscheck.md` describes it.
//!
//! The checker is the `.sing` files beside this one. Rust only prints the claim and the certificate.

pub(crate) mod branches;
mod claim;
mod moves;
mod rules;
mod script;

use std::collections::BTreeSet;

use crate::error::Result;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::claim::Claim;
use crate::kernel::certificate::language::{Certificate, Move};
use script::Script;

/// How long the proof that the residue ideal is prime may take, at least.
const PRIME_SECONDS: u32 = 20;

/// The procedures that every script has, but those of the verdict.
const CHECKER: [&str; 10] = [
    include_str!("tools.sing"),
    include_str!("base.sing"),
    include_str!("coefficients.sing"),
    include_str!("presentation.sing"),
    include_str!("facts.sing"),
    include_str!("moves.sing"),
    include_str!("divisors.sing"),
    include_str!("special.sing"),
    include_str!("residue.sing"),
    include_str!("bases.sing"),
];

/// The procedures that know the maximal ideal of A, without a prime and with one.
const OVER_A_FIELD: &[&str] = &[include_str!("local.sing")];
const OVER_A_PRIME: &[&str] = &[include_str!("prime/mora.sing"), include_str!("prime/local.sing")];

/// The script that checks `claim`, with so many seconds for standard bases of C. Without a certificate it fails.
pub(crate) fn script(claim: Claim, certificate: &Result<Certificate>, bases_seconds: u32) -> String {
    let (mut script, prime) = (Script::new(claim.problem.field, claim.names.len()), claim.problem.prime);
    script.has_prime = prime.is_some();
    claim::write(&script, claim);
    let rule = certificate.as_ref().map_or(&[][..], |certificate| rules::write(&script, claim, certificate));
    script.line("dataRead = 1;\n}\n\n// ---- The certificate ----\nproc certificate()\n{");
    match certificate {
        Ok(certificate) => moves::write(&script, certificate),
        Err(error) => moves::refuse(&script, &error.to_string()),
    }
    script.line("}");
    let data = script.take();

    script.line("// Checks a Neron desingularization. Run it as: Singular -q --no-rc FILE");
    script.line("// The last line of output is the verdict. Any error of Singular's is a failure.\n");
    script.line("// The time allowed for standard bases of C. With 0, only the identities are checked.");
    script.declare_int("basesSeconds", if prime.is_some() { 0 } else { bases_seconds });
    script.line("\n// The time allowed for showing that the residue ideal is prime.");
    script.declare_int("primeSeconds", bases_seconds.max(PRIME_SECONDS));
    if let Some(prime) = prime {
        script.line(format_args!("\nbigint ell = {prime};\n\n{}", include_str!("prime/integral.sing")));
    }
    script.line("\n// ---- The claim ----");
    for (var, name) in claim.names.iter().enumerate() {
        script.line(format_args!("// v{var} is {name}"));
    }
    script.line("// n1, n2, ... stand for a solution, and for the names and quotients of the certificate.");
    script.line("int dataRead;\nif (1) {");
    let further = certificate.as_ref().map_or(Vec::new(), |certificate| in_memberships(claim, certificate));
    claim::write_rings(&script, claim, &further);

    let local = if prime.is_some() { OVER_A_PRIME } else { OVER_A_FIELD };
    let quotient = claim.quotient.map(|_| rules::QUOTIENT);
    let verdict = include_str!("verdict.sing");
    [&[(script.take() + &data).as_str()][..], &CHECKER, local, quotient.as_slice(), rule, &[verdict]]
        .concat()
        .join("\n")
}

/// The variables beside those of the problem that the memberships of Imply involve.
fn in_memberships(claim: Claim, certificate: &Certificate) -> Vec<Var> {
    let mut vars = BTreeSet::new();
    for (_, step) in &certificate.moves {
        if let Move::Imply { from, to, .. } = step {
            vars.extend(from.iter().chain(to).flat_map(Poly::variables));
        }
    }
    vars.split_off(&(claim.problem.names.len() as Var)).into_iter().collect()
}
