//! Memory for host code. A page of it is writable or executable, and never both.

#![allow(unsafe_code)]

use std::io;
use std::ops::Range;

use memmap2::MmapMut;

/// The host's page size.
pub const PAGE: u32 = 4096;

pub struct Code {
    map: MmapMut,
    /// Pages from here on are still writable, as they were mapped.
    fresh: u32,
    /// The pages that have been written to since the last [`Self::seal`].
    open: Vec<Range<u32>>,
    /// The host has refused a change of protection, so only pages never opened again can run.
    refused: bool,
}

impl Code {
    pub fn new(size: u32) -> io::Result<Self> {
        let map = MmapMut::map_anon(size as usize)?;
        Ok(Self {
            map,
            fresh: 0,
            open: Vec::new(),
            refused: false,
        })
    }

    pub fn base(&self) -> usize {
        self.map.as_ptr().expose_provenance()
    }

    pub fn write(&mut self, offset: u32, bytes: &[u8]) {
        let end = offset + bytes.len() as u32;
        let pages = offset / PAGE * PAGE..end.next_multiple_of(PAGE);
        let covers = |open: &Range<u32>| open.start <= pages.start && pages.end <= open.end;
        if !self.open.iter().any(covers) {
            if pages.start < self.fresh {
                self.protect(&pages, libc::PROT_READ | libc::PROT_WRITE);
            }
            self.fresh = self.fresh.max(pages.end);
            self.open.push(pages);
        }
        if !self.refused {
            self.map[offset as usize..end as usize].copy_from_slice(bytes);
        }
    }

    /// Makes what has been written executable, and tells whether the host has always allowed it.
    pub fn seal(&mut self) -> bool {
        while let Some(pages) = self.open.pop() {
            self.protect(&pages, libc::PROT_READ | libc::PROT_EXEC);
        }
        !self.refused
    }

    fn protect(&mut self, pages: &Range<u32>, protection: libc::c_int) {
        assert!(pages.end as usize <= self.map.len());
        let start = self.map.as_mut_ptr().wrapping_add(pages.start as usize);
        // SAFETY: the pages lie in the mapping, and `write` touches only those that are writable.
        self.refused |= unsafe { libc::mprotect(start.cast(), pages.len(), protection) } != 0;
    }
}
