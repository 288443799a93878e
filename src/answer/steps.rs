//! The proof in a result file: `steps`, and what the method adds to `certificate`.

use serde_json::Value;

use crate::error::Result;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::orders::Orders;
use crate::kernel::certificate::rules::shifts::{Shift, Turn};
use crate::kernel::certificate::shorthands::Shorthands;
use crate::methods::common::algebra::Minor;
use crate::methods::common::result::Proof;
use crate::methods::direct::data::Direct;
use crate::methods::direct::record as direct;
use crate::methods::etale::data::Etale;
use crate::methods::expansion::record as expansion;
use crate::methods::localisation::data::Localisation;
use crate::methods::orders::record as orders;
use crate::methods::recursion::data::{Carry, Level, Rewrite, Step, Tower};
use crate::methods::witnesses::homotopy::Homotopy;
use crate::text::saved::record::{Record, record};
use crate::text::saved::wire::{Node, Object, Scope, Wire, Writer, quoted};

record!(Ground: "system" => system, "pivots" => pivots, "multiplier" => multiplier, "unknowns" => unknowns, "start" => start);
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
record!(Shorthands: "variables" => variables, "values" => values);
record!(Shift: "places" => places, "entries" => entries);
record!(Turn: "flow" => flow, "time" => time);
record!(Etale: "variables" => variables, "system" => system, "multiplier" => multiplier, "equations" => equations);
record!(Localisation: "system" => system, "multiplier" => multiplier, "pivots" => pivots);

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

impl Record for Flows {
    fn put(&self, out: &mut Writer<'_>) {
        let Self { time, flows, reference, seed, lines, open, lambda, turns, stations, alpha, beta } = self;
        out.raw("kind", "flows");
        out.put("time", time);
        out.put("flows", flows);
        out.put("seed", seed);
        out.put("lines", lines);
        out.put("open", open);
        out.put("lambda", lambda);
        out.put("turns", turns);
        out.put("stations", stations);
        out.put("reference", reference);
        out.raw("alpha", *alpha);
        out.raw("beta", *beta);
    }

    fn take(object: &mut Object<'_>, scope: &Scope) -> Result<Self> {
        let kind = object.node("kind")?;
        if kind.text()? != "flows" {
            return Err(kind.error(foreign_step("flows", kind.text()?)));
        }
        Ok(Self {
            time: object.take("time", scope)?,
            flows: object.take("flows", scope)?,
            seed: object.take("seed", scope)?,
            lines: object.take("lines", scope)?,
            open: object.take("open", scope)?,
            lambda: object.take("lambda", scope)?,
            turns: object.take("turns", scope)?,
            stations: object.take("stations", scope)?,
            reference: object.take("reference", scope)?,
            alpha: object.node("alpha")?.number()?,
            beta: object.node("beta")?.number()?,
        })
    }
}

fn foreign_step(method: &str, kind: &str) -> String {
    format!("the method `{method}` has no step of kind {}", quoted(kind))
}

/// The value of `steps`. The rest of the proof goes into `certificate`.
pub(crate) fn write(proof: &Proof, names: &[String], certificate: &mut Writer<'_>) -> Value {
    match proof {
        Proof::Expansion(levels) => expansion::write(levels, names, certificate),
        Proof::Flows(orbit) => vec![orbit.write(names)].into(),
        Proof::Orders(step) => vec![orders::write(step, names)].into(),
        Proof::Tower(Tower { system, unit, levels, shorthands }) => {
            certificate.put("system", system);
            certificate.put("unit", unit);
            if *shorthands != Shorthands::default() {
                certificate.put("shorthands", shorthands);
            }
            levels.write(names)
        }
        Proof::Direct(direct) => {
            let mut step = Writer::new(names);
            step.raw("kind", "direct");
            direct::write(direct, &mut step, names);
            vec![step.object].into()
        }
        Proof::Etale(etale) => {
            etale.put(certificate);
            Value::Array(Vec::new())
        }
        Proof::Localisation(localisation) => {
            localisation.put(certificate);
            Value::Array(Vec::new())
        }
    }
}

pub(crate) fn read(
    method: Node<'_>,
    steps: Node<'_>,
    certificate: &mut Object<'_>,
    ground: &Ground,
    scope: &Scope,
) -> Result<Proof> {
    match method.text()? {
        "recursive" if expansion::are_levels(steps) => {
            Ok(Proof::Expansion(Box::new(expansion::read(steps, certificate, ground, scope)?)))
        }
        "recursive" => Ok(Proof::Tower(Tower {
            levels: Wire::read(steps, scope)?,
            system: certificate.take("system", scope)?,
            unit: certificate.take("unit", scope)?,
            shorthands: certificate
                .node("shorthands")
                .map_or(Ok(Shorthands::default()), |node| Wire::read(node, scope))?,
        })),
        "flows" => match <[Flows; 1]>::try_from(Vec::read(steps, scope)?) {
            Ok([orbit]) => Ok(Proof::Flows(Box::new(orbit))),
            Err(all) => Err(steps.error(format!("the method `flows` has one step, not {}", all.len()))),
        },
        "direct" => match <[Direct; 1]>::try_from(steps.items(|step| direct_step(step, scope))?) {
            Ok([direct]) => Ok(Proof::Direct(Box::new(direct))),
            Err(all) => Err(steps.error(format!("the method `direct` has one step, not {}", all.len()))),
        },
        "orders" if scope.format >= orders::FORMAT => {
            match <[Orders; 1]>::try_from(steps.items(|step| orders::read(step, ground, scope))?) {
                Ok([step]) => Ok(Proof::Orders(Box::new(step))),
                Err(all) => Err(steps.error(format!("the method `orders` has one step, not {}", all.len()))),
            }
        }
        "orders" => Err(method.error(format!("the method `orders` needs format {}", orders::FORMAT))),
        "smooth" if steps.items(|_| Ok(()))?.is_empty() => {
            Localisation::take(certificate, scope).map(Proof::Localisation)
        }
        "etale" if steps.items(|_| Ok(()))?.is_empty() => Etale::take(certificate, scope).map(Proof::Etale),
        name @ ("smooth" | "etale") => Err(steps.error(format!("the method `{name}` has no steps"))),
        other => Err(method.error(format!(
            "{} is none of `recursive`, `direct`, `orders`, `flows`, `smooth` and `etale`",
            quoted(other)
        ))),
    }
}

fn direct_step(step: Node<'_>, scope: &Scope) -> Result<Direct> {
    step.object(|object| {
        let kind = object.node("kind")?;
        match kind.text()? {
            "direct" => direct::read(object, scope),
            other => Err(kind.error(foreign_step("direct", other))),
        }
    })
}
