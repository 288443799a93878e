//! The defect of the second level, by a formula and with no standard basis in the first level's algebra.
//!
//! The letters and the four steps are those of M9 in `docs/mathematics.md`. After level 1,
//! u′·F(Y) = t₂b₂′ + t₃b₃′, where Y and the bₖ′ are congruent modulo dᵉ to constants ȳ and bₖ⁰.
//! Here d, e, s, P, ω and Ψ = P − ω are those of level 1, and Ψ₂ is the Ψ of level 2.

use super::carry::express_coefficients;
use super::site::Site;
use super::splitting::Splitting;
use crate::algebra::{Matrix, Poly, Segment, Substitution, Var, scratch};
use crate::base::Base;
use crate::desing::names::Names;
use crate::error::Result;
use crate::smooth::{Carry, Homotopy, Level, Rewrite, Step};

/// A unit μ, and the quotients of μ·`vector` by the elements of `ideal`, if each coefficient in A is divisible.
fn split<const N: usize>(
    site: &Site,
    names: &mut Names,
    vector: &[Poly],
    ideal: [&Poly; N],
) -> Result<Option<(Poly, [Vec<Poly>; N])>> {
    let division = express_coefficients(site, names, vector, &ideal.map(Poly::clone))?;
    Ok(division.map(|(unit, quotients)| (unit, std::array::from_fn(|k| quotients.column(k)))))
}

/// Σ scalarᵢ·vectorᵢ.
fn mix<const N: usize>(base: &Base, terms: [(&Poly, &[Poly]); N]) -> Vec<Poly> {
    let entry = |a: usize| base.field.sum(terms.iter().map(|(scalar, vector)| *scalar * &vector[a]));
    base.tidy_all((0..terms[0].1.len()).map(entry))
}

fn weighted(weights: &[Poly], matrices: &[Matrix]) -> Matrix {
    let terms = weights.iter().zip(matrices).map(|(z, matrix)| matrix.scale(z));
    terms.reduce(|a, b| a.plus(&b)).expect("there is a level")
}

/// What the four steps start from.
struct Given<'a> {
    site: &'a Site<'a>,
    first: &'a Level,
    /// What level 1 has handed on.
    carry: &'a Carry,
    /// The indices of t₂ and t₃.
    later: [usize; 2],
    /// t₁, t₂, t₃.
    t: [&'a Poly; 3],
    /// ω and Ψ for the witness of each parameter.
    omegas: Vec<Matrix>,
    psis: Vec<Matrix>,
    p: Poly,
    omega: Matrix,
    psi: Matrix,
    psi2: Matrix,
}

/// The answer of step 1. With a unit μ, Ψ(ȳ)·μb₂⁰ = t₁c₂₁ + t₃c₂₃, Ψ(ȳ)·μb₃⁰ = t₁c₃₁ − t₂c₂₃, and
/// Ψ₂(ȳ)·μb₂⁰ ≡ t₃c′ modulo t₁.
struct Koszul {
    mu: Poly,
    c21: Vec<Poly>,
    c23: Vec<Poly>,
    c31: Vec<Poly>,
    c_prime: Vec<Poly>,
}

/// The way from the constants (ȳ, b₂⁰, b₃⁰) to (Y, b₂′, b₃′). Here u′ and each b carry the factor μ.
struct Way {
    /// u′.
    unit: Poly,
    /// b₂⁰ and b₃⁰.
    constants: [Vec<Poly>; 2],
    /// (bₖ′ − bₖ⁰)/dᵉ.
    beta: [Vec<Poly>; 2],
    /// Indeterminates for b₂′ and b₃′. The first are the X of step 3.
    x: [Vec<Var>; 2],
    segment: Segment,
    /// The whole way, divided by dᵉ.
    step: Vec<Poly>,
    at_end: Substitution,
}

