//! Random guest programs. They loop, call, fault, reach every kind of memory and overwrite
//! themselves, and yet keep running, because each trap handler sets the pointers right again.

use mp64_isa::Instruction::{self, *};
use mp64_isa::map::csr;
use mp64_isa::map::memory::{HBW_BASE, MMIO_BASE, VRAM_BASE};
use mp64_isa::*;

pub const RAM_SIZE: u64 = 0x1_0000;
pub const HIGH_SIZE: u64 = 0x1000;
/// The vectors and the handlers, which are protected.
pub const VECTORS: u64 = 0x100;
pub const HANDLERS: u64 = 0x200;
pub const CODE: u64 = 0x1000;
pub const DATA: u64 = 0x8000;
pub const GUARD: u64 = 0x9000;
const STACK: u64 = 0xF000;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mix = |z: u64, shift: u32, factor: u64| (z ^ z >> shift).wrapping_mul(factor);
        mix(
            mix(
                mix(self.0, 30, 0xBF58_476D_1CE4_E5B9),
                27,
                0x94D0_49BB_1331_11EB,
            ),
            31,
            1,
        )
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.next() % bound
    }

    pub fn one_in(&mut self, count: u64) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    /// A number that is likely to be at the edge of something.
    pub fn number(&mut self) -> u64 {
        let any = self.next();
        let edge = self.pick(&[0, 0, 0, 64, 1 << 28, 1 << 31, 1 << 32, 1 << 63, any]);
        edge.wrapping_add(self.below(5)).wrapping_sub(2)
    }
}

pub const fn r(number: u8) -> Reg {
    Reg::wrapping(number)
}

/// Registers for values; some are pinned and some are not.
const VALUES: [u8; 10] = [0, 1, 7, 9, 10, 4, 5, 16, 17, 31];
/// Registers that usually hold addresses.
const POINTERS: [u8; 4] = [14, 13, 12, 2];

pub struct Program {
    pub bytes: Vec<u8>,
    pub origin: u64,
    random: Random,
    /// The few registers that this program computes with, so that they often coincide.
    values: Vec<u8>,
    /// One piece in this many is likely to derail the program.
    calm: u64,
    routines: Vec<u64>,
    /// Bytes of immediate operands, which can be overwritten without harm.
    pub operands: Vec<u64>,
    /// Registers that have to start at these routines.
    pub parked: Vec<(Reg, u64)>,
}

