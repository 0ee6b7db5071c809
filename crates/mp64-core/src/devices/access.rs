//! What a device may use, and what it may ask for, while the CPU accesses it.

use serde::{Deserialize, Serialize};

use crate::clock::Clock;
use crate::cpu::Unit;
use crate::memory::Memory;

/// Something that a device has for the host.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Notice {
    /// A line for standard error. Each is given once, however often its cause comes back.
    Warning(Warning),
    /// The guest wants this picture saved.
    Dump {
        /// Where to.
        destination: Destination,
        /// A PPM image in its text form.
        image: String,
    },
}

/// Something that the guest asked for in vain. This board lacks no unit, and gives only `BadDump`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// It executed an instruction of a unit that the CPU lacks.
    #[error("{0} is not modelled; its instructions trap as illegal")]
    Instruction(Unit),
    /// It used a device that the board lacks, and whose registers read as zeros.
    #[error("{0} is not modelled; it reports absent")]
    ReportsAbsent(&'static str),
    /// It used a device that the board lacks, and took a bus fault.
    #[error("{0} is not modelled; using it is a bus fault")]
    Faults(&'static str),
    /// It sent a message to a core that the board lacks.
    #[error("more cores are not modelled; a message to one was dropped")]
    OtherCore,
    /// It asked for a dump that cannot be made, for this reason.
    #[error("an MGSim dump was ignored: {0}")]
    BadDump(&'static str),
}

/// Where a [`Notice::Dump`] goes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Destination {
    /// A file of this name in the working folder.
    File(String),
    /// After the console output so far.
    StandardOutput,
    /// Among the diagnostics.
    StandardError,
}

/// A video device. The screen shows the one that was last enabled or committed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Screen {
    /// The framebuffer.
    #[default]
    Framebuffer,
    /// The MGSim display.
    Mgsim,
}

/// The wire from the WOTS+ unit to the SHA-3 unit, whose sponge it borrows.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct SpongeLoan {
    /// Whether the WOTS+ unit has a result.
    pub is_lent: bool,
    /// What it has hashed last, until the SHA-3 unit has put its sponge in that state.
    #[serde(with = "crate::state::bytes")]
    pub message: Vec<u8>,
}

/// The wires from the devices to the rest of the machine.
#[derive(Debug, Default)]
pub(crate) struct Signals {
    /// The run loop has to look at the devices before the next instruction.
    pub attention: bool,
    /// The host has to be given a turn before the next instruction.
    pub busy: bool,
    /// What the host has to carry out before the next instruction.
    pub command: Option<u8>,
    pub screen: Screen,
    pub other_cores: usize,
    pub sponge: SpongeLoan,
    pub notices: Vec<Notice>,
    warned: Vec<Warning>,
}

impl Signals {
    pub fn cores(&self) -> usize {
        1 + self.other_cores
    }

    fn call_host(&mut self) {
        (self.attention, self.busy) = (true, true);
    }

    pub fn warn(&mut self, warning: Warning) {
        if !self.warned.contains(&warning) {
            self.warned.push(warning);
            self.notices.push(Notice::Warning(warning));
            self.call_host();
        }
    }
}

/// One access of a core to a device, or one call of [`Device::work`](super::Device::work).
pub struct Access<'a> {
    /// Guest memory, for DMA.
    pub memory: &'a mut Memory,
    pub(super) clock: &'a Clock,
    pub(super) signals: &'a mut Signals,
    core: usize,
    cycles: u64,
    now: Option<u64>,
    refused: bool,
}

impl<'a> Access<'a> {
    pub(crate) fn new(
        memory: &'a mut Memory,
        clock: &'a Clock,
        signals: &'a mut Signals,
        core: usize,
        cycles: u64,
    ) -> Self {
        Self {
            memory,
            clock,
            signals,
            core,
            cycles,
            now: None,
            refused: false,
        }
    }

    /// The time in ticks of 100 MHz; the same for every byte of one access.
    pub fn now(&mut self) -> u64 {
        *self.now.get_or_insert_with(|| self.clock.now(self.cycles))
    }

    /// The number of the core whose turn it is, from 0.
    pub fn core(&self) -> usize {
        self.core
    }

    /// Makes the access a bus fault.
    pub fn refuse(&mut self) {
        self.refused = true;
    }

    pub(crate) fn was_refused(&self) -> bool {
        self.refused
    }

    /// Has the run loop look at the devices again before the next instruction.
    pub fn ask_attention(&mut self) {
        self.signals.attention = true;
    }

    /// Gives the host a turn before the next instruction. A device that does much work in one
    /// cycle must, or a loop of such cycles would outrun the host's time limit.
    pub fn worked_hard(&mut self) {
        self.signals.call_host();
    }

    /// Ends the run with [`Event::HostCall`](crate::Event::HostCall).
    pub(super) fn command_host(&mut self, command: u8) {
        self.signals.command = Some(command);
        self.ask_attention();
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        self.signals.warn(warning);
    }

    pub(super) fn tell(&mut self, notice: Notice) {
        self.signals.notices.push(notice);
        self.signals.call_host();
    }
}
