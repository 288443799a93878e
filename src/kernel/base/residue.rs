//! The residue field k′ = Frac(k\[U\]/J̄): the check that it is one, and its smooth presentation.

use super::coefficients::{Coefficients, groebner};
use super::primality::is_prime;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly, ResidueField, Staircase, Var};
use crate::kernel::problem::Problem;
use crate::kernel::singular::{Blocks, Ring, Session};

/// k′, with D₀ = A\[U\]_{ρτ}/(w). The inverses of the problem count among the U.
pub(crate) struct Residue {
    /// A Gröbner basis of J̄.
    pub basis: Vec<Poly>,
    /// Its arithmetic.
    pub field: ResidueField,
    /// w.
    pub system: Vec<Poly>,
    /// The columns of ρ. They are separable algebraic over the others.
    pub algebraic: Vec<Var>,
    pub independent: Vec<Var>,
    /// τ.
    pub multiplier: Poly,
}

/// The leading ideal of a Gröbner basis.
fn global_staircase(vars: &[Var], basis: &[Poly]) -> Staircase {
    Staircase { vars: vars.to_vec(), leads: basis.iter().map(|g| g.terms()[0].0.clone()).collect() }
}

impl Residue {
    pub fn new(problem: &Problem, session: &Session) -> Result<Self> {
        let mut residue = Self::of_prime(problem, session)?;
        if let Some(zero) =
            problem.nonzero.iter().find(|&poly| poly.clone().remainder(&residue.basis).is_zero())
        {
            fail!(
                IllPosed,
                "{} is assumed not to vanish, but is 0 in the residue field",
                zero.show(&problem.names)
            );
        }
        let (basis, next) = (residue.basis.clone(), problem.names.len() as Var);
        let mut coefficients = Coefficients::new(session, problem.field, problem.u.clone(), basis, next);
        for inverse in &problem.inverses {
            if !coefficients.adjoin(inverse)? {
                fail!(
                    IllPosed,
                    "the denominator {} is 0 in the residue field",
                    inverse.of.show(&problem.names)
                );
            }
            residue.system.push(inverse.relation());
            residue.algebraic.push(inverse.var);
        }
        let field = match problem.prime {
            Some(prime) => ResidueField::of_prime(prime),
            None => ResidueField::new(problem.field, &coefficients.relations),
        };
        Ok(Self { basis: coefficients.relations, field, ..residue })
    }

    /// The variables of k′\[`local`\], localised at the origin.
    pub fn blocks(&self, local: Vec<Var>) -> Blocks {
        Blocks {
            parameters: self.independent.clone(),
            global: Vec::new(),
            local,
            algebraic: self.algebraic.clone(),
        }
    }

    fn of_prime(problem: &Problem, session: &Session) -> Result<Self> {
        let (field, u, ideal) = (problem.field, &problem.u, &problem.residue_relations);
        let basis = groebner(session, field, u, ideal)?;
        let Some(dimension) = global_staircase(u, &basis).dimension() else {
            fail!(IllPosed, "the residue relations generate the unit ideal, so they define no field");
        };
        let arithmetic = ResidueField::new(field, &basis);
        let (rows, columns) = arithmetic.pivots(&Matrix::jacobian(field, ideal, u));
        let algebraic: Vec<Var> = columns.iter().map(|&j| u[j]).collect();
        let independent = u.iter().copied().filter(|var| !algebraic.contains(var)).collect();
        let system = rows.iter().map(|&i| ideal[i].clone()).collect();
        let multiplier = field.one();
        let mut residue = Self { basis, field: arithmetic, system, algebraic, independent, multiplier };
        if residue.independent.len() > dimension {
            fail!(
                IllPosed,
                "the residue ideal is not separable: its Jacobian matrix has rank {}, less than its height {}, \
                 so it is not reduced. Give the relations of a field",
                rows.len(),
                u.len() - dimension
            );
        }
        if residue.independent.len() < dimension
            || !is_prime(session, field, &residue.independent, &residue.algebraic, &residue.basis)?
        {
            fail!(
                IllPosed,
                "the residue ideal is not prime, so it defines no field. Give one of its prime components"
            );
        }
        let ring = Ring::global(session, field, u.clone(), Vec::new());
        if !ring.contains(&residue.system, ideal)? {
            let quotient = ring.quotient(&ring.ideal(&residue.system), &ring.ideal(ideal))?;
            let outside = quotient.into_iter().filter(|tau| !tau.clone().remainder(&residue.basis).is_zero());
            let Some(multiplier) = outside.min_by_key(|tau| (tau.len(), tau.degree())) else {
                fail!(Internal, "no element of ((w) : J̄) outside J̄ was found");
            };
            residue.multiplier = multiplier;
        }
        Ok(residue)
    }
}
