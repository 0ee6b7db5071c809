//! Recording input, and playing it again.

use mp64::outside::{MemoryStore, Store};
use mp64::{Engine, Error, Event, Machine, Recording, Rewind};

use super::{Course, GAME, LISTENER, Player, started};
use crate::support::{Picture, mp64};

fn recorded(code: &str, seed: u64, frames: u64) -> (String, Course) {
    let (mut machine, mut course) = (started(Machine::builder(), code), Course::default());
    machine.record_input().unwrap();
    Player::new(seed).play(&mut machine, &mut course, frames);
    finished(machine, course)
}

/// A recording that is cut inside a frame is replayed to the end of that.
fn finished(mut machine: Machine, mut course: Course) -> (String, Course) {
    let text = loop {
        let text = machine.recording().unwrap().to_string();
        if matches!(course.step(&mut machine).unwrap(), Event::Frame) {
            break text;
        }
        machine.send("\n");
    };
    course.note_end(&mut machine);
    (text, course)
}

fn replayed(code: &str, text: &str, engine: Engine) -> Course {
    let (mut machine, mut course) = (
        started(Machine::builder().engine(engine), code),
        Course::default(),
    );
    machine
        .replay(Recording::parse("r", text.as_bytes()).unwrap())
        .unwrap();
    course.follow(&mut machine);
    course
}

fn fastest() -> Engine {
    Engine::available()[0]
}

#[test]
fn a_replay_gives_the_same_cycles_under_every_engine() {
    for (seed, code) in [(1, GAME), (2, LISTENER), (3, LISTENER)] {
        let (text, course) = recorded(code, seed, 130);
        assert_eq!(
            Recording::parse("r", text.as_bytes()).unwrap().to_string(),
            text
        );
        for &engine in Engine::available() {
            replayed(code, &text, engine).assert_same(&course, &text);
        }
    }
}

#[test]
fn a_replay_keeps_step_with_a_program_that_takes_more_or_less_time_to_load() {
    let loading = |ms: u64| format!("{ms} MS {GAME}");
    let (text, course) = recorded(&loading(100), 4, 200);
    for ms in [0, 7, 111, 3000] {
        let again = replayed(&loading(ms), &text, fastest());
        assert_eq!(String::from_utf8_lossy(&again.output), "", "{ms} ms");
        assert!(again.screen == course.screen, "{ms} ms");
    }
}

#[test]
fn a_game_that_was_played_is_a_test_in_two_lines() {
    let (text, course) = recorded(GAME, 5, 200);
    let tests = [
        format!("REPLAY game.replay {GAME}\nSNAPSHOT end"),
        "REQUIRE demos/lamplighter.f\nREPLAY game.replay\nLAMPLIGHTER SNAPSHOT end".into(),
    ];
    for test in tests {
        let run = mp64(&["test", "--update"]).file("t/game.test.f", test);
        let ran = run.file("t/game.replay", &text).run_once().ends(0, "");
        let shown = Picture::open(ran.path("t/snapshots/game.end.png"));
        assert_eq!(shown, course.screen.clone().into());
    }
}

#[test]
fn a_recording_holds_the_course_that_was_left_after_rewinding() {
    let (mut machine, mut course) = (started(Machine::builder(), GAME), Course::default());
    let (mut player, mut rewind) = (Player::new(6), Rewind::default());
    machine.record_input().unwrap();
    for _ in 0..3 {
        for frame in machine.frames() + 1..machine.frames() + 90 {
            player.play(&mut machine, &mut course, frame);
            rewind.note(&mut machine);
        }
        rewind.step_back(&mut machine).unwrap();
    }
    let (text, course) = finished(machine, course);
    replayed(GAME, &text, fastest()).assert_same(&course, &text);
}

