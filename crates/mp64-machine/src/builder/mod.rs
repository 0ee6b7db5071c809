//! Choosing what a machine is made of.

mod connections;

use std::sync::LazyLock;
use std::time::Duration;

use mp64_core::cpu::MAX_CORES;
use mp64_core::devices::Storage;
use mp64_core::memory::Sizes;
use mp64_core::{Board, Memory, System};
use mp64_isa::InstructionSet;
use mp64_isa::map::host::{OPTION_DEBUGGING, OPTION_TESTING};
use mp64_isa::map::memory::BANK_SIZE;

use crate::debug::{Probe, Profiling, Symbols};
use crate::host::Host;
use crate::machine::Limits;
use crate::pacer::Pacer;
use crate::stopwatch::Stopwatch;
use crate::{Error, Machine, SavedState, os};
use connections::Connections;

/// What executes the guest's instructions. All engines give the same results.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Translates guest code to host code; x86-64 and AArch64 hosts only, with the feature `os`.
    Jit,
    /// Interprets guest code, on any host.
    Interpreter,
}

impl Engine {
    /// The engines that work on this host, fastest first.
    pub fn available() -> &'static [Self] {
        static HAS_JIT: LazyLock<bool> = LazyLock::new(|| Engine::Jit.create().is_ok());
        match *HAS_JIT {
            true => &[Self::Jit, Self::Interpreter],
            false => &[Self::Interpreter],
        }
    }

    fn create(self) -> Result<Box<dyn mp64_core::Engine>, Error> {
        match self {
            Self::Interpreter => Ok(Box::<mp64_core::Interpreter>::default()),
            Self::Jit => os::translator()
                .ok_or_else(|| Error::Setup("there is no translator for this host".into())),
        }
    }
}

/// Where the guest's time comes from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Clock {
    /// 100 MHz of counted cycles, and an idle CPU skips ahead: every run is the same.
    #[default]
    Virtual,
    /// The wall clock, however fast the CPU runs.
    Real,
}

/// Builds a [`Machine`]. Left alone, it has the fastest engine, the virtual clock, 128 MiB of
/// external RAM, the built-in Forth, the current folder to read from, and no limits.
///
/// ```
/// let mut machine = mp64_machine::Machine::builder().max_cycles(5_000_000).build()?;
/// let endless = machine.eval(": spin begin again ; spin");
/// assert!(matches!(endless, Err(mp64_machine::Error::CycleLimit(_))));
/// # Ok::<(), mp64_machine::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Builder {
    engine: Option<Engine>,
    clock: Clock,
    paced: bool,
    cores: Option<u32>,
    bank_0: Option<u32>,
    extmem: Option<u32>,
    vram: Option<u32>,
    watched: bool,
    listening: bool,
    testing: bool,
    debugging: bool,
    profiling: bool,
    sampling: bool,
    labels: Vec<(String, u64)>,
    rom: Option<Vec<u8>>,
    connections: Connections,
    limits: Limits,
}

impl Builder {
    /// The external RAM of a machine that asks for no other, in MiB.
    pub const DEFAULT_EXTMEM: u32 = 128;

