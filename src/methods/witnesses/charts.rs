//! Witnesses from charts that are chosen at the solution (W1 and W2 of `docs/flows.md`).

use super::homotopy::Homotopy;
use super::minors::{along_arcs, least_pivots};
use crate::effort;
use crate::error::{Result, fail};
use crate::kernel::algebra::{Matrix, Poly};
use crate::methods::common::algebra::Algebra;
use crate::methods::common::jet::Jet;
use crate::methods::recursion::start::length;

/// Equations f ⊂ F and as many unknowns, whose block of ∂f/∂Y has the inverse K/q, and an N ∈ ((f):I).
#[derive(Clone)]
pub(crate) struct Chart {
    rows: Vec<usize>,
    columns: Vec<usize>,
    q: Poly,
    multiplier: Poly,
    /// Both q and N are powers of it.
    root: Poly,
}

/// f, and its block of the Jacobian.
fn block(algebra: &Algebra, rows: &[usize], columns: &[usize]) -> (Vec<Poly>, Matrix) {
    let system: Vec<Poly> = rows.iter().map(|&i| algebra.equations[i].clone()).collect();
    let block = algebra.jacobian(&system).select_columns(columns);
    (system, block)
}

/// The least power of `element` that takes the columns of `targets` into `module`, if a low one does.
fn least_power(algebra: &Algebra, element: &Poly, module: &Matrix, targets: &Matrix) -> Result<Option<Poly>> {
    for power in (1..=effort::CHART_POWERS).map(|exponent| element.pow(exponent)) {
        if power.len() > effort::CHART_TERMS {
            break;
        }
        if !algebra.polynomials.global.members(module, &targets.scale(&power))?.contains(&false) {
            return Ok(Some(power));
        }
    }
    Ok(None)
}

impl Chart {
    /// The chart on these `rows` and `columns`, if a power of q is an N. A power of `entry` is tried first as q.
    fn on(algebra: &Algebra, rows: &[usize], columns: &[usize], entry: &Poly) -> Result<Option<Self>> {
        let ((system, block), ring) = (block(algebra, rows, columns), &algebra.polynomials.global);
        if length(&system) > effort::CHART_TERMS {
            return Ok(None);
        }
        let identity = Matrix::scalar(&algebra.base.field.one(), rows.len());
        let (root, q) = match least_power(algebra, entry, &block, &identity)? {
            Some(q) => (entry.clone(), q),
            None if rows.len() > effort::CHART_QUOTIENT => return Ok(None),
            None => match algebra.outside_ideal(ring.quotient(&block, &identity)?)?.first() {
                Some(q) => (q.clone(), q.clone()),
                None => return Ok(None),
            },
        };
        let multiplier = least_power(algebra, &root, &ring.ideal(&system), &ring.ideal(&algebra.equations))?;
        Ok(multiplier.map(|multiplier| Self {
            rows: rows.to_vec(),
            columns: columns.to_vec(),
            q,
            multiplier,
            root,
        }))
    }

    /// W1: with N·F = S·f, the matrix σ = N·K is a homotopy for P = q·N.
    pub fn homotopy(&self, algebra: &Algebra) -> Result<Homotopy> {
        let (field, ring, n) = (algebra.base.field, &algebra.polynomials.global, &self.multiplier);
        let ((system, block), l) = (block(algebra, &self.rows, &self.columns), algebra.equations.len());
        if l > effort::HOMOTOPY_EQUATIONS {
            fail!(GaveUp, "homotopies are written out for at most {} equations", effort::HOMOTOPY_EQUATIONS);
        }
        let k = ring.lift(&block, &Matrix::scalar(&self.q, system.len()))?;
        let s = ring.lift(&ring.ideal(&system), &ring.ideal(&algebra.equations).scale(n))?;
        let (mut sigma, mut c) =
            (Matrix::zero(field, algebra.unknowns.len(), l), Matrix::zero(field, l, l * l));
        for (&row, column_of_k) in self.rows.iter().zip(&k) {
            algebra.base.session.checkpoint()?;
            let entries = self.columns.iter().zip(&column_of_k.coefficients);
            entries.clone().for_each(|(&i, entry)| sigma[(i, row)] = entry * n);
            let along = |poly: &Poly| {
                field.sum(entries.clone().map(|(&i, entry)| poly.derivative(algebra.unknowns[i]) * entry))
            };
            for (a, row_of_s) in s.iter().enumerate() {
                for (&other, entry) in self.rows.iter().zip(&row_of_s.coefficients) {
                    c[(a, row * l + other)] = along(entry);
                }
                c[(a, row * l + a)] = &c[(a, row * l + a)] - along(n);
            }
        }
        Ok(Homotopy { p: &self.q * n, sigma, c })
    }
}

