//! The marks in the shadow, and what a store to a marked byte does.

use std::ops::Range;

use super::{CodeView, HIGH, Memory, address_at, pages};
use crate::fault::BusFault;

impl Memory {
    /// An engine has cached code from this byte.
    const CODE: u8 = 1;
    /// A store is a bus fault.
    pub(super) const PROTECTED: u8 = 2;
    /// A store makes the engine return.
    const WATCHED: u8 = 4;

    /// Makes stores to these bytes bus faults, or allows them again.
    ///
    /// # Errors
    /// Unless one window holds them all.
    pub fn protect(&mut self, address: u64, length: u64, on: bool) -> Result<(), BusFault> {
        self.set_mark(address, length, Self::PROTECTED, on)?;
        self.protected.set(address..address + length, on);
        Ok(())
    }

    /// Makes the engine return after a store to these bytes, or ends that.
    ///
    /// # Errors
    /// Unless one window holds them all.
    pub fn watch(&mut self, address: u64, length: u64, on: bool) -> Result<(), BusFault> {
        self.set_mark(address, length, Self::WATCHED, on)
    }

    /// Says whether an engine has cached code from these bytes. The next store to such a byte
    /// removes the mark and is reported by [`next_change`](Self::next_change).
    ///
    /// # Errors
    /// Unless one window holds them all.
    pub fn mark_code(&mut self, address: u64, length: u64, on: bool) -> Result<(), BusFault> {
        self.set_mark(address, length, Self::CODE, on)
    }

    /// Whether cached code has been overwritten that `view` has yet to hear of.
    #[inline]
    pub fn has_changes(&self, view: &CodeView) -> bool {
        self.changes.has_news(view)
    }

    /// The next range of addresses whose cached code is stale; it may include other bytes too.
    /// Each view hears of every store, so any number of engines can share the memory.
    #[inline]
    pub fn next_change(&mut self, view: &mut CodeView) -> Option<Range<u64>> {
        self.changes.next(view)
    }

    /// As [`has_changes`](Self::has_changes), for the one view that the memory keeps itself.
    #[inline]
    pub fn is_dirty(&self) -> bool {
        self.changes.has_news(&self.own_view)
    }

    /// As [`next_change`](Self::next_change), for that view.
    #[inline]
    pub fn pop_dirty(&mut self) -> Option<Range<u64>> {
        self.changes.next(&mut self.own_view)
    }

    /// The addresses of RAM without marks that run on from `address`, for at most `reach` bytes
    /// each way. They stay so until [`next_marking`](Self::next_marking) names one of them.
    pub fn unmarked_around(&self, address: u64, reach: u64) -> Range<u64> {
        let marks = &self.shadow()[HIGH..][..self.sizes.ram as usize];
        let clamp = |address: u64| address.min(self.sizes.ram) as usize;
        let (start, middle) = (clamp(address.saturating_sub(reach)), clamp(address));
        let end = clamp(address.saturating_add(reach));
        let start = find_last(&marks[start..middle]).map_or(start, |at| start + at + 1);
        let end = find(&marks[middle..end], !0).map_or(end, |at| middle + at);
        start as u64..end as u64
    }

    /// Whether bytes have been given marks that `view` has yet to hear of.
    #[inline]
    pub fn has_markings(&self, view: &CodeView) -> bool {
        self.markings.has_news(view)
    }

    /// As [`next_change`](Self::next_change), for bytes that have been given marks of any kind.
    /// A view serves one of the two only.
    #[inline]
    pub fn next_marking(&mut self, view: &mut CodeView) -> Option<Range<u64>> {
        self.markings.next(view)
    }

    /// Takes the first watched address that was stored to since the last call.
    #[inline]
    pub fn take_watch_hit(&mut self) -> Option<u64> {
        self.watch_hit.take()
    }

    /// How many of at most `length` bytes from `address` on come before a protected one or the
    /// end of the window.
    pub(crate) fn writable_length(&self, address: u64, length: u64) -> u64 {
        let length = length.min(self.sizes.room(address));
        let marks = &self.shadow()[self.sizes.locate(address, length).unwrap_or_default()];
        find(marks, Self::PROTECTED).map_or(length, |at| at as u64)
    }

