//! Words resolved against the declared names: other spellings of an index, and Singular's short monomials.

use rustc_hash::FxHashMap;

use super::Budget;
use super::lexer::{run, starts_name};
use crate::error::{Result, fail};
use crate::excerpt::brief;
use crate::kernel::algebra::Var;
use crate::limits;

/// The steps that it costs to try one piece of a word.
const LOOKUP_STEPS: u64 = 200;

/// A product of powers of variables, in the order in which it was written.
pub(super) type Powers = Vec<(Var, u32)>;

/// The declared names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    names: Vec<String>,
    /// The characters of the longest name, with room for other ways to write its indices.
    reach: usize,
    exact: FxHashMap<String, Var>,
    by_spelling: FxHashMap<String, Vec<Var>>,
}

impl Names {
    pub fn new(names: &[String]) -> Self {
        let mut table = Self::default();
        names.iter().for_each(|name| table.push(name));
        table
    }

    /// Declares the next variable.
    pub fn push(&mut self, name: &str) {
        let var = self.names.len() as Var;
        self.names.push(name.into());
        self.reach = self.reach.max(3 * name.chars().count());
        self.exact.insert(name.into(), var);
        self.by_spelling.entry(plain_spelling(name)).or_default().push(var);
    }

    pub(super) fn all(&self) -> &[String] {
        &self.names
    }

    /// Whether `word` can be read as a declared name, or as a product of powers of them.
    pub fn is_product(&self, word: &str, budget: &mut Budget) -> Result<bool> {
        Ok(self.exact(word).is_some() || !self.readings(word, budget)?.is_empty())
    }

    pub fn exact(&self, name: &str) -> Option<Var> {
        self.exact.get(name).copied()
    }

    /// The variable called `name`, or the only one that differs from it in how an index is written.
    pub fn find(&self, name: &str) -> Option<Var> {
        self.exact(name).or_else(|| match self.spelt_like(name) {
            &[var] => Some(var),
            _ => None,
        })
    }

    fn spelt_like(&self, name: &str) -> &[Var] {
        self.by_spelling.get(&plain_spelling(name)).map_or(&[], Vec::as_slice)
    }

    /// The one reading of `word` as a monomial. A declared name is always itself.
    pub(super) fn monomial(&self, word: &str, budget: &mut Budget) -> Result<Powers> {
        if let Some(var) = self.exact(word) {
            return Ok(vec![(var, 1)]);
        }
        let shown = brief(word);
        let stem = &word[..word.find(['(', '[']).unwrap_or(word.len())];
        if self.exact(stem).is_some() {
            fail!(
                Malformed,
                "`{shown}` is not a declared variable, though `{stem}` is; write `*` for a product"
            );
        }
        match self.readings(word, budget)?.as_slice() {
            [powers] => Ok(powers.clone()),
            [first, second] => fail!(
                Malformed,
                "`{shown}` is ambiguous: it may be {} or {}; write the one you mean",
                self.show(first),
                self.show(second)
            ),
            _ => fail!(Malformed, "unknown variable `{shown}`; {}", suggestion(word, &self.names)),
        }
    }

    /// Up to two different ways to split `word` into names, each perhaps with an exponent.
    fn readings(&self, word: &str, budget: &mut Budget) -> Result<Vec<Powers>> {
        if word.len() > 16 * limits::NAME_LENGTH {
            return Ok(Vec::new());
        }
        let mut reaching: Vec<Vec<Powers>> = vec![Vec::new(); word.len() + 1];
        reaching[0].push(Vec::new());
        for start in 0..word.len() {
            let before = std::mem::take(&mut reaching[start]);
            if before.is_empty() {
                continue;
            }
            for (at, c) in word[start..].char_indices().take(self.reach) {
                budget.spend(LOOKUP_STEPS + 16 * at as u64, 0)?;
                let end = start + at + c.len_utf8();
                let Some((exponent, digits)) = self.exponent_after(&word[start..end], &word[end..]) else {
                    continue;
                };
                for &var in self.spelt_like(&word[start..end]) {
                    budget.spend(start as u64, 0)?;
                    let longer = before.iter().map(|powers| [powers.as_slice(), &[(var, exponent)]].concat());
                    reaching[end + digits].extend(longer);
                    reaching[end + digits].truncate(2);
                }
            }
        }
        Ok(reaching.pop().unwrap_or_default())
    }

