//! A folder to run the program in.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const NERON: &str = env!("CARGO_BIN_EXE_neron");

/// A file of the checkout.
pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The names in a folder, sorted.
pub fn listing(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// The Singular under test.
pub fn singular() -> OsString {
    std::env::var_os("NERON_SINGULAR").unwrap_or_else(|| "Singular".into())
}

/// A temporary folder that holds a copy of `examples/`.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        for name in listing(&in_checkout("examples")) {
            fs::copy(in_checkout("examples").join(&name), sandbox.path(&name)).unwrap();
        }
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned()
    }

    /// A program that runs in the folder, with the `neron` under test first on its `PATH`.
    pub fn command(&self, program: impl Into<OsString>) -> Command {
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let own = Path::new(NERON).parent().map(PathBuf::from);
        let path = std::env::join_paths(own.into_iter().chain(std::env::split_paths(&inherited))).unwrap();
        let mut command = Command::new(program.into());
        command.current_dir(self.0.path()).env("PATH", path).stdin(Stdio::null());
        command
    }

    /// Runs `neron` with arguments that are separated by spaces.
    pub fn neron(&self, arguments: &str) -> Run {
        Run::of(self.command(NERON).args(arguments.split_whitespace()))
    }

    pub fn shell(&self, script: &str) -> Run {
        Run::of(self.command("bash").args(["-o", "pipefail", "-c", script]))
    }

    /// What Singular prints for a script. Its errors and warnings fail the test.
    pub fn singular(&self, script: &str) -> String {
        self.write("test.sing", format!("{script}\nquit;\n"));
        let output = Run::of(self.command(singular()).args(["-q", "--no-rc", "test.sing"])).ok();
        assert!(!output.contains("   ? ") && !output.contains("// **"), "{output}");
        output
    }
}

/// How a program ended.
#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}")).into()
    }

    /// Standard output, after success.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    /// Requires this exit status, and these words on standard error.
    #[track_caller]
    pub fn fails(self, status: i32, words: &str) -> Self {
        assert!(self.status == Some(status) && self.stderr.contains(words), "{self:?}");
        self
    }

    /// The `error` of a failure under `--json`, which must be of this status and kind.
    #[track_caller]
    pub fn error(self, status: i32, kind: &str) -> Value {
        let file: Value = serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{self:?}"));
        assert!(self.status == Some(status) && file["error"]["kind"] == kind, "{self:?}");
        file["error"].clone()
    }
}
