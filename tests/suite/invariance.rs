//! A problem that has an answer has one however it is written. Each is stated at the least precision that its
//! method asked for, so that a worse choice shows as a refusal.

use fastrand::Rng;
use neron::{Method, Session};

use crate::judge::{MINORS, Solved, problem, session};

#[derive(Clone, Debug)]
struct Statement {
    /// J, in x and y.
    base: Vec<String>,
    equations: Vec<String>,
    solution: Vec<String>,
}

/// `text` with `image(i)` in the place of each Yi. There are at most nine.
fn substituted(text: &str, image: impl Fn(usize) -> String) -> String {
    let mut parts = text.split('Y');
    let head = parts.next().unwrap().to_owned();
    parts.fold(head, |all, part| format!("{all}({}){}", image(part[..1].parse().unwrap()), &part[1..]))
}

impl Statement {
    fn new(base: &[&str], equations: &[&str], solution: &[&str]) -> Self {
        let [base, equations, solution] =
            [base, equations, solution].map(|list| list.iter().map(ToString::to_string).collect());
        Self { base, equations, solution }
    }

    fn solved(&self, precision: u32, method: Method, session: &Session) -> Solved {
        let head = format!(
            "precision = {precision}\nbase = {{ variables = ['x', 'y'], relations = {:?} }}",
            self.base
        );
        let equations: Vec<&str> = self.equations.iter().map(String::as_str).collect();
        Solved::new(&problem(&head, &equations, &self.solution), method, session)
    }

    fn substitute(&mut self, image: impl Fn(usize) -> String) {
        self.equations = self.equations.iter().map(|equation| substituted(equation, &image)).collect();
    }
}

fn statements() -> [Statement; 6] {
    [
        Statement::new(&["y"], &["Y1*Y2-x^2"], &["x+x^2", "x/(1+x)"]),
        Statement::new(&["y^2-x^3"], &["Y1*Y2-y^2"], &["y", "y"]),
        Statement::new(&["x*y"], &["Y1*Y2-Y3^2"], &["x+y", "x+y", "x+y"]),
        Statement::new(&[], &["Y1*Y2-Y3*Y4"], &["x", "y", "y", "x"]),
        Statement::new(&["y"], &["Y1*Y2-x^2", "Y3^2-Y1*Y2"], &["x", "x", "x"]),
        Statement::new(&[], &MINORS, &["x", "y", "x+y", "2*x", "2*y", "2*x+2*y"]),
    ]
}

fn never_refused(change: impl Fn(&mut Statement, &mut Rng)) {
    let (session, mut rng) = (session(), Rng::with_seed(1702));
    for statement in statements() {
        let least = statement.solved(30, Method::Recursive, &session).result.least_precision();
        for method in [Method::Recursive, Method::Auto] {
            let mut changed = statement.clone();
            change(&mut changed, &mut rng);
            assert!(changed.solved(least, method, &session).result.least_precision() <= least, "{changed:?}");
        }
    }
}

#[test]
fn permuting_equations_and_unknowns() {
    never_refused(|statement, rng| {
        let mut order: Vec<usize> = (0..statement.solution.len()).collect();
        rng.shuffle(&mut order);
        rng.shuffle(&mut statement.equations);
        statement.substitute(|i| format!("Y{}", 1 + order.iter().position(|&k| k + 1 == i).unwrap()));
        statement.solution = order.iter().map(|&k| statement.solution[k].clone()).collect();
    });
}

#[test]
fn adding_a_redundant_equation() {
    never_refused(|statement, rng| {
        let (first, last) = (&statement.equations[0], statement.equations.last().unwrap());
        let more = format!("{}*({first})+{}*({last})", rng.choice(["x", "Y1", "3"]).unwrap(), rng.u8(1..5));
        statement.equations.insert(rng.usize(..=statement.equations.len()), more);
    });
}

#[test]
fn adding_an_unused_unknown() {
    never_refused(|statement, rng| {
        statement.substitute(|i| format!("Y{}", i + 1));
        statement.solution.insert(0, format!("{}+x", rng.u8(..3)));
    });
}

#[test]
fn multiplying_the_relations_by_units() {
    never_refused(|statement, rng| {
        for relation in statement.base.iter_mut().chain(&mut statement.equations[..1]) {
            *relation = format!("({})*({relation})", rng.choice(["1+x", "2-y", "1+x*y"]).unwrap());
        }
    });
}

#[test]
fn a_linear_change_of_the_unknowns() {
    never_refused(|statement, rng| {
        let (c, other) = (rng.u8(1..5), rng.usize(1..statement.solution.len()));
        statement.substitute(|i| if i == 1 { format!("Y1+{c}*Y{}", other + 1) } else { format!("Y{i}") });
        statement.solution[0] = format!("{}-{c}*({})", statement.solution[0], statement.solution[other]);
    });
}

#[test]
fn a_linear_change_of_the_base_variables() {
    never_refused(|statement, rng| {
        let (x, y) = (format!("(x+{}*y)", rng.u8(1..5)), format!("(y-{}*x)", rng.u8(1..5)));
        for text in statement.base.iter_mut().chain(&mut statement.equations).chain(&mut statement.solution) {
            *text = text.replace('y', "#").replace('x', &x).replace('#', &y);
        }
    });
}
