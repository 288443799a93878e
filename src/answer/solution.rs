//! Values that are read against a result: solution files, and values for the free variables of C.

use crate::error::{Error, Result, fail};
use crate::excerpt::brief;
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::problem::{Problem, Values, validate};
use crate::methods::common::result::Desingularization;
use crate::text::files::document::read_file;
use crate::text::files::node::{Node, Outcome, items};
use crate::text::files::problem::read_problem;
use crate::text::files::values::ValueReader;
use crate::text::syntax::{At, Budget, Names, fault, suggestion};

/// Reads a file with `precision` and `[solution]`, which gives a value to each Y of the result's problem.
/// A problem file for the same A and B will do.
pub(crate) fn read_solution(bytes: &[u8], result: &Desingularization) -> Result<Values> {
    read_file(bytes, "", |root, _| {
        let problem = &result.problem;
        check_rings(root, &result.stated_problem())?;
        let mut reader = ValueReader::new(problem, result.names.len(), None, Budget::default());
        let table = root.get("solution");
        let (solution, _) = reader.solution(root.get("precision"), table)?;
        for denominator in &problem.cleared {
            let span = table.map_or(0..0, |table| table.span.clone());
            if !reader.is_unit(denominator, &solution).at(&span)? {
                fault!(
                    span,
                    NotCongruent,
                    "the solution is outside the class that C covers: the denominator {} is not a unit at it",
                    brief(&denominator.show(&problem.names))
                );
            }
        }
        let values = problem.y.iter().copied().zip(solution).collect();
        Ok(Values { precision: reader.precision, values, inverses: reader.new_inverses() })
    })
}

/// Refuses a file that says it is about other rings than those of `problem`.
fn check_rings(root: &Node, problem: &Problem) -> Outcome<()> {
    if let Some(algebra) = root.get("algebra") {
        if !read_problem(root, &[])?.has_the_rings_of(problem) {
            fault!(algebra.span, IllPosed, "this problem has other variables or relations than the result's");
        }
        return Ok(());
    }
    // What `lift` prints is a solution file too.
    let keys = [
        "precision",
        "solution",
        "agrees",
        "remarks",
        "denominators",
        "residue_relations",
        "nonzero",
        "substitute",
    ];
    if let [.., Some(substitute)] = root.fields("a solution file", keys)? {
        let stated = items(Some(substitute)).iter().map(Node::name).collect::<Outcome<Vec<_>>>()?;
        if stated != problem.shown_substitutions() {
            fault!(substitute.span, IllPosed, "this is not the substitution of the result; leave it out");
        }
    }
    Ok(())
}

/// Reads pairs of a free variable of C and its value.
pub(crate) fn read_settings(
    settings: &[(String, String)],
    result: &Desingularization,
    precision: u32,
) -> Result<Values> {
    let precision = Some(validate::precision(&precision.to_string())?);
    let names = Names::new(&result.names);
    let free: Vec<Var> =
        result.variables.iter().copied().filter(|var| !result.pivots.contains(var)).collect();
    let mut reader = ValueReader::new(&result.problem, result.names.len(), precision, Budget::default());
    let mut values: Vec<(Var, Poly)> = Vec::new();
    for (name, text) in settings {
        let shown = brief(name.trim());
        let Some(var) = names.find(name.trim()).filter(|var| free.contains(var)) else {
            let free: Vec<_> = free.iter().map(|&var| &result.names[var as usize]).collect();
            fail!(Malformed, "`{shown}` is not a free variable of C; {}", suggestion(name, &free));
        };
        if values.iter().any(|value| value.0 == var) {
            fail!(Malformed, "`{shown}` is given a value twice");
        }
        let value = reader.with(|reader| reader.read(text)).map_err(|fault| {
            let error = fault.in_text(text);
            Error::new(error.kind(), format!("in the value of `{shown}`: {error}"))
        })?;
        values.push((var, value));
    }
    Ok(Values { precision, values, inverses: reader.new_inverses() })
}
