//! `-o`, and output that cannot be written.

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

use crate::common::{NERON, Run, Sandbox, listing};

const EARLIER: &str = "an earlier result";

fn mode(sandbox: &Sandbox, name: &str) -> u32 {
    fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777
}

#[test]
fn a_failure_leaves_the_earlier_file_and_no_other() {
    let sandbox = Sandbox::new();
    sandbox.neron("desing determinantal.toml -o long.json").ok();
    sandbox.write("out.json", EARLIER);
    let before = listing(&sandbox.path(""));
    sandbox.neron("desing rond.toml --json -o out.json").error(3, "not-a-solution");
    sandbox.neron("desing rond.toml -o new.json").fails(3, "no true solution");
    // A limit on the size of files stops the write half way, as a full disk does.
    sandbox.shell("ulimit -f 1; neron show long.json -o out.json").fails(1, "cannot write out.json");
    sandbox.shell("ulimit -f 1; neron show long.json --json -o new.json").error(1, "io");
    assert_eq!((sandbox.read("out.json"), listing(&sandbox.path(""))), (EARLIER.into(), before));
}

#[test]
fn a_reader_of_the_earlier_file_sees_it_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("out.json", EARLIER);
    assert_eq!(sandbox.shell("{ neron desing node.toml -o out.json && cat; } < out.json").ok(), EARLIER);
    sandbox.neron("verify out.json").ok();
}

#[test]
fn the_input_is_never_replaced() {
    let sandbox = Sandbox::new();
    let problem = sandbox.read("node.toml");
    symlink("node.toml", sandbox.path("link")).unwrap();
    for call in [
        "desing node.toml -o ./node.toml",
        "lift node.toml --precision 3 -o link",
        "desing - -o link < node.toml",
    ] {
        sandbox.shell(&format!("neron {call}")).fails(2, "would replace the input");
    }
    assert_eq!(sandbox.read("node.toml"), problem);
}

#[test]
fn a_place_that_cannot_be_written_is_refused_before_the_work() {
    let sandbox = Sandbox::new();
    symlink("loop", sandbox.path("loop")).unwrap();
    for (place, words) in [(".", "folder"), ("new/", "folder"), ("none/out", "its folder"), ("loop", "links")]
    {
        sandbox.neron(&format!("desing rond.toml -o {place}")).fails(1, words);
    }
}

#[test]
fn links_stay_links() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("deep")).unwrap();
    symlink("deep/second", sandbox.path("first")).unwrap();
    symlink("target", sandbox.path("deep/second")).unwrap();
    for problem in ["node.toml", "cusp.toml"] {
        sandbox.neron(&format!("desing {problem} -o first")).ok();
        assert_eq!(sandbox.read("deep/target"), sandbox.neron(&format!("desing {problem}")).ok());
        assert!(sandbox.path("first").is_symlink() && sandbox.path("deep/second").is_symlink());
    }
}

#[test]
fn permissions_are_kept_and_obeyed() {
    let sandbox = Sandbox::new();
    sandbox.shell("umask 027; neron desing node.toml -o out").ok();
    assert_eq!(mode(&sandbox, "out"), 0o640);
    fs::set_permissions(sandbox.path("out"), Permissions::from_mode(0o664)).unwrap();
    sandbox.shell("umask 077; neron desing node.toml -o out").ok();
    assert_eq!(mode(&sandbox, "out"), 0o664);

    sandbox.write("locked", EARLIER);
    fs::set_permissions(sandbox.path("locked"), Permissions::from_mode(0o444)).unwrap();
    // The superuser may write to any file.
    let may_write = fs::OpenOptions::new().append(true).open(sandbox.path("locked")).is_ok();
    let run = sandbox.neron("desing node.toml -o locked");
    assert_eq!((run.status == Some(0), sandbox.read("locked") != EARLIER), (may_write, may_write), "{run:?}");
    assert_eq!(mode(&sandbox, "locked"), 0o444);
}

#[test]
fn devices_pipes_and_descriptors_are_written_to_and_not_replaced() {
    let sandbox = Sandbox::new();
    let report = sandbox.neron("desing node.toml").ok();
    for call in [
        "neron desing node.toml -o /dev/stdout",
        "neron desing node.toml -o /dev/stderr 2>&1",
        "mkfifo fifo; neron desing node.toml -o fifo & cat fifo; wait $!",
    ] {
        assert_eq!(sandbox.shell(call).ok(), report, "{call}");
    }
    assert!(fs::metadata(sandbox.path("fifo")).unwrap().file_type().is_fifo());
    sandbox.write("log", EARLIER);
    sandbox
        .shell("neron desing node.toml -o /dev/stdout >> log; neron desing node.toml -o /dev/fd/3 3>> log")
        .ok();
    assert_eq!(sandbox.read("log"), format!("{EARLIER}{report}{report}"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let sandbox = Sandbox::new();
    for call in ["desing node.toml > /dev/full", "desing node.toml --json > /dev/full", "--help > /dev/full"]
    {
        sandbox.shell(&format!("neron {call}")).fails(1, "standard output: No space left");
    }
    sandbox.shell("neron desing node.toml -vv 2> /dev/full").ok();
    assert_eq!(sandbox.shell("neron desing rond.toml 2> /dev/full").status, Some(3));
}

#[test]
fn a_closed_pipe_is_an_error_and_no_panic() {
    let (_, writer) = std::io::pipe().unwrap();
    let sandbox = Sandbox::new();
    let run = Run::of(sandbox.command(NERON).args(["desing", "node.toml"]).stdout(writer));
    assert_eq!(run.fails(1, "standard output was closed").stderr.lines().count(), 1);
}
