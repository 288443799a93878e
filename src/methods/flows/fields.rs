//! Vector fields that are tangent to the equations, by linear algebra over k.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::Result;
use crate::kernel::algebra::{Column, Echelon, Field, Monomial, Numbering, Poly, Row, Scalar, Var, steps};
use crate::kernel::certificate::multiples::Multiples;
use crate::methods::common::algebra::Algebra;
use crate::methods::common::cofinite::RANK_PRIME;

/// Σ Vᵢ·∂/∂Yᵢ, by the Y whose Vᵢ is not 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct VectorField(pub BTreeMap<Var, Poly>);

impl VectorField {
    /// The sum of some terms Vᵢ·∂/∂Yᵢ.
    pub fn sum(terms: impl IntoIterator<Item = (Var, Poly)>) -> Self {
        let mut sums = BTreeMap::<Var, Poly>::new();
        for (var, term) in terms {
            let sum = sums.remove(&var).map_or_else(|| term.clone(), |sum| sum + &term);
            sums.extend((!sum.is_zero()).then_some((var, sum)));
        }
        Self(sums)
    }

    /// Σ cⱼ·Vⱼ.
    pub fn combination<'v>(terms: impl IntoIterator<Item = (Poly, &'v Self)>) -> Self {
        Self::sum(terms.into_iter().flat_map(|(c, v)| v.0.iter().map(move |(&var, entry)| (var, entry * &c))))
    }

    pub fn apply(&self, poly: &Poly) -> Poly {
        let term = |var: Var| Some(poly.derivative(var) * self.0.get(&var)?);
        poly.field().sum(poly.variables().into_iter().filter_map(term))
    }

    pub fn bracket(&self, other: &Self) -> Self {
        let forward = other.0.iter().map(|(&var, entry)| (var, self.apply(entry)));
        Self::sum(forward.chain(self.0.iter().map(|(&var, entry)| (var, -other.apply(entry)))))
    }

    /// Whether no entry has a degree above 1.
    pub fn is_linear(&self) -> bool {
        self.0.values().all(|entry| entry.degree() <= 1)
    }

    /// The multiple whose coefficients are integers with no common factor, over Q.
    pub fn primitive(self) -> Self {
        let Some(first) = self.0.values().next() else { return self };
        let field = first.field();
        let mut scale = field.inverse(&first.terms()[0].1).unwrap_or(Scalar::ONE);
        for (_, c) in self.0.values().flat_map(Poly::terms) {
            if let Some(denominator) = field.mul(&scale, c).denominator() {
                scale = field.mul(&scale, &field.integer(denominator.into()));
            }
        }
        Self::combination([(field.constant(scale), &self)])
    }

    /// The c with `self` = c·`other`, if there is one and `other` is not 0.
    pub fn ratio(&self, other: &Self) -> Option<Scalar> {
        let (var, entry) = other.0.first_key_value()?;
        let (field, own) =
            (entry.field(), self.0.get(var).map_or(Scalar::ZERO, |own| own.terms()[0].1.clone()));
        let c = field.mul(&own, &field.inverse(&entry.terms()[0].1)?);
        (Self::combination([(field.constant(c.clone()), other)]) == *self).then_some(c)
    }

    /// The number of terms.
    pub fn length(&self) -> usize {
        self.0.values().map(Poly::len).sum()
    }

    /// Its coefficients over k.
    pub fn row(&self, numbering: &mut Numbering) -> Row {
        let terms =
            self.0.iter().flat_map(|(&var, entry)| entry.terms().iter().map(move |term| (var, entry, term)));
        Row::new(terms.map(|(var, entry, (monomial, c))| {
            (numbering.column(monomial) << Var::BITS | Column::from(var), entry.field().constant(c.clone()))
        }))
    }
}

/// A basis of the linear relations among `rows`. Each has the coefficient 1 for the last row that it involves.
pub(crate) fn relations(field: Field, rows: impl IntoIterator<Item = Row>) -> Vec<Vec<(usize, Poly)>> {
    let (mut echelon, rows) = (Echelon::new(field, &[]), narrowed(field, rows.into_iter().collect()));
    let rests = rows.into_iter().enumerate().filter_map(|(tag, row)| echelon.insert(row.tagged(tag)).err());
    rests.map(|rest| rest.tags(field).collect()).collect()
}

/// The lead that each of `rows` gets in an echelon form, over Q modulo a large prime. One that is dependent has none.
pub(crate) fn rough_leads(field: Field, rows: &[Row]) -> Vec<Option<Column>> {
    let image = if field.characteristic() > 0 { field } else { Field::new(RANK_PRIME) };
    let reduce =
        |(at, c): (Column, Poly)| Some((at, image.constant(image.rational(c.as_scalar()?.to_rational())?)));
    let mut echelon = Echelon::new(image, &[]);
    rows.iter().map(|row| echelon.insert(Row::new(row.entries(field).filter_map(reduce))).ok()).collect()
}

/// Over Q, `rows` in only as many columns as their rank. The others would only make long numbers.
fn narrowed(field: Field, rows: Vec<Row>) -> Vec<Row> {
    if field.characteristic() > 0 {
        return rows;
    }
    let leads: BTreeSet<Column> = rough_leads(field, &rows).into_iter().flatten().collect();
    rows.iter().map(|row| Row::new(row.entries(field).filter(|entry| leads.contains(&entry.0)))).collect()
}

/// Fields V with entries of at most this degree and V(F) ⊂ I, shortest first.
/// The elimination mixes no weights, so each is homogeneous for every grading of F.
pub(crate) fn tangent_fields(algebra: &Algebra, degree: u64) -> Result<Vec<VectorField>> {
    let (base, equations, unknowns) = (algebra.base, &algebra.equations, &algebra.unknowns);
    let (vars, l) = (equations.iter().flat_map(Poly::variables).collect(), equations.len());
    let mut factors = Vec::new();
    for monomial in (0..=degree).flat_map(|degree| Monomial::of_degree(&vars, degree)) {
        // The price is that of the memory of its rows.
        steps::spend(64 * (unknowns.len() + l) as u64);
        factors.push(monomial);
    }
    factors.sort();
    let top = equations.iter().map(Poly::degree).max().unwrap_or(0) + degree - 1;
    let products = equations.iter().flat_map(|f| {
        let fitting = factors.iter().filter(move |m| m.degree() + f.degree() <= top);
        fitting.map(move |m| f.times_term(m, &Scalar::ONE))
    });
    let (mut ideal, gradients) = (Multiples::new(base, products), algebra.jacobian(equations).columns());
    let (terms, mut rows): (Vec<_>, _) =
        (factors.iter().flat_map(|m| (0..unknowns.len()).map(move |i| (m, i))).collect(), Vec::new());
    for &(monomial, i) in &terms {
        base.session.checkpoint()?;
        rows.push(ideal.row(l, gradients[i].iter().map(|entry| entry.times_term(monomial, &Scalar::ONE))));
    }
    let term = |(tag, c): (usize, Poly)| (unknowns[terms[tag].1], c.times_term(terms[tag].0, &Scalar::ONE));
    let mut fields: Vec<VectorField> =
        relations(base.field, rows).into_iter().map(|r| VectorField::sum(r.into_iter().map(term))).collect();
    fields.sort_by_key(VectorField::length);
    Ok(fields)
}
