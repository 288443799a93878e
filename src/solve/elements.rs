//! Values in A′ as an answer holds them.

use crate::answers::Elements;
use crate::error::Result;
use crate::kernel::algebra::{Poly, ResidueField};
use crate::kernel::base::Base;
use crate::kernel::problem::Inverse;
use crate::kernel::singular::Ring;

impl Elements {
    /// `values`, which may have the problem's denominators and `further` ones. No algebraic number stays a denominator.
    pub(crate) fn new(base: &Base, mut values: Vec<Poly>, further: &[Inverse]) -> Result<Self> {
        let problem = base.problem;
        let mut inverses = [problem.inverses.as_slice(), further].concat();
        if inverses.is_empty() || problem.residue_relations.is_empty() {
            return Ok(Self { values, inverses });
        }
        let ring = Ring::global(base.session, base.field, problem.u.clone(), Vec::new());
        let basis = ring.standard_basis(&ring.ideal(&problem.residue_relations))?;
        let numbers = ResidueField::new(base.field, basis.elements());
        for at in 0..inverses.len() {
            let Some(inverse) = numbers.inverse(&numbers.reduce(inverses[at].of.clone())) else { continue };
            let var = inverses[at].var;
            for poly in values.iter_mut().chain(inverses[at + 1..].iter_mut().map(|later| &mut later.of)) {
                *poly = numbers.reduce(poly.horner(var, &inverse));
            }
        }
        Ok(Self { values, inverses })
    }
}
