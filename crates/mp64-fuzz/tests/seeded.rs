//! The fuzz targets on fixed inputs. `mp64-jit` runs the one for the translator.

use mp64_core::Interpreter;
use mp64_fuzz::*;

/// Says which seed fails.
fn cases<T>(count: u64, check: fn(&[u8]) -> T) -> Vec<T> {
    let case = |seed: u64| {
        let outcome = std::panic::catch_unwind(|| check(&seed.to_le_bytes()));
        outcome.unwrap_or_else(|_| panic!("seed {seed} fails"))
    };
    (0..count).map(case).collect()
}

/// A generator whose cases are nearly all refused, or all accepted, tries little.
fn assert_mixed(accepted: &[bool]) {
    let percent = 100 * accepted.iter().filter(|&&it| it).count() / accepted.len();
    assert!((10..=90).contains(&percent), "{percent}% were accepted");
}

#[test]
fn any_bytes_decode_and_assemble_again() {
    cases(3000, decoder);
}

#[test]
fn every_opcode_round_trips_behind_every_prefix() {
    for [first, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
        let thirds = if first >= 0xF0 { 0..=0x2F } else { 0x9C..=0x9C };
        for third in thirds {
            instruction(&[first, second, third, 0xE7, 5, 6, 7, 8, 9, 10, 11]);
        }
    }
}

#[test]
fn any_source_gives_bytes_or_a_place() {
    assert_mixed(&cases(10_000, assembler));
}

#[test]
fn keys_are_the_same_however_a_terminal_delivers_them() {
    cases(2000, terminal);
}

#[test]
fn text_reads_back_however_it_was_saved() {
    cases(10_000, text);
}

#[test]
fn an_image_that_opens_stays_sound() {
    assert_mixed(&cases(2000, filesystem));
}

#[test]
fn any_map_gives_source_or_a_cause() {
    assert_mixed(&cases(2000, maps));
}

#[test]
fn saved_data_reads_back_or_is_refused() {
    assert_mixed(&cases(2000, saves));
}

#[test]
fn an_exported_disk_reads_back_or_is_refused() {
    assert_mixed(&cases(500, exports));
}

#[test]
fn a_state_is_refused_or_runs() {
    assert_mixed(&cases(200, states));
}

#[test]
fn a_recording_is_refused_or_plays() {
    assert_mixed(&cases(100, recordings));
}

#[test]
fn no_register_access_panics_or_leaves_unbounded_work() {
    cases(300, devices);
}

#[test]
fn the_interpreter_runs_random_programs_as_they_run_step_by_step() {
    let instructions = cases(300, |input| engine(input, Box::<Interpreter>::default()));
    assert!(instructions.iter().sum::<u64>() > 300 * 5000);
}

#[test]
fn the_interpreter_runs_several_cores_as_they_run_step_by_step() {
    let instructions = cases(100, |input| cores(input, Box::<Interpreter>::default()));
    assert!(instructions.iter().sum::<u64>() > 100 * 5000);
}
