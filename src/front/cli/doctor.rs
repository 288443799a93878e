//! `neron doctor`: tries each way of reaching Singular, and says how to mend those that fail.

use std::fmt::Write;
use std::time::Duration;

use serde_json::{Value, json};

use super::install::{first_copy, search_path};
use crate::Method;
use crate::error::{Error, Result, fail};
use crate::front::jobs;
use crate::kernel::problem::Problem;
use crate::kernel::singular::{Backend, Session, SessionOptions, excerpt, locate, run_script};

/// A Singular that takes longer over the trial problem is taken to hang.
const PATIENCE: Duration = Duration::from_secs(30);
/// The oldest Singular that the tests are run with.
const OLDEST: [u32; 3] = [4, 3, 1];

/// The cusp, which needs standard bases in a local ring.
const TRIAL: &str = r#"
    base = { variables = ["x1", "x2"], relations = ["x1^2-x2^3"] }
    algebra = { variables = ["Y1", "Y2"], relations = ["Y1*Y2-x1^2"] }
    solution = { Y1 = "x2", Y2 = "x2^2" }
"#;

const LIBRARY_TRIAL: &str = "LIB \"neron.lib\"; ring R = 0,(x,Y1,Y2),dp;
    neronVerify(neronDesing(Y1*Y2-x^2, ideal(Y1,Y2), ideal(x,x)));";

/// Each check, with what was found or what is wrong.
pub(super) struct Diagnosis {
    checks: [(&'static str, Result<String>); 3],
    /// Whether the back end that these options choose works.
    pub healthy: bool,
}

pub(super) fn examine(options: &SessionOptions) -> Result<Diagnosis> {
    let child = options.clone().backend(Backend::Process).timeout(PATIENCE);
    let process = locate(&child).and_then(|path| Ok(format!("{}, at {}", trial(&child)?, path.display())));
    let ffi = trial(&SessionOptions::default().backend(Backend::Ffi));
    let healthy = match options.chosen_backend()? {
        Backend::Process => process.is_ok(),
        Backend::Ffi => ffi.is_ok(),
    };
    let library = match &process {
        Ok(_) => library(&child),
        Err(error) => Err(Error::new(error.kind(), "it needs a working Singular program")),
    };
    Ok(Diagnosis { checks: [("process", process), ("ffi", ffi), ("neron.lib", library)], healthy })
}

/// Solves and proves a small problem, and names the Singular that did it.
fn trial(options: &SessionOptions) -> Result<String> {
    let session = Session::start(options)?;
    let version = session.version()?;
    let problem = Problem::parse(TRIAL.as_bytes())?;
    jobs::desing(&problem, Method::Auto, &session)?;
    if let Err(error) = jobs::locus(&problem, true, &session) {
        fail!(Singular, "radicals fail ({error}); install Singular's libraries (singular-data on Debian)");
    }
    let old = version.split('.').filter_map(|part| part.parse::<u32>().ok()).lt(OLDEST);
    Ok(format!("Singular {version}{}", if old { " (older than any that neron is tested with)" } else { "" }))
}

fn library(options: &SessionOptions) -> Result<String> {
    let Some(file) = first_copy(&search_path(options)?) else {
        fail!(Singular, "Singular does not find it; run `neron install-lib`");
    };
    let output = run_script(options, LIBRARY_TRIAL)?;
    if output != "1\n" {
        let cause = excerpt(output.lines().next().unwrap_or_default());
        fail!(Singular, "{} does not work ({cause}); run `neron install-lib`", file.display());
    }
    Ok(file.display().to_string())
}

impl Diagnosis {
    pub fn text(&self) -> String {
        let mut text = format!("neron {}\n", env!("CARGO_PKG_VERSION"));
        for (name, outcome) in &self.checks {
            let _ = match outcome {
                Ok(found) => writeln!(text, "{name:<10} works    {found}"),
                Err(error) => writeln!(text, "{name:<10} FAILS    {error}"),
            };
        }
        text
    }

    pub fn json(&self) -> Value {
        let mut fields = json!({"version": env!("CARGO_PKG_VERSION")});
        for (name, outcome) in &self.checks {
            let detail = outcome.clone().unwrap_or_else(|error| error.to_string());
            fields[name] = json!({"works": outcome.is_ok(), "detail": detail});
        }
        fields
    }
}
