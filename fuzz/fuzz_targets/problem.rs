//! Any bytes as a problem file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(neron::Problem::parse(bytes)));
