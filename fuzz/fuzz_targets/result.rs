//! Any bytes as a result file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| neron_fuzz::check_result(bytes));
