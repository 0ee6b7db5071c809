//! A run that is cut, saved and resumed is the same as a whole one.

use mp64::outside::{MemoryDisk, MemoryFiles};
use mp64::{Builder, Device, Engine, Job, Machine, SavedState};

use super::{Course, GAME};
use crate::support::forth::{self, run};

fn reread(machine: &mut Machine) -> SavedState {
    SavedState::from_bytes(&machine.save_state().unwrap()).unwrap()
}

/// Compares a whole run with one that is cut at seeded cycles, and changes its engine at each cut.
/// `world` gives a builder with fresh files and a fresh disk.
pub fn compare(what: &str, cuts: usize, world: impl Fn() -> Builder, start: impl Fn(&mut Machine)) {
    let (mut whole, mut machine) = (Course::default(), world().listening(true).build().unwrap());
    start(&mut machine);
    assert!(whole.follow(&mut machine));

    let mut random = fastrand::Rng::with_seed(what.bytes().map(u64::from).sum());
    let mut limits: Vec<_> = (0..cuts)
        .map(|_| random.u64(1000..whole.cycles - 1000))
        .collect();
    limits.sort();
    let (builder, mut course, mut state) = (world().listening(true), Course::default(), None);
    let engines = Engine::available().iter().cycle();
    for (limit, &engine) in limits.into_iter().chain([u64::MAX]).zip(engines) {
        let builder = builder.clone().engine(engine).max_cycles(limit);
        let mut machine = match &state {
            Some(state) => builder.resume(state).unwrap(),
            None => builder.build().unwrap(),
        };
        if state.is_none() {
            start(&mut machine);
        }
        assert_eq!(course.follow(&mut machine), limit == u64::MAX, "{what}");
        state = Some(reread(&mut machine));
    }
    course.assert_same(&whole, what);
}

fn job(code: &str, keys: &str) -> impl Fn(&mut Machine) {
    move |machine| {
        machine.start(Job::text("program", code));
        machine.send(keys);
    }
}

#[test]
fn the_demos() {
    let keys = " . . . . . . . . . . . . . .q";
    for demo in ["life", "mandelbrot", "plasma", "saucer", "testcard"] {
        let code = format!("REQUIRE demos/{demo}.f {demo}");
        let keys = if demo == "mandelbrot" { "q" } else { keys };
        compare(demo, 6, Machine::builder, job(&code, keys));
    }
    let demo = job("REQUIRE graphics.f GFX-DEMO", "");
    compare("the city", 6, Machine::builder, demo);
}

#[test]
fn a_game_with_its_music() {
    let (module, word) = GAME.rsplit_once(' ').unwrap();
    let code = format!(
        "REQUIRE tester.f {module}  6 0 HOLD-BUTTON 1 0 HOLD-BUTTON  ' {word} 40 RUN-FRAMES"
    );
    compare("the game", 8, Machine::builder, job(&code, ""));
}

#[test]
fn four_cores() {
    let start = job("REQUIRE demos/cores.f MANDELBROT-CORES", "q");
    compare("cores", 8, || Machine::builder().cores(4), start);
}

#[test]
fn jobs_input_floats_and_errors() {
    compare("jobs", 24, Machine::builder, |machine| {
        machine.start(Job::text(
            "one",
            "NEXT-ARG TYPE  : f 1e 99 0 DO FCOS FDUP F. LOOP FDROP ; f",
        ));
        machine.start(Job::refusal("x", "not taken").offered_as(["caf\u{e9}"]));
        machine.start(Job::repl());
        machine.send(": g 0 @ ;  KEY .\nk: h 1 0 / ; : i h ; i\nnosuch\n0 0 !\n".repeat(20));
    });
}

/// Writes lines to a file, and reads them back.
const SCRIBE: &str = r#"
    S" log" R/W CREATE-FILE THROW VALUE file
    : write 4000 0 DO I 0 <# #S #> file WRITE-LINE THROW  I 500 MOD 0= IF file FLUSH-FILE THROW THEN LOOP ;
    : read 0 BEGIN PAD 9 file READ-LINE THROW WHILE PAD SWAP EVALUATE + REPEAT DROP ;
    write  0 0 file REPOSITION-FILE THROW  read .  file CLOSE-FILE THROW"#;

#[test]
fn open_files_on_the_host_and_on_a_disk() {
    let with_files = || Machine::builder().files(MemoryFiles::new());
    compare("files", 12, with_files, job(SCRIBE, ""));
    let blank = mp64_fs::Image::new(2048).unwrap().into_bytes();
    let with_disk = || Machine::builder().medium(MemoryDisk::new(&*blank));
    compare("a disk", 12, with_disk, job(SCRIBE, ""));
}

#[test]
fn another_rom() {
    let source = "
        ldi64 r4, 0xFFFFFF0000000000
        echo: idl
        ldi64 r5, 0xFFFFFF0000000001
        ld.b r1, r5
        ldi r2, 250
        spin: add r6, r1
        subi r2, 1
        brne spin
        st.b r4, r6
        br echo";
    let rom = mp64_asm::assemble("rom", source).unwrap().bytes;
    let world = || Machine::builder().rom(&*rom).ram(64).extmem(0);
    compare("a ROM", 8, world, job("typed for the ROM", "and sent"));
}

#[test]
fn a_state_after_the_demo_is_under_a_mebibyte() {
    let mut machine = forth::loaded("graphics.f");
    run(&mut machine, "GFX-DEMO");
    assert!(machine.save_state().unwrap().len() < 1 << 20);
}

#[test]
fn an_attached_device_saves_what_it_keeps() {
    struct Latch(u8);

    impl Device for Latch {
        fn read(&mut self, _: u64) -> u8 {
            self.0
        }

        fn save(&self) -> Vec<u8> {
            vec![self.0]
        }

        fn restore(&mut self, saved: &[u8]) -> Result<(), String> {
            self.0 = *saved.first().ok_or("no byte")?;
            Ok(())
        }
    }

    let [mut first, mut second] = [42, 0].map(|byte| {
        let mut machine = forth::machine();
        machine.attach(0x8000..0x8001, Latch(byte)).unwrap();
        machine
    });
    let state = reread(&mut first);
    second.load_state(&state).unwrap();
    assert_eq!(run(&mut second, "$FFFFFF0000008000 C@ ."), "42 ");
    let refusal = Machine::builder().resume(&state).unwrap_err().to_string();
    assert!(
        refusal.contains("no device \"attached at 0x8000\""),
        "{refusal}"
    );
}
