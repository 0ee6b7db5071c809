//! A machine whose files, disk, time and entropy come from the program that embeds it. These are
//! tests of `mp64-machine`, which `.ci/wasm` runs a second time without the feature `os`.

use std::io::Cursor;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use mp64_fs::Image;
use mp64_machine::outside::{Entropy, MemoryDisk, MemoryFiles, WallClock};
use mp64_machine::{Clock, Engine, Error, Event, Job, Machine};

const SAVE: &str = r#": save ( text length name length -- )
    W/O CREATE-FILE THROW  DUP >R WRITE-FILE THROW  R> CLOSE-FILE THROW ;"#;

fn disk_with(name: &str, text: &str) -> MemoryDisk {
    let mut image = Image::new(64).unwrap();
    image.write(name, text.as_bytes()).unwrap();
    MemoryDisk::new(image.into_bytes())
}

/// A host whose time moves only when it sleeps, and whose entropy is always the same.
#[derive(Debug, Clone, Default)]
struct Host(Arc<Mutex<Duration>>);

impl WallClock for Host {
    fn monotonic(&self) -> Duration {
        *self.0.lock().unwrap()
    }

    fn date(&self) -> Duration {
        Duration::from_secs(1_000_000_000)
    }

    fn sleep(&self, duration: Duration) {
        *self.0.lock().unwrap() += duration;
    }
}

impl Entropy for Host {
    fn bits(&self) -> Option<u64> {
        Some(u64::MAX)
    }
}

/// Other tests hold the same picture against the command's.
#[test]
fn the_demo_is_drawn_from_files_and_a_disk_in_memory() {
    let files = MemoryFiles::new();
    (files.write("game/main.f", "REQUIRE on-disk.f  draw")).unwrap();
    let disk = disk_with("on-disk.f", "REQUIRE graphics.f  : draw GFX-DEMO ;");
    let builder = Machine::builder().files(files).medium(disk);
    let mut machine = builder.build().unwrap();
    machine.eval("INCLUDE game/main.f").unwrap();

    let mut png = png::Decoder::new(Cursor::new(include_bytes!("../docs/images/demo.png")));
    png.set_transformations(png::Transformations::ALPHA);
    let mut png = png.read_info().unwrap();
    let mut expected = vec![0; png.output_buffer_size().unwrap()];
    png.next_frame(&mut expected).unwrap();
    let frame = machine.frame().unwrap();
    assert_eq!((frame.width(), frame.height()), png.info().size());
    assert!(frame.rgba() == expected);
}

#[test]
fn the_guest_looks_after_files_in_memory() {
    let files = MemoryFiles::new();
    files.write("lib/once.f", "1 .").unwrap();
    let mut machine = Machine::builder().files(files.clone()).build().unwrap();
    let twice = machine.eval("REQUIRE lib/once.f  CD lib  REQUIRE ../lib/once.f  PWD");
    assert_eq!(twice.unwrap(), "1 /lib\n");
    machine.eval(SAVE).unwrap();
    let work = r#"MKDIR new  S" text" S" new/a" save  RENAME new old  RMFILE once.f"#;
    machine.eval(work).unwrap();
    assert_eq!(files.read("lib/old/a").unwrap(), b"text");
    assert!(files.read("lib/once.f").is_err());
}

#[test]
fn a_guest_cannot_outgrow_the_files_limit() {
    let builder = Machine::builder().files(MemoryFiles::with_limit(10_000));
    let mut machine = builder.build().unwrap();
    machine.eval(SAVE).unwrap();
    let refusal = machine.eval(r#"HERE 20000 S" big" save"#).unwrap_err();
    assert!(refusal.to_string().contains("no space left"), "{refusal}");
}

#[test]
fn what_the_guest_writes_to_a_disk_in_memory_can_be_read_back() {
    let disk = disk_with("save.f", SAVE);
    let mut machine = Machine::builder().medium(disk.clone()).build().unwrap();
    let work = r#"INCLUDE save.f  S" 120" S" score" save"#;
    machine.eval(work).unwrap();
    let image = Image::from_bytes(disk.image()).unwrap();
    assert_eq!(image.read("score").unwrap(), b"120");
}

#[test]
fn a_disk_that_is_not_mp64fs_is_refused_and_left_alone() {
    let disk = MemoryDisk::new(vec![7; 9000]);
    let mut machine = Machine::builder().medium(disk.clone()).build().unwrap();
    assert!(matches!(machine.eval("MKDIR a"), Err(Error::Forth(_))));
    assert_eq!(disk.image(), [7; 9000]);
}

#[test]
fn time_and_entropy_come_from_the_host_that_is_given() {
    let host = Host::default();
    let builder = Machine::builder().clock(Clock::Real).entropy(host.clone());
    let builder = builder.wall_clock(host).timeout(Duration::from_secs(100));
    let mut machine = builder.build().unwrap();
    assert_eq!(machine.eval("EPOCH@ .").unwrap(), "1000000000000 ");
    machine.eval("60000 MS").unwrap();
    assert_eq!(machine.stats().elapsed.as_secs(), 60);
    let without_entropy = Machine::new().unwrap().eval("RANDOM .").unwrap();
    assert_eq!(machine.eval("RANDOM INVERT .").unwrap(), without_entropy);
    assert!(matches!(machine.eval("60000 MS"), Err(Error::Timeout(_))));
}

#[test]
fn only_the_feature_os_brings_files_time_and_the_translator() {
    let has_os = cfg!(feature = "os");
    let real = Machine::builder().clock(Clock::Real).build();
    let timed = Machine::builder().timeout(Duration::from_secs(1)).build();
    assert_eq!((real.is_ok(), timed.is_ok()), (has_os, has_os));
    let read = Machine::new().unwrap().eval("CAT Cargo.toml");
    assert_eq!(read.is_ok(), has_os);
    assert!(has_os || Engine::available() == [Engine::Interpreter]);
}

#[test]
fn a_paced_machine_is_the_virtual_one_and_keeps_to_the_wall_clock() {
    let run = |paced| {
        let host = Host::default();
        let builder = Machine::builder().wall_clock(host.clone()).paced(paced);
        let mut machine = builder.build().unwrap();
        machine.eval("500 MS").unwrap();
        // As while it waits for input. That time is not made up for.
        host.sleep(Duration::from_secs(60));
        let printed = machine.eval("1000 MS UTIME D.").unwrap();
        (printed, machine.stats().cycles, host.monotonic())
    };
    let ((printed, cycles, wall), unpaced) = (run(true), run(false));
    assert_eq!((printed, cycles, Duration::from_secs(60)), unpaced);
    assert!((61_460..=61_510).contains(&wall.as_millis()), "{wall:?}");
}

#[test]
fn a_paced_machine_that_is_ahead_of_the_wall_clock_saves_its_files() {
    let files = MemoryFiles::new();
    let builder = Machine::builder().wall_clock(Host::default()).paced(true);
    let mut machine = builder.files(files.clone()).build().unwrap();
    let program = r#"S" kept" S" log" W/O CREATE-FILE THROW WRITE-FILE THROW  1000 MS"#;
    machine.start(Job::text("game", program));
    while !matches!(machine.step().unwrap(), Event::Sleep(_)) {}
    machine.shut_down().unwrap();
    assert_eq!(files.read("log").unwrap(), b"kept");
}
