//! The guest reaches its folders on the host, and nothing else.

use std::fs;
use std::path::Path;

use mp64::{Error, Machine};
use tempfile::TempDir;

use crate::support::{machines_from, mp64};

/// `work/inside.f`, and `secret.f` beside `work`.
fn folders() -> TempDir {
    let top = TempDir::new().unwrap();
    fs::create_dir_all(top.path().join("work/sub")).unwrap();
    fs::write(top.path().join("work/inside.f"), "1 .").unwrap();
    fs::write(top.path().join("secret.f"), "666 .").unwrap();
    top
}

/// Nothing that can be done with a path may succeed with this one.
fn assert_out_of_reach(top: &Path, path: &str) {
    let attempts = [
        "PATH INCLUDED",
        "PATH R/O OPEN-FILE THROW",
        "PATH W/O OPEN-FILE THROW",
        "PATH R/W CREATE-FILE THROW",
        "PATH FILE-STATUS THROW",
    ];
    for mut machine in machines_from(Machine::builder().folder(top.join("work"))) {
        for attempt in attempts {
            let outcome = machine.eval(&attempt.replace("PATH", &format!("S\" {path}\"")));
            let refused = matches!(&outcome, Err(Error::Forth(it)) if matches!(it.code, -38 | -37));
            assert!(refused, "{attempt} with {path}: {outcome:?}");
        }
    }
    assert_untouched(top);
}

fn assert_untouched(top: &Path) {
    assert_eq!(fs::read(top.join("secret.f")).unwrap(), b"666 .");
    assert_eq!(fs::read_dir(top).unwrap().count(), 2);
}

#[test]
fn dots_and_absolute_paths_do_not_lead_out() {
    let top = folders();
    let absolute = top.path().join("secret.f").display().to_string();
    for path in [
        "../secret.f",
        "sub/../../secret.f",
        "no/../../secret.f",
        "../new.f",
        &absolute,
    ] {
        assert_out_of_reach(top.path(), path);
    }
}

#[cfg(unix)]
#[test]
fn links_do_not_lead_out_but_work_within() {
    let top = folders();
    let link = |target: &str, name| std::os::unix::fs::symlink(target, top.path().join(name));
    link("../secret.f", "work/file").unwrap();
    link("..", "work/folder").unwrap();
    link("../new.f", "work/dangling").unwrap();
    link("loop", "work/loop").unwrap();
    link("../inside.f", "work/sub/within").unwrap();
    for path in [
        "file",
        "folder/secret.f",
        "folder/new.f",
        "dangling",
        "loop",
    ] {
        assert_out_of_reach(top.path(), path);
    }
    for mut machine in machines_from(Machine::builder().folder(top.path().join("work"))) {
        assert_eq!(machine.eval("INCLUDE sub/within").unwrap(), "1 ");
    }
}

#[test]
fn nothing_is_deleted_outside_or_moved_across_the_border() {
    let top = folders();
    let attempts = r#"S" ../secret.f" DELETE-FILE 0= .
        S" ../secret.f" S" mine.f" RENAME-FILE 0= .
        S" inside.f" S" ../secret.f" RENAME-FILE 0= ."#;
    for mut machine in machines_from(Machine::builder().folder(top.path().join("work"))) {
        assert_eq!(machine.eval(attempts).unwrap(), "0 0 0 ");
    }
    assert_untouched(top.path());
}

#[cfg(target_os = "linux")]
#[test]
fn a_pipe_in_the_folder_is_refused_and_does_not_block() {
    use rustix::fs::{CWD, Mode, mkfifoat};
    let top = folders();
    mkfifoat(CWD, top.path().join("work/pipe"), Mode::RWXU).unwrap();
    for mut machine in machines_from(Machine::builder().folder(top.path().join("work"))) {
        let refusal = machine.eval("INCLUDE pipe").unwrap_err().to_string();
        assert!(refusal.contains("a pipe or a device"), "{refusal}");
    }
}

#[test]
fn writing_needs_dir_and_says_so() {
    let write = r#"S" out.txt" W/O CREATE-FILE THROW >R S" hi" R@ WRITE-FILE THROW R> CLOSE-FILE"#;
    let write = format!(": t {write} THROW ; t");
    let refused = mp64(&["-e", &write])
        .run()
        .ends(1, "--dir FOLDER or --disk IMAGE");
    assert!(!refused.path("out.txt").exists());
    let ran = mp64(&["--dir=.", "-e", &write]).run().prints("");
    assert_eq!(fs::read(ran.path("out.txt")).unwrap(), b"hi");
}

#[test]
fn a_named_files_folder_can_be_read_but_not_its_parent() {
    let run = |main| {
        let run = mp64(&["--dir=work", "lib/main.f"]).file("work/a", "");
        let run = run.file("lib/main.f", main).file("lib/b.f", "2 . nosuch");
        run.file("secret.f", "666 .").run()
    };
    let beside = run("INCLUDE b.f").ends(1, "included from lib/main.f:1:");
    assert!(beside.stderr.starts_with("lib/b.f:1:5:"), "{beside:?}");
    assert_eq!(run("INCLUDE ../secret.f").ends(1, "outside").stdout, "");
}
