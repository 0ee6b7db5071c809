mod behaviour;
mod differential;
mod edges;
mod reliance;

use super::Translator;
use crate::Eagerness;

/// Only an x86-64 host without x86-64-v3 may have none. That is said past the harness, which would hide it.
fn translator_with(eagerness: Eagerness, capacity: u32) -> Option<Translator> {
    // No processor has these two without the rest of x86-64-v3.
    #[cfg(target_arch = "x86_64")]
    if !(is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2")) {
        let notice = b"skipped: this host lacks x86-64-v3\n";
        std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
        return None;
    }
    Some(Translator::new(eagerness, capacity).expect("the translator starts"))
}
