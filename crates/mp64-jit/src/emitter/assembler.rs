//! Host code in the making, and its labels. The back end adds a method for each instruction.

use crate::backend::aim;

/// A place in the code being assembled.
#[derive(Clone, Copy)]
pub struct Label(pub u32);

/// Assembles code for a known offset in the code cache.
#[derive(Default)]
pub struct Assembler {
    pub code: Vec<u8>,
    /// Whether the code is longer than the host's short jumps reach.
    pub is_long: bool,
    origin: u32,
    labels: Vec<Option<u32>>,
    /// The end of each jump that waits for a label.
    jumps: Vec<(u32, Label)>,
}

impl Assembler {
    /// Starts afresh at `origin`, with the first `labels` labels made.
    pub fn start(&mut self, origin: u32, labels: usize) {
        self.code.clear();
        self.jumps.clear();
        self.labels.clear();
        self.labels.resize(labels, None);
        self.origin = origin;
    }

    pub fn finish(&mut self) -> &[u8] {
        for &(end, label) in &self.jumps {
            let distance = self.offset_of(label).wrapping_sub(end) as i32;
            let jump = self.code[..(end - self.origin) as usize].last_chunk_mut();
            aim(jump.expect("a jump ends there"), distance);
        }
        &self.code
    }

    #[inline]
    pub fn bytes(&mut self, bytes: &[u8]) {
        self.code.extend_from_slice(bytes);
    }

    /// Makes the latest instruction, which is a jump or a call, go to `target`.
    pub fn aim_at(&mut self, target: Label) {
        self.jumps.push((self.here(), target));
    }

    pub fn here(&self) -> u32 {
        self.origin + self.code.len() as u32
    }

    /// The code between two offsets.
    pub fn between(&self, start: u32, end: u32) -> &[u8] {
        &self.code[(start - self.origin) as usize..(end - self.origin) as usize]
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(None);
        Label(self.labels.len() as u32 - 1)
    }

    /// A label for code outside this assembly.
    pub fn label_at(&mut self, offset: u32) -> Label {
        self.labels.push(Some(offset));
        Label(self.labels.len() as u32 - 1)
    }

    pub fn bind(&mut self, label: Label) {
        self.labels[label.0 as usize] = Some(self.here());
    }

    /// A new label for the next instruction.
    pub fn here_label(&mut self) -> Label {
        self.label_at(self.here())
    }

    pub fn bound(&self, label: Label) -> Option<u32> {
        self.labels[label.0 as usize]
    }

    pub fn offset_of(&self, label: Label) -> u32 {
        self.bound(label).expect("every label in use is bound")
    }
}
