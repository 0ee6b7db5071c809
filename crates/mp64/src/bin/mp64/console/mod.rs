//! The machine's console: standard input and output, be they pipes, files or a terminal.

mod commands;
mod editor;
mod inbox;
mod inquiry;
pub mod modes;
mod output;
mod play;
mod reader;
pub mod signals;
mod unicode;
#[cfg(windows)]
mod windows;

use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::time::Duration;

use mp64::{Input, Machine};

use crate::status::Outcome;
pub use commands::Command;
use commands::Commands;
pub use editor::Edited;
use editor::Question;
pub use inbox::{Inbox, Message, Trip};
pub use inquiry::Answers;
pub use output::{Output, print};
use play::Play;
use reader::{Reader, Request};

/// Under the virtual clock, how long `KEY?` waits to learn whether a pipe holds a key. Waiting
/// makes a run repeatable; giving up lets it go on beside a pipe that nobody writes to.
const PIPE_PATIENCE: Duration = Duration::from_secs(1);

/// How many key presses from the window wait for the guest.
const MAX_KEYS: usize = 256;

/// What the reader is doing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pending {
    Nothing,
    Bytes,
    Line(Input),
}

pub struct Console {
    pub inbox: Inbox,
    pub output: Output,
    reader: Reader,
    pending: Pending,
    terminal: bool,
    repeatable: bool,
    ended: bool,
    /// Key presses from the window, if there is one.
    keys: Option<VecDeque<Vec<u8>>>,
    commands: Commands,
    play: Play,
    /// What the guest has last asked for. A machine that has just started has not.
    wanted: Option<Input>,
}

impl Console {
    pub fn new(inbox: Inbox, repeatable: bool, window: bool) -> Self {
        Self {
            reader: Reader::new(inbox.sender()),
            inbox,
            output: Output::new(),
            pending: Pending::Nothing,
            terminal: io::stdin().is_terminal(),
            repeatable,
            ended: false,
            keys: window.then(VecDeque::new),
            commands: Commands::default(),
            play: Play::default(),
            wanted: None,
        }
    }

    /// Whether input comes from a terminal.
    pub fn is_terminal(&self) -> bool {
        self.terminal
    }

    pub fn is_editing(&self) -> bool {
        matches!(self.pending, Pending::Line(_))
    }

    pub fn is_editing_source(&self) -> bool {
        matches!(self.pending, Pending::Line(Input::Source { .. })) && !self.editor_is_left_over()
    }

    /// Whether the guest waits for a line, which the window's keys cannot give.
    pub fn awaits_line(&self) -> bool {
        matches!(self.wanted, Some(Input::Source { .. } | Input::Line))
            && self.pending != Pending::Nothing
    }

    /// Whether the line that is being edited was asked for by a machine that is gone.
    pub fn editor_is_left_over(&self) -> bool {
        self.is_editing() && !self.awaits_line() && !self.commands.reading
    }

    /// Before `machine` makes way for a new one. The editor cannot be called off.
    pub fn start_over(&mut self, machine: &mut Machine) -> Outcome {
        self.end_game(machine)?;
        self.keys.iter_mut().for_each(VecDeque::clear);
        self.wanted = None;
        if self.is_editing() {
            self.output.write_aside(b"\r\x1b[K")?;
            self.output.note_cleared();
        }
        self.output.flush()?;
        self.output.end_line();
        Ok(())
    }

    pub fn tell_size(&self, machine: &mut Machine) {
        if let Some((columns, rows)) = modes::size() {
            machine.set_terminal_size(columns, rows);
        }
    }

    /// Takes the terminal back from the shell after a suspension.
    pub fn resume(&self) {
        if !matches!(self.pending, Pending::Line(_)) {
            modes::resume();
        }
    }

    /// Answers the guest if that takes no waiting. Otherwise, returns how long an answer is worth
    /// waiting for, after a [`prompt`](Self::prompt).
    pub fn supply(&mut self, input: Input, machine: &mut Machine) -> Duration {
        self.wanted = Some(input);
        let wants_key = matches!(input, Input::Key | Input::KeyIfReady);
        let window_keys = self.keys.as_mut().filter(|_| wants_key);
        let window_may_answer = window_keys.is_some();
        if let Some(key) = window_keys.and_then(VecDeque::pop_front) {
            machine.send(key);
            return Duration::ZERO;
        }
        if self.share_pipe(input, machine) {
            return Duration::ZERO;
        }
        if self.ended && !window_may_answer {
            // A terminal can be typed at again after Ctrl-D.
            self.ended = !self.terminal;
            machine.end_input();
            return Duration::ZERO;
        }
        if input != Input::KeyIfReady {
            return Duration::MAX;
        }
        let first_try = self.request_keys();
        if first_try && self.repeatable && !self.terminal {
            PIPE_PATIENCE
        } else {
            Duration::ZERO
        }
    }

