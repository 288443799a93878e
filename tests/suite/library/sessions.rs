//! What a long session in Singular asks of `neron.lib`, and what an older installed copy asks of the program.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use super::{NODE, PRELUDE, installed, run};
use crate::common::{Run, Sandbox, in_checkout, listing, singular};

/// The path of the Singular under test.
fn program(sandbox: &Sandbox) -> String {
    sandbox.singular("system(\"Singular\");").trim().into()
}

fn output(sandbox: &Sandbox, command: &mut Command, script: &str) -> String {
    sandbox.write("test.sing", format!("{PRELUDE}{script}\nquit;"));
    Run::of(command.args(["-q", "--no-rc", "test.sing"])).ok()
}

#[test]
fn a_thousand_calls_need_few_file_descriptors_and_leave_no_file() {
    let sandbox = installed();
    let folder = sandbox.path("it's \"$a\" b:c");
    fs::create_dir(&folder).unwrap();
    let mut command = sandbox.command("sh");
    command.args(["-c", "ulimit -n 128; exec \"$0\" \"$@\""]).arg(singular()).env("TMPDIR", &folder);
    let script = format!(
        r#"{NODE} def C = neronDesing(I, Y, y); string report = neronShow(C);
        for (int i = 0; i < 1000; i++) {{ check(neronShow(C) == report, "the same report"); }}
        LIB "sing.lib"; neronVerify(C);"#
    );
    assert_eq!(output(&sandbox, &mut command, &script), "1\n");
    assert!(listing(&folder).is_empty());
}

#[test]
fn a_folder_that_cannot_be_written_is_named() {
    let sandbox = installed();
    let mut command = sandbox.command(singular());
    let script = format!("{NODE} neronDesing(I, Y, y);\n");
    let text = output(&sandbox, command.env("TMPDIR", sandbox.path("node.toml")), &script);
    assert!(text.contains("set TMPDIR"), "{text}");
}

#[test]
fn the_users_log_and_open_files_get_their_text_once() {
    for backend in ["process", "ffi"] {
        let sandbox = installed();
        sandbox.singular(&format!(
            r#"{PRELUDE}{NODE}
            link file = "ssi:w data.ssi"; write(file, "on"+"ce");
            link text = ":w data.txt"; write(text, "on"+"ce");
            monitor("log.txt", "o"); "on"+"ce";
            check(neronVerify(neronDesing(I, Y, y, "backend", "{backend}")), "proved");
            "af"+"ter"; monitor(""); write(text, "after"); close(file); close(text);"#
        ));
        assert_eq!(sandbox.read("log.txt"), "once\nafter\n");
        assert_eq!(sandbox.read("data.txt"), "once\nafter\n");
        assert_eq!(sandbox.read("data.ssi").matches("once").count(), 1);
    }
}

