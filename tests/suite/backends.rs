//! The two back ends side by side, and the program when Singular lets it down.

use std::fs;
use std::path::Path;

use crate::common::{NERON, Run, Sandbox, in_checkout, listing};

#[test]
fn both_back_ends_give_the_same_answers() {
    let sandbox = Sandbox::new();
    let mut solved = 0;
    for problem in listing(&in_checkout("examples")) {
        for job in ["desing", "locus --radical", "lift --precision 6"] {
            let [process, ffi] = ["process", "ffi"].map(|backend| {
                // libSingular is the installed one, so it is compared with the installed program.
                let mut command = sandbox.command(NERON);
                command.args(job.split(' ')).args([&problem, "--json", "--backend", backend]);
                Run::of(command.env_remove("NERON_SINGULAR"))
            });
            assert_eq!((process.status, &process.stdout), (ffi.status, &ffi.stdout), "{job} {problem}");
            assert_ne!(ffi.status, Some(1), "{ffi:?}");
            solved += usize::from(ffi.status == Some(0));
        }
    }
    assert!(solved >= 20);
}

#[test]
fn files_in_the_current_folder_do_not_reach_singular() {
    let sandbox = Sandbox::new();
    for name in [".singularrc", "standard.lib", "primdec.lib"] {
        sandbox.write(name, "version=\"1\"; ERROR(\"the user's file\");");
    }
    for backend in ["process", "ffi"] {
        sandbox.neron(&format!("locus node.toml --radical --backend {backend}")).ok();
    }
}

#[test]
fn without_libsingular_only_ffi_is_lost() {
    let sandbox = Sandbox::new();
    // Empty namesakes hide the library from the loader.
    let folder = Run::of(sandbox.command("pkg-config").args(["--variable=libdir", "Singular"])).ok();
    fs::create_dir(sandbox.path("hidden")).unwrap();
    for name in listing(Path::new(folder.trim())).iter().filter(|name| name.contains("Singular")) {
        sandbox.write(&format!("hidden/{name}"), "");
    }
    let neron = |arguments: &str| {
        Run::of(
            sandbox.command(NERON).args(arguments.split(' ')).env("LD_LIBRARY_PATH", sandbox.path("hidden")),
        )
    };
    neron("--version").ok();
    neron("desing node.toml --backend ffi")
        .fails(1, "could not be loaded")
        .fails(1, "apt install libsingular");
}

#[test]
fn a_misspelt_back_end_is_refused() {
    let sandbox = Sandbox::new();
    Run::of(sandbox.command(NERON).args(["desing", "node.toml"]).env("NERON_BACKEND", "fi"))
        .fails(2, "NERON_BACKEND");
}

#[test]
fn each_fault_of_singular_is_an_error_of_status_one() {
    let sandbox = Sandbox::new();
    for mock in ["absent", "broken", "crashing", "rubbish", "babbling", "garbled"] {
        let mut command = sandbox.command(NERON);
        command
            .args(["desing", "determinantal.toml", "--json", "--singular"])
            .arg(in_checkout("tests/mocks").join(mock));
        Run::of(&mut command).fails(1, "Singular").error(1, "singular");
    }
}
