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
/// The least and the greatest order to which minors are compared along an arc.
pub(crate) const ARC_ORDERS: (u32, u32) = (16, 64);
/// The arcs along which they are compared, for each variable x and one more.
pub(crate) const ARCS_PER_VARIABLE: usize = 3;
/// The systems f ⊂ F whose minors are tried.
pub(crate) const SYSTEMS: usize = 24;
/// The module of all homotopies of l equations in n unknowns is computed where l²·n is at most this.
pub(crate) const HOMOTOPY_MODULE: usize = 1_000;
/// The greatest degree of a P whose homotopy is sought by linear algebra, past that limit.
pub(crate) const LOW_DEGREE: u64 = 3;
/// The unknown coefficients of its σ, and the multiples of the products of two equations.
pub(crate) const LOW_UNKNOWNS: usize = 30_000;
/// The entries of that system that are not 0.
pub(crate) const LOW_ENTRIES: usize = 600_000;
/// The monomials below the order to which the values of such witnesses at a solution with long coordinates are looked at.
pub(crate) const GLANCE_MONOMIALS: usize = 1_500;
/// The charts that are tried after that.
pub(crate) const CHARTS: usize = 40;
/// The terms of the equations of one chart.
pub(crate) const CHART_TERMS: usize = 120;
/// The powers of an entry of the Jacobian that are tried as q, and those of q that are tried as N.
pub(crate) const CHART_POWERS: u32 = 8;
/// The equations of a chart whose q is otherwise found by a module quotient.
pub(crate) const CHART_QUOTIENT: usize = 5;
/// The equations for which a homotopy is written out. Its c has l³ entries.
pub(crate) const HOMOTOPY_EQUATIONS: usize = 50;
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
/// In dimension 3 or more, an ideal is looked at past low orders only if it is homogeneous, or a generator is so short.
pub(crate) const MORA_TERMS: usize = 4;

// Parameters.

/// The sums of two elements of δ that are tried in each order.
pub(crate) const PARAMETER_SUMS: usize = 200;
/// The generic combinations that are tried after them.
pub(crate) const GENERIC_PARAMETERS: u64 = 24;
/// The orders that are tried past the power of 𝔪 in δ.
pub(crate) const PARAMETER_ORDERS: u32 = 32;
/// The elements of δ from which parameters are drawn with no regard to the tangent cone.
pub(crate) const LOW_ELEMENTS: usize = 6;
/// Off curves, the terms of such an element.
pub(crate) const LOW_TERMS: usize = 4;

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
/// Over Q, the terms of a linear system for it that is solved by a Gröbner basis modulo 𝔠.
pub(crate) const EXACT_TERMS: usize = 100;
/// Where f = F nothing depends on s″, and it is left out once the minors pass this degree.
pub(crate) const LONG_MINOR: u64 = 4;
/// A polynomial with more terms gets a name, in the tower and in the direct method, and is not multiplied out.
pub(crate) const NAMED_TERMS: usize = 10;
/// The terms of a defect and of the relations below it, where syzygies that divide it are sought.
pub(crate) const DEFECT_TERMS: usize = 150;
/// The degrees past that of a defect in which syzygies that divide it are sought.
pub(crate) const DEFECT_DEGREES: u64 = 200;
/// The sets of variables that are tried as coordinates to expand in. As many generic coordinates follow.
pub(crate) const FRAMES: usize = 16;

// The method of flows.