/// Polynomials of lower degree with the same zeros as the witnesses.
pub(crate) fn roots(charts: &[Chart]) -> Vec<Poly> {
    charts.iter().map(|chart| chart.root.clone()).collect()
}

/// Each P = q·N.
pub(crate) fn witnesses(charts: &[Chart]) -> Vec<Poly> {
    charts.iter().map(|chart| &chart.q * &chart.multiplier).collect()
}

/// Charts with new witnesses, until they are enough. Each comes from an elimination in the Jacobian along an arc.
/// It keeps to one entry of the Jacobian as a pivot where it can, which makes q small.
pub(crate) fn until(
    jet: &Jet,
    mut is_enough: impl FnMut(&[Chart]) -> Result<bool>,
) -> Result<Option<Vec<Chart>>> {
    let (base, jacobian) = (jet.base, jet.algebra.jacobian(&jet.algebra.equations));
    let (monic, order) = (jacobian.map(Poly::monic), jet.reach().min(effort::ARC_ORDERS.0));
    let mut favourites: Vec<&Poly> = Vec::new();
    for entry in monic.entries().iter().filter(|entry| !entry.is_zero()) {
        favourites.extend((!favourites.contains(&entry)).then_some(entry));
    }
    let (mut charts, mut tried) = (Vec::<Chart>::new(), Vec::new());
    for matrix in along_arcs(jet, &jacobian, order) {
        for &favourite in favourites.iter().take(effort::CHARTS) {
            if charts.iter().any(|known| known.q == *favourite) {
                continue;
            }
            let pivots = least_pivots(base, &matrix, order, |i, j| monic[(i, j)] == *favourite)?;
            if pivots.0.is_empty() || tried.contains(&pivots) {
                continue;
            }
            let new = Chart::on(jet.algebra, &pivots.0, &pivots.1, favourite)?;
            if let Some(chart) = new.filter(|chart| charts.iter().all(|known| known.q != chart.q)) {
                charts.push(chart);
                if is_enough(&charts)? {
                    return Ok(Some(charts));
                }
            }
            tried.push(pivots);
            if tried.len() == effort::CHARTS {
                return Ok(None);
            }
        }
    }
    Ok(None)
}

/// W2: whether it is shown that B is smooth nowhere outside `charts`. The Jacobian has too few rows or columns left
/// there, once the entries that plainly lie in the radical of the witnesses are 0.
pub(crate) fn cover_smooth_locus(algebra: &Algebra, charts: &[Chart]) -> Result<bool> {
    let (ring, jacobian) = (&algebra.polynomials.global, algebra.jacobian(&algebra.equations));
    if !algebra.base.is_complete_intersection() {
        return Ok(false);
    }
    let roots = roots(charts);
    let mut entries: Vec<Poly> = Vec::new();
    for entry in jacobian.entries().iter().filter(|entry| (1..=2).contains(&entry.len())).map(Poly::monic) {
        entries.extend((!entries.contains(&entry)).then_some(entry));
    }
    let powers: Vec<Poly> = entries.iter().map(|entry| entry.pow(effort::CHART_POWERS)).collect();
    let vanish =
        ring.members(&ring.ideal(&[roots, algebra.equations.clone()].concat()), &ring.ideal(&powers))?;
    let is_left = |entry: &Poly| {
        !entry.is_zero()
            && !entries.iter().zip(&vanish).any(|(known, &vanishes)| vanishes && *known == entry.monic())
    };
    let left = |matrix: &Matrix| matrix.rows().filter(|row| row.iter().any(is_left)).count();
    Ok(left(&jacobian).min(left(&jacobian.transpose()))
        < algebra.polynomials.codimension(&algebra.equations)?)
}
