//! The processor fetches instructions through a cache that does not see stores.

#![allow(unsafe_code)]

/// Lets this thread run code that it has just written. Another one first has to pass through the
/// stub that enters translated code.
#[cfg(not(target_vendor = "apple"))]
pub fn publish(code: &[u8]) {
    use std::arch::asm;

    let geometry: usize;
    // SAFETY: the kernel lets a process read this register.
    unsafe { asm!("mrs {}, ctr_el0", out(reg) geometry, options(nomem, nostack, preserves_flags)) };
    let (data_line, instruction_line) = (4 << (geometry >> 16 & 15), 4 << (geometry & 15));
    let start = code.as_ptr().expose_provenance();
    let lines = |size: usize| (start & !(size - 1)..start + code.len()).step_by(size);
    // SAFETY: the lines are in readable pages, and none of this changes what they hold.
    unsafe {
        for line in lines(data_line) {
            asm!("dc cvau, {}", in(reg) line, options(nostack, preserves_flags));
        }
        asm!("dsb ish", options(nostack, preserves_flags));
        for line in lines(instruction_line) {
            asm!("ic ivau, {}", in(reg) line, options(nostack, preserves_flags));
        }
        asm!("dsb ish", "isb", options(nostack, preserves_flags));
    }
}

/// The same, where a process may not ask for the size of a line.
#[cfg(target_vendor = "apple")]
pub fn publish(code: &[u8]) {
    unsafe extern "C" {
        fn sys_icache_invalidate(start: *const u8, length: usize);
    }
    // SAFETY: the bytes are readable, and stay as they are.
    unsafe { sys_icache_invalidate(code.as_ptr(), code.len()) };
}
