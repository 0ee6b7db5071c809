mod behaviour;
mod differential;
mod reliance;

use std::io::{self, Write};

use super::Translator;
use crate::Eagerness;

/// Only a host without x86-64-v3 may have none. That is said past the harness, which would hide it.
fn translator_with(eagerness: Eagerness, capacity: u32) -> Option<Translator> {
    // No processor has these two without the rest of x86-64-v3.
    if !(is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2")) {
        writeln!(io::stderr(), "skipped: this host lacks x86-64-v3").unwrap();
        return None;
    }
    Some(Translator::new(eagerness, capacity).expect("the translator starts"))
}
