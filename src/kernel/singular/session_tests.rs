//! The session against the real Singular, on the back end that `NERON_BACKEND` names.

use super::{Session, SessionOptions, run_script};
use crate::ErrorKind;

fn start() -> Session {
    Session::start(&SessionOptions::default()).unwrap()
}

/// Asserts that `script` fails with `words` in the message, and that the session survives it.
fn assert_fails(script: &str, words: &str) {
    let session = start();
    session.eval("ring r = 0, (x, y), dp; short = 0; poly kept = x + y;").unwrap();
    let error = session.eval(script).expect_err(script);
    let kind = if words == "incomplete" { ErrorKind::Internal } else { ErrorKind::Singular };
    assert_eq!(error.kind(), kind);
    assert!(error.to_string().contains(words), "{script}: {error}");
    assert_eq!(session.eval("setring r; string(kept^2);").unwrap(), "x^2+2*x*y+y^2\n", "after {script}");
}

#[test]
fn identifiers_and_the_basering_last_between_calls() {
    let session = start();
    session.eval("ring r1 = 0, x, dp; poly f = x + 1; ring r2 = 2, y, dp; poly f = y + 1;").unwrap();
    assert_eq!(session.eval("short = 0; string(f^2);").unwrap(), "y^2+1\n");
    session.eval("setring r1; int i; for (i = 0; i < 3; i++) { if (i > 0) { f = 2 * f; } }").unwrap();
    assert_eq!(session.eval("short = 0; string(f); kill r2, i;").unwrap(), "4*x+4\n");
    assert_eq!(session.eval("defined(r2); defined(i); nameof(basering);").unwrap(), "0\n0\nr1\n");
}

#[test]
fn errors_fail_the_call_and_spare_the_session() {
    assert_fails("kept = nowhere;", "nowhere");
    assert_fails("kept = nowhere; 1;", "nowhere");
    assert_fails("for (int i = 0; i < 2; i++) { if (1) { nowhere + 1; } } 1;", "nowhere");
    assert_fails("proc p() { ERROR(\"on purpose\"); } p();", "on purpose");
    assert_fails("1 +;", "error occurred");
    assert_fails("(1", "error occurred");
    assert_fails("list l = 1,", "error occurred");
}

#[test]
fn warnings_fail_the_call() {
    assert_fails("ring s = 4, z, dp;", "32003");
    assert_fails("reduce(x, ideal(x + y, x - y));", "no standard basis");
}

#[test]
fn incomplete_scripts_are_never_sent() {
    for script in ["if (1) {", "} {", "\"open", "\"open\\\";", "1; /* open", "1;\0"] {
        assert_fails(script, "incomplete");
    }
    assert_eq!(start().eval("\"{\\\"\"; // {\"").unwrap(), "{\"\n");
}

#[test]
fn a_missing_semicolon_does_not_swallow_the_marker() {
    assert_eq!(start().eval("6 * 7").unwrap(), "42\n");
    assert_eq!(start().eval("").unwrap(), "");
}

#[test]
fn libraries_load_quietly() {
    let session = start();
    let script = "LIB \"primdec.lib\"; ring r = 0, (x, y), dp; string(radical(ideal(x^2 * y^3)));";
    assert_eq!(session.eval(script).unwrap().replace('*', ""), "xy\n");
    assert_eq!(session.eval("LIB \"primdec.lib\"; size(minAssGTZ(ideal(x * y)));").unwrap(), "2\n");
}

#[test]
fn long_scripts_and_long_answers_do_not_block_each_other() {
    let line = "7".repeat(10_000);
    let output = start().eval(&format!("\"{line}\";").repeat(200)).unwrap();
    assert!(output == format!("{line}\n").repeat(200));
}

#[test]
fn sessions_do_not_share_identifiers() {
    let sessions = [start(), start()];
    for (session, p) in sessions.iter().zip([5, 7]) {
        session.eval(&format!("ring r = {p}, x, dp; int n = {p};")).unwrap();
    }
    for (session, p) in sessions.iter().zip([5, 7]) {
        assert_eq!(session.eval("char(basering); n;").unwrap(), format!("{p}\n{p}\n"));
    }
    drop(sessions);
    assert_eq!(start().eval("defined(n); defined(basering);").unwrap(), "0\n0\n");
}

#[test]
fn a_session_outlives_the_thread_that_started_it() {
    let session = std::thread::spawn(start).join().unwrap();
    assert_eq!(session.eval("6 * 7;").unwrap(), "42\n");
}

#[test]
fn the_version_has_three_parts() {
    let version = start().version().unwrap();
    assert!(version.starts_with("4.") && version.split('.').count() == 3, "{version}");
}

#[test]
fn a_stand_alone_script_may_quit_and_keeps_its_errors() {
    let options = SessionOptions::default();
    assert_eq!(run_script(&options, "6 * 7; quit; 1;").unwrap(), "42\n");
    assert!(run_script(&options, "ERROR(\"false claim\");").unwrap().contains("? false claim"));
}
