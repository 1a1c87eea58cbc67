#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| graphtrip_fuzz::check("GraphML", data));
