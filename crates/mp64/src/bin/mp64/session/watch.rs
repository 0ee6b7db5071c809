//! `--watch`: a new machine for the same console and screens, whenever a source is saved.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::{mem, thread};

use mp64::{Error, FileUse, Machine};

use super::{Repl, Session};
use crate::console::Message;
use crate::display::Status;
use crate::options::Options;
use crate::status::{self, Outcome, Stop};
use crate::watch::{self, Watcher};

/// Makes a machine, and gives it the jobs of the command line as they are now.
pub type Maker<'a> = &'a dyn Fn() -> Outcome<Machine>;

pub struct Watch {
    watcher: Watcher,
    /// The files of the command line.
    named: Vec<PathBuf>,
    folder: Option<PathBuf>,
    /// Has the watcher's thread look for one more change.
    rearm: Sender<()>,
}

impl Watch {
    /// To be called before the files of the command line are read.
    pub fn new(options: &Options, inbox: Sender<Message>) -> Self {
        let (watcher, (rearm, armed)) = (Watcher::default(), mpsc::channel());
        let files = watcher.clone();
        thread::spawn(move || {
            for () in armed {
                let path = std::iter::repeat_with(|| files.look()).flatten().next();
                _ = path.map(|path| inbox.send(Message::Changed(path)));
            }
        });
        let named = options.sources().chain(options.bios.as_deref());
        let watch = Self {
            watcher,
            named: named.map(Path::to_owned).collect(),
            folder: options.dir.clone(),
            rearm,
        };
        watch.start_afresh();
        watch
    }

    fn start_afresh(&self) {
        self.watcher.forget_all();
        for path in &self.named {
            self.watcher.note(path, FileUse::Read);
        }
        _ = self.rearm.send(());
    }

    pub(super) fn follow(&self, machine: &mut Machine) {
        self.watcher.follow(machine, self.folder.as_deref());
    }
}

impl Session {
    /// Whether the run goes on after this end of its machine. `BYE` at the prompt is the user's.
    pub(super) fn outlives(&self, error: &Error) -> bool {
        let is_program_over = match error {
            Error::Exit(_) => self.repl != Repl::Running,
            Error::Crash { .. } | Error::CycleLimit(_) | Error::File { .. } => true,
            _ => false,
        };
        self.watch.is_some() && is_program_over
    }

    /// Whether the end of the jobs is a time to wait for a change.
    pub(super) fn awaits_change(&self) -> bool {
        let is_over = self.repl == Repl::Unwanted || self.failure.is_some();
        let is_cancelled = self.interrupted && self.failure.is_some();
        self.watch.is_some() && is_over && !is_cancelled
    }

    /// Shows how the program has ended, and returns when it is to start again.
    pub(super) fn await_change(&mut self) -> Outcome {
        self.console.output.flush()?;
        self.console.output.end_line();
        let failure = self.failure.take();
        let complaint = failure.as_ref().and_then(Stop::complaint);
        let ending = complaint.map_or(Status::Ended, |it| Status::Failed(it.to_owned()));
        failure.map(Stop::announce);
        while self.changed.is_none() {
            if let Some(limit) = self
                .timeout
                .filter(|&it| self.machine.stats().elapsed >= it)
            {
                return Err(Error::Timeout(limit).into());
            }
            self.linger(&ending)?;
        }
        Ok(())
    }

    pub(super) fn restart_if_changed(&mut self, make: Maker) -> Outcome {
        let (Some(changed), Some(watch)) = (self.changed.take(), &self.watch) else {
            return Ok(());
        };
        self.console.start_over(&mut self.machine)?;
        status::inform(&watch::notice(&changed));
        // A disk takes one machine at a time, so one that has nothing to do stands in.
        if let Err(error) = mem::replace(&mut self.machine, Machine::new()?).shut_down() {
            Stop::from(error).announce();
        }
        watch.start_afresh();
        self.failure = make().map(|machine| self.machine = machine).err();
        watch.follow(&mut self.machine);
        if self.repl == Repl::Running {
            self.repl = Repl::Waiting;
        }
        self.interrupted = false;
        self.machine.set_network_live(self.link.is_some());
        self.console.tell_size(&mut self.machine);
        self.controls.introduce(&mut self.machine);
        self.screens.start_over();
        Ok(())
    }
}
