//! The defect of the second level, by a formula and with no standard basis in the first level's algebra.
//!
//! Let U·F(Y) = t₂B₂ + t₃B₃ after the first level, and put E = P − ω, whose rows are syzygies of F.
//! As ωF = P·F, the vectors B* = (ω(Y)B + a Koszul term)/d split F(Y) too. For them the defect E₂B₂* is a
//! multiple of t₃ once it is multiplied by d. Dividing by d again is a question about constants, since Y and B
//! are constant modulo d. `docs/mathematics.md` has the derivation.

use super::carry::divide_coefficients;
use super::tower::Frame;
use crate::algebra::{Matrix, Poly, Segment, Substitution, Var, scratch};
use crate::base::Base;
use crate::error::Result;
use crate::smooth::{Carry, Homotopy, Level, Rewrite, Step};

/// Returns `None` from the enclosing function where the formula does not apply.
macro_rules! or_give_up {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

/// The quotients of `vector` by the elements of `ideal`, if each coefficient in A is divisible with no unit.
fn split<const N: usize>(base: &Base, vector: &[Poly], ideal: [&Poly; N]) -> Result<Option<[Vec<Poly>; N]>> {
    let division = divide_coefficients(base, vector, &ideal.map(Poly::clone))?;
    Ok(division
        .filter(|(unit, _)| unit.is_one())
        .map(|(_, quotients)| std::array::from_fn(|k| quotients.column(k))))
}

/// Σ scalarᵢ·vectorᵢ.
fn mix<const N: usize>(base: &Base, terms: [(&Poly, &[Poly]); N]) -> Vec<Poly> {
    let entry = |a: usize| base.field.sum(terms.iter().map(|(scalar, vector)| *scalar * &vector[a]));
    base.tidy_all((0..terms[0].1.len()).map(entry))
}

fn weighted(weights: &[Poly], matrices: &[Matrix]) -> Matrix {
    weights
        .iter()
        .zip(matrices)
        .map(|(z, matrix)| matrix.scale(z))
        .reduce(|a, b| a.plus(&b))
        .expect("there is a level")
}

impl Frame<'_> {
    /// A unit v and a matrix Γ with v·E₂ω·w = Γ·(U·F − t₂w) for indeterminates `w`, if there are such.
    fn closing(&self, defects: &[Matrix], omegas: &[Matrix], w: &[Var]) -> Result<Option<(Poly, Matrix)>> {
        let (setting, field, l) = (self.setting, self.setting.base.field, w.len());
        let tau = scratch(6, 1)[0];
        let ring = setting.polynomials.with_variables([w, &[tau]].concat());
        let generic = field.vars(w);
        let ideal = ring.ideal(
            &setting.equations.iter().zip(&generic).map(|(f, w)| f - field.var(tau) * w).collect::<Vec<_>>(),
        );
        let (mut targets, mut weights) = (Vec::new(), Vec::new());
        for (upper, defect) in self.weights.z.iter().zip(defects).filter(|(z, _)| !z.is_zero()) {
            for (lower, omega) in self.below[0].z.iter().zip(omegas).filter(|(z, _)| !z.is_zero()) {
                targets.extend(defect.times(omega).apply(&generic));
                weights.push(upper * lower);
            }
        }
        if !ring.contains(ideal.entries(), &targets)? {
            return Ok(None);
        }
        let lifts = ring.lift(&ideal, &ring.ideal(&targets))?;
        let gamma = Matrix::from_fn(field, l, l, |a, c| {
            field.dot(&weights, lifts.chunks(l).map(|pair| &pair[a].coefficients[c]))
        });
        // τ = t₂/U, with the denominators cleared.
        let degree = gamma.entries().iter().map(|entry| entry.part_degree(&[tau]) as u32).max().unwrap_or(0);
        let cleared = gamma.map(|entry| {
            let terms =
                entry.coefficients(|var| var == tau).into_iter().map(|(power, c)| (power.exponent(tau), c));
            field.sum(terms.map(|(j, c)| c * self.moduli[1].pow(j) * self.unit.pow(degree - j)))
        });
        Ok(Some((self.unit.pow(degree + 1), cleared)))
    }

    /// At the second level, with one later bₖ that is not 0: replaces B by B*, and divides the defect of B*.
    pub(super) fn descend(&mut self, witnesses: &[Homotopy]) -> Result<Option<Carry>> {
        let (setting, base, field) = (self.setting, self.setting.base, self.setting.base.field);
        let (y, l, m) = (&setting.unknowns, setting.equations.len(), self.moduli.len());
        let used: Vec<usize> = (self.level..m).filter(|&k| self.b[k].iter().any(|b| !b.is_zero())).collect();
        let ([first @ Level { step: Step::Homotopy { carry: below, .. }, .. }], &[1, last]) =
            (self.below.as_slice(), used.as_slice())
        else {
            return Ok(None);
        };
        let (d, power, lower, one) = (&first.d, first.d.pow(first.e), first.d.pow(first.e - 1), field.one());
        if below.scale != power || !base.is_regular(d)? {
            return Ok(None);
        }
        let (t1, t2, t3, square) = (&self.moduli[0], &self.moduli[1], &self.moduli[last], &power * &power);
        let jacobian = setting.jacobian(&setting.equations);
        let omegas: Vec<Matrix> =
            witnesses.iter().map(|witness| witness.omega(&setting.equations, &jacobian)).collect();
        let defects: Vec<Matrix> = witnesses
            .iter()
            .zip(&omegas)
            .map(|(witness, omega)| Matrix::scalar(&witness.p, l).minus(omega))
            .collect();
        let (omega, p) =
            (weighted(&first.z, &omegas), field.dot(&first.z, witnesses.iter().map(|witness| &witness.p)));
        let (e1, e2) = (weighted(&first.z, &defects), weighted(&self.weights.z, &defects));

        // At the start, E·B⁰ is a syzygy of t₁, t₂, t₃, so one of Koszul's.
        let [b2, b3] = [1, last].map(|k| mix(base, [(&below.unit, &self.start.b[k])]));
        let mut at_start = setting.at(&self.start.point, None);
        let (e1_start, e2_start) =
            (e1.map(|entry| at_start.apply(entry)), e2.map(|entry| at_start.apply(entry)));
        let [c21, c23] = or_give_up!(split(base, &e1_start.apply(&b2), [t1, t3])?);
        let [c31] = or_give_up!(split(base, &mix(base, [(&one, &e1_start.apply(&b3)), (t2, &c23)]), [t1])?);
        let [_, upper23] = or_give_up!(split(base, &e2_start.apply(&b2), [t1, t3])?);

        // d·v·E₂B₂* = t₃N, and N is v·P(ȳ)·`upper23` + t₁ν at the start.
        let (w2, w3) = (scratch(4, l), scratch(5, l));
        let (v, gamma) = or_give_up!(self.closing(&defects, &omegas, &w2)?);
        let n = mix(base, [(&one, &gamma.apply(&field.vars(&w3))), (&v, &e2.apply(&c23))]);
        let vars = [y.as_slice(), &w2, &w3].concat();
        let now = [self.old.as_slice(), &self.b[1], &self.b[last]].concat();
        let (beta2, beta3) = (field.vars(&below.corrections[1]), field.vars(&below.corrections[last]));
        let step = [field.vars(&first.t), beta2.clone(), beta3.clone()].concat();
        let mut segment = Segment::new(&vars, &[self.start.point.as_slice(), &b2, &b3].concat(), &now);
        let n_start: Vec<Poly> = n.iter().map(|entry| segment.at_start(entry)).collect();
        let [nu] = or_give_up!(split(
            base,
            &mix(base, [(&one, &n_start), (&-(&v * at_start.apply(&p)), &upper23)]),
            [t1]
        )?);
        let n_slope: Vec<Poly> = n.iter().map(|entry| segment.slope(entry, &step)).collect();
        let chi = mix(base, [(&lower, &n_slope), (&(&v * &first.s), &upper23), (&square, &nu)]);

        // B*, and the unit s_Y by which U grows.
        let mut at_now = Substitution::new(&vars, &now);
        let (omega_now, omega_slope) =
            (omega.map(|entry| at_now.apply(entry)), omega.map(|entry| segment.slope(entry, &step)));
        let starred = |b: &[Poly], beta: &[Poly], c: &[Poly]| {
            mix(
                base,
                [
                    (&lower, &omega_slope.apply(b)),
                    (&lower, &omega_now.apply(beta)),
                    (&first.s, b),
                    (&-&square, c),
                ],
            )
        };
        let s_y = base.tidy(&first.s + &lower * segment.slope(&p, &step));
        let values = [vec![s_y], starred(&b2, &beta2, &c21), starred(&b3, &beta3, &c31)].concat();

        // What is left over is a multiple of P(ȳ) − d·s = Σ dₖρₖ, and the ρₖ are the first relations.
        let gap: Vec<Poly> =
            (0..m).filter(|&k| first.z[k].as_var().is_some()).map(|k| self.parameters[k].clone()).collect();
        let times_gap =
            |vector: Vec<Poly>| Matrix::from_columns(field, l, &[vector]).times(&Matrix::row_of(field, &gap));
        let leftover =
            mix(base, [(t2, &b2), (t3, &b3), (&-&self.unit, &at_now.apply_all(&setting.equations))]);
        let missed =
            mix(base, [(&(&v * t3), &upper23), (&-&v, &e2.map(|entry| at_now.apply(entry)).apply(&b2))]);
        let cofactors = gamma.map(|entry| base.tidy(at_now.apply(entry))).beside(&times_gap(missed));
        let (own_power, mut carry) = (self.d.pow(self.e), Carry::none(field, l, m));
        carry.chi =
            Matrix::from_fn(field, l, m, |a, k| if k == last { &own_power * &chi[a] } else { field.zero() });
        (carry.unit, carry.divisor, carry.cofactors) = (v, d.clone(), cofactors.scale(&own_power));

        let variables = self.names.row("V", values.len(), self.level);
        let named = field.vars(&variables);
        (self.b[1], self.b[last]) = (named[1..=l].to_vec(), named[l + 1..].to_vec());
        self.unit = &self.unit * &named[0];
        let b = Matrix::from_fn(field, l, m, |a, k| if k == 0 { field.zero() } else { self.b[k][a].clone() });
        carry.rewrite = Some(Rewrite {
            variables,
            values,
            factor: named[0].clone(),
            b,
            cofactors: omega_now.beside(&times_gap(leftover)),
        });
        Ok(Some(carry))
    }
}
