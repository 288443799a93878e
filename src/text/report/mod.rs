//! Reports for people. What is said is built once, as a [`Report`], and then set as text or as LaTeX.
//!
//! In prose, `$…$` encloses mathematics and backquotes enclose a command. Mathematics is written as
//! polynomials are printed, with Unicode for other symbols.

pub(crate) mod conditions;
pub(crate) mod latex;
pub(crate) mod latex_names;
pub(crate) mod math;
pub(crate) mod series;
pub(crate) mod text;

use crate::kernel::problem::Problem;

#[derive(Debug)]
pub(crate) struct Report {
    pub title: String,
    pub blocks: Vec<Block>,
}

#[derive(Debug)]
pub(crate) enum Block {
    Heading(String),
    Paragraph(String),
    /// Prose among formulas, indented as they are.
    Aside(String),
    /// A member of a list of statements.
    Item(String),
    /// Mathematics on a line of its own.
    Formula(String),
    Table(Table),
    /// B → C → A′.
    Diagram,
}

/// A matrix, or its determinant.
#[derive(Debug)]
pub(crate) struct Table {
    pub name: String,
    pub is_determinant: bool,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    /// What stands before the matrix.
    pub(crate) fn lead(&self) -> String {
        format!("{} ={}", self.name, if self.is_determinant { " det" } else { "" })
    }

    /// For a matrix that does not fit the page: a sentence, and a formula for each entry that is not 0.
    pub(crate) fn by_entries(&self) -> (String, Vec<String>) {
        let what = if self.is_determinant { "the determinant of the" } else { "the" };
        let (name, height, width) = (&self.name, self.rows.len(), self.width());
        let entries = (1..).zip(&self.rows).flat_map(|(i, row)| {
            let filled = (1..).zip(row).filter(|(_, entry)| *entry != "0");
            filled.map(move |(j, entry)| format!("({i}, {j}): {entry}"))
        });
        (
            format!("${name}$ is {what} ${height}×{width}$ matrix whose non-zero entries are:"),
            entries.collect(),
        )
    }
}

impl Report {
    pub(crate) fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), blocks: Vec::new() }
    }

    /// About the number of its characters.
    pub(crate) fn length(&self) -> usize {
        let length = |block: &Block| match block {
            Block::Heading(text)
            | Block::Paragraph(text)
            | Block::Aside(text)
            | Block::Item(text)
            | Block::Formula(text) => text.chars().count(),
            Block::Table(table) => table.rows.iter().flatten().map(|entry| entry.len() + 3).sum(),
            Block::Diagram => 0,
        };
        self.blocks.iter().map(length).sum()
    }

    pub(crate) fn heading(&mut self, prose: impl Into<String>) {
        self.blocks.push(Block::Heading(prose.into()));
    }

    pub(crate) fn say(&mut self, prose: impl Into<String>) {
        self.blocks.push(Block::Paragraph(prose.into()));
    }

    pub(crate) fn aside(&mut self, prose: impl Into<String>) {
        self.blocks.push(Block::Aside(prose.into()));
    }

    pub(crate) fn item(&mut self, prose: impl Into<String>) {
        self.blocks.push(Block::Item(prose.into()));
    }

    pub(crate) fn formula(&mut self, math: impl Into<String>) {
        self.blocks.push(Block::Formula(math.into()));
    }

    pub(crate) fn equation(&mut self, name: &str, value: &str) {
        self.formula(format!("{name} = {value}"));
    }
}

/// The name of member `at`, from 0, of a family of `count`.
pub(crate) fn label(letter: &str, at: usize, count: usize) -> String {
    if count == 1 { letter.into() } else { format!("{letter}{}", at + 1) }
}

/// The names of a family with `size` members, with dots if there are many.
pub(crate) fn family(letter: &str, size: usize) -> String {
    match size {
        0..=3 => (0..size).map(|at| label(letter, at, size)).collect::<Vec<_>>().join(", "),
        _ => format!("{letter}1, …, {letter}{size}"),
    }
}

pub(crate) fn ideal(generators: &[String]) -> String {
    if generators.is_empty() { "(0)".into() } else { format!("({})", generators.join(", ")) }
}

/// The `order`-th power of the maximal ideal of A, by its generators.
pub(crate) fn maximal_power(problem: &Problem, order: u32) -> String {
    let x = &problem.maximal_names();
    let maximal = match x.as_slice() {
        [first, _, _, _, .., last] => format!("({first}, …, {last})"),
        _ => ideal(x),
    };
    if order == 1 { maximal } else { format!("{maximal}^{order}") }
}

/// "1 relation", "2 relations".
pub(crate) fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}
