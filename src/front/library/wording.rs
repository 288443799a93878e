//! Errors in the terms of a Singular user, who has seen no file and no flag.

use crate::error::Error;
use crate::text::syntax::name_length;

/// The words of files and of the command line, and what stands for each in a call.
const TERMS: [(&str, &str); 20] = [
    ("an extension of a prime field is given under [residue]", "an extension is given by a minpoly"),
    ("declare one under [residue]", "adjoin one by a minpoly"),
    ("adjoin one under [residue]", "adjoin one by a minpoly"),
    ("add it to `denominators` under [residue]", "make its variables parameters of the basering"),
    ("give a [[witness]]", "give the setting \"witness\""),
    ("a greater `--effort`", "a greater setting \"effort\""),
    ("`--inside`", "neronDesingularization, without \"injective\","),
    ("with --singular PATH", "in the environment variable NERON_SINGULAR"),
    ("[base] has declared it already", "it is one of x"),
    ("[residue] has declared it already", "it generates k' already"),
    ("[algebra] has declared it already", "Y lists it already"),
    ("[base]", "x"),
    ("[residue]", "k'"),
    ("[algebra]", "Y"),
    ("[solution]", "y"),
    ("`system` lists", "f has"),
    ("`minor` lists", "the ideal of columns has"),
    ("with precision = ", "with the setting \"precision\", "),
    ("`neron desing PROBLEM --json` writes one", "neronShow(C, \"format\", \"json\") gives one"),
    ("use --backend process", "use the setting \"backend\", \"process\""),
];

/// The message of `error`, without its excerpts of a file that the user never wrote.
pub(super) fn message(error: &Error) -> String {
    let text = error.to_string();
    let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with("    ")).collect();
    TERMS.iter().fold(lines.join("\n"), |text, (file, call)| text.replace(file, call))
}

/// The first of `names` that occurs in one of `polys`.
pub(super) fn first_among<'a>(polys: &[&str], names: &[&'a str]) -> Option<&'a str> {
    polys.iter().find_map(|&(mut rest)| {
        while let Some(first) = rest.chars().next() {
            let (word, after) = rest.split_at(name_length(rest).max(first.len_utf8()));
            if let Some(&name) = names.iter().find(|&&name| name == word) {
                return Some(name);
            }
            rest = after;
        }
        None
    })
}
