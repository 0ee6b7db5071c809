use super::*;

/// The message of a refusal, which must leave every byte as it was.
fn refusal(image: &Image, change: impl FnOnce(&mut Image) -> crate::Result<()>) -> String {
    let mut copy = image.clone();
    let message = change(&mut copy).unwrap_err().to_string();
    assert!(copy.bytes == image.bytes, "changed by: {message}");
    message
}

#[test]
fn layout_is_the_specified_one() {
    let mut image = Image::new(8192).unwrap();
    image.write("a.f", b"123456789").unwrap();
    let bytes = image.into_bytes();
    assert_eq!(
        bytes[..22],
        *b"MP64\x01\0\0\x20\0\0\x01\0\x02\0\x03\0\x0C\0\x0F\0\x80\x30"
    );
    assert_eq!(bytes[512..515], [0xFF, 0xFF, 0]);
    let entry = &bytes[3 * 512..][..48];
    assert_eq!(entry[..4], *b"a.f\0");
    assert_eq!(entry[24..36], [15, 0, 1, 0, 9, 0, 0, 0, 3, 0, 0xFF, 0]);
    assert_eq!(entry[40..], [0x26, 0x39, 0xF4, 0xCB, 0, 0, 0, 0]);
    assert_eq!(bytes[15 * 512..][..10], *b"123456789\0");
}

#[test]
fn files_of_every_length_come_back() {
    let mut image = Image::new(64).unwrap();
    for length in [0, 1, 511, 512, 513, 5000, 0] {
        image.write("a/b/c", &pattern(length, length)).unwrap();
        assert_eq!(
            image.read("/a/./b/../b//c").unwrap(),
            pattern(length, length)
        );
        assert_eq!(image.free_sectors(), 50 - length.div_ceil(512).max(1));
        assert_eq!(image.check(), []);
    }
}

#[test]
fn a_file_takes_two_extents_but_not_three() {
    let mut image = Image::new(14 + 12).unwrap();
    for name in ["0", "1", "2", "3", "4", "5"] {
        image.write(name, &[1; 1024]).unwrap();
    }
    ["0", "2", "4"]
        .iter()
        .for_each(|name| image.remove(name).unwrap());
    assert!(refusal(&image, |image| image.write("big", &[0; 2049])).contains("too fragmented"));
    assert_eq!(
        refusal(&image, |image| image.write("d/big", &[0; 3073])),
        "d/big: the disk is full: 7 sectors needed, 6 free"
    );
    image.write("big", &pattern(1, 2000)).unwrap();
    assert_eq!(image.read("big").unwrap(), pattern(1, 2000));
    assert_eq!(image.read("3").unwrap(), [1; 1024]);
}

#[test]
fn links_are_followed_from_their_own_folder() {
    let mut image = Image::new(64).unwrap();
    image.write("lib/real.f", b"1").unwrap();
    add_link(&mut image, "lib/near", "real.f");
    add_link(&mut image, "other/far", "/lib/near");
    add_link(&mut image, "folder", "other/../lib");
    add_link(&mut image, "loop", "loop");
    image.write("other/far", b"2").unwrap();
    assert_eq!(image.read("folder/real.f").unwrap(), b"2");
    assert_eq!(
        image.read("loop").unwrap_err().to_string(),
        "loop: leads through more than 4 links"
    );
    image.remove("lib/near").unwrap();
    assert_eq!(image.read("lib/real.f").unwrap(), b"2");
}

#[test]
fn refusals_name_the_cause_and_change_nothing() {
    let mut image = Image::new(200).unwrap();
    image.write("d/f", b"").unwrap();
    image.write("kept", b"").unwrap();
    edit_entry(&mut image, "kept", |entry| entry.flags = 1);
    let long = "n".repeat(24);
    for (path, cause) in [
        ("d", "is a folder"),
        ("new/", "is a folder"),
        ("d/f/g", "d/f: is not a folder"),
        ("kept", "marked read-only"),
        ("new/../x", "cannot be a name"),
        ("new/a\nb", "cannot be a name"),
        (&format!("new/{long}"), "at most 23 bytes"),
        (&"deep/".repeat(126)[..629], "the directory is full"),
    ] {
        let message = refusal(&image, |image| image.write(path, b"x"));
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(
        refusal(&image, |image| image.remove("d")),
        "d: the folder is not empty"
    );
    assert_eq!(
        refusal(&image, |image| image.remove("e")),
        "e: no such file or folder"
    );
    assert_eq!(
        refusal(&image, |image| image.remove("kept")),
        "kept: is marked read-only"
    );
    assert_eq!(
        refusal(&image, |image| image.create_folder("d")),
        "d: exists already"
    );
    image.write(&long[1..], b"x").unwrap();
}
