//! Random guest programs. They loop, call, fault, reach every kind of memory and overwrite
//! themselves, and yet keep running, because each trap handler sets the pointers right again.

mod habits;
mod math;

use mp64_isa::Instruction::{self, *};
use mp64_isa::map::csr;
use mp64_isa::map::memory::{HBW_BASE, MMIO_BASE, VRAM_BASE};
use mp64_isa::*;

pub use self::math::float;
use crate::dice::Dice;

/// Small, since all memory is compared at every stop.
pub const RAM_SIZE: u64 = 0x4000;
pub const HIGH_SIZE: u64 = 0x1000;
/// The vectors and the handlers, which are protected.
pub const VECTORS: u64 = 0x100;
pub const HANDLERS: u64 = 0x200;
pub const CODE: u64 = 0x600;
pub const DATA: u64 = 0x2C00;
pub const GUARD: u64 = 0x3400;
const STACK: u64 = 0x3E00;

const fn r(number: u8) -> Reg {
    Reg::wrapping(number)
}

/// Registers for values; some are pinned and some are not.
const VALUES: [u8; 10] = [0, 1, 7, 9, 10, 4, 5, 16, 17, 31];
/// Registers that usually hold addresses.
const POINTERS: [u8; 4] = [14, 13, 12, 2];

pub struct Program<'a> {
    pub bytes: Vec<u8>,
    pub origin: u64,
    dice: Dice<'a>,
    /// The few registers that this program computes with, so that they often coincide.
    values: Vec<u8>,
    /// One piece in this many is likely to derail the program.
    calm: u64,
    /// How many kinds of piece there are to choose from. The last are those of a Forth.
    kinds: u64,
    routines: Vec<u64>,
    /// Bytes of immediate operands, which can be overwritten without harm.
    pub operands: Vec<u64>,
    /// Registers that have to start at these routines.
    pub parked: Vec<(Reg, u64)>,
}

impl<'a> Program<'a> {
    /// Returns the program and the address at which it starts.
    pub fn new(mut dice: Dice<'a>) -> (Self, u64) {
        let mut program = Self {
            bytes: Vec::new(),
            origin: if dice.one_in(16) { HBW_BASE } else { CODE },
            values: (0..2 + dice.below(5)).map(|_| dice.pick(&VALUES)).collect(),
            calm: dice.pick(&[20, 200, 2000]),
            kinds: dice.pick(&[20, 30, 31, 37]),
            dice,
            routines: Vec::new(),
            operands: Vec::new(),
            parked: Vec::new(),
        };
        for _ in 0..program.dice.below(5) {
            let (start, depth) = (program.here(), program.dice.below(2));
            if program.dice.one_in(4) {
                program.recurse(start);
            }
            program.block(depth);
            program.leave_routine();
            program.routines.push(start);
        }
        let start = program.here();
        program.emit(LoadImmediate64(r(15), STACK));
        for pointer in POINTERS {
            program.point(r(pointer));
        }
        program.take_up_habits();
        program.block(2);
        program.block(1);
        program.emit(LoadImmediate64(r(3), start));
        (program, start)
    }

    /// The handlers: one that returns, then one that starts the program again.
    pub fn handlers(start: u64) -> [Vec<u8>; 2] {
        let restart = [
            LoadImmediate64(r(3), HANDLERS + 0x100 + 12),
            Register(RegisterOp::Sep, r(3)),
            LoadImmediate(r(0), 15),
            WriteCsr(csr::SPSEL, r(0)),
            LoadImmediate64(r(3), start),
        ];
        let encode =
            |code: &[Instruction]| code.iter().flat_map(|it| it.encode().unwrap()).collect();
        [
            encode(&[Register(RegisterOp::Inc, r(20)), System(SystemOp::Rti)]),
            encode(&restart),
        ]
    }

    fn here(&self) -> u64 {
        self.origin + self.bytes.len() as u64
    }

    fn emit(&mut self, instruction: Instruction) {
        self.bytes.extend(instruction.encode().unwrap());
    }

    fn value(&mut self) -> Reg {
        match self.dice.one_in(self.calm * 4) {
            true => r(self.dice.byte()),
            false => r(self.dice.pick(&self.values)),
        }
    }

    /// A value register among the first `count`, for instructions that reach no others.
    fn low_value(&mut self, count: u8) -> Reg {
        let register = self.value();
        if register.number() < count {
            register
        } else {
            r(1)
        }
    }

