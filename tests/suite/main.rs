//! The tests that run the program. They are one binary, so that there is one link.

mod answers;
mod backends;
mod carrying;
mod cli;
mod common;
mod crosscheck;
mod docs;
mod examples;
mod gnd;
mod input;
mod installing;
mod latex;
mod library;
mod library_settings;
mod saved;
mod stopping;
mod terminal;
mod writing;
