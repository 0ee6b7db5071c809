//! Traces, profiles and the monitor, as a machine offers them.

use std::io::Write;

use mp64_core::{Deadline, Event as Stop};

use mp64_isa::map::host::{NEXT_JOB, PAUSE, SOURCE_MARK, THROWN};

use super::Machine;
use super::step::{State, fault_name};
use crate::debug::{Monitor, Reason, Tracer, Wish};
use crate::{Error, Event, Profile, Reply};

impl Machine {
    /// Carries out a command of the monitor, of which `help` lists all. Those that run the
    /// program only prepare for the next [`step`](Self::step).
    ///
    /// ```
    /// use mp64_machine::{Event, Job, Machine, Reply};
    ///
    /// let mut machine = Machine::new()?;
    /// machine.start(Job::text("demo", ": area  2dup break * ;  6 7 area"));
    /// while !matches!(machine.step()?, Event::Paused(_)) {}
    /// assert_eq!(machine.monitor("stack"), Reply::Text("<4> 6 7 6 7".into()));
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    pub fn monitor(&mut self, command: &str) -> Reply {
        self.abandon_journey();
        let reply = self.open_monitor().obey(command);
        match self.probe.debugger.wish.take() {
            Some(Wish::Evaluate(code)) => {
                let answer = self.excursion(|it| it.open_monitor().evaluate(&code));
                return answer.map_or_else(Reply::Refused, Reply::Text);
            }
            Some(Wish::Abort) => {
                self.cut_timeline("the program was aborted here");
                self.interrupt_wanted = true;
            }
            Some(Wish::Changed(cause)) => self.cut_timeline(cause),
            Some(Wish::Type(text)) => self.send(text),
            None => {}
        }
        if self.is_going_back()
            && let Err(refusal) = self.past()
        {
            self.probe.debugger.retreat = None;
            return Reply::Refused(refusal);
        }
        match reply {
            Reply::Resume => self.start_timeline(),
            Reply::Detach => self.travel.end(),
            _ => {}
        }
        reply
    }

    /// Whether the monitor has been told to go back in time, which the next steps will do. Even a
    /// machine that could go no further then runs again.
    pub fn is_going_back(&self) -> bool {
        self.probe.debugger.retreat.is_some()
    }

    /// Has the next [`step`](Self::step) return [`Event::Paused`], wherever the program is.
    pub fn pause(&mut self) {
        self.probe.debugger.core = 0;
        self.probe.debugger.due = Some(Reason::Other("interrupted".into()));
    }

    /// From now on writes a line for each instruction: all of them, or those that run from the
    /// start of `word` to its return. The machine runs much slower.
    pub fn trace(&mut self, sink: impl Write + Send + 'static, word: Option<&str>) {
        self.probe.tracer = Some(Tracer::new(Box::new(sink), word));
    }

    /// Where the cycles have gone so far, if the machine was built for
    /// [`profiling`](crate::Builder::profiling) or [`sampling`](crate::Builder::sampling).
    ///
    /// ```
    /// let mut machine = mp64_machine::Machine::builder().profiling(true).build()?;
    /// machine.eval(": spin 1000 0 do loop ;  : main spin ;  main")?;
    /// assert!(machine.profile().unwrap().folded().contains(";main;spin "));
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    pub fn profile(&self) -> Option<Profile> {
        self.probe.profile(&self.system)
    }

    /// Moves a real clock on, if the monitor holds it.
    pub(super) fn move_held_clock(&mut self) {
        if let Some(readings) = self.travel.readings() {
            readings.move_clock(&mut self.system);
        }
    }

    /// Runs the engine, but for the instructions that the probe has to see.
    pub(super) fn run_probed(&mut self, deadline: Deadline) -> Result<Stop, Error> {
        let deadline = (self.travel.readings()).map_or(deadline, |it| it.bound(deadline));
        let stop = self.run_with_probe(deadline)?;
        self.travel
            .readings()
            .into_iter()
            .for_each(|it| it.note(stop));
        Ok(stop)
    }

    fn run_with_probe(&mut self, deadline: Deadline) -> Result<Stop, Error> {
        if !self.probe.is_active() {
            self.probe.retire(&mut self.system.board.memory);
            return Ok(self.system.run(deadline));
        }
        (self.probe).prepare(&mut self.system.board.memory, &self.host);
        (self.system.cpus()).for_each(|cpu| self.probe.count_instructions(cpu));
        let stop = self.system.run_observed(deadline, Some(&mut self.probe));
        self.probe.count_instructions(self.system.core_in_turn());
        if let Stop::Watched { .. } = stop {
            (self.probe).follow_definitions(&mut self.system.board.memory, &self.host);
        }
        let (debugger, cpu) = (&mut self.probe.debugger, self.system.core_in_turn());
        let by = self.system.board.memory.blamed();
        debugger.core = cpu.number.into();
        match stop {
            Stop::Watched { address } => {
                debugger.note_store(address, by, &self.system.board.memory)
            }
            Stop::Trapped { .. } if self.host.forth.is_some() => debugger.note_fault(cpu, by),
            Stop::Trapped { vector } if debugger.enabled => {
                debugger.due = Some(Reason::Other(format!("{} at {by:#x}", fault_name(vector))));
            }
            _ => {}
        }
        if let Some(tracer) = &mut self.probe.tracer {
            (tracer.flush(cpu)).map_err(Error::at("the trace".as_ref()))?;
        }
        Ok(stop)
    }

    pub(super) fn pause_if_due(&mut self) -> Option<Event> {
        if let Some((quarry, count)) = self.probe.debugger.retreat.take() {
            self.go_back(quarry, count);
        }
        if let Some(event) = self.travel_on() {
            return Some(event);
        }
        let debugger = &mut self.probe.debugger;
        debugger.post_mortem = false;
        // Forth pauses later, when it has a dictionary.
        if !self.host.asks && debugger.take_start() {
            debugger.due = Some(Reason::Other("stopped at reset".into()));
        }
        let reason = debugger.due.take()?;
        Some(
            self.recall(reason)
                .map_or(Event::Running, |it| self.stop(it)),
        )
    }

    pub(super) fn stop(&mut self, reason: Reason) -> Event {
        if self.probe.debugger.enabled {
            self.start_timeline();
        }
        Event::Paused(self.open_monitor().stop(reason))
    }

    pub(super) fn is_between_jobs(&self) -> bool {
        self.state == State::Serving(NEXT_JOB)
    }

    /// Serves a host command, if it is the monitor's.
    pub(super) fn serve_monitor(&mut self, command: u8) -> Option<Event> {
        let [first, second, ..] = self.system.board.devices.host.args;
        let core = self.system.core_in_turn().number.into();
        match command {
            NEXT_JOB if self.probe.debugger.take_start() => {
                self.probe.debugger.due = Some(Reason::Start);
                self.state = State::Serving(command);
                return Some(Event::Running);
            }
            PAUSE => self.probe.debugger.stop_after_return(core, first),
            SOURCE_MARK => self.system.board.devices.host.args[0] = self.open_monitor().mark(),
            THROWN => (self.probe.debugger).note_throw(&self.system, first, second),
            _ => return None,
        }
        self.system.board.devices.host.status = 0;
        Some(Event::Running)
    }

    fn open_monitor(&mut self) -> Monitor<'_> {
        (self.probe).refresh(&mut self.system.board.memory, &self.host);
        Monitor {
            between_jobs: self.is_between_jobs(),
            system: &mut self.system,
            host: &mut self.host,
            probe: &mut self.probe,
        }
    }
}
