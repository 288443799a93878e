//! A child process that is missing, dies, hangs or talks nonsense.

use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process, test_kill_process};

use super::{Backend, Session, SessionOptions, run_script};
use crate::{Error, ErrorKind};

fn child() -> SessionOptions {
    SessionOptions::default().backend(Backend::Process)
}

fn mock(name: &str) -> SessionOptions {
    child().singular(format!("{}/tests/mocks/{name}", env!("CARGO_MANIFEST_DIR")))
}

fn failure(options: &SessionOptions, script: &str) -> Error {
    Session::start(options).and_then(|session| session.eval(script)).unwrap_err()
}

fn assert_names(error: &Error, kind: ErrorKind, words: &str) {
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(words), "{error}");
    assert!(!error.to_string().contains(char::is_control), "{error:?}");
}

fn pid(session: &Session) -> Pid {
    Pid::from_raw(session.eval("system(\"pid\");").unwrap().trim().parse().unwrap()).unwrap()
}

#[test]
fn each_fault_is_named() {
    for (name, words) in [
        ("absent", "was not found"),
        ("broken", "status 127 before it had answered; it printed `error while loading"),
        ("crashing", "was killed"),
        ("rubbish", "does not answer as Singular does: `Welcome"),
        ("babbling", "does not answer as Singular does"),
    ] {
        assert_names(&failure(&mock(name), "1;"), ErrorKind::Singular, words);
        assert_names(&run_script(&mock(name), "1;").unwrap_err(), ErrorKind::Singular, words);
    }
}

#[test]
fn a_child_that_never_reads_a_long_script_is_noticed() {
    assert_names(&failure(&mock("broken"), &"1;".repeat(1 << 20)), ErrorKind::Singular, "status 127");
}

#[test]
fn lack_of_memory_is_named() {
    let error = failure(&mock("cramped"), "intvec v; v[500000000] = 1;");
    assert_names(&error, ErrorKind::Singular, "ran out of memory");
}

#[test]
fn a_killed_child_fails_every_later_call() {
    let session = Session::start(&child()).unwrap();
    kill_process(pid(&session), Signal::KILL).unwrap();
    for _ in 0..2 {
        assert_names(&session.eval("1;").unwrap_err(), ErrorKind::Singular, "was killed");
    }
}

#[test]
fn a_crash_is_named_and_ends_the_session() {
    for signal in [Signal::SEGV, Signal::ABORT] {
        let session = Session::start(&child()).unwrap();
        let pid = pid(&session);
        let crash = format!("int i = system(\"sh\", \"kill -{} {pid}\");\n1;", signal.as_raw());
        let words = format!("crashed with signal {}", signal.as_raw());
        for script in [crash.as_str(), "1;"] {
            assert_names(&session.eval(script).unwrap_err(), ErrorKind::Singular, &words);
        }
        assert_names(&session.checkpoint().unwrap_err(), ErrorKind::Singular, &words);
        assert!(test_kill_process(pid).is_err());
    }
}

#[test]
fn cancelling_stops_a_child_that_is_at_work() {
    let (session, folder) = (Session::start(&child()).unwrap(), tempfile::tempdir().unwrap());
    let (pid, cancel, sign) = (pid(&session), session.canceller(), folder.path().join("begun"));
    let endless = format!("write(\":w {}\", 1); int i; while (1) {{ i = 0; }}", sign.display());
    std::thread::spawn(move || {
        while !sign.exists() {
            std::thread::sleep(Duration::from_millis(5));
        }
        cancel();
    });
    assert_names(&session.eval(&endless).unwrap_err(), ErrorKind::Timeout, "cancelled");
    assert!(test_kill_process(pid).is_err());
}

#[test]
fn checkpoints_fail_after_a_cancellation_or_the_time_limit() {
    for backend in [Backend::Process].into_iter().chain(cfg!(ffi).then_some(Backend::Ffi)) {
        let options = SessionOptions::default().backend(backend);
        let [session, other] = [(); 2].map(|()| Session::start(&options).unwrap());
        session.checkpoint().unwrap();
        session.canceller()();
        assert_names(&session.checkpoint().unwrap_err(), ErrorKind::Timeout, "cancelled");
        assert_names(&session.eval("1;").unwrap_err(), ErrorKind::Timeout, "cancelled");
        assert_eq!(other.eval("1;").unwrap(), "1\n");
        let late = Session::start(&options.timeout(Duration::ZERO)).unwrap();
        assert_names(&late.checkpoint().unwrap_err(), ErrorKind::Timeout, "timed out");
    }
}

#[test]
fn an_early_exit_is_not_an_answer() {
    assert_names(&failure(&child(), "1; quit;"), ErrorKind::Singular, "status 0 before it had answered");
}

#[test]
fn an_endless_computation_times_out() {
    let options = child().timeout(Duration::from_millis(200));
    let endless = "int i; while (1) { i = 0; }";
    assert_names(&failure(&options, endless), ErrorKind::Timeout, "after 0.2 s");
    assert_names(&run_script(&options, endless).unwrap_err(), ErrorKind::Timeout, "after 0.2 s");
}

#[test]
fn the_longest_timeout_is_no_limit() {
    assert_eq!(Session::start(&child().timeout(Duration::MAX)).unwrap().eval("1;").unwrap(), "1\n");
}

#[test]
fn dropping_a_session_reaps_its_child() {
    let session = Session::start(&child()).unwrap();
    let pid = pid(&session);
    assert!(test_kill_process(pid).is_ok());
    drop(session);
    assert!(test_kill_process(pid).is_err());
}

#[test]
fn ffi_refuses_what_only_a_child_can_do() {
    let ffi = SessionOptions::default().backend(Backend::Ffi);
    assert_names(&failure(&ffi.singular("Singular"), "1;"), ErrorKind::Malformed, "--singular");
}
