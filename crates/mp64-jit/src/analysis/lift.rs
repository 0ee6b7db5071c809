//! From instructions to actions.

use std::mem::offset_of;

use mp64_core::{Cpu, tile};
use mp64_isa::map::csr;
use mp64_isa::{
    AccumulatorOp, AluOp, ByteOp, Condition, Decoded, Instruction, MemoryOp, MulDivOp, Reg,
    RegisterOp, ShiftOp, StringOp, SystemOp, TAKEN_CYCLES, TileInstruction, TileOp,
};

use super::action::{Action, Step, Transfer};
use super::flags::{Flag, Kind};
use super::floats::{self, FloatAction};
use super::guest::Guest;
use super::key::Mode;
use super::operators::{Binary, Unary};
use super::value::{Slot, Term};

const INTERPRET: Action = Action::Interpret { continues: true };
const INTERPRET_LAST: Action = Action::Interpret { continues: false };

fn slot(register: Reg) -> Slot {
    Slot::register(register.number())
}

fn term(register: Reg) -> Term {
    slot(register).term()
}

impl Guest<'_> {
    /// The instruction at `address`, if it lies in one window and ends below 4 GiB.
    pub(super) fn step(&self, address: u32) -> Option<Step> {
        let bytes = self.memory.bytes_from(address.into());
        let set = self.memory.instruction_set();
        let decoded = set.decode(bytes)?;
        let (length, cycles) = (decoded.length, decoded.cycles());
        let mut step = Step {
            action: Action::Nothing,
            address,
            mode: self.mode,
            length,
            cycles,
            span: length,
        };
        if let Instruction::Skip(_) = decoded.instruction {
            step.span += set.decode(&bytes[length.into()..])?.length;
        }
        address.checked_add(u32::from(step.span) + 1)?;
        step.action = match self.memory.stops().addresses().contains(&address.into()) {
            true => INTERPRET_LAST,
            false => self.without_pc(self.action(decoded.instruction, &step), &step),
        };
        Some(self.fused(step).unwrap_or(step))
    }

    /// A comparison of floats and the branch on its outcome, as one step.
    fn fused(&self, first: Step) -> Option<Step> {
        let Action::Float(FloatAction::Compare(comparison)) = first.action else {
            return None;
        };
        let is_branch = |it: Decoded| it.instruction.branch_target(0).is_some();
        if self.mode.stepping || !Cpu::fetch(self.memory, first.end().into()).is_some_and(is_branch)
        {
            return None;
        }
        let second = self.step(first.end())?;
        let Action::Branch {
            when: Some((Flag::Zero | Flag::Carry, set)),
            target,
            taken_cycles,
        } = second.action
        else {
            return None;
        };
        Some(Step {
            action: Action::Branch {
                when: Some((Flag::Float(comparison), !set)),
                target,
                taken_cycles: first.cycles + taken_cycles,
            },
            length: first.length + second.length,
            span: first.length + second.span,
            cycles: first.cycles + second.cycles,
            ..first
        })
    }

    /// Rewrites the usual uses of the program counter, and leaves the others to the CPU.
    fn without_pc(&self, action: Action, step: &Step) -> Action {
        let pc = Slot::register(self.mode.pc);
        let value = |term| match term {
            Term::Slot(slot, offset) if slot == pc => {
                Term::Constant(step.end().into()).plus(offset)
            }
            _ => term,
        };
        match action {
            Action::Set { to, from } if to == pc => match value(from) {
                Term::Constant(target) => jump(None, target, step.cycles),
                target => Action::Jump(target),
            },
            Action::Set { to, from } => Action::Set {
                to,
                from: value(from),
            },
            Action::Call { .. } | Action::Return if self.mode.sp == self.mode.pc => INTERPRET_LAST,
            _ if action.mentions(pc) => Action::Interpret {
                continues: !action.writes().has(pc),
            },
            _ => action,
        }
    }

    fn action(&self, instruction: Instruction, step: &Step) -> Action {
        use Instruction::*;
        let x = Slot::register(self.mode.x);
        let end = u64::from(step.end());
        match instruction {
            System(op) => system(op),
            // The push moves the target, which an inlined callee would not notice.
            Call(target) if target.number() == self.mode.sp => INTERPRET_LAST,
            Call(target) => Action::Call {
                target: slot(target),
                likely: None,
            },
            Register(op, register) => self.on_register(op, register),
            Branch(condition, _) | LongBranch(condition, _) | Skip(condition) => {
                let skipped = end + u64::from(step.span - step.length);
                let target = instruction.branch_target(end).unwrap_or(skipped);
                branch(condition, target, step.cycles + TAKEN_CYCLES)
            }
            Memory(op, first, second) => transfer(op, slot(first), slot(second), x),
            LoadDisplaced(to, base, cells) => {
                load(slot(to), term(base).plus(8 * i32::from(cells)), 8, 0)
            }
            LoadImmediate(to, value) => set(slot(to), Term::Constant(value.into())),
            LoadImmediate64(to, value) => set(slot(to), Term::Constant(value)),
            LoadHigh(to, value) => Action::Insert {
                to: slot(to),
                from: Term::Constant(value.into()),
                mask: 0xFFFF << 48,
            },
            Immediate(op, to, byte) => {
                alu(op.alu(), slot(to), Term::Constant(op.operand(byte) as u64))
            }
            Shift(op, to, count) => shift(op, slot(to), count),
            Byte(op, register) => move_byte(op, slot(register)),
            Alu(op, to, from) => alu(op, slot(to), term(from)),
            Accumulator(op) => accumulate(op, x),
            MulDiv(op, to, from) => mul_div(op, slot(to), slot(from)),
            RotateRight(to, count) => update(
                Binary::RotateRight,
                slot(to),
                Term::Constant(count.into()),
                Some(Kind::Sign),
            ),
            ReadCsr(to, number) => read_csr(slot(to), number),
            WriteCsr(number, from) => write_csr(number, term(from)),
            Tile(tile) if self.has_plain_kernel(tile) => Action::Tile(tile),
            String(op, to, from)
                if to != from && (op == StringOp::Fill || ![to, from].contains(&Reg::R0)) =>
            {
                Action::String {
                    op,
                    to: slot(to),
                    from: slot(from),
                }
            }
            Math(math) => floats::lift(math).unwrap_or(INTERPRET),
            Illegal { .. } => INTERPRET_LAST,
            _ => INTERPRET,
        }
    }

    /// Whether a kernel does all, from the address registers alone, and sets Z if it reduces.
    fn has_plain_kernel(&self, instruction: TileInstruction) -> bool {
        use TileOp::*;
        !matches!(
            instruction.op,
            LoadC | ReduceMin | ReduceMax | MinIdx | MaxIdx
        ) && tile::Plan::of(instruction, self.cpu.tile.backend).is_some()
    }

    fn on_register(&self, op: RegisterOp, register: Reg) -> Action {
        let switch = |mode| {
            if mode == self.mode {
                Action::Nothing
            } else {
                Action::Switch(mode, Transfer::Jump)
            }
        };
        match op {
            RegisterOp::Inc => set(slot(register), term(register).plus(1)),
            RegisterOp::Dec => set(slot(register), term(register).plus(-1)),
            RegisterOp::Sep => switch(Mode {
                pc: register.number(),
                ..self.mode
            }),
            RegisterOp::Sex => switch(Mode {
                x: register.number(),
                ..self.mode
            }),
        }
    }
}

