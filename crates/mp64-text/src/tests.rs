use std::io::{self, ErrorKind};

use crate::read;

#[test]
fn each_encoding_and_line_end_is_read() {
    for (bytes, text) in [
        (&b""[..], ""),
        (b"a\r\nb\rc\n\rd\r\r\n", "a\nb\nc\n\nd\n\n"),
        (b"\xEF\xBB\xBF\xC3\xA9\r\n\x1A", "é\n"),
        (b"\x93\x80 \xE9\x94", "“€ é”"),
        (b"\xFF\xFE\xAC\x20\r\0\n\0", "€\n"),
        (b"\xFE\xFF\xD8\x3E\xDD\x80", "🦀"),
        (b"a\0\xE9\0", "aé"),
        (b"\0a\0\xE9", "aé"),
        (b"a\0\x3E\xD8b\0c", "a\u{FFFD}b"),
        (b"; \0 in UTF-8", "; \0 in UTF-8"),
    ] {
        assert_eq!(read(bytes, 1).unwrap(), text, "{bytes:?}");
    }
}

#[test]
fn what_is_not_text_is_refused() {
    let utf_32 = b"\xFF\xFE\0\0a\0\0\0";
    for bytes in [&b"\x89PNG\r\n\x1A\n\0\0\0\r"[..], utf_32, &[0; 4]] {
        assert_eq!(read(bytes, 1).unwrap_err().kind(), ErrorKind::InvalidData);
    }
}

#[test]
fn the_limit_is_exact_and_ends_an_endless_source() {
    assert_eq!(read(&vec![b'a'; 1 << 20][..], 1).unwrap().len(), 1 << 20);
    let refusal = read(io::repeat(b'a'), 1).unwrap_err();
    assert_eq!(refusal.to_string(), "larger than 1 MiB");
}
