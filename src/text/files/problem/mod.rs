//! Problem files, in TOML or JSON.

mod prime;
mod relations;
mod roots;
#[cfg(test)]
mod tests;
mod variables;

use serde_json::{Map, Value, json};

use crate::error::Result;
use crate::kernel::algebra::{Field, Poly, Var};
use crate::kernel::problem::validate;
use crate::kernel::problem::validate::Role;
use crate::kernel::problem::{Problem, UserWitness, with_fractions};
use crate::limits;
use crate::text::files::document;
use crate::text::files::document::read_file;
use crate::text::files::node::{Node, Outcome, items};
use crate::text::files::values::ValueReader;
use crate::text::syntax::{At, Budget, fault};
use prime::read_prime;
use relations::{Denominator, PolyReader};
use roots::Roots;

impl Problem {
    /// Reads a problem file, in TOML or JSON. An error points at its place in the file.
    ///
    /// ```
    /// let problem = neron::Problem::parse(br#"
    ///     precision = 4
    ///     base.variables = ["x"]
    ///     algebra = { variables = ["Y1", "Y2"], relations = ["Y1*Y2 = x^2"] }
    ///     solution = { Y1 = "x*(1+x)", Y2 = "x/(1+x)" }
    /// "#);
    /// assert!(problem.is_ok());
    /// ```
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        read_file(bytes, "", |root, _| read_problem(root, &[]))
    }

    pub(crate) fn from_json(value: &Value) -> Result<Self> {
        let text = value.to_string();
        document::parse(&text).and_then(|root| read_problem(&root, &[])).map_err(|fault| fault.in_text(&text))
    }

    /// The problem with the keys of its file. [`Self::from_json`] gives it back.
    pub(crate) fn to_json(&self) -> Value {
        let names = with_fractions(&self.names, &self.inverses);
        let show = |polys: &[Poly]| polys.iter().map(|poly| poly.show(&names)).collect::<Vec<_>>();
        let name = |var: &Var| names[*var as usize].clone();
        let ring = |vars: &[Var], relations: &[Poly]| json!({"variables": vars.iter().map(name).collect::<Vec<_>>(), "relations": show(relations)});
        let mut file = json!({"characteristic": self.field.characteristic()});
        if let Some(precision) = self.precision {
            file["precision"] = precision.into();
        }
        if !self.modulo.is_empty() {
            file["modulo"] = show(&self.modulo).into();
        }
        file["base"] = ring(&self.x, &self.base_relations);
        if let Some(prime) = self.prime {
            let word = i64::try_from(prime.number());
            file["base"]["prime"] = word.map_or_else(|_| prime.to_string().into(), Value::from);
        }
        if !self.substitutions.is_empty() {
            file["base"]["substitute"] = self.shown_substitutions().into();
        }
        if !(self.u.is_empty() && self.residue_relations.is_empty()) {
            file["residue"] = ring(&self.u, &self.residue_relations);
        }
        if !self.inverses.is_empty() {
            file["residue"]["denominators"] =
                self.inverses.iter().map(|inverse| inverse.of.show(&names)).collect();
        }
        if !self.nonzero.is_empty() {
            file["residue"]["nonzero"] = show(&self.nonzero).into();
        }
        file["algebra"] = ring(&self.y, &self.equations);
        if !self.cleared.is_empty() {
            file["algebra"]["denominators"] = show(&self.cleared).into();
        }
        let mut values = show(&self.solution);
        if self.has_own_orders() {
            // Every released version reads O(…), unless the problem has taken that name.
            if self.vocabulary().names.exact("O").is_some() {
                file["precision"] = self.own_orders.clone().into();
            } else {
                for (value, order) in values.iter_mut().zip(&self.own_orders) {
                    *value += &format!("+{}", self.error_term(*order));
                }
            }
        }
        let values = values.into_iter().map(Value::from);
        file["solution"] = self.y.iter().map(name).zip(values).collect::<Map<_, _>>().into();
        let witness = |witness: &UserWitness| {
            let minor: Vec<_> = witness.minor.iter().map(|&column| name(&self.y[column])).collect();
            json!({"system": show(&witness.system), "minor": minor, "multiplier": witness.multiplier.show(&names)})
        };
        if !self.witnesses.is_empty() {
            file["witness"] = self.witnesses.iter().map(witness).collect();
        }
        file
    }
}

