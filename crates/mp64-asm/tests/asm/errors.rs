use std::fs;

use mp64_asm::{assemble, assemble_file, assemble_file_in};

fn error(source: &str) -> String {
    let error = assemble("t.asm", source).unwrap_err();
    format!("{}:{}: {}", error.line, error.column, error.message)
}

#[test]
fn errors_point_at_their_cause() {
    let cases = [
        ("nop\n  frob r1", "2:3: unknown instruction or macro: frob"),
        (".byte 1", "1:1: unknown directive: .byte"),
        ("add r1, r32", "1:9: not a register: r32"),
        ("f.add f1, f16", "1:11: not one of f0 to f15: f16"),
        ("f.get f1, f1", "1:7: not a register: f1"),
        ("add r1", "1:1: add lacks an operand: a register"),
        ("ldi r1, r2", "1:9: expected a value, not a register"),
        ("ldi r1, 1 + nope", "1:13: undefined symbol: nope"),
        (
            "csrr r9, 0",
            "1:1: this instruction reaches r0 to r7 only, not r9",
        ),
        (
            "br far\n.space 128\nfar:",
            "1:4: an offset of 128 does not fit in 8 bits; use lbr",
        ),
        ("a:\na:", "2:1: a is already defined at t.asm:1"),
        ("a: br .x\nb: .x:\nc: .x:", "1:7: undefined symbol: .x"),
        (".equ a, b\n.equ b, a + 1", "1:9: b is defined by itself"),
        (".equ a", "1:1: .equ takes 2 operands, not 1"),
        (
            ".space later\nlater:",
            "1:8: later must be defined before this line",
        ),
        (".db 1\n.org 0", "2:6: cannot go back from 0x1 to 0x0"),
        (".align 0", "1:8: cannot align to 0"),
        (".db 1 / 0", "1:5: division by zero"),
        (".db (1", "1:5: a `(` is never closed"),
        (".db 1)", "1:6: unexpected `)`"),
        (".db 1 +", "1:8: expected a number or a name"),
        (
            ".dq 0x10000000000000000",
            "1:5: not a 64-bit number: 0x10000000000000000",
        ),
        (".ascii \"open", "1:8: the string has no closing quote"),
        ("\u{A0}nop", "1:1: unexpected character U+00A0"),
        (".macro m\nnop", "1:1: .macro without .endm"),
        (".macro m a\n.endm\nm", "3:1: m takes 1 operand, not 0"),
        (".include \".\"", "1:10: cannot read .: not a regular file"),
    ];
    for (source, expected) in cases {
        assert_eq!(error(source), expected);
    }
}

#[test]
fn an_error_shows_its_line_and_how_it_was_reached() {
    let error = assemble("t.asm", ".macro m r\n\tinc \\r\n.endm\nm 5").unwrap_err();
    let expected = "t.asm:2:6: error: not a register: 5\n inc 5\n     ^\n  from t.asm:4";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn limits_stop_runaway_sources() {
    let doubling = |body: &str| {
        let level = |n| format!(".macro m{n}\nm{0}\nm{0}\n.endm\n", n - 1);
        format!(
            ".macro m0\n{body}\n.endm\n{}m40",
            (1..=40).map(level).collect::<String>()
        )
    };
    let name = "p".repeat(60_000);
    let shrinking = format!(
        ".macro long {name}\n;\\{name}\n.endm\n{}",
        doubling("long x")
    );
    let cases = [
        (".macro m\nm\n.endm\nm", "nest over 64 deep"),
        (
            ".macro m a\nm \\a\\a\n.endm\nm x",
            "longer than 65536 bytes",
        ),
        (
            &doubling(&format!(".db {}", "0".repeat(60_000))),
            "operands come to over 4 MiB",
        ),
        (".org 0x1000001", "the output would pass 16 MiB"),
        (".space 1 << 62", "the output would pass 16 MiB"),
        (
            &doubling(&"\n".repeat(1000)),
            "expands to over 524288 lines",
        ),
        (&doubling(&";".repeat(60_000)), "expands to over 32 MiB"),
        (&shrinking, "expands to over 32 MiB"),
        (
            &doubling(&format!(".db {}1", "-".repeat(60_000))),
            "over 524288 terms",
        ),
        (&doubling(r"a\@:"), "over 131072 labels and constants"),
    ];
    for (source, expected) in cases {
        assert!(error(source).ends_with(expected), "{}", error(source));
    }
}

#[test]
fn a_chain_of_large_includes_is_refused_before_it_is_all_in_memory() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.asm");
    fs::write(&path, format!(".include \"a.asm\"{}", "\n".repeat(4 << 20))).unwrap();
    let error = assemble_file(&path).unwrap_err();
    assert_eq!(error.message, "the source expands to over 32 MiB");
}

#[test]
fn includes_stay_within_the_folders() {
    let top = tempfile::tempdir().unwrap();
    let (main, secret) = (top.path().join("work/a.asm"), top.path().join("secret"));
    fs::create_dir(top.path().join("work")).unwrap();
    fs::write(&secret, ".db 6").unwrap();
    let mut names = vec!["../secret".to_owned(), secret.display().to_string()];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&secret, top.path().join("work/link")).unwrap();
        names.push("link".into());
    }
    for name in names {
        fs::write(&main, format!(".include {name:?}")).unwrap();
        let refusal = assemble_file(&main).unwrap_err().message;
        assert!(refusal.contains("it is outside"), "{refusal}");
        assert_eq!(assemble_file_in(&main, top.path()).unwrap().bytes, [6]);
    }
}
