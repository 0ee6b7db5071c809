//! Reads the Forth dictionary out of guest memory, which the guest may have garbled.

use std::iter;
use std::ops::Range;

/// The numbers of `forth/kernel/layout.asm`.
#[allow(dead_code)]
mod layout {
    include!(concat!(env!("OUT_DIR"), "/layout.rs"));
}

use layout::*;

/// Where the built-in ROM keeps the address of its newest header.
pub const LATEST: u64 = VAR_LATEST;

/// Where it keeps the address and the length of the line that it interprets.
pub const SOURCE: [u64; 2] = [VAR_SOURCE, VAR_SOURCE_LENGTH];

/// A view of guest memory.
pub trait GuestMemory {
    /// `length` bytes at `address`, if they are all in RAM.
    fn bytes(&self, address: u64, length: u64) -> Option<&[u8]>;

    /// The little-endian number of `width` bytes, at most 8, at `address`.
    fn number(&self, address: u64, width: u64) -> Option<u64> {
        let bytes = self.bytes(address, width)?.iter().rev();
        Some(bytes.fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }
}

/// Bytes that start at address 0.
impl GuestMemory for [u8] {
    fn bytes(&self, address: u64, length: u64) -> Option<&[u8]> {
        let start = usize::try_from(address).ok()?;
        self.get(start..)?.get(..usize::try_from(length).ok()?)
    }
}

/// A Forth word.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Word {
    /// Its name; empty for `:NONAME` and quotations.
    pub name: String,
    /// Its execution token, which is the address of its header.
    pub xt: u64,
    /// Its own machine code; empty for variables, constants and the like.
    pub code: Range<u64>,
    /// Whether it can be found by its name, and is not private to a library.
    pub public: bool,
    /// Whether it is part of the system or of a `LIBRARY`.
    pub in_library: bool,
    /// The address of its data field, if it is a variable, a constant or the like.
    pub data: Option<u64>,
    /// Whether its callers get code in place of a call, even where inlining is switched off.
    pub leaves_no_call: bool,
}

/// The words of the dictionary, newest first. `latest` is the address of the cell that holds the
/// newest header, as the system announces it to the host.
pub fn words<M: GuestMemory + ?Sized>(memory: &M, latest: u64) -> impl Iterator<Item = Word> {
    headers(memory, latest).map_while(move |xt| word_of(memory, xt))
}

/// The word whose own code holds `address`. The code below all headers is that of a word named
/// `kernel`.
pub fn word_at<M: GuestMemory + ?Sized>(memory: &M, latest: u64, address: u64) -> Option<Word> {
    let mut oldest = 0;
    for xt in headers(memory, latest) {
        if code(memory, xt)?.contains(&address) {
            return word_of(memory, xt);
        }
        oldest = xt;
    }
    (address < oldest).then(|| Word {
        name: "kernel".into(),
        code: 0..oldest,
        in_library: true,
        ..Word::default()
    })
}

/// The words that were inlined into `host`, innermost first, and the part of its code that each
/// became. The ROM's words are not among them.
pub fn inlined<M: GuestMemory + ?Sized>(memory: &M, host: &Word) -> Vec<(Word, Range<u64>)> {
    let entries = (host.code.end..).step_by(12).map_while(|entry| {
        let [xt, start, end] = [0, 4, 8].map(|offset| memory.number(entry + offset, 4));
        let part = start?..end?;
        let within = host.code.contains(&part.start) && part.end <= host.code.end;
        Some((word_of(memory, xt.filter(|&xt| xt != 0 && within)?)?, part))
    });
    entries.collect()
}

fn headers<M: GuestMemory + ?Sized>(memory: &M, latest: u64) -> impl Iterator<Item = u64> {
    let newest = memory.number(latest, 4);
    // Headers lie in the order of their age, which rules out a cycle.
    let older = move |&xt: &u64| memory.number(xt + HEADER_PREVIOUS, 4).filter(|&it| it < xt);
    iter::successors(newest, older).take_while(|&xt| xt != 0)
}

fn code<M: GuestMemory + ?Sized>(memory: &M, xt: u64) -> Option<Range<u64>> {
    let entry = memory.number(xt + HEADER_ENTRY, 8)? >> 32;
    Some(entry..entry + memory.number(xt + HEADER_CODE_SIZE, 4)?)
}

/// The words of the ROM, newest first.
pub fn built_in() -> impl Iterator<Item = Word> {
    words(crate::ROM, LATEST)
}

/// The word whose header is at `xt`.
pub fn word_of<M: GuestMemory + ?Sized>(memory: &M, xt: u64) -> Option<Word> {
    let field = |offset, width| memory.number(xt + offset, width);
    let name = memory.bytes(xt + HEADER_NAME + 1, field(HEADER_NAME, 1)?)?;
    let (flags, kind) = (field(HEADER_FLAGS, 1)?, field(HEADER_KIND, 1)?);
    let is_called = kind == KIND_COLON || (kind == KIND_INLINE && xt >= ROM_DATA);
    Some(Word {
        name: String::from_utf8_lossy(name).into_owned(),
        xt,
        code: code(memory, xt)?,
        data: field(HEADER_PARAMETER, 8).filter(|_| kind >= KIND_CREATED),
        leaves_no_call: !is_called,
        public: flags & (FLAG_REVEALED | FLAG_HELPER) == FLAG_REVEALED,
        in_library: flags & FLAG_LIBRARY != 0,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ROM, WORD_REFERENCE};

    #[test]
    fn a_word_has_its_name_and_code() {
        let dup = built_in().find(|word| word.name == "DUP").unwrap();
        assert!(dup.public && dup.in_library);
        let code = ROM.bytes(dup.code.start, dup.code.end - dup.code.start);
        assert_eq!(code.unwrap().last(), Some(&0x0E), "it ends with RET.L");
    }

    #[test]
    fn a_header_that_points_to_itself_ends_the_list() {
        let mut memory = ROM.to_vec();
        let newest = built_in().next().unwrap().xt;
        let link = (newest + HEADER_PREVIOUS) as usize;
        memory[link..link + 4].copy_from_slice(&(newest as u32).to_le_bytes());
        assert_eq!(words(memory.as_slice(), VAR_LATEST).count(), 1);
    }

    #[test]
    fn every_public_word_has_an_entry_in_the_reference() {
        let names = built_in().filter(|word| word.public).map(|word| word.name);
        let entry = |name: &str| format!("\n| `{}` |", name.replace('|', "\\|"));
        let missing: Vec<_> = names
            .filter(|name| !WORD_REFERENCE.contains(&entry(name)))
            .collect();
        assert_eq!(
            missing, [""; 0],
            "each needs a comment line and a stack comment"
        );
    }
}
