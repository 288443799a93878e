//! Elements of A′: the `[solution]` of a problem, solution files, and values for the free variables of C.

use super::document::{Outcome, read_file};
use super::node::{Node, misplaced};
use super::problem::{read_precision, read_problem};
use crate::algebra::{Poly, Var};
use crate::error::{Error, Result, fail};
use crate::excerpt::brief;
use crate::problem::validate::{self, Place};
use crate::problem::{Inverse, Problem, Values};
use crate::smooth::Desingularization;
use crate::syntax::{At, Budget, Completion, Dialect, Fractions, Names, Reader, fault, suggestion};

/// Reads a file with `precision` and `[solution]`, which gives a value to each Y of the result's problem.
/// A problem file for the same A and B will do.
pub(crate) fn read_solution(bytes: &[u8], result: &Desingularization) -> Result<Values> {
    read_file(bytes, |root| {
        if let Some(algebra) = root.get("algebra") {
            if !read_problem(root)?.has_the_rings_of(&result.problem) {
                fault!(
                    algebra.span,
                    IllPosed,
                    "this problem has other variables or relations than the result's"
                );
            }
        } else {
            // `agrees` is in what `lift` prints, which is a solution file too.
            root.fields("a solution file", ["precision", "solution", "agrees"])?;
        }
        let (precision, solution) = (root.get("precision"), root.get("solution"));
        let precision = precision.map(read_precision).transpose()?;
        let mut reader = ValueReader::new(&result.problem, result.names.len(), precision, Budget::default());
        let values = result.problem.y.iter().copied().zip(reader.solution(solution)?).collect();
        Ok(Values { precision, values, inverses: reader.new_inverses() })
    })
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

impl Problem {
    /// Reads what was printed with [`with_fractions`](crate::problem::with_fractions): a polynomial whose
    /// denominators are those of the problem.
    pub(crate) fn parse_with_fractions(
        &self,
        text: &str,
        lookup: &dyn Fn(&str) -> Option<Var>,
        budget: &mut Budget,
    ) -> Result<Poly> {
        let fractions = &mut self.fractions(None);
        let completion = Some(Completion { x_count: self.x_count(), precision: None, fractions });
        let reader = Reader { field: self.field, dialect: Dialect::Printed(lookup), budget, completion };
        reader.read(text).map_err(|fault| fault.in_text(text))
    }

    /// Whether A, k′ and B are presented alike, with the same names.
    fn has_the_rings_of(&self, other: &Self) -> bool {
        let declared = self.names.len() - self.inverses.len();
        (self.field, &self.x, &self.u, &self.y) == (other.field, &other.x, &other.u, &other.y)
            && self.names[..declared] == other.names[..declared]
            && self.base_relations == other.base_relations
            && self.residue_relations == other.residue_relations
            && self.equations == other.equations
    }

    fn fractions(&self, next: Option<Var>) -> Fractions {
        Fractions::new(self.inverses.iter().map(|inverse| (inverse.var, inverse.of.clone())), next)
    }

    pub(super) fn position_in_y(&self, names: &Names, name: &str) -> Result<usize> {
        let Some(at) = names.find(name).and_then(|var| self.y.iter().position(|&y| y == var)) else {
            let known: Vec<_> = self.y.iter().map(|&var| &self.names[var as usize]).collect();
            let advice = misplaced(name).unwrap_or_else(|| suggestion(name, &known));
            fail!(Malformed, "`{}` is not a variable of [algebra]; {advice}", brief(name));
        };
        Ok(at)
    }
}

/// Reads the values of one file, and gathers their denominators.
pub(super) struct ValueReader<'a> {
    problem: &'a Problem,
    names: Names,
    precision: Option<u32>,
    fractions: Fractions,
    budget: Budget,
}

impl<'a> ValueReader<'a> {
    /// New denominators get the variables from `first_free` on.
    pub fn new(problem: &'a Problem, first_free: usize, precision: Option<u32>, budget: Budget) -> Self {
        let names = Names::new(&problem.names[..problem.names.len() - problem.inverses.len()]);
        Self { problem, names, precision, fractions: problem.fractions(Some(first_free as Var)), budget }
    }

    fn with<T>(&mut self, read: impl FnOnce(Reader<'_>) -> T) -> T {
        let Self { problem, names, precision, fractions, budget } = self;
        read(Reader {
            field: problem.field,
            dialect: Dialect::Typed { names, admit: &|var| problem.admit(Place::Solution, var) },
            budget,
            completion: Some(Completion { x_count: problem.x_count(), precision: *precision, fractions }),
        })
    }

    pub fn add_denominator(&mut self, denominator: &Poly) -> Result<()> {
        self.fractions.invert(denominator, &mut self.budget).map(drop)
    }

    /// The value of each Y, from the table `[solution]`.
    pub fn solution(&mut self, table: Option<&Node>) -> Outcome<Vec<Poly>> {
        let problem = self.problem;
        let mut nodes = vec![None; problem.y.len()];
        for (key, value) in table.map_or(Ok(&[][..]), Node::entries)? {
            let name = key.name()?;
            if nodes[problem.position_in_y(&self.names, name).at(&key.span)?].replace(value).is_some() {
                fault!(key.span, IllPosed, "`{name}` is given a value twice");
            }
        }
        let read = |(node, &var): (Option<&Node>, &Var)| {
            let name = &problem.names[var as usize];
            match (node, table) {
                (Some(node), _) => self.with(|reader| node.poly(reader)),
                (None, Some(table)) => fault!(table.span, IllPosed, "`{name}` has no value in [solution]"),
                (None, None) => {
                    fault!(0..0, IllPosed, "`{name}` has no value: the section [solution] is missing")
                }
            }
        };
        nodes.into_iter().zip(&problem.y).map(read).collect()
    }

    /// The denominators that the problem did not have.
    pub fn new_inverses(&self) -> Vec<Inverse> {
        let new = &self.fractions.inverses()[self.problem.inverses.len()..];
        new.iter().map(|(var, of)| Inverse { var: *var, of: of.clone() }).collect()
    }
}
