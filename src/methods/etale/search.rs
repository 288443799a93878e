//! An étale model of an isolated solution (B1, B2): from a division, from a component of B, or from its normalisation.

use itertools::Itertools;
use tracing::info;

use super::data::Etale;
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly, Substitution, Var};
use crate::kernel::certificate::rules::isolation::isolates;
use crate::kernel::singular::{Blocks, Ring};
use crate::methods::common::built::Built;
use crate::methods::common::jet::Jet;
use crate::methods::common::names::Names;
use crate::methods::common::outcome::{Obstacle, Outcome};
use crate::methods::common::result::Proof;
use crate::methods::common::task::{Aim, Task, briefly};
use crate::methods::direct::loose;
use crate::methods::direct::lowest::{Lowest, variables};
use crate::methods::direct::step as direct;

/// A model with the names of its variables. Its `equations` are not yet chosen.
type Model = (Names, Etale);

/// Equations that isolate the solution, with the least precision from which they do.
fn isolation(jet: &Jet) -> Result<Option<(Vec<usize>, u32)>> {
    let (base, equations, unknowns) = (jet.base, &jet.base.problem.equations, &jet.algebra.unknowns);
    for positions in (0..equations.len()).combinations(unknowns.len()) {
        let system: Vec<Poly> = positions.iter().map(|&i| equations[i].clone()).collect();
        for least in 1..=jet.terms() {
            let start = jet.truncated(least);
            base.session.checkpoint()?;
            if isolates(base, &system, unknowns, &start, least)? {
                return Ok(Some((positions, least)));
            }
        }
    }
    Ok(None)
}

/// Whether B has finitely many solutions at a general point of A, and the given terms show no maximal minor.
fn shows_no_minor(jet: &Jet) -> Result<bool> {
    let (base, algebra, n, known) = (jet.base, jet.algebra, jet.point.len(), jet.terms());
    if algebra.polynomials.codimension(&algebra.equations)? < n {
        return Ok(false);
    }
    let jacobian = jet.jacobian(known);
    let minor = |rows: Vec<usize>| jacobian.select_rows(&rows).determinant(&|minor| base.jet(&minor, known));
    Ok((0..jacobian.height()).combinations(n).all(|rows| base.jet(&minor(rows), known).is_zero()))
}

/// Y = ȳ + d·T, for ȳ cut off below one of the `orders`, where the equations then become étale.
fn by_division(jet: &Jet, orders: impl Iterator<Item = u32>) -> Result<Option<Model>> {
    for start in orders.map(|order| jet.truncated(order)).dedup() {
        let Some((_, choice)) = loose::choices(jet.algebra, &start)?.next().transpose()? else { continue };
        let (names, step) = direct::step(jet.algebra, choice, Vec::new())?;
        if step.lambda.is_empty() && step.t.len() == step.g.len() {
            let system = [step.h, step.g].concat();
            return Ok(Some((
                names,
                Etale { variables: step.t, system, multiplier: step.unit, equations: Vec::new() },
            )));
        }
    }
    Ok(None)
}

/// The model that some of `relations` make, if they are étale at Y = ȳ(0) and Z = 0.
fn localised(jet: &Jet, variables: &[Var], relations: &[Poly]) -> Result<Option<Etale>> {
    let (base, algebra) = (jet.base, jet.algebra);
    let at_centre = |poly: &Poly| jet.at_centre(&poly.at_zero(|var| variables.contains(&var)));
    let relations: Vec<Poly> = relations.iter().sorted_by_key(|g| (g.degree(), g.len())).cloned().collect();
    let vars = [algebra.unknowns.as_slice(), variables].concat();
    // The short relations come first, and so are preferred as columns.
    let (_, chosen) =
        base.pivots(&Matrix::jacobian(base.field, &relations, &vars).map(at_centre).transpose());
    if chosen.len() < vars.len() {
        return Ok(None);
    }
    let system: Vec<Poly> = chosen.iter().map(|&i| relations[i].clone()).collect();
    let ring = algebra.polynomials.with_variables(variables.to_vec());
    let multipliers = ring.quotient(&ring.ideal(&system), &ring.ideal(&algebra.equations))?;
    let multiplier =
        multipliers.into_iter().filter(|n| !at_centre(n).is_zero()).min_by_key(|n| (n.len(), n.degree()));
    Ok(multiplier.map(|multiplier| Etale {
        variables: variables.to_vec(),
        system,
        multiplier,
        equations: Vec::new(),
    }))
}

