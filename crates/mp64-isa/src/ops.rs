//! The operations of each family, with their codes and mnemonics.

/// Declares an enumeration from lines of variant, code and mnemonic.
macro_rules! operations {
    ($(#[$doc:meta])* $type:ident { $($name:ident = $code:literal $mnemonic:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum $type {
            $(#[doc = concat!("`", $mnemonic, "`")] $name = $code,)*
        }

        impl $type {
            /// Every variant, in the order of their codes.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The name in assembly source.
            pub const fn mnemonic(self) -> &'static str {
                match self {
                    $(Self::$name => $mnemonic,)*
                }
            }

            /// The variant with this lower-case name.
            pub fn from_mnemonic(mnemonic: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|it| it.mnemonic() == mnemonic)
            }

            #[inline]
            pub(crate) const fn from_code(code: u8) -> Option<Self> {
                match code {
                    $($code => Some(Self::$name),)*
                    _ => None,
                }
            }
        }
    };
}
pub(crate) use operations;

operations! {
    /// What a branch or SKIP tests. `Greater` and `NotGreater` are unsigned.
    Condition {
        Always = 0x0 "al",
        Equal = 0x1 "eq",
        NotEqual = 0x2 "ne",
        Carry = 0x3 "cs",
        NoCarry = 0x4 "cc",
        Minus = 0x5 "mi",
        Plus = 0x6 "pl",
        Overflow = 0x7 "vs",
        NoOverflow = 0x8 "vc",
        Greater = 0x9 "gt",
        NotGreater = 0xA "le",
        Q = 0xB "bq",
        NotQ = 0xC "bnq",
        Saturated = 0xD "sat",
        External = 0xE "ef",
        Never = 0xF "nv",
    }
}

operations! {
    /// Family 0: operations without operands.
    SystemOp {
        Idl = 0x0 "idl",
        Nop = 0x1 "nop",
        Halt = 0x2 "halt",
        Reset = 0x3 "reset",
        Rti = 0x4 "rti",
        Ret = 0x5 "ret",
        Dis = 0x6 "dis",
        Mark = 0x7 "mark",
        Sav = 0x8 "sav",
        Seq = 0x9 "seq",
        Req = 0xA "req",
        Ei = 0xB "ei",
        Di = 0xC "di",
        RetL = 0xE "ret.l",
        Trap = 0xF "trap",
    }
}

operations! {
    /// Families 1, 2, A and B, whose first byte holds a register.
    RegisterOp {
        Inc = 0x10 "inc",
        Dec = 0x20 "dec",
        Sep = 0xA0 "sep",
        Sex = 0xB0 "sex",
    }
}

operations! {
    /// Family 5: loads (`to, address`) and stores (`address, value`).
    MemoryOp {
        Ldn = 0x0 "ldn",
        Lda = 0x1 "lda",
        Ldxr = 0x2 "ldxr",
        Ldxar = 0x3 "ldxar",
        Str = 0x4 "str",
        Stxd = 0x5 "stxd",
        LdB = 0x6 "ld.b",
        StB = 0x7 "st.b",
        LdH = 0x8 "ld.h",
        StH = 0x9 "st.h",
        LdW = 0xA "ld.w",
        StW = 0xB "st.w",
        LdSb = 0xC "ld.sb",
        LdSh = 0xD "ld.sh",
        LdSw = 0xE "ld.sw",
    }
}

impl MemoryOp {
    /// Whether R(X) holds the address. The first register is then the one loaded or stored, and
    /// the second is unused.
    pub const fn is_indexed(self) -> bool {
        matches!(self, Self::Ldxr | Self::Ldxar | Self::Stxd)
    }
}

operations! {
    /// Family 6: arithmetic with an 8-bit constant.
    ImmediateOp {
        Add = 0x2 "addi",
        And = 0x3 "andi",
        Or = 0x4 "ori",
        Xor = 0x5 "xori",
        Cmp = 0x6 "cmpi",
        Sub = 0x7 "subi",
    }
}

impl ImmediateOp {
    /// The operand that `byte` stands for: unsigned for logic, signed for arithmetic.
    #[inline]
    pub const fn operand(self, byte: u8) -> i64 {
        match self {
            Self::And | Self::Or | Self::Xor => byte as i64,
            Self::Add | Self::Cmp | Self::Sub => byte as i8 as i64,
        }
    }

    /// The operation that does the same with a register.
    #[inline]
    pub const fn alu(self) -> AluOp {
        match self {
            Self::Add => AluOp::Add,
            Self::And => AluOp::And,
            Self::Or => AluOp::Or,
            Self::Xor => AluOp::Xor,
            Self::Cmp => AluOp::Cmp,
            Self::Sub => AluOp::Sub,
        }
    }
}

