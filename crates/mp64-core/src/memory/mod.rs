//! RAM of every kind, and what is known about each of its bytes.
//!
//! One anonymous mapping holds the top 32 MiB of the 32-bit address space, then the RAM that
//! starts at address 0. An address of either kind, sign-extended from 32 bits, is thus an offset
//! from one base. Behind them lies a *shadow* of the same shape, with a byte of marks for each
//! byte. Pages that nobody touches cost nothing.

mod changes;
mod direct;
mod image;
mod marks;
mod pages;
mod ranges;
mod stops;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::{fmt, io};

use mp64_isa::InstructionSet;
use mp64_isa::map::memory::*;
use serde::{Deserialize, Serialize};

use self::changes::Changes;
pub use self::changes::CodeView;
pub(crate) use self::direct::{HighWindows, Part};
pub use self::image::{Copier, Image};
use self::pages::Pages;
use self::ranges::Ranges;
pub use self::stops::Stops;
use crate::fault::BusFault;

/// The bytes of the mapping that lie before address 0.
const HIGH: usize = ((1 << 32) - APERTURE_BASE) as usize;

/// Unused bytes behind the RAM and behind its shadow. They keep a byte and its shadow from
/// competing for one set of the host's cache.
const PADDING: usize = 0x840;

/// How many bytes each window has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sizes {
    /// Bank 0 and the external RAM behind it.
    pub ram: u64,
    /// The MGSim display's pixels.
    pub aperture: u64,
    /// Video RAM.
    pub vram: u64,
    /// The high-bandwidth banks.
    pub hbw: u64,
}

impl Sizes {
    /// The machine without external RAM.
    pub const STANDARD: Self = Self {
        ram: BANK_SIZE,
        aperture: APERTURE_SIZE,
        vram: VRAM_SIZE,
        hbw: HBW_SIZE,
    };

    /// Bank 0 and nothing else.
    pub const BANK_0: Self = Self {
        ram: BANK_SIZE,
        aperture: 0,
        vram: 0,
        hbw: 0,
    };

    /// The most that each window can have.
    pub const LARGEST: Self = Self {
        ram: BANK_SIZE + ((Memory::MAX_EXTERNAL_MIB as u64) << 20),
        vram: HBW_BASE - VRAM_BASE,
        ..Self::STANDARD
    };

    /// The addresses of each window, RAM first.
    #[inline]
    pub fn windows(&self) -> [Range<u64>; 4] {
        [
            0..self.ram,
            HBW_BASE..HBW_BASE + self.hbw,
            VRAM_BASE..VRAM_BASE + self.vram,
            APERTURE_BASE..APERTURE_BASE + self.aperture,
        ]
    }

    fn check(&self) -> io::Result<()> {
        let most = Self::LARGEST;
        for (name, size, allowed) in [
            ("RAM", self.ram, 1..=most.ram),
            ("the aperture", self.aperture, 0..=most.aperture),
            ("video RAM", self.vram, 0..=most.vram),
            ("high-bandwidth RAM", self.hbw, 0..=most.hbw),
        ] {
            if !allowed.contains(&size) {
                let (least, most) = allowed.into_inner();
                let refusal = format!("{name} can have {least} to {most} bytes, not {size}");
                return Err(io::Error::new(io::ErrorKind::InvalidInput, refusal));
            }
        }
        Ok(())
    }

    /// How many bytes the window that holds `address` has from there on.
    #[inline]
    fn room(&self, address: u64) -> u64 {
        let window = self.windows().into_iter().find(|it| it.contains(&address));
        window.map_or(0, |it| it.end - address)
    }

    /// Where these bytes are in the mapping, if one window holds them all.
    #[inline]
    fn locate(&self, address: u64, length: u64) -> Option<Range<usize>> {
        let start = HIGH.wrapping_add_signed(address as i32 as isize);
        match length {
            0 => Some(0..0),
            _ => (length <= self.room(address)).then(|| start..start + length as usize),
        }
    }
}

/// The address of the byte at this index of the mapping.
fn address_at(index: usize) -> u64 {
    u64::from(index.wrapping_sub(HIGH) as u32)
}

