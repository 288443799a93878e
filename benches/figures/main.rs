//! Prints the tables of `docs/performance.md`. Arguments choose among the names in [`TABLES`].

mod adic;
mod branches;
mod classical;
mod families;
mod measure;
mod newton;
mod peer;
mod random;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use classical::{A2, Base, CONE, CUSP, FIVE, FOUR, LINE, PLANE, SPACE, Series, TWO_PLANES, Variety};
use measure::{Run, measure, once};
use serde_json::Value;

const NERON: &str = env!("CARGO_BIN_EXE_neron");
/// The seconds after which a run of neron is stopped.
const TIMEOUT: &str = "10";
/// A refusal that asks for more precision than this is final.
const MOST_PRECISION: u64 = 60;
const RANDOM_PROBLEMS: u64 = 400;
const COLUMNS: [&str; 5] = ["`desing`", "Memory", "`verify`", "Variables", "Bytes"];

type Table = fn(&Bench);
const TABLES: [(&str, Table); 14] = [
    ("problems", Bench::problems),
    ("peer", Bench::peer),
    ("crosscheck", Bench::crosscheck),
    ("growth", Bench::growth),
    ("line", Bench::line),
    ("classical", Bench::classical),
    ("dense", Bench::dense),
    ("expansion", Bench::expansion),
    ("bent", Bench::bent),
    ("lift", Bench::lift),
    ("adic", Bench::adic),
    ("parameters", Bench::parameters),
    ("random", Bench::random),
    ("branches", Bench::branches),
];

fn row<S: AsRef<str>>(cells: impl IntoIterator<Item = S>) {
    println!(
        "| {} |",
        cells.into_iter().map(|cell| cell.as_ref().to_owned()).collect::<Vec<_>>().join(" | ")
    );
}

fn heading(title: &str, first: &str, columns: &[&[&str]]) {
    let columns = columns.concat();
    println!("\n## {title}\n");
    row([first].iter().chain(&columns));
    println!("|---|{}", "--:|".repeat(columns.len()));
}

fn text(path: &Path) -> &str {
    path.to_str().expect("the path is text")
}

/// The command line of a `job` on `file`.
fn neron<'a>(job: &[&'a str], file: &'a Path) -> Vec<&'a str> {
    [&[NERON], job, &[text(file), "--json", "--timeout", TIMEOUT]].concat()
}

