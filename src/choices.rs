//! A fixed stream of small numbers, so that generic choices are the same in every run.

use crate::kernel::algebra::{Field, Poly};

/// A linear congruential generator with Knuth's constants.
#[derive(Default)]
pub(crate) struct Choices(u64);

impl Choices {
    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) % bound
    }

    /// A combination of `polys` with integer coefficients in `-size..=size`.
    pub fn combination(&mut self, field: Field, polys: &[Poly], size: u64) -> Poly {
        field.sum(polys.iter().map(|poly| poly * field.int(self.below(2 * size + 1) as i64 - size as i64)))
    }
}
