//! Running jobs without a front end.

use super::Machine;
use crate::{Error, Event, Input, Job};

/// The most output that one call collects.
const MAX_OUTPUT: usize = 64 << 20;

impl Machine {
    /// Interprets Forth text and returns what it printed; see [`finish`](Self::finish).
    pub fn eval(&mut self, code: &str) -> Result<String, Error> {
        self.start(Job::text("eval", code));
        self.finish()
    }

    /// Runs the queued jobs to their end, and returns what they printed, diagnostics included.
    /// Their input is what was [sent](Self::send) beforehand.
    ///
    /// # Errors
    /// The first uncaught error, or those of [`step`](Self::step). What was printed until then
    /// can be had from [`take_output`](Self::take_output) before the machine runs again.
    pub fn finish(&mut self) -> Result<String, Error> {
        self.drive(None)
    }

    /// As [`finish`](Self::finish), but pauses when `count` more frames are complete, or the
    /// program waits for input that has not been sent.
    ///
    /// ```
    /// let mut machine = mp64_machine::Machine::new()?;
    /// let game = ": play  begin key? until  key emit ;  play";
    /// machine.start(mp64_machine::Job::text("game", game));
    /// assert_eq!(machine.run_frames(3)?, "");
    /// machine.send("q");
    /// assert_eq!(machine.run_frames(1)?, "q");
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    pub fn run_frames(&mut self, count: u64) -> Result<String, Error> {
        self.drive(Some(count))
    }

    fn drive(&mut self, frames: Option<u64>) -> Result<String, Error> {
        self.printed.clear();
        self.collect(frames)?;
        Ok(String::from_utf8_lossy(&self.take_output()).into_owned())
    }

    fn collect(&mut self, mut frames: Option<u64>) -> Result<(), Error> {
        let mut failure = None;
        // A failed job is seen out, so that the stack can be read afterwards.
        while frames != Some(0) || failure.is_some() {
            let event = self.step()?;
            self.printed = self.take_output();
            match event {
                Event::Running | Event::Check(_) | Event::Paused(_) => {}
                Event::Frame => frames = frames.map(|left| left.saturating_sub(1)),
                Event::Sleep(duration) => self.built.sleep(duration),
                Event::Input(_) if frames.is_none() || failure.is_some() => self.end_input(),
                Event::Input(Input::KeyIfReady) => {}
                Event::Diagnostic(text) => self.printed.extend(text.bytes()),
                Event::Failed(report) => _ = failure.get_or_insert(report),
                Event::Diverged(report) => return Err(Error::Diverged(report)),
                Event::Input(_) | Event::Replayed | Event::Done => break,
            }
            if self.printed.len() > MAX_OUTPUT {
                return Err(Error::OutputLimit(MAX_OUTPUT));
            }
        }
        failure.map_or(Ok(()), |report| Err(Error::Forth(report)))
    }
}
