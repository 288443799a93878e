//! The problem whose solutions are those that have all the given terms.
//!
//! Where Yᵢ is known modulo 𝔪^k, put Yᵢ = ȳᵢ + Σ m·Z over the generators m of 𝔪^(k − 1), with a new unknown Z for
//! each. The solutions with the given terms are then the images of the solutions with Z ≡ 0 modulo 𝔪. Every method
//! keeps a constant term, so none can lose a given one.

use super::found::{GENERAL_VALUES, Others, TrueSolution};
use super::series::Series;
use crate::error::Result;
use crate::kernel::algebra::{Poly, Substitution, Var};
use crate::kernel::base::Base;
use crate::kernel::problem::{Inverse, Problem};
use crate::limits;

pub(super) struct Narrowed {
    /// In the unknowns Z.
    pub problem: Problem,
    /// Each Y, in x, U, Z and the inverses of `problem`.
    images: Vec<Poly>,
}

/// `poly` after the variables from `old` on have been numbered from `new` on.
pub(crate) fn renumbered(poly: &Poly, old: Var, new: Var) -> Poly {
    let vars: Vec<Var> = poly.variables().into_iter().filter(|&var| var >= old).collect();
    let moved: Vec<Var> = vars.iter().map(|var| var - old + new).collect();
    poly.at(&vars, &poly.field().vars(&moved))
}

pub(crate) fn renumbered_inverses(inverses: &[Inverse], old: Var, new: Var) -> Vec<Inverse> {
    let moved =
        |inverse: &Inverse| Inverse { var: inverse.var - old + new, of: renumbered(&inverse.of, old, new) };
    inverses.iter().map(moved).collect()
}

/// `equation` without the powers of generators of 𝔪 that divide it, which are no zero divisors if J = 0.
fn without_content(base: &Base, mut equation: Poly) -> Poly {
    let generators = if base.standard.is_empty() { base.maximal_power(1) } else { Vec::new() };
    for x in generators.iter().filter_map(Poly::as_var) {
        let power = equation.terms().iter().map(|term| term.0.exponent(x)).min().unwrap_or(0);
        equation = equation.divide(&[base.field.var(x).pow(power)]).0.remove(0);
    }
    base.problem.primitive(equation)
}

impl Narrowed {
    /// For ȳ known to these `orders`. `None` if that takes more unknowns than a problem may have.
    pub fn new(base: &Base, orders: &[u32]) -> Option<Self> {
        let (outer, field) = (base.problem, base.field);
        let mut moves = Vec::new();
        for &order in orders {
            // There are more monomials in each degree than in the one before, or else few in all.
            if base.dimension > 1 && (1..order).any(|degree| base.monomials(degree).len() > limits::VARIABLES)
            {
                return None;
            }
            moves.push(base.maximal_power(order - 1));
        }
        let (first, count) = (outer.x.len() + outer.u.len(), moves.iter().map(Vec::len).sum::<usize>());
        if first + count > limits::VARIABLES {
            return None;
        }
        let (old, new) = (outer.declared().len() as Var, (first + count) as Var);
        let mut z = first as Var..new;
        let image = |((given, &order), moves): ((&Poly, &u32), &Vec<Poly>)| {
            let start = renumbered(&given.truncate(outer.cut(order)), old, new);
            start + field.sum(moves.iter().zip(&mut z).map(|(m, z)| m * field.var(z)))
        };
        let images: Vec<Poly> = outer.solution.iter().zip(orders).zip(&moves).map(image).collect();
        let inverses = renumbered_inverses(&outer.inverses, old, new);
        let mut at = Substitution::new(&outer.y, &images);
        let mut rewritten = |poly: &Poly| inverses.iter().rfold(at.apply(poly), |poly, of| of.clear(&poly));
        let equations =
            outer.equations.iter().map(|f| without_content(base, base.tidy(rewritten(f)))).collect();
        let cleared = outer.cleared.iter().map(rewritten).collect();
        // No user can type these names.
        let unknowns = (1..=count).map(|number| format!("Z#{number}"));
        let names = outer.names[..first].iter().cloned().chain(unknowns);
        let problem = Problem {
            precision: Some(1),
            own_orders: Vec::new(),
            names: names.chain(outer.names[old as usize..].iter().cloned()).collect(),
            y: (first as Var..new).collect(),
            solution: vec![field.zero(); count],
            modulo: Vec::new(),
            witnesses: Vec::new(),
            inverses,
            equations,
            cleared,
            ..outer.clone()
        };
        Some(Self { problem, images })
    }

    /// The solution modulo 𝔪^`order` of the problem of `base` that `inner` gives, which is known far enough.
    pub fn image(&self, base: &Base, inner: TrueSolution, order: u32) -> Result<TrueSolution> {
        let (old, new) = (self.problem.declared().len() as Var, base.problem.declared().len() as Var);
        let inverses = renumbered_inverses(&inner.inverses, old, new);
        let series = Series::new(base, &base.problem.names, &inverses)?;
        let mut at = Substitution::new(&self.problem.y, &inner.values).modulo(base.problem.cut(order));
        let values = self.images.iter().map(|y| series.jet(&renumbered(&at.apply(y), old, new), order));
        // The remarks of `inner` speak of Z, and different Z can give the same Y unless 𝔪 is principal.
        let others = match inner.others {
            Others::Family if base.uniformiser().is_some() => Others::Family,
            Others::Unmentioned if inner.remarks.is_empty() => Others::Unmentioned,
            _ => Others::Possible,
        };
        let remarks = inner.remarks.into_iter().filter(|remark| remark == GENERAL_VALUES).collect();
        let (values, nonzero) = (values.collect(), inner.nonzero);
        Ok(TrueSolution { precision: order, values, inverses, nonzero, others, remarks })
    }
}
