//! What the report of a result says about the problem, the hypotheses and C.
//!
//! A saved result may be false or inconsistent, so nothing here relies on lengths that must agree.

use crate::kernel::algebra::{Poly, Var};
use crate::methods::common::author::Author;
use crate::methods::common::result::{Desingularization, Proof};
use crate::text::report::text::Page;
use crate::text::report::{Block, Report, count, family, ideal, label, maximal_power};

/// The letters that a report uses for things of its own.
const NOTATION: &str = "A B C F I J M N P T W d e f g h q r s u v w z Γ π ρ σ τ";

/// What this run knows about the claims of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It has checked the hypotheses and built C.
    Computed,
    /// It only prints what it was given.
    Stated,
}

impl Desingularization {
    /// The report in the paper's notation, 80 columns wide and with nothing left out. It checks nothing.
    pub fn to_text(&self) -> String {
        self.report(Standing::Stated).to_text(Page::FILE)
    }

    /// The report as a LaTeX document. It checks nothing.
    pub fn to_latex(&self) -> String {
        self.report(Standing::Stated).to_latex()
    }

    pub(crate) fn report(&self, standing: Standing) -> Report {
        let mut author = Author::new(self, "A Néron desingularization".into());
        author.out.say(match &self.proof {
            Proof::Expansion(expansion) => {
                format!(
                    "It is built by the recursion, with {} expanded into coefficients.",
                    count(expansion.patterns.len(), "level")
                )
            }
            Proof::Flows(_) => "It is built by the method of flows.".into(),
            Proof::Tower(tower) if tower.levels.is_empty() => {
                "The base has dimension 0, so no step is needed.".into()
            }
            Proof::Tower(tower) => {
                format!("It is built by the recursion, with {}.", count(tower.levels.len(), "level"))
            }
            Proof::Etale(_) => "It is an étale model of the one solution with the given terms.".into(),
            Proof::Direct(_) => "It is built by the direct method.".into(),
            Proof::Localisation(_) => {
                "The algebra is smooth at the point, and need only be localised.".into()
            }
        });
        author.problem();
        author.quotient();
        author.hypotheses(standing);
        author.construction();
        author.algebra();
        author.map();
        author.out
    }
}

