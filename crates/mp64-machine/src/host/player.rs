//! Stands in for a person at the keyboard, who presses keys and Ctrl-C as frames pass.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

/// How many keys and pauses can wait.
const MAX_MOVES: usize = 1 << 20;

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub enum Move {
    Key(u8),
    /// For this many frames, at least one.
    Pause(u64),
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Player {
    moves: VecDeque<Move>,
    /// The frames until Ctrl-C, or 0.
    pub patience: u64,
}

impl Player {
    /// False, and nothing is queued, if there is no room.
    pub fn queue(&mut self, moves: impl ExactSizeIterator<Item = Move>) -> bool {
        let fits = moves.len() <= MAX_MOVES - self.moves.len();
        if fits {
            self.moves.extend(moves);
        }
        fits
    }

    pub fn is_possible(&self) -> bool {
        self.moves.len() <= MAX_MOVES && !self.moves.iter().any(|it| matches!(it, Move::Pause(0)))
    }

    pub fn bytes(&self) -> usize {
        self.moves.len() * size_of::<Move>()
    }

    pub fn is_done(&self) -> bool {
        self.moves.is_empty()
    }

    /// Counts a frame, and says whether Ctrl-C is due.
    pub fn pass_frame(&mut self) -> bool {
        match self.moves.front_mut() {
            Some(Move::Pause(1)) => _ = self.moves.pop_front(),
            Some(Move::Pause(frames)) => *frames -= 1,
            _ => {}
        }
        let due = self.patience == 1;
        self.patience = self.patience.saturating_sub(1);
        due
    }

    /// The next key, if it is due. No time passes for a guest that waits, so it ends any pause.
    pub fn next_key(&mut self, guest_waits: bool) -> Option<u8> {
        loop {
            let is_due = |next: &mut Move| guest_waits || matches!(next, Move::Key(_));
            if let Move::Key(key) = self.moves.pop_front_if(is_due)? {
                return Some(key);
            }
        }
    }
}
