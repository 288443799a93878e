//! Linear tangent fields that have flows, in coordinates that show no grading.
//!
//! The fields that vanish at a point are a Lie algebra, and the kernel of its trace form consists of nilpotent ones.
//! By Jacobson and Morozov each such E has an H = \[E, Z\] with \[H, E\] = 2E. The eigenvalues of H are integers, and
//! each eigenvector of \[H, ·\] is nilpotent unless it commutes with H. Further H are sought that commute with those
//! that are known, until their common eigenvectors are the root vectors, whose flows are the shortest.

use super::fields::{VectorField, relations, rough_leads};
use super::spectrum::Spectrum;
use crate::error::Result;
use crate::kernel::algebra::{Column, Field, Numbering, Poly, Row, Scalar, Substitution};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;

/// The combinations of `basis` that a linear map sends to 0. `images` are those of `basis`.
fn kernel(field: Field, basis: &[VectorField], images: impl IntoIterator<Item = Row>) -> Vec<VectorField> {
    let combination = |relation: Vec<(usize, Poly)>| {
        VectorField::combination(relation.into_iter().map(|(j, c)| (c, &basis[j]))).primitive()
    };
    relations(field, images).into_iter().map(combination).collect()
}

/// Those of `fields` that are no combination of earlier ones.
fn independent(field: Field, fields: impl Iterator<Item = VectorField>) -> Vec<VectorField> {
    let (fields, mut numbering): (Vec<_>, _) = (fields.collect(), Numbering::default());
    let rows: Vec<Row> = fields.iter().map(|v| v.row(&mut numbering)).collect();
    fields.into_iter().zip(rough_leads(field, &rows)).filter_map(|(v, lead)| lead.map(|_| v)).collect()
}

/// Nilpotent combinations of the linear fields `basis` that vanish at `point`.
fn nilpotent_at(jet: &Jet, basis: &[VectorField], point: &[Poly]) -> Vec<VectorField> {
    let (field, mut at) = (jet.base.field, jet.algebra.at(point, None));
    let row = |entries: Vec<(usize, Poly)>| {
        Row::new(entries.into_iter().map(|(column, entry)| (column as Column, entry)))
    };
    let value = |v: &VectorField| row(v.0.iter().map(|(&y, entry)| (y as usize, at.apply(entry))).collect());
    let fixing = kernel(field, basis, basis.iter().map(value));
    let trace = |v: &VectorField, w: &VectorField| {
        field.sum(w.0.iter().map(|(&y, entry)| v.apply(entry).derivative(y)))
    };
    kernel(
        field,
        &fixing,
        fixing.iter().map(|v| row(fixing.iter().map(|w| trace(v, w)).enumerate().collect())),
    )
}

/// A multiple of an H = \[E, Z\] for the nilpotent `e`, with Z among the combinations of `partners`.
fn neutral(field: Field, e: &VectorField, partners: &[VectorField]) -> Option<VectorField> {
    let mut numbering = Numbering::default();
    let brackets: Vec<VectorField> = partners.iter().map(|z| e.bracket(z)).collect();
    let images = brackets.iter().map(|h| h.bracket(e)).chain([e.clone()]).map(|v| v.row(&mut numbering));
    let mut relation = relations(field, images).pop()?;
    relation.pop().filter(|last| last.0 == partners.len())?;
    Some(VectorField::combination(relation.into_iter().map(|(j, c)| (c, &brackets[j]))).primitive())
}

/// Bases of the common eigenspaces of the H that are known, each after its eigenvalues.
struct Grading(Vec<(Vec<Scalar>, Vec<VectorField>)>);

impl Grading {
    /// The space of the opposite eigenvalues.
    fn partners(&self, field: Field, weight: &[Scalar]) -> &[VectorField] {
        let opposite: Vec<Scalar> = weight.iter().map(|root| field.neg(root)).collect();
        self.0.iter().find(|space| space.0 == opposite).map_or(&[], |space| &space.1)
    }

