//! Forged results of the method of orders. Both checkers reject each.

use super::checkers::singular_accepts;
use super::{LINE, Original, PLANE};
use crate::kernel::algebra::Matrix;
use crate::kernel::base::Base;
use crate::kernel::certificate::rules::forms::Free;
use crate::kernel::certificate::rules::orders::Orders;
use crate::methods::common::result::Proof;
use crate::{Desingularization, Method};

const A3: &str = "
    algebra = { variables = ['U', 'V', 'W'], relations = ['U*V-W^4'] }
    solution = { U = 'x^4+O(x)^5', V = 'x^4+O(x)^5', W = 'x^2+O(x)^3' }";
const A1: &str = "
    precision = 3
    algebra = { variables = ['U', 'V', 'W'], relations = ['U*V-W^2'] }
    solution = { U = '(x+y)^2', V = '(x-2*y)^2', W = '(x+y)*(x-2*y)' }";
const CUBIC: &str = "
    algebra = { variables = ['A', 'B', 'C', 'D'], relations = ['A*C-B^2', 'B*D-C^2', 'A*D-B*C'] }
    solution = { A = 'x^3+O(x)^4', B = 'x^4+O(x)^5', C = 'x^5+O(x)^6', D = 'x^6+O(x)^7' }";

fn step(result: &mut Desingularization) -> &mut Orders {
    let Proof::Orders(orders) = &mut result.proof else { panic!("not by orders") };
    orders
}

impl Original {
    fn by_orders(base: &str, algebra: &str) -> Self {
        let original = Self::new(base, algebra, Method::Orders, "orders");
        let mut same = original.result.clone();
        original.reassemble(&mut same);
        assert!(singular_accepts(&same));
        original
    }

    /// Writes the relations for the changed choice, with as many Λ as it asks for.
    fn rewrite(&self, result: &mut Desingularization) {
        let (problem, ground) = (result.problem.clone(), result.ground.clone());
        let (base, Orders { choice, written }) = (Base::new(&problem, &self.session).unwrap(), step(result));
        choice.lambda.truncate(Free::new(&base, &choice.weights.levels).syzygies(&choice.standard).len());
        let mut names = written.coefficients.variables.clone().into_iter();
        *written = choice.write(&base, &ground.unknowns, &ground.start, &mut names).unwrap();
    }
}

#[test]
fn the_class_is_no_larger_than_the_moves_and_no_smaller_than_the_problem() {
    let a3 = Original::by_orders(LINE, A3);
    a3.rejects_consistent("too low an order", |result| step(result).choice.weights.orders[2] = 1);
    a3.rejects_consistent("U is not known to the order 5", |result| {
        result.problem.own_orders[0] = 4;
        result.problem.solution[0] = a3.poly("0");
    });
    a3.rejects_consistent("the given terms of W", |result| result.problem.solution[2] = a3.poly("-x^2"));
    a3.rejects_consistent("the orders give", |result| result.congruence = vec![a3.poly("x^3")]);
}

#[test]
fn the_relations_and_the_jacobian_are_those_of_the_equation() {
    let a3 = Original::by_orders(LINE, A3);
    let words = "not the coefficients of f(Y)";
    a3.rejects_consistent("not that of its equation", |result| {
        result.problem.equations[0] = a3.poly("U*V-W^4+x^20")
    });
    a3.rejects_consistent(words, |result| step(result).written.g[0] = a3.poly("N1*N2-N3^4+x^9"));
    a3.rejects_consistent(words, |result| step(result).written.jacobian = Matrix::scalar(&a3.poly("1"), 1));
    a3.rejects_consistent(words, |result| step(result).written.coefficients.values[1] = a3.poly("1+x*T2_1"));
    a3.rejects_consistent("do not fit together", |result| {
        let choice = &mut step(result).choice;
        choice.t[1] = choice.t[0];
        a3.rewrite(result);
    });
    // The equation fails in the order 8.
    a3.rejects_consistent("does not vanish at the centre", |result| {
        (result.problem.solution[2], result.ground.start[2]) = (a3.poly("2*x^2"), a3.poly("2*x^2"));
        a3.rewrite(result);
    });
}

#[test]
fn no_syzygy_of_the_monomials_may_be_left_out() {
    let plane = Original::by_orders(PLANE, A1);
    plane.rejects_consistent("not the coefficients of f(Y)", |result| {
        let Orders { choice, written } = step(result);
        written.g.iter_mut().for_each(|g| *g = g.at_zero(|var| var == choice.lambda[0]));
    });
    // This relation is too high to be a pivot, so C stays smooth without it.
    let curved = Original::by_orders("base = { variables = ['x', 'y'], relations = ['x^7-y^9'] }", A1);
    curved.rejects_consistent("no standard basis", |result| {
        step(result).choice.standard[0] = curved.poly("x*(x^7-y^9)");
        curved.rewrite(result);
    });
    curved.rejects_consistent("no standard basis", |result| {
        step(result).choice.standard[0] = curved.poly("x^7");
        curved.rewrite(result);
    });
}

#[test]
fn each_further_equation_needs_its_deduction() {
    let cubic = Original::by_orders(LINE, CUBIC);
    cubic.rejects_consistent("not shown to vanish", |result| {
        step(result).choice.deductions.clear();
        cubic.rewrite(result);
    });
    cubic.rejects_consistent("no syzygy", |result| {
        let open = step(result).choice.deductions[0].equations[0];
        result.problem.equations[open] = &result.problem.equations[open] + cubic.poly("x^30");
    });
    for d in ["0", "1+x"] {
        cubic
            .rejects_consistent("no regular element", |result| step(result).choice.parameter = cubic.poly(d));
    }
    cubic.rejects_consistent("matrices are not those", |result| {
        step(result).written.quotients[0] = Matrix::scalar(&cubic.poly("1"), 1)
    });
}
