//! Saved states, checkpoints and replays.

mod checkpoints;
mod command;
pub mod cuts;
mod recordings;
mod refusals;

use mp64::{Builder, Error, Event, Frame, Gesture, Input, Job, Machine, PadButton, Sample, Switch};

const GAME: &str = "REQUIRE demos/lamplighter.f LAMPLIGHTER";

/// All that a run has given.
#[derive(Default, PartialEq)]
pub struct Course {
    output: Vec<u8>,
    sound: Vec<Sample>,
    screen: Frame,
    cycles: u64,
    instructions: u64,
    frames: u64,
}

impl Course {
    fn step(&mut self, machine: &mut Machine) -> Result<Event, Error> {
        let event = machine.step();
        self.output.extend(machine.take_output());
        match &event {
            Ok(Event::Diagnostic(text)) => self.output.extend(text.bytes()),
            Ok(Event::Failed(report) | Event::Diverged(report)) => {
                self.output.extend(report.to_string().bytes());
            }
            _ => {}
        }
        event
    }

    /// Runs to the end of the work or to a limit, and tells whether it was the end.
    fn follow(&mut self, machine: &mut Machine) -> bool {
        let has_ended = loop {
            match self.step(machine) {
                Ok(Event::Done | Event::Replayed) => break true,
                Ok(Event::Input(Input::KeyIfReady)) => {}
                Ok(Event::Input(_)) => machine.end_input(),
                Ok(_) => {}
                Err(Error::CycleLimit(_)) => break false,
                Err(error) => panic!("{error}"),
            }
        };
        self.note_end(machine);
        has_ended
    }

    fn note_end(&mut self, machine: &mut Machine) {
        self.sound.extend(machine.take_sound());
        let stats = machine.stats();
        (self.cycles, self.instructions) = (stats.cycles, stats.instructions);
        (self.screen, self.frames) = (machine.screen(), machine.frames());
    }

    #[track_caller]
    fn assert_same(&self, other: &Self, what: &str) {
        let text = |it: &Self| String::from_utf8_lossy(&it.output).into_owned();
        assert_eq!(text(self), text(other), "{what}");
        let counts = |it: &Self| (it.cycles, it.instructions, it.frames);
        assert_eq!(counts(self), counts(other), "{what}");
        assert!(self.screen == other.screen, "{what}: the pixels differ");
        assert!(self.sound == other.sound, "{what}: the sound differs");
    }
}

fn started(builder: Builder, code: &str) -> Machine {
    let mut machine = builder.build().unwrap();
    machine.start(Job::text("program", code));
    machine
}

/// Does at random what a person does, at any step.
struct Player(fastrand::Rng);

impl Player {
    fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    fn fidget(&mut self, machine: &mut Machine) {
        use PadButton::*;

        let button = Switch::Pad(0, self.0.choice([Left, Right, Right, A, Start]).unwrap());
        match self.0.u8(..40) {
            0..3 if button != Switch::Pad(0, Start) || machine.frames() < 40 => {
                machine.gesture(Gesture::Press(button));
            }
            3..5 => machine.gesture(Gesture::Release(button)),
            5 => machine.gesture(Gesture::Point(self.0.i32(..320), self.0.i32(-9..240))),
            6 => machine.send([self.0.u8(b'a'..b'p')]),
            7 => machine.send("7\n"),
            8 => _ = machine.take_input(),
            9 => machine.set_terminal_size(self.0.u16(40..90), 25),
            10 => _ = machine.send_network_frame([self.0.u8(..); 20]),
            _ => {}
        }
    }

    /// Plays until the machine has passed this many frames.
    fn play(&mut self, machine: &mut Machine, course: &mut Course, frames: u64) {
        while machine.frames() < frames {
            self.fidget(machine);
            assert_ne!(course.step(machine).unwrap(), Event::Done);
        }
    }
}

/// Prints whatever comes from outside, and when it came.
const LISTENER: &str = r#"
    REQUIRE input.f  REQUIRE kdos/network.f
    : note ( n -- )  . CYCLES . ;
    : listen ( -- )
       BEGIN
          40 0 DO
             KEY? IF KEY note THEN  B-A 0 BUTTON-PRESSED? IF MOUSE + + note THEN
             PAD NET-RECV IF PAD C@ note THEN  5 MS
          LOOP
          FORM + note  KEY note  PAD 9 ACCEPT note CR
       AGAIN ;
    listen"#;