/// Whether the approximate solution of a file is read. `branches` needs none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    Needed,
    Ignored,
}

/// Reads a problem, with `further` substitutions after its own.
pub(crate) fn read_problem(root: &Node, further: &[Node]) -> Outcome<Problem> {
    read_with(root, further, Start::Needed)
}

pub(crate) fn read_with(root: &Node, further: &[Node], start: Start) -> Outcome<Problem> {
    let characteristic = root.get("characteristic");
    let field = characteristic.map(|node| validate::field(node.digits()?).at(&node.span)).transpose()?;
    let field = field.unwrap_or(Field::new(0));
    Roots::adjoining(field, |roots| read_over(field, roots, root, further, start))
}

/// Reads a problem whose residue field has these `roots` beside what it declares.
fn read_over(field: Field, roots: &Roots, root: &Node, further: &[Node], start: Start) -> Outcome<Problem> {
    if let Some(pivots) = root.get("pivots") {
        fault!(pivots.span, Malformed, "this file is a result, and a problem is needed");
    }
    let keys = ["characteristic", "precision", "modulo", "base", "residue", "algebra", "solution", "witness"];
    let [_, precision, modulo, base, residue, algebra, solution, witnesses] =
        root.fields("the file", keys)?;
    let [x, base_relations, substitute, prime] =
        section(base, "[base]", ["variables", "relations", "substitute", "prime"])?;
    let [u, residue_relations, denominators, nonzero] =
        section(residue, "[residue]", ["variables", "relations", "denominators", "nonzero"])?;
    let [y, equations, cleared] = section(algebra, "[algebra]", ["variables", "relations", "denominators"])?;
    if algebra.is_none() {
        fault!(
            0..0,
            Malformed,
            "the section [algebra] is missing: it gives the variables and relations of B"
        );
    }

    let mut problem = Problem {
        field,
        prime: prime.map(|node| read_prime(node, field, [u, residue_relations], witnesses)).transpose()?,
        precision: None,
        own_orders: Vec::new(),
        modulo: Vec::new(),
        names: Vec::new(),
        x: Vec::new(),
        u: Vec::new(),
        y: Vec::new(),
        inverses: Vec::new(),
        base_relations: Vec::new(),
        residue_relations: Vec::new(),
        equations: Vec::new(),
        cleared: Vec::new(),
        nonzero: Vec::new(),
        substitutions: Vec::new(),
        solution: Vec::new(),
        witnesses: Vec::new(),
    };
    let mut budget = Budget::default();
    let substitutions: Vec<&Node> = items(substitute).iter().chain(further).collect();
    variables::declare(&mut problem, [x, u, y], &substitutions, &mut budget, roots)?;

    let mut polys = PolyReader::new(&problem, budget, roots);
    let keys = solution.and_then(|table| table.entries().ok()).unwrap_or_default();
    polys.note_calls(items(equations).iter().chain(keys.iter().map(|entry| &entry.0)));
    polys.cleared(&problem, Role::Denominator, nonzero)?;
    polys.cleared(&problem, Role::Equation, cleared)?;
    let declared = polys.list(&problem, Role::Residue, residue_relations)?;
    problem.residue_relations.splice(0..0, declared);
    polys.learn_radicals(&problem.residue_relations);
    problem.base_relations = polys.list(&problem, Role::Base, base_relations)?;
    problem.equations = polys.list(&problem, Role::Equation, equations)?;
    if start == Start::Ignored {
        return without_point(problem, polys, denominators);
    }
    for witness in items(witnesses) {
        let witness = polys.witness(&problem, witness)?;
        problem.witnesses.push(witness);
    }
    problem.modulo = polys.list(&problem, Role::Base, modulo)?;
    let problem = read_point(problem, polys, denominators, precision, solution)?;
    let is_unit =
        |generator: &Poly| generator.truncate(problem.cut(1)).as_scalar().is_some_and(|c| !c.is_zero());
    match modulo {
        Some(node) if problem.precision.is_some() => {
            fault!(
                node.span,
                Malformed,
                "`modulo` stands in place of a precision, and this problem has one too"
            )
        }
        Some(node) if problem.modulo.iter().any(is_unit) => {
            fault!(node.span, IllPosed, "`modulo` holds a unit, so it says nothing of the solution")
        }
        _ => Ok(problem),
    }
}

