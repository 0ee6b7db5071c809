//! Family E: the instructions of the tile engine.

use crate::instruction::Reg;
use crate::ops::operations;

operations! {
    /// What the tile engine does. The octal digits of a code are: whether it takes the prefix
    /// `F8`, the group (TALU, TMUL, TRED, TSYS) and the function.
    TileOp {
        Add = 0o000 "t.add",
        Sub = 0o001 "t.sub",
        And = 0o002 "t.and",
        Or = 0o003 "t.or",
        Xor = 0o004 "t.xor",
        Min = 0o005 "t.min",
        Max = 0o006 "t.max",
        Abs = 0o007 "t.abs",
        Mul = 0o010 "t.mul",
        Dot = 0o011 "t.dot",
        Wmul = 0o012 "t.wmul",
        Mac = 0o013 "t.mac",
        Fma = 0o014 "t.fma",
        DotAcc = 0o015 "t.dotacc",
        Amac = 0o016 "t.amac",
        Sum = 0o020 "t.sum",
        ReduceMin = 0o021 "t.rmin",
        ReduceMax = 0o022 "t.rmax",
        Popcnt = 0o023 "t.popcnt",
        L1 = 0o024 "t.l1",
        SumSq = 0o025 "t.sumsq",
        MinIdx = 0o026 "t.minidx",
        MaxIdx = 0o027 "t.maxidx",
        Trans = 0o030 "t.trans",
        Shuffle = 0o031 "t.shuffle",
        MovBank = 0o032 "t.movbank",
        LoadC = 0o033 "t.loadc",
        Zero = 0o034 "t.zero",
        Pack = 0o035 "t.pack",
        Unpack = 0o036 "t.unpack",
        Rrot = 0o037 "t.rrot",
        Vshr = 0o100 "t.vshr",
        Vshl = 0o101 "t.vshl",
        Vsel = 0o102 "t.vsel",
        Vclz = 0o103 "t.vclz",
        Vzero = 0o104 "t.vzero",
        Load2d = 0o130 "t.load2d",
        Store2d = 0o131 "t.store2d",
        AccTry = 0o132 "t.acc.try",
        AccClear = 0o133 "t.acc.clear",
        AccLoad = 0o134 "t.acc.load",
        AccStore = 0o135 "t.acc.store",
        AccRelease = 0o136 "t.acc.release",
    }
}

impl TileOp {
    /// The operation that these fields select. `Vzero` stands for all four unassigned
    /// functions of the extended TALU, and the prefix means nothing to TMUL and TRED.
    pub(crate) fn from_fields(prefixed: bool, group: u8, function: u8) -> Option<Self> {
        match (prefixed, group) {
            (true, 0) => Self::from_code(0o100 | function.min(4)),
            (true, 3) => Self::from_code(0o130 | function),
            _ => Self::from_code(group << 3 | function),
        }
    }

    pub(crate) const fn is_prefixed(self) -> bool {
        self as u8 >= 0o100
    }

    pub(crate) const fn group(self) -> u8 {
        self as u8 >> 3 & 3
    }

    pub(crate) const fn function(self) -> u8 {
        self as u8 & 7
    }

    /// Whether it claims, fills, saves or releases the TACC.
    pub(crate) const fn manages_tacc(self) -> bool {
        self as u8 >= Self::AccTry as u8
    }

    /// Whether an encoding with this source exists.
    pub(crate) const fn accepts(self, source: TileSource) -> bool {
        match source {
            TileSource::Tiles => true,
            TileSource::Splat(_) => self.function() == 0,
            TileSource::Broadcast(_) | TileSource::InPlace => !self.manages_tacc(),
        }
    }
}

/// Where the operands A and B come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum TileSource {
    /// `t.add`: A is at TSRC0 and B at TSRC1.
    Tiles,
    /// `t.add r1`: A is at TSRC0, and every lane of B holds a register, R0 to R15.
    Broadcast(Reg),
    /// `t.add 5`: every byte of A is this one, and B is at TSRC0. The byte takes the place of
    /// the function, so only the first operation of each group has this form.
    Splat(u8),
    /// `t.add inplace`: A is at TDST and B at TSRC0.
    InPlace,
}

/// An instruction of the tile engine.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct TileInstruction {
    /// What it does.
    pub op: TileOp,
    /// What it does it to.
    pub source: TileSource,
    /// The last byte of `t.rrot`; 0 for the others.
    pub control: u8,
}
