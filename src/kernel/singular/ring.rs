//! A ring in Singular, and the passage of polynomials to it and back.

use std::cell::Cell;
use std::fmt::Write;
use std::sync::atomic::{AtomicU64, Ordering};

use super::order::Order;
use super::sparse::{Column, Sparse};
use super::{Blocks, Session};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::kernel::algebra::{Field, Poly, Var};
use crate::text::syntax::parse_poly;

/// The exponent bound asked of Singular. With at most three variables it is the default.
const EXPONENT_BOUND: u64 = 1_000_000;
/// Where exponents wrap silently otherwise. A ring that Singular makes for itself, such as that of the
/// parameters, never has more.
pub(super) const DEFAULT_BOUND: u64 = 65_535;
/// The variable that stands for the first row of a vector that is read. It comes after all others.
const FIRST_ROW: Var = 3 << 30;
const CLEAR_DENOMINATORS: &str =
    "\nif(npars(basering)>0){for(int k1=1;k1<=ncols(m3);k1++){m3[k1]=cleardenom(m3[k1]);} kill k1;}\n";

/// The error for an answer of Singular's that fails its check.
pub(super) fn wrapped(what: &str) -> Error {
    let message = format!(
        "Singular returned {what} that fails neron's check, as happens when an exponent passes {DEFAULT_BOUND} on the way"
    );
    Error::new(ErrorKind::Limit, message)
}

/// A quotient of a (localised) polynomial ring. The relations are added by hand to every computation,
/// since a `qring` does not reduce. Singular hears of the ring on first use.
pub(crate) struct Ring<'s> {
    pub(super) session: &'s Session,
    pub(super) field: Field,
    pub(super) blocks: Blocks,
    pub(super) relations: Vec<Poly>,
    is_reversed: bool,
    is_barred: bool,
    number: u64,
    /// The restarts of the session when Singular last heard of the ring.
    declared: Cell<Option<u64>>,
}

impl<'s> Ring<'s> {
    pub fn new(session: &'s Session, field: Field, blocks: Blocks, relations: Vec<Poly>) -> Self {
        static RINGS: AtomicU64 = AtomicU64::new(0);
        let number = RINGS.fetch_add(1, Ordering::Relaxed);
        Self {
            session,
            field,
            blocks,
            relations,
            is_reversed: false,
            is_barred: false,
            number,
            declared: Cell::new(None),
        }
    }

    /// The polynomial ring in `vars`, modulo `relations`.
    pub fn global(session: &'s Session, field: Field, vars: Vec<Var>, relations: Vec<Poly>) -> Self {
        Self::new(session, field, Blocks { global: vars, ..Blocks::default() }, relations)
    }

    /// The same ring with `dp` for the global variables: quicker, but the leading terms are not those of [`Poly`].
    pub fn reversed(self) -> Self {
        Self { is_reversed: true, ..self }
    }

    /// A ring that refuses every question if `is_barred`: it stands for one over Z, and would answer for Q.
    pub fn barred_if(self, is_barred: bool) -> Self {
        Self { is_barred, ..self }
    }

    pub(super) fn require_field(&self) -> Result<()> {
        if self.is_barred {
            fail!(MethodDoesNotApply, "this step needs a base over a field, and this base has a prime");
        }
        Ok(())
    }

    /// The ordering of [`Self::declaration`].
    pub(super) fn order(&self) -> Order {
        Order::new(&self.blocks, self.is_reversed)
    }

    fn declaration(&self) -> String {
        let list = |vars: &[Var]| vars.iter().map(|var| format!(",v{var}")).collect::<String>();
        let block = |name: &str, vars: &[Var]| match vars.len() {
            0 => String::new(),
            count => format!("{name}({count}),"),
        };
        let Blocks { parameters, global, local, algebraic } = &self.blocks;
        let degree_order = if self.is_reversed { "dp" } else { "Dp" };
        let vars = list(global) + &list(local) + &list(algebraic);
        let (first, last) = (block(degree_order, global), block("Dp", algebraic));
        let (vars, order) = if vars.is_empty() {
            (",unused".into(), "Dp(1),c".into())
        } else if local.is_empty() {
            (vars, format!("{first}{last}c,L({EXPONENT_BOUND})"))
        } else {
            // A local ring asks for no bound: with one, `std` over Q crashes at random in Singular 4.4.1.
            (vars, format!("{first}{}c,{last}", block("ds", local)).trim_end_matches(',').to_owned())
        };
        format!(
            "ring r{}=({}{}),({}),({order});short=0;module m1,m2,m3;matrix t1,t2;ideal i1;",
            self.number,
            self.field.characteristic(),
            list(parameters),
            &vars[1..]
        )
    }

