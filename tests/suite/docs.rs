//! The manual says what the program does.

use std::fs;

use serde_json::Value;

use crate::cli::commands;
use crate::common::{Sandbox, in_checkout};
use crate::examples::SOLVED;

fn page(name: &str) -> String {
    fs::read_to_string(in_checkout("docs").join(name)).unwrap()
}

/// The contents of the fenced blocks in this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language)).collect()
}

/// Whether `text` is `pattern`, in which `...` stands for anything.
fn fits(text: &str, pattern: &str) -> bool {
    match pattern.split_once("...") {
        None => text == pattern,
        Some((head, rest)) => text.strip_prefix(head).is_some_and(|text| {
            let rest = rest.strip_prefix('\n').unwrap_or(rest);
            (0..=text.len()).any(|at| text.get(at..).is_some_and(|tail| fits(tail, rest)))
        }),
    }
}

#[test]
fn the_tutorial_works_word_for_word() {
    let (sandbox, tutorial) = (Sandbox::new(), page("tutorial.md"));
    let sessions = blocks(&tutorial, "console").join("").replace("\n\n", "\n");
    let mut steps = sessions.split("\n$ ").skip(1).map(|step| step.trim_end().to_owned() + "\n");
    assert_eq!(steps.next().unwrap(), "cd examples\n", "the sandbox is a copy of that folder");
    assert!(steps.clone().count() >= 10);
    for step in steps {
        let (command, shown) = step.split_once('\n').unwrap();
        let run = sandbox.shell(command);
        let output = if shown.starts_with("error:") { run.fails(3, "error:").stderr } else { run.ok() };
        assert!(fits(&output, shown), "`{command}` prints\n{output}\nand the tutorial has\n{shown}");
    }
    for (block, file) in blocks(&tutorial, "toml").into_iter().zip(["node.toml", "node-solution.toml"]) {
        assert!(sandbox.read(file).ends_with(block), "{file}");
    }
}

#[test]
fn every_command_and_flag_is_described() {
    let (sandbox, manual) = (Sandbox::new(), page("commands.md"));
    for command in commands(&sandbox) {
        assert!(manual.contains(&format!("`neron {command}")), "{command}");
        let help = sandbox.neron(&format!("{command} -h")).ok();
        let words = help.split(|c: char| !c.is_ascii_lowercase() && c != '-');
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "{flag} of {command}");
        }
    }
}

#[test]
fn every_key_of_a_result_is_described() {
    fn check(value: &Value, manual: &str) {
        value.as_array().into_iter().flatten().for_each(|item| check(item, manual));
        for (key, inner) in value.as_object().into_iter().flatten() {
            assert!(manual.contains(&format!("`{key}`")), "{key}");
            if !["problem", "map", "centre"].contains(&key.as_str()) {
                check(inner, manual);
            }
        }
    }
    let (sandbox, manual) = (Sandbox::new(), page("results.md"));
    for (name, ..) in SOLVED {
        check(&sandbox.neron(&format!("desing {name}.toml --json")).json(), &manual);
    }
}
