//! What `verify` says of a result that it has proved.

use crate::answers::Verified;
use crate::error::Result;
use crate::kernel::base::Base;
use crate::kernel::certificate::claim::Quotient;
use crate::kernel::singular::Session;
use crate::methods::common::result::Desingularization;

/// The claims that `proof` establishes, with what it takes on Singular's word.
pub(crate) fn verified_by(
    session: &Session,
    proof: impl FnOnce() -> Result<Vec<String>>,
) -> Result<Verified> {
    let (claims, kinds) = session.trusting(proof);
    let trusted = kinds.iter().map(|kind| format!("Singular was trusted {}.", kind.words())).collect();
    Ok(Verified { claims: claims?, trusted })
}

pub(crate) fn claims(base: &Base, result: &Desingularization) -> Vec<String> {
    let (variables, relations) = (result.variables.len(), result.relations.len());
    let within = match &result.quotient {
        Some(Quotient { exponent: None, .. }) => {
            format!(" of {} that is", base.show_ideal(&base.problem.equations))
        }
        _ => String::new(),
    };
    // The relations of a quotient may have lost the parameters of the ground field.
    let parameters =
        if result.stated_problem().is_over_residue_field() { base.residue.independent.len() } else { 0 };
    let maximal = base.problem.maximal_name();
    let mut claims = vec![
        format!(
            "C is standard smooth over A, of relative dimension {}: the Jacobian minor in its pivots is a unit.",
            variables - relations - parameters
        ),
        "The centre is a point of C.".into(),
        "I maps to 0 in all of C, so π: B → C is a morphism of A-algebras.".into(),
        format!("Every solution{within} congruent to ȳ {} factors through π.", class(base, result)),
        match result.least_precision {
            least if result.orders().is_some() => format!("So does every one modulo 𝔠 = {maximal}^{least}."),
            0 => format!("No power of {maximal} lies in 𝔠."),
            least => format!("{maximal}^{least} ⊂ 𝔠, and no lower power of {maximal} is."),
        },
    ];
    if result.is_injective(base) {
        let own = if base.problem.u.is_empty() { "" } else { " at which each U is itself" };
        claims.push(format!("Each of those solutions comes from exactly one point of C{own}."));
    }
    claims
}

/// What a solution shares with ȳ.
fn class(base: &Base, result: &Desingularization) -> String {
    let Some(orders) = result.orders() else {
        return format!("modulo 𝔠 = {}", base.show_ideal(&result.congruence));
    };
    let maximal = base.problem.maximal_name();
    orders.iter().map(|(y, order)| format!("in {y} modulo {maximal}^{order}")).collect::<Vec<_>>().join(", ")
}
