//! The pre-decoded form of instructions.

use mp64_isa::{AluOp, ByteOp, Condition, MathOp, MemoryOp, MulDivOp, Reg, ShiftOp};

/// What a trace has cost since its start.
#[derive(Debug, Clone, Copy, Default)]
pub struct Cost {
    pub cycles: u8,
    pub instructions: u8,
}

/// What an op does with its fields.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// Leaves the instruction to [`Cpu::step`](crate::Cpu::step).
    Step,
    /// `rd` = `from` and `rs` combined. A MOV just before makes `from` differ from `rd`.
    Alu(AluOp),
    /// `rd` = `from` and `value` combined.
    AluConstant(AluOp),
    /// `ldi rs, value`, then `rd` = `from` and `rs` combined.
    AluLoaded(AluOp),
    /// `rd` = `rd` and `rs` combined.
    MulDiv(MulDivOp),
    /// `rd` = `from` shifted by `byte`.
    Shift(ShiftOp),
    /// `rd` = `from` + `value`, with no flags.
    Advance,
    RotateRight,
    LoadHigh,
    Byte(ByteOp),
    Transfer(MemoryOp),
    LoadDisplaced,
    /// `ldi rs, value` and `ldn rd, rs`.
    LoadAbsolute,
    /// `ldi rd, value` and `str rd, rs`.
    StoreAbsolute,
    /// `rd` = `from` shifted left by `byte`, then `ldi rs, value` and `add rd, rs`.
    Index,
    /// The same, and `ldn rd, rd`.
    LoadIndexed,
    /// `subi rd, value` and `str rd, rs`.
    Push,
    /// The same, and `mov rs, from`.
    PushMove,
    /// `subi rd, value` and `stxd rs`.
    PushIndexed,
    /// `lda rd, rs` and `lda from, rs`.
    PopTwo,
    /// `ldn rd, rs` and `addi rs, value`.
    Pop,
    /// On `rd` and `rs`, with `value` as the immediate.
    Math(MathOp),
    ReadCsr,
    WriteCsr,
    SetX,
    /// Goes to the target if the condition holds.
    Branch(Condition),
    /// `cmp rd, rs`, and a branch that is taken for the `orders`.
    CompareBranch,
    /// `cmpi rd, byte`, and a branch that is taken for the `orders`.
    CompareConstantBranch,
    /// `rd` = `from`, then `cmpi rd, value` and `sbb rd, rd`.
    CompareMask,
    /// Goes to the address in `rs`.
    JumpVia,
    /// SEP.
    Switch,
    CallVia,
    /// Loads `rd` with the target, and calls it.
    Call,
    Return,
    /// `mov rd, rs` and `ret.l`.
    MoveReturn,
    /// Leaves the next instruction to the CPU if the cell that is `byte` below the stack pointer
    /// lies between the two addresses.
    CheckFrame,
}

/// Numbers the actions that have code of their own, so that one jump selects any of them.
macro_rules! codes {
    ($($code:ident = $action:ident $(($op:path))?,)*) => {
        /// An [`Action`] in one byte.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Code {
            $($code,)*
        }

        impl Code {
            pub fn of(action: Action) -> Option<Self> {
                match action {
                    $(Action::$action $(($op))? => Some(Self::$code),)*
                    _ => None,
                }
            }
        }

        /// Evaluates `$body` with `$name` bound to the action of a code. The body is repeated for
        /// each action, and so is compiled for that action alone.
        macro_rules! dispatch {
            ($selector:expr, $name:ident => $body:expr) => {
                match $selector {
                    $(Code::$code => {
                        let $name = Action::$action $(($op))?;
                        $body
                    })*
                }
            };
        }
        pub(super) use dispatch;
    };
}

