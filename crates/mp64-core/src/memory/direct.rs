//! The scalar accesses that need no bookkeeping.

use super::{HIGH, Memory, Sizes};

/// Part of the mapping, and its marks.
pub(crate) struct Part<'a> {
    bytes: &'a mut [u8],
    marks: &'a [u8],
}

impl Part<'_> {
    /// The `width` bytes at `index`, zero-extended.
    #[inline(always)]
    pub fn load(&self, index: u64, width: u8) -> Option<u64> {
        number(self.bytes, index, width)
    }

    /// Stores the low `width` bytes of `value` at `index`, unless one of them is marked.
    #[inline(always)]
    pub fn store(&mut self, index: u64, width: u8, value: u64) -> Option<()> {
        if number(self.marks, index, width)? != 0 {
            return None;
        }
        let bytes = self
            .bytes
            .get_mut(index as usize..)?
            .get_mut(..width.into())?;
        bytes.copy_from_slice(&value.to_le_bytes()[..width.into()]);
        Some(())
    }
}

#[inline(always)]
fn number(bytes: &[u8], index: u64, width: u8) -> Option<u64> {
    let bytes = bytes
        .get(usize::try_from(index).ok()?..)?
        .get(..width.into())?;
    let mut value = [0; 8];
    value[..width.into()].copy_from_slice(bytes);
    Some(u64::from_le_bytes(value))
}

/// The windows at the top of the address space.
pub(crate) struct HighWindows<'a> {
    part: Part<'a>,
    sizes: &'a Sizes,
}

impl HighWindows<'_> {
    /// As [`Part::load`], by address.
    #[inline(never)]
    pub fn load(&self, address: u64, width: u8) -> Option<u64> {
        let index = self.sizes.locate(address, width.into())?.start as u64;
        // With a constant width, the copy is one instruction and not a call.
        match width {
            1 => self.part.load(index, 1),
            2 => self.part.load(index, 2),
            4 => self.part.load(index, 4),
            _ => self.part.load(index, 8),
        }
    }

    /// As [`Part::store`], by address.
    #[inline(never)]
    pub fn store(&mut self, address: u64, width: u8, value: u64) -> Option<()> {
        let index = self.sizes.locate(address, width.into())?.start as u64;
        match width {
            1 => self.part.store(index, 1, value),
            2 => self.part.store(index, 2, value),
            4 => self.part.store(index, 4, value),
            _ => self.part.store(index, 8, value),
        }
    }
}

impl Memory {
    /// The RAM, whose indices are its addresses, and the other windows.
    #[inline(always)]
    pub(crate) fn parts(&mut self) -> (Part<'_>, HighWindows<'_>) {
        let (distance, size) = (self.shadow_distance(), self.sizes.ram as usize);
        let (bytes, marks) = self.map.split_at_mut(distance);
        let ((high, ram), (high_marks, ram_marks)) =
            (bytes.split_at_mut(HIGH), marks.split_at(HIGH));
        let ram = Part {
            bytes: &mut ram[..size],
            marks: &ram_marks[..size],
        };
        let part = Part {
            bytes: high,
            marks: high_marks,
        };
        (
            ram,
            HighWindows {
                part,
                sizes: &self.sizes,
            },
        )
    }
}
