//! The limits on input. `docs/limits.md` states them for users.

/// The size of a problem or solution file.
pub(crate) const PROBLEM_BYTES: usize = 32 << 20;
/// The size of a result file.
pub(crate) const RESULT_BYTES: usize = 256 << 20;
/// The keys, values and punctuation marks of a problem or solution file.
pub(crate) const FILE_ITEMS: usize = 500_000;
/// The lists, objects and members of them in a result file.
pub(crate) const RESULT_ITEMS: usize = 5_000_000;
/// The declared variables of a problem: x, U and Y together.
pub(crate) const VARIABLES: usize = 1_000;
/// The variables of a result.
pub(crate) const RESULT_VARIABLES: usize = 30_000;
/// The terms that are formed while the levels of a result are expanded into their coefficients.
pub(crate) const EXPANDED_TERMS: usize = 3_000_000;
/// The polynomials in one list of a problem.
pub(crate) const RELATIONS: usize = 10_000;
/// The different denominators of one file: in its values, and in its relations.
pub(crate) const DENOMINATORS: usize = 1_000;
/// The degree of k′ over its parameters, where J̄ has several generators.
pub(crate) const RESIDUE_DEGREE: usize = 100_000;
/// The characters of a name.
pub(crate) const NAME_LENGTH: usize = 64;
/// Parentheses inside parentheses.
pub(crate) const NESTING: usize = 200;
/// The total degree of a polynomial of a problem, and any exponent in it.
pub(crate) const DEGREE: u64 = 100_000;
/// The degree of a polynomial of a problem in the variables Y.
pub(crate) const DEGREE_IN_Y: u64 = 10_000;
/// The total degree of a polynomial of a result.
pub(crate) const RESULT_DEGREE: u64 = 1_000_000;
/// The greatest degree in a result, times its greatest degree in the variables other than x and U.
pub(crate) const SUBSTITUTED_DEGREE: u64 = 2_000_000_000;
/// The order to which a series is given or asked for.
pub(crate) const PRECISION: u32 = 100_000;
/// The decimal digits of a number.
pub(crate) const DIGITS: usize = 300_000;
/// The bytes that the products, powers and series of one file may add to what is written out in it.
pub(crate) const EXPANSION_BYTES: u64 = 64 << 20;
/// The multiplications of machine words that they may take.
pub(crate) const EXPANSION_STEPS: u64 = 1_000_000_000;
/// The binary digits of the prime of a base.
pub(crate) const PRIME_BITS: u64 = 4096;
/// The binary digits of the power of that prime modulo which a solution is given or asked for.
pub(crate) const MODULUS_BITS: u64 = 1 << 25;
/// A characteristic is below this. Singular gives wrong answers from here on.
pub(crate) const CHARACTERISTIC: u32 = 1 << 29;
/// The products of terms in one squaring, on the way to the power that `quotient.exponent` of a result names.
pub(crate) const POWER_PRODUCTS: usize = 10_000_000;
/// The solutions of a system whose branches are listed.
pub(crate) const SOLUTIONS: usize = 100_000;
/// The monomials in dim A variables below the order to which a forced class of a result reads the equations.
pub(crate) const FORCED_MONOMIALS: u64 = 200_000;
