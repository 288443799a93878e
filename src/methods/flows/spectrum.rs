//! The eigenvalues of a field of degree 1, and the multiple of it whose eigenvalues are 0, 1, 2, ….

use super::fields::VectorField;
use crate::error::Result;
use crate::kernel::algebra::{Echelon, Field, Numbering, Poly, Scalar, Var};
use crate::methods::common::algebra::Algebra;

/// The greatest degree of a flow in its time. A result holds the powers of each time.
pub(crate) const FLOW_DEGREE: u32 = 24;

/// The eigenvalues on the linear forms, each with an unknown on whose images it occurs.
pub(crate) struct Spectrum(Vec<(Scalar, Var)>);

impl Spectrum {
    /// `None` unless all eigenvalues lie in k. The images of each unknown in turn give a factor of the characteristic
    /// polynomial, which is written in the first x.
    pub fn of(algebra: &Algebra, v: &VectorField) -> Result<Option<Self>> {
        let (base, field) = (algebra.base, algebra.base.field);
        let t = field.var(base.problem.x[0]);
        let (mut echelon, mut numbering) = (Echelon::new(field, &[]), Numbering::default());
        let (mut count, mut eigenvalues) = (0, Vec::new());
        for &y in &algebra.unknowns {
            let (first, mut image) = (count, field.var(y));
            let relation = loop {
                match echelon.insert(numbering.row(&image).tagged(count)) {
                    Ok(_) => (image, count) = (v.apply(&image), count + 1),
                    Err(relation) => break relation,
                }
            };
            let own = relation.tags(field).filter(|tag| tag.0 >= first);
            let factor = field.sum(own.map(|(tag, c)| c * t.pow((tag - first) as u32)));
            let factors = match factor.degree() {
                0 => continue,
                _ if factor.len() == 1 => vec![t.clone()],
                1 => vec![factor],
                _ => base.affine(Vec::new()).factors(&factor)?,
            };
            for factor in factors {
                let Some(root) = (&t - factor.monic()).as_scalar() else { return Ok(None) };
                eigenvalues.push((root, y));
            }
        }
        Ok(Some(Self(eigenvalues)))
    }

    pub fn is_nilpotent(&self) -> bool {
        self.0.iter().all(|eigenvalue| eigenvalue.0.is_zero())
    }

    /// The differences of the eigenvalues, which are those of the bracket with the field.
    pub fn differences(&self, field: Field) -> Vec<Scalar> {
        let mut all = Vec::new();
        for ((a, _), (b, _)) in self.0.iter().flat_map(|a| self.0.iter().map(move |b| (a, b))) {
            let difference = field.add(a, &field.neg(b));
            all.extend((!all.contains(&difference)).then_some(difference));
        }
        all
    }

    /// The field c·(`v` + s·`euler`) with the least natural numbers as eigenvalues. Here s is 0, or makes one of them 0.
    pub fn natural(&self, field: Field, v: &VectorField, euler: &VectorField) -> Option<VectorField> {
        let weight = |y: Var| euler.0.get(&y).map_or(Scalar::ZERO, |entry| entry.terms()[0].1.clone());
        let cancelling =
            |(root, y): &(Scalar, Var)| Some(field.neg(&field.mul(root, &field.inverse(&weight(*y))?)));
        let mut shifts = vec![Scalar::ZERO];
        for s in self.0.iter().filter_map(cancelling) {
            shifts.extend((!shifts.contains(&s)).then_some(s));
        }
        let scaled = |s: Scalar| {
            let roots = self.0.iter().map(|(root, y)| field.add(root, &field.mul(&s, &weight(*y))));
            let (top, c) = least_scale(field, &roots.collect::<Vec<_>>())?;
            Some((top, VectorField::combination([(&c * field.constant(s), euler), (c, v)])))
        };
        shifts.into_iter().filter_map(scaled).min_by_key(|(top, v)| (*top, v.length())).map(|best| best.1)
    }
}

/// The least multiple of `roots` that consists of small natural numbers, not all 0: its greatest, and the factor.
fn least_scale(field: Field, roots: &[Scalar]) -> Option<(usize, Poly)> {
    let naturals: Vec<Scalar> = (0..=FLOW_DEGREE).map(|k| field.scalar(k)).collect();
    let unit = roots.iter().find_map(|root| field.inverse(root))?;
    let scaled = |k: &Scalar| {
        let c = field.mul(k, &unit);
        let place = |root| naturals.iter().position(|natural| *natural == field.mul(&c, root));
        let top = roots.iter().try_fold(0, |top, root| Some(place(root)?.max(top)))?;
        (top > 0).then(|| (top, field.constant(c)))
    };
    naturals.iter().filter_map(scaled).min_by_key(|scale| scale.0)
}