fn set(to: Slot, from: Term) -> Action {
    Action::Set { to, from }
}

fn update(operator: Binary, to: Slot, b: Term, flags: Option<Kind>) -> Action {
    Action::Binary {
        operator,
        to,
        a: to.term(),
        b,
        flags,
    }
}

fn low_byte(to: Slot, a: Term) -> Action {
    Action::Binary {
        operator: Binary::And,
        to,
        a,
        b: Term::Constant(0xFF),
        flags: None,
    }
}

fn load(to: Slot, address: Term, width: u8, step: i8) -> Action {
    if step != 0 && address.reads().has(to) {
        return INTERPRET;
    }
    Action::Load {
        to,
        address,
        width,
        signed: false,
        step,
    }
}

fn store(value: Slot, address: Slot, width: u8, step: i8) -> Action {
    Action::Store {
        value: value.term(),
        address: address.term(),
        width,
        step,
    }
}

fn jump(when: Option<(Flag, bool)>, target: u64, taken_cycles: u8) -> Action {
    match u32::try_from(target) {
        Ok(target) if target < u32::MAX => Action::Branch {
            when,
            target,
            taken_cycles,
        },
        _ => INTERPRET_LAST,
    }
}

fn system(op: SystemOp) -> Action {
    use SystemOp::*;
    match op {
        Nop => Action::Nothing,
        RetL => Action::Return,
        Seq | Req => Action::WriteState {
            value: Term::Constant((op == Seq).into()),
            offset: offset_of!(Cpu, q) as u16,
            width: 1,
        },
        Sav | Ei | Di => INTERPRET,
        Idl | Halt | Reset | Rti | Ret | Dis | Mark | Trap => INTERPRET_LAST,
    }
}

