//! Each public item of the crate `mp64`.

use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::PathBuf;
use std::time::Duration;
use std::{fs, io, thread};

use mp64::{
    Builder, Check, Clock, Device, Engine, Error, Event, Frame, Input, Job, Machine, Position,
    Profile, Reply, Report, Stats,
};

use super::user::User;

/// Steps until `pick` takes an event.
fn until<T>(machine: &mut Machine, mut pick: impl FnMut(Event) -> Option<T>) -> T {
    let mut picked = (0..100_000).filter_map(|_| pick(machine.step().unwrap()));
    picked.next().expect("the event should come")
}

fn started(builder: Builder, code: &str) -> Machine {
    let mut machine = builder.build().unwrap();
    machine.start(Job::text("test", code));
    machine
}

/// This has only to compile.
const _: fn() = || {
    fn plain<T: Debug + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn comparable<T: Eq>() {}
    fn copied<T: Copy + Eq>() {}
    fn default<T: Default>() {}
    fn shown<T: Display>() {}
    fn error<T: std::error::Error + Send + Sync + Unpin + 'static>() {}
    fn movable<T: Debug + Send + Unpin + 'static>() {}

    let _ = [plain::<Builder>, plain::<Check>, plain::<Clock>];
    let _ = [plain::<Engine>, plain::<Event>, plain::<Frame>];
    let _ = [plain::<Input>, plain::<Job>, plain::<Position>];
    let _ = [plain::<Profile>, plain::<Reply>, plain::<Report>];
    let _ = [plain::<Stats>, movable::<Machine>];
    let _ = [comparable::<Check>, comparable::<Event>];
    let _ = [comparable::<Frame>, comparable::<Position>];
    let _ = [comparable::<Reply>, comparable::<Report>];
    let _ = [copied::<Clock>, copied::<Engine>];
    let _ = [copied::<Input>, copied::<Stats>];
    let _ = [default::<Builder>, default::<Clock>];
    let _ = [default::<Frame>, default::<Report>];
    let _ = [shown::<Position>, shown::<Profile>];
    let _ = [error::<Error>, error::<Report>];

    // These two have no room for another variant or field.
    let _ = |clock| match clock {
        Clock::Virtual | Clock::Real => (),
    };
    let _ = |input| match input {
        Input::Source { compiling, depth } => compiling && depth == 0_u64,
        Input::Line | Input::Key | Input::KeyIfReady => false,
    };

    let _ = [Engine::Jit, Engine::Interpreter];
    let _: [fn(String, Box<Report>) -> Check; 2] = [Check::Frame, Check::Output];
    let _ = [Error::OutputLimit(0_usize), Error::Setup(String::new())];
    let _ = |address: u64, cause: String| Error::Crash { address, cause };
    let _ = |path: PathBuf, cause: io::Error| Error::File { path, cause };
    let _: fn(Frame) -> mp64_core::scanout::Frame = |frame| frame;
    let _: fn(&Machine) -> &dyn mp64_system::dictionary::GuestMemory = |machine| machine;
};

#[test]
fn a_machine_evaluates_and_shows_its_state() {
    let engines: &'static [Engine] = Engine::available();
    assert!(engines.contains(&Engine::Interpreter));
    for &engine in engines {
        let mut machine = Machine::builder().engine(engine).build().unwrap();
        let code = "CREATE data 5 C,  : square DUP * ;  7 square .  -1 data";
        assert_eq!(machine.eval(code).unwrap(), "49 ");
        let stack: Vec<i64> = machine.stack();
        let address = stack[1] as u64;
        assert_eq!((stack[0], machine.memory(address, 1)), (-1, Some(&[5][..])));
        machine.memory_mut(address, 1).unwrap()[0] = 9;
        assert_eq!(machine.words()[..2], ["square", "data"]);
        let Stats {
            instructions,
            cycles,
            elapsed,
            uptime,
            ..
        } = machine.stats();
        assert!(0 < instructions && instructions <= cycles);
        assert!(elapsed > Duration::ZERO && uptime > Duration::ZERO);
        let moved = thread::spawn(move || machine.eval("C@ .").unwrap());
        assert_eq!(moved.join().unwrap(), "9 ");
    }
}

