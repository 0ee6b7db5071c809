//! The control and status registers.

use mp64_isa::Reg;
use mp64_isa::map::csr::*;
use mp64_isa::map::mailbox;
use serde::{Deserialize, Serialize};

use super::{Cpu, Fault, Flags};
use crate::bus::Bus;

/// "MP64", version 1.0.
const IDENTITY: u64 = 0x4D50_3634_0001_0000;

/// The status of a self-test that found no fault.
const PASSED: u64 = 2;

/// The CSRs that nothing depends on, but that keep their value.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Latches {
    dma_ring: [u64; (DMA_CTRL - DMA_RING_BASE + 1) as usize],
    qos: [u64; 2],
    icache_enabled: bool,
    memory_tested: bool,
}

impl Default for Latches {
    fn default() -> Self {
        Self {
            dma_ring: Default::default(),
            qos: Default::default(),
            icache_enabled: true,
            memory_tested: false,
        }
    }
}

impl Cpu {
    /// What CSRR reads. Unassigned numbers read 0.
    pub fn read_csr(&self, csr: u8) -> u64 {
        let past = |first: u8| usize::from(csr - first);
        match csr {
            FLAGS => self.flags.bits().into(),
            PSEL => self.psel.number().into(),
            XSEL => self.xsel.number().into(),
            SPSEL => self.spsel.number().into(),
            IVT_BASE => self.ivt_base,
            D => self.d.into(),
            DF => self.flags.carry.into(),
            Q => self.q.into(),
            T => self.t.into(),
            IE => self.flags.interrupts.into(),
            PRIV => self.user_mode.into(),
            MPU_BASE => self.mpu_base,
            MPU_LIMIT => self.mpu_limit,
            COREID => self.number.into(),
            NCORES => self.cores.into(),
            IVEC_ID => self.ivec_id.into(),
            TRAP_ADDR => self.trap_address,
            CPUID => IDENTITY,
            DMA_RING_BASE..=DMA_CTRL => self.latches.dma_ring[past(DMA_RING_BASE)],
            QOS_WEIGHT | QOS_BWLIMIT => self.latches.qos[past(QOS_WEIGHT)],
            BIST_STATUS if self.latches.memory_tested => PASSED,
            PERF_CYCLES..=PERF_EXTMEM => self.counters.read(self.cycles)[past(PERF_CYCLES)],
            PERF_CTRL => self.counters.control(),
            ICACHE_CTRL => self.latches.icache_enabled.into(),
            CRC_ACC => self.crc.value,
            CRC_MODE => self.crc.mode().into(),
            SHA_MODE => self.sha2.mode.into(),
            SHA_MSGLEN | SHA_MSGLEN_HI => self.sha2.length[past(SHA_MSGLEN)],
            GF_PRIME_SEL => self.field.choice.into(),
            _ => self.tile.read_csr(csr),
        }
    }

    /// What the supervisor's CSRW does. Read-only and unassigned numbers ignore it.
    pub fn write_csr(&mut self, csr: u8, value: u64) {
        let past = |first: u8| usize::from(csr - first);
        let (byte, bit) = (value as u8, value & 1 != 0);
        match csr {
            FLAGS => self.flags = Flags::from_bits(byte),
            PSEL => self.psel = Reg::wrapping(byte),
            XSEL => self.xsel = Reg::wrapping(byte),
            SPSEL => self.spsel = Reg::wrapping(byte),
            IVT_BASE => self.ivt_base = value,
            D => self.d = byte,
            DF => self.flags.carry = bit,
            Q => self.q = bit,
            T => self.t = value as u16,
            IE => self.flags.interrupts = bit,
            PRIV => self.user_mode = bit,
            MPU_BASE => self.mpu_base = value,
            MPU_LIMIT => self.mpu_limit = value,
            IVEC_ID => self.ivec_id = byte,
            DMA_RING_BASE..=DMA_CTRL => self.latches.dma_ring[past(DMA_RING_BASE)] = value,
            QOS_WEIGHT | QOS_BWLIMIT => self.latches.qos[past(QOS_WEIGHT)] = value,
            // Emulated memory has no faulty cells to find.
            BIST_CMD => self.latches.memory_tested |= value != 0,
            PERF_CTRL => self.counters.set_control(value, self.cycles),
            // Engines see every store to code, so there is never anything to invalidate.
            ICACHE_CTRL => self.latches.icache_enabled = bit,
            CRC_ACC => self.crc.value = value,
            CRC_MODE => self.crc.set_mode(value),
            GF_PRIME_SEL => self.field.choice = byte & 3,
            SHA_MODE => self.sha2.mode = byte & 3,
            SHA_MSGLEN | SHA_MSGLEN_HI => self.sha2.length[past(SHA_MSGLEN)] = value,
            _ => self.tile.write_csr(csr, value),
        }
    }

    /// CSRR. One number leads to the mailbox, if the bus has one.
    pub(super) fn read_csr_on(&self, bus: &mut dyn Bus, csr: u8) -> u64 {
        match csr {
            MBOX => (bus.read_device(mailbox::AT + mailbox::STATUS, 1, self.cycles)).unwrap_or(0),
            _ => self.read_csr(csr),
        }
    }

    /// CSRW, in either mode. Two numbers lead to the mailbox.
    pub(super) fn write_csr_on(
        &mut self,
        bus: &mut dyn Bus,
        csr: u8,
        value: u64,
    ) -> Result<(), Fault> {
        let privileged = match csr {
            IVT_BASE | IE | PRIV | MPU_BASE | MPU_LIMIT | BIST_CMD | ICACHE_CTRL => true,
            TACC_CTL => value & 1 != 0,
            _ => false,
        };
        if privileged && self.user_mode {
            return Err(Fault::PRIVILEGE);
        }
        let cycles = self.cycles;
        let mut post = |to| _ = bus.write_device(mailbox::AT + to, 1, value & 0xFF, cycles);
        match csr {
            MBOX => post(mailbox::SIGNAL),
            IPIACK => post(mailbox::ACKNOWLEDGE),
            _ => self.write_csr(csr, value),
        }
        Ok(())
    }
}
