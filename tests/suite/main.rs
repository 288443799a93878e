//! The tests that run the program. They are one binary, so that there is one link.

mod answers;
mod backends;
mod carrying;
mod cli;
mod common;
mod crosscheck;
mod degenerate;
mod docs;
mod exact;
mod examples;
mod factoring;
mod gnd;
mod input;
mod installing;
mod judge;
mod latex;
mod library;
mod library_settings;
mod problems;
mod properties;
mod saved;
mod stopping;
mod terminal;
mod uniform;
mod writing;
