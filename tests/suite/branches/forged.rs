//! False lists, which both checkers must reject.

use neron::{Branches, ErrorKind, ProblemBuilder};
use serde_json::{Value, json};

use super::{listed, over_x, passes};
use crate::judge::{refusal, session};

pub fn saved(system: ProblemBuilder) -> Value {
    serde_json::from_str(&listed(&system.system().unwrap(), 4, &session()).to_json()).unwrap()
}

/// Requires that `file` with this `change` is well formed, and that both checkers reject it, the first with these `words`.
#[track_caller]
pub fn rejected(file: &Value, words: &str, change: impl FnOnce(&mut Value)) {
    let mut file = file.clone();
    change(&mut file);
    let list = Branches::from_json(file.to_string().as_bytes()).unwrap();
    refusal(list.verify(&session()), ErrorKind::CheckFailed, words);
    assert!(!passes(&list), "Singular passes {file}");
}

pub fn items(list: &mut Value) -> &mut Vec<Value> {
    list.as_array_mut().unwrap()
}

fn drop_last(file: &mut Value) {
    items(&mut file["branches"]).pop();
    items(&mut file["certificate"]["starts"]).pop();
}

/// Puts branch `from` of `other` in place of branch `to`.
fn replace(file: &mut Value, to: usize, other: &Value, from: usize) {
    file["branches"][to] = other["branches"][from].clone();
    file["certificate"]["starts"][to] = other["certificate"]["starts"][from].clone();
}

#[test]
fn a_dropped_branch_is_missed() {
    let folium = saved(over_x(&["y"], &["x^3+y^3-3*x*y"]));
    rejected(&folium, "the count does not agree", drop_last);
    for (multiplier, power, words) in
        [("1", 1, "does not follow"), ("0", 1, "may vanish"), ("1", 0, "the power 0")]
    {
        rejected(&folium, words, |file| {
            drop_last(file);
            let identity = json!({"multiplier": multiplier, "cofactors": ["0"]});
            let step = json!({"polynomial": "y", "power": power, "saturation": 0, "identity": identity});
            items(&mut file["certificate"]["consequences"]).push(step);
        });
    }
    // The identity (y − 1)·(y + 1) = F is true, but its multiplier vanishes on a solution.
    rejected(&saved(over_x(&["y"], &["y^2-1"])), "may vanish", |file| {
        drop_last(file);
        let identity = json!({"multiplier": "y+1", "cofactors": ["1"]});
        file["certificate"]["consequences"] =
            json!([{"polynomial": "y-1", "power": 1, "saturation": 0, "identity": identity}]);
    });
    rejected(&saved(over_x(&["u", "v"], &["u^2+v^2-x", "u*v-x^2"])), "do not bound", |file| {
        file["certificate"]["consequences"] = json!([]);
    });
}

#[test]
fn a_repeated_branch_is_seen_in_any_parametrisation() {
    let file = saved(over_x(&["y"], &["(y^2-x)*(y^2-3*x)"]));
    let own = usize::from(file["branches"][0]["base"]["x"] != "t^2");
    rejected(&file, "not shown to differ", |copy| replace(copy, 1 - own, &file, own));
    rejected(&file, "not shown to differ", |copy| {
        replace(copy, 1 - own, &file, own);
        (copy["branches"][1 - own]["base"]["x"], copy["branches"][1 - own]["solution"]["y"]) =
            ("4*t^2".into(), "2*t".into());
        let start = &mut copy["certificate"]["starts"][1 - own];
        start["reciprocal"] = "1/4".into();
        start["inverse"][0] = format!("{}*1/2", start["inverse"][0].as_str().unwrap()).into();
    });

    // The conjugate, written with another generator.
    let file = saved(over_x(&["y"], &["(y^2-2*x^2)*(y^2-3*x^2)"]));
    let own = usize::from(file["branches"][0]["field"]["minimal_polynomial"] != "a^2-2");
    rejected(&file, "not shown to differ", |copy| {
        replace(copy, 1 - own, &file, own);
        copy["branches"][1 - own]["field"]["minimal_polynomial"] = "a^2-8".into();
        copy["branches"][1 - own]["solution"]["y"] = "-1/2*a*t".into();
        let inverse = &mut copy["certificate"]["starts"][1 - own]["inverse"][0];
        *inverse = inverse.as_str().unwrap().replace('a', "(-1/2*a)").into();
    });
}

