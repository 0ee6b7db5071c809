//! Running the machine from one event to the next.

use std::mem;
use std::time::Duration;

use mp64_core::devices::{Destination, Notice};
use mp64_core::{Deadline, Event as Stop, clock};
use mp64_isa::map::host::{NEXT_JOB, RESCUE_DOUBLE_FAULT, RESCUE_HALTED, RESCUE_STUCK};
use serde::{Deserialize, Serialize};

use super::Machine;
use crate::error::describe;
use crate::history::Gate;
use crate::host::Served;
use crate::{Error, Event, Input};

/// What the machine does at its next step.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum State {
    #[default]
    Running,
    /// The CPU waits for this host command.
    Serving(u8),
    /// The CPU idles, and only input can wake it.
    Idle,
    /// A ROM that never asks for input is due to be given some, as it is once a frame.
    Offering,
    /// The front end has had its chance to send that.
    Offered,
    Exited(i64),
}

impl Machine {
    /// Runs until there is something to tell, for one frame at most, and never blocks. Call
    /// [`take_output`](Self::take_output) after each step: the guest stalls while 64 KiB wait.
    ///
    /// ```
    /// use mp64_machine::{Event, Job, Machine};
    ///
    /// let mut machine = Machine::new()?;
    /// machine.start(Job::text("echo", "key emit"));
    /// let mut output = Vec::new();
    /// loop {
    ///     let event = machine.step()?;
    ///     output.extend(machine.take_output());
    ///     match event {
    ///         Event::Input(_) => machine.send("x"),
    ///         Event::Done => break,
    ///         _ => {}
    ///     }
    /// }
    /// assert_eq!(output, b"x");
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    ///
    /// # Errors
    /// When the machine can go no further: the guest has exited or crashed, or a limit is reached.
    pub fn step(&mut self) -> Result<Event, Error> {
        if let Some(limit) = self.limits.time
            && self.built.elapsed() >= limit
        {
            return Err(Error::Timeout(limit));
        }
        // The guest learns only that the medium failed.
        if let Some(cause) = self.system.board.devices.disk.take_failure() {
            let warning = format!("warning: the disk image failed: {}\n", describe(&cause));
            return Ok(Event::Diagnostic(warning));
        }
        if let Some(event) = self.pause_if_due() {
            return Ok(event);
        }
        let event = match self.news.pop_front() {
            Some(news) => return Ok(news),
            None if self.has_gates() => self.step_through_gates(),
            None => self.advance(),
        };
        self.is_spent = matches!(event, Ok(Event::Done));
        event
    }

    pub(super) fn advance(&mut self) -> Result<Event, Error> {
        if self.interrupt_wanted {
            self.deliver_interrupt();
        }
        match self.state {
            State::Running => self.run(),
            State::Serving(command) => self.serve(command),
            State::Idle if self.system.will_wake() => {
                self.state = State::Running;
                self.run()
            }
            State::Idle => self.wake(),
            State::Offering => Ok(self.offer_input()),
            State::Offered => {
                self.state = State::Running;
                (self.host.console).deliver_all(&mut self.system.board.devices.uart);
                self.run()
            }
            State::Exited(status) => Err(Error::Exit(status)),
        }
    }

    fn run(&mut self) -> Result<Event, Error> {
        self.move_held_clock();
        // Checked before the CPU runs, so that the frame is seen before the guest draws the next.
        if self.system.now() >= self.frame_due {
            if let Some(lead) = self.lead_over_wall_clock() {
                return Ok(Event::Sleep(lead));
            }
            self.start_frame();
            self.rescue_stragglers()?;
            self.interrupt_wanted |= self.host.player.pass_frame();
            if !self.host.asks {
                self.state = State::Offering;
            }
            return Ok(Event::Frame);
        }
        let cycles = self.limits.cycles.unwrap_or(u64::MAX);
        // Idling takes no cycles, and must not outlast the limit either.
        if self.system.cycles().max(self.frames) >= cycles {
            return Err(Error::CycleLimit(cycles));
        }
        let time = self.frame_due;
        match self.run_probed(Deadline { cycles, time })? {
            Stop::HostCall(command) => self.serve(command),
            Stop::Busy => Ok(self.deliver_notices()),
            Stop::Deadline | Stop::Refused | Stop::Trapped { .. } | Stop::Watched { .. } => {
                Ok(Event::Running)
            }
            Stop::Idle { wake: Some(wake) } => {
                Ok(Event::Sleep(self.system.wait_until(wake.min(time))))
            }
            Stop::Idle { wake: None } => self.wake(),
            Stop::Halted if self.host.forth.is_none() => Ok(Event::Done),
            Stop::Halted => self.rescue(0, RESCUE_HALTED, "it keeps halting"),
            Stop::Fault { vector } => {
                let cause = format!("{} with no usable handler", fault_name(vector));
                let core = self.system.core_in_turn().number.into();
                self.rescue(core, RESCUE_DOUBLE_FAULT, &cause)
            }
        }
    }

    fn start_frame(&mut self) {
        self.pass_gate(Gate::Frame);
        self.system.board.devices.input.latch();
        self.frame_due = self.system.next_frame();
    }

