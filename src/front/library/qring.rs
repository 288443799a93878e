//! A result as a `qring`, whose ideal must be a standard basis.

use tracing::info;

use super::objects::{Object, quoted};
use super::script::Script;
use super::{Request, Saved};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Substitution, Var};
use crate::kernel::singular::{Blocks, Ring, Session};
use crate::text::syntax::is_name;

/// The variables of a quotient ring, in a `Dp` block and a `ds` block, and a standard basis of its ideal.
struct Quotient {
    names: Vec<String>,
    global: Vec<Var>,
    local: Vec<Var>,
    basis: Vec<Poly>,
}

/// An expression for a name under which the caller sees the ring of the problem, if there is one. A map knows its
/// source by name alone.
fn source_name(saved: &mut Saved, request: &Request) -> Option<String> {
    let recorded = if is_name(&saved.source) { saved.source.clone() } else { String::new() };
    match request.place() {
        Ok(place) if request.caller.is_some() && saved.settle_in(&place) => {
            Some(format!("neronSourceName({},{})", quoted(&recorded), quoted(place.name)))
        }
        _ => (!recorded.is_empty()).then(|| quoted(&recorded)),
    }
}

impl Quotient {
    /// `shift` takes each polynomial of C to this ring.
    fn script(self, mut saved: Saved, request: &Request, mut shift: Substitution) -> Result<String> {
        let basis = Object::Ideal(self.basis);
        let map = Object::Ideal(shift.apply_all(&saved.result.map));
        let blocks = [("Dp", self.global.as_slice()), ("ds", &self.local)];
        let mut script = Script::ring(saved.result.problem.field, &self.names, &blocks, [&basis, &map])?;
        script.declare("@basis", &basis);
        script.text.push_str("attrib(@basis,\"isSB\",1);qring @answer=@basis;");
        script.export("neronMap", &map);
        let result = &saved.result;
        let variables = result.problem.field.vars(&[result.problem.x.as_slice(), &result.variables].concat());
        script.export("neronShift", &Object::Ideal(shift.apply_all(&variables)));
        let Some(source) = source_name(&mut saved, request) else { return Ok(script.text) };
        script.declare("@images", &Object::Ideal(shift.apply_all(&saved.images()?)));
        // The caller's ring may be out of sight, so a local one stands in.
        Ok(format!(
            "string @source={source};{}def `@source`=@ring;map neronPi=`@source`,@images;export neronPi;",
            script.text
        ))
    }
}

/// Singular's standard basis of `relations`, in the ordering of a [`Quotient`]. The cofactors that would prove it are
/// often out of reach where the basis itself takes no time.
fn standard_basis(saved: &Saved, global: &[Var], relations: &[Poly], session: &Session) -> Result<Vec<Poly>> {
    let problem = &saved.result.problem;
    if let Some(prime) = problem.prime {
        fail!(
            MethodDoesNotApply,
            "Singular has no qring that is local at the prime {prime}; use the ring C itself"
        );
    }
    let blocks = Blocks { global: global.to_vec(), local: problem.x.clone(), ..Blocks::default() };
    let ring = Ring::new(session, problem.field, blocks, Vec::new());
    Ok(ring.proposed_basis(&ring.ideal(relations))?.entries().to_vec())
}

/// Returns C itself, with a variable for the inverse of each determinant.
///
/// With x last and local, the polynomials that Singular inverts are just the units of A.
pub(crate) fn quotient_ring(saved: Saved, request: &Request, session: &Session) -> Result<String> {
    let (result, problem, field) = (&saved.result, &saved.result.problem, saved.result.problem.field);
    let (mut names, mut global) = (result.names.clone(), result.variables.clone());
    let mut relations = [problem.base_relations.as_slice(), &result.relations].concat();
    let fresh = (1..).map(|i| format!("S{i}")).filter(|name| !result.names.contains(name));
    for (matrix, name) in result.inverted.iter().zip(fresh) {
        let inverse = names.len() as Var;
        relations.push(field.var(inverse) * matrix.determinant(&|poly| poly) - field.one());
        global.push(inverse);
        names.push(name);
    }
    info!(target: "neron::stage", "computing a standard basis of C");
    let basis = standard_basis(&saved, &global, &relations, session)?;
    Quotient { names, global, local: problem.x.clone(), basis }.script(
        saved,
        request,
        Substitution::new(&[], []),
    )
}

/// Returns the local ring of C at its centre, which is moved to the origin.
///
/// The pivots come first in the ordering. So in echelon form each relation has its own pivot as its leading term,
/// and the relations form a standard basis together with one of J.
pub(crate) fn local_ring(saved: Saved, request: &Request, session: &Session) -> Result<String> {
    let (result, problem, field) = (&saved.result, &saved.result.problem, saved.result.problem.field);
    if !problem.u.is_empty() {
        fail!(
            Malformed,
            "`local` needs a problem with no generators of k', so that the centre of C is a rational point; call neronQring without it"
        );
    }
    let moved: Vec<Poly> =
        result.variables.iter().zip(&result.centre).map(|(&v, c)| field.var(v) + c).collect();
    let mut shift = Substitution::new(&result.variables, &moved);
    let pivots: Vec<Var> = result.pivots.iter().rev().copied().collect();
    let mut open = shift.apply_all(&result.relations);
    let mut basis = standard_basis(&saved, &[], &problem.base_relations, session)?;
    for &pivot in &pivots {
        let linear = Monomial::power(pivot, 1);
        let slope =
            |poly: &Poly| poly.terms().iter().find(|term| term.0 == linear).map(|term| term.1.clone());
        let Some((at, scale)) =
            open.iter().enumerate().rev().find_map(|(at, poly)| Some((at, field.inverse(&slope(poly)?)?)))
        else {
            fail!(Malformed, "neronResult has been changed");
        };
        let relation = open.remove(at).scale(&scale);
        for other in &mut open {
            if let Some(slope) = slope(other) {
                *other = &*other - relation.scale(&slope);
            }
        }
        basis.push(relation);
    }
    let free = result.variables.iter().filter(|var| !pivots.contains(var));
    let local = pivots.iter().chain(free).chain(&problem.x).copied().collect();
    Quotient { names: result.names.clone(), global: Vec::new(), local, basis }.script(saved, request, shift)
}
