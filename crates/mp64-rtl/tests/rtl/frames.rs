//! The VGA pins show what the emulator's screen does, pixel for pixel.

use fastrand::Rng;
use mp64::Machine;
use mp64_core::scanout::Frame;
use mp64_isa::map::memory::{HBW_BASE, HBW_SIZE, MMIO_BASE, VRAM_BASE};
use mp64_isa::map::{fb, timing};

use crate::twins::{Sweep, Twins};

const MODES: [u8; 4] = [
    fb::MODE_INDEXED,
    fb::MODE_RGB565,
    fb::MODE_FP16,
    fb::MODE_RGBA8888,
];

/// The registers that describe a frame.
#[derive(Debug, Clone, Copy)]
pub struct Picture {
    base: u64,
    width: u64,
    height: u64,
    stride: u64,
    mode: u8,
}

impl Picture {
    /// At the start of HBW, without a gap between rows.
    pub fn packed(mode: u8, width: u64, height: u64) -> Self {
        Self {
            base: HBW_BASE,
            width,
            height,
            stride: width * pixel_bytes(mode),
            mode,
        }
    }

    fn length(self) -> u64 {
        (self.height - 1) * self.stride + self.width * pixel_bytes(self.mode)
    }

    fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    /// Starts a frame with this picture.
    fn show(self, twins: &mut Twins) {
        twins.set(fb::ENABLE, 0);
        twins.set(fb::BASE, self.base);
        twins.set(fb::WIDTH, self.width);
        twins.set(fb::HEIGHT, self.height);
        twins.set(fb::STRIDE, self.stride);
        twins.set(fb::MODE, self.mode.into());
        twins.set(fb::ENABLE, fb::ENABLE_SCANOUT.into());
    }

    /// Shows it, and expects what the emulator makes of it.
    pub fn compare(self, twins: &mut Twins) {
        self.show(twins);
        twins.capture(&twins.screen());
    }

    /// The same with random pixels, which the emulator must show.
    fn compare_noise(self, twins: &mut Twins, rng: &mut Rng) {
        store_noise(twins, rng, self.base, self.length());
        self.compare(twins);
        assert_eq!(twins.board.why_blank(), None, "{self:?}");
    }
}

fn pixel_bytes(mode: u8) -> u64 {
    match mode {
        fb::MODE_INDEXED => 1,
        fb::MODE_RGBA8888 => 4,
        _ => 2,
    }
}

fn store_noise(twins: &mut Twins, rng: &mut Rng, address: u64, length: u64) {
    twins.store(address, &Vec::from_iter((0..length).map(|_| rng.u8(..))));
}

fn set_raster(twins: &mut Twins, across: Sweep, down: Sweep) {
    let pixels = across.iter().sum::<u64>() * down.iter().sum::<u64>();
    assert!(twins.set_timing(60 * pixels, across, down));
}

/// Little but the visible pixels, to save the simulator's time.
pub fn fit_raster(twins: &mut Twins, columns: u64, lines: u64) {
    set_raster(twins, [columns, 4, 4, 4], [lines, 1, 1, 1]);
}

/// The palette, which cannot be read, as a frame of one pixel for each entry.
fn palette(machine: &mut Machine) -> Frame {
    let swatches = ": swatches 256 0 DO I HBW-BASE I + C! LOOP ; swatches";
    let shown = format!("{swatches}  256 1 0 FB-SETUP  HBW-BASE FB-BASE!");
    machine.eval(&shown).unwrap();
    machine.frame().unwrap()
}

fn register(machine: &mut Machine, register: u64) -> u64 {
    let address = MMIO_BASE + fb::AT + register;
    machine.eval(&format!("${address:X} @")).unwrap();
    machine.stack().pop().unwrap() as u64
}

/// With the timing of power-on, and both clocks at their true rates.
#[test]
fn the_demo_on_vga() {
    let mut machine = Machine::new().unwrap();
    machine.eval("REQUIRE graphics.f GFX-DEMO").unwrap();
    let frame = machine.frame().unwrap();
    let picture = Picture {
        base: register(&mut machine, fb::BASE),
        width: register(&mut machine, fb::WIDTH),
        height: register(&mut machine, fb::HEIGHT),
        stride: register(&mut machine, fb::STRIDE),
        mode: register(&mut machine, fb::MODE) as u8,
    };

    let mut twins = Twins::new();
    let pixels = machine.memory(picture.base, picture.length()).unwrap();
    twins.store(picture.base, pixels);
    for &[red, green, blue, _] in palette(&mut machine).rgba().as_chunks().0 {
        let entry = u32::from_be_bytes([0, red, green, blue]);
        twins.set(fb::PAL_DATA, entry.into());
    }
    picture.show(&mut twins);
    twins.capture(&frame);
    twins.compare();
}

