use mp64_isa::map::fb;
use mp64_isa::map::timing::*;

use super::Bench;

const REGISTERS: [u64; 9] = [
    PIXEL_HZ, COLUMNS, RIGHT, HSYNC, LEFT, LINES, LOWER, VSYNC, UPPER,
];
const VGA: [u64; 9] = [25_200_000, 640, 16, 96, 48, 480, 10, 2, 33];
/// 1,000 pixels a frame, a fifth of them blank, at 1,000 frames a second.
const FAST: [u64; 9] = [1_000_000, 70, 5, 10, 15, 8, 0, 1, 1];

/// Writes and applies a raster; returns whether it was refused.
fn apply(signal: &mut Bench, raster: [u64; 9]) -> bool {
    for (register, value) in REGISTERS.into_iter().zip(raster) {
        signal.write(register, 8, value);
    }
    signal.write(APPLY, 1, 1);
    signal.read(APPLY, 8) == 1
}

fn raster(signal: &mut Bench) -> [u64; 9] {
    REGISTERS.map(|register| signal.read(register, 8))
}

#[test]
fn powers_on_as_vga_at_60_hz() {
    let mut signal = Bench::at(AT);
    assert_eq!(raster(&mut signal), VGA);
    assert_eq!(signal.read(FRAME, 4), 1_666_667);
}

#[test]
fn a_raster_takes_over_when_it_is_applied() {
    let mut bench = Bench::at(0);
    bench.write(fb::AT + fb::ENABLE, 1, 1);
    bench.device = AT;
    bench.write(PIXEL_HZ, 4, 1);
    bench.time = 2 * 1_666_667 + 5;
    assert!(!apply(&mut bench, FAST));
    assert_eq!((raster(&mut bench), bench.read(FRAME, 4)), (FAST, 100_000));

    bench.device = fb::AT;
    bench.time += 3 * 100_000 + 19_999;
    assert_eq!(
        (bench.read(fb::VSYNC, 4), bench.read(fb::STATUS, 1)),
        (5, 3)
    );
    bench.time += 1;
    assert_eq!(bench.read(fb::STATUS, 1), 1);
}

#[test]
fn an_unusable_raster_is_put_back() {
    let too_fast_or_slow = [(0, 1_000_001), (0, 999), (0, 0)];
    let no_picture_or_sync = [(1, 0), (3, 0), (5, 0), (7, 0)];
    for (field, value) in too_fast_or_slow.into_iter().chain(no_picture_or_sync) {
        let (mut signal, mut bad) = (Bench::at(AT), FAST);
        bad[0] = 500_000;
        bad[field] = value;
        assert!(apply(&mut signal, bad), "{bad:?}");
        assert_eq!(
            (raster(&mut signal), signal.read(FRAME, 4)),
            (VGA, 1_666_667)
        );
        assert!(!apply(&mut signal, FAST));
    }
}
