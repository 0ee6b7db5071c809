//! Runs [`mp64_fuzz::engine`] under libFuzzer, for the interpreter and for the translator.

#![no_main]

use mp64_core::Interpreter;
use mp64_jit::{Eagerness, translator};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let eagerness = match input.first() {
        Some(byte) if byte % 2 == 0 => Eagerness::Always,
        _ => Eagerness::Soon,
    };
    mp64_fuzz::engine(input, Box::<Interpreter>::default());
    mp64_fuzz::engine(input, translator(eagerness).expect("a translator"));
});
