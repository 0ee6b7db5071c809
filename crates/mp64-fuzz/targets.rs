//! Runs under libFuzzer the target that `MP64_FUZZ` names, or else lists the targets.
//! The script `run` builds and starts it.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;
use std::{env, process};

use libfuzzer_sys::{Corpus, fuzz_target};
use mp64_core::{Engine, Interpreter};
use mp64_jit::{Eagerness, translator};
use rustix::time::{ClockId, clock_gettime};

type Target = fn(&[u8]);

const TARGETS: &[(&str, Target)] = &[
    ("assembler", |input| _ = mp64_fuzz::assembler(input)),
    ("cores", |input| {
        _ = mp64_fuzz::cores(input, some_translator(input))
    }),
    ("decoder", mp64_fuzz::decoder),
    ("devices", mp64_fuzz::devices),
    ("engines", engines),
    ("exports", |input| _ = mp64_fuzz::exports(input)),
    ("filesystem", |input| _ = mp64_fuzz::filesystem(input)),
    ("interpreter", interpreter),
    ("maps", |input| _ = mp64_fuzz::maps(input)),
    ("recordings", |input| _ = mp64_fuzz::recordings(input)),
    ("saves", |input| _ = mp64_fuzz::saves(input)),
    ("states", |input| _ = mp64_fuzz::states(input)),
    ("terminal", mp64_fuzz::terminal),
    ("text", mp64_fuzz::text),
];

/// A slower input of `engines` is checked, but not kept. Coverage favors the programs that have
/// most translated, and their descendants would take nearly all the time.
const SLOWEST_KEPT: Duration = Duration::from_millis(8);

fn interpreter(input: &[u8]) {
    mp64_fuzz::engine(input, Box::<Interpreter>::default());
}

fn some_translator(input: &[u8]) -> Box<dyn Engine> {
    let eagerness = match input.first() {
        Some(byte) if byte % 2 == 0 => Eagerness::Always,
        _ => Eagerness::Soon,
    };
    translator(eagerness).expect("a translator")
}

fn engines(input: &[u8]) {
    let translator = some_translator(input);
    mp64_fuzz::engines(input, [Box::<Interpreter>::default(), translator]);
}

static CHOSEN: LazyLock<(&str, Target)> = LazyLock::new(|| {
    let names: Vec<_> = TARGETS.iter().map(|(name, _)| *name).collect();
    let Ok(wanted) = env::var("MP64_FUZZ") else {
        println!("{}", names.join("\n"));
        process::exit(0);
    };
    let Some(index) = names.iter().position(|&name| name == wanted) else {
        eprintln!("there is no target {wanted:?}, only {}", names.join(", "));
        process::exit(2);
    };
    TARGETS[index]
});

fn cpu_time() -> Duration {
    clock_gettime(ClockId::ThreadCPUTime).try_into().unwrap()
}

fuzz_target!(init: LazyLock::force(&CHOSEN), |input: &[u8]| -> Corpus {
    let ((name, target), start) = (*CHOSEN, cpu_time());
    target(input);
    match name == "engines" && cpu_time() - start > SLOWEST_KEPT {
        true => Corpus::Reject,
        false => Corpus::Keep,
    }
});
