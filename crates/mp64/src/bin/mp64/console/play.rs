//! The terminal as a game's keyboard and mouse, while the guest reads its input device.

use std::collections::HashMap;
use std::mem;
use std::time::{Duration, Instant};

use crossterm::Command;
use crossterm::event::{
    DisableFocusChange, DisableMouseCapture, EnableFocusChange, EnableMouseCapture,
    KeyboardEnhancementFlags as Flags, PopKeyboardEnhancementFlags, PushKeyboardEnhancementFlags,
};
use mp64::{Gesture, Machine, MouseButton, Switch};

use super::{Answers, Console, Message, modes};
use crate::controls::reports::{Decoder, Report};
use crate::status::Outcome;

/// How long a key counts as down where the terminal reports no release: after a press, and
/// after it has repeated.
const TAP: Duration = Duration::from_millis(200);
const REPEAT: Duration = Duration::from_millis(100);

/// How long the rest of a sequence may take. After that it was the Escape key.
const SEQUENCE_PATIENCE: Duration = Duration::from_millis(30);

/// After so many frames in which the guest has not read the device, the game is over.
const UNREAD_FRAMES: u32 = 30;

/// How long the terminal is left alone after Ctrl-Z, so that the shell does not get it changed.
const SIGNAL_TIME: Duration = Duration::from_millis(200);

/// Asks for the flags of the kitty keyboard protocol.
const KITTY_QUESTION: &str = "\x1b[?u";

/// The size of a picture in the terminal, in characters and in the guest's pixels.
type Extent = [(u32, u32); 2];

#[derive(Default)]
pub struct Play {
    /// What the terminal has said of the kitty keyboard protocol, once it has been asked.
    answers: Option<Answers>,
    signalled: Option<Instant>,
    game: Option<Game>,
    /// The keys that wait for `KEY` were meant for a game.
    has_played: bool,
    picture: Option<Extent>,
}

struct Game {
    decoder: Decoder,
    last_bytes: Instant,
    /// When each key that is down is to be let go, if the terminal will not say.
    releases: HashMap<u8, Instant>,
    frames_left: u32,
}

/// What has the terminal report more than keys, and what ends that.
fn switches(releases: bool, mouse: bool) -> (String, String) {
    /// The protocol's flag for the text that a key types, which crossterm has no name for.
    const TEXT: Flags = Flags::from_bits_retain(16);
    let (mut start, mut stop) = (String::new(), String::new());
    _ = EnableFocusChange.write_ansi(&mut start);
    _ = DisableFocusChange.write_ansi(&mut stop);
    if releases {
        _ = PushKeyboardEnhancementFlags(Flags::all() | TEXT).write_ansi(&mut start);
        _ = PopKeyboardEnhancementFlags.write_ansi(&mut stop);
    }
    if mouse {
        _ = EnableMouseCapture.write_ansi(&mut start);
        _ = DisableMouseCapture.write_ansi(&mut stop);
    }
    (start, stop)
}

impl Console {
    /// To be called once a frame, with whether the guest has read its input device in it.
    pub fn follow_game(
        &mut self,
        was_read: bool,
        picture: Option<Extent>,
        machine: &mut Machine,
    ) -> Outcome {
        self.play.picture = picture;
        let is_signalled = (self.play.signalled).is_some_and(|it| it.elapsed() < SIGNAL_TIME);
        if was_read && self.play.game.is_none() && !is_signalled && self.can_take_keys() {
            self.start_game(machine)?;
        }
        let Some(game) = &mut self.play.game else {
            return Ok(());
        };
        let now = Instant::now();
        for (usage, _) in game.releases.extract_if(|_, due| *due <= now) {
            machine.gesture(Gesture::Release(Switch::Key(usage)));
        }
        game.frames_left = if was_read {
            UNREAD_FRAMES
        } else {
            game.frames_left - 1
        };
        if game.frames_left == 0 {
            return self.end_game(machine);
        }
        self.request_keys();
        self.give_up_late_sequence(machine)
    }

    fn start_game(&mut self, machine: &mut Machine) -> Outcome {
        let mut typed = Vec::new();
        if self.play.answers.is_none() {
            let answers;
            (answers, typed) = self.inquire(KITTY_QUESTION)?;
            self.play.answers = Some(answers);
        }
        if self.can_converse() {
            self.request_keys();
            let (start, stop) = switches(self.reports_releases(), self.play.picture.is_some());
            self.output.write_aside(start.as_bytes())?;
            modes::note_reporting(stop);
            self.output.flush()?;
        }
        self.play.has_played = true;
        self.play.game = Some(Game {
            decoder: Decoder::default(),
            last_bytes: Instant::now(),
            releases: HashMap::new(),
            frames_left: UNREAD_FRAMES,
        });
        self.play_bytes(&typed, machine).map(drop)
    }

