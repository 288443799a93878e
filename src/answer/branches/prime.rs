//! A list of solutions in Z_ℓ, as a report and in a file.

use malachite_base::num::arithmetic::traits::BalancedMod;
use malachite_nz::integer::Integer;
use serde_json::{Value, json};

use super::spelling::{Branch, Spelling, Style};
use super::wire::{Reader, bounded, exactly, table};
use crate::error::Result;
use crate::kernel::algebra::Prime;
use crate::kernel::certificate::rules::branches::adic::Adic;
use crate::kernel::certificate::rules::branches::extension::GENERATOR;
use crate::kernel::problem::{Problem, validate};
use crate::limits;
use crate::text::report::{Report, count};
use crate::text::saved::wire::{Node, Object};

fn named(problem: &Problem, values: &[Integer]) -> Vec<(String, String)> {
    problem
        .y
        .iter()
        .zip(values)
        .map(|(&y, value)| (problem.names[y as usize].clone(), value.to_string()))
        .collect()
}

pub(super) fn branch(problem: &Problem, list: &Adic, values: &[Integer]) -> Branch {
    let (variable, solution, precision) = (list.prime.to_string(), named(problem, values), list.precision);
    Branch { variable, ramification: 1, degree: 1, base: Vec::new(), field: None, solution, precision }
}

fn line(solution: &[(String, String)], prime: Prime, precision: u32) -> String {
    let order = if precision == 1 { prime.to_string() } else { format!("{prime}^{precision}") };
    solution.iter().map(|(name, value)| format!("{name} = {value}+O({order})")).collect::<Vec<_>>().join(", ")
}

pub(super) fn report(problem: &Problem, list: &Adic) -> Report {
    let mut out = Report::new(match list.solutions.len() {
        0 => format!("The system has no solution in the {}-adic integers", list.prime),
        size => format!("{} in the {}-adic integers", count(size, "solution"), list.prime),
    });
    for (number, values) in (1..).zip(&list.solutions) {
        out.say(format!("Branch {number}:"));
        out.formula(line(&named(problem, values), list.prime, list.precision));
    }
    Spelling::new(problem, Style::Report).assumptions(&mut out);
    out
}

/// The answer of `lift` on the solution at the position `at`.
pub(super) fn lifted(problem: &Problem, list: &Adic, at: usize, precision: u32) -> (Report, Value) {
    let modulus = list.prime.power(precision);
    let values: Vec<Integer> = list.solutions[at].iter().map(|value| value.balanced_mod(&modulus)).collect();
    let (solution, mut out) = (named(problem, &values), Report::new("A true solution"));
    out.formula(line(&solution, list.prime, precision));
    (out, json!({"precision": precision, "solution": table(&solution)}))
}

pub(super) fn claims(list: &Adic) -> Vec<String> {
    match list.solutions.len() {
        0 => vec![format!("The system has no solution in the {}-adic integers.", list.prime)],
        size => vec![
            "Each entry is a true solution, to its precision.".into(),
            format!("The stated digits tell them apart, so the list holds {}.", count(size, "solution")),
            format!("The system has no other solution in the {}-adic integers.", list.prime),
        ],
    }
}

pub(super) fn write(problem: &Problem, list: &Adic) -> Value {
    let spelling = Spelling::new(problem, Style::File);
    let integers = |numbers: &Vec<Integer>| numbers.iter().map(Integer::to_string).collect::<Value>();
    let values = list.values.iter().map(|value| json!([spelling.poly(&value.0), spelling.poly(&value.1)]));
    json!({
        "complete": true,
        "precision": list.precision,
        "branches": list.solutions.iter().map(|values| json!({"solution": table(&named(problem, values))})).collect::<Value>(),
        "certificate": {
            "consequences": spelling.consequences(&list.consequences),
            "element": spelling.poly(&list.element),
            "polynomial": spelling.poly(&list.polynomial),
            "values": values.collect::<Value>(),
            "digits": list.digits.iter().map(integers).collect::<Value>(),
            "known": list.known,
            "roots": integers(&list.roots),
        },
    })
}

fn integer(node: Node<'_>) -> Result<Integer> {
    let text = Some(node.text()?).filter(|text| text.len() <= limits::DIGITS + 1);
    text.and_then(|text| text.parse().ok())
        .ok_or_else(|| node.error("expected an integer within the limit on digits"))
}

pub(super) fn read(file: &mut Object<'_>, problem: &Problem, prime: Prime) -> Result<Adic> {
    let (reader, node) = (Reader::new(problem), file.node("complete")?);
    if node.value != true {
        return Err(node.error("a list over a prime is complete"));
    }
    let exponent = |node: Node<'_>| {
        let exponent = bounded(node)?;
        validate::modulus(prime, exponent).map(|()| exponent).map_err(|error| node.blame(&error))
    };
    let precision = exponent(file.node("precision")?)?;
    let values = |table: &mut Object<'_>| {
        problem.y.iter().map(|&y| integer(table.node(&problem.names[y as usize])?)).collect()
    };
    let solutions =
        file.node("branches")?.items(|item| item.object(|branch| branch.node("solution")?.object(values)))?;
    let generator = [(Spelling::new(problem, Style::File).generator, GENERATOR)];
    file.node("certificate")?.object(|certificate| {
        let fraction = |node: Node<'_>| {
            let mut pair = exactly(node, 2, |poly| reader.poly(poly, &generator))?;
            Ok((pair.remove(0), pair.remove(0)))
        };
        Ok(Adic {
            prime,
            precision,
            solutions,
            consequences: reader.consequences(certificate.node("consequences")?)?,
            element: reader.equation(certificate.node("element")?)?,
            polynomial: reader.poly(certificate.node("polynomial")?, &generator)?,
            values: exactly(certificate.node("values")?, problem.y.len(), fraction)?,
            digits: certificate.node("digits")?.items(|digits| digits.items(integer))?,
            known: exponent(certificate.node("known")?)?,
            roots: certificate.node("roots")?.items(integer)?,
        })
    })
}
