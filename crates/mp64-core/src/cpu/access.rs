//! Fetches, loads and stores.

use mp64_isa::map::memory::{MMIO_BASE, MMIO_SIZE};
use mp64_isa::{Decoded, MAX_LENGTH, MemoryOp, Reg};

use super::{Cpu, Fault};
use crate::bus::Bus;
use crate::memory::Memory;
use crate::mpu::Mpu;

/// The offset of `address` in the MMIO window, if it is there.
#[inline]
fn device_offset(address: u64) -> Option<u64> {
    Some(address.wrapping_sub(MMIO_BASE)).filter(|&offset| offset < MMIO_SIZE)
}

/// How a scalar access of 1, 2, 4 or 8 bytes is made. A fault changes nothing.
pub(crate) trait Scalars {
    type Error;

    /// The bytes at `address`, zero-extended.
    fn load(&mut self, cpu: &Cpu, address: u64, width: u8) -> Result<u64, Self::Error>;

    /// Stores the low bytes of `value`.
    fn store(&mut self, cpu: &Cpu, address: u64, width: u8, value: u64) -> Result<(), Self::Error>;
}

impl Scalars for dyn Bus + '_ {
    type Error = Fault;

    fn load(&mut self, cpu: &Cpu, address: u64, width: u8) -> Result<u64, Fault> {
        let mut bytes = [0; 8];
        let loaded = match device_offset(address) {
            Some(offset) => self.read_device(offset, width, cpu.cycles),
            None => {
                cpu.check_mpu(address, width.into())?;
                let loaded = self.memory().load(address, &mut bytes[..width.into()]);
                loaded.map(|()| u64::from_le_bytes(bytes))
            }
        };
        loaded.map_err(|_| Fault::bus(address))
    }

    fn store(&mut self, cpu: &Cpu, address: u64, width: u8, value: u64) -> Result<(), Fault> {
        let stored = match device_offset(address) {
            Some(offset) => {
                let value = value & u64::MAX >> (64 - 8 * width);
                self.write_device(offset, width, value, cpu.cycles)
            }
            None => {
                cpu.check_mpu(address, width.into())?;
                self.memory()
                    .store(address, &value.to_le_bytes()[..width.into()])
            }
        };
        stored.map_err(|_| Fault::bus(address))
    }
}

impl Cpu {
    /// The instruction at `address`, unless part of it lies outside memory.
    pub fn fetch(memory: &Memory, address: u64) -> Option<Decoded> {
        let set = memory.instruction_set();
        set.decode(memory.bytes_from(address)).or_else(|| {
            let mut bytes = [0; MAX_LENGTH];
            let wrapped =
                device_offset(address).is_none() && memory.load(address, &mut bytes).is_ok();
            set.decode(&bytes).filter(|_| wrapped)
        })
    }

    /// Faults at the first of these bytes that the MPU forbids.
    #[inline]
    pub(crate) fn check_mpu(&self, address: u64, length: u64) -> Result<(), Fault> {
        self.mpu().check(address, length)
    }

    #[inline]
    pub(crate) fn mpu(&self) -> Mpu {
        Mpu(self.user_mode.then_some((self.mpu_base, self.mpu_limit)))
    }

    pub(super) fn load_byte(&self, bus: &mut dyn Bus, address: u64) -> Result<u8, Fault> {
        Ok(Scalars::load(bus, self, address, 1)? as u8)
    }

    pub(super) fn store(
        &self,
        bus: &mut dyn Bus,
        address: u64,
        width: u8,
        value: u64,
    ) -> Result<(), Fault> {
        Scalars::store(bus, self, address, width, value)
    }

    #[inline(always)]
    pub(crate) fn push<S: Scalars + ?Sized>(
        &mut self,
        via: &mut S,
        value: u64,
    ) -> Result<(), S::Error> {
        let top = self.regs[self.spsel].wrapping_sub(8);
        via.store(self, top, 8, value)?;
        self.regs[self.spsel] = top;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn pop<S: Scalars + ?Sized>(&mut self, via: &mut S) -> Result<u64, S::Error> {
        let value = via.load(self, self.regs[self.spsel], 8)?;
        self.advance(self.spsel, 8);
        Ok(value)
    }

    #[inline(always)]
    pub(crate) fn load_displaced<S: Scalars + ?Sized>(
        &mut self,
        via: &mut S,
        rd: Reg,
        rs: Reg,
        cells: i8,
    ) -> Result<(), S::Error> {
        let address = self.regs[rs].wrapping_add_signed(8 * i64::from(cells));
        self.regs[rd] = via.load(self, address, 8)?;
        Ok(())
    }

    /// Family 5. Always inlined, so that a caller who names the operation gets its code alone.
    #[inline(always)]
    pub(crate) fn transfer<S: Scalars + ?Sized>(
        &mut self,
        via: &mut S,
        op: MemoryOp,
        first: Reg,
        second: Reg,
    ) -> Result<(), S::Error> {
        use MemoryOp::*;
        let (pointer, data) = match op {
            Ldxr | Ldxar | Stxd => (self.xsel, first),
            Str | StB | StH | StW => (first, second),
            Ldn | Lda | LdB | LdH | LdW | LdSb | LdSh | LdSw => (second, first),
        };
        let width = match op {
            LdB | LdSb | StB => 1,
            LdH | LdSh | StH => 2,
            LdW | LdSw | StW => 4,
            Ldn | Lda | Ldxr | Ldxar | Str | Stxd => 8,
        };
        let (address, unused) = (self.regs[pointer], 64 - 8 * width);
        match op {
            Str | Stxd | StB | StH | StW => via.store(self, address, width, self.regs[data])?,
            LdSb | LdSh | LdSw => {
                let value = via.load(self, address, width)? << unused;
                self.regs[data] = (value as i64 >> unused) as u64;
            }
            _ => self.regs[data] = via.load(self, address, width)?,
        }
        match op {
            Lda | Ldxar => self.advance(pointer, 8),
            Stxd => self.advance(pointer, -8),
            _ => {}
        }
        Ok(())
    }
}
