//! Serves the commands of the host device, which [`mp64_isa::map::host`] describes.

mod call;
mod console;
mod failure;
mod file_commands;
mod file_uses;
mod files;
mod jobs;
mod player;
mod replay_commands;
mod report_commands;
mod saved;
mod store_commands;
mod stored;
mod test_commands;
#[cfg(all(test, feature = "os"))]
mod tests;

use std::mem;
use std::path::Path;

use mp64_core::Board;
use mp64_isa::map::host::*;
use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthChar;

use crate::history::{Deeds, Replay};
use crate::outside::{FileSystem, MemoryStore, Store};
use crate::report::Escaped;
use crate::{Error, Event, Input, Job, Report};
use call::Call;
use console::Console;
use failure::{Failure, Outcome};
pub use file_uses::FileUse;
use files::Files;
use jobs::Jobs;
use player::Player;
pub use saved::SavedHost;
pub use stored::Text;

/// How many bytes of a source line or a diagnostic are kept.
const MAX_TEXT: usize = 1 << 20;

/// What became of a command.
#[derive(Debug)]
pub enum Served {
    /// It is carried out, and the front end should hear of this.
    Finished(Event),
    /// It must be served again, once the front end has dealt with this.
    Waiting(Event),
    /// The guest ends the run with this status.
    Exit(i64),
    /// A job cannot be run. Those behind it are cancelled, and the command must be served again.
    Refused(Error),
}

/// Where the Forth system can be entered and inspected.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Announcement {
    pub entry: u64,
    pub latest: u64,
}

pub struct Host {
    pub console: Console,
    pub player: Player,
    pub replay: Option<Replay>,
    replay_has_interrupted: bool,
    pub store: Box<dyn Store>,
    pub deeds: Deeds,
    /// The `OPTION_` bits.
    pub options: u64,
    /// Whether the guest is being shut down.
    pub ending: bool,
    /// Whether the ROM asks for its jobs and input, rather than just reading the UART.
    pub asks: bool,
    pub forth: Option<Announcement>,
    /// The address and depth of the data stack when the last job ended.
    pub stack: (u64, u64),
    /// Whether the guest has taken a job and not finished it.
    pub working: bool,
    /// Whether the latest job is a REPL.
    pub at_prompt: bool,
    jobs: Jobs,
    /// How many of them, and how many bytes, were typed to a ROM that had not asked for them.
    typed: (usize, usize),
    job_file: u64,
    files: Files,
    pub file_observer: Option<file_uses::Observer>,
    volume: u64,
    /// The front end has had its chance to answer the `KEY?` in hand.
    pub polled: bool,
    report: Report,
    failure: Failure,
}

impl Host {
    pub fn new(files: Box<dyn FileSystem>, volume: u64, asks: bool) -> Self {
        Self {
            console: Console::default(),
            player: Player::default(),
            replay: None,
            replay_has_interrupted: false,
            store: Box::<MemoryStore>::default(),
            deeds: Deeds::default(),
            options: 0,
            ending: false,
            asks,
            forth: None,
            stack: (0, 0),
            working: false,
            at_prompt: false,
            jobs: Jobs::default(),
            typed: (0, 0),
            job_file: 0,
            files: Files::new(files),
            file_observer: None,
            volume,
            polled: false,
            report: Report::default(),
            failure: Failure::default(),
        }
    }

    pub fn queue(&mut self, job: Job) {
        self.jobs.push(job, &mut *self.files.system);
        self.deeds.note_start();
    }

    pub fn has_jobs(&self) -> bool {
        self.jobs.len() != 0
    }

    /// Whether a REPL is among them.
    pub fn has_repl(&self) -> bool {
        self.jobs.has_repl()
    }

    /// For a ROM that takes no jobs: turns their text into input, ahead of the console's.
    pub fn type_jobs(&mut self, board: &mut Board) {
        let uart = &mut board.devices.uart;
        let waiting = uart.pending_input();
        for text in self.jobs.texts(self.typed.0) {
            uart.push_input(text);
            if !text.ends_with(b"\n") {
                uart.push_input(b"\n");
            }
        }
        self.typed = (
            self.jobs.len(),
            self.typed.1 + uart.pending_input() - waiting,
        );
    }

