//! Unknowns that are written as functions: `y(x)` is y, and `y(x^2)` is refused.
//!
//! `y(1 - y)` is a product, but only in a file that writes no unknown as a function.

use super::lexer::{Lexer, Token};
use super::parser::Parser;
use super::{Budget, Fault, Vocabulary, fault};
use crate::excerpt::brief;
use crate::kernel::algebra::Var;

/// The way round for an unknown that is a series in fewer variables.
pub(crate) const CATALYTIC: &str = "Each unknown is a series in all the base variables, so a catalytic equation \
    P(F(t,u), F(t,1), t, u) = 0 is outside the theorem. Give the system P = ∂P/∂F = ∂P/∂u = 0 of Bousquet-Mélou and \
    Jehanne, in which F, F(t,1) and u are unknown series in t; docs/input.md does this for planar maps";

impl Vocabulary {
    /// Whether `word` is an unknown with numbers in brackets after it, as in `F(1)`.
    pub(super) fn evaluates_unknown(&self, word: &str) -> bool {
        let stem = word.split_once(['(', '[']).and_then(|(stem, _)| self.names.exact(stem));
        stem.is_some_and(|var| self.unknowns.contains(&var))
    }

    /// Notes the unknowns that `text` writes as functions. Its faults are left for the reading to find.
    pub fn note_calls(&mut self, text: &str, budget: &mut Budget) {
        budget.allow_for(text);
        let Ok(mut lexer) = Lexer::new(text) else { return };
        while lexer.token != Token::End {
            let word = (lexer.token == Token::Word).then(|| lexer.slice());
            if lexer.advance().is_err() {
                return;
            }
            if let Some(word) = word
                && let Some((arguments, _)) = self.arguments(&lexer)
                && let Some(&(var, _)) = self.names.monomial(word, budget).unwrap_or_default().last()
                && self.unknowns.contains(&var)
            {
                self.calls.entry(var).or_insert(arguments);
            }
        }
    }

    /// The variable that `key` names, where an unknown may be written as a function.
    pub fn find(&self, key: &str) -> Option<Var> {
        self.names.find(key).or_else(|| {
            let mut lexer = Lexer::new(key).ok()?;
            let var = self.names.find(lexer.slice()).filter(|var| self.unknowns.contains(var))?;
            lexer.advance().ok()?;
            let (arguments, after) = self.arguments(&lexer)?;
            (after.token == Token::End && self.is_usual(var, &arguments)).then_some(var)
        })
    }

    /// The variables in the bracket at `lexer`, if they are all the base variables, and the lexer after it.
    fn arguments<'t>(&self, lexer: &Lexer<'t>) -> Option<(Vec<Var>, Lexer<'t>)> {
        let Token::Open(close) = lexer.token else { return None };
        let (mut ahead, mut arguments) = (lexer.clone(), Vec::new());
        while arguments.is_empty() || ahead.token == Token::Comma {
            ahead.advance().ok()?;
            let var = self.names.find(ahead.slice());
            arguments.push(var.filter(|var| self.is_coordinate(*var) && !arguments.contains(var))?);
            ahead.advance().ok()?;
        }
        let reached: Vec<Var> = arguments.iter().flat_map(|&var| self.underlying(var)).collect();
        let is_whole = (0..self.x_count).all(|x| reached.contains(&x));
        (is_whole && ahead.take(Token::Close(close)).ok()?).then_some((arguments, ahead))
    }

    /// `F(x, t)` and `F(t, x)` are different series.
    fn is_usual(&self, unknown: Var, arguments: &[Var]) -> bool {
        self.calls.get(&unknown).is_none_or(|first| first == arguments)
    }

    /// Whether the bracket at `lexer` is no likely factor: it has a comma, or one term in x and no unknown.
    fn looks_like_arguments(&self, lexer: &Lexer<'_>, budget: &mut Budget) -> Result<bool, Fault> {
        let (mut ahead, mut depth, mut has_x) = (lexer.clone(), 0, false);
        let mut after_operand = false;
        loop {
            match ahead.token {
                Token::Open(_) => depth += 1,
                Token::Close(_) if depth > 1 => depth -= 1,
                Token::Close(_) | Token::End => return Ok(has_x),
                Token::Comma => return Ok(true),
                Token::Plus | Token::Minus if depth == 1 && after_operand => return Ok(false),
                Token::Word => {
                    let powers = self.names.monomial(ahead.slice(), budget).unwrap_or_default();
                    if powers.iter().any(|power| self.unknowns.contains(&power.0)) {
                        return Ok(false);
                    }
                    has_x |= powers.iter().any(|power| self.is_coordinate(power.0));
                }
                _ => {}
            }
            after_operand =
                matches!(ahead.token, Token::Word | Token::Number | Token::Close(_) | Token::Superscript);
            ahead.advance()?;
        }
    }
}

impl Parser<'_, '_> {
    /// Takes the arguments of `var`, if it is an unknown that is written as a function, and tells whether it is.
    /// It begins at `start`, and an exponent stands before the bracket if it is `raised`.
    pub fn arguments_of(&mut self, var: Var, start: usize, raised: bool) -> Result<bool, Fault> {
        let Some(vocabulary) = self.reader.vocabulary() else { return Ok(false) };
        if !vocabulary.unknowns.contains(&var) || !matches!(self.lexer.token, Token::Open(_)) {
            return Ok(false);
        }
        let (names, span) = (vocabulary.names.all(), start..self.lexer.span.end);
        let name = &names[var as usize];
        let usual = || {
            let all = || (0..vocabulary.x_count).collect();
            let arguments = vocabulary.calls.get(&var).cloned().unwrap_or_else(all);
            brief(&arguments.iter().map(|&x| names[x as usize].as_str()).collect::<Vec<_>>().join(", "))
        };
        match vocabulary.arguments(&self.lexer) {
            Some(_) if raised => fault!(
                span,
                Malformed,
                "this is ambiguous: write {name}({})^n for a power, or `*` for a product",
                usual()
            ),
            Some((arguments, after)) if vocabulary.is_usual(var, &arguments) => {
                self.lexer = after;
                Ok(true)
            }
            _ if vocabulary.calls.is_empty()
                && !vocabulary.looks_like_arguments(&self.lexer, self.reader.budget)? =>
            {
                Ok(false)
            }
            _ => fault!(
                span,
                Malformed,
                "`{name}` is applied to something other than ({}): the equations must be algebraic, so an \
                 unknown cannot be composed or evaluated. Write `*` for a product. {CATALYTIC}",
                usual()
            ),
        }
    }
}
