//! Ending a machine in the middle of its work.

use super::{Limits, Machine, State};
use crate::{Error, Event};

/// Enough to save a file as large as the largest disk.
const LAST_CYCLES: u64 = 2_000_000_000;

impl Machine {
    /// Abandons the job in hand, which cannot catch that, and has the Forth system save the files
    /// and blocks that the program has written to. It works after a limit is reached, too.
    ///
    /// # Errors
    /// The first failure to save something.
    pub fn shut_down(mut self) -> Result<(), Error> {
        // Opening the monitor reads the dictionary, which would be half of a short run.
        if self.probe.is_active() || self.probe.symbols.forth.is_some() {
            self.monitor("detach");
        }
        let exited = matches!(self.state, State::Exited(_));
        if exited || self.host.forth.is_none() || !self.host.working {
            return Ok(());
        }
        self.limits = Limits {
            cycles: Some(self.system.cycles().saturating_add(LAST_CYCLES)),
            time: None,
        };
        (self.probe.tracer, self.pacer) = (None, None);
        (self.journal, self.host.replay) = (None, None);
        self.host.cancel_jobs();
        self.host.ending = true;
        self.take_input();
        self.interrupt();
        let mut interrupted_again = false;
        let mut outcome = Ok(());
        loop {
            self.take_output();
            match self.step() {
                Ok(Event::Failed(report)) => outcome = outcome.and(Err(Error::Forth(report))),
                Ok(Event::Done) | Err(Error::Exit(_)) => return outcome,
                // A prompt that is recovering from an error forgets an interrupt.
                Ok(Event::Input(_)) if !std::mem::replace(&mut interrupted_again, true) => {
                    self.interrupt();
                }
                Ok(Event::Input(_) | Event::Sleep(_)) | Err(_) => {
                    let cause =
                        "the Forth system does not respond, so its open files were not saved";
                    return outcome.and(Err(Error::Setup(cause.into())));
                }
                Ok(_) => {}
            }
        }
    }
}
