//! From the user's keys, mouse and gamepads to the machine's input device.

#[cfg(feature = "gamepads")]
mod gamepads;
pub mod layout;
pub mod reports;
pub mod xterm;

use std::sync::mpsc::Sender;

use mp64::{Gesture, Machine, Switch};

use crate::console::Message;

pub struct Controls {
    /// Where gamepads are to report, until a program asks for them.
    gamepads: Option<Sender<Message>>,
    /// What has gone down while a line was being typed, and is down still.
    postponed: Vec<Switch>,
    /// The gestures that a new machine has missed, and that still hold.
    standing: Vec<Gesture>,
    held: Vec<Switch>,
}

impl Controls {
    pub fn new(gamepads: Option<Sender<Message>>) -> Self {
        Self {
            gamepads,
            postponed: Vec::new(),
            standing: Vec::new(),
            held: Vec::new(),
        }
    }

    /// The guest reads its input device. Other programs leave the host's gamepads unopened.
    pub fn note_wanted(&mut self) {
        if let Some(_inbox) = self.gamepads.take() {
            #[cfg(feature = "gamepads")]
            gamepads::start(_inbox);
        }
    }

    /// No frames pass while the prompt waits, so a tap then would count for the next program.
    pub fn apply(&mut self, gesture: Gesture, prompt_waits: bool, machine: &mut Machine) {
        match gesture {
            Gesture::Press(switch) if prompt_waits => return self.postponed.push(switch),
            Gesture::Scroll(_) if prompt_waits => return,
            Gesture::Press(switch) => self.held.push(switch),
            Gesture::Release(switch) => {
                self.postponed.retain(|&it| it != switch);
                self.held.retain(|&it| it != switch);
            }
            Gesture::ReleaseAll => (self.postponed, self.held) = Default::default(),
            Gesture::Connect(_) => self.standing.push(gesture),
            Gesture::Disconnect(player) => {
                self.standing.retain(|&it| it != Gesture::Connect(player))
            }
            Gesture::Point(..) => {
                self.standing.retain(|it| !matches!(it, Gesture::Point(..)));
                self.standing.push(gesture);
            }
            _ => {}
        }
        machine.gesture(gesture);
    }

    /// Tells a new machine of the gamepads and the mouse.
    pub fn introduce(&self, machine: &mut Machine) {
        self.standing.iter().for_each(|&it| machine.gesture(it));
    }

    /// Tells a machine that has come from another time what is held now.
    pub fn restate(&self, machine: &mut Machine) {
        machine.gesture(Gesture::ReleaseAll);
        self.introduce(machine);
        (self.held.iter()).for_each(|&it| machine.gesture(Gesture::Press(it)));
    }

    /// The prompt has its line.
    pub fn catch_up(&mut self, machine: &mut Machine) {
        for switch in self.postponed.drain(..) {
            machine.gesture(Gesture::Press(switch));
        }
    }
}