#[test]
fn an_uncaught_error_is_a_report() {
    let mut machine = Machine::new().unwrap();
    let Err(Error::Forth(report)) = machine.eval(": fail 5 THROW ;  1 .\n  fail") else {
        panic!("it should throw");
    };
    assert_eq!((report.code, &report.calls[0][..]), (5_i64, "fail"));
    assert!(report.to_string().contains(&report.message));
    let place: &Position = &report.positions[0];
    assert_eq!((&place.file[..], &place.text[..]), ("eval", "  fail"));
    assert_eq!((place.line, place.column, place.length), (2_u64, 3, 4));
    assert_eq!(place.to_string(), "eval:2:3");
    assert_eq!(machine.take_output(), b"1 ");
    let hinted = |report: &Report| report.hints.concat().contains("graphics.f");
    assert!(matches!(machine.eval("GFX-INIT"), Err(Error::Forth(it)) if hinted(&it)));
}

#[test]
fn exits_limits_and_bad_setups_are_errors() {
    let end = |builder: Builder, code| builder.build().and_then(|mut it| it.eval(code));
    let (new, spin, time) = (
        Machine::builder,
        ": t BEGIN AGAIN ; t",
        Duration::from_millis(20),
    );
    assert!(matches!(end(new(), "-3 (BYE)"), Err(Error::Exit(-3_i64))));
    let limited = end(new().max_cycles(999_999), spin);
    assert!(matches!(limited, Err(Error::CycleLimit(999_999_u64))));
    assert!(matches!(end(new().timeout(time), spin), Err(Error::Timeout(it)) if it == time));
    assert!(matches!(end(new().rom([]), ""), Err(Error::Setup(_))));
    let missing = end(new().folder("no such folder"), "");
    assert!(matches!(missing, Err(Error::File { path, .. }) if path == *"no such folder"));
}

#[test]
fn the_builder_chooses_the_parts() {
    assert_eq!(Builder::DEFAULT_EXTMEM, 128_u32);
    assert_eq!(Clock::default(), Clock::Virtual);
    let builder = Builder::default().extmem(8).vram(1).ram(1024);
    let builder = builder.clock(Clock::Real).screen_connected(true);
    let code = "EXT-MEM-SIZE . VRAM-SIZE . TIME&DATE 2000 > .  REQUIRE mgsim.f 0 MGSIM@ .";
    let printed = builder.build().unwrap().eval(code).unwrap();
    assert_eq!(printed, "8388608 1048576 -1 1 ");
}

#[test]
fn files_come_from_folders_and_disks() {
    let user = User::with("data");
    let run = |builder: Builder, code| builder.build().unwrap().eval(code);
    let (new, folder) = (Machine::builder, user.path(""));
    assert!(run(new().read_only_folder(&folder), "CAT gem.f").is_ok());
    assert!(run(new().read_only_folder(&folder), "MKDIR a").is_err());
    let scores = run(new().disk(user.path("disk.img")), "CAT scores.txt");
    assert_eq!(scores.unwrap(), "ada 120\n");

    user.write("a.f", "1 .");
    let mut machine = new().folder(folder).build().unwrap();
    assert_eq!(machine.load(user.path("a.f")).unwrap(), "1 ");
    machine.start(Job::file(user.path("a.f")).unwrap());
    assert_eq!(machine.finish().unwrap(), "1 ");
    let code = r#"S" left open" S" b" W/O CREATE-FILE THROW WRITE-FILE  : t BEGIN AGAIN ; t"#;
    machine.start(Job::text("writer", code));
    machine.run_frames(3).unwrap();
    machine.shut_down().unwrap();
    assert_eq!(user.text("b"), "left open");
}

#[test]
fn a_front_end_answers_requests_for_input() {
    let mut machine = Machine::new().unwrap();
    assert!(machine.takes_jobs());
    machine.set_terminal_size(100, 30);
    machine.start(Job::script());
    let source = |compiling, depth| Input::Source { compiling, depth };
    for (wanted, answer) in [
        (source(false, 0), "COLS : t\n"),
        (source(true, 1), "KEY EMIT ;  t PAD 9 ACCEPT . KEY? . .\n"),
        (Input::Key, "k"),
        (Input::Line, "line\n"),
        (Input::KeyIfReady, ""),
        (source(false, 0), ""),
    ] {
        let asked = until(&mut machine, |event| match event {
            Event::Input(input) => Some(input),
            _ => None,
        });
        assert_eq!(asked, wanted);
        machine.send(answer);
    }
    machine.end_input();
    until(&mut machine, |event| (event == Event::Done).then_some(()));
    assert_eq!(machine.take_output(), b"k4 0 100 ");

    machine.send(b"unread");
    assert_eq!(machine.take_input(), b"unread");
    machine.send("6 7 * .\n");
    machine.start(Job::repl());
    assert!(machine.finish().unwrap().contains("42 "));
}