    fn pointer(&mut self) -> Reg {
        r(self.dice.pick(&POINTERS))
    }

    fn point(&mut self, register: Reg) {
        let address = match self.dice.one_in(self.calm / 4) {
            true => self
                .dice
                .pick(&[RAM_SIZE, GUARD, HBW_BASE, VRAM_BASE + HIGH_SIZE, 0, CODE]),
            false => self.dice.pick(&[
                DATA,
                DATA,
                DATA,
                DATA,
                HBW_BASE + 0xE00,
                VRAM_BASE + 0x400,
                MMIO_BASE + 0x400,
            ]),
        };
        let address = address.wrapping_add(self.dice.below(32)).wrapping_sub(16);
        self.emit(LoadImmediate64(register, address));
    }

    fn block(&mut self, depth: u64) {
        for _ in 0..1 + self.dice.below(10) {
            match self.dice.below(self.kinds) {
                0..2 if depth > 0 => self.conditional(depth - 1),
                2..4 if depth > 0 => self.repeat(depth),
                4 => self.call(),
                5..10 => self.access(),
                10 => self.rarity(),
                11 if self.dice.one_in(16) => self.long_stretch(),
                20..25 => self.use_stack(depth),
                25..27 => self.signed_comparison(depth),
                27 => self.use_variable(),
                28 => self.string(),
                29.. => self.math(depth),
                _ => self.arithmetic(),
            }
            if self.dice.one_in(self.calm) {
                self.derail();
            }
        }
    }

    /// About as many cycles without a branch as translated code may run between looks at the time.
    fn long_stretch(&mut self) {
        for _ in 0..60 + self.dice.below(60) {
            let value = self.value();
            self.emit(Register(RegisterOp::Inc, value));
        }
    }

    /// Emits a branch over whatever `body` emits.
    fn branch_over(&mut self, condition: Condition, body: impl FnOnce(&mut Self)) {
        self.emit(LongBranch(condition, 0));
        let start = self.bytes.len();
        body(self);
        let offset = (self.bytes.len() - start) as i16;
        self.bytes[start - 2..start].copy_from_slice(&offset.to_be_bytes());
    }

    fn conditional(&mut self, depth: u64) {
        let condition = self.dice.pick(Condition::ALL);
        self.branch_over(condition, |program| program.block(depth));
    }

    fn repeat(&mut self, depth: u64) {
        let (counter, rounds) = (r([11, 8][depth as usize % 2]), 1 + self.dice.below(12));
        self.emit(LoadImmediate(counter, rounds as u8));
        let head = self.here();
        self.block(depth - 1);
        if self.dice.one_in(2) {
            self.emit(Immediate(ImmediateOp::Sub, counter, 1));
        } else {
            self.emit(Register(RegisterOp::Dec, counter));
            self.emit(Immediate(ImmediateOp::Cmp, counter, 0));
        }
        let offset = |program: &Self| head.wrapping_sub(program.here() + 3) as i16;
        if self.kinds > 31 && self.dice.one_in(3) {
            self.compare_counter(counter);
            self.emit(LongBranch(Condition::NoCarry, offset(self)));
        } else if self.dice.one_in(2) {
            self.emit(LongBranch(Condition::Plus, offset(self)));
        } else {
            self.branch_over(Condition::Minus, |program| {
                match program.dice.below(4) {
                    0 => program.string(),
                    1 => program.rarity(),
                    _ => program.arithmetic(),
                }
                program.emit(LongBranch(Condition::Always, offset(program)));
            });
        }
    }

    /// Calls the routine at `start` unless R18 has just become a multiple of 4.
    fn recurse(&mut self, start: u64) {
        self.emit(Register(RegisterOp::Inc, r(18)));
        self.emit(Immediate(ImmediateOp::And, r(18), 3));
        self.branch_over(Condition::Equal, |program| {
            program.emit(LoadImmediate64(r(0), start));
            program.emit(Call(r(0)));
        });
    }

    fn call(&mut self) {
        if self.routines.is_empty() {
            return;
        }
        let target = self.dice.pick(&self.routines);
        let register = match self.dice.one_in(self.calm) {
            // X, the program counter or the stack pointer.
            true => r(self.dice.pick(&[2, 3, 15])),
            false => self.low_value(16),
        };
        self.emit(LoadImmediate64(register, target));
        if self.dice.one_in(4) {
            self.call_through_vector(register);
        } else if self.dice.one_in(3) {
            // Hides the target from the analysis.
            self.emit(MulDiv(MulDivOp::Bswap, register, register));
            self.emit(MulDiv(MulDivOp::Bswap, register, register));
        }
        self.emit(Call(register));
    }

