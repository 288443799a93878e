//! The hypotheses of the direct method. The numbers are those of `docs/direct.md`.

use std::collections::BTreeSet;

use super::degrees::Degrees;
use super::shape::{Scopes, are_distinct, are_ordered, has_shape, within};
use super::{Checker, require};
use crate::error::Result;
use crate::kernel::algebra::{Echelon, Matrix, Numbering, Poly, Substitution};
use crate::kernel::certificate::rules::class::moved;
use crate::kernel::certificate::rules::fibre::{Fibre, Idle};
use crate::methods::direct::data::{Deduction, Direct, cancels};

impl Checker<'_> {
    pub(super) fn direct_shape(&self, direct: &Direct, scopes: &Scopes) -> Result<()> {
        let (n, count) = (self.unknowns.len(), self.base.problem.equations.len() + direct.system.len());
        require!(
            has_shape(&direct.moves, n, direct.t.len())
                && direct.moves.width() == direct.t.len()
                && direct.h.len() == n
                && has_shape(&direct.gamma, direct.system.len(), direct.g.len())
                && are_distinct(&[direct.t.as_slice(), &direct.lambda].concat())
                && direct.pivots.iter().all(|var| direct.t.contains(var) || direct.lambda.contains(var))
                && self.are_adjoined(direct.t.iter().chain(&direct.lambda))
                && direct.deductions.iter().all(|deduction| fits(deduction, count))
                && direct.forced.iter().all(|class| class.start.len() == n && class.moves.height() == n),
            "the parts of the direct step do not fit together"
        );
        let classes = direct.forced.iter().flat_map(|class| class.start.iter().chain(class.moves.entries()));
        let constants = direct.moves.entries().iter().chain(direct.gamma.entries()).chain(classes);
        let syzygies = direct.deductions.iter().flat_map(|deduction| deduction.syzygies.iter().flatten());
        let with_t: BTreeSet<_> = scopes.constant.iter().chain(&direct.t).copied().collect();
        require!(
            are_ordered(&mut with_t.clone(), &direct.shorthands)
                && self.are_adjoined(&direct.shorthands.variables)
                && within(&scopes.constant, constants.chain([&direct.unit, &direct.parameter]))
                && within(&scopes.generic, direct.system.iter().chain([&direct.multiplier]))
                && within(&scopes.generic, syzygies.map(|entry| &entry.1))
                && within(
                    &with_t,
                    direct.deductions.iter().flat_map(|deduction| deduction.quotient.entries())
                ),
            "the data of the direct step involve a variable that they may not"
        );
        Degrees::default().admit(&direct.shorthands.definitions(), &direct.g)
    }

    /// I maps to 0 in C.
    pub(super) fn direct_map(&self, direct: &Direct) -> Result<()> {
        let (base, field, start) = (self.base, self.base.field, &self.result.ground.start);
        let point = moved(start, &direct.moves, &direct.t);
        let h: Vec<Poly> = self.unknowns.iter().zip(&point).map(|(&y, value)| field.var(y) - value).collect();
        require!(self.agree(&direct.h, &h), "h is not Y − ȳ − W·T");

        // So f(Y) = 0 in C, and at a solution E(T) is a syzygy of Γ.
        let mut at = Substitution::new(self.unknowns, &point);
        let f: Vec<Poly> = direct.system.iter().map(|f| at.apply(f) * &direct.unit).collect();
        let image = if f.is_empty() { Vec::new() } else { direct.gamma.apply(&at.apply_all(&direct.g)) };
        let image = direct.shorthands.unfold_in_turn(&base.tidy_all(image), |_| true);
        require!(self.is_unit(&direct.unit) && self.agree(&f, &image), "f(Y) is not Γ·g up to a unit");

        // D5.
        let all = [base.problem.equations.as_slice(), &direct.system].concat();
        let mut known = Combinations::of(self, &direct.system);
        let mut vanishes: Vec<bool> = all.iter().map(|equation| known.holds(equation)).collect();
        for (number, deduction) in (1..).zip(&direct.deductions) {
            base.session.checkpoint()?;
            let lines = deduction.syzygies.iter().zip(&deduction.exponents).zip(deduction.quotient.rows());
            for ((syzygy, &exponent), quotient) in lines {
                let sum = field.sum(syzygy.iter().map(|(i, entry)| entry * &all[*i]));
                require!(base.vanishes(&sum), "in deduction {number}, a syzygy does not multiply out");
                let mut entries = vec![field.zero(); quotient.len()];
                for (i, entry) in syzygy {
                    match deduction.equations.iter().position(|open| open == i) {
                        Some(j) => entries[j] = &entries[j] + at.apply(entry),
                        None => require!(
                            vanishes[*i],
                            "deduction {number} uses an equation that is not known to vanish"
                        ),
                    }
                }
                let power = direct.parameter.pow(exponent);
                let multiples: Vec<Poly> = quotient.iter().map(|entry| entry * &power).collect();
                require!(
                    self.agree(&entries, &multiples),
                    "in deduction {number}, a syzygy is not a power of d times its row of the inverted matrix"
                );
            }
            for &i in &deduction.equations {
                vanishes[i] = true;
                known.add(&all[i]);
            }
        }
        require!(
            cancels(base, &direct.parameter, &direct.deductions, &direct.moves, self.unknowns, start)?,
            "the powers of d in the deductions cannot be cancelled"
        );
        let products: Vec<Poly> =
            self.equations.iter().filter(|f| !known.holds(f)).map(|f| f * &direct.multiplier).collect();
        require!(
            products.is_empty()
                || direct.deductions.is_empty() && self.polynomials.contains(&direct.system, &products)?,
            "an equation is neither deduced, nor taken into (f) by the multiplier N"
        );
        Ok(())
    }

    /// Every congruent solution has a point.
    pub(super) fn direct_cover(&self, direct: &Direct) -> Result<()> {
        let mut known = Combinations::of(self, &self.equations);
        let others: Vec<Poly> = direct.system.iter().filter(|f| !known.holds(f)).cloned().collect();
        require!(self.polynomials.contains(&self.equations, &others)?, "the system f does not lie in I");
        match direct.forced.is_empty() {
            true => self.moves_reach(&direct.moves)?,
            false => self.forced_classes(direct)?,
        }
        self.syzygies_suffice(direct)
    }

    /// 𝔠·Aⁿ ⊂ 𝔪·Im W, so that every congruent solution is ȳ + W·T with T in 𝔪.
    fn moves_reach(&self, moves: &Matrix) -> Result<()> {
        let (base, congruence) = (self.base, &self.result.congruence);
        for (block, _) in moves.diagonal_blocks() {
            let holds = base
                .spans(&base.deeper(&block), &Matrix::repeated_row(base.field, congruence, block.height()))?;
            require!(holds, "the congruence ideal 𝔠 is not reached by 𝔪 times the moves W");
        }
        Ok(())
    }

    /// D3: Λ and the syzygies of W reach every syzygy of Γ, and no inverted element depends on Λ.
    fn syzygies_suffice(&self, direct: &Direct) -> Result<()> {
        let (base, s) = (self.base, direct.syzygies());
        require!(
            !s.entries().iter().any(|entry| base.has_unknown(entry))
                && direct.g.iter().all(|g| g.part_degree(&direct.lambda) <= 1),
            "g is not E(T) − S·Λ with S over A"
        );
        if direct.g.is_empty() {
            return Ok(());
        }
        require!(!direct.system.is_empty(), "there are relations g but no equations f");
        require!(direct.gamma.times(&s).entries().iter().all(|entry| base.vanishes(entry)), "Γ·S is not 0");
        let mut fibre = Fibre::new(base, &direct.gamma)?;
        fibre.extend(&s)?;
        let all = fibre.syzygies.clone();
        if fibre.spans(&all) {
            return Ok(());
        }
        let point = moved(&self.result.ground.start, &direct.moves, &direct.t);
        let e = Substitution::new(self.unknowns, &point).apply_all(&direct.g);
        let Idle { linear, inseparable, .. } =
            Idle::new(base, &direct.moves, &e, &direct.shorthands, &direct.t)?;
        let is_separable = fibre.spans(&inseparable);
        fibre.extend(&linear)?;
        require!(
            is_separable && fibre.spans(&all),
            "∂g/∂Λ and the syzygies of W do not generate the syzygies of Γ"
        );
        Ok(())
    }
}

