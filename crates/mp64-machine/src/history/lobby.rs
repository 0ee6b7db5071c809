//! Input that waits for a gate.

use super::{Arrival, Gate};
use crate::Gesture;

/// Twice as many as the card holds. Any more would be lost there.
const MAX_NETWORK_FRAMES: usize = 128;

#[derive(Debug, Default)]
pub struct Lobby {
    arrivals: Vec<Arrival>,
    /// These wait for a frame, as the guest cannot see them sooner.
    gestures: Vec<Gesture>,
}

impl Lobby {
    /// False if there is no room.
    pub fn push(&mut self, arrival: Arrival) -> bool {
        let is_frame = |it: &&Arrival| matches!(it, Arrival::NetworkFrame(_));
        let is_crowded = is_frame(&&arrival)
            && self.arrivals.iter().filter(is_frame).count() >= MAX_NETWORK_FRAMES;
        match (arrival, self.arrivals.last_mut()) {
            _ if is_crowded => return false,
            (Arrival::Gesture(gesture), _) => self.push_gesture(gesture),
            (Arrival::Typed(bytes), _) if bytes.is_empty() => {}
            (Arrival::Typed(bytes), Some(Arrival::Typed(earlier))) => earlier.extend(bytes),
            (arrival, _) => self.arrivals.push(arrival),
        }
        true
    }

    fn push_gesture(&mut self, gesture: Gesture) {
        let is_move = |it: &Gesture| matches!(it, Gesture::Point(..));
        self.gestures
            .pop_if(|last| is_move(last) && is_move(&gesture));
        self.gestures.push(gesture);
    }

    /// Whether a guest that asks for input is about to get some.
    pub fn has_answer(&self) -> bool {
        !self.arrivals.is_empty()
    }

    pub fn admit(&mut self, gate: Gate) -> Vec<Arrival> {
        let mut admitted = std::mem::take(&mut self.arrivals);
        if gate == Gate::Frame {
            admitted.extend(self.gestures.drain(..).map(Arrival::Gesture));
        }
        admitted
    }

    /// The console input that waits here.
    pub fn typed(&self) -> Vec<u8> {
        let typed = self.arrivals.iter().filter_map(|arrival| match arrival {
            Arrival::Typed(bytes) => Some(bytes),
            _ => None,
        });
        typed.flatten().copied().collect()
    }

    /// Takes back all console input, given what the machine has `unread`.
    pub fn withdraw(&mut self, mut unread: Vec<u8>) -> Vec<u8> {
        if self.arrivals.contains(&Arrival::Withdrawal) {
            unread.clear();
        } else if !unread.is_empty() {
            self.arrivals.push(Arrival::Withdrawal);
        }
        unread.extend(self.typed());
        self.arrivals.retain(|it| !matches!(it, Arrival::Typed(_)));
        unread
    }
}
