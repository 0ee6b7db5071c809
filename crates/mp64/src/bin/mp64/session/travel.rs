//! The window's keys that save, load and rewind.

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use mp64::{Machine, Rewind};

use super::{Repl, Session};
use crate::console::Trip;
use crate::display::Status;
use crate::options::Options;
use crate::saves::SaveFile;
use crate::states;
use crate::status::{self, Outcome, Stop};

const REWIND_PERIOD: Duration = Duration::from_micros(16_667);

/// How long the window's title tells what a key has done.
const NOTICE_TIME: Duration = Duration::from_secs(3);

pub struct Travel {
    /// There is none without a window, or beside the monitor, which goes back by itself.
    rewind: Option<Rewind>,
    /// While the key is held, when the next step back is due.
    step_due: Option<Instant>,
    /// Whether this holding of the key has met a barrier.
    is_stopped: bool,
    notice: Option<(String, Instant)>,
    file: Option<PathBuf>,
    program: SaveFile,
}

impl Travel {
    pub fn new(options: &Options, has_window: bool) -> Self {
        Self {
            rewind: (has_window && !options.debug).then(Rewind::default),
            step_due: None,
            is_stopped: false,
            notice: None,
            file: options.states.save_state.clone(),
            program: SaveFile::of(options),
        }
    }

    pub fn pass_frame(&mut self, machine: &mut Machine) {
        self.rewind.iter_mut().for_each(|it| it.note(machine));
    }

    /// What the title says of a program that runs.
    pub fn status(&mut self) -> Status {
        self.notice.take_if(|it| it.1.elapsed() > NOTICE_TIME);
        (self.notice.as_ref()).map_or(Status::Running, |it| Status::Notice(it.0.clone()))
    }

    fn file(&self) -> Outcome<PathBuf> {
        let own = || self.program.path("states", "state");
        (self.file.clone().map_or_else(own, Ok)).map_err(Stop::at("the state".as_ref()))
    }
}

impl Session {
    pub(super) fn travel(&mut self, trip: Trip) -> Outcome {
        let done = match trip {
            Trip::Save => self.save_state(),
            Trip::Load => self.load_state(),
            Trip::Rewind if self.travel.rewind.is_none() => {
                Ok("the monitor's `back` stands in for rewinding".into())
            }
            Trip::Rewind => {
                (self.travel.step_due, self.travel.is_stopped) = (Some(Instant::now()), false);
                return Ok(());
            }
            Trip::EndRewind => {
                if self.travel.step_due.take().is_some() {
                    self.controls.restate(&mut self.machine);
                }
                return Ok(());
            }
        };
        self.give_notice(done.unwrap_or_else(|stop| stop.complaint().unwrap_or("").into()))
    }

    /// Takes the place of a step while the key is held.
    pub(super) fn rewinds(&mut self) -> Outcome<bool> {
        let (Some(due), Some(rewind)) = (self.travel.step_due, &mut self.travel.rewind) else {
            return Ok(false);
        };
        if let Some(early) = due.checked_duration_since(Instant::now()) {
            return self.wait(early).map(|()| true);
        }
        self.travel.step_due = Some(Instant::now().max(due + REWIND_PERIOD));
        let before = self.machine.stats().uptime;
        match rewind.step_back(&mut self.machine) {
            Ok(()) => {
                self.screens.tell(&Status::Notice("rewinding".into()));
                self.arrive(before)?;
            }
            Err(_) if self.travel.is_stopped => {}
            Err(barrier) => {
                self.travel.is_stopped = true;
                self.give_notice(format!("rewinding stops: {barrier}"))?;
            }
        }
        Ok(true)
    }

    fn save_state(&mut self) -> Outcome<String> {
        let path = self.travel.file()?;
        if self.travel.file.is_none() {
            fs::create_dir_all(path.with_file_name("")).map_err(Stop::at(&path))?;
        }
        states::save_state(&mut self.machine, &path)?;
        Ok(format!("saved {}", path.display()))
    }

    fn load_state(&mut self) -> Outcome<String> {
        let (path, before) = (self.travel.file()?, self.machine.stats().uptime);
        let state = states::read_state(&path)?;
        (self.machine.load_state(&state)).map_err(states::blame(&path))?;
        self.repl = match self.repl {
            _ if self.machine.is_at_prompt() => Repl::Running,
            Repl::Running => Repl::Waiting,
            other => other,
        };
        self.console.tell_size(&mut self.machine);
        self.controls.restate(&mut self.machine);
        self.arrive(before)?;
        Ok(format!("loaded {}", path.display()))
    }

    /// The machine's clock has jumped from `before`.
    fn arrive(&mut self, before: Duration) -> Outcome {
        if self.console.awaits_line() {
            self.console.start_over(&mut self.machine)?;
        }
        self.screens.note_jump(before, self.machine.stats().uptime);
        self.screens.show(&self.machine, &mut self.console.output)
    }

    fn give_notice(&mut self, text: String) -> Outcome {
        self.console.output.flush()?;
        self.console.output.end_line();
        status::inform(&text);
        self.screens.tell(&Status::Notice(text.clone()));
        self.travel.notice = Some((text, Instant::now()));
        Ok(())
    }
}
