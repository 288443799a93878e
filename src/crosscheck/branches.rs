//! The data of a list of branches, for the procedures in the folder `branches`.

use std::fmt::Display;

use super::script::{Script, sum, variables};
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::rules::branches::adic::Adic;
use crate::kernel::certificate::rules::branches::class::{Centre, Class, Part};
use crate::kernel::certificate::rules::branches::count::{Consequence, Identity};
use crate::kernel::certificate::rules::branches::extension::GENERATOR;
use crate::kernel::certificate::rules::branches::{List, Puiseux};
use crate::kernel::problem::Problem;

/// The number of the generator in a script: the first after those of the problem.
#[derive(Clone, Copy)]
struct Generator(Var);

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("list({})", items.into_iter().collect::<Vec<_>>().join(",\n  "))
}

fn integers(numbers: &[impl Display]) -> Vec<String> {
    numbers.iter().map(|number| format!("bigint({number})")).collect()
}

impl Generator {
    fn poly(self, poly: &Poly) -> String {
        format!("poly({})", sum(&poly.at(&[GENERATOR], &[poly.field().var(self.0)])))
    }

    fn polys(self, polys: &[Poly]) -> String {
        list(polys.iter().map(|poly| self.poly(poly)))
    }

    fn identity(self, identity: &Identity) -> String {
        list([self.poly(&identity.multiplier), self.polys(&identity.cofactors)])
    }

    fn consequence(self, step: &Consequence) -> String {
        list([
            self.poly(&step.poly),
            step.power.to_string(),
            step.saturation.to_string(),
            self.identity(&step.identity),
        ])
    }

    fn part(self, part: &Part) -> String {
        list([
            self.polys(&part.equations),
            list(part.identities.iter().map(|identity| self.identity(identity))),
        ])
    }

    fn class(self, class: &Class) -> String {
        let numbers =
            [class.chart.ramification, class.precision, class.part as u32 + 1, class.known, class.loss];
        list([
            list(numbers.map(|number| number.to_string())),
            list(
                [&class.minimal, &class.chart.gamma, &class.chart.reciprocal, &class.scale]
                    .map(|c| self.poly(c)),
            ),
            list(class.values.iter().map(|value| value.shift.to_string())),
            list(class.values.iter().map(|value| self.poly(&value.series))),
            self.polys(class.inverse.entries()),
        ])
    }

    fn puiseux(self, script: &mut Script, problem: &Problem, branches: &Puiseux) {
        script.int("missing", branches.missing as u64);
        script.int("atInfinity", branches.centre == Centre::Infinity);
        if let Centre::Point(point) = &branches.centre {
            script.poly("centre", point);
        }
        script.list("parts", branches.parts.iter().map(|part| self.part(part)));
        script.list("classes", branches.classes.iter().map(|class| self.class(class)));
        script.line(&format!("// In a class, v0 is the parameter t, and no longer {}.", problem.names[0]));
    }

    fn adic(self, script: &mut Script, roots: &Adic) {
        script.line(&format!("bigint prime = {};\npoly z = v{};", roots.prime, self.0));
        script.line(&format!("poly P = {};", self.poly(&roots.polynomial)));
        script.poly("element", &roots.element);
        script.int("precision", roots.precision);
        script.int("known", roots.known);
        script.list(
            "values",
            roots.values.iter().map(|value| list([self.poly(&value.0), self.poly(&value.1)])),
        );
        script.list("digits", roots.digits.iter().map(|digits| list(integers(digits))));
        script.list("roots", integers(&roots.roots));
        script.list("solutions", roots.solutions.iter().map(|values| list(integers(values))));
    }
}

/// The script that checks `branches`.
pub(crate) fn script(problem: &Problem, branches: &List) -> String {
    let (field, generator) = (problem.field, Generator(problem.names.len() as Var));
    let mut script = Script::new(field);
    script.line("// Checks a list of branches. Run it as: Singular -q --no-rc FILE");
    script.line("// The last line of output is the verdict. Any error of Singular's is a failure.\n");
    for (var, name) in problem.names.iter().enumerate() {
        script.line(&format!("// v{var} is {name}"));
    }
    script.line(&format!("// v{} generates an algebraic extension.", generator.0));
    script.line("int dataRead;\nif (1) {");
    let constants: String = problem.residue_vars().iter().map(|var| format!(",v{var}")).collect();
    script.line(&format!(
        "ring R = {}, ({},{},w,r1,r2,a2,v{},spare{constants}), (Dp({}),dp(6),dp({}),C,L(1000000));",
        field.characteristic(),
        variables(&problem.y),
        if problem.x.is_empty() { "unused" } else { "v0" },
        generator.0,
        problem.y.len(),
        1 + problem.residue_vars().len()
    ));
    script.int("n", problem.y.len() as u64);
    script.polys("residueIdeal", &problem.residue_relations);
    let inverses = problem.inverses.iter();
    script.list(
        "inverses",
        inverses.map(|inverse| generator.polys(&[field.var(inverse.var), inverse.of.clone()])),
    );
    script.list("F", problem.equations.iter().map(|poly| generator.poly(poly)));
    script.list("denominators", problem.cleared.iter().map(|poly| generator.poly(poly)));
    let (consequences, procedures) = match branches {
        List::Puiseux(list) => {
            generator.puiseux(&mut script, problem, list);
            (&list.consequences, include_str!("branches/classes.sing"))
        }
        List::Adic(list) => {
            generator.adic(&mut script, list);
            (&list.consequences, include_str!("branches/adic.sing"))
        }
    };
    script.list("consequences", consequences.iter().map(|step| generator.consequence(step)));
    script.line("dataRead = 1;\n}\n");
    [&script.text, include_str!("branches/count.sing"), procedures, include_str!("branches/verdict.sing")]
        .join("\n")
}
