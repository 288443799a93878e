//! Statements that make a ring in the caller's Singular.

use std::fmt::Write;

use super::objects::{Object, join, quoted};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Field, Var};

/// Singular's least bound on exponents leaves room for products of polynomials up to this degree.
const SMALL_DEGREE: u64 = 1 << 12;

pub(super) struct Script {
    pub text: String,
    /// `var(i)` for each variable that the ring has.
    spellings: Vec<String>,
}

impl Script {
    /// Makes `@ring` the basering, with a block of its ordering for each of `blocks`, and with room for
    /// the polynomials of `objects`.
    pub fn ring<'a>(
        field: Field,
        names: &[String],
        blocks: &[(&str, &[Var])],
        objects: impl IntoIterator<Item = &'a Object>,
    ) -> Result<Self> {
        let vars: Vec<_> = blocks.iter().flat_map(|block| block.1).map(|&var| var as usize).collect();
        if vars.is_empty() {
            fail!(IllPosed, "C is the field of coefficients, and a ring of Singular's needs a variable");
        }
        let mut spellings = vec![String::new(); names.len()];
        for (&var, i) in vars.iter().zip(1..) {
            spellings[var] = format!("var({i})");
        }
        let block = |(order, vars): &(&str, &[Var])| format!("list(\"{order}\",1:{})", vars.len());
        let mut text = format!(
            "list @parts={},list({}),list({},list(\"C\",0)),ideal(0);",
            field.characteristic(),
            join(vars.iter().map(|&var| quoted(&names[var]))),
            join(blocks.iter().filter(|block| !block.1.is_empty()).map(block)),
        );
        if objects.into_iter().any(|object| object.degree() > SMALL_DEGREE) {
            let _ = write!(text, "attrib(@parts,\"maxExp\",{});", i32::MAX);
        }
        text.push_str("def @ring=ring(@parts);kill @parts;setring @ring;");
        Ok(Self { text, spellings })
    }

    pub fn declare(&mut self, name: &str, object: &Object) {
        let kind = if matches!(object, Object::List(_)) { "list" } else { "ideal" };
        let _ = write!(self.text, "{kind} {name}={};", object.expression(&self.spellings));
    }

    pub fn export(&mut self, name: &str, object: &Object) {
        self.declare(name, object);
        let _ = write!(self.text, "export {name};");
    }
}
