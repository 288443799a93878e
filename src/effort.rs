//! Every limit on effort: how long a search goes on, and where a shortcut is worth trying.
//!
//! No value here can make an answer false. A search that meets its limit gives up, with
//! [`ErrorKind::GaveUp`](crate::ErrorKind::GaveUp) if no other strategy succeeds. The limits on input are in
//! `limits.rs`.

// Witnesses.

/// Up to this many maximal minors, all are witnesses from the outset. Of more, a promising few come first.
pub(crate) const FEW_MINORS: usize = 40;
/// All maximal minors of r equations are tried only if their number times 2^r is at most this.
pub(crate) const MINOR_WORK: usize = 20_000;
/// The maximal minors that `locus` writes out.
pub(crate) const LOCUS_MINORS: usize = 200_000;
/// The minors of one size that the expansion of a determinant may hold at once.
pub(crate) const EXPANSION_MINORS: usize = 50_000;
/// The least and the greatest order to which minors are compared along an arc.
pub(crate) const ARC_ORDERS: (u32, u32) = (16, 64);
/// The arcs along which they are compared, for each variable x and one more.
pub(crate) const ARCS_PER_VARIABLE: usize = 3;
/// The systems f ⊂ F whose minors are tried.
pub(crate) const SYSTEMS: usize = 24;
/// The entries of the matrix whose columns generate the module of homotopies. It has about l⁵ for l equations.
pub(crate) const HOMOTOPY_ENTRIES: usize = 8_000_000;
/// The equations of a complete intersection whose homotopies are computed only to save precision.
pub(crate) const REFINED_EQUATIONS: usize = 3;

// Whether an ideal holds a power of 𝔪.

/// Without `precision`, the order up to which ȳ is tested for being a solution, to see how far to look.
pub(crate) const SOLUTION_ORDER: u32 = 128;
/// The order up to which truncated generators are tried, before the whole ones decide.
pub(crate) const TRUNCATED_ORDER: u32 = 256;
/// A power of 𝔪 with more monomials than this is replaced by powers of the variables.
pub(crate) const CAP_MONOMIALS: usize = 600;
/// Generators with at most this many terms are taken to have a cheap standard basis.
pub(crate) const SHORT_TERMS: usize = 12;

// Parameters.

/// The sums of two elements of δ that are tried in each order.
pub(crate) const PARAMETER_SUMS: usize = 200;
/// The generic combinations that are tried after them.
pub(crate) const GENERIC_PARAMETERS: u64 = 24;
/// The orders that are tried past the power of 𝔪 in δ.
pub(crate) const PARAMETER_ORDERS: u32 = 32;
/// The elements of δ from which parameters are drawn with no regard to the tangent cone.
pub(crate) const LOW_ELEMENTS: usize = 6;

// The start of the tower, and its levels.

/// The representatives of ȳ that are compared.
pub(crate) const REPRESENTATIVES: usize = 6;
/// The terms that one of them may have beyond twice those of the shortest.
pub(crate) const SPARE_TERMS: usize = 32;
/// F(ȳ) is divided by all the tₖ unless at most this many of them are found to be enough.
pub(crate) const SUPPORT_SIZE: usize = 3;
/// The sets of tₖ of each size that are tried for that.
pub(crate) const SUPPORTS: usize = 64;
/// The sets of unknowns in which an exact solution is sought.
pub(crate) const LINEAR_SETS: usize = 64;
/// Where f = F nothing depends on s″, and it is left out once the minors pass this degree.
pub(crate) const LONG_MINOR: u64 = 4;
/// The degrees past that of a defect in which syzygies that divide it are sought.
pub(crate) const DEFECT_DEGREES: u64 = 200;

// The residue field.

/// The elements that are tried as a primitive element of k′.
pub(crate) const PRIMITIVE_ELEMENTS: u64 = 63;
/// The values of the independent U at which the fibre of k′ is looked at first.
pub(crate) const FIBRES: u64 = 12;
/// The elements that are tried as a primitive element of such a fibre.
pub(crate) const FIBRE_ELEMENTS: u64 = 4;
/// The degree of k′ over the independent U, where J̄ has several generators.
pub(crate) const RESIDUE_DEGREE: usize = 100_000;

// Newton's iteration.

/// The steps that are spent on finding the closed point, where the free variables have moved it.
pub(crate) const STEPS_AT_ORIGIN: usize = 3;

// The direct method.

/// With at most so many equations and unknowns, `auto` tries a localisation and the recursion on minors first.
pub(crate) const CHEAP_SYSTEM: (usize, usize) = (4, 8);
/// The order in which the rank of the Jacobian is looked at first. It then doubles.
pub(crate) const FIRST_ORDER: u32 = 4;
/// How far past the given terms it is looked at, on a curve and off curves.
pub(crate) const DIRECT_ORDERS: (u32, u32) = (512, 48);
/// The entries of a Jacobian, times their order, past which no further rank is sought beyond the given terms.
pub(crate) const ROW_WORK: usize = 20_000;
/// The other equations that are added to a good one, to see whether it gets better on some branch.
pub(crate) const ROWS_MIXED: usize = 8;
/// The variables T of moves by a power of 𝔪.
pub(crate) const MOVES: usize = 400;
/// The powers of 𝔪 that are tried for the deductions, past four times that which f needs.
pub(crate) const DEDUCTION_ORDERS: u32 = 64;
/// Equations with at most this many terms get their linear syzygies by linear algebra.
pub(crate) const SPARSE_EQUATION: usize = 3;
/// The terms of all linear syzygies together.
pub(crate) const SYZYGY_TERMS: usize = 2_000_000;
/// With more equations than this, only the linear syzygies are taken.
pub(crate) const EQUATIONS_FOR_BASES: usize = 120;
/// With more equations than this, syzygies are taken up to twice their degree only.
pub(crate) const EQUATIONS_FOR_ALL_SYZYGIES: usize = 12;

// Continuing a jet.

/// The steps in a row in which terms are forced.
pub(crate) const FORCED_STEPS: usize = 128;
/// Those of them in a row that get no nearer to an answer.
pub(crate) const IDLE_STEPS: usize = 6;
/// The terms that `lift` chooses on the way to one solution.
pub(crate) const CHOICES: usize = 64;
/// All steps of a search together.
pub(crate) const CONTINUATION_STEPS: usize = 512;
/// The equations of a lowest part that are factored.
pub(crate) const FACTORED_EQUATIONS: usize = 16;
/// The variables of a lowest part whose radical is computed.
pub(crate) const RADICAL_VARIABLES: usize = 6;
