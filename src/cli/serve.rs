//! The hidden command `serve-lib`, which does one job for `neron.lib` over a pair of pipes.

use std::io::{self, Write};
use std::time::Duration;

use clap::ValueEnum;

use super::args::{BackendName, MethodName};
use super::faults::{Watchdog, catch_panic};
use super::progress;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::excerpt::brief;
use crate::library::{self as lib, Call, Place, Saved, Value};
use crate::problem::Problem;
use crate::singular::{Session, SessionOptions};
use crate::syntax::suggestion;
use crate::{Method, jobs};

/// A link of Singular's reads at most 1022 bytes as one line.
const LINE_BYTES: usize = 1000;
/// The settings that state a problem, and those of every job that runs Singular.
const PROBLEM: [&str; 4] = ["precision", "base", "residue", "witness"];
const RUN: [&str; 2] = ["timeout", "backend"];

/// Writes its own reply, which is bytes in short lines, and so leaves nothing to print.
pub(super) fn run() -> String {
    let _ = writeln!(io::stdout(), "ready");
    let request = Value::read(&mut io::stdin().lock());
    let statements = request.and_then(|request| {
        // The pipe ends when the caller is interrupted or dies, and then nobody waits for an answer.
        std::thread::spawn(|| {
            let _ = io::copy(&mut io::stdin(), &mut io::sink());
            progress::finish();
            signal_hook::low_level::exit(0)
        });
        catch_panic(|| serve(&request))
    });
    reply(&statements.unwrap_or_else(|error| lib::failure(&error)));
    String::new()
}

fn reply(statements: &str) {
    progress::finish();
    let lines = statements.as_bytes().chunks(LINE_BYTES);
    let mut text = format!("@pieces={};\n", lines.len()).into_bytes();
    text.extend(lines.flat_map(|line| line.iter().chain(b"\n")));
    let _ = io::stdout().write_all(&text);
}

fn serve(request: &Value) -> Result<String> {
    let [job, place, values] = request.list("the call")? else {
        fail!(Malformed, "the call from neron.lib is damaged");
    };
    let values = values.list("the arguments")?;
    let read = |usage: &[&str], settings: &[&[&str]]| Call::read(values, usage, &settings.concat());
    match job.string("the job")? {
        "desing" => desing(&read(&["I", "Y", "y"], &[&PROBLEM, &["method"], &RUN])?, place, Call::problem),
        "uniform" => {
            let mut call = read(&["I", "Y", "y", "W"], &[&PROBLEM[..3], &RUN])?;
            call.treat_as(3, "witness");
            desing(&call, place, Call::problem)
        }
        "gnd" => {
            let usage = ["all", "nra", "nrx", "nry", "xid", "yid", "aid", "f"];
            let settings = ["injective", "debug", "precision", "witness", "method"];
            desing(&read(&usage, &[&settings, &RUN])?, place, Call::gnd_problem)
        }
        "verify" => verify(&read(&["C"], &[&RUN])?),
        "qring" => {
            let call = read(&["C"], &[&["local"], &RUN])?;
            let ring = if call.flag("local")? { lib::local_ring } else { lib::quotient_ring };
            with_session(&call, |session| ring(&Saved::read(&call.arguments[0])?, session))
        }
        "show" => show(&read(&["C"], &[&["format"]])?),
        "lift" if values.first().is_some_and(|first| first.is("ring")) => {
            parametrise(&read(&["C", "M"], &[&["set", "denominator"], &RUN])?, &Place::read(place)?)
        }
        "lift" => {
            let call = read(&["I", "Y", "y", "M"], &[&PROBLEM, &["method", "denominator"], &RUN])?;
            lift(&call, &Place::read(place)?)
        }
        "factor" => {
            factor(&read(&["C", "y", "M"], &[&["precision", "denominator"], &RUN])?, &Place::read(place)?)
        }
        "locus" => locus(&read(&["I", "Y", "y"], &[&PROBLEM, &["radical"], &RUN])?, &Place::read(place)?),
        other => fail!(Malformed, "this neron does not know the job `{}`: upgrade it", brief(other)),
    }
}

