//! What can go wrong in an access, and in an instruction.

use mp64_isa::map::vector;

/// Nothing answers at an address, or it refuses the access.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("bus fault")]
pub struct BusFault;

/// Why an instruction did not complete.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fault {
    pub vector: u8,
    /// For TRAP_ADDR, which otherwise stays as it is.
    pub address: Option<u64>,
}

impl Fault {
    pub const ILLEGAL: Self = Self::new(vector::ILLEGAL);
    pub const DIVIDE: Self = Self::new(vector::DIVIDE);
    pub const PRIVILEGE: Self = Self::new(vector::PRIVILEGE);
    /// A port leads to no device.
    pub const PORT: Self = Self::new(vector::BUS);

    pub const fn new(vector: u8) -> Self {
        Self {
            vector,
            address: None,
        }
    }

    pub const fn at(vector: u8, address: u64) -> Self {
        Self {
            vector,
            address: Some(address),
        }
    }

    pub const fn bus(address: u64) -> Self {
        Self::at(vector::BUS, address)
    }
}
