//! `--watch`, of a run and of `mp64 test`.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::support::mp64;

/// As editors do that write a new file and rename it.
pub fn save(folder: &Path, name: &str, text: &str) {
    fs::write(folder.join("new~"), text).unwrap();
    fs::rename(folder.join("new~"), folder.join(name)).unwrap();
}

#[test]
fn the_program_starts_again_however_it_has_ended() {
    let folder = TempDir::new().unwrap();
    let (folder, main) = (folder.path(), folder.path().join("main.f"));
    save(folder, "main.f", "REQUIRE part.f");
    save(folder, "part.f", ": t 1 . BEGIN 1 MS AGAIN ; t");
    let run = mp64(&["--watch", main.to_str().unwrap()]);
    let mut terminal = run.in_terminal(60).next().unwrap();
    terminal.expect("1");
    fs::write(folder.join("part.f"), "2 . KEY").unwrap();
    terminal.expect("part.f has changed\n2");
    for (name, text, shown) in [
        ("part.f", "3 . BYE", "\n3"),
        ("part.f", "oops", "undefined word: oops"),
        ("part.f", "REQUIRE absent.f", "looked in"),
        ("absent.f", "4 .", "absent.f has changed\n4"),
    ] {
        save(folder, name, text);
        terminal.await_screen(shown, |it| it.contents().contains(shown));
    }
    fs::remove_file(&main).unwrap();
    terminal.await_screen("an error", |it| it.contents().contains("main.f: "));
    save(folder, "main.f", "5 .");
    terminal.expect("main.f has changed\n5");
    terminal.press("\x03");
    assert_eq!(terminal.finish().code(), Some(130));
}

#[test]
fn what_the_program_writes_does_not_start_it_again() {
    let code = r#"S" score" R/O OPEN-FILE THROW CLOSE-FILE THROW
        S" score" W/O CREATE-FILE THROW  S" 77" THIRD WRITE-FILE THROW  CLOSE-FILE THROW  1 ."#;
    let run = mp64(&["--watch", "--dir=.", "--timeout=1", "-e", code]);
    let ran = run.file("score", "0").run_once().ends(124, "time limit");
    assert!(!ran.stderr.contains("has changed"), "{}", ran.stderr);
}

#[test]
fn the_prompt_comes_back_with_the_new_words() {
    let folder = TempDir::new().unwrap();
    save(folder.path(), "a.f", ": v 1 ;");
    let file = folder.path().join("a.f");
    let run = mp64(&["--watch", "-i", file.to_str().unwrap()]);
    let mut repl = run.in_terminal(24).next().unwrap();
    repl.await_editor();
    save(folder.path(), "a.f", ": v 2 ; .( loaded)");
    repl.await_screen("the restart", |it| it.contents().contains("loaded"));
    repl.expect(">");
    repl.enter("v .");
    repl.expect("2  ok\n>");
    repl.enter("BYE");
    assert!(repl.finish().success());
}

#[test]
fn there_has_to_be_something_to_watch() {
    mp64(&["--watch"]).run_once().ends(2, "--watch needs");
}

#[test]
fn the_tests_run_again() {
    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    save(folder, "lib.f", "1 CONSTANT v");
    save(folder, "a.test.f", "REQUIRE lib.f  T{ v -> 2 }T");
    let run = mp64(&["test", "--watch", folder.to_str().unwrap()]);
    let terminal = run.tool_in_terminal(60);
    terminal.expect("0 passed, 1 failed");
    save(
        folder,
        "lib.f",
        ": t BEGIN AGAIN ;  ' t -1 1 RSHIFT RUN-FRAMES",
    );
    terminal.expect("lib.f has changed");
    save(folder, "lib.f", "2 CONSTANT v");
    terminal.expect("1 passed, 0 failed");
    save(folder, "b.test.f", "T{ -> }T");
    terminal.expect("2 passed, 0 failed");
}