    /// The ROM turns out to take jobs after all.
    fn untype_jobs(&mut self, board: &mut Board) {
        let unread = self.console.withdraw(&mut board.devices.uart);
        self.console
            .push(unread.get(self.typed.1..).unwrap_or_default());
    }

    /// The name by which the user knows a file of the guest's.
    pub fn spell(&self, name: &str) -> String {
        self.files.system.spell(name)
    }

    /// Writes a host file as the guest could, or says why not.
    pub fn save(&mut self, path: &Path, bytes: &[u8]) -> Result<(), String> {
        if self.files.system.is_read_only() {
            return Err("it can only go to the folder of --dir FOLDER".into());
        }
        self.deeds.files += 1;
        let file = self.files.open(path, MODE_WRITE | MODE_CREATE);
        let saved =
            file.and_then(|file| self.files.write(file, 0, bytes).and(self.files.close(file)));
        saved.map_err(|failure| failure.text)
    }

    /// Ends a command that waits for input, with none.
    pub fn abandon_input(&mut self, board: &mut Board) {
        (self.polled, self.console.ended) = (false, false);
        Call(board).answer([0]);
        board.devices.host.status = 0;
    }

    pub fn serve(&mut self, command: u8, board: &mut Board) -> Served {
        let outcome = self.carry_out(command, &mut Call(board));
        board.devices.host.status = outcome.as_ref().map_or_else(|failure| failure.code, |_| 0);
        outcome.unwrap_or_else(|failure| {
            self.failure = failure;
            Served::Finished(Event::Running)
        })
    }

    fn carry_out(&mut self, command: u8, call: &mut Call) -> Outcome<Served> {
        let asks = matches!(
            command,
            ANNOUNCE | NEXT_JOB | WANT_LINE | WANT_KEY | WANT_BLOCK
        );
        if asks && !self.asks {
            self.asks = true;
            self.untype_jobs(call.0);
        }
        let [first, second, third] = [0, 1, 2].map(|index| call.argument(index));
        let mut event = Event::Running;
        self.announce_file_use(command, call);
        self.count_deed(command, third);
        match command {
            EXIT => return Ok(self.exit(first as i64)),
            NEXT_JOB => return Ok(self.next_job(call)),
            WANT_LINE => return Ok(self.want_line(call)),
            WANT_KEY => return Ok(self.want_key(call)),
            WANT_BLOCK => return Ok(self.want_block(call)),
            ARGUMENT..=ARGUMENT_PATH => self.jobs.serve(command, call)?,
            DIAGNOSTIC => {
                let text = String::from_utf8_lossy(call.clipped(0, MAX_TEXT)?);
                let lines: Vec<_> = text.split('\n').map(|it| Escaped(it).to_string()).collect();
                event = Event::Diagnostic(lines.join("\n"));
            }
            PROTECT if second == 0 => {}
            PROTECT => {
                let protected = call.0.memory.protect(first, second, third != 0);
                protected.map_err(|_| Failure::address(first, second))?;
            }
            ANNOUNCE => {
                let (entry, latest) = (first, second);
                self.forth = Some(Announcement { entry, latest });
            }
            OPTIONS => call.answer([self.options, self.ending.into()]),
            TERMINAL_SIZE => {
                let (columns, rows) = call.0.devices.terminal.size();
                call.answer([columns.into(), rows.into()]);
            }
            CHAR_WIDTH => {
                let character = u32::try_from(first).ok().and_then(char::from_u32);
                call.answer([character.and_then(UnicodeWidthChar::width).unwrap_or(1) as u64]);
            }
            WORKING_VOLUME => call.answer([self.volume]),
            DISASSEMBLE => disassemble(call)?,
            FAILURE_TEXT => {
                let length = call.fill(0, self.failure.text.as_bytes())?;
                call.answer([length]);
            }
            ERROR_BEGIN..ERROR_END => {
                report_commands::serve(command, call, &mut self.report, &*self.files.system)?
            }
            ERROR_END => event = Event::Failed(Box::new(mem::take(&mut self.report))),
            DATA_SAVE..=DATA_DELETE => store_commands::serve(command, call, &mut *self.store)?,
            CHECK_SOUND..=INTERRUPT_AFTER => event = self.serve_test(command, call)?,
            REPLAY_START | REPLAY_STATUS => self.serve_replay(command, call)?,
            _ => file_commands::serve(command, call, &mut self.files)?,
        }
        Ok(Served::Finished(event))
    }

