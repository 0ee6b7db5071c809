//! The reader of text, on any bytes and on text as editors save it.

use crate::dice::Dice;

const LINE_ENDS: [&str; 3] = ["\n", "\r\n", "\r"];
const CHARACTERS: [char; 10] = ['a', ' ', '\n', '\n', 'é', 'ÿ', '€', '\u{A0D}', '語', '🦀'];

/// Any bytes give a refusal, or text of a bounded size without a CR. Text that is saved in any
/// form reads back as it was.
pub fn text(input: &[u8]) {
    if let Ok(text) = mp64_text::read(input, 1) {
        assert!(!text.contains('\r') && text.len() <= 3 * input.len());
    }
    let mut dice = Dice::new(input);
    // UTF-16 without a mark is known by a first character below U+0100.
    let mut text = String::from(";");
    text.extend((0..dice.below(12)).map(|_| dice.pick(&CHARACTERS)));
    let mark = dice.pick(&["", "\u{FEFF}"]);
    let saved = mark.to_owned() + &text.replace('\n', dice.pick(&LINE_ENDS));
    let bytes = match dice.below(4) {
        0 => saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        2 => windows_1252(&saved).unwrap_or(saved.into_bytes()),
        _ => saved.into_bytes(),
    };
    assert_eq!(mp64_text::read(&bytes[..], 1).unwrap(), text);
}

/// Nothing if the text has other characters, or if its bytes happen to be UTF-8 too.
fn windows_1252(text: &str) -> Option<Vec<u8>> {
    let byte = |it| u8::try_from(if it == '€' { '\u{80}' } else { it }).ok();
    let bytes: Vec<_> = text.chars().map(byte).collect::<Option<_>>()?;
    str::from_utf8(&bytes).is_err().then_some(bytes)
}
