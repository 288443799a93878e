//! The answers of `verify`, `lift`, `factor` and `locus`, in each format.

use serde_json::{Map, Value, json};

use super::report::answers;
use super::script::Script;
use crate::answers::{Elements, Factored, Ideals, Lifted, Locus, Verified};
use crate::kernel::algebra::Poly;
use crate::kernel::problem::Problem;
use crate::text::report::Report;

/// An answer about `problem`, in each format.
pub(crate) trait Answer {
    /// For text and LaTeX.
    fn report(&self, problem: &Problem) -> Report;
    /// An object.
    fn json(&self, problem: &Problem) -> Value;
    /// Statements that define the answer in Singular.
    fn script(&self, problem: &Problem) -> String;
}

fn table(values: &[(String, String)]) -> Map<String, Value> {
    values.iter().map(|(name, value)| (name.clone(), value.as_str().into())).collect()
}

/// `answer` with the substitutions and algebraic numbers that it is written in, and the denominators that it rests on, if any.
fn with_conditions(mut answer: Value, problem: &Problem) -> Value {
    let show = |polys: &[Poly]| polys.iter().map(|poly| poly.show(&problem.names)).collect::<Vec<_>>();
    for (key, list) in [
        ("substitute", problem.shown_substitutions()),
        ("denominators", show(&problem.cleared)),
        ("residue_relations", show(&problem.residue_relations)),
        ("nonzero", show(&problem.nonzero)),
    ] {
        if !list.is_empty() {
            answer[key] = list.into();
        }
    }
    answer
}

impl Answer for Verified {
    fn report(&self, _: &Problem) -> Report {
        answers::verified(self)
    }

    fn json(&self, _: &Problem) -> Value {
        json!({"verified": true, "claims": self.claims, "trusted": self.trusted})
    }

    fn script(&self, _: &Problem) -> String {
        let comments = self.claims.iter().chain(&self.trusted).map(|claim| format!("// {claim}\n"));
        comments.collect::<String>() + "int neronVerified = 1;\n"
    }
}

impl Lifted {
    /// `problem`, with this answer's list of what does not vanish.
    fn assumed_in(&self, problem: &Problem) -> Problem {
        Problem { nonzero: self.assumed.clone(), ..problem.clone() }
    }
}

impl Answer for Lifted {
    fn report(&self, problem: &Problem) -> Report {
        answers::lifted(self, &self.assumed_in(problem))
    }

    fn json(&self, problem: &Problem) -> Value {
        let mut answer =
            json!({"precision": self.precision, "agrees": self.agrees, "solution": table(&self.solution)});
        if !self.remarks.is_empty() {
            answer["remarks"] = json!(self.remarks);
        }
        with_conditions(answer, &self.assumed_in(problem))
    }

    fn script(&self, problem: &Problem) -> String {
        let problem = self.assumed_in(problem);
        let mut script = Script::new(&problem, &self.series.inverses);
        script.values("neronSolution", &self.solution, &self.series.values);
        script.int("neronPrecision", self.precision);
        script.int("neronAgrees", self.agrees);
        let remarks = self.remarks.iter().map(|remark| format!("// {remark}\n"));
        script.finish("A true solution, modulo the neronPrecision-th power of the maximal ideal.")
            + &remarks.collect::<String>()
    }
}

impl Factored {
    /// `problem`, with the denominators of this point among what does not vanish.
    fn assumed_in(&self, problem: &Problem) -> Problem {
        let (mut nonzero, Elements { values, inverses }) = (problem.nonzero.clone(), &self.series);
        for inverse in inverses
            .iter()
            .filter(|inverse| values.iter().any(|value| value.involves(|var| var == inverse.var)))
        {
            let denominator =
                inverses.iter().rfold(inverse.of.clone(), |poly, earlier| earlier.clear(&poly)).monic();
            if !nonzero.contains(&denominator) {
                nonzero.push(denominator);
            }
        }
        Problem { nonzero, ..problem.clone() }
    }
}

impl Answer for Factored {
    fn report(&self, problem: &Problem) -> Report {
        answers::factored(self, &self.assumed_in(problem))
    }

    fn json(&self, problem: &Problem) -> Value {
        with_conditions(
            json!({"precision": self.precision, "point": table(&self.point)}),
            &self.assumed_in(problem),
        )
    }

    fn script(&self, problem: &Problem) -> String {
        let problem = self.assumed_in(problem);
        let mut script = Script::new(&problem, &self.series.inverses);
        script.values("neronPoint", &self.point, &self.series.values);
        script.int("neronPrecision", self.precision);
        script
            .finish("A point of C over a solution, modulo the neronPrecision-th power of the maximal ideal.")
    }
}

impl Answer for Locus {
    fn report(&self, problem: &Problem) -> Report {
        answers::locus(self, problem)
    }

    fn json(&self, problem: &Problem) -> Value {
        let answer = json!({
            "ideal": self.ideal,
            "radical": self.radical,
            "value": self.value,
            "dimension": self.dimension,
            "base_dimension": self.base_dimension,
            "primary": self.primary,
            "settled": self.settled,
            "recursive_precision": self.recursive_precision,
            "direct_precision": self.direct_precision,
        });
        with_conditions(answer, problem)
    }

    fn script(&self, problem: &Problem) -> String {
        let Ideals { ideal, radical, value } = &self.ideals;
        let mut script = Script::new(problem, &value.inverses);
        script.ideal("neronElkik", ideal);
        if let Some(radical) = radical {
            script.ideal("neronRadical", radical);
        }
        script.ideal("neronValue", &value.values);
        script.int("neronDimension", self.dimension.map_or(-1, i64::from));
        script.int("neronPrimary", self.primary);
        script.int("neronRecursivePrecision", self.recursive_precision.unwrap_or(0));
        script.int("neronDirectPrecision", self.direct_precision.unwrap_or(0));
        script.finish("The non-smooth locus. A precision of 0 means that the method was not found to apply.")
    }
}
