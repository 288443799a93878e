//! A result for a quotient of B is one for B: B3 of `docs/beyond.md`.

use crate::error::{Result, fail};
use crate::kernel::algebra::Poly;
use crate::kernel::certificate::claim::Quotient;
use crate::kernel::certificate::context::{Context, require};
use crate::limits;

/// The equations that were used generate an ideal over I, with the same solutions unless it is narrower.
pub(in crate::kernel::certificate) fn check(context: &Context, quotient: &Quotient) -> Result<()> {
    let (base, used) = (context.base, &context.base.problem.equations);
    let allowed = context.constant.iter().chain(&base.problem.y).copied().collect();
    require!(
        context.within(&allowed, used) && context.within(&context.constant, [&quotient.divisor]),
        "the quotient of B involves a variable that it may not"
    );
    require!(
        context.polynomials.contains(used, &quotient.stated)?,
        "the relations of the quotient do not generate I"
    );
    let Some(exponent) = quotient.exponent else { return Ok(()) };
    require!(
        base.is_regular(&quotient.divisor)? && (exponent == 1 || base.is_reduced()?),
        "the quotient cancels a zero divisor, or takes a root over a base that is not shown to be reduced"
    );
    for h in used {
        require!(
            has_power_in(context, &(h * &quotient.divisor), exponent, &quotient.stated)?,
            "the solutions of I need not solve the relations of the quotient"
        );
    }
    Ok(())
}

/// Whether `element`^`exponent` lies in the ideal. A lower power that does is enough, and far shorter.
fn has_power_in(context: &Context, element: &Poly, exponent: u32, ideal: &[Poly]) -> Result<bool> {
    let (mut power, mut reached) = (element.clone(), 1);
    while !context.polynomials.contains(ideal, std::slice::from_ref(&power))? {
        if reached >= exponent {
            return Ok(false);
        }
        if power.len().saturating_pow(2) > limits::POWER_PRODUCTS {
            fail!(
                Limit,
                "a power of a relation of the quotient takes over {} products of terms, which is the limit",
                limits::POWER_PRODUCTS
            );
        }
        let more = reached.min(exponent - reached);
        power = context.base.tidy(&power * if more == reached { power.clone() } else { element.pow(more) });
        reached += more;
    }
    Ok(true)
}
