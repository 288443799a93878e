//! The initial forms of the complex Aⁿ → Aˡ → Aˢ at ȳ, which every point with the same first terms shares.
//!
//! Terms above the lowest are kept by a variable t in the Rees algebra: an entry of order β is the sum of tʲ times its
//! part of degree β + j. To work at a *depth* δ is to work modulo tᵟ.

use super::linearisation::Linearisation;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Monomial, Poly, Substitution, Var, scratch};
use crate::kernel::base::Base;
use crate::kernel::singular::{Blocks, Ring};

/// A move w, and the order and the initial form of J₀w.
type Boundary = (Vec<Poly>, u32, Vec<Poly>);

/// The order of a vector in normal form, with its terms of that order.
pub(crate) fn initial_vector(base: &Base, vector: &[Poly]) -> Option<(u32, Vec<Poly>)> {
    let order = vector.iter().filter_map(|entry| base.order(entry)).min()?;
    Some((order, vector.iter().map(|entry| base.truncate(entry, order + 1)).collect()))
}

pub(crate) struct Initial<'a> {
    base: &'a Base<'a>,
    /// J₀ modulo 𝔪^N.
    jacobian: Matrix,
    /// The rows of R₀ that are not 0 modulo 𝔪^N, each with its order.
    syzygies: Vec<(u32, Vec<Poly>)>,
    /// N.
    terms: u32,
    t: Var,
}

impl<'a> Initial<'a> {
    pub fn new(base: &'a Base<'a>, at: &Linearisation) -> Self {
        let mut at_point = Substitution::new(&at.unknowns, &at.point).modulo(base.cut(at.terms));
        let mut value = |entry: &Poly| base.jet(&at_point.apply(entry), at.terms);
        let jacobian = Matrix::jacobian(base.field, &at.equations, &at.unknowns).map(&mut value);
        let rows = at.syzygies.iter().map(|row| row.iter().map(&mut value).collect::<Vec<_>>());
        let syzygies = rows.filter_map(|row| Some((initial_vector(base, &row)?.0, row))).collect();
        Self { base, jacobian, syzygies, terms: at.terms, t: scratch(7, 1)[0] }
    }

    /// α, the order of J₀, if the given terms show it.
    pub fn order(&self) -> Option<u32> {
        initial_vector(self.base, self.jacobian.entries()).map(|(order, _)| order)
    }

    /// `entry`, of order `order` at least, in the Rees algebra, times t^`shift` and modulo t^`depth`.
    fn spread(&self, entry: &Poly, order: u32, shift: u32, depth: u32) -> Poly {
        let terms = entry.terms().iter().filter_map(|(monomial, c)| {
            let power = monomial.degree_in_first(self.base.problem.x_count()) as u32 - order + shift;
            (power < depth).then(|| (monomial.times(&Monomial::power(self.t, power)), c.clone()))
        });
        self.base.field.collect(terms.collect())
    }

    /// The Rees algebra modulo t^`depth`. At depth 1 it is the tangent cone.
    fn rees(&self, depth: u32) -> Ring<'a> {
        let (base, t) = (self.base, (depth > 1).then_some(self.t));
        let spread = |g: &Poly| self.spread(g, base.order(g).unwrap_or(0), 0, depth);
        let mut relations: Vec<Poly> =
            base.standard.iter().map(spread).chain(base.residue.basis.iter().cloned()).collect();
        relations.extend(t.map(|t| base.field.monomial(Monomial::power(t, depth))));
        let blocks = Blocks {
            global: base.problem.x.iter().copied().chain(t).collect(),
            ..base.residue.blocks(Vec::new())
        };
        Ring::new(base.session, base.field, blocks, relations).reversed()
    }

    /// Moves w for which J₀w loses at most α + `depth` orders.
    pub fn boundaries(&self, depth: u32) -> Result<Vec<Boundary>> {
        let (base, alpha) = (self.base, self.order().unwrap_or(0));
        let mut moves = Matrix::scalar(&base.field.one(), self.jacobian.width());
        if depth > 0 {
            let kernel =
                self.rees(depth).syzygies(&self.jacobian.map(|entry| self.spread(entry, alpha, 0, depth)))?;
            moves = moves.beside(&kernel.map(|entry| entry.at(&[self.t], &[base.field.one()])));
        }
        let boundary = |column: Vec<Poly>| {
            let known = column.iter().filter_map(|entry| base.order(entry)).min()? + alpha + depth + 1;
            let image: Vec<Poly> =
                self.jacobian.apply(&column).iter().map(|entry| base.jet(entry, known)).collect();
            initial_vector(base, &image).map(|(order, form)| (column, order, form))
        };
        Ok(moves.columns().into_iter().filter_map(boundary).collect())
    }

    /// Forms that generate the initial forms of the vectors that R₀ kills to this `depth`, and the terms of ȳ on
    /// which that depends.
    pub fn cycles(&self, depth: u32) -> Result<(Vec<Vec<Poly>>, u32)> {
        let (base, l) = (self.base, self.jacobian.height());
        let own_depth = |order: u32| depth.min(self.terms - order);
        let needed = self.syzygies.iter().map(|(order, _)| order + own_depth(*order)).max().unwrap_or(0);
        let entry = |s: usize, i: usize| {
            let (order, row) = &self.syzygies[s];
            self.spread(&row[i], *order, depth - own_depth(*order), depth)
        };
        let kernel =
            self.rees(depth).syzygies(&Matrix::from_fn(base.field, self.syzygies.len(), l, entry))?;
        let mut cycles = Vec::new();
        for column in kernel.map(|entry| entry.at_zero(|var| var == self.t)).columns() {
            // The kernel is graded, so each homogeneous part of a generator lies in it.
            let mut rest: Vec<Poly> =
                column.into_iter().map(|entry| entry.remainder(&base.residue.basis)).collect();
            while let Some((_, form)) = initial_vector(base, &rest) {
                rest = rest.iter().zip(&form).map(|(entry, part)| entry - part).collect();
                cycles.push(form);
            }
        }
        Ok((cycles, needed))
    }
}
