use mp64_isa::map::memory::{BANK_SIZE, HBW_BASE, VRAM_BASE, VRAM_SIZE};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn scanout(format: PixelFormat, width: u32, height: u32, palette: &Palette) -> Scanout<'_> {
    Scanout {
        enabled: true,
        base: HBW_BASE,
        width,
        height,
        stride: width * format.bytes(),
        format,
        palette,
    }
}

fn draw(scanout: Scanout, bytes: &[u8]) -> Frame {
    let mut memory = Memory::new(0).unwrap();
    memory.write(scanout.base, bytes).unwrap();
    let mut frame = Frame::default();
    scanout.draw(&memory, &mut frame);
    frame
}

/// The color of each 16-bit pattern.
fn all_colors(format: PixelFormat) -> Vec<Rgba> {
    let bytes: Vec<u8> = (0..=u16::MAX).flat_map(u16::to_le_bytes).collect();
    draw(scanout(format, 256, 256, &Palette::default()), &bytes).pixels
}

#[test]
fn rgb565_repeats_the_top_bits() {
    let colors = all_colors(PixelFormat::Rgb565);
    for (pixel, rgba) in [
        (0x0000, BLACK),
        (0xFFFF, [255; 4]),
        (0xF800, [255, 0, 0, 255]),
        (0x07E0, [0, 255, 0, 255]),
        (0x001F, [0, 0, 255, 255]),
        (0x8410, [0x84, 0x82, 0x84, 255]),
        (0x0821, [8, 4, 8, 255]),
    ] {
        assert_eq!(colors[pixel], rgba, "{pixel:#06x}");
    }
}

#[test]
fn every_fp16_value_is_rounded_and_clamped() {
    for (bits, color) in (0..=u16::MAX).zip(all_colors(PixelFormat::Fp16Grey)) {
        // The cast clamps, and takes NaN to 0.
        let level = (half::f16::from_bits(bits).to_f64() * 255.0).round() as u8;
        assert_eq!(color, [level, level, level, 255], "{bits:#06x}");
    }
}

#[test]
fn rows_are_a_stride_apart_and_the_last_needs_no_padding() {
    let palette = Palette::default();
    let at_the_end_of_ram = Scanout {
        base: BANK_SIZE - 7,
        stride: 5,
        ..scanout(PixelFormat::Indexed, 2, 2, &palette)
    };
    let frame = draw(at_the_end_of_ram, &[1, 2, 9, 9, 9, 3, 4]);
    assert_eq!((frame.width(), frame.height()), (2, 2));
    assert_eq!(frame.pixels, [1, 2, 3, 4].map(|it| [it, it, it, 255]));
}

#[test]
fn a_frame_that_cannot_be_shown_is_black_and_says_why() {
    let (memory, mut palette) = (Memory::new(0).unwrap(), Palette::default());
    palette.set(0, 0xFF_FFFF);
    let good = scanout(PixelFormat::Indexed, 4, 2, &palette);
    let check = |bad: Scanout, size: (u32, u32), reason: &str| {
        let mut frame = Frame::default();
        good.draw(&memory, &mut frame);
        assert_eq!(frame.pixels, [[255; 4]; 8]);
        bad.draw(&memory, &mut frame);
        assert_eq!((frame.width(), frame.height()), size);
        assert_eq!(frame.pixels, vec![BLACK; (size.0 * size.1) as usize]);
        let said = bad.why_blank(&memory).unwrap().to_string();
        assert!(said.contains(reason), "{said}");
    };
    let enabled = false;
    check(Scanout { enabled, ..good }, (4, 2), "not enabled");
    check(Scanout { stride: 3, ..good }, (4, 2), "stride is too small");
    for side in [0, MAX_SIDE + 1, u32::MAX] {
        let (width, height) = (side, side);
        check(Scanout { width, ..good }, (320, 240), "1 to 4096");
        check(Scanout { height, ..good }, (320, 240), "1 to 4096");
    }
    for base in [BANK_SIZE - 7, VRAM_BASE + VRAM_SIZE - 7, 1 << 32, u64::MAX] {
        check(Scanout { base, ..good }, (4, 2), "outside RAM");
    }
    let stride = u32::MAX;
    check(Scanout { stride, ..good }, (4, 2), "outside RAM");
}

fn any_number() -> impl Strategy<Value = u32> {
    prop_oneof![4 => 0..40_u32, 1 => 0..20_000_u32, 1 => any::<u32>()]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(64),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_geometry_is_shown_whole_or_black(
        (width, height, stride) in (any_number(), any_number(), any_number()),
        base in prop_oneof![BANK_SIZE - 2000..BANK_SIZE + 9, any::<u64>()],
    ) {
        let (memory, mut palette) = (Memory::new(0).unwrap(), Palette::default());
        palette.set(0, 0xFF_FFFF);
        let scanout = Scanout { base, stride, ..scanout(PixelFormat::Indexed, width, height, &palette) };
        let mut frame = Frame::default();
        scanout.draw(&memory, &mut frame);

        let sides_fit = [width, height].iter().all(|side| (1..=MAX_SIDE).contains(side));
        let end = || u128::from(base) + u128::from(height - 1) * u128::from(stride) + u128::from(width);
        let shown = sides_fit && stride >= width && end() <= BANK_SIZE.into();
        prop_assert_eq!(scanout.why_blank(&memory).is_none(), shown);
        let color = if shown { [255; 4] } else { BLACK };
        prop_assert!(frame.pixels.iter().all(|&pixel| pixel == color));
    }
}
