//! The one error type, and the exit status that goes with each kind.

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or the call is malformed.
    Malformed,
    /// The input is well formed, but does not describe a ring or an algebra of the kind required.
    IllPosed,
    /// The input is past a stated limit.
    Limit,
    /// The approximation does not solve the equations to its precision.
    NotASolution,
    /// More terms of the solution are needed.
    PrecisionTooLow,
    /// The solution meets the non-smooth locus outside the closed point.
    SmallSmoothLocus,
    /// The user's witnesses do not meet the hypotheses of the uniform algorithms.
    NotWellChosen,
    /// The method that was asked for does not cover this problem.
    MethodDoesNotApply,
    /// A solution lies outside the congruence class that a result covers.
    NotCongruent,
    /// The searches found nothing, or used up their [effort](crate::SessionOptions::effort). Nothing is claimed about the problem.
    GaveUp,
    /// A claim of a result is false or unproved.
    CheckFailed,
    /// Singular is missing, died, or gave an answer that cannot be used.
    Singular,
    /// The time allowed ran out.
    Timeout,
    /// A file could not be written.
    Io,
    /// A bug of this crate: an invariant is broken.
    Internal,
}

impl ErrorKind {
    /// The name of the kind in JSON output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Malformed => "malformed",
            Self::IllPosed => "ill-posed",
            Self::Limit => "limit",
            Self::NotASolution => "not-a-solution",
            Self::PrecisionTooLow => "precision-too-low",
            Self::SmallSmoothLocus => "small-smooth-locus",
            Self::NotWellChosen => "not-well-chosen",
            Self::MethodDoesNotApply => "method-does-not-apply",
            Self::NotCongruent => "not-congruent",
            Self::GaveUp => "gave-up",
            Self::CheckFailed => "check-failed",
            Self::Singular => "singular",
            Self::Timeout => "timeout",
            Self::Io => "io",
            Self::Internal => "internal",
        }
    }

    /// The exit status: 1 for a failure, 2 for bad input, 3 for a failing hypothesis.
    pub fn status(self) -> u8 {
        match self {
            Self::GaveUp | Self::CheckFailed | Self::Singular | Self::Timeout | Self::Io | Self::Internal => {
                1
            }
            Self::Malformed | Self::IllPosed | Self::Limit => 2,
            Self::NotASolution
            | Self::PrecisionTooLow
            | Self::SmallSmoothLocus
            | Self::NotWellChosen
            | Self::MethodDoesNotApply
            | Self::NotCongruent => 3,
        }
    }
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    precision: Option<u32>,
    /// Whether that precision is only the next one to try, as no method is known to apply at any.
    is_tentative: bool,
}

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), precision: None, is_tentative: false }
    }

    pub(crate) fn with_precision(mut self, precision: u32) -> Self {
        self.precision = Some(precision);
        self
    }

    /// With a precision that is only the next one to try.
    pub(crate) fn with_tentative_precision(self, precision: u32) -> Self {
        Self { is_tentative: true, ..self.with_precision(precision) }
    }

    pub(crate) fn is_tentative(&self) -> bool {
        self.is_tentative
    }

    /// Adds a sentence to the message.
    pub(crate) fn with_remark(self, remark: &str) -> Self {
        Self { message: format!("{}. {remark}", self.message), ..self }
    }

    /// This error, with a `refusal` that was known before it, and the precision that that asks for.
    pub(crate) fn after_refusal(self, refusal: &Self) -> Self {
        let remark = format!("Other searches were not done, but this was known by then: {refusal}");
        Self { precision: refusal.precision, ..self.with_remark(&remark) }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The precision to try next, where a lack of precision is the cause. It is computed from the terms that were
    /// given, and further terms can change it.
    pub fn precision(&self) -> Option<u32> {
        self.precision
    }
}

/// Returns early with an [`Error`] of the named kind and a formatted message.
macro_rules! fail {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($message)+)))
    };
}
pub(crate) use fail;
