//! The rings of a problem and the algebra of a result, as names and polynomials.

use super::polynomial::Polynomial;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::problem::Problem;
use crate::methods::common::result::Desingularization;

fn named<'a>(vars: &[Var], names: &'a [String]) -> Vec<&'a str> {
    vars.iter().map(|&var| names[var as usize].as_str()).collect()
}

fn polynomials<'a>(polys: &'a [Poly], names: &'a [String]) -> Vec<Polynomial<'a>> {
    polys.iter().map(|poly| Polynomial { poly, names }).collect()
}

/// The parts are as neron computes with them: substitutions are made, and denominators are cleared.
impl Problem {
    /// 0 for k = Q, or p for k = F_p.
    pub fn characteristic(&self) -> u64 {
        self.field.characteristic().into()
    }

    /// The variables x of A = k\[x\]/J, which is localised at (x).
    pub fn base_variables(&self) -> Vec<&str> {
        named(&self.x, &self.names)
    }

    /// Generators of J.
    pub fn base_relations(&self) -> Vec<Polynomial<'_>> {
        polynomials(&self.base_relations, &self.names)
    }

    /// The variables U of the field of coefficients k′ = Frac(k\[U\]/J̄).
    pub fn residue_variables(&self) -> Vec<&str> {
        named(&self.u, &self.names)
    }

    /// Generators of J̄.
    pub fn residue_relations(&self) -> Vec<Polynomial<'_>> {
        polynomials(&self.residue_relations, &self.names)
    }

    /// The variables Y of B = A\[Y\]/I.
    pub fn unknowns(&self) -> Vec<&str> {
        named(&self.y, &self.names)
    }

    /// Generators of I.
    pub fn equations(&self) -> Vec<Polynomial<'_>> {
        polynomials(&self.equations, &self.names)
    }

    /// For each unknown, the k such that its value is known modulo (x)^k. There are none if no precision is stated.
    pub fn orders(&self) -> Option<Vec<u32>> {
        self.stated_orders()
    }
}

/// C is A\[[`variables`](Self::variables)\]/([`relations`](Self::relations)), in which the determinants of
/// [`inverted`](Self::inverted) are units. Of a result that was read from a file, nothing is proved until
/// [`verify`](crate::verify) has passed.
///
/// Where U occurs in J, in I or in a witness, the ground field is k′. Then U and `inv1`, `inv2`, … are listed with
/// their relations all the same, but stand for their values in k′.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// # let problem = neron::Problem::parse(include_bytes!("../../../examples/node.toml"))?;
/// # let session = neron::Session::start(&neron::SessionOptions::default())?;
/// let result = neron::desing(&problem, neron::Method::Recursive, &session)?;
/// assert_eq!(result.variables().len() - result.relations().len(), 1);
/// assert_eq!(result.congruence()[0].to_string(), "x^3");
///
/// // The relation is linear in its pivot modulo x, so it can be solved for it.
/// let (relation, pivot) = (result.relations()[0], result.pivots()[0]);
/// assert!(relation.terms().any(|term| term.powers == [(pivot, 1)]));
/// for (unknown, image) in result.map() {
///     println!("π({unknown}) = {image}");
/// }
/// # Ok(()) }
/// ```
impl Desingularization {
    /// The problem that it solves, which has A and B.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The variables of C over A. Among them are U, and `inv1`, `inv2`, … for the inverses of denominators in U.
    pub fn variables(&self) -> Vec<&str> {
        named(&self.variables, &self.names)
    }

    /// The relations of C, without those of A.
    pub fn relations(&self) -> Vec<Polynomial<'_>> {
        polynomials(&self.relations, &self.names)
    }

    /// One variable for each relation. The Jacobian minor in them is a unit of C, and the other variables are free.
    pub fn pivots(&self) -> Vec<&str> {
        named(&self.pivots, &self.names)
    }

    /// The square matrices whose determinants are inverted in C, each as a list of rows.
    pub fn inverted(&self) -> Vec<Vec<Vec<Polynomial<'_>>>> {
        self.inverted.iter().map(|matrix| self.rows(matrix)).collect()
    }

    /// Each unknown Y with π(Y), a polynomial in x and the variables of C.
    pub fn map(&self) -> Vec<(&str, Polynomial<'_>)> {
        self.problem.unknowns().into_iter().zip(polynomials(&self.map, &self.names)).collect()
    }

    /// Each variable of C with its value in k′ at the closed point. In a value, U and `inv1`, `inv2`, … stand for
    /// their classes in k′.
    pub fn centre(&self) -> Vec<(&str, Polynomial<'_>)> {
        self.variables().into_iter().zip(polynomials(&self.centre, &self.names)).collect()
    }

    /// Generators of 𝔠. Every solution that is congruent to ȳ modulo 𝔠 factors through π.
    pub fn congruence(&self) -> Vec<Polynomial<'_>> {
        polynomials(&self.congruence, &self.names)
    }

    fn rows<'a>(&'a self, matrix: &'a Matrix) -> Vec<Vec<Polynomial<'a>>> {
        matrix.rows().map(|row| polynomials(row, &self.names)).collect()
    }
}
