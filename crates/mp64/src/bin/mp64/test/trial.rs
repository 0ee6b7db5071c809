//! One test file, run in a machine of its own.

use std::mem;
use std::path::Path;
use std::time::Instant;

use mp64::{Check, Error, Event, Job, Machine, Report};

use super::Options;
use super::limits::Limits;
use super::snapshots::{Snapshots, Subject};
use super::verdict::Verdict;
use super::watch::Round;

const MAX_OUTPUT: usize = 16 << 20;
const MAX_FAILURES: usize = 100;

pub fn run(path: &Path, options: &Options, round: Option<&Round>) -> Verdict {
    let start = Instant::now();
    let mut trial = Trial {
        verdict: Verdict::new(path),
        snapshots: Snapshots::new(path, options.update),
        limits: Limits::new(options),
        checked_output: 0,
    };
    let ending = prepare(path, options).and_then(|mut machine| {
        round.inspect(|it| it.watcher.follow(&mut machine, options.dir.as_deref()));
        trial.watch(&mut machine, round)
    });
    let mut verdict = trial.verdict;
    let complaint = match ending {
        Ok(()) | Err(Error::Exit(0)) => trial.limits.overrun,
        Err(error) => trial.limits.overrun.or(Some(error.to_string())),
    };
    if let Some(complaint) = complaint {
        verdict.fail_whole(&complaint);
    }
    verdict.time = start.elapsed();
    verdict
}

fn prepare(path: &Path, options: &Options) -> Result<Machine, Error> {
    let mut machine = options.builder().build()?;
    // Not REQUIRE, which would prefer a file of the user's by that name.
    let load = r#"LIBRARY tester  S" tester.f" require-system-file"#;
    machine.start(Job::text("mp64 test", load));
    machine.start(Job::file(path)?);
    Ok(machine)
}

struct Trial {
    verdict: Verdict,
    snapshots: Snapshots,
    limits: Limits,
    /// How much of the output snapshots have covered.
    checked_output: usize,
}

impl Trial {
    fn watch(&mut self, machine: &mut Machine, round: Option<&Round>) -> Result<(), Error> {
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
                Event::Diverged(report) => self.verdict.failures.push(report.to_string()),
                Event::Done => {
                    let divergence = machine.end_replay().err();
                    self.verdict
                        .failures
                        .extend(divergence.map(|it| it.to_string()));
                    return Ok(());
                }
                _ => {}
            }
            if !self.limits.enforce(machine) || round.is_some_and(Round::is_outdated) {
                return Ok(());
            }
        }
        let complaint = format!("stopped after {MAX_FAILURES} failures");
        self.verdict.fail_whole(&complaint);
        Ok(())
    }

    fn end_with(&mut self, mut report: Report) {
        if let Some(overrun) = self.limits.overrun.take() {
            report.message = overrun;
        }
        self.verdict.failures.push(report.to_string());
    }

    fn judge(&mut self, check: Check, machine: &mut Machine) {
        self.verdict.checks += 1;
        let (name, mut report, subject) = match check {
            Check::Failed(report) => return self.verdict.failures.push(report.to_string()),
            Check::Frame(name, report) => (name, report, machine.frame().map(Subject::Frame)),
            Check::Output(name, report) => {
                let output = &self.verdict.output;
                let text = &output[mem::replace(&mut self.checked_output, output.len())..];
                (name, report, Ok(Subject::Text(text.to_vec())))
            }
            Check::Sound(name, report) => {
                let samples = super::samples::trimmed(machine.take_sound());
                (name, report, Ok(Subject::Sound(samples)))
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
