//! `neron crosscheck`: a fresh Singular runs the stand-alone script of a result.

use tracing::info;

use super::args::{Crosscheck, MethodName};
use super::context::Context;
use crate::answer::branches::{Branches, is_list};
use crate::answers::Verified;
use crate::error::{Result, fail};
use crate::front::jobs;
use crate::kernel::problem::Problem;
use crate::kernel::singular::{Session, check_output, run_script};
use crate::limits;
use crate::methods::common::result::Desingularization;

pub(super) fn run(Crosscheck { input, method, bases }: &Crosscheck, context: &Context<'_>) -> Result<String> {
    let options = context.flags.session_options();
    let source = context.source(input, limits::RESULT_BYTES)?;
    if is_list(&source.bytes) {
        if *method != MethodName::Auto || bases.is_some() {
            fail!(Malformed, "--method and --bases do not go with a list of branches");
        }
        let list = source.parse(Branches::from_json)?;
        return Ok(context.answer(&verdict(&run_script(&options, &list.to_singular())?)?, &list.problem));
    }
    let result = if crate::answer::file::is_result(&source.bytes) {
        if *method != MethodName::Auto {
            fail!(Malformed, "--method goes with a problem: a result has its method already");
        }
        source.parse(Desingularization::from_json)?
    } else {
        jobs::desing(&source.parse(Problem::parse)?, (*method).into(), &Session::start(&options)?)?
    };
    info!(target: "neron::stage", "checking the result in Singular alone");
    let output =
        run_script(&options, &bases.map_or_else(|| result.to_singular(), |time| result.script(time)))?;
    Ok(context.answer(&verdict(&output)?, &result.problem))
}

/// What the script has shown. Only a last line that says so, with no complaint before it, is a pass.
fn verdict(output: &str) -> Result<Verified> {
    let failures: Vec<_> = output.lines().filter_map(|line| line.strip_prefix("FAILED: ")).collect();
    if !failures.is_empty() {
        fail!(CheckFailed, "Singular rejects the result: {}", failures.join(" And "));
    }
    if let Err(error) = check_output(output) {
        fail!(CheckFailed, "the check did not run through. {error}");
    }
    let Some(report) = output.trim_end().strip_suffix("\nVERDICT: PASS") else {
        fail!(CheckFailed, "Singular ended without a verdict");
    };
    let claims = report.lines().filter_map(|line| line.strip_prefix("ok: ").or(line.strip_prefix("note: ")));
    let trusted = vec!["Singular was trusted for all of this check.".into()];
    Ok(Verified { claims: claims.map(String::from).collect(), trusted })
}
