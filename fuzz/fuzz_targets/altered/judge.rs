//! Tests a result at points, with no look at its proof. A result that fails is false.

use std::fmt::{Display, Write as _};
use std::io::Write as _;
use std::process::{Command, Stdio};

use neron::{Desingularization, ErrorKind, Session};

use super::seeds::{Family, START};

/// The order to which series are compared.
const ORDER: u32 = 7;

/// What Singular prints for a script within 20 s.
pub fn singular(script: &str) -> String {
    let program = std::env::var_os("NERON_SINGULAR").unwrap_or_else(|| "Singular".into());
    let mut command = Command::new(program);
    command.args(["-q", "--no-rc", "--no-tty"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("Singular starts");
    let mut input = child.stdin.take().expect("it is piped");
    std::thread::scope(|scope| {
        // Singular may quit before it has read all.
        scope.spawn(move || write!(input, "system(\"alarm\", 20);\n{script}\nquit;\n"));
        String::from_utf8_lossy(&child.wait_with_output().expect("Singular ends").stdout).into_owned()
    })
}

/// An ideal of Singular's.
fn ideal(entries: impl IntoIterator<Item = impl Display>) -> String {
    let entries: Vec<String> = entries.into_iter().map(|entry| entry.to_string()).collect();
    if entries.is_empty() { "ideal(0)".into() } else { format!("ideal({})", entries.join(",")) }
}

fn data(result: &Desingularization) -> String {
    let (problem, variables) = (result.problem(), result.variables());
    let (x, y) = (problem.base_variables(), problem.unknowns());
    let others = variables.iter().filter(|name| !y.contains(name));
    let names: Vec<&str> = x.iter().chain(&y).chain(others).copied().collect();
    let mut script = format!("ring R = 0,({}),dp; int order = {ORDER}; list inverted;\n", names.join(","));
    for (name, value) in [
        ("base", ideal(x)),
        ("unknowns", ideal(y)),
        ("equations", ideal(problem.equations())),
        ("generators", ideal(&variables)),
        ("relations", ideal(result.relations())),
        ("pivots", ideal(result.pivots())),
        ("images", ideal(result.map().iter().map(|pair| pair.1))),
        ("centre", ideal(result.centre().iter().map(|pair| pair.1))),
        ("congruence", ideal(result.congruence())),
    ] {
        let _ = writeln!(script, "ideal {name} = {value};");
    }
    for rows in result.inverted().iter().filter(|rows| !rows.is_empty()) {
        let (entries, size) = (ideal(rows.iter().flatten()), rows.len());
        let _ = writeln!(script, "inverted = insert(inverted, matrix({entries},{size},{size}));");
    }
    script
}

/// Panics unless C is smooth at its centre, its points solve the equations, and the known solutions in the class are
/// among them. `factor` only proposes their points.
pub fn require_truth(result: &Desingularization, family: &Family, session: &Session) {
    let mut script = data(result) + include_str!("judge.sing");
    let start = ideal(family.values(START));
    for u in [1, 2, 3, 5, 12].map(|k| format!("{START}+3*x^{k}")) {
        let solution = ideal(family.values(&u));
        let _ = match result.factor(&family.solution(&u), ORDER, session) {
            Ok(found) => {
                writeln!(script, "liesOver({}, {solution});", ideal(found.point.iter().map(|p| &p.1)))
            }
            Err(error) if error.kind() == ErrorKind::NotCongruent => {
                writeln!(script, "liesOutside({start}, {solution});")
            }
            // `factor` proposes no point for a result that only the script accepts, such as a true one that inverts
            // an element twice. The other claims are still judged.
            Err(_) if neron::verify(result, session).is_err() => break,
            Err(error) => panic!("a true solution does not factor: {error}\n{}", result.to_json()),
        };
    }
    let output = singular(&(script + "\"judged\";"));
    assert!(output == "judged\n", "a false result was accepted: {output}\n{}", result.to_json());
}
