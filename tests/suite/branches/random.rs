//! Products of branches that are known.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{listed, orders, over_x};
use crate::judge::session;

/// The polynomial of the branch `y` = p(x) + (c·xᵐ)^(1/n)·(1 + r·x), with its ramification and its degree.
/// Few p are possible, so branches share their first terms. 3 and 5 are no squares in Q or in F₇.
fn branch(rng: &mut Rng, y: &str) -> (String, (u32, u32)) {
    let (n, step, m, shape) =
        [(1, 1, 5, (1, 1)), (2, 2, 1, (2, 1)), (3, 3, 2, (3, 1)), (2, 2, 2, (1, 2)), (4, 4, 2, (2, 2))]
            [rng.usize(..5)];
    let (m, c, r) = (m + step * rng.u32(..3), [3, 5][rng.usize(..2)], rng.u32(..2));
    let p = ["0", "1+x", "1+x+2*x^2"][rng.usize(..3)];
    (format!("({y}-({p}))^{n}-{c}*x^{m}*(1+{r}*x)^{n}"), shape)
}

#[test]
fn every_branch_of_a_product_is_found_once() {
    let (mut rng, session) = (Rng::with_seed(21), session());
    for round in 0..16 {
        let (characteristic, is_system) = ([0, 7][round % 2], round % 4 > 1);
        let y = format!("x^{}*{}", rng.u32(..3), if is_system { "(u+2*v)" } else { "u" });
        let known: BTreeMap<_, _> =
            (0..if is_system { 2 } else { 4 }).map(|_| branch(&mut rng, &y)).collect();
        let powers = known.keys().map(|factor| format!("({factor})^{}", 1 + u32::from(rng.u32(..4) == 0)));
        let product = powers.collect::<Vec<_>>().join("*");
        let system = match is_system {
            true => over_x(&["u", "v"], &[product, "v-x*(u+2*v)^2".into()]),
            false => over_x(&["u"], &[product]),
        };
        // The known branches are polynomials in t, so with enough terms a factor is 0 on its own.
        let list = listed(&system.characteristic(characteristic).system().unwrap(), 20, &session).list();
        let orders = orders(&characteristic.to_string(), &list, &known.keys().collect::<Vec<_>>());
        assert_eq!(list.len(), known.len(), "{known:?}");
        for (at, (factor, shape)) in known.iter().enumerate() {
            let own = list.iter().zip(&orders).filter(|(_, orders)| orders[at] == i64::MAX);
            let shapes: Vec<_> = own.map(|(branch, _)| (branch.ramification, branch.degree)).collect();
            assert_eq!(shapes, [*shape], "{factor} among {known:?}");
        }
    }
}
