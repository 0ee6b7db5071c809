//! Where the bytes come from: an anonymous mapping if the host has them, else the allocator.

use std::io;
use std::ops::Range;

const PAGE: usize = 4096;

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
    if span.len() >= PAGE {
        #[cfg(all(feature = "os", target_os = "linux", not(portable)))]
        let _ = pages.advise_range(memmap2::Advice::PopulateWrite, span.start, span.len());
    }
}

/// Which pages the host has ever had to provide. The others hold zeros, and reading them all would
/// take longer than a frame.
pub struct Touched(Option<Vec<u8>>);

impl Touched {
    /// Where the host does not tell, every page counts as touched.
    pub fn among(bytes: &[u8]) -> Self {
        Self(page_table(bytes))
    }

    pub fn any_in(&self, span: Range<usize>) -> bool {
        // The last of an entry's eight bytes has the bits for "in memory" and "swapped out".
        let is_there = |table: &[u8], page: usize| table[8 * page + 7] & 0xC0 != 0;
        let mut pages = span.start / PAGE..span.end.div_ceil(PAGE);
        (self.0.as_ref()).is_none_or(|table| pages.any(|page| is_there(table, page)))
    }
}

#[cfg(all(feature = "os", target_os = "linux", not(portable)))]
fn page_table(bytes: &[u8]) -> Option<Vec<u8>> {
    use std::os::unix::fs::FileExt;
    use std::sync::LazyLock;

    fn read(bytes: &[u8]) -> Option<Vec<u8>> {
        let mut table = vec![0; 8 * bytes.len().div_ceil(PAGE)];
        let position = 8 * (bytes.as_ptr().addr() / PAGE) as u64;
        let file = std::fs::File::open("/proc/self/pagemap").ok()?;
        file.read_exact_at(&mut table, position).ok()?;
        Some(table)
    }

    // Pages may have another size, and an emulator or a sandbox may show another table.
    static IS_TRUTHFUL: LazyLock<bool> = LazyLock::new(|| {
        let Ok(mut trial) = zeroed(8 * PAGE) else {
            return false;
        };
        trial[5 * PAGE] = 1;
        let touched = Touched(read(std::hint::black_box(&trial)));
        (0..8).all(|page| touched.any_in(page * PAGE..(page + 1) * PAGE) == (page == 5))
    });
    IS_TRUTHFUL.then(|| read(bytes))?
}

#[cfg(not(all(feature = "os", target_os = "linux", not(portable))))]
fn page_table(_: &[u8]) -> Option<Vec<u8>> {
    None
}
