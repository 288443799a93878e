//! The step of the method of orders in a result file.

use serde_json::{Value, json};

use crate::error::Result;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::rules::existence::Weights;
use crate::kernel::certificate::rules::orders::{Choice, Deduction, Orders, Written};
use crate::limits;
use crate::text::saved::record::only_step;
use crate::text::saved::wire::{Node, Object, Scope, Wire, Writer};

pub(crate) fn write(Orders { choice, written }: &Orders, names: &[String]) -> Value {
    let mut out = Writer::new(names);
    out.raw("kind", "orders");
    out.put("system", &choice.system);
    out.raw("degrees", choice.weights.orders.clone());
    out.raw("levels", choice.weights.levels.clone());
    out.put("patterns", &choice.patterns);
    out.put("standard", &choice.standard);
    out.put("t", &choice.t);
    out.put("lambda", &choice.lambda);
    out.put("pivots", &choice.pivots);
    out.put("shorthands", &written.coefficients);
    out.put("point", &written.point);
    out.put("g", &written.g);
    out.put("jacobian", &written.jacobian);
    out.put("d", &choice.parameter);
    let deduction = |Deduction { equations, depths, syzygies }: &Deduction| json!({ "equations": equations, "depths": depths, "syzygies": syzygies.write(names) });
    out.raw("deductions", choice.deductions.iter().map(deduction).collect::<Value>());
    out.put("quotients", &written.quotients);
    out.object.into()
}

pub(crate) fn read(steps: Node<'_>, ground: &Ground, scope: &Scope) -> Result<Orders> {
    only_step("orders", steps, |object| {
        let choice = read_choice(object, scope)?;
        let written = Written {
            coefficients: object.take("shorthands", scope)?,
            point: object.take("point", scope)?,
            g: object.take("g", scope)?,
            jacobian: object.take("jacobian", scope)?,
            quotients: object.take("quotients", scope)?,
        };
        if [choice.weights.orders.len(), written.point.len()] != [ground.unknowns.len(); 2] {
            return Err(steps.error("there must be one degree and one value for each unknown"));
        }
        Ok(Orders { choice, written })
    })
}

fn read_choice(object: &mut Object<'_>, scope: &Scope) -> Result<Choice> {
    let deduction = |object: &mut Object<'_>| {
        Ok(Deduction {
            equations: object.take("equations", scope)?,
            depths: degrees(object.node("depths")?)?,
            syzygies: object.take("syzygies", scope)?,
        })
    };
    Ok(Choice {
        system: object.take("system", scope)?,
        weights: Weights {
            orders: degrees(object.node("degrees")?)?,
            levels: degrees(object.node("levels")?)?,
        },
        patterns: object.take("patterns", scope)?,
        standard: object.take("standard", scope)?,
        t: object.take("t", scope)?,
        lambda: object.take("lambda", scope)?,
        pivots: object.take("pivots", scope)?,
        deductions: object.node("deductions")?.items(|node| node.object(deduction))?,
        parameter: object.take("d", scope)?,
    })
}

fn degrees(list: Node<'_>) -> Result<Vec<u32>> {
    list.items(|node| {
        let degree = Some(node.number::<u32>()?).filter(|&degree| u64::from(degree) <= limits::RESULT_DEGREE);
        degree.ok_or_else(|| node.error(format!("this is past the limit of {}", limits::RESULT_DEGREE)))
    })
}
