//! The hidden command `serve-lib`, which does one job for `neron.lib` over its standard input and output.
//!
//! They are files. For the library of release 0.1.0 they are pipes, with a greeting and short lines.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum;
use rustix::fs::{FileType, fstat};
use rustix::process::getppid;

use super::args::MethodName;
use super::faults::{Watchdog, catch_panic};
use super::options::BackendName;
use super::progress;
use super::source::Source;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::excerpt::brief;
use crate::front::jobs;
use crate::front::library::{self as lib, Call, Place, Request, Saved, Value};
use crate::kernel::problem::Problem;
use crate::kernel::singular::{Session, SessionOptions, on_lack_of_memory};
use crate::text::syntax::suggestion;
use crate::{Desingularization, Method, limits};

/// A link of Singular's reads at most 1022 bytes as one line.
const LINE_BYTES: usize = 1000;
/// The settings that state a problem, and those of every job that runs Singular.
const PROBLEM: [&str; 5] = ["precision", "base", "residue", "prime", "witness"];
const RUN: [&str; 3] = ["timeout", "backend", "effort"];

/// Returns the reply, unless it had to be written as bytes in short lines.
pub(super) fn run() -> String {
    on_lack_of_memory(|error| framed(&lib::failure(error)));
    if is_piped() {
        let _ = writeln!(io::stdout(), "ready");
    }
    let request = Value::read(&mut io::stdin().lock());
    let statements = request.and_then(|request| {
        let request = Request::read(&request)?;
        end_with_caller(request.caller.as_ref().map(|caller| caller.folder.to_owned()));
        catch_panic(|| serve(&request))
    });
    let statements = statements.unwrap_or_else(|error| lib::failure(&error));
    if !is_piped() {
        return statements;
    }
    reply(&statements);
    String::new()
}

fn is_piped() -> bool {
    !fstat(io::stdin()).is_ok_and(|input| FileType::from_raw_mode(input.st_mode) == FileType::RegularFile)
}

/// Ends this process once nobody waits for its answer, and removes the `folder` that the caller no longer can.
fn end_with_caller(folder: Option<PathBuf>) {
    let parent = getppid();
    std::thread::spawn(move || {
        if is_piped() {
            // The pipe ends when the caller is interrupted or dies.
            let _ = io::copy(&mut io::stdin(), &mut io::sink());
        } else {
            while getppid() == parent {
                std::thread::sleep(Duration::from_millis(50));
            }
        }
        if let Some(folder) = folder {
            let _ = ["request", "reply"].map(|name| std::fs::remove_file(folder.join(name)));
            let _ = std::fs::remove_dir(folder);
        }
        progress::finish();
        signal_hook::low_level::exit(0)
    });
}

fn framed(statements: &str) -> Vec<u8> {
    if !is_piped() {
        return statements.into();
    }
    let lines = statements.as_bytes().chunks(LINE_BYTES);
    let mut text = format!("@pieces={};\n", lines.len()).into_bytes();
    text.extend(lines.flat_map(|line| line.iter().chain(b"\n")));
    text
}

fn reply(statements: &str) {
    progress::finish();
    let _ = io::stdout().write_all(&framed(statements)).and_then(|()| io::stdout().flush());
}

fn serve(request: &Request) -> Result<String> {
    let values = request.values;
    let read = |usage: &[&str], settings: &[&[&str]]| Call::read(values, usage, &settings.concat());
    match request.job {
        "desing" => {
            let call = read(&["I", "Y", "y"], &[&PROBLEM, &["method"], &RUN])?;
            desing(&call, request, &request.place()?, Call::problem)
        }
        "uniform" => {
            let mut call = read(&["I", "Y", "y", "W"], &[&PROBLEM[..3], &RUN])?;
            call.treat_as(3, "witness");
            desing(&call, request, &request.place()?, Call::problem)
        }
        "gnd" => {
            let usage = ["all", "nra", "nrx", "nry", "xid", "yid", "aid", "f"];
            let settings = ["injective", "debug", "precision", "witness", "method"];
            desing(&read(&usage, &[&settings, &RUN])?, request, &request.argument_place()?, Call::gnd_problem)
        }
        "read" => load(read(&["source"], &[])?.arguments[0].string("the argument")?),
        "verify" => verify(&read(&["C"], &[&RUN])?, request),
        "tower" => lib::tower_ring(&Saved::read(&read(&["C"], &[])?.arguments[0])?.result),
        "qring" => {
            let call = read(&["C"], &[&["local"], &RUN])?;
            let ring = if call.flag("local")? { lib::local_ring } else { lib::quotient_ring };
            with_session(&call, request, |session| ring(Saved::read(&call.arguments[0])?, request, session))
        }
        "show" => show(&read(&["C"], &[&["format"]])?),
        "lift" if values.first().is_some_and(|first| first.is("ring")) => {
            parametrise(&read(&["C", "M"], &[&["set", "denominator"], &RUN])?, request)
        }
        "lift" => lift(&read(&["I", "Y", "y", "M"], &[&PROBLEM, &["method", "denominator"], &RUN])?, request),
        "factor" => factor(&read(&["C", "y", "M"], &[&["precision", "denominator"], &RUN])?, request),
        "branches" => branches(&read(&["I", "Y", "M"], &[&["at", "prime", "residue"], &RUN])?, request),
        "locus" => locus(&read(&["I", "Y", "y"], &[&PROBLEM, &["radical"], &RUN])?, request),
        other => fail!(Malformed, "this neron does not know the job `{}`: upgrade it", brief(other)),
    }
}

