mod crashes;
mod damage;
mod files;
mod host;

use std::collections::BTreeMap;

use crate::{FileType, Image};

/// Bytes that differ from sector to sector and from seed to seed.
fn pattern(seed: usize, length: usize) -> Vec<u8> {
    (0..length)
        .map(|at| (at + at / 251 + seed * 7) as u8)
        .collect()
}

/// Every path, with its content unless it is a folder.
fn contents(image: &Image) -> BTreeMap<String, Option<Vec<u8>>> {
    let list = image.list().into_iter();
    list.map(|item| {
        let content = (item.file_type != FileType::FOLDER).then(|| image.read(&item.path).unwrap());
        (item.path, content)
    })
    .collect()
}

fn add_link(image: &mut Image, path: &str, target: &str) {
    image.write(path, format!("{target}\0").as_bytes()).unwrap();
    edit_entry(image, path, |entry| entry.file_type = FileType::LINK);
}

fn edit_entry(image: &mut Image, path: &str, edit: impl FnOnce(&mut crate::entry::Entry)) {
    let Ok(crate::path::Target::Found(slot, mut entry)) = image.resolve(path, false) else {
        panic!("no {path}");
    };
    edit(&mut entry);
    image.store(image.geometry.slot(slot).start, &entry.encode());
}
