//! The certificate of a direct step with shorthands unfolds none of them.

use crate::kernel::base::Base;
use crate::kernel::certificate::language::Move;
use crate::methods::common::proof::prove;
use crate::methods::common::result::Proof;
use crate::{Method, Problem, Session, SessionOptions, desing};

#[test]
fn no_shorthand_is_unfolded() {
    let (u, v) = ("(x+y^2/(1-x))", "(y+x*y/(1-y)+x^2)");
    let dense = format!(
        "characteristic = 101\nprecision = 9\nbase.variables = ['x', 'y']
         algebra = {{ variables = ['X', 'Y', 'Z'], relations = ['X*Y-Z^4'] }}
         solution = {{ X = '{u}^4', Y = '{v}^4', Z = '{u}*{v}' }}"
    );
    let high = "precision = 3\nbase.variables = ['x']
         algebra = { variables = ['Y'], relations = ['Y^2+Y^300-x^2-x^3'] }\nsolution.Y = 'x+x^2/2'";
    let session = Session::start(&SessionOptions::default()).unwrap();
    for text in [dense.as_str(), high] {
        let result = desing(&Problem::parse(text.as_bytes()).unwrap(), Method::Direct, &session).unwrap();
        let Proof::Direct(direct) = &result.proof else { panic!("not direct") };
        assert!(!direct.shorthands.variables.is_empty(), "{text}");
        let base = Base::new(&result.problem, &session).unwrap();
        for (_, step) in prove(&base, &result).unwrap().moves {
            let Move::Combine(combination) = step else { continue };
            assert!(
                combination.rewrites.iter().all(|rewrite| !direct.shorthands.variables.contains(&rewrite.0))
            );
        }
    }
}
