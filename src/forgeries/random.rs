//! Seeded damage to result files. None may cause a panic, the checkers must agree, and what they
//! accept must still be right.

use fastrand::Rng;
use serde_json::Value;

use super::Original;
use super::checkers::singular_accepts;
use crate::{Desingularization, Session, factor, parametrise, verify};

/// The JSON pointer of everything inside `value`, and of itself.
fn pointers(value: &Value, at: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => items.iter().enumerate().map(|(i, item)| (i.to_string(), item)).collect(),
        Value::Object(entries) => entries.iter().map(|(key, item)| (key.clone(), item)).collect(),
        _ => Vec::new(),
    };
    let inner = children.iter().flat_map(|(key, child)| pointers(child, &format!("{at}/{key}")));
    inner.chain([at.to_owned()]).collect()
}

fn damage(value: &mut Value, names: &[String], rng: &mut Rng) {
    let name = rng.choice(names).unwrap();
    match (value, rng.u8(..4)) {
        (Value::Array(items), 0) => items.clear(),
        (Value::Array(items), 1) => items.extend(items.last().cloned()),
        (Value::Array(items), 2) => items.reverse(),
        (Value::Array(items), _) => drop(items.pop()),
        (Value::String(text), 0) => *text = "0".into(),
        (Value::String(text), 1) => text.clone_from(name),
        (Value::String(text), _) => *text += &format!("+x^3*{name}"),
        (value, _) => *value = rng.u8(..9).into(),
    }
}

/// The solution at which each free variable is moved from the centre. `parametrise` checks that it is one.
fn general_solution(result: &Desingularization, session: &Session) -> Vec<(String, String)> {
    let free = result.variables.iter().zip(&result.centre).filter(|(var, _)| !result.pivots.contains(var));
    let settings = free.zip(1..).map(|((&var, centre), i)| {
        (result.names[var as usize].clone(), format!("{}+{i}*x^6", centre.show(&result.names)))
    });
    parametrise(result, &settings.collect::<Vec<_>>(), 12, session).unwrap().solution
}

/// A file with a true solution in the class. The problems that state a precision were made from one.
fn solution_file(Original { result, session }: &Original) -> String {
    let mut solution = general_solution(result, session);
    if result.problem.precision.is_some() {
        solution
            .iter_mut()
            .zip(&result.problem.solution)
            .for_each(|(y, given)| y.1 = given.show(&result.names));
    }
    let lines = solution.iter().map(|(y, value)| format!("\nsolution.{y} = '{value}'"));
    format!("precision = 12{}", lines.collect::<String>())
}

#[test]
fn damage_to_the_proof_is_rejected_or_harmless() {
    let seed = std::env::var("NERON_TEST_SEED").map_or(0, |seed| seed.parse().unwrap());
    let mut rng = Rng::with_seed(seed);
    for original in Original::all() {
        let (session, solution) = (&original.session, solution_file(&original));
        let file: Value = serde_json::from_str(&original.result.to_json()).unwrap();
        let places = ["steps", "certificate"].map(|key| pointers(&file[key], &format!("/{key}"))).concat();
        let is_list = |place: &&String| file.pointer(place).unwrap().is_array();
        let lists: Vec<String> = places.iter().filter(is_list).cloned().collect();
        let mut rejected = 0;
        for round in 0..200 {
            let (mut damaged, place) = (file.clone(), rng.choice([&places, &lists][round % 2]).unwrap());
            damage(damaged.pointer_mut(place).unwrap(), &original.result.names, &mut rng);
            println!("{place}: {}", damaged.pointer(place).unwrap());
            let read = Desingularization::from_json(damaged.to_string().as_bytes());
            let Some(mut result) = read.ok().filter(|_| damaged != file) else { continue };
            // Where only C betrays the damage, C is forged as well.
            let is_about_c =
                |text: String| text.contains("its steps") || text.contains("is not the one that");
            if verify(&result, session).is_err_and(|error| is_about_c(error.to_string())) {
                original.reassemble(&mut result);
            }
            let outcome = verify(&result, session);
            // Without a certificate, the script only says so.
            if result.certificate(true, None).is_ok() {
                assert_eq!(singular_accepts(&result), outcome.is_ok(), "{outcome:?}");
            }
            if outcome.is_ok() {
                general_solution(&result, session);
                factor(&result, solution.as_bytes(), 5, session).unwrap();
            } else {
                rejected += 1;
            }
        }
        assert!(rejected > 30, "{rejected}");
    }
}
