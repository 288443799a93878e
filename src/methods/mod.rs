//! One folder for each method: its search, its construction, its data in a result, its report and its certificate.

pub(crate) mod blowup;
pub(crate) mod common;
pub(crate) mod direct;
pub(crate) mod etale;
pub(crate) mod expansion;
pub(crate) mod flows;
pub(crate) mod graded;
pub(crate) mod highest;
pub(crate) mod localisation;
pub(crate) mod orders;
pub(crate) mod quotient;
pub(crate) mod recursion;
pub(crate) mod table;
pub(crate) mod witnesses;
