//! The variables T and Λ of a direct result over a true solution (D3).

use super::job::{Factoring, cannot_be_continued};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::rules::class::moved;
use crate::kernel::certificate::rules::direct::Direct;
use crate::kernel::certificate::rules::fibre::{Fibre, Idle};
use crate::kernel::certificate::shorthands::Shorthands;
use crate::solve::division::Divider;
use crate::solve::series::{Point, Series};

/// A block of W, with the rows and the columns of each place where it stands.
type Part = (Divider, Vec<(Vec<usize>, Vec<usize>)>);

struct Steps<'a> {
    direct: &'a Direct<'a>,
    /// S.
    s: Matrix,
    shorthands: Shorthands,
    start: &'a [Poly],
    /// Dividing by 𝔪 times W keeps T in 𝔪.
    by_moves: Vec<Part>,
    /// E.
    e: Vec<Poly>,
    /// Z: the syzygies of W, where S alone does not reach those of Γ.
    idle: Matrix,
    /// For S, then the linear part of E at Z.
    by_syzygies: Divider,
}

fn loss(divider: &Divider) -> u32 {
    divider.losses.iter().copied().max().unwrap_or(0)
}

impl Factoring<'_> {
    pub(super) fn direct(&mut self, direct: &Direct, block: &Block) -> Result<()> {
        let steps = Steps::new(&mut self.series, direct, block, self.claim.ground)?;
        self.require_precision(steps.precisions(self.order).1)?;
        self.point
            .extend(steps.over(&mut self.series, &self.y, self.order)?.ok_or_else(cannot_be_continued)?);
        self.series.define(block, &mut self.point, self.order);
        Ok(())
    }
}

impl<'a> Steps<'a> {
    fn new(series: &mut Series, direct: &'a Direct, block: &Block, ground: &'a Ground) -> Result<Self> {
        let (base, mut by_moves) = (series.base, Vec::new());
        for (part, places) in direct.moves.diagonal_blocks() {
            by_moves.push((Divider::proposed(series, &base.deeper(&part))?, places));
        }
        let (g, shorthands) = direct.split(block);
        let mut at = Substitution::new(&ground.unknowns, &moved(&ground.start, direct.moves, direct.t));
        let e: Vec<Poly> =
            g.iter().map(|g| at.apply(&g.at_zero(|var| direct.lambda.contains(&var)))).collect();
        let (s, Idle { moves, linear, .. }) =
            (direct.syzygies(g), Idle::new(base, direct.moves, &e, &shorthands, direct.t)?);
        let mut needed = Vec::new();
        if linear.width() > 0 && !g.is_empty() {
            let mut fibre = Fibre::new(base, direct.gamma)?;
            fibre.extend(&s)?;
            for j in 0..linear.width() {
                needed.extend((!fibre.extend(&linear.select_columns(&[j]))?.is_empty()).then_some(j));
            }
        }
        let by_syzygies = Divider::proposed(series, &s.beside(&linear.select_columns(&needed)))?;
        Ok(Self {
            direct,
            s,
            shorthands,
            start: &ground.start,
            by_moves,
            e,
            idle: moves.select_columns(&needed),
            by_syzygies,
        })
    }

    /// The precision of T, and that of the solution, from which the point follows modulo (x)^`order`.
    fn precisions(&self, order: u32) -> (u32, u32) {
        // The weight of a syzygy of W is needed to one order less, as that syzygy lies in 𝔪.
        let losses = self.by_syzygies.losses.iter().enumerate();
        let needed = losses.map(|(j, loss)| loss.saturating_sub((j >= self.direct.lambda.len()).into()));
        let inner = order + needed.max().unwrap_or(0);
        (inner, inner + self.by_moves.iter().map(|part| loss(&part.0)).max().unwrap_or(0).saturating_sub(1))
    }

    /// The values of T and Λ over `y`. `None` if no true solution of the class starts like it.
    fn over(&self, series: &mut Series, y: &[Poly], order: u32) -> Result<Option<Point>> {
        let (field, (inner, outer)) = (series.base.field, self.precisions(order));
        let (x, mut t) = (series.base.maximal_ideal(), vec![field.zero(); self.direct.t.len()]);
        for (divider, places) in &self.by_moves {
            for (rows, columns) in places {
                let gap: Vec<Poly> = rows.iter().map(|&a| &y[a] - &self.start[a]).collect();
                let Some(quotients) = divider.quotients(series, &gap, columns.len() * x.len(), outer)? else {
                    return Ok(None);
                };
                for (at, &j) in columns.iter().enumerate() {
                    t[j] = series.dot(&x, quotients.iter().skip(at).step_by(columns.len()), inner);
                }
            }
        }
        // T moves along syzygies of W until E(T) = S·Λ. Each move leaves an error that is smaller by a factor 𝔪.
        let named = |vars: &[Var], values: &[Poly]| -> Point {
            vars.iter().copied().zip(values.iter().cloned()).collect()
        };
        let (count, mut lambda) = (self.direct.lambda.len(), vec![field.zero(); self.direct.lambda.len()]);
        let (s, shorthands) = (&self.s, self.shorthands.block());
        // One order is settled after another. All at once, the digits of the higher terms would double in each move.
        let mut known = if self.idle.width() == 0 { inner } else { inner + 1 - order };
        for _ in 0..8 * inner {
            let mut point = named(self.direct.t, &t);
            series.define(&shorthands, &mut point, known);
            let values = series.evaluate(&self.e, &point, known);
            let errors: Vec<Poly> =
                values.iter().zip(s.rows()).map(|(e, row)| e - series.dot(row, &lambda, known)).collect();
            let Some(quotients) =
                self.by_syzygies.quotients(series, &errors, count + self.idle.width(), known)?
            else {
                return Ok(None);
            };
            lambda.iter_mut().zip(&quotients).for_each(|(lambda, more)| *lambda = &*lambda + more);
            if quotients[count..].iter().all(|mu| series.jet(mu, known + order - inner - 1).is_zero()) {
                if known == inner {
                    point.extend(named(self.direct.lambda, &lambda));
                    return Ok(Some(point));
                }
                known += 1;
            }
            for (t, row) in t.iter_mut().zip(self.idle.rows()) {
                *t = &*t - series.dot(row, &quotients[count..], inner);
            }
        }
        fail!(GaveUp, "the variables T did not settle in {} corrections", 8 * inner)
    }
}
