//! Local standard bases of submodules.

use crate::kernel::algebra::{ModuleMonomial, Poly, Prime, Staircase, Var, leading};

/// A standard basis over k′ of a submodule of a free module over the base, by increasing order.
pub(crate) struct LocalBasis {
    /// The elements whose leading place does not come from J, with that place and its coefficient.
    pub elements: Vec<(Vec<Poly>, ModuleMonomial, Poly)>,
    /// For each component, the leading ideal, that of J included.
    pub staircases: Vec<Staircase>,
}

impl LocalBasis {
    /// Keeps of a standard `basis`, by increasing place, what is needed beyond `staircases`.
    pub(super) fn over_prime(
        prime: Prime,
        basis: Vec<(Vec<Poly>, ModuleMonomial)>,
        mut staircases: Vec<Staircase>,
    ) -> Self {
        let mut elements = Vec::new();
        for (vector, place) in basis {
            if !staircases[place.component].contains(place.monomial()) {
                staircases[place.component].leads.push(place.monomial().clone());
                let (_, unit) = prime.leading(vector.iter().enumerate()).expect("an element is not 0");
                let unit = vector[0].field().constant(unit);
                elements.push((vector, place, unit));
            }
        }
        Self { elements, staircases }
    }

    /// The least k with 𝔪^k·(the free module) inside the submodule, if there is one.
    pub fn power(&self) -> Option<u32> {
        self.staircases.iter().try_fold(0, |most, staircase| Some(most.max(staircase.power()?)))
    }
}

/// Keeps of a standard basis over k(independent U) what one over k′ needs beyond `staircases`.
/// `residue` is a Gröbner basis of J̄.
pub(super) fn minimal_basis(
    columns: Vec<Vec<Poly>>,
    mut staircases: Vec<Staircase>,
    residue: &[Poly],
    x_count: Var,
) -> LocalBasis {
    let mut all: Vec<_> = columns
        .into_iter()
        .filter_map(|column| {
            let column: Vec<Poly> = column.into_iter().map(|entry| entry.remainder(residue)).collect();
            let (place, c) = leading(&column, x_count)?;
            Some((column, place, c))
        })
        .collect();
    all.sort_by_key(|(column, place, c)| {
        (place.clone(), c.degree(), column.iter().map(Poly::len).sum::<usize>())
    });
    all.retain(|(_, place, _)| {
        let staircase = &mut staircases[place.component];
        let new = !staircase.contains(place.monomial());
        staircase.leads.extend(new.then(|| place.monomial().clone()));
        new
    });
    LocalBasis { elements: all, staircases }
}
