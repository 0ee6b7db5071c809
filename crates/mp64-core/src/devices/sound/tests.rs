//! The sound devices, through their registers. `tests/sound/` measures the waves.

use mp64_isa::map::clock::HZ;
use mp64_isa::map::sound::RATE;
use mp64_isa::map::{chip, note, pcm};

use super::{MAX_SAMPLES, Sample};
use crate::clock::Clock;
use crate::{Board, Bus, Memory};

struct Rig(Board);

impl Rig {
    fn deaf() -> Self {
        Self(Board::new(Memory::new(0).unwrap(), Clock::new_virtual()))
    }

    fn listening() -> Self {
        let mut rig = Self::deaf();
        rig.0.listen();
        rig
    }

    fn set(&mut self, offset: u64, width: u8, value: u64) {
        self.0.write_device(offset, width, value, 0).unwrap();
    }

    fn get(&mut self, offset: u64) -> u8 {
        self.0.read_device(offset, 1, 0).unwrap() as u8
    }

    fn pass(&mut self, ticks: u64) -> Vec<Sample> {
        self.0.skip_to(self.0.now() + ticks);
        self.0.take_sound()
    }

    fn command(&mut self, command: u8) -> [u8; 2] {
        self.set(pcm::AT + pcm::COMMAND, 1, command.into());
        [pcm::STATUS, pcm::ERROR].map(|register| self.get(pcm::AT + register))
    }

    fn submit(&mut self, levels: &[i16], channels: u64, rate: u64) -> [u8; 2] {
        let bytes: Vec<_> = levels.iter().flat_map(|it| it.to_le_bytes()).collect();
        self.0.memory.write(0, &bytes).unwrap();
        self.set(pcm::AT + pcm::CHANNELS, 1, channels);
        self.set(pcm::AT + pcm::RATE, 4, rate);
        self.set(pcm::AT + pcm::FRAMES, 4, levels.len() as u64 / channels);
        self.command(pcm::COMMAND_SUBMIT)
    }

    /// Gives the bytes at address 0 to every voice.
    fn play(&mut self, command: u8, notes: &[u8]) {
        self.0.memory.write(0, notes).unwrap();
        for voice in 0..chip::VOICES {
            let count = chip::AT + chip::COUNT + voice * chip::VOICE_SIZE;
            self.set(count, 2, notes.len() as u64 / note::SIZE);
        }
        self.set(chip::AT + chip::CHOSEN, 1, 0xFF);
        self.set(chip::AT + chip::COMMAND, 1, command.into());
    }
}

/// Any notes, most of them short and audible.
fn random_notes(random: &mut fastrand::Rng) -> Vec<u8> {
    let mut notes = vec![0; random.usize(..5) * note::SIZE as usize];
    notes.fill_with(|| random.choice([0, 0, 1, 2, 3, 100, 255]).unwrap());
    for note in notes.chunks_mut(note::SIZE as usize) {
        if random.u8(..8) != 0 {
            note[2..4].fill(0);
        }
    }
    notes
}

#[test]
fn errors_are_tested_in_the_originals_order_and_the_first_one_stays() {
    let mut rig = Rig::deaf();
    assert_eq!(rig.command(0), [0x80, 0]);
    assert_eq!(rig.get(pcm::AT + pcm::CAPABILITIES), 1);
    let faults = [
        (pcm::FORMAT, 1, 0, 1),
        (pcm::CHANNELS, 1, 3, 2),
        (pcm::RATE, 4, 192_001, 192_000),
        (pcm::FRAMES, 4, 0, (1 << 18) + 1),
        (pcm::FRAMES, 4, 0, 1 << 18),
        (pcm::DMA, 8, 1, 0),
    ];
    (faults.iter()).for_each(|&(at, width, bad, _)| rig.set(pcm::AT + at, width, bad));
    for (error, (at, width, _, good)) in (2..).zip(faults) {
        rig.command(pcm::COMMAND_CLEAR);
        assert_eq!(rig.command(pcm::COMMAND_SUBMIT), [0x84, error]);
        rig.set(pcm::AT + at, width, good);
        if error < pcm::ERROR_MEMORY {
            assert_eq!(rig.command(pcm::COMMAND_SUBMIT), [0x84, error]);
        }
    }
    // With no listener nothing plays, so the second is accepted too.
    assert_eq!(rig.command(pcm::COMMAND_SUBMIT), [0x82, 0]);
    assert_eq!(rig.command(pcm::COMMAND_SUBMIT), [0x82, 0]);
    assert_eq!(rig.command(pcm::COMMAND_CLEAR), [0x80, 0]);
    assert_eq!(rig.get(pcm::AT + pcm::GENERATION), 2);
}