    /// Chooses the engine.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.engine = Some(engine);
        self
    }

    /// Chooses the clock.
    pub fn clock(mut self, clock: Clock) -> Self {
        self.clock = clock;
        self
    }

    /// Holds the virtual clock back to the wall clock, with an [`Event::Sleep`](crate::Event::Sleep)
    /// before each frame that is early. The guest cannot tell. The real clock needs none.
    pub fn paced(mut self, paced: bool) -> Self {
        self.paced = paced;
        self
    }

    /// Gives the machine 1 to 4 cores. They take turns in a fixed order, on the caller's thread.
    pub fn cores(mut self, count: u32) -> Self {
        self.cores = Some(count);
        self
    }

    /// Sets the external RAM, in MiB. Pages that the guest never touches cost nothing.
    pub fn extmem(mut self, mib: u32) -> Self {
        self.extmem = Some(mib);
        self
    }

    /// Sets the RAM at address 0, in KiB, for a [ROM](Self::rom) that wants other than 1024.
    /// External RAM follows it, but starts no lower than 1 MiB.
    pub fn ram(mut self, kib: u32) -> Self {
        self.bank_0 = Some(kib);
        self
    }

    /// Sets the video RAM, in MiB, which is otherwise 4.
    pub fn vram(mut self, mib: u32) -> Self {
        self.vram = Some(mib);
        self
    }

    /// Sets what the guest is told when it asks whether its screen is shown to anyone.
    pub fn screen_connected(mut self, connected: bool) -> Self {
        self.watched = connected;
        self
    }

    /// Keeps the machine's sound for [`Machine::take_sound`].
    pub fn listening(mut self, listening: bool) -> Self {
        self.listening = listening;
        self
    }

    /// Boots this image, loaded at address 0, in place of the built-in Forth. Stray addresses
    /// then wrap into Bank 0, which ROMs for other Megapad-64 machines rely on.
    pub fn rom(mut self, image: impl Into<Vec<u8>>) -> Self {
        self.rom = Some(image.into());
        self
    }

    /// Ends the machine's work once the CPU has run this many cycles in all, or has idled
    /// for as many frames.
    pub fn max_cycles(mut self, cycles: u64) -> Self {
        self.limits.cycles = Some(cycles);
        self
    }

    /// Ends the machine's work this long after it was built.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.limits.time = Some(timeout);
        self
    }

    /// Makes the checks of `tester.f` into [`Event::Check`](crate::Event::Check)s, which the
    /// caller of [`Machine::step`] must judge. Otherwise a check that fails is an error, and
    /// snapshots are skipped.
    pub fn testing(mut self, testing: bool) -> Self {
        self.testing = testing;
        self
    }

    /// Compiles Forth so that [`Machine::monitor`] can step through its source, and
    /// [pauses](crate::Event::Paused) at the start and at uncaught errors. Such code takes two
    /// or three times as long.
    pub fn debugging(mut self, debugging: bool) -> Self {
        self.debugging = debugging;
        self
    }

    /// Counts the cycles of each word, for [`Machine::profile`]. The machine runs much slower.
    pub fn profiling(mut self, profiling: bool) -> Self {
        self.profiling = profiling;
        self
    }

    /// Makes that profile from samples once the run is no longer short, which costs little.
    /// [`profiling`](Self::profiling) wins over it.
    pub fn sampling(mut self, sampling: bool) -> Self {
        self.sampling = sampling;
        self
    }

    /// Names addresses of a [ROM](Self::rom), for profiles, traces and the monitor.
    pub fn labels(mut self, labels: impl IntoIterator<Item = (String, u64)>) -> Self {
        self.labels.extend(labels);
        self
    }

    /// Powers the machine on. It boots when it is first run.
    pub fn build(self) -> Result<Machine, Error> {
        let memory = self.memory()?;
        self.build_around(memory)
    }

    /// Makes a machine that goes on from a saved state, which decides its cores, memory and ROM.
    /// All that it may reach of the host comes from this builder.
    ///
    /// # Errors
    /// As [`Machine::load_state`].
    pub fn resume(mut self, state: &SavedState) -> Result<Machine, Error> {
        let memory = state.memory.blank_memory().map_err(no_room)?;
        self.cores = Some(state.body.cores.try_into().unwrap_or(0));
        // Only another ROM's memory wraps. Its image is of no use but to bound its labels.
        self.rom = (memory.wraps()).then(|| self.rom.unwrap_or_default());
        let mut machine = self.build_around(memory)?;
        machine.load_state(state)?;
        Ok(machine)
    }

    fn build_around(self, memory: Memory) -> Result<Machine, Error> {
        let clock = self.connections.start_clock(self.clock)?;
        let wall_clock = match self.limits.time {
            Some(_) => Some(self.connections.wall_clock_for("a timeout")?),
            None if self.paced => Some(self.connections.wall_clock_for("a paced clock")?),
            None => self.connections.wall_clock(),
        };
        let mut board = Board::new(memory, clock);
        board.set_bank_size(self.bank_size());
        board.devices.mgsim.screen_connected = self.watched;
        if self.listening {
            board.listen();
        }
        board.devices.system_disk = Storage::holding(mp64_system::DISK);
        if let Some(disk) = self.connections.open_disk(self.rom.is_some())? {
            board.devices.disk = disk;
        }
        let (files, volume) = self.connections.open_files()?;
        let mut host = Host::new(files, volume, self.rom.is_none());
        if let Some(store) = self.connections.open_store() {
            host.store = store;
        }
        host.options = OPTION_TESTING * u64::from(self.testing);
        host.options |= OPTION_DEBUGGING * u64::from(self.debugging);
        let engine = match self.engine {
            Some(engine) => engine.create(),
            None => (Engine::Jit.create()).or_else(|_| Engine::Interpreter.create()),
        };
        let system = match self.cores.unwrap_or(1) as usize {
            count @ 1..=MAX_CORES => System::with_cores(board, engine?, count),
            _ => return Err(Error::Setup(format!("there can be 1 to {MAX_CORES} cores"))),
        };
        let mut symbols = match &self.rom {
            Some(rom) => Symbols::of_rom(self.labels, rom.len() as u64),
            None => Symbols::of_forth(),
        };
        symbols.bank_size = system.board.bank_size();
        let sampling = self.sampling.then_some(Profiling::Sampled);
        let profiling = self.profiling.then_some(Profiling::Exact).or(sampling);
        let probe = Probe::new(symbols, self.debugging, profiling);
        let built = Stopwatch::start(wall_clock);
        let mut machine = Machine::assemble(system, host, probe, self.limits, built);
        machine.pacer = (self.paced && self.clock == Clock::Virtual).then(Pacer::default);
        Ok(machine)
    }

    fn memory(&self) -> Result<Memory, Error> {
        let sizes = self.sizes()?;
        let mut memory = Memory::with_sizes(sizes).map_err(no_room)?;
        let rom = self.rom.as_deref().unwrap_or(mp64_system::ROM);
        if rom.is_empty() || memory.load_image(rom).is_err() {
            let (size, room) = (rom.len(), sizes.ram);
            let refusal = format!("the ROM has {size} bytes, but must have 1 to {room}");
            return Err(Error::Setup(refusal));
        }
        memory.set_wrap(self.rom.is_some());
        // The built-in ROM needs its math unit even when it comes from a file.
        if self.rom.is_none() || rom == mp64_system::ROM {
            memory.set_instruction_set(InstructionSet::WithMath);
        }
        Ok(memory)
    }

    fn bank_size(&self) -> u64 {
        self.bank_0.map_or(BANK_SIZE, |kib| u64::from(kib) << 10)
    }

    fn sizes(&self) -> Result<Sizes, Error> {
        let mut sizes = Sizes::STANDARD;
        let bank_0 = self.bank_size();
        let external = u64::from(self.extmem.unwrap_or(Self::DEFAULT_EXTMEM)) << 20;
        let below = if external == 0 {
            bank_0
        } else {
            bank_0.max(BANK_SIZE)
        };
        sizes.ram = below + external;
        sizes.vram = self.vram.map_or(sizes.vram, |mib| u64::from(mib) << 20);
        let most = Sizes::LARGEST;
        Err(Error::Setup(if sizes.ram > most.ram && below > BANK_SIZE {
            format!(
                "RAM and external RAM can be {} MiB together",
                most.ram >> 20
            )
        } else if sizes.ram > most.ram {
            format!(
                "external RAM can be {} MiB at most",
                Memory::MAX_EXTERNAL_MIB
            )
        } else if sizes.vram > most.vram {
            format!("video RAM can be {} MiB at most", most.vram >> 20)
        } else if bank_0 < BANK_SIZE && self.rom.is_none() {
            format!("the built-in Forth needs {} KiB of RAM", BANK_SIZE >> 10)
        } else {
            return Ok(sizes);
        }))
    }
}

fn no_room(cause: std::io::Error) -> Error {
    Error::Setup(format!("cannot make the machine's RAM: {cause}"))
}
