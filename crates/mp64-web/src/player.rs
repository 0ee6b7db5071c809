//! Runs an exported program a frame at a time, for a host that cannot block.

use std::collections::VecDeque;

use mp64_export::Program;
use mp64_machine::outside::Store;
use mp64_machine::{Error, Event, Frame, Gesture, Input, Job, Machine, Recording, Sample};

/// How many key presses wait for the guest.
const MAX_KEYS: usize = 256;

/// A host that has no room for the program's RAM gets half as much, down to this many MiB.
const LEAST_EXTMEM: u32 = 16;

/// Where a machine's text and sound go.
pub trait Outlet {
    /// What the program has printed.
    fn print(&mut self, bytes: &[u8]);
    /// An error or a warning.
    fn complain(&mut self, text: &str);
    /// The guest waits for a line, and this is to stand before it.
    fn ask(&mut self, prompt: &str);
    /// What follows the samples before.
    fn play(&mut self, samples: &[Sample]);
}

/// What a machine is doing when [`Player::advance`] returns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    /// It works, and has not asked for keys since the last line.
    Working = 0,
    /// It takes keys and buttons.
    Playing = 1,
    /// It waits for a line.
    Asking = 2,
    /// The program is over.
    Ended = 3,
}

/// A machine with a program, or with the prompt if the disk has none.
pub struct Player {
    machine: Machine,
    activity: Activity,
    has_prompt: bool,
    keys: VecDeque<Vec<u8>>,
    has_picture: bool,
}

impl Player {
    /// Fails with a text for the user.
    pub fn new(
        disk: Vec<u8>,
        store: impl Store + Clone + Sync + std::panic::RefUnwindSafe,
        outlet: &mut impl Outlet,
    ) -> Result<Self, Box<dyn std::error::Error>> {
        let program = Program::from_disk(disk)?;
        let builder = Machine::builder().screen_connected(true).listening(true);
        let (builder, mut extmem) = (program.equip(builder.store(store))?, program.extmem);
        let mut machine = loop {
            match builder.clone().extmem(extmem).build() {
                Err(_) if extmem / 2 >= LEAST_EXTMEM => extmem /= 2,
                built => break built?,
            }
        };
        if extmem != program.extmem {
            let wanted = program.extmem;
            outlet.complain(&format!(
                "warning: there is room for {extmem} MiB of external RAM, not for {wanted}\n"
            ));
        }
        let jobs = program.jobs();
        let has_prompt = jobs.is_empty();
        let prompt = has_prompt.then(Job::repl);
        (jobs.into_iter().chain(prompt)).for_each(|job| machine.start(job));
        Ok(Self {
            machine,
            activity: Activity::Working,
            has_prompt,
            keys: VecDeque::new(),
            has_picture: false,
        })
    }

    /// Before the first frame: has a recording supply all input, until its end.
    pub fn replay(&mut self, recording: &[u8]) -> Result<(), Error> {
        self.machine.replay(Recording::parse("replay", recording)?)
    }

    /// Chooses the guest's random numbers, unless a recording does.
    pub fn seed_random(&mut self, seed: u64) {
        self.machine.seed_random(seed);
    }

    /// Runs to the end of a frame, or until the guest waits for input.
    pub fn advance(&mut self, outlet: &mut impl Outlet) -> Activity {
        while self.activity != Activity::Ended && self.step(outlet) {}
        if self.machine.take_gestures_read() && self.activity == Activity::Working {
            self.activity = Activity::Playing;
        }
        outlet.play(&self.machine.take_sound());
        self.activity
    }

    /// Whether the frame goes on.
    fn step(&mut self, outlet: &mut impl Outlet) -> bool {
        let event = self.machine.step();
        let output = self.machine.take_output();
        if !output.is_empty() {
            outlet.print(&output);
        }
        match event {
            Ok(Event::Frame) => return false,
            Ok(Event::Input(input)) => return self.supply(input, outlet),
            Ok(Event::Diagnostic(text)) => outlet.complain(&text),
            Ok(Event::Failed(report) | Event::Diverged(report)) => {
                outlet.complain(&format!("{report}\n"));
            }
            Ok(Event::Replayed) => {
                self.keys.clear();
                self.machine.gesture(Gesture::ReleaseAll);
                outlet.print(b"The recording has ended.\n");
            }
            Ok(Event::Done) | Err(Error::Exit(_)) => self.end(outlet),
            Ok(_) => {}
            Err(error) => {
                outlet.complain(&format!("error: {error}\n"));
                self.end(outlet);
            }
        }
        true
    }

    /// Whether the guest can go on.
    fn supply(&mut self, input: Input, outlet: &mut impl Outlet) -> bool {
        if matches!(input, Input::Key | Input::KeyIfReady) {
            self.activity = Activity::Playing;
            let key = self.keys.pop_front().inspect(|key| self.machine.send(key));
            if key.is_some() || input == Input::KeyIfReady {
                return true;
            }
        } else if self.activity != Activity::Asking {
            self.activity = Activity::Asking;
            // What a game has left unread is not meant for the line.
            self.keys.clear();
            self.machine.take_input();
            outlet.ask(&prompt(input));
        }
        if self.machine.is_sounding() {
            self.machine.sound_on();
        }
        false
    }

    fn end(&mut self, outlet: &mut impl Outlet) {
        self.activity = Activity::Ended;
        if let Err(Error::Diverged(report)) = self.machine.end_replay() {
            outlet.complain(&format!("{report}\n"));
        }
        outlet.play(&self.machine.take_sound());
        outlet.play(&self.machine.sound_to_come());
    }

    /// The screen, unless the guest has yet to switch it on.
    pub fn picture(&mut self) -> Option<Frame> {
        let frame = self.machine.frame().ok();
        self.has_picture |= frame.is_some();
        frame.or_else(|| self.has_picture.then(|| self.machine.screen()))
    }

    /// The machine's time in milliseconds.
    pub fn time(&self) -> f64 {
        self.machine.stats().uptime.as_secs_f64() * 1000.0
    }

    /// Answers [`Outlet::ask`].
    pub fn enter(&mut self, line: &[u8]) {
        if self.activity == Activity::Asking {
            self.activity = Activity::Working;
            self.machine.take_gestures_read();
            self.machine.send([line, b"\n"].concat());
        }
    }

    /// Queues the bytes of one key, for `KEY`.
    pub fn type_key(&mut self, key: Vec<u8>) {
        if self.activity != Activity::Asking && self.keys.len() < MAX_KEYS {
            self.keys.push_back(key);
        }
    }

    /// No frames pass while a line is awaited, so a tap then would count for the next program.
    pub fn gesture(&mut self, gesture: Gesture) {
        let is_tap = matches!(gesture, Gesture::Press(_) | Gesture::Scroll(_));
        if !is_tap || self.activity != Activity::Asking {
            self.machine.gesture(gesture);
        }
    }

    /// Stops what the prompt has started, as Ctrl-C does.
    pub fn interrupt(&mut self) {
        if self.has_prompt && self.activity != Activity::Ended {
            self.activity = Activity::Working;
            self.machine.interrupt();
        }
    }
}

fn prompt(input: Input) -> String {
    match input {
        Input::Source { compiling, .. } if compiling => "... ".into(),
        Input::Source { depth: 0, .. } => "> ".into(),
        Input::Source { depth, .. } => format!("[{}]> ", depth as i64),
        _ => String::new(),
    }
}