#[test]
fn every_pixel_of_sixteen_bits() {
    let mut twins = Twins::new();
    twins.set_pixel_period(10_400);
    fit_raster(&mut twins, 1024, 64);
    let pixels = (0..=u16::MAX).flat_map(u16::to_le_bytes);
    twins.store(HBW_BASE, &Vec::from_iter(pixels));
    for mode in [fb::MODE_RGB565, fb::MODE_FP16] {
        Picture::packed(mode, 1024, 64).compare(&mut twins);
    }
    twins.compare();
}

/// Pictures smaller and larger than rasters of any shape, under unrelated pixel clocks.
#[test]
fn each_mode_at_each_alignment() {
    let (mut twins, mut rng) = (Twins::new(), Rng::with_seed(1));
    (0..256).for_each(|_| twins.set(fb::PAL_DATA, rng.u64(..)));
    for mode in MODES {
        for alignment in 0..16 {
            twins.set_pixel_period(rng.u64(25_000..60_000));
            twins.write(timing::AT + timing::POLARITY, 1, rng.u64(..));
            let mut sweep = |visible| [visible, rng.u64(..3), rng.u64(1..3), rng.u64(..3)];
            set_raster(&mut twins, sweep(24), sweep(5 + alignment % 2));

            let picture = Picture::packed(mode, rng.u64(1..32), rng.u64(1..8)).with(|it| {
                it.base += 16 * rng.u64(..HBW_SIZE / 16 - 100) + alignment;
                it.stride += rng.u64(..12);
            });
            picture.compare_noise(&mut twins, &mut rng);
        }
    }
    twins.compare();
}

#[test]
fn vga_lines_of_each_mode_keep_up_beside_a_busy_second_master() {
    let (mut twins, mut rng) = (Twins::new(), Rng::with_seed(1));
    set_raster(&mut twins, [640, 16, 96, 48], [4, 0, 1, 0]);
    twins.contend();
    for mode in MODES {
        let picture = Picture::packed(mode, 640, 4).with(|it| it.base += 7);
        picture.compare_noise(&mut twins, &mut rng);
    }
    twins.compare();
}

#[test]
fn frames_at_the_limits_are_shown_and_those_beyond_are_black() {
    const SIDE: u64 = fb::MAX_SIDE as u64;

    let (mut twins, mut rng) = (Twins::new(), Rng::with_seed(1));
    fit_raster(&mut twins, 12, 4);
    let small = Picture::packed(fb::MODE_RGB565, 9, 3);
    let last = small.with(|it| it.base += HBW_SIZE - it.length());
    for picture in [
        last,
        Picture::packed(fb::MODE_RGBA8888, SIDE, 2),
        Picture::packed(fb::MODE_INDEXED, 2, SIDE),
        small.with(|it| (it.height, it.stride) = (1, u32::MAX.into())),
    ] {
        picture.compare_noise(&mut twins, &mut rng);
    }
    for picture in [
        last.with(|it| it.base += 1),
        small.with(|it| it.base -= 1),
        small.with(|it| it.base += 1 << 32),
        small.with(|it| it.base |= u64::MAX << 32),
        small.with(|it| it.stride -= 1),
        small.with(|it| it.stride += 1 << 31),
        small.with(|it| it.width = 0),
        small.with(|it| it.width += 1 << 16),
        small.with(|it| it.height = 0),
        small.with(|it| it.height += 1 << 16),
        Picture::packed(fb::MODE_INDEXED, SIDE + 1, 2),
        Picture::packed(fb::MODE_INDEXED, 2, SIDE + 1),
    ] {
        picture.compare(&mut twins);
        assert!(twins.board.why_blank().is_some(), "{picture:?}");
    }
    twins.compare();
}

#[test]
fn unlike_the_emulator_it_shows_only_hbw_and_only_1024_columns() {
    let (mut twins, mut rng) = (Twins::new(), Rng::with_seed(1));
    fit_raster(&mut twins, 1100, 3);
    let wide = Picture::packed(fb::MODE_INDEXED, 1100, 3);
    store_noise(&mut twins, &mut rng, wide.base, wide.length());
    wide.with(|it| it.width = 1024).show(&mut twins);
    let cropped = twins.screen();
    wide.show(&mut twins);
    twins.capture(&cropped);

    wide.with(|it| it.base = VRAM_BASE).show(&mut twins);
    twins.capture(&Frame::default());
    twins.compare();
}