    /// Whether an engine may have cached code from this byte.
    pub(super) fn is_cached_code(&self, address: u64) -> bool {
        let span = self.sizes.locate(address, 1);
        span.is_some_and(|span| self.shadow()[span.start] & Self::CODE != 0)
    }

    #[inline]
    pub(super) fn shadow(&self) -> &[u8] {
        &self.map[self.shadow_distance()..]
    }

    fn shadow_mut(&mut self) -> &mut [u8] {
        let distance = self.shadow_distance();
        &mut self.map[distance..]
    }

    fn set_mark(&mut self, address: u64, length: u64, mark: u8, on: bool) -> Result<(), BusFault> {
        let span = self.sizes.locate(address, length).ok_or(BusFault)?;
        if on {
            let distance = self.shadow_distance();
            pages::prepare_to_write(&self.map, distance + span.start..distance + span.end);
            (self.shadow_mut()[span].iter_mut()).for_each(|marks| *marks |= mark);
            self.markings.add(address..address + length);
        } else {
            remove(&mut self.shadow_mut()[span], mark);
        }
        Ok(())
    }

    /// Notes a store to this part of the mapping, unless a byte has a mark in `refusing`.
    #[inline]
    pub(super) fn admit_store(&mut self, span: Range<usize>, refusing: u8) -> Result<(), BusFault> {
        let marks = &self.shadow()[span.clone()];
        if marks.len() <= PIECE && union(marks) == 0 {
            return Ok(());
        }
        self.admit_marked_store(span, refusing)
    }

    /// Puts `bytes` at this index of the mapping, protected or not. Only the code that this changes
    /// goes stale, and no watch is hit.
    pub(super) fn put_back(&mut self, index: usize, bytes: &[u8]) {
        let watch_hit = self.watch_hit;
        for (start, piece) in (index..).step_by(PIECE).zip(bytes.chunks(PIECE)) {
            let span = start..start + piece.len();
            if self.map[span.clone()] == *piece {
                continue;
            }
            if union(&self.shadow()[span.clone()]) & Self::CODE != 0 {
                for (index, &byte) in span.clone().zip(piece) {
                    if self.map[index] != byte {
                        _ = self.admit_store(index..index + 1, 0);
                    }
                }
            }
            self.map[span].copy_from_slice(piece);
        }
        self.watch_hit = watch_hit;
    }

    fn admit_marked_store(&mut self, span: Range<usize>, refusing: u8) -> Result<(), BusFault> {
        let marks = &self.shadow()[span.clone()];
        let Some(first) = find(marks, !0) else {
            return Ok(());
        };
        let (marks, span) = (&marks[first..], span.start + first..span.end);
        if find(marks, refusing).is_some() {
            return Err(BusFault);
        }
        let address = |offset| address_at(span.start + offset);
        let (watched, code) = (find(marks, Self::WATCHED), find(marks, Self::CODE));
        self.watch_hit = self.watch_hit.or(watched.map(address));
        if let Some(offset) = code {
            self.changes
                .add(address(offset)..address(span.len() - 1) + 1);
            remove(&mut self.shadow_mut()[span], Self::CODE);
        }
        Ok(())
    }
}

/// Long runs of marks are looked at in pieces of this size, which vector instructions do well.
const PIECE: usize = 256;

#[inline]
fn union(marks: &[u8]) -> u8 {
    marks.iter().fold(0, |all, marks| all | marks)
}

/// The index of the first byte with one of the `wanted` marks.
fn find(marks: &[u8], wanted: u8) -> Option<usize> {
    let start = PIECE
        * marks
            .chunks(PIECE)
            .position(|piece| union(piece) & wanted != 0)?;
    Some(
        start
            + marks[start..]
                .iter()
                .position(|marks| marks & wanted != 0)?,
    )
}

/// The index of the last byte with a mark.
fn find_last(marks: &[u8]) -> Option<usize> {
    let clear = marks.rchunks(PIECE).position(|piece| union(piece) != 0)?;
    let rest = &marks[..marks.len() - PIECE * clear];
    rest.iter().rposition(|&marks| marks != 0)
}

/// Writes only where it must, so that untouched pages of the shadow stay free.
fn remove(marks: &mut [u8], mark: u8) {
    for piece in marks
        .chunks_mut(PIECE)
        .filter(|piece| union(piece) & mark != 0)
    {
        piece.iter_mut().for_each(|marks| *marks &= !mark);
    }
}