/// Completes a problem that has no solution with its denominators.
fn without_point(mut problem: Problem, mut polys: PolyReader, inverted: Option<&Node>) -> Outcome<Problem> {
    for (of, node) in polys.list(&problem, Role::Denominator, inverted)?.iter().zip(items(inverted)) {
        if problem.inverses.len() == limits::DENOMINATORS {
            fault!(
                node.span,
                Limit,
                "there are more denominators than the limit of {}",
                limits::DENOMINATORS
            );
        }
        if of.degree() > 0 && problem.inverses.iter().all(|known| known.of != of.monic()) {
            problem.adjoin_inverse(of.monic());
        }
    }
    polys.denominators.into_iter().for_each(|denominator| problem.record(denominator));
    Ok(problem)
}

/// Completes a problem with its solution, at which the denominators of its relations must be units.
fn read_point(
    mut problem: Problem,
    mut polys: PolyReader,
    inverted: Option<&Node>,
    precision: Option<&Node>,
    solution: Option<&Node>,
) -> Outcome<Problem> {
    let inverted = polys.list(&problem, Role::Denominator, inverted)?.into_iter().zip(items(inverted));
    let mut values = ValueReader::new(&problem, problem.names.len(), None, polys.budget);
    values.vocabulary = polys.vocabulary;
    for (denominator, node) in inverted {
        values.add_denominator(&denominator).at(&node.span)?;
    }
    let (solution, own_orders) = values.solution(precision, solution)?;
    let mut units = Vec::new();
    for denominator in polys.denominators {
        let Denominator { poly, span, role } = &denominator;
        let is_unit = match role {
            Role::Denominator => values.may_be_nonzero(poly),
            _ => values.is_unit(poly, &solution),
        };
        if is_unit.at(span)? {
            units.push(denominator);
            continue;
        }
        if !poly.involves(|var| !problem.u.contains(&var)) {
            fault!(span, IllPosed, "this denominator is 0 in the residue field");
        }
        // An equation keeps its solutions when it is multiplied by an element that is no zero divisor.
        if *role != Role::Equation || !values.is_regular(poly, &solution, &own_orders).at(span)? {
            let cause = match role {
                Role::Equation if problem.base_relations.is_empty() => {
                    "the given terms do not show that it is not 0"
                }
                Role::Equation => "over a base with relations it may be a zero divisor",
                _ => "its constant term there is 0",
            };
            fault!(
                span,
                IllPosed,
                "this denominator is not a unit at the solution, and {cause}. Multiply the relation by it \
                 yourself, if that is what you mean"
            );
        }
    }
    let (precision, inverses) = (values.precision, values.new_inverses());
    inverses.into_iter().for_each(|inverse| problem.adjoin_inverse(inverse.of));
    units.into_iter().for_each(|denominator| problem.record(denominator));
    Ok(Problem { precision, own_orders, solution, ..problem })
}

fn section<'a, 't, const N: usize>(
    node: Option<&'a Node<'t>>,
    name: &str,
    keys: [&str; N],
) -> Outcome<[Option<&'a Node<'t>>; N]> {
    node.map_or(Ok([None; N]), |node| node.fields(name, keys))
}
