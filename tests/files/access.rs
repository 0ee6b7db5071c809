//! The File-Access words behave alike in a host folder and on a disk.

use std::fs;

use mp64::{Error, Event, Job, Machine};

use crate::support::{Forth, Scratch, on_each_volume, retry_while_locked};

#[test]
fn a_file_is_written_overwritten_and_resized() {
    on_each_volume(&[], |forth| {
        forth.eval(r#"S" a" make VALUE f  S" 0123456789" f WRITE-FILE THROW"#);
        forth.check("f FILE-SIZE . D. f FILE-POSITION . D.", "0 10 0 10");
        forth.eval(r#"2. f REPOSITION-FILE THROW  S" ab" f WRITE-FILE THROW"#);
        forth.check("PAD 3 f READ-FILE . PAD SWAP TYPE", "0 456");
        forth.eval("5. f RESIZE-FILE THROW  7. f RESIZE-FILE THROW");
        forth.eval("9. f REPOSITION-FILE THROW  'z' f EMIT-FILE THROW  f close");
        forth.check(r#"S" a" show"#, "01ab4\0\0\0\0z");
        forth.check(r#"S" new" S" a" put  S" a" show"#, "new");
    });
}

#[test]
fn a_large_file_comes_back_through_any_size_of_read() {
    on_each_volume(&[], |forth| {
        forth.eval(
            r#"S" big" make VALUE f
            : write  50000 0 DO I PAD ! PAD 3 f WRITE-FILE THROW LOOP ;  write f close
            S" big" open TO f
            : errors  0 50000 0 DO PAD OFF PAD 3 f READ-FILE THROW DROP PAD @ I <> - LOOP ;"#,
        );
        forth.check("errors . f FILE-EOF? . PAD 9 f READ-FILE . .", "0 -1 0 0");
        forth.check(r#"S" big" SLURP-FILE DUP . + 3 - W@ ."#, "150000 49999");
    });
}

#[test]
fn lines_end_in_any_convention() {
    // The last CR LF lies across two of a host file's windows.
    let long = format!("{}\r\nend", "x".repeat(16383));
    on_each_volume(
        &[("a", "one\r\n\ntwo\rfour5\nlast"), ("long", &long)],
        |forth| {
            forth.eval(r#": lines {: f :} BEGIN PAD 4 f READ-LINE THROW WHILE PAD SWAP TYPE ." |" REPEAT . ;"#);
            forth.check(r#"S" a" open lines"#, "one||two|four|5|last|0");
            forth.eval(r#"S" long" open VALUE f  20000 BUFFER: line"#);
            forth.check("line 20000 f READ-LINE . . .  f lines", "0 -1 16383 end|0");
        },
    );
}

#[test]
fn a_line_ends_at_any_offset_in_a_cell() {
    let text: String = (0..40)
        .map(|n| "é\t".repeat(n / 3) + &"x".repeat(n % 3) + "\n")
        .collect();
    on_each_volume(&[("a", &text)], |forth| {
        forth.eval(r#"S" a" open VALUE f  : next  PAD 99 f READ-LINE THROW DROP ;"#);
        forth.check(
            ": wrong  0 40 0 DO next I <> - LOOP ;  wrong . f FILE-EOF? .",
            "0 -1",
        );
    });
}

#[test]
fn many_short_writes_and_reads_agree() {
    // Some 45,000 bytes, so that lines and pieces meet a window's end in many ways.
    on_each_volume(&[], |forth| {
        forth.eval(
            r#"S" a" make VALUE f  99 BUFFER: text  99 BUFFER: got
            : line ( n -- c-addr u )  text 99 THIRD 26 MOD 'a' + FILL  61 MOD text SWAP ;
            : lines  1500 0 DO I line f WRITE-LINE THROW LOOP ;
            : wrong-lines  0  1500 0 DO got got 99 f READ-LINE THROW DROP I line STR= 1+ + LOOP ;
            : wrong-pieces  0  1500 0 DO
                 got got I 61 MOD 1+ f READ-FILE THROW 1- I line STR= 1+ + LOOP ;
            : rewind  0. f REPOSITION-FILE THROW ;"#,
        );
        forth.check("lines rewind wrong-lines . rewind wrong-pieces .", "0 0");
        forth.check("f FILE-EOF? .  f FILE-SIZE THROW D.", "-1 46050");
        forth.check(
            r#"S" a" W/O OPEN-FILE THROW TO f  9 line f WRITE-LINE .  rewind got 99 f READ-LINE ."#,
            "0 -37",
        );
    });
}

#[test]
fn files_and_folders_are_moved_and_deleted() {
    on_each_volume(&[("a", "A"), ("b", "B")], |forth| {
        forth.check(
            r#"MKDIR d  RENAME a d/c  CAT d/c  S" a" FILE-STATUS . DROP"#,
            "A-38",
        );
        forth.check("RENAME b d/c  RENAME d e  CAT e/c", "B");
        forth.check(
            r#"S" e" FILE-STATUS . .  S" e/c" FILE-STATUS . ."#,
            "0 2 0 1",
        );
        forth.refuses("RMDIR e", "not empty");
        forth.refuses("RMFILE e", "e: it is a folder");
        forth.refuses("RMDIR e/c", "e/c: it is not a folder");
        forth.refuses("MKDIR e", "exists");
        forth.refuses("CAT e", "e: it is a folder");
        forth.refuses("RENAME nope x", "no such file: nope");
        forth.refuses(r#"S" nope/x" make"#, "no such file: nope/x");
        assert_eq!(forth.report("RENAME e e/f").code, -37);
        forth.check(r#"RMFILE e/c  RMDIR e  S" e" FILE-STATUS . DROP"#, "-38");
    });
}

#[test]
fn the_working_folder_moves() {
    on_each_volume(&[("a/b/c.f", "1 ."), ("top.f", "2 .")], |forth| {
        forth.check(
            "PWD CD a/b PWD INCLUDE c.f INCLUDE ../../top.f",
            "/\n/a/b\n1 2",
        );
        forth.check(r#"S" hi" S" new" put  CD .. PWD CAT b/new"#, "/a\nhi");
        assert!(forth.eval("DIR").starts_with("           b/\n"));
        assert!(
            forth
                .eval("CD /a/./b DIR")
                .starts_with("        3  c.f\n        2  new\n")
        );
        forth.refuses("CD nope", "no such file: nope");
        forth.refuses("CD c.f", "c.f: it is not a folder");
        forth.check("PWD CD ../../.. PWD", "/a/b\n/");
    });
}

#[test]
fn misuse_gives_an_ior_and_a_balanced_stack() {
    on_each_volume(&[("a", "text")], |forth| {
        forth.eval(r#"S" a" R/O OPEN-FILE THROW VALUE in  S" a" W/O OPEN-FILE THROW VALUE out"#);
        forth.check(
            r#"S" nope" R/O OPEN-FILE . .  S" " R/O OPEN-FILE . ."#,
            "-38 0 -38 0",
        );
        forth.check(
            r#"S" a" 0 OPEN-FILE . .  PAD 2000 R/W CREATE-FILE . ."#,
            "-24 0 -37 0",
        );
        forth.check(
            "PAD 1 in WRITE-FILE .  PAD 1 out READ-LINE . . .",
            "-37 -37 0 0",
        );
        forth.check(
            "-1. in REPOSITION-FILE .  PAD -1 out WRITE-FILE .",
            "-36 -9",
        );
        forth.check(
            "in close  in CLOSE-FILE .  12345 FILE-SIZE . D.  DEPTH .",
            "-37 -37 0 0",
        );
        forth.refuses("0. in REPOSITION-FILE THROW", "the file is not open");
        forth.check("out close CAT a", "text");
    });
}

#[test]
fn a_file_left_open_is_saved_at_the_end() {
    let scratch = Scratch::new(64);
    let code = r#"S" a" W/O CREATE-FILE THROW S" kept" ROT WRITE-LINE THROW"#;
    for (ending, status) in [("", 0), ("BYE", 0), ("nosuch", 1)] {
        let code = format!("{code} {ending}");
        assert_eq!(scratch.run(&["--dir", "dir", "-e", &code]).0, status);
        assert_eq!(
            fs::read(scratch.path("dir/a")).unwrap(),
            b"kept\n",
            "{ending}"
        );
        scratch.write("dir/a", "old");
    }
    scratch.on_disk().eval(code);
    assert_eq!(scratch.checked_image().read("a").unwrap(), b"kept\n");
}

#[test]
fn files_are_saved_when_the_run_is_cut_short() {
    let start = r#"S" a" W/O CREATE-FILE THROW VALUE f  'x' 1 BLOCK C! UPDATE
        : line  S" kept" f WRITE-LINE THROW ;  line
        : stubborn  BEGIN [: BEGIN AGAIN ;] CATCH ." caught" AGAIN ;
        : faulty  BEGIN 1 0 ['] / CATCH DROP 2DROP AGAIN ;
        : busy  BEGIN 0. f REPOSITION-FILE THROW line AGAIN ;"#;
    // The limits fall at different places in each loop.
    let endings = ["stubborn", "faulty", "busy"].into_iter().cycle();
    for (ending, step) in endings.zip(0..15) {
        let limit = &format!("--max-cycles={}", 3_000_000 + 37 * step)[..];
        // One job, since files are also saved between two.
        let code = format!("{start} {ending}");
        let scratch = Scratch::new(64);
        for volume in [["--dir", "dir"], ["--disk", "disk.img"]] {
            let arguments = [&volume[..], &[limit, "-e", &code]].concat();
            assert_eq!(scratch.run(&arguments).0, 124);
        }
        let image = scratch.checked_image();
        assert_eq!(image.read("a").unwrap(), b"kept\n", "{ending}");
        assert_eq!(image.read("blocks.fb").unwrap()[1024], b'x');
        assert_eq!(fs::read(scratch.path("dir/a")).unwrap(), b"kept\n");
    }
}

#[test]
fn a_run_may_be_cut_short_in_the_middle_of_any_file_word() {
    let code = r#"S" a" W/O CREATE-FILE THROW VALUE f  S" kept" f WRITE-FILE THROW
        : churn  BEGIN S" b" R/W OPEN-FILE THROW CLOSE-FILE THROW  4. f RESIZE-FILE THROW AGAIN ;
        churn"#;
    let scratch = Scratch::new(64);
    scratch.put("b", "other");
    for step in 0..100 {
        scratch.put("a", "old");
        let builder = Machine::builder().disk(scratch.image());
        let builder = builder.max_cycles(2_000_000 + 97 * step);
        let mut machine = retry_while_locked(|| builder.clone().build());
        assert!(matches!(machine.eval(code), Err(Error::CycleLimit(_))));
        machine.shut_down().unwrap();
        assert_eq!(scratch.checked_image().read("a").unwrap(), b"kept");
    }
}

#[test]
fn a_run_may_be_cut_short_while_the_prompt_recovers_from_an_error() {
    let scratch = Scratch::new(15);
    let mut machine = scratch.in_folder().0;
    machine.start(Job::repl());
    machine.send("S\" kept\" S\" a\" make WRITE-FILE nosuch\nRMFILE a\n");
    while !matches!(machine.step().unwrap(), Event::Failed(_)) {}
    machine.shut_down().unwrap();
    assert_eq!(fs::read(scratch.path("dir/a")).unwrap(), b"kept");
}

#[test]
fn opening_and_closing_leaks_no_memory() {
    on_each_volume(&[("a.f", ""), ("bad.f", "PROVIDED bad 1 THROW")], |forth| {
        forth.eval(
            r#": round  S" a.f" open close  S" a.f" INCLUDED  S" nope" R/W OPEN-FILE 2DROP
               S" ." R/O OPEN-FILE 2DROP  S" bad.f" ['] INCLUDED CATCH DROP 2DROP ;
            : rounds  0 DO round LOOP ;  1 rounds"#,
        );
        forth.check("UNUSED 300 rounds UNUSED - .", "0");
    });
}

#[test]
fn the_console_is_three_files() {
    let mut forth = Forth::new(Machine::builder());
    forth.0.send("first\r\nx");
    forth.check(
        "PAD 80 STDIN READ-LINE THROW . PAD SWAP STDOUT WRITE-LINE THROW KEY EMIT",
        "-1 first\nx",
    );
    forth.check(
        "PAD 80 STDIN READ-LINE . . .  STDIN FILE-SIZE . 2DROP",
        "0 0 0 -37",
    );
    let printed = Scratch::new(15).run(&["-e", r#"S" aside" STDERR WRITE-LINE THROW"#]);
    assert_eq!(printed, (0, String::new(), "aside\n".into()));
}
