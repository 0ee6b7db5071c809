//! A computer, and what can be asked of it.

mod checkpoints;
mod debug;
mod drive;
mod gates;
mod network;
mod play;
mod replays;
mod rescue;
mod shut_down;
mod sound;
mod states;
mod step;
mod travel;

use std::collections::VecDeque;
use std::fmt;
use std::ops::Range;
use std::time::Duration;

use mp64_core::devices::Screen;
use mp64_core::memory::Copier;
use mp64_core::{System, clock};
use mp64_system::dictionary::{self, GuestMemory};

use crate::debug::Probe;
use crate::device::Attached;
use crate::history::{Arrival, Journal};
use crate::host::Host;
use crate::pacer::Pacer;
use crate::stopwatch::Stopwatch;
use crate::{Builder, Device, Error, Event, Frame, Job};
pub use checkpoints::Checkpoint;
pub(crate) use checkpoints::Run;
use gates::Polling;
use step::State;

/// When a machine's work is ended for it.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Limits {
    pub cycles: Option<u64>,
    pub time: Option<Duration>,
}

/// How much a machine has done since it was built.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Instructions executed, by all cores.
    pub instructions: u64,
    /// Cycles that they took. Those that cores run side by side count once.
    pub cycles: u64,
    /// Time on the wall clock, or zero if there is none.
    pub elapsed: Duration,
    /// Time on the machine's [`Clock`](crate::Clock).
    pub uptime: Duration,
}

/// A Megapad-64 computer.
pub struct Machine {
    system: System,
    host: Host,
    probe: Probe,
    travel: travel::Travel,
    limits: Limits,
    built: Stopwatch,
    pub(crate) pacer: Option<Pacer>,
    state: State,
    /// When vertical blanking starts next, in the machine's ticks.
    frame_due: u64,
    /// How many frames have passed.
    frames: u64,
    /// Output that has left the UART, but was not taken.
    printed: Vec<u8>,
    interrupt_wanted: bool,
    /// How often the CPU was rescued since the guest last spoke to the host.
    rescues: u32,
    /// Whether the last step was the end of a ROM that takes no jobs.
    is_spent: bool,
    journal: Option<Journal>,
    polling: Polling,
    gestures_read: bool,
    /// What a replay has to tell the front end.
    news: VecDeque<Event>,
    copier: Copier,
}

impl Machine {
    /// A machine as [`Builder`] makes it when left alone.
    pub fn new() -> Result<Self, Error> {
        Self::builder().build()
    }

    /// Starts on a machine with other parts or limits.
    pub fn builder() -> Builder {
        Builder::default()
    }

    pub(crate) fn assemble(
        system: System,
        mut host: Host,
        probe: Probe,
        limits: Limits,
        built: Stopwatch,
    ) -> Self {
        host.deeds.note_start();
        Self {
            state: if host.asks {
                State::Running
            } else {
                State::Offering
            },
            frame_due: system.next_frame(),
            frames: 0,
            system,
            host,
            probe,
            travel: Default::default(),
            limits,
            built,
            pacer: None,
            printed: Vec::new(),
            interrupt_wanted: false,
            rescues: 0,
            is_spent: false,
            journal: None,
            polling: Polling::default(),
            gestures_read: false,
            news: VecDeque::new(),
            copier: Copier::default(),
        }
    }

    /// Adds a device at these offsets from the start of the MMIO window, `0xFFFF_FF00_0000_0000`.
    /// Those from `0x8000` up are left free for this.
    pub fn attach(&mut self, offsets: Range<u64>, device: impl Device) -> Result<(), Error> {
        self.travel.has_attachments = true;
        let attached = (self.system.board.devices).attach(offsets, Box::new(Attached(device)));
        attached.map_err(|refusal| Error::Setup(refusal.to_string()))
    }

    /// Queues a job behind any others, to be run by [`step`](Self::step),
    /// [`run_frames`](Self::run_frames) or [`finish`](Self::finish). An uncaught error cancels
    /// the queued jobs. A ROM that takes no jobs has their text typed into its UART.
    pub fn start(&mut self, job: Job) {
        self.forget_future();
        self.host.queue(job);
        if let Some(setup) = self.journal.as_mut().and_then(|it| it.setup.as_mut()) {
            setup.has_prompt |= self.host.has_repl();
        }
    }

    /// Whether the ROM asks the host for its jobs and input, as the built-in Forth does. Another
    /// ROM is taken not to until it has.
    pub fn takes_jobs(&self) -> bool {
        self.host.asks
    }

