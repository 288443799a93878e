//! `branches` against Singular's `puiseux`, on plane curves.

use std::fs;
use std::path::Path;

use crate::measure::{measure, once};

/// `puiseux` is stopped after this many seconds.
const LIMIT: u32 = 20;
const QUARTIC: &str = "((y^2-x^3)^2-4*x^5*y-x^7)";

fn curves() -> Vec<(&'static str, String)> {
    let plain = [
        ("Folium", "x^3+y^3-3*x*y"),
        ("Two fields", "(y^2-2*x^2)*(y^2-3*x^2)+x^5"),
        ("Two exponents", "y^4-2*x^3*y^2-4*x^5*y+x^6-x^7"),
        ("Rose", "(x^2+y^2)^3-4*x^2*y^2"),
        ("Ramified poles", "x^3*y^7-2*x*y^4+y^2-2+x"),
        ("Late parting", "(y-x-y^2)^2-2*x^60"),
        ("Same first terms", "(y^3-x^2)*(y^3-x^2-x^2*y)+x^7"),
        ("Field and ramification", "y^4-2*x^2-x^3"),
        ("Three fields", "((y^2-2*x^2)^2-3*x^6)^3-x^19*y"),
        ("Degree 12", "y^12-x^11*y-x^12+x^13"),
        ("Ramification 20", "y^20-x^21-x^2*y^19"),
    ];
    let contact = format!("{QUARTIC}*({QUARTIC}+x^9)*({QUARTIC}^2-x^10*(y^2-x^3))");
    plain.into_iter().map(|(name, curve)| (name, curve.into())).chain([("High contact", contact)]).collect()
}

/// The seconds that `puiseux` takes to order 20, and how to show them.
fn peer(curve: &str, folder: &Path) -> (f64, String) {
    let file = folder.join("puiseux.sing");
    let script = format!(
        "LIB \"puiseuxexpansions.lib\"; ring R = 0,(x,y),dp; list all = puiseux({curve}, 20, 0); quit;\n"
    );
    fs::write(&file, script).expect("the folder is writable");
    let words = ["Singular", "-q", "--no-rc", file.to_str().expect("the path is text")];
    let run = once(&[&["timeout", "-s", "KILL", &LIMIT.to_string()], words.as_slice()].concat());
    match run.seconds {
        seconds if seconds >= f64::from(LIMIT) => (seconds, format!("over {LIMIT} s")),
        seconds if run.output.contains("   ? ") => (seconds, "failed".into()),
        _ => {
            let run = run.repeated(&words);
            (run.seconds, run.time())
        }
    }
}

/// A row for each curve, and one for the sums.
pub fn rows(neron: &str, folder: &Path) -> Vec<[String; 5]> {
    let (mut rows, mut ours, mut theirs) = (Vec::new(), 0.0, 0.0);
    for (name, curve) in curves() {
        let [short, long] = ["20", "200"].map(|order| {
            measure(&[
                neron,
                "branches",
                "--equation",
                &curve,
                "--unknown",
                "y",
                "--precision",
                order,
                "--json",
            ])
        });
        let (seconds, shown) = peer(&curve, folder);
        (ours, theirs) = (ours + short.seconds, theirs + seconds);
        rows.push([name.into(), short.time(), shown, long.time(), long.memory()]);
    }
    rows.push([
        "All".into(),
        format!("{ours:.2} s"),
        format!("{theirs:.0} s or more"),
        String::new(),
        String::new(),
    ]);
    rows
}
