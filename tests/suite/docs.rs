//! The manual says what the program does.

use std::fs;

use serde_json::Value;

use crate::cli::commands;
use crate::common::{Sandbox, in_checkout, listing};
use crate::examples::SOLVED;
use crate::judge::{Solved, require_over_q, strings};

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

/// Runs the commands of a page, requires the output that it shows, and returns how many there are.
fn replay(page: &str, sandbox: &Sandbox) -> usize {
    let sessions = blocks(page, "console").join("").replace("\n\n", "\n");
    let steps = sessions.split("\n$ ").skip(1).map(|step| step.trim_end().to_owned() + "\n");
    let (mut assignments, mut count) = (String::new(), 0);
    // The sandbox is a copy of that folder.
    for step in steps.filter(|step| step != "cd examples\n") {
        let (command, shown) = step.split_once('\n').unwrap();
        if command.split(' ').next().is_some_and(|word| word.contains('=')) {
            assignments += &step;
            continue;
        }
        let run = sandbox.shell(&format!("{assignments}{command}"));
        let output = if shown.starts_with("error:") {
            let errors = run.fails(3, "error:").stderr;
            errors[errors.find("error:").unwrap()..].to_owned()
        } else {
            run.ok()
        };
        assert!(fits(&output, shown), "`{command}` prints\n{output}\nand the page has\n{shown}");
        count += 1;
    }
    count
}

#[test]
fn the_root_of_17_is_lifted_word_for_word() {
    assert_eq!(replay(&page("adic.md"), &Sandbox::new()), 1);
}

#[test]
fn the_page_on_input_works_word_for_word() {
    assert_eq!(replay(&page("input.md"), &Sandbox::new()), 3);
}

#[test]
fn the_page_of_branches_works_word_for_word() {
    assert_eq!(replay(&page("branches.md"), &Sandbox::new()), 5);
}

/// The first screen prints what it shows, and every other command of the README succeeds.
#[test]
fn the_readme_works_as_written() {
    let (sandbox, readme) = (Sandbox::new(), fs::read_to_string(in_checkout("README.md")).unwrap());
    assert_eq!(replay(&readme, &sandbox), 3);
    let scripts = blocks(&readme, "sh\n").concat().replace("examples/", "");
    let commands: Vec<&str> = scripts.lines().filter(|line| line.starts_with("neron ")).collect();
    assert!(commands.len() >= 6);
    commands.iter().for_each(|command| drop(sandbox.shell(command).ok()));
    sandbox.write("shown.toml", blocks(&readme, "toml")[0]);
    assert_eq!(sandbox.neron("desing shown.toml --json").ok(), sandbox.neron("desing node.toml --json").ok());
}

/// Each link of the manual leads to a file, and to a heading in it.
#[test]
fn no_link_is_broken() {
    let slug = |line: &str| -> String {
        let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        title.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c)).collect()
    };
    let pages = listing(&in_checkout("docs")).into_iter().map(|name| in_checkout("docs").join(name));
    for path in pages.chain([in_checkout("README.md")]) {
        let text = fs::read_to_string(&path).unwrap();
        for link in text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0)) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            if link.starts_with("http") || !(file.is_empty() || file.contains(".md") || file.contains('/')) {
                continue;
            }
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{link} in {}", path.display());
            if !heading.is_empty() {
                let target = fs::read_to_string(target).unwrap();
                let mut headings = target.lines().filter(|line| line.starts_with('#'));
                assert!(headings.any(|line| slug(line) == heading), "{link} in {}", path.display());
            }
        }
    }
}

#[test]
fn the_uses_work_word_for_word() {
    assert!(replay(&page("uses.md"), &Sandbox::new()) >= 10);
}