    fn arithmetic(&mut self) {
        let (to, from, byte) = (self.value(), self.value(), self.dice.number() as u8);
        let instruction = match self.dice.below(16) {
            0 => LoadImmediate64(self.low_value(16), self.dice.number()),
            1 => LoadImmediate(to, byte),
            2 => Register(self.dice.pick(&[RegisterOp::Inc, RegisterOp::Dec]), to),
            3..6 => Immediate(self.dice.pick(ImmediateOp::ALL), to, byte),
            6 => Shift(self.dice.pick(ShiftOp::ALL), to, byte % 16),
            7 => MulDiv(self.dice.pick(MulDivOp::ALL), to, from),
            8 => self
                .dice
                .pick(&[LoadHigh(to, byte as i8 as u16), RotateRight(to, byte)]),
            9 => Byte(self.dice.pick(ByteOp::ALL), to),
            10 => Alu(self.dice.pick(&[AluOp::Mov, AluOp::Cmp]), to, from),
            11 => {
                let skip = Skip(self.dice.pick(Condition::ALL));
                self.emit(skip);
                return self.arithmetic();
            }
            _ => Alu(self.dice.pick(AluOp::ALL), to, from),
        };
        self.emit(instruction);
        if let LoadImmediate(..) | Immediate(..) = instruction {
            self.operands.push(self.here() - 1);
        }
    }

    fn access(&mut self) {
        use MemoryOp::*;
        let (value, pointer) = (self.value(), self.pointer());
        let instruction = match (self.dice.below(10), self.dice.pick(MemoryOp::ALL)) {
            (0, _) => return self.point(pointer),
            (1, _) => Immediate(ImmediateOp::Add, pointer, self.dice.pick(&[1, 8, 0xF8])),
            (_, Ldn) if self.dice.one_in(4) => Memory(Ldn, pointer, pointer),
            (2, _) => LoadDisplaced(value, pointer, self.dice.below(8) as i8 - 4),
            (3, _) => Accumulator(self.dice.pick(AccumulatorOp::ALL)),
            (_, op @ (Str | StB | StH | StW)) => Memory(op, pointer, value),
            (_, op) => Memory(op, value, pointer),
        };
        self.emit(instruction);
    }

    fn rarity(&mut self) {
        use SystemOp::*;
        let (low, pointer) = (self.low_value(8), self.pointer());
        let instruction = match self.dice.below(10) {
            0 => Register(RegisterOp::Sex, pointer),
            1 => System(self.dice.pick(&[Ei, Di, Seq, Req, Trap, Nop])),
            2 => ReadCsr(
                low,
                self.dice
                    .pick(&[csr::FLAGS, csr::D, csr::Q, csr::PERF_CYCLES]),
            ),
            3 => WriteCsr(self.dice.pick(&[csr::FLAGS, csr::D]), low),
            4 => return self.string(),
            5 if !self.operands.is_empty() && self.dice.one_in(3) => {
                let operand = self.dice.pick(&self.operands);
                self.emit(LoadImmediate64(r(6), operand));
                Memory(MemoryOp::StB, r(6), low)
            }
            6 => return self.coroutine(),
            7 if !self.routines.is_empty() => return self.standard_call(),
            _ => return self.tile(),
        };
        self.emit(instruction);
    }

    fn string(&mut self) {
        let (low, pointer, other) = (self.low_value(8), self.pointer(), self.pointer());
        let length = self.dice.pick(&[0, 1, 9, 9, 24, 32, 33, 200]);
        if self.dice.one_in(3) {
            // Blocks that overlap, and so are partly equal after a copy.
            let distance = self.dice.below(80) as i8 - 40;
            self.emit(Alu(AluOp::Mov, other, pointer));
            self.emit(Immediate(ImmediateOp::Add, other, distance as u8));
        }
        self.emit(LoadImmediate(r(0), length));
        let instruction = match self.dice.pick(StringOp::ALL) {
            op @ StringOp::Fill => String(op, pointer, r(0)),
            op @ StringOp::Search => String(op, pointer, low),
            op => String(op, pointer, other),
        };
        self.emit(instruction);
    }

    /// Runs some code with R6 as the program counter.
    fn coroutine(&mut self) {
        let routine = self.here() + 3;
        self.branch_over(Condition::Always, |program| {
            program.arithmetic();
            program.access();
            program.emit(Register(RegisterOp::Sep, r(3)));
        });
        self.emit(LoadImmediate64(r(6), routine));
        self.emit(Register(RegisterOp::Sep, r(6)));
    }

