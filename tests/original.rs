//! The original Megapad-64's BIOS and KDOS, which lie outside the project.
//!
//! `MP64_REFERENCE_ROM` and `MP64_REFERENCE_DISK` name its `bios.rom` and `sample.img` at commit
//! b2195ff. The expected pixels and output are those of its own emulator.

use std::{env, fs};

use mp64::Machine;
use mp64::outside::MemoryDisk;
use sha2::{Digest, Sha256};

use crate::support::{Picture, Run, mp64};

fn reference_file(variable: &str) -> Vec<u8> {
    let path = env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    fs::read(path).unwrap()
}

fn kdos_with(disk: &[u8], options: &[&str]) -> Run {
    mp64(&[&["--bios", "bios.rom", "--storage", "disk.img"], options].concat())
        .file("bios.rom", reference_file("MP64_REFERENCE_ROM"))
        .file("disk.img", disk)
}

fn kdos(options: &[&str]) -> Run {
    kdos_with(&reference_file("MP64_REFERENCE_DISK"), options)
}

/// Types each line of `session` at KDOS, and checks the start of each answer. Returns the disk.
#[track_caller]
fn converse(run: Run, session: &[(&str, &str)]) -> Vec<u8> {
    let typed: String = session
        .iter()
        .map(|(line, _)| format!("{line}\n"))
        .collect();
    let ran = run.stdin(typed).run();
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    for (line, answer) in session {
        let exchange = format!("> {line}\r\n{answer}");
        assert!(
            ran.stdout.contains(&exchange),
            "no {exchange:?} in:\n{}",
            ran.stdout
        );
    }
    fs::read(ran.path("disk.img")).unwrap()
}

/// The SHA-256 of the screen's red, green and blue bytes.
fn screen_hash(code: &str) -> String {
    let run = kdos(&["--screenshot", "screen.ppm"]);
    let ran = run.stdin(format!("REQUIRE graphics.f\n{code}\n")).run();
    let hash = Sha256::digest(Picture::open(ran.path("screen.ppm")).pixels.as_flattened());
    hash.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
#[ignore = "needs MP64_REFERENCE_ROM and MP64_REFERENCE_DISK"]
fn it_boots_through_autoexec_to_its_prompt() {
    let ran = kdos(&[]).stdin("1 2 + .\n").run();
    assert!(ran.stdout.contains("tools.f loaded"), "{}", ran.stdout);
    assert!(
        ran.stdout.ends_with("> 1 2 + .\r\n3  ok\r\n> "),
        "{}",
        ran.stdout
    );
    assert_eq!((ran.status, &*ran.stderr), (Some(0), ""));
}

#[test]
#[ignore = "needs MP64_REFERENCE_ROM and MP64_REFERENCE_DISK"]
fn its_demo_and_test_card_have_its_pixels() {
    let demo = "4781f96da2395abec829c8acbe45585d57e2af77604267625ba3ebeecc5bfc2b";
    let card = "2ccfee0638c76f6260a0e62ae844bece347da043ec1821eb08894fc05f534178";
    assert_eq!(screen_hash("GFX-DEMO"), demo);
    assert_eq!(screen_hash("GFX-DEMO\nGFX-TEST-CARD"), card);
}

#[test]
#[ignore = "needs MP64_REFERENCE_ROM and MP64_REFERENCE_DISK"]
fn it_draws_in_16_bits_and_flips_to_a_second_frame() {
    let code = "160 120 1 GFX-INIT
        0xF800 10 10 50 40 GFX-RECT 0x07E0 5 5 100 80 GFX-BOX
        : t S\" RGB565\" 0xFFFF GFX-TYPE ; 20 GFX-CX ! 60 GFX-CY ! t
        VRAM-BASE 0x100000 + CONSTANT back
        VRAM-BASE back 38400 CMOVE back GFX-FB ! 0x001F 40 30 60 60 GFX-RECT
        GFX-SYNC back FB-BASE!";
    let flipped = "6b4891f8bc0fee474c86dc612dc5d6094d7acbfe794f0caa677a0fb403e693f3";
    assert_eq!(screen_hash(code), flipped);
}

#[test]
#[ignore = "needs MP64_REFERENCE_ROM and MP64_REFERENCE_DISK"]
fn its_buffers_kernels_tasks_and_hashes_work() {
    let session = [
        ("0 1 64 BUFFER a  0 1 64 BUFFER b  0 1 64 BUFFER c", " ok"),
        ("3 a B.FILL 4 b B.FILL  a b c B.ADD c B.SUM .", "448 "),
        ("a b c kadd c ksum .", "448 "),
        (": one .\" one \" ; ' one SPAWN SCHEDULE", "one "),
        (
            ": s S\" abc\" HERE SHA256 HERE C@ . S\" abc\" HERE SHA3 HERE C@ . ; s",
            "186 58 ",
        ),
        ("TERMSIZE . . RESIZED? . NCORES . 0 SPIN@ .", "24 80 0 1 0 "),
    ];
    converse(kdos(&[]), &session);
}

#[test]
#[ignore = "needs MP64_REFERENCE_ROM and MP64_REFERENCE_DISK"]
fn a_disk_goes_from_its_kdos_to_our_forth_and_back() {
    let write = ": w S\" 6 7 * .\" fd FWRITE fd FFLUSH fd FCLOSE ; w";
    let session = [
        ("2 3 MKFILE theirs.f", ""),
        ("OPEN theirs.f CONSTANT fd", ""),
        (write, " ok"),
    ];
    let disk = converse(kdos(&[]), &session);

    let code = "INCLUDE theirs.f  S\" ours.f\" W/O CREATE-FILE THROW CONSTANT fd
        S\" 8 9 * .\" fd WRITE-LINE THROW  fd CLOSE-FILE THROW";
    let ours = mp64(&["--disk", "disk.img", "-e", code]).file("disk.img", disk);
    let disk = fs::read(ours.run().prints("42 ").path("disk.img")).unwrap();
    converse(kdos_with(&disk, &[]), &[("LOAD ours.f", "72 ")]);
}

#[cfg(unix)]
#[test]
#[ignore = "needs MP64_REFERENCE_ROM and MP64_REFERENCE_DISK"]
fn its_dashboard_and_its_idle_loops_work_in_a_terminal() {
    for terminal in kdos(&[]).in_terminal(40) {
        terminal.expect(">");
        terminal.press(": nap MS@ 50 + BEGIN DUP MS@ > WHILE IDLE REPEAT DROP ; nap 7 7 * .\r");
        terminal.expect("49  ok\n>");
        for (keys, text) in [
            ("SCREENS\r", "System Overview"),
            ("2", "Kernels (23)"),
            ("q", "Returned to REPL"),
        ] {
            terminal.press(keys);
            terminal.await_screen(text, |screen| screen.contents().contains(text));
        }
    }
}

#[test]
#[ignore = "needs MP64_REFERENCE_ROM and MP64_REFERENCE_DISK"]
fn it_can_be_saved_and_resumed_anywhere() {
    let [rom, disk] = ["MP64_REFERENCE_ROM", "MP64_REFERENCE_DISK"].map(reference_file);
    let world = || {
        Machine::builder()
            .rom(&*rom)
            .medium(MemoryDisk::new(&*disk))
    };
    crate::states::cuts::compare("KDOS", 20, world, |machine| {
        machine.send("REQUIRE graphics.f\nGFX-DEMO\nDIR\n");
    });
}