    /// Has the reader fetch `input`, unless it is busy with that. False if it was typed ahead.
    pub fn prompt(&mut self, input: Input, machine: &mut Machine) -> Outcome<bool> {
        let wants_key = matches!(input, Input::Key | Input::KeyIfReady);
        let cleared = self.output.take_cleared();
        if !wants_key {
            self.clear_after_game(machine)?;
        }
        if wants_key || !self.terminal {
            self.request_keys();
        } else if !editor::is_usable() || (input == Input::Line && !self.output.is_terminal()) {
            return self.prompt_plainly(input, machine);
        } else if !matches!(self.pending, Pending::Line(_)) {
            return self.start_editor(input, machine);
        } else if cleared && let Some(prompt) = source_prompt(input, machine) {
            self.output.write_aside(format!("\r{prompt}").as_bytes())?;
        }
        Ok(true)
    }

    pub fn accept_bytes(&mut self, bytes: &[u8], machine: &mut Machine) -> Outcome {
        if self.pending == Pending::Bytes {
            self.pending = Pending::Nothing;
        }
        self.ended = bytes.is_empty();
        if self.terminal && !modes::is_taking_keys() {
            self.output.note_new_line();
        }
        if !self.keep_for_monitor(bytes) && !self.play_bytes(bytes, machine)? {
            machine.send(bytes);
        }
        Ok(())
    }

    pub fn accept_line(&mut self, edited: Edited, machine: &mut Machine) {
        self.pending = Pending::Nothing;
        self.output.note_new_line();
        match edited {
            Edited::Line(line) if self.commands.reading => self.commands.push_line(&line),
            Edited::Ended if self.commands.reading => self.ended = true,
            Edited::Line(line) => machine.send(line + "\n"),
            Edited::Ended => machine.end_input(),
            Edited::Cancelled | Edited::Cleared => {}
        }
    }

    /// Keys pressed in the window while the prompt waits are meant for no program.
    pub fn accept_keys(&mut self, key: Vec<u8>) {
        let wanted = !self.is_editing_source();
        if let Some(keys) = self
            .keys
            .as_mut()
            .filter(|it| wanted && it.len() < MAX_KEYS)
        {
            keys.push_back(key);
        }
    }

    /// Asks for bytes as they come. False if there is no need to.
    fn request_keys(&mut self) -> bool {
        if self.terminal && !matches!(self.pending, Pending::Line(_)) {
            modes::take_keys();
        }
        self.request_bytes()
    }

    fn request_bytes(&mut self) -> bool {
        let needed = self.pending == Pending::Nothing && !self.ended;
        if needed {
            self.pending = Pending::Bytes;
            self.reader.ask(Request::Bytes);
        }
        needed
    }

    /// Leaves echo and editing to the terminal. Either it cannot move its cursor, or the program's
    /// question reaches it by way of another process, and the editor would draw over that.
    fn prompt_plainly(&mut self, input: Input, machine: &mut Machine) -> Outcome<bool> {
        let was_taking_keys = modes::is_taking_keys();
        modes::release_keys();
        if was_taking_keys && end_typed_lines(machine) {
            return Ok(false);
        }
        if (self.request_bytes() || was_taking_keys)
            && let Some(prompt) = source_prompt(input, machine)
        {
            self.output.start_line()?;
            self.output.write(prompt.as_bytes())?;
        }
        Ok(true)
    }

    fn start_editor(&mut self, input: Input, machine: &mut Machine) -> Outcome<bool> {
        // Between lines too the terminal must not echo, or a paste would show twice.
        modes::take_keys();
        let (prompt, words) = match source_prompt(input, machine) {
            Some(prompt) => {
                self.output.start_line()?;
                self.keys.iter_mut().for_each(VecDeque::clear);
                (prompt, machine.words())
            }
            // The editor redraws the whole line, so what the program asked is its prompt.
            None => (self.output.current_line(), Vec::new()),
        };
        self.output.flush()?;
        let mut typed = machine.take_input();
        let line_end = typed.iter().position(|byte| b"\r\n".contains(byte));
        let later = line_end.map(|at| typed.split_off(at));
        let initial = editor::typed_text(&typed);
        if let Some(later) = later {
            // A whole line was typed while the program polled for keys, so no editor is needed.
            self.output
                .write(format!("\r{prompt}{initial}\n").as_bytes())?;
            machine.send(initial + "\n");
            machine.send(&later[1..]);
            return Ok(false);
        }
        self.pending = Pending::Line(input);
        self.reader.ask(Request::Line(Question {
            input,
            prompt,
            initial,
            words,
        }));
        Ok(true)
    }
}

/// Makes lines of what was typed ahead as keys, where Enter is CR. False if there is no whole one.
fn end_typed_lines(machine: &mut Machine) -> bool {
    let typed = machine.take_input();
    let lines: Vec<_> = typed
        .split(|key| b"\r\n".contains(key))
        .map(editor::typed_text)
        .collect();
    machine.send(lines.join("\n"));
    lines.len() > 1
}

/// `> `, with the depths of the stacks unless they are empty, or `... ` inside a definition.
fn source_prompt(input: Input, machine: &Machine) -> Option<String> {
    let Input::Source { compiling, depth } = input else {
        return None;
    };
    Some(
        match (compiling, depth as i64, machine.float_stack().len()) {
            (true, ..) => "... ".into(),
            (false, 0, 0) => "> ".into(),
            (false, depth, 0) => format!("[{depth}]> "),
            (false, 0, floats) => format!("[F:{floats}]> "),
            (false, depth, floats) => format!("[{depth} F:{floats}]> "),
        },
    )
}
