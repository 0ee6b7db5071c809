//! Why execution stops.

/// Why an engine returned. An instruction with several reasons gives the last of this list.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// The cycle counter has reached the deadline.
    Deadline,
    /// The I flag went from clear to set, so a pending interrupt may be due.
    Unmasked,
    /// A device asked for the return, or the next instruction is one of the
    /// [`Stops`](crate::memory::Stops).
    Attention,
    /// There was a store to a watched byte.
    Watched {
        /// The first such byte.
        address: u64,
    },
    /// The CPU idles.
    Idle,
    /// The CPU is halted.
    Halted,
    /// An instruction faulted, and the CPU has entered the handler; it can simply run on. As a
    /// fault takes no cycles, no deadline could stop it there.
    Trapped {
        /// One of [`mp64_isa::map::vector`].
        vector: u8,
    },
    /// The CPU could not enter the handler of a fault or of TRAP, because IVT_BASE is 0 or the
    /// table or the stack is outside memory. The program counter is behind the instruction.
    Fault {
        /// One of [`mp64_isa::map::vector`].
        vector: u8,
    },
}
