//! Letting input in, at once or at the gates that [`history`](crate::history) describes.

use mp64_core::System;
use mp64_isa::map::host::{NEXT_JOB, WANT_BLOCK, WANT_KEY, WANT_LINE};

use super::{Machine, State};
use crate::history::{Arrival, Gate, Journal, Moment, Progress, Scene};
use crate::{Error, Event};

/// What the guest has done about its input in this frame.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Polling {
    polls: u64,
    pub has_looked: bool,
    /// How many instructions had run when the frame started.
    pub started_at: u64,
}

impl Machine {
    /// False if it is known to be lost.
    pub(super) fn receive(&mut self, arrival: Arrival) -> bool {
        // A replay stands in for the user, who can only stop it.
        if self.host.replay.is_some() && arrival != Arrival::Interrupt {
            return false;
        }
        match &mut self.journal {
            Some(journal) => journal.lobby.push(arrival),
            None => self.apply(arrival),
        }
    }

    fn apply(&mut self, arrival: Arrival) -> bool {
        let (console, devices) = (&mut self.host.console, &mut self.system.board.devices);
        match arrival {
            Arrival::Typed(bytes) => console.push(&bytes),
            Arrival::EndOfInput => console.ended = true,
            Arrival::Withdrawal => _ = console.withdraw(&mut devices.uart),
            Arrival::Interrupt => self.interrupt_wanted = true,
            Arrival::Gesture(gesture) => devices.input.apply(gesture),
            Arrival::TerminalSize(columns, rows) => devices.terminal.resize(columns, rows),
            Arrival::NetworkFrame(frame) => return devices.network.receive(&frame),
            Arrival::NetworkLive(is_live) => devices.network.is_live = is_live,
            Arrival::Seed(seed) => self.system.board.seed_random(seed),
        }
        true
    }

    /// Takes back the input that the guest has not read.
    pub fn take_input(&mut self) -> Vec<u8> {
        let (console, uart) = (&mut self.host.console, &mut self.system.board.devices.uart);
        match &mut self.journal {
            _ if self.host.replay.is_some() => Vec::new(),
            Some(journal) => journal.lobby.withdraw(console.unread(uart)),
            None => console.withdraw(uart),
        }
    }

    /// Whether anything needs the gates.
    pub(super) fn has_gates(&self) -> bool {
        self.journal.is_some() || self.host.replay.is_some()
    }

    /// The gate, other than a frame's, at which the machine stands between two steps.
    pub(super) fn gate(&self) -> Option<Gate> {
        let poll = Gate::Poll(self.polling.polls + 1);
        match self.state {
            State::Serving(WANT_KEY) if self.host.polled => Some(poll),
            State::Serving(WANT_KEY | WANT_LINE | WANT_BLOCK) | State::Idle => Some(Gate::Wait(0)),
            State::Serving(NEXT_JOB) if self.host.has_jobs() => Some(poll),
            State::Offering | State::Offered => Some(poll),
            State::Running if self.system.instructions() == 0 => Some(poll),
            _ => None,
        }
    }

    pub(super) fn pass_gate(&mut self, gate: Gate) {
        let (is_repeating, has_looked) = (self.is_repeating(), self.count_poll(gate));
        self.frames += u64::from(gate == Gate::Frame);
        if !self.has_gates() {
            return;
        }
        let scene = scene(&self.system, self.frames, gate, has_looked);
        let arrivals = match &mut self.journal {
            Some(journal) if is_repeating => journal.repeat(&scene),
            journal => {
                let mut arrivals = self.host.pass_replay(&scene, &mut self.news);
                if let Some(journal) = journal {
                    arrivals.extend(journal.lobby.admit(gate));
                    journal.write(&scene, &arrivals);
                }
                arrivals
            }
        };
        arrivals.into_iter().for_each(|it| _ = self.apply(it));
    }

    /// Tells, at the start of a frame, whether the guest has looked at its input in the last.
    fn count_poll(&mut self, gate: Gate) -> bool {
        let polling = &mut self.polling;
        match gate {
            Gate::Frame => {
                let has_read = self.system.board.devices.input.take_was_read();
                self.gestures_read |= has_read;
                let has_looked = std::mem::take(polling).has_looked || has_read;
                polling.started_at = self.system.instructions();
                return has_looked;
            }
            Gate::Poll(number) => {
                polling.polls = number;
                polling.has_looked |= self.state == State::Serving(WANT_KEY);
            }
            Gate::Wait(_) | Gate::Done => {}
        }
        false
    }

    /// Takes a step, and keeps from the front end what it has had before, or need not answer.
    pub(super) fn step_through_gates(&mut self) -> Result<Event, Error> {
        let (was_repeating, known) = (self.is_repeating(), self.printed.len());
        if let Some(gate) = self.gate() {
            self.pass_gate(gate);
        }
        // The end of a replay comes before the program's next instruction.
        let event = match self.news.pop_front_if(|it| *it == Event::Replayed) {
            Some(news) => Ok(news),
            None => self.advance(),
        };
        self.hear_output(known);
        let has_seen = |journal: &Journal| journal.has_seen(self.progress());
        let is_old = was_repeating && self.journal.as_ref().is_some_and(has_seen);
        if is_old {
            self.take_sound();
            self.take_network_frames();
            self.restart_pacer();
        }
        let is_answered = self.is_repeating()
            || self.host.replay.is_some()
            || (self.journal.as_ref()).is_some_and(|it| it.lobby.has_answer());
        Ok(match event? {
            Event::Sleep(_) if self.is_repeating() => Event::Running,
            Event::Input(_) if is_answered => Event::Running,
            Event::Diagnostic(_) | Event::Check(_) if is_old => Event::Running,
            event => event,
        })
    }

    /// Deals with the output behind the `known` bytes.
    fn hear_output(&mut self, known: usize) {
        (self.printed).append(&mut self.system.board.devices.uart.take_output());
        let heard = (self.journal.as_mut()).map_or(0, |it| it.hear(&self.printed[known..]));
        self.printed.drain(known..known + heard);
        if let Some(replay) = &mut self.host.replay {
            replay.hear(&self.printed[known..]);
        }
    }

    pub(super) fn progress(&self) -> Progress {
        Progress {
            instructions: self.system.instructions(),
            frames: self.frames,
        }
    }
}

pub(super) fn scene(system: &System, frame: u64, gate: Gate, has_looked: bool) -> Scene<'_> {
    Scene {
        moment: Moment { frame, gate },
        has_looked,
        system,
    }
}
