//! String instructions on plain memory, as functions that translated code calls.
//!
//! Each declines, with nothing changed, if a block leaves its window, if a byte to be written is
//! marked, or if a copy would run into its own target.

#![allow(unsafe_code)]

use std::{ptr, slice};

use mp64_isa::StringOp;

use crate::analysis::flags::NONZERO;
use crate::analysis::value::Slot;
use crate::frame::Frame;

/// Takes the block at `to`, and either the block at `from` or the byte `from`. Sets
/// [`Slot::PASSED`] and the flags, and returns the number of bytes looked at, or else -1.
///
/// # Safety
///
/// The frame must describe the guest's memory, to which no reference may be in use.
pub type Function = unsafe extern "C" fn(frame: &mut Frame, to: u64, from: u64, length: u64) -> i64;

pub fn function(op: StringOp) -> Function {
    macro_rules! wrap {
        ($body:expr) => {{
            unsafe extern "C" fn call(frame: &mut Frame, to: u64, from: u64, length: u64) -> i64 {
                let block = &mut Block {
                    frame,
                    to,
                    from,
                    length: length as usize,
                };
                $body(block).map_or(-1, |bytes: usize| bytes as i64)
            }
            call
        }};
    }
    match op {
        StringOp::Move => wrap!(|block: &mut Block| block.copy(block.to.wrapping_sub(block.from))),
        StringOp::MoveBackward => {
            wrap!(|block: &mut Block| block.copy(block.from.wrapping_sub(block.to)))
        }
        StringOp::Fill => wrap!(Block::fill),
        StringOp::Compare => wrap!(Block::compare),
        StringOp::Search => wrap!(Block::search),
    }
}

/// Comparing with these is the C library's work, which has the host's widest vectors.
static NO_MARKS: [u8; 4096] = [0; _];

/// The arguments of a [`Function`]. The methods rely on its contract.
struct Block<'a> {
    frame: &'a mut Frame,
    to: u64,
    from: u64,
    length: usize,
}

impl Block<'_> {
    /// The host's address for the block at `address`, if that lies well inside one window.
    fn locate(&self, address: u64) -> Option<*mut u8> {
        let mut windows = self.frame.windows.iter();
        windows
            .any(|window| window.holds(address, self.length as u64))
            .then(|| {
                ptr::with_exposed_provenance_mut(
                    self.frame
                        .memory
                        .wrapping_add_signed(address as i32 as isize),
                )
            })
    }

    fn bytes(&self, address: u64) -> Option<&[u8]> {
        // SAFETY: the block lies in a window, and nothing is written while `self` is borrowed.
        Some(unsafe { slice::from_raw_parts(self.locate(address)?, self.length) })
    }

    /// The host's address for the block at `to`, if that is free to be written.
    fn target(&self) -> Option<*mut u8> {
        let target = self.locate(self.to)?;
        // SAFETY: every byte of a window has its marks at this distance.
        let marks =
            unsafe { slice::from_raw_parts(target.add(self.frame.shadow_distance), self.length) };
        let is_clear = |part: &[u8]| *part == NO_MARKS[..part.len()];
        marks.chunks(NO_MARKS.len()).all(is_clear).then_some(target)
    }

    fn set(&mut self, slot: Slot, value: usize) {
        self.frame.slots[slot.index()] = value as u64;
    }

    /// The writing is `ahead` bytes ahead of the reading.
    fn copy(&mut self, ahead: u64) -> Option<usize> {
        if (1..self.length as u64).contains(&ahead) {
            return None;
        }
        let (source, target) = (self.locate(self.from)?, self.target()?);
        // SAFETY: both blocks lie in windows.
        unsafe { ptr::copy(source, target, self.length) };
        self.set(Slot::PASSED, self.length);
        Some(self.length)
    }

    fn fill(&mut self) -> Option<usize> {
        // SAFETY: the block lies in a window.
        unsafe { self.target()?.write_bytes(self.from as u8, self.length) };
        self.set(Slot::PASSED, self.length);
        Some(self.length)
    }

    fn compare(&mut self) -> Option<usize> {
        let (a, b) = (self.bytes(self.to)?, self.bytes(self.from)?);
        let differs = (a != b).then(|| common_prefix(a, b));
        self.set(
            Slot::GREATER,
            differs.is_some_and(|at| a[at] > b[at]).into(),
        );
        self.set(NONZERO, differs.is_some().into());
        Some(self.stop_at(differs))
    }

    fn search(&mut self) -> Option<usize> {
        let found = memchr::memchr(self.from as u8, self.bytes(self.to)?);
        self.set(NONZERO, found.is_none().into());
        Some(self.stop_at(found))
    }

    /// The byte that decides is looked at, but not passed.
    fn stop_at(&mut self, deciding: Option<usize>) -> usize {
        self.set(Slot::PASSED, deciding.unwrap_or(self.length));
        deciding.map_or(self.length, |at| at + 1)
    }
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let lines = a.as_chunks::<32>().0.iter().zip(b.as_chunks::<32>().0);
    let equal = 32 * lines.take_while(|(a, b)| a == b).count();
    let bytes = a[equal..].iter().zip(&b[equal..]);
    equal + bytes.take_while(|(a, b)| a == b).count()
}
