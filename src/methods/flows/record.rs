//! The step of the method of flows in a result file.

use crate::error::Result;
use crate::kernel::certificate::rules::flows::Flows;
use crate::kernel::certificate::rules::shifts::{Shift, Turn};
use crate::text::saved::record::{Record, record};
use crate::text::saved::wire::{Object, Scope, Writer};

record!(Shift: "places" => places, "entries" => entries);
record!(Turn: "flow" => flow, "time" => time);

impl Record for Flows {
    fn put(&self, out: &mut Writer<'_>) {
        let Self { time, flows, reference, seed, lines, open, lambda, turns, shorthands, alpha, beta } = self;
        out.raw("kind", "flows");
        out.put("time", time);
        out.put("flows", flows);
        out.put("seed", seed);
        out.put("lines", lines);
        out.put("open", open);
        out.put("lambda", lambda);
        out.put("turns", turns);
        out.put("stations", shorthands);
        out.put("reference", reference);
        out.raw("alpha", *alpha);
        out.raw("beta", *beta);
    }

    fn take(object: &mut Object<'_>, scope: &Scope) -> Result<Self> {
        Ok(Self {
            time: object.take("time", scope)?,
            flows: object.take("flows", scope)?,
            seed: object.take("seed", scope)?,
            lines: object.take("lines", scope)?,
            open: object.take("open", scope)?,
            lambda: object.take("lambda", scope)?,
            turns: object.take("turns", scope)?,
            shorthands: object.take("stations", scope)?,
            reference: object.take("reference", scope)?,
            alpha: object.node("alpha")?.number()?,
            beta: object.node("beta")?.number()?,
        })
    }
}