/// A number, or a dash.
fn cell(number: &Value) -> String {
    number.as_u64().map_or("–".into(), |n| n.to_string())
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

    fn run(&self, job: &[&str], problem: &Value) -> Run {
        measure(&neron(job, &self.save("problem.json", problem)))
    }

    /// The cells under [`COLUMNS`] for a run of `desing`.
    fn figures(&self, desing: &Run) -> Vec<String> {
        if !desing.succeeded {
            return [vec![desing.time()], vec!["–".into(); COLUMNS.len() - 1]].concat();
        }
        let mut result = desing.json();
        let verify = measure(&neron(&["verify"], &self.save("result.json", &result)));
        let variables = result["variables"].as_array().map_or(0, Vec::len);
        result.as_object_mut().expect("a result is an object").remove("problem");
        let bytes = result.to_string().len();
        vec![desing.time(), desing.memory(), verify.time(), variables.to_string(), bytes.to_string()]
    }

    fn problems(&self) {
        heading("Problems", "Problem", &[&COLUMNS, &["N, recursion", "N, direct"]]);
        let entries = fs::read_dir(&self.problems).expect("the test problems are there");
        let mut paths: Vec<PathBuf> =
            entries.map(|entry| entry.expect("the folder is readable").path()).collect();
        paths.sort();
        for path in paths {
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            if !name.starts_with("refuse-") {
                let figures = self.figures(&measure(&neron(&["desing"], &path)));
                let locus = once(&neron(&["locus"], &path)).json();
                let least = ["recursive_precision", "direct_precision"].map(|key| cell(&locus[key]));
                row([name].into_iter().chain(figures).chain(least));
            }
        }
    }

    /// Even seeds go to `desing`, and odd ones to `lift`, three orders past the given terms.
    fn random(&self) {
        heading("Random problems", "Outcome", &[&["Problems", "Over 3 s", "Longest"]]);
        let mut outcomes = BTreeMap::<String, Vec<f64>>::new();
        for seed in 0..RANDOM_PROBLEMS {
            let problem = random::problem(seed);
            let order = (problem["precision"].as_u64().unwrap_or(0) + 3).to_string();
            let job: &[&str] = if seed % 2 == 0 { &["desing"] } else { &["lift", "--precision", &order] };
            let file = self.save("problem.json", &problem);
            let run = once(&[&[NERON], job, &[text(&file), "--json", "--timeout", "60"]].concat());
            let outcome = if run.succeeded { "An answer".into() } else { format!("`{}`", run.time()) };
            outcomes.entry(outcome).or_default().push(run.seconds);
        }
        for (outcome, times) in outcomes {
            let slow = times.iter().filter(|&&seconds| seconds > 3.0).count();
            let longest = times.iter().copied().fold(0.0, f64::max);
            row([outcome, times.len().to_string(), slow.to_string(), format!("{longest:.1} s")]);
        }
    }

    fn crosscheck(&self) {
        heading("The two checkers", "Saved result", &[&["`verify`", "`crosscheck --bases 0`"]]);
        for name in ["1/direct", "1/proposition", "1/homotopy", "2/flows", "3/expansion", "3/idempotent"] {
            let file = self.problems.join(format!("../saved/format-{name}.json"));
            let jobs: [&[&str]; 2] = [&["verify"], &["crosscheck", "--bases", "0"]];
            let times = jobs.map(|job| measure(&neron(job, &file)).time());
            row([format!("format-{name}")].into_iter().chain(times));
        }
    }

    fn peer(&self) {
        heading("Beside GND.lib", "Problem", &[&["`desing`", "GND.lib", "Ratio"]]);
        for name in peer::PROBLEMS {
            let ours = measure(&neron(&["desing"], &self.problems.join(format!("{name}.toml"))));
            let theirs = peer::compare(&ours.json()["problem"], ours.seconds, self.folder.path());
            row([name.to_owned(), ours.time()].into_iter().chain(theirs));
        }
    }

    fn branches(&self) {
        heading("Branches", "Curve", &[&["Order 20", "`puiseux`", "Order 200", "Memory"]]);
        branches::rows(NERON, self.folder.path()).into_iter().for_each(row);
    }

    fn growth(&self) {
        heading("Growth", "Problem", &[&COLUMNS, &["N"]]);
        let quadrics = [2, 4, 6, 8, 10].map(|m| (format!("quadric, dimension {m}"), families::quadric(m)));
        let systems = [1, 2, 4, 6, 8]
            .map(|r| (format!("complete intersection, r = {r}"), families::complete_intersection(r)));
        let dense = [12, 36, 112]
            .map(|n| (format!("dense input, {} terms", 2 * (n * (n + 1) - 6)), families::dense(n)));
        for (name, problem) in quadrics.into_iter().chain(systems).chain(dense) {
            let desing = self.run(&["desing"], &problem);
            row([name]
                .into_iter()
                .chain(self.figures(&desing))
                .chain([cell(&desing.json()["least_precision"])]));
        }
    }

    /// Runs `job`, or else `lift` to five more orders, as a user would: with the precision that each refusal asks for.
    fn with_enough_terms(&self, mut problem: Value, job: Option<&[&str]>) -> (String, Run) {
        loop {
            let given = problem["precision"].as_u64().expect("the problem has a precision");
            let (order, file) = ((given + 5).to_string(), self.save("problem.json", &problem));
            let job = job.map_or_else(|| vec!["lift", "--precision", &order], <[_]>::to_vec);
            let run = once(&neron(&job, &file));
            match run.json()["error"]["precision"].as_u64() {
                Some(asked) if given < asked && asked <= MOST_PRECISION => {
                    problem["precision"] = asked.into()
                }
                _ => return (given.to_string(), run.repeated(&neron(&job, &file))),
            }
        }
    }

    fn varieties_heading(title: &str) {
        heading(title, "Variety", &[&["N"], &COLUMNS, &["N, `lift`", "`lift`"]]);
    }

    fn variety(&self, name: &str, bases: &[Base], variety: impl Fn(&mut Series) -> Variety) {
        for &base in bases {
            let problem = classical::problem(base, &variety);
            let [(given, desing), (lift_given, lift)] =
                [Some(&["desing"][..]), None].map(|job| self.with_enough_terms(problem.clone(), job));
            let name = if base == LINE { name.into() } else { format!("{name}, {}", base.0) };
            row([name, given].into_iter().chain(self.figures(&desing)).chain([lift_given, lift.time()]));
        }
    }

    fn line(&self) {
        Self::varieties_heading("Large systems over a line");
        for n in [3, 5, 8, 10] {
            self.variety(&format!("orthogonal {n}×{n}"), &[LINE], |_| classical::orthogonal(n));
        }
        for n in [3, 4, 6, 8] {
            self.variety(&format!("rank 1, {n}×{n}"), &[LINE], |series| classical::rank_one(series, n, n));
        }
    }

    fn classical(&self) {
        Self::varieties_heading("Classical varieties in higher dimensions");
        self.variety("A₁", &[PLANE, CONE], |series| classical::a_n(series, 1));
        self.variety("A₃", &[PLANE], |series| classical::a_n(series, 3));
        self.variety("D₄", &[PLANE, CONE], classical::d_4);
        self.variety("twisted cubic", &[PLANE, CONE], |series| classical::normal_curve(series, 3));
        self.variety("rank 1, 2×3", &[PLANE, CONE], |series| classical::rank_one(series, 2, 3));
        self.variety("rank 1, 3×3", &[PLANE, SPACE], |series| classical::rank_one(series, 3, 3));
        self.variety("Veronese 3×3", &[CONE, SPACE], |series| classical::veronese(series, 3));
        self.variety("Veronese 4×4", &[FOUR], |series| classical::veronese(series, 4));
        self.variety("G(2, 5)", &[SPACE, FOUR], |series| classical::grassmannian(series, 5));
        self.variety("G(2, 6)", &[FIVE], |series| classical::grassmannian(series, 6));
    }

    fn dense(&self) {
        Self::varieties_heading("Dense points");
        let surface = |n| move |series: &mut Series| classical::a_n(series.in_general_position(), n);
        self.variety("A₃", &[PLANE, CONE, A2, TWO_PLANES], surface(3));
        self.variety("A₅", &[PLANE, CONE], surface(5));
        self.variety("A₇", &[PLANE], surface(7));
        self.variety("A₁₅", &[PLANE], surface(15));
        self.variety("E₆", &[PLANE], |series| classical::e_6(series.in_general_position()));
        self.variety("E₈", &[PLANE], |series| classical::e_8(series.in_general_position()));
    }

    fn expansion(&self) {
        heading("The recursion by expansion", "Variety", &[&["N"], &COLUMNS]);
        let bent = |name: &str, bases: &[Base], variety: &dyn Fn(&mut Series) -> Variety| {
            for &base in bases {
                let problem = classical::problem(base, |series| classical::bent(variety(series)));
                let (given, desing) =
                    self.with_enough_terms(problem, Some(&["desing", "--method", "recursive"]));
                row([format!("{name}, {}", base.0), given].into_iter().chain(self.figures(&desing)));
            }
        };
        bent("parallel rows 2×4", &[PLANE, CONE, SPACE, FOUR], &|series| {
            classical::parallel_rows(series, 4)
        });
        bent("parallel rows 2×5", &[FIVE], &|series| classical::parallel_rows(series, 5));
        bent("G(2, 5)", &[PLANE, SPACE, FOUR], &|series| classical::grassmannian(series, 5));
        bent("rank 1, 2×3", &[PLANE], &|series| classical::rank_one(series, 2, 3));
        bent("Veronese 3×3", &[PLANE, SPACE], &|series| classical::veronese(series, 3));
    }

    fn bent(&self) {
        heading("Bent ideals", "Variety", &[&["N"], &COLUMNS]);
        let bent = |name: &str, bases: &[Base], variety: &dyn Fn(&mut Series) -> Variety| {
            for &base in bases {
                let problem = classical::problem(base, |series| classical::bent_throughout(variety(series)));
                let (given, desing) = self.with_enough_terms(problem, Some(&["desing"]));
                row([format!("{name}, {}", base.0), given].into_iter().chain(self.figures(&desing)));
            }
        };
        bent("twisted cubic", &[CUSP, PLANE], &|series| classical::normal_curve(series, 3));
        bent("rank 1, 2×3", &[CUSP, PLANE, CONE, TWO_PLANES], &|series| classical::rank_one(series, 2, 3));
        bent("rank 1, 3×3", &[CUSP, PLANE], &|series| classical::rank_one(series, 3, 3));
        bent("Veronese 3×3", &[PLANE], &|series| classical::veronese(series, 3));
        bent("G(2, 5)", &[PLANE, SPACE, FOUR], &|series| classical::grassmannian(series, 5));
    }

    fn lift(&self) {
        heading("Long series", "Series", &[&["Order", "`lift`", "Memory", "PARI/GP", "FLINT"]]);
        for case @ [p, order, variables] in newton::CASES {
            let order = order.to_string();
            let ours = self.run(&["lift", "--precision", &order], &families::catalan(p, variables));
            let sum = ours.json()["solution"]["Y1"].as_str().map(newton::checksum);
            let theirs = newton::peers(case, self.folder.path()).map(|peer| match sum {
                _ if !peer.succeeded => "not run".into(),
                Some(sum) if sum != newton::checksum(&peer.output) => "another answer".into(),
                _ => peer.time(),
            });
            let field = if p == 0 { "Q".into() } else { format!("F_{p}") };
            let name = format!("{} over {field}", if variables == 1 { "y(x)" } else { "y(x, t)" });
            row([name, order, ours.time(), ours.memory()].into_iter().chain(theirs));
        }
    }

    fn adic(&self) {
        heading("Over a prime", "Root", &[&["Prime", "`lift`", "Memory", "PARI/GP"]]);
        let job = ["lift", "--precision", adic::DIGITS];
        for case @ (prime, polynomial, ..) in adic::ROOTS {
            let (ours, peer) = (self.run(&job, &adic::root(case)), adic::peer(case, self.folder.path()));
            let theirs = match ours.json()["solution"]["y"] == peer.output.trim() {
                _ if !peer.succeeded => "not run".into(),
                false => "another answer".into(),
                true => peer.time(),
            };
            row([polynomial, prime, &ours.time(), &ours.memory(), &theirs]);
        }
        let ours = self.run(&job, &adic::matrix_root());
        row(["of a 2×2 matrix", "2", &ours.time(), &ours.memory(), "–"]);
    }

    fn parameters(&self) {
        heading("Parameters", "Job", &[&["Time", "Memory", "Bytes"]]);
        for (name, job, problem) in [
            (
                "`lift` of the Narayana series to order 100",
                &["lift", "--precision", "100"][..],
                families::narayana(),
            ),
            ("`desing` of a cone with three parameters", &["desing"], families::three_parameters()),
        ] {
            let run = self.run(job, &problem);
            row([name, &run.time(), &run.memory(), &run.output.len().to_string()]);
        }
    }
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if let Some(unknown) = chosen.iter().find(|word| TABLES.iter().all(|table| table.0 != *word)) {
        eprintln!(
            "There is no table `{unknown}`. The tables are: {}.",
            TABLES.map(|table| table.0).join(", ")
        );
        std::process::exit(2);
    }
    let problems = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/problems");
    let bench = Bench { folder: tempfile::tempdir().expect("there is a temporary folder"), problems };
    println!(
        "Starting `Singular -q` takes {}.",
        measure(&["Singular", "-q", "--no-rc", "-c", "quit;"]).time()
    );
    for (name, table) in TABLES {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            table(&bench);
        }
    }
}