operations! {
    /// Family 6: shifts by 0 to 15 bits, which set no flags.
    ShiftOp {
        Lsl = 0x8 "lsli",
        Lsr = 0x9 "lsri",
        Asr = 0xA "asri",
        Rol = 0xB "roli",
    }
}

operations! {
    /// Family 6: moves between D and one of a register's two lowest bytes.
    ByteOp {
        Glo = 0xC "glo",
        Ghi = 0xD "ghi",
        Plo = 0xE "plo",
        Phi = 0xF "phi",
    }
}

operations! {
    /// Family 7: arithmetic on two registers.
    AluOp {
        Add = 0x0 "add",
        Adc = 0x1 "adc",
        Sub = 0x2 "sub",
        Sbb = 0x3 "sbb",
        And = 0x4 "and",
        Or = 0x5 "or",
        Xor = 0x6 "xor",
        Cmp = 0x7 "cmp",
        Mov = 0x8 "mov",
        Not = 0x9 "not",
        Neg = 0xA "neg",
        Shl = 0xB "shl",
        Shr = 0xC "shr",
        Sar = 0xD "sar",
        Rol = 0xE "rol",
        Ror = 0xF "ror",
    }
}

operations! {
    /// Family 8: the CDP1802's operations on D and the byte at R(X).
    AccumulatorOp {
        Ldx = 0x0 "ldx",
        Or = 0x1 "or.x",
        And = 0x2 "and.x",
        Xor = 0x3 "xor.x",
        Add = 0x4 "add.x",
        Sd = 0x5 "sd.x",
        Shr = 0x6 "shr.d",
        Sm = 0x7 "sm.x",
        Adc = 0x8 "adc.x",
        Stxi = 0x9 "stxi",
        Shrc = 0xA "shrc.d",
        Stxd = 0xB "stxd.d",
        Shl = 0xC "shl.d",
        Shlc = 0xD "shlc.d",
        Irx = 0xE "irx",
        Ldxa = 0xF "ldxa.d",
    }
}

operations! {
    /// Family C: multiplication, division and bit fields.
    MulDivOp {
        Mul = 0x0 "mul",
        Mulh = 0x1 "mulh",
        Umul = 0x2 "umul",
        Umulh = 0x3 "umulh",
        Div = 0x4 "div",
        Udiv = 0x5 "udiv",
        Mod = 0x6 "mod",
        Umod = 0x7 "umod",
        Popcnt = 0x8 "popcnt",
        Clz = 0x9 "clz",
        Ctz = 0xA "ctz",
        Bitrev = 0xB "bitrev",
        Bext = 0xC "bext",
        Bdep = 0xD "bdep",
        Bswap = 0xF "bswap",
    }
}

operations! {
    /// EXT.STRING: operations on blocks of bytes.
    StringOp {
        Move = 0x0 "cmove",
        MoveBackward = 0x1 "cmove>",
        Fill = 0x2 "bfill",
        Compare = 0x3 "bcomp",
        Search = 0x4 "bsrch",
    }
}

operations! {
    /// EXT.DICT: the core's table of names. `Clear` uses neither register.
    DictionaryOp {
        Find = 0x0 "dfind",
        Insert = 0x1 "dins",
        Delete = 0x2 "ddel",
        Clear = 0x3 "dclr",
    }
}

operations! {
    /// EXT.CRYPTO: operations without operands.
    CryptoOp {
        CrcInit = 0x00 "crc.init",
        ShaRound = 0x11 "sha.round",
        ShaPad = 0x12 "sha.pad",
        ShaFinal = 0x15 "sha.final",
        ShaRelease = 0x16 "sha.release",
        GfAdd = 0x20 "gf.add",
        GfSub = 0x21 "gf.sub",
        GfMul = 0x22 "gf.mul",
        GfSqr = 0x23 "gf.sqr",
        GfInv = 0x24 "gf.inv",
        GfPow = 0x25 "gf.pow",
        GfMulr = 0x26 "gf.mulr",
        GfMac = 0x27 "gf.mac",
        GfMacr = 0x28 "gf.macr",
        GfCeq = 0x2A "gf.ceq",
        GfLdprime = 0x2C "gf.ldprime",
        GfX25519 = 0x2D "gf.x25519",
    }
}

operations! {
    /// EXT.CRYPTO: operations on two registers.
    CryptoRegisterOp {
        CrcByte = 0x01 "crc.b",
        CrcQuad = 0x02 "crc.q",
        CrcFinish = 0x03 "crc.fin",
        CrcSeed = 0x05 "crc.seed",
        ShaDin = 0x13 "sha.din",
        ShaDout = 0x14 "sha.dout",
        GfCmov = 0x29 "gf.cmov",
    }
}

operations! {
    /// EXT.CRYPTO: operations with an 8-bit constant.
    CryptoImmediateOp {
        CrcMode = 0x04 "crc.mode",
        ShaInit = 0x10 "sha.init",
        GfPrime = 0x2B "gf.prime",
    }
}
