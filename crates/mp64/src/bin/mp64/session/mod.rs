//! The loop that connects a machine to the console and the screens.

mod hints;
mod monitor;
mod travel;
mod watch;

use std::path::PathBuf;
use std::time::Duration;

use mp64::{Error, Event, Input, Job, Machine, Report};

use crate::console::{Console, Edited, Message, signals};
use crate::controls::Controls;
use crate::display::{Screens, Status};
use crate::ending::{self, Attendance};
use crate::network::Link;
use crate::options::Options;
use crate::sound::Listeners;
use crate::status::{self, FAILED, INTERRUPTED, Outcome, Stop};
use hints::Hints;
use travel::Travel;
use watch::Maker;
pub use watch::Watch;

/// What the guest throws on Ctrl-C.
const USER_INTERRUPT: i64 = -28;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Repl {
    Unwanted,
    /// It starts when the jobs are over, however they end.
    Waiting,
    Running,
}

pub struct Session {
    machine: Machine,
    console: Console,
    screens: Screens,
    listeners: Listeners,
    link: Option<Link>,
    controls: Controls,
    hints: Hints,
    travel: Travel,
    /// Whether the user takes over at the end of a replay.
    outlasts_replay: bool,
    has_diverged: bool,
    records: bool,
    watch: Option<Watch>,
    /// The file for whose sake the program is to start again.
    changed: Option<PathBuf>,
    repl: Repl,
    timeout: Option<Duration>,
    /// Whether the window closes when the program ends.
    exported: bool,
    /// Whether errors, Ctrl-C and the end of the program lead to the monitor.
    debugging: bool,
    /// The monitor has no input left.
    detached: bool,
    /// Whether the user has pressed Ctrl-C.
    interrupted: bool,
    /// The error that ends the run, once the guest has saved its open files.
    failure: Option<Stop>,
}

impl Session {
    pub fn new(
        mut machine: Machine,
        console: Console,
        screens: Screens,
        listeners: Listeners,
        repl: bool,
        options: &Options,
    ) -> Self {
        let is_played = console.is_terminal() || screens.has_window();
        let controls = Controls::new(is_played.then(|| console.inbox.sender()));
        if is_played && options.states.load_state.is_some() {
            controls.restate(&mut machine);
        }
        Self {
            controls,
            travel: Travel::new(options, screens.has_window()),
            outlasts_replay: options.interactive || screens.has_window(),
            has_diverged: false,
            records: options.states.record_input.is_some(),
            repl: match repl {
                _ if machine.is_at_prompt() => Repl::Running,
                true => Repl::Waiting,
                false => Repl::Unwanted,
            },
            hints: Hints::new(options),
            watch: None,
            changed: None,
            machine,
            console,
            screens,
            listeners,
            link: None,
            timeout: options.timeout,
            exported: options.exported.is_some(),
            debugging: options.debug,
            detached: false,
            interrupted: false,
            failure: None,
        }
    }

    pub fn linked(mut self, link: Option<Link>) -> Self {
        if link.is_some() {
            self.machine.set_network_live(true);
        }
        Self { link, ..self }
    }

    pub fn into_parts(self) -> (Machine, Console, Screens, Listeners) {
        (self.machine, self.console, self.screens, self.listeners)
    }

    /// Has other threads' requests to end the run come to this session.
    pub fn attend(&self) -> Attendance {
        Attendance::begin(self.console.inbox.sender(), self.screens.files())
    }

    /// Runs until the work is done, or something stops it.
    pub fn run(&mut self, watch: Option<Watch>, make: Maker) -> Outcome {
        self.watch = watch.inspect(|it| it.follow(&mut self.machine));
        let has_prompt = self.repl != Repl::Unwanted || self.debugging;
        signals::forward(self.console.inbox.sender(), has_prompt);
        let outcome = self.serve(make);
        // The terminal may be gone.
        _ = self.console.end_game(&mut self.machine);
        if let Err(Error::Diverged(report)) = self.machine.end_replay() {
            self.diverge(&report)?;
        }
        match self.failure.take().map_or(outcome, Err) {
            Ok(()) | Err(Stop { status: 0, .. }) if self.has_diverged => Err(Stop::quietly(FAILED)),
            outcome => outcome,
        }
    }

