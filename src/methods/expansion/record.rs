//! The levels of the recursion by expansion in a result file.

use serde_json::Value;

use crate::error::{Result, fail};
use crate::kernel::algebra::Var;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::rules::expansion::Expansion;
use crate::kernel::certificate::rules::frame::Frame;
use crate::kernel::certificate::rules::layers::expand;
use crate::kernel::certificate::rules::pattern::Pattern;
use crate::text::saved::record::{Record, record};
use crate::text::saved::wire::{Node, Object, Scope, Writer};

const KIND: &str = "expansion";

record!(Frame: "coordinates" => coordinates, "inverse" => inverse, "relations" => relations, "idempotent" => idempotent);
record!(Pattern: "exponent" => exponent,
    "p" => p,
    "sigma" => sigma,
    "old" => old,
    "evaluation" => evaluation,
    "values" => values,
    "b" => b,
    "t" => t,
    "lambda" => lambda,
    "point" => point,
    "weights" => weights,
    "weighing" => weighing,
    "z" => z,
    "s" => s,
    "rho" => rho,
    "definitions" => definitions,
    "g" => g,
    "xi" => xi);

/// Whether `steps` are levels of this kind.
pub(crate) fn are_levels(steps: Node<'_>) -> bool {
    steps.value[0]["kind"] == KIND
}

pub(crate) fn write(expansion: &Expansion, names: &[String], certificate: &mut Writer<'_>) -> Value {
    certificate.put("frame", &expansion.frame);
    certificate.put("first_coefficient", &expansion.first);
    let step = |pattern: &Pattern| {
        let mut out = Writer::new(names);
        out.raw("kind", KIND);
        pattern.put(&mut out);
        Value::from(out.object)
    };
    expansion.patterns.iter().map(step).collect()
}

pub(crate) fn read(
    steps: Node<'_>,
    certificate: &mut Object<'_>,
    ground: &Ground,
    scope: &Scope,
) -> Result<Expansion> {
    let frame: Frame = certificate.take("frame", scope)?;
    let first: Var = certificate.take("first_coefficient", scope)?;
    let patterns = steps.items(|step| {
        step.object(|object| match object.node("kind")? {
            kind if kind.text()? == KIND => Pattern::take(object, scope),
            kind => Err(kind.error(format!("the first level is of kind `{KIND}`, and so must all be"))),
        })
    })?;
    for (s, pattern) in frame.coordinates.iter().zip(&patterns) {
        scope
            .check_degree(s, u64::from(pattern.bound().unwrap_or(0)) + 1)
            .map_err(|error| steps.blame(&error))?;
    }
    let mut unused = first..scope.count();
    let mut fresh = |_| match unused.next() {
        Some(var) => Ok(var),
        None => fail!(Malformed, "the levels have more coefficients than `adjoined` has names"),
    };
    let expanded = expand(&frame, &patterns, &ground.unknowns, &ground.start, &mut fresh);
    Ok(Expansion { expanded: expanded.map_err(|error| steps.blame(&error))?, frame, patterns, first })
}
