//! What is said of a list of Puiseux classes.

use super::spelling::{Branch, Spelling, Style};
use crate::kernel::certificate::rules::branches::Puiseux;
use crate::kernel::certificate::rules::branches::class::{Centre, Class};
use crate::kernel::problem::Problem;
use crate::text::report::{Report, count};

/// The most branches that a remark on a refusal shows.
const SHOWN: usize = 8;

fn branches(number: usize) -> String {
    if number == 1 { "1 branch".into() } else { format!("{number} branches") }
}

/// A list over one variable, with its system.
pub(crate) struct Line<'a> {
    pub problem: &'a Problem,
    pub list: &'a Puiseux,
}

impl Line<'_> {
    /// The names of the problem with that of t for x, and then that of the generator.
    pub fn names(&self) -> Vec<String> {
        let spelling = Spelling::new(self.problem, Style::File);
        [&[spelling.variable], &self.problem.names[1..], &[spelling.generator]].concat()
    }

    /// A class with its orders, and written in x itself where that is t.
    fn shown(&self, class: &Class) -> Branch {
        let mut spelling = Spelling::new(self.problem, Style::Report);
        let is_x = spelling.keeps_x(&self.list.centre, class);
        let mut branch = spelling.branch(&self.list.centre, class);
        let order = format!("O({})", spelling.power(&branch.variable, branch.precision.into()));
        for (_, value) in &mut branch.solution {
            *value = if value == "0" { order.clone() } else { format!("{value}+{order}") };
        }
        branch.base.retain(|_| !is_x);
        branch
    }

    fn place(&self) -> String {
        match &self.list.centre {
            Centre::Infinity => format!("for ${}$ at infinity", self.problem.names[0]),
            centre => format!(
                "at ${} = {}$",
                self.problem.names[0],
                Spelling::new(self.problem, Style::Report).centre(centre)
            ),
        }
    }

    /// Branch number `number`, with the line of its equations.
    fn describe(&self, out: &mut Report, number: usize, class: &Class) {
        let branch = self.shown(class);
        let field = branch.field.map(|field| format!(", with ${} = 0$", field.1)).unwrap_or_default();
        out.say(format!("Branch {number} stands for {}{field}:", count(class.size(), "solution")));
        let equations: Vec<_> = branch
            .base
            .iter()
            .chain(&branch.solution)
            .map(|(name, value)| format!("{name} = {value}"))
            .collect();
        out.formula(equations.join(", "));
    }

    pub(super) fn report(&self) -> Report {
        let (list, size) = (self.list, self.list.size());
        let mut out = Report::new(match (size, list.missing) {
            (0, 0) => "The system has no solution".into(),
            (0, _) => format!("No solution was found {}", self.place()),
            _ => format!("{} {}, in {}", count(size, "solution"), self.place(), branches(list.classes.len())),
        });
        (1..).zip(&list.classes).for_each(|(number, class)| self.describe(&mut out, number, class));
        if list.missing > 0 {
            out.say(format!(
                "The list may be incomplete: at most {} may be missing. In characteristic {} a solution need not be \
                 a Puiseux series with separable coefficients and a ramification prime to {1}.",
                count(list.missing, "solution"),
                self.problem.field.characteristic()
            ));
        }
        Spelling::new(self.problem, Style::Report).assumptions(&mut out);
        out
    }

    /// The report of `lift` on branch number `at`, from 0, modulo t^`precision`.
    pub(super) fn lifted(&self, at: usize, precision: u32) -> (Report, Branch) {
        let class = Class { precision, ..self.list.classes[at].clone() };
        let mut out = Report::new(format!("A true solution {}", self.place()));
        self.describe(&mut out, at + 1, &class);
        Spelling::new(self.problem, Style::Report).assumptions(&mut out);
        (out, Spelling::new(self.problem, Style::File).branch(&self.list.centre, &class))
    }

    /// What a proof of the list shows.
    pub(super) fn claims(&self) -> Vec<String> {
        let (list, solutions) = (self.list, count(self.list.size(), "solution"));
        let mut claims = Vec::new();
        if !list.classes.is_empty() {
            claims.push("Each branch starts true solutions, to its precision.".into());
            claims.push(format!("The stated terms tell them apart, so the list holds {solutions}."));
        }
        claims.push(match list.missing {
            0 if list.classes.is_empty() => "The system has no solution.".into(),
            0 => "The system has no other solution.".into(),
            missing => format!("The system has at most {}.", count(missing, "other solution")),
        });
        if list.classes.iter().any(|class| class.size() > class.chart.ramification as usize) {
            claims.push(
                "That the minimal polynomials are irreducible is not checked. No other claim rests on it."
                    .into(),
            );
        }
        claims
    }

    /// The first terms of the branches, as a remark on a start that `lift` has refused.
    pub fn remark(&self, is_numbered: bool) -> String {
        let classes = &self.list.classes;
        let line = |(number, class): (usize, &Class)| {
            let branch = self.shown(class);
            let equations =
                branch.base.iter().chain(&branch.solution).map(|(name, value)| format!("{name} = {value}"));
            let field = branch.field.iter().map(|field| format!("{} = 0", field.1));
            let label = if is_numbered { format!("{number}: ") } else { String::new() };
            format!("\n  {label}{}", equations.chain(field).collect::<Vec<_>>().join(", "))
        };
        let lines: String = (1..).zip(classes).take(SHOWN).map(line).collect();
        let rest = match classes.len().saturating_sub(SHOWN) {
            0 => String::new(),
            more => format!("\n  and {more} more"),
        };
        let head = match (classes.len(), self.list.missing) {
            (0, 0) => return "The equations have no solution at all".into(),
            (0, _) => return "No Puiseux series was found that solves the equations".into(),
            (number, 0) => format!("The equations have {}", branches(number)),
            (number, missing) => format!(
                "The equations have {}, and at most {}",
                branches(number),
                count(missing, "other solution")
            ),
        };
        let advice = if is_numbered { ". With --branch N, number N is taken for the start" } else { "" };
        format!("{head}{advice}:{lines}{rest}")
    }
}
