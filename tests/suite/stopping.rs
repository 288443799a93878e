//! `--timeout` and signals: the run ends, and leaves no Singular and no file behind.

use std::fs;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Stdio};
use std::sync::Arc;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

use crate::common::{NERON, Run, Sandbox, in_checkout, listing, singular};
use crate::library::{NODE, installed};

/// Lifting this far is arithmetic without end in Rust, while Singular has nothing to do.
const ENDLESS: &str = "lift root.toml --precision 100000";
const ROOT: &str = "precision = 1
    base.variables = ['x', 'y', 'z']
    algebra = { variables = 'Y', relations = 'Y^2 = 1 + x + y + z' }
    solution.Y = 1";

/// Polls `condition`, with a bound that only a failure reaches.
fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    for _ in 0..6000 {
        if condition() {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("it never happened that {what}");
}

/// Starts neron on a mock of Singular, and returns it with the process number of that Singular.
fn start(sandbox: &Sandbox, mock: &str, arguments: &str) -> (Child, String) {
    let note = sandbox.path("pid");
    sandbox.write("pid", "");
    let mut command = sandbox.command(NERON);
    command.args(arguments.split(' ')).arg("--singular").arg(in_checkout("tests/mocks").join(mock));
    command.env("NERON_TEST_PID", &note).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let child = command.spawn().unwrap();
    wait_until("Singular started", || sandbox.read("pid").ends_with('\n'));
    (child, sandbox.read("pid").trim().into())
}

fn assert_ends(sandbox: &Sandbox, pid: &str) {
    let state = || Run::of(sandbox.command("ps").args(["-o", "stat=", "-p", pid])).stdout;
    wait_until("Singular ended", || state().trim().chars().next().is_none_or(|letter| letter == 'Z'));
}

#[test]
fn a_timeout_stops_singular_rust_and_waiting_for_input() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "earlier");
    sandbox.write("root.toml", ROOT);
    for (mock, work) in [("busy", "desing determinantal.toml"), ("noted", "desing -"), ("noted", ENDLESS)] {
        let (mut child, singular) = start(&sandbox, mock, &format!("{work} --timeout 2 --json -o out"));
        let _open = child.stdin.take();
        let run = Run::from(child.wait_with_output().unwrap());
        assert_eq!(run.stderr.lines().count(), 1, "a pipe gets no progress: {run:?}");
        run.error(1, "timeout");
        assert_ends(&sandbox, &singular);
        assert_eq!(sandbox.read("out"), "earlier");
    }
}

#[test]
fn a_timeout_stops_the_ffi_back_end_too() {
    let sandbox = Sandbox::new();
    sandbox.write("root.toml", ROOT);
    sandbox.neron(&format!("{ENDLESS} --backend ffi --timeout 0.5 --json")).error(1, "timeout");
    sandbox.neron("desing determinantal.toml --backend ffi --timeout 600").ok();
}

#[test]
fn a_failing_singular_is_status_one() {
    let sandbox = Sandbox::new();
    for mock in ["broken", "crashing", "garbled"] {
        let mut command = sandbox.command(NERON);
        command.args(["desing", "determinantal.toml", "--json", "--singular"]);
        Run::of(command.arg(in_checkout("tests/mocks").join(mock))).error(1, "singular");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_lack_of_memory_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write("wide.json", format!("{{\"format\":[{}0]}}", "0,".repeat(4_000_000)));
    for file in ["wide.json", "/dev/zero"] {
        let run = sandbox.shell(&format!("ulimit -v 100000; RUST_BACKTRACE=1 neron show {file} --json"));
        assert_eq!(run.stderr, "error: neron ran out of memory\n");
        run.error(1, "gave-up");
    }
}

#[test]
fn an_interrupt_during_the_work_leaves_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "earlier");
    // A background job ignores Ctrl-C, and would hand that on. A handler is not inherited.
    signal_hook::flag::register_conditional_default(Signal::INT.as_raw(), Arc::new(true.into())).unwrap();
    for signal in [Signal::INT, Signal::TERM] {
        let (mut child, singular) = start(&sandbox, "busy", "desing determinantal.toml --timeout 120 -o out");
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_ends(&sandbox, &singular);
        assert_eq!(sandbox.read("out"), "earlier");
        assert!(!listing(&sandbox.path("")).iter().any(|name| name.starts_with('.')));
    }
}

