//! The procedures of `neron.lib`, in a real Singular.

mod computing;
mod orders;
mod sessions;
mod surroundings;

use std::fs;

use crate::common::{NERON, Run, Sandbox, in_checkout, singular};

/// Loads the library, and defines `check`, and `vanishes` for a value of Y modulo an ideal.
const PRELUDE: &str = r#"
LIB "neron.lib";
proc check(int @holds, string @claim) { if (!@holds) { ERROR("false: " + @claim); } }
proc vanishes(ideal @I, ideal @Y, ideal @y, ideal @modulo)
{
  for (int @i = 1; @i <= ncols(@Y); @i++) { @I = subst(@I, @Y[@i], @y[@i]); }
  return(size(reduce(@I, std(@modulo))) == 0);
}
"#;

/// The node, with a solution modulo x^4.
pub const NODE: &str = "ring R = 0,(x,Y1,Y2),dp; ideal I = Y1*Y2-x^2; ideal Y = Y1,Y2;
    ideal y = x+x^2, x-x^2+x^3;";

/// A folder in which Singular finds the library.
pub fn installed() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.neron("install-lib .").ok();
    sandbox
}

/// Runs a script that must meet no error, no warning and no false `check`.
pub fn run(script: &str) -> String {
    installed().singular(&format!("{PRELUDE}{script}"))
}

/// Runs each call after `setting`. Each must fail with its words, and leave the basering as it was.
pub fn assert_refused(setting: &str, calls: &[(&str, &str)]) {
    let sandbox = installed();
    for (call, words) in calls {
        let script = format!(
            "{PRELUDE}{setting}\nproc attempt() {{ def @answer = {call}; \"answered\"; }}\n\
             string before = string(basering);\nattempt();\nbefore == string(basering);\nquit;\n"
        );
        sandbox.write("test.sing", script);
        let output = Run::of(sandbox.command(singular()).args(["-q", "--no-rc", "test.sing"])).ok();
        assert!(output.starts_with("   ? neron: ") && output.contains(words), "{call}: {output}");
        let message = output.split("   ? leaving").next().unwrap();
        for foreign in ["[base]", "[residue]", "[algebra]", "[solution]", "\":", "^^", "precision =", " --"] {
            assert!(!message.contains(foreign), "{call}: {output}");
        }
        assert!(!output.contains("answered") && output.ends_with("\n1\n"), "{call}: {output}");
    }
}

#[test]
fn every_procedure_has_help_and_an_example_that_runs() {
    let library = fs::read_to_string(in_checkout("singular-lib/neron.lib")).unwrap();
    let procedures: Vec<_> = library.split("\nproc ").skip(1).collect();
    assert_eq!(procedures.len(), 12);
    let sandbox = installed();
    for text in procedures {
        let name = text.split('(').next().unwrap();
        assert!(library.contains(&format!("\n {name}(")), "{name} is not in the header");
        assert!(
            ["USAGE:", "ASSUME:", "RETURN:", "EXAMPLE:"].iter().all(|part| text.contains(part)),
            "{name}"
        );
        let output = sandbox.singular(&format!("LIB \"neron.lib\"; example {name};"));
        assert!(output.contains("EXAMPLE:") && output.matches(name).count() >= 2, "{output}");
    }
}

