//! Saving and restoring the cores, with whose turn it is, and the board.

use serde::{Deserialize, Serialize};

use super::{Rounds, System};
use crate::cpu::{Cpu, MAX_CORES};
use crate::state::{self, State, StateError};

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Saved {
    board: State,
    cores: Vec<Cpu>,
    core_in_turn: usize,
    nmi: [bool; MAX_CORES],
    rounds: Rounds,
}

impl System {
    /// Everything but memory, of which a [`Copier`](crate::memory::Copier) makes an image.
    pub fn save(&mut self) -> State {
        self.keep_board_up();
        State::of(&Saved {
            board: self.board.save(),
            cores: self.cpus().cloned().collect(),
            core_in_turn: self.board.core(),
            nmi: self.nmi,
            rounds: self.rounds.clone(),
        })
    }

    /// Takes back what [`save`](Self::save) gave, under any engine and either clock. Under the real
    /// one, the date is today's.
    ///
    /// # Errors
    /// If no system like this one can have been in that state. Nothing has changed then.
    pub fn restore(&mut self, state: &State) -> Result<(), StateError> {
        let mut saved: Saved = state.read()?;
        let count = self.cpus().count();
        if saved.cores.len() != count {
            let cause = "it is of a machine with another number of cores";
            return Err(StateError::new(cause));
        }
        for (number, cpu) in saved.cores.iter().enumerate() {
            let place = (usize::from(cpu.number), usize::from(cpu.cores));
            state::check(place == (number, count), "the number of a core")?;
            cpu.check()?;
        }
        state::check(saved.core_in_turn < count, "the core whose turn it is")?;
        state::check(saved.rounds.is_possible(), "a core's share of the time")?;
        self.board.restore(&saved.board)?;
        self.board.correct_date();

        let cycles = saved.cores[saved.core_in_turn].cycles;
        self.board.give_turn(saved.core_in_turn, cycles, true);
        self.cpu = saved.cores.remove(0);
        (self.other_cpus, self.nmi, self.rounds) = (saved.cores, saved.nmi, saved.rounds);
        Ok(())
    }
}
