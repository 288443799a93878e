//! The data of the direct method. The numbers are those of `docs/direct.md`.

use super::Shorthands;
use crate::algebra::{Matrix, Monomial, Poly, Substitution, Var};
use crate::base::{Base, Span, Sparse, sparse};
use crate::error::Result;

/// Y = ȳ + W·T, and `unit`·f(Y) = Γ·g with g = E(T) − S·Λ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Direct {
    /// f ⊂ I.
    pub system: Vec<Poly>,
    /// An N ∈ ((f):I) that is a unit at the point. It is 1 where deductions show that I vanishes.
    pub multiplier: Poly,
    /// W, with a row for each Y and a column for each T.
    pub moves: Matrix,
    pub unit: Poly,
    pub gamma: Matrix,
    pub t: Vec<Var>,
    /// Those T and Λ that are pivots, one for each `g`.
    pub pivots: Vec<Var>,
    pub lambda: Vec<Var>,
    /// Y − ȳ − W·T.
    pub h: Vec<Poly>,
    pub g: Vec<Poly>,
    /// Further pivots that stand for long parts of E. Each is a polynomial in T and the earlier ones.
    pub shorthands: Shorthands,
    /// The element d of A whose powers the deductions cancel.
    pub parameter: Poly,
    pub deductions: Vec<Deduction>,
    /// Classes that lead from that of the given terms to ȳ + 𝔪·Im W, each forced by the one before.
    pub forced: Vec<Class>,
}

/// Syzygies that make some equations vanish in C, once f and those of earlier deductions do (D5).
///
/// A position counts through the equations of the problem, and then through f.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Deduction {
    pub equations: Vec<usize>,
    /// One for each equation.
    pub syzygies: Vec<Sparse>,
    /// At Y = ȳ + W·T, the entries of syzygy i at `equations` are d^`exponents`ᵢ times row i of `quotient`.
    pub exponents: Vec<u32>,
    /// It is inverted in C.
    pub quotient: Matrix,
}

/// The points `start` + `moves`·T with any T in A′. The moves span a module of finite colength.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    pub start: Vec<Poly>,
    pub moves: Matrix,
    /// The equations are read modulo 𝔪^`order`.
    pub order: u32,
}

/// `start` + `moves`·`t`.
pub(crate) fn moved(start: &[Poly], moves: &Matrix, t: &[Var]) -> Vec<Poly> {
    start.iter().zip(moves.apply(&moves.field().vars(t))).map(|(start, step)| start + step).collect()
}

/// Whether the powers of `d` in `deductions` can be cancelled in C (D5): `d` is regular, or the equations at
/// `start` + `moves`·T are multiples of a dᵉ with (0 : dᵉ) = (0 : dᵉ⁺¹).
pub(crate) fn cancels(
    base: &Base,
    d: &Poly,
    deductions: &[Deduction],
    moves: &Matrix,
    unknowns: &[Var],
    start: &[Poly],
) -> Result<bool> {
    if deductions.iter().flat_map(|deduction| &deduction.exponents).all(|&exponent| exponent == 0)
        || base.is_regular(d)?
    {
        return Ok(true);
    }
    let (_, e) = base.ring.saturation(&[], d)?;
    let mut values = Substitution::new(unknowns, start).apply_all(&base.problem.equations);
    values.extend(moves.entries().iter().filter(|entry| !entry.is_zero()).cloned());
    base.contains(&[d.pow(e)], &values)
}

impl Class {
    /// Polynomials over k′ in `t`, which vanish at T(0) for every solution of `equations` in the class (D8).
    pub fn lowest_part(
        &self,
        base: &Base,
        equations: &[Poly],
        unknowns: &[Var],
        t: &[Var],
    ) -> Result<Vec<Poly>> {
        let point = moved(&self.start, &self.moves, t);
        let values =
            Substitution::new(unknowns, &point).modulo(base.problem.cut(self.order)).apply_all(equations);
        let mut span = Span::new(base, self.order);
        base.taylor(&values).values().try_for_each(|coefficient| span.add_multiples(coefficient))?;
        Ok(span.conditions(&sparse(&values)))
    }
}

impl Direct {
    /// The distinct entries of W. They generate 𝔞 where W = 𝔞·Id.
    pub fn ideal(&self) -> Vec<Poly> {
        let mut distinct = Vec::new();
        for entry in self.moves.entries().iter().filter(|entry| !entry.is_zero()) {
            distinct.extend((!distinct.contains(entry)).then(|| entry.clone()));
        }
        distinct
    }

    /// S.
    pub fn syzygies(&self) -> Matrix {
        Matrix::jacobian(self.unit.field(), &self.g, &self.lambda).map(|entry| -entry)
    }
}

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
        let p = u64::from(base.field.characteristic());
        let top = shorthands.degree_in(e, t);
        let e = &shorthands.unfold_in_turn(e, |m: &Monomial| {
            (1..=top).contains(&p) || m.part(|var| t.contains(&var)).degree() <= 1
        });
        let (field, mut columns) = (base.field, Vec::<Sparse>::new());
        let ring = base.unlocalised();
        for (block, places) in moves.diagonal_blocks() {
            let mut kernel = ring.syzygies(&block)?.columns();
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
        let mut columns = base.unlocalised().syzygies(gamma)?.columns();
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
