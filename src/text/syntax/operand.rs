//! Numbers, variables, brackets and functions, each with its exponent.

use malachite_base::num::arithmetic::traits::Gcd;
use malachite_nz::integer::Integer;
use smallvec::smallvec;

use super::functions::{FUNCTIONS, KNOWN_FUNCTIONS};
use super::lexer::{Token, lowered};
use super::parser::{Factor, Parser};
use super::series::{Exponent, Value};
use super::{At, CATALYTIC, Dialect, Fault, fault};
use crate::excerpt::brief;
use crate::kernel::algebra::Scalar;
use crate::limits;

impl Parser<'_, '_> {
    pub fn factor(&mut self) -> Result<Factor, Fault> {
        let start = self.lexer.span.start;
        let bracketed = matches!(self.lexer.token, Token::Open(_));
        let operand = self.operand()?;
        self.with_exponent(operand, start, bracketed)
    }

    /// The `operand` that began at `start`, with the arguments and the exponent that follow it.
    fn with_exponent(&mut self, operand: Factor, start: usize, bracketed: bool) -> Result<Factor, Fault> {
        let last = match &operand {
            Factor::Powers(powers) => powers.last().map(|power| power.0),
            _ => None,
        };
        let is_applied = last.map_or(Ok(false), |var| self.arguments_of(var, start, false))?;
        let Some(exponent) = self.exponent()? else { return Ok(operand) };
        if let Some(var) = last.filter(|_| !is_applied) {
            self.arguments_of(var, start, true)?;
        }
        let span = self.lexer.since(start);
        if matches!(self.lexer.token, Token::Caret | Token::Superscript) {
            fault!(self.lexer.span, Malformed, "a power of a power is ambiguous: add parentheses");
        }
        let bare = self.lexer.text[span.clone()].ends_with('1') && exponent.numerator.abs() == 1;
        if bracketed && bare && self.lexer.token == Token::Over {
            fault!(
                span.start..self.lexer.span.end,
                Malformed,
                "this is ambiguous: write a root as (…)^(1/2)"
            );
        }
        match (operand, exponent.as_natural()) {
            (Factor::Powers(powers), _) if powers.iter().any(|power| power.1 > 1) => {
                fault!(
                    span,
                    Malformed,
                    "a short monomial with `^` is ambiguous: write it with `*` and `^` alone"
                )
            }
            (Factor::Powers(mut powers), Some(exponent)) => {
                powers.last_mut().into_iter().for_each(|last| last.1 = exponent);
                self.reader.check_degree(powers.len() as u64 - 1 + u64::from(exponent)).at(&span)?;
                Ok(Factor::Powers(powers))
            }
            (Factor::Powers(powers), None) if powers.len() > 1 => {
                fault!(span, Malformed, "it is ambiguous what this exponent applies to: add `*`")
            }
            (operand, _) => self.raise(operand, exponent, &span).map(Factor::Value),
        }
    }

    fn operand(&mut self) -> Result<Factor, Fault> {
        let span = self.lexer.span.clone();
        match self.lexer.token {
            Token::Number => self.number().map(Factor::Number),
            Token::Open(_) => self.bracket().map(Factor::Value),
            Token::Word => match self.call(&FUNCTIONS)? {
                Some(name) => self.bracket().and_then(|argument| self.applied(name, argument, span.start)),
                None => self.word(),
            },
            Token::Root => self.radical(),
            Token::End => fault!(span, Malformed, "the text ends where a term should follow"),
            _ => fault!(span, Malformed, "a term is missing before `{}`", brief(self.lexer.slice())),
        }
    }

    /// The function `name`, which began at `start`, of its `argument`.
    fn applied(&mut self, name: &str, argument: Value, start: usize) -> Result<Factor, Fault> {
        let argument = self.without_pole(argument)?;
        let value = match name {
            "sqrt" => self.reader.power(argument, Exponent::HALF),
            "cbrt" => self.reader.power(argument, Exponent { numerator: 1, denominator: 3 }),
            _ => self.reader.apply(name, &argument),
        };
        value.map(Factor::Value).at(&self.lexer.since(start))
    }

    /// Takes `√2` or `√(…)`.
    fn radical(&mut self) -> Result<Factor, Fault> {
        let span = self.lexer.span.clone();
        self.lexer.advance()?;
        let radicand = match self.lexer.token {
            Token::Number => self.reader.field.constant(self.number()?).into(),
            Token::Open(_) => self.bracket()?,
            _ => fault!(span, Malformed, "a number or a bracket must follow `√`"),
        };
        self.applied("sqrt", radicand, span.start)
    }

    fn number(&mut self) -> Result<Scalar, Fault> {
        let (digits, span, field) = (self.lexer.slice(), self.lexer.span.clone(), self.reader.field);
        if digits.len() > limits::DIGITS {
            fault!(
                span,
                Limit,
                "this number has {} digits, and the limit is {}",
                digits.len(),
                limits::DIGITS
            );
        }
        self.lexer.advance()?;
        if self.reader.is_typed() && self.lexer.take(Token::Factorial)? {
            let n = self.small(digits).at(&span)?;
            self.reader.budget.spend(16 * n.unsigned_abs(), 0).at(&span)?;
            let times = |c, k: i64| self.reader.budget.scalar_product(field, &c, &field.scalar(k));
            return (2..=n).try_fold(Scalar::ONE, times).at(&span);
        }
        if let Ok(n) = digits.parse::<i64>() {
            return Ok(field.scalar(n));
        }
        let Ok(n) = digits.parse::<Integer>() else { fault!(span, Malformed, "this is not a number") };
        Ok(field.integer(n))
    }

