//! The devices of the board.

use mp64_isa::map;

use super::socket::devices;
use crate::devices::*;

// A line is `name: Type [offset; size],` with `= value` behind it where the type's default is not
// the device at power-on. The name stands in saved states, so it is for good. An access tries the
// lines in order, so the busiest come first, and then the others by offset.
devices! { |clock|
    /// The console.
    pub uart: uart::Uart [map::uart::AT; map::uart::SIZE],
    /// The guest's requests to the host.
    pub host: host::HostDevice [map::host::AT; HostDevice::SIZE],
    pub(super) framebuffer: framebuffer::Framebuffer [map::fb::AT; framebuffer::Framebuffer::SIZE],
    timer: timer::Timer [map::timer::AT; map::timer::SIZE],
    pub(super) rtc: rtc::Rtc [map::rtc::AT; map::rtc::SIZE] = rtc::Rtc::new(clock.epoch()),

    /// The console's size.
    pub terminal: terminal::Terminal [map::terminal::AT; map::terminal::SIZE],
    /// The drive for the user's disk.
    pub disk: storage::Storage [map::storage::AT; map::storage::SIZE],
    pub(super) info: sysinfo::SystemInfo [map::sysinfo::AT; map::sysinfo::SIZE],
    /// The network card.
    pub network: network::Network [map::network::AT; map::network::SIZE],
    mailbox: cores::Mailbox [map::mailbox::AT; map::mailbox::SIZE],
    spinlocks: cores::Spinlocks [map::spinlock::AT; map::spinlock::SIZE],
    aes: aes::Aes [map::aes::AT; map::aes::SIZE],
    sha3: sha3::Sha3 [map::sha3::AT; map::sha3::SIZE],
    pub(super) random: random::Random [map::random::AT; map::random::SIZE],
    pub(super) ports: ports::PortBridge [map::ports::AT; map::ports::SIZE],
    wots: wots::Wots [map::wots::AT; map::wots::SIZE],
    ntt: ntt::Ntt [map::ntt::AT; map::ntt::SIZE],
    kem: kem::Kem [map::kem::AT; map::kem::SIZE],
    pub(super) audio: sound::Pcm [map::pcm::AT; map::pcm::SIZE],
    /// The second video device.
    pub mgsim: mgsim::Mgsim [map::mgsim::AT; map::mgsim::SIZE],
    /// The drive for the system disk.
    pub system_disk: storage::Storage [map::storage::SYSTEM_AT; map::storage::SIZE],
    /// Keyboard, gamepads and mouse.
    pub input: input::InputDevice [map::input::AT; map::input::SIZE],
    pub(super) chip: sound::Chip [map::chip::AT; map::chip::SIZE],
}
