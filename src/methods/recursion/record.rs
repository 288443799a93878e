//! The levels of the recursion in a result file.

use super::data::{Carry, Level, Rewrite, Step, Tower};
use crate::error::Result;
use crate::methods::common::algebra::Minor;
use crate::methods::witnesses::homotopy::Homotopy;
use crate::text::saved::record::{Record, foreign_step, record};
use crate::text::saved::wire::{Node, Object, Scope, Wire, Writer};

record!(Minor: "multiplier" => multiplier, "columns" => columns);
record!(Homotopy: "p" => p, "sigma" => sigma, "c" => c);
record!(Carry: "rewrite" => rewrite,
    "divisor" => divisor,
    "unit" => unit,
    "chi" => chi,
    "cofactors" => cofactors,
    "scale" => scale,
    "corrections" => corrections,
    "relations" => relations);
record!(Rewrite: "variables" => variables, "values" => values, "factor" => factor, "b" => b, "cofactors" => cofactors);

impl Record for Level {
    fn put(&self, out: &mut Writer<'_>) {
        let Self { d, e, b, z, z_relations, s, t, increment, point, h, g, s_prime, s_double_prime, step } =
            self;
        out.raw("kind", if matches!(step, Step::Proposition { .. }) { "proposition" } else { "homotopy" });
        out.put("d", d);
        out.raw("e", *e);
        out.put("h", h);
        out.put("g", g);
        out.put("s", s);
        out.put("s_prime", s_prime);
        out.put("s_double_prime", s_double_prime);
        out.put("b", b);
        out.put("z", z);
        out.put("z_relations", z_relations);
        out.put("t", t);
        out.put("increment", increment);
        out.put("point", point);
        match step {
            Step::Proposition { witness, direction, coordinates } => {
                out.put("witness", witness);
                out.put("direction", direction);
                out.put("coordinates", coordinates);
            }
            Step::Homotopy { witness, lambda, carry } => {
                out.put("witness", witness);
                out.put("lambda", lambda);
                out.put("carry", carry.as_ref());
            }
        }
    }

    fn take(object: &mut Object<'_>, scope: &Scope) -> Result<Self> {
        let kind = object.node("kind")?;
        let step = match kind.text()? {
            "proposition" => Step::Proposition {
                witness: object.take("witness", scope)?,
                direction: object.take("direction", scope)?,
                coordinates: object.take("coordinates", scope)?,
            },
            "homotopy" => Step::Homotopy {
                witness: object.take("witness", scope)?,
                lambda: object.take("lambda", scope)?,
                carry: Box::new(object.take("carry", scope)?),
            },
            other => return Err(kind.error(foreign_step("recursive", other))),
        };
        let (d, node) = (object.take("d", scope)?, object.node("e")?);
        let e = node.number()?;
        scope.check_degree(&d, 2 * u64::from(e) + 1).map_err(|error| node.blame(&error))?;
        Ok(Self {
            d,
            e,
            h: object.take("h", scope)?,
            g: object.take("g", scope)?,
            s: object.take("s", scope)?,
            s_prime: object.take("s_prime", scope)?,
            s_double_prime: object.take("s_double_prime", scope)?,
            b: object.take("b", scope)?,
            z: object.take("z", scope)?,
            z_relations: object.take("z_relations", scope)?,
            t: object.take("t", scope)?,
            increment: object.take("increment", scope)?,
            point: object.take("point", scope)?,
            step,
        })
    }
}

pub(crate) fn read(steps: Node<'_>, certificate: &mut Object<'_>, scope: &Scope) -> Result<Tower> {
    Ok(Tower {
        levels: Wire::read(steps, scope)?,
        system: certificate.take("system", scope)?,
        unit: certificate.take("unit", scope)?,
        shorthands: certificate
            .optional("shorthands")
            .map_or(Ok(Default::default()), |node| Wire::read(node, scope))?,
    })
}
