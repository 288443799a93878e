//! Arguments, exit statuses, and what goes to which stream.

mod one_line;

use crate::common::Sandbox;

#[test]
fn flags_go_before_or_after_the_command_and_a_dash_is_standard_input() {
    let sandbox = Sandbox::new();
    let expected = sandbox.neron("desing node.toml --json").ok();
    for call in [
        "neron --json desing node.toml",
        "neron desing --format=json --timeout 600 node.toml -q",
        "neron desing - --json -o - --backend process < node.toml",
        "neron desing node.toml --json | neron show - --format json",
        "neron desing node.toml -o saved.JSON && cat saved.JSON",
        "neron desing node.toml --json -o saved.tex && cat saved.tex",
    ] {
        let run = sandbox.shell(call);
        assert_eq!(run.stderr, "", "{call}");
        assert_eq!(run.ok(), expected, "{call}");
    }
}

#[test]
fn a_malformed_call_has_status_two_and_is_json_on_request() {
    let sandbox = Sandbox::new();
    sandbox.neron("desing node.toml -o node.json").ok();
    for (call, words) in [
        ("desing", "<PROBLEM>"),
        ("desin node.toml", "desing"),
        ("desing node.toml --method fast", "recursive"),
        ("desing node.toml --timeout 0", "positive number"),
        ("desing node.toml --timeout NaN", "positive number"),
        ("desing node.toml --timeout 1e300", "too long"),
        ("-q desing node.toml -v", "contradict"),
        ("desing missing.toml", "cannot read missing.toml"),
        ("desing .", "cannot read ."),
        ("desing -", "standard input: the file is empty"),
        ("desing node.json", "is a result"),
        ("verify node.toml", "node.toml: this is not a result"),
        ("lift node.toml", "--precision"),
        ("lift node.toml --precision 0", "1 or more"),
        ("lift node.toml --precision -3", "1 or more"),
        ("lift node.toml --precision 99999999999", "too large"),
        ("lift node.json --precision 3 --set T2_1", "NAME=VALUE"),
        ("lift node.json --precision 3 --set Q=1", "not a free variable"),
        ("lift node.json --precision 3 --method direct", "--method goes with a problem"),
        ("factor - - --precision 3", "not both"),
        ("factor node.json node.json --precision 3", "node.json: line"),
    ] {
        assert_eq!(sandbox.neron(call).fails(2, words).stdout, "", "{call}");
        for flag in ["--json", "--format json"] {
            let error = sandbox.neron(&format!("{call} {flag}")).error(2, "malformed");
            assert!(error["message"].as_str().unwrap().contains(words), "{call}: {error}");
        }
    }
    sandbox.neron("--json desing node.toml --format latex").error(2, "malformed");
}

#[test]
fn an_endless_input_is_refused_at_the_limit() {
    Sandbox::new().neron("desing /dev/zero --json").error(2, "limit");
}

#[test]
fn bad_input_is_reported_before_a_missing_singular_which_show_does_not_need() {
    let sandbox = Sandbox::new();
    sandbox.neron("desing node.toml -o node.json").ok();
    sandbox.write("bad.toml", sandbox.read("node.toml").replace("Y1*Y2", "Y1*y2"));
    let without = |call: &str| sandbox.neron(&format!("{call} --json --backend process --singular ./none"));
    for call in [
        "desing bad.toml",
        "locus bad.toml",
        "verify bad.toml",
        "lift bad.toml --precision 3",
        "lift node.json --precision 3 --set Q=1",
        "factor node.json node.json --precision 3",
    ] {
        without(call).error(2, "malformed");
    }
    without("desing node.toml").error(1, "singular");
    assert_eq!(without("show node.json").ok(), sandbox.read("node.json"));
}

#[test]
fn a_false_result_is_shown_as_unchecked_and_fails_verify() {
    let sandbox = Sandbox::new();
    let mut result = sandbox.neron("desing node.toml --json").json();
    result["map"]["Y1"] = "x".into();
    sandbox.write("false.json", result.to_string());
    let report = sandbox.neron("show false.json").ok();
    assert!(report.contains("Nothing was checked") && !report.contains("Hypotheses checked"), "{report}");
    sandbox.neron("verify false.json --json").error(1, "check-failed");
}

#[test]
fn verbosity_goes_to_standard_error_only() {
    let sandbox = Sandbox::new();
    let [plain, explained, talk] =
        ["", "-v", "-vv"].map(|flag| sandbox.neron(&format!("desing determinantal.toml {flag}")));
    assert_eq!(plain.stderr, "");
    assert!(explained.stderr.contains("level 2 of 2") && !explained.stderr.contains("to Singular"));
    assert!(explained.stderr.lines().any(|line| line.starts_with("  ")), "{}", explained.stderr);
    assert!(talk.stderr.contains("to Singular") && talk.stderr.contains("from Singular"));
    assert!(!talk.stderr.contains(['\r', '\x1b']));
    assert!(plain.stdout == explained.stdout && plain.stdout == talk.stdout);
}

#[test]
fn output_is_the_same_from_run_to_run() {
    let sandbox = Sandbox::new();
    for call in ["desing determinantal.toml", "lift residue-field.toml --precision 5", "locus cone.toml"] {
        for format in ["text", "json", "latex", "singular"] {
            let call = format!("neron {call} --format {format}");
            let elsewhere = format!("COLUMNS=50 LC_ALL=C TZ=Asia/Tokyo {call}");
            assert_eq!(sandbox.shell(&call).ok(), sandbox.shell(&elsewhere).ok(), "{call}");
        }
    }
}

/// The commands that `neron --help` lists.
pub fn commands(sandbox: &Sandbox) -> Vec<String> {
    let help = sandbox.neron("--help").ok();
    let lines =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = lines.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !["", "help"].contains(name)).map(String::from).collect()
}

#[test]
fn the_examples_in_the_help_work() {
    let sandbox = Sandbox::new();
    let help = |command: &str| sandbox.neron(&format!("{command} --help")).ok();
    let file_in = |command: &str| {
        help(command).split_once("\n  precision").map(|parts| format!("precision{}", parts.1))
    };
    sandbox.write("node.toml", file_in("desing").unwrap());
    sandbox.write("solution.toml", file_in("factor").unwrap());
    for command in ["", "desing", "verify", "show", "lift", "factor", "locus"] {
        let text = help(command);
        let calls: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("  neron ")).collect();
        assert!(!calls.is_empty(), "{command}");
        for call in calls {
            sandbox.shell(&format!("neron {}", call.split("  ").next().unwrap())).ok();
        }
    }
    for command in commands(&sandbox) {
        assert!(help(&command).contains("Example"), "{command}");
    }
}

#[test]
fn completions_complete() {
    let sandbox = Sandbox::new();
    let complete = |words: &str, last: usize| {
        sandbox.shell(&format!(
            "source <(neron completions bash); COMP_WORDS=({words}); COMP_CWORD={last}
             _neron neron \"${{COMP_WORDS[{last}]}}\" \"${{COMP_WORDS[{last}-1]}}\"; echo \"${{COMPREPLY[@]}}\""
        ))
    };
    assert_eq!(complete("neron ve", 1).ok(), "verify\n");
    assert_eq!(complete("neron desing --method d", 3).ok(), "direct\n");
    for shell in ["zsh", "fish"] {
        assert!(sandbox.neron(&format!("completions {shell}")).ok().contains("radical"));
    }
}