/// The relations of the normalisation of `ring` modulo `prime`, with a variable for each generating fraction.
fn normalisation(jet: &Jet, ring: &Ring, prime: &[Poly]) -> Result<(Names, Vec<Var>, Vec<Poly>)> {
    let (base, field, mut names) = (jet.base, jet.base.field, Names::new(jet.base.problem));
    let numerators = ring.integral_fractions(prime)?;
    let Some((denominator, others)) = numerators.split_last() else {
        return Ok((names, Vec::new(), prime.to_vec()));
    };
    let z: Vec<Var> = (1..=others.len()).map(|i| names.fresh(format!("Z{i}"))).collect();
    let fractions = [field.vars(&z), vec![field.one()]].concat();
    let vars = (0..base.problem.names.len() as Var).collect();
    let domain = Ring::global(
        base.session,
        field,
        vars,
        [prime, &base.problem.residue_ideal(), &base.problem.base_relations].concat(),
    );

    let mut relations = prime.to_vec();
    relations.extend(domain.syzygies(&domain.ideal(&numerators))?.transpose().apply(&fractions));
    let pairs: Vec<(usize, usize)> = (0..z.len()).flat_map(|i| (0..=i).map(move |j| (i, j))).collect();
    let products: Vec<Poly> = pairs.iter().map(|&(i, j)| &others[i] * &others[j]).collect();
    let lifts = domain.lift(&domain.ideal(&numerators).scale(denominator), &domain.ideal(&products))?;
    for (&(i, j), lift) in pairs.iter().zip(lifts) {
        relations
            .push(&fractions[i] * &fractions[j] * &lift.unit - field.dot(&lift.coefficients, &fractions));
    }
    relations.retain(|relation| !base.vanishes(relation));
    Ok((names, z, relations))
}

/// The points over k′, with Y = ȳ(0) and x = 0, at which `relations` vanish.
fn rational_points(jet: &Jet, z: &[Var], relations: &[Poly]) -> Result<Vec<Vec<Poly>>> {
    let base = jet.base;
    let fibre: Vec<Poly> = relations.iter().map(|relation| jet.at_centre(relation)).collect();
    let blocks = Blocks { global: z.to_vec(), ..base.residue.blocks(Vec::new()) };
    let mut points = Vec::new();
    for component in
        Ring::new(base.session, base.field, blocks, base.residue.basis.clone()).components(&fibre)?
    {
        let forms = Lowest::new(base, &component)?.forms;
        let value = |(form, &var): (&Poly, &Var)| {
            let (mut value, remainder) =
                (-form.at_zero(|other| other == var)).divide(&[form.derivative(var)]);
            (variables(base, std::slice::from_ref(form)) == [var] && remainder.is_zero())
                .then(|| value.remove(0))
        };
        points.extend(
            forms.iter().zip(z).map(value).collect::<Option<Vec<_>>>().filter(|point| point.len() == z.len()),
        );
    }
    Ok(points)
}

/// The models on each component of B that has the given terms: the component itself, or else its normalisation.
fn by_components(jet: &Jet) -> Result<Vec<Model>> {
    let (base, problem) = (jet.base, jet.base.problem);
    let (vars, ground) = (
        (0..problem.names.len() as Var).collect(),
        [problem.residue_ideal(), problem.base_relations.clone()].concat(),
    );
    let (ring, mut models) = (Ring::global(base.session, base.field, vars, ground), Vec::new());
    let mut at = jet.algebra.at(&jet.point, Some(problem.cut(jet.terms())));
    for mut prime in ring.components(&jet.algebra.equations)? {
        prime.retain(|g| !base.vanishes(g));
        let may_hold = |g: &Poly| base.has_unknown(g) && base.jet(&at.apply(g), jet.terms()).is_zero();
        if !prime.iter().all(may_hold) {
            continue;
        }
        if let Some(model) = localised(jet, &[], &prime)? {
            models.push((Names::new(problem), model));
            continue;
        }
        info!(target: "neron::stage", "the normalisation of B, which can take long");
        let (names, z, relations) = normalisation(jet, &ring, &prime)?;
        for point in if z.is_empty() { Vec::new() } else { rational_points(jet, &z, &relations)? } {
            let moved: Vec<Poly> =
                z.iter().zip(point).map(|(&var, value)| base.field.var(var) + value).collect();
            let centred = base.tidy_all(Substitution::new(&z, &moved).apply_all(&relations));
            models.extend(localised(jet, &z, &centred)?.map(|model| (names.clone(), model)));
        }
    }
    Ok(models)
}

pub(crate) fn attempt(task: &Task) -> Result<Outcome<Vec<Built>>> {
    let (jet, base, given) = (task.jet, task.jet.base, task.jet.terms());
    if jet.algebra.equations.len() < jet.point.len() {
        return Ok(Outcome::does_not_apply("there are fewer equations than unknowns"));
    }
    let isolation = match task.aim {
        Aim::Continue => briefly(base.session, || isolation(jet))?.flatten(),
        _ => isolation(jet)?,
    };
    let (equations, least, remarks) = match (isolation, task.aim) {
        (Some((equations, least)), _) => (equations, least, Vec::new()),
        (None, Aim::Continue) => (
            Vec::new(),
            given,
            vec!["The given terms were not shown to fix one solution, and one was taken.".into()],
        ),
        (None, _) if shows_no_minor(jet)? => {
            return Ok(Outcome::Impossible(Obstacle::Precision(jet.is_not_isolated())));
        }
        (None, _) => {
            return Ok(Outcome::GaveUp(
                "no maximal minor of the Jacobian was shown to be regular in A′".into(),
            ));
        }
    };
    let models = match by_division(jet, least..=given)? {
        Some(model) => vec![model],
        None => by_components(jet)?,
    };
    let congruence = base.maximal_power(least);
    let built = |(names, model): Model| Built {
        names,
        start: jet.truncated(least),
        congruence: congruence.clone(),
        least,
        proof: Proof::Etale(Etale { equations: equations.clone(), ..model }),
        remarks: remarks.clone(),
    };
    Ok(Outcome::Found(models.into_iter().map(built).collect()))
}
