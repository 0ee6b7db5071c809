//! The two ways in which a floating-point result may differ from the record.

use mp64_core::Cpu;
use mp64_isa::map::csr::{ACC0, ACC3, TDST, TMODE};
use mp64_isa::{Instruction, TileOp};

use crate::case::Field;

/// How well a case passed, best first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Exact,
    /// A NaN has another sign or payload.
    OtherNan,
    /// An FP16 result rounds up to the least normal number, where the original gives zero.
    Subnormal,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Fp16,
    Bf16,
    Binary32,
}

impl Format {
    fn bytes(self) -> usize {
        if self == Self::Binary32 { 4 } else { 2 }
    }

    fn excuse(self, got: u64, expected: u64) -> Option<Verdict> {
        let (sign, infinity) = match self {
            Self::Fp16 => (0x8000, 0x7C00),
            Self::Bf16 => (0x8000, 0x7F80),
            Self::Binary32 => (0x8000_0000, 0x7F80_0000),
        };
        let is_nan = |bits: u64| (infinity + 1..sign).contains(&(bits & !sign));
        if is_nan(got) && is_nan(expected) {
            return Some(Verdict::OtherNan);
        }
        let at_edge = self == Self::Fp16 && expected & !sign == 0 && got == expected | 0x0400;
        at_edge.then_some(Verdict::Subnormal)
    }
}

/// Where a case's instruction leaves numbers that it has computed in floating point.
pub enum Allowance {
    Nowhere,
    Accumulator,
    Lanes {
        start: usize,
        length: usize,
        format: Format,
    },
}

impl Allowance {
    pub fn new(instruction: Option<Instruction>, cpu: &Cpu) -> Self {
        use TileOp::*;
        let Some(Instruction::Tile(tile)) = instruction else {
            return Self::Nowhere;
        };
        let (own, other) = match cpu.read_csr(TMODE) & 7 {
            0..4 => return Self::Nowhere,
            4 => (Format::Fp16, Format::Bf16),
            _ => (Format::Bf16, Format::Fp16),
        };
        let (length, format) = match tile.op {
            Add | Sub | Min | Max | Mul | Mac | Fma => (64, own),
            Pack => (64, other),
            Unpack => (64, Format::Binary32),
            Wmul => (128, Format::Binary32),
            Dot | DotAcc | Sum | SumSq | ReduceMin | ReduceMax | MinIdx | MaxIdx => {
                return Self::Accumulator;
            }
            _ => return Self::Nowhere,
        };
        Self::Lanes {
            start: cpu.read_csr(TDST) as usize,
            length,
            format,
        }
    }

    pub fn in_field(&self, field: Field, got: u64, expected: u64) -> Option<Verdict> {
        match (self, field) {
            (Self::Accumulator, Field::Csr(ACC0..=ACC3, _)) => {
                Format::Binary32.excuse(got, expected)
            }
            _ => None,
        }
    }

    /// Judges the lane that holds the byte at `address`.
    pub fn in_ram(&self, address: usize, got: &[u8], expected: &[u8]) -> Option<Verdict> {
        let &Self::Lanes {
            start,
            length,
            format,
        } = self
        else {
            return None;
        };
        let start = start % got.len();
        let offset = address
            .checked_sub(start)
            .filter(|&offset| offset < length)?;
        let lane = |ram: &[u8]| {
            let bytes = &ram[address - offset % format.bytes()..][..format.bytes()];
            bytes
                .iter()
                .rfold(0, |value, &byte| value << 8 | u64::from(byte))
        };
        format.excuse(lane(got), lane(expected))
    }
}
