//! Telling the user, once, that the processor gets the interpreter.

use std::fs;

use crate::{folders, status};

const NO_AVX2: &str = "note: this processor has no AVX2, which the JIT needs, so mp64 uses its \
    slower interpreter. This note is shown once.";

/// For a command that was not told which engine to use.
pub fn of_the_interpreter() {
    let is_too_old = cfg_select! {
        target_arch = "x86_64" => !is_x86_feature_detected!("avx2"),
        _ => false,
    };
    if !is_too_old {
        return;
    }
    let mark = folders::state().map(|folder| folder.join("told-of-interpreter"));
    if mark.as_ref().is_some_and(|mark| mark.exists()) {
        return;
    }
    status::inform(NO_AVX2);
    // Where nothing can be kept, each run says it.
    if let Some(mark) = mark {
        _ = fs::create_dir_all(mark.with_file_name("")).and_then(|()| fs::write(mark, ""));
    }
}
