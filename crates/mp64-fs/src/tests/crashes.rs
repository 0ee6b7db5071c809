use std::io;

use super::*;
use crate::file::{Medium, replay};
use crate::geometry::{SLOTS, bytes_of};

struct Memory {
    bytes: Vec<u8>,
    /// The write after this many fails, once.
    good_writes: Option<usize>,
}

impl Medium for Memory {
    fn write_sector(&mut self, sector: usize, bytes: &[u8]) -> io::Result<()> {
        if self.good_writes.take_if(|left| *left == 0).is_some() {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.good_writes = self.good_writes.map(|left| left - 1);
        self.bytes[bytes_of(&(sector..sector + 1))].copy_from_slice(bytes);
        Ok(())
    }

    fn sync(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Cuts the change's writes at every position, with each batch in order and reversed, and makes
/// each write fail. Returns the changed image.
fn survive(before: &Image, change: impl Fn(&mut Image)) -> Image {
    let mut after = Image::mount(before.bytes.clone(), Some(vec![vec![]])).unwrap();
    change(&mut after);
    let log = after.log.take().unwrap();
    let states = [contents(before), contents(&after)];
    assert_ne!(states[0], states[1]);
    let reversed: Vec<Vec<_>> = log
        .iter()
        .map(|batch| batch.iter().rev().cloned().collect())
        .collect();
    for writes in [log.concat(), reversed.concat()] {
        let mut medium = Memory {
            bytes: before.bytes.clone(),
            good_writes: None,
        };
        for (index, write) in writes.iter().enumerate() {
            medium.write_sector(write.sector, &write.new).unwrap();
            let found = Image::from_bytes(medium.bytes.clone()).unwrap();
            assert!(!found.check().iter().any(crate::Finding::is_damage));
            assert!(
                states.contains(&contents(&found)),
                "cut after write {index}"
            );

            let mut failing = Memory {
                bytes: before.bytes.clone(),
                good_writes: Some(index),
            };
            assert!(replay(&log, &mut failing).is_err());
            assert!(failing.bytes == before.bytes, "write {index} failed");
        }
        assert!(medium.bytes == after.bytes);
    }
    assert_eq!(after.check(), []);
    after
}

#[test]
fn changes_survive_a_cut_anywhere() {
    let mut image = Image::new(160).unwrap();
    for slot in 0..SLOTS {
        let name = format!("a-name-of-22-bytes-{slot:03}");
        // Slots 10 and 21 of every 32 lie across two sectors.
        if matches!(slot, 0 | 10 | 21 | 117 | 127) {
            image = survive(&image, |image| image.create_folder(&name).unwrap());
            image = survive(&image, |image| image.remove(&name).unwrap());
            image = survive(&image, |image| {
                image.write(&name, &pattern(1, 700)).unwrap()
            });
            image = survive(&image, |image| {
                image.write(&name, &pattern(2, 1500)).unwrap()
            });
            image = survive(&image, |image| image.remove(&name).unwrap());
        }
        image.write(&name, b"filler").unwrap();
    }
}

#[test]
fn a_note_is_dropped_once_another_system_has_changed_its_entry() {
    let mut image = Image::new(64).unwrap();
    (0..10).for_each(|slot| image.create_folder(&slot.to_string()).unwrap());
    image.log = Some(vec![]);
    image.write("ours", b"x").unwrap();
    let log = image.log.take().unwrap().concat();
    let note = log.iter().find(|write| write.sector == 0).unwrap();
    edit_entry(&mut image, "ours", |entry| entry.name = "theirs".into());
    image.store(0, &note.new);
    assert_eq!(
        Image::from_bytes(image.bytes)
            .unwrap()
            .read("theirs")
            .unwrap(),
        b"x"
    );
}
