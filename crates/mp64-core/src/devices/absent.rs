//! The units of a full Megapad-64 that this board lacks.

use std::ops::Range;

use super::Warning::{self, Faults, ReportsAbsent};
use super::{Access, Device};

/// A unit that is not modelled. One with a "present" bit reads as zeros. Zeros from the others
/// could pass for a result, so an access to those is a bus fault.
#[derive(Debug, Clone)]
pub struct Absent(Warning);

impl Absent {
    /// The units, and their offsets in the MMIO window.
    pub const UNITS: [(Range<u64>, Self); 6] = [
        (0x0400..0x0480, Self(ReportsAbsent("the network card"))),
        (0x0700..0x0770, Self(Faults("the AES unit"))),
        (0x08A0..0x08C0, Self(Faults("the WOTS+ unit"))),
        (0x08C0..0x0900, Self(Faults("the NTT unit"))),
        (0x0900..0x0940, Self(Faults("the KEM unit"))),
        (0x0C00..0x0C20, Self(ReportsAbsent("audio output"))),
    ];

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
