//! Sums and products.
//!
//! ```text
//! whole  = sum ["=" sum] [";"]
//! sum    = term {("+" | "-") term} ["+" order | ["+"] "..."]
//! term   = factor {["*" | "/"] factor}
//! factor = {"+" | "-"} operand [arguments] ["^" exponent]
//! ```

use smallvec::SmallVec;

use super::functions::FUNCTIONS;
use super::lexer::Token;
use super::parser::{Factor, Parser, monomial};
use super::series::{Exponent, Value};
use super::{At, Fault, fault};
use crate::excerpt::brief;
use crate::kernel::algebra::{Monomial, Scalar, Var};

/// A sum adds up its like terms when it has this many, and again whenever it has doubled.
const UNGATHERED_TERMS: usize = 1 << 16;

/// A product under way. Numbers and variables are gathered apart, so that a plain term costs little.
struct Product<'t> {
    coefficient: Scalar,
    powers: SmallVec<[(Var, u32); 8]>,
    degree: u64,
    rest: Option<Value>,
    /// Where it begins.
    start: usize,
    /// The slash before the next factor, if there is one.
    slash: Option<&'t str>,
    /// Whether the last factor was a number, and no denominator.
    after_number: bool,
    /// The part of [`Parser::written`] that is not in `degree`.
    written: u64,
}

