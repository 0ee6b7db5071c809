use std::fs;

use super::*;
use crate::{Error, ImageFile};

#[test]
fn a_folder_packs_into_the_smallest_image() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("demos/empty")).unwrap();
    fs::write(folder.path().join("demos/a.f"), pattern(1, 1025)).unwrap();
    fs::write(folder.path().join(".hidden"), "").unwrap();
    let image = Image::from_folder(folder.path()).unwrap();
    let expected = [
        ("demos", None),
        ("demos/a.f", Some(pattern(1, 1025))),
        ("demos/empty", None),
    ];
    assert_eq!(
        contents(&image),
        expected
            .map(|(path, content)| (path.into(), content))
            .into()
    );
    assert_eq!(image.sectors(), 14 + 3);
}

#[test]
fn an_update_is_written_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("disk.img");
    Image::new(16).unwrap().save(&path, false).unwrap();
    let update = |names: &[&str]| {
        let write_all =
            |image: &mut Image| names.iter().try_for_each(|name| image.write(name, b"x"));
        ImageFile::open(&path).unwrap().update(write_all)
    };
    assert!(matches!(
        update(&["a", "b", "c"]),
        Err(Error::DiskFull { .. })
    ));
    assert_eq!(fs::read(&path).unwrap(), Image::new(16).unwrap().bytes);
    update(&["a", "b"]).unwrap();
    assert_eq!(Image::load(&path).unwrap().read("b").unwrap(), b"x");
}

#[test]
fn an_image_has_one_writer_and_is_not_overwritten_by_accident() {
    let folder = tempfile::tempdir().unwrap();
    let (path, image) = (folder.path().join("disk.img"), Image::new(16).unwrap());
    image.save(&path, false).unwrap();
    assert!(matches!(image.save(&path, false), Err(Error::ImageExists)));
    let writer = ImageFile::open(&path).unwrap();
    assert!(matches!(ImageFile::open(&path), Err(Error::Locked)));
    assert!(matches!(image.save(&path, true), Err(Error::Locked)));
    drop(writer);
    image.save(&path, true).unwrap();

    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(matches!(ImageFile::open(&path), Err(Error::ReadOnlyImage)));
    assert!(Image::load(&path).is_ok());
}
