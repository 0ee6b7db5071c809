//! What a recording notes of the guest's doings, for a replay to keep step with and to check.

use mp64_core::System;
use mp64_core::scanout::Frame;

use super::{Gate, Moment, Note};

/// After this many frames without a look at the input, the guest is taken to be loading something,
/// which may take more or less time in a replay.
const PAUSE: u64 = 8;

/// How many looks are noted after a pause. The first can fall on either side of a frame's start,
/// as the guest has yet to wait for one.
const NOTED_LOOKS: u8 = 3;

/// The frames between two checks of the screen.
const CHECK_EVERY: u64 = 60;

/// A machine at a gate.
pub struct Scene<'a> {
    pub moment: Moment,
    /// At the start of a frame, whether the guest has read the input in the one before.
    pub has_looked: bool,
    pub system: &'a System,
}

impl Scene<'_> {
    pub fn screen(&self) -> u32 {
        let (mut frame, mut sum) = (Frame::default(), crc32fast::Hasher::new());
        self.system.board.draw_screen(&mut frame);
        sum.update(&frame.width().to_le_bytes());
        sum.update(frame.rgba());
        sum.finalize()
    }
}

#[derive(Debug, Clone, Default)]
pub struct Witness {
    output: crc32fast::Hasher,
    /// The frame that started after the latest look, unless the guest has waited for input since.
    looked_at: Option<u64>,
    looks_to_note: u8,
    /// What was last noted of the output and of the screen, and when the screen was last seen.
    printed: u32,
    screen: Option<u32>,
    screen_seen_at: u64,
}

impl Witness {
    pub fn hear(&mut self, output: &[u8]) {
        self.output.update(output);
    }

    pub fn printed(&self) -> u32 {
        self.output.clone().finalize()
    }

    /// Follows the guest's looks at the input, and tells whether this is one to note.
    pub fn sees_fresh_look(&mut self, scene: &Scene) -> bool {
        let Moment { frame, gate } = scene.moment;
        if let Gate::Wait(_) = gate {
            self.looked_at = None;
        }
        if !scene.has_looked {
            return false;
        }
        if (self.looked_at.replace(frame)).is_none_or(|last| frame > last + PAUSE) {
            self.looks_to_note = NOTED_LOOKS;
        }
        let is_fresh = self.looks_to_note > 0;
        self.looks_to_note -= u8::from(is_fresh);
        is_fresh
    }

    /// Whether the fresh look was the first after a pause.
    pub fn has_just_resumed(&self) -> bool {
        self.looks_to_note == NOTED_LOOKS - 1
    }

    pub fn testify(&mut self, scene: &Scene) -> Vec<Note> {
        if self.sees_fresh_look(scene) {
            return vec![Note::Look];
        }
        let note = match scene.moment.gate {
            Gate::Frame if self.is_time_to_check(scene) => {
                let screen = scene.screen();
                self.screen_seen_at = scene.moment.frame;
                (self.screen.replace(screen) != Some(screen)).then_some(Note::Screen(screen))
            }
            Gate::Wait(_) if self.printed() != self.printed => {
                self.printed = self.printed();
                Some(Note::Printed(self.printed))
            }
            _ => None,
        };
        note.into_iter().collect()
    }

    /// A frame that is half drawn depends on every cycle, so one is preferred in which the guest
    /// has gone to sleep.
    fn is_time_to_check(&self, scene: &Scene) -> bool {
        let patience = if scene.system.cpu.is_idle() { 1 } else { 2 };
        scene.moment.frame >= self.screen_seen_at + patience * CHECK_EVERY
            && (scene.has_looked || self.looked_at.is_none())
    }

    pub fn last_words(&self, scene: &Scene) -> [Note; 2] {
        [Note::Screen(scene.screen()), Note::Printed(self.printed())]
    }
}
