//! The two engines agree on any text.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bythebook_fuzz::run(bytes, bythebook::fuzz_text));
