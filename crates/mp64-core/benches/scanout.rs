//! Prints how long the scanout of 640x480 takes in each pixel format.

use std::hint::black_box;
use std::time::Instant;

use mp64_core::Memory;
use mp64_core::scanout::PixelFormat::*;
use mp64_core::scanout::{Frame, Palette, Scanout};
use mp64_isa::map::memory::HBW_BASE;

const ROUNDS: usize = 501;

fn main() {
    let (width, height, palette) = (640, 480, Palette::default());
    let noise = (0..4 * width * height).map(|at: u32| (at.wrapping_mul(0x9E37_79B9) >> 24) as u8);
    let mut memory = Memory::new(0).unwrap();
    memory.write(HBW_BASE, &noise.collect::<Vec<_>>()).unwrap();
    let mut frame = Frame::default();
    for format in [
        Indexed, Rgb565, Fp16Grey, Rgba8888, Rgb233, Rgb888, Xrgb8888,
    ] {
        let scanout = Scanout {
            enabled: true,
            base: HBW_BASE,
            width,
            height,
            stride: width * format.bytes(),
            format,
            palette: &palette,
        };
        assert_eq!(scanout.why_blank(&memory), None);
        let mut times = [(); ROUNDS].map(|()| {
            let start = Instant::now();
            black_box(scanout).draw(&memory, black_box(&mut frame));
            start.elapsed()
        });
        times.sort();
        let median = times[ROUNDS / 2].as_secs_f64() * 1000.0;
        println!("{:<10}{median:.3} ms", format!("{format:?}"));
    }
}
