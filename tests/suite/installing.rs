//! `neron install-lib` and `neron doctor`.

use std::fs;
use std::process::Command;

use crate::common::{NERON, Run, Sandbox, in_checkout, listing, singular};
use crate::library::NODE;

fn solving(library: &str) -> String {
    format!("LIB \"{library}\"; {NODE} neronVerify(neronDesing(I, Y, y));")
}

/// `neron`, for a user whose `SINGULARPATH` is the folder `own`.
fn with_own_folder(sandbox: &Sandbox, arguments: &str) -> Command {
    fs::create_dir_all(sandbox.path("own")).unwrap();
    let mut command = sandbox.command(NERON);
    command.args(arguments.split(' ')).env("SINGULARPATH", sandbox.path("own"));
    command
}

#[test]
fn paths_may_hold_spaces_and_quotes() {
    let sandbox = Sandbox::new();
    let folder = sandbox.path("it's a \"{folder\" \\ $HOME `id` é");
    fs::create_dir(&folder).unwrap();
    // A file that this process had written could still be open in another test's child.
    Run::of(sandbox.command("cp").arg(NERON).arg(&folder)).ok();
    let answer =
        Run::of(sandbox.command(folder.join("neron")).args(["install-lib", "--json"]).arg(&folder)).json();
    sandbox.write("test.sing", solving("neron.lib") + "quit;");
    let mut shell = sandbox.command("sh");
    let line = answer["profile_line"].as_str().unwrap();
    shell.arg("-c").arg(format!("{line}; \"$0\" -q --no-rc test.sing")).arg(singular());
    assert_eq!(Run::of(shell.env("PATH", std::env::var_os("PATH").unwrap())).ok(), "1\n");
}

#[test]
fn without_a_folder_it_goes_where_singular_looks() {
    let sandbox = Sandbox::new();
    // An earlier copy settles the place, whatever else this machine has installed.
    sandbox.neron("install-lib own").ok();
    sandbox.write("own/neron.lib", "static proc neronProgram() { return(\"old\"); }");
    let report = Run::of(&mut with_own_folder(&sandbox, "doctor --json")).json();
    assert!(report["neron.lib"]["detail"].as_str().unwrap().contains("run `neron install-lib`"), "{report}");

    let text = Run::of(&mut with_own_folder(&sandbox, "install-lib")).ok();
    assert!(text.contains("own/neron.lib") && !text.contains("export"), "{text}");
    assert_eq!(listing(&sandbox.path("own")), ["neron.lib"]);
    assert_eq!(Run::of(&mut with_own_folder(&sandbox, "doctor --json")).json()["neron.lib"]["works"], true);
}

#[test]
fn failing_that_it_goes_home_and_no_configuration_is_touched() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("home")).unwrap();
    sandbox.write("home/.singularrc", "// mine");
    let mut command = sandbox.command(NERON);
    command.args(["install-lib", "--singular", "absent"]).env("HOME", sandbox.path("home"));
    let text = Run::of(command.env_remove("XDG_DATA_HOME")).ok();
    assert!(text.contains("export SINGULARPATH="), "{text}");
    assert_eq!(listing(&sandbox.path("home")), [".local", ".singularrc"]);
    assert_eq!(sandbox.read("home/.singularrc"), "// mine");
    assert_eq!(sandbox.singular(&solving("home/.local/share/neron/neron.lib")), "1\n");
}

#[test]
fn a_namesake_is_not_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.write("neron.lib", "// my own work");
    sandbox.neron("install-lib .").fails(1, "neron did not write it");
    assert_eq!(sandbox.read("neron.lib"), "// my own work");
    sandbox.neron("install-lib node.toml/inside").fails(1, "cannot make the folder");
}

#[test]
fn the_library_of_the_checkout_finds_neron_on_the_path() {
    assert_eq!(
        Sandbox::new().singular(&solving(in_checkout("singular-lib/neron.lib").to_str().unwrap())),
        "1\n"
    );
}

#[test]
fn the_doctor_names_the_version_or_the_remedy() {
    let sandbox = Sandbox::new();
    let version = Run::of(sandbox.command(singular()).arg("--dump-versiontuple")).ok();
    let report = sandbox.neron("doctor --json").json();
    assert!(report["process"]["works"] == true && report["ffi"]["works"] == true, "{report}");
    assert!(report["process"]["detail"].as_str().unwrap().contains(version.trim()), "{report}");

    let mut lost = sandbox.command(NERON);
    let run =
        Run::of(lost.args(["doctor", "--backend", "process"]).env("PATH", "").env_remove("NERON_SINGULAR"));
    assert!(run.status == Some(1) && run.stdout.contains("apt install singular-ui"), "{run:?}");
    let run = Run::of(
        sandbox.command(NERON).args(["doctor", "--singular"]).arg(in_checkout("tests/mocks/garbled")),
    );
    assert!(run.status == Some(1) && run.stdout.contains("process    FAILS"), "{run:?}");
}