#[test]
fn a_branch_cannot_stand_for_more_than_it_holds() {
    let mut file = saved(over_x(&["y"], &["y^2-1"]));
    drop_last(&mut file);
    rejected(&file, "not shown to differ", |file| {
        (file["branches"][0]["ramification"], file["branches"][0]["base"]["x"]) = (2.into(), "t^2".into());
    });
    let with_field = |minimal: &'static str| {
        move |file: &mut Value| {
            file["branches"][0]["field"] = json!({"generator": "a", "minimal_polynomial": minimal});
            file["branches"][0]["degree"] = 2.into();
        }
    };
    rejected(&file, "not shown to differ", with_field("a^2-2"));
    rejected(&file, "multiple root", with_field("a^2"));
    rejected(&file, "not monic", with_field("2*a^2-1"));
}

#[test]
fn an_altered_branch_solves_nothing() {
    let folium = saved(over_x(&["y"], &["x^3+y^3-3*x*y"]));
    let altered = |words, pointer: &str, value: Value| {
        rejected(&folium, words, |file| *file.pointer_mut(pointer).unwrap() = value)
    };
    altered("does not solve", "/branches/1/solution/y", "3*t-3/2*t^4-7/8*t^7".into());
    altered("too few of its terms", "/branches/1/precision", 11.into());
    altered("does not solve", "/certificate/starts/1/known", 10.into());
    altered("does not invert", "/certificate/starts/1/inverse", json!(["0"]));
    altered("too few of its terms", "/certificate/starts/1/loss", 7.into());
    altered("no unit", "/certificate/starts/1/scale", "0".into());
    altered("do not multiply to 1", "/certificate/starts/1/reciprocal", "1".into());
    altered("do not follow", "/problem/algebra/relations/0", "x^3+y^3-3*x*y+x^90".into());
    rejected(&folium, "may vanish", |file| {
        file["problem"]["algebra"]["relations"][0] = "y^3-1".into();
        file["certificate"]["parts"][0]["identities"] = json!([{"multiplier": "0", "cofactors": ["0"]}]);
    });
    rejected(&folium, "may vanish", |file| {
        file["problem"]["algebra"]["denominators"] = json!(["x^3+y^3-3*x*y"])
    });
}

#[test]
fn a_list_states_no_more_than_is_proved() {
    let mut family = saved(over_x(&["y"], &["(y-q*x)*(y-5*x)"]).residue_variables(["q"]));
    (family["nonzero"], family["problem"]["residue"]["nonzero"]) = (json!([]), json!([]));
    let list = Branches::from_json(family.to_string().as_bytes()).unwrap();
    refusal(list.verify(&session()), ErrorKind::CheckFailed, "needs q-5 not to vanish");

    let wild = saved(over_x(&["y"], &["(x*y^2+x*y+1)*(y+1)"]).characteristic(2));
    rejected(&wild, "the count does not agree", |file| {
        (file["complete"], file["missing"]) = (true.into(), 0.into())
    });
    for (pointer, value, words) in [
        ("/complete", json!(true), "complete exactly if"),
        ("/branches/0/degree", json!(2), "not the degree"),
        ("/branches/0/base/x", json!("1+t"), "does not fit the point"),
        ("/branches/0/solution/y", json!("1+t^4"), "past the precision"),
        ("/branches/0/solution/y", json!("y"), "unknown"),
        ("/certificate/starts/0/part", json!(1), "no such part"),
        ("/certificate/starts/0/shifts", json!([]), "expected 1 items"),
    ] {
        let mut file = wild.clone();
        *file.pointer_mut(pointer).unwrap() = value;
        refusal(Branches::from_json(file.to_string().as_bytes()), ErrorKind::Malformed, words);
    }
}
