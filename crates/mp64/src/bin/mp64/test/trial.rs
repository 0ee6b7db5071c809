//! One test file, run in a machine of its own.

use std::mem;
use std::path::Path;
use std::time::{Duration, Instant};

use mp64::{Check, Error, Event, Job, Machine, Report};
use mp64_isa::map::clock;

use super::Options;
use super::snapshots::{Snapshots, Subject};
use super::verdict::Verdict;

/// The cycles that a test which has run out of them gets to say where it was.
const LAST_CYCLES: u64 = 20_000_000;

/// Idling takes no cycles, so it has a limit of its own.
const MAX_IDLE: Duration = Duration::from_secs(3600);

const MAX_OUTPUT: usize = 16 << 20;
const MAX_FAILURES: usize = 100;

pub fn run(path: &Path, options: &Options) -> Verdict {
    let start = Instant::now();
    let mut trial = Trial {
        verdict: Verdict::new(path),
        snapshots: Snapshots::new(path, options.update),
        max_cycles: options.max_cycles,
        checked_output: 0,
        overrun: None,
    };
    let ending = prepare(path, options).and_then(|mut machine| trial.watch(&mut machine));
    let mut verdict = trial.verdict;
    let complaint = match ending {
        Ok(()) | Err(Error::Exit(0)) => trial.overrun,
        Err(error) => trial.overrun.or(Some(error.to_string())),
    };
    if let Some(complaint) = complaint {
        verdict.fail_whole(&complaint);
    }
    verdict.time = start.elapsed();
    verdict
}

fn prepare(path: &Path, options: &Options) -> Result<Machine, Error> {
    let limit = options.max_cycles.saturating_add(LAST_CYCLES);
    let mut machine = options.builder().max_cycles(limit).build()?;
    // Not REQUIRE, which would prefer a file of the user's by that name.
    let load = r#"LIBRARY tester  S" tester.f" require-system-file"#;
    machine.start(Job::text("mp64 test", load));
    machine.start(Job::file(path)?);
    Ok(machine)
}

struct Trial {
    verdict: Verdict,
    snapshots: Snapshots,
    max_cycles: u64,
    /// How much of the output snapshots have covered.
    checked_output: usize,
    /// The limit that the test has broken.
    overrun: Option<String>,
}

impl Trial {
    fn watch(&mut self, machine: &mut Machine) -> Result<(), Error> {
        while self.verdict.failures.len() < MAX_FAILURES {
            let event = machine.step();
            self.verdict.output.extend(machine.take_output());
            if self.verdict.output.len() > MAX_OUTPUT {
                return Err(Error::OutputLimit(MAX_OUTPUT));
            }
            match event? {
                Event::Check(check) => self.judge(check, machine),
                Event::Input(_) => machine.end_input(),
                Event::Diagnostic(text) => self.verdict.output.extend(text.bytes()),
                Event::Failed(report) => {
                    self.end_with(*report);
                    return Ok(());
                }
                Event::Done => return Ok(()),
                _ => {}
            }
            if !self.enforce_limits(machine) {
                return Ok(());
            }
        }
        let complaint = format!("stopped after {MAX_FAILURES} failures");
        self.verdict.fail_whole(&complaint);
        Ok(())
    }

    /// Interrupts a test that takes too long, to learn where it is. False if it ignores that.
    fn enforce_limits(&mut self, machine: &mut Machine) -> bool {
        let stats = machine.stats();
        let busy = Duration::from_secs(stats.cycles / clock::HZ);
        let idle = stats.uptime.saturating_sub(busy);
        if self.overrun.is_some() {
            return idle < 2 * MAX_IDLE;
        }
        if stats.cycles >= self.max_cycles {
            let limit = Error::CycleLimit(self.max_cycles);
            self.overrun = Some(format!("{limit} (--max-cycles)"));
        } else if idle >= MAX_IDLE {
            self.overrun = Some("stopped after idling for an hour of the machine's time".into());
        }
        if self.overrun.is_some() {
            machine.interrupt();
        }
        true
    }

    fn end_with(&mut self, mut report: Report) {
        if let Some(overrun) = self.overrun.take() {
            report.message = overrun;
        }
        self.verdict.failures.push(report.to_string());
    }

    fn judge(&mut self, check: Check, machine: &Machine) {
        self.verdict.checks += 1;
        let (name, mut report, subject) = match check {
            Check::Failed(report) => return self.verdict.failures.push(report.to_string()),
            Check::Frame(name, report) => (name, report, machine.frame().map(Subject::Frame)),
            Check::Output(name, report) => {
                let output = &self.verdict.output;
                let text = &output[mem::replace(&mut self.checked_output, output.len())..];
                (name, report, Ok(Subject::Text(text.to_vec())))
            }
            _ => return,
        };
        let subject = subject.map_err(|error| error.to_string());
        match subject.and_then(|subject| self.snapshots.check(&name, &subject)) {
            Ok(written) => self.verdict.written.extend(written),
            Err(complaint) => {
                let (cause, details) =
                    complaint.split_at(complaint.find('\n').unwrap_or(complaint.len()));
                report.message += &format!(": {cause}");
                let details = details.replace('\n', "\n  ");
                self.verdict.failures.push(format!("{report}{details}"));
            }
        }
    }
}
