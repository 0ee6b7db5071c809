//! The Windows build in Wine's console, which `.ci/windows` runs from Linux.

use std::fs;

use crate::support::{Terminal, mp64};

fn start(arguments: &[&str]) -> Terminal {
    mp64(arguments).in_wine_console()
}

#[test]
#[ignore = "needs Wine and a Windows build"]
fn ctrl_c_stops_a_word_and_the_prompt_goes_on() {
    let repl = start(&[]);
    repl.expect(">");
    repl.press(": t KEY? . CR BEGIN AGAIN ; t\r");
    repl.expect("\n0");
    repl.press("\x03");
    repl.expect("in t\n>");
    // The arrow is for the editor.
    repl.press("6  * .\x1b[D\x1b[D\x1b[D\x1b[D7\r");
    repl.expect("42  ok\n>");
}

#[test]
#[ignore = "needs Wine and a Windows build"]
fn a_second_ctrl_c_ends_a_script_and_its_files_are_saved() {
    let code = r#"S" kept" S" out" W/O CREATE-FILE THROW WRITE-FILE THROW
        : spin BEGIN AGAIN ;  : t 9 1 DO I . CR ['] spin CATCH DROP LOOP ; t"#;
    let folder = tempfile::TempDir::new().unwrap();
    let mut script = start(&["--dir", folder.path().to_str().unwrap(), "-e", code]);
    for count in ["1", "2"] {
        script.expect(count);
        script.press("\x03");
    }
    assert_eq!(script.process.wait().code(), Some(130));
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"kept");
}

#[test]
#[ignore = "needs Wine and a Windows build"]
fn arrows_are_events_and_any_byte_can_be_printed() {
    let code = r#"KEY? DROP 255 EMIT 195 EMIT 50 MS 169 EMIT CR
        EKEY K-UP = . EKEY K-DELETE = . KEY . KEY . KEY ."#;
    let mut script = start(&["-e", code]);
    script.expect("é");
    assert!(script.codes().contains('\u{FFFD}'));
    script.press("\x1b[A\x1b[3~é\r");
    script.expect("-1 -1 195 169 13");
    assert!(script.process.wait().success());
}
