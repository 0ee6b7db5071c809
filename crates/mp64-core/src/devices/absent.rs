//! The units of a full Megapad-64 that this board lacks.

use super::Warning::{self, Faults, ReportsAbsent};
use super::{Access, Device};

/// A unit that is not modelled. One with a "present" bit reads as zeros. Zeros from the others
/// could pass for a result, so an access to those is a bus fault.
#[derive(Debug, Clone)]
pub struct Absent(Warning);

impl Absent {
    pub fn reading_zeros(unit: &'static str) -> Self {
        Self(ReportsAbsent(unit))
    }

    pub fn faulting(unit: &'static str) -> Self {
        Self(Faults(unit))
    }

    fn touch(&self, access: &mut Access) {
        access.warn(self.0);
        if let Faults(_) = self.0 {
            access.refuse();
        }
    }
}

impl Device for Absent {
    fn read_byte(&mut self, _: u64, access: &mut Access) -> u8 {
        self.touch(access);
        0
    }

    fn write_byte(&mut self, _: u64, _: u8, access: &mut Access) {
        self.touch(access);
    }
}
