//! Polynomials as text, with explicit `*` and `^`.

use std::fmt::Write;

use crate::kernel::algebra::{Poly, Var};

impl Poly {
    /// The polynomial with `names[v]` for the variable `v`.
    pub fn show(&self, names: &[String]) -> String {
        self.show_with(|text, var| text.push_str(&names[var as usize]))
    }

    /// The polynomial, with each variable appended by `name`.
    pub fn show_with(&self, name: impl Fn(&mut String, Var)) -> String {
        let mut text = String::new();
        for (monomial, c) in self.terms() {
            let (negative, size) = self.field().split_sign(c);
            if negative || !text.is_empty() {
                text.push(if negative { '-' } else { '+' });
            }
            let mut separator = "";
            if !size.is_one() || monomial.is_one() {
                let _ = write!(text, "{size}");
                separator = "*";
            }
            for (var, exponent) in monomial.iter() {
                text.push_str(separator);
                name(&mut text, var);
                if exponent > 1 {
                    let _ = write!(text, "^{exponent}");
                }
                separator = "*";
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }
}
