//! Runs [`mp64_fuzz::assembler`] under libFuzzer.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    mp64_fuzz::assembler(input);
});
