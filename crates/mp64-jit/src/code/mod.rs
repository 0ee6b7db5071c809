//! Memory for host code. To any one thread a page of it is writable or executable, and never both.

#![allow(unsafe_code)]

cfg_if::cfg_if! {
    if #[cfg(all(target_os = "macos", target_arch = "aarch64"))] {
        mod apple;
        pub use apple::Code;
    } else {
        mod protected;
        pub use protected::Code;
    }
}

#[cfg(windows)]
pub fn page_size() -> u32 {
    4096
}

#[cfg(unix)]
pub fn page_size() -> u32 {
    // SAFETY: it only reads a setting, which every Unix has.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as u32 }
}
