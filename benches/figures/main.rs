//! Prints the tables of `docs/performance.md`. Arguments choose among `problems`, `peer`, `growth` and `lift`.

mod families;
mod measure;
mod peer;

use std::fs;
use std::path::{Path, PathBuf};

use measure::{megabytes, output, seconds, show_time};
use serde_json::Value;

const NERON: &str = env!("CARGO_BIN_EXE_neron");
const COLUMNS: [&str; 7] =
    ["`desing`", "Memory", "`verify`", "Variables", "Bytes", "N, recursion", "N, direct"];

fn row<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) {
    println!(
        "| {} |",
        cells.into_iter().map(|cell| cell.as_ref().to_owned()).collect::<Vec<_>>().join(" | ")
    );
}

fn heading(title: &str, first: &str, columns: &[&str]) {
    println!("\n## {title}\n");
    row([first].iter().chain(columns));
    println!("|---|{}", "--:|".repeat(columns.len()));
}

fn text(path: &Path) -> &str {
    path.to_str().expect("the path is text")
}

fn json(words: &[&str]) -> Option<Value> {
    serde_json::from_str(&output(words)?).ok()
}

struct Bench {
    folder: tempfile::TempDir,
    problems: PathBuf,
}

impl Bench {
    fn save(&self, name: &str, content: &Value) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, content.to_string()).expect("the folder is writable");
        path
    }

    /// One row of figures. A problem that is refused has none.
    fn figures(&self, name: &str, problem: &Path, least_precisions: bool) {
        let desing = [NERON, "desing", text(problem), "--json"];
        let Some(mut result) = json(&desing) else { return };
        let saved = self.save("result.json", &result);
        let locus = least_precisions.then(|| json(&[NERON, "locus", text(problem), "--json"])).flatten();
        let least = |key: &str| {
            locus.as_ref().and_then(|locus| locus[key].as_u64()).map_or("–".into(), |n| n.to_string())
        };
        let own = result["least_precision"].to_string();
        let variables = result["variables"].as_array().map_or(0, Vec::len);
        result.as_object_mut().expect("a result is an object").remove("problem");
        let common = [
            name.to_owned(),
            show_time(seconds(&desing)),
            format!("{:.0} MB", megabytes(&desing)),
            show_time(seconds(&[NERON, "verify", text(&saved)])),
            variables.to_string(),
            result.to_string().len().to_string(),
        ];
        let precisions = if least_precisions {
            vec![least("recursive_precision"), least("direct_precision")]
        } else {
            vec![own]
        };
        row(common.into_iter().chain(precisions));
    }

    fn problems(&self) {
        heading("Problems", "Problem", &COLUMNS);
        let entries = fs::read_dir(&self.problems).expect("the test problems are there");
        let mut paths: Vec<PathBuf> =
            entries.map(|entry| entry.expect("the folder is readable").path()).collect();
        paths.sort();
        for path in paths {
            self.figures(&path.file_stem().unwrap_or_default().to_string_lossy(), &path, true);
        }
    }

    fn peer(&self) {
        heading("Beside GND.lib", "Problem", &["`desing`", "GND.lib", "Ratio"]);
        for name in peer::PROBLEMS {
            let path = self.problems.join(format!("{name}.toml"));
            let desing = [NERON, "desing", text(&path), "--json"];
            let (result, ours) = json(&desing).zip(seconds(&desing)).expect("neron solves the problem");
            let theirs = peer::compare(&result["problem"], ours, self.folder.path());
            row([name.to_owned(), show_time(Some(ours))].into_iter().chain(theirs));
        }
    }

    fn growth(&self) {
        heading("Growth", "Problem", &[&COLUMNS[..5], &["N"]].concat());
        let quadrics = [2, 4, 6, 8, 10].map(|m| (format!("quadric, dimension {m}"), families::quadric(m)));
        let systems = [1, 2, 4, 6, 8]
            .map(|r| (format!("complete intersection, r = {r}"), families::complete_intersection(r)));
        let dense = [12, 36, 112]
            .map(|n| (format!("dense input, {} terms", 2 * (n * (n + 1) - 6)), families::dense(n)));
        for (name, problem) in quadrics.into_iter().chain(systems).chain(dense) {
            self.figures(&name, &self.save("problem.json", &problem), false);
        }
    }

    fn lift(&self) {
        heading("Lifting", "Equation", &["Order", "`lift`", "Memory", "Bytes"]);
        for (name, problem) in
            [("Y1·Y2 = x² + x³", families::node()), ("Y² = x² + x³", families::square_root())]
        {
            let path = self.save("problem.json", &problem);
            for order in ["100", "1000"] {
                let lift = [NERON, "lift", text(&path), "--precision", order, "--json"];
                let bytes = output(&lift).map_or(0, |answer| answer.len()).to_string();
                row([
                    name,
                    order,
                    &show_time(seconds(&lift)),
                    &format!("{:.0} MB", megabytes(&lift)),
                    &bytes,
                ]);
            }
        }
    }
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let problems = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/problems");
    let bench = Bench { folder: tempfile::tempdir().expect("there is a temporary folder"), problems };
    let floor = seconds(&["Singular", "-q", "--no-rc", "-c", "quit;"]);
    println!("The floor, `Singular -q`, takes {}.", show_time(floor));
    let is_wanted = |name: &str| chosen.is_empty() || chosen.iter().any(|word| word == name);
    let tables = [Bench::problems, Bench::peer, Bench::growth, Bench::lift];
    for (name, table) in ["problems", "peer", "growth", "lift"].into_iter().zip(tables) {
        if is_wanted(name) {
            table(&bench);
        }
    }
}
