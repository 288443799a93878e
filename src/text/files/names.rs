//! The names that a file may declare.

use crate::error::{Result, fail};
use crate::excerpt::brief;
use crate::limits;
use crate::text::syntax::is_name;

pub(crate) fn require_name(name: &str) -> Result<()> {
    if name.chars().count() > limits::NAME_LENGTH {
        fail!(Limit, "this name is longer than the limit of {} characters", limits::NAME_LENGTH);
    }
    if !is_name(name) {
        fail!(
            Malformed,
            "`{}` is not a name: write a letter, then letters, digits or `_`, and perhaps an index as in `x(1)`; \
             each name has a string of its own",
            brief(name)
        );
    }
    Ok(())
}