#[test]
fn an_interrupt_during_the_write_leaves_a_whole_file_and_no_other() {
    let sandbox = Sandbox::new();
    sandbox.neron("desing determinantal.toml -o saved.json").ok();
    fs::create_dir(sandbox.path("out")).unwrap();
    for _ in 0..20 {
        sandbox.write("out/copy.json", "earlier");
        let mut child =
            sandbox.command(NERON).args(["show", "saved.json", "-o", "out/copy.json"]).spawn().unwrap();
        while child.try_wait().unwrap().is_none() {
            if listing(&sandbox.path("out")).len() > 1 {
                kill_process(Pid::from_child(&child), Signal::INT).unwrap();
            }
        }
        assert_eq!(listing(&sandbox.path("out")), ["copy.json"]);
        assert_eq!(sandbox.read("out/copy.json"), sandbox.read("saved.json"));
    }
}

#[test]
fn singular_does_not_outlive_a_killed_neron() {
    let sandbox = Sandbox::new();
    let (mut child, singular) = start(&sandbox, "busy", "locus node.toml --radical");
    child.kill().unwrap();
    child.wait().unwrap();
    assert_ends(&sandbox, &singular);
}

/// Starts a Singular whose `neronLocus` waits for a second one for ever. Returns the first, and the
/// process numbers of neron and of the second.
fn start_library(sandbox: &Sandbox, settings: &str) -> (Child, [String; 2]) {
    fs::create_dir_all(sandbox.path("tmp")).unwrap();
    sandbox.write("pid", "");
    sandbox.write(
        "test.sing",
        format!("LIB \"neron.lib\"; {NODE} neronLocus(I, Y, y, \"radical\", 1{settings});\n42;"),
    );
    let mut command = sandbox.command(singular());
    command.args(["-q", "--no-rc", "--cntrlc=a", "test.sing"]).process_group(0).stdout(Stdio::piped());
    command.env("NERON_TEST_PID", sandbox.path("pid")).env("TMPDIR", sandbox.path("tmp"));
    command.env("NERON_SINGULAR", in_checkout("tests/mocks/behind-library")).env("NERON_BACKEND", "process");
    let child = command.env("NERON_TEST_SINGULAR", singular()).spawn().unwrap();
    wait_until("the second Singular started", || sandbox.read("pid").ends_with('\n'));
    (child, ["pid.neron", "pid"].map(|name| sandbox.read(name).trim().into()))
}

#[test]
fn the_library_leaves_nothing_after_an_interrupt_a_timeout_or_a_death() {
    let sandbox = installed();
    type Stop = fn(Pid, Pid);
    let stops: [(&str, Stop, Option<&str>); 4] = [
        ("", |caller, _| kill_process_group(caller, Signal::INT).unwrap(), Some("   ? ")),
        (", \"timeout\", 2", |_, _| {}, Some("time limit of 2 s")),
        ("", |_, neron| kill_process(neron, Signal::KILL).unwrap(), Some("was stopped")),
        ("", |caller, _| kill_process(caller, Signal::KILL).unwrap(), None),
    ];
    for (settings, stop, complaint) in stops {
        let (child, pids) = start_library(&sandbox, settings);
        stop(Pid::from_child(&child), Pid::from_raw(pids[0].parse().unwrap()).unwrap());
        let output = Run::from(child.wait_with_output().unwrap()).stdout;
        assert!(
            complaint.is_none_or(|words| output.contains(words) && output.contains("\n42\n")),
            "{output}"
        );
        pids.iter().for_each(|pid| assert_ends(&sandbox, pid));
        assert!(listing(&sandbox.path("tmp")).is_empty());
    }
}