codes! {
    Step = Step,
    Add = Alu(AluOp::Add),
    Adc = Alu(AluOp::Adc),
    Sub = Alu(AluOp::Sub),
    Sbb = Alu(AluOp::Sbb),
    And = Alu(AluOp::And),
    Or = Alu(AluOp::Or),
    Xor = Alu(AluOp::Xor),
    Cmp = Alu(AluOp::Cmp),
    Mov = Alu(AluOp::Mov),
    Not = Alu(AluOp::Not),
    Neg = Alu(AluOp::Neg),
    Shl = Alu(AluOp::Shl),
    Shr = Alu(AluOp::Shr),
    Sar = Alu(AluOp::Sar),
    Rol = Alu(AluOp::Rol),
    Ror = Alu(AluOp::Ror),
    Addi = AluConstant(AluOp::Add),
    Subi = AluConstant(AluOp::Sub),
    Andi = AluConstant(AluOp::And),
    Ori = AluConstant(AluOp::Or),
    Xori = AluConstant(AluOp::Xor),
    Cmpi = AluConstant(AluOp::Cmp),
    Ldi = AluConstant(AluOp::Mov),
    AddLoaded = AluLoaded(AluOp::Add),
    SubLoaded = AluLoaded(AluOp::Sub),
    AndLoaded = AluLoaded(AluOp::And),
    OrLoaded = AluLoaded(AluOp::Or),
    XorLoaded = AluLoaded(AluOp::Xor),
    ShlLoaded = AluLoaded(AluOp::Shl),
    ShrLoaded = AluLoaded(AluOp::Shr),
    SarLoaded = AluLoaded(AluOp::Sar),
    Mul = MulDiv(MulDivOp::Mul),
    Mulh = MulDiv(MulDivOp::Mulh),
    Umul = MulDiv(MulDivOp::Umul),
    Umulh = MulDiv(MulDivOp::Umulh),
    Div = MulDiv(MulDivOp::Div),
    Udiv = MulDiv(MulDivOp::Udiv),
    Mod = MulDiv(MulDivOp::Mod),
    Umod = MulDiv(MulDivOp::Umod),
    Popcnt = MulDiv(MulDivOp::Popcnt),
    Clz = MulDiv(MulDivOp::Clz),
    Ctz = MulDiv(MulDivOp::Ctz),
    Bswap = MulDiv(MulDivOp::Bswap),
    Lsli = Shift(ShiftOp::Lsl),
    Lsri = Shift(ShiftOp::Lsr),
    Asri = Shift(ShiftOp::Asr),
    Roli = Shift(ShiftOp::Rol),
    Advance = Advance,
    Rori = RotateRight,
    Lhi = LoadHigh,
    Glo = Byte(ByteOp::Glo),
    Ghi = Byte(ByteOp::Ghi),
    Plo = Byte(ByteOp::Plo),
    Phi = Byte(ByteOp::Phi),
    Ldn = Transfer(MemoryOp::Ldn),
    Lda = Transfer(MemoryOp::Lda),
    Ldxr = Transfer(MemoryOp::Ldxr),
    Ldxar = Transfer(MemoryOp::Ldxar),
    Str = Transfer(MemoryOp::Str),
    Stxd = Transfer(MemoryOp::Stxd),
    LdB = Transfer(MemoryOp::LdB),
    StB = Transfer(MemoryOp::StB),
    LdH = Transfer(MemoryOp::LdH),
    StH = Transfer(MemoryOp::StH),
    LdW = Transfer(MemoryOp::LdW),
    StW = Transfer(MemoryOp::StW),
    LdSb = Transfer(MemoryOp::LdSb),
    LdSh = Transfer(MemoryOp::LdSh),
    LdSw = Transfer(MemoryOp::LdSw),
    LdD = LoadDisplaced,
    LoadAbsolute = LoadAbsolute,
    StoreAbsolute = StoreAbsolute,
    Index = Index,
    LoadIndexed = LoadIndexed,
    Push = Push,
    PushMove = PushMove,
    PushIndexed = PushIndexed,
    PopTwo = PopTwo,
    Pop = Pop,
    FloatMov = Math(MathOp::Mov),
    FloatNeg = Math(MathOp::Neg),
    FloatAbs = Math(MathOp::Abs),
    FloatSqrt = Math(MathOp::Sqrt),
    FloatAdd = Math(MathOp::Add),
    FloatSub = Math(MathOp::Sub),
    FloatMul = Math(MathOp::Mul),
    FloatDiv = Math(MathOp::Div),
    FloatMin = Math(MathOp::Min),
    FloatMax = Math(MathOp::Max),
    FloatLess = Math(MathOp::Less),
    FloatLessOrEqual = Math(MathOp::LessOrEqual),
    FloatEqual = Math(MathOp::Equal),
    FloatLoadImmediate = Math(MathOp::LoadImmediate),
    FloatLoad = Math(MathOp::Load),
    FloatStore = Math(MathOp::Store),
    FloatPush = Math(MathOp::Push),
    FloatPop = Math(MathOp::Pop),
    FloatPeek = Math(MathOp::Peek),
    FloatReadStackPointer = Math(MathOp::ReadStackPointer),
    FloatWriteStackPointer = Math(MathOp::WriteStackPointer),
    FloatGet = Math(MathOp::Get),
    FloatSet = Math(MathOp::Set),
    FloatToInt = Math(MathOp::ToInt),
    FloatFromInt = Math(MathOp::FromInt),
    Udiv128 = Math(MathOp::Udiv128),
    Csrr = ReadCsr,
    Csrw = WriteCsr,
    Sex = SetX,
    Br = Branch(Condition::Always),
    BrEq = Branch(Condition::Equal),
    BrNe = Branch(Condition::NotEqual),
    BrCs = Branch(Condition::Carry),
    BrCc = Branch(Condition::NoCarry),
    BrMi = Branch(Condition::Minus),
    BrPl = Branch(Condition::Plus),
    BrVs = Branch(Condition::Overflow),
    BrVc = Branch(Condition::NoOverflow),
    BrGt = Branch(Condition::Greater),
    BrLe = Branch(Condition::NotGreater),
    CompareBranch = CompareBranch,
    CompareConstantBranch = CompareConstantBranch,
    CompareMask = CompareMask,
    JumpVia = JumpVia,
    Switch = Switch,
    CallVia = CallVia,
    Call = Call,
    Return = Return,
    MoveReturn = MoveReturn,
    CheckFrame = CheckFrame,
}

