//! Steps that rest on a theorem of their own. Each file tests the hypotheses of the statements that it names.

pub(crate) mod branches;
pub(crate) mod class;
mod coefficients;
pub(crate) mod direct;
pub(crate) mod etale;
pub(crate) mod existence;
pub(crate) mod expansion;
pub(crate) mod fibre;
pub(crate) mod flows;
mod forced;
pub(crate) mod forms;
pub(crate) mod frame;
pub(crate) mod isolation;
pub(crate) mod layers;
pub(crate) mod orders;
pub(crate) mod pattern;
pub(super) mod quotient;
pub(crate) mod shifts;
pub(crate) mod tangents;
mod writing;
