//! Any bytes as a problem file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| _ = neron::Problem::parse(bytes));