fn branch(condition: Condition, target: u64, taken_cycles: u8) -> Action {
    use Condition::*;
    let when = match condition {
        Always => None,
        Equal | NotEqual => Some((Flag::Zero, condition == Equal)),
        Carry | NoCarry => Some((Flag::Carry, condition == Carry)),
        Minus | Plus => Some((Flag::Negative, condition == Minus)),
        Overflow | NoOverflow => Some((Flag::Overflow, condition == Overflow)),
        Greater | NotGreater => Some((Flag::Greater, condition == Greater)),
        Q | NotQ | Saturated | External => return INTERPRET,
        Never => return Action::Nothing,
    };
    jump(when, target, taken_cycles)
}

fn transfer(op: MemoryOp, first: Slot, second: Slot, x: Slot) -> Action {
    use MemoryOp::*;
    let signed = |width| Action::Load {
        to: first,
        address: second.term(),
        width,
        signed: true,
        step: 0,
    };
    match op {
        Ldn => load(first, second.term(), 8, 0),
        Lda => load(first, second.term(), 8, 8),
        Ldxr => load(first, x.term(), 8, 0),
        Ldxar => load(first, x.term(), 8, 8),
        LdB => load(first, second.term(), 1, 0),
        LdH => load(first, second.term(), 2, 0),
        LdW => load(first, second.term(), 4, 0),
        LdSb => signed(1),
        LdSh => signed(2),
        LdSw => signed(4),
        Str => store(second, first, 8, 0),
        Stxd => store(first, x, 8, -8),
        StB => store(second, first, 1, 0),
        StH => store(second, first, 2, 0),
        StW => store(second, first, 4, 0),
    }
}

fn shift(op: ShiftOp, to: Slot, count: u8) -> Action {
    let (operator, count) = match op {
        ShiftOp::Lsl => (Binary::ShiftLeft, count),
        ShiftOp::Lsr => (Binary::ShiftRight, count),
        ShiftOp::Asr => (Binary::ShiftRightSigned, count),
        ShiftOp::Rol => (Binary::RotateRight, 64 - count),
    };
    update(operator, to, Term::Constant(count.into()), None)
}

fn move_byte(op: ByteOp, register: Slot) -> Action {
    let insert = |mask| Action::Insert {
        to: register,
        from: Slot::D.term(),
        mask,
    };
    match op {
        ByteOp::Glo => low_byte(Slot::D, register.term()),
        ByteOp::Ghi => Action::Unary {
            operator: Unary::SecondByte,
            to: Slot::D,
            a: register.term(),
            flags: None,
        },
        ByteOp::Plo => insert(0xFF),
        ByteOp::Phi => insert(0xFF00),
    }
}

fn alu(op: AluOp, to: Slot, b: Term) -> Action {
    let binary = |operator, a, b, kind| Action::Binary {
        operator,
        to,
        a,
        b,
        flags: Some(kind),
    };
    let a = to.term();
    match op {
        AluOp::Add => binary(Binary::Add, a, b, Kind::Add),
        AluOp::Sub => binary(Binary::Sub, a, b, Kind::Sub),
        AluOp::Adc => Action::WithCarry {
            operator: Binary::Add,
            to,
            b,
        },
        AluOp::Sbb => Action::WithCarry {
            operator: Binary::Sub,
            to,
            b,
        },
        AluOp::And => binary(Binary::And, a, b, Kind::Logic),
        AluOp::Or => binary(Binary::Or, a, b, Kind::Logic),
        AluOp::Xor => binary(Binary::Xor, a, b, Kind::Logic),
        AluOp::Cmp => Action::Compare(a, b),
        AluOp::Mov => set(to, b),
        AluOp::Not => binary(Binary::Xor, b, Term::Constant(!0), Kind::Logic),
        AluOp::Neg => binary(Binary::Sub, Term::ZERO, b, Kind::Sub),
        AluOp::Shl => binary(Binary::ShiftLeft, a, b, Kind::ShiftLeft),
        AluOp::Shr => binary(Binary::ShiftRight, a, b, Kind::ShiftRight),
        AluOp::Sar => binary(Binary::ShiftRightSigned, a, b, Kind::ShiftRightSigned),
        AluOp::Rol | AluOp::Ror => INTERPRET,
    }
}

