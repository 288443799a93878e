//! The result file. `docs/results.md` describes it.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::de::IgnoredAny;
use serde_json::{Map, Value, json};

use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::certificate::claim::Quotient;
use crate::kernel::problem::{Problem, with_fractions};
use crate::limits;
use crate::methods::common::result::{Desingularization, Proof};
use crate::text::files::encoding::decode;
use crate::text::saved::document::{self, lay_out};
use crate::text::saved::formats::{FORMAT, PLAIN_FORMAT, REFERRING_FORMAT};
use crate::text::saved::references::{SHORT_RESULT, Stated};
use crate::text::saved::wire::{Node, Object, Scope, Wire, Writer, quoted};

impl Desingularization {
    /// The result as JSON, with its problem and its proof. [`from_json`](Self::from_json) reads it back.
    pub fn to_json(&self) -> String {
        let (names, problem) = (&self.names, &self.problem);
        let table = |vars: &[Var], values: &[Poly], shown: &[String]| -> Map<String, Value> {
            let keys = vars.iter().map(|&var| names[var as usize].clone());
            keys.zip(values.iter().map(|value| value.write(shown))).collect()
        };
        let mut certificate = Writer::new(names);
        certificate.raw("adjoined", &names[problem.names.len()..]);
        certificate.put("ground", &self.ground);

        let mut out = Writer::new(names);
        let format = self.proof.steps().format();
        out.raw("format", format);
        out.raw("problem", self.stated_problem().to_json());
        out.raw("method", self.method());
        out.put("variables", &self.variables);
        out.put("relations", &self.relations);
        out.put("pivots", &self.pivots);
        out.put("inverted", &self.inverted);
        out.raw("map", table(&problem.y, &self.map, names));
        out.raw("centre", table(&self.variables, &self.centre, &with_fractions(names, &problem.inverses)));
        out.put("congruence", &self.congruence);
        out.raw("least_precision", Some(self.least_precision).filter(|&least| least > 0));
        if let Some(orders) = self.stated_orders() {
            out.raw("orders", orders);
        }
        if let Some(Quotient { divisor, exponent, .. }) = &self.quotient {
            let (relations, divisor) = (problem.equations.write(names), divisor.write(names));
            out.raw("quotient", json!({ "relations": relations, "divisor": divisor, "exponent": exponent }));
        }
        out.raw("steps", self.proof.steps().write(names, &mut certificate));
        out.raw("certificate", certificate.object);
        let mut file = Value::from(out.object);
        let text = lay_out(&file);
        if text.len() <= SHORT_RESULT {
            return text;
        }
        let stated =
            Stated::new(&self.stated_problem(), &self.relations, &self.pivots, &self.inverted, &self.map);
        let (mut steps, mut certificate) = (file["steps"].take(), file["certificate"].take());
        if !stated.refer(&mut [&mut steps, &mut certificate], names) {
            return text;
        }
        (file["format"], file["steps"], file["certificate"]) =
            (format.max(REFERRING_FORMAT).into(), steps, certificate);
        lay_out(&file)
    }

    /// The value of the key `orders`.
    fn stated_orders(&self) -> Option<Value> {
        Some(self.orders()?.into_iter().collect())
    }

    /// Reads a saved result. Only its form is checked: [`verify`](crate::verify) proves its claims.
    ///
    /// # Errors
    /// If the text is not a result, or is of a later format. The message names the place.
    pub fn from_json(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes, limits::RESULT_BYTES)?;
        if text.bytes().filter(|byte| b",[{".contains(byte)).count() > limits::RESULT_ITEMS {
            fail!(Limit, "the result has more items than the limit of {}", limits::RESULT_ITEMS);
        }
        let value = match document::parse(&text) {
            Ok(value) => value,
            Err(_) if !text.trim_start().starts_with('{') => fail!(Malformed, "{NOT_A_RESULT}"),
            Err(error) if error.is_eof() => fail!(Malformed, "the result is cut short: {error}"),
            Err(error) => fail!(Malformed, "the result is not valid JSON: {error}"),
        };
        if value.get("branches").is_some() {
            fail!(Malformed, "{}", super::branches::A_LIST);
        }
        if let Some(message) = value["error"]["message"].as_str() {
            fail!(Malformed, "this is not a result, but the record of a failure: {}", quoted(message));
        }
        if !RESULT_KEYS.iter().any(|key| value.get(key).is_some()) {
            fail!(Malformed, "{NOT_A_RESULT}");
        }
        Node::root(&value).object(read)
    }
}

const NOT_A_RESULT: &str = "this is not a result; `neron desing PROBLEM --json` writes one";

/// Keys that a result has and a problem has not.
const RESULT_KEYS: [&str; 3] = ["format", "problem", "steps"];

