//! Running the checker in Singular.

use crate::kernel::singular::{check_output, run_script};
use crate::{Desingularization, SessionOptions};

/// What a script prints. It must end with a verdict.
pub(super) fn output(script: &str) -> String {
    let output = run_script(&SessionOptions::default(), script).unwrap();
    assert!(output.ends_with("VERDICT: PASS\n") || output.ends_with("VERDICT: FAIL\n"), "{output}");
    output
}

/// Whether the output is that of a pass. An error of Singular's must not leave it one.
pub(super) fn is_pass(output: &str) -> bool {
    let is_pass = output.ends_with("VERDICT: PASS\n");
    assert!(!is_pass || check_output(output).is_ok(), "{output}");
    is_pass
}

/// Whether the certificate alone makes Singular accept `result`, with no standard basis of C.
pub(super) fn singular_accepts(result: &Desingularization) -> bool {
    is_pass(&output(&result.script(0)))
}

/// The rule for quotients loads a library, and Singular warns if that has a name of the script's.
#[test]
fn no_procedure_has_the_name_of_one_in_a_library() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/crosscheck");
    let files = ["", "rules"].map(|inner| std::fs::read_dir(folder.join(inner)).unwrap());
    let texts =
        files.into_iter().flatten().filter_map(|file| std::fs::read_to_string(file.unwrap().path()).ok());
    let mut names = std::collections::BTreeSet::new();
    for text in texts {
        names.extend(
            text.lines().filter_map(|line| Some(line.strip_prefix("proc ")?.split_once('(')?.0.to_owned())),
        );
    }
    assert!(names.contains("checkQuotient"));
    let empty: String = names.iter().map(|name| format!("proc {name}() {{ return(); }}\n")).collect();
    assert!(is_pass(&output(&(empty + "LIB \"primdec.lib\";\n\"VERDICT: PASS\";\nquit;\n"))));
}