/// Runs `job` with the back end and the time limit of the call.
fn with_session(call: &Call, job: impl FnOnce(&Session) -> Result<String>) -> Result<String> {
    let report = |error: &Error| {
        reply(&lib::failure(error));
        0
    };
    let limit = call.number("timeout", 1)?.map(|seconds| Duration::from_secs(seconds.into()));
    let _watchdog = limit.map(|limit| Watchdog::start(limit, report));
    let options = SessionOptions::default();
    job(&Session::start(&match choice::<BackendName>(call, "backend")? {
        Some(backend) => options.backend(backend.into()),
        None => options,
    })?)
}

/// The value of a setting that takes the same words as a flag.
fn choice<T: ValueEnum>(call: &Call, setting: &str) -> Result<Option<T>> {
    let Some(word) = call.string(setting)? else { return Ok(None) };
    let Ok(value) = T::from_str(word, false) else {
        let variants = T::value_variants().iter().filter_map(T::to_possible_value);
        let known: Vec<_> = variants.map(|value| value.get_name().to_owned()).collect();
        fail!(Malformed, "there is no {setting} `{}`; {}", brief(word), suggestion(word, &known));
    };
    Ok(Some(value))
}

fn method(call: &Call) -> Result<Method> {
    Ok(choice::<MethodName>(call, "method")?.map_or(Method::Auto, Method::from))
}

fn desing<'a>(
    call: &Call<'a>,
    place: &'a Value,
    state: fn(&Call<'a>, &Place<'a>) -> Result<Problem>,
) -> Result<String> {
    let place = Place::read(place)?;
    with_session(call, |session| {
        let result = jobs::desing(&state(call, &place)?, method(call)?, session)?;
        let report = if call.has("debug") { lib::print(&result.to_text()) } else { String::new() };
        Ok(report + &lib::result_ring(&Saved::new(result, &place))?)
    })
}

fn verify(call: &Call) -> Result<String> {
    with_session(call, |session| {
        let saved = Saved::read(&call.arguments[0])?;
        let unchanged = saved.check_unchanged(&call.arguments[0]);
        match unchanged.and_then(|()| jobs::verify(&saved.result, session)) {
            Ok(_) => Ok(lib::answer("1")),
            Err(error) if error.kind() == ErrorKind::CheckFailed => {
                Ok(lib::print(&format!("// neron: {error}")) + &lib::answer("0"))
            }
            Err(error) => Err(error),
        }
    })
}

fn show(call: &Call) -> Result<String> {
    let result = Saved::read(&call.arguments[0])?.result;
    let text = match call.string("format")?.unwrap_or("text") {
        "text" => result.to_text(),
        "latex" => result.to_latex(),
        "json" => result.to_json(),
        other => fail!(Malformed, "there is no format `{}`; it is `text`, `latex` or `json`", brief(other)),
    };
    Ok(lib::answer(&lib::quoted(&text)))
}

fn lift(call: &Call, place: &Place) -> Result<String> {
    with_session(call, |session| {
        let problem = call.problem(place)?;
        let lifted = jobs::lift(&problem, method(call)?, call.arguments[3].number("M", 1)?, session)?;
        lib::in_basering(place, &problem, &lifted.solution, call.flag("denominator")?)
    })
}

fn parametrise(call: &Call, place: &Place) -> Result<String> {
    with_session(call, |session| {
        let (result, order) = (Saved::read(&call.arguments[0])?.result, call.arguments[1].number("M", 1)?);
        let lifted = jobs::parametrise(&result, &call.free_values()?, order, session)?;
        lib::in_basering(place, &result.problem, &lifted.solution, call.flag("denominator")?)
    })
}

fn factor(call: &Call, place: &Place) -> Result<String> {
    with_session(call, |session| {
        let (saved, order) = (Saved::read(&call.arguments[0])?, call.arguments[2].number("M", 1)?);
        let factored = jobs::factor(&saved.result, &call.true_solution(&saved)?, order, session)?;
        lib::in_basering(place, &saved.result.problem, &factored.point, call.flag("denominator")?)
    })
}

fn locus(call: &Call, place: &Place) -> Result<String> {
    with_session(call, |session| {
        let problem = call.problem(place)?;
        lib::locus_answer(place, &problem, &jobs::locus(&problem, call.flag("radical")?, session)?)
    })
}
