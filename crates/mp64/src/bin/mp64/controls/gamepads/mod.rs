//! Gamepads, which take the free players in the order in which they are connected.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "elsewhere.rs")]
mod host;

use std::sync::mpsc::Sender;
use std::sync::{Arc, Weak};
use std::thread;

use mp64::{Gesture, PadButton, Switch};
use mp64_isa::map::input::PLAYERS;

use crate::console::Message;

/// How far a stick has to go, of its whole way, to press a direction and to let it go again.
const PRESS_AT: f32 = 0.5;
const RELEASE_AT: f32 = 0.35;

const ACROSS: [PadButton; 2] = [PadButton::Left, PadButton::Right];
const DOWNWARD: [PadButton; 2] = [PadButton::Up, PadButton::Down];

pub fn start(inbox: Sender<Message>) {
    let taken = Default::default();
    thread::spawn(|| host::serve(Seats { inbox, taken }));
}

struct Seats {
    inbox: Sender<Message>,
    taken: [Weak<()>; PLAYERS as usize],
}

impl Seats {
    fn take(&mut self) -> Option<Seat> {
        let player = self.taken.iter().position(|it| it.strong_count() == 0)?;
        let claim = Arc::new(());
        self.taken[player] = Arc::downgrade(&claim);
        let seat = Seat {
            player: player as u8,
            inbox: self.inbox.clone(),
            held: Vec::new(),
            _claim: claim,
        };
        seat.tell(Gesture::Connect(seat.player));
        Some(seat)
    }
}

/// What can hold a direction. It is down while either does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Buttons,
    Stick,
}

/// One player's gamepad, until it is dropped.
struct Seat {
    player: u8,
    inbox: Sender<Message>,
    held: Vec<(Part, PadButton)>,
    _claim: Arc<()>,
}

impl Seat {
    fn tell(&self, gesture: Gesture) {
        _ = self.inbox.send(Message::Gesture(gesture));
    }

    fn holds(&self, button: PadButton) -> bool {
        self.held.iter().any(|it| it.1 == button)
    }

    fn set(&mut self, part: Part, button: PadButton, is_down: bool) {
        let (was_held, switch) = (self.holds(button), Switch::Pad(self.player, button));
        self.held.retain(|&it| it != (part, button));
        self.held.extend(is_down.then_some((part, button)));
        match (was_held, self.holds(button)) {
            (false, true) => self.tell(Gesture::Press(switch)),
            (true, false) => self.tell(Gesture::Release(switch)),
            _ => {}
        }
    }

    /// `tilt` goes from -1 for the first of the directions to 1 for the second.
    fn tilt(&mut self, part: Part, directions: [PadButton; 2], tilt: f32) {
        for (button, tilt) in directions.into_iter().zip([-tilt, tilt]) {
            let is_held = self.held.contains(&(part, button));
            self.set(
                part,
                button,
                tilt > if is_held { RELEASE_AT } else { PRESS_AT },
            );
        }
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.tell(Gesture::Disconnect(self.player));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::console::Inbox;

    fn seats(inbox: &Inbox) -> Seats {
        let (inbox, taken) = (inbox.sender(), Default::default());
        Seats { inbox, taken }
    }

    fn heard(inbox: &Inbox) -> Vec<Gesture> {
        let next = || match inbox.wait(std::time::Duration::ZERO)? {
            Message::Gesture(gesture) => Some(gesture),
            _ => None,
        };
        std::iter::from_fn(next).collect()
    }

    #[test]
    fn a_gamepad_takes_the_first_free_player() {
        let inbox = Inbox::new();
        let mut seats = seats(&inbox);
        let mut taken: Vec<_> = std::iter::from_fn(|| seats.take()).collect();
        assert_eq!(heard(&inbox), [0, 1, 2, 3].map(Gesture::Connect));
        taken.remove(1);
        taken.extend(seats.take());
        assert_eq!(heard(&inbox), [Gesture::Disconnect(1), Gesture::Connect(1)]);
    }

    #[test]
    fn a_direction_is_down_while_the_stick_or_the_cross_holds_it() {
        let inbox = Inbox::new();
        let mut seat = seats(&inbox).take().unwrap();
        let left = Switch::Pad(0, PadButton::Left);
        for tilt in [-0.4, -0.6, -0.4, -0.6] {
            seat.tilt(Part::Stick, ACROSS, tilt);
        }
        seat.set(Part::Buttons, PadButton::Left, true);
        seat.tilt(Part::Stick, ACROSS, 0.0);
        assert_eq!(heard(&inbox), [Gesture::Connect(0), Gesture::Press(left)]);
        seat.set(Part::Buttons, PadButton::Left, false);
        assert_eq!(heard(&inbox), [Gesture::Release(left)]);
    }
}
