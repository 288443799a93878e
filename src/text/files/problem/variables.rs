//! The variables of a problem file, and the substitutions that replace base variables by new ones.

use super::relations::PolyReader;
use super::roots::Roots;
use crate::kernel::algebra::Var;
use crate::kernel::problem::validate::Role;
use crate::kernel::problem::{Coordinate, Problem};
use crate::limits;
use crate::text::files::names::require_name;
use crate::text::files::node::{Node, Outcome, items};
use crate::text::syntax::{At, Budget, Names, fault, suggestion, words};

/// Declares x, U and Y, and reads substitutions such as `x = 2 + t`.
///
/// The left side stops being a base variable. If it was declared as one, the new names on the right take its place.
pub(crate) fn declare(
    problem: &mut Problem,
    [x, u, y]: [Option<&Node>; 3],
    substitutions: &[&Node],
    budget: &mut Budget,
    roots: &Roots,
) -> Outcome<()> {
    let [x, u, y] = [x, u, y].map(items);
    number(problem, [x, u, y])?;
    if let Some(node) = substitutions.get(limits::VARIABLES) {
        fault!(node.span, Limit, "there are more substitutions than the limit of {}", limits::VARIABLES);
    }
    let sides = substitutions.iter().map(|node| node.sides("x = 2 + t")).collect::<Outcome<Vec<_>>>()?;
    let (replaced, new) = replacements(problem, &sides, budget)?;
    let mut base = Vec::new();
    for (node, name) in x.iter().zip(&problem.names) {
        match replaced.iter().position(|known| known == name) {
            Some(at) => base.extend(new[at].iter().cloned()),
            None => base.push(node.clone()),
        }
    }
    number(problem, [&base, u, y])?;
    let u = [u, &roots.names(&[problem.names.as_slice(), &replaced].concat())].concat();
    number(problem, [&base, &u, y])?;
    problem.residue_relations = roots.relations(problem);

    let mut reader = PolyReader::new(problem, budget.clone(), roots);
    for (name, (_, right)) in replaced.into_iter().zip(&sides) {
        if right.read(words)?.is_empty() {
            fault!(right.span, Malformed, "name the variable of the series too, as in `{name} = 2 + t`");
        }
        let value = reader.one(problem, Role::Substitution, right)?;
        if let Some(denominator) = reader.denominators.first() {
            fault!(
                denominator.span,
                IllPosed,
                "a substitution must be a polynomial; for a series at infinity, put 1/t for `{name}` in the \
                 equations, and multiply them out"
            );
        }
        if !value.involves(|var| var < problem.x_count()) {
            fault!(right.span, IllPosed, "this has no variable for the series, as `{name} = 2 + t` has");
        }
        problem.substitutions.push(Coordinate { name, value });
    }
    *budget = reader.budget;
    Ok(())
}

/// The name that each substitution replaces, and the names that it brings in.
fn replacements<'t>(
    problem: &Problem,
    sides: &[(Node<'t>, Node<'t>)],
    budget: &mut Budget,
) -> Outcome<(Vec<String>, Vec<Vec<Node<'t>>>)> {
    let (declared, mut replaced) = (Names::new(&problem.names), Vec::new());
    for (left, _) in sides {
        let name = left.name()?;
        require_name(name).at(&left.span)?;
        let name = match declared.find(name) {
            Some(var) if var < problem.x_count() => problem.names[var as usize].as_str(),
            Some(_) => fault!(left.span, IllPosed, "only a variable of [base] can be substituted"),
            None => name,
        };
        if replaced.iter().any(|known| known == name) {
            fault!(left.span, IllPosed, "`{name}` is substituted twice");
        }
        replaced.push(name.to_owned());
    }
    let (mut known, mut new) = (declared.clone(), Vec::new());
    for (name, (left, right)) in replaced.iter().zip(sides) {
        let mut brought = Vec::new();
        for word in right.read(words)? {
            let node = right.part(word.span);
            let spelt = declared.find(word.text).map_or(word.text, |var| &problem.names[var as usize]);
            if replaced.iter().any(|name| name == spelt) {
                fault!(
                    node.span,
                    IllPosed,
                    "`{spelt}` is substituted away: use a new name, as in `x = 2 + t`"
                );
            }
            if !known.is_product(word.text, budget).at(&node.span)? {
                require_name(word.text).at(&node.span)?;
                known.push(word.text);
                brought.push(node);
            }
        }
        if declared.exact(name).is_none() && !brought.is_empty() {
            let advice = suggestion(name, &problem.names[..problem.x.len()]);
            fault!(left.span, Malformed, "`{name}` is not a variable of [base]; {advice}");
        }
        new.push(brought);
    }
    Ok((replaced, new))
}

/// Numbers the names of x, U and Y afresh.
fn number(problem: &mut Problem, lists: [&[Node]; 3]) -> Outcome<()> {
    (problem.names, problem.x, problem.u, problem.y) = Default::default();
    for (block, list) in lists.into_iter().enumerate() {
        for node in list {
            let name = node.name()?;
            require_name(name).at(&node.span)?;
            if let Some(earlier) = problem.names.iter().position(|known| known == name) {
                let section = problem.section_of(earlier as Var);
                fault!(
                    node.span,
                    IllPosed,
                    "the name `{name}` is used twice: {section} has declared it already"
                );
            }
            if problem.names.len() == limits::VARIABLES {
                fault!(node.span, Limit, "there are more variables than the limit of {}", limits::VARIABLES);
            }
            [&mut problem.x, &mut problem.u, &mut problem.y][block].push(problem.names.len() as Var);
            problem.names.push(name.into());
        }
    }
    Ok(())
}
