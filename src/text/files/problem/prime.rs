//! The key `prime` of a problem file.

use malachite_nz::integer::Integer;

use crate::kernel::algebra::{Field, Prime};
use crate::kernel::problem::prime::prime;
use crate::text::files::node::{Node, Outcome, items};
use crate::text::syntax::{At, fault, parse_poly};

/// Reads a number, or a text such as `2^61-1`. It goes with no characteristic, `residue` field or `witnesses`.
pub(super) fn read_prime(
    node: &Node,
    field: Field,
    residue: [Option<&Node>; 2],
    witnesses: Option<&Node>,
) -> Outcome<Prime> {
    let text = node.digits().or_else(|_| node.text())?;
    let number = parse_poly(text, Field::new(0), &|_| None).ok().and_then(|poly| poly.as_scalar());
    let Some(number) = number.and_then(|c| Integer::try_from(c.to_rational()).ok()) else {
        fault!(node.span, Malformed, "the prime must be a whole number, such as 7 or \"2^61-1\"");
    };
    let prime = prime(&number).at(&node.span)?;
    if field.characteristic() != 0 {
        fault!(
            node.span,
            IllPosed,
            "a prime and a characteristic exclude each other: the {prime}-adic integers have the characteristic 0"
        );
    }
    if let Some(first) = residue.into_iter().flat_map(items).next() {
        fault!(
            first.span,
            MethodDoesNotApply,
            "over a prime the residue field is F_{prime}: parameters and algebraic numbers are not served. A ramified \
             extension is a base, with a relation such as w^2 = {prime}"
        );
    }
    if let Some(first) = items(witnesses).first() {
        fault!(
            first.span,
            MethodDoesNotApply,
            "witnesses are for the recursion, which is not run over a prime"
        );
    }
    Ok(prime)
}
