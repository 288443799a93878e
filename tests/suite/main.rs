//! The tests that run the program. They are one binary, so that there is one link.

mod answers;
mod cli;
mod common;
mod examples;
mod latex;
mod stopping;
mod terminal;
mod writing;
