//! The MPU, which watches over user mode.

use mp64_isa::map::memory::{HBW_BASE, HBW_SIZE};
use mp64_isa::map::vector;

use crate::fault::Fault;

/// The MPU's base and limit while the CPU is in user mode.
#[derive(Clone, Copy)]
pub(crate) struct Mpu(pub Option<(u64, u64)>);

impl Mpu {
    /// Faults at the first of these bytes that is forbidden.
    #[inline]
    pub fn check(self, address: u64, length: u64) -> Result<(), Fault> {
        let Some((base, limit)) = self.0 else {
            return Ok(());
        };
        let outside = match address {
            _ if limit <= base => None,
            _ if (base..limit).contains(&address) => Some(limit),
            _ => Some(address),
        };
        let high_bandwidth = (address < HBW_BASE + HBW_SIZE).then_some(address.max(HBW_BASE));
        match outside.into_iter().chain(high_bandwidth).min() {
            Some(first) if first - address < length => Err(Fault::at(vector::PRIVILEGE, first)),
            _ => Ok(()),
        }
    }
}
