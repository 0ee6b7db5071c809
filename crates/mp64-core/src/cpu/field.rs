//! The field ALU: arithmetic on 256 bits modulo a prime. The first operand and the result are the
//! tile accumulator, and the second operand is in memory at TSRC0.

use crypto_bigint::{Limb, NonZero, U256};
use mp64_isa::CryptoOp;
use serde::{Deserialize, Serialize};

use super::{Cpu, Fault};
use crate::memory::Memory;

const CURVE_25519: Prime =
    Prime::of("7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed");
const SECP_256K1: Prime =
    Prime::of("fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f");
const P_256: Prime = Prime::of("ffffffff00000001000000000000000000000000ffffffffffffffffffffffff");

/// The choice of the modulus that `gf.ldprime` has stored.
const CUSTOM: u8 = 3;

/// What the slow operations cost beyond the one cycle of the others.
const MONTGOMERY_CYCLES: u64 = 3;
const POWER_CYCLES: u64 = 766;
const X25519_CYCLES: u64 = 4334;

/// The unit's hidden registers.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Field {
    /// GF_PRIME_SEL.
    pub choice: u8,
    #[serde(with = "super::saved::wide")]
    custom: U256,
    /// Minus the inverse of `custom` modulo 2^256, or 0 for plain multiplication.
    #[serde(with = "super::saved::wide")]
    montgomery: U256,
    /// The latest result, to which the multiply-adds add.
    #[serde(with = "super::saved::wide")]
    low: U256,
    /// The upper half of the latest raw product.
    #[serde(with = "super::saved::wide")]
    high: U256,
}

impl Field {
    fn prime(&self) -> Prime {
        match self.choice {
            1 => SECP_256K1,
            2 => P_256,
            CUSTOM => self.custom.to_nz_vartime().map_or(CURVE_25519, Prime),
            _ => CURVE_25519,
        }
    }

    fn is_montgomery(&self) -> bool {
        self.choice == CUSTOM && self.montgomery != U256::ZERO
    }

    fn multiply(&self, a: U256, b: U256) -> U256 {
        match self.is_montgomery() {
            true => self.prime().montgomery_product(a, b, self.montgomery),
            false => self.prime().multiply(a, b),
        }
    }
}

impl Cpu {
    pub(super) fn field_alu(&mut self, memory: &mut Memory, op: CryptoOp) -> Result<(), Fault> {
        use CryptoOp::*;
        let a = U256::from_le_slice(self.tile.acc.map(u64::to_le_bytes).as_flattened());
        let b = match op {
            GfSqr | GfInv => a,
            _ => self.load_element(memory)?,
        };
        let (field, prime) = (&self.field, self.field.prime());
        let multiplying = MONTGOMERY_CYCLES * u64::from(field.is_montgomery());
        let (result, cycles) = match op {
            GfAdd => (prime.add(a, b), 0),
            GfSub => (prime.subtract(a, b), 0),
            GfMul | GfSqr => (field.multiply(a, b), multiplying),
            GfMac => (prime.add(field.multiply(a, b), field.low), multiplying),
            GfInv => (prime.invert(a), POWER_CYCLES),
            GfPow => (prime.power(a, b), POWER_CYCLES),
            GfX25519 => (x25519(a, b), X25519_CYCLES),
            GfMulr => (self.store_high_half(memory, a.widening_mul(&b))?, 0),
            GfMacr => {
                let (sum, _) = add_wide(a.widening_mul(&b), (field.low, field.high));
                (self.store_high_half(memory, sum)?, 0)
            }
            GfCeq => {
                self.flags.set_zero(a == b);
                (U256::from_u8((a == b).into()), 0)
            }
            GfLdprime => {
                (self.field.custom, self.field.montgomery) = (a, b);
                return Ok(());
            }
            _ => return Err(Fault::ILLEGAL),
        };
        self.set_element(result);
        self.cycles += cycles;
        Ok(())
    }

    /// `gf.cmov`, which reads its operand whether it moves it or not.
    pub(super) fn field_move(&mut self, memory: &Memory, moves: bool) -> Result<(), Fault> {
        let element = self.load_element(memory)?;
        if moves {
            self.set_element(element);
        }
        Ok(())
    }

    fn set_element(&mut self, element: U256) {
        let bytes = element.to_le_bytes();
        for (cell, bytes) in self.tile.acc.iter_mut().zip(bytes.as_slice().as_chunks().0) {
            *cell = u64::from_le_bytes(*bytes);
        }
        self.field.low = element;
    }

