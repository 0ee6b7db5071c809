//! Where the bytes come from: an anonymous mapping if the host has them, else the allocator.

use std::io;
use std::ops::Range;

cfg_select! {
    all(feature = "os", any(unix, windows), not(portable)) => {
        pub type Pages = memmap2::MmapMut;

        pub fn zeroed(length: usize) -> io::Result<Pages> {
            Pages::map_anon(length)
        }
    }
    _ => {
        pub type Pages = Box<[u8]>;

        pub fn zeroed(length: usize) -> io::Result<Pages> {
            bytemuck::try_zeroed_slice_box(length).map_err(|()| io::ErrorKind::OutOfMemory.into())
        }
    }
}

/// Asks for the pages of a long span at once, which is quicker than faults.
#[allow(unused_variables, reason = "only Linux can be asked")]
pub fn prepare_to_write(pages: &Pages, span: Range<usize>) {
    const PAGE: usize = 4096;
    if span.len() >= PAGE {
        #[cfg(all(feature = "os", target_os = "linux", not(portable)))]
        let _ = pages.advise_range(memmap2::Advice::PopulateWrite, span.start, span.len());
    }
}
