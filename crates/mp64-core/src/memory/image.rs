//! Compressed copies of memory, which share the pages that they have in common.

use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;
use std::sync::Arc;

use mp64_isa::InstructionSet;
use serde::{Deserialize, Serialize};

use super::pages::Touched;
use super::{Memory, Sizes};
use crate::state::{self, State, StateError};

/// Smaller pages compress worse, and larger ones are shared less often.
const PAGE: usize = 16 << 10;

static ZEROS: [u8; PAGE] = [0; PAGE];

/// An LZ4 block.
#[derive(Debug, Clone, Serialize, Deserialize)]
struct Page(#[serde(with = "state::bytes")] Vec<u8>);

impl Page {
    /// Whether it fills `bytes` exactly.
    fn unpack(&self, bytes: &mut [u8]) -> bool {
        let length = lz4_flex::decompress_into(&self.0, bytes);
        length.is_ok_and(|length| length == bytes.len())
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Saved {
    sizes: Sizes,
    wraps: bool,
    has_math: bool,
    protected: Vec<Range<u64>>,
    /// By address. Those that hold only zeros are left out.
    pages: BTreeMap<u64, Arc<Page>>,
}

/// The bytes of a memory at one moment, and which of them were protected.
#[derive(Debug, Clone)]
pub struct Image {
    saved: Saved,
    new_bytes: usize,
}

impl Image {
    /// The memory that it takes beyond what it shares with the copy before it.
    pub fn new_bytes(&self) -> usize {
        self.new_bytes
    }

    /// The stored form.
    pub fn save(&self) -> State {
        State::of(&self.saved)
    }

    /// Reads the stored form.
    ///
    /// # Errors
    /// If no memory can have been in that state.
    pub fn read(state: &State) -> Result<Self, StateError> {
        let saved: Saved = state.read()?;
        let Saved {
            sizes, protected, ..
        } = &saved;
        state::check(sizes.check().is_ok(), "the size of memory")?;
        let fits = |it: &Range<u64>| !it.is_empty() && it.end - it.start <= sizes.room(it.start);
        let are_apart = protected.is_sorted_by(|one, next| one.end < next.start);
        state::check(are_apart && protected.iter().all(fits), "a protected range")?;
        let mut bytes = [0; PAGE];
        for (&address, page) in &saved.pages {
            let length = sizes.room(address).min(PAGE as u64) as usize;
            let is_a_page = length != 0 && address.is_multiple_of(PAGE as u64);
            if !is_a_page || !page.unpack(&mut bytes[..length]) {
                let cause = format!("the page at {address:#x} is damaged");
                return Err(StateError::new(cause));
            }
        }
        let new_bytes = saved.pages.values().map(|page| page.0.len()).sum();
        Ok(Self { saved, new_bytes })
    }

    /// Zeroed memory that can [take](Memory::restore) this image.
    ///
    /// # Errors
    /// If the host has no room.
    pub fn blank_memory(&self) -> std::io::Result<Memory> {
        let mut memory = Memory::with_sizes(self.saved.sizes)?;
        memory.set_wrap(self.saved.wraps);
        if self.saved.has_math {
            memory.set_instruction_set(InstructionSet::WithMath);
        }
        Ok(memory)
    }

    /// Whether it was copied from a memory like this one.
    ///
    /// # Errors
    /// What differs.
    pub fn fits(&self, memory: &Memory) -> Result<(), StateError> {
        let saved = &self.saved;
        Err(StateError::new(if saved.sizes != memory.sizes {
            "it is of a machine with other sizes of memory"
        } else if (saved.wraps, saved.has_math) != (memory.wrap, memory.has_math()) {
            "it is of a machine with another kind of ROM"
        } else {
            return Ok(());
        }))
    }
}

/// Makes images. It keeps the pages of the latest unpacked, to see quickly which are the same.
#[derive(Default)]
pub struct Copier {
    latest: BTreeMap<u64, (Arc<Page>, Vec<u8>)>,
}

impl Copier {
    /// An image of `memory` as it is now.
    pub fn copy(&mut self, memory: &Memory) -> Image {
        let (mut before, mut new_bytes) = (mem::take(&mut self.latest), 0);
        let touched = memory.touched();
        for (address, span) in memory.pages().filter(|it| touched.any_in(it.1.clone())) {
            let bytes = &memory.map[span];
            let page = match before.remove(&address) {
                Some(known) if known.1 == bytes => known,
                _ if *bytes == ZEROS[..bytes.len()] => continue,
                _ => {
                    let page = Page(lz4_flex::compress(bytes).as_slice().into());
                    new_bytes += page.0.len();
                    (Arc::new(page), bytes.to_vec())
                }
            };
            self.latest.insert(address, page);
        }
        let pages = self
            .latest
            .iter()
            .map(|(&at, (page, _))| (at, page.clone()));
        let saved = Saved {
            sizes: memory.sizes,
            wraps: memory.wrap,
            has_math: memory.has_math(),
            protected: memory.protected.to_vec(),
            pages: pages.collect(),
        };
        new_bytes += saved.pages.len() * size_of::<(u64, Arc<Page>)>();
        new_bytes += size_of_val(&saved.protected[..]);
        Image { saved, new_bytes }
    }
}

impl Memory {
    /// Takes back the bytes and the protection of an image. Engines lose only the code that this
    /// changes, and watches stay as they are.
    ///
    /// # Errors
    /// Unless the image [fits](Image::fits). Nothing has changed then.
    pub fn restore(&mut self, image: &Image) -> Result<(), StateError> {
        image.fits(self)?;
        let (touched, mut bytes) = (self.touched(), [0; PAGE]);
        for (address, span) in self.pages() {
            let bytes = &mut bytes[..span.len()];
            match image.saved.pages.get(&address) {
                Some(page) if page.unpack(bytes) => self.put_back(span.start, bytes),
                _ if touched.any_in(span.clone()) => {
                    self.put_back(span.start, &ZEROS[..span.len()])
                }
                _ => {}
            }
        }
        let protected = self.protected.to_vec();
        if protected != image.saved.protected {
            for (ranges, on) in [(&protected, false), (&image.saved.protected, true)] {
                for range in ranges {
                    _ = self.protect(range.start, range.end - range.start, on);
                }
            }
        }
        Ok(())
    }

    /// The address of each page, and where it is in the mapping.
    fn pages(&self) -> impl Iterator<Item = (u64, Range<usize>)> + use<> {
        let sizes = self.sizes;
        sizes.windows().into_iter().flat_map(move |window| {
            let whole = sizes.locate(window.start, window.end - window.start);
            let whole = whole.unwrap_or_default();
            let spans = (whole.clone().step_by(PAGE)).map(move |at| at..whole.end.min(at + PAGE));
            window.step_by(PAGE).zip(spans)
        })
    }

    fn touched(&self) -> Touched {
        Touched::among(&self.map[..self.shadow_distance()])
    }

    fn has_math(&self) -> bool {
        self.instruction_set == InstructionSet::WithMath
    }
}
