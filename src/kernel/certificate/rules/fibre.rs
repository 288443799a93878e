//! The syzygies of Γ, and those of them that the syzygies of W account for (D3 of `docs/direct.md`).

use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly, Substitution, Var};
use crate::kernel::base::{Base, Span, Sparse, sparse};
use crate::kernel::certificate::shorthands::Shorthands;

/// What the syzygies of W do to E. They change T and leave Y as it is, so they save variables Λ (D3).
pub(crate) struct Idle {
    /// Z: syzygies of W that vanish at x = 0.
    pub moves: Matrix,
    /// The linear part of E at each of them.
    pub linear: Matrix,
    /// The parts of E whose degree the characteristic divides, at each of them.
    pub inseparable: Matrix,
}

impl Idle {
    /// `e` is E, or g, in terms of T and the `shorthands`.
    pub fn new(base: &Base, moves: &Matrix, e: &[Poly], shorthands: &Shorthands, t: &[Var]) -> Result<Self> {
        let p = base.residue_characteristic();
        let top = shorthands.degree_in(e, t);
        let e = &shorthands.unfold_in_turn(e, |m: &Monomial| {
            (1..=top).contains(&p) || m.part(|var| t.contains(&var)).degree() <= 1
        });
        let (field, mut columns) = (base.field, Vec::<Sparse>::new());
        for (block, places) in moves.diagonal_blocks() {
            let mut kernel = base.syzygies(&block)?.columns();
            kernel.retain(|z| z.iter().all(|entry| base.at_origin(entry).is_zero()));
            kernel.retain(|z| !z.iter().all(|entry| base.vanishes(entry)));
            for (_, at) in &places {
                columns.extend(
                    kernel.iter().map(|z| sparse(z).into_iter().map(|(j, entry)| (at[j], entry)).collect()),
                );
            }
        }
        let is_t = |var| t.contains(&var);
        let at_each = |degree: u64| -> Vec<Vec<Poly>> {
            let part: Vec<Poly> = e.iter().map(|e| e.filter(|m| m.part(is_t).degree() == degree)).collect();
            let value = |z: &Sparse| {
                let (vars, values): (Vec<Var>, Vec<Poly>) =
                    z.iter().map(|(j, entry)| (t[*j], entry.clone())).unzip();
                let mut at = Substitution::new(&vars, &values);
                base.tidy_all(
                    part.iter().map(|e| at.apply(&e.at_zero(|var| !vars.contains(&var) && is_t(var)))),
                )
            };
            columns.iter().map(value).collect()
        };
        let mut inseparable = Vec::new();
        if p > 0 && !columns.is_empty() {
            inseparable.extend((1..=top / p).flat_map(|i| at_each(i * p)));
            inseparable.retain(|column| !column.iter().all(Poly::is_zero));
        }
        let linear = if columns.is_empty() { Vec::new() } else { at_each(1) };
        Ok(Self {
            moves: base.dense(t.len(), &columns),
            linear: Matrix::from_columns(field, e.len(), &linear),
            inseparable: Matrix::from_columns(field, e.len(), &inseparable),
        })
    }
}

/// 𝒮/𝔪𝒮 for the syzygies 𝒮 of Γ, with a subspace that grows. By Nakayama's lemma, what spans it generates 𝒮.
pub(crate) struct Fibre<'a> {
    /// Generators of 𝒮.
    pub syzygies: Matrix,
    span: Span<'a>,
}

impl<'a> Fibre<'a> {
    pub fn new(base: &'a Base<'a>, gamma: &Matrix) -> Result<Self> {
        let mut columns = base.syzygies(gamma)?.columns();
        columns.retain(|column| !column.iter().all(|entry| base.vanishes(entry)));
        let syzygies = Matrix::from_columns(base.field, gamma.width(), &columns);
        // A syzygy of higher order than every element of a standard basis lies in 𝔪𝒮.
        let orders = if columns.is_empty() { Vec::new() } else { base.basis(&syzygies)?.elements };
        let order = orders.iter().map(|element| element.1.order as u32 + 1).max().unwrap_or(0);
        let mut span = Span::new(base, order);
        columns.iter().try_for_each(|column| span.add_multiples(&sparse(column)))?;
        Ok(Self { syzygies, span })
    }

    /// Whether the subspace holds the columns, which must be syzygies.
    pub fn spans(&mut self, syzygies: &Matrix) -> bool {
        syzygies.columns().iter().all(|column| self.span.contains(&sparse(column)))
    }

    /// Adds the columns, which must be syzygies, and returns those that were needed.
    pub fn extend(&mut self, syzygies: &Matrix) -> Result<Vec<Vec<Poly>>> {
        let mut needed = Vec::new();
        for column in syzygies.columns() {
            if !self.span.add(0, &sparse(&column))?.is_empty() {
                needed.push(column);
            }
        }
        Ok(needed)
    }
}
