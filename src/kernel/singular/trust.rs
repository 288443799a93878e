//! What is taken on Singular's word.

/// A kind of answer that neron cannot check, or did not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Trusted {
    /// Each syzygy is multiplied out, but not that there are no others. An ideal quotient rests on that too.
    AllSyzygies,
    /// A factorisation is multiplied out, but not that it goes no further.
    IrreducibleFactors,
    /// A radical is only checked to hold the ideal.
    Radical,
    /// Prime components and normalisations are not checked at all.
    Decomposition,
    /// A standard basis of low degree, where no proof is made.
    LowBasis,
}

impl Trusted {
    /// The end of a sentence that begins "Singular is trusted".
    pub fn words(self) -> &'static str {
        match self {
            Self::AllSyzygies => "that the syzygies which it returns generate all",
            Self::IrreducibleFactors => "that the factors which it returns are irreducible",
            Self::Radical => "for the radical of an ideal",
            Self::Decomposition => "for prime components or a normalisation",
            Self::LowBasis => "for a standard basis of low degree",
        }
    }
}
