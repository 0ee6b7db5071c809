//! Runs [`mp64_fuzz::devices`] under libFuzzer.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    mp64_fuzz::devices(input);
});