fn fits(deduction: &Deduction, count: usize) -> bool {
    let size = deduction.equations.len();
    are_distinct(&deduction.equations)
        && [deduction.syzygies.len(), deduction.exponents.len()] == [size; 2]
        && has_shape(&deduction.quotient, size, size)
        && deduction
            .equations
            .iter()
            .chain(deduction.syzygies.iter().flatten().map(|entry| &entry.0))
            .all(|&i| i < count)
}

/// The span over k of some polynomials, modulo J and J̄.
struct Combinations<'a> {
    checker: &'a Checker<'a>,
    echelon: Echelon,
    numbering: Numbering,
}

impl<'a> Combinations<'a> {
    fn of(checker: &'a Checker<'a>, polys: &[Poly]) -> Self {
        let mut span =
            Self { checker, echelon: Echelon::new(checker.base.field, &[]), numbering: Numbering::default() };
        polys.iter().for_each(|poly| span.add(poly));
        span
    }

    fn add(&mut self, poly: &Poly) {
        let _ = self.echelon.insert(self.numbering.row(&self.checker.base.normal_form(poly.clone())));
    }

    fn holds(&mut self, poly: &Poly) -> bool {
        let row = self.numbering.row(&self.checker.base.normal_form(poly.clone()));
        self.echelon.reduce_lead(row).lead().is_none()
    }
}
