//! What the steps of every method can do.

use serde_json::Value;

use super::author::Author;
use super::script::Script;
use crate::error::Result;
use crate::kernel::algebra::{Field, Matrix, Poly};
use crate::kernel::certificate::block::Block;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::language::Certificate;
use crate::text::saved::formats::PLAIN_FORMAT;
use crate::text::saved::wire::Writer;

/// The data that one method keeps in a result. Each method implements this in its `steps.rs`.
pub(crate) trait Steps {
    /// The value of the key `method`.
    fn method(&self) -> &'static str;

    /// The blocks of C between D₀ and the last.
    fn blocks(&self, field: Field, ground: &Ground) -> Vec<Block>;

    /// Where not every defined variable is eliminated if that shortens C: a block with the definitions that are.
    fn eliminable(&self, _ground: &Ground) -> Option<Block> {
        None
    }

    /// The moves that prove the claims. This fails if the lengths of the steps do not fit together.
    fn certificate<'a>(&'a self, script: Script<'a>) -> Result<Certificate<'a>>;

    /// How many equations f are solved, if the others follow from them.
    fn solved(&self) -> Option<usize> {
        None
    }

    /// D6: over a regular curve and with `_n` unknowns, whether the counts leave one point over each solution.
    fn is_injective(&self, _n: usize) -> bool {
        false
    }

    /// Where the class has an order for each unknown: the k such that it is known modulo 𝔪^(k+1).
    fn orders(&self) -> Option<&[u32]> {
        None
    }

    /// The earliest format of result files that can hold these steps.
    fn format(&self) -> u64 {
        PLAIN_FORMAT
    }

    /// The value of the key `steps`. The rest of the data goes into `certificate`.
    fn write(&self, names: &[String], certificate: &mut Writer<'_>) -> Value;

    /// The levels as `neron.lib` shows them.
    fn levels(&self, _field: Field, _ground: &Ground) -> Vec<Summary> {
        Vec::new()
    }

    /// A sentence of the report on how C was built.
    fn origin(&self, author: &Author) -> String;

    /// Adds to the report the hypotheses that were proved.
    fn hypotheses(&self, author: &mut Author);

    /// Adds the steps to the report.
    fn construction(&self, author: &mut Author);
}

/// What a level divides by.
pub(crate) enum Parameter {
    Element(Poly),
    Ideal(Vec<Poly>),
}

/// A level in the paper's letters.
pub(crate) struct Summary {
    pub d: Parameter,
    pub e: u32,
    pub h: Vec<Poly>,
    pub g: Vec<Poly>,
    /// `None` in a level that is not the paper's.
    pub s: Option<Poly>,
    /// s′ and s″ are the determinants of these.
    pub matrices: [Matrix; 2],
}

impl Summary {
    /// A level that has no s and no s″.
    pub fn plain(d: Parameter, h: Vec<Poly>, g: Vec<Poly>, jacobian: Matrix) -> Self {
        let none = Matrix::zero(jacobian.field(), 0, 0);
        Self { d, e: 1, h, g, s: None, matrices: [jacobian, none] }
    }

    /// The one level that stands for none.
    pub fn trivial(field: Field) -> Self {
        Self {
            e: 0,
            ..Self::plain(Parameter::Element(field.one()), Vec::new(), Vec::new(), Matrix::zero(field, 0, 0))
        }
    }
}
