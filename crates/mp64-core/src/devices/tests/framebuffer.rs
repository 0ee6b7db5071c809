use mp64_isa::map::fb::*;
use mp64_isa::map::memory::HBW_BASE;

use super::Bench;
use crate::scanout::{Blank, Frame};

const FRAME: u64 = 1_666_667;
const BLANKING: u64 = 142_858;

#[test]
fn powers_on_disabled_at_320_by_240_with_a_grey_palette() {
    let mut fb = Bench::at(AT);
    let cells: Vec<_> = (0..SIZE).step_by(8).map(|at| fb.read(at, 8)).collect();
    assert_eq!(cells, [0, 320, 240, 320, 0, 0, 0, 0, 0, 0]);
    for level in 0..=255 {
        assert_eq!(color(&fb, level), u32::from(level) * 0x01_0101);
    }
    assert_eq!(fb.board.why_blank(), Some(Blank::Disabled));
}

#[test]
fn registers_keep_the_bits_they_have() {
    let mut fb = Bench::at(AT);
    for (register, kept) in [
        (BASE, 0x1122_3344_5566_77FE),
        (WIDTH, 0x5566_77FE),
        (HEIGHT, 0x5566_77FE),
        (STRIDE, 0x5566_77FE),
        (MODE, 2),
        (ENABLE, 2),
        (VSYNC, 0),
        (PAL_IDX, 0),
        (PAL_DATA, 0),
        (STATUS, 0),
    ] {
        fb.write(register, 8, 0x1122_3344_5566_77FE);
        assert_eq!(fb.read(register, 8), kept, "register {register:#x}");
    }
}

#[test]
fn a_register_can_be_written_and_read_in_pieces() {
    let mut fb = Bench::at(AT);
    fb.write(WIDTH, 1, 0x80);
    fb.write(WIDTH + 1, 1, 0x02);
    assert_eq!(fb.read(WIDTH, 4), 640);
    fb.write(BASE, 4, HBW_BASE);
    assert_eq!((fb.read(BASE + 2, 1), fb.read(BASE + 2, 2)), (0xD0, 0xFFD0));
}

#[test]
fn the_base_changes_on_the_eighth_push() {
    let mut fb = Bench::at(AT);
    for base in [HBW_BASE + 64, 0x4000] {
        let before = fb.read(BASE, 8);
        for byte in base.to_le_bytes() {
            assert_eq!(fb.read(BASE, 8), before);
            fb.write(BASE_PUSH, 1, byte.into());
        }
        assert_eq!(fb.read(BASE, 8), base);
    }
}

#[test]
fn cell_stores_to_the_width_leave_the_base_alone() {
    let mut fb = Bench::at(AT);
    fb.write(BASE, 8, HBW_BASE);
    (0..8).for_each(|_| fb.write(WIDTH, 8, 160));
    assert_eq!(fb.read(BASE, 8), HBW_BASE);
}

fn color(fb: &Bench, index: u8) -> u32 {
    fb.board.scanout().palette.get(index)
}

#[test]
fn palette_data_advances_the_index_and_wraps() {
    let mut fb = Bench::at(AT);
    fb.write(PAL_IDX, 1, 254);
    fb.write(PAL_DATA, 4, 0xAA11_2233);
    fb.write(PAL_DATA, 8, 0x44_5566);
    fb.write(PAL_DATA, 2, 0x8899);
    fb.write(PAL_DATA + 2, 1, 0x77);
    assert_eq!(color(&fb, 0), 0, "stored before its last byte");
    fb.write(PAL_DATA + 3, 1, 0);
    let colors = [254, 255, 0, 1].map(|index| color(&fb, index));
    assert_eq!(colors, [0x11_2233, 0x44_5566, 0x77_8899, 0x01_0101]);
}

#[test]
fn frames_are_counted_only_while_enabled() {
    let mut fb = Bench::at(AT);
    fb.time = 10 * FRAME + 123;
    fb.write(ENABLE, 1, 1);
    fb.time += FRAME - 1;
    assert_eq!((fb.read(VSYNC, 4), fb.read(STATUS, 1)), (0, 1));
    fb.write(ENABLE, 1, 1);
    fb.time += 1;
    assert_eq!(fb.read(VSYNC, 4), 1);
    fb.time += 59 * FRAME;
    fb.write(ENABLE, 1, 0);
    assert_eq!(fb.read(STATUS, 1), 0);
    fb.time += 7 * FRAME;
    assert_eq!(fb.read(VSYNC, 4), 60);
}

#[test]
fn the_frame_count_wraps_at_32_bits() {
    let mut fb = Bench::at(AT);
    fb.write(ENABLE, 1, 1);
    fb.time = ((1 << 32) + 5) * FRAME;
    assert_eq!(fb.read(VSYNC, 8), 5);
}

#[test]
fn vblank_ends_by_itself_or_on_an_acknowledge() {
    let mut fb = Bench::at(AT);
    fb.write(ENABLE, 1, 1);
    for (time, status) in [(0, 3), (BLANKING - 1, 3), (BLANKING, 1), (FRAME, 3)] {
        fb.time = FRAME + time;
        assert_eq!(fb.read(STATUS, 1), status, "{time} ticks into blanking");
    }
    fb.write(VSYNC, 4, 2);
    assert_eq!(fb.read(STATUS, 1), 3);
    fb.write(VSYNC, 4, 1);
    assert_eq!((fb.read(STATUS, 1), fb.read(VSYNC, 4)), (1, 2));
}

#[test]
fn the_interrupt_outlasts_blanking_until_acknowledged() {
    let mut fb = Bench::at(AT);
    fb.write(ENABLE, 1, 1);
    fb.time = FRAME;
    assert!(!fb.interrupts());
    fb.write(ENABLE, 1, 3);
    assert!(!fb.interrupts(), "raised for a frame before it was allowed");
    fb.time = 2 * FRAME + BLANKING;
    assert!(fb.interrupts());
    assert_eq!(fb.read(STATUS, 1), 1);
    assert!(fb.interrupts());
    fb.write(VSYNC, 1, 1);
    assert!(!fb.interrupts());
}

#[test]
fn each_mode_shows_the_pixels_in_hbw() {
    let mut fb = Bench::at(AT);
    let pixel = [0x00, 0x38, 0x10, 0x00];
    fb.board.memory.write(HBW_BASE, &pixel).unwrap();
    for (register, value) in [(BASE, HBW_BASE), (WIDTH, 1), (HEIGHT, 1), (ENABLE, 1)] {
        fb.write(register, 8, value);
    }
    fb.write(PAL_DATA, 4, 0x12_3456);
    let mut frame = Frame::default();
    for (mode, rgba) in [
        (MODE_INDEXED, [0x12, 0x34, 0x56, 255]),
        (MODE_RGB565, [0x39, 0, 0, 255]),
        (MODE_FP16, [128, 128, 128, 255]),
        (MODE_RGBA8888, [0, 0x38, 0x10, 255]),
    ] {
        fb.write(MODE, 1, mode.into());
        fb.board.draw_screen(&mut frame);
        assert_eq!(frame.rgba(), rgba, "mode {mode}");
    }
}