impl Way {
    fn new(given: &Given, old: &Splitting, mu: &Poly) -> Self {
        let (base, l) = (given.site.base(), given.site.algebra.equations.len());
        let scaled = |vector: &[Poly]| mix(base, [(mu, vector)]);
        let constants = given.constants().map(|b| scaled(&b));
        let beta = given.later.map(|k| scaled(&base.field.vars(&given.carry.corrections[k])));
        let x = [scratch(4, l), scratch(5, l)];
        let vars = [given.site.algebra.unknowns.clone(), x.concat()].concat();
        let from = [given.site.start.point.clone(), constants.concat()].concat();
        let to = [old.point.clone(), given.later.map(|k| scaled(&old.b[k])).concat()].concat();
        let step = [base.field.vars(&given.first.t), beta.concat()].concat();
        let (segment, at_end) = (Segment::new(&vars, &from, &to), Substitution::new(&vars, &to));
        Self { unit: &old.unit * mu, constants, beta, x, segment, step, at_end }
    }

    /// (f at the end − f at the constants)/dᵉ.
    fn slope(&mut self, f: &Poly) -> Poly {
        self.segment.slope(f, &self.step)
    }

    fn end(&mut self, matrix: &Matrix) -> Matrix {
        matrix.map(|entry| self.at_end.apply(entry))
    }
}

impl<'a> Given<'a> {
    /// `None` unless this is the second level, just one later bₖ is not 0, and d can be cancelled.
    fn new(site: &'a Site<'a>, old: &Splitting, witnesses: &[Homotopy]) -> Result<Option<Self>> {
        let (algebra, moduli) = (site.algebra, &site.parameters.moduli);
        let used: Vec<usize> = (site.j()..moduli.len()).filter(|&k| old.uses(k)).collect();
        let ([first @ Level { step: Step::Homotopy { carry, .. }, .. }], &[1, last]) =
            (site.below, used.as_slice())
        else {
            return Ok(None);
        };
        if carry.scale != first.d.pow(first.e) || !algebra.base.is_regular(&first.d)? {
            return Ok(None);
        }
        let jacobian = algebra.jacobian(&algebra.equations);
        let omegas: Vec<Matrix> = witnesses.iter().map(|w| w.omega(&algebra.equations, &jacobian)).collect();
        let psi =
            |(witness, omega): (&Homotopy, &Matrix)| Matrix::scalar(&witness.p, omega.height()).minus(omega);
        let psis: Vec<Matrix> = witnesses.iter().zip(&omegas).map(psi).collect();
        Ok(Some(Self {
            site,
            first,
            carry,
            later: [1, last],
            t: [&moduli[0], &moduli[1], &moduli[last]],
            p: algebra.base.field.dot(&first.z, witnesses.iter().map(|witness| &witness.p)),
            omega: weighted(&first.z, &omegas),
            psi: weighted(&first.z, &psis),
            psi2: weighted(&site.weights.z, &psis),
            omegas,
            psis,
        }))
    }

    /// b₂⁰ and b₃⁰.
    fn constants(&self) -> [Vec<Poly>; 2] {
        self.later.map(|k| mix(self.site.base(), [(&self.carry.unit, &self.site.start.b[k])]))
    }

    /// dᵉ⁻¹ and d²ᵉ.
    fn powers(&self) -> (Poly, Poly) {
        (self.first.d.pow(self.first.e - 1), self.first.d.pow(2 * self.first.e))
    }

    /// Step 1. As Ψ(ȳ)F(ȳ) = 0, the Ψ(ȳ)bₖ⁰ are a syzygy of t₁, t₂, t₃. `None` if it is not one of Koszul's.
    fn koszul(&self, names: &mut Names) -> Result<Option<Koszul>> {
        let (base, [t1, t2, t3], [b2, b3]) = (self.site.base(), self.t, self.constants());
        let mut at_start = self.site.algebra.at(&self.site.start.point, None);
        let [psi, psi2] = [&self.psi, &self.psi2].map(|psi| psi.map(|entry| at_start.apply(entry)));
        let Some((first, [c21, c23])) = split(self.site, names, &psi.apply(&b2), [t1, t3])? else {
            return Ok(None);
        };
        let Some((second, [c31])) =
            split(self.site, names, &mix(base, [(&first, &psi.apply(&b3)), (t2, &c23)]), [t1])?
        else {
            return Ok(None);
        };
        let Some((third, [_, c_prime])) = split(self.site, names, &psi2.apply(&b2), [t1, t3])? else {
            return Ok(None);
        };
        let (rest, times) = (&second * &third, |unit: &Poly, vector: Vec<Poly>| mix(base, [(unit, &vector)]));
        let (c21, c23, c31, c_prime) =
            (times(&rest, c21), times(&rest, c23), times(&third, c31), times(&(&first * second), c_prime));
        Ok(Some(Koszul { mu: first * rest, c21, c23, c31, c_prime }))
    }