#[test]
fn a_clip_is_copied_and_plays_for_as_long_as_it_lasts() {
    let mut rig = Rig::listening();
    assert_eq!(rig.get(pcm::AT + pcm::CAPABILITIES), 3);
    assert_eq!(rig.submit(&[7; 8000], 1, 8000), [0x8A, 0]);
    assert_eq!(rig.submit(&[9; 8000], 1, 8000), [0x8E, pcm::ERROR_BUSY]);
    assert_eq!(rig.pass(HZ / 2), [[7, 7]; 24_000]);
    assert_eq!(rig.0.sound_to_come(), [[7, 7]; 24_000]);
    assert_eq!(rig.pass(HZ)[23_999..][..2], [[7, 7], [0, 0]]);
    assert_eq!(rig.command(0), [0x86, pcm::ERROR_BUSY]);
    rig.submit(&[9; 8000], 1, 8000);
    assert_eq!(rig.command(pcm::COMMAND_STOP), [0x82, 0]);
    assert!(!rig.0.is_sounding());
}

#[test]
fn a_clip_is_brought_to_the_boards_rate() {
    let mut rig = Rig::listening();
    rig.submit(&[1, -2, i16::MIN, i16::MAX], 2, RATE);
    assert_eq!(rig.pass(HZ)[..3], [[1, -2], [i16::MIN, i16::MAX], [0, 0]]);
    rig.submit(&[0, 30, -30], 1, RATE / 3);
    let left: Vec<_> = rig.pass(HZ)[..10].iter().map(|it| it[0]).collect();
    assert_eq!(left, [0, 10, 20, 30, 10, -10, -30, -30, -30, 0]);
}

#[test]
fn a_list_that_is_too_long_or_outside_memory_changes_no_voice() {
    let mut rig = Rig::listening();
    let last = chip::AT + 3 * chip::VOICE_SIZE;
    rig.play(chip::COMMAND_LOOP, &[1; 24]);
    for (count, address, refused) in [(4097, 0, 1), (1, (1 << 20) - 23, 1), (0, !0, 0)] {
        rig.set(chip::AT + chip::COUNT, 2, 0);
        rig.set(last + chip::COUNT, 2, count);
        rig.set(last + chip::LIST, 8, address);
        rig.set(chip::AT + chip::COMMAND, 1, chip::COMMAND_LOOP.into());
        let seen = [chip::REFUSED, chip::LOOPING].map(|it| rig.get(chip::AT + it));
        assert_eq!(seen, [refused, if refused == 1 { 0b1111 } else { 0b0110 }]);
    }
}

#[test]
fn any_notes_sound_the_same_whenever_they_are_taken_and_after_a_restore() {
    let mut heard = 0;
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut patient, mut eager, mut taken) = (Rig::listening(), Rig::listening(), Vec::new());
        for _ in 0..8 {
            let (command, notes) = (random.u8(1..=2), random_notes(&mut random));
            patient.play(command, &notes);
            eager.play(command, &notes);
            let state = eager.0.save();
            eager = Rig::listening();
            eager.0.restore(&state).unwrap();
            (0..3).for_each(|_| taken.extend(eager.pass(random.u64(..HZ / 100))));
            patient.0.skip_to(eager.0.now());
        }
        assert!(patient.pass(0) == taken, "seed {seed}");
        heard += usize::from(taken.iter().any(|&sample| sample != [0; 2]));
    }
    assert!(heard > 20);
}

#[test]
fn only_the_last_minute_is_kept_and_nothing_without_a_listener() {
    let mut rig = Rig::listening();
    rig.submit(&[5; 100], 1, 8000);
    let minute = rig.pass(1 << 60);
    assert!(minute.len() as u64 == MAX_SAMPLES && minute.iter().all(|&it| it == [0; 2]));
    assert!(Rig::deaf().pass(HZ).is_empty());
}
