//! Certificates that are written move by move, for claims that no method would make.

use crate::crosscheck;
use crate::forgeries::checkers::{is_pass, output};
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::base::Base;
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::check::check;
use crate::kernel::certificate::claim::{Claim, Ground};
use crate::kernel::certificate::facts::{Fact, Ideal, ZERO};
use crate::kernel::certificate::language::{Closing, Move};
use crate::kernel::certificate::presentation::{Centre, Presentation};
use crate::methods::common::script::Script;
use crate::methods::common::sum::Sum;
use crate::text::syntax::parse_poly;
use crate::{ErrorKind, Problem, Session, SessionOptions};

/// h − start, modulo 𝔠. h is the solution.
pub(super) const CONGRUENT: Fact = 0;
/// F(h).
pub(super) const SOLVED: Fact = 1;

/// The variables that blocks may have, beside Y.
const ADJOINED: [&str; 4] = ["T", "S", "V", "L"];

/// One equation in one unknown Y, and a class.
#[derive(Clone, Copy)]
pub(super) struct Case {
    pub base: &'static str,
    pub equation: &'static str,
    pub start: &'static str,
    pub congruence: &'static [&'static str],
    pub least_precision: u32,
}

/// The facts for claims 2 and 3.
pub(super) type Ending = (Vec<Fact>, Fact);

/// Its texts may also use h for the solution, and v and w for names and quotients.
pub(super) struct Forger<'a> {
    pub script: Script<'a>,
    names: Vec<(String, Var)>,
}

/// A block. Each pivot comes with its relation, and each defined variable with its value.
#[derive(Clone, Copy, Default)]
pub(super) struct Draft<'t> {
    pub free: &'t [&'t str],
    pub pivots: &'t [(&'t str, &'t str)],
    pub shorthands: usize,
    pub defined: &'t [(&'t str, &'t str)],
    pub units: &'t [&'t str],
}

impl Case {
    /// Both checkers accept the certificate.
    #[track_caller]
    pub fn proves(self, write: impl FnOnce(&mut Forger) -> Ending) {
        let (outcome, script) = self.run(write);
        outcome.unwrap();
        let output = output(&script);
        assert!(is_pass(&output), "{output}");
    }

    /// Both checkers reject the certificate, and the script because `condition` fails. Returns the script.
    #[track_caller]
    pub fn is_rejected(self, condition: &str, write: impl FnOnce(&mut Forger) -> Ending) -> String {
        let (outcome, script) = self.run(write);
        assert_eq!(outcome.expect_err(condition).kind(), ErrorKind::CheckFailed, "{condition}");
        let output = output(&script);
        assert!(!is_pass(&output) && output.contains(condition), "{condition}: {output}");
        script
    }

    /// The same, and nothing else is wrong with it: a script that overlooks this one condition lets it pass.
    #[track_caller]
    pub fn rejects(self, condition: &str, write: impl FnOnce(&mut Forger) -> Ending) {
        let script = self.is_rejected(condition, write);
        let lenient = output(
            &script.replace("if (holds) {", &format!("if (holds || find(claim, \"{condition}\")) {{")),
        );
        assert!(is_pass(&lenient), "{condition}: {lenient}");
    }

    /// What the kernel says, and the script. C is that of the blocks.
    fn run(self, write: impl FnOnce(&mut Forger) -> Ending) -> (crate::Result<()>, String) {
        let Self { base, equation, start, least_precision, .. } = self;
        let text = format!(
            "{base}\nalgebra = {{ variables = ['Y'], relations = ['{equation}'] }}\nsolution.Y = '{start}'"
        );
        let problem = Problem::parse(text.as_bytes()).unwrap();
        let names: Vec<String> = problem.names.iter().cloned().chain(ADJOINED.map(String::from)).collect();
        let lookup = |name: &str| names.iter().position(|other| other == name).map(|at| at as Var);
        let congruence: Vec<Poly> =
            self.congruence.iter().map(|text| parse_poly(text, problem.field, &lookup).unwrap()).collect();
        let ground = Ground {
            system: Vec::new(),
            pivots: Vec::new(),
            multiplier: problem.field.one(),
            unknowns: problem.y.clone(),
            start: problem.solution.clone(),
        };
        let class = Claim {
            problem: &problem,
            quotient: None,
            names: &names,
            variables: &[],
            relations: &[],
            pivots: &[],
            inverted: &[],
            map: &[],
            centre: &[],
            congruence: &congruence,
            least_precision,
            ground: &ground,
        };
        let mut forger = Forger::new(class);
        let (vanishing, reached) = write(&mut forger);
        let certificate = forger.script.finish(vanishing, Some(vec![reached]));

        let session = Session::start(&SessionOptions::default()).unwrap();
        let (base, blocks) = (Base::new(&problem, &session).unwrap(), certificate.blocks(class));
        let Presentation { variables, relations, pivots, inverted, map } =
            &Presentation::new(&problem, &blocks);
        let centre = &Centre::new(&base, &blocks).coordinates(&base, variables);
        let claim = Claim { variables, relations, pivots, inverted, map, centre, ..class };
        (check(&base, claim, &certificate), crosscheck::script(claim, &Ok(certificate), 0))
    }
}

