//! The unit for number-theoretic transforms. Its transform is the plain cyclic one, in natural
//! order, and not that of ML-KEM or ML-DSA.

use std::num::NonZeroU64;

use mp64_isa::map::ntt::*;
use serde::{Deserialize, Serialize};

use super::{Access, Device, byte_of, with_byte};
use crate::state::{self, State, StateError};

const POINTS: usize = 256;
const DONE: u8 = 2;

/// The search for a root gives up here.
const LAST_GENERATOR: u64 = 9999;

/// Two polynomials and a result. Of a coefficient, the ports carry the low 32 bits.
#[derive(Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Ntt {
    modulus: u64,
    /// The modulus when its last byte was last written, which decides the root.
    tuned_to: u64,
    index: u16,
    /// What has been written to the ports `A` and `B`.
    latches: [u32; 2],
    operands: [Vec<u32>; 2],
    result: Vec<u32>,
    done: bool,
}

impl Default for Ntt {
    fn default() -> Self {
        Self {
            modulus: 3329,
            tuned_to: 3329,
            index: 0,
            latches: [0; 2],
            operands: [vec![0; POINTS], vec![0; POINTS]],
            result: vec![0; POINTS],
            done: false,
        }
    }
}

#[derive(Clone, Copy)]
struct Ring(NonZeroU64);

impl Ring {
    fn reduce(self, value: u128) -> u64 {
        (value % u128::from(self.0.get())) as u64
    }

    fn add(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) + u128::from(b))
    }

    fn multiply(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rfold(1, |power, bit| {
            let factor = if exponent >> bit & 1 != 0 { base } else { 1 };
            self.multiply(self.multiply(power, power), factor)
        })
    }

    fn invert(self, value: u64) -> u64 {
        self.power(value, self.0.get() - 2)
    }

    /// The root of unity that comes from the least non-residue.
    fn root(self) -> Option<u64> {
        let order = Some(self.0.get() - 1).filter(|it| it.is_multiple_of(POINTS as u64))?;
        let is_non_residue = |&it: &u64| self.power(it, order / 2) != 1;
        let generator = (2..=order.min(LAST_GENERATOR)).find(is_non_residue)?;
        Some(self.power(generator, order / POINTS as u64))
    }

    /// The values of the polynomial at each power of `root`.
    fn transform(self, coefficients: &[u64], root: u64) -> Vec<u64> {
        if let &[only] = coefficients {
            return vec![only];
        }
        let [mut low, mut high] = [0, 1].map(|parity| {
            let half: Vec<_> = coefficients[parity..].iter().copied().step_by(2).collect();
            self.transform(&half, self.multiply(root, root))
        });
        let mut twiddle = 1;
        for (low, high) in low.iter_mut().zip(&mut high) {
            let term = self.multiply(*high, twiddle);
            (*low, *high) = (self.add(*low, term), self.add(*low, self.0.get() - term));
            twiddle = self.multiply(twiddle, root);
        }
        [low, high].concat()
    }
}

impl Ntt {
    /// The result of a command, unless the modulus has no root.
    fn compute(&self, command: u8) -> Option<Vec<u64>> {
        let ring = Ring(NonZeroU64::new(self.modulus)?);
        let tuned = Ring(NonZeroU64::new(self.tuned_to)?);
        let root = tuned.root()?;
        let widened = |it: &Vec<u32>| Vec::from_iter(it.iter().copied().map(u64::from));
        let [a, b] = self.operands.each_ref().map(widened);
        let pairs = a.iter().zip(&b);
        Some(match command {
            COMMAND_FORWARD => ring.transform(&a, root),
            COMMAND_INVERSE => {
                let scale = tuned.invert(POINTS as u64);
                let sums = ring.transform(&a, tuned.invert(root)).into_iter();
                sums.map(|sum| ring.multiply(sum, scale)).collect()
            }
            COMMAND_MULTIPLY => pairs.map(|(&a, &b)| ring.multiply(a, b)).collect(),
            _ => pairs.map(|(&a, &b)| ring.add(a, b)).collect(),
        })
    }

    /// The coefficient that an access to a port reaches. That to its last byte steps on.
    fn position(&mut self, offset: u64) -> usize {
        let position = usize::from(self.index) % POINTS;
        if offset % 4 == 3 {
            self.index = ((position + 1) % POINTS) as u16;
        }
        position
    }

    fn load(&mut self, offset: u64, byte: u8) {
        let port = usize::from(offset >= B);
        let value = with_byte(self.latches[port], offset % 4, byte);
        self.latches[port] = value as u32;
        if offset % 4 == 3 {
            let position = self.position(offset);
            self.operands[port][position] = value.checked_rem(self.modulus).unwrap_or(value) as u32;
        }
    }
}

impl Device for Ntt {
    fn read_byte(&mut self, offset: u64, _: &mut Access) -> u8 {
        match offset {
            STATUS if self.done => DONE,
            MODULUS..INDEX => byte_of(self.modulus, offset - MODULUS),
            INDEX..A => byte_of(self.index, offset - INDEX),
            RESULT..COMMAND if offset < RESULT + 4 => {
                let position = self.position(offset);
                byte_of(self.result[position], offset % 4)
            }
            _ => 0,
        }
    }

    fn write_byte(&mut self, offset: u64, byte: u8, access: &mut Access) {
        match offset {
            MODULUS..INDEX => {
                self.modulus = with_byte(self.modulus, offset - MODULUS, byte);
                if offset == INDEX - 1 {
                    self.tuned_to = self.modulus;
                }
            }
            INDEX..A => self.index = with_byte(self.index, offset - INDEX, byte) as u16,
            A..RESULT => self.load(offset, byte),
            COMMAND if byte & 1 != 0 => {
                if let Some(result) = self.compute(byte & 7) {
                    self.result = result.into_iter().map(|it| it as u32).collect();
                }
                self.done = true;
                access.worked_hard();
            }
            _ => {}
        }
    }

    fn save(&self) -> State {
        State::of(self)
    }

    fn restore(&mut self, state: &State, _: u64) -> Result<(), StateError> {
        let unit: Self = state.read()?;
        let [a, b] = &unit.operands;
        let lengths = [a, b, &unit.result].map(Vec::len);
        state::check(lengths == [POINTS; 3], "the length of a polynomial")?;
        *self = unit;
        Ok(())
    }
}