    /// The exponent with which `rest` begins and its length, if the word may be split between the two.
    ///
    /// Digits are an exponent only as Singular writes them: after a letter, and from 2 on. Beside a
    /// declared `x1`, the word `x3` is more likely a wrong index than a cube.
    fn exponent_after(&self, name: &str, rest: &str) -> Option<(u32, usize)> {
        let digits = run(rest, |c| c.is_ascii_digit());
        let after = &rest[digits..];
        if !after.is_empty() && !after.starts_with(starts_name) {
            return None;
        }
        if digits == 0 {
            return Some((1, 0));
        }
        let exponent = rest[..digits].parse().unwrap_or(u32::MAX);
        let indexed = || (0..10).any(|index| !self.spelt_like(&format!("{name}{index}")).is_empty());
        let competes = || !self.spelt_like(&format!("{name}{exponent}")).is_empty();
        let short = name.ends_with(char::is_alphabetic) && exponent >= 2 && !rest.starts_with('0');
        (short && (competes() || !indexed())).then_some((exponent, digits))
    }

    fn show(&self, powers: &Powers) -> String {
        let power = |&(var, exponent): &(Var, u32)| match exponent {
            1 => self.names[var as usize].clone(),
            _ => format!("{}^{exponent}", self.names[var as usize]),
        };
        format!("`{}`", brief(&powers.iter().map(power).collect::<Vec<_>>().join("*")))
    }
}

/// `name` with its indices written plainly: `x_1`, `x(1)`, `x[1]`, `x_{1}` and `x₁` all give `x1`.
fn plain_spelling(name: &str) -> String {
    let (mut plain, mut marks) = (String::new(), String::new());
    for c in name.chars() {
        let c = ('₀'..='₉').zip('0'..='9').find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
        if matches!(c, '_' | ',' | '(' | ')' | '[' | ']' | '{' | '}') {
            marks.push(c);
            continue;
        }
        if !c.is_ascii_digit() {
            plain.push_str(&marks);
        } else if !marks.is_empty() && plain.ends_with(|last: char| last.is_ascii_digit()) {
            plain.push(',');
        }
        marks.clear();
        plain.push(c);
    }
    plain + marks.trim_start_matches([')', ']', '}'])
}

/// The end of a message about a `word` that is not among `known`: the nearest of them, or else a list.
pub(crate) fn suggestion(word: &str, known: &[impl AsRef<str>]) -> String {
    const LISTED: usize = 8;
    let word = brief(word).to_lowercase();
    let distance = |name: &str| strsim::osa_distance(&word, &name.to_lowercase());
    let names = || known.iter().map(AsRef::as_ref);
    let least = names().map(distance).min().unwrap_or(0);
    let list = |names: Vec<&str>, separator| {
        let quoted: Vec<_> = names.iter().take(LISTED).map(|name| format!("`{name}`")).collect();
        quoted.join(separator) + if names.len() > LISTED { ", …" } else { "" }
    };
    let length = word.chars().count();
    let abbreviated = |name: &str| length >= 3 && name.starts_with(word.trim_end_matches('s'));
    let near = |name: &&str| (least <= (length + 1) / 3 && distance(name) == least) || abbreviated(name);
    match names().filter(near).collect::<Vec<_>>() {
        _ if known.is_empty() => "there are none".into(),
        nearest if (1..=3).contains(&nearest.len()) => format!("did you mean {}?", list(nearest, " or ")),
        _ => format!("the choices are {}", list(names().collect(), ", ")),
    }
}
