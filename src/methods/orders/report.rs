//! What the report of a result says about the method of orders.

use itertools::Itertools;

use crate::kernel::certificate::rules::orders::Orders;
use crate::methods::common::author::Author;
use crate::text::report::{count, label, maximal_power};

impl Author<'_> {
    /// As in "$U$ modulo $(x)^5$, $W$ modulo $(x)^3$", where the class has an order for each unknown.
    pub(crate) fn own_orders(&self) -> Option<String> {
        let each = |(y, order)| format!("${y}$ modulo ${}$", maximal_power(&self.result.problem, order));
        Some(self.result.orders()?.into_iter().map(each).join(", "))
    }

    pub(crate) fn hypotheses_of_orders(&mut self, orders: &Orders) {
        self.out.item(
            "In $f(y′+Y)$, each term has the order $p$ at least, if each $Y$ counts with its order $k$.",
        );
        self.out.item("$f(y′)$ has an order above $p$.");
        self.out.item("The initial forms of $(∂f/∂Y)(y′)$ take the forms of the degrees $k$ onto those of the degree $p$.");
        if !orders.choice.deductions.is_empty() {
            self.out.item("Syzygies make the other equations vanish wherever $f$ does near the point.");
        }
    }

    pub(crate) fn orders(&mut self, Orders { choice, written }: &Orders) {
        let (problem, ground) = (&self.result.problem, &self.result.ground);
        self.section("The step");
        self.out.say("The point $y′$ has the given terms up to the order $k$ of each unknown:");
        self.values(&ground.unknowns, &ground.start);
        let orders = ground.unknowns.iter().zip(&choice.weights.orders);
        let orders = orders.map(|(&y, k)| format!("{k} for ${}$", self.name(y))).join(", ");
        let level =
            |(&position, level)| format!("{level} for ${}$", label("F", position, problem.equations.len()));
        let levels = choice.system.iter().zip(&choice.weights.levels).map(level).join(", ");
        self.out.say(format!("The orders $k$ are {orders}. The system $f$ has the levels $p$: {levels}."));
        self.out.say(format!(
            "Each $Y$ is $y′$ plus a variable for each monomial of its degree $k$, times that monomial. The coefficients of \
             $f(Y)$ at the monomials of the degree $p$ give {} of $C$. Those before name the coefficients of the \
             products on the way.",
            count(written.g.len(), "relation")
        ));
        if !choice.lambda.is_empty() {
            self.out.say(format!(
                "Those coefficients are determined up to syzygies of the monomials, which are weighted by {} more.",
                count(choice.lambda.len(), "variable")
            ));
        }
        if !choice.deductions.is_empty() {
            let equations = choice.deductions.iter().map(|deduction| deduction.equations.len()).sum();
            self.out.say(format!(
                "The result file holds syzygies for {}. $C$ inverts the matrices of their coefficients.",
                count(equations, "further equation")
            ));
        }
    }
}
