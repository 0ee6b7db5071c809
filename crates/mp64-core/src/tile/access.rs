//! The tile engine's way to memory. It never reaches a device.

use mp64_isa::map::memory::BANK_SIZE;

use super::{TILE_BYTES, Tile};
use crate::fault::Fault;
use crate::memory::Memory;
use crate::mpu::Mpu;

pub(crate) struct Port<'a> {
    pub memory: &'a mut Memory,
    pub mpu: Mpu,
}

impl Port<'_> {
    pub fn is_external(&self, address: u64) -> bool {
        (BANK_SIZE..self.memory.ram_size()).contains(&address)
    }

    /// Bytes that never wrap.
    #[inline]
    pub fn read(&self, address: u64, length: usize) -> Result<&[u8], Fault> {
        self.mpu.check(address, length as u64)?;
        let bytes = self.memory.bytes(address, length as u64);
        bytes.ok_or_else(|| self.first_missing(address))
    }

    /// The counterpart of [`read`](Self::read).
    #[inline(always)]
    pub fn write(&mut self, address: u64, data: &[u8]) -> Result<(), Fault> {
        self.mpu.check(address, data.len() as u64)?;
        let Ok(bytes) = self.memory.bytes_mut(address, data.len() as u64) else {
            return Err(self.first_refusing(address, data.len()));
        };
        bytes.copy_from_slice(data);
        Ok(())
    }

    #[inline(always)]
    pub fn tile(&self, address: u64) -> Result<&Tile, Fault> {
        self.mpu.check(address, TILE_BYTES as u64)?;
        match self.memory.bytes_from(address).first_chunk() {
            Some(tile) => Ok(tile),
            None => self.wrapped_tile(address),
        }
    }

    #[inline(always)]
    pub fn write_tiles(&mut self, address: u64, tiles: &[Tile]) -> Result<(), Fault> {
        match self.write(address, tiles.as_flattened()) {
            Err(_) if self.memory.wraps() => self.write_wrapped(address, tiles),
            written => written,
        }
    }

    /// The rows of a patch wrap byte by byte, as scalars do.
    pub fn read_row(&self, address: u64, data: &mut [u8]) -> Result<(), Fault> {
        self.mpu.check(address, data.len() as u64)?;
        let loaded = self.memory.load(address, data);
        loaded.map_err(|_| self.first_missing(address))
    }

    /// Whether [`write_row`](Self::write_row) would succeed.
    pub fn check_row(&self, address: u64, length: usize) -> Result<(), Fault> {
        self.mpu.check(address, length as u64)?;
        let mut addresses = (0..length as u64).map(|offset| address.wrapping_add(offset));
        let refusing = addresses.find(|&at| self.memory.writable_length(self.wrap(at), 1) == 0);
        refusing.map_or(Ok(()), |at| Err(Fault::bus(at)))
    }

    pub fn write_row(&mut self, address: u64, data: &[u8]) -> Result<(), Fault> {
        let stored = self.memory.store(address, data);
        stored.map_err(|_| Fault::bus(address))
    }

    fn wrap(&self, address: u64) -> u64 {
        self.memory.wrapped(address).unwrap_or(address)
    }

    #[cold]
    fn wrapped_tile(&self, address: u64) -> Result<&Tile, Fault> {
        if !self.memory.wraps() {
            return Err(self.first_missing(address));
        }
        let tile = self.memory.bytes_from(self.wrap(address)).first_chunk();
        Ok(tile.unwrap_or(&[0; TILE_BYTES]))
    }

    /// Each tile wraps as a whole, and is dropped if it then runs over the end of its window.
    #[cold]
    fn write_wrapped(&mut self, address: u64, tiles: &[Tile]) -> Result<(), Fault> {
        self.mpu.check(address, size_of_val(tiles) as u64)?;
        let offsets = (0..).step_by(TILE_BYTES);
        let mut landing = Vec::new();
        for (offset, tile) in offsets.zip(tiles) {
            let at = self.wrap(address.wrapping_add(offset));
            if self.memory.bytes_from(at).len() >= TILE_BYTES {
                self.check_row(at, TILE_BYTES)?;
                landing.push((at, tile));
            }
        }
        landing
            .iter()
            .try_for_each(|&(at, tile)| self.write_row(at, tile))
    }

    #[cold]
    fn first_missing(&self, address: u64) -> Fault {
        Fault::bus(address + self.memory.bytes_from(address).len() as u64)
    }

    #[cold]
    fn first_refusing(&self, address: u64, length: usize) -> Fault {
        Fault::bus(address + self.memory.writable_length(address, length as u64))
    }
}