/// Runs `job` with the back end, the effort and the time limit of the call, and with the caller's own Singular.
fn with_session(
    call: &Call,
    request: &Request,
    job: impl FnOnce(&Session) -> Result<String>,
) -> Result<String> {
    let report = |error: &Error| {
        reply(&lib::failure(error));
        0
    };
    let limit = call.number("timeout", 1)?.map(|seconds| Duration::from_secs(seconds.into()));
    let _watchdog = limit.map(|limit| Watchdog::start(limit, report));
    let mut options = SessionOptions::default().effort(call.number("effort", 1)?.unwrap_or(1).into());
    if let Some(backend) = choice::<BackendName>(call, "backend")? {
        options = options.backend(backend.into());
    }
    if let Some(caller) = &request.caller {
        options = options.preferring(caller.singular);
    }
    job(&Session::start(&options)?)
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
    request: &Request,
    place: &Place<'a>,
    state: fn(&Call<'a>, &Place<'a>) -> Result<Problem>,
) -> Result<String> {
    with_session(call, request, |session| {
        // GND.lib replaces B by its image unless it is told not to.
        let stays_inside = request.job == "gnd" && !call.has("injective");
        let result = jobs::covering(&state(call, place)?, method(call)?, stays_inside, session)?;
        let report = if call.has("debug") { lib::print(&result.to_text()) } else { String::new() };
        Ok(report + &lib::result_ring(&Saved::new(result, Some(place)))?)
    })
}

/// Returns the ring of a result, given as its text or as the name of its file.
fn load(source: &str) -> Result<String> {
    let result = if source.trim_start().starts_with('{') {
        Desingularization::from_json(source.as_bytes())?
    } else {
        // Standard input is the request, not the caller's.
        let file = Path::new(if source == "-" { "./-" } else { source });
        Source::read(file, limits::RESULT_BYTES)?.parse(Desingularization::from_json)?
    };
    lib::result_ring(&Saved::new(result, None))
}

fn verify(call: &Call, request: &Request) -> Result<String> {
    with_session(call, request, |session| {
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

fn lift(call: &Call, request: &Request) -> Result<String> {
    let place = &request.place()?;
    with_session(call, request, |session| {
        let problem = call.problem(place)?;
        let lifted = jobs::lift(&problem, method(call)?, call.arguments[3].number("M", 1)?, session)?;
        lib::in_basering(place, &problem, &lifted.solution, call.flag("denominator")?)
    })
}

fn parametrise(call: &Call, request: &Request) -> Result<String> {
    let place = &request.place()?;
    with_session(call, request, |session| {
        let (result, order) = (Saved::read(&call.arguments[0])?.result, call.arguments[1].number("M", 1)?);
        let lifted = jobs::parametrise(&result, &call.free_values()?, order, session)?;
        lib::in_basering(place, &result.problem, &lifted.solution, call.flag("denominator")?)
    })
}

fn factor(call: &Call, request: &Request) -> Result<String> {
    let place = &request.place()?;
    with_session(call, request, |session| {
        let (saved, order) = (Saved::read(&call.arguments[0])?, call.arguments[2].number("M", 1)?);
        let factored = jobs::factor(&saved.result, &call.true_solution(&saved, place)?, order, session)?;
        lib::in_basering(place, &saved.result.problem, &factored.point, call.flag("denominator")?)
    })
}

fn branches(call: &Call, request: &Request) -> Result<String> {
    let place = &request.place()?;
    with_session(call, request, |session| {
        let order = call.arguments[2].number("M", 1)?;
        lib::branches_answer(&crate::branches(&call.system(place)?, order, session)?)
    })
}

fn locus(call: &Call, request: &Request) -> Result<String> {
    let place = &request.place()?;
    with_session(call, request, |session| {
        let problem = call.problem(place)?;
        lib::locus_answer(place, &problem, &jobs::locus(&problem, call.flag("radical")?, session)?)
    })
}
