//! The flags and exit statuses of a run.

use super::user::{MP64, User};

/// Shows two pixels: one red and one black.
const TWO_PIXELS: &str = "-e `2 1 3 FB-SETUP  $FF0000FF $FFF00000 L!  FB-ENABLE`";

#[test]
fn files_code_and_standard_input_run_in_order() {
    let user = User::new();
    user.write("a.f", "1 .");
    let line = "-e `0 .` a.f --eval `-2 .` - --forth a.f";
    user.pipes("3 .", line).prints("0 1 -2 3 1 ");
    user.pipes("4 .", "").prints("4 ");
    user.pipes("x", "-e `KEY EMIT`").prints("x");
    for flag in ["-i", "--interactive"] {
        let line = format!("{flag} -e `: answer 123 ; nosuch`");
        user.pipes("answer .\n", &line).mentions("123");
    }
}

#[test]
fn only_a_folder_or_disk_that_is_given_can_be_written() {
    let user = User::new();
    user.write("work/a.f", "1 .");
    user.runs("-e `INCLUDE work/a.f`").prints("1 ");
    user.runs("-e `MKDIR new`").ends(1);
    user.runs("--dir work -e `INCLUDE a.f MKDIR new`").ends(0);
    assert!(user.path("work/new").is_dir() && !user.path("new").exists());
    user.runs("disk new a.img").ends(0);
    user.runs("--disk a.img -e `MKDIR new`").ends(0);
    user.runs("--storage a.img -e `CD new PWD`")
        .prints("/new\n");
}

#[test]
fn the_screen_is_saved_and_shown() {
    let user = User::new();
    let run = |flags: &str| user.runs(&format!("{TWO_PIXELS} {flags}")).ends(0);
    run("--screenshot a.ppm");
    assert_eq!(user.read("a.ppm"), b"P6\n2 1\n255\n\xFF\0\0\0\0\0");
    run("--screenshot a.png");
    assert_eq!(&user.read("a.png")[12..24], b"IHDR\0\0\0\x02\0\0\0\x01");
    run("--record a.gif --display-fps 10 -e `200 MS`");
    assert!(user.read("a.gif").starts_with(b"GIF89a\x02\0\x01\0"));
    run("--display=terminal").mentions("255;0;0");
    // Where no window can open, the run goes on without one.
    run("--display --display-scale 16 -e `1 . BYE`").prints("1 ");
    run("--display=window --scale 1 -e `1 . BYE`").prints("1 ");
}

#[test]
fn the_machine_is_made_as_the_flags_say() {
    let user = User::with("data");
    let sizes = "-e `EXT-MEM-SIZE 20 RSHIFT .  VRAM-SIZE 20 RSHIFT .`";
    user.runs(sizes).prints("128 4 ");
    let flags = "--extmem 16 --vram 2 --engine interp --cores 1 --clusters 0 --lanes auto";
    user.runs(&format!("{flags} {sizes}")).prints("16 2 ");
    let rom = "--bios hello.asm --ram 64 --extmem 0";
    user.runs(rom).prints("Hello\n");
}

#[test]
fn the_clock_is_virtual_unless_it_is_made_real() {
    let user = User::new();
    let year = "-e `TIME&DATE 2000 = .`";
    user.runs(year).prints("-1 ");
    user.runs(&format!("--clock virtual {year}")).prints("-1 ");
    user.runs(&format!("--clock real {year}")).prints("0 ");
    let random = || user.runs("-e `RANDOM .`").ends(0).out;
    assert_eq!(random(), random());
}

#[test]
fn measurements_and_the_monitor_use_standard_error() {
    let user = User::new();
    user.write("a.f", ": busy 0 100000 0 DO I XOR LOOP DROP ;  busy 1 .");
    user.runs("--stats a.f").prints("1 ").notes(" cycles");
    user.runs("--profile a.f").prints("1 ").notes("busy");
    user.runs("--folded a.folded a.f").prints("1 ");
    assert!(user.text("a.folded").contains(";busy "));
    let traced = user.runs("--trace=square -e `: square DUP * ;  7 square .`");
    traced.prints("49 ").notes("mul");
    let traced = User::with("data").runs("--trace --bios hello.rom");
    traced.prints("Hello\n").notes("halt");
    let commands = "break square\ncontinue\nstack\ndetach\n";
    let debugged = user.pipes(commands, "--debug -e `: square DUP * ;  7 square .`");
    debugged.prints("49 ").notes("<1> 7");
}

#[test]
fn help_and_the_version_go_to_standard_output() {
    let user = User::new();
    for (line, part) in [
        ("--help", "--eval"),
        ("-h", "--eval"),
        ("help disk", "pack"),
        ("--version", "mp64 "),
        ("-V", "mp64 "),
    ] {
        user.runs(line).mentions(part);
    }
}

#[test]
fn the_exit_status_says_how_the_run_ended() {
    let user = User::new();
    user.write("crash.asm", "ldi64 r15, 0xFFFFFF0000F00000\ntrap\n");
    for (status, line) in [
        (0, "-e BYE"),
        (1, "-e ABORT"),
        (1, "-e `1 0 /`"),
        (1, "--bios crash.asm --max-cycles 1000000"),
        (2, "--no-such-flag"),
        (2, "nosuch.f"),
        (2, "--dir nosuch -e BYE"),
        (2, "--disk nosuch.img -e BYE"),
        (2, "--screenshot a.xyz -e BYE"),
        (7, "-e `7 (BYE)`"),
        (1, "-e `257 (BYE)`"),
        (124, "--max-cycles 1000000 -e `: t BEGIN AGAIN ; t`"),
        (124, "--timeout 0.05 -e `: t BEGIN AGAIN ; t`"),
    ] {
        let ran = user.runs(line);
        assert_eq!(ran.status, Some(status), "{line}: {ran:?}");
    }
}

#[test]
fn an_error_is_reported_with_its_place() {
    let user = User::new();
    user.write("a.f", "1 .\n  nosuch 2 .");
    let ran = user.runs("a.f").ends(1).notes("a.f:2:3: error: ");
    assert_eq!(ran.out, "1 ");
}

#[test]
fn a_reader_that_goes_away_is_no_failure() {
    let user = User::new();
    let mut command = user.command(MP64, "-e `: t BEGIN 1 . AGAIN ; t`");
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_a_script_with_130() {
    use std::io::Read;

    let user = User::new();
    // The tests may themselves run with the signal ignored.
    let line = format!("--default-signal=INT `{MP64}` -e `: t 1 . CR BEGIN AGAIN ; t`");
    let mut child = user.command("env", &line).spawn().unwrap();
    let output = child.stdout.as_mut().unwrap();
    output.read_exact(&mut [0]).unwrap();
    let kill = format!("-c `kill -INT {}`", child.id());
    assert!(user.command("sh", &kill).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(130));
}