    /// Step 2. s_Y, then b₂* = (ω(Y)b₂′ + t₃c₂₃)/d, then b₃* = (ω(Y)b₃′ − t₂c₂₃)/d, in one list.
    fn starred(&self, koszul: &Koszul, way: &mut Way) -> Vec<Poly> {
        let (base, s, (lower, square)) = (self.site.base(), &self.first.s, self.powers());
        let s_y = base.tidy(s + &lower * way.slope(&self.p));
        let (omega, slope) = (way.end(&self.omega), self.omega.map(|entry| way.slope(entry)));
        let star = |k: usize, c: &[Poly]| {
            let (b, beta) = (&way.constants[k], &way.beta[k]);
            mix(base, [(&lower, &slope.apply(b)), (&lower, &omega.apply(beta)), (s, b), (&-&square, c)])
        };
        [vec![s_y], star(0, &koszul.c21), star(1, &koszul.c31)].concat()
    }

    /// Step 3. A power v of u′ and a matrix Ω with v·Ψ₂ω·X = Ω·(u′·F − t₂X), if there are such.
    fn big_omega(&self, way: &Way) -> Result<Option<(Poly, Matrix)>> {
        let (algebra, field, l) = (self.site.algebra, self.site.base().field, way.x[0].len());
        let (x, x0) = (field.vars(&way.x[0]), scratch(6, 1)[0]);
        let ring = algebra.polynomials.with_variables([way.x[0].as_slice(), &[x0]].concat());
        let ideal: Vec<Poly> = algebra.equations.iter().zip(&x).map(|(f, x)| f - field.var(x0) * x).collect();
        let (mut targets, mut weights) = (Vec::new(), Vec::new());
        for (upper, psi) in self.site.weights.z.iter().zip(&self.psis).filter(|(z, _)| !z.is_zero()) {
            for (lower, omega) in self.first.z.iter().zip(&self.omegas).filter(|(z, _)| !z.is_zero()) {
                targets.extend(psi.times(omega).apply(&x));
                weights.push(upper * lower);
            }
        }
        if !ring.contains(&ideal, &targets)? {
            return Ok(None);
        }
        let lifts = ring.lift(&ring.ideal(&ideal), &ring.ideal(&targets))?;
        let big_omega = Matrix::from_fn(field, l, l, |a, c| {
            field.dot(&weights, lifts.chunks(l).map(|pair| &pair[a].coefficients[c]))
        });
        // X₀ = t₂/u′, with the denominators cleared.
        let degree =
            big_omega.entries().iter().map(|entry| entry.part_degree(&[x0]) as u32).max().unwrap_or(0);
        let cleared = big_omega.map(|entry| {
            let terms =
                entry.coefficients(|var| var == x0).into_iter().map(|(power, c)| (power.exponent(x0), c));
            field.sum(terms.map(|(j, c)| c * self.t[1].pow(j) * way.unit.pow(degree - j)))
        });
        Ok(Some((way.unit.pow(degree + 1), cleared)))
    }

    /// Step 4. A further unit, and ξ/d times it, for ξ = Ωb₃′ + v·Ψ₂c₂₃. At the constants ξ is v·P(ȳ)·c′ + t₁c″.
    fn quotient(
        &self,
        names: &mut Names,
        koszul: &Koszul,
        way: &mut Way,
        v: &Poly,
        big_omega: &Matrix,
    ) -> Result<Option<(Poly, Vec<Poly>)>> {
        let (base, one, (lower, square)) = (self.site.base(), self.site.base().field.one(), self.powers());
        let xi = mix(
            base,
            [(&one, &big_omega.apply(&base.field.vars(&way.x[1]))), (v, &self.psi2.apply(&koszul.c23))],
        );
        let constant: Vec<Poly> = xi.iter().map(|entry| way.segment.at_start(entry)).collect();
        let rest = mix(base, [(&one, &constant), (&-(v * way.segment.at_start(&self.p)), &koszul.c_prime)]);
        let Some((unit, [c_double_prime])) = split(self.site, names, &rest, [self.t[0]])? else {
            return Ok(None);
        };
        let slope: Vec<Poly> = xi.iter().map(|entry| way.slope(entry)).collect();
        let quotient = mix(
            base,
            [
                (&(lower * &unit), &slope),
                (&(v * &unit * &self.first.s), &koszul.c_prime),
                (&square, &c_double_prime),
            ],
        );
        Ok(Some((unit, quotient)))
    }

