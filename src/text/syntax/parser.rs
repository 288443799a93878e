//! The state of a reading, and the values that its factors have.

use std::ops::Range;

use smallvec::SmallVec;

use super::functions::function_named;
use super::lexer::{Lexer, Token};
use super::series::{Exponent, Value};
use super::{At, Fault, Fractions, Reader};
use crate::kernel::algebra::{Monomial, Scalar, Var};

pub(super) struct Parser<'a, 't> {
    pub reader: Reader<'a>,
    pub lexer: Lexer<'t>,
    /// The brackets that are open.
    pub depth: usize,
    /// In a relation that may have denominators: those met so far, and where each stands first.
    pub denominators: Option<(Fractions, Vec<Range<usize>>)>,
    pub poles: Poles,
    /// The degree of what was read, if each function and each reciprocal counts as its argument.
    pub written: u64,
}

/// What the poles of a reading have cost.
#[derive(Default)]
pub(super) struct Poles {
    /// The first denominator that is no unit.
    pub place: Option<Range<usize>>,
    /// The orders that are read past the precision.
    pub spare: u32,
    /// The orders that divisions have lost.
    pub lost: u32,
    /// Whether a denominator had no term below the order that is read.
    pub is_blind: bool,
}

pub(super) enum Factor {
    Number(Scalar),
    /// Variables written as one word. An exponent after them belongs to the last.
    Powers(SmallVec<[(Var, u32); 2]>),
    Value(Value),
}

impl<'a, 't> Parser<'a, 't> {
    pub fn new(reader: Reader<'a>, text: &'t str) -> Result<Self, Fault> {
        reader.budget.allow_for(text);
        Ok(Self {
            reader,
            lexer: Lexer::new(text)?,
            depth: 0,
            denominators: None,
            poles: Poles::default(),
            written: 0,
        })
    }

    /// Whether one of the variables was substituted away.
    pub fn is_substituted(&self, powers: &[(Var, u32)]) -> bool {
        let vocabulary = self.reader.vocabulary();
        vocabulary.is_some_and(|known| powers.iter().any(|power| known.substitute(power.0).is_some()))
    }

    pub fn value_of(&mut self, factor: Factor) -> crate::Result<Value> {
        let field = self.reader.field;
        match factor {
            Factor::Number(c) => Ok(field.constant(c).into()),
            Factor::Powers(powers) if self.is_substituted(&powers) => {
                powers.into_iter().try_fold(Value::from(field.one()), |product, (var, exponent)| {
                    let value = self.reader.vocabulary().and_then(|known| known.substitute(var));
                    let base = value.cloned().unwrap_or_else(|| field.var(var));
                    let power = self.reader.power(base.into(), Exponent::whole(exponent.into()))?;
                    self.reader.multiply(&product, &power)
                })
            }
            Factor::Powers(mut powers) => Ok(field.monomial(monomial(&mut powers)).into()),
            Factor::Value(value) => Ok(value),
        }
    }

    /// A power of the factor at `span`. In a relation, a denominator is noted, to be cleared at the end.
    pub fn raise(&mut self, base: Factor, exponent: Exponent, span: &Range<usize>) -> Result<Value, Fault> {
        let mut base = self.value_of(base).at(span)?;
        if exponent.denominator > 1 {
            base = self.without_pole(base)?;
        }
        let is_number = base.poly.degree() == 0 || self.reader.inverse_of_radicals(&base.poly).is_some();
        let power = match &mut self.denominators {
            Some((fractions, spans)) if exponent.numerator < 0 && exponent.denominator == 1 && !is_number => {
                let inverse = fractions.invert(&base.poly, self.reader.budget).at(span)?;
                spans.resize(fractions.inverses().len(), span.clone());
                self.reader.power(inverse.into(), Exponent::whole(-exponent.numerator)).at(span)
            }
            _ => self.reader.power(base, exponent).at(span),
        }?;
        if power.pole.is_some() {
            self.poles.place.get_or_insert(span.clone());
        }
        Ok(power)
    }

    /// Takes one of `functions` if it stands before a bracket, unless a variable has that name.
    pub fn call(&mut self, functions: &[&'static str]) -> Result<Option<&'static str>, Fault> {
        let Some((name, after)) = self.peek_call(functions)? else { return Ok(None) };
        self.lexer = after;
        Ok(Some(name))
    }

    /// The function that [`Self::call`] would take, and the lexer at its bracket.
    pub fn peek_call(&self, functions: &[&'static str]) -> Result<Option<(&'static str, Lexer<'t>)>, Fault> {
        let (Some(vocabulary), Token::Word) = (self.reader.vocabulary(), self.lexer.token) else {
            return Ok(None);
        };
        let word = self.lexer.slice();
        let stem = word.split(['(', '[', '{']).next().unwrap_or(word);
        let spelt = function_named(stem).unwrap_or(stem);
        let Some(&name) = functions.iter().find(|&&name| name == spelt) else { return Ok(None) };
        if vocabulary.names.exact(stem).or(vocabulary.names.exact(word)).is_some() {
            return Ok(None);
        }
        let mut ahead = self.lexer.clone();
        ahead.span.end = ahead.span.start + stem.len();
        ahead.advance()?;
        Ok(matches!(ahead.token, Token::Open(_)).then_some((name, ahead)))
    }
}

/// The product of `powers`, whose degree has been checked.
pub(super) fn monomial(powers: &mut [(Var, u32)]) -> Monomial {
    powers.sort_unstable();
    let like = powers.chunk_by(|a, b| a.0 == b.0);
    Monomial::from_sorted(like.map(|like| (like[0].0, like.iter().map(|power| power.1).sum())))
}
