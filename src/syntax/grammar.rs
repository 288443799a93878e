//! Sums and products.
//!
//! ```text
//! whole  = sum ["=" sum] [";"]
//! sum    = term {("+" | "-") term} ["+" order]
//! term   = factor {["*" | "/"] factor}
//! factor = {"+" | "-"} operand ["^" exponent]
//! ```

use smallvec::SmallVec;

use super::lexer::{Lexer, Token};
use super::operand::{FUNCTIONS, Factor};
use super::series::{Exponent, Value};
use super::{At, Fault, Reader, fault};
use crate::algebra::{Monomial, Poly, Scalar, Var};
use crate::excerpt::brief;

/// A sum adds up its like terms when it has this many, and again whenever it has doubled.
const UNGATHERED_TERMS: usize = 1 << 16;

pub(super) struct Parser<'a, 't> {
    pub reader: Reader<'a>,
    pub lexer: Lexer<'t>,
    /// The brackets that are open.
    pub depth: usize,
}

/// A product under way. Numbers and variables are gathered apart, so that a plain term costs little.
struct Product {
    coefficient: Scalar,
    powers: SmallVec<[(Var, u32); 8]>,
    degree: u64,
    rest: Option<Value>,
}

impl<'a, 't> Parser<'a, 't> {
    pub fn new(reader: Reader<'a>, text: &'t str) -> Result<Self, Fault> {
        Ok(Self { reader, lexer: Lexer::new(text)?, depth: 0 })
    }

    pub fn whole(mut self) -> Result<Poly, Fault> {
        if self.lexer.token == Token::End {
            fault!(0..0, Malformed, "the polynomial is empty; write 0 for zero");
        }
        let mut poly = self.sum()?.poly;
        if self.reader.is_typed() {
            if self.reader.completion.is_none() && self.lexer.take(Token::Equals)? {
                poly = poly - self.sum()?.poly;
            }
            let semicolon = self.lexer.span.clone();
            if self.lexer.take(Token::Semicolon)? && self.lexer.token != Token::End {
                fault!(semicolon, Malformed, "text follows `;`: give each polynomial a string of its own");
            }
        }
        let (span, found) = (&self.lexer.span, brief(self.lexer.slice()));
        match self.lexer.token {
            Token::End => Ok(poly),
            Token::Close(_) => fault!(span, Malformed, "this `{found}` closes nothing"),
            Token::Comma => fault!(span, Malformed, "a comma: give each polynomial a string of its own"),
            Token::Equals => {
                fault!(span, Malformed, "`=` may stand only between the two sides of a relation")
            }
            _ => fault!(span, Malformed, "`{found}` is not expected here"),
        }
    }

    pub fn sum(&mut self) -> Result<Value, Fault> {
        let start = self.lexer.span.start;
        let (mut terms, mut truncated) = (Vec::new(), false);
        let mut room = UNGATHERED_TERMS;
        loop {
            let negative = self.lexer.signs()?;
            if self.order_term()? {
                break;
            }
            truncated |= self.term(negative, &mut terms)?;
            if terms.len() > room {
                self.reader.budget.gather(self.reader.field, &mut terms).at(&self.lexer.since(start))?;
                room = room.max(2 * terms.len());
            }
            if !matches!(self.lexer.token, Token::Plus | Token::Minus) {
                break;
            }
        }
        if let Some(cut) = self.reader.cut_if(truncated) {
            terms.retain(|term| cut.keeps(&term.0));
        }
        let poly = self.reader.budget.collect(self.reader.field, terms).at(&self.lexer.since(start))?;
        Ok(Value { poly, truncated })
    }

    /// Appends the terms of a product, and tells whether it is a truncated series.
    fn term(&mut self, negative: bool, terms: &mut Vec<(Monomial, Scalar)>) -> Result<bool, Fault> {
        let start = self.lexer.span.start;
        let field = self.reader.field;
        let coefficient = field.scalar(if negative { -1 } else { 1 });
        let mut product = Product { coefficient, powers: SmallVec::new(), degree: 0, rest: None };
        let (mut divide, mut after_number) = (false, false);
        loop {
            if self.lexer.signs()? {
                product.coefficient = field.neg(&product.coefficient);
            }
            let from = self.lexer.span.start;
            let number = self.lexer.token == Token::Number;
            let mut factor = self.factor()?;
            let span = self.lexer.since(from);
            let implicit = self.implicit_product()?;
            if divide {
                // Singular writes 1/2x for x/2. Any other product after a slash can be read in two ways.
                let several = matches!(&factor, Factor::Powers(powers) if powers.len() > 1);
                if several || (implicit && !(number && after_number && !self.unit_may_follow()?)) {
                    fault!(
                        span,
                        Malformed,
                        "it is ambiguous where this denominator ends: add parentheses or `*`"
                    );
                }
                let value = self.value_of(factor);
                factor = Factor::Value(self.reader.power(value, Exponent::RECIPROCAL).at(&span)?);
            }
            self.include(&mut product, factor).at(&self.lexer.since(start))?;
            after_number = number && !divide;
            divide = self.lexer.take(Token::Over)?;
            if !(divide || implicit || self.lexer.take(Token::Times)?) {
                break;
            }
        }
        let monomial = monomial(&mut product.powers);
        let Some(mut value) = product.rest else {
            terms.push((monomial, product.coefficient));
            return Ok(false);
        };
        if !(monomial.is_one() && product.coefficient.is_one()) {
            let term = field.term(monomial, product.coefficient).into();
            value = self.reader.multiply(&term, &value).at(&self.lexer.since(start))?;
        }
        terms.extend_from_slice(value.poly.terms());
        Ok(value.truncated)
    }

    /// Whether another factor follows with no operator before it.
    fn implicit_product(&self) -> Result<bool, Fault> {
        let lexer = &self.lexer;
        if !matches!(lexer.token, Token::Number | Token::Word | Token::Open(_)) {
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
        let reader = &mut self.reader;
        let number = match factor {
            Factor::Number(c) => c,
            Factor::Powers(powers) => {
                product.degree += powers.iter().map(|power| u64::from(power.1)).sum::<u64>();
                product.powers.extend(powers);
                return reader.check_degree(product.degree);
            }
            Factor::Value(value) => match value.poly.as_scalar() {
                Some(c) if !value.truncated => c,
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

    pub fn value_of(&self, factor: Factor) -> Value {
        match factor {
            Factor::Number(c) => self.reader.field.constant(c).into(),
            Factor::Powers(mut powers) => self.reader.field.monomial(monomial(&mut powers)).into(),
            Factor::Value(value) => value,
        }
    }
}

/// The product of `powers`, whose degree has been checked.
fn monomial(powers: &mut [(Var, u32)]) -> Monomial {
    powers.sort_unstable();
    let like = powers.chunk_by(|a, b| a.0 == b.0);
    Monomial::from_sorted(like.map(|like| (like[0].0, like.iter().map(|power| power.1).sum())))
}
