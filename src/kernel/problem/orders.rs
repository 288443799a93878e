//! How far each unknown is known.

use super::Problem;

impl Problem {
    /// For each Y, the k such that its value is known modulo (x)^k. None is below the precision N, so a class modulo
    /// (x)^N holds every solution with these terms. There are none if no precision is stated.
    pub(crate) fn stated_orders(&self) -> Option<Vec<u32>> {
        let least = self.precision?;
        Some(
            (0..self.y.len())
                .map(|at| self.own_orders.get(at).map_or(least, |&own| own.max(least)))
                .collect(),
        )
    }

    /// For each Y, the order just past its last term, and 1 for the value 0.
    pub(crate) fn written_orders(&self) -> Vec<u32> {
        let degrees = self.solution.iter().map(|value| self.last_order(value));
        degrees.map(|degree| degree + 1).collect()
    }

    /// [`Self::stated_orders`], or with no precision [`Self::written_orders`].
    pub(crate) fn known_orders(&self) -> Vec<u32> {
        self.stated_orders().unwrap_or_else(|| self.written_orders())
    }

    /// Whether some unknown is known further than the precision says.
    pub(crate) fn has_own_orders(&self) -> bool {
        self.precision.is_some_and(|least| self.own_orders.iter().any(|&own| own > least))
    }
}
