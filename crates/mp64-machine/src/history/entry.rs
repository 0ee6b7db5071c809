//! What journals and recordings are made of.

use crate::Gesture;

/// Something that comes from outside.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Arrival {
    Typed(Vec<u8>),
    EndOfInput,
    /// The console input that the guest has not read is taken back.
    Withdrawal,
    Interrupt,
    Gesture(Gesture),
    TerminalSize(u16, u16),
    NetworkFrame(Vec<u8>),
    NetworkLive(bool),
    Seed(u64),
}

/// A place at which input is let in. Those of a frame count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gate {
    /// The frame starts.
    Frame,
    /// The guest asks for what it does not wait for: a key for `KEY?`, or a job that is there.
    Poll(u64),
    /// The guest cannot go on without input, so no time passes. Only those count at which some came.
    Wait(u64),
    /// The run is over.
    Done,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment {
    pub frame: u64,
    pub gate: Gate,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Note {
    Arrival(Arrival),
    /// The guest has begun to read the input in the frame before. A replay keeps step by these.
    Look,
    /// The CRC-32 of the screen.
    Screen(u32),
    /// The CRC-32 of all output so far.
    Printed(u32),
    End,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    pub moment: Moment,
    pub note: Note,
}
