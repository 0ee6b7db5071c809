//! A TAP device of Linux.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::sync::Arc;

use rustix::ioctl::{Opcode, Updater, ioctl, opcode};

use super::Wire;

const TUNSETIFF: Opcode = opcode::write::<i32>(b'T', 202);

/// `IFF_TAP | IFF_NO_PI`: Ethernet frames, with nothing before them.
const FLAGS: u16 = 0x1002;

/// The kernel's `struct ifreq`.
#[repr(C, align(8))]
struct Request {
    name: [u8; 16],
    flags: u16,
    rest: [u8; 22],
}

/// Attaches to the device. For a user who may make one, it lasts as long as the process.
#[allow(unsafe_code)]
pub fn open(name: &str) -> io::Result<Arc<dyn Wire>> {
    let mut request = Request {
        name: [0; _],
        flags: FLAGS,
        rest: [0; _],
    };
    if !(1..request.name.len()).contains(&name.len()) {
        return Err(io::Error::other("its name must have 1 to 15 bytes"));
    }
    request.name[..name.len()].copy_from_slice(name.as_bytes());
    let file = File::options().read(true).write(true).open("/dev/net/tun");
    let file = file.map_err(|it| io::Error::other(format!("/dev/net/tun: {it}")))?;
    // SAFETY: TUNSETIFF reads and writes one `struct ifreq`, and a `Request` is at least as large.
    let attached = unsafe { ioctl(&file, Updater::<TUNSETIFF, _>::new(&mut request)) };
    match attached.map_err(io::Error::from) {
        Ok(()) => Ok(Arc::new(file)),
        Err(cause) if cause.kind() == ErrorKind::PermissionDenied => Err(io::Error::other(
            "it is not yours; root can make it with `ip tuntap add NAME mode tap user $USER`",
        )),
        Err(cause) => Err(cause),
    }
}

impl Wire for File {
    fn send(&self, frame: &[u8]) -> io::Result<usize> {
        (&mut &*self).write(frame)
    }

    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut &*self).read(buffer)
    }
}
