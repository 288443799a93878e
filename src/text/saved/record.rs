//! Structs whose fields are the keys of an object in a result file.

use serde_json::Value;

use super::wire::{Node, Object, Scope, Wire, Writer, quoted};
use crate::error::Result;
use crate::kernel::certificate::claim::Ground;
use crate::kernel::certificate::shorthands::Shorthands;

/// A struct whose fields are keys of an object.
pub(crate) trait Record: Sized {
    fn put(&self, out: &mut Writer<'_>);
    fn take(object: &mut Object<'_>, scope: &Scope) -> Result<Self>;
}

/// Makes a struct a [`Record`], with each key of the file beside its field. The keys never change.
macro_rules! record {
    ($type:ident: $($key:literal => $field:ident),+) => {
        impl Record for $type {
            fn put(&self, out: &mut Writer<'_>) {
                $(out.put($key, &self.$field);)+
            }

            fn take(object: &mut Object<'_>, scope: &Scope) -> Result<Self> {
                Ok(Self { $($field: object.take($key, scope)?),+ })
            }
        }
    };
}
pub(crate) use record;

impl<R: Record> Wire for R {
    fn write(&self, names: &[String]) -> Value {
        let mut out = Writer::new(names);
        self.put(&mut out);
        out.object.into()
    }

    fn read(node: Node<'_>, scope: &Scope) -> Result<Self> {
        node.object(|object| Self::take(object, scope))
    }
}

record!(Ground: "system" => system, "pivots" => pivots, "multiplier" => multiplier, "unknowns" => unknowns, "start" => start);
record!(Shorthands: "variables" => variables, "values" => values);

/// The words for a step of a kind that `method` does not have.
pub(crate) fn foreign_step(method: &str, kind: &str) -> String {
    format!("the method `{method}` has no step of kind {}", quoted(kind))
}

/// The one step of `method`, whose kind has the method's name.
pub(crate) fn only_step<T>(
    method: &str,
    steps: Node<'_>,
    read: impl Fn(&mut Object<'_>) -> Result<T>,
) -> Result<T> {
    let all = steps.items(|step| {
        step.object(|object| match object.node("kind")? {
            kind if kind.text()? == method => read(object),
            kind => Err(kind.error(foreign_step(method, kind.text()?))),
        })
    })?;
    match <[T; 1]>::try_from(all) {
        Ok([step]) => Ok(step),
        Err(all) => Err(steps.error(format!("the method `{method}` has one step, not {}", all.len()))),
    }
}

/// The data of a method that has no steps, from `certificate`.
pub(crate) fn stepless<R: Record>(
    method: &str,
    steps: Node<'_>,
    certificate: &mut Object<'_>,
    scope: &Scope,
) -> Result<R> {
    match steps.items(|_| Ok(()))?.is_empty() {
        true => R::take(certificate, scope),
        false => Err(steps.error(format!("the method `{method}` has no steps"))),
    }
}