/// One instruction or a few, ready to run. Each action uses some of the fields.
#[derive(Debug, Clone, Copy)]
pub struct Op {
    pub code: Code,
    pub rd: Reg,
    pub rs: Reg,
    pub from: Reg,
    /// A count, a displacement, a CSR's number or a small constant.
    pub byte: u8,
    /// A bit each for unsigned less, equal and greater, lowest first.
    pub orders: u8,
    /// What the trace has cost if this op jumps.
    pub cost: Cost,
    /// A constant, or the two addresses of a jump.
    pub value: u64,
}

impl Op {
    pub const STEP: Self = Self {
        code: Code::Step,
        rd: Reg::R0,
        rs: Reg::R0,
        from: Reg::R0,
        byte: 0,
        orders: 0,
        cost: Cost {
            cycles: 0,
            instructions: 0,
        },
        value: 0,
    };

    /// The `value` of a jump.
    pub fn addresses(target: u32, end: u32) -> u64 {
        u64::from(end) << 32 | u64::from(target)
    }

    /// Where a jump goes.
    #[inline(always)]
    pub fn target(&self) -> u64 {
        (self.value as u32).into()
    }

    /// The address behind a jump.
    #[inline(always)]
    pub fn end(&self) -> u64 {
        self.value >> 32
    }
}

/// An op in the making.
#[derive(Clone, Copy)]
pub struct Draft {
    pub action: Action,
    pub op: Op,
}

impl Draft {
    pub fn new(action: Action, rd: Reg, rs: Reg) -> Self {
        Self {
            action,
            op: Op {
                rd,
                rs,
                from: rd,
                ..Op::STEP
            },
        }
    }

    pub fn on(action: Action, reg: Reg) -> Self {
        Self::new(action, reg, reg)
    }

    pub fn value(mut self, value: u64) -> Self {
        self.op.value = value;
        self
    }

    pub fn byte(mut self, byte: u8) -> Self {
        self.op.byte = byte;
        self
    }
}

/// Where the instructions of an op lie in its trace: what it takes to stop before them.
#[derive(Debug, Clone, Copy)]
pub struct Site {
    pub address: u32,
    pub before: Cost,
    /// The trace's cycles when the last of them starts.
    pub last_start: u8,
}

impl Site {
    pub fn new(address: u32, before: Cost) -> Self {
        Self {
            address,
            before,
            last_start: before.cycles,
        }
    }
}
