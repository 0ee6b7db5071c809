//! `mp64 export` to a disk and to an executable. `.ci/web` tests the page.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use mp64_export::Program;
use tempfile::TempDir;

use crate::support::{HOMES, Picture, mp64, skip};

/// Written by the first release that had `mp64 export`.
const VERSION_1: &[u8] = include_bytes!("version-1.img");

const LONG_NAME: &str = "levels/the-cave-behind-the-waterfall.f";
const GAME: &str = r#"REQUIRE graphics.f  REQUIRE saves.f  REQUIRE lib/hero.f
: count-run ( -- )  S" runs" LOAD-DATA IF DROP @ ELSE 0 THEN 1+ DUP . PAD !  PAD CELL S" runs" SAVE-DATA ;
: PLAY ( -- )  8 8 0 GFX-INIT  hero GFX-CLEAR  count-run ;"#;

/// A game's folder, with more in it than the game.
struct Project(TempDir);

impl Project {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
            .file("game/main.f", GAME)
            .file("game/lib/hero.f", "REQUIRE ../color.f  color CONSTANT hero")
            .file("game/color.f", "14 CONSTANT color")
            .file("game/secrets.txt", "not for friends")
            .file(&format!("game/{LONG_NAME}"), ".( cave)")
            .file("game/levels/.swap", "")
    }

    fn file(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The status and both outputs of a line that is run in `folder`. A `_` is a space in a word.
    fn run(&self, folder: &str, line: &str) -> (i32, String) {
        let mut words = line.split(' ').map(|word| word.replace('_', " "));
        let mut command = match words.next().unwrap().as_str() {
            "mp64" => Command::new(env!("CARGO_BIN_EXE_mp64")),
            exported => Command::new(self.path(exported)),
        };
        command.args(words).current_dir(self.path(folder));
        command.env_clear();
        command.envs(HOMES.map(|name| (name, self.0.path())));
        let output = command.stdin(Stdio::null()).output().unwrap();
        let text = [output.stdout, output.stderr].concat();
        (output.status.code().unwrap(), text.try_into().unwrap())
    }

    #[track_caller]
    fn ends(&self, folder: &str, line: &str, status: i32, part: &str) -> String {
        let (actual, text) = self.run(folder, line);
        assert!(actual == status && text.contains(part), "{actual}: {text}");
        text
    }

    fn packed(&self, disk: &str) -> Vec<String> {
        let program = Program::from_disk(fs::read(self.path(disk)).unwrap()).unwrap();
        program.files.into_keys().collect()
    }
}

#[test]
fn it_packs_and_lists_what_is_loaded_or_named_and_nothing_else() {
    let project = Project::new();
    let export = "mp64 export main.f -e PLAY --include levels -o ../game.img";
    let listing = project.ends("game", export, 0, "../game.img: 10240 bytes, with 4 files");
    let expected = ["color.f", LONG_NAME, "lib/hero.f", "main.f"];
    let listed = listing.lines().filter_map(|it| it.split_once("  "));
    let listed: Vec<_> = listed.map(|it| it.1.rsplit(' ').next().unwrap()).collect();
    assert_eq!(listed, expected);
    assert_eq!(project.packed("game.img"), expected);
    project.ends(".", "mp64 disk check game.img", 0, "");
}

#[test]
fn a_disk_and_an_executable_play_without_the_sources_and_share_their_saves() {
    let command = fs::read(env!("CARGO_BIN_EXE_mp64")).unwrap();
    if command.starts_with(b"#!") {
        return skip("an emulator runs the command, and would not run its copy");
    }
    let project = Project::new();
    for output in ["a.img", "b"] {
        let export = format!("mp64 export game/main.f -e PLAY -o {output}");
        project.ends(".", &export, 0, "game/lib/hero.f");
    }
    fs::remove_dir_all(project.path("game")).unwrap();
    for (player, printed) in [("mp64 a.img", "1 "), ("b", "2 ")] {
        let played = project.run(".", &format!("{player} --screenshot {printed:.1}.png"));
        assert_eq!(played, (0, printed.into()));
        let picture = Picture::open(project.path(&format!("{printed:.1}.png")));
        assert_eq!(picture.pixels, [[0xFF, 0xFF, 0x55]; 64]);
    }
}

#[test]
fn an_exported_program_takes_arguments() {
    let project = Project::new();
    project.ends(".", "mp64 export -e NEXT-ARG_TYPE -o a.img", 0, "");
    let text = project.ends(".", "mp64 a.img Ada -e 7_. --screenshot a.png", 0, "");
    assert!(text.starts_with("Ada7 "), "{text}");
}

