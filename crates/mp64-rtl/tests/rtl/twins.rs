//! The emulator's framebuffer and the Verilog one, given the same accesses.
//!
//! The emulator answers at once. The accesses are also written down as a script for
//! `sim/tb_replay.v`, which must then give the same answers and show the same pictures.

use std::fmt::Write;
use std::fs;

use mp64_core::clock::Clock;
use mp64_core::scanout::Frame;
use mp64_core::{Board, Bus, Memory};
use mp64_isa::map::memory::HBW_BASE;
use mp64_isa::map::{fb, timing};

use crate::tools::Simulation;

/// Pixels or lines: visible, before sync, of sync, and after sync.
pub type Sweep = [u64; 4];

pub const ACROSS: Sweep = [timing::COLUMNS, timing::RIGHT, timing::HSYNC, timing::LEFT];
pub const DOWN: Sweep = [timing::LINES, timing::LOWER, timing::VSYNC, timing::UPPER];

pub struct Twins {
    pub board: Board,
    /// The emulator's time, in ticks.
    pub now: u64,
    script: String,
    /// Each access as the script has it, and the emulator's answer.
    answers: Vec<(String, String)>,
    /// For each capture, its pixels in a line, and the pins at each pixel.
    captures: Vec<(usize, Vec<u32>)>,
}

impl Twins {
    pub fn new() -> Self {
        Self {
            board: Board::new(Memory::new(0).unwrap(), Clock::new_virtual()),
            now: 0,
            script: String::new(),
            answers: Vec::new(),
            captures: Vec::new(),
        }
    }

    fn command(&mut self, letter: char, [a, b, c]: [u64; 3]) {
        writeln!(self.script, "{letter} {a:x} {b:x} {c:x}").unwrap();
    }

    fn expect(&mut self, answer: Option<String>) {
        let access = self.script.lines().next_back().unwrap().to_owned();
        self.answers
            .push((access, answer.unwrap_or_else(|| "fault".into())));
    }

    pub fn write(&mut self, offset: u64, width: u8, value: u64) {
        let value = value & u64::MAX >> (64 - 8 * width);
        self.command('w', [offset, width.into(), value]);
        let written = self.board.write_device(offset, width, value, self.now);
        self.expect(written.ok().map(|()| "done".into()));
    }

    pub fn read(&mut self, offset: u64, width: u8) -> Option<u64> {
        self.command('r', [offset, width.into(), 0]);
        let value = self.board.read_device(offset, width, self.now).ok();
        self.expect(value.map(|it| format!("{it:016x}")));
        value
    }

    /// Writes one of the framebuffer's own registers.
    pub fn set(&mut self, register: u64, value: u64) {
        self.write(fb::AT + register, 8, value);
    }

    /// Returns whether the timing was accepted.
    pub fn set_timing(&mut self, pixel_hz: u64, across: Sweep, down: Sweep) -> bool {
        let lengths = ACROSS
            .into_iter()
            .zip(across)
            .chain(DOWN.into_iter().zip(down));
        for (register, length) in lengths {
            self.write(timing::AT + register, 2, length);
        }
        self.write(timing::AT + timing::PIXEL_HZ, 4, pixel_hz);
        self.write(timing::AT + timing::APPLY, 1, 1);
        self.read(timing::AT + timing::APPLY, 1) == Some(0)
    }

    /// Stores to HBW.
    pub fn store(&mut self, address: u64, bytes: &[u8]) {
        self.board.memory.write(address, bytes).unwrap();
        for at in (address & !7..address + bytes.len() as u64).step_by(8) {
            let word = self.board.memory.bytes(at, 8).unwrap().try_into().unwrap();
            self.command('m', [(at - HBW_BASE) / 8, u64::from_le_bytes(word), 0]);
        }
    }

    /// The simulated pixel clock starts at 25.175 MHz, whatever the registers say. 0 stops it.
    pub fn set_pixel_period(&mut self, picoseconds: u64) {
        self.command('p', [picoseconds, 0, 0]);
    }

    /// From here on the second master asks for HBW in every cycle.
    pub fn contend(&mut self) {
        self.command('t', [1, 0, 0]);
    }

    /// Lets the simulation run until its pixel clock has ticked this often in all.
    pub fn run_until(&mut self, pixels: u64) {
        self.command('u', [pixels, 0, 0]);
    }

    /// What the emulator shows.
    pub fn screen(&self) -> Frame {
        let mut frame = Frame::default();
        self.board.draw_screen(&mut frame);
        frame
    }

    /// Expects a whole frame of video signal, from the next vertical sync on, that has the timing
    /// of the registers and `frame` in its top left corner.
    pub fn capture(&mut self, frame: &Frame) {
        let mut read = |register| self.board.read_device(timing::AT + register, 2, 0).unwrap();
        let [across, down] = [ACROSS, DOWN].map(|registers| steps(registers.map(&mut read)));
        let polarity = read(timing::POLARITY) as u8;
        let hsync_high = polarity & timing::HSYNC_HIGH != 0;
        let vsync_high = polarity & timing::VSYNC_HIGH != 0;

        let mut signal = Vec::new();
        for &(vsync, row) in &down {
            for &(hsync, column) in &across {
                let place = column.zip(row);
                let controls = [hsync == hsync_high, vsync == vsync_high, place.is_some()];
                let controls = (controls.iter()).fold(0, |pins, &pin| pins << 1 | u32::from(pin));
                signal.push(controls << 24 | place.map_or(0, |place| color(frame, place)));
            }
        }
        self.command('c', [signal.len() as u64, vsync_high.into(), 0]);
        self.captures.push((across.len(), signal));
    }

    /// Runs the simulation, and panics where it first departs from the emulator.
    pub fn compare(self) {
        let Some(simulation) = Simulation::compile("tb_replay") else {
            return;
        };
        fs::write(simulation.file("script"), &self.script).unwrap();

        let printed = simulation.run();
        assert!(!printed.contains("underrun"), "a row came too late");
        let mut answers = printed.lines();
        for (number, (access, answer)) in self.answers.iter().enumerate() {
            assert_eq!(answers.next(), Some(&**answer), "access {number}: {access}");
        }

        let captured = fs::read_to_string(simulation.file("pins")).unwrap();
        let mut samples = captured.lines();
        for (number, (line, signal)) in self.captures.iter().enumerate() {
            for (index, pins) in signal.iter().enumerate() {
                assert_eq!(
                    samples.next(),
                    Some(&*format!("{pins:07x}")),
                    "capture {number}, {} lines and {} pixels after vertical sync",
                    index / line,
                    index % line
                );
            }
        }
    }
}

/// For each step of a sweep from its sync on: whether it is sync, and which visible one it is.
fn steps([visible, before_sync, sync, after_sync]: Sweep) -> Vec<(bool, Option<u32>)> {
    let total = visible + before_sync + sync + after_sync;
    let shown = |step: u64| {
        step.checked_sub(sync + after_sync)
            .filter(|&it| it < visible)
    };
    (0..total)
        .map(|step| (step < sync, shown(step).map(|it| it as u32)))
        .collect()
}

/// A pixel as `0x00RRGGBB`; black outside the frame.
fn color(frame: &Frame, (x, y): (u32, u32)) -> u32 {
    if x >= frame.width() || y >= frame.height() {
        return 0;
    }
    let (pixels, _) = frame.rgba().as_chunks();
    u32::from_be_bytes(pixels[(y * frame.width() + x) as usize]) >> 8
}
