//! The Megapad-64 instruction set and address map.
//!
//! ```
//! use mp64_isa::{AluOp, Instruction, Reg, decode};
//!
//! let add = Instruction::Alu(AluOp::Add, Reg::wrapping(1), Reg::wrapping(20));
//! let bytes = add.encode()?;
//! assert_eq!(bytes, [0xF1, 0x70, 0x14]);
//!
//! let decoded = decode(&bytes).unwrap();
//! assert_eq!(decoded.instruction.to_string(), "add r1, r20");
//! assert_eq!(decoded.cycles(), 2);
//! # Ok::<(), mp64_isa::EncodeError>(())
//! ```

mod cycles;
mod decode;
mod display;
mod encode;
mod instruction;
pub mod map;
mod math;
mod named;
mod opcode;
mod ops;
#[cfg(test)]
mod tests;
mod tile;

pub use cycles::TAKEN_CYCLES;
pub use decode::{Decoded, InstructionSet, MAX_LENGTH, decode};
pub use encode::EncodeError;
pub use instruction::{Instruction, Reg};
pub use math::{FLOAT_REGISTERS, MathInstruction, MathOp, MathOperand};
pub use named::{REGISTER_PREFIXES, opcodes};
pub use ops::*;
pub use tile::{TileInstruction, TileOp, TileSource};
