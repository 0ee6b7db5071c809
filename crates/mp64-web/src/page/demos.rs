//! The demos of the system disk. Each says in its first comment which word to run.

use mp64_fs::Image;

pub struct Demo {
    pub word: String,
    /// What loads and starts it.
    pub line: String,
    pub about: String,
}

pub fn all() -> Vec<Demo> {
    let disk = Image::from_bytes(mp64_system::DISK.into()).expect("the build has made the disk");
    let paths = disk.list().into_iter().map(|entry| entry.path);
    let paths = paths.filter(|path| path.rsplit_once('/').is_some_and(|it| it.0 == "demos"));
    let found =
        paths.filter_map(|path| read(&path, &String::from_utf8(disk.read(&path).ok()?).ok()?));
    let first = read("graphics.f", "\\ A city at sunset. Run GFX-DEMO.");
    first.into_iter().chain(found).collect()
}

fn read(path: &str, source: &str) -> Option<Demo> {
    let comment = source.lines().map_while(|line| line.strip_prefix("\\ "));
    let about = comment.collect::<Vec<_>>().join(" ");
    let mut words = about
        .split(' ')
        .skip_while(|it| !it.eq_ignore_ascii_case("run"));
    let word = words
        .nth(1)?
        .trim_end_matches([';', ',', '.', ':'])
        .to_owned();
    let line = format!("REQUIRE {path} {word}");
    Some(Demo { word, line, about })
}

#[test]
fn each_demo_has_the_word_that_its_comment_names() {
    let demos = all();
    assert!(demos.iter().any(|demo| demo.word == "SAUCER"));
    for Demo { word, line, .. } in demos {
        let lookup = format!("{} ' {word} DROP", line.strip_suffix(&word).unwrap());
        let mut machine = mp64_machine::Machine::new().unwrap();
        assert_eq!(machine.eval(&lookup).unwrap(), "");
    }
}