fn accumulate(op: AccumulatorOp, x: Slot) -> Action {
    match op {
        AccumulatorOp::Ldx => load(Slot::D, x.term(), 1, 0),
        AccumulatorOp::Ldxa => load(Slot::D, x.term(), 1, 1),
        AccumulatorOp::Stxi => store(Slot::D, x, 1, 1),
        AccumulatorOp::Stxd => store(Slot::D, x, 1, -1),
        AccumulatorOp::Irx => set(x, x.term().plus(1)),
        _ => INTERPRET,
    }
}

fn mul_div(op: MulDivOp, to: Slot, by: Slot) -> Action {
    use MulDivOp::*;
    let flags = Some(Kind::Sign);
    let unary = |operator| Action::Unary {
        operator,
        to,
        a: by.term(),
        flags,
    };
    match op {
        Mul | Umul => update(Binary::Mul, to, by.term(), flags),
        Mulh => update(Binary::MulHigh, to, by.term(), flags),
        Umulh => update(Binary::MulHighUnsigned, to, by.term(), flags),
        // Here the quotient replaces the remainder.
        Udiv if to == slot(Reg::R0) => INTERPRET,
        Div | Udiv | Mod | Umod => Action::Divide {
            signed: matches!(op, Div | Mod),
            modulo: matches!(op, Mod | Umod),
            to,
            by,
        },
        Popcnt => unary(Unary::CountOnes),
        Clz => unary(Unary::LeadingZeros),
        Ctz => unary(Unary::TrailingZeros),
        Bswap => unary(Unary::SwapBytes),
        Bitrev | Bext | Bdep => INTERPRET,
    }
}

/// Where a CSR is kept, if reading and writing it do nothing else.
enum Home {
    Slot(Slot),
    /// A slot that holds a byte.
    ByteSlot(Slot),
    /// An offset in the [`Cpu`], and a width.
    State(usize, u8),
}

fn home(number: u8) -> Option<Home> {
    Some(match number {
        csr::D => Home::ByteSlot(Slot::D),
        csr::TMODE => Home::ByteSlot(Slot::TMODE),
        csr::TSRC0 => Home::Slot(Slot::TSRC0),
        csr::TSRC1 => Home::Slot(Slot::TSRC1),
        csr::TDST => Home::Slot(Slot::TDST),
        csr::TCTRL => Home::State(offset_of!(Cpu, tile.tctrl), 1),
        csr::ACC0..=csr::ACC3 => Home::State(
            offset_of!(Cpu, tile.acc) + 8 * usize::from(number - csr::ACC0),
            8,
        ),
        _ => return None,
    })
}

fn read_csr(to: Slot, number: u8) -> Action {
    match home(number) {
        Some(Home::Slot(slot) | Home::ByteSlot(slot)) => set(to, slot.term()),
        Some(Home::State(offset, width)) => Action::ReadState {
            to,
            offset: offset as u16,
            width,
        },
        None if number == csr::FLAGS => Action::ReadFlags(to),
        None if number == csr::COREID => Action::ReadState {
            to,
            offset: offset_of!(Cpu, number) as u16,
            width: 1,
        },
        None => INTERPRET,
    }
}

fn write_csr(number: u8, value: Term) -> Action {
    match home(number) {
        Some(Home::Slot(slot)) => set(slot, value),
        Some(Home::ByteSlot(slot)) => low_byte(slot, value),
        Some(Home::State(offset, width)) => Action::WriteState {
            value,
            offset: offset as u16,
            width,
        },
        None if matches!(number, csr::PSEL | csr::XSEL | csr::SPSEL) => INTERPRET_LAST,
        None => INTERPRET,
    }
}

const _: () = assert!(
    size_of::<Cpu>() <= u16::MAX as usize,
    "offsets in a CPU have 16 bits"
);
