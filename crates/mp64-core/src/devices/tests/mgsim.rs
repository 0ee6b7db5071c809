use mp64_isa::map::fb;
use mp64_isa::map::memory::{APERTURE_BASE, APERTURE_SIZE};
use mp64_isa::map::mgsim::*;

use super::Bench;
use crate::devices::{Destination, Notice, Screen};
use crate::scanout::Frame;

fn current(gfx: &mut Bench) -> [u64; 3] {
    [WIDTH, HEIGHT, MODE].map(|word| gfx.read(word, 4))
}

fn commit(gfx: &mut Bench, mode: [u64; 3], command: u64) -> [u64; 3] {
    let before = current(gfx);
    for (word, value) in [WIDTH, HEIGHT, MODE].into_iter().zip(mode) {
        gfx.write(word, 4, value);
    }
    assert_eq!(current(gfx), before, "changed before the commit");
    gfx.write(COMMIT, 4, command);
    current(gfx)
}

#[test]
fn the_other_words_describe_the_device() {
    let mut gfx = Bench::at(AT);
    gfx.write(KEY, 4, 77);
    gfx.write(MAX_WIDTH, 8, 0);
    let words: Vec<_> = (0..10).map(|word| gfx.read(4 * word, 4)).collect();
    assert_eq!(
        words,
        [0, 640, 400, 32, 0, 77, 1280, 1024, 1_666_667, APERTURE_BASE]
    );
    gfx.board.devices.mgsim.screen_connected = true;
    assert_eq!(gfx.read(COMMIT, 4), 1);
}

#[test]
fn sizes_are_rounded_up_to_the_list() {
    let mut gfx = Bench::at(AT);
    for (wanted, given) in [
        ([0, 0], [10, 10]),
        ([11, 1], [100, 100]),
        ([1, 101], [160, 120]),
        ([320, 200], [320, 200]),
        ([300, 201], [320, 240]),
        ([640, 401], [640, 480]),
        ([1025, 1], [1280, 1024]),
    ] {
        assert_eq!(commit(&mut gfx, [wanted[0], wanted[1], 16], 0)[..2], given);
    }
}

#[test]
fn an_invalid_mode_changes_nothing() {
    let mut gfx = Bench::at(AT);
    gfx.board.memory.write(APERTURE_BASE, &[7]).unwrap();
    for bad in [
        [1281, 1, 8],
        [1, 1025, 8],
        [10, 10, 0],
        [10, 10, 0x1_0010],
        [10, 10, 15],
    ] {
        assert_eq!(commit(&mut gfx, bad, 1), [640, 400, 32]);
    }
    assert_eq!(gfx.ram(APERTURE_BASE, 1), [7]);
    assert_eq!(gfx.board.screen(), Screen::Framebuffer);
}

#[test]
fn any_commit_but_zero_clears() {
    let mut gfx = Bench::at(AT);
    let ends = [APERTURE_BASE, APERTURE_BASE + APERTURE_SIZE - 1];
    for (command, left) in [(0, 9), (1, 0), (0x100, 0)] {
        for at in ends {
            gfx.board.memory.write(at, &[9]).unwrap();
        }
        commit(&mut gfx, [10, 10, 8], command);
        assert_eq!(ends.map(|at| gfx.ram(at, 1)[0]), [left; 2]);
    }
}

#[test]
fn each_mode_shows_the_pixels_in_the_aperture() {
    let mut gfx = Bench::at(AT);
    let pixels = [0b10_011_110, 0x20, 0x30, 0xFF, 0xFF, 0xFF, 0xFF, 0];
    gfx.board.memory.write(APERTURE_BASE, &pixels).unwrap();
    gfx.write(PALETTE + 4 * 0x9E, 4, 0xAA12_3456);
    assert_eq!(gfx.read(PALETTE + 4 * 0x9E, 4), 0x12_3456);
    let mut frame = Frame::default();
    for (mode, first_two) in [
        (MODE_RGB233, [0xAA, 0x6D, 0xDB, 255, 0, 0x92, 0, 255]),
        (MODE_INDEXED, [0x12, 0x34, 0x56, 255, 0x20, 0x20, 0x20, 255]),
        (MODE_RGB565, [0x21, 0x10, 0xF7, 255, 0xFF, 0xE7, 0x84, 255]),
        (MODE_RGB888, [0x9E, 0x20, 0x30, 255, 255, 255, 255, 255]),
        (MODE_XRGB8888, [0x30, 0x20, 0x9E, 255, 255, 255, 255, 255]),
    ] {
        commit(&mut gfx, [10, 10, mode.into()], 0);
        gfx.board.draw_screen(&mut frame);
        assert_eq!(frame.rgba()[..8], first_two, "mode {mode}");
        assert_eq!((frame.width(), frame.height()), (10, 10));
    }
}

#[test]
fn the_screen_follows_the_last_enable_or_commit() {
    let mut bench = Bench::at(0);
    for (register, value, screen) in [
        (fb::AT + fb::ENABLE, 1, Screen::Framebuffer),
        (AT + COMMIT, 0, Screen::Mgsim),
        (fb::AT + fb::ENABLE, 1, Screen::Framebuffer),
        (AT + COMMIT, 0, Screen::Mgsim),
        (fb::AT + fb::ENABLE, 0, Screen::Mgsim),
    ] {
        bench.write(register, 4, value);
        assert_eq!(bench.board.screen(), screen);
    }
}

#[test]
fn a_dump_goes_where_its_word_says() {
    let mut gfx = Bench::at(AT);
    commit(&mut gfx, [10, 10, 32], 0);
    gfx.board.memory.write(APERTURE_BASE, &[3, 2, 1]).unwrap();
    gfx.write(KEY, 4, 5);
    gfx.time = 1234;
    let image = format!("P3\n#key: 5\n10 10\n255\n1 2 3\n{}", "0 0 0\n".repeat(99));
    for (word, destination) in [
        (0, Destination::File("gfx.5.ppm".into())),
        (0x100, Destination::File("gfx.5.1234.ppm".into())),
        (0x101, Destination::StandardOutput),
        (2, Destination::StandardError),
    ] {
        gfx.write(DUMP, 4, word);
        let image = image.clone();
        assert_eq!(
            gfx.board.take_notices(),
            [Notice::Dump { destination, image }]
        );
    }
}

#[test]
fn a_dump_that_cannot_be_made_says_why() {
    let mut gfx = Bench::at(AT);
    commit(&mut gfx, [10, 10, 24], 0);
    for (word, cause) in [(0, "pixel mode 32"), (3, "no destination 3")] {
        gfx.write(DUMP, 4, word);
        let notices = gfx.board.take_notices();
        assert!(matches!(&notices[..], [Notice::Warning(it)] if it.to_string().contains(cause)));
        gfx.write(DUMP, 4, word);
        assert_eq!(gfx.board.take_notices(), [], "it is said once");
    }
}
