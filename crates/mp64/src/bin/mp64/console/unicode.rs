//! Text for a console that refuses bytes which are not UTF-8, as that of Windows does.

/// Makes text of bytes that come in pieces.
#[derive(Default)]
pub struct Mender {
    /// The start of a character whose rest may be in the next piece.
    unfinished: Vec<u8>,
}

impl Mender {
    /// What is not UTF-8 becomes U+FFFD, as a Unix terminal shows it.
    pub fn mend(&mut self, bytes: &[u8]) -> String {
        let mut bytes = [&self.unfinished, bytes].concat();
        let end = bytes
            .utf8_chunks()
            .last()
            .map_or(&[][..], |it| it.invalid());
        let may_go_on = str::from_utf8(end).is_err_and(|it| it.error_len().is_none());
        let kept = if may_go_on { end.len() } else { 0 };
        self.unfinished = bytes.split_off(bytes.len() - kept);
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

#[test]
fn bytes_give_the_same_text_however_they_are_cut() {
    let bytes = [b"a\xff\xe2\x82b\x80", "é😀".as_bytes()].concat();
    for size in 1..bytes.len() {
        let mut mender = Mender::default();
        let text = String::from_iter(bytes.chunks(size).map(|it| mender.mend(it)));
        assert_eq!(text, "a\u{FFFD}\u{FFFD}b\u{FFFD}é😀");
    }
}
