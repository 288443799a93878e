//! A report as plain text of a given width.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::math::{Token, runs, tokens};
use super::{Block, Report, Table, count};

/// An abbreviated formula keeps this many lines.
const KEPT_LINES: usize = 3;
/// An abbreviated matrix keeps this many entries.
const KEPT_ENTRIES: usize = 6;
/// Holds the words of a short formula together in prose.
const TIE: char = '\u{a0}';

/// The room that a report has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    width: usize,
    abbreviate: bool,
}

impl Page {
    /// A file or a pipe gets everything, in the same layout wherever it is made.
    pub const FILE: Self = Self { width: 80, abbreviate: false };

    pub fn terminal(columns: usize, abbreviate: bool) -> Self {
        Self { width: columns.clamp(30, 120), abbreviate }
    }
}

impl Report {
    pub fn to_text(&self, page: Page) -> String {
        let mut out = Typist { page, lines: Vec::new(), abbreviated: 0 };
        out.prose("", "", &self.title);
        for block in &self.blocks {
            match block {
                Block::Heading(prose) => {
                    out.lines.push(String::new());
                    out.prose("", "", prose);
                    let length = out.lines.last().map_or(0, |line| line.width());
                    out.lines.push("-".repeat(length));
                }
                Block::Paragraph(prose) => out.prose("", "", prose),
                Block::Aside(prose) => out.prose("  ", "  ", prose),
                Block::Item(prose) => out.prose("  * ", "    ", prose),
                Block::Formula(math) => out.formula(2, math),
                Block::Table(table) => out.table(table),
                Block::Diagram => out.formula(2, "v: B → C → A′"),
            }
        }
        if out.abbreviated > 0 {
            out.lines.push(String::new());
            let places = count(out.abbreviated, "place");
            out.prose(
                "",
                "",
                &format!("This report is abbreviated in {places}. `--full` prints everything."),
            );
        }
        out.lines.join("\n") + "\n"
    }
}

struct Typist {
    page: Page,
    lines: Vec<String>,
    abbreviated: usize,
}

impl Typist {
    fn prose(&mut self, first: &str, indent: &str, prose: &str) {
        let piece = |(run, is_math): (&str, bool)| match terms(run).join(" ") {
            _ if !is_math => run.to_owned(),
            math if math.width() <= self.page.width / 3 => math.replace(' ', &TIE.to_string()),
            math => math,
        };
        let text: String = runs(prose).map(piece).collect();
        let lines = fill(first, indent, text.split(' '), self.page.width);
        self.lines.extend(lines.into_iter().map(|line| line.replace(TIE, " ")));
    }

    fn formula(&mut self, margin: usize, math: &str) {
        let (first, indent) = (" ".repeat(margin), " ".repeat(margin + 4));
        let mut lines = fill(&first, &indent, terms(math).iter().map(String::as_str), self.page.width);
        if self.page.abbreviate && lines.len() > KEPT_LINES + 1 {
            let dropped = lines.drain(KEPT_LINES..).count();
            lines.push(format!("{indent}… ({})", count(dropped, "more line")));
            self.abbreviated += 1;
        }
        self.lines.extend(lines);
    }

    fn table(&mut self, table: &Table) {
        if let Some(lines) = grid(table, self.page.width) {
            return self.lines.extend(lines);
        }
        let (sentence, entries) = table.by_entries();
        self.prose("  ", "  ", &sentence);
        let is_cut = self.page.abbreviate && entries.len() > KEPT_ENTRIES + 1;
        let kept = if is_cut { KEPT_ENTRIES } else { entries.len() };
        entries[..kept].iter().for_each(|entry| self.formula(4, entry));
        if is_cut {
            self.lines.push(format!("    … ({} more entries)", entries.len() - kept));
            self.abbreviated += 1;
        }
    }
}

/// The matrix in columns, if it fits.
fn grid(table: &Table, width: usize) -> Option<Vec<String>> {
    let cell = |entry: &String| (entry.len() <= 4 * width).then(|| terms(entry).join(" "));
    let cells: Vec<Vec<String>> =
        table.rows.iter().map(|row| row.iter().map(cell).collect()).collect::<Option<_>>()?;
    let widest = |j: usize| cells.iter().map(|row| row[j].width()).max().unwrap_or(0);
    let (widths, lead): (Vec<usize>, _) = ((0..table.width()).map(widest).collect(), table.lead());
    let padded = |text: &str, width: usize| text.to_owned() + &" ".repeat(width - text.width());
    let line = |(i, row): (usize, &Vec<String>)| {
        let row: Vec<String> = row.iter().zip(&widths).map(|(cell, &width)| padded(cell, width)).collect();
        format!("  {} [ {} ]", padded(if i == 0 { &lead } else { "" }, lead.width()), row.join("   "))
    };
    cells.iter().enumerate().map(line).map(|line| (line.width() <= width).then_some(line)).collect()
}

/// The pieces between which a line may break. A term begins with its sign.
fn terms(math: &str) -> Vec<String> {
    let (mut terms, mut term) = (Vec::new(), String::new());
    for token in tokens(math) {
        match token {
            Token::Sign(sign) => terms.push(std::mem::replace(&mut term, format!("{sign} "))),
            Token::Space => terms.push(std::mem::take(&mut term)),
            Token::Exponent(exponent) => term.extend(["^", exponent]),
            Token::Number(text) | Token::Name(text) | Token::Symbol(text) => term.push_str(text),
        }
    }
    terms.push(term);
    terms
}

/// Fills lines with `words`. One that no line can hold is broken after `*` or `/`, or else with a backslash.
fn fill<'a>(first: &str, indent: &str, words: impl Iterator<Item = &'a str>, width: usize) -> Vec<String> {
    let room = width - indent.len();
    let mut lines = Lines { done: Vec::new(), line: first.into(), used: first.len(), is_fresh: true, indent };
    for word in words.filter(|word| !word.is_empty()) {
        if !lines.is_fresh {
            // A long word starts where it is, unless little room is left.
            let needed = if word.width() <= room { word.width() } else { room / 3 };
            if lines.used + 1 + needed > width { lines.wrap() } else { lines.push(" ") }
        }
        for factor in word.split_inclusive(['*', '/']) {
            if factor.width() < room && lines.used + factor.width() > width {
                lines.wrap();
            }
            if lines.used + factor.width() <= width {
                lines.push(factor);
                continue;
            }
            if lines.used + 2 > width {
                lines.wrap();
            }
            for c in factor.chars() {
                if lines.used + c.width().unwrap_or(0) >= width {
                    lines.push("\\");
                    lines.wrap();
                }
                lines.push(c.encode_utf8(&mut [0; 4]));
            }
        }
    }
    lines.wrap();
    lines.done
}

struct Lines<'a> {
    done: Vec<String>,
    line: String,
    used: usize,
    is_fresh: bool,
    indent: &'a str,
}

impl Lines<'_> {
    fn push(&mut self, text: &str) {
        self.line.push_str(text);
        (self.used, self.is_fresh) = (self.used + text.width(), false);
    }

    fn wrap(&mut self) {
        self.done.push(self.line.trim_end().to_owned());
        (self.line, self.used, self.is_fresh) = (self.indent.into(), self.indent.len(), true);
    }
}
