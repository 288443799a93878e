//! A system as a plane curve: one polynomial P(x, Z), whose simple roots give all solutions by Y = N(x, Z)/D(x, Z).

use super::factors::{Presented, Z, degree, guesses, staircase};
use crate::error::{Result, fail};
use crate::kernel::algebra::{Monomial, Poly, Var};
use crate::kernel::certificate::rules::branches::class::Part;
use crate::kernel::certificate::rules::branches::count::{Consequence, Identity, lead_in};
use crate::kernel::certificate::rules::branches::extension::{Ground, by_power};
use crate::kernel::singular::Ring;

pub(super) struct Curve<'a> {
    ground: &'a Ground<'a>,
    /// The field of the coefficients: k′(x), or k′ where there is no x.
    over: Presented<'a>,
    /// The polynomials in Y and Z over it.
    ring: Ring<'a>,
    pub consequences: Vec<Consequence>,
    /// The number of solutions that the consequences allow.
    pub bound: usize,
    /// Z, as a polynomial in Y.
    pub element: Poly,
    /// Coprime factors of P with no multiple root.
    pub factors: Vec<Poly>,
    /// N and D for each unknown.
    pub values: Vec<(Poly, Poly)>,
    /// Generators of the ideal of the solutions. Where there are none, each factor is an equation of its own.
    generators: Vec<Poly>,
}

impl<'a> Curve<'a> {
    pub fn new(ground: &'a Ground<'a>) -> Result<Self> {
        let problem = ground.base.problem;
        let over = ground.presented(&problem.x);
        let ring = over.ring([problem.y.as_slice(), &[Z]].concat());
        let (consequences, factors, values, generators) = Default::default();
        let element = problem.field.var(problem.y[0]);
        let mut curve =
            Self { ground, over, ring, consequences, bound: 0, element, factors, values, generators };
        let factors =
            (0..problem.equations.len()).map(|at| curve.factorise(at)).collect::<Result<Vec<_>>>()?;
        let is_plain = !problem.equations.iter().chain(&problem.cleared).any(|poly| curve.is_algebraic(poly));
        match (problem.y.as_slice(), factors.as_slice()) {
            // One equation in one unknown is its own curve.
            (&[y], [factors]) if is_plain && !problem.equations[0].is_zero() => {
                let z = problem.field.var(Z);
                curve.factors = factors.iter().map(|factor| factor.horner(y, &z)).collect();
                (curve.bound, curve.values) =
                    (curve.factors.iter().map(degree).sum(), vec![(z, problem.field.one())]);
            }
            _ => curve.project()?,
        }
        curve.factors.retain(|factor| !factor.derivative(Z).is_zero());
        Ok(curve)
    }

    fn is_algebraic(&self, poly: &Poly) -> bool {
        poly.involves(|var| self.over.algebraic.contains(&var))
    }

    fn denominator(&self) -> Poly {
        self.ground.base.problem.cleared.iter().fold(self.over.field.one(), |product, poly| product * poly)
    }

    /// F and the consequences so far.
    fn known(&self) -> Vec<Poly> {
        let consequences = self.consequences.iter().map(|consequence| consequence.poly.clone());
        self.ground.base.problem.equations.iter().cloned().chain(consequences).collect()
    }

    /// The distinct factors of the equation at the position `at` that hold an unknown and divide no denominator.
    /// Their product becomes a consequence, if its degree is lower.
    fn factorise(&mut self, at: usize) -> Result<Vec<Poly>> {
        let (problem, field, denominator) = (self.ground.base.problem, self.over.field, self.denominator());
        let equation = self.ground.reduce(problem.equations[at].clone());
        let (mut rest, mut kept, mut power, mut saturation) = (equation.clone(), Vec::new(), 1, 0);
        for factor in self.over.plain_factors(&equation, &problem.y)? {
            let mut multiplicity = 0;
            while let Some(quotient) = rest.over(&factor) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            if denominator.over(&factor).is_some() {
                saturation = saturation.max(multiplicity);
            } else {
                power = power.max(multiplicity);
                kept.push(factor);
            }
        }
        if power > 1 || saturation > 0 {
            let poly = kept.iter().fold(field.one(), |product, factor| product * factor);
            let Some(cofactor) = (&rest * denominator.pow(saturation) * poly.pow(power)).over(&equation)
            else {
                fail!(Singular, "Singular's factors of an equation are not coprime");
            };
            let mut cofactors = vec![field.zero(); problem.equations.len() + self.consequences.len()];
            cofactors[at] = cofactor;
            self.consequences.push(Consequence {
                poly,
                power,
                saturation,
                identity: Identity { multiplier: rest, cofactors },
            });
        }
        Ok(kept)
    }

