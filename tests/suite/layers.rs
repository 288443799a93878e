//! The shape of the source: each layer uses only those before it, and no two files import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const LAYERS: [&str; 8] = ["kernel", "text", "solve", "methods", "plan", "crosscheck", "answer", "front"];

/// A module or an item, as its path from the root of the crate.
type Place = Vec<String>;

/// What a file names: what it uses itself, and what it only hands on.
#[derive(Default)]
struct Imports {
    used: Vec<Place>,
    handed_on: Vec<Place>,
}

/// The paths in a tree such as `a::{b, c::{d, e}}`.
fn paths(tree: &str) -> Vec<Place> {
    let (mut all, mut open, mut path) = (Vec::new(), Vec::new(), Place::new());
    for piece in format!("{tree},").split_inclusive(['{', '}', ',']) {
        let (text, mark) = piece.split_at(piece.len() - 1);
        let names = text.split("::").filter_map(|name| name.split_whitespace().next());
        let before = path.len();
        path.extend(names.map(String::from));
        if mark == "{" {
            open.push(path.len());
            continue;
        }
        all.extend((path.len() > before).then(|| path.clone()));
        open.truncate(open.len() - usize::from(mark == "}"));
        path.truncate(open.last().copied().unwrap_or(0));
    }
    all
}

fn absolute(module: &[String], path: Place) -> Place {
    let (mut place, mut names) = (module.to_vec(), path.into_iter());
    for name in names.by_ref() {
        match name.as_str() {
            "crate" => place.clear(),
            "super" => drop(place.pop()),
            "self" => {}
            _ => place.push(name),
        }
    }
    place
}

fn read(path: &Path, module: Place, files: &mut BTreeMap<Place, Imports>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap().to_string();
            match name.as_str() {
                "mod" | "lib" => read(&path, module.clone(), files),
                _ if name == "main" || name.ends_with("tests") => {}
                _ => read(&path, [module.as_slice(), &[name]].concat(), files),
            }
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let (text, imports) = (fs::read_to_string(path).unwrap(), files.entry(module.clone()).or_default());
        for (start, is_used) in [("\nuse ", true), ("\npub use ", false), ("\npub(crate) use ", false)] {
            let trees = text.split(start).skip(1).map(|rest| rest.split(';').next().unwrap());
            let list = if is_used { &mut imports.used } else { &mut imports.handed_on };
            list.extend(trees.flat_map(paths).map(|path| absolute(&module, path)));
        }
    }
}

/// The file that defines an item.
fn home(files: &BTreeMap<Place, Imports>, item: &[String]) -> Place {
    let length = (0..=item.len()).rfind(|&length| files.contains_key(&item[..length])).unwrap();
    let mut handed_on = files[&item[..length]].handed_on.iter();
    match handed_on.find(|place| place.last() == item.get(length)) {
        Some(place) if place != item => home(files, place),
        _ => item[..length].to_vec(),
    }
}

/// Each file with each other file that it uses.
fn imports() -> BTreeSet<(Place, Place)> {
    let (mut files, mut pairs) = (BTreeMap::new(), BTreeSet::new());
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Place::new(), &mut files);
    for (file, imports) in &files {
        let homes = imports.used.iter().map(|item| home(&files, item));
        pairs.extend(homes.filter(|home| home != file).map(|home| (file.clone(), home)));
    }
    let place = |text: &str| paths(text).remove(0);
    assert!(pairs.contains(&(place("kernel::base::span"), place("kernel::algebra::echelon"))));
    pairs
}

fn shown<'a>(pairs: impl Iterator<Item = &'a (Place, Place)>) -> String {
    pairs.map(|(file, other)| format!("{} uses {}\n", file.join("/"), other.join("/"))).collect()
}

#[test]
fn no_two_files_import_each_other() {
    let pairs = imports();
    let faults = shown(pairs.iter().filter(|(a, b)| a < b && pairs.contains(&(b.clone(), a.clone()))));
    assert!(faults.is_empty(), "these import each other:\n{faults}");
}

#[test]
fn each_layer_uses_only_those_before_it() {
    let layer =
        |place: &Place| LAYERS.iter().position(|layer| place.first().is_some_and(|name| name == layer));
    let is_upward = |(a, b): &&(Place, Place)| layer(a).zip(layer(b)).is_some_and(|(a, b)| a < b);
    // Singular's answers are text, and are read by the one parser of polynomials.
    let reading = (paths("kernel::singular::ring").remove(0), paths("text::syntax").remove(0));
    let faults = shown(imports().iter().filter(is_upward).filter(|pair| **pair != reading));
    assert!(faults.is_empty(), "these use a later layer:\n{faults}");
}

#[test]
fn the_kernel_has_no_limit_of_effort_and_makes_no_choices() {
    let is_search = |(a, b): &&(Place, Place)| {
        a.starts_with(&["kernel".into()]) && (*b == ["effort"] || *b == ["choices"])
    };
    let faults = shown(imports().iter().filter(is_search));
    assert!(faults.is_empty(), "{faults}");
}
