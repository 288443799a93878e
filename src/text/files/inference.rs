//! The variables of a problem that flags state: what its words are names of.

use super::node::{Content, Node, Outcome};
use crate::excerpt::brief;
use crate::limits;
use crate::text::files::names::require_name;
use crate::text::syntax::{
    At, Budget, CATALYTIC, KNOWN_FUNCTIONS, Names, Word, fault, function_named, words,
};

/// Words that are one name, unless they are a product of names that stand alone elsewhere.
const GREEK: &str = "alpha beta gamma delta eps epsilon varepsilon zeta eta theta iota kappa lambda lam mu nu xi pi \
                     rho sigma tau phi varphi chi psi omega";

/// The names that the texts use beside those that were declared.
pub(crate) struct Inferred<'t> {
    known: Names,
    budget: Budget,
    /// In the order in which they were met, short ones first.
    pub names: Vec<Node<'t>>,
    /// How each word was read that could be read in two ways.
    pub notes: Vec<String>,
}

impl<'t> Inferred<'t> {
    pub fn new<'a>(declared: &[Node], texts: impl Iterator<Item = &'a Node<'t>>) -> Outcome<Self>
    where
        't: 'a,
    {
        let mut inferred =
            Self { known: Names::default(), budget: Budget::default(), names: Vec::new(), notes: Vec::new() };
        for node in declared {
            require_name(node.name()?).at(&node.span)?;
            inferred.known.push(node.name()?);
        }
        let mut candidates = Vec::new();
        for node in texts {
            candidates.extend(node.read(words)?.into_iter().map(|word| (node.part(word.span.clone()), word)));
        }
        candidates.sort_by_key(|(_, word)| (word.text.chars().count(), word.text, word.arguments.is_empty()));
        candidates.dedup_by_key(|(_, word)| (word.text, word.arguments.is_empty()));
        for (node, word) in candidates {
            inferred.read(declared, node, &word)?;
        }
        Ok(inferred)
    }

    fn read(&mut self, declared: &[Node], node: Node<'t>, word: &Word) -> Outcome<()> {
        let (text, span) = (word.text, &node.span);
        let is_greek = GREEK.split_whitespace().any(|greek| greek.eq_ignore_ascii_case(stem(text)));
        if self.known.is_product(text, &mut self.budget).at(span)? {
            if is_greek && self.known.find(text).is_none() {
                self.notes.push(format!("`{text}` is read as a product, as its letters are names too"));
            }
            return Ok(());
        }
        refuse_other_forms(declared, &node, word)?;
        let letters = self.new_letters(text);
        let is_long = text.chars().filter(|c| c.is_alphabetic()).count() > 1;
        let has_known = letters.iter().map(|letter| letter.len()).sum::<usize>() < text.len();
        let is_plain = letters.iter().all(|letter| text[letter.clone()].chars().all(char::is_alphabetic));
        if is_long && !is_greek && has_known && is_plain && (letters.len() == 1 || text.chars().count() <= 3)
        {
            for letter in letters {
                if self.known.find(&text[letter.clone()]).is_none() {
                    self.push(node.part(letter))?;
                }
            }
            self.notes.push(format!("`{}` is read as a product; --base makes it one name", brief(text)));
            return Ok(());
        }
        if is_long && !is_greek {
            self.notes.push(format!("`{}` is read as one name; write `*` in a product", brief(text)));
        }
        self.push(node)
    }

    /// The characters of `word` that are left when known names, the longest first, are taken out of it.
    fn new_letters(&self, word: &str) -> Vec<std::ops::Range<usize>> {
        let (mut letters, mut start) = (Vec::new(), 0);
        while let Some(first) = word[start..].chars().next() {
            let ends = (start + 1..=word.len().min(start + 4 * limits::NAME_LENGTH)).rev();
            let mut pieces = ends.filter_map(|end| word.get(start..end));
            match pieces.find(|piece| self.known.exact(piece).is_some()) {
                Some(piece) => start += piece.len(),
                None => {
                    letters.push(start..start + first.len_utf8());
                    start += first.len_utf8();
                }
            }
        }
        letters
    }

    fn push(&mut self, node: Node<'t>) -> Outcome<()> {
        if self.names.len() == limits::VARIABLES {
            fault!(node.span, Limit, "there are more variables than the limit of {}", limits::VARIABLES);
        }
        self.known.push(node.name()?);
        self.names.push(node);
        Ok(())
    }

    /// Takes `i` and `I` out of the names, unless `is_variable`, and gives the first with its relation. The reader
    /// takes the other for the same number.
    pub fn imaginary_unit(&mut self, is_variable: impl Fn(&str) -> bool) -> Option<(Node<'t>, Node<'t>)> {
        let spelling =
            |node: &Node| node.name().ok().filter(|name| matches!(*name, "i" | "I")).map(String::from);
        let is_unit = |node: &mut Node| spelling(node).is_some_and(|name| !is_variable(&name));
        let units: Vec<Node> = self.names.extract_if(.., is_unit).collect();
        for name in self.names.iter().filter_map(spelling) {
            self.notes.push(format!(
                "`{name}` is read as a variable; --residue '{name}^2 = -1' makes it the imaginary unit"
            ));
        }
        let unit = units.into_iter().next()?;
        let name = spelling(&unit)?;
        self.notes.push(format!("`{name}` is read as the imaginary unit; --base makes it a variable"));
        Some((unit, Node::made(Content::Text(format!("{name}^2 + 1").into()))))
    }
}

/// A name without its index.
fn stem(name: &str) -> &str {
    &name[..name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len())]
}

/// Refuses a `word` that is more likely a derivative or a function than a name.
fn refuse_other_forms(declared: &[Node], node: &Node, word: &Word) -> Outcome<()> {
    let (span, shown) = (&node.span, brief(word.text));
    if word.text.contains(['\'', '′']) {
        fault!(span, Malformed, "`{shown}` has no --start, and the equations cannot hold derivatives");
    }
    if word.text.split_once(['(', '[', '{']).is_some_and(|(stem, _)| is_among(stem, declared)) {
        fault!(
            span,
            Malformed,
            "`{shown}` evaluates an unknown, and the equations must be algebraic. {CATALYTIC}"
        );
    }
    let is_greek = GREEK.split_whitespace().any(|greek| greek.eq_ignore_ascii_case(stem(word.text)));
    if !word.arguments.is_empty() || (word.is_called && stem(word.text).chars().count() > 2 && !is_greek) {
        fault!(
            span,
            Malformed,
            "`{shown}` is written as a function, but has no --start; {KNOWN_FUNCTIONS}. Write `*` for a product"
        );
    }
    let short = word.text.char_indices().next_back().map_or("", |(at, _)| &word.text[..at]);
    if let Some(function) = function_named(word.text).or(function_named(short)).filter(|name| name.len() > 2)
    {
        fault!(
            span,
            Malformed,
            "the argument of {function} goes in parentheses; --base makes `{shown}` a name"
        );
    }
    Ok(())
}

pub(crate) fn is_among<'a, 't: 'a>(name: &str, nodes: impl IntoIterator<Item = &'a Node<'t>>) -> bool {
    let names: Vec<String> =
        nodes.into_iter().filter_map(|node| node.name().ok()).map(String::from).collect();
    Names::new(&names).find(name).is_some()
}
