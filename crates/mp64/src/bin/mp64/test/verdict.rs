//! What became of a test, and how that is printed.

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anstyle::{AnsiColor, Style};

use crate::status;

/// How much is shown of what a failed test printed.
const SHOWN_BYTES: usize = 2000;

const GOOD: Style = AnsiColor::Green.on_default();
const BAD: Style = AnsiColor::Red.on_default().bold();

#[derive(Default)]
pub struct Verdict {
    pub name: String,
    pub checks: u64,
    /// Reports, each of several lines.
    pub failures: Vec<String>,
    /// The snapshots that were accepted.
    pub written: Vec<PathBuf>,
    pub output: Vec<u8>,
    pub time: Duration,
}

impl Verdict {
    pub fn new(path: &Path) -> Self {
        Self {
            name: path.display().to_string(),
            ..Self::default()
        }
    }

    pub fn passed(&self) -> bool {
        self.failures.is_empty()
    }

    /// Adds a failure that has no line to blame.
    pub fn fail_whole(&mut self, complaint: &str) {
        let failure = format!("{}: error: {complaint}", self.name);
        self.failures.push(failure);
    }

    /// The end of what the test printed.
    pub fn last_output(&self) -> String {
        let cut = self.output.len().saturating_sub(SHOWN_BYTES);
        let ellipsis = if cut > 0 { "..." } else { "" };
        format!("{ellipsis}{}", String::from_utf8_lossy(&self.output[cut..]))
    }

    pub fn print(&self) {
        let plural = if self.checks == 1 { "" } else { "s" };
        let mut text = format!("{} ({} check{plural})\n", self.name, self.checks);
        for path in &self.written {
            _ = writeln!(text, "     wrote {}", path.display());
        }
        if self.passed() {
            print(&format!("{GOOD}ok{GOOD:#}   {}", plain(&text)));
            if self.checks == 0 {
                let name = plain(&self.name);
                status::warn(format_args!(
                    "{name} checks nothing; write T{{ ... -> ... }}T or SNAPSHOT"
                ));
            }
            return;
        }
        for failure in &self.failures {
            _ = writeln!(text, "{failure}");
        }
        if !self.output.is_empty() {
            text += "it printed:\n";
            (self.last_output().lines()).for_each(|line| _ = writeln!(text, "  {line}"));
        }
        print(&format!("{BAD}FAIL{BAD:#} {}\n", plain(&text)));
    }
}

pub fn count_failed(verdicts: &[Verdict]) -> usize {
    verdicts.iter().filter(|it| !it.passed()).count()
}

pub fn print_summary(verdicts: &[Verdict]) {
    let failed = count_failed(verdicts);
    let passed = verdicts.len() - failed;
    let style = if failed == 0 && passed > 0 { GOOD } else { BAD };
    print(&format!(
        "{style}{passed} passed, {failed} failed{style:#}\n"
    ));
}

/// Spells out the characters that would steer a terminal, or that XML cannot hold.
pub fn plain(text: &str) -> String {
    let mut plain = String::new();
    for character in text.chars() {
        match character {
            '\n' | '\t' => plain.push(character),
            '\u{fffe}' | '\u{ffff}' => plain.extend(character.escape_unicode()),
            _ if character.is_control() => _ = write!(plain, "\\x{:02x}", u32::from(character)),
            _ => plain.push(character),
        }
    }
    plain
}

/// The exit status is the tests' even if nobody reads the report to its end.
fn print(text: &str) {
    _ = anstream::stdout().write_all(text.as_bytes());
}