    /// The cofactors of `vector`·(P(ȳ) − d·s) = `vector`·Σ dₖρₖ. The ρₖ are the first relations of C.
    fn times_gap(&self, vector: Vec<Poly>) -> Matrix {
        let (field, weights) = (self.site.base().field, self.first.z.iter().zip(&self.site.parameters.d));
        let gap: Vec<Poly> = weights.filter(|(z, _)| z.as_var().is_some()).map(|(_, d)| d.clone()).collect();
        Matrix::from_columns(field, vector.len(), &[vector]).times(&Matrix::row_of(field, &gap))
    }
}

/// (S) with the bₖ* in place of the bₖ′, and the division of its defect, if the formula applies.
pub(super) fn descend(
    site: &Site,
    names: &mut Names,
    old: &Splitting,
    witnesses: &[Homotopy],
) -> Result<Option<(Splitting, Carry)>> {
    let Some(given) = Given::new(site, old, witnesses)? else { return Ok(None) };
    let Some(koszul) = given.koszul(names)? else { return Ok(None) };
    let mut way = Way::new(&given, old, &koszul.mu);
    let values = given.starred(&koszul, &mut way);
    let Some((v, big_omega)) = given.big_omega(&way)? else { return Ok(None) };
    let Some((unit, quotient)) = given.quotient(names, &koszul, &mut way, &v, &big_omega)? else {
        return Ok(None);
    };
    let (v, big_omega) = (v * &unit, big_omega.scale(&(unit * &koszul.mu)));

    // Level 2 starts from u′·s_Y·F(Y) = t₂b₂* + t₃b₃*, with a variable for each long value.
    let (base, field, equations) = (site.base(), site.base().field, &site.algebra.equations);
    let (l, m, [_, t2, t3], [_, last]) = (equations.len(), old.b.len(), given.t, given.later);
    let variables = names.row("V", values.len(), site.j());
    let named = field.vars(&variables);
    let mut new = Splitting { unit: &way.unit * &named[0], ..old.clone() };
    (new.b[1], new.b[last]) = (named[1..=l].to_vec(), named[l + 1..].to_vec());

    // The cofactors with which `verify` multiplies out steps 2 and 3.
    let ([b2, b3], (_, power, _)) = (way.constants.clone(), site.powers());
    let leftover = mix(base, [(t2, &b2), (t3, &b3), (&-&way.unit, &way.at_end.apply_all(equations))]);
    let rewrite = Rewrite {
        variables,
        values,
        factor: &koszul.mu * &named[0],
        b: Matrix::from_fn(field, l, m, |a, k| if k == 0 { field.zero() } else { new.b[k][a].clone() }),
        cofactors: way.end(&given.omega).scale(&koszul.mu).beside(&given.times_gap(leftover)),
    };
    let missed = mix(base, [(&(&v * t3), &koszul.c_prime), (&-&v, &way.end(&given.psi2).apply(&b2))]);
    let cofactors =
        way.end(&big_omega).map(|entry| base.tidy(entry.clone())).beside(&given.times_gap(missed));
    let carry = Carry {
        rewrite: Some(rewrite),
        divisor: given.first.d.clone(),
        unit: v,
        chi: Matrix::from_fn(
            field,
            l,
            m,
            |a, k| if k == last { &power * &quotient[a] } else { field.zero() },
        ),
        cofactors: cofactors.scale(&power),
        ..Carry::none(field, l, m)
    };
    Ok(Some((new, carry)))
}