impl Author<'_> {
    fn polynomial_ring(&self, over: &str, vars: &[Var]) -> String {
        if vars.is_empty() { over.into() } else { format!("{over}[{}]", self.list(vars)) }
    }

    /// A sentence that starts with `words` and ends with k′. `field` is k.
    fn residue_field_after(&mut self, words: &str, field: &str) {
        let problem = &self.result.problem;
        if problem.residue_relations.is_empty() {
            self.out.say(format!("{words} $k′ = {field}({})$.", self.list(&problem.u)));
        } else {
            let ring = self.polynomial_ring(field, &problem.u);
            self.out.say(format!("{words} the field of fractions $k′$ of ${ring}$ modulo"));
            self.out.formula(ideal(&self.show_all(&problem.residue_relations)));
        }
    }

    fn problem(&mut self) {
        let problem = &*self.result.stated_problem();
        let field = match problem.field.characteristic() {
            0 => "ℚ".into(),
            p => format!("𝔽_{p}"),
        };
        self.section("The problem");
        self.out.substitutions(problem);
        let is_over_residue_field = problem.is_over_residue_field();
        if is_over_residue_field {
            self.residue_field_after("The ground field is", &field);
        }
        let ground = if is_over_residue_field { "k′" } else { &field };
        let (ring, maximal) = (self.polynomial_ring(ground, &problem.x), maximal_power(problem, 1));
        if problem.base_relations.is_empty() {
            self.out.say(format!("The base $A$ is ${ring}$ localised at ${maximal}$."));
        } else {
            self.out.say(format!("The base $A$ is ${ring}/J$ localised at ${maximal}$, where"));
            self.out.equation("J", &ideal(&self.show_all(&problem.base_relations)));
        }
        if problem.x.is_empty() && problem.field.characteristic() != 0 {
            self.out.say("It is a field, so p-adic lifting is not done.");
        }
        let completion = "$A′$ is the completion of $A$, with coefficients in any field that contains";
        if is_over_residue_field || problem.u.is_empty() {
            self.out.say(format!("{completion} ${ground}$."));
        } else {
            self.residue_field_after(completion, &field);
        }
        let ring = self.polynomial_ring("A", &problem.y);
        if problem.equations.is_empty() {
            self.out.say(format!("The algebra is $B = {ring}$, so $I = (0)$."));
        } else {
            self.out.say(format!("The algebra is $B = {ring}/I$, where $I$ is generated by"));
            self.numbered("F", &problem.equations);
        }
        self.out.denominators(problem);
        if !problem.y.is_empty() {
            self.out.say(match problem.precision {
                Some(n) => {
                    format!("The solution $ȳ$ in $A′$ is given modulo ${}$:", maximal_power(problem, n))
                }
                None => "The solution $ȳ$ in $A′$ is given with no precision stated:".into(),
            });
            self.values(&problem.y, &problem.solution);
        }
        let is_taken = |&var: &Var| {
            let stem = self.name(var).trim_end_matches(|c: char| c.is_ascii_digit());
            NOTATION.split(' ').any(|letter| letter == stem)
        };
        let taken: Vec<Var> = (0..problem.names.len() as Var).filter(is_taken).collect();
        if !taken.is_empty() {
            self.out.say(format!(
                "The notation below has letters in common with your ${}$. In a polynomial, a name is always a variable.",
                self.list(&taken)
            ));
        }
    }

    fn hypotheses(&mut self, standing: Standing) {
        if standing == Standing::Computed {
            self.out.heading("Hypotheses checked");
        } else {
            self.out.heading("Hypotheses, as the result states them");
            self.out
                .say("Nothing was checked in printing this report. `neron verify` proves a saved result.");
        }
        self.hypotheses_of_method();
        self.known_terms();
    }

    fn algebra(&mut self) {
        let result = self.result;
        // Over k′, what only presents that field is left out.
        let problem = &result.problem;
        let ground = if problem.is_over_residue_field() { problem.residue_vars() } else { Vec::new() };
        let is_shown = |polys: &[Poly]| {
            ground.is_empty() || polys.iter().any(|poly| poly.involves(|var| !ground.contains(&var)))
        };
        let own =
            |vars: &[Var]| -> Vec<Var> { vars.iter().copied().filter(|v| !ground.contains(v)).collect() };
        let (variables, pivots) = (own(&result.variables), own(&result.pivots));
        let relations: Vec<Poly> =
            result.relations.iter().filter(|&r| is_shown(std::slice::from_ref(r))).cloned().collect();
        let inverted: Vec<_> = result.inverted.iter().filter(|matrix| is_shown(matrix.entries())).collect();
        let free: Vec<Var> = variables.iter().copied().filter(|v| !pivots.contains(v)).collect();
        self.out.heading("The smooth algebra $C$");
        self.out.say(format!(
            "$C$ is standard smooth over $A$, with {} and {}.",
            count(variables.len(), "variable"),
            count(relations.len(), "relation")
        ));
        let mut presentation = self.polynomial_ring("A", &variables);
        if !relations.is_empty() {
            presentation += &format!("/({})", family("r", relations.len()));
        }
        if !inverted.is_empty() {
            presentation = format!("({presentation})[{}]", family("1/u", inverted.len()));
        }
        self.out.equation("C", &presentation);
        self.place = "$C$".into();
        self.numbered("r", &relations);
        for (at, matrix) in inverted.iter().enumerate() {
            self.once(&label("u", at, inverted.len()), matrix);
        }
        if !pivots.is_empty() {
            let pivots = self.list(&pivots);
            self.out.say(format!("The Jacobian minor of the relations in ${pivots}$ is a unit of $C$."));
        }
        self.out.say(match free.len() {
            0 => "No variable is free.".into(),
            1 => format!("The free variable is ${}$.", self.list(&free)),
            _ => format!("The free variables are ${}$.", self.list(&free)),
        });
        let adjoined = result.problem.names.len() as Var..result.names.len() as Var;
        let all = result.problem.y.iter().copied().chain(adjoined);
        let eliminated: Vec<Var> = all.filter(|var| !result.variables.contains(var)).collect();
        if !eliminated.is_empty() {
            self.out.say(format!("Eliminated by their definitions: ${}$.", self.list(&eliminated)));
        }
        self.centre();
    }

    fn centre(&mut self) {
        let (result, field) = (self.result, self.result.problem.field);
        let pairs = result.variables.iter().copied().zip(result.centre.iter().cloned());
        let residue = result.problem.residue_vars();
        let (own, others): (Vec<_>, Vec<_>) =
            pairs.partition(|(var, value)| residue.contains(var) && *value == field.var(*var));
        if others.is_empty() {
            return;
        }
        let (vars, values): (Vec<Var>, Vec<Poly>) =
            others.into_iter().filter(|pair| !pair.1.is_zero()).unzip();
        self.out.say(format!(
            "At the centre, where $C$ meets the solution, every variable{} is 0{}",
            if own.is_empty() { "" } else { " outside $k′$" },
            if vars.is_empty() { "." } else { " but for these:" }
        ));
        self.values(&vars, &values);
    }

    fn map(&mut self) {
        let result = self.result;
        self.out.heading("The map $π: B → C$ and the congruence");
        for (&y, image) in result.problem.y.iter().zip(&result.map) {
            self.equation(&format!("π({})", self.name(y)), image);
        }
        self.out.equation("𝔠", &ideal(&self.show_all(&result.congruence)));
        let is_narrower = result.quotient.as_ref().is_some_and(|quotient| quotient.exponent.is_none());
        let further = if is_narrower { " that satisfies the relations of the quotient" } else { "" };
        self.out.say(format!(
            "Every $A$-morphism $v: B → A′$ with $v(Y) ≡ ȳ$ modulo $𝔠${further} factors through $π$:"
        ));
        self.out.blocks.push(Block::Diagram);
    }
}
