//! Turns an input into choices.

use fastrand::Rng;

/// The first eight bytes of an input are a seed, and the others dictate a choice each. When they
/// run out, the seed goes on choosing. So a bare seed makes a whole case, which a fuzzer can steer.
#[derive(Clone)]
pub struct Dice<'a> {
    script: &'a [u8],
    chance: Rng,
}

impl<'a> Dice<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        let (seed, script) = input.split_first_chunk().unwrap_or((&[0; 8], input));
        let chance = Rng::with_seed(u64::from_le_bytes(*seed));
        Self { script, chance }
    }

    pub fn seeded(seed: u64) -> Self {
        let (script, chance) = (&[], Rng::with_seed(seed));
        Self { script, chance }
    }

    pub fn byte(&mut self) -> u8 {
        let dictated = self.script.split_off_first();
        dictated.map_or_else(|| self.chance.u8(..), |&byte| byte)
    }

    pub fn any(&mut self) -> u64 {
        u64::from_le_bytes([(); 8].map(|()| self.byte()))
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        match bound {
            _ if self.script.is_empty() => self.chance.u64(..bound),
            ..=0x100 => u64::from(self.byte()) % bound,
            0x101..=0x1_0000 => u64::from(u16::from_le_bytes([self.byte(), self.byte()])) % bound,
            _ => self.any() % bound,
        }
    }

    pub fn one_in(&mut self, count: u64) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    /// A number that is likely to be at the edge of something.
    pub fn number(&mut self) -> u64 {
        let edges = [0, 0, 0, 64, 1 << 28, 1 << 31, 1 << 32, 1 << 63];
        match self.one_in(9) {
            true => self.any(),
            false => (self.pick(&edges) + self.below(5)).wrapping_sub(2),
        }
    }

    /// All the bytes that have yet to dictate a choice.
    pub fn rest(self) -> &'a [u8] {
        self.script
    }
}
