//! Code whose pages change their protection while they are written to.

use std::io;
use std::ops::Range;

use memmap2::MmapMut;

use super::page_size;
use crate::backend;

cfg_if::cfg_if! {
    if #[cfg(windows)] {
        use windows_sys::Win32::System::Memory::{
            PAGE_EXECUTE_READ as EXECUTABLE, PAGE_PROTECTION_FLAGS as Protection,
            PAGE_READWRITE as WRITABLE, VirtualProtect,
        };

        unsafe fn protect(start: *mut u8, length: usize, protection: Protection) -> bool {
            // SAFETY: the caller vouches for the pages.
            unsafe { VirtualProtect(start.cast(), length, protection, &mut 0) != 0 }
        }
    } else {
        type Protection = libc::c_int;
        const WRITABLE: Protection = libc::PROT_READ | libc::PROT_WRITE;
        const EXECUTABLE: Protection = libc::PROT_READ | libc::PROT_EXEC;

        unsafe fn protect(start: *mut u8, length: usize, protection: Protection) -> bool {
            // SAFETY: the caller vouches for the pages.
            unsafe { libc::mprotect(start.cast(), length, protection) == 0 }
        }
    }
}

pub struct Code {
    map: MmapMut,
    page: u32,
    /// Pages from here on are still writable, as they were mapped.
    fresh: u32,
    /// The pages that have been written to since the last [`Self::seal`].
    open: Vec<Range<u32>>,
    /// The host has refused a change of protection, so only pages never opened again can run.
    refused: bool,
}

impl Code {
    pub fn new(size: u32) -> io::Result<Self> {
        let page = page_size();
        let map = MmapMut::map_anon(size.next_multiple_of(page) as usize)?;
        Ok(Self {
            map,
            page,
            fresh: 0,
            open: Vec::new(),
            refused: false,
        })
    }

    pub fn base(&self) -> usize {
        self.map.as_ptr().expose_provenance()
    }

    pub fn read(&self, offset: u32) -> [u8; 4] {
        std::array::from_fn(|index| self.map[offset as usize + index])
    }

    pub fn write(&mut self, offset: u32, bytes: &[u8]) {
        let end = offset + bytes.len() as u32;
        let pages = offset / self.page * self.page..end.next_multiple_of(self.page);
        let covers = |open: &Range<u32>| open.start <= pages.start && pages.end <= open.end;
        if !self.open.iter().any(covers) {
            if pages.start < self.fresh {
                self.protect(&pages, WRITABLE);
            }
            self.fresh = self.fresh.max(pages.end);
            self.open.push(pages);
        }
        if !self.refused {
            let target = &mut self.map[offset as usize..end as usize];
            target.copy_from_slice(bytes);
            backend::publish(target);
        }
    }

    /// Makes what has been written executable, and tells whether the host has always allowed it.
    pub fn seal(&mut self) -> bool {
        while let Some(pages) = self.open.pop() {
            self.protect(&pages, EXECUTABLE);
        }
        !self.refused
    }

    fn protect(&mut self, pages: &Range<u32>, protection: Protection) {
        assert!(pages.end as usize <= self.map.len());
        let start = self.map.as_mut_ptr().wrapping_add(pages.start as usize);
        // SAFETY: the pages lie in the mapping, and `write` touches only those that are writable.
        self.refused |= !unsafe { protect(start, pages.len(), protection) };
    }
}
