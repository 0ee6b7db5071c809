//! Code on Apple's processors, where a thread has a switch that makes all `MAP_JIT` memory
//! writable and stops it from running.
//!
//! The switch is on only within [`Code::write`], since the engine returns through the stubs, and
//! since the thread may have other engines.

use std::{io, ptr, slice};

use crate::backend;

pub struct Code {
    base: usize,
    size: usize,
}

impl Code {
    pub fn new(size: u32) -> io::Result<Self> {
        let size = size as usize;
        let protection = libc::PROT_READ | libc::PROT_WRITE | libc::PROT_EXEC;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON | libc::MAP_JIT;
        // SAFETY: a new mapping at an address of the host's choice disturbs nothing.
        let start = unsafe { libc::mmap(ptr::null_mut(), size, protection, flags, -1, 0) };
        if start == libc::MAP_FAILED {
            return Err(io::Error::last_os_error());
        }
        let base = start.expose_provenance();
        Ok(Self { base, size })
    }

    pub fn base(&self) -> usize {
        self.base
    }

    fn pointer(&self, offset: u32, length: usize) -> *mut u8 {
        assert!(offset as usize + length <= self.size);
        ptr::with_exposed_provenance_mut(self.base + offset as usize)
    }

    pub fn read(&self, offset: u32) -> [u8; 4] {
        // SAFETY: the bytes lie in the mapping, which is always readable.
        unsafe { self.pointer(offset, 4).cast::<[u8; 4]>().read() }
    }

    pub fn write(&mut self, offset: u32, bytes: &[u8]) {
        let target = self.pointer(offset, bytes.len());
        // SAFETY: the bytes lie in the mapping, which is writable between the two calls.
        unsafe {
            libc::pthread_jit_write_protect_np(0);
            target.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            libc::pthread_jit_write_protect_np(1);
            backend::publish(slice::from_raw_parts(target, bytes.len()));
        }
    }

    /// What has been written is executable already.
    pub fn seal(&mut self) -> bool {
        true
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        // SAFETY: the mapping is this value's own, and none of its code is running.
        unsafe { libc::munmap(self.pointer(0, self.size).cast(), self.size) };
    }
}
