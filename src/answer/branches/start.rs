//! A branch as a problem for `desing`.

use serde_json::{Map, Value, json};

use super::line::Line;
use super::spelling::{Spelling, Style, fresh};
use crate::error::Result;
use crate::kernel::algebra::Poly;
use crate::kernel::certificate::rules::branches::class::{Centre, Laurent};
use crate::kernel::certificate::rules::branches::extension::{Extension, Ground, T, raised};
use crate::kernel::problem::Problem;

impl Line<'_> {
    /// The problem over K\[t\] whose approximate solution is branch number `at`, from 0, and the equations that
    /// relate its variables to those of the system. An unknown with a pole is multiplied by a power of t.
    pub fn start(&self, ground: &Ground, at: usize) -> Result<(Problem, Vec<String>)> {
        let (problem, centre, class) = (self.problem, &self.list.centre, &self.list.classes[at]);
        let (mut spelling, k) =
            (Spelling::new(problem, Style::File), Extension::new(ground, class.minimal.clone()));
        let is_x = spelling.keeps_x(centre, class);
        let (branch, t) = (spelling.branch(centre, class), &spelling.variable);
        let poles: Vec<i64> =
            class.values.iter().map(|value| value.terms().next().map_or(0, |term| term.0.min(0))).collect();

        let mut relations: Vec<String> =
            branch.base.iter().map(|(x, value)| format!("{x} = {value}")).collect();
        let mut names = problem.names.clone();
        names[T as usize] = t.clone();
        let mut solution = Map::new();
        for ((&y, &pole), value) in problem.y.iter().zip(&poles).zip(&class.values) {
            if pole < 0 {
                let stem: String = names[y as usize].chars().filter(|c| c.is_alphanumeric()).collect();
                let new = fresh(
                    &Problem { names: names.clone(), ..problem.clone() },
                    &[&format!("{stem}_{}", -pole)],
                );
                relations.push(format!("{} = {new}*{}", names[y as usize], spelling.power(t, pole)));
                names[y as usize] = new;
            }
            let moved = Laurent { shift: value.shift - pole, series: value.series.clone() };
            solution.insert(
                names[y as usize].clone(),
                spelling.series(&moved.before(class.precision.into())).into(),
            );
        }

        let show = |poly: &Poly| {
            ground
                .cleared(poly)
                .show_with(|text, var| text.push_str(names.get(var as usize).unwrap_or(&spelling.generator)))
        };
        let mut equations = Vec::new();
        for equation in &problem.equations {
            let along = class.chart.along(&k, centre, equation, &problem.y, &poles)?;
            equations.push(show(&raised(&along.series, T, along.shift.max(0) as u32)));
        }
        let mut parameters: Vec<&String> = problem.u.iter().map(|&u| &names[u as usize]).collect();
        let mut field: Vec<String> = problem.residue_relations.iter().map(show).collect();
        if branch.field.is_some() {
            parameters.push(&spelling.generator);
            field.push(show(&class.minimal));
        }
        let mut file = json!({
            "characteristic": problem.field.characteristic(),
            "precision": class.precision,
            "base": {"variables": [t]},
            "residue": {"variables": parameters, "relations": field, "nonzero": spelling.polys(&problem.nonzero)},
            "algebra": {"variables": solution.keys().collect::<Vec<_>>(), "relations": equations},
            "solution": Value::from(solution),
        });
        if is_x {
            relations.remove(0);
        } else if *centre != Centre::Infinity && problem.inverses.is_empty() {
            file["base"]["substitute"] = relations[..1].into();
        }
        Ok((Problem::from_json(&file)?, relations))
    }
}
