//! A translator from Megapad-64 code to host code.
//!
//! ```
//! use mp64_core::{Cpu, Exit, Memory};
//!
//! let mut memory = Memory::new(0)?;
//! memory.write(0, &[0x11, 0x30, 0xFD])?; // inc r1; br -3
//! let mut cpu = Cpu::new(memory.ram_size());
//!
//! let mut engine = mp64_jit::best_engine();
//! assert_eq!(engine.run(&mut cpu, &mut memory, 3_000_000), Exit::Deadline);
//! assert_eq!(cpu.regs[1], 1_000_000);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `analysis` turns guest code into plans that name no host, `emitter` has the back end turn
//! plans into host code, `cache` keeps that code and `engine` runs it.
//! `docs/translator.md` has the whole picture.

use mp64_core::{Engine, Interpreter};

cfg_if::cfg_if! {
    if #[cfg(all(
        any(
            all(target_arch = "x86_64", any(unix, windows)),
            all(target_arch = "aarch64", unix),
        ),
        not(portable),
    ))] {
        #[cfg(target_arch = "aarch64")]
        mod aarch64;
        mod analysis;
        mod cache;
        mod code;
        mod dump;
        mod emitter;
        mod engine;
        mod frame;
        mod runtime;
        mod strings;
        #[cfg(target_arch = "x86_64")]
        mod x86_64;

        #[cfg(target_arch = "aarch64")]
        use aarch64 as backend;
        use engine::translator as make_translator;
        #[cfg(target_arch = "x86_64")]
        use x86_64 as backend;
    } else {
        fn make_translator(_: Eagerness) -> Option<Box<dyn Engine>> {
            None
        }
    }
}

/// When code is translated. The guest cannot tell the difference.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Eagerness {
    /// Once it has run often enough to be worth it.
    #[default]
    WhenHot,
    /// Once it has run a few times, so that short tests meet both ways of running.
    Soon,
    /// Before it first runs, however near the deadline is. This is slow, and meant for tests.
    Always,
}

/// The translator, if this host has one and lets the process make code.
pub fn translator(eagerness: Eagerness) -> Option<Box<dyn Engine>> {
    make_translator(eagerness)
}

/// The fastest engine for this host: the translator, or else the interpreter.
pub fn best_engine() -> Box<dyn Engine> {
    translator(Eagerness::WhenHot).unwrap_or_else(|| Box::<Interpreter>::default())
}
