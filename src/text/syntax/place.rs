//! Errors with their places in a text.

use std::ops::Range;

use crate::error::{Error, Result};

/// An error, with the bytes of the text that it is about.
#[derive(Debug)]
pub(crate) struct Fault {
    pub span: Range<usize>,
    pub error: Error,
}

impl Fault {
    /// The error, followed by an excerpt of `text`.
    pub fn in_text(self, text: &str) -> Error {
        let excerpt = crate::excerpt::excerpt(text, self.span);
        Error::new(self.error.kind(), format!("{}\n{excerpt}", self.error))
    }
}

/// Attaches a place to an error.
pub(crate) trait At<T> {
    fn at(self, span: &Range<usize>) -> std::result::Result<T, Fault>;
}

impl<T> At<T> for Result<T> {
    fn at(self, span: &Range<usize>) -> std::result::Result<T, Fault> {
        self.map_err(|error| Fault { span: span.clone(), error })
    }
}

/// Returns early with a [`Fault`] at a span, of the named kind and with a formatted message.
macro_rules! fault {
    ($span:expr, $kind:ident, $($message:tt)+) => {
        return Err($crate::text::syntax::Fault {
            span: $span.clone(),
            error: $crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($message)+)),
        })
    };
}
pub(crate) use fault;