    /// Adds `polys`, for which D^`saturation` times the `power` lies in the ideal so far.
    fn conclude(&mut self, polys: Vec<Poly>, power: u32, saturation: u32) -> Result<()> {
        let (known, factor) = (self.known(), self.denominator().pow(saturation));
        let targets: Vec<Poly> = polys.iter().map(|poly| &factor * poly.pow(power)).collect();
        for (poly, mut identity) in polys.into_iter().zip(self.identities(&known, &targets)?) {
            identity.cofactors.resize(self.known().len(), self.over.field.zero());
            self.consequences.push(Consequence { poly, power, saturation, identity });
        }
        Ok(())
    }

    fn identities(&self, generators: &[Poly], targets: &[Poly]) -> Result<Vec<Identity>> {
        let lifts = self.ring.lift(&self.ring.ideal(generators), &self.ring.ideal(targets))?;
        Ok(lifts
            .into_iter()
            .map(|lift| Identity { multiplier: lift.unit, cofactors: lift.coefficients })
            .collect())
    }

    /// The members of a Gröbner `basis` that are not relations of the field.
    fn proper(&self, basis: &[Poly]) -> Vec<Poly> {
        basis.iter().filter(|&g| !self.ground.reduce(g.clone()).is_zero()).cloned().collect()
    }

    /// A Gröbner basis of the ideal so far, and the monomials outside it.
    fn quotient_ring(&self) -> Result<(Vec<Poly>, Vec<Monomial>)> {
        let (y, known) = (&self.ground.base.problem.y, self.known());
        let basis = self.ring.plain_basis(&known)?;
        if let Ok(monomials) = staircase(&self.proper(&basis), y) {
            return Ok((basis, monomials));
        }
        let certified =
            self.ground.base.session.proving(|| self.ring.standard_basis(&self.ring.ideal(&known)))?;
        let Err(dimension) = staircase(&self.proper(certified.elements()), y) else {
            fail!(Singular, "Singular's Gröbner bases of one ideal disagree");
        };
        fail!(
            MethodDoesNotApply,
            "the system has infinitely many solutions: they form a set of dimension {dimension}, so they cannot be \
             listed. `neron desing` describes all those near a given start, and `neron lift` finds one"
        )
    }

    /// Projects along ever more general elements Z. A repeated factor of P shows a nilpotent element, or that Z does
    /// not separate the solutions. Each unknown is tried first, which leaves no nilpotent element over a perfect field.
    fn project(&mut self) -> Result<()> {
        let (problem, field) = (self.ground.base.problem, self.over.field);
        let y = problem.y.as_slice();
        if !problem.cleared.is_empty() {
            let (saturated, exponent) = self.ring.saturation(&self.known(), &self.denominator())?;
            if !self.ring.contains(&self.known(), &saturated)? {
                self.conclude(self.proper(&saturated), 1, exponent)?;
            }
        }
        let (mut basis, mut monomials) = self.quotient_ring()?;
        let multipliers = [y, &self.over.parameters, &self.over.algebraic].concat();
        let general = guesses(field, y[0], &y[1..], &multipliers).skip(1);
        for element in field.vars(y).into_iter().chain(general) {
            if monomials.is_empty() || self.separates(&element, &basis, &monomials)? {
                break;
            }
            let radical = self.factors.iter().fold(field.one(), |product, factor| product * factor);
            let nilpotent = self.ring.normal_form(&basis, &radical.horner(Z, &element))?;
            if nilpotent.is_zero() {
                continue;
            }
            let (mut power, mut exponent) = (nilpotent.clone(), 1);
            while !power.is_zero() {
                (power, exponent) = (self.ring.normal_form(&basis, &(power * &nilpotent))?, exponent + 1);
            }
            self.conclude(vec![nilpotent], exponent, 0)?;
            (basis, monomials) = self.quotient_ring()?;
            if self.separates(&element, &basis, &monomials)? {
                break;
            }
        }
        (self.bound, self.generators) = (monomials.len(), self.known());
        let lead = |g: &Poly| lead_in(&self.ground.reduce(g.clone()), y).map(|lead| lead.0);
        let mut missing = self.proper(&basis);
        missing.retain(|g| !self.generators.iter().any(|known| lead(known) == lead(g)));
        self.conclude(missing, 1, 0)
    }