#[test]
fn the_calling_singular_does_the_work() {
    let sandbox = installed();
    fs::create_dir(sandbox.path("decoy")).unwrap();
    sandbox.write("decoy/Singular", "#!/bin/sh\nexit 3\n");
    fs::set_permissions(sandbox.path("decoy/Singular"), fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = sandbox.command(program(&sandbox));
    command.env_remove("NERON_SINGULAR").env("NERON_BACKEND", "process");
    let script = format!(
        r#"string path = system("setenv", "PATH", "{}:" + system("getenv", "PATH")); {NODE}
        reduce(Y1, std(neronLocus(I, Y, y, "radical", 1)[1] + I));"#,
        sandbox.path("decoy").display()
    );
    assert_eq!(output(&sandbox, &mut command, &script), "0\n");
}

#[test]
fn printlevel_shows_the_stages() {
    let call = "def C = neronDesing(I, Y, y);";
    assert_eq!(run(&format!("{NODE} {call}")), "");
    assert!(run(&format!("{NODE} printlevel = 1; {call}")).contains("proving the result"));
    assert_eq!(run(&format!("{NODE} printlevel = 1; proc inner() {{ {call} }} inner();")), "");
}

#[test]
fn help_shows_the_usage_with_named_arguments() {
    let text = run("help neronDesing;");
    assert!(
        text.contains("proc neronDesing(def I, def Y, def y, list #)") && text.contains("USAGE:"),
        "{text}"
    );
}

#[test]
fn the_library_of_the_first_release_still_works() {
    let sandbox = Sandbox::new();
    fs::copy(in_checkout("tests/suite/library/neron-0.1.0.lib"), sandbox.path("neron.lib")).unwrap();
    for backend in ["process", "ffi"] {
        let script = format!(
            r#"{NODE} def C = neronDesing(I, Y, y, "precision", 4, "backend", "{backend}");
            check(neronVerify(C) and size(neronShow(C)) > 1000, "proved");
            check(neronVerify(neronUniform(I, Y, y, list(list(I, Y2, 1)), "precision", 4)), "uniform");
            check(neronVerify(neronDesingularization(R, 0, 1, 2, 0, I, 0, ideal(x, x))), "as in GND.lib");
            ideal z = neronLift(C, 20);
            check(vanishes(I, Y, z, x^20), "a lift");
            ideal point = x, neronFactor(C, z, 8, "precision", 20); map at = C, point;
            check(size(jet(at(neronRelations), 7)) == 0, "a point of C");
            check(neronLocus(I, Y, y, "precision", 4)[3], "the locus");
            def Q = neronQring(C); setring Q;
            check(size(reduce(neronPi(I), std(0))) == 0, "I maps to 0");
            setring R; neronDesing(I, Y);
            "#
        );
        let text = output(&sandbox, &mut sandbox.command(singular()), &script);
        assert!(text.starts_with("   ? neron: the arguments are I, Y, y, and `y` is missing"), "{text}");
    }
}

/// Such a script inverts series with `invp`, and uses procedures of libraries that GND.lib loads.
#[test]
fn a_script_for_gnd_runs_after_the_two_edits() {
    run(r#"LIB "GND.lib";
        ring All = 0,(a1,x1,Y1,Y2),dp;
        poly u = 1 + a1*x1^2/factorial(3);
        ideal f = x1*u, x1*invp(u, 12, list("a1"), list("x1"));
        ideal yid = radical(ideal((Y1*Y2-x1^2)^2));
        def C = neronDesingularization(All, 1, 1, 2, ideal(0), yid, ideal(0), f, "injective");
        check(neronVerify(C), "proved");"#);
}

#[test]
fn the_ring_argument_of_gnd_counts_when_another_ring_is_current() {
    let report = |current: &str| {
        run(&format!(
            r#"ring All = 0,(a,x,Y1,Y2),dp; {current}
            neronShow(neronDesingularization(All, 1, 1, 2, 0, Y1^2-2*Y2^2, a^2-2, ideal(a*x, x)), "format", "json");
            check(nameof(basering) == "S", "the basering");"#
        ))
    };
    let expected = report("ring S = 0,(a,x,Y1,Y2),ds;");
    assert_eq!(report("ring S = 0,(Y2,x,Y1,a),dp;"), expected);
    assert_eq!(report("ring S = 0,(t,Y2,x,Y1,a),dp;"), expected);
}

/// The handle of Whitney's umbrella is its non-smooth locus.
#[test]
fn a_solution_in_the_non_smooth_locus_stays_there_unless_told_injective() {
    let ring = "ring R = 0,(a,x,X,Y,Z),dp;";
    let call = "def C = neronDesingularization(R, 1, 1, 3, 0, X^2-Y^2*Z, 0, ideal(0, 0, x)";
    run(&format!(
        r#"{ring} {call}); check(neronVerify(C), "proved"); setring C;
        ideal g = std(neronRelations); ideal y = reduce(neronMap, g);
        check(y[1] == 0 && y[2] == 0 && y[3] != 0, "C is the handle");"#
    ));
    let (sandbox, script) = (installed(), format!(r#"{ring} {call}, "injective");"#));
    let text = output(&sandbox, &mut sandbox.command(singular()), &script);
    assert!(text.starts_with("   ? neron:") && text.contains("non-smooth locus"), "{text}");
}