    fn word(&mut self) -> Result<Factor, Fault> {
        let (word, span) = (self.lexer.slice(), self.lexer.span.clone());
        let powers = match self.reader.dialect {
            Dialect::Printed(lookup) => match lookup(word) {
                Some(var) => smallvec![(var, 1)],
                None => fault!(span, Malformed, "unknown variable `{}`", brief(word)),
            },
            Dialect::Typed { vocabulary, admit } => {
                let called = self.lexer.text[span.end..].starts_with('(');
                let powers = match vocabulary.names.monomial(word, self.reader.budget) {
                    Err(_) if matches!(word, "i" | "I") => {
                        let unit = self.reader.root_of_number(&self.reader.field.scalar(-1), 2).at(&span)?;
                        self.lexer.advance()?;
                        return Ok(Factor::Value(unit.into()));
                    }
                    Err(_) if vocabulary.evaluates_unknown(word) => fault!(
                        span,
                        Malformed,
                        "`{}` is not a declared variable, and an unknown cannot be evaluated; write `*` for a \
                         product. {CATALYTIC}",
                        brief(word)
                    ),
                    Err(_) if called && word == "O" => {
                        fault!(span, Malformed, "O(…) may only be added at the very end of a value")
                    }
                    Err(_) if called && word.len() > 2 && word.chars().all(|c| c.is_ascii_alphabetic()) => {
                        let word = brief(word);
                        fault!(span, Malformed, "unknown name `{word}`; {KNOWN_FUNCTIONS}")
                    }
                    powers => powers.at(&span)?,
                };
                let admitted = |&(var, _): &(_, _)| match vocabulary.substitute(var) {
                    Some(value) => value.variables().into_iter().try_for_each(admit),
                    None => admit(var),
                };
                powers.iter().try_for_each(admitted).at(&span)?;
                self.reader.check_degree(powers.iter().map(|power| u64::from(power.1)).sum()).at(&span)?;
                powers.into()
            }
        };
        self.lexer.advance()?;
        Ok(Factor::Powers(powers))
    }

    fn bracket(&mut self) -> Result<Value, Fault> {
        self.inside_brackets(Self::sum)
    }

    pub fn inside_brackets<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let span = self.lexer.span.clone();
        let close = self.open()?;
        let inside = read(self)?;
        self.close(close, span).map(|()| inside)
    }

    /// Takes an opening bracket, and gives the one that closes it.
    fn open(&mut self) -> Result<char, Fault> {
        let span = self.lexer.span.clone();
        let Token::Open(close) = self.lexer.token else { fault!(span, Malformed, "`(` is expected here") };
        if self.depth == limits::NESTING {
            fault!(span, Limit, "parentheses are nested deeper than the limit of {}", limits::NESTING);
        }
        self.depth += 1;
        self.lexer.advance()?;
        Ok(close)
    }

    /// Takes the bracket that closes the one at `span`.
    fn close(&mut self, close: char, span: std::ops::Range<usize>) -> Result<(), Fault> {
        self.depth -= 1;
        if self.lexer.token == Token::End {
            fault!(span, Malformed, "this `{}` is never closed", &self.lexer.text[span.clone()]);
        }
        if !self.lexer.take(Token::Close(close))? {
            fault!(
                self.lexer.span,
                Malformed,
                "`{close}` is expected before `{}`",
                brief(self.lexer.slice())
            );
        }
        Ok(())
    }

    /// Takes `^3`, `^-1`, `^(1/2)`, `^{12}` or `²`.
    pub fn exponent(&mut self) -> Result<Option<Exponent>, Fault> {
        let span = self.lexer.span.clone();
        let (numerator, denominator) = if self.lexer.token == Token::Superscript {
            let numerator = self.small(&lowered(self.lexer.slice())).at(&span)?;
            self.lexer.advance()?;
            (numerator, 1)
        } else if !self.lexer.take(Token::Caret)? {
            return Ok(None);
        } else if matches!(self.lexer.token, Token::Open(_)) {
            self.inside_brackets(|parser| {
                Ok((parser.integer()?, if parser.lexer.take(Token::Over)? { parser.integer()? } else { 1 }))
            })?
        } else {
            (self.integer()?, 1)
        };
        if denominator == 0 {
            fault!(self.lexer.since(span.start), IllPosed, "the denominator of this exponent vanishes");
        }
        let common = numerator.unsigned_abs().gcd(denominator.unsigned_abs());
        let numerator = numerator * denominator.signum() / common as i64;
        Ok(Some(Exponent { numerator, denominator: denominator.unsigned_abs() / common }))
    }

    fn integer(&mut self) -> Result<i64, Fault> {
        let negative = self.lexer.signs()?;
        if self.lexer.token != Token::Number {
            fault!(
                self.lexer.span,
                Malformed,
                "an exponent must be a whole number, or a fraction such as (1/2); e^x is written exp(x)"
            );
        }
        let n = self.small(self.lexer.slice()).at(&self.lexer.span)?;
        self.lexer.advance()?;
        Ok(if negative { -n } else { n })
    }

    /// A number that is used as an exponent or under a factorial.
    fn small(&self, digits: &str) -> crate::Result<i64> {
        let limit = self.reader.degree_limit();
        match digits.parse::<i64>() {
            Ok(n) if n.unsigned_abs() <= limit => Ok(n),
            _ if digits == "-" => crate::error::fail!(Malformed, "this exponent has no digits"),
            _ => crate::error::fail!(Limit, "{} is past the limit of {limit} on exponents", brief(digits)),
        }
    }
}
