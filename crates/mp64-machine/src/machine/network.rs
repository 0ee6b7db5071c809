//! The far side of the network card.

use super::Machine;
use crate::history::Arrival;

impl Machine {
    /// Has an Ethernet frame arrive at the network card. It is lost, which gives false and sets
    /// the card's error bit, unless it has 1 to 1,514 bytes and fewer than 64 are waiting.
    ///
    /// ```
    /// let mut machine = mp64_machine::Machine::new()?;
    /// assert!(machine.send_network_frame(b"ping"));
    /// machine.eval("REQUIRE kdos/network.f  PAD DUP NET-RECV  'o' PAD 1+ C!  NET-SEND")?;
    /// assert_eq!(machine.take_network_frames(), [b"pong"]);
    /// # Ok::<(), mp64_machine::Error>(())
    /// ```
    pub fn send_network_frame(&mut self, frame: impl AsRef<[u8]>) -> bool {
        self.receive(Arrival::NetworkFrame(frame.as_ref().into()))
    }

    /// Takes the frames that the guest has sent, oldest first. The last 64 are kept, and a
    /// [`step`](Self::step) ends with each.
    pub fn take_network_frames(&mut self) -> Vec<Vec<u8>> {
        self.system.board.devices.network.take_sent()
    }

    /// Says whether frames can arrive at any moment. If so, an `IDL` that follows a look at the
    /// card's status lasts until one does, or for 10 ms, as guests count their timeouts in those.
    pub fn set_network_live(&mut self, is_live: bool) {
        self.receive(Arrival::NetworkLive(is_live));
    }
}