impl Program {
    /// Returns the program and the address at which it starts.
    pub fn new(seed: u64) -> (Self, u64) {
        let mut random = Random(seed);
        let mut program = Self {
            bytes: Vec::new(),
            origin: if random.one_in(16) { HBW_BASE } else { CODE },
            values: (0..2 + random.below(5))
                .map(|_| random.pick(&VALUES))
                .collect(),
            calm: random.pick(&[20, 200, 2000]),
            random,
            routines: Vec::new(),
            operands: Vec::new(),
            parked: Vec::new(),
        };
        for _ in 0..program.random.below(5) {
            let (start, depth) = (program.here(), program.random.below(2));
            if program.random.one_in(4) {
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
        match self.random.one_in(self.calm * 4) {
            true => r(self.random.next() as u8),
            false => r(self.random.pick(&self.values)),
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
        r(self.random.pick(&POINTERS))
    }

    fn point(&mut self, register: Reg) {
        let address = match self.random.one_in(self.calm / 4) {
            true => self
                .random
                .pick(&[RAM_SIZE, GUARD, HBW_BASE, VRAM_BASE + HIGH_SIZE, 0, CODE]),
            false => self.random.pick(&[
                DATA,
                DATA,
                DATA,
                DATA,
                HBW_BASE + 0xE00,
                VRAM_BASE + 0x400,
                MMIO_BASE + 0x400,
            ]),
        };
        let address = address.wrapping_add(self.random.below(32)).wrapping_sub(16);
        self.emit(LoadImmediate64(register, address));
    }

    fn block(&mut self, depth: u64) {
        for _ in 0..1 + self.random.below(10) {
            match self.random.below(20) {
                0..2 if depth > 0 => self.conditional(depth - 1),
                2..4 if depth > 0 => self.repeat(depth),
                4 => self.call(),
                5..10 => self.access(),
                10 => self.rarity(),
                _ => self.arithmetic(),
            }
            if self.random.one_in(self.calm) {
                self.derail();
            }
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
        let condition = self.random.pick(Condition::ALL);
        self.branch_over(condition, |program| program.block(depth));
    }

    fn repeat(&mut self, depth: u64) {
        let (counter, rounds) = (r([11, 8][depth as usize % 2]), 1 + self.random.below(12));
        self.emit(LoadImmediate(counter, rounds as u8));
        let head = self.here();
        self.block(depth - 1);
        if self.random.one_in(2) {
            self.emit(Immediate(ImmediateOp::Sub, counter, 1));
        } else {
            self.emit(Register(RegisterOp::Dec, counter));
            self.emit(Immediate(ImmediateOp::Cmp, counter, 0));
        }
        let offset = |program: &Self| head.wrapping_sub(program.here() + 3) as i16;
        if self.random.one_in(2) {
            self.emit(LongBranch(Condition::Plus, offset(self)));
        } else {
            self.branch_over(Condition::Minus, |program| {
                program.arithmetic();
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
        let (target, register) = (self.random.pick(&self.routines), self.low_value(16));
        self.emit(LoadImmediate64(register, target));
        if self.random.one_in(3) {
            // Hides the target from the analysis.
            self.emit(MulDiv(MulDivOp::Bswap, register, register));
            self.emit(MulDiv(MulDivOp::Bswap, register, register));
        }
        self.emit(Call(register));
    }

    fn arithmetic(&mut self) {
        let (to, from, byte) = (self.value(), self.value(), self.random.number() as u8);
        let instruction = match self.random.below(16) {
            0 => LoadImmediate64(self.low_value(16), self.random.number()),
            1 => LoadImmediate(to, byte),
            2 => Register(self.random.pick(&[RegisterOp::Inc, RegisterOp::Dec]), to),
            3..6 => Immediate(self.random.pick(ImmediateOp::ALL), to, byte),
            6 => Shift(self.random.pick(ShiftOp::ALL), to, byte % 16),
            7 => MulDiv(self.random.pick(MulDivOp::ALL), to, from),
            8 => self
                .random
                .pick(&[LoadHigh(to, byte as i8 as u16), RotateRight(to, byte)]),
            9 => Byte(self.random.pick(ByteOp::ALL), to),
            10 => Alu(self.random.pick(&[AluOp::Mov, AluOp::Cmp]), to, from),
            11 => {
                let skip = Skip(self.random.pick(Condition::ALL));
                self.emit(skip);
                return self.arithmetic();
            }
            _ => Alu(self.random.pick(AluOp::ALL), to, from),
        };
        self.emit(instruction);
        if let LoadImmediate(..) | Immediate(..) = instruction {
            self.operands.push(self.here() - 1);
        }
    }

    fn access(&mut self) {
        use MemoryOp::*;
        let (value, pointer) = (self.value(), self.pointer());
        let instruction = match (self.random.below(10), self.random.pick(MemoryOp::ALL)) {
            (0, _) => return self.point(pointer),
            (1, _) => Immediate(ImmediateOp::Add, pointer, self.random.pick(&[1, 8, 0xF8])),
            (2, _) => LoadDisplaced(value, pointer, self.random.below(8) as i8 - 4),
            (3, _) => Accumulator(self.random.pick(AccumulatorOp::ALL)),
            (_, op @ (Str | StB | StH | StW)) => Memory(op, pointer, value),
            (_, op) => Memory(op, value, pointer),
        };
        self.emit(instruction);
    }

    fn rarity(&mut self) {
        use SystemOp::*;
        let (low, pointer, other) = (self.low_value(8), self.pointer(), self.pointer());
        let instruction = match self.random.below(10) {
            0 => Register(RegisterOp::Sex, pointer),
            1 => System(self.random.pick(&[Ei, Di, Seq, Req, Trap, Nop])),
            2 => ReadCsr(
                low,
                self.random
                    .pick(&[csr::FLAGS, csr::D, csr::Q, csr::PERF_CYCLES]),
            ),
            3 => WriteCsr(self.random.pick(&[csr::FLAGS, csr::D]), low),
            4 => {
                let length = self.random.pick(&[0, 1, 9, 9, 24, 200]);
                self.emit(LoadImmediate(r(0), length));
                match self.random.pick(StringOp::ALL) {
                    op @ StringOp::Fill => String(op, pointer, r(0)),
                    op @ StringOp::Search => String(op, pointer, low),
                    op => String(op, pointer, other),
                }
            }
            5 if !self.operands.is_empty() && self.random.one_in(3) => {
                let operand = self.random.pick(&self.operands);
                self.emit(LoadImmediate64(r(6), operand));
                Memory(MemoryOp::StB, r(6), low)
            }
            6 => return self.coroutine(),
            7 if !self.routines.is_empty() => return self.standard_call(),
            _ => return self.tile(),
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
        let target = self.random.pick(&self.routines);
        self.operands
            .extend([self.here() + 7].into_iter().filter(|_| self.calm < 100));
        self.bytes.extend(target.to_le_bytes());
    }

    fn leave_routine(&mut self) {
        match self.random.one_in(4) {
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
            if !self.random.one_in(4) {
                let pointer = self.pointer();
                self.emit(Alu(AluOp::Mov, r(6), pointer));
                self.emit(WriteCsr(number, r(6)));
            }
        }
        let low = self.low_value(8);
        if self.random.one_in(2) {
            let mode = self
                .random
                .pick(&[0, 0, 4, 4, 0x10, 0x20, 0x31, 1, 2, 3, 5]);
            self.emit(LoadImmediate(low, mode));
            self.emit(WriteCsr(csr::TMODE, low));
        }
        let (broadcast, any) = (self.low_value(16), self.random.pick(TileOp::ALL));
        let op = self.random.pick(&[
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
        let source = if self.random.one_in(2) {
            TileSource::Tiles
        } else {
            self.random.pick(&sources)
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
            .random
            .pick(&[csr::ACC0, csr::ACC1, csr::TCTRL, csr::TMODE, csr::TDST]);
        let instruction = self.random.pick(&[
            ReadCsr(low, number),
            ReadCsr(low, number),
            WriteCsr(number, low),
        ]);
        self.emit(instruction);
    }

    fn derail(&mut self) {
        let value = self.value();
        match self.random.below(4) {
            // A return to the caller's caller.
            0 => self.emit(Memory(MemoryOp::Lda, value, r(15))),
            1 => self.emit(System(SystemOp::RetL)),
            _ => self.bytes.extend(&self.random.next().to_le_bytes()[..3]),
        }
    }
}