/// Up to so many terms and such orders in ȳ, the recursion comes before flows if it has few equations and no defect.
/// Past those terms, long parameters are left to the expansion.
pub(crate) const SHORT_SOLUTION: (usize, u32) = (300, 2);
/// The greatest degree of the tangent fields that are sought.
pub(crate) const FIELD_DEGREE: u64 = 4;
/// The unknown coefficients of the linear system for them.
pub(crate) const FIELD_UNKNOWNS: usize = 5_000;
/// The entries of that system that are not 0.
pub(crate) const FIELD_ENTRIES: usize = 150_000;
/// The prime modulo which the columns of such a system over Q are chosen. A rough span counts modulo it too.
pub(crate) const RANK_PRIME: u32 = 2_147_483_629;
/// The degree of a flow in its time.
pub(crate) const FLOW_DEGREE: u32 = 24;
/// The terms of one of its coefficients.
pub(crate) const FLOW_TERMS: usize = 200;
/// Roots are sought among linear fields with at most this many terms in all.
pub(crate) const ROOT_TERMS: usize = 6_000;
/// The points whose stabilisers are searched for them.
pub(crate) const ROOT_POINTS: usize = 3;
/// The exact solutions among the truncations of ȳ that are tried as seeds.
pub(crate) const SEEDS: usize = 4;
/// The terms in each coordinate, on average, of a seed that is not homogeneous.
pub(crate) const SEED_TERMS: usize = 24;
/// Past the first, the number of such seeds times the square of the number of unknowns.
pub(crate) const SEED_WORK: usize = 1_000;
/// The characters of a coefficient of such a seed.
pub(crate) const SEED_DIGITS: usize = 20;
/// The truncations of ȳ that are made exact, where ȳ(0) is no solution.
pub(crate) const COMPLETED_SEEDS: usize = 2;
/// The steps of Newton's iteration that may make a seed exact.
pub(crate) const SEED_STEPS: usize = 4;
/// The orders past the least that are tried as β.
pub(crate) const TANGENT_ORDERS: u32 = 4;
/// No higher β is tried once the generators of ker J° times the monomials of that degree are more than this.
pub(crate) const TANGENT_WORK: usize = 2_000;
/// The orders in which a seed that does not serve is turned towards ȳ, to find a better one.
pub(crate) const BLIND_TURNS: u32 = 4;
/// The changes that lead from a seed to a better one.
pub(crate) const SEED_MOVES: usize = 16;
/// The steps of Newton's iteration in which turns may close the gap in one order.
pub(crate) const TURN_STEPS: usize = 12;
/// A turn is split up where the terms of its time, to the degree of its flow, are more than this.
pub(crate) const TURN_TERMS: usize = 500;

// The residue field.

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
/// The steps of elimination that are spent on showing the full rank of a Jacobian, before any syzygy is asked for.
pub(crate) const RANK_WORK: usize = 200_000_000;
/// With a Jacobian of at most so many entries, syzygies of high degree are taken even where terms may be lacking.
pub(crate) const SMALL_JACOBIAN: usize = 64;
/// The entries of a Jacobian, times their order, past which no further rank is sought beyond the given terms.
pub(crate) const ROW_WORK: usize = 20_000;
/// The other equations that are added to a good one, to see whether it gets better on some branch.
pub(crate) const ROWS_MIXED: usize = 8;
/// Off curves, the dimension over k′ up to which a module of finite colength is handled by linear algebra.
pub(crate) const SPAN_DIMENSION: usize = 2_000;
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

/// The orders that are appended, past the degree of the equations in x and twice the given terms.
pub(crate) const FORCED_ORDERS: u32 = 8;
/// The steps in a row that get no nearer to an answer.
pub(crate) const IDLE_STEPS: usize = 6;
/// The terms that `lift` chooses on the way to one solution.
pub(crate) const CHOICES: usize = 64;
/// All steps of a search together.
pub(crate) const CONTINUATION_STEPS: usize = 512;
/// Off curves choices seldom lead on. After one, a step with k times so many moves counts as k² further steps.
pub(crate) const MOVES_PER_STEP: usize = 3;
/// The equations of a lowest part that are factored.
pub(crate) const FACTORED_EQUATIONS: usize = 16;
/// The variables of a lowest part whose radical is computed.
pub(crate) const RADICAL_VARIABLES: usize = 6;
/// The degree up to which a polynomial in one of those variables is looked for, modulo a prime of the base.
pub(crate) const ELIMINANT_DEGREE: u32 = 256;

// Past the big smooth locus.

/// Radicals, components and normalisations are taken for at most so many equations, with so many terms in all.
pub(crate) const DECOMPOSED: (usize, usize) = (6, 400);
/// A power of an element of the radical is sought in I up to 2 to this exponent.
pub(crate) const ROOT_DOUBLINGS: u32 = 6;
/// The minors that cut out the part of the non-smooth locus in which a solution lies.
pub(crate) const STRATUM_MINORS: usize = 500;
/// Where the ideal is no complete intersection: the terms of ȳ times 2ⁿ, over all minors that are to isolate it.
pub(crate) const ISOLATING_WORK: usize = 300_000;
/// The terms of the equations and their Jacobian at ȳ, where moves are sought that hold no power of 𝔪.
pub(crate) const LOOSE_TERMS: usize = 400;

// Lifting with no C.

/// The orders past its initial forms to which the complex at ȳ is read.
pub(crate) const GRADED_DEPTH: u32 = 6;
/// The cycles of one degree that are no boundaries.
pub(crate) const OPEN_CYCLES: usize = 2_000;
