//! Problem files, in TOML or JSON.

#[cfg(test)]
mod tests;

use serde_json::{Map, Value, json};

use super::document::{self, Outcome, read_file};
use super::node::Node;
use super::values::ValueReader;
use crate::algebra::{Field, Poly, Var};
use crate::error::Result;
use crate::limits;
use crate::problem::validate::{self, Place};
use crate::problem::{Problem, UserWitness, with_fractions};
use crate::syntax::{At, Budget, Dialect, Names, Reader, fault};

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
        read_file(bytes, read_problem)
    }

    pub(crate) fn from_json(value: &Value) -> Result<Self> {
        let text = value.to_string();
        document::parse(&text).and_then(|root| read_problem(&root)).map_err(|fault| fault.in_text(&text))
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
        file["base"] = ring(&self.x, &self.base_relations);
        if !(self.u.is_empty() && self.residue_relations.is_empty()) {
            file["residue"] = ring(&self.u, &self.residue_relations);
        }
        if !self.inverses.is_empty() {
            file["residue"]["denominators"] =
                self.inverses.iter().map(|inverse| inverse.of.show(&names)).collect();
        }
        file["algebra"] = ring(&self.y, &self.equations);
        let values = show(&self.solution).into_iter().map(Value::from);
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

pub(super) fn read_problem(root: &Node) -> Outcome<Problem> {
    if let Some(pivots) = root.get("pivots") {
        fault!(pivots.span, Malformed, "this file is a result, and a problem is needed");
    }
    let keys = ["characteristic", "precision", "base", "residue", "algebra", "solution", "witness"];
    let [characteristic, precision, base, residue, algebra, solution, witnesses] =
        root.fields("the file", keys)?;
    let [x, base_relations] = section(base, "[base]", ["variables", "relations"])?;
    let [u, residue_relations, denominators] =
        section(residue, "[residue]", ["variables", "relations", "denominators"])?;
    let [y, equations] = section(algebra, "[algebra]", ["variables", "relations"])?;
    if algebra.is_none() {
        fault!(
            0..0,
            Malformed,
            "the section [algebra] is missing: it gives the variables and relations of B"
        );
    }

    let field = characteristic.map(|node| validate::field(node.digits()?).at(&node.span)).transpose()?;
    let mut problem = Problem {
        field: field.unwrap_or(Field::new(0)),
        precision: precision.map(read_precision).transpose()?,
        names: Vec::new(),
        x: Vec::new(),
        u: Vec::new(),
        y: Vec::new(),
        inverses: Vec::new(),
        base_relations: Vec::new(),
        residue_relations: Vec::new(),
        equations: Vec::new(),
        cleared: Vec::new(),
        solution: Vec::new(),
        witnesses: Vec::new(),
    };
    declare(&mut problem, x, |problem| &mut problem.x)?;
    declare(&mut problem, u, |problem| &mut problem.u)?;
    declare(&mut problem, y, |problem| &mut problem.y)?;

    let mut polys = PolyReader { names: Names::new(&problem.names), budget: Budget::default() };
    problem.base_relations = polys.list(&problem, Place::Base, base_relations)?;
    problem.residue_relations = polys.list(&problem, Place::Residue, residue_relations)?;
    problem.equations = polys.list(&problem, Place::Algebra, equations)?;
    for witness in items(witnesses) {
        let witness = polys.witness(&problem, witness)?;
        problem.witnesses.push(witness);
    }

    let denominators =
        polys.list(&problem, Place::Denominator, denominators)?.into_iter().zip(items(denominators));
    let mut values = ValueReader::new(&problem, problem.names.len(), problem.precision, polys.budget);
    for (denominator, node) in denominators {
        values.add_denominator(&denominator).at(&node.span)?;
    }
    let solution = values.solution(solution)?;
    let inverses = values.new_inverses();
    let fresh = (1..).map(|n| format!("inv{n}")).filter(|name| polys.names.exact(name).is_none());
    problem.names.extend(fresh.take(inverses.len()));
    Ok(Problem { solution, inverses, ..problem })
}

pub(super) fn read_precision(node: &Node) -> Outcome<u32> {
    validate::precision(node.digits()?).at(&node.span)
}

fn section<'a, 't, const N: usize>(
    node: Option<&'a Node<'t>>,
    name: &str,
    keys: [&str; N],
) -> Outcome<[Option<&'a Node<'t>>; N]> {
    node.map_or(Ok([None; N]), |node| node.fields(name, keys))
}

fn items<'a, 't>(list: Option<&'a Node<'t>>) -> &'a [Node<'t>] {
    list.map_or(&[], Node::items)
}

/// Numbers the names in `list`, and enters them in one of x, U and Y.
fn declare(
    problem: &mut Problem,
    list: Option<&Node>,
    block: fn(&mut Problem) -> &mut Vec<Var>,
) -> Outcome<()> {
    for node in items(list) {
        let name = node.name()?;
        validate::name(name).at(&node.span)?;
        if let Some(earlier) = problem.names.iter().position(|known| known == name) {
            let section = problem.section_of(earlier as Var);
            fault!(node.span, IllPosed, "the name `{name}` is used twice: {section} has declared it already");
        }
        if problem.names.len() == limits::VARIABLES {
            fault!(node.span, Limit, "there are more variables than the limit of {}", limits::VARIABLES);
        }
        let var = problem.names.len() as Var;
        problem.names.push(name.into());
        block(problem).push(var);
    }
    Ok(())
}

/// Reads the polynomials of one file.
struct PolyReader {
    names: Names,
    budget: Budget,
}

impl PolyReader {
    fn one(&mut self, problem: &Problem, place: Place, node: &Node) -> Outcome<Poly> {
        let dialect = Dialect::Typed { names: &self.names, admit: &|var| problem.admit(place, var) };
        let poly =
            node.poly(Reader { field: problem.field, dialect, budget: &mut self.budget, completion: None })?;
        problem.check(place, &poly).at(&node.span)?;
        Ok(poly)
    }

    fn list(&mut self, problem: &Problem, place: Place, list: Option<&Node>) -> Outcome<Vec<Poly>> {
        if let Some(node) = items(list).get(limits::RELATIONS) {
            fault!(node.span, Limit, "this list is longer than the limit of {}", limits::RELATIONS);
        }
        items(list).iter().map(|node| self.one(problem, place, node)).collect()
    }

    fn witness(&mut self, problem: &Problem, node: &Node) -> Outcome<UserWitness> {
        let [system, columns, multiplier] = node.fields("[[witness]]", ["system", "minor", "multiplier"])?;
        if system.is_none() || columns.is_none() {
            fault!(node.span, Malformed, "a witness needs both `system` and `minor`");
        }
        let mut minor = Vec::new();
        for column in items(columns) {
            let name = column.name()?;
            let at = problem.position_in_y(&self.names, name).at(&column.span)?;
            if minor.contains(&at) {
                fault!(column.span, IllPosed, "the minor takes the column `{name}` twice");
            }
            minor.push(at);
        }
        let multiplier = multiplier.map(|node| self.one(problem, Place::Algebra, node)).transpose()?;
        let system = self.list(problem, Place::Algebra, system)?;
        let witness = UserWitness { system, minor, multiplier: multiplier.unwrap_or(problem.field.one()) };
        witness.check().at(&node.span)?;
        Ok(witness)
    }
}
