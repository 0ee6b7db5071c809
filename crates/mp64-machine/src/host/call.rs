//! One command's view of the guest: its argument registers and memory, every access checked.

use std::ffi::OsStr;
use std::path::PathBuf;

use mp64_core::Board;

use super::failure::{Failure, Outcome};
use super::stored::os_string;

/// The longest path, in bytes.
const MAX_PATH: usize = 4096;

/// How many bytes of a message or a name are kept.
const MAX_MESSAGE: usize = 4096;

pub struct Call<'a>(pub &'a mut Board);

impl Call<'_> {
    pub fn argument(&self, index: usize) -> u64 {
        self.0.devices.host.args[index]
    }

    /// The bytes whose address and length are the arguments from `index`.
    pub fn bytes(&self, index: usize) -> Outcome<&[u8]> {
        let (address, length) = (self.argument(index), self.argument(index + 1));
        if length == 0 {
            return Ok(&[]);
        }
        let bytes = self.0.memory.bytes(address, length);
        bytes.ok_or_else(|| Failure::address(address, length))
    }

    /// As [`bytes`](Self::bytes), cut to `limit`.
    pub fn clipped(&self, index: usize, limit: usize) -> Outcome<&[u8]> {
        let bytes = self.bytes(index)?;
        Ok(&bytes[..bytes.len().min(limit)])
    }

    pub fn message(&self, index: usize) -> Outcome<String> {
        Ok(String::from_utf8_lossy(self.clipped(index, MAX_MESSAGE)?).into_owned())
    }

    pub fn path(&self, index: usize) -> Outcome<PathBuf> {
        let bytes = self.bytes(index)?;
        if bytes.len() > MAX_PATH {
            let refusal = format!("the path is longer than {MAX_PATH} bytes");
            return Err(Failure::file(refusal));
        }
        Ok(os_string(bytes).into())
    }

    /// Stores as much of `data` as fits in the buffer that the arguments from `index` describe,
    /// and returns how much that is. Protected memory is refused, as it is to the guest.
    pub fn fill(&mut self, index: usize, data: &[u8]) -> Outcome<u64> {
        let address = self.argument(index);
        let data = &data[..data.len().min(self.bytes(index)?.len())];
        let length = data.len() as u64;
        if length != 0 && self.0.memory.write(address, data).is_err() {
            return Err(Failure::address(address, length));
        }
        Ok(length)
    }

    /// As [`fill`](Self::fill), but a name is stored whole or not at all: cut short, it would
    /// be another file's.
    pub fn fill_name(&mut self, index: usize, name: &OsStr) -> Outcome<u64> {
        if name.len() as u64 > self.argument(index + 1) {
            return Err(Failure::file("the name is too long"));
        }
        self.fill(index, name.as_encoded_bytes())
    }

    pub fn answer<const N: usize>(&mut self, results: [u64; N]) {
        self.0.devices.host.args[..N].copy_from_slice(&results);
    }
}
