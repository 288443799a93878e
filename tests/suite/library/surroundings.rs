//! `neron.lib` and the program where the `PATH`, the host or Singular's installation is not the usual one.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::{NODE, installed};
use crate::common::{NERON, Run, Sandbox, singular};

#[test]
fn an_empty_path_does_no_harm() {
    let sandbox = installed();
    fs::create_dir(sandbox.path("tmp")).unwrap();
    sandbox.write("test.sing", format!("LIB \"neron.lib\"; {NODE} neronVerify(neronDesing(I, Y, y)); quit;"));
    let mut command = sandbox.command(which::which(singular()).unwrap());
    command.args(["-q", "--no-rc", "test.sing"]).env("PATH", "").env("TMPDIR", sandbox.path("tmp"));
    assert_eq!(Run::of(command.env_remove("NERON_SINGULAR")).ok(), "1\n");
    assert_eq!(fs::read_dir(sandbox.path("tmp")).unwrap().count(), 0);
}

#[test]
fn a_shared_object_is_not_taken_for_the_program() {
    let sandbox = installed();
    let library = sandbox.read("neron.lib");
    let program = which::which(singular()).unwrap();
    for name in ["singular.cpython-311-x86_64-linux-gnu.so", "libSingular.so.4", "libSingular-4.4.1.dylib"] {
        sandbox.write(name, "no program");
        fs::set_permissions(sandbox.path(name), fs::Permissions::from_mode(0o755)).unwrap();
        let host = format!("\"{}\"", sandbox.path(name).display());
        sandbox.write("neron.lib", library.replace("system(\"Singular\")", &host));
        sandbox.write(
            "test.sing",
            format!("LIB \"neron.lib\"; {NODE} neronVerify(neronDesing(I, Y, y)); quit;"),
        );
        let mut command = sandbox.command(&program);
        command.args(["-q", "--no-rc", "test.sing"]).env("PATH", program.parent().unwrap());
        assert_eq!(Run::of(command.env_remove("NERON_SINGULAR")).ok(), "1\n", "{name}");
    }
}

/// The radical that `locus` finds for the node, with one more variable in the environment.
fn radical(sandbox: &Sandbox, variable: &str) -> Run {
    let mut command = sandbox.command(NERON);
    command.args(["locus", "node.toml", "--radical", "--json", "--backend", "process"]);
    Run::of(command.env(variable, sandbox.path("own")))
}

#[test]
fn complaints_while_singular_loads_its_parts_are_not_fatal() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("own")).unwrap();
    let usual = radical(&sandbox, "SINGULARPATH").json();
    // Singular finds no modules of fast arithmetic there.
    assert_eq!(radical(&sandbox, "SINGULAR_PROCS_DIR").json(), usual);

    // primdec.lib loads this library, and takes nothing from it for a radical.
    let header = "version=\"version absfact.lib 1.0 Jan_2000 \";\ninfo=\"\";\n";
    let start = "static proc mod_init() { \"// ** a warning\"; LIB \"absent.so\"; }\n";
    sandbox.write("own/absfact.lib", format!("{header}{start}"));
    assert_eq!(radical(&sandbox, "SINGULARPATH").json(), usual);

    sandbox.write("own/primdec.lib", format!("{header}{start}"));
    radical(&sandbox, "SINGULARPATH").error(1, "singular");
}
