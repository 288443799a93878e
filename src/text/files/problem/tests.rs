//! Problem files as people save them, and what is said about those that are wrong.

use crate::error::ErrorKind;
use crate::error::ErrorKind::{IllPosed, Limit, Malformed};
use crate::kernel::problem::Problem;
use crate::limits;

const CLEAN: &str = r#"characteristic = 0
precision = 4
[base]
variables = ["x", "t"]
relations = ["t^2-x^3"]
[residue]
variables = ["α"]
relations = ["α^2-2"]
[algebra]
variables = ["Y1", "Y2"]
relations = ["Y1*Y2-x^2"]
[solution]
Y1 = "α*x"
Y2 = "1/2*α*x"
[[witness]]
system = ["Y1*Y2-x^2"]
minor = ["Y2"]
multiplier = "1"
"#;

fn parse(text: &str) -> Problem {
    Problem::parse(text.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn edited(old: &str, new: &str) -> String {
    assert!(CLEAN.contains(old));
    CLEAN.replacen(old, new, 1)
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, kind: ErrorKind, cause: &str) -> String {
    let error = Problem::parse(file.as_ref()).expect_err(cause);
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(cause), "{error}");
    error.to_string()
}

#[test]
fn variables_are_numbered_by_section() {
    let problem = parse(CLEAN);
    let [x, t, a, y1, y2] = &[0, 1, 2, 3, 4].map(|var| problem.field.var(var));
    assert_eq!((&*problem.x, &*problem.u, &*problem.y), (&[0, 1][..], &[2][..], &[3, 4][..]));
    assert_eq!(problem.base_relations, [t * t - x.pow(3)]);
    assert_eq!(problem.residue_relations, [a * a - problem.field.int(2)]);
    assert_eq!(problem.equations, [y1 * y2 - x * x]);
    assert_eq!(problem.solution[0], a * x);
    assert_eq!(problem.witnesses[0].minor, [1]);
}

#[test]
fn the_encoding_makes_no_difference() {
    let marked = format!("\u{feff}{CLEAN}");
    let mut files = vec![
        marked.clone().into_bytes(),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        [b"# N\xe9ron\n", CLEAN.as_bytes()].concat(),
    ];
    for text in [CLEAN, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    for file in files {
        assert_eq!(Problem::parse(&file).unwrap(), parse(CLEAN));
    }
    refused(b"algebra.relations = ['1\xb2']", Malformed, "UTF-8");
    refused(b"\xff\xfea\x00b", Malformed, "UTF-16");
    refused(b"\x7fELF\x00", Malformed, "not text");
    refused(" \n", Malformed, "empty");
}

#[test]
fn other_spellings_give_the_same_problem() {
    for (old, new) in [
        ("characteristic = 0\n", ""),
        ("precision = 4", "precision = \"4\""),
        ("precision = 4", "precision\u{a0}= 4.0"),
        ("precision = 4", "precision = 0b1_00"),
        ("[\"t^2-x^3\"]", "'t2 = x3;'"),
        ("[\"Y1*Y2-x^2\"]", "[\"\"\"\n  Y(1) Y(2)\n  − x²\n\"\"\"]"),
        ("Y1 = \"α*x\"", "Y_1 = \"αx + O(x^4)\""),
        ("multiplier = \"1\"", "multiplier = 1"),
        ("multiplier = \"1\"", ""),
        ("[[witness]]", "[witness]"),
    ] {
        assert_eq!(parse(&edited(old, new)), parse(CLEAN), "{new}");
    }
}

#[test]
fn a_bare_number_of_any_size_is_a_polynomial() {
    let number = "-123456789012345678901234567890";
    let quoted = parse(&format!("algebra.variables = ['Y']\nsolution.Y = '{number}'"));
    assert_eq!(quoted.solution[0].show(&[]), number);
    assert_eq!(parse(&format!("algebra.variables = ['Y']\nsolution.Y = {number}")), quoted);
    let json =
        format!(r#"{{"precision": null, "algebra": {{"variables": ["Y"]}}, "solution": {{"Y": {number}}}}}"#);
    assert_eq!(parse(&json), quoted);
    assert_eq!(parse(&edited("precision = 4", "precision = +1_000")).precision, Some(1000));
}

#[test]
fn json_gives_the_problem_back() {
    let with_value = |value: &str| edited("\"α*x\"", &format!("\"{value}\""));
    for file in [
        CLEAN.into(),
        edited("characteristic = 0", "characteristic = 536870909"),
        with_value("x^9/α + 1/(1+1/(α+3)+x) + exp(t)/(2α+1)"),
        with_value("0/(α+5) + x/α").replace("precision = 4", ""),
        with_value("inv1/α").replace("\"t\"", "\"t\", \"inv1\""),
        edited("Y1*Y2-x^2", "(Y1*Y2-x^2)/(1+Y1)/(α+1)").replace("t^2-x^3", "(t^2-x^3)/(α+x)"),
        edited("[residue]", "substitute = ['x = s^2', 't = s^3 + s*r']\n[residue]"),
        "[algebra]".into(),
    ] {
        let problem = parse(&file);
        assert_eq!(Problem::from_json(&problem.to_json()).unwrap(), problem);
        assert_eq!(parse(&format!("{:#}", problem.to_json())), problem);
    }
}

#[test]
fn the_least_order_term_is_the_precision_where_none_is_given() {
    let with = |first: &str, second: &str| {
        edited("precision = 4", "").replace("\"α*x\"", first).replace("\"1/2*α*x\"", second)
    };
    let unequal = parse(&with("'α*x + O(x^7)'", "'1//2*α*x + O(x, t)^4'"));
    assert_eq!(unequal, Problem { own_orders: vec![7, 4], ..parse(CLEAN) });
    assert_eq!(parse(&with("'α*x*exp(0) + …'", "'α*x/2 + O(x^4)'")), parse(CLEAN));
    refused(with("'x + ...'", "'x'"), Malformed, "how far");
    refused(with("'x + ... + x^3 + O(x^4)'", "'x'"), Malformed, "only end a value");
    refused(with("'O(1)'", "'x'"), IllPosed, "no term known");
    refused(with("'O(x^1000)^1000'", "'x'"), Limit, "precision");
}

#[test]
fn a_substitution_is_the_same_as_rewriting_the_problem() {
    let file = |base: &str, x: &str, t: &str| {
        let algebra = format!("variables = 'Y', relations = 'Y^2 = {x}^3*{t}'");
        parse(&format!(
            "base = {{{base}, relations = '{t}^2 = {x} - 2'}}\nalgebra = {{{algebra}}}\nsolution.Y = '{x}'"
        ))
    };
    let rewritten = file("variables = ['s', 't']", "(2+s^3)", "t");
    for declared in ["x", "s"] {
        let problem = file(&format!("variables = ['{declared}', 't'], substitute = 'x = 2 + s^3'"), "x", "t");
        assert_eq!(problem.shown_substitutions(), ["x = s^3+2"]);
        assert_eq!(Problem { substitutions: Vec::new(), ..problem }, rewritten);
    }
    for (substitution, kind, cause) in [
        ("'x = 2'", Malformed, "name the variable"),
        ("'x = α'", IllPosed, "no variable"),
        ("'x = x + 2'", IllPosed, "substituted away"),
        ("['x = s', 's = r']", IllPosed, "substituted away"),
        ("['x = s', 'x = r']", IllPosed, "twice"),
        ("'x = 1/s'", IllPosed, "infinity"),
        ("'X = s'", Malformed, "did you mean `x`"),
        ("'Y1 = s'", IllPosed, "only a variable of [base]"),
        ("'x = Y1'", IllPosed, "variable of [algebra]"),
        ("'x'", Malformed, "`=`"),
    ] {
        refused(edited("[residue]", &format!("substitute = {substitution}\n[residue]")), kind, cause);
    }
}

#[test]
fn a_denominator_in_u_becomes_one_variable() {
    let problem = parse(&edited("\"α*x\"", "\"1/(2α+2) + x/(α+1) + sqrt((α+x^4)/α) - 1\""));
    let [x, a, inverse] = &[0, 2, 5].map(|var| problem.field.var(var));
    let [one, two] = &[1, 2].map(|n| problem.field.int(n));
    let denominators: Vec<_> = problem.inverses.iter().map(|inverse| (inverse.var, &inverse.of)).collect();
    assert_eq!(denominators, [(5, &(a + one))]);
    assert_eq!(&problem.solution[0] * two, inverse * (one + two * x));
}

#[test]
fn empty_parts_are_read() {
    let problem =
        parse("base.variables = ['x']\nalgebra = {variables = ['Y'], relations = [0]}\nsolution.Y = 'x'");
    assert_eq!(problem.equations, [problem.field.zero()]);
    assert!(parse("base.variables = ['x']\n[algebra]").y.is_empty());
    assert!(parse("algebra = {variables = ['Y'], relations = ['Y^2-1']}\nsolution.Y = 1").x.is_empty());
}

#[test]
fn a_message_points_at_its_place() {
    let message = refused(edited("\"1/2*α*x\"", "\"1/2*α*xx2y\""), Malformed, "line 14, column 13: unknown");
    assert!(message.ends_with("\n    Y2 = \"1/2*α*xx2y\"\n                ^^^^"), "{message}");
    refused(edited("\"α*x\"", "\"\"\"\n\\u03b1 *\\\n   x +\n  ?\"\"\""), Malformed, "line 16, column 3");
    refused("{\"algebra\":\n {\"relations\": [\"1\\n+?\"]}}", Malformed, "line 2, column 22");
    refused("{\"algebra\":\n {]}", Malformed, "line 2, column 3: this is not valid JSON");
    let long = refused(edited("α*x", &format!("{0}\\u001b{0}", "x+".repeat(9999))), Malformed, "U+001B");
    assert!(long.len() < 300, "{long}");
}

#[test]
fn a_malformed_file_gets_advice() {
    for (old, new, cause) in [
        ("precision", "precison", "did you mean `precision`?"),
        ("characteristic", "char", "did you mean `characteristic`?"),
        ("[residue]", "[Residue]", "did you mean `residue`?"),
        ("relations", "relation", "did you mean `relations`?"),
        ("relations", "ideal", "the choices are `variables`, `relations`"),
        ("minor", "minors", "did you mean `minor`?"),
        ("Y2 =", "y2 =", "did you mean `Y2`?"),
        ("[solution]", "[solution]\nprecision = 3", "top of a problem file"),
        ("[base]", "precision = 5\n[base]", "twice"),
        ("\"α*x\"", "x+1", "in quotes"),
        ("\"α*x\"", "“x”", "straight quotes"),
        ("\"α*x\"", "\"x\n+1\"", "triple quotes"),
        ("characteristic", "```toml\ncharacteristic", "backquotes"),
        ("Y1 =", "Y(1) =", "key in quotes"),
        ("\"α*x\"", "0.5", "decimal"),
        ("\"α*x\"", "[\"x\"]", "not a list"),
        ("\"α*x\"", "\"x = 1\"", "relation"),
        ("precision = 4", "precision = 0", "at least 1"),
        ("precision = 4", "precision = -4", "at least 1"),
        ("precision = 4", "precision = 'four'", "whole number"),
        ("\"x\", \"t\"", "\"x, t\"", "not a name"),
        ("\"t\"", "\"t);quit;(\"", "not a name"),
        ("minor = [\"Y2\"]", "minor = [\"x\"]", "not a variable of [algebra]"),
        ("minor = [\"Y2\"]", "", "needs both"),
    ] {
        refused(edited(old, new), Malformed, cause);
    }
    refused(r#"{"algebra": {}, }"#, Malformed, "a comma stands before");
    refused("// B\n{\"algebra\": {}}", Malformed, "JSON has none");
    refused("precision = 3", Malformed, "[algebra] is missing");
    refused(r#"{"algebra": {}, "algebra": {}}"#, Malformed, "twice");
    refused(r#"{"format": 1, "pivots": []}"#, Malformed, "is a result");
}

#[test]
fn ill_posed_mathematics_has_its_own_message() {
    for (old, new, cause) in [
        ("t^2-x^3", "t^2-x-1", "J is not inside (x)"),
        ("characteristic = 0", "characteristic = 4", "4 is not a prime"),
        ("characteristic = 0", "characteristic = 1", "1 is not a prime"),
        ("characteristic = 0", "characteristic = -5", "-5 is not a prime"),
        ("characteristic = 0", "characteristic = 2", "vanishes in characteristic 2"),
        ("α^2-2", "3", "not prime"),
        ("[\"α\"]", "[\"x\"]", "`x` is used twice: [base]"),
        ("\"Y1\", \"Y2\"", "\"Y1\", \"Y1\"", "`Y1` is used twice: [algebra]"),
        ("Y1 = \"α*x\"", "", "`Y1` has no value"),
        ("Y2 =", "Y_1 =", "value twice"),
        ("t^2-x^3", "Y1", "`Y1` is a variable of [algebra]"),
        ("α^2-2", "α-x", "`x` is a variable of [base]"),
        ("t^2-x^3", "t^2-α*x^3+1", "J is not inside (x)"),
        ("\"α*x\"", "\"Y2\"", "`Y2` is a variable of [algebra]"),
        ("[\"Y2\"]", "[\"Y1\", \"Y2\"]", "must be square"),
        ("[\"Y2\"]", "[\"Y2\", \"Y2\"]", "column `Y2` twice"),
    ] {
        refused(edited(old, new), IllPosed, cause);
    }
    refused("algebra.variables = ['Y']", IllPosed, "[solution] is missing");
}

#[test]
fn each_limit_on_a_file_holds() {
    let list = |count: usize, item: &dyn Fn(usize) -> String| (0..count).map(item).collect::<String>();
    for (old, new, cause) in [
        ("characteristic = 0", "characteristic = 536870923".into(), "2^29"),
        ("characteristic = 0", format!("characteristic = {}", "7".repeat(30)), "2^29"),
        ("precision = 4", "precision = 100001".into(), "100000"),
        ("precision = 4", "precision = 4294967297".into(), "100000"),
        ("Y1*Y2-x^2", "Y1^5001*Y2^5000".into(), "degree in Y"),
        ("\"t\"", format!("'{}'", "t".repeat(limits::NAME_LENGTH + 1)), "longer"),
        ("\"t\"", list(limits::VARIABLES, &|n| format!("'t{n}',")), "more variables"),
        ("\"t^2-x^3\"", "0,".repeat(limits::RELATIONS + 1), "list is longer"),
        ("\"t^2-x^3\"", "[".repeat(limits::FILE_ITEMS), "more items"),
        ("α*x", list(limits::DENOMINATORS + 1, &|n| format!("+1/(α+1+{n})")), "denominators"),
        ("\"t^2-x^3\"", "'x(1+x+t)^60',".repeat(9000), "expand"),
        ("[base]", " ".repeat(limits::PROBLEM_BYTES), "larger"),
    ] {
        refused(edited(old, &new), Limit, cause);
    }
    let nested = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    refused(format!("algebra = {nested}"), Malformed, "TOML");
    refused(format!("{{\"algebra\": {nested}}}"), Malformed, "nested");
}