#[test]
fn steps_tell_of_frames_diagnostics_failures_and_sleep() {
    let code = r#"50 MS  S" note" STDERR WRITE-LINE THROW  9 THROW"#;
    let mut machine = started(Machine::builder(), code);
    let (mut frames, mut notes) = (0, String::new());
    let code = until(&mut machine, |event| {
        match event {
            Event::Running => {}
            Event::Frame => frames += 1,
            Event::Diagnostic(text) => notes += &text,
            Event::Failed(report) => return Some(report.code),
            other => panic!("{other:?}"),
        }
        None
    });
    assert!((2..=4).contains(&frames));
    assert_eq!((code, &notes[..]), (9, "note\n"));

    let mut machine = started(Machine::builder().clock(Clock::Real), "9999999 MS");
    let short = |event| matches!(event, Event::Sleep(it) if it < Duration::from_secs(1));
    until(&mut machine, |event| short(event).then_some(()));
    machine.interrupt();
    assert!(matches!(machine.finish(), Err(Error::Forth(it)) if it.code == -28));
}

#[test]
fn a_test_makes_checks() {
    let code = "REQUIRE tester.f  T{ 1 -> 1 }T  T{ 1 -> 2 }T  SNAPSHOT a  SNAPSHOT-OUTPUT b";
    let mut machine = started(Machine::builder().testing(true), code);
    let checks = [(); 4].map(|()| {
        until(&mut machine, |event| match event {
            Event::Check(check) => Some(check),
            _ => None,
        })
    });
    use Check::*;
    assert!(
        matches!(&checks, [Passed, Failed(_), Frame(a, _), Output(b, _)] if a == "a" && b == "b")
    );
}

#[test]
fn the_screen_is_a_frame() {
    let mut machine = Machine::new().unwrap();
    assert!(matches!(machine.frame(), Err(Error::NoFrame(_))));
    let black: Frame = machine.screen();
    assert_eq!((black.width(), black.height()), Frame::DEFAULT_SIZE);
    let code = "2 1 3 FB-SETUP  $030201 $FFF00000 L!  FB-ENABLE";
    machine.eval(code).unwrap();
    assert_eq!(
        machine.frame().unwrap().rgba(),
        [1, 2, 3, 255, 0, 0, 0, 255]
    );
    assert!(!machine.shows_mgsim());
    let code = "REQUIRE mgsim.f  10 10 MGSIM-RGB565 MGSIM-INIT";
    machine.eval(code).unwrap();
    assert!(machine.shows_mgsim());
}

#[test]
fn a_device_needs_only_read_and_write() {
    struct Adder(u8);
    impl Device for Adder {
        fn read(&mut self, offset: u64) -> u8 {
            self.0 + offset as u8
        }
        fn write(&mut self, _: u64, byte: u8) {
            self.0 += byte;
        }
    }
    let _: &mut dyn Device = &mut Adder(0);
    let mut machine = Machine::new().unwrap();
    machine.attach(0x8000..0x8002, Adder(0)).unwrap();
    let code = "$0203 $FFFFFF0000008000 TUCK W! W@ HEX .";
    assert_eq!(machine.eval(code).unwrap(), "605 ");
    assert!(machine.attach(0..1, Adder(0)).is_err());
}

#[test]
fn the_monitor_obeys() {
    let paused = |event| matches!(event, Event::Paused(_)).then_some(());
    let code = ": t BEGIN 0 UNTIL ;  6 7 BREAK t";
    let mut machine = started(Machine::builder().debugging(true), code);
    until(&mut machine, paused);
    assert_eq!(machine.monitor("continue"), Reply::Resume);
    until(&mut machine, paused);
    assert_eq!(machine.monitor("stack"), Reply::Text("<2> 6 7".into()));
    assert!(matches!(machine.monitor("nosuch"), Reply::Refused(_)));
    machine.pause();
    until(&mut machine, paused);
    assert_eq!(machine.monitor("detach"), Reply::Detach);
    assert_eq!(machine.monitor("quit"), Reply::Quit);
}

#[test]
fn another_rom_is_traced_and_profiled_by_its_labels() {
    let user = User::with("data");
    let builder = Machine::builder().rom(user.read("hello.rom"));
    let builder = builder.labels([("greet".to_owned(), 0)]).profiling(true);
    let mut machine = builder.build().unwrap();
    machine.trace(fs::File::create(user.path("trace")).unwrap(), None);
    assert!(!machine.takes_jobs());
    assert_eq!(machine.finish().unwrap(), "Hello\n");
    let profile: Profile = machine.profile().unwrap();
    assert!(profile.folded().contains("greet ") && profile.to_string().contains("greet"));
    assert!(user.text("trace").contains("greet"));
    assert!(Machine::new().unwrap().profile().is_none());
}
