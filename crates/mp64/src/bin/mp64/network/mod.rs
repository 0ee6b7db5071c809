//! Carries the network card's frames over UDP on loopback, or over a TAP device.

#[cfg(all(target_os = "linux", not(portable)))]
mod tap;

use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, UdpSocket};
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread;

use clap::{Args, value_parser};
use mp64::{Error, Machine};
use mp64_isa::map::network::MAX_FRAME;

use crate::console::Message;

#[derive(Args)]
#[group(skip)]
pub struct NetworkOptions {
    /// Carry the network card's frames over UDP, on this port of 127.0.0.1
    #[arg(
        help_heading = "Network",
        long,
        value_name = "PORT",
        hide_short_help = true
    )]
    #[arg(value_parser = value_parser!(u16).range(1..))]
    nic: Option<u16>,
    /// Send them to this port of 127.0.0.1 [default: PORT + 1]
    #[arg(
        help_heading = "Network",
        long,
        value_name = "PORT",
        hide_short_help = true
    )]
    #[arg(requires = "nic", value_parser = value_parser!(u16).range(1..))]
    nic_peer_port: Option<u16>,
    /// Carry them over a TAP device of Linux [default: mp64tap0]
    #[arg(
        help_heading = "Network",
        long,
        value_name = "NAME",
        hide_short_help = true
    )]
    #[arg(num_args = 0..=1, default_missing_value = "mp64tap0")]
    #[arg(conflicts_with_all = ["nic", "nic_peer_port"])]
    nic_tap: Option<String>,
}

/// What carries whole frames.
trait Wire: Send + Sync {
    fn send(&self, frame: &[u8]) -> io::Result<usize>;

    /// Waits for a frame, and cuts it to the buffer.
    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize>;
}

struct Udp {
    socket: UdpSocket,
    peer: u16,
}

impl Wire for Udp {
    fn send(&self, frame: &[u8]) -> io::Result<usize> {
        self.socket.send_to(frame, (Ipv4Addr::LOCALHOST, self.peer))
    }

    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.socket.recv_from(buffer)?.0)
    }
}

impl NetworkOptions {
    pub fn are_given(&self) -> bool {
        self.nic.is_some() || self.nic_tap.is_some()
    }

    /// Opens what was asked for, if anything. Frames that arrive go to `mail`.
    pub fn connect(&self, mail: Sender<Message>) -> Result<Option<Link>, Error> {
        let wire = match (self.nic, &self.nic_tap) {
            (Some(port), _) => udp(port, self.nic_peer_port)
                .map_err(|cause| Error::Setup(format!("cannot use UDP port {port}: {cause}")))?,
            (_, Some(name)) => tap(name).map_err(|cause| {
                Error::Setup(format!("cannot use the TAP device {name:?}: {cause}"))
            })?,
            (None, None) => return Ok(None),
        };
        let listened = Arc::clone(&wire);
        thread::spawn(move || listen(&*listened, &mail));
        Ok(Some(Link(wire)))
    }
}

fn udp(port: u16, peer: Option<u16>) -> io::Result<Arc<dyn Wire>> {
    let refusal = || io::Error::other("no port follows it; give --nic-peer-port");
    let peer = peer.or(port.checked_add(1)).ok_or_else(refusal)?;
    let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, port))?;
    Ok(Arc::new(Udp { socket, peer }))
}

#[cfg(all(target_os = "linux", not(portable)))]
use tap::open as tap;

#[cfg(not(all(target_os = "linux", not(portable))))]
fn tap(_: &str) -> io::Result<Arc<dyn Wire>> {
    Err(io::Error::other("only Linux has them; try --nic"))
}

/// A frame that has arrived. The next is not read until this one is dropped, so a flood fills the
/// system's bounded buffer and not the inbox.
pub struct Arrival {
    pub frame: Vec<u8>,
    _receipt: Sender<()>,
}

fn listen(wire: &dyn Wire, mail: &Sender<Message>) {
    // With a byte to spare, the card can tell a frame that is too long.
    let mut buffer = [0; MAX_FRAME as usize + 1];
    loop {
        let frame = match wire.receive(&mut buffer) {
            Ok(length) => buffer[..length].to_vec(),
            // Windows reports here that an earlier frame found no peer.
            Err(it)
                if matches!(
                    it.kind(),
                    ErrorKind::Interrupted | ErrorKind::ConnectionReset
                ) =>
            {
                continue;
            }
            Err(_) => return,
        };
        let (_receipt, dropped) = mpsc::channel();
        if mail
            .send(Message::Arrival(Arrival { frame, _receipt }))
            .is_err()
        {
            return;
        }
        _ = dropped.recv();
    }
}

/// The way out for frames.
pub struct Link(Arc<dyn Wire>);

impl Link {
    /// Sends what the guest has sent. As on any network, a frame that cannot go is lost.
    pub fn carry(&self, machine: &mut Machine) {
        for frame in machine.take_network_frames() {
            _ = self.0.send(&frame);
        }
    }
}
