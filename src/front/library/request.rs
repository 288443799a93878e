//! What `neron.lib` sends for one call.

use std::path::Path;

use super::{Place, Value};
use crate::error::{Result, fail};

/// A job with its arguments, and what the library knows of the caller.
#[derive(Debug)]
pub(crate) struct Request<'a> {
    pub job: &'a str,
    pub values: &'a [Value],
    place: &'a Value,
    /// The library of release 0.1.0 sends none.
    pub caller: Option<Caller<'a>>,
}

#[derive(Debug)]
pub(crate) struct Caller<'a> {
    /// The program that the caller runs in.
    pub singular: &'a Path,
    /// Where the request and the reply lie.
    pub folder: &'a Path,
    /// The ring that is the first argument, if it is one.
    argument_place: &'a Value,
}

impl<'a> Request<'a> {
    pub fn read(value: &'a Value) -> Result<Self> {
        const WHAT: &str = "the call";
        let [job, place, values, rest @ ..] = value.list(WHAT)? else {
            fail!(Malformed, "the call from neron.lib is damaged");
        };
        let caller = match rest {
            [singular, folder, argument_place, ..] => Some(Caller {
                singular: Path::new(singular.string(WHAT)?),
                folder: Path::new(folder.string(WHAT)?),
                argument_place,
            }),
            _ => None,
        };
        Ok(Self { job: job.string(WHAT)?, values: values.list(WHAT)?, place, caller })
    }

    /// The basering.
    pub fn place(&self) -> Result<Place<'a>> {
        Place::read(self.place)
    }

    /// The ring that is the first argument. The other arguments lie in the basering, and are read by their names.
    pub fn argument_place(&self) -> Result<Place<'a>> {
        let (current, is_ring) = (self.place()?, self.values.first().is_some_and(|first| first.is("ring")));
        let Some(caller) = self.caller.as_ref().filter(|_| is_ring) else { return Ok(current) };
        let own = Place::read(caller.argument_place)?;
        if own.field != current.field {
            fail!(
                Malformed,
                "the ideals lie in the basering, which does not have the characteristic of `all`"
            );
        }
        // The library cannot tell what the caller calls another ring.
        Ok(Place { name: if own.variables == current.variables { current.name } else { "" }, ..own })
    }
}
