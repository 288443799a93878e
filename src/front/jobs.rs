//! The jobs of the library. Each is also a command of the binary.

use crate::answer::claims::{claims, verified_by};
use crate::answer::solution::{read_settings, read_solution};
use crate::answers::{Factored, Lifted, Locus, Verified};
use crate::error::{Result, fail};
use crate::front::branches::with_branches;
use crate::kernel::base::{Base, with_inverses};
use crate::kernel::problem::Problem;
use crate::kernel::singular::Session;
use crate::limits;
use crate::methods::common::proof::prove;
use crate::methods::common::result::Desingularization;
use crate::methods::common::solutions::solution_at;
use crate::plan;
use crate::plan::request::Method;
use crate::solve;
use crate::text::files::system::system_from_json;

/// A result with its whole proof. See [`desing_inside`] for `stays_inside`.
pub(crate) fn covering(
    problem: &Problem,
    method: Method,
    stays_inside: bool,
    session: &Session,
) -> Result<Desingularization> {
    plan::jobs::desing(with_inverses(problem, session)?.as_ref(), method, stays_inside, session)
}

fn require_order(precision: u32) -> Result<()> {
    if precision == 0 {
        fail!(Malformed, "the precision asked for must be at least 1");
    }
    if precision > limits::PRECISION {
        fail!(Limit, "the precision {precision} is past the limit of {}", limits::PRECISION);
    }
    Ok(())
}

/// Builds a standard smooth A-algebra C and π: B → C, through which every solution that is congruent to the
/// given one modulo an ideal 𝔠 ⊃ (x)^N factors. The result is proved, as by [`verify`], before it is returned.
///
/// It requires that the solution solves the equations to its precision N, that it meets the non-smooth locus
/// of B in the closed point only, and that N is high enough. An error names the hypothesis that fails,
/// or has the kind [`GaveUp`](crate::ErrorKind::GaveUp) if only a search did.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// let problem = neron::Problem::parse(br#"
///     precision = 4
///     base.variables = ["x"]
///     algebra = { variables = ["Y1", "Y2"], relations = ["Y1*Y2 - x^2"] }
///     solution = { Y1 = "x + x^2", Y2 = "x - x^2 + x^3" }
/// "#)?;
/// let session = neron::Session::start(&neron::SessionOptions::default())?;
/// let result = neron::desing(&problem, neron::Method::Auto, &session)?;
/// assert_eq!((result.method(), result.least_precision()), ("recursive", 3));
/// # Ok(()) }
/// ```
pub fn desing(problem: &Problem, method: Method, session: &Session) -> Result<Desingularization> {
    covering(problem, method, false, session)
}

/// [`desing`], but over a curve a solution whose given terms lie in the non-smooth locus is taken to stay there.
/// C is then built for a quotient of B, and covers only the solutions that lie in it.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// let handle = neron::Problem::parse(include_bytes!("../../examples/umbrella.toml"))?;
/// # let session = neron::Session::start(&neron::SessionOptions::default())?;
/// assert!(neron::desing(&handle, neron::Method::Auto, &session).is_err());
/// assert_eq!(neron::desing_inside(&handle, neron::Method::Auto, &session)?.method(), "smooth");
/// # Ok(()) }
/// ```
pub fn desing_inside(problem: &Problem, method: Method, session: &Session) -> Result<Desingularization> {
    covering(problem, method, true, session)
}

/// Proves that C is standard smooth, that I maps to 0 in it, and that every congruent solution factors.
/// Nothing in `result` is trusted. An error names the claim that fails.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// # let problem = neron::Problem::parse(include_bytes!("../../examples/node.toml"))?;
/// # let session = neron::Session::start(&neron::SessionOptions::default())?;
/// let saved = neron::desing(&problem, neron::Method::Auto, &session)?.to_json();
/// neron::verify(&neron::Desingularization::from_json(saved.as_bytes())?, &session)?;
///
/// let forged = saved.replace("x^3", "x^4");
/// assert!(neron::verify(&neron::Desingularization::from_json(forged.as_bytes())?, &session).is_err());
/// # Ok(()) }
/// ```
pub fn verify(result: &Desingularization, session: &Session) -> Result<Verified> {
    verified_by(session, || {
        let base = Base::new(&result.problem, session)?;
        prove(&base, result)?;
        let special = solve::claim_for_special_values(&base, result.claim())?;
        Ok(claims(&base, result).into_iter().chain(special).collect())
    })
}