    /// Calls a routine whose address follows a SEP.
    fn standard_call(&mut self) {
        let call = [
            Memory(MemoryOp::Ldn, r(6), r(3)),
            Immediate(ImmediateOp::Add, r(3), 8),
            Immediate(ImmediateOp::Sub, r(15), 8),
            Memory(MemoryOp::Str, r(15), r(3)),
            Alu(AluOp::Mov, r(3), r(6)),
        ];
        self.switch_to(&call);
        let target = self.dice.pick(&self.routines);
        let operand = self.here();
        self.operands
            .extend([operand + 7].into_iter().filter(|_| self.calm < 100));
        self.bytes.extend(target.to_le_bytes());
        if self.dice.one_in(4) {
            // The next time, it calls another.
            let (low, other) = (self.low_value(8), self.dice.pick(&self.routines));
            self.emit(LoadImmediate64(r(6), operand));
            self.emit(LoadImmediate64(low, other));
            self.emit(Memory(MemoryOp::Str, r(6), low));
        }
    }

    fn leave_routine(&mut self) {
        match self.dice.one_in(4) {
            true => self.switch_to(&[Memory(MemoryOp::Lda, r(3), r(15))]),
            false => self.emit(System(SystemOp::RetL)),
        }
    }

    /// Runs `code` with a program counter that is this place's own and, once set, stays parked.
    fn switch_to(&mut self, code: &[Instruction]) {
        let (register, start) = (r(21 + self.parked.len() as u8 % 10), self.here() + 3);
        self.parked.push((register, start));
        self.branch_over(Condition::Always, |program| {
            code.iter()
                .for_each(|&instruction| program.emit(instruction));
            program.emit(Register(RegisterOp::Sep, r(3)));
            program.emit(Branch(
                Condition::Always,
                start.wrapping_sub(program.here() + 2) as i8,
            ));
        });
        self.emit(Register(RegisterOp::Sep, register));
    }

    fn tile(&mut self) {
        for number in [csr::TSRC0, csr::TSRC1, csr::TDST] {
            if !self.dice.one_in(4) {
                let pointer = self.pointer();
                self.emit(Alu(AluOp::Mov, r(6), pointer));
                self.emit(WriteCsr(number, r(6)));
            }
        }
        let low = self.low_value(8);
        if self.dice.one_in(2) {
            let mode = self.dice.pick(&[0, 0, 4, 4, 0x10, 0x20, 0x31, 1, 2, 3, 5]);
            self.emit(LoadImmediate(low, mode));
            self.emit(WriteCsr(csr::TMODE, low));
        }
        let (broadcast, any) = (self.low_value(16), self.dice.pick(TileOp::ALL));
        let op = self.dice.pick(&[
            TileOp::Add,
            TileOp::Mul,
            TileOp::Sum,
            TileOp::Dot,
            any,
            any,
            any,
        ]);
        let sources = [
            TileSource::Broadcast(broadcast),
            TileSource::Splat(0x3C),
            TileSource::InPlace,
        ];
        let source = if self.dice.one_in(2) {
            TileSource::Tiles
        } else {
            self.dice.pick(&sources)
        };
        self.bytes.extend(
            Tile(TileInstruction {
                op,
                source,
                control: 0,
            })
            .encode()
            .unwrap_or_default(),
        );
        let number = self
            .dice
            .pick(&[csr::ACC0, csr::ACC1, csr::TCTRL, csr::TMODE, csr::TDST]);
        let instruction = self.dice.pick(&[
            ReadCsr(low, number),
            ReadCsr(low, number),
            WriteCsr(number, low),
        ]);
        self.emit(instruction);
    }

    fn derail(&mut self) {
        let value = self.value();
        match self.dice.below(6) {
            // A return to the caller's caller.
            0 => self.emit(Memory(MemoryOp::Lda, value, r(15))),
            1 => self.emit(System(SystemOp::RetL)),
            // Any address, stride or size for the tile engine, among much else.
            2 | 3 => {
                let (low, value) = (self.low_value(8), self.dice.number());
                let number = self.dice.below(0x80) as u8;
                self.emit(LoadImmediate64(low, value));
                self.emit(WriteCsr(number, low));
            }
            _ => self.bytes.extend([(); 3].map(|()| self.dice.byte())),
        }
    }
}