/// Whether `bytes` are meant as a result, and not as a problem.
pub(crate) fn is_result(bytes: &[u8]) -> bool {
    let Ok(text) = decode(bytes, limits::RESULT_BYTES) else { return false };
    match serde_json::from_str::<FxHashMap<String, IgnoredAny>>(&text) {
        Ok(keys) => RESULT_KEYS.iter().chain(&["error"]).any(|&key| keys.contains_key(key)),
        Err(_) => text.starts_with("{\n\"format\""),
    }
}

fn read(file: &mut Object<'_>) -> Result<Desingularization> {
    let format = check_format(file.node("format")?)?;
    let node = file.node("problem")?;
    let mut problem = Problem::from_json(node.value).map_err(|error| node.blame(&error))?;
    let mut scope = Scope::new(&problem, format);
    let node = file.node("certificate")?;
    let (names, relations, pivots, inverted, map, ground, proof) = node.object(|certificate| {
        let names = [problem.names.clone(), certificate.node("adjoined")?.items(|name| scope.declare(name))?]
            .concat();
        let (relations, pivots): (Vec<Poly>, _) =
            (file.take("relations", &scope)?, distinct(file.node("pivots")?, &scope)?);
        let inverted = file.node("inverted")?.items(|matrix| square(matrix, &scope))?;
        let map = table(file.node("map")?, &problem.y, &names, |node| Poly::read(node, &scope))?;
        if format > PLAIN_FORMAT {
            scope.stated = Stated::new(&problem, &relations, &pivots, &inverted, &map);
        }
        let ground = certificate.take("ground", &scope)?;
        let proof = Proof::read(file.node("method")?, file.node("steps")?, certificate, &ground, &scope)?;
        Ok((names, relations, pivots, inverted, map, ground, proof))
    })?;
    let quotient =
        file.optional("quotient").map(|node| read_quotient(node, &mut problem, &scope)).transpose()?;
    let least = file.node("least_precision")?;
    let least_precision = if least.value.is_null() { 0 } else { least.number()? };
    let variables = distinct(file.node("variables")?, &scope)?;
    let result = Desingularization {
        relations,
        pivots,
        inverted,
        map,
        centre: table(file.node("centre")?, &variables, &names, |node| scope.fraction(node, &problem))?,
        congruence: file.take("congruence", &scope)?,
        least_precision,
        quotient,
        problem,
        names,
        variables,
        ground,
        proof,
    };
    if let Some(orders) = result.stated_orders() {
        let node = file.node("orders")?;
        if *node.value != orders {
            return Err(node.error(format!("the step has the orders {orders}")));
        }
    }
    Ok(result)
}

/// Gives `problem` the relations of the quotient as its equations.
fn read_quotient(node: Node<'_>, problem: &mut Problem, scope: &Scope) -> Result<Quotient> {
    node.object(|object| {
        let (relations, divisor): (Vec<Poly>, Poly) =
            (object.take("relations", scope)?, object.take("divisor", scope)?);
        let node = object.node("exponent")?;
        let exponent: Option<u32> = (!node.value.is_null()).then(|| node.number()).transpose()?;
        if exponent == Some(0) {
            return Err(node.error("the exponent is at least 1"));
        }
        for relation in &relations {
            scope
                .check_degree(&(relation * &divisor), exponent.unwrap_or(1).into())
                .map_err(|error| node.blame(&error))?;
        }
        Ok(Quotient { stated: std::mem::replace(&mut problem.equations, relations), divisor, exponent })
    })
}

fn check_format(node: Node<'_>) -> Result<u64> {
    match node.number::<u64>()? {
        0 => Err(node.error("there is no format 0")),
        format @ 1..=FORMAT => Ok(format),
        later => fail!(
            Malformed,
            "the result has format {later}, and neron {} reads formats up to {FORMAT}: upgrade neron",
            env!("CARGO_PKG_VERSION")
        ),
    }
}

fn distinct(list: Node<'_>, scope: &Scope) -> Result<Vec<Var>> {
    let mut seen = FxHashSet::default();
    list.items(|node| match Var::read(node, scope)? {
        var if seen.insert(var) => Ok(var),
        _ => Err(node.error(format!("{} is listed twice", quoted(node.text()?)))),
    })
}

fn square(node: Node<'_>, scope: &Scope) -> Result<Matrix> {
    match Matrix::read(node, scope)? {
        matrix if matrix.height() == matrix.width() => Ok(matrix),
        matrix => {
            Err(node.error(format!("a {}×{} matrix has no determinant", matrix.height(), matrix.width())))
        }
    }
}

/// The values of an object that has a key for each of `vars`, and no other.
fn table(
    node: Node<'_>,
    vars: &[Var],
    names: &[String],
    read: impl Fn(Node<'_>) -> Result<Poly>,
) -> Result<Vec<Poly>> {
    node.object(|object| vars.iter().map(|&var| read(object.node(&names[var as usize])?)).collect())
}
