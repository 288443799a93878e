//! A valid result with a few alterations. Each checker must reject it, or else it must be true.
//! The first byte chooses the result, and each further five bytes an alteration.
#![no_main]

mod alterations;
mod judge;
mod seeds;

use std::sync::LazyLock;
use std::time::Duration;

use neron::{Desingularization, Session, SessionOptions};
use seeds::Seed;

static SEEDS: LazyLock<Vec<Seed>> = LazyLock::new(|| {
    let session = session();
    let seeds = seeds::all(&session);
    for seed in &seeds {
        let result = Desingularization::from_json(seed.file.to_string().as_bytes()).expect("a seed is read");
        assert_eq!(verdicts(&result, &session), [true; 2], "both checkers accept a seed");
        judge::require_truth(&result, seed.family, &session);
    }
    seeds
});

fn session() -> Session {
    Session::start(&SessionOptions::default().timeout(Duration::from_secs(600))).expect("Singular starts")
}

/// Whether `verify` accepts the result, and whether the script for Singular does.
fn verdicts(result: &Desingularization, session: &Session) -> [bool; 2] {
    let output = judge::singular(&result.to_singular());
    let passes = output.trim_end().ends_with("\nVERDICT: PASS") && !output.contains("   ? ");
    [neron::verify(result, session).is_ok(), passes]
}

libfuzzer_sys::fuzz_target!(init: { LazyLock::force(&SEEDS); }, |input: &[u8]| {
    let Some((&choice, rest)) = input.split_first() else { return };
    let seed = &SEEDS[usize::from(choice) % SEEDS.len()];
    let mut file = seed.file.clone();
    for &bytes in rest.as_chunks().0 {
        alterations::alter(&mut file, bytes);
    }
    let Ok(result) = Desingularization::from_json(file.to_string().as_bytes()) else { return };
    if file != seed.file {
        let session = session();
        if verdicts(&result, &session).contains(&true) {
            judge::require_truth(&result, seed.family, &session);
        }
    }
});
