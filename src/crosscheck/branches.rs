//! The data of a list of branches, for the procedures in the folder `branches`.

use std::fmt::Display;

use super::script::{Script, list};
use crate::kernel::algebra::{Poly, Var};
use crate::kernel::certificate::rules::branches::adic::Adic;
use crate::kernel::certificate::rules::branches::class::{Centre, Class, Part};
use crate::kernel::certificate::rules::branches::count::{Consequence, Identity};
use crate::kernel::certificate::rules::branches::extension::GENERATOR;
use crate::kernel::certificate::rules::branches::{List, Puiseux};
use crate::kernel::problem::Problem;

/// The number of the generator in a script: the first after those of the problem. And the script.
#[derive(Clone, Copy)]
struct Generator<'s>(Var, &'s Script);

fn integers(numbers: &[impl Display]) -> Vec<String> {
    numbers.iter().map(|number| format!("bigint({number})")).collect()
}

impl Generator<'_> {
    fn poly(self, poly: &Poly) -> String {
        self.1.poly(&poly.at(&[GENERATOR], &[poly.field().var(self.0)]))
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

    fn puiseux(self, script: &Script, problem: &Problem, branches: &Puiseux) {
        script.declare_int("missing", branches.missing);
        script.declare_int("atInfinity", branches.centre == Centre::Infinity);
        if let Centre::Point(point) = &branches.centre {
            script.declare_poly("centre", point);
        }
        script.declare_list("parts", branches.parts.iter().map(|part| self.part(part)));
        script.declare_list("classes", branches.classes.iter().map(|class| self.class(class)));
        script
            .line(format_args!("// In a class, v0 is the parameter t, and no longer {}.", problem.names[0]));
    }

    fn adic(self, script: &Script, roots: &Adic) {
        script.line(format_args!("bigint p = {};\npoly z = v{};", roots.prime, self.0));
        script.line(format_args!("poly P = {};", self.poly(&roots.polynomial)));
        script.declare_poly("element", &roots.element);
        script.declare_int("precision", roots.precision);
        script.declare_int("known", roots.known);
        script.declare_list(
            "values",
            roots.values.iter().map(|value| list([self.poly(&value.0), self.poly(&value.1)])),
        );
        script.declare_list("digits", roots.digits.iter().map(|digits| list(integers(digits))));
        script.declare_list("roots", integers(&roots.roots));
        script.declare_list("solutions", roots.solutions.iter().map(|values| list(integers(values))));
    }
}

/// The script that checks `branches`.
pub(crate) fn script(problem: &Problem, branches: &List) -> String {
    let (field, script) = (problem.field, Script::new(problem.field, problem.names.len() + 1));
    let generator = Generator(problem.names.len() as Var, &script);
    script.line("// Checks a list of branches. Run it as: Singular -q --no-rc FILE");
    script.line("// The last line of output is the verdict. Any error of Singular's is a failure.\n");
    for (var, name) in problem.names.iter().enumerate() {
        script.line(format_args!("// v{var} is {name}"));
    }
    script.line(format_args!("// v{} generates an algebraic extension.", generator.0));
    script.line("int dataRead;\nif (1) {");
    let constants: String = problem.residue_vars().iter().map(|var| format!(",v{var}")).collect();
    script.line(format_args!(
        "ring R = {}, ({},{},w,r1,r2,a2,v{},spare{constants}), (Dp({}),dp(6),dp({}),C,L(1000000));",
        field.characteristic(),
        script.names(problem.y.clone()).join(","),
        if problem.x.is_empty() { "unused" } else { "v0" },
        generator.0,
        problem.y.len(),
        1 + problem.residue_vars().len()
    ));
    script.declare_int("n", problem.y.len());
    script.declare_polys("residueIdeal", &problem.residue_relations);
    let inverses = problem.inverses.iter();
    script.declare_list(
        "inverses",
        inverses.map(|inverse| generator.polys(&[field.var(inverse.var), inverse.of.clone()])),
    );
    script.declare_list("F", problem.equations.iter().map(|poly| generator.poly(poly)));
    script.declare_list("denominators", problem.cleared.iter().map(|poly| generator.poly(poly)));
    let (consequences, procedures) = match branches {
        List::Puiseux(list) => {
            generator.puiseux(&script, problem, list);
            (&list.consequences, include_str!("branches/classes.sing"))
        }
        List::Adic(list) => {
            generator.adic(&script, list);
            (&list.consequences, include_str!("branches/adic.sing"))
        }
    };
    script.declare_list("consequences", consequences.iter().map(|step| generator.consequence(step)));
    script.line("dataRead = 1;\n}\n");
    [&script.take(), include_str!("branches/count.sing"), procedures, include_str!("branches/verdict.sing")]
        .join("\n")
}
