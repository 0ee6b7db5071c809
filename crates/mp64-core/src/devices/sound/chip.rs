//! The sound chip: four voices, each of which plays lists of notes by itself.

use mp64_isa::map::chip::*;
use mp64_isa::map::note;
use mp64_isa::map::sound::RATE;
use serde::{Deserialize, Serialize};

use super::note::Note;
use super::{Sample, Source, Tape, mix, position};
use crate::devices::{Access, Device, byte_of, with_byte};
use crate::state::{self, State, StateError};

/// A wave that is cut into, or cut off, fades over this many samples. A jump would click.
const FADE: u64 = RATE / 500;

/// A list of notes, and the sample at which it began.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Run {
    start: u64,
    #[serde(with = "state::bytes")]
    bytes: Vec<u8>,
    /// Each with the time of its end, from the start of the list.
    #[serde(skip)]
    notes: Vec<(Note, u64)>,
}

impl Run {
    fn new(start: u64, bytes: Vec<u8>) -> Self {
        let notes = bytes.as_chunks().0.iter().map(Note::decode);
        let notes = notes.scan(0, |end, note| {
            *end += note.length;
            Some((note, *end))
        });
        Self {
            start,
            notes: notes.collect(),
            bytes,
        }
    }

    fn length(&self) -> u64 {
        self.notes.last().map_or(0, |&(_, end)| end)
    }

    fn end(&self) -> u64 {
        self.start + self.length()
    }

    /// `age` is less than the length.
    fn sample(&self, age: u64) -> Sample {
        let (note, end) = &self.notes[self.notes.partition_point(|&(_, end)| end <= age)];
        note.sample(age + note.length - end)
    }
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Voice {
    list: u64,
    count: u16,
    once: Run,
    looped: Run,
    /// The level at which a command cut the wave off, and the sample by which that has faded.
    cut: Sample,
    faded: u64,
}

impl Voice {
    fn loops(&self) -> bool {
        self.looped.length() != 0
    }

    fn sample(&self, number: u64) -> Sample {
        let fade = |sample: Sample, left: u64| {
            sample.map(|it| (i64::from(it) * left.min(FADE) as i64 / FADE as i64) as i16)
        };
        let wave = if (self.once.start..self.once.end()).contains(&number) {
            self.once.sample(number - self.once.start)
        } else if self.loops() {
            let age = number.saturating_sub(self.looped.start) % self.looped.length();
            let uncovered = number.saturating_sub(self.once.end());
            fade(self.looped.sample(age), uncovered)
        } else {
            [0; 2]
        };
        mix(wave, fade(self.cut, self.faded.saturating_sub(number)))
    }

    fn begin(&mut self, command: u8, run: Run) {
        let start = run.start;
        if command == COMMAND_PLAY || start >= self.once.end() {
            self.cut = self.sample(start);
            self.faded = start + FADE;
        }
        match command {
            COMMAND_PLAY => self.once = run,
            _ => self.looped = run,
        }
    }

    fn rebuild(&mut self, now: u64) -> Result<(), StateError> {
        for run in [&mut self.once, &mut self.looped] {
            let size = run.bytes.len() as u64;
            state::check(size <= MAX_NOTES * note::SIZE, "the length of a list")?;
            state::check(run.start <= position(now), "the start of a list")?;
            *run = Run::new(run.start, std::mem::take(&mut run.bytes));
        }
        state::check(self.faded <= position(now) + FADE, "the end of a fade")
    }
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Voices([Voice; VOICES as usize]);

impl Voices {
    fn mask(&self, has_bit: impl Fn(&Voice) -> bool) -> u8 {
        (self.0.iter()).rfold(0, |mask, voice| mask << 1 | u8::from(has_bit(voice)))
    }
}

impl Source for Voices {
    fn sample(&self, number: u64) -> Sample {
        (self.0.iter().map(|voice| voice.sample(number))).fold([0; 2], mix)
    }

    fn end(&self) -> u64 {
        let ends = self.0.iter().map(|it| it.once.end().max(it.faded));
        ends.fold(0, u64::max)
    }

    fn loops(&self) -> bool {
        self.0.iter().any(Voice::loops)
    }
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Chip {
    chosen: u8,
    refused: bool,
    pub(crate) voices: Voices,
    #[serde(skip)]
    pub(crate) tape: Tape,
}

impl Chip {
    fn obey(&mut self, command: u8, access: &mut Access) {
        let now = access.now();
        self.tape.catch_up(&self.voices, now);
        let voices = self.voices.0.iter_mut().enumerate();
        let chosen = voices.filter(|(index, _)| self.chosen >> index & 1 != 0);
        let lists = chosen.map(|(_, voice)| {
            let bytes = match u64::from(voice.count) {
                0 => &[],
                count @ ..=MAX_NOTES => access.memory.bytes(voice.list, count * note::SIZE)?,
                _ => return None,
            };
            Some((voice, bytes.to_vec()))
        });
        let lists: Option<Vec<_>> = lists.collect();
        self.refused = lists.is_none();
        for (voice, bytes) in lists.into_iter().flatten() {
            voice.begin(command, Run::new(position(now), bytes));
        }
        access.worked_hard();
    }

    /// The voice that a register belongs to, and the same register of voice 0.
    fn voice_at(&mut self, offset: u64) -> Option<(&mut Voice, u64)> {
        let index = offset.checked_sub(LIST)? / VOICE_SIZE;
        let voice = self.voices.0.get_mut(index as usize)?;
        Some((voice, offset - index * VOICE_SIZE))
    }
}

const COUNT_END: u64 = COUNT + 2;

impl Device for Chip {
    fn read_byte(&mut self, offset: u64, access: &mut Access) -> u8 {
        let next = position(access.now());
        match offset {
            CHOSEN => self.chosen,
            PLAYING => self.voices.mask(|voice| next < voice.once.end()),
            LOOPING => self.voices.mask(Voice::loops),
            REFUSED => self.refused.into(),
            _ => match self.voice_at(offset) {
                Some((voice, at @ LIST..COUNT)) => byte_of(voice.list, at - LIST),
                Some((voice, at @ COUNT..COUNT_END)) => byte_of(voice.count, at - COUNT),
                _ => 0,
            },
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match offset {
            COMMAND if matches!(byte, COMMAND_PLAY | COMMAND_LOOP) => self.obey(byte, access),
            CHOSEN => self.chosen = byte,
            _ => match self.voice_at(offset) {
                Some((voice, at @ LIST..COUNT)) => {
                    voice.list = with_byte(voice.list, at - LIST, byte);
                }
                Some((voice, at @ COUNT..COUNT_END)) => {
                    voice.count = with_byte(voice.count, at - COUNT, byte) as u16;
                }
                _ => {}
            },
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, now: u64) -> Result<(), StateError> {
        let mut restored: Self = state.read()?;
        (restored.voices.0.iter_mut()).try_for_each(|voice| voice.rebuild(now))?;
        restored.tape = std::mem::take(&mut self.tape);
        restored.tape.clear(now);
        *self = restored;
        Ok(())
    }
}
