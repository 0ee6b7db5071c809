//! An allocator under which the guest's untouched RAM costs nothing.
//!
//! The standard one writes zeros over all of it, which makes the browser commit some 300 MiB.
//! Pages that the module has just grown by are zero already.

use std::alloc::{GlobalAlloc, Layout, System};
use std::arch::wasm32::memory_grow;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

const PAGE: usize = 1 << 16;

/// The first zeroed block of this size or more is the guest's RAM.
const HUGE: usize = 64 << 20;

struct Heap {
    ram: AtomicPtr<u8>,
}

#[global_allocator]
static HEAP: Heap = Heap {
    ram: AtomicPtr::new(ptr::null_mut()),
};

// SAFETY: the RAM is whole, fresh pages that nothing else has, and it never reaches `System`,
// which gets all other blocks with their own layouts.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if layout.size() < HUGE || layout.align() > PAGE || !self.ram.load(Relaxed).is_null() {
            // SAFETY: as for `alloc`.
            return unsafe { System.alloc_zeroed(layout) };
        }
        let ram = match memory_grow::<0>(layout.size().div_ceil(PAGE)) {
            usize::MAX => ptr::null_mut(),
            first => ptr::with_exposed_provenance_mut(first * PAGE),
        };
        self.ram.store(ram, Relaxed);
        ram
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if block != self.ram.load(Relaxed) {
            // SAFETY: any other block came from `System`.
            unsafe { System.dealloc(block, layout) }
        }
    }
}
