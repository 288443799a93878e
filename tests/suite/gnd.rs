//! neron beside Singular's GND.lib, on problems that both solve.

use crate::library::{installed, run};

/// The variables, and the arguments of `desingularization` after the ring.
const PROBLEMS: [(&str, &str); 4] = [
    // An arc through a cusp, over a line and over a cusp. GND.lib needs a residue variable.
    ("a1,x1,Y1,Y2", "1, 1, 2, ideal(0), ideal(Y1^2-Y2^3), ideal(0), ideal((x1+x1^2)^3, (x1+x1^2)^2)"),
    (
        "a1,x1,x2,Y1,Y2",
        "1, 2, 2, ideal(x1^2-x2^3), ideal(Y1^2-Y2^3), ideal(0), ideal(x1*(1+x2)^3, x2*(1+x2)^2)",
    ),
    // Examples 4 and 7 of arXiv:1508.05511, with shorter series.
    (
        "a1,a2,a3,x1,x2,Y1,Y2,Y3",
        "3, 2, 3, ideal(x1^3-x2^2), ideal(Y1^3-Y2^3), ideal(a3^2+a3+1), ideal(a1*x2, a1*a3*x2, a1+a2*x1)",
    ),
    (
        "a1,a2,a3,x1,x2,x3,Y1,Y2,Y3",
        "3, 3, 3, ideal(x2^3-x3^2, x1^3-x3^2), ideal(Y1^3-Y2^3), ideal(a3^2-a1*a2), ideal(a3*x1, a3*x2, a1+a2*x3)",
    ),
];

/// What GND.lib says that it did.
fn trace(variables: &str, arguments: &str) -> String {
    let call = format!("desingularization(R, {arguments}, \"injective\", \"debug\");");
    // It takes normal forms with respect to ideals that it has not marked as standard bases.
    installed().singular(&format!("LIB \"GND.lib\"; option(notWarnSB); ring R = 0,({variables}),dp; {call}"))
}

fn after<'a>(trace: &'a str, label: &str) -> &'a str {
    trace.lines().find_map(|line| line.strip_prefix(label)).unwrap_or_else(|| panic!("no {label} in {trace}"))
}

/// GND.lib covers the solutions that are congruent modulo d^3, for a d in the ideal of the locus at y.
#[test]
fn neron_covers_every_solution_that_gnd_covers() {
    for (variables, arguments) in PROBLEMS {
        let trace = trace(variables, arguments);
        let (d, system) = (after(&trace, "d = "), after(&trace, "f[1]="));
        run(&format!(
            r#"ring R = 0,({variables}),ds;
            list given = {arguments};
            check(reduce({system}, std(given[5])) == 0, "the same equation");
            def C = neronDesingularization(R, {arguments}, "injective");
            check(neronVerify(C), "proved");
            setring C; ideal ours = neronCongruence + neronBase; ideal d = neronBase, neronSteps[1][1];
            setring R;
            check(reduce(({d})^3, std(imap(C, ours))) == 0, "a class at least as large");
            check(reduce({d}, std(imap(C, d))) == 0, "d is a multiple of ours");"#
        ));
    }
}

/// At T = 0, GND.lib's h = s·(Y − y′) − d·G·T gives its centre y′, which has to lie in our class.
#[test]
fn the_centre_of_gnd_factors_through_our_algebra() {
    for (variables, arguments) in &PROBLEMS[..2] {
        let trace = trace(variables, arguments);
        let (h1, h2) = (after(&trace, "h[1]="), after(&trace, "h[2]="));
        run(&format!(
            r#"ring R = 0,({variables}),ds; int T1, T2, T3;
            ideal h = {h1}, {h2};
            def C = neronDesingularization(R, {arguments});
            setring C; ideal ours = neronCongruence + neronBase;
            setring R;
            check(jet(diff(h[1], Y1) * diff(h[2], Y2), 0) != 0, "s is a unit");
            check(vanishes(h, ideal(Y1,Y2), neronLift(C, 30), imap(C, ours)), "the same centre");"#
        ));
    }
}

#[test]
fn debug_prints_the_report() {
    let (variables, arguments) = PROBLEMS[0];
    let script = format!("ring R = 0,({variables}),dp; def C = neronDesingularization(R, {arguments}");
    assert_eq!(run(&format!("{script}, \"debug\");")), run(&format!("{script}); print(neronShow(C));")));
}
