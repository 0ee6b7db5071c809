mod behaviour;
mod differential;

use std::io::{self, Write};

use super::Translator;
use crate::Eagerness;

/// Says past the test harness that the test is skipped, if the host has no translator.
fn translator_with(eagerness: Eagerness, capacity: u32) -> Option<Translator> {
    let skip = |why: &_| writeln!(io::stderr(), "SKIPPED: no translator here: {why}").unwrap();
    Translator::new(eagerness, capacity).inspect_err(skip).ok()
}
