//! Polynomials that are kept short by names, with a record of why each is what it stands for.
//!
//! The record is a chain of small identities. With it the certificate shows f(Y) = Γ·g and unfolds no shorthand.

use std::collections::BTreeMap;

use crate::kernel::algebra::{Monomial, Poly, Var};
use crate::kernel::base::Base;
use crate::kernel::certificate::shorthands::Shorthands;

/// A polynomial with more terms gets a name.
const NAMED_TERMS: usize = 10;

/// Something that is 0 in C.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// A shorthand less its value.
    Shorthand(usize),
    /// A coordinate of Y − ȳ − W·T.
    Point(usize),
    /// The name for a coordinate of ȳ, less that coordinate.
    Start(usize),
    Line(usize),
}

/// `goal` is the sum of `terms`. With no terms, it is 0 once the names for ȳ are replaced.
pub(super) struct Line {
    pub goal: Poly,
    pub terms: Vec<(Poly, Source)>,
}

/// `short`, in T and the shorthands, stands for `meaning`, in Y and names for ȳ. Their difference is the sum of `terms`.
#[derive(Clone)]
pub(super) struct Part {
    pub short: Poly,
    pub meaning: Poly,
    pub terms: Vec<(Poly, Source)>,
}

impl Part {
    /// An element of A.
    pub fn constant(value: Poly) -> Self {
        Self { short: value.clone(), meaning: value, terms: Vec::new() }
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.terms.extend(other.terms);
        Self { short: self.short + other.short, meaning: self.meaning + other.meaning, terms: self.terms }
    }

    pub fn times(&self, other: &Self) -> Self {
        let own = self.terms.iter().map(|(c, source)| (c * &other.short, *source));
        let terms = own.chain(other.terms.iter().map(|(c, source)| (c * &self.meaning, *source))).collect();
        Self { short: &self.short * &other.short, meaning: &self.meaning * &other.meaning, terms }
    }
}

pub(super) struct Ledger<'a> {
    pub base: &'a Base<'a>,
    /// Each is a polynomial in T and the earlier ones, and is 0 at the centre.
    pub shorthands: Shorthands,
    pub lines: Vec<Line>,
    /// The variable for the shorthand with this number and this value. Without one, the work is abandoned.
    name: &'a mut dyn FnMut(usize, &Poly) -> Option<Var>,
}

impl<'a> Ledger<'a> {
    pub fn new(base: &'a Base<'a>, name: &'a mut dyn FnMut(usize, &Poly) -> Option<Var>) -> Self {
        Self { base, shorthands: Shorthands::default(), lines: Vec::new(), name }
    }

    /// `part`, with its reason written down as one line.
    pub fn enter(&mut self, part: Part) -> Part {
        let Part { short, meaning, terms } = part;
        let goal = &short - &meaning;
        if goal.is_zero() {
            return Part { short, meaning, terms: Vec::new() };
        }
        self.lines.push(Line { goal, terms });
        Part { short, meaning, terms: vec![(self.base.field.one(), Source::Line(self.lines.len() - 1))] }
    }

    pub fn tidy(&self, part: Part) -> Part {
        Part { short: self.base.tidy(part.short), ..part }
    }

    /// `part`, with a name for the long factors of the monomials in x of this `degree`. Lower terms stay.
    pub fn shorten(&mut self, part: Part, degree: u32) -> Option<Part> {
        let Part { short, meaning, mut terms } = part;
        let (base, field, count) = (self.base, self.base.field, self.base.problem.x_count());
        let is_in_residue_field =
            |m: &Monomial| m.iter().all(|(var, _)| var >= count && !base.is_unknown(var));
        let (mut factors, mut low) = (BTreeMap::<Monomial, Vec<_>>::new(), Vec::new());
        for (monomial, c) in short.terms() {
            let mut left = degree;
            let divisor = Monomial::from_sorted(monomial.iter().take_while(|power| power.0 < count).map(
                |(x, exponent)| {
                    let taken = exponent.min(left);
                    left -= taken;
                    (x, taken)
                },
            ));
            match monomial.over(&divisor).filter(|rest| left == 0 && !is_in_residue_field(rest)) {
                Some(rest) => factors.entry(divisor).or_default().push((rest, c.clone())),
                None => low.push((monomial.clone(), c.clone())),
            }
        }
        let mut parts = vec![field.collect(low)];
        for (divisor, factor) in factors {
            let (divisor, mut factor) = (field.monomial(divisor), field.collect(factor));
            if factor.len() > NAMED_TERMS {
                let number = self.number(factor)?;
                terms.push((divisor.clone(), Source::Shorthand(number)));
                factor = field.var(self.shorthands.variables[number]);
            }
            parts.push(factor * divisor);
        }
        Some(self.enter(Part { short: field.sum(parts), meaning, terms }))
    }

    /// The number of the shorthand with this value.
    fn number(&mut self, value: Poly) -> Option<usize> {
        let Shorthands { variables, values } = &mut self.shorthands;
        values.iter().position(|known| *known == value).or_else(|| {
            variables.push((self.name)(values.len(), &value)?);
            values.push(value);
            Some(values.len() - 1)
        })
    }
}