// `sum`, `term`, `factor` and `operand` call each other once for each bracket. Their other work is done by functions
// that have returned by then, so that deep brackets take little stack.
impl<'t> Parser<'_, 't> {
    pub fn whole(&mut self) -> Result<Value, Fault> {
        if self.lexer.token == Token::End {
            fault!(0..0, Malformed, "the polynomial is empty; write 0 for zero");
        }
        let mut value = self.plain_sum()?;
        if self.reader.is_typed() {
            if self.reader.completion.is_none() && self.lexer.take(Token::Equals)? {
                value.poly = value.poly - self.sum()?.poly;
            }
            let semicolon = self.lexer.span.clone();
            if self.lexer.take(Token::Semicolon)? && self.lexer.token != Token::End {
                fault!(semicolon, Malformed, "text follows `;`: give each polynomial a string of its own");
            }
        }
        let (span, found) = (&self.lexer.span, brief(self.lexer.slice()));
        match self.lexer.token {
            Token::End => Ok(value),
            Token::Close(_) => fault!(span, Malformed, "this `{found}` closes nothing"),
            Token::Comma => fault!(span, Malformed, "a comma: give each polynomial a string of its own"),
            Token::Equals => {
                fault!(span, Malformed, "`=` may stand only between the two sides of a relation")
            }
            _ => fault!(span, Malformed, "`{found}` is not expected here"),
        }
    }

    /// A sum, with any denominator divided out.
    pub fn plain_sum(&mut self) -> Result<Value, Fault> {
        let value = self.sum()?;
        self.without_pole(value)
    }

    pub fn sum(&mut self) -> Result<Value, Fault> {
        let start = self.lexer.span.start;
        let (mut terms, mut quotients, mut truncated) = (Vec::new(), Vec::new(), false);
        let mut room = UNGATHERED_TERMS;
        loop {
            let negative = self.lexer.signs()?;
            if self.series_end()? {
                break;
            }
            truncated |= self.term(negative, &mut terms, &mut quotients)?;
            if terms.len() > room {
                self.reader.budget.gather(self.reader.field, &mut terms).at(&self.lexer.since(start))?;
                room = room.max(2 * terms.len());
            }
            if !matches!(self.lexer.token, Token::Plus | Token::Minus | Token::Dots) {
                break;
            }
        }
        if let Some(cut) = self.reader.cut_if(truncated) {
            terms.retain(|term| cut.keeps(&term.0));
        }
        let poly = self.reader.budget.collect(self.reader.field, terms).at(&self.lexer.since(start))?;
        let add = |sum, quotient| self.reader.add(sum, quotient);
        quotients
            .into_iter()
            .try_fold(Value { poly, truncated, pole: None }, add)
            .at(&self.lexer.since(start))
    }

    /// Appends a product to the `terms`, or to the `quotients` if it has a pole. Tells whether it is a truncated series.
    fn term(
        &mut self,
        negative: bool,
        terms: &mut Vec<(Monomial, Scalar)>,
        quotients: &mut Vec<Value>,
    ) -> Result<bool, Fault> {
        let (field, earlier) = (self.reader.field, self.written);
        let mut product = Product {
            coefficient: field.scalar(if negative { -1 } else { 1 }),
            powers: SmallVec::new(),
            degree: 0,
            rest: None,
            start: self.lexer.span.start,
            slash: None,
            after_number: false,
            written: 0,
        };
        loop {
            if self.lexer.signs()? {
                product.coefficient = field.neg(&product.coefficient);
            }
            let (from, number) = (self.lexer.span.start, self.lexer.token == Token::Number);
            self.written = 0;
            let factor = self.factor()?;
            if !self.continues(&mut product, factor, from, number)? {
                break;
            }
        }
        self.written = earlier.max(product.written + product.degree);
        self.append(product, terms, quotients)
    }

    /// Takes in the `factor` that began at `from`, perhaps as a `number`, and tells whether another follows.
    fn continues(
        &mut self,
        product: &mut Product<'t>,
        mut factor: Factor,
        from: usize,
        number: bool,
    ) -> Result<bool, Fault> {
        product.written += match &factor {
            Factor::Value(value) if !value.truncated => value.poly.degree(),
            _ => self.written,
        };
        let span = self.lexer.since(from);
        let implicit = self.implicit_product()?;
        if let Some(slash) = product.slash {
            // Singular writes 1/2x for x/2. Any other product after a slash can be read in two ways,
            // and so can what follows where `//` binds more tightly than `/`.
            let several = matches!(&factor, Factor::Powers(powers) if powers.len() > 1);
            let is_short = slash != "//" && number && product.after_number;
            let mixed = slash != "//" && self.lexer.slice() == "//";
            if several || mixed || (implicit && (!is_short || self.unit_may_follow()?)) {
                fault!(
                    span,
                    Malformed,
                    "it is ambiguous where this denominator ends: add parentheses or `*`"
                );
            }
            factor = Factor::Value(self.raise(factor, Exponent::RECIPROCAL, &span)?);
        }
        self.include(product, factor).at(&self.lexer.since(product.start))?;
        product.after_number = number && product.slash.is_none();
        let operator = self.lexer.slice();
        product.slash = self.lexer.take(Token::Over)?.then_some(operator);
        Ok(product.slash.is_some() || implicit || self.lexer.take(Token::Times)?)
    }

    /// The end of [`Self::term`].
    fn append(
        &mut self,
        mut product: Product,
        terms: &mut Vec<(Monomial, Scalar)>,
        quotients: &mut Vec<Value>,
    ) -> Result<bool, Fault> {
        let (field, start) = (self.reader.field, product.start);
        let monomial = monomial(&mut product.powers);
        let Some(mut value) = product.rest else {
            terms.push((monomial, product.coefficient));
            return Ok(false);
        };
        if !(monomial.is_one() && product.coefficient.is_one()) {
            let term = field.term(monomial, product.coefficient).into();
            value = self.reader.multiply(&term, &value).at(&self.lexer.since(start))?;
        }
        let truncated = value.truncated;
        match value.pole {
            Some(_) => quotients.push(value),
            None => terms.extend_from_slice(value.poly.terms()),
        }
        Ok(truncated)
    }

    /// Whether another factor follows with no operator before it.
    fn implicit_product(&self) -> Result<bool, Fault> {
        let lexer = &self.lexer;
        if !matches!(lexer.token, Token::Number | Token::Word | Token::Root | Token::Open(_)) {
            return Ok(false);
        }
        let new_line = lexer.text[lexer.previous_end..lexer.span.start].contains('\n');
        if lexer.token == Token::Number || new_line || !self.reader.is_typed() {
            fault!(lexer.span, Malformed, "an operator is missing before `{}`", brief(lexer.slice()));
        }
        Ok(true)
    }

    /// Whether a bracket or a function follows, where it could be part of a denominator.
    fn unit_may_follow(&self) -> Result<bool, Fault> {
        let bracket = matches!(self.lexer.token, Token::Open(_)) || self.peek_call(&FUNCTIONS)?.is_some();
        Ok(bracket && self.reader.completion.is_some())
    }

    fn include(&mut self, product: &mut Product, factor: Factor) -> crate::Result<()> {
        let factor = match &factor {
            Factor::Powers(powers) if self.is_substituted(powers) => Factor::Value(self.value_of(factor)?),
            _ => factor,
        };
        let reader = &mut self.reader;
        let number = match factor {
            Factor::Number(c) => c,
            Factor::Powers(powers) => {
                product.degree += powers.iter().map(|power| u64::from(power.1)).sum::<u64>();
                product.powers.extend(powers);
                return reader.check_degree(product.degree);
            }
            Factor::Value(value) => match value.poly.as_scalar() {
                Some(c) if !value.truncated && value.pole.is_none() => c,
                _ => {
                    product.rest = Some(match &product.rest {
                        Some(rest) => reader.multiply(rest, &value)?,
                        None => value,
                    });
                    return Ok(());
                }
            },
        };
        product.coefficient = reader.budget.scalar_product(reader.field, &product.coefficient, &number)?;
        Ok(())
    }
}
