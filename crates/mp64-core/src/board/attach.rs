//! Devices of the embedder's own.

use std::ops::Range;

use mp64_isa::map::memory::MMIO_SIZE;

use super::list::Devices;
use super::socket::Socket;
use crate::devices::Device;

/// Why a device could not be attached.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum AttachError {
    /// The range of offsets is empty, or does not lie within the window.
    #[error("a device needs at least one offset, and all below {MMIO_SIZE:#x}")]
    BadRange,
    /// Another device answers there.
    #[error("the MMIO offset {0:#x} belongs to another device")]
    Taken(u64),
}

impl Devices {
    /// Adds a device of the embedder's own at `offsets` in the MMIO window.
    ///
    /// # Errors
    /// If the offsets are not free.
    pub fn attach(
        &mut self,
        offsets: Range<u64>,
        device: Box<dyn Device>,
    ) -> Result<(), AttachError> {
        if offsets.is_empty() || offsets.end > MMIO_SIZE {
            return Err(AttachError::BadRange);
        }
        let overlaps = |it: &Range<u64>| it.start < offsets.end && offsets.start < it.end;
        if let Some(other) = self.sockets().map(|socket| socket.offsets).find(overlaps) {
            return Err(AttachError::Taken(other.start.max(offsets.start)));
        }
        let name = format!("attached at {:#x}", offsets.start).into();
        self.attached.push((Socket { name, offsets }, device));
        Ok(())
    }
}