#[test]
fn a_replay_has_the_recorded_saves_and_leaves_the_real_ones_alone() {
    let code = r#"REQUIRE saves.f  S" best" LOAD-DATA DROP TYPE  S" new" S" best" SAVE-DATA"#;
    let mut store = MemoryStore::default();
    let mut keep = |data: &[u8]| {
        store
            .update(&|it| it.insert(b"best", data))
            .map(|()| store.clone())
    };
    let mut machine = started(
        Machine::builder().store(keep(b"\"old\"\n\0").unwrap()),
        code,
    );
    machine.record_input().unwrap();
    machine.finish().unwrap();
    let text = machine.recording().unwrap().to_string();

    let mut machine = started(Machine::builder().store(keep(b"real").unwrap()), code);
    machine
        .replay(Recording::parse("r", text.as_bytes()).unwrap())
        .unwrap();
    assert_eq!(machine.finish().unwrap(), "\"old\"\n\0");
    machine.end_replay().unwrap();
    assert_eq!(store.load().unwrap().get(b"best").unwrap(), b"real");
}

#[test]
fn a_program_that_no_longer_fits_is_told_where() {
    let text = "mp64 input 1
        # The numbers of the lines count this one.
        5 look
        70 check screen 00000000
        80 wait 1 check output 8cdc1683
        80 wait 1 type \"y\"
        80 done end";
    let without_screen = text.replace("70 check", "# check");
    let look = ": look 0 DO KEY? DROP 17 MS LOOP ;  : ever BEGIN 17 MS AGAIN ;";
    let cases = [
        (
            text,
            "99 look",
            "r:4:1: error: diverged at frame 70: the screen shows",
        ),
        (
            text,
            "ever",
            "r:3:1: error: diverged at frame 5: the program was reading",
        ),
        (
            text,
            "",
            "r:3:1: error: diverged at frame 5: the program is over",
        ),
        (
            text,
            "2 look KEY",
            "r:4:1: error: diverged at frame 70: the program waits",
        ),
        (
            &without_screen,
            "9 look ever",
            "r:5:1: error: diverged at frame 80: the program was waiting",
        ),
        (
            &without_screen,
            "9 look .( z) KEY",
            "r:5:1: error: diverged at frame 80: the program has printed",
        ),
        (
            &without_screen,
            "9 look .( x) KEY ever",
            "r:7:1: error: diverged at frame 80: the program was over",
        ),
        (&without_screen, "9 look .( x) KEY", "fits"),
    ];
    for (text, code, expected) in cases {
        let mut machine = started(Machine::builder(), &format!("{look} {code}"));
        machine
            .replay(Recording::parse("r", text.as_bytes()).unwrap())
            .unwrap();
        let outcome = match machine.finish().and_then(|_| machine.end_replay()) {
            Err(Error::Diverged(report)) => report.to_string(),
            other => other.map(|()| "fits".into()).unwrap(),
        };
        assert!(outcome.starts_with(expected), "{code}: {outcome}");
    }
}

#[test]
fn a_faulty_recording_is_refused_with_its_line() {
    let cases = [
        (
            "",
            "r: not a recording of input, which starts with `mp64 input 1`",
        ),
        (
            "mp64 input 2\n1 end",
            "r: a recording of version 2 needs a later mp64",
        ),
        (
            "mp64 input 1\n1 look",
            "r: it is cut short: the last line must be an `end`",
        ),
        (
            "mp64 input 1\n2 look\n1 end",
            "r:3: the frames are out of order",
        ),
        (
            "mp64 input 1\n1 end\n1 look",
            "r:3: nothing can follow the `end`",
        ),
        (
            "mp64 input 1\r\n\r\n1 press key any",
            "r:3: `any` means nothing here",
        ),
        ("mp64 input 1\n1 type \"a", "r:2: a quote is not closed"),
        ("mp64 input 1\n1 point 3", "r:2: expected a row"),
        (
            "mp64 input 1\n1 end \x1b",
            "r:2: `\\x1b` means nothing here",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(
            Recording::parse("r", text.as_bytes())
                .unwrap_err()
                .to_string(),
            expected
        );
    }
}
