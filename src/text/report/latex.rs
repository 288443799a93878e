//! A report as a LaTeX document that needs only `amsmath` and `amssymb`.
//!
//! A formula is a ragged paragraph in math mode, so that TeX breaks it to whatever width a paper has.

use std::collections::{BTreeMap, BTreeSet};

use super::latex_names::{command, in_text, spellings};
use super::math::{ELKIK, Token, runs, tokens};
use super::{Block, Report, Table};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[utf8]{inputenc}
\usepackage{amsmath,amssymb}
\begin{document}
% What follows, up to the end of the document, can be pasted into a paper.
\providecommand{\neronformula}[2][0em]{{\par\nopagebreak[1]\vspace{2pt}\raggedright\leftskip=4em
  \binoppenalty=0 \relpenalty=100 \lineskiplimit=2pt \lineskip=2pt
  \noindent\hspace*{-2em}\hspace*{#1}$#2$\par\vspace{2pt}}}
\providecommand{\neronprose}[1]{{\par\smallskip\raggedright\noindent#1\par}}
\providecommand{\neronbreak}{\discretionary{\hbox{$\backslash$}}{}{}}
\providecommand{\nerontimes}{\,\penalty1000 }
";

const DIAGRAM: &str = r"\par\nopagebreak\medskip\noindent\makebox[\linewidth]{$
\begin{array}{ccc}
B & \xrightarrow{\quad\textstyle v\quad} & A' \\[2pt]
\multicolumn{3}{c}{{}_{\textstyle\pi}\!\searrow \qquad \nearrow\phantom{\!\pi}} \\[2pt]
 & C &
\end{array}$}\par\medskip
";

const ASIDE: &str = r"\neronprose{\leftskip=2em ";

/// A number with more digits may be broken.
const LONG_NUMBER: usize = 20;
/// A fraction with more digits above or below is written with a slash, and may be broken.
const LONG_FRACTION: usize = 56;
/// A formula goes on in a new paragraph after about this many tokens, to spare TeX's memory.
const PARAGRAPH: usize = 6000;
/// The room for a matrix in an `article`, in points.
const LINE: usize = 315;
/// The rows and columns of the largest `pmatrix`.
const GRID: usize = 10;

impl Report {
    pub fn to_latex(&self) -> String {
        let mut setter = Setter { spellings: spellings(&self.names()), out: PREAMBLE.into() };
        setter.prose("\n\\section*{", &self.title, "}\n");
        let is_item = |at: usize| matches!(self.blocks.get(at), Some(Block::Item(_)));
        for (at, block) in self.blocks.iter().enumerate() {
            match block {
                Block::Heading(prose) => setter.prose("\n\\subsection*{", prose, "}\n"),
                Block::Paragraph(prose) => setter.prose("\\neronprose{", prose, "}\n"),
                Block::Aside(prose) => setter.prose(ASIDE, prose, "}\n"),
                Block::Item(prose) => {
                    if !is_item(at.wrapping_sub(1)) {
                        setter.out.push_str("\\begin{enumerate}\\raggedright\n");
                    }
                    setter.prose(
                        "\\item{}",
                        prose,
                        if is_item(at + 1) { "\n" } else { "\n\\end{enumerate}\n" },
                    );
                }
                Block::Formula(math) => setter.formula(math),
                Block::Table(table) => setter.table(table),
                Block::Diagram => setter.out.push_str(DIAGRAM),
            }
        }
        setter.out + "\\end{document}\n"
    }

    fn names(&self) -> BTreeSet<&str> {
        let mut all: Vec<&str> = Vec::new();
        for block in &self.blocks {
            match block {
                Block::Heading(prose)
                | Block::Paragraph(prose)
                | Block::Aside(prose)
                | Block::Item(prose) => {
                    all.extend(runs(prose).filter(|run| run.1).map(|run| run.0));
                }
                Block::Formula(math) => all.push(math),
                Block::Table(table) => {
                    all.extend(table.rows.iter().flatten().chain([&table.name]).map(String::as_str))
                }
                Block::Diagram => {}
            }
        }
        let name = |token| if let Token::Name(name) = token { Some(name) } else { None };
        all.into_iter().flat_map(tokens).filter_map(name).collect()
    }
}

struct Setter<'a> {
    spellings: BTreeMap<&'a str, String>,
    out: String,
}

impl Setter<'_> {
    fn prose(&mut self, before: &str, prose: &str, after: &str) {
        self.out.push_str(before);
        for (run, is_math) in runs(prose) {
            if is_math {
                self.enclose("$", &tokens(run), "$");
                continue;
            }
            for (at, words) in run.split('`').enumerate() {
                let words: String = words.chars().map(in_text).collect();
                let is_command = at % 2 == 1;
                self.out.push_str(&if is_command {
                    format!("\\texttt{{{}}}", words.replace("--", "-{}-"))
                } else {
                    words
                });
            }
        }
        self.out.push_str(after);
    }

    fn formula(&mut self, math: &str) {
        let tokens = tokens(math);
        let (mut rest, mut opening) = (tokens.as_slice(), "\\neronformula{");
        while !rest.is_empty() {
            let end = (PARAGRAPH..rest.len()).find(|&at| matches!(rest[at], Token::Sign(_) | Token::Space));
            let (now, later) = rest.split_at(end.unwrap_or(rest.len()));
            self.enclose(opening, now, "}\n");
            (rest, opening) = (later, "\\neronformula[2em]{{}");
        }
    }

    fn table(&mut self, table: &Table) {
        let widest = |j: usize| table.rows.iter().map(|row| breadth(&row[j])).max().unwrap_or(0) + 10;
        let is_small = table.width().max(table.rows.len()) <= GRID;
        if !is_small || breadth(&table.lead()) + (0..table.width()).map(widest).sum::<usize>() > LINE {
            let (sentence, entries) = table.by_entries();
            self.prose(ASIDE, &sentence, "}\n");
            return entries.iter().for_each(|entry| self.formula(entry));
        }
        self.enclose("\\neronformula{", &tokens(&table.lead()), "\\begin{pmatrix}\n");
        for row in &table.rows {
            for (j, entry) in row.iter().enumerate() {
                self.enclose(if j == 0 { "{}" } else { " & " }, &tokens(entry), "");
            }
            self.out.push_str(" \\\\[2pt]\n");
        }
        self.out.push_str("\\end{pmatrix}}\n");
    }

    fn enclose(&mut self, before: &str, tokens: &[Token<'_>], after: &str) {
        self.out.push_str(before);
        let mut rest = tokens;
        while !rest.is_empty() {
            let line = self.out.bytes().rev().take_while(|&byte| byte != b'\n').count();
            if line > 200 || (line > 72 && matches!(rest[0], Token::Sign(_) | Token::Space)) {
                self.out.push_str("\n  ");
            }
            rest = &rest[self.first(rest)..];
        }
        self.out.push_str(after);
    }

    /// Sets the beginning of `tokens`, and tells how many it took.
    fn first(&mut self, tokens: &[Token<'_>]) -> usize {
        use Token::{Exponent, Name, Number, Sign, Space, Symbol};
        let (text, taken): (String, _) = match *tokens {
            [Number(a), Symbol("/"), Number(b), ..] if a.len().max(b.len()) <= LONG_FRACTION => {
                (format!("\\tfrac{{{a}}}{{{b}}}"), 3)
            }
            [Number(a), Symbol("/"), Number(b), ..] => {
                (format!("({}/\\allowbreak {})", breakable(a), breakable(b)), 3)
            }
            [Number(digits), ..] => (breakable(digits), 1),
            [Name("Σ"), Space, ..] => ("\\sum ".into(), 2),
            [Name(name), Space, Name(_), ..] => (self.spelling(name) + "\\,", 2),
            [Name(name), Exponent(_), ..] if name.ends_with(['\'', '′', '″']) => {
                (format!("{{{}}}", self.spelling(name)), 1)
            }
            [Name(name), ..] => (self.spelling(name), 1),
            [Exponent(exponent), ..] => {
                let inner = exponent.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
                self.enclose("^{", &super::math::tokens(inner.unwrap_or(exponent)), "}");
                return 1;
            }
            [Sign(sign), ..] => (format!(" {sign} "), 1),
            [Symbol("*"), ..] => ("\\nerontimes ".into(), 1),
            [Symbol(","), Space, ..] => (",\\allowbreak ".into(), 2),
            [Symbol(ELKIK), ..] => (ELKIK.into(), 1),
            [Symbol(symbol), ..] if "+-=()[]/,:.<>|!".contains(symbol) => (symbol.into(), 1),
            [Symbol(symbol), ..] => (symbol.chars().map(in_math).collect(), 1),
            [Space, ..] | [] => (" ".into(), 1),
        };
        self.out.push_str(&text);
        taken
    }

    fn spelling(&self, name: &str) -> String {
        let alone = || spellings(&BTreeSet::from([name])).into_values().collect();
        self.spellings.get(name).cloned().unwrap_or_else(alone)
    }
}

fn in_math(c: char) -> String {
    command(c).unwrap_or_else(|| format!("\\mbox{{{}}}", in_text(c)))
}

/// The digits, with a place to break after every ten if they are many. A broken line ends in a backslash.
fn breakable(digits: &str) -> String {
    if digits.len() <= LONG_NUMBER {
        return digits.into();
    }
    let groups: Vec<_> = digits.as_bytes().chunks(10).map(String::from_utf8_lossy).collect();
    groups.join("\\neronbreak\n  ")
}

/// About the width of `math` when it is set, in points, and rather more than less.
fn breadth(math: &str) -> usize {
    let letter = |c: char| match c {
        '_' => 2,
        _ if c.is_ascii_alphabetic() || command(c).is_some() => 9,
        _ if c.is_ascii() => 5,
        _ => 45,
    };
    let width = |token| match token {
        Token::Number(digits) | Token::Exponent(digits) => 5 * digits.len(),
        Token::Name(name) => name.chars().map(letter).sum(),
        Token::Sign(_) => 13,
        Token::Symbol("*") | Token::Space => 2,
        Token::Symbol(_) => 8,
    };
    tokens(math).into_iter().map(width).sum()
}
