//! The basering from which a procedure was called.

use super::value::{Value, split};
use crate::error::{Result, fail};
use crate::excerpt::brief;
use crate::kernel::algebra::Field;

/// The caller's basering.
#[derive(Debug)]
pub(crate) struct Place<'a> {
    pub(super) name: &'a str,
    pub(super) field: Field,
    pub(super) variables: Vec<&'a str>,
    pub(super) parameters: Vec<&'a str>,
    /// The minpoly, if there is one.
    pub(super) residue_relations: Vec<&'a str>,
    /// The ideal of a qring.
    pub(super) base_relations: Vec<&'a str>,
}

impl<'a> Place<'a> {
    /// Reads what `neronPlace` in the library returns.
    pub fn read(value: &'a Value) -> Result<Self> {
        const WHAT: &str = "the description of the basering";
        let [name, characteristic, coefficients, blocks, variables, parameters, minpoly, quotient] =
            value.list(WHAT)?
        else {
            fail!(Malformed, "there is no basering");
        };
        if blocks.number(WHAT, 0)? > 4 {
            fail!(IllPosed, "the basering is not commutative");
        }
        let characteristic = characteristic.number(WHAT, 0)?;
        let (coefficients, parameters) = (coefficients.string(WHAT)?, parameters.string(WHAT)?);
        let known = match (characteristic, parameters) {
            (0, "") => "QQ".to_owned(),
            (p, "") => format!("ZZ/{p}"),
            (p, _) => format!("{p},{parameters}"),
        };
        if coefficients != known {
            fail!(
                IllPosed,
                "the coefficients of the basering are {}, but must be Q or a prime field, with any \
                 parameters and minpoly",
                brief(coefficients)
            );
        }
        let nonzero = |value: &'a Value| -> Result<Vec<&'a str>> {
            Ok(split(value.string(WHAT)?).into_iter().filter(|&entry| entry != "0").collect())
        };
        Ok(Self {
            name: name.string(WHAT)?,
            field: Field::new(characteristic),
            variables: nonzero(variables)?,
            parameters: split(parameters),
            residue_relations: nonzero(minpoly)?,
            base_relations: nonzero(quotient)?,
        })
    }

    /// The variables and then the parameters, each with an expression that no identifier can shadow.
    pub(super) fn spellings(&self) -> impl Iterator<Item = (&'a str, String)> {
        let variables = self.variables.iter().zip(1..).map(|(&name, i)| (name, format!("var({i})")));
        variables.chain(self.parameters.iter().zip(1..).map(|(&name, i)| (name, format!("par({i})"))))
    }

    /// The generators of an ideal that must consist of variables.
    pub(super) fn variables_in(&self, ideal: &'a Value, what: &str) -> Result<Vec<&'a str>> {
        let names = ideal.generators(what)?;
        if let Some(other) = names.iter().find(|name| !self.variables.contains(name)) {
            fail!(Malformed, "{what} must list variables of the basering, and `{}` is not one", brief(other));
        }
        Ok(names)
    }
}
