//! Results that earlier versions wrote. They must open and verify for ever, so never regenerate them.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use crate::common::{Sandbox, in_checkout, listing};

#[test]
fn every_kind_of_result_in_format_1_still_works() {
    let (sandbox, folder) = (Sandbox::new(), in_checkout("tests/saved/format-1"));
    let mut kinds = BTreeSet::new();
    for name in listing(&folder) {
        fs::copy(folder.join(&name), sandbox.path(&name)).unwrap();
        let saved: Value = serde_json::from_str(&sandbox.read(&name)).unwrap();
        assert_eq!(saved["format"], 1);
        kinds.insert(saved["steps"][0]["kind"].as_str().or(saved["method"].as_str()).unwrap().to_owned());

        assert_eq!(sandbox.neron(&format!("verify {name} --json")).json()["verified"], true, "{name}");
        assert!(sandbox.neron(&format!("show {name}")).ok().contains("The smooth algebra C"), "{name}");
        assert_eq!(sandbox.neron(&format!("lift {name} --precision 8 --json")).json()["precision"], 8);
        // The solution at the centre of C need not lie in the class, so the one to factor continues the problem's.
        fs::write(sandbox.path("problem.json"), saved["problem"].to_string()).unwrap();
        let lift = "neron lift problem.json --precision 16 --json";
        let point = sandbox.shell(&format!("{lift} | neron factor {name} - --precision 2 --json")).json();
        let keys: Vec<Value> = point["point"].as_object().unwrap().keys().cloned().map(Value::from).collect();
        assert_eq!(saved["variables"], Value::from(keys), "{name}");
    }
    assert_eq!(Vec::from_iter(kinds), ["direct", "homotopy", "proposition", "recursive", "smooth"]);
}