    /// A write that fails may have done a part of its work.
    fn count_deed(&mut self, command: u8, mode: u64) {
        match command {
            DATA_SAVE | DATA_DELETE => self.deeds.store += 1,
            _ if self.files.system.is_read_only() => {}
            FILE_OPEN if mode & MODE_CREATE == 0 => {}
            FILE_OPEN | FILE_WRITE | FILE_RESIZE | PATH_DELETE | PATH_RENAME | FOLDER_CREATE => {
                self.deeds.files += 1;
            }
            _ => {}
        }
    }

    /// Forgets the jobs that the guest has not taken.
    pub fn cancel_jobs(&mut self) {
        self.jobs.clear();
    }

    /// A program that ends well must not hide a slip on the command line.
    fn exit(&mut self, status: i64) -> Served {
        match self.jobs.overlooked().filter(|_| status == 0) {
            Some(error) => self.refuse(error),
            None => Served::Exit(status),
        }
    }

    fn refuse(&mut self, error: Error) -> Served {
        self.cancel_jobs();
        self.working = false;
        Served::Refused(error)
    }

    fn next_job(&mut self, call: &mut Call) -> Served {
        self.stack = (call.argument(0), call.argument(1));
        // The guest may have closed it already.
        _ = self.files.close(mem::take(&mut self.job_file));
        let job = self.jobs.pop();
        self.working = job.is_some();
        let (kind, file) = match job {
            Some(Ok(job)) => job,
            Some(Err(error)) => return self.refuse(error),
            None => return Served::Waiting(Event::Done),
        };
        self.at_prompt = kind == JOB_REPL;
        self.job_file = file.map_or(0, |(name, text)| self.files.lend(name, text));
        call.answer([kind, self.job_file]);
        Served::Finished(Event::Running)
    }

    fn want_line(&mut self, call: &mut Call) -> Served {
        let uart = &mut call.0.devices.uart;
        let delivered = self.deliver(true, |console| console.deliver_line(uart));
        let wanted = match call.argument(0) {
            kind @ (LINE_INTERPRET | LINE_COMPILE) => Input::Source {
                compiling: kind == LINE_COMPILE,
                depth: call.argument(1),
            },
            _ => Input::Line,
        };
        self.answer_input(call, delivered, wanted)
    }

    fn want_key(&mut self, call: &mut Call) -> Served {
        let waits = call.argument(0) != 0;
        let uart = &mut call.0.devices.uart;
        let delivered = self.deliver(waits, |console| console.deliver_key(uart));
        // Queued keys are yet to come, so the front end's must wait.
        self.polled |= !self.player.is_done();
        let wanted = if waits { Input::Key } else { Input::KeyIfReady };
        self.answer_input(call, delivered, wanted)
    }

    fn want_block(&mut self, call: &mut Call) -> Served {
        let ended = mem::take(&mut self.console.ended);
        let delivered = self.deliver(true, |console| console.deliver_block(call.0, false))
            || (ended && self.console.deliver_block(call.0, true));
        match (delivered, call.0.devices.uart.wants_keys(&call.0.memory)) {
            (true, _) => Served::Finished(Event::Running),
            (false, true) => Served::Waiting(Event::Input(Input::Key)),
            (false, false) => Served::Waiting(Event::Input(Input::Line)),
        }
    }

    fn answer_input(&mut self, call: &mut Call, delivered: bool, wanted: Input) -> Served {
        let (ended, polled) = (
            mem::take(&mut self.console.ended),
            mem::take(&mut self.polled),
        );
        if delivered || ended || polled {
            let length = call.0.devices.uart.pending_input() as u64;
            call.answer([u64::from(ended && !delivered), length]);
            return Served::Finished(Event::Running);
        }
        self.polled = wanted == Input::KeyIfReady;
        Served::Waiting(Event::Input(wanted))
    }
}

fn disassemble(call: &mut Call) -> Outcome {
    let address = call.argument(0);
    let memory = &call.0.memory;
    let decoded = memory.instruction_set().decode(memory.bytes_from(address));
    let decoded = decoded.ok_or_else(|| Failure::address(address, 1))?;
    let length = call.fill(1, decoded.instruction.to_string().as_bytes())?;
    call.answer([length, decoded.length.into()]);
    Ok(())
}
