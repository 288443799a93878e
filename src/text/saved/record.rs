//! Structs whose fields are the keys of an object in a result file.

use serde_json::Value;

use super::wire::{Node, Object, Scope, Wire, Writer};
use crate::error::Result;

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
