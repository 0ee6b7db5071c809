//! The assembler, on text that is nearly source and on any text.

use mp64_asm::{Diagnostic, assemble};

use crate::dice::Dice;

const PRELUDE: &str = ".macro m a\n.b\\@: .dq \\a\n.endm\n.equ b, 2\na:\n";
/// An expression goes in each `_`.
const LINES: &str = r#"ldi r1, _|ldi64 r15, _|br _|lbrne _|t.add _|t.rrot _|ld.d r1, r31, _|
    csrw _, r0|inc _|m _|.db _, _|.dq _|.ascii "_"|.equ c, _|.set v, _|.reg n, r1|.org _|
    .align _|.space _, _|.macro n|.endm|.b: nop|d:|out9|skip."#;
const VALUES: &str = r"a b c v .b r1 1 0 63 0x8000000000000000 -1 ~a (b) $ 'x' '\x7F' \a";
const OPERATORS: &str = "+ - * / % << >> == &&";
const STRAYS: &str = r#", ( ) ' " \ \x \@ é ; : strlen( inplace"#;

/// Any text gives bytes or an error with a place, and diagnostics hold no control characters.
/// Tells whether it gave bytes.
pub fn assembler(input: &[u8]) -> bool {
    let source = source(Dice::new(input));
    // The host's files are no part of the input.
    if source.to_ascii_lowercase().contains("include") {
        return false;
    }
    let check = |diagnostic: &Diagnostic| {
        let lines = mp64_text::with_line_feeds(&source).lines().count();
        assert!((1..=lines).contains(&diagnostic.line));
        let text = diagnostic.to_string();
        assert!(text.starts_with("t:") && !text.contains(|c: char| c.is_control() && c != '\n'));
    };
    let Ok(assembly) = assemble("t", &source).inspect_err(check) else {
        return false;
    };
    assembly.warnings.iter().for_each(check);
    let (listing, end) = (assembly.listing().to_string(), assembly.bytes.len() as u64);
    assert!(listing.starts_with("000000"));
    assert!(assembly.labels.values().all(|&address| address <= end));
    true
}

fn source(mut dice: Dice) -> String {
    let lines: Vec<_> = LINES.split('|').map(str::trim).collect();
    let [values, operators, strays] =
        [VALUES, OPERATORS, STRAYS].map(|words| words.split(' ').collect::<Vec<_>>());
    let mut source = PRELUDE.to_owned();
    for _ in 0..=dice.below(4) {
        for character in dice.pick(&lines).chars().chain(['\n']) {
            match dice.below(128) {
                0 => source += dice.pick(&strays),
                1 => source.push(dice.byte().into()),
                _ => {}
            }
            if character != '_' {
                source.push(character);
                continue;
            }
            for _ in 0..dice.pick(&[0, 0, 1, 2]) {
                source.extend([dice.pick(&values), dice.pick(&operators)]);
            }
            source += dice.pick(&values);
        }
    }
    source + &String::from_utf8_lossy(dice.rest())
}
