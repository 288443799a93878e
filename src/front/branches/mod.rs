//! The jobs that list all solutions of a system, and that start from one of them.

mod start;
mod system;

use tracing::info;

use crate::answer::branches::Branches;
use crate::answer::claims::verified_by;
use crate::answers::Verified;
use crate::error::{Result, fail};
use crate::kernel::algebra::Poly;
use crate::kernel::base::Base;
use crate::kernel::certificate::rules::branches::List;
use crate::kernel::certificate::rules::branches::extension::Ground;
use crate::kernel::problem::{Problem, validate};
use crate::kernel::singular::Session;
use crate::solve::branches::{adic, puiseux};
pub(crate) use start::with_branches;
pub use system::System;

/// All solutions of a system with finitely many, as Puiseux series modulo the power `precision` of the local
/// parameter, or in Z_p modulo that power of p. They go further where they part later. The list is proved, as by [`Branches::verify`].
///
/// ```
/// # fn main() -> neron::Result<()> {
/// # let session = neron::Session::start(&neron::SessionOptions::default())?;
/// let folium = neron::Problem::builder().base_variables(["x"]).unknowns(["y"]).equations(["x^3 + y^3 = 3*x*y"]);
/// let all = neron::branches(&folium.system()?, 3, &session)?;
/// assert!(all.is_complete());
///
/// let [smooth, ramified] = &all.list()[..] else { panic!() };
/// assert_eq!(smooth.solution[0].1, "1/3*t^2");
/// assert_eq!((ramified.base[0].1.as_str(), ramified.solution[0].1.as_str()), ("3*t^2", "3*t-3/2*t^4"));
/// # Ok(()) }
/// ```
///
/// # Errors
/// [`MethodDoesNotApply`](crate::ErrorKind::MethodDoesNotApply) if there are infinitely many solutions.
pub fn branches(system: &System, precision: u32, session: &Session) -> Result<Branches> {
    validate::precision(&precision.to_string())?;
    info!(target: "neron::stage", "finding the branches");
    let over_field = over_field(&system.problem);
    let base = Base::new(&over_field, session)?;
    let (problem, list) = match system.problem.prime {
        Some(prime) => (system.problem.clone(), List::Adic(adic(&base, prime, precision)?)),
        None => {
            puiseux(&base, &system.centre, precision).map(|(problem, list)| (problem, List::Puiseux(list)))?
        }
    };
    Branches { problem, list }.proved(session)
}

/// The problem without its prime: solutions are counted over Q.
fn over_field(problem: &Problem) -> Problem {
    Problem { prime: None, ..problem.clone() }
}

impl Branches {
    /// The list once it is checked, with all that it assumes not to vanish.
    fn proved(self, session: &Session) -> Result<Self> {
        let nonzero = self.check(session)?;
        Ok(Self { problem: Problem { nonzero, ..self.problem }, ..self })
    }

    fn check(&self, session: &Session) -> Result<Vec<Poly>> {
        info!(target: "neron::stage", "proving the branches");
        let problem = over_field(&self.problem);
        session.proving(|| {
            let base = Base::new(&problem, session)?;
            match &self.list {
                List::Puiseux(list) => list.check(&Ground::new(&base)),
                List::Adic(list) => list.check(&Ground::new(&base)).map(|()| Vec::new()),
            }
        })
    }

    /// Proves that each branch starts true solutions, that they differ, and that no more are
    /// [`missing`](Self::missing) than the list says. Nothing in the list is trusted.
    ///
    /// ```
    /// # fn main() -> neron::Result<()> {
    /// # let session = neron::Session::start(&neron::SessionOptions::default())?;
    /// let catalan = neron::Problem::builder().base_variables(["x"]).unknowns(["C"]).equations(["C = 1 + x*C^2"]);
    /// let saved = neron::branches(&catalan.system()?, 5, &session)?.to_json();
    /// neron::Branches::from_json(saved.as_bytes())?.verify(&session)?;
    ///
    /// let forged = saved.replace("14*t^4", "15*t^4");
    /// assert!(neron::Branches::from_json(forged.as_bytes())?.verify(&session).is_err());
    /// # Ok(()) }
    /// ```
    pub fn verify(&self, session: &Session) -> Result<Verified> {
        verified_by(session, || self.proved_claims(session))
    }

    fn proved_claims(&self, session: &Session) -> Result<Vec<String>> {
        let (nonzero, problem, mut claims) = (self.check(session)?, &self.problem, self.claims());
        let shown = |poly: &Poly| poly.show(&problem.names);
        if let Some(unlisted) = nonzero.iter().find(|poly| !problem.nonzero.contains(poly)) {
            fail!(
                CheckFailed,
                "the proof needs {} not to vanish, and the list does not say so",
                shown(unlisted)
            );
        }
        if !nonzero.is_empty() {
            let list: Vec<String> = nonzero.iter().map(shown).collect();
            claims.push(format!(
                "All this holds for all values of the parameters at which none of these is zero: {}.",
                list.join(", ")
            ));
        }
        Ok(claims)
    }
}
