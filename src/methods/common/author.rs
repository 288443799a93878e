//! Puts the polynomials and matrices of a result into a report.

use super::result::Desingularization;
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::text::report::math::ascending;
use crate::text::report::series::series;
use crate::text::report::{Block, Report, Table, label};

/// What has more terms is not printed twice.
const SHORT: usize = 6;

pub(crate) struct Author<'a> {
    pub result: &'a Desingularization,
    pub out: Report,
    /// The step that is being described, such as "level 2".
    pub place: String,
    /// The long things that were printed, as matrices, with the words that refer to each.
    printed: Vec<(Matrix, String)>,
}

impl<'a> Author<'a> {
    pub fn new(result: &'a Desingularization, title: String) -> Self {
        Self { result, out: Report::new(title), place: String::new(), printed: Vec::new() }
    }

    pub fn section(&mut self, heading: &str) {
        self.place = heading.to_lowercase();
        self.out.heading(heading);
    }

    pub fn name(&self, var: Var) -> &'a str {
        &self.result.names[var as usize]
    }

    pub fn list(&self, vars: &[Var]) -> String {
        vars.iter().map(|&var| self.name(var)).collect::<Vec<_>>().join(", ")
    }

    pub fn polynomial_ring(&self, over: &str, vars: &[Var]) -> String {
        if vars.is_empty() { over.into() } else { format!("{over}[{}]", self.list(vars)) }
    }

    pub fn show(&self, poly: &Poly) -> String {
        ascending(&poly.show(&self.result.names), &self.result.problem)
    }

    pub fn show_all(&self, polys: &[Poly]) -> Vec<String> {
        polys.iter().map(|poly| self.show(poly)).collect()
    }

    pub fn equation(&mut self, name: &str, poly: &Poly) {
        self.out.equation(name, &self.show(poly));
    }

    /// `letter`1 = …, `letter`2 = …, or `letter` = … for a single polynomial.
    pub fn numbered(&mut self, letter: &str, polys: &[Poly]) {
        for (at, poly) in polys.iter().enumerate() {
            self.once(&label(letter, at, polys.len()), &Matrix::scalar(poly, 1));
        }
    }

    /// `var` = `value`, which may come again as a relation of C.
    pub fn definition(&mut self, var: Var, value: &Poly) {
        self.equation(self.name(var), value);
        let relation = Matrix::scalar(&(value.field().var(var) - value), 1);
        self.printed.push((relation, format!("the definition of ${}$", self.name(var))));
    }

    /// The determinant of `matrix`, or a reference to where it stands already.
    pub fn once(&mut self, name: &str, matrix: &Matrix) {
        let is_long = matrix.entries().iter().map(Poly::len).sum::<usize>() > SHORT;
        if let Some((_, earlier)) = self.printed.iter().find(|known| is_long && known.0 == *matrix) {
            return self.out.aside(format!("${name}$ is {earlier}."));
        }
        self.matrix(name, matrix, true);
        if is_long {
            self.printed.push((matrix.clone(), format!("${name}$ of {}", self.place)));
        }
    }

    pub fn matrix(&mut self, name: &str, matrix: &Matrix, is_determinant: bool) {
        match matrix.entries() {
            [entry] => self.equation(name, entry),
            [] if is_determinant => self.out.equation(name, "1"),
            _ if matrix.is_zero() => self.out.equation(name, "0"),
            _ => {
                let rows = matrix.rows().map(|row| self.show_all(row)).collect();
                self.out.blocks.push(Block::Table(Table { name: name.into(), is_determinant, rows }));
            }
        }
    }

    /// Each variable with its value, in which inverses are written as fractions.
    pub fn values(&mut self, vars: &[Var], values: &[Poly]) {
        let problem = &self.result.problem;
        for (&var, value) in vars.iter().zip(values) {
            let value = series(value, &problem.inverses, problem, &self.result.names);
            self.out.formula(format!("{} ↦ {value}", self.name(var)));
        }
    }

    /// The representative of ȳ, which is called `name`.
    pub fn start(&mut self, name: &str) {
        let (problem, ground) = (&self.result.problem, &self.result.ground);
        if !ground.unknowns.is_empty() {
            self.out.say(format!("{name} is congruent to $ȳ$ modulo $𝔠$:"));
            self.values(&ground.unknowns, &ground.start);
        }
        let others: Vec<Var> = problem.y.iter().copied().filter(|y| !ground.unknowns.contains(y)).collect();
        if !others.is_empty() {
            self.out.say(format!(
                "The equations do not depend on ${}$, which $C$ leaves free.",
                self.list(&others)
            ));
        }
    }

    pub fn system(&mut self, system: &[Poly]) {
        if system == self.result.problem.equations {
            self.out.say("The system is $f = F$.");
        } else if system.is_empty() {
            self.out.say("The system $f$ is empty.");
        } else {
            self.out.say("The system $f ⊂ I$ is");
            self.numbered("f", system);
        }
    }
}
