//! The versions of the format of result files. Every one is still read.

/// The version of a result that needs nothing later, so that an older program opens it too.
pub(crate) const PLAIN_FORMAT: u64 = 2;
/// The first with expanded levels, with shorthands in a direct step, and in which steps can refer to the relations.
pub(crate) const REFERRING_FORMAT: u64 = 3;
/// The first in which a class can have an order for each unknown.
pub(crate) const ORDERS_FORMAT: u64 = 4;
/// The latest.
pub(crate) const FORMAT: u64 = 4;