#[test]
fn the_manual_runs_as_printed() {
    let manual = fs::read_to_string(in_checkout("docs/singular.md")).unwrap();
    let blocks = manual.split("```singular\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let output = installed().singular(&blocks.collect::<String>());
    assert!(output.starts_with("1\n") && output.ends_with("\n_[1]=0\n"), "{output}");
}

#[test]
fn the_ring_of_a_result_is_a_smooth_algebra_under_b() {
    run(&format!(
        r#"{NODE}
        def C = neronDesing(I, Y, y, "precision", 4);
        setring C;
        check(typeof(neronRelations) + typeof(neronPivots) + typeof(neronMap) + typeof(neronCongruence)
          + typeof(neronInverted) + typeof(neronSteps) + typeof(neronInverted[1])
          == "idealidealidealideallistlistmatrix", "types");
        poly unit = 1;
        int i, j;
        for (i = 1; i <= size(neronInverted); i++) {{ unit = unit * det(neronInverted[i]); }}
        int n = size(neronRelations);
        matrix J[n][n];
        for (i = 1; i <= n; i++) {{ for (j = 1; j <= n; j++) {{
          J[i, j] = diff(neronRelations[i], neronPivots[j]); }} }}
        check(reduce(unit^4, std(neronRelations + det(J))) == 0, "the minor is a unit");
        check(reduce(unit^4, std(neronRelations + x)) != 0, "the special fibre is not empty");
        check(reduce(unit^4 * (neronMap[1] * neronMap[2] - x^2), std(neronRelations)) == 0, "I maps to 0");
        check(size(reduce(x^4, std(neronCongruence))) == 0, "the precision is enough");
        check(size(neronSteps) == 1 and size(neronSteps[1]) == 7 and neronSteps[1][2] == 1, "one level");
        check(neronVerify(C), "proved");"#
    ));
}

#[test]
fn the_result_is_the_one_of_the_command_line() {
    let sandbox = installed();
    sandbox.write(
        "same.toml",
        "precision = 4
        base.variables = ['x']
        algebra = { variables = ['Y1', 'Y2'], relations = ['Y1*Y2-x^2'] }
        solution = { Y1 = 'x+x^2', Y2 = 'x-x^2+x^3' }",
    );
    for (method, backend) in [("auto", "process"), ("recursive", "ffi"), ("direct", "process")] {
        let output = sandbox.singular(&format!(
            r#"LIB "neron.lib"; {NODE}
            def C = neronDesing(I, Y, y, "precision", 4, "method", "{method}", "timeout", 600,
              "backend", "{backend}");
            write(":w saved.json", neronShow(C, "format", "json"));
            neronShow(C); neronShow(C, "format", "latex");"#
        ));
        let expected = sandbox.neron(&format!("desing same.toml --json --method {method}")).ok();
        assert_eq!(sandbox.read("saved.json").trim_end(), expected.trim_end());
        assert!(output.contains("π") && output.contains("\\end{document}"), "{output}");
    }
}

#[test]
fn a_changed_result_is_not_proved() {
    for change in [
        "neronRelations[1] = neronRelations[1] + x^9",
        "neronRelations = neronRelations, var(nvars(C))",
        "neronPivots[1] = x",
        "neronInverted[1] = matrix(1)",
        "neronMap[2] = 0",
        "neronCongruence = x",
        "neronSteps[1][2] = 0",
        "neronBase = x",
        "neronCentre[1] = x-1",
        "kill neronInverted",
        // The proof itself, in a part that no object shows.
        r#"string s = neronResult[1]; int at = find(s, "Y1*Y2");
           neronResult[1] = s[1, at - 1] + "2*" + s[at, size(s) - at + 1]"#,
    ] {
        let output =
            run(&format!("{NODE} def C = neronDesing(I, Y, y); setring C; {change}; neronVerify(C);"));
        assert!(output.starts_with("// neron: ") && output.ends_with("\n0\n"), "{change}: {output}");
    }
}

#[test]
fn the_qring_receives_a_map_from_b() {
    run(r#"
        ring S = 0,(Y1,x1,Y2,x2),dp; qring B = std(x1^2-x2^3);
        ideal I = Y1*Y2-x1^2;
        degBound = 1;
        def Q = neronQring(neronDesing(I, ideal(Y1,Y2), ideal(x2, x2^2)));
        degBound = 0;
        setring Q;
        check(size(reduce(neronPi(I), std(0))) == 0, "I maps to 0");
        check(neronPi[1] == neronMap[1] and neronPi[2] == x1 and neronPi[3] == neronMap[2], "the images");
        check(reduce(x1^2-x2^3, std(0)) == 0 and reduce(x2^9, std(0)) != 0, "C is over A");
        check(reduce(1, std(1+x1)) == 0 and reduce(1, std(ideal(x1, x2))) != 0, "A is local");
        check(reduce(1, std(S1)) == 0, "the determinant is inverted");

        ring P = (0,a),(x,Y1,Y2),dp; minpoly = a^2-2;
        ideal I = Y1^2-2*Y2^2;
        def Q2 = neronQring(neronDesing(I, ideal(Y1,Y2), ideal(a*x, x)));
        ring B2 = 0,(x,Y1,Y2),dp; ideal I = imap(P, I);
        setring Q2; map f = B2, ideal(neronPi);
        check(size(reduce(f(I), std(0))) == 0, "I maps to 0, by way of a ring without parameters");"#);
}

#[test]
fn the_local_qring_is_smooth_and_receives_a_map_from_b() {
    run(r#"
        proc judge(def C, int dimension)
        {
          def Q = neronQring(C, "local", 1); setring Q;
          noether = y^14;
          check(size(reduce(neronPi(I), std(0))) == 0, "I maps to 0, up to the degree 14");
          check(size(reduce(neronPi(I) + x^9, std(0))) > 0, "x^9 does not");
          list parts = ringlist(Q); ideal basis = parts[4]; parts[4] = ideal(0);
          def Above = ring(parts); setring Above; ideal basis = imap(Q, basis);
          check(size(std(lead(basis))) == size(basis), "the leading terms differ");
          check(nvars(Above) - size(std(jet(basis, 1))) == dimension, "the embedding dimension");
        }
        ring R = 0,(x,y,Y1,Y2),dp;
        ideal I = Y1*Y2-x*y-x^7;
        def C = neronDesing(I, ideal(Y1,Y2), ideal(x,y), "precision", 6);
        setring C; int free = nvars(C) - size(neronPivots); setring R;
        judge(C, free);
        // The centre is not the origin.
        I = Y1*Y2-6-x;
        judge(neronDesing(I, ideal(Y1,Y2), ideal(2,3), "precision", 1), 3);"#);
    let residue = "ring P = (0,a),(x,Y1),dp; minpoly = a^2-2; def C = neronDesing(Y1^2-2*x^2, Y1, a*x);";
    assert_refused(residue, &[(r#"neronQring(C, "local", 1)"#, "no generators of k")]);
}

/// In three variables the leading term of xz − y² depends on the local ordering.
#[test]
fn the_ideal_of_the_qring_is_a_standard_basis_in_its_ordering() {
    run(r#"
        ring R = 0,(x,y,z,Y1),dp;
        ideal J = x*z-y^2, x^2-y*z;
        def Q = neronQring(neronDesing(Y1^2-Y1-z, ideal(Y1), ideal(0), "base", J, "precision", 1));
        setring Q;
        list parts = ringlist(Q); ideal basis = parts[4]; parts[4] = ideal(0);
        def Above = ring(parts); setring Above;
        ideal basis = imap(Q, basis); ideal leading = std(lead(basis));
        check(size(reduce(lead(std(basis)), leading)) == 0, "no leading term is missing");"#);
}

#[test]
fn lifts_are_solutions_and_factor_through_c() {
    run(&format!(
        r#"{NODE}
        ideal z = neronLift(I, Y, y, 300, "precision", 4);
        check(vanishes(I, Y, z, x^300) and size(jet(matrix(z) - matrix(y), 2)[1,1]) == 0, "a lift");
        def C = neronDesing(I, Y, y, "precision", 4);
        setring C;
        string free = string(var(nvars(C)));
        check(reduce(var(nvars(C)), std(neronPivots)) != 0, "the last variable is free");
        setring R;
        ideal w = neronLift(C, 20, "set", free, x+5*x^2);
        check(vanishes(I, Y, w, x^20), "a member of the family");
        ideal point = x, neronFactor(C, w, 8, "precision", 20);
        check(point[ncols(point)] == x+5*x^2, "the free variable has its value");
        map at = C, point;
        check(size(jet(at(neronRelations), 7)) == 0, "a point of C");
        check(matrix(jet(at(neronMap), 7)) == matrix(jet(w, 7)), "over the solution");"#
    ));
}

#[test]
fn denominators_in_the_residue_field_are_kept() {
    let problem = "ideal I = Y1*Y2-x^2-x^5; ideal Y = Y1,Y2;";
    run(&format!(
        r#"ring P = (0,a),(x,Y1,Y2),dp; {problem}
        check(vanishes(I, Y, neronLift(I, Y, ideal((a+1)*x, x/(a+1)), 9, "precision", 4), x^9), "parameters");"#
    ));
    let setting =
        "ring R = 0,(a,x,Y1,Y2),dp; ideal I = Y1*Y2-x^2*Y1-x^5; ideal Y = Y1,Y2; ideal y = a*x, x^2;";
    let call = r#"neronLift(I, Y, y, 9, "precision", 4, "residue", a, 0"#;
    run(&format!(
        r#"{setting} list z = {call}, "denominator", 1);
        ideal n = z[1];
        check(z[2] != 0 and reduce(n[1]*n[2] - x^2*n[1]*z[2] - x^5*z[2]^2, std(x^9)) == 0, "variables");"#
    ));
    assert_refused(setting, &[(&format!("{call})"), "\"denominator\", 1")]);
}

#[test]
fn the_locus_of_the_node_is_its_origin() {
    run(&format!(
        r#"{NODE} list L = neronLocus(I, Y, y, "precision", 4, "radical", 1);
        check(size(reduce(maxideal(1), std(L[1] + I))) == 0 and reduce(1, std(L[1])) != 0, "Elkik's ideal");
        check(L[3] == 1 and L[4] == 3 and L[5] == 2 and jet(L[2][1], 0) == 0, "value and precisions");
        check(neronLocus(Y1*Y2, Y, ideal(0, 0))[3] == 0, "a solution inside the locus");"#
    ));
}

#[test]
fn the_users_witnesses_are_used() {
    run(r#"
        ring R = 0,(x1,x2,Y1,Y2),dp; ideal I = Y1*Y2-x1*x2; ideal Y = Y1,Y2; ideal y = x1,x2;
        list first = I, ideal(Y1), 1;
        list second = I, Y2, poly(1);
        def C = neronUniform(I, Y, y, list(first, second));
        def D = neronDesing(I, Y, y, "witness", second, "witness", first);
        setring C; check(neronSteps[1][1] == x2 and neronSteps[2][1] == x1, "in the order given");
        setring D; check(neronSteps[1][1] == x1 and neronSteps[2][1] == x2, "in the other order");
        check(neronVerify(C) and neronVerify(D), "proved");"#);
}

#[test]
fn refusals_are_errors_that_name_their_cause() {
    assert_refused(
        &format!("{NODE} def C = neronDesing(I, Y, y);"),
        &[
            (r#"neronDesing(I, Y, ideal(x, 2*x), "precision", 4)"#, "Y1*Y2"),
            (r#"neronDesing(I, Y, y, "precision", 1)"#, "precision"),
            (r#"neronUniform(I, Y, y, list(list(I, Y1, 0)))"#, "not well chosen"),
            ("neronUniform(I, Y, y, list(I, Y1))", "a witness must be"),
            ("neronUniform(I, Y, y, list())", "witnesses is empty"),
            ("neronLift(I, Y, y)", "`M` is missing"),
            ("neronDesing(I, Y, x)", "one entry for each Y"),
            ("neronDesing(I, ideal(Y1, 2*Y2), y)", "`2*Y2` is not one"),
            ("neronDesing(I, ideal(Y1, Y1), y)", "twice"),
            ("neronDesing(R, Y, y)", "I must be of type ideal, not ring"),
            ("neronDesing(I, Y, y, 4)", "the name of a setting"),
            (r#"neronDesing(I, Y, y, "precison", 4)"#, "did you mean `precision`?"),
            (r#"neronDesing(I, Y, y, "precision")"#, "needs a value"),
            (r#"neronDesing(I, Y, y, "precision", -4)"#, "not -4"),
            (r#"neronDesing(I, Y, y, "precision", 4, "precision", 3)"#, "given twice"),
            (r#"neronDesing(I, Y, y, "method", "\");quit;//")"#, "no method `\");quit;//`"),
            (r#"neronDesing(I, Y, y, "backend", "fi")"#, "did you mean `ffi`?"),
            ("neronVerify(R)", "neronDesing returned"),
            ("neronQring(R)", "neronDesing returned"),
            (r#"neronShow(C, "format", "pdf")"#, "no format"),
            (r#"neronLift(C, 5, "set", "T9", 1)"#, "not a free variable"),
            ("neronFactor(C, ideal(2*x, x/2), 3)", "congruen"),
        ],
    );
    let elsewhere = format!("{NODE} def C = neronDesing(I, Y, y); ring S = 0,t,dp;");
    assert_refused(&elsewhere, &[("neronLift(C, 5)", "has no `x`")]);
    assert_refused(&format!("{elsewhere} ring T = 7,x,dp;"), &[("neronLift(C, 5)", "characteristic")]);
}

#[test]
fn a_missing_program_is_named() {
    let sandbox = installed();
    sandbox.write("neron.lib", sandbox.read("neron.lib").replace(NERON, "/nowhere/neron"));
    sandbox.write("test.sing", format!("LIB \"neron.lib\"; {NODE} neronDesing(I, Y, y);\n\"alive\"; quit;"));
    let output = Run::of(sandbox.command(singular()).args(["-q", "--no-rc", "test.sing"])).ok();
    assert!(output.contains("'/nowhere/neron' does not run") && output.ends_with("alive\n"), "{output}");
}
