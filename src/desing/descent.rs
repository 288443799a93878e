//! The defect of the second level, by a formula and with no standard basis in the first level's algebra.
//!
//! Let U·F(Y) = t₂B₂ + t₃B₃ after the first level, and put E = P − ω, whose rows are syzygies of F.
//! As ωF = P·F, the vectors B* = (ω(Y)B + a Koszul term)/d split F(Y) too. For them the defect E₂B₂* is a
//! multiple of t₃ once it is multiplied by d. Dividing by d again is a question about constants, since Y and B
//! are constant modulo d. `docs/mathematics.md` has the derivation.

use super::carry::divide_coefficients;
use super::start::is_used;
use super::tower::Frame;
use crate::algebra::{Matrix, Poly, Segment, Substitution, Var, scratch};
use crate::base::Base;
use crate::error::Result;
use crate::smooth::{Carry, Homotopy, Level, Rewrite, Step};

/// A unit μ, and the quotients of μ·`vector` by the elements of `ideal`, if each coefficient in A is divisible.
fn split<const N: usize>(
    base: &Base,
    vector: &[Poly],
    ideal: [&Poly; N],
) -> Result<Option<(Poly, [Vec<Poly>; N])>> {
    let division = divide_coefficients(base, vector, &ideal.map(Poly::clone))?;
    Ok(division.map(|(unit, quotients)| (unit, std::array::from_fn(|k| quotients.column(k)))))
}

/// The constants of the first level. E·B⁰ is a syzygy of t₁, t₂, t₃, so one of Koszul's:
/// μE·B₂⁰ = t₁c₂₁ + t₃c₂₃, μE·B₃⁰ = t₁c₃₁ − t₂c₂₃, and μE₂·B₂⁰ ≡ t₃·`upper` modulo t₁.
struct Koszul {
    mu: Poly,
    c21: Vec<Poly>,
    c23: Vec<Poly>,
    c31: Vec<Poly>,
    upper: Vec<Poly>,
}