    fn load_element(&self, memory: &Memory) -> Result<U256, Fault> {
        let (mut bytes, address) = ([0; U256::BYTES], self.tile.tsrc0);
        self.check_mpu(address, U256::BYTES as u64)?;
        (memory.load(address, &mut bytes)).map_err(|_| Fault::bus(address))?;
        Ok(U256::from_le_slice(&bytes))
    }

    /// Stores it at TDST, and gives the low half.
    fn store_high_half(&mut self, memory: &mut Memory, (low, high): Wide) -> Result<U256, Fault> {
        let address = self.tile.tdst;
        self.check_mpu(address, U256::BYTES as u64)?;
        (memory.store(address, high.to_le_bytes().as_slice())).map_err(|_| Fault::bus(address))?;
        self.field.high = high;
        Ok(low)
    }
}

/// 512 bits, low half first.
type Wide = (U256, U256);

fn add_wide(a: Wide, b: Wide) -> (Wide, Limb) {
    let (low, carry) = a.0.carrying_add(&b.0, Limb::ZERO);
    let (high, carry) = a.1.carrying_add(&b.1, carry);
    ((low, high), carry)
}

/// A modulus. Nothing checks that it is prime, or that the operands are below it.
#[derive(Clone, Copy)]
struct Prime(NonZero<U256>);

impl Prime {
    const fn of(hex: &str) -> Self {
        Self(U256::from_be_hex(hex).to_nz_vartime().unwrap())
    }

    /// Takes the modulus off a number of 257 bits, but only once.
    fn trim(self, value: U256, carry: Limb) -> U256 {
        match carry != Limb::ZERO || value >= *self.0 {
            true => value.wrapping_sub(&self.0),
            false => value,
        }
    }

    fn add(self, a: U256, b: U256) -> U256 {
        let (sum, carry) = a.carrying_add(&b, Limb::ZERO);
        self.trim(sum, carry)
    }

    fn subtract(self, a: U256, b: U256) -> U256 {
        match a >= b {
            true => a.wrapping_sub(&b).rem_vartime(&self.0),
            false => a.wrapping_sub(&b).wrapping_add(&self.0),
        }
    }

    fn multiply(self, a: U256, b: U256) -> U256 {
        a.mul_mod_vartime(&b, &self.0)
    }

    fn montgomery_product(self, a: U256, b: U256, constant: U256) -> U256 {
        let product = a.widening_mul(&b);
        let multiple = product.0.wrapping_mul(&constant).widening_mul(&*self.0);
        let ((_, high), carry) = add_wide(product, multiple);
        self.trim(high, carry)
    }

    fn power(self, base: U256, exponent: U256) -> U256 {
        (0..exponent.bit_width_vartime()).rfold(U256::ONE, |power, bit| {
            let square = self.multiply(power, power);
            match exponent.bit_vartime(bit) {
                true => self.multiply(square, base),
                false => square,
            }
        })
    }

    fn invert(self, a: U256) -> U256 {
        self.power(a, (*self.0).wrapping_sub(&U256::from_u8(2)))
    }
}

/// The Montgomery ladder of RFC 7748, on points in the form `(x, z)`.
fn x25519(scalar: U256, u: U256) -> U256 {
    let p = CURVE_25519;
    let square = |it| p.multiply(it, it);
    let sum_and_difference = |(x, z)| (p.add(x, z), p.subtract(x, z));
    let u = u.rem2k_vartime(255).rem_vartime(&p.0);
    let double = |point| {
        let (sum, difference) = sum_and_difference(point);
        let (aa, bb) = (square(sum), square(difference));
        let e = p.subtract(aa, bb);
        let curve_term = p.multiply(U256::from_u32(121_665), e);
        (p.multiply(aa, bb), p.multiply(e, p.add(aa, curve_term)))
    };
    let add = |first, second| {
        let ((a, b), (c, d)) = (sum_and_difference(first), sum_and_difference(second));
        let (x, z) = sum_and_difference((p.multiply(d, a), p.multiply(c, b)));
        (square(x), p.multiply(u, square(z)))
    };
    let clamped_bit = |bit| bit == 254 || bit >= 3 && scalar.bit_vartime(bit);
    let start = ((U256::ONE, U256::ZERO), (u, U256::ONE));
    let ((x, z), _) = (0..255).rfold(start, |(low, high), bit| match clamped_bit(bit) {
        true => (add(low, high), double(high)),
        false => (double(low), add(low, high)),
    });
    p.multiply(x, p.invert(z))
}