/// The machine's memory.
///
/// [`bytes`](Self::bytes), [`bytes_mut`](Self::bytes_mut) and [`write`](Self::write) serve
/// devices and the host, and need their range to lie in one window. [`load`](Self::load) and
/// [`store`](Self::store) are the CPU's view, which may wrap.
pub struct Memory {
    map: Pages,
    sizes: Sizes,
    wrap: bool,
    instruction_set: InstructionSet,
    changes: Changes,
    /// The ranges that have been given marks.
    markings: Changes,
    /// The same as the shadow says, but quick to list.
    protected: Ranges,
    own_view: CodeView,
    watch_hit: Option<u64>,
    stops: Stops,
}

/// Leaves out the bytes.
impl fmt::Debug for Memory {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (formatter.debug_struct("Memory"))
            .field("sizes", &self.sizes)
            .field("wrap", &self.wrap)
            .finish_non_exhaustive()
    }
}

impl Memory {
    /// The most external RAM, in MiB. The shadow has to stay within a 32-bit displacement.
    pub const MAX_EXTERNAL_MIB: u32 = 1920;

    /// Zeroed memory with the standard windows and this much external RAM.
    ///
    /// # Errors
    /// As [`with_sizes`](Self::with_sizes).
    pub fn new(external_mib: u32) -> io::Result<Self> {
        let ram = BANK_SIZE + (u64::from(external_mib) << 20);
        Self::with_sizes(Sizes {
            ram,
            ..Sizes::STANDARD
        })
    }

    /// Zeroed memory with windows of these sizes.
    ///
    /// # Errors
    /// If there is no RAM, a size is above [`Sizes::LARGEST`], or the host has no room.
    pub fn with_sizes(sizes: Sizes) -> io::Result<Self> {
        sizes.check()?;
        Ok(Self {
            map: pages::zeroed(2 * (HIGH + sizes.ram as usize + PADDING))?,
            sizes,
            wrap: false,
            instruction_set: InstructionSet::Original,
            changes: Changes::default(),
            markings: Changes::default(),
            protected: Ranges::default(),
            own_view: CodeView::default(),
            watch_hit: None,
            stops: Stops::default(),
        })
    }

    /// The sizes of the windows.
    pub fn sizes(&self) -> Sizes {
        self.sizes
    }

    /// The bytes in Bank 0 and external RAM together.
    pub fn ram_size(&self) -> u64 {
        self.sizes.ram
    }

    /// Makes the CPU's accesses outside every window go to Bank 0, in place of a bus fault.
    pub fn set_wrap(&mut self, wrap: bool) {
        self.wrap = wrap;
    }

    /// Whether accesses outside every window go to Bank 0.
    pub fn wraps(&self) -> bool {
        self.wrap
    }

    /// Chooses how the bytes read as code, for every core and engine. Engines keep what they
    /// have decoded, so this is for a memory that has not run yet.
    pub fn set_instruction_set(&mut self, set: InstructionSet) {
        self.instruction_set = set;
    }

    /// How the bytes read as code: at first, as on the original.
    #[inline]
    pub fn instruction_set(&self) -> InstructionSet {
        self.instruction_set
    }

    /// The host's address of the guest's address 0, for translated code. It stays the same for
    /// the life of the memory. The gaps between the high windows are mapped and unmarked, so
    /// that code has to keep to [`Sizes::windows`] by itself.
    pub fn base(&mut self) -> *mut u8 {
        self.map.as_mut_ptr().wrapping_add(HIGH)
    }

    /// How far behind a byte its marks lie; less than 2 GiB. Storing directly is right for as
    /// long as they are 0.
    #[inline]
    pub fn shadow_distance(&self) -> usize {
        self.map.len() / 2
    }

    /// These bytes, if one window holds them all.
    #[inline]
    pub fn bytes(&self, address: u64, length: u64) -> Option<&[u8]> {
        Some(&self.map[self.sizes.locate(address, length)?])
    }

    /// The bytes from `address` to the end of its window; none if it is in no window.
    #[inline]
    pub fn bytes_from(&self, address: u64) -> &[u8] {
        self.bytes(address, self.sizes.room(address))
            .unwrap_or_default()
    }

    /// These bytes, which from then on count as stored to.
    ///
    /// # Errors
    /// Unless one window holds them all and none is protected.
    #[inline]
    pub fn bytes_mut(&mut self, address: u64, length: u64) -> Result<&mut [u8], BusFault> {
        let span = self.sizes.locate(address, length).ok_or(BusFault)?;
        self.admit_store(span.clone(), Self::PROTECTED)?;
        Ok(&mut self.map[span])
    }

