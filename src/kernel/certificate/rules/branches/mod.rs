//! All solutions of a system with finitely many, and the check of that list. `docs/counting.md` has the proofs.
//!
//! Each class starts true solutions, those differ, and their number meets a bound. The reader has seen to the shapes:
//! the lengths of lists, and which variables a polynomial may hold.

pub(crate) mod adic;
pub(crate) mod apart;
pub(crate) mod class;
pub(crate) mod count;
pub(crate) mod extension;
pub(crate) mod modular;

use crate::error::{Error, Result, fail};
use crate::kernel::algebra::Poly;
use class::{Centre, Class, Part};
use count::Consequence;
use extension::{Extension, Ground};

/// A list of solutions, with its certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum List {
    Puiseux(Puiseux),
    Adic(adic::Adic),
}

/// The solutions over one variable x, as Puiseux series.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Puiseux {
    pub centre: Centre,
    pub classes: Vec<Class>,
    /// At most so many solutions lie in no class.
    pub missing: usize,
    pub parts: Vec<Part>,
    pub consequences: Vec<Consequence>,
}

impl Puiseux {
    /// The number of solutions that the classes stand for.
    pub fn size(&self) -> usize {
        self.classes.iter().map(Class::size).sum()
    }

    /// Proves the list. Returns the polynomials in the parameters that the proof needs not to vanish.
    pub fn check(&self, ground: &Ground) -> Result<Vec<Poly>> {
        let base = ground.base;
        let (bound, mut units) = count::bound(ground, &self.consequences)?;
        let (size, missing) = (self.size(), self.missing);
        if bound.checked_sub(size) != Some(missing) {
            fail!(
                CheckFailed,
                "the count does not agree: the branches stand for {size} solutions and {missing} are said to be \
                 missing at most, but the bound is {bound}"
            );
        }
        for (number, part) in (1..).zip(&self.parts) {
            let mut pairs = part.identities.iter().zip(&base.problem.equations);
            let is_whole = part.identities.len() == base.problem.equations.len();
            if !is_whole
                || !pairs.all(|(identity, equation)| identity.holds(ground, equation, &part.equations))
            {
                fail!(CheckFailed, "the equations do not follow from part {number}");
            }
        }
        let fields: Vec<_> =
            self.classes.iter().map(|class| Extension::new(ground, class.minimal.clone())).collect();
        let members: Vec<_> = fields.iter().zip(&self.classes).collect();
        for (i, &(k, class)) in members.iter().enumerate() {
            let blame =
                |error: Error| Error::new(error.kind(), format!("branch {} is not proved: {error}", i + 1));
            units.extend(class.check(k, &self.centre, &self.parts[class.part]).map_err(blame)?);
            match apart::parting(&members[i..=i])? {
                Some(parting) => units.push(parting.minor),
                None => fail!(CheckFailed, "the solutions of branch {} are not shown to differ", i + 1),
            }
            for j in 0..i {
                match apart::parting(&[members[j], members[i]])? {
                    Some(parting) => units.push(parting.minor),
                    None => fail!(CheckFailed, "branches {} and {} are not shown to differ", j + 1, i + 1),
                }
            }
        }
        if base.residue.independent.is_empty() {
            Ok(Vec::new())
        } else {
            base.nonzero(&ground.coefficients(), &units)
        }
    }
}