    pub(super) fn restart_pacer(&mut self) {
        if let Some(pacer) = &mut self.pacer {
            pacer.restart(clock::duration(self.system.now()), self.built.elapsed());
        }
    }

    fn lead_over_wall_clock(&mut self) -> Option<Duration> {
        if self.is_repeating() {
            return None;
        }
        let uptime = clock::duration(self.system.now());
        self.pacer.as_mut()?.lead(uptime, self.built.elapsed())
    }

    fn serve(&mut self, command: u8) -> Result<Event, Error> {
        self.rescues = 0;
        if let Some(event) = self.serve_monitor(command) {
            return Ok(event);
        }
        match self.host.serve(command, &mut self.system.board) {
            Served::Finished(event) => {
                if let Event::Failed(report) = &event {
                    self.host.cancel_jobs();
                    self.probe
                        .debugger
                        .note_failure(report, self.host.at_prompt);
                }
                self.state = State::Running;
                Ok(event)
            }
            Served::Waiting(event) => {
                if let Event::Input(Input::Source { .. }) = event {
                    self.probe.debugger.goal = None;
                }
                self.state = State::Serving(command);
                Ok(event)
            }
            Served::Refused(error) => {
                self.state = State::Serving(command);
                Err(error)
            }
            Served::Exit(status) => {
                self.state = State::Exited(status);
                Err(Error::Exit(status))
            }
        }
    }

    fn deliver_notices(&mut self) -> Event {
        let mut text = String::new();
        for notice in self.system.board.take_notices() {
            match notice {
                Notice::Warning(warning) => text += &format!("warning: {warning}\n"),
                Notice::Dump { destination, image } => match destination {
                    Destination::StandardError => text += &image,
                    Destination::StandardOutput => {
                        self.printed = self.take_output();
                        self.printed.extend(image.bytes());
                    }
                    Destination::File(name) => {
                        if let Err(cause) = self.host.save(name.as_ref(), image.as_bytes()) {
                            text += &format!("warning: {name} was not written: {cause}\n");
                        }
                    }
                },
            }
        }
        if text.is_empty() {
            Event::Running
        } else {
            Event::Diagnostic(text)
        }
    }

    fn offer_input(&mut self) -> Event {
        self.state = State::Running;
        self.host.type_jobs(&mut self.system.board);
        if (self.host.console).deliver_all(&mut self.system.board.devices.uart) {
            return Event::Running;
        }
        self.state = State::Offered;
        Event::Input(Input::KeyIfReady)
    }

    /// Looks for input to end an `IDL` that nothing else can.
    fn wake(&mut self) -> Result<Event, Error> {
        self.state = State::Running;
        if self.host.forth.is_some() && self.runs_through_zeros() {
            return self.rescue(0, RESCUE_STUCK, "it runs through empty memory");
        }
        let (host, board) = (&mut self.host, &mut self.system.board);
        let ended = mem::take(&mut host.console.ended);
        let woken = if host.asks {
            host.deliver(true, |console| console.deliver_key(&mut board.devices.uart))
        } else {
            host.type_jobs(board);
            host.console.deliver_all(&mut board.devices.uart)
        };
        match (woken, ended) {
            (true, _) => Ok(Event::Running),
            (false, true) if host.forth.is_none() => Ok(Event::Done),
            (false, true) => self.rescue(0, RESCUE_STUCK, "it keeps idling"),
            // Other emulators end any IDL soon, and their ROMs poll the clock in loops around it.
            (false, false) if !host.asks && !self.system.clock_is_virtual() => {
                self.system.resume();
                Ok(Event::Sleep(self.system.wait_until(self.frame_due)))
            }
            (false, false) => {
                self.state = State::Idle;
                Ok(Event::Input(Input::Key))
            }
        }
    }

    /// A zero byte is `IDL`, so a jump into data would otherwise wait for one key after another.
    fn runs_through_zeros(&self) -> bool {
        let ahead = self.system.board.memory.bytes(self.system.cpu.pc(), 8);
        ahead.is_some_and(|bytes| bytes == [0; 8])
    }

    fn deliver_interrupt(&mut self) {
        // Between jobs the guest has no handler in place.
        if self.host.asks && !self.host.working {
            return;
        }
        match self.state {
            State::Exited(_) | State::Serving(NEXT_JOB) => return,
            State::Serving(_) => self.host.abandon_input(&mut self.system.board),
            State::Running | State::Idle | State::Offering | State::Offered => {}
        }
        (self.state, self.interrupt_wanted) = (State::Running, false);
        // Other ROMs expect it on the first core only.
        let cores = self.host.forth.map_or(1, |_| self.system.cpu.cores.into());
        (0..cores).for_each(|core| self.system.raise_nmi_on(core));
    }
}

pub(super) fn fault_name(vector: u8) -> String {
    use mp64_isa::map::vector::*;
    match vector {
        ILLEGAL => "an illegal instruction".into(),
        ALIGNMENT => "a misaligned access".into(),
        DIVIDE => "a division fault".into(),
        BUS => "a bus fault".into(),
        PRIVILEGE => "a privilege fault".into(),
        _ => format!("trap {vector}"),
    }
}
