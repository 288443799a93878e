//! The uniform Algorithms 1 and 2: the user gives f, N and M for each parameter, and d = (N·M)(ȳ).

use super::homotopies::HomotopyModule;
use super::parameters::Parameters;
use super::plan::Family;
use super::tower::Witnesses;
use super::{Built, Setting};
use crate::algebra::Poly;
use crate::error::{Error, ErrorKind, Result};
use crate::problem::UserWitness;
use crate::smooth::{Localisation, Minor};

fn not_well_chosen(reason: String) -> Error {
    Error::new(ErrorKind::NotWellChosen, format!("ȳ, f and N are not well chosen: {reason}"))
}

impl Setting<'_> {
    /// The witness as a minor, once f ⊂ I and N ∈ ((f):I) are checked.
    fn checked_minor(&self, index: usize, witness: &UserWitness) -> Result<Minor> {
        let (base, number) = (self.base, index + 1);
        for f in &witness.system {
            if !self.polynomials.contains(&self.equations, std::slice::from_ref(f))? {
                return Err(not_well_chosen(format!(
                    "in witness {number}, {} does not lie in I",
                    base.show(f)
                )));
            }
        }
        for equation in self.equations.iter().filter(|equation| !witness.system.contains(equation)) {
            if !self.polynomials.contains(&witness.system, &[equation * &witness.multiplier])? {
                return Err(not_well_chosen(format!(
                    "in witness {number}, N = {} is not in ((f):I), as N·({}) is not in (f)",
                    base.show(&witness.multiplier),
                    base.show(equation)
                )));
            }
        }
        let position = |&column: &usize| self.unknowns.iter().position(|&y| y == base.problem.y[column]);
        Ok(Minor {
            multiplier: witness.multiplier.clone(),
            columns: witness.minor.iter().filter_map(position).collect(),
        })
    }

    pub(super) fn uniform(&self) -> Result<Built> {
        let (base, problem) = (self.base, self.base.problem);
        let (given, m) = (&problem.witnesses, base.dimension);
        if given.len() != m {
            let count = given.len();
            return Err(not_well_chosen(format!(
                "A has dimension {m}, so it takes {m} witnesses, one for each parameter, not {count}"
            )));
        }
        let cut = problem.precision.map(|precision| problem.cut(precision));
        let point: Vec<Poly> =
            self.point.iter().map(|y| cut.map_or_else(|| y.clone(), |cut| y.truncate(cut))).collect();
        let minors: Vec<Minor> =
            given.iter().enumerate().map(|(i, w)| self.checked_minor(i, w)).collect::<Result<_>>()?;
        let family =
            |k: usize| Family::Minors { system: given[k].system.clone(), minors: vec![minors[k].clone()] };
        let d = base.tidy_all((0..m).flat_map(|k| family(k).values(self, &point, None)));
        if let Some(k) = d.iter().position(|d| !base.at_origin(d).is_zero()) {
            let pivots = minors[k].columns.iter().map(|&a| self.unknowns[a]).collect();
            return Ok(self.localised(Localisation {
                system: given[k].system.clone(),
                multiplier: given[k].multiplier.clone(),
                pivots,
            }));
        }
        if let Some(dimension @ 1..) = base.leads(&d)?.dimension() {
            return Err(not_well_chosen(format!(
                "d = (N·M)(ȳ) = {} holds no power of (x): A/(d) has dimension {dimension}",
                base.show_ideal(&d)
            )));
        }
        let mut parameters = Parameters::new(base, d)?;
        if !self.solves_modulo(&parameters.moduli, parameters.least)? {
            let reason = self.lacks_precision("this choice", &parameters.moduli, parameters.least);
            return Err(not_well_chosen(reason.to_string()).with_precision(parameters.least));
        }
        let system = &given[0].system;
        if given.iter().all(|witness| witness.system == *system) {
            let values = base.tidy_all(self.at(&point, None).apply_all(system));
            let start = self.divide_by(point, &values, &parameters.moduli, &(0..m).collect::<Vec<_>>())?;
            let terms = minors.into_iter().map(|minor| vec![minor]).collect();
            return self.tower(Witnesses::Minors { system: system.clone(), terms }, parameters, start);
        }
        // P = Σ ZₖPₖ mixes the systems, which takes the homotopy step. The user's order is kept where it is as good.
        let mut start = self.sparse_start(vec![point], &parameters.moduli)?;
        let order = if m > 2 { self.reorder(&mut parameters, &mut start)? } else { (0..m).collect() };
        let generic = base.field.vars(&self.unknowns);
        let products: Vec<Poly> =
            order.into_iter().flat_map(|k| family(k).values(self, &generic, None)).collect();
        let homotopies = HomotopyModule::new(self)?.homotopies(self, &products)?;
        self.tower(Witnesses::Homotopies(homotopies), parameters, start)
    }
}