impl Koszul {
    fn new(
        base: &Base,
        [e1, e2]: [Matrix; 2],
        [b2, b3]: &[Vec<Poly>; 2],
        [t1, t2, t3]: [&Poly; 3],
    ) -> Result<Option<Self>> {
        let Some((first, [c21, c23])) = split(base, &e1.apply(b2), [t1, t3])? else { return Ok(None) };
        let Some((second, [c31])) = split(base, &mix(base, [(&first, &e1.apply(b3)), (t2, &c23)]), [t1])?
        else {
            return Ok(None);
        };
        let Some((third, [_, upper])) = split(base, &e2.apply(b2), [t1, t3])? else { return Ok(None) };
        let (rest, times) = (&second * &third, |unit: &Poly, vector: Vec<Poly>| mix(base, [(unit, &vector)]));
        let (c21, c23, c31, upper) =
            (times(&rest, c21), times(&rest, c23), times(&third, c31), times(&(&first * second), upper));
        Ok(Some(Self { mu: first * rest, c21, c23, c31, upper }))
    }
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
    /// A unit v and a matrix Γ with v·E₂ω·w = Γ·(U·F − t₂w) for indeterminates `w` and U = `unit`, if there are such.
    fn closing(
        &self,
        defects: &[Matrix],
        omegas: &[Matrix],
        w: &[Var],
        unit: &Poly,
    ) -> Result<Option<(Poly, Matrix)>> {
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
            field.sum(terms.map(|(j, c)| c * self.moduli[1].pow(j) * unit.pow(degree - j)))
        });
        Ok(Some((unit.pow(degree + 1), cleared)))
    }

    /// At the second level, with one later bₖ that is not 0: replaces B by B*, and divides the defect of B*.
    pub(super) fn descend(&mut self, witnesses: &[Homotopy]) -> Result<Option<Carry>> {
        let (setting, base, field) = (self.setting, self.setting.base, self.setting.base.field);
        let (y, l, m) = (&setting.unknowns, setting.equations.len(), self.moduli.len());
        let used: Vec<usize> = (self.level..m).filter(|&k| is_used(&self.b[k])).collect();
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

        let constants = [1, last].map(|k| mix(base, [(&below.unit, &self.start.b[k])]));
        let mut at_start = setting.at(&self.start.point, None);
        let at_start_both = [&e1, &e2].map(|e| e.map(|entry| at_start.apply(entry)));
        let Some(Koszul { mu, c21, c23, c31, upper }) =
            Koszul::new(base, at_start_both, &constants, [t1, t2, t3])?
        else {
            return Ok(None);
        };
        // From here on U and B carry the factor μ.
        let (unit, scaled) = (&self.unit * &mu, |vector: &[Poly]| mix(base, [(&mu, vector)]));
        let [b2, b3] = constants.map(|b| scaled(&b));
        let [beta2, beta3] = [1, last].map(|k| scaled(&field.vars(&below.corrections[k])));

        // d·v·E₂B₂* = t₃N, and N is v·P(ȳ)·`upper` + t₁ν at the start.
        let (w2, w3) = (scratch(4, l), scratch(5, l));
        let Some((v, gamma)) = self.closing(&defects, &omegas, &w2, &unit)? else { return Ok(None) };
        let n = mix(base, [(&one, &gamma.apply(&field.vars(&w3))), (&v, &e2.apply(&c23))]);
        let vars = [y.as_slice(), &w2, &w3].concat();
        let now = [self.old.clone(), scaled(&self.b[1]), scaled(&self.b[last])].concat();
        let step = [field.vars(&first.t), beta2.clone(), beta3.clone()].concat();
        let mut segment = Segment::new(&vars, &[self.start.point.as_slice(), &b2, &b3].concat(), &now);
        let n_start: Vec<Poly> = n.iter().map(|entry| segment.at_start(entry)).collect();
        let rest = mix(base, [(&one, &n_start), (&-(&v * at_start.apply(&p)), &upper)]);
        let Some((more, [nu])) = split(base, &rest, [t1])? else { return Ok(None) };
        let (v, gamma) = (v * &more, gamma.scale(&(&more * &mu)));
        let n_slope: Vec<Poly> = n.iter().map(|entry| segment.slope(entry, &step)).collect();
        let chi = mix(base, [(&(&lower * more), &n_slope), (&(&v * &first.s), &upper), (&square, &nu)]);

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
        let leftover = mix(base, [(t2, &b2), (t3, &b3), (&-&unit, &at_now.apply_all(&setting.equations))]);
        let missed =
            mix(base, [(&(&v * t3), &upper), (&-&v, &e2.map(|entry| at_now.apply(entry)).apply(&b2))]);
        let cofactors = gamma.map(|entry| base.tidy(at_now.apply(entry))).beside(&times_gap(missed));
        let (own_power, mut carry) = (self.d.pow(self.e), Carry::none(field, l, m));
        carry.chi =
            Matrix::from_fn(field, l, m, |a, k| if k == last { &own_power * &chi[a] } else { field.zero() });
        (carry.unit, carry.divisor, carry.cofactors) = (v, d.clone(), cofactors.scale(&own_power));

        let variables = self.names.row("V", values.len(), self.level);
        let named = field.vars(&variables);
        (self.b[1], self.b[last]) = (named[1..=l].to_vec(), named[l + 1..].to_vec());
        self.unit = unit * &named[0];
        let b = Matrix::from_fn(field, l, m, |a, k| if k == 0 { field.zero() } else { self.b[k][a].clone() });
        carry.rewrite = Some(Rewrite {
            variables,
            values,
            factor: &mu * &named[0],
            b,
            cofactors: omega_now.scale(&mu).beside(&times_gap(leftover)),
        });
        Ok(Some(carry))
    }
}