    fn serve(&mut self, make: Maker) -> Outcome {
        self.console.tell_size(&mut self.machine);
        loop {
            while let Some(message) = self.console.inbox.wait(Duration::ZERO) {
                self.receive(message)?;
            }
            self.restart_if_changed(make)?;
            if self.rewinds()? {
                continue;
            }
            let event = self.machine.step();
            if let Some(link) = &self.link {
                link.carry(&mut self.machine);
            }
            self.console.output.write(&self.machine.take_output())?;
            if let Err(error @ (Error::Crash { .. } | Error::CycleLimit(_))) = &event {
                self.take_last_look(&error.to_string())?;
                if self.machine.is_going_back() {
                    continue;
                }
            }
            let event = match event {
                Err(error) if self.outlives(&error) => {
                    self.failure.get_or_insert(error.into());
                    Event::Done
                }
                event => event?,
            };
            match event {
                Event::Frame => self.pass_frame()?,
                Event::Sleep(duration) => self.wait(duration)?,
                Event::Input(input) => self.supply(input)?,
                Event::Diagnostic(text) => self.console.output.write_diagnostic(&text)?,
                Event::Failed(report) => self.fail(&report)?,
                Event::Paused(text) => self.open_monitor(&text)?,
                Event::Diverged(report) => self.diverge(&report)?,
                Event::Replayed if self.outlasts_replay => self.controls.restate(&mut self.machine),
                Event::Replayed => return Ok(()),
                Event::Done if self.awaits_change() => self.await_change()?,
                Event::Done if self.failure.is_some() => return Ok(()),
                Event::Done if self.repl == Repl::Waiting => {
                    self.repl = Repl::Running;
                    self.machine.start(Job::repl());
                }
                Event::Done if self.debugging && self.repl == Repl::Unwanted => {
                    self.take_last_look("the program has ended")?;
                }
                Event::Done if self.window_outlasts_work() => self.linger(&Status::Ended)?,
                Event::Done => return Ok(()),
                _ => {}
            }
        }
    }

    fn pass_frame(&mut self) -> Outcome {
        self.listeners.feed(&mut self.machine)?;
        self.travel.pass_frame(&mut self.machine);
        self.screens.tell(&self.travel.status());
        self.screens.tick(&self.machine, &mut self.console.output)?;
        let is_played = self.machine.take_gestures_read();
        if is_played {
            self.controls.note_wanted();
        }
        let picture = self.screens.extent_in_terminal();
        (self.console).follow_game(is_played, picture, &mut self.machine)?;
        self.hint_at_display()?;
        self.console.output.flush()
    }

    /// Whoever ends the REPL at a keyboard means the window too.
    fn window_outlasts_work(&self) -> bool {
        let dismissed = self.repl == Repl::Running && self.console.is_terminal();
        self.screens.has_window() && !dismissed && !self.exported
    }

    fn supply(&mut self, input: Input) -> Outcome {
        let patience = self.console.supply(input, &mut self.machine);
        if !patience.is_zero() {
            self.screens.show(&self.machine, &mut self.console.output)?;
            if !self.console.is_editing() {
                self.hint_at_display()?;
            }
            if self.console.prompt(input, &mut self.machine)? {
                self.wait(patience.min(self.console.patience_for_sequence()))?;
                self.console.give_up_late_sequence(&mut self.machine)?;
            }
        }
        Ok(())
    }

    fn fail(&mut self, report: &Report) -> Outcome {
        if self.repl == Repl::Unwanted && self.debugging {
            // The report cannot wait for the end, as the monitor comes first.
            self.failure = Some(Stop::quietly(FAILED));
        } else if self.repl == Repl::Unwanted {
            let interrupted = report.code == USER_INTERRUPT && self.interrupted;
            let status = if interrupted { INTERRUPTED } else { FAILED };
            // Saving can fail too.
            if let Some(earlier) = self.failure.replace(Stop::complaining(status, report)) {
                self.console.output.flush()?;
                earlier.announce();
            }
            return Ok(());
        }
        self.console.output.flush()?;
        self.console.output.end_line();
        status::complain(&report.to_string());
        self.hint_at_hidden_frame()
    }

