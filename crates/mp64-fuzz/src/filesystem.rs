//! MP64FS, on images that are damaged and then used.

use std::collections::BTreeMap;

use mp64_fs::{Finding, Image, SECTOR_BYTES};

use crate::dice::Dice;

const PATHS: &str = "d d/a b link link/x d/../b /d/e/f/g/h/i/j/k/l/m c c/ .. / é \u{1B} \
    a-name-of-over-23-bytes.f";
const NOTE: usize = 256;
const DIRECTORY: usize = 2 * SECTOR_BYTES;
const ENTRY_BYTES: usize = 48;

/// An image is refused, or else it stays sound: a change touches one file at most, a refused
/// change touches nothing, and a repair mends all but bad CRCs. Tells whether it opened.
pub fn filesystem(input: &[u8]) -> bool {
    let mut dice = Dice::new(input);
    let Ok(mut image) = Image::from_bytes(damaged_image(&mut dice)).inspect_err(assert_is_text)
    else {
        return false;
    };
    for _ in 0..dice.below(8) {
        change(&mut image, &mut dice);
    }
    let before = contents(&image);
    image.check().iter().for_each(assert_is_text);
    image.repair();
    let image = Image::from_bytes(image.into_bytes()).unwrap();
    assert_eq!(contents(&image), before);
    let findings = image.check();
    assert!(findings.iter().all(|it| matches!(it, Finding::BadCrc(_))));
    true
}

fn assert_is_text(message: &impl ToString) {
    let message = message.to_string();
    assert!(!message.contains(char::is_control), "{message:?}");
}

fn damaged_image(dice: &mut Dice) -> Vec<u8> {
    let mut image = Image::new(32).unwrap();
    let link = dice.pick(&["d/a", "d", "link", "/../c", ""]);
    for (path, content) in [
        ("d/a", &[1; 600][..]),
        ("b", b"b"),
        ("link", link.as_bytes()),
    ] {
        image.write(path, content).unwrap();
    }
    let mut bytes = image.into_bytes();
    // Only another system makes links, so this one gets its type by hand.
    bytes[DIRECTORY + 3 * ENTRY_BYTES + 32] = 10;
    if dice.one_in(2) {
        bytes[NOTE..][..6].copy_from_slice(b"PEND\x02\x05");
    }
    for _ in 0..dice.pick(&[0, 1, 1, 2, 3, 8, 40]) {
        let entries = (DIRECTORY, 6 * ENTRY_BYTES);
        let bitmap = (SECTOR_BYTES, 8);
        let anywhere = (0, bytes.len());
        let (start, length) = dice.pick(&[entries, entries, (NOTE, 200), bitmap, anywhere]);
        let (at, bound) = (dice.below(length as u64) as usize, dice.pick(&[20, 256]));
        bytes[start + at] = dice.below(bound) as u8;
    }
    if dice.one_in(32) {
        bytes.resize(dice.below(20_000) as usize, 0);
    }
    bytes
}

fn change(image: &mut Image, dice: &mut Dice) {
    let listed = image.list();
    let known = listed.iter().map(|item| item.path.as_str());
    let path = dice.pick(&PATHS.split(' ').chain(known).collect::<Vec<_>>());
    let (bytes, before) = (image.clone().into_bytes(), contents(image));
    let outcome = match dice.below(4) {
        0 => image.remove(path),
        1 => image.create_folder(path),
        _ => {
            let content = vec![dice.byte(); dice.pick(&[0, 1, 512, 513, 3000, 7000])];
            let written = image.write(path, &content);
            written.map(|()| assert_eq!(image.read(path).unwrap(), content))
        }
    };
    if outcome.is_err() {
        assert!(image.clone().into_bytes() == bytes, "{outcome:?}");
    }
    let after = contents(image);
    let changed = before
        .iter()
        .filter(|&(it, old)| after.get(it) != Some(old));
    assert!(changed.count() <= 1, "{path}: {before:?} {after:?}");
}

/// What can be read, apart from links, which change with their targets.
fn contents(image: &Image) -> BTreeMap<String, Vec<u8>> {
    let list = image.list().into_iter();
    list.inspect(|item| assert_is_text(&item.path))
        .filter(|item| item.target.is_none() && is_plain(&item.path))
        .filter_map(|item| Some((item.path.clone(), image.read_unchecked(&item.path).ok()?)))
        .collect()
}

/// Damage can put a dot or a slash in a name, and the path is then another file's.
fn is_plain(path: &str) -> bool {
    path.split('/').all(|name| !matches!(name, "" | "." | ".."))
}