    /// The spaces split by \[`h`, ·\], if that is diagonal over k and gives more of them.
    fn refined(&self, algebra: &Algebra, h: &VectorField) -> Result<Option<Self>> {
        let (field, mut numbering, mut finer) = (algebra.base.field, Numbering::default(), Vec::new());
        let Some(spectrum) = Spectrum::of(algebra, h)? else { return Ok(None) };
        let differences = spectrum.differences(field);
        for (weight, basis) in &self.0 {
            let images: Vec<VectorField> = basis.iter().map(|z| h.bracket(z)).collect();
            // Most spaces do not split, so the root that the first field would have comes first.
            let guess = images.first().and_then(|image| image.ratio(&basis[0]));
            let mut roots =
                guess.iter().chain(differences.iter().filter(|root| guess.as_ref() != Some(root)));
            let mut found = 0;
            while found < basis.len() {
                algebra.base.session.checkpoint()?;
                let Some(root) = roots.next() else { return Ok(None) };
                let shifted = |(image, z)| {
                    VectorField::combination([(field.one(), image), (-field.constant(root.clone()), z)])
                };
                let space = kernel(
                    field,
                    basis,
                    images.iter().zip(basis).map(|pair| shifted(pair).row(&mut numbering)),
                );
                found += space.len();
                finer.extend(
                    (!space.is_empty()).then(|| ([weight.clone(), vec![root.clone()]].concat(), space)),
                );
            }
        }
        Ok((finer.len() > self.0.len()).then_some(Self(finer)))
    }

    /// A finer grading, by a field that commutes with all H: that of a nilpotent one, or else one of the basis.
    /// The nilpotent fields that have no H go to `loose`.
    fn next(&self, jet: &Jet, points: &[Vec<Poly>], loose: &mut Vec<VectorField>) -> Result<Option<Self>> {
        let (field, levi) = (jet.base.field, self.levi());
        for point in points {
            for e in nilpotent_at(jet, levi, point) {
                match neutral(field, &e, levi).map(|h| self.refined(jet.algebra, &h)).transpose()? {
                    Some(None) => {}
                    Some(finer) => return Ok(finer),
                    None => loose.push(e),
                }
            }
        }
        if self.roots().all(|space| space.1.len() == 1) {
            return Ok(None);
        }
        let others = self.neutrals(field, 2).chain(levi.iter().cloned());
        others.map(|h| self.refined(jet.algebra, &h)).find_map(Result::transpose).transpose()
    }

    /// The fields that commute with all H.
    fn levi(&self) -> &[VectorField] {
        self.0.iter().find(|space| space.0.iter().all(Scalar::is_zero)).map_or(&[], |space| &space.1)
    }

    /// The other spaces. Their fields are nilpotent.
    fn roots(&self) -> impl Iterator<Item = &(Vec<Scalar>, Vec<VectorField>)> {
        self.0.iter().filter(|space| !space.0.iter().all(Scalar::is_zero))
    }

    /// An H for each field in those of them that have at least this `dimension`.
    fn neutrals(&self, field: Field, dimension: usize) -> impl Iterator<Item = VectorField> {
        let spaces = self.roots().filter(move |space| space.1.len() >= dimension);
        spaces.flat_map(move |(weight, basis)| {
            basis.iter().filter_map(move |e| neutral(field, e, self.partners(field, weight)))
        })
    }
}

/// A basis of the linear ones among `fields` whose members are nilpotent or have integer eigenvalues, where it can be.
/// The points are values of the initial form of ȳ.
pub(crate) fn root_fields(jet: &Jet, fields: &[VectorField]) -> Result<Vec<VectorField>> {
    let (base, field, x) = (jet.base, jet.base.field, &jet.base.problem.x);
    let is_linear = |entry: &Poly| {
        entry
            .terms()
            .iter()
            .all(|term| matches!(term.0.powers().as_slice(), [(var, 1)] if base.is_unknown(*var)))
    };
    let basis = independent(field, fields.iter().filter(|v| v.0.values().all(is_linear)).cloned());
    let least = jet.point.iter().filter_map(|y| base.order(y)).min().unwrap_or(0);
    let form: Vec<Poly> = jet.point.iter().map(|y| base.jet(y, least + 1)).collect();
    let on_axis = |axis: usize| {
        let values: Vec<Poly> = (0..x.len()).map(|i| field.int((i == axis).into())).collect();
        Substitution::new(x, &values).apply_all(&form)
    };
    let points: Vec<Vec<Poly>> = (0..x.len()).map(on_axis).collect();
    let (mut grading, mut loose) = (Grading(vec![(Vec::new(), basis)]), Vec::new());
    while let Some(finer) = grading.next(jet, &points, &mut loose)? {
        grading = finer;
    }
    let roots = grading.roots().flat_map(|space| space.1.clone());
    Ok(independent(
        field,
        roots.chain(grading.neutrals(field, 1)).chain(loose).chain(grading.levi().to_vec()),
    ))
}
