//! The step of the direct method in a result file.

use serde_json::{Value, json};

use super::data::{Deduction, Direct};
use crate::error::Result;
use crate::kernel::algebra::{Matrix, Poly};
use crate::kernel::base::Sparse;
use crate::kernel::certificate::rules::class::Class;
use crate::limits;
use crate::text::saved::wire::{Node, Object, Scope, Wire, Writer};

/// An entry of a sparse vector is its position, then its value.
impl Wire for (usize, Poly) {
    fn write(&self, names: &[String]) -> Value {
        json!([self.0, self.1.write(names)])
    }

    fn read(node: Node<'_>, scope: &Scope) -> Result<Self> {
        let (mut position, mut value) = (None, None);
        let count = node.items(|item| {
            match position {
                None => position = Some(item.number()?),
                Some(_) => value = Some(Poly::read(item, scope)?),
            }
            Ok(())
        })?;
        position
            .zip(value)
            .filter(|_| count.len() == 2)
            .ok_or_else(|| node.error("expected a position and a value"))
    }
}

/// A matrix as the list of its sparse columns. Its height is known from elsewhere.
fn write_columns(matrix: &Matrix, names: &[String]) -> Value {
    matrix.columns().iter().map(|column| crate::kernel::base::sparse(column).write(names)).collect()
}

fn read_columns(node: Node<'_>, height: usize, scope: &Scope) -> Result<Matrix> {
    let columns = Vec::<Sparse>::read(node, scope)?;
    scope.charge_entries(height * columns.len()).map_err(|error| node.blame(&error))?;
    let mut matrix = Matrix::zero(scope.field, height, columns.len());
    for (j, column) in columns.into_iter().enumerate() {
        if !column.is_sorted_by(|a, b| a.0 < b.0) || column.last().is_some_and(|entry| entry.0 >= height) {
            return Err(
                node.error(format!("the positions in a column must increase, and stay below {height}"))
            );
        }
        column.into_iter().for_each(|(i, entry)| matrix[(i, j)] = entry);
    }
    Ok(matrix)
}

pub(crate) fn write(direct: &Direct, out: &mut Writer<'_>, names: &[String]) {
    out.put("h", &direct.h);
    out.put("g", &direct.g);
    if !direct.shorthands.variables.is_empty() {
        out.put("shorthands", &direct.shorthands);
    }
    out.put("system", &direct.system);
    out.put("multiplier", &direct.multiplier);
    out.raw("moves", write_columns(&direct.moves, names));
    out.put("unit", &direct.unit);
    out.raw("image", write_columns(&direct.gamma, names));
    out.put("t", &direct.t);
    out.put("pivots", &direct.pivots);
    out.put("lambda", &direct.lambda);
    out.put("d", &direct.parameter);
    let deduction = |Deduction { equations, syzygies, exponents, quotient }: &Deduction| json!({ "equations": equations, "syzygies": syzygies.write(names), "exponents": exponents, "quotient": quotient.write(names) });
    out.raw("deductions", direct.deductions.iter().map(deduction).collect::<Value>());
    let class = |Class { start, moves, order }: &Class| json!({ "start": start.write(names), "moves": write_columns(moves, names), "order": order });
    out.raw("forced", direct.forced.iter().map(class).collect::<Value>());
}

/// Format 1 has the ideal 𝔞 with W = 𝔞·Id, all of Γ, and neither deductions nor forced terms.
pub(crate) fn read(object: &mut Object<'_>, scope: &Scope) -> Result<Direct> {
    let (h, system): (Vec<Poly>, Vec<Poly>) = (object.take("h", scope)?, object.take("system", scope)?);
    let (moves, gamma, parameter, deductions, forced);
    if scope.format == 1 {
        let node = object.node("ideal")?;
        let ideal: Vec<Poly> = Wire::read(node, scope)?;
        scope.charge_entries(h.len() * h.len() * ideal.len()).map_err(|error| node.blame(&error))?;
        (moves, gamma) = (Matrix::repeated_row(scope.field, &ideal, h.len()), object.take("gamma", scope)?);
        (parameter, deductions, forced) = (scope.field.one(), Vec::new(), Vec::new());
    } else {
        moves = read_columns(object.node("moves")?, h.len(), scope)?;
        gamma = read_columns(object.node("image")?, system.len(), scope)?;
        parameter = object.take("d", scope)?;
        deductions = object
            .node("deductions")?
            .items(|node| node.object(|object| read_deduction(object, &parameter, scope)))?;
        forced =
            object.node("forced")?.items(|node| node.object(|object| read_class(object, h.len(), scope)))?;
    }
    Ok(Direct {
        g: object.take("g", scope)?,
        shorthands: object
            .optional("shorthands")
            .map(|node| Wire::read(node, scope))
            .transpose()?
            .unwrap_or_default(),
        multiplier: object.take("multiplier", scope)?,
        unit: object.take("unit", scope)?,
        t: object.take("t", scope)?,
        pivots: object.take("pivots", scope)?,
        lambda: object.take("lambda", scope)?,
        h,
        system,
        moves,
        gamma,
        parameter,
        deductions,
        forced,
    })
}

fn read_order(node: Node<'_>) -> Result<u32> {
    let order = Some(node.number()?).filter(|&order| order <= limits::PRECISION);
    order.ok_or_else(|| node.error(format!("this is past the limit of {}", limits::PRECISION)))
}

fn read_deduction(object: &mut Object<'_>, parameter: &Poly, scope: &Scope) -> Result<Deduction> {
    let exponents = object.node("exponents")?.items(|node| {
        let exponent = read_order(node)?;
        scope.check_degree(parameter, exponent.into()).map_err(|error| node.blame(&error))?;
        Ok(exponent)
    })?;
    Ok(Deduction {
        equations: object.take("equations", scope)?,
        syzygies: object.take("syzygies", scope)?,
        quotient: object.take("quotient", scope)?,
        exponents,
    })
}

fn read_class(object: &mut Object<'_>, n: usize, scope: &Scope) -> Result<Class> {
    Ok(Class {
        start: object.take("start", scope)?,
        moves: read_columns(object.node("moves")?, n, scope)?,
        order: read_order(object.node("order")?)?,
    })
}
