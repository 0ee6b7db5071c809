//! Going back, and forward again.

use mp64::outside::{MemoryDisk, MemoryFiles};
use mp64::{Barrier, Builder, Event, Job, Machine, Rewind};

use super::{Course, GAME, LISTENER, Player, started};
use crate::support::forth;

#[test]
fn a_machine_that_is_put_back_takes_the_same_course_in_silence() {
    for (seed, code) in [(1, GAME), (2, LISTENER), (3, LISTENER)] {
        let mut machine = started(Machine::builder(), code);
        machine.keep_history();
        let (mut player, mut course, mut checkpoints) =
            (Player::new(seed), Course::default(), vec![]);
        while machine.frames() < 90 {
            player.fidget(&mut machine);
            course.step(&mut machine).unwrap();
            if player.0.u8(..25) == 0 {
                checkpoints.push(machine.checkpoint());
            }
        }
        // Input that has yet to come in would be a part of the state.
        machine.take_input();
        let present = machine.save_state().unwrap();
        player.0.shuffle(&mut checkpoints);
        for checkpoint in &checkpoints[..4] {
            machine.restore(checkpoint).unwrap();
            assert_eq!(machine.stats().cycles, checkpoint.cycles());
            while machine.is_repeating() {
                let event = machine.step().unwrap();
                assert!(matches!(event, Event::Running | Event::Frame), "{event:?}");
            }
            assert_eq!(machine.take_output(), b"");
            assert!(machine.save_state().unwrap() == present, "seed {seed}");
        }
    }
}

#[test]
fn nothing_is_restored_past_a_write() {
    let blank = mp64_fs::Image::new(2048).unwrap().into_bytes();
    let create = r#"S" a" W/O CREATE-FILE THROW CLOSE-FILE THROW"#;
    let cases: [(Builder, _, _); 4] = [
        (
            Machine::builder().files(MemoryFiles::new()),
            create,
            Err(Barrier::File),
        ),
        (
            Machine::builder().medium(MemoryDisk::new(blank)),
            create,
            Err(Barrier::Disk),
        ),
        (
            Machine::builder(),
            r#"REQUIRE saves.f PAD 1 S" a" SAVE-DATA"#,
            Err(Barrier::Store),
        ),
        (Machine::builder(), "REQUIRE graphics.f", Ok(())),
    ];
    for (builder, code, expected) in cases {
        let mut machine = started(builder, code);
        let before = machine.checkpoint();
        machine.finish().unwrap();
        assert_eq!(machine.restore(&before), expected);
        assert_eq!(machine.stats().cycles == 0, expected.is_ok());
        let after = machine.checkpoint();
        assert_eq!(forth::machine().restore(&after), Err(Barrier::Start));
        machine.start(Job::repl());
        assert_eq!(machine.restore(&after), Err(Barrier::Start));
    }
}

#[test]
fn a_file_that_was_closed_since_is_open_again() {
    let files = MemoryFiles::new();
    files.write("text", "one\ntwo\n").unwrap();
    let code =
        r#"S" text" R/O OPEN-FILE THROW  KEY DROP  DUP FILE-SIZE THROW D.  CLOSE-FILE THROW"#;
    let mut machine = started(Machine::builder().files(files), code);
    machine.run_frames(9).unwrap();
    let waiting = machine.checkpoint();
    for _ in 0..2 {
        machine.send("x");
        assert_eq!(machine.finish().unwrap(), "8 ");
        machine.restore(&waiting).unwrap();
    }
}

#[test]
fn rewinding_shows_the_frames_that_were_played_back_to_the_last_write() {
    let code = r#"
        REQUIRE graphics.f  REQUIRE saves.f  64 64 0 GFX-INIT
        : show 200 0 DO I GFX-CLEAR GFX-SYNC  I 50 = IF PAD 1 S" a" SAVE-DATA THEN LOOP ;  show"#;
    let (mut machine, mut rewind) = (
        started(Machine::builder().wall_clock(Frozen), code),
        Rewind::default(),
    );
    let mut screens = vec![machine.screen()];
    loop {
        match machine.step().unwrap() {
            Event::Frame => screens.push(machine.screen()),
            Event::Done => break,
            _ => continue,
        }
        rewind.note(&mut machine);
    }
    let (last, mut steps) = (machine.frames(), 0);
    while rewind.step_back(&mut machine).is_ok() {
        assert!(machine.screen() == screens[machine.frames() as usize]);
        steps += 1;
    }
    assert_eq!(rewind.step_back(&mut machine), Err(Barrier::Store));
    assert!((146..150).contains(&(last - machine.frames())));
    assert!(steps >= 49);
}

#[test]
fn half_a_minute_is_kept_of_a_program_that_changes_much() {
    let code = "
        : churn  VRAM-BASE 131072 BOUNDS DO 6364136223846793005 * 1+ DUP I ! 8 +LOOP ;
        : main  1 BEGIN churn 16 MS AGAIN ;  main";
    let (mut machine, mut rewind) = (
        started(Machine::builder().wall_clock(Frozen), code),
        Rewind::default(),
    );
    for _ in 0..2400 {
        machine.run_frames(1).unwrap();
        rewind.note(&mut machine);
        assert!(rewind.bytes() <= 64 << 20);
    }
    while rewind.step_back(&mut machine).is_ok() {}
    assert_eq!(rewind.step_back(&mut machine), Err(Barrier::Oldest));
    assert!(machine.frames() <= 2400 - 30 * 60);
}

/// A host on which nothing takes time, so that a busy one takes no fewer checkpoints.
#[derive(Debug)]
struct Frozen;

impl mp64::outside::WallClock for Frozen {
    fn monotonic(&self) -> std::time::Duration {
        Default::default()
    }

    fn date(&self) -> std::time::Duration {
        Default::default()
    }

    fn sleep(&self, _: std::time::Duration) {}
}
