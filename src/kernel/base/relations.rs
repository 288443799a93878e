//! J over k′: its local standard basis, and the elements of k′ that dividing by it inverts.

use std::borrow::Cow;

use super::Coefficients;
use super::local_basis::{LocalBasis, minimal_basis};
use super::mora::Submodule;
use super::residue::Residue;
use crate::error::{Result, fail};
use crate::excerpt::brief;
use crate::kernel::algebra::{Divisors, PRIME, Poly, Prime, Staircase};
use crate::kernel::problem::{Problem, with_fractions};
use crate::kernel::singular::{Blocks, Ring, Session};

/// How often inverses are adjoined to a problem.
const ROUNDS: usize = 8;

pub(super) struct Relations {
    pub standard: Vec<Poly>,
    pub staircase: Staircase,
    /// `standard`, with leading coefficients 1.
    pub divisors: Divisors,
    /// The factors of leading coefficients that the problem has no inverse for: monic polynomials in U.
    /// `divisors` is of no use unless there are none.
    pub missing: Vec<Poly>,
}

impl Relations {
    pub fn new(problem: &Problem, session: &Session, residue: &Residue) -> Result<Self> {
        if let Some(prime) = problem.prime {
            return Self::over_prime(problem, session, prime);
        }
        let (field, x_count) = (problem.field, problem.x_count());
        let j = reduced(problem, residue)?;
        let columns = if j.len() <= 1 {
            j.into_iter().map(|relation| vec![relation]).collect()
        } else {
            let ring = if problem.base_has_parameters() {
                Ring::new(
                    session,
                    field,
                    residue.blocks(problem.x.clone()),
                    [j, residue.basis.clone()].concat(),
                )
            } else {
                Ring::new(session, field, Blocks { local: problem.x.clone(), ..Blocks::default() }, j)
            };
            ring.standard_basis(&ring.ideal(&[]))?.matrix().columns()
        };
        let empty = Staircase { vars: problem.x.clone(), leads: Vec::new() };
        let mut basis = minimal_basis(columns, vec![empty], &residue.basis, x_count);
        let (vars, next) = (problem.residue_vars(), problem.names.len() as u32);
        let mut coefficients =
            Coefficients::new(session, field, vars, residue.basis.clone(), next).knowing(&problem.inverses);
        let mut divisors = Divisors::default();
        for (g, _, c) in &basis.elements {
            let inverse = coefficients.invert(c)?;
            divisors.push(&[coefficients.reduce(&g[0] * inverse)], x_count);
        }
        Ok(Self {
            standard: basis.elements.into_iter().flat_map(|element| element.0).collect(),
            staircase: basis.staircases.remove(0),
            divisors,
            missing: coefficients.inverses.into_iter().map(|inverse| inverse.of).collect(),
        })
    }

    /// Fails unless the prime is no zero divisor in A, so that an element is 0 if it is so over Q (P1).
    fn over_prime(problem: &Problem, session: &Session, prime: Prime) -> Result<Self> {
        let ideal = |relations: &[Poly]| Submodule::new(session, prime, problem.x_count(), relations, 1);
        let generators: Vec<Vec<Poly>> = problem.base_relations.iter().map(|g| vec![g.clone()]).collect();
        let j = ideal(&[]).with(&generators, false)?;
        let letters = Staircase { vars: [problem.x.as_slice(), &[PRIME]].concat(), leads: Vec::new() };
        let mut basis = LocalBasis::over_prime(prime, j.basis(), vec![letters]);
        let standard: Vec<Poly> = basis.elements.iter().map(|element| element.0[0].clone()).collect();
        let multiples = ideal(&standard)
            .with(&[vec![problem.field.constant(problem.field.integer(prime.power(1)))]], true)?;
        for killed in multiples.syzygies() {
            if j.express(&killed)?.is_none() {
                fail!(
                    MethodDoesNotApply,
                    "{prime} is a zero divisor in the base: it kills {}. Over a prime, only bases without torsion \
                     are served. For a base in which {prime} is 0, give it as the characteristic",
                    brief(&killed[0].monic().show(&problem.names))
                );
            }
        }
        let mut divisors = Divisors::default();
        for (vector, _, unit) in &basis.elements {
            divisors.push_over(&[vector[0].over(unit).expect("a number divides")], problem.cut(0));
        }
        Ok(Self { standard, staircase: basis.staircases.remove(0), divisors, missing: Vec::new() })
    }

    /// Fails unless the problem has an inverse for each leading coefficient.
    pub fn require_inverses(&self, problem: &Problem) -> Result<()> {
        if let Some(missing) = self.missing.first() {
            fail!(
                IllPosed,
                "dividing by the relations of the base takes the inverse of {}: add it to `denominators` under [residue]",
                missing.show(&problem.names)
            );
        }
        Ok(())
    }
}

/// `problem`, with an inverse for each leading coefficient of a standard basis of J.
pub(crate) fn with_inverses<'p>(problem: &'p Problem, session: &Session) -> Result<Cow<'p, Problem>> {
    let mut problem = Cow::Borrowed(problem);
    if problem.base_has_parameters() {
        // The basis is computed again with the new inverses, and could have other leading coefficients.
        for _ in 0..ROUNDS {
            let missing = Relations::new(&problem, session, &Residue::new(&problem, session)?)?.missing;
            if missing.is_empty() {
                break;
            }
            missing.into_iter().for_each(|of| problem.to_mut().adjoin_inverse(of));
        }
    }
    Ok(problem)
}

/// The generators of J that are not 0 over k′, with their coefficients in normal form.
fn reduced(problem: &Problem, residue: &Residue) -> Result<Vec<Poly>> {
    let mut generators = Vec::new();
    for relation in &problem.base_relations {
        let generator = relation.clone().remainder(&residue.basis);
        if generator.order_in_first(problem.x_count()) == Some(0) {
            fail!(
                IllPosed,
                "J is not inside (x): the constant term of {} is not 0 in the residue field, so the local ring at the \
                 origin is 0",
                brief(&relation.show(&with_fractions(&problem.names, &problem.inverses)))
            );
        }
        generators.extend(Some(generator).filter(|generator| !generator.is_zero()));
    }
    Ok(generators)
}