    /// Queues console input: keys for `KEY`, lines for `ACCEPT` and for the console jobs.
    pub fn send(&mut self, input: impl AsRef<[u8]>) {
        self.receive(Arrival::Typed(input.as_ref().into()));
    }

    /// Answers an [`Event::Input`](crate::Event::Input) with the end of input.
    pub fn end_input(&mut self) {
        self.receive(Arrival::EndOfInput);
    }

    /// Takes what the guest has printed since the last time.
    pub fn take_output(&mut self) -> Vec<u8> {
        let mut output = std::mem::take(&mut self.printed);
        output.append(&mut self.system.board.devices.uart.take_output());
        output
    }

    /// Does what Ctrl-C does: the job in hand, or else the next, throws -28.
    pub fn interrupt(&mut self) {
        self.receive(Arrival::Interrupt);
    }

    /// Tells the guest the size of its terminal, which is 80 by 24 until then.
    pub fn set_terminal_size(&mut self, columns: u16, rows: u16) {
        self.receive(Arrival::TerminalSize(columns, rows));
    }

    /// The data stack as the last job left it, top last.
    pub fn stack(&self) -> Vec<i64> {
        let (address, depth) = self.host.stack;
        let cells = self.stacked(address, depth.saturating_mul(8));
        cells.map(i64::from_le_bytes).collect()
    }

    /// The floating-point stack as the last job or line left it, top last.
    pub fn float_stack(&self) -> Vec<f64> {
        let top = self.system.cpu.math.stack_pointer;
        // FP0 is the seventh cell of the first core's record; see `forth/core/stacks.f`.
        let records = dictionary::built_in().find(|word| word.name == "stack-records");
        let bottom = records.and_then(|word| self.memory(word.data? + 6 * 8, 8)?.number(0, 8));
        let length = bottom
            .filter(|_| top != 0)
            .map_or(0, |it| it.saturating_sub(top));
        self.stacked(top, length).map(f64::from_le_bytes).collect()
    }

    /// The cells of a stack whose top is at `address`, top last.
    fn stacked(&self, address: u64, length: u64) -> impl Iterator<Item = [u8; 8]> {
        let (cells, _) = self.memory(address, length).unwrap_or_default().as_chunks();
        cells.iter().rev().copied()
    }

    /// `length` bytes of guest memory, if they all lie in one window of RAM.
    pub fn memory(&self, address: u64, length: u64) -> Option<&[u8]> {
        self.system.board.memory.bytes(address, length)
    }

    /// The same to change, unless the guest has protected some of them, as it does its system.
    pub fn memory_mut(&mut self, address: u64, length: u64) -> Option<&mut [u8]> {
        self.cut_timeline("the host changed memory here");
        self.system.board.memory.bytes_mut(address, length).ok()
    }

    /// The names in the Forth dictionary, newest first.
    pub fn words(&self) -> Vec<String> {
        let latest = self.host.forth.map(|forth| forth.latest);
        let words = (latest.into_iter()).flat_map(|latest| dictionary::words(self, latest));
        words
            .filter(|word| word.public)
            .map(|word| word.name)
            .collect()
    }

    /// The picture on the screen, or [`Error::NoFrame`] with the reason that there is none.
    pub fn frame(&self) -> Result<Frame, Error> {
        match self.system.board.why_blank() {
            Some(reason) => Err(Error::NoFrame(reason.to_string())),
            None => Ok(self.screen()),
        }
    }

    /// What a monitor would show: the frame, or black where there is none.
    pub fn screen(&self) -> Frame {
        let mut frame = Frame::default();
        self.system.board.draw_screen(&mut frame);
        frame
    }

    /// Whether the screen shows the MGSim device, and not the framebuffer.
    pub fn shows_mgsim(&self) -> bool {
        self.system.board.screen() == Screen::Mgsim
    }

    /// How many frames have passed since power-on.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// How much the machine has done.
    pub fn stats(&self) -> Stats {
        Stats {
            instructions: self.system.instructions(),
            cycles: self.system.cycles(),
            elapsed: self.built.elapsed(),
            uptime: clock::duration(self.system.now()),
        }
    }
}

#[doc(hidden)]
impl GuestMemory for Machine {
    fn bytes(&self, address: u64, length: u64) -> Option<&[u8]> {
        self.memory(address, length)
    }
}

impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut machine = f.debug_struct("Machine");
        machine.field("state", &self.state);
        machine
            .field("stats", &self.stats())
            .finish_non_exhaustive()
    }
}
