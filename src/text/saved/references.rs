//! In a long result, the proof refers to what the problem and the algebra already state.

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::kernel::algebra::{Matrix, Poly, Var};
use crate::kernel::problem::Problem;
use crate::limits;

/// A result of at most so many bytes is written out in full.
pub(crate) const SHORT_RESULT: usize = 50_000;
/// So is a polynomial or a matrix with fewer terms and entries.
const SHORT_ITEM: usize = 8;

/// What can be referred to.
#[derive(Default)]
pub(crate) struct Stated {
    /// The polynomials of each kind of reference.
    lists: Vec<(&'static str, Vec<Poly>)>,
    inverted: Vec<Matrix>,
}

fn size(matrix: &Matrix) -> usize {
    matrix.entries().iter().map(|entry| 1 + entry.len()).sum()
}

impl Stated {
    /// `problem` is the one that the file states.
    pub fn new(
        problem: &Problem,
        relations: &[Poly],
        pivots: &[Var],
        inverted: &[Matrix],
        map: &[Poly],
    ) -> Self {
        let less = |vars: &[Var], polys: &[Poly]| {
            vars.iter().zip(polys).map(|(&var, poly)| problem.field.var(var) - poly).collect()
        };
        let lists = vec![
            ("equation", problem.equations.clone()),
            ("solution", problem.solution.clone()),
            ("relation", relations.to_vec()),
            ("value", less(pivots, relations)),
            ("map", map.to_vec()),
            ("definition", less(&problem.y, map)),
        ];
        Self { lists, inverted: inverted.to_vec() }
    }

    /// Replaces what is stated by its reference, anywhere in `parts`. Returns whether there was any.
    pub fn refer(&self, parts: &mut [&mut Value], names: &[String]) -> bool {
        let mut known = FxHashMap::<Value, (String, usize)>::default();
        let mut offer = |kind: &str, at: usize, size: usize, write: &dyn Fn() -> Value| {
            if size >= SHORT_ITEM {
                known.entry(write()).or_insert((format!("@{kind} {at}"), size));
            }
        };
        for (kind, polys) in &self.lists {
            polys
                .iter()
                .enumerate()
                .for_each(|(at, poly)| offer(kind, at, poly.len(), &|| poly.show(names).into()));
        }
        for (at, matrix) in self.inverted.iter().enumerate() {
            offer("inverted", at, size(matrix), &|| {
                matrix
                    .rows()
                    .map(|row| row.iter().map(|entry| entry.show(names)).collect::<Value>())
                    .collect()
            });
        }
        // The reader counts the terms that references stand for among the items of the file.
        let (mut open, allowance) =
            (Vec::from_iter(parts.iter_mut().map(|part| &mut **part)), limits::RESULT_ITEMS / 2);
        let mut used = 0;
        while let Some(value) = open.pop() {
            match known.get(value).filter(|found| used + found.1 <= allowance) {
                Some((reference, size)) => (*value, used) = (reference.as_str().into(), used + size),
                None => match value {
                    Value::Array(items) => open.extend(items),
                    Value::Object(entries) => open.extend(entries.values_mut()),
                    _ => {}
                },
            }
        }
        used > 0
    }

    fn split(reference: &str) -> Option<(&str, usize)> {
        let (kind, at) = reference.strip_prefix('@')?.split_once(' ')?;
        Some((kind, at.parse().ok()?))
    }

    /// What a reference stands for, with its size.
    pub fn poly(&self, reference: &str) -> Option<(&Poly, usize)> {
        let (kind, at) = Self::split(reference)?;
        let poly = self.lists.iter().find(|list| list.0 == kind)?.1.get(at)?;
        Some((poly, poly.len()))
    }

    pub fn matrix(&self, reference: &str) -> Option<(&Matrix, usize)> {
        let (_, at) = Self::split(reference).filter(|split| split.0 == "inverted")?;
        self.inverted.get(at).map(|matrix| (matrix, size(matrix)))
    }
}
