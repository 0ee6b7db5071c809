//! What somebody at the prompt is told when drawing shows nothing.

use super::{Repl, Session};
use crate::options::Options;
use crate::status::{self, Outcome};

const NO_DISPLAY: &str =
    "hint: the screen is not shown; start mp64 with --display, or with --display=terminal";
const HIDDEN_FRAME: &str =
    "hint: the program was flipping frames, so drawing may be hidden until GFX-SINGLE-BUFFER";

/// The hints that may still be given.
pub struct Hints {
    no_display: bool,
    hidden_frame: bool,
}

impl Hints {
    pub fn new(options: &Options) -> Self {
        let is_saved = options.screenshot.is_some() || options.record.is_some();
        Self {
            no_display: options.display.is_none() && !is_saved,
            hidden_frame: options.display.is_some(),
        }
    }
}

impl Session {
    pub(super) fn hint_at_display(&mut self) -> Outcome {
        if self.hints.no_display && self.has_prompt() && self.machine.frame().is_ok() {
            self.hints.no_display = false;
            self.hint(NO_DISPLAY)?;
        }
        Ok(())
    }

    /// A program has been stopped by an error or Ctrl-C.
    pub(super) fn hint_at_hidden_frame(&mut self) -> Outcome {
        let was_flipping = self.screens.take_flipped();
        if was_flipping && self.has_prompt() && self.hints.hidden_frame {
            self.hint(HIDDEN_FRAME)?;
        }
        Ok(())
    }

    fn has_prompt(&self) -> bool {
        self.repl != Repl::Unwanted && self.console.is_terminal()
    }

    fn hint(&mut self, text: &str) -> Outcome {
        self.console.output.flush()?;
        self.console.output.end_line();
        status::inform(text);
        Ok(())
    }
}
