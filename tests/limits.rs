//! Past each limit of `docs/limits.md` comes a refusal that names its cause.

use mp64::Machine;

use crate::support::{eval_error, machines_from, mp64};

#[test]
fn the_forth_says_which_limit_a_program_has_met() {
    let locals: String = (0..256).map(|number| format!("l{number} ")).collect();
    let cases = [
        (
            ": t BEGIN 1000000 ALLOCATE THROW DROP AGAIN ; t",
            "not enough memory",
        ),
        (
            &format!(": t {} ;", "1 . ".repeat(140_000)),
            "a definition can have 264192 words and literals",
        ),
        ("200000000 ALLOT", "data space has"),
        (
            ": t BEGIN :NONAME PAD 99999 POSTPONE SLITERAL POSTPONE ; DROP AGAIN ; t",
            "code space is full, at 19",
        ),
        (&format!(": {} ;", "x".repeat(256)), "name too long"),
        (
            &format!(": t C\" {}\" ;", "x".repeat(256)),
            "string too long",
        ),
        (&format!(": t {{: {locals} :}} ;"), "more than 255 locals"),
        (&format!("S\" {}\"", "x".repeat(600_000)), "string too long"),
        (": t S\" t\" EVALUATE ; t", "nest more than 256 deep"),
        (": t 16 0 DO ALSO LOOP ; t", "search order overflow"),
        (
            ": t <# 513 0 DO 65 HOLD LOOP ; t",
            "pictured number too long",
        ),
        (
            &format!("S\" {}\" INCLUDED", "x".repeat(1025)),
            "at most 1024 bytes",
        ),
        ("65536 BLOCK", "invalid block number"),
        ("4097 1 0 FB-SETUP", "each side must be 1 to 4096"),
    ];
    for (code, cause) in cases {
        let message = eval_error(code).message;
        assert!(message.contains(cause), "{code:.60}: {message}");
    }
}

#[test]
fn a_file_that_includes_itself_is_stopped() {
    let run = mp64(&["a.f"]).file("a.f", "INCLUDE a.f");
    run.run().ends(1, "128 files are open already");
}

#[test]
fn an_overlong_console_line_is_blamed_and_not_the_one_before() {
    let input = format!("1 .\n{}2 .\n", " ".repeat(1_100_000));
    let ran = mp64(&[]).stdin(input).run();
    let ran = ran.ends(1, "stdin:2:1: error: string too long: the line");
    assert_eq!(ran.stdout, "1 ");
}

#[cfg(unix)]
#[test]
fn no_tool_reads_an_endless_file_to_its_end() {
    for (tool, limit) in [("asm", 32), ("disasm", 4), ("sprite", 129), ("--", 256)] {
        let ran = mp64(&[tool, "/dev/zero"]).run_once();
        ran.ends(2, &format!("larger than {limit} MiB"));
    }
}

#[test]
fn idling_does_not_outlast_the_cycle_limit() {
    let rom = "ldi64 r1, MEMORY_MMIO_BASE + HOST_AT + HOST_ALARM
        ldi64 r2, 1 << 60
        str r1, r2
        idl";
    let run = mp64(&["--bios=a.asm", "--max-cycles=1000"]).file("a.asm", rom);
    run.run().ends(124, "limit of 1000 cycles");
}

#[test]
fn too_much_memory_is_refused_by_its_name() {
    let refusal = |option, cause| mp64(&[option]).run().ends(2, cause);
    refusal("--extmem=1921", "error: external RAM can be 1920 MiB");
    refusal(
        "--ram=4000000",
        "error: RAM and external RAM can be 1921 MiB",
    );
    refusal("--vram=14", "error: video RAM can be 13 MiB");
}

/// Without external RAM, these rounds would fill any table that kept something of each.
#[test]
fn a_marker_gives_back_all_that_was_defined_after_it() {
    let rounds = r#": define ( n -- )  0 <# S"  9 0 DO LOOP ;" HOLDS #S S" : w" HOLDS #> EVALUATE ;
        : round ( n -- )  S" MARKER m  VARIABLE v" EVALUATE  define  S" m" EVALUATE ;
        : rounds ( -- )  10000 0 DO I round LOOP ;
        0 round  UNUSED rounds UNUSED - ."#;
    for mut machine in machines_from(Machine::builder().extmem(0)) {
        assert_eq!(machine.eval(rounds).unwrap(), "0 ");
    }
}
