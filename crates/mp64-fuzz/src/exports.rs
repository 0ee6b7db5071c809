//! An exported disk, whole and with a damaged manifest. `filesystem` damages the disk itself.

use mp64_export::Program;
use mp64_fs::Image;

use crate::dice::Dice;

const MANIFEST: &str = "mp64.export";
const PIECES: [&str; 8] = ["a", " ", "\\", "\n", "\r", "é", MANIFEST, ".0"];

fn text(dice: &mut Dice) -> String {
    let pieces = (0..=dice.below(6)).map(|_| PIECES[dice.below(PIECES.len() as u64) as usize]);
    pieces.collect()
}

/// What is written reads back, and any manifest is refused or gives a program that can start.
/// Tells whether the damaged one was read.
pub fn exports(input: &[u8]) -> bool {
    let (mut dice, mut program) = (Dice::new(input), Program::default());
    (program.title, program.code) = (text(&mut dice), vec![text(&mut dice)]);
    for _ in 0..dice.below(4) {
        let content = vec![dice.byte(); dice.below(1100) as usize];
        program.files.insert(text(&mut dice), content);
    }
    program.file = program.files.keys().next().cloned();
    let disk = program.to_disk().unwrap();
    assert_eq!(Program::from_disk(disk.clone()).unwrap(), program);

    let (whole, mut damaged) = (Image::from_bytes(disk).unwrap(), Image::new(64).unwrap());
    for entry in whole.list().iter().filter(|it| it.path != MANIFEST) {
        let content = whole.read(&entry.path).unwrap();
        damaged.write(&entry.path, &content).unwrap();
    }
    let mut manifest = whole.read(MANIFEST).unwrap();
    let at = dice.below(manifest.len() as u64) as usize;
    manifest[at] = dice.byte();
    if dice.one_in(8) {
        manifest.splice(at.., dice.rest().iter().copied().take(8192));
    }
    damaged.write(MANIFEST, &manifest).unwrap();
    let read = Program::from_disk(damaged.into_bytes());
    read.inspect(|it| assert_eq!(it.jobs().len(), it.file.iter().count() + it.code.len()))
        .is_ok()
}
