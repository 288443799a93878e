//! An answer as Singular statements: a ring with the problem, and then the values.

use std::fmt::Write;

use crate::kernel::algebra::{Poly, Var};
use crate::kernel::problem::{Inverse, Problem};

pub(crate) struct Script<'a> {
    problem: &'a Problem,
    /// Singular's name for each of x, U and Y.
    names: Vec<String>,
    /// The denominators that a polynomial may have.
    inverses: &'a [Inverse],
    /// The variables of those that have occurred. The k-th is called `neronInverse(k)`.
    used: Vec<Var>,
    /// The relation of each.
    relations: Vec<String>,
    statements: String,
}

impl<'a> Script<'a> {
    /// `inverses` begin with those of the `problem`.
    pub fn new(problem: &'a Problem, inverses: &'a [Inverse]) -> Self {
        let declared = problem.declared();
        let name = |(at, name): (usize, &String)| {
            if is_safe(name, declared) { name.clone() } else { format!("neronVar({})", at + 1) }
        };
        let names = declared.iter().enumerate().map(name).collect();
        let (used, relations, statements) = Default::default();
        let mut script = Self { problem, names, inverses, used, relations, statements };
        script.ideal("neronBase", &problem.base_relations);
        script.ideal("neronEquations", &problem.equations);
        for (name, polys) in [("neronDenominators", &problem.cleared), ("neronNonzero", &problem.nonzero)] {
            if !polys.is_empty() {
                script.ideal(name, polys);
            }
        }
        script
    }

    pub fn int(&mut self, name: &str, value: impl Into<i64>) {
        let _ = writeln!(self.statements, "int {name} = {};", value.into());
    }

    pub fn ideal(&mut self, name: &str, generators: &[Poly]) {
        let generators: Vec<String> = generators.iter().map(|poly| self.show(poly)).collect();
        self.statements += &declare_ideal(name, &generators);
    }

    /// An ideal of the values, and a list of the names that they belong to.
    pub fn values(&mut self, name: &str, named: &[(String, String)], values: &[Poly]) {
        // A name holds neither a quote nor a backslash.
        let names: Vec<String> = named.iter().map(|pair| format!("\"{}\"", pair.0)).collect();
        let _ = writeln!(self.statements, "list neronNames = list({});", names.join(", "));
        self.ideal(name, values);
    }

    pub fn finish(mut self, title: &str) -> String {
        let problem = self.problem;
        let mut residue: Vec<String> = problem.residue_relations.iter().map(|poly| self.show(poly)).collect();
        residue.append(&mut self.relations);
        let inverses: Vec<String> = (1..=self.used.len()).map(|k| format!("neronInverse({k})")).collect();
        let mut text = format!("// {title}\n");
        for substitution in problem.shown_substitutions() {
            let _ = writeln!(text, "// Everything is written after the substitution {substitution}.");
        }
        for (name, original) in self.names.iter().zip(&problem.names).filter(|pair| pair.0 != pair.1) {
            let _ = writeln!(text, "// {name} stands for {original}.");
        }
        let variables = [self.names, inverses].concat().join(", ");
        let variables = if variables.is_empty() { "neronVar(1)" } else { &variables };
        let _ =
            writeln!(text, "ring neronRing = {}, ({variables}), {ORDERING};", problem.field.characteristic());
        text + "short = 0;\n" + &declare_ideal("neronResidue", &residue) + &self.statements
    }

    /// A polynomial in Singular's names, with a variable for each denominator.
    fn show(&mut self, poly: &Poly) -> String {
        for inverse in self.inverses {
            if !self.used.contains(&inverse.var) && poly.involves(|var| var == inverse.var) {
                let denominator = self.show(&inverse.of);
                self.used.push(inverse.var);
                self.relations.push(format!("neronInverse({})*({denominator})-1", self.used.len()));
            }
        }
        poly.show_with(|text, var| match self.used.iter().position(|&used| used == var) {
            Some(at) => *text += &format!("neronInverse({})", at + 1),
            None => *text += &self.names[var as usize],
        })
    }
}

/// `dp`, with room for every exponent that the limits allow.
const ORDERING: &str = "(dp, L(1000000))";

fn declare_ideal(name: &str, generators: &[String]) -> String {
    match generators {
        [] => format!("ideal {name} = 0;\n"),
        [one] => format!("ideal {name} = {one};\n"),
        _ => format!("ideal {name} =\n  {};\n", generators.join(",\n  ")),
    }
}

/// A letter with digits or a small index, such as `x`, `Y1`, `T1_2` or `x(1)`, is no word of Singular's.
fn is_safe(name: &str, all: &[String]) -> bool {
    let Some(rest) = name.strip_prefix(|c: char| c.is_ascii_alphabetic()) else { return false };
    match rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(index) => {
            index.parse::<u16>().is_ok_and(|n| n.to_string() == index)
                && !all.iter().any(|other| *other == name[..1])
        }
        None => rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_'),
    }
}
