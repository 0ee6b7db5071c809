//! Where names are looked up, and what is out of reach.

use std::fs;

use mp64::Machine;

use crate::support::{Forth, Scratch, on_each_volume};

#[test]
fn a_name_is_found_beside_the_file_being_loaded() {
    let files = [
        (
            "lib/a.f",
            r#"REQUIRE b.f REQUIRE ../c.f S" REQUIRE d.f" EVALUATE REQUIRE e.f"#,
        ),
        ("lib/b.f", "1 ."),
        ("b.f", "-1 ."),
        ("c.f", "2 ."),
        ("lib/d.f", "3 ."),
        ("e.f", "4 ."),
    ];
    on_each_volume(&files, |forth| forth.check("REQUIRE lib/a.f", "1 2 3 4"));
}

#[test]
fn the_folder_comes_before_the_disk_and_that_before_the_system_disk() {
    let scratch = Scratch::new(64);
    let shown = || {
        let builder = Machine::builder().folder(scratch.path("dir"));
        Forth::new(builder.disk(scratch.image())).eval("CAT system/help.f")
    };
    assert!(shown().contains(": HELP"));
    scratch.put("system/help.f", "disk");
    assert_eq!(shown(), "disk");
    scratch.write("dir/system/help.f", "folder");
    assert_eq!(shown(), "folder");
    assert!(scratch.in_folder().eval("HELP").contains("HELP name"));
}

#[test]
fn a_missing_file_names_the_places_searched_each_time() {
    let scratch = Scratch::new(64);
    scratch.write("dir/lib/a.f", "REQUIRE nope.f");
    let builder = Machine::builder().folder(scratch.path("dir"));
    let mut forth = Forth::new(builder.disk(scratch.image()));
    for _ in 0..2 {
        let report = forth.report("REQUIRE lib/a.f");
        assert_eq!(
            (report.code, &*report.message),
            (-38, "no such file: nope.f")
        );
        let places = [
            "the host folder lib/",
            "the host folder ./",
            "the disk",
            "the system disk",
        ];
        assert_eq!(
            report.hints,
            places.map(|place| format!("looked in {place}"))
        );
    }
    assert_eq!(scratch.run(&["-e", "REQUIRE nope.f"]).0, 1);
}

#[test]
fn a_file_on_the_command_line_is_a_module_with_a_folder() {
    let scratch = Scratch::new(64);
    scratch.write("app/main.f", "1 . REQUIRE util.f");
    scratch.write("app/util.f", "2 . REQUIRE main.f");
    for volume in [["--dir", "dir"], ["--disk", "disk.img"]] {
        let ran = scratch.run(&[volume[0], volume[1], "app/main.f"]);
        assert_eq!(ran, (0, "1 2 ".into(), String::new()));
    }
    assert_eq!(
        scratch.run(&["app/main.f", "-e", "REQUIRE app/main.f"]).1,
        "1 2 "
    );
}

#[test]
fn a_refused_write_names_the_options_that_allow_it() {
    let scratch = Scratch::new(64);
    scratch.write("dir/a", "old");
    let mut forth = Forth::new(Machine::builder().read_only_folder(scratch.path("dir")));
    let attempts = [
        r#"S" b" make"#,
        r#"S" a" open"#,
        r#"S" system/help.f" open"#,
    ];
    let commands = ["RMFILE a", "MKDIR d", "RENAME a b", "1 BLOCK DROP UPDATE"];
    for code in attempts.into_iter().chain(commands) {
        forth.refuses(code, "--dir FOLDER or --disk IMAGE");
    }
    forth.check("DIR CAT a", "        3  a\nold");
}

#[test]
fn nothing_outside_the_folder_can_be_reached() {
    let scratch = Scratch::new(64);
    scratch.write("secret", "secret");
    let absolute = scratch.path("secret").display().to_string();
    #[cfg_attr(not(unix), expect(unused_mut))]
    let mut names = vec!["../secret", &absolute];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&absolute, scratch.path("dir/link")).unwrap();
        names.push("link");
    }
    let mut forth = scratch.in_folder();
    for name in names {
        for action in ["show", "INCLUDED", "open", "make"] {
            assert_eq!(forth.report(&format!(r#"S" {name}" {action}"#)).code, -37);
        }
    }
    forth.refuses("CD .. CAT secret", "no such file");
    forth.refuses("RENAME ../secret mine", "only the folder given with --dir");
    assert_eq!(fs::read(scratch.path("secret")).unwrap(), b"secret");
}
