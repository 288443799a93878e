//! B = A\[Y\]/I, with no regard to a solution.

use std::cell::OnceCell;

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Truncation, Var};
use crate::kernel::base::{Base, Polynomials};

/// A term N·M of a witness, with N ∈ ((f):I) and M a maximal minor of ∂f/∂Y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Minor {
    pub multiplier: Poly,
    /// The columns of M, as positions in Y.
    pub columns: Vec<usize>,
}

pub(crate) struct Algebra<'a> {
    pub base: &'a Base<'a>,
    pub polynomials: Polynomials<'a>,
    /// The Y that the equations or the user's witnesses mention.
    pub unknowns: Vec<Var>,
    /// F, without those that vanish in A\[Y\] or repeat.
    pub equations: Vec<Poly>,
    is_complete_intersection: OnceCell<bool>,
}

impl<'a> Algebra<'a> {
    pub fn new(base: &'a Base<'a>) -> Self {
        let problem = base.problem;
        let mut equations = Vec::new();
        for equation in problem.equations.iter().filter(|equation| !base.vanishes(equation)) {
            if !equations.contains(equation) {
                equations.push(equation.clone());
            }
        }
        let witnesses = problem.witnesses.iter().flat_map(|w| w.system.iter().chain([&w.multiplier]));
        let mut mentioned: Vec<Var> = equations.iter().chain(witnesses).flat_map(Poly::variables).collect();
        mentioned.extend(problem.witnesses.iter().flat_map(|w| &w.minor).map(|&column| problem.y[column]));
        let unknowns = problem.y.iter().copied().filter(|y| mentioned.contains(y)).collect();
        Self {
            base,
            polynomials: Polynomials::new(base),
            unknowns,
            equations,
            is_complete_intersection: OnceCell::new(),
        }
    }

    /// ∂`system`/∂Y.
    pub fn jacobian(&self, system: &[Poly]) -> Matrix {
        Matrix::jacobian(self.base.field, system, &self.unknowns)
    }

    /// The substitution Y ↦ `point`, modulo `cut` if there is one.
    pub fn at(&self, point: &[Poly], cut: Option<Truncation>) -> Substitution {
        match cut {
            Some(cut) => {
                Substitution::new(&self.unknowns, &point.iter().map(|y| y.truncate(cut)).collect::<Vec<_>>())
                    .modulo(cut)
            }
            None => Substitution::new(&self.unknowns, point),
        }
    }

    /// Whether `point` solves the equations exactly.
    pub fn is_solved_by(&self, point: &[Poly]) -> bool {
        let mut at = self.at(point, None);
        self.equations.iter().all(|equation| self.base.vanishes(&at.apply(equation)))
    }

    /// N·M at `point` for each term, modulo `cut` if there is one. The M are minors of ∂`system`/∂Y.
    pub fn minors_at(
        &self,
        system: &[Poly],
        terms: &[Minor],
        point: &[Poly],
        cut: Option<Truncation>,
    ) -> Vec<Poly> {
        let mut at = self.at(point, cut);
        let jacobian = self.jacobian(system).map(|entry| at.apply(entry));
        let reduce = |poly: Poly| self.base.tidy(cut.map_or_else(|| poly.clone(), |cut| poly.truncate(cut)));
        let mut values = Vec::new();
        for group in terms.chunk_by(|a, b| a.columns == b.columns) {
            let minor = jacobian.select_columns(&group[0].columns).determinant(&reduce);
            values.extend(group.iter().map(|term| minor.times(&at.apply(&term.multiplier), cut)));
        }
        values
    }

    /// Whether F is known to be a regular sequence along the closed fibre, over a Cohen-Macaulay base.
    /// Its maximal minors then cut out the non-smooth locus near every solution.
    pub fn is_complete_intersection(&self) -> Result<bool> {
        if let Some(&known) = self.is_complete_intersection.get() {
            return Ok(known);
        }
        let answer = self.equations.len() <= self.unknowns.len()
            && self.base.is_complete_intersection()
            && self.polynomials.has_height_near_fibre(&self.equations)?;
        Ok(*self.is_complete_intersection.get_or_init(|| answer))
    }

    /// Generators of ((`system`):I) that do not lie in I.
    pub fn multipliers(&self, system: &[Poly]) -> Result<Vec<Poly>> {
        if self.equations.iter().all(|equation| system.contains(equation)) {
            return Ok(vec![self.base.field.one()]);
        }
        let ring = &self.polynomials.global;
        let quotient = ring.quotient(&ring.ideal(system), &ring.ideal(&self.equations))?;
        self.outside_ideal(quotient)
    }

    /// Those of `polys` that do not lie in I, shortest first.
    pub fn outside_ideal(&self, polys: Vec<Poly>) -> Result<Vec<Poly>> {
        let ring = &self.polynomials.global;
        let inside = ring.members(&ring.ideal(&self.equations), &ring.ideal(&polys))?;
        let mut outside: Vec<Poly> =
            polys.into_iter().zip(inside).filter(|(_, inside)| !inside).map(|(p, _)| p).collect();
        outside.sort_by_key(|poly| (poly.degree(), poly.len()));
        Ok(outside.iter().map(Poly::monic).collect())
    }
}