    /// A recording ends between two frames, and the run is to end where its replay will.
    fn finish_recorded_frame(&mut self) -> Outcome {
        while self.records
            && let Ok(Event::Running | Event::Input(Input::KeyIfReady)) = self.machine.step()
        {
            self.console.output.write(&self.machine.take_output())?;
        }
        self.console.output.write(&self.machine.take_output())
    }

    fn diverge(&mut self, report: &Report) -> Outcome {
        self.has_diverged = true;
        self.console.output.flush()?;
        self.console.output.end_line();
        status::complain(&report.to_string());
        Ok(())
    }

    /// Keeps the last picture in the window.
    fn linger(&mut self, ending: &Status) -> Outcome {
        self.interrupted = false;
        self.console.end_game(&mut self.machine)?;
        self.screens.tell(ending);
        self.screens.show(&self.machine, &mut self.console.output)?;
        self.wait(Duration::MAX)?;
        if self.interrupted {
            return Err(Stop::quietly(INTERRUPTED));
        }
        Ok(())
    }

    /// Sleeps until a message comes, `patience` runs out, or the time limit does.
    fn wait(&mut self, patience: Duration) -> Outcome {
        self.console.output.flush()?;
        self.listeners.feed(&mut self.machine)?;
        let patience = patience.min(self.listeners.patience());
        let elapsed = self.machine.stats().elapsed;
        let left = (self.timeout).map_or(Duration::MAX, |limit| limit.saturating_sub(elapsed));
        match self.console.inbox.wait(patience.min(left)) {
            Some(message) => self.receive(message),
            None => Ok(()),
        }
    }

    fn receive(&mut self, message: Message) -> Outcome {
        match message {
            Message::Bytes(bytes) => self.console.accept_bytes(&bytes, &mut self.machine)?,
            Message::Edited(edited) => {
                let is_for_program =
                    edited == Edited::Cleared && self.console.editor_is_left_over();
                let cancelled = edited == Edited::Cancelled || is_for_program;
                self.controls.catch_up(&mut self.machine);
                self.screens.take_flipped();
                self.console.accept_line(edited, &mut self.machine);
                if cancelled {
                    return self.interrupt();
                }
            }
            Message::Arrival(it) => _ = self.machine.send_network_frame(it.frame),
            Message::Keys(keys) => {
                if self.console.awaits_line() {
                    self.screens.tell(&Status::Typing);
                }
                self.console.accept_keys(keys);
            }
            Message::Gesture(gesture) => {
                let prompt_waits = self.console.is_editing_source();
                (self.controls).apply(gesture, prompt_waits, &mut self.machine);
            }
            Message::Trip(trip) => self.travel(trip)?,
            Message::Changed(path) => self.changed = Some(path),
            Message::Interrupt if self.console.is_editing_source() => {}
            Message::Interrupt if self.console.is_reading_command() => {}
            Message::Interrupt if self.debugging => self.machine.pause(),
            Message::Interrupt => return self.interrupt(),
            Message::Resized => {
                ending::panic_if_tested("session");
                self.console.tell_size(&mut self.machine);
            }
            Message::Resumed => self.console.resume(),
            Message::Quit => {
                self.finish_recorded_frame()?;
                return Err(Stop::quietly(0));
            }
        }
        Ok(())
    }

    fn interrupt(&mut self) -> Outcome {
        (self.screens).repair(&self.machine, &mut self.console.output)?;
        if !self.machine.takes_jobs() {
            return Err(Stop::quietly(INTERRUPTED));
        }
        if self.console.is_terminal() {
            // The rest of a paste must not run.
            self.machine.take_input();
        }
        self.interrupted = true;
        self.machine.interrupt();
        Ok(())
    }
}
