//! `mp64 asm` and `mp64 disasm`. The dialect is tested in `crates/mp64-asm`.

use std::fs;

use crate::support::{Ran, mp64};

const SOURCE: &str = "again: ld.b r0, r4\n  br again\n  .ascii \"Hello\"";

fn rom_of(source: &str) -> Vec<u8> {
    let run = mp64(&["asm", "a.asm", "-o", "a.rom"]).file("a.asm", source);
    fs::read(run.run_once().prints("").path("a.rom")).unwrap()
}

#[test]
fn a_listing_has_addresses_bytes_and_source() {
    let run = mp64(&["asm", "a.asm", "--listing"]).file("a.asm", SOURCE);
    let listing = run.run_once().stdout;
    let row = listing.lines().next().unwrap();
    assert!(row.starts_with("000000  56 04 ") && row.ends_with("ld.b r0, r4"));
}

#[test]
fn a_disassembly_assembles_to_the_same_bytes() {
    let rom = rom_of(SOURCE);
    let text = (mp64(&["disasm", "a.rom"]).file("a.rom", &rom).run_once()).stdout;
    assert!(text.contains("at_0:\n    ld.b r0, r4 ") && text.contains("br at_0 "));
    assert_eq!(rom_of(&text), rom);
}

#[test]
fn nothing_is_written_after_an_error() {
    let odd = "ldi r0, 256";
    let run = |line: &str| -> Ran {
        let run = mp64(&line.split(' ').collect::<Vec<_>>());
        (run.file("bad.asm", "nop\n  br nowhere")
            .file("odd.asm", odd))
        .run_once()
    };
    #[rustfmt::skip]
    let cases = [
        ("asm bad.asm -o odd.asm", 1, "bad.asm:2:6: error: undefined symbol: nowhere"),
        ("asm nope.asm -o odd.asm", 2, "nope.asm: error: cannot read it"),
        ("asm odd.asm -o odd.asm", 2, "would replace an input"),
        ("asm odd.asm", 0, "odd.asm:1:9: warning: 256"),
        ("disasm nope.rom", 2, "nope.rom"),
    ];
    for (line, status, cause) in cases {
        let ran = run(line).ends(status, cause);
        assert_eq!(fs::read_to_string(ran.path("odd.asm")).unwrap(), odd);
    }
}
