//! Numbers and addresses, as the user types them.

use super::{Answer, Monitor};
use crate::report::Escaped;

/// Decimal, or hexadecimal after `0x` or `$`.
pub fn number(text: &str) -> Option<u64> {
    let text = text.to_ascii_lowercase();
    match text.strip_prefix("0x").or_else(|| text.strip_prefix('$')) {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

pub fn count(text: Option<&&str>, default: u64, most: u64) -> Answer<u64> {
    let Some(text) = text else {
        return Ok(default);
    };
    match number(text) {
        Some(0) | None => Err(format!("{} is not a number above 0", Escaped(text))),
        Some(count) if count > most => Err(format!("{count} is too many; {most} is the most")),
        Some(count) => Ok(count),
    }
}

impl Monitor<'_> {
    /// A word stands for its data field if it has one, and else for its code.
    pub(super) fn place(&self, text: &str) -> Answer<u64> {
        let with_offset = || {
            let (base, offset) = text.rsplit_once('+')?;
            Some(self.simple_place(base)?.wrapping_add(number(offset)?))
        };
        self.simple_place(text).or_else(with_offset).ok_or_else(|| {
            let text = Escaped(text);
            format!("{text} is no number or register, and no word or label that is defined yet")
        })
    }

    pub(super) fn register(&self, text: &str) -> Option<u64> {
        let cpu = self.scene().cpu;
        match text.to_ascii_lowercase().as_str() {
            "pc" => Some(cpu.pc()),
            "sp" => Some(cpu.regs[cpu.spsel]),
            "fsp" => Some(cpu.math.stack_pointer),
            name => (cpu.regs.get(name.strip_prefix('r')?.parse::<usize>().ok()?)).copied(),
        }
    }

    fn simple_place(&self, text: &str) -> Option<u64> {
        let symbols = &self.probe.symbols;
        let word = || symbols.word(&self.system.board.memory, text);
        (number(text).or_else(|| symbols.label(text)))
            .or_else(|| self.register(text))
            .or_else(|| word().map(|word| word.data.unwrap_or(word.code.start)))
    }
}
