//! The conversation with the monitor, while the machine stands still.

use std::time::Duration;

use mp64::{Error, Machine, Reply};

use super::Session;
use crate::console::Command;
use crate::status::{self, Outcome, Stop};

impl Session {
    /// Returns when the program is to go on.
    pub(super) fn open_monitor(&mut self, why: &str) -> Outcome {
        if self.detached {
            return Ok(());
        }
        self.console.end_game(&mut self.machine)?;
        self.screens.show(&self.machine, &mut self.console.output)?;
        self.console.output.flush()?;
        self.console.output.end_line();
        status::inform(why);
        self.console.read_commands(true, &mut self.machine);
        while self.take_command()? {}
        self.console.read_commands(false, &mut self.machine);
        Ok(())
    }

    /// Under `--debug`, opens the monitor on a machine that will run no further unless it goes back.
    pub(super) fn take_last_look(&mut self, why: &str) -> Outcome {
        if self.debugging {
            self.open_monitor(why)?;
        }
        self.debugging &= self.machine.is_going_back();
        Ok(())
    }

    /// Whether the monitor stays open.
    fn take_command(&mut self) -> Outcome<bool> {
        let reply = match (self.console).next_command(|| vocabulary(&mut self.machine))? {
            Command::Line(line) => self.machine.monitor(&line),
            Command::Ended if self.console.is_terminal() => Reply::Quit,
            Command::Ended => self.machine.monitor("detach"),
            Command::Awaited => return self.await_command().map(|()| true),
        };
        match reply {
            Reply::Text(text) if text.is_empty() => {}
            Reply::Text(text) => status::inform(&text),
            Reply::Refused(cause) => status::complain(&format!("error: {cause}")),
            Reply::Quit => return Err(Stop::quietly(0)),
            Reply::Detach => {
                (self.debugging, self.detached) = (false, true);
                self.console.release_pipe(&mut self.machine);
                return Ok(false);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn await_command(&mut self) -> Outcome {
        match self.timeout {
            Some(limit) if self.machine.stats().elapsed >= limit => {
                Err(Error::Timeout(limit).into())
            }
            _ => self.wait(Duration::MAX),
        }
    }
}

/// The monitor's commands, each of which starts a line of its help, and the Forth words.
fn vocabulary(machine: &mut Machine) -> Vec<String> {
    let mut words = machine.words();
    if let Reply::Text(help) = machine.monitor("help") {
        let rows = help.lines().take_while(|line| !line.is_empty());
        words.extend(rows.filter_map(|row| Some(row.split([' ', ',']).next()?.to_owned())));
    }
    words
}
