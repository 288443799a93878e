//! The residue field k′ = Frac(k\[U\]/J̄): a proof that J̄ is prime, and its smooth presentation.

use crate::algebra::{Choices, Field, Matrix, Monomial, Poly, Staircase, Var, scratch};
use crate::error::{Result, fail};
use crate::problem::Problem;
use crate::singular::{Blocks, Ring, Session};

/// k′, with D₀ = A\[U\]_{ρτ}/(w). The inverses of the problem count among the U.
pub(crate) struct Residue {
    /// A Gröbner basis of J̄.
    pub basis: Vec<Poly>,
    /// w.
    pub system: Vec<Poly>,
    /// The columns of ρ. They are separable algebraic over the others.
    pub algebraic: Vec<Var>,
    pub independent: Vec<Var>,
    /// τ.
    pub multiplier: Poly,
}

/// The rows and columns of a largest invertible submatrix, over a domain in which `reduce` gives normal forms.
/// Earlier columns are preferred, and within a column short pivots.
pub(crate) fn pivots(matrix: &Matrix, reduce: impl Fn(Poly) -> Poly) -> (Vec<usize>, Vec<usize>) {
    let mut open: Vec<(usize, Vec<Poly>)> =
        matrix.rows().map(|row| row.iter().cloned().map(&reduce).collect()).enumerate().collect();
    let (mut rows, mut columns) = (Vec::new(), Vec::new());
    for j in 0..matrix.width() {
        let usable = (0..open.len()).filter(|&i| !open[i].1[j].is_zero());
        let Some(best) = usable.min_by_key(|&i| (open[i].1[j].degree(), open[i].1[j].len())) else {
            continue;
        };
        let (index, pivot) = open.remove(best);
        let inverse = pivot[j].as_scalar().and_then(|c| matrix.field().inverse(&c));
        for (_, row) in open.iter_mut().filter(|(_, row)| !row[j].is_zero()) {
            let (keep, take) = match &inverse {
                Some(inverse) => (matrix.field().one(), row[j].scale(inverse)),
                None => (pivot[j].clone(), row[j].clone()),
            };
            *row = row.iter().zip(&pivot).map(|(a, b)| reduce(a * &keep - b * &take)).collect();
        }
        rows.push(index);
        columns.push(j);
    }
    rows.sort_unstable();
    (rows, columns)
}

/// A Gröbner basis of `ideal` in k\[`vars`\]. That each element lies in the ideal is multiplied out.
pub(crate) fn groebner(session: &Session, field: Field, vars: &[Var], ideal: &[Poly]) -> Result<Vec<Poly>> {
    let ring = Ring::global(session, field, vars.to_vec(), Vec::new());
    let basis = ring.standard_basis(&ring.ideal(ideal))?;
    if basis.elements() != ideal {
        ring.lift(&ring.ideal(ideal), basis.matrix())?;
    }
    Ok(basis.elements().to_vec())
}

/// The leading ideal of a Gröbner basis.
fn global_staircase(vars: &[Var], basis: &[Poly]) -> Staircase {
    Staircase { vars: vars.to_vec(), leads: basis.iter().map(|g| g.terms()[0].0.clone()).collect() }
}

impl Residue {
    pub fn new(problem: &Problem, session: &Session) -> Result<Self> {
        let mut residue = Self::of_prime(problem, session)?;
        let mut ideal = problem.residue_relations.clone();
        let mut vars = problem.u.clone();
        for inverse in &problem.inverses {
            if inverse.of.clone().remainder(&residue.basis).is_zero() {
                fail!(
                    IllPosed,
                    "the denominator {} in the solution is 0 in the residue field",
                    inverse.of.show(&problem.names)
                );
            }
            ideal.push(inverse.relation());
            vars.push(inverse.var);
            residue.basis = groebner(session, problem.field, &vars, &ideal)?;
            residue.system.push(inverse.relation());
            residue.algebraic.push(inverse.var);
        }
        Ok(residue)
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
        let (rows, columns) = pivots(&Matrix::jacobian(field, ideal, u), |entry| entry.remainder(&basis));
        let algebraic: Vec<Var> = columns.iter().map(|&j| u[j]).collect();
        let independent = u.iter().copied().filter(|var| !algebraic.contains(var)).collect();
        let system = rows.iter().map(|&i| ideal[i].clone()).collect();
        let mut residue = Self { basis, system, algebraic, independent, multiplier: field.one() };
        if residue.independent.len() > dimension {
            fail!(
                IllPosed,
                "the residue ideal is not separable: its Jacobian matrix has rank {}, less than its height {}, \
                 so it is not reduced. Give the relations of a field",
                rows.len(),
                u.len() - dimension
            );
        }
        if residue.independent.len() < dimension || !residue.is_prime(problem, session)? {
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
                fail!(Singular, "no element of ((w) : J̄) outside J̄ was found");
            };
            residue.multiplier = multiplier;
        }
        Ok(residue)
    }

    /// J̄ is prime when it generates a maximal ideal over k(independent U), and is the contraction of that.
    fn is_prime(&self, problem: &Problem, session: &Session) -> Result<bool> {
        let (field, mut vars) = (problem.field, problem.u.clone());
        let z = scratch(2, 1)[0];
        vars.push(z);
        let ring = Ring::global(session, field, vars, Vec::new());
        match self.basis.as_slice() {
            [] => return Ok(true),
            [only] => return Ok(ring.factors(only)?.len() == 1),
            _ => {}
        }
        let over_fractions = |last: Vec<Var>, ideal: &[Poly]| {
            let blocks = Blocks {
                parameters: self.independent.clone(),
                global: self.algebraic.clone(),
                local: Vec::new(),
                algebraic: last,
            };
            let ring = Ring::new(session, field, blocks, self.basis.clone());
            ring.standard_basis(&ring.ideal(ideal))
        };
        let extended = over_fractions(Vec::new(), &[])?;
        let is_algebraic = |var| self.algebraic.contains(&var);
        let (leads, coefficients): (Vec<Monomial>, Vec<Poly>) =
            extended.elements().iter().filter_map(|g| g.coefficients(is_algebraic).pop_last()).unzip();
        let staircase = Staircase { vars: self.algebraic.clone(), leads };
        let denominator = coefficients.iter().fold(field.one(), |product, c| product * c);
        if staircase.dimension() != Some(0)
            || !ring.contains(&self.basis, &ring.saturation(extended.elements(), &denominator)?.0)?
        {
            return Ok(false);
        }
        // A finite algebra is a field if some element has an irreducible minimal polynomial of full degree,
        // and is none if some element has a reducible one.
        let (mut choices, mut pool) = (Choices::default(), field.vars(&self.algebraic));
        for size in 1..64 {
            let element = choices.combination(field, &pool, size);
            let basis = over_fractions(vec![z], &[field.var(z) - &element])?;
            let Some(minimal) = basis.elements().iter().find(|g| !g.involves(is_algebraic)) else { break };
            let factors: Vec<Poly> =
                ring.factors(minimal)?.into_iter().filter(|f| f.involves(|var| var == z)).collect();
            let degree = minimal.terms().iter().map(|term| term.0.exponent(z) as usize).max();
            if factors.len() > 1 || degree == Some(staircase.colength()) {
                return Ok(factors.len() == 1);
            }
            let factor = problem.u[choices.below(problem.u.len() as u64) as usize];
            pool.push((element * field.var(factor)).remainder(&self.basis));
        }
        fail!(IllPosed, "the residue ideal could not be proved prime: no primitive element was found");
    }
}
