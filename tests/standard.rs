//! Public test suites of the Forth standard, which are not part of the project.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::support::{mp64, skip};

/// Gforth's own tester needs floating point. This one throws at the first wrong result.
const TESTER: &str = r#"
    VARIABLE ACTUAL-DEPTH  CREATE ACTUAL 32 CELLS ALLOT  VARIABLE CHECKED
    : TESTING  POSTPONE \ ;
    : {  ;
    : ->  DEPTH DUP ACTUAL-DEPTH ! 0 ?DO ACTUAL I CELLS + ! LOOP ;
    : }  DEPTH ACTUAL-DEPTH @ <> ABORT" wrong number of results"
       DEPTH 0 ?DO ACTUAL I CELLS + @ <> ABORT" incorrect result" LOOP  1 CHECKED +! ;
"#;

fn gforth_tests() -> Option<PathBuf> {
    let versions = fs::read_dir("/usr/share/gforth").ok()?.flatten();
    let mut folders = versions.map(|version| version.path().join("test"));
    folders.find(|folder| folder.join("coretest.fs").is_file())
}

#[test]
fn the_hayes_core_and_double_tests_pass() {
    let Some(folder) = gforth_tests() else {
        return skip("Debian's gforth package is not installed");
    };
    let mut run = mp64(&["tester.fs", "dbltest.fs", "-e", "decimal cr checked ?"]);
    for name in ["coretest.fs", "dbltest.fs"] {
        run = run.file(name, fs::read(folder.join(name)).unwrap());
    }
    let ran = run.file("tester.fs", TESTER).run();
    assert_eq!((ran.status, &ran.stderr[..]), (Some(0), ""));
    let checked: u32 = ran.stdout.lines().last().unwrap().trim().parse().unwrap();
    assert!(checked > 600, "only {checked} results were checked");
}

#[test]
#[ignore = "needs gerryjackson/forth2012-test-suite: set FORTH2012_TESTS to its src folder"]
fn the_forth_2012_suite_reports_no_error_in_any_word_set() {
    let folder = env::var("FORTH2012_TESTS").expect("FORTH2012_TESTS is not set");
    let mut run = mp64(&["--dir", ".", "runtests.fth"]).stdin("a line for ACCEPT\n");
    for entry in fs::read_dir(Path::new(&folder)).unwrap().flatten() {
        if let Ok(content) = fs::read(entry.path()) {
            run = run.file(entry.file_name().to_str().unwrap(), content);
        }
    }
    let ran = run.run();
    let (_, report) = ran.stdout.split_once("Error Report").expect(&ran.stderr);
    let zeros = report
        .lines()
        .filter(|line| line.trim_end().ends_with(" 0"));
    assert_eq!(
        zeros.count(),
        13,
        "twelve word sets and the total: {report}"
    );
}
