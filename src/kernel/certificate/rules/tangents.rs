//! The equations linearised at a point, with the orders from which on that is uniform (F2 of `docs/flows.md`).

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly, Scalar, Substitution, Var, scratch};
use crate::kernel::base::{Base, Span, Sparse, sparse};
use crate::kernel::singular::{Blocks, Ring};

/// J° = ∂F/∂Y(y°), and its kernel K.
pub(crate) struct Tangents {
    /// The least α such that initial forms of degree at most α generate those of Im J°.
    pub alpha: u32,
    /// Elements of K whose initial forms generate those of K, none of them idle, by increasing order.
    pub kernel: Vec<Sparse>,
}

/// The least degree in x of a term, or `u32::MAX` for 0.
pub(crate) fn order_of(base: &Base, vector: &Sparse) -> u32 {
    vector.iter().filter_map(|entry| base.order(&entry.1)).min().unwrap_or(u32::MAX)
}

/// Whether all terms have one degree.
pub(crate) fn is_form(vector: &[Poly]) -> bool {
    let mut degrees = vector.iter().flat_map(Poly::terms).map(|term| term.0.degree());
    degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
}

/// `vector` times each monomial of this degree.
fn multiples(base: &Base, vector: &Sparse, degree: u32) -> impl Iterator<Item = (Poly, Sparse)> {
    base.monomials(degree).into_iter().map(move |monomial| {
        let entries =
            vector.iter().map(|(i, entry)| (*i, entry.times_term(&monomial, &Scalar::ONE))).collect();
        (base.field.monomial(monomial), entries)
    })
}

/// Coefficients μⱼ ∈ 𝔪^`least`(j) with Σ μⱼ·`columns`ⱼ ≡ `target` modulo 𝔪^`order`. Early columns are preferred.
/// The residue field must be k.
pub(crate) fn combine(
    base: &Base,
    columns: &[Sparse],
    least: impl Fn(usize) -> u32,
    target: &Sparse,
    order: u32,
) -> Result<Option<Vec<Poly>>> {
    let (mut span, mut origins) = (Span::remembering(base, order), Vec::new());
    for (j, column) in columns.iter().enumerate() {
        if order_of(base, column).saturating_add(least(j)) < order {
            for (monomial, multiple) in multiples(base, column, least(j)) {
                span.add(origins.len(), &multiple)?;
                origins.push((j, monomial));
            }
        }
    }
    Ok(span.express(target).map(|coefficients| {
        let mut sums = vec![Vec::new(); columns.len()];
        for (index, c) in coefficients {
            sums[origins[index].0].push(c * &origins[index].1);
        }
        sums.into_iter().map(|terms| base.field.sum(terms)).collect()
    }))
}

/// A standard basis of `module` + J, by Lazard's method: each vector is made homogeneous with a variable t, whose
/// highest power leads. Unlike Mora's normal form, no reduction in the check of that basis raises the degree.
/// The residue field must be k.
fn standard_basis(base: &Base, module: &Matrix) -> Result<Vec<Vec<Poly>>> {
    let (field, t) = (base.field, scratch(3, 1));
    let homogeneous = |vector: &[Poly]| -> Vec<Poly> {
        let top = vector.iter().map(Poly::degree).max().unwrap_or(0);
        let filled = |(m, c): &(Monomial, Scalar)| {
            (m.times(&Monomial::power(t[0], (top - m.degree()) as u32)), c.clone())
        };
        vector.iter().map(|entry| field.collect(entry.terms().iter().map(filled).collect())).collect()
    };
    let columns: Vec<Vec<Poly>> = module.columns().iter().map(|column| homogeneous(column)).collect();
    let blocks = Blocks { global: t.clone(), algebraic: base.problem.x.clone(), ..Blocks::default() };
    let ring =
        Ring::new(base.session, field, blocks, base.standard.chunks(1).flat_map(homogeneous).collect());
    let basis = ring.standard_basis(&Matrix::from_columns(field, module.height(), &columns))?;
    let mut at_one = Substitution::new(&t, [&field.one()]);
    Ok(basis.matrix().map(|entry| at_one.apply(entry)).columns())
}

/// Elements of `module` whose initial forms generate those of all, with none to spare, by increasing order.
fn initial_generators(base: &Base, module: &Matrix) -> Result<Vec<Sparse>> {
    let mut columns = module.columns();
    if !(columns.iter().all(|column| is_form(column)) && base.standard.chunks(1).all(is_form)) {
        columns = standard_basis(base, module)?;
    }
    let mut all: Vec<Sparse> =
        columns.iter().map(|column| sparse(column)).filter(|v| !v.is_empty()).collect();
    all.sort_by_key(|vector| {
        (order_of(base, vector), vector.iter().map(|entry| entry.1.len()).sum::<usize>())
    });
    let mut kept = Vec::new();
    for group in all.chunk_by(|a, b| order_of(base, a) == order_of(base, b)) {
        let order = order_of(base, &group[0]);
        let mut span = Span::new(base, order + 1);
        for lower in &kept {
            for (_, multiple) in multiples(base, lower, order - order_of(base, lower)) {
                span.add(0, &multiple)?;
            }
        }
        for vector in group {
            kept.extend((!span.add(0, vector)?.is_empty()).then(|| vector.clone()));
        }
    }
    Ok(kept)
}

impl Tangents {
    pub fn new(base: &Base, equations: &[Poly], unknowns: &[Var], point: &[Poly]) -> Result<Self> {
        let mut at = Substitution::new(unknowns, point);
        let jacobian =
            Matrix::jacobian(base.field, equations, unknowns).map(|entry| base.tidy(at.apply(entry)));
        let alpha = initial_generators(base, &jacobian)?.last().map_or(0, |last| order_of(base, last));
        let kernel = base.unlocalised().syzygies(&jacobian)?;
        Ok(Self { alpha, kernel: initial_generators(base, &kernel)? })
    }

    /// The least β such that initial forms of degree at most β generate those of K.
    pub fn least_beta(&self, base: &Base) -> u32 {
        self.kernel.last().map_or(0, |last| order_of(base, last))
    }

    /// The generators of K with a multiple of order `beta` outside `span`, which is taken modulo 𝔪^(`beta` + 1).
    /// `beta` must not be below [`Self::least_beta`].
    pub fn outside<'t>(&'t self, base: &Base, span: &mut Span, beta: u32) -> Vec<&'t Sparse> {
        let is_outside = |vector: &&Sparse| {
            multiples(base, vector, beta - order_of(base, vector)).any(|multiple| !span.contains(&multiple.1))
        };
        self.kernel.iter().filter(is_outside).collect()
    }
}
