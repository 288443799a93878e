//! Declarations in Singular's language. The variable with the number n is `vn`.

use std::fmt::{Display, Write};

use crate::kernel::algebra::{Field, Matrix, Poly, Var};

/// Singular adds in linear time, so a sum with more terms is written by halves.
const FLAT_SUM: usize = 32;

pub(super) struct Script {
    pub text: String,
    field: Field,
}

impl Script {
    pub fn new(field: Field) -> Self {
        Self { text: String::new(), field }
    }

    pub fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
    }

    /// A ring with `parameters`, whose blocks of variables each have an ordering. Empty ones are left out.
    pub fn ring(&mut self, name: &str, parameters: &[Var], blocks: &[(&str, &[Var])]) {
        let names = |vars: &[Var]| vars.iter().map(|var| format!(",v{var}")).collect::<String>();
        let blocks = blocks.iter().filter(|block| !block.1.is_empty());
        let (vars, orders): (String, String) =
            blocks.map(|(order, vars)| (names(vars), format!("{order}({}),", vars.len()))).unzip();
        let coefficients = format!("{}{}", self.field.characteristic(), names(parameters));
        // Without L, exponents wrap silently at 65535.
        self.line(&format!("ring {name} = ({coefficients}), ({}), ({orders}C,L(1000000));", &vars[1..]));
    }

    /// A polynomial ring whose ordering compares `first`, then the components, then `last`.
    pub fn ring_around_components(&mut self, name: &str, parameters: &[Var], first: &[Var], last: &[Var]) {
        let names = parameters.iter().map(|var| format!(",v{var}")).collect::<String>();
        let (field, vars) = (self.field.characteristic(), variables(&[first, last].concat()));
        self.line(&format!(
            "ring {name} = ({field}{names}), ({vars}), (dp({}),C,dp({}));",
            first.len(),
            last.len()
        ));
    }

    fn declare(&mut self, kind: &str, name: &str, value: impl Display) {
        let _ = writeln!(self.text, "{kind} {name} = {value};");
    }

    pub fn int(&mut self, name: &str, value: impl Into<u64>) {
        self.declare("int", name, value.into());
    }

    pub fn poly(&mut self, name: &str, poly: &Poly) {
        self.declare("poly", name, sum(poly));
    }

    pub fn polys(&mut self, name: &str, polys: &[Poly]) {
        self.declare("ideal", name, sums(polys));
    }

    pub fn vars(&mut self, name: &str, vars: &[Var]) {
        self.declare("ideal", name, variables(vars));
    }

    pub fn matrix(&mut self, name: &str, source: &Matrix) {
        self.declare("matrix", name, matrix(source));
    }

    pub fn list(&mut self, name: &str, items: impl IntoIterator<Item = String>) {
        self.declare("list", name, format!("list({})", items.into_iter().collect::<Vec<_>>().join(",\n  ")));
    }
}

pub(super) fn sum(poly: &Poly) -> String {
    if poly.len() <= FLAT_SUM {
        return poly.show_with(|text, var| _ = write!(text, "v{var}"));
    }
    let middle = &poly.terms()[poly.len() / 2].0;
    let (high, low) = (poly.filter(|monomial| monomial > middle), poly.filter(|monomial| monomial <= middle));
    format!("({})\n  +({})", sum(&high), sum(&low))
}

fn sums(polys: &[Poly]) -> String {
    if polys.is_empty() { "0".into() } else { polys.iter().map(sum).collect::<Vec<_>>().join(",\n  ") }
}

pub(super) fn variables(vars: &[Var]) -> String {
    if vars.is_empty() {
        "0".into()
    } else {
        vars.iter().map(|var| format!("v{var}")).collect::<Vec<_>>().join(",")
    }
}

pub(super) fn matrix(matrix: &Matrix) -> String {
    format!(
        "matrix(ideal({}), {}, {})",
        sums(matrix.entries()),
        matrix.height().max(1),
        matrix.width().max(1)
    )
}
