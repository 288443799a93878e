//! An input file, or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::destination::describe;
use crate::error::{Error, Result, fail};

pub(super) struct Source {
    name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    /// Reads at most one byte past `limit`, which is enough for the parser to refuse the file.
    pub fn read(path: &Path, limit: usize) -> Result<Self> {
        let (mut bytes, most) = (Vec::new(), limit as u64 + 1);
        let (name, outcome) = if is_stdin(path) {
            ("standard input".into(), io::stdin().take(most).read_to_end(&mut bytes))
        } else {
            let outcome = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
            (path.display().to_string(), outcome)
        };
        match outcome {
            Ok(_) => Ok(Self { name, bytes }),
            Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => {
                fail!(Io, "out of memory in reading {name}")
            }
            Err(cause) => fail!(Malformed, "cannot read {name}: {}", describe(&cause)),
        }
    }

    /// An error names the file.
    pub fn parse<T>(&self, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        parse(&self.bytes).map_err(|error| Error::new(error.kind(), format!("{}: {error}", self.name)))
    }
}

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}
