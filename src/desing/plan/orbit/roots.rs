//! Linear tangent fields that have flows, in coordinates that show no grading.
//!
//! The fields that vanish at a point are a Lie algebra, and the kernel of its trace form consists of nilpotent ones.
//! By Jacobson and Morozov each such E has an H = \[E, Z\] with \[H, E\] = 2E. The eigenvalues of H are integers, and
//! each eigenvector of \[H, ·\] is nilpotent unless it commutes with H.

use super::fields::{VectorField, relations};
use crate::algebra::{Column, Echelon, Field, Numbering, Poly, Row, Substitution};
use crate::desing::jet::Jet;
use crate::effort;
use crate::error::Result;

/// The combinations of `basis` that a linear map sends to 0. `images` are those of `basis`.
fn kernel(field: Field, basis: &[VectorField], images: impl IntoIterator<Item = Row>) -> Vec<VectorField> {
    let combination = |relation: Vec<(usize, Poly)>| {
        VectorField::combination(relation.into_iter().map(|(j, c)| (c, &basis[j])))
    };
    relations(field, images).into_iter().map(combination).collect()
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

/// An H for the nilpotent `e`, then the eigenvectors of \[H, ·\] for the eigenvalues other than 0.
fn graded_by(field: Field, basis: &[VectorField], e: &VectorField) -> Vec<VectorField> {
    let mut numbering = Numbering::default();
    let brackets: Vec<VectorField> = basis.iter().map(|z| e.bracket(z)).collect();
    let images = brackets.iter().map(|h| h.bracket(e)).chain([e.clone()]).map(|v| v.row(&mut numbering));
    let mut relation = relations(field, images).pop().unwrap_or_default();
    if relation.pop().is_none_or(|last| last.0 != basis.len()) {
        return Vec::new();
    }
    let h = VectorField::combination(relation.into_iter().map(|(j, c)| (c * field.int(-2), &brackets[j])));
    let images: Vec<VectorField> = basis.iter().map(|z| h.bracket(z)).collect();
    let mut found = vec![h];
    for eigenvalue in (1..=effort::ROOT_HEIGHT).flat_map(|j| [j, -j]) {
        let shifted =
            |(image, z)| VectorField::combination([(field.one(), image), (field.int(-eigenvalue), z)]);
        found.extend(kernel(
            field,
            basis,
            images.iter().zip(basis).map(|pair| shifted(pair).row(&mut numbering)),
        ));
    }
    found
}

/// Independent combinations of the linear ones among `fields` that are nilpotent or have integer eigenvalues.
/// The points are values of the initial form of ȳ.
pub(super) fn root_fields(jet: &Jet, fields: &[VectorField]) -> Result<Vec<VectorField>> {
    let (base, field, x) = (jet.base, jet.base.field, &jet.base.problem.x);
    let is_linear = |entry: &Poly| {
        entry.terms().iter().all(|term| matches!(term.0.powers(), [(var, 1)] if base.is_unknown(*var)))
    };
    let basis: Vec<VectorField> = fields.iter().filter(|v| v.0.values().all(is_linear)).cloned().collect();
    let least = jet.point.iter().filter_map(|y| base.order(y)).min().unwrap_or(0);
    let form: Vec<Poly> = jet.point.iter().map(|y| base.jet(y, least + 1)).collect();
    let (mut echelon, mut numbering, mut found) =
        (Echelon::new(field, &[]), Numbering::default(), Vec::new());
    if basis.iter().map(VectorField::length).sum::<usize>() > effort::ROOT_TERMS {
        return Ok(found);
    }
    for axis in 0..x.len().min(effort::ROOT_POINTS) {
        let values: Vec<Poly> = (0..x.len()).map(|i| field.int((i == axis).into())).collect();
        for e in nilpotent_at(jet, &basis, &Substitution::new(x, &values).apply_all(&form)) {
            base.session.checkpoint()?;
            let (known, graded) = (found.len(), graded_by(field, &basis, &e));
            let is_graded = !graded.is_empty();
            let new = [e].into_iter().chain(graded);
            found.extend(new.filter(|v| echelon.insert(v.row(&mut numbering)).is_ok()));
            if is_graded && found.len() == known {
                break;
            }
        }
    }
    Ok(found)
}