    fn reports_releases(&self) -> bool {
        (self.play.answers.as_ref()).is_some_and(|it| it.between("[?", "u").is_some())
    }

    /// Has the terminal send plain keys again.
    pub fn end_game(&mut self, machine: &mut Machine) -> Outcome {
        let Some(mut game) = self.play.game.take() else {
            return Ok(());
        };
        machine.gesture(Gesture::ReleaseAll);
        (self.output).write_aside(modes::end_reporting().as_bytes())?;
        // Reports that are on their way must reach neither the prompt nor the shell.
        if self
            .play
            .answers
            .as_ref()
            .is_some_and(Answers::are_complete)
        {
            let (_, late) = self.inquire("")?;
            for report in game.decoder.decode(&late) {
                if let Report::Typed(bytes) = report {
                    machine.send(bytes);
                }
            }
        }
        self.output.flush()
    }

    /// Before a line is read: the keys that a game was played with must not end up in it.
    pub(super) fn clear_after_game(&mut self, machine: &mut Machine) -> Outcome {
        self.end_game(machine)?;
        machine.take_gestures_read();
        if mem::take(&mut self.play.has_played) {
            machine.take_input();
        }
        Ok(())
    }

    /// How much longer the start of a sequence waits for its rest.
    pub fn patience_for_sequence(&self) -> Duration {
        let game = self.play.game.as_ref().filter(|it| it.decoder.is_waiting());
        game.map_or(Duration::MAX, |it| {
            SEQUENCE_PATIENCE.saturating_sub(it.last_bytes.elapsed())
        })
    }

    pub fn give_up_late_sequence(&mut self, machine: &mut Machine) -> Outcome {
        let is_late = self.patience_for_sequence().is_zero();
        let game = self.play.game.as_mut().filter(|_| is_late);
        let reports = game.map(|it| it.decoder.give_up());
        self.follow_reports(reports.unwrap_or_default(), machine)
    }

    /// False if no game is being played.
    pub(super) fn play_bytes(&mut self, bytes: &[u8], machine: &mut Machine) -> Outcome<bool> {
        let Some(game) = &mut self.play.game else {
            return Ok(false);
        };
        game.last_bytes = Instant::now();
        let reports = game.decoder.decode(bytes);
        self.follow_reports(reports, machine)?;
        self.request_bytes();
        Ok(true)
    }

    fn follow_reports(&mut self, reports: Vec<Report>, machine: &mut Machine) -> Outcome {
        for report in reports {
            match report {
                Report::Typed(bytes) if let Some(signal) = modes::signal_for(&bytes) => {
                    self.end_game(machine)?;
                    self.play.signalled = Some(Instant::now());
                    if !modes::send(signal) {
                        _ = self.inbox.sender().send(Message::Interrupt);
                    }
                }
                Report::Typed(bytes) => machine.send(bytes),
                report => self
                    .gesture(&report)
                    .into_iter()
                    .for_each(|it| machine.gesture(it)),
            }
        }
        Ok(())
    }

    fn gesture(&mut self, report: &Report) -> Option<Gesture> {
        const BUTTONS: [MouseButton; 3] =
            [MouseButton::Left, MouseButton::Middle, MouseButton::Right];
        let is_timed = !self.reports_releases();
        let releases = &mut self.play.game.as_mut()?.releases;
        Some(match *report {
            Report::Down(usage) => {
                if is_timed {
                    let hold = if releases.contains_key(&usage) {
                        REPEAT
                    } else {
                        TAP
                    };
                    releases.insert(usage, Instant::now() + hold);
                }
                Gesture::Press(Switch::Key(usage))
            }
            Report::Up(usage) => Gesture::Release(Switch::Key(usage)),
            Report::Mouse(column, row) => {
                let [(columns, rows), (width, height)] = self.play.picture?;
                let middle = |cell: u32, cells: u32, pixels| {
                    ((2 * cell.min(cells - 1) + 1) * pixels / (2 * cells)) as i32
                };
                Gesture::Point(middle(column, columns, width), middle(row, rows, height))
            }
            Report::Click(button, true) => Gesture::Press(Switch::Mouse(BUTTONS[button as usize])),
            Report::Click(button, false) => {
                Gesture::Release(Switch::Mouse(BUTTONS[button as usize]))
            }
            Report::Wheel(notches) => Gesture::Scroll(notches),
            Report::FocusLost => Gesture::ReleaseAll,
            Report::Typed(_) => return None,
        })
    }
}
