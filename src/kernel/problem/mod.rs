//! The validated input.

mod orders;
pub(crate) mod prime;
pub(crate) mod validate;

use crate::kernel::algebra::{Field, Poly, Prime, Truncation, Var};

/// A base A, an algebra B = A\[Y\]/I and an approximate solution ȳ.
///
/// Variables are numbered x, then U, then Y, then one variable for each denominator in U that ȳ needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(crate) field: Field,
    /// ℓ, where A is Z\[x\] localised at 𝔪 = (ℓ, x), modulo J. Then `field` is Q, and there are no U.
    pub(crate) prime: Option<Prime>,
    /// N: the solution is known modulo (x)^N.
    pub(crate) precision: Option<u32>,
    /// An order for each Y where some exceed N, and else empty. [`Self::stated_orders`] reads it.
    pub(crate) own_orders: Vec<u32>,
    /// In place of a precision, the ideal of A modulo which the solution is known.
    pub(crate) modulo: Vec<Poly>,
    /// A distinct name for each variable. Those of the inverses are generated.
    pub(crate) names: Vec<String>,
    pub(crate) x: Vec<Var>,
    pub(crate) u: Vec<Var>,
    pub(crate) y: Vec<Var>,
    pub(crate) inverses: Vec<Inverse>,
    /// J, in x and U. Over k′ it lies inside (x).
    pub(crate) base_relations: Vec<Poly>,
    /// J̄, in U.
    pub(crate) residue_relations: Vec<Poly>,
    /// F, in x, U and Y.
    pub(crate) equations: Vec<Poly>,
    /// The denominators, in x, U and Y, that were cleared from F. They are units at ȳ, and are inverted in C.
    pub(crate) cleared: Vec<Poly>,
    /// The monic polynomials in U that relations or witnesses were divided by. They are not 0 in k′, and an
    /// answer holds for those values of U only at which they do not vanish.
    pub(crate) nonzero: Vec<Poly>,
    /// The user's variables that were substituted away. Nothing else in the problem involves them.
    pub(crate) substitutions: Vec<Coordinate>,
    /// ȳ, in x, U and the inverses. It may have terms of order N or more.
    pub(crate) solution: Vec<Poly>,
    pub(crate) witnesses: Vec<UserWitness>,
}

/// A variable of the user's, as a polynomial in x and U.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Coordinate {
    pub name: String,
    pub value: Poly,
}

/// A variable that stands for 1/`of`, where `of` is a polynomial in U and earlier inverses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Inverse {
    pub var: Var,
    pub of: Poly,
}

/// The user's f, M and N for one parameter of the uniform algorithms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct UserWitness {
    pub system: Vec<Poly>,
    /// The columns of M, as positions in Y: distinct, and one for each member of the system.
    pub minor: Vec<usize>,
    pub multiplier: Poly,
}

/// Values read against a result: a true solution, or values for free variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Values {
    /// They are known modulo (x)^precision; exactly, if there is none.
    pub precision: Option<u32>,
    /// Polynomials in x, U, the problem's inverses and `inverses`.
    pub values: Vec<(Var, Poly)>,
    /// Further denominators, numbered from the end of the result's names.
    pub inverses: Vec<Inverse>,
}

impl Inverse {
    /// The relation that defines the variable.
    pub fn relation(&self) -> Poly {
        let field = self.of.field();
        field.var(self.var) * &self.of - field.one()
    }

    /// `poly` times the least power of `of` that leaves no power of the variable.
    pub fn clear(&self, poly: &Poly) -> Poly {
        let parts = poly.coefficients(|var| var == self.var);
        let top = parts.keys().map(|power| power.exponent(self.var)).max().unwrap_or(0);
        poly.field().sum(parts.iter().map(|(power, part)| part * self.of.pow(top - power.exponent(self.var))))
    }
}

impl Problem {
    /// The number of variables x, which come first.
    pub(crate) fn x_count(&self) -> Var {
        self.x.len() as Var
    }

    /// The names of x, U and Y.
    pub(crate) fn declared(&self) -> &[String] {
        &self.names[..self.x.len() + self.u.len() + self.y.len()]
    }

    /// Each substitution, as in `x = t+2`.
    pub(crate) fn shown_substitutions(&self) -> Vec<String> {
        self.substitutions
            .iter()
            .map(|old| format!("{} = {}", old.name, old.value.show(&self.names)))
            .collect()
    }

    /// 𝔪^`order`.
    pub(crate) fn cut(&self, order: u32) -> Truncation {
        Truncation { prime: self.prime, ..Truncation::new(self.x_count(), order) }
    }

    /// The greatest order in which a term of `poly` is written; 0 for zero.
    pub(crate) fn last_order(&self, poly: &Poly) -> u32 {
        let orders = poly.terms().iter().map(|term| self.cut(0).last_order_of(term));
        orders.max().unwrap_or(0).min(u64::from(u32::MAX - 1)) as u32
    }

    /// The variables that generate the residue field: U and the inverses.
    pub(crate) fn residue_vars(&self) -> Vec<Var> {
        self.u.iter().copied().chain(self.inverses.iter().map(|inverse| inverse.var)).collect()
    }

    /// Adjoins a variable for 1/`of`, where `of` is a monic polynomial in U.
    pub(crate) fn adjoin_inverse(&mut self, of: Poly) {
        let replaced = self.substitutions.iter().map(|old| &old.name);
        let is_new =
            |name: &String| !self.declared().iter().chain(replaced.clone()).any(|known| known == name);
        let name = (1..).map(|n| format!("inv{n}")).filter(is_new).nth(self.inverses.len());
        self.inverses.push(Inverse { var: self.names.len() as Var, of });
        self.names.push(name.expect("there is no end of names"));
    }

    /// Whether J involves U.
    pub(crate) fn base_has_parameters(&self) -> bool {
        self.base_relations.iter().any(|poly| poly.involves(|var| self.u.contains(&var)))
    }

    /// Whether the ground field is k′ rather than k: whether A, B or a witness involves U.
    pub(crate) fn is_over_residue_field(&self) -> bool {
        let witnesses = self.witnesses.iter().flat_map(|w| w.system.iter().chain([&w.multiplier]));
        let mut polys = self.equations.iter().chain(&self.cleared).chain(witnesses);
        self.base_has_parameters() || polys.any(|poly| poly.involves(|var| self.u.contains(&var)))
    }

    /// J̄ and the relations of the inverses.
    pub(crate) fn residue_ideal(&self) -> Vec<Poly> {
        self.residue_relations.iter().cloned().chain(self.inverses.iter().map(Inverse::relation)).collect()
    }
}

/// `names` with each inverse written as a fraction in parentheses, so that printed values involve U only.
/// An inverse may be numbered past the end of `names`.
pub(crate) fn with_fractions<'a>(
    names: &[String],
    inverses: impl IntoIterator<Item = &'a Inverse>,
) -> Vec<String> {
    let mut names = names.to_vec();
    for inverse in inverses {
        let at = inverse.var as usize;
        names.resize(names.len().max(at + 1), String::new());
        names[at] = format!("(1/({}))", inverse.of.show(&names));
    }
    names
}
