use std::io::ErrorKind::StorageFull;
use std::path::Path;

use crate::outside::{FileSystem, MemoryFiles, Mode};

const CREATE: Mode = Mode {
    read: true,
    write: true,
    create: true,
};

#[test]
fn bytes_and_names_take_room_until_they_are_gone() {
    let (mut files, a) = (MemoryFiles::with_limit(1000), Path::new("a"));
    let mut open = files.open(a, CREATE).unwrap();
    open.write(487, b"x").unwrap();
    for position in [488, 1 << 40, u64::MAX] {
        assert_eq!(open.write(position, b"x").unwrap_err().kind(), StorageFull);
    }
    assert_eq!(files.write("b", "").unwrap_err().kind(), StorageFull);
    assert_eq!(files.write(a, [1; 489]).unwrap_err().kind(), StorageFull);
    assert_eq!(open.read(486, u64::MAX).unwrap(), b"\0x");

    files.delete(a).unwrap();
    assert_eq!(files.write("b", "x").unwrap_err().kind(), StorageFull);
    drop(open);
    files.write("b", [0; 488]).unwrap();
}

#[test]
fn a_file_has_one_identity_and_nothing_lies_above_the_top() {
    let files = MemoryFiles::new();
    files.write("lib/a.f", "1").unwrap();
    for path in ["lib/a.f", "/lib/a.f", "./lib//../lib/a.f"] {
        assert_eq!(files.identity(path.as_ref()).unwrap(), *"/lib/a.f");
    }
    for path in ["../a", "lib/../../a", "a\0", &"a".repeat(256), "lib", ""] {
        assert!(files.write(path, "").is_err(), "{path}");
    }
}

#[cfg(all(feature = "os", target_os = "linux"))]
#[test]
fn random_operations_give_what_they_give_in_a_real_folder() {
    use std::io;

    use crate::outside::File;

    const PATHS: [&str; 8] = ["a", "b", "c", "a/a", "a/b", "b/a", "a/a/a", "./b"];

    /// What one operation gives. Of an error, the guest's code tells only if something is missing.
    fn act(files: &mut dyn FileSystem, open: &mut Option<Box<dyn File>>, seed: u64) -> String {
        let mut random = fastrand::Rng::with_seed(seed);
        let [path, other] = [0; 2].map(|_| Path::new(random.choice(PATHS).unwrap()));
        let (position, length) = (random.u64(..40), random.u64(..20));
        let text = |value: &dyn std::fmt::Debug| format!("{value:?}");
        let done = |()| String::new();
        let outcome = match (random.u8(..11), &mut *open) {
            (0, Some(file)) => file.read(position, length).map(|it| text(&it)),
            (1, Some(file)) => (file.write(position, &vec![seed as u8; length as usize])).map(done),
            (2, Some(file)) => file.resize(position).map(done),
            (..5, _) => {
                let create = random.bool();
                let file = files.open(path, Mode { create, ..CREATE });
                file.and_then(|file| open.insert(file).size().map(|it| text(&it)))
            }
            (5, _) => files.status(path).map(|it| text(&it)),
            (6, _) => files.list(path).map(|mut names| {
                names.sort();
                text(&names)
            }),
            (7, _) => files.create_folder(path).map(done),
            (8, _) => files.rename(path, other).map(done),
            _ => files.delete(path).map(done),
        };
        match outcome.map_err(|error| error.kind()) {
            Ok(text) => text,
            Err(io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => "missing".into(),
            Err(_) => "refused".into(),
        }
    }

    let folder = tempfile::tempdir().unwrap();
    let mut real = crate::os::Sandbox::new(folder.path(), true).unwrap();
    let (mut memory, mut real_file, mut memory_file) = (MemoryFiles::new(), None, None);
    for seed in 0..20_000 {
        let expected = act(&mut real, &mut real_file, seed);
        assert_eq!(act(&mut memory, &mut memory_file, seed), expected, "{seed}");
    }
}
