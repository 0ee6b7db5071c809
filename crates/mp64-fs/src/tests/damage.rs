use super::*;
use crate::Finding;
use crate::entry::Entry;

/// `d` is in slot 0, `d/a` in sectors 14 and 15, and `b` in sector 16.
fn sample() -> Image {
    let mut image = Image::new(32).unwrap();
    image.write("d/a", &pattern(1, 600)).unwrap();
    image.write("b", b"text").unwrap();
    add_link(&mut image, "link", "d/a");
    image
}

fn refusal(bytes: Vec<u8>) -> String {
    Image::from_bytes(bytes).err().unwrap().to_string()
}

#[test]
fn foreign_and_truncated_images_are_refused() {
    let good = sample().bytes;
    let with = |at: usize, byte| [&good[..at], &[byte], &good[at + 1..]].concat();
    assert!(refusal(vec![]).starts_with("not an MP64FS image"));
    assert!(refusal(with(4, 2)).ends_with("its format is 2, not 1"));
    assert!(refusal(with(8, 1)).ends_with("15 to 8192 sectors, not 65568"));
    assert!(refusal(with(14, 9)).contains("layout"));
    assert!(refusal(good[..10].to_vec()).contains("truncated"));
    assert!(refusal(good[..9000].to_vec()).ends_with("it has 9000 of 16384 bytes"));
    assert!(refusal(good.repeat(2)).ends_with("longer than its 32 sectors"));
}

#[test]
fn a_corrupt_directory_is_refused() {
    let cause = |path, edit: fn(&mut Entry)| {
        let mut image = sample();
        edit_entry(&mut image, path, edit);
        refusal(image.bytes).replace("the image is corrupt: ", "")
    };
    assert_eq!(cause("b", |e| e.size = 513), "b is longer than its sectors");
    assert_eq!(
        cause("b", |e| e.extents[1] = 31..33),
        "b has sectors outside the data area"
    );
    assert_eq!(
        cause("b", |e| e.extents[0] = 15..16),
        "b shares sector 15 with a"
    );
    assert_eq!(
        cause("b", |e| e.parent = 1),
        "b is in a folder that does not exist"
    );
    assert_eq!(
        cause("b", |e| e.name = "d".into()),
        "d appears twice in one folder"
    );
    assert_eq!(
        cause("d", |e| e.parent = 0),
        "d is in a folder that contains itself"
    );
}

#[test]
fn repair_mends_all_but_a_bad_crc() {
    let mut image = sample();
    image.bytes[15 * 512] ^= 1;
    edit_entry(&mut image, "b", |entry| entry.crc = 0);
    image.bytes[512 + 2] = 0b1100_0010;
    let bad = Finding::BadCrc("d/a".into());
    let rest = [
        Finding::NoCrc("b".into()),
        Finding::Unmarked(1),
        Finding::Leaked(2),
    ];
    assert_eq!(image.check(), [std::slice::from_ref(&bad), &rest].concat());
    assert_eq!(image.read("b").unwrap(), b"text");
    assert_eq!(image.read("link").unwrap_err().to_string(), bad.to_string());
    assert_eq!(image.read_unchecked("d/a").unwrap().len(), 600);
    image.repair();
    assert_eq!(image.check(), [bad]);
}