/// A true solution with the given terms, modulo (x)^`precision`. That it exists is proved, with or without a C.
/// Missing terms are solved for, and [`Lifted::remarks`] tells of any choice.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// let problem = neron::Problem::parse(br#"
///     precision = 3
///     base.variables = ["x"]
///     algebra = { variables = ["Y"], relations = ["Y^2 - x^2 - 2*x^3"] }
///     solution.Y = "x + x^2"
/// "#)?;
/// # let session = neron::Session::start(&neron::SessionOptions::default())?;
/// let lifted = neron::lift(&problem, neron::Method::Auto, 5, &session)?;
/// assert_eq!((lifted.solution[0].1.as_str(), lifted.agrees), ("1/2*x^4-1/2*x^3+x^2+x", 3));
/// # Ok(()) }
/// ```
pub fn lift(problem: &Problem, method: Method, precision: u32, session: &Session) -> Result<Lifted> {
    let system = || system_from_json(&problem.to_json());
    plain_lift(problem, method, precision, session)
        .map_err(|error| with_branches(error, problem, (system, false), session))
}

/// [`lift`], with no remark on the branches if it refuses.
pub(crate) fn plain_lift(
    problem: &Problem,
    method: Method,
    precision: u32,
    session: &Session,
) -> Result<Lifted> {
    require_order(precision)?;
    problem.check_liftable(precision)?;
    plan::jobs::lift(with_inverses(problem, session)?.as_ref(), method, precision, session)
}

/// The true solution, modulo (x)^`precision`, at which the named free variables of C have the given values.
/// The others stay at the centre. Every solution that `result` covers arises from some values.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// # let problem = neron::Problem::parse(include_bytes!("../../examples/node.toml"))?;
/// # let session = neron::Session::start(&neron::SessionOptions::default())?;
/// let result = neron::desing(&problem, neron::Method::Auto, &session)?;
/// let central = neron::parametrise(&result, &[], 6, &session)?;
/// let moved = neron::parametrise(&result, &[("T2_1".into(), "x^2".into())], 6, &session)?;
/// assert_ne!(central.solution, moved.solution);
/// # Ok(()) }
/// ```
pub fn parametrise(
    result: &Desingularization,
    settings: &[(String, String)],
    precision: u32,
    session: &Session,
) -> Result<Lifted> {
    require_order(precision)?;
    result.problem.check_liftable(precision)?;
    let settings = read_settings(settings, result, precision)?;
    let base = Base::new(&result.problem, session)?;
    prove(&base, result)?;
    solve::as_chosen(&base, solution_at(&base, result, &settings, precision)?)
}

/// The point of C over a true solution, modulo (x)^`precision`. `solution_file` holds `precision` and
/// `[solution]`. An error says if the solution is outside the congruence class, or how many terms it lacks.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// # let problem = neron::Problem::parse(include_bytes!("../../examples/node.toml"))?;
/// # let session = neron::Session::start(&neron::SessionOptions::default())?;
/// let result = neron::desing(&problem, neron::Method::Auto, &session)?;
/// let solution = br#"
///     precision = 10
///     solution = { Y1 = "x + x^2", Y2 = "x/(1 + x)" }
/// "#;
/// assert_eq!(neron::factor(&result, solution, 8, &session)?.precision, 8);
/// assert_eq!(neron::factor(&result, solution, 9, &session).unwrap_err().precision(), Some(11));
/// # Ok(()) }
/// ```
pub fn factor(
    result: &Desingularization,
    solution_file: &[u8],
    precision: u32,
    session: &Session,
) -> Result<Factored> {
    require_order(precision)?;
    let solution = read_solution(solution_file, result)?;
    let base = Base::new(&result.problem, session)?;
    let certificate = prove(&base, result)?;
    solve::factor(&base, result.claim(), &certificate, &solution, precision)
}

/// Elkik's ideal of the non-smooth locus of B, its value at the solution, and the precision that each method
/// needs. The radical, which can take long, is computed only on request.
///
/// ```
/// # fn main() -> neron::Result<()> {
/// # let problem = neron::Problem::parse(include_bytes!("../../examples/node.toml"))?;
/// # let session = neron::Session::start(&neron::SessionOptions::default())?;
/// let locus = neron::locus(&problem, false, &session)?;
/// assert_eq!(locus.value, ["x"]);
/// assert_eq!((locus.recursive_precision, locus.direct_precision), (Some(3), Some(2)));
/// # Ok(()) }
/// ```
pub fn locus(problem: &Problem, radical: bool, session: &Session) -> Result<Locus> {
    plan::locus::locus(with_inverses(problem, session)?.as_ref(), radical, session)
}
