//! Runs under libFuzzer the target that `MP64_FUZZ` names, or else lists the targets.
//! The script `run` builds and starts it.

#![no_main]

use std::sync::LazyLock;
use std::{env, process};

use mp64_core::Interpreter;
use mp64_jit::{Eagerness, translator};

type Target = fn(&[u8]);

const TARGETS: &[(&str, Target)] = &[
    ("assembler", |input| _ = mp64_fuzz::assembler(input)),
    ("decoder", mp64_fuzz::decoder),
    ("devices", mp64_fuzz::devices),
    ("engines", engines),
    ("filesystem", |input| _ = mp64_fuzz::filesystem(input)),
    ("text", mp64_fuzz::text),
];

fn engines(input: &[u8]) {
    let eagerness = match input.first() {
        Some(byte) if byte % 2 == 0 => Eagerness::Always,
        _ => Eagerness::Soon,
    };
    mp64_fuzz::engine(input, Box::<Interpreter>::default());
    mp64_fuzz::engine(input, translator(eagerness).expect("a translator"));
}

static CHOSEN: LazyLock<Target> = LazyLock::new(|| {
    let names: Vec<_> = TARGETS.iter().map(|(name, _)| *name).collect();
    let Ok(wanted) = env::var("MP64_FUZZ") else {
        println!("{}", names.join("\n"));
        process::exit(0);
    };
    let Some(index) = names.iter().position(|&name| name == wanted) else {
        eprintln!("there is no target {wanted:?}, only {}", names.join(", "));
        process::exit(2);
    };
    TARGETS[index].1
});

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&CHOSEN), |input: &[u8]| CHOSEN(input));