#[test]
fn random_numbers_differ_at_each_start_unless_a_clock_is_given() {
    let project = Project::new();
    project.ends(".", "mp64 export -e RANDOM_. -o a.img", 0, "");
    for (clock, repeats) in [("", false), (" --clock=paced", true)] {
        let line = format!("mp64 a.img --display=terminal{clock}");
        let [first, second] = [(); 2].map(|()| project.ends(".", &line, 0, ""));
        assert_eq!(first == second, repeats, "{first}");
    }
}

#[test]
fn the_export_is_the_same_wherever_it_is_made_from() {
    let project = Project::new().file("elsewhere/x", "");
    project.ends("game", "mp64 export ./main.f -o ../1.img --title t", 0, "");
    let far = "mp64 export ../game/main.f -o ../2.img --title t";
    project.ends("elsewhere", far, 0, "");
    let [near, far] = ["1.img", "2.img"].map(|name| fs::read(project.path(name)).unwrap());
    assert!(near == far);
}

#[test]
fn the_trial_changes_nothing_on_the_host_and_tells_what_it_did_not_reach() {
    let source = format!(
        r#"S" secrets.txt" FILE-STATUS 2DROP  S" color.f" W/O CREATE-FILE THROW CLOSE-FILE THROW
        : later KEY DROP S" {LONG_NAME}" INCLUDED ;  later"#
    );
    let project = Project::new().file("game/a.f", source);
    let warning = format!("a.f names {LONG_NAME}, which is not packed; --include adds it");
    project.ends("game", "mp64 export a.f -o ../a.img", 0, &warning);
    assert_eq!(project.packed("a.img"), ["a.f"]);
    assert_ne!(fs::read(project.path("game/color.f")).unwrap(), b"");
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_folder_is_not_followed() {
    let project = Project::new().file("key.f", "1");
    std::os::unix::fs::symlink("../key.f", project.path("game/link.f")).unwrap();
    project.ends("game", "mp64 export -e INCLUDE_link.f -o a", 1, "link.f");
}

#[test]
fn what_cannot_be_exported_is_refused_and_no_file_is_lost() {
    let project = (Project::new().file("game/bad.f", "1 nosuch"))
        .file("game/big", vec![1; 5 << 20])
        .file("game/notes", "mine");
    project.ends("game", "mp64 disk new data.img", 0, "");
    for (arguments, status, complaint) in [
        ("bad.f -o a", 1, "bad.f:1:3: error: undefined word: nosuch"),
        ("main.f -e PLAX -o a", 1, "undefined word: PLAX"),
        ("gone.f -o a", 2, "gone.f: no such file"),
        ("data.img -o a", 2, "a disk image, not Forth source"),
        ("-o a", 2, "only a page can do without"),
        ("main.f --include gone -o a", 2, "gone: no such file"),
        ("main.f --include big -o a", 2, "big: larger than 4 MiB"),
        ("main.f --cores 5 -o a", 2, "1 to 4 cores"),
        ("main.f -o a.zip", 2, "must end in .html or .img"),
        ("main.f -o lib", 2, "it is a folder"),
        ("main.f -o data.img", 2, "not an earlier export; --force"),
        ("main.f --include data.img -o data.img --force", 2, "input"),
    ] {
        let line = format!("mp64 export {arguments}");
        project.ends("game", &line, status, complaint);
    }
    assert!(!project.path("game/a").exists());
    project.ends("game", "mp64 data.img", 2, "--disk IMAGE attaches one");
    project.ends("game", "mp64 export main.f -o data.img --force", 0, "");
    project.ends("game", "mp64 export main.f -o data.img", 0, "");
    project.ends("game", "mp64 data.img --dir .", 2, "does not go with --dir");
}

#[cfg(not(feature = "web"))]
#[test]
fn a_build_without_the_page_says_how_to_get_it() {
    let ran = mp64(&["export", "-o", "a.html"]).run_once();
    ran.ends(2, "--features web");
}

fn play(disk: &[u8]) -> crate::support::Ran {
    let run = mp64(&["a.img", "--screenshot", "a.png"]);
    run.file("a.img", disk).run()
}

#[test]
fn version_1_plays_and_is_what_is_written() {
    play(VERSION_1).prints("1 cave 2 ");
    let program = Program::from_disk(VERSION_1.into()).unwrap();
    assert_eq!((&*program.title, &*program.saves), ("Cave \\ é", "cave"));
    assert!(program.to_disk().unwrap() == VERSION_1);
}

#[test]
fn a_disk_that_is_damaged_or_of_a_later_version_is_refused() {
    let mut flipped = VERSION_1.to_vec();
    let at = flipped.windows(7).position(|it| it == b".( cave").unwrap();
    flipped[at] ^= 1;
    play(&flipped).ends(2, "does not match its CRC");
    play(&VERSION_1[..9000]).ends(2, "a.img: the image is truncated");
    let mut later = mp64_fs::Image::new(16).unwrap();
    later.write("mp64.export", b"mp64 export 2\n").unwrap();
    play(&later.into_bytes()).ends(2, "of version 2 needs a later mp64");
}
