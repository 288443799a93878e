//! Branches as text: the names of t and of the generator, and series with their coefficients collected.

use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::rules::branches::class::{Centre, Class, Laurent};
use crate::kernel::certificate::rules::branches::extension::{GENERATOR, T, by_power, raised};
use crate::kernel::problem::{Problem, with_fractions};
use crate::text::report::Report;
use crate::text::report::math::ascending;
use crate::text::report::series::series;

/// Conjugate solutions: x = x₀ + γ·tᵉ or x = γ·t⁻ᵉ, and a Laurent series in t for each unknown.
///
/// Series are text, with explicit `*` and `^`, by increasing exponent. A pole is written `t^-2`.
///
/// Over a prime a branch is one solution. Its `variable` is the prime, its values are integers, and `base` is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// The name of t.
    pub variable: String,
    /// e.
    pub ramification: u32,
    /// The degree of the field of the coefficients. The branch stands for `ramification`·`degree` solutions.
    pub degree: u32,
    /// x with its value.
    pub base: Vec<(String, String)>,
    /// The generator of that field and its minimal polynomial, unless the degree is 1.
    pub field: Option<(String, String)>,
    /// Each unknown with its value.
    pub solution: Vec<(String, String)>,
    /// The values are given modulo t^`precision`.
    pub precision: u32,
}

/// How a negative exponent is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// `t^-2`.
    File,
    /// `t^(-2)`.
    Report,
}

pub(super) struct Spelling<'a> {
    problem: &'a Problem,
    style: Style,
    names: Vec<String>,
    pub variable: String,
    pub generator: String,
}

/// The first of `letters` that `problem` does not use, or else the first with a number.
pub(super) fn fresh(problem: &Problem, letters: &[&str]) -> String {
    let vocabulary = problem.vocabulary();
    let numbered = (1..).map(|n| format!("{}{n}", letters[0]));
    let mut names = letters.iter().map(|&letter| letter.to_owned()).chain(numbered);
    names.find(|name| vocabulary.names.exact(name).is_none()).expect("there is no end of names")
}

impl<'a> Spelling<'a> {
    pub fn new(problem: &'a Problem, style: Style) -> Self {
        let (variable, generator) = (fresh(problem, &["t", "s", "u"]), fresh(problem, &["a", "b", "c", "r"]));
        let names = with_fractions(&problem.names, &problem.inverses);
        Self { problem, style, names, variable, generator }
    }

    /// Writes x for t if they are equal on `class`. Returns whether they are.
    pub fn keeps_x(&mut self, centre: &Centre, class: &Class) -> bool {
        let is_x = matches!(centre, Centre::Point(point) if point.is_zero())
            && class.chart.ramification == 1
            && class.chart.gamma.is_one();
        if is_x {
            self.variable = self.problem.names[0].clone();
        }
        is_x
    }

    /// A polynomial in the variables of the problem and the generator.
    pub fn poly(&self, poly: &Poly) -> String {
        poly.show_with(|text, var| text.push_str(self.names.get(var as usize).unwrap_or(&self.generator)))
    }

    pub fn power(&self, name: &str, exponent: i64) -> String {
        match exponent {
            0 => "1".into(),
            1 => name.into(),
            ..0 if self.style == Style::Report => format!("{name}^({exponent})"),
            _ => format!("{name}^{exponent}"),
        }
    }

    fn is_inverse(&self, var: Var) -> bool {
        self.problem.inverses.iter().any(|inverse| inverse.var == var)
    }

    /// `c` times the printed `power`, which has this `exponent`, over one denominator.
    fn fraction(&self, c: &Poly, exponent: i64, power: String) -> String {
        let (field, mut problem) = (c.field(), self.problem.clone());
        let generator = problem.names.len() as Var;
        problem.u.push(generator);
        problem.names.push(self.generator.clone());
        let names = [&[power], &problem.names[1..]].concat();
        let term = raised(&c.at(&[GENERATOR], &[field.var(generator)]), T, (exponent != 0).into());
        series(&term, &problem.inverses, &problem, &names)
    }

    /// Σ c·`name`ⁿ over the `terms` (n, c).
    pub fn sum(&self, name: &str, terms: impl Iterator<Item = (i64, Poly)>) -> String {
        let mut text = String::new();
        for (exponent, c) in terms.filter(|term| !term.1.is_zero()) {
            let (shown, power) = (self.poly(&c), self.power(name, exponent));
            let term = match shown.as_str() {
                _ if self.style == Style::Report && c.involves(|var| self.is_inverse(var)) => {
                    self.fraction(&c, exponent, power)
                }
                _ if exponent == 0 => shown,
                "1" => power,
                "-1" => format!("-{power}"),
                _ if c.len() > 1 => format!("({shown})*{power}"),
                _ => format!("{shown}*{power}"),
            };
            if !(text.is_empty() || term.starts_with('-')) {
                text.push('+');
            }
            text += &term;
        }
        if text.is_empty() { "0".into() } else { text }
    }

    pub fn series(&self, value: &Laurent) -> String {
        self.sum(&self.variable, value.terms())
    }

    pub fn minimal(&self, class: &Class) -> String {
        let terms = by_power(&class.minimal, GENERATOR).into_iter().rev();
        self.sum(&self.generator, terms.map(|(power, c)| (power.into(), c)))
    }

    pub fn centre(&self, centre: &Centre) -> String {
        match centre {
            Centre::Point(point) => self.sum("", [(0, point.clone())].into_iter()),
            Centre::Infinity => "infinity".into(),
        }
    }

    /// Says what the list rests on.
    pub fn assumptions(&self, out: &mut Report) {
        let problem = self.problem;
        out.substitutions(problem);
        for (prose, polys) in [
            ("Solutions on which one of these denominators is 0 are not counted:", &problem.cleared),
            ("These polynomials in the parameters are assumed not to vanish:", &problem.nonzero),
        ] {
            if !polys.is_empty() {
                out.say(prose);
            }
            polys.iter().for_each(|poly| out.formula(ascending(&poly.show(&problem.names), problem)));
        }
    }

    pub fn branch(&self, centre: &Centre, class: &Class) -> Branch {
        let (problem, chart) = (self.problem, &class.chart);
        let names = problem.y.iter().map(|&y| problem.names[y as usize].clone());
        let values = class.values.iter().map(|value| self.series(&value.before(class.precision.into())));
        let degree = class.minimal.part_degree(&[GENERATOR]) as u32;
        Branch {
            variable: self.variable.clone(),
            ramification: chart.ramification,
            degree,
            base: vec![(problem.names[0].clone(), self.series(&chart.x(centre)))],
            field: (degree > 1).then(|| (self.generator.clone(), self.minimal(class))),
            solution: names.zip(values).collect(),
            precision: class.precision,
        }
    }
}
