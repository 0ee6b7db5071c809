//! The same accesses read back the same from the Verilog and the emulator.

use fastrand::Rng;
use mp64_isa::map::clock::HZ;
use mp64_isa::map::memory::HBW_BASE;
use mp64_isa::map::{fb, timing};

use crate::frames::{Picture, fit_raster};
use crate::twins::Twins;

const END: u64 = timing::AT + timing::SIZE;

fn read_all(twins: &mut Twins) {
    for offset in (fb::AT..END).step_by(8) {
        twins.read(offset, 8);
    }
}

/// Registers that read back the same at any time, since no time passes.
fn timeless() -> Twins {
    let mut twins = Twins::new();
    twins.set_pixel_period(0);
    twins
}

/// Any width at any offset, with more than their share for the registers that keep hidden state.
fn random_access(twins: &mut Twins, rng: &mut Rng) {
    let any_width = 1 << rng.u8(..4);
    let (offset, width) = match rng.u8(..10) {
        0 => (fb::AT + fb::BASE_PUSH, 1),
        1 => (fb::AT + fb::PAL_DATA + rng.u64(..4), any_width),
        2..5 => (rng.u64(fb::AT..END) & !7, any_width),
        _ => (rng.u64(fb::AT - 8..END + 8), any_width),
    };
    if rng.bool() {
        twins.write(offset, width, rng.u64(..) >> (8 * rng.u8(..8)));
    } else {
        twins.read(offset, width);
    }
}

#[test]
fn seeded_accesses_read_back_the_same() {
    for seed in 0..3 {
        let (mut twins, mut rng) = (timeless(), Rng::with_seed(seed));
        read_all(&mut twins);
        for _ in 0..50 {
            (0..60).for_each(|_| random_access(&mut twins, &mut rng));
            read_all(&mut twins);
        }

        // The palette cannot be read, but it can be seen.
        twins.set_pixel_period(40_000);
        fit_raster(&mut twins, 16, 16);
        twins.store(HBW_BASE, &Vec::from_iter(0..=u8::MAX));
        Picture::packed(fb::MODE_INDEXED, 16, 16).compare(&mut twins);
        twins.compare();
    }
}

#[test]
fn the_same_timings_are_refused_and_the_others_last_as_long() {
    let (mut twins, mut rng) = (timeless(), Rng::with_seed(1));
    let mut verdicts = [0; 2];
    for _ in 0..300 {
        let bits = rng.u32(2..=16);
        let [across, down] = [(); 2].map(|()| [(); 4].map(|()| rng.u64(..1 << bits)));
        let pixels = across.iter().sum::<u64>() * down.iter().sum::<u64>();
        let (least, most) = (pixels * timing::MIN_RATE, pixels * timing::MAX_RATE);
        let within = rng.u64(least..=most);
        let rates = [least.wrapping_sub(1), least, within, most, most + 1];
        let accepted = twins.set_timing(rng.choice(rates).unwrap(), across, down);
        verdicts[usize::from(accepted)] += 1;
        read_all(&mut twins);
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    twins.compare();
}

#[test]
fn frames_are_counted_and_blanking_is_shown_at_the_same_times() {
    const LINE: u64 = 20;
    const TICKS_A_PIXEL: u64 = 1000;

    let (mut twins, mut rng) = (Twins::new(), Rng::with_seed(1));
    assert!(twins.set_timing(HZ / TICKS_A_PIXEL, [LINE - 3, 1, 1, 1], [3, 1, 1, 0]));
    let mut statuses = Vec::new();
    for line in 20..2000 {
        // One access a line. The Verilog's blanking comes a few pixels after the access of its
        // line; losing a tick a line puts the emulator's after it too.
        twins.run_until(line * LINE);
        twins.now = line * (LINE * TICKS_A_PIXEL - 1);
        match rng.u8(..20) {
            0 | 1 => twins.write(fb::AT + fb::ENABLE, 1, rng.choice([0, 1, 3, 3]).unwrap()),
            2 | 3 => twins.write(fb::AT + fb::VSYNC, 1, rng.u64(..)),
            4 => twins.write(timing::AT + timing::APPLY, 1, rng.u64(..)),
            5..9 => _ = twins.read(fb::AT + fb::VSYNC, 4),
            _ => statuses.extend(twins.read(fb::AT + fb::STATUS, 1)),
        }
    }
    statuses.retain(|&it| it as u8 & fb::STATUS_VBLANK != 0);
    assert!(statuses.len() > 100, "too little blanking was seen");
    twins.compare();
}
