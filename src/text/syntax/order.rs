//! The end of a series: `O(x^n)`, or dots.

use super::lexer::Token;
use super::parser::Parser;
use super::series::Exponent;
use super::{At, Fault, fault};
use crate::kernel::problem::prime::require_integral;
use crate::limits;

impl Parser<'_, '_> {
    /// The order of the O(…) of a value, found without reading the terms before it.
    pub fn stated_order(mut self) -> Result<Option<u32>, Fault> {
        let mut depth = 0;
        while self.lexer.token != Token::End {
            let start = self.lexer.span.start;
            if depth == 0 && self.call(&["O"])?.is_some() {
                let order = self.order(start)?;
                return Ok(Some(order.min(u64::from(limits::PRECISION) + 1) as u32));
            }
            depth += i64::from(matches!(self.lexer.token, Token::Open(_)));
            depth -= i64::from(matches!(self.lexer.token, Token::Close(_)));
            self.lexer.advance()?;
        }
        Ok(None)
    }

    /// Takes final dots, or a final `O(x^n)`, `O(x)^n` or `O(x1, x2)^n` that claims no less than the precision.
    pub fn series_end(&mut self) -> Result<bool, Fault> {
        let start = self.lexer.span.start;
        if self.lexer.take(Token::Dots)? {
            return self.check_dots(start).map(|()| true);
        }
        if self.depth > 0 || self.call(&["O"])?.is_none() {
            return Ok(false);
        }
        let precision = self.reader.series_cut("O(…)").at(&self.lexer.since(start))?.order - self.poles.spare;
        let order = self.order(start)?;
        if order < u64::from(precision) {
            fault!(
                self.lexer.since(start),
                IllPosed,
                "this value is known only to order {order}, but the precision is {precision}"
            );
        }
        Ok(true)
    }

    fn check_dots(&self, start: usize) -> Result<(), Fault> {
        let span = self.lexer.since(start);
        match &self.reader.completion {
            None => fault!(span, Malformed, "a polynomial is needed here: write out the terms of the dots"),
            Some(_) if !self.is_at_end() => {
                fault!(span, Malformed, "dots may only end a value: write out the terms that they stand for")
            }
            Some(completion) if completion.precision.is_none() || !self.reader.is_typed() => fault!(
                span,
                Malformed,
                "dots do not say how far the series is known: write O(x^n) for them, or give `precision` in the file"
            ),
            Some(_) => Ok(()),
        }
    }

    fn is_at_end(&self) -> bool {
        self.depth == 0 && matches!(self.lexer.token, Token::End | Token::Semicolon)
    }

    /// Takes what follows the `O` at `start`, and gives its order, which is at least 1.
    fn order(&mut self, start: usize) -> Result<u64, Fault> {
        if self
            .reader
            .vocabulary()
            .is_some_and(|vocabulary| vocabulary.x_count == 0 && vocabulary.prime.is_none())
        {
            fault!(
                self.lexer.since(start),
                IllPosed,
                "O(…) needs a base variable or a prime, and there is neither. For p-adic numbers give `prime` under \
                 [base], or --prime"
            );
        }
        let least = self.inside_brackets(|parser| {
            let mut least = parser.order_of_entry()?;
            while parser.lexer.take(Token::Comma)? {
                if !parser.point_of_expansion()? {
                    least = least.min(parser.order_of_entry()?);
                }
            }
            Ok(least)
        })?;
        let order = least.saturating_mul(self.natural_exponent()?);
        let span = self.lexer.since(start);
        if !self.is_at_end() {
            fault!(span, Malformed, "O(…) may only be added at the very end of a value");
        }
        if order == 0 {
            fault!(span, IllPosed, "this has order 0, so it leaves no term known");
        }
        Ok(order)
    }

    /// Takes the `(x, 2)` of SymPy's `O((x-2)**3, (x, 2))`, which must be the point of the problem.
    fn point_of_expansion(&mut self) -> Result<bool, Fault> {
        let (mut ahead, start) = (self.lexer.clone(), self.lexer.span.start);
        let is_pair =
            ahead.take(Token::Open(')'))? && ahead.take(Token::Word)? && ahead.token == Token::Comma;
        let Some(vocabulary) = self.reader.vocabulary().filter(|_| is_pair) else { return Ok(false) };
        let offset = self.inside_brackets(|parser| {
            let variable = parser.plain_sum()?.poly;
            parser.lexer.take(Token::Comma)?;
            Ok(variable - parser.plain_sum()?.poly)
        })?;
        if offset.order_in_first(vocabulary.x_count) == Some(0) {
            fault!(self.lexer.since(start), IllPosed, "{}", vocabulary.advise_moving(&offset));
        }
        Ok(true)
    }

    /// The order of an entry of O(…). There an undeclared `x` stands for the ideal (x).
    fn order_of_entry(&mut self) -> Result<u64, Fault> {
        let Some(vocabulary) = self.reader.vocabulary() else { return Ok(0) };
        let start = self.lexer.span.start;
        if vocabulary.names.exact("x").is_none() && self.lexer.slice() == "x" {
            self.lexer.advance()?;
            return self.natural_exponent();
        }
        let entry = self.plain_sum()?.poly;
        require_integral(vocabulary.prime, &entry).at(&self.lexer.since(start))?;
        match vocabulary.order(&entry) {
            Some(0) if entry.degree() == 0 && vocabulary.prime.is_some() => {
                fault!(self.lexer.since(start), IllPosed, "this is no power of the prime of the base")
            }
            Some(0) => fault!(self.lexer.since(start), IllPosed, "{}", vocabulary.advise_moving(&entry)),
            order => Ok(order.unwrap_or(u64::MAX)),
        }
    }

    fn natural_exponent(&mut self) -> Result<u64, Fault> {
        let start = self.lexer.span.start;
        match self.exponent()?.map_or(Some(1), Exponent::as_natural) {
            Some(n) => Ok(n.into()),
            None => fault!(self.lexer.since(start), Malformed, "an order must be a natural number"),
        }
    }
}
