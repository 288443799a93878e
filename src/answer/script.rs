//! An answer as Singular statements: a ring with the problem, and then the values.

use std::fmt::Write;

use crate::kernel::algebra::Poly;
use crate::kernel::problem::{Problem, with_fractions};
use crate::text::syntax::name_length;

pub(crate) struct Script<'a> {
    problem: &'a Problem,
    /// Singular's name for each of x, U and Y.
    names: Vec<String>,
    /// What each variable `neronInverse(k)` is the inverse of.
    denominators: Vec<String>,
    statements: String,
}

impl<'a> Script<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let declared = problem.declared();
        let name = |(at, name): (usize, &String)| {
            if is_safe(name, declared) { name.clone() } else { format!("neronVar({})", at + 1) }
        };
        let names = declared.iter().enumerate().map(name).collect();
        let mut script = Self { problem, names, denominators: Vec::new(), statements: String::new() };
        let fractions = with_fractions(&problem.names, &problem.inverses);
        let show = |polys: &[Poly]| polys.iter().map(|poly| poly.show(&fractions)).collect::<Vec<_>>();
        script.ideal("neronBase", &show(&problem.base_relations));
        script.ideal("neronEquations", &show(&problem.equations));
        for (name, polys) in [("neronDenominators", &problem.cleared), ("neronNonzero", &problem.nonzero)] {
            if !polys.is_empty() {
                script.ideal(name, &show(polys));
            }
        }
        script
    }

    pub fn int(&mut self, name: &str, value: impl Into<i64>) {
        let _ = writeln!(self.statements, "int {name} = {};", value.into());
    }

    pub fn ideal(&mut self, name: &str, generators: &[String]) {
        let generators: Vec<String> = generators.iter().map(|text| self.translate(text)).collect();
        self.statements += &declare_ideal(name, &generators);
    }

    /// An ideal of the values, and a list of the names that they belong to.
    pub fn values(&mut self, name: &str, values: &[(String, String)]) {
        // A name holds neither a quote nor a backslash.
        let names: Vec<String> = values.iter().map(|pair| format!("\"{}\"", pair.0)).collect();
        let _ = writeln!(self.statements, "list neronNames = list({});", names.join(", "));
        self.ideal(name, &values.iter().map(|pair| pair.1.clone()).collect::<Vec<_>>());
    }

    pub fn finish(mut self, title: &str) -> String {
        let problem = self.problem;
        let mut residue: Vec<String> =
            problem.residue_relations.iter().map(|poly| self.translate(&poly.show(&problem.names))).collect();
        let inverses: Vec<String> =
            (1..=self.denominators.len()).map(|k| format!("neronInverse({k})")).collect();
        residue.extend(inverses.iter().zip(&self.denominators).map(|(var, of)| format!("{var}*({of})-1")));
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

    /// A printed polynomial in Singular's names, with a variable for each fraction `(1/(…))`.
    fn translate(&mut self, mut text: &str) -> String {
        let mut out = String::new();
        while let Some(first) = text.chars().next() {
            let mut length = name_length(text);
            if let Some(inner) = text.strip_prefix("(1/(").and_then(|rest| Some(&rest[..closing(rest)?])) {
                let denominator = self.translate(inner);
                if !self.denominators.contains(&denominator) {
                    self.denominators.push(denominator.clone());
                }
                let at = self.denominators.iter().take_while(|known| **known != denominator).count();
                let _ = write!(out, "neronInverse({})", at + 1);
                length = "(1/())".len() + inner.len();
            } else if let Some(at) =
                self.problem.names.iter().position(|name| length > 0 && *name == text[..length])
            {
                match self.problem.inverses.iter().find(|inverse| inverse.var as usize == at) {
                    Some(inverse) => {
                        out += &self.translate(&format!("(1/({}))", inverse.of.show(&self.problem.names)))
                    }
                    None => out += &self.names[at],
                }
            } else {
                length = first.len_utf8();
                out.push(first);
            }
            text = &text[length..];
        }
        out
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

/// Where the parenthesis that is open at the start of `text` closes.
fn closing(text: &str) -> Option<usize> {
    let mut depth = 1;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })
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