/// The series that the page of uses shows are those that are known in closed form.
#[test]
fn the_uses_show_the_classical_series() {
    let uses = page("uses.md");
    let shown = |start: &str| {
        let line = uses.lines().find_map(|line| line.strip_prefix("  ").filter(|l| l.starts_with(start)));
        format!("({})", line.unwrap().split_once(" = ").unwrap().1)
    };
    // Tutte's formula is 2·3ⁿ·(2n)!/(n!·(n+2)!).
    let factorial = |n: u64| (1..=n).product::<u64>();
    let maps = |n| 2 * 3u64.pow(n as u32) * factorial(2 * n) / (factorial(n) * factorial(n + 2));
    let tutte: String = (0..7).map(|n| format!("-{}*x^{n}", maps(n))).collect();
    let [a, b, c, d] = ["a", "b", "c", "d"].map(shown);
    let [flat, steep] = ["y = 1/3", "y = 3"].map(shown);
    let vanishing = [
        (format!("{}^2 - t^6 + t^10", shown("X = t^3")), 15),
        (shown("M") + &tutte, 7),
        (format!("{}*(1 + t) - 2", shown("C")), 5),
        // The eigenvalues of the root are x·√(1 ± x).
        (format!("({a} + {b})^2 - x^2*(1 + x)"), 6),
        (format!("({d} - {c})^2 - x^2*(1 - x)"), 6),
        (format!("x^3 + {flat}^3 - 3*x*{flat}"), 11),
        (format!("27*t^6 + {steep}^3 - 9*t^2*{steep}"), 12),
        (format!("{} - (t + t^3)^2", shown("X = t^2")), 10),
        (format!("{} - (t + t^3)^3", shown("Y = t^3")), 10),
    ];
    require_over_q(&["x", "t"], &vanishing.map(|(gap, order)| format!("jet({gap}, {order} - 1) == 0")));
}

/// Each line of the computation by hand defines a name, and each further `=` in it is a claim.
#[test]
fn the_example_by_hand_is_right_and_is_what_the_program_computes() {
    let (sandbox, example) = (Sandbox::new(), page("example.md"));
    assert_eq!(replay(&example, &sandbox), 3);
    let by_hand =
        blocks(&example, "text").concat().replace('ȳ', "given").replace('′', "p").replace('″', "pp");
    let (mut script, mut claims) = (String::from("ring R = 0, (x, Y1, Y2, T1, T2), dp;\n"), Vec::new());
    for (name, sides) in by_hand.lines().filter_map(|line| line.split_once(" = ")) {
        let sides: Vec<&str> = sides.split(" = ").collect();
        script += &format!("poly {name} = {};\n", sides[0]);
        // Singular's `/` drops a remainder.
        for side in sides {
            let (top, bottom) = side.split_once('/').unwrap_or((side, "1"));
            claims.push(format!("{name}*{bottom} == {top}"));
        }
    }
    claims.extend(["jet(given1 - yp1, 2) == 0", "jet(given2 - yp2, 2) == 0"].map(String::from));
    claims.extend(["sp == diff(g, T1)", "reduce(f - d^2*g, std(ideal(h1, h2))) == 0"].map(String::from));

    // The steps are in the saved result only.
    let solved = Solved::read(&sandbox.read("node.json"));
    let step = &solved.json["steps"][0];
    claims.push(format!("e == {}", step["e"]));
    let keys = ["d", "b", "s", "direction", "h", "g", "s_prime", "s_double_prime"];
    let mut values: Vec<String> = keys.iter().flat_map(|key| strings(&step[key])).map(String::from).collect();
    let result = &solved.result;
    let images = result.map().into_iter().map(|(_, image)| image).collect();
    let parts =
        [result.problem().equations(), result.relations(), result.inverted().concat().concat(), images];
    values.extend(parts.concat().iter().chain(&result.congruence()).map(ToString::to_string));
    let names = "d, b, s, W1, W2, h1, h2, g, sp, spp, f, g, sp, yp1 + d*W1, yp2 + d*W2, d^3".split(", ");
    assert_eq!((names.clone().count(), result.pivots()), (values.len(), vec!["T1_1"]));
    claims.extend(names.zip(values).map(|(name, value)| format!("{name} == {}", value.replace("_1", ""))));

    let output = sandbox.singular(&format!("{script}{};", claims.join(";\n")));
    assert_eq!(output.lines().count(), claims.len(), "{output}");
    claims.iter().zip(output.lines()).for_each(|(claim, line)| assert_eq!(line, "1", "{claim}"));
}

#[test]
fn the_tutorial_works_word_for_word() {
    let (sandbox, tutorial) = (Sandbox::new(), page("tutorial.md"));
    assert!(replay(&tutorial, &sandbox) >= 10);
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
            if !["problem", "map", "centre", "orders"].contains(&key.as_str()) {
                check(inner, manual);
            }
        }
    }
    let (sandbox, manual) = (Sandbox::new(), page("results.md"));
    for (name, ..) in SOLVED {
        check(&sandbox.neron(&format!("desing {name}.toml --json")).json(), &manual);
    }
}
