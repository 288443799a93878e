//! Any text as an equation, a series, a substitution, a denominator, a relation of C or a coordinate of the centre.
//! The first byte chooses the place, the characteristic, and whether a precision is given.
#![no_main]

use serde_json::json;

const PLACES: [&str; 8] = [
    "/problem/algebra/relations/0",
    "/problem/solution/Y1",
    "/relations/0",
    "/centre/Y1",
    "/problem/base/substitute/0",
    "/problem/base/relations/0",
    "/problem/algebra/denominators/0",
    "/problem/residue/nonzero/0",
];
const CHARACTERISTICS: [u32; 4] = [0, 2, 3, 32003];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, text)) = input.split_first() else { return };
    let ground = json!({"system": [], "pivots": [], "multiplier": "1", "unknowns": ["Y1"], "start": ["0"]});
    let mut result = json!({
        "format": 1,
        "problem": {
            "characteristic": CHARACTERISTICS[usize::from(choice / 8 % 4)],
            "precision": (choice & 32 == 0).then_some(5),
            "base": {"variables": ["x", "y"], "relations": ["0"], "substitute": ["z = 2+x^3"]},
            "residue": {"variables": ["a", "b(1)"], "denominators": ["a+1"], "nonzero": ["a"]},
            "algebra": {"variables": ["Y1"], "relations": ["Y1"], "denominators": ["1+Y1"]},
            "solution": {"Y1": "0"},
        },
        "method": "smooth",
        "variables": ["Y1"],
        "relations": ["Y1"],
        "pivots": ["Y1"],
        "inverted": [],
        "map": {"Y1": "Y1"},
        "centre": {"Y1": "0"},
        "congruence": ["x", "y"],
        "least_precision": 1,
        "steps": [],
        "certificate": {"adjoined": [], "ground": ground, "system": ["Y1"], "multiplier": "1", "pivots": ["Y1"]},
    });
    if text.is_empty() {
        neron::Desingularization::from_json(result.to_string().as_bytes()).expect("the frame is a result");
    }
    *result.pointer_mut(PLACES[usize::from(choice % 8)]).unwrap() = String::from_utf8_lossy(text).into();
    neron_fuzz::check_result(result.to_string().as_bytes());
});
