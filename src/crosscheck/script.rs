//! Values and declarations in Singular's language.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt::{Display, Write};

use crate::kernel::algebra::{Field, Matrix, Poly, Var};
use crate::kernel::base::sparse;

/// Singular adds in linear time, so a sum with more terms is written by halves.
const FLAT_SUM: usize = 32;
/// Singular reads a list in quadratic time, so a matrix with more entries is written by sparse columns.
const FLAT_MATRIX: usize = 256;
/// A larger number is written as this one, which is past every list and which Singular's `int` still holds.
const LARGEST: usize = 1 << 30;

/// A variable of the result is `v` with its number. The others are `n1`, `n2`, … in the order in which they are met.
pub(super) struct Script {
    text: RefCell<String>,
    field: Field,
    named: Var,
    /// Whether each polynomial with a fraction is to pass through the procedure `integral`.
    pub has_prime: bool,
    nameless: RefCell<BTreeMap<Var, usize>>,
}

/// Values.
impl Script {
    pub fn name(&self, var: Var) -> String {
        let mut text = String::new();
        self.write_name(&mut text, var);
        text
    }

    fn write_name(&self, text: &mut String, var: Var) {
        if var < self.named {
            let _ = write!(text, "v{var}");
        } else {
            let mut nameless = self.nameless.borrow_mut();
            let next = nameless.len() + 1;
            let _ = write!(text, "n{}", nameless.entry(var).or_insert(next));
        }
    }

    pub fn names(&self, vars: impl IntoIterator<Item = Var>) -> Vec<String> {
        vars.into_iter().map(|var| self.name(var)).collect()
    }

    /// The nameless variables that have been written.
    pub fn nameless(&self) -> Vec<String> {
        numbered("n", self.nameless.borrow().len())
    }

    pub fn sum(&self, poly: &Poly) -> String {
        let text = self.halves(poly);
        if self.has_prime && text.contains('/') { format!("integral({text})") } else { text }
    }

    fn halves(&self, poly: &Poly) -> String {
        if poly.len() <= FLAT_SUM {
            return poly.show_with(|text, var| self.write_name(text, var));
        }
        let middle = &poly.terms()[poly.len() / 2].0;
        let (high, low) = (poly.filter(|term| term > middle), poly.filter(|term| term <= middle));
        format!("({})\n  +({})", self.halves(&high), self.halves(&low))
    }

    pub fn poly(&self, poly: &Poly) -> String {
        format!("poly({})", self.sum(poly))
    }

    pub fn polys<'p>(&self, polys: impl IntoIterator<Item = &'p Poly>) -> String {
        let sums: Vec<String> = polys.into_iter().map(|poly| self.sum(poly)).collect();
        let is_short = sums.iter().map(String::len).sum::<usize>() < 100;
        padded("ideal", &sums, if is_short { ", " } else { ",\n  " }, "0")
    }

    pub fn vars<'v>(&self, vars: impl IntoIterator<Item = &'v Var>) -> String {
        ideal(&self.names(vars.into_iter().copied()))
    }

    pub fn matrix(&self, matrix: &Matrix) -> String {
        let (height, width) = (matrix.height().max(1), matrix.width().max(1));
        if matrix.entries().len() <= FLAT_MATRIX {
            return format!("matrix({}, {height}, {width})", self.polys(matrix.entries()));
        }
        let entry = |(i, entry): (usize, Poly)| format!("({})*gen({})", self.sum(&entry), i + 1);
        let column = |column: &Vec<Poly>| {
            let entries: Vec<String> = sparse(column).into_iter().map(entry).collect();
            if entries.is_empty() { "[0]".into() } else { entries.join("+") }
        };
        let columns: Vec<String> = matrix.columns().iter().map(column).collect();
        format!("matrix(module({}), {height}, {width})", columns.join(",\n  "))
    }

    /// The matrices that have an entry.
    pub fn matrices(&self, matrices: &[Matrix]) -> String {
        list(matrices.iter().filter(|matrix| matrix.height() > 0).map(|matrix| self.matrix(matrix)))
    }
}

/// Statements.
impl Script {
    /// For a result with so many `named` variables.
    pub fn new(field: Field, named: usize) -> Self {
        Self {
            text: RefCell::default(),
            field,
            named: named as Var,
            has_prime: false,
            nameless: RefCell::default(),
        }
    }

    /// What has been written since this was last called.
    pub fn take(&self) -> String {
        self.text.take()
    }

    pub fn line(&self, line: impl Display) {
        let _ = writeln!(self.text.borrow_mut(), "{line}");
    }

    pub fn declare(&self, kind: &str, name: &str, value: impl Display) {
        self.line(format_args!("{kind} {name} = {value};"));
    }

    pub fn declare_int(&self, name: &str, value: impl TryInto<usize>) {
        self.declare("int", name, int(value));
    }

    pub fn declare_poly(&self, name: &str, poly: &Poly) {
        self.declare("poly", name, self.sum(poly));
    }

    pub fn declare_polys(&self, name: &str, polys: &[Poly]) {
        self.declare("ideal", name, self.polys(polys));
    }

    pub fn declare_vars(&self, name: &str, vars: &[Var]) {
        self.declare("ideal", name, self.vars(vars));
    }

    pub fn declare_matrix(&self, name: &str, matrix: &Matrix) {
        self.declare("matrix", name, self.matrix(matrix));
    }

    pub fn declare_list(&self, name: &str, items: impl IntoIterator<Item = String>) {
        self.declare("list", name, list(items));
    }

    /// A ring with `parameters`, whose blocks of variables each have an ordering. Empty ones are left out.
    pub fn ring(&self, name: &str, parameters: &[String], blocks: &[(&str, &[String])]) {
        let blocks = blocks.iter().filter(|block| !block.1.is_empty());
        let (vars, orders): (Vec<String>, String) =
            blocks.map(|(order, vars)| (vars.join(","), format!("{order}({}),", vars.len()))).unzip();
        // Without L, exponents wrap silently at 65535.
        self.ring_with(name, parameters, &vars, &format!("{orders}C,L(1000000)"));
    }

    pub fn ring_with(&self, name: &str, parameters: &[String], vars: &[String], ordering: &str) {
        let coefficients = [&[self.field.characteristic().to_string()], parameters].concat().join(",");
        self.declare("ring", name, format_args!("({coefficients}), ({}), ({ordering})", vars.join(",")));
    }
}

fn padded(kind: &str, items: &[String], separator: &str, padding: &str) -> String {
    format!("{kind}({})", if items.is_empty() { padding.into() } else { items.join(separator) })
}

pub(super) fn int(value: impl TryInto<usize>) -> usize {
    value.try_into().map_or(LARGEST, |value| value.min(LARGEST))
}

/// Numbers of facts, or positions. An empty list is padded with −1.
pub(super) fn numbers<'n>(numbers: impl IntoIterator<Item = &'n usize>) -> String {
    let items: Vec<String> = numbers.into_iter().map(|&number| int(number).to_string()).collect();
    padded("intvec", &items, ",", "-1")
}

pub(super) fn ideal(items: &[String]) -> String {
    padded("ideal", items, ",", "0")
}

pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    padded("list", &items.into_iter().collect::<Vec<_>>(), ",\n  ", "")
}

/// So many names for variables of the script's own.
pub(super) fn numbered(stem: &str, count: usize) -> Vec<String> {
    (1..=count).map(|k| format!("{stem}{k}")).collect()
}

/// A string in which nothing has a meaning to Singular.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace(|c: char| c.is_control() || "\"\\{}".contains(c), " "))
}
