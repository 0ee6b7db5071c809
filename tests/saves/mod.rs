//! `saves.f`, and the files that hold its data.

use std::fs;
use std::path::PathBuf;

use mp64::outside::Saves;
use tempfile::TempDir;

use crate::support::forth::{loaded, refuses, run};
use crate::support::{eval, mp64};

/// Written by the first release that had `saves.f`.
const VERSION_1: &[u8] = include_bytes!("version-1.saves");

const SHOW: &str = r#"REQUIRE saves.f  : show LOAD-DATA IF TYPE ELSE ." none" THEN SPACE ; "#;

#[test]
fn data_comes_back_until_it_is_replaced_or_deleted() {
    let printed = eval(&format!(
        r#"{SHOW} S" a" show  S" one" S" a" SAVE-DATA  S" two" S" A" SAVE-DATA
        S" a" LOAD-DATA DROP  S" A" show  TYPE SPACE
        0 0 S" a" SAVE-DATA  S" a" show  S" A" DELETE-DATA  S" A" show  DEPTH ."#
    ));
    assert_eq!(printed, "none two one  none 0 ");
}

#[test]
fn what_does_not_fit_is_refused_and_nothing_is_lost() {
    let mut machine = loaded("saves.f");
    let fill = r#"S" kept" S" a" SAVE-DATA  VRAM-BASE 1048544 S" b" SAVE-DATA"#;
    run(&mut machine, &format!("{SHOW} {fill} {fill}"));
    for (code, reason) in [
        (r#"S" kept!" S" a" SAVE-DATA"#, "can save 1 MiB in all"),
        ("PAD 1 PAD 0 SAVE-DATA", "1 to 255 bytes"),
        ("PAD 1 PAD 256 SAVE-DATA", "1 to 255 bytes"),
        (r#"PAD -1 S" a" SAVE-DATA"#, "not usable memory"),
    ] {
        refuses(&mut machine, code, reason);
    }
    assert_eq!(run(&mut machine, r#"S" a" show"#), "kept ");
}

#[test]
fn version_1_opens_and_is_what_is_written() {
    let saves = Saves::from_bytes(VERSION_1).unwrap();
    assert_eq!(saves.get(b"best"), Some(&1234_u64.to_le_bytes()[..]));
    assert_eq!(saves.get("../naïve".as_bytes()), Some(&b"text"[..]));
    assert_eq!(saves.to_bytes(), VERSION_1);
}

/// A user with two programs of the same name.
struct User(TempDir);

impl User {
    fn new() -> Self {
        let home = TempDir::new().unwrap();
        for folder in ["one", "two"] {
            fs::create_dir(home.path().join(folder)).unwrap();
            fs::write(home.path().join(folder).join("game.f"), SHOW).unwrap();
        }
        Self(home)
    }

    fn play(&self, folder: &str, code: &str) -> crate::support::Run {
        let program = self.0.path().join(folder).join("game.f");
        mp64(&[program.to_str().unwrap(), "-e", code]).home(self.0.path())
    }

    /// All but the programs, by their extensions.
    fn files(&self) -> Vec<PathBuf> {
        let all = walkdir::WalkDir::new(&self.0)
            .sort_by_file_name()
            .into_iter();
        let paths = all.map(|entry| entry.unwrap().into_path());
        paths
            .filter(|it| it.is_file() && !it.ends_with("game.f"))
            .collect()
    }
}

#[test]
fn each_program_has_one_file_of_its_own_and_a_name_is_never_a_path() {
    let (user, show) = (User::new(), r#"S" ../../x" show"#);
    user.play("one", show).run_once().prints("none ");
    assert_eq!(user.files(), [""; 0].map(PathBuf::from));
    let save = r#"S" 99" S" ../../x" SAVE-DATA"#;
    user.play("one", save).run_once().prints("");
    user.play("two/../one", show).run_once().prints("99 ");
    user.play("two", show).run_once().prints("none ");
    let [lock, file] = &user.files()[..] else {
        panic!("{:?}", user.files());
    };
    assert!(*lock == file.with_extension("lock") && file.parent().unwrap().ends_with("mp64/saves"));
}

#[test]
fn a_file_that_cannot_be_read_is_named_and_left_alone() {
    let (user, save) = (User::new(), r#"S" 1" S" a" SAVE-DATA"#);
    user.play("one", save).run_once().prints("");
    let file = user.files().pop().unwrap();
    for (bytes, reason) in [
        (&VERSION_1[..30], ".saves: the saved data is damaged"),
        (b"MP64SAVE\x02\0\0\0", "version 2 needs a later mp64"),
        (b"", "not saved data"),
    ] {
        fs::write(&file, bytes).unwrap();
        user.play("one", save).run_once().ends(1, reason);
        user.play("one", r#"S" a" show"#).run_once().ends(1, reason);
        assert_eq!(fs::read(&file).unwrap(), bytes);
    }
}

#[test]
fn runs_at_the_same_time_lose_none_of_each_others_data() {
    let user = User::new();
    std::thread::scope(|scope| {
        for name in ['a', 'b'] {
            let code =
                format!(": go 20 0 DO '{name}' I 8 LSHIFT + PAD ! PAD 2 2DUP SAVE-DATA LOOP ; go");
            let run = user.play("one", &code);
            scope.spawn(move || run.run_once().prints(""));
        }
    });
    let saves = Saves::from_bytes(&fs::read(user.files().pop().unwrap()).unwrap()).unwrap();
    assert!((0..20).all(|n| saves.get(&[b'a', n]).and(saves.get(&[b'b', n])).is_some()));
}

#[test]
fn each_test_has_a_fresh_store() {
    let test = r#"REQUIRE saves.f  T{ S" a" LOAD-DATA -> FALSE }T  S" 1" S" a" SAVE-DATA"#;
    let run = mp64(&["test", "-j1"])
        .file("a.test.f", test)
        .file("b.test.f", test);
    let ran = run.run_once().ends(0, "");
    assert_eq!(fs::read_dir(ran.path("")).unwrap().count(), 2);
}
