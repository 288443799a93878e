//! The tests that run the program. They are one binary, so that there is one link.

mod answers;
mod cli;
mod common;
mod docs;
mod examples;
mod latex;
mod saved;
mod stopping;
mod terminal;
mod writing;