    /// Refuses degrees that leave too little room below the exponent `bound`.
    pub(super) fn require_degrees(&self, inputs: &[&Sparse], bound: u64) -> Result<()> {
        for entry in inputs.iter().flat_map(|input| input.entries()) {
            if entry.degree() > bound / 4 || entry.part_degree(&self.blocks.parameters) > DEFAULT_BOUND / 4 {
                return too_high(entry.degree());
            }
        }
        Ok(())
    }

    /// Refuses a degree that leaves too little room below the exponent bound of this ring.
    pub(super) fn require_degree(&self, degree: u64) -> Result<()> {
        if degree > self.bound() / 4 { too_high(degree) } else { Ok(()) }
    }

    fn bound(&self) -> u64 {
        let Blocks { global, local, algebraic, .. } = &self.blocks;
        let is_wide = local.is_empty() || global.len() + local.len() + algebraic.len() <= 3;
        if is_wide { EXPONENT_BOUND } else { DEFAULT_BOUND }
    }

    /// Sets the modules `m1`, `m2` to `inputs`, runs `body`, and reads back the module `m3`, of rank `height`, with each
    /// column's denominators cleared.
    pub(super) fn call(&self, inputs: &[&Sparse], body: &str, height: usize) -> Result<Sparse> {
        self.require_degrees(inputs, self.bound())?;
        let restarts = Some(self.session.restarts());
        let preamble = if self.declared.get() == restarts {
            format!("setring r{};", self.number)
        } else {
            self.declaration()
        };
        let mut script = String::new();
        for (index, input) in inputs.iter().enumerate() {
            write_module(&mut script, index + 1, input);
        }
        script.push_str(body);
        script.push_str(CLEAR_DENOMINATORS);
        let answer = self.session.compute(&preamble, &script, "string(m3);")?;
        self.declared.set(restarts);
        let [line] = answer.lines().collect::<Vec<_>>()[..] else {
            fail!(Singular, "Singular printed {} lines where one was expected", answer.lines().count());
        };
        let columns = line.split(',').map(|text| self.read(text, height)).collect::<Result<_>>()?;
        Ok(Sparse { height, columns })
    }

    /// Reads a vector, as a polynomial in which each `gen(i)` is a variable.
    fn read(&self, text: &str, height: usize) -> Result<Column> {
        self.session.checkpoint()?;
        let lookup = |name: &str| match name.strip_prefix("gen(") {
            Some(rest) => {
                let row: Var = rest.strip_suffix(')')?.parse().ok()?;
                (1..=height).contains(&(row as usize)).then(|| FIRST_ROW + row - 1)
            }
            None => name.strip_prefix('v')?.parse().ok().filter(|&var| self.blocks.has(var)),
        };
        let vector = match parse_poly(text, self.field, &lookup) {
            Ok(vector) => vector,
            Err(error) if error.kind() == ErrorKind::Limit => {
                fail!(Limit, "an answer of Singular's is too large: {error}")
            }
            Err(error) => fail!(Singular, "Singular printed something that is not a vector: {error}"),
        };
        let entries = vector.coefficients(|var| var >= FIRST_ROW).into_iter();
        entries
            .map(|(row, entry)| match row.powers().as_slice() {
                [(var, 1)] => Ok(((var - FIRST_ROW) as usize, entry)),
                _ => fail!(Singular, "Singular printed a polynomial where a vector was expected"),
            })
            .collect()
    }
}

fn too_high(degree: u64) -> Result<()> {
    fail!(Limit, "a polynomial of degree {degree} turned up, past what Singular can be trusted with")
}

fn write_module(script: &mut String, index: usize, module: &Sparse) {
    let _ = write!(script, "m{index}=");
    for (j, column) in module.columns.iter().enumerate() {
        script.push_str(if j == 0 { "\n0*gen(1)" } else { ",\n0*gen(1)" });
        for (i, entry) in column {
            script.push('+');
            write_sum(script, entry);
            let _ = write!(script, "*gen({})", i + 1);
        }
    }
    let empty = if module.columns.is_empty() { "0" } else { "" };
    let _ = writeln!(script, "{empty};attrib(m{index},\"rank\",{});", module.height);
}

/// Writes a polynomial in parentheses. Long ones are summed by halves, as Singular adds in linear time.
fn write_sum(script: &mut String, poly: &Poly) {
    script.push('(');
    if poly.len() <= 64 {
        script.push_str(&poly.show_with(|text, var| {
            let _ = write!(text, "v{var}");
        }));
    } else {
        let middle = &poly.terms()[poly.len() / 2].0;
        write_sum(script, &poly.filter(|monomial| monomial > middle));
        script.push_str("\n+");
        write_sum(script, &poly.filter(|monomial| monomial <= middle));
    }
    script.push(')');
}