    /// Copies `data` to `address`, wholly or not at all.
    ///
    /// # Errors
    /// As [`bytes_mut`](Self::bytes_mut).
    #[inline]
    pub fn write(&mut self, address: u64, data: &[u8]) -> Result<(), BusFault> {
        self.bytes_mut(address, data.len() as u64)?
            .copy_from_slice(data);
        Ok(())
    }

    /// Puts `image` at address 0 of a memory that is still as it was made. That spares a look at
    /// the shadow, which shortens the start.
    ///
    /// # Errors
    /// Unless the RAM holds it.
    pub fn load_image(&mut self, image: &[u8]) -> Result<(), BusFault> {
        let span = self.sizes.locate(0, image.len() as u64).ok_or(BusFault)?;
        pages::prepare_to_write(&self.map, span.clone());
        self.map[span].copy_from_slice(image);
        Ok(())
    }

    /// Fills `data` as the CPU would from `address`.
    ///
    /// # Errors
    /// If a byte is in no window and memory does not wrap.
    #[inline]
    pub fn load(&self, address: u64, data: &mut [u8]) -> Result<(), BusFault> {
        if let Some(bytes) = self.bytes(address, data.len() as u64) {
            data.copy_from_slice(bytes);
            return Ok(());
        }
        for (offset, byte) in (0..).zip(data) {
            *byte = self.map[self.resolve(address.wrapping_add(offset))?];
        }
        Ok(())
    }

    /// Stores `data` as the CPU would at `address`, wholly or not at all.
    ///
    /// # Errors
    /// If a byte is protected, or is in no window and memory does not wrap.
    #[inline]
    pub fn store(&mut self, address: u64, data: &[u8]) -> Result<(), BusFault> {
        self.write(address, data)
            .or_else(|_| self.scatter(address, data, Self::PROTECTED))
    }

    /// As [`store`](Self::store), but to protected bytes too.
    ///
    /// # Errors
    /// If a byte is in no window and memory does not wrap.
    pub fn force(&mut self, address: u64, data: &[u8]) -> Result<(), BusFault> {
        self.write(address, data)
            .or_else(|_| self.scatter(address, data, 0))
    }

    /// Copies bytes as if one at a time, from the lowest or from the highest.
    pub(crate) fn copy(
        &mut self,
        from: u64,
        to: u64,
        length: u64,
        upward: bool,
    ) -> Result<(), BusFault> {
        let source = self.sizes.locate(from, length).ok_or(BusFault)?;
        let target = self.sizes.locate(to, length).ok_or(BusFault)?;
        self.admit_store(target.clone(), Self::PROTECTED)?;
        // A copy that runs into its own target repeats the bytes between the two starts.
        let period = source.start.abs_diff(target.start);
        if period == 0 || period >= source.len() || upward != (to > from) {
            self.map.copy_within(source, target.start);
            return Ok(());
        }
        let mut done = 0;
        while done < source.len() {
            let count = (period + done).min(source.len() - done);
            let (from, to) = match upward {
                true => (source.start, target.start + done),
                false => (source.end - count, target.end - done - count),
            };
            self.map.copy_within(from..from + count, to);
            done += count;
        }
        Ok(())
    }

    /// The address of the byte that the CPU reaches at `address`, if it reaches one.
    pub(crate) fn wrapped(&self, address: u64) -> Option<u64> {
        self.resolve(address).ok().map(address_at)
    }

    /// The index in the mapping of the byte that the CPU reaches at `address`.
    fn resolve(&self, address: u64) -> Result<usize, BusFault> {
        match self.sizes.locate(address, 1) {
            Some(span) => Ok(span.start),
            None if self.wrap => Ok(HIGH + (address % self.sizes.ram.min(BANK_SIZE)) as usize),
            None => Err(BusFault),
        }
    }

    /// Stores byte by byte, unless one has a mark in `refusing`.
    #[cold]
    fn scatter(&mut self, address: u64, data: &[u8], refusing: u8) -> Result<(), BusFault> {
        let addresses = (0..data.len() as u64).map(|offset| address.wrapping_add(offset));
        for address in addresses.clone() {
            if self.shadow()[self.resolve(address)?] & refusing != 0 {
                return Err(BusFault);
            }
        }
        for (address, &byte) in addresses.zip(data) {
            let index = self.resolve(address)?;
            self.admit_store(index..index + 1, refusing)?;
            self.map[index] = byte;
        }
        Ok(())
    }
}