impl<'a> Forger<'a> {
    fn new(claim: Claim<'a>) -> Self {
        let mut script = Script::new(claim, true, None);
        let nameless = [script.solution.clone(), script.fresh(2)].concat();
        let nameless = ["h", "v", "w"].map(String::from).into_iter().zip(nameless);
        Self { script, names: claim.names.iter().cloned().zip(0..).chain(nameless).collect() }
    }

    pub fn poly(&self, text: &str) -> Poly {
        let lookup = |name: &str| self.names.iter().find(|pair| pair.0 == name).map(|pair| pair.1);
        parse_poly(text, self.script.field, &lookup).unwrap()
    }

    pub fn var(&self, name: &str) -> Var {
        self.poly(name).as_var().unwrap()
    }

    pub fn matrix(&self, entry: &str) -> Matrix {
        Matrix::scalar(&self.poly(entry), 1)
    }

    fn pairs(&self, pairs: &[(&str, &str)]) -> Vec<(Var, Poly)> {
        pairs.iter().map(|(name, value)| (self.var(name), self.poly(value))).collect()
    }

    /// A move that yields one fact.
    pub fn push(&mut self, step: Move<'a>) -> Fact {
        self.script.push("", step, 1)[0]
    }

    /// The ideal of one generator, and that as a fact.
    pub fn ideal(&mut self, generator: &str) -> (Ideal, Fact) {
        let modulus = self.script.ideal(vec![self.poly(generator)]);
        (modulus.ideal, modulus.generators[0])
    }

    pub fn names(&mut self, pairs: &[(&str, &str)]) -> Vec<Fact> {
        self.script.push("", Move::Name(self.pairs(pairs)), pairs.len())
    }

    pub fn name(&mut self, name: &str, value: &str) -> Fact {
        self.names(&[(name, value)])[0]
    }

    pub fn assign(&mut self, name: &str, value: &str) -> Fact {
        self.push(Move::Assign(self.pairs(&[(name, value)])))
    }

    /// The fact p − `unit`·`divisor`·`quotient`, modulo (0).
    pub fn divide(&mut self, (p, fact): (&str, Fact), unit: &str, divisor: &str, quotient: &str) -> Fact {
        self.push(Move::Divide {
            dividends: vec![self.poly(p)],
            facts: vec![fact],
            unit: self.poly(unit),
            divisor: self.poly(divisor),
            quotients: vec![self.var(quotient)],
            modulo: ZERO,
        })
    }

    /// The fact `to` at the variable `at`, modulo (0).
    pub fn imply(&mut self, (from, fact): (&str, Fact), to: &str, at: &str) -> Fact {
        let (from, to, at) = (vec![self.poly(from)], vec![self.poly(to)], vec![self.var(at)]);
        self.push(Move::Imply { from, to, at, facts: vec![fact], modulo: ZERO })
    }

    /// The facts of the definitions, and then of the shorthands.
    pub fn open(&mut self, draft: Draft) -> Vec<Fact> {
        let (pivots, equations) = self.pairs(draft.pivots).into_iter().unzip();
        let block = Block {
            free: draft.free.iter().map(|name| self.var(name)).collect(),
            pivots,
            definitions: self.pairs(draft.defined),
            equations,
            units: draft.units.iter().map(|unit| self.matrix(unit)).collect(),
            ..Block::default()
        };
        self.script.open(block, draft.shorthands)
    }

    pub fn open_free(&mut self, name: &str) {
        self.open(Draft { free: &[name], ..Draft::default() });
    }

    pub fn open_pivot(&mut self, name: &str, relation: &str) {
        self.open(Draft { pivots: &[(name, relation)], ..Draft::default() });
    }

    /// The facts of the relations.
    pub fn close(&mut self) -> Vec<Fact> {
        self.script.close(Closing::Centre, 0).0
    }

    /// Closes a block that has no relation, and keeps `fact`.
    pub fn keep(&mut self, fact: Fact) -> Fact {
        self.script.hensel(ZERO, Vec::new(), vec![fact]).1[0]
    }

    /// The facts of the definitions and of the relations.
    pub fn adjoin(&mut self, draft: Draft) -> Vec<Fact> {
        [self.open(draft), self.close()].concat()
    }

    pub fn define(&mut self, name: &str, value: &str) -> Fact {
        self.adjoin(Draft { defined: &[(name, value)], ..Draft::default() })[0]
    }

    /// `goal` as a sum of facts with their cofactors.
    pub fn sum(&self, goal: &str, terms: &[(&str, Fact)]) -> Sum {
        let add = |sum: Sum, (cofactor, fact): &(&str, Fact)| sum.plus_times(&self.poly(cofactor), &[*fact]);
        terms.iter().fold(self.script.goals([self.poly(goal)]), add)
    }

    pub fn combine(&mut self, sum: Sum) -> Fact {
        self.script.combine("", sum)[0]
    }

    pub fn derive(&mut self, goal: &str, terms: &[(&str, Fact)]) -> Fact {
        self.combine(self.sum(goal, terms))
    }
}