    /// Takes `element` for Z. Returns whether each separable factor of P is simple.
    fn separates(&mut self, element: &Poly, basis: &[Poly], monomials: &[Monomial]) -> Result<bool> {
        let (y, field) = (self.ground.base.problem.y.as_slice(), self.over.field);
        let mut numerators = self.ring.eliminant(basis, (y, monomials), (element, Z), &field.vars(y))?;
        let whole = numerators.remove(0);
        let slope = whole.derivative(Z);
        let value = |(&var, numerator): (&Var, Poly)| match element.as_var() == Some(var) {
            true => (field.var(Z), field.one()),
            false => (numerator, slope.clone()),
        };
        (self.element, self.values) = (element.clone(), y.iter().zip(numerators).map(value).collect());
        self.factors = match self.is_algebraic(&whole) {
            false => self.over.plain_factors(&whole, &[Z])?,
            true if self.has_simple_fibre(&whole)? => vec![whole.clone()],
            true => self.over.factors(&whole)?,
        };
        if self.factors.iter().map(degree).sum::<usize>() == monomials.len() {
            return Ok(true);
        }
        if self.factors.iter().all(|factor| !factor.derivative(Z).is_zero()) {
            return Ok(false);
        }
        for factor in self.factors.iter().filter(|factor| !factor.derivative(Z).is_zero()) {
            if degree(&self.over.gcd(factor, &slope)?) > 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether some value of x shows that `poly` has no multiple root, which is quicker than to factor it.
    fn has_simple_fibre(&self, poly: &Poly) -> Result<bool> {
        let x = &self.ground.base.problem.x;
        for value in 0..=degree(poly) as i64 {
            let fibre = self.ground.reduce(poly.at(x, &vec![self.over.field.int(value); x.len()]));
            if by_power(&fibre, Z).contains_key(&(degree(poly) as u32))
                && degree(&self.over.gcd(&fibre, &fibre.derivative(Z))?) == 0
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Equations whose Jacobian matrix has full rank at each root of `factor`.
    pub fn equations(&self, factor: &Poly) -> Vec<Poly> {
        match self.generators.as_slice() {
            [] => vec![factor.at(&[Z], &self.over.field.vars(&self.ground.base.problem.y))],
            generators => generators.to_vec(),
        }
    }

    /// Parts with these `equations`. At each solution where their Jacobian matrix is invertible, the multipliers of
    /// one do not vanish.
    pub fn parts(&self, equations: &[Poly]) -> Result<Vec<Part>> {
        let (field, all) = (self.over.field, &self.ground.base.problem.equations);
        let plain = |f: &Poly| {
            let (at, quotient) = equations.iter().enumerate().find_map(|(at, g)| Some((at, f.over(g)?)))?;
            let mut cofactors = vec![field.zero(); equations.len()];
            cofactors[at] = quotient;
            Some(Identity { multiplier: field.one(), cofactors })
        };
        if let Some(identities) = all.iter().map(plain).collect() {
            return Ok(vec![Part { equations: equations.to_vec(), identities }]);
        }
        let part = |multiplier: &Poly| {
            let mut identities =
                self.identities(equations, &all.iter().map(|f| f * multiplier).collect::<Vec<_>>())?;
            identities
                .iter_mut()
                .for_each(|identity| identity.multiplier = &identity.multiplier * multiplier);
            Ok(Part { equations: equations.to_vec(), identities })
        };
        let mut multipliers =
            self.proper(&self.ring.quotient(&self.ring.ideal(equations), &self.ring.ideal(all))?);
        multipliers.sort_by_key(Poly::len);
        multipliers.iter().map(part).collect()
    }
}
