//! For each parameter dₖ, a witness Pₖ with Pₖ(ȳ) ≡ unit·dₖ modulo 𝔪·(d), made of few members of a family.

use super::family::Family;
use super::homotopy::Homotopy;
use super::low_homotopies;
use crate::error::{Result, fail};
use crate::kernel::algebra::Poly;
use crate::kernel::base::{Base, Span};
use crate::methods::common::algebra::Algebra;

/// The Pₖ as combinations over A of a few homotopies. Those are short, and the coefficients may be long.
pub(crate) struct Combinations {
    pub members: Vec<Homotopy>,
    /// For each k, one for each member.
    pub coefficients: Vec<Vec<Poly>>,
}

impl Combinations {
    /// Each Pₖ with its homotopy.
    pub fn multiplied_out(&self) -> Vec<Homotopy> {
        self.coefficients.iter().map(|c| Homotopy::combination(c.iter().zip(&self.members))).collect()
    }
}

/// For each dₖ, coefficients c with Σ cᵢPᵢ(`point`) ≡ unit·dₖ modulo 𝔪·(d). The δ of `family` must hold the d.
/// One Pᵢ is used where one will do.
pub(crate) fn combinations(
    algebra: &Algebra,
    family: &Family,
    point: &[Poly],
    d: &[Poly],
) -> Result<Vec<Vec<Poly>>> {
    let (base, field) = (algebra.base, algebra.base.field);
    let order = base.leads(d)?.power().expect("the parameters generate a primary ideal") + 1;
    let values: Vec<Poly> = family
        .values(algebra, point, Some(base.cut(order)))
        .iter()
        .map(|value| base.jet(value, order))
        .collect();
    let members = base.members(d, &values)?;
    let inside: Vec<usize> = (0..values.len()).filter(|&i| members[i] && !values[i].is_zero()).collect();
    let lifts = base.express(&base.ring.ideal(d), &base.ring.ideal(&values).select_columns(&inside))?;
    let (mut combinations, mut system) = (Vec::new(), None);
    for k in 0..d.len() {
        let is_single = |c: &[Poly]| (0..d.len()).all(|i| base.is_unit(&c[i]) == (i == k));
        let cost =
            |c: &[Poly]| (c.iter().filter(|c| !c.is_zero()).count(), c.iter().map(Poly::len).sum::<usize>());
        let singles = inside.iter().zip(&lifts).filter(|(_, lift)| is_single(&lift.coefficients));
        if let Some((&single, _)) = singles.min_by_key(|(_, lift)| cost(&lift.coefficients)) {
            combinations.push((0..values.len()).map(|i| field.int((i == single).into())).collect());
            continue;
        }
        let system = match &mut system {
            Some(system) => system,
            None => system.insert(System::new(base, &values, d, order)?),
        };
        let Some(combination) = system.solve(&d[k]) else {
            fail!(GaveUp, "no combination of the witnesses was found that gives the parameters")
        };
        combinations.push(combination);
    }
    Ok(combinations)
}

/// A basis over k′ of δ modulo 𝔪^`order`, made of multiples of 𝔪·(d) and of the values of the witnesses.
struct System<'a> {
    base: &'a Base<'a>,
    span: Span<'a>,
    /// For each element of the basis, its witness if it has one, and the monomial that multiplies it.
    origins: Vec<(Option<usize>, Poly)>,
    witnesses: usize,
}

impl<'a> System<'a> {
    /// The high orders are filled first. So a multiple has its lead in its own order wherever it can, and the system
    /// is block triangular, which keeps its solutions short. The choice is made modulo a prime.
    fn new(base: &'a Base<'a>, values: &[Poly], d: &[Poly], order: u32) -> Result<Self> {
        let errors = base.times_maximal(d).into_iter().map(|error| (None, base.jet(&error, order)));
        let mut witnesses: Vec<_> = (0..).map(Some).zip(values.iter().cloned()).collect();
        witnesses.sort_by_key(|witness| base.order(&witness.1));
        let generators: Vec<(Option<usize>, Poly)> = errors.chain(witnesses).collect();
        let monomials: Vec<Vec<Poly>> = (0..order).map(|degree| base.maximal_power(degree)).collect();
        let (mut rough, mut span) = (Span::rough(base, order), Span::remembering(base, order));
        let (mut origins, mut missing) = (Vec::new(), 0);
        for degree in (0..order).rev() {
            missing += monomials[degree as usize].len();
            for (witness, generator) in &generators {
                let Some(gap) = base.order(generator).and_then(|own| degree.checked_sub(own)) else {
                    continue;
                };
                for monomial in &monomials[gap as usize] {
                    if missing == 0 {
                        break;
                    }
                    base.session.checkpoint()?;
                    let multiple = vec![(0, generator * monomial)];
                    if rough.add_alone(0, &multiple)? && span.add_alone(origins.len(), &multiple)? {
                        origins.push((*witness, monomial.clone()));
                        missing -= 1;
                    }
                }
            }
        }
        Ok(Self { base, span, origins, witnesses: values.len() })
    }

    /// Coefficients with which the witnesses give a unit times `target`.
    fn solve(&mut self, target: &Poly) -> Option<Vec<Poly>> {
        let mut terms = vec![Vec::new(); self.witnesses];
        for (index, c) in self.span.express(&vec![(0, target.clone())])? {
            if let (Some(witness), monomial) = &self.origins[index] {
                terms[*witness].push(c * monomial);
            }
        }
        Some(terms.into_iter().map(|terms| self.base.field.sum(terms)).collect())
    }
}

/// The [`combinations`] of a family that is not one of minors.
pub(crate) fn homotopies(
    algebra: &Algebra,
    family: &Family,
    point: &[Poly],
    d: &[Poly],
) -> Result<Combinations> {
    let all = combinations(algebra, family, point, d)?;
    let used: Vec<usize> = (0..all[0].len()).filter(|&i| all.iter().any(|c| !c[i].is_zero())).collect();
    let members = match family {
        Family::Minors { .. } => unreachable!("minors take the paper's step"),
        Family::Homotopies { module, witnesses } => {
            module.homotopies(algebra, &used.iter().map(|&i| witnesses[i].clone()).collect::<Vec<_>>())?
        }
        Family::Low(low) => {
            low_homotopies::completed(algebra, &used.iter().map(|&i| &low[i]).collect::<Vec<_>>())?
        }
    };
    let of_used = |c: &Vec<Poly>| without_denominators(used.iter().map(|&i| c[i].clone()).collect());
    Ok(Combinations { members, coefficients: all.iter().map(of_used).collect() })
}

/// The least multiple of `polys` with integers as coefficients. They are shorter to write, and quicker to multiply.
fn without_denominators(polys: Vec<Poly>) -> Vec<Poly> {
    let field = polys[0].field();
    let mut scale = field.scalar(1);
    for (_, c) in polys.iter().flat_map(Poly::terms) {
        if let Some(denominator) = field.mul(&scale, c).denominator() {
            scale = field.mul(&scale, &field.integer(denominator.into()));
        }
    }
    polys.iter().map(|poly| poly.scale(&scale)).collect()
}
