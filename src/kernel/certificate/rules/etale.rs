//! An étale model of an isolated solution: B2 of `docs/beyond.md`.

use super::isolation::isolates;
use crate::error::Result;
use crate::kernel::algebra::{Poly, Substitution, Var};
use crate::kernel::base::Coefficients;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::context::{Context, are_distinct, require};
use crate::kernel::certificate::facts::Fact;
use crate::kernel::certificate::presentation::Centre;

pub(crate) struct Etale<'a> {
    /// The facts F(Y).
    pub vanishing: Vec<Fact>,
    /// The positions of equations of the problem, one for each Y, that have at most one solution in the class.
    pub equations: &'a [usize],
}

impl Etale<'_> {
    /// The point of `block` over the centre starts like ȳ. If it `is_alone`, the class holds no other solution.
    pub(in crate::kernel::certificate) fn check(
        &self,
        context: &Context,
        block: &Block,
        centre: &Centre,
        is_alone: bool,
    ) -> Result<()> {
        let (base, claim, least) = (context.base, context.claim, context.claim.least_precision);
        require!(
            block.free.is_empty()
                && block.definitions.is_empty()
                && block.pivots.starts_with(context.unknowns)
                && are_distinct(self.equations)
                && self.equations.iter().all(|&i| i < base.problem.equations.len()),
            "the parts of the étale model do not fit together"
        );
        require!(
            least > 0 && starts_like_solution(context, block, centre)?,
            "the solution that C holds is not congruent to the given one"
        );
        if is_alone {
            require!(
                claim.congruence.iter().all(|c| base.jet(c, least).is_zero()),
                "the congruence ideal 𝔠 is not a power of (x)"
            );
            let system: Vec<Poly> =
                self.equations.iter().map(|&i| base.problem.equations[i].clone()).collect();
            require!(
                system.len() == context.unknowns.len()
                    && isolates(base, &system, context.unknowns, &claim.ground.start, least)?,
                "the class is not shown to hold one solution only"
            );
        }
        Ok(())
    }
}

/// Whether G(ȳ, z) ≡ 0 modulo 𝔪^N for some z ∈ 𝔪. By Hensel's lemma the point over the centre then has Y ≡ ȳ.
///
/// If there is such a z, each correction by the inverse of the Jacobian at the centre gets one more order of it right.
fn starts_like_solution(context: &Context, block: &Block, centre: &Centre) -> Result<bool> {
    let (base, problem, least) = (context.base, context.base.problem, context.claim.least_precision);
    let (vars, next) = (problem.residue_vars(), context.claim.names.len() as Var);
    let mut coefficients =
        Coefficients::new(base.session, base.field, vars, base.residue.basis.clone(), next)
            .knowing(&problem.inverses);
    let jacobian = block.jacobian(base.field).map(|entry| centre.value(base, entry));
    let Some(inverse) = coefficients.invert_matrix(&jacobian)? else { return Ok(false) };
    let jet = |poly: &Poly| base.jet_over(poly, least, &coefficients.relations);
    let given = |var: &Var| problem.y.iter().position(|y| y == var).map(|i| problem.solution[i].clone());
    let mut point: Vec<Poly> =
        block.pivots.iter().map(|var| given(var).unwrap_or(base.field.zero())).collect();
    for _ in 0..=least {
        base.session.checkpoint()?;
        let mut at = Substitution::new(&block.pivots, &point).modulo(base.cut(least));
        let errors: Vec<Poly> = block.equations.iter().map(|g| jet(&at.apply(g))).collect();
        if errors.iter().all(Poly::is_zero) {
            return Ok(true);
        }
        for (z, correction) in point.iter_mut().zip(inverse.apply(&errors)).skip(context.unknowns.len()) {
            *z = jet(&(&*z - correction));
        }
    }
    Ok(false)
}
