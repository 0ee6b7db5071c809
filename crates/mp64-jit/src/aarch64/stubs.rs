//! The host code that all regions share.
//!
//! | Stub | Takes | Gives |
//! |---|---|---|
//! | `exit` | The request in X0 | |
//! | `dispatch` | The [brief] mode in X0 | |
//! | `locate` | The address in X0 | *Below* if it is inside; X1 is lost |
//! | `call_out` | The function in `SPARE`, and its arguments from X0 | Its result in X0; `TEMPORARY` is lost |

use std::mem::offset_of;

use mp64_isa::FLOAT_REGISTERS;

use super::asm::*;
use super::places::*;
use super::transfer::{Operand, Pair, Transfer, at};
use crate::analysis::Mode;
use crate::frame::{Frame, RECENT_ENTRIES, Recent, Window};
use crate::runtime::Stubs;

/// The first of each pair of registers that a function has to preserve.
const PRESERVED: [u8; 5] = [19, 21, 23, 25, 27];
/// The same for the pinned registers that it may change.
const VOLATILE: [u8; 6] = [5, 7, 9, 11, 13, 15];
const FRAME_RECORD: Reg = Reg(29);

pub const PUSH_CALL: Operand = Operand::Push(CALLS, 8);
pub const POP_CALL: Operand = Operand::Pop(CALLS, 8);

/// The selectors after a reset, which Forth systems keep.
const USUAL: Mode = Mode {
    pc: 3,
    x: 2,
    sp: 15,
    stepping: false,
    habits: 0,
};

/// A mode as a return tells it. With the usual selectors, that is a constant of one instruction.
pub fn brief(mode: Mode) -> u32 {
    (mode.bits() ^ USUAL.bits()).swap_bytes()
}

impl Stubs {
    pub fn emit(asm: &mut Assembler) -> Self {
        let (enter, resume) = enter(asm);
        let exit_with_floats = exit_with_floats(asm, resume);
        let exit = exit(asm, resume);
        let dispatch = dispatch(asm, exit);
        let bottom = asm.here_label();
        asm.call(dispatch);
        let after_call = asm.here();
        asm.jump(bottom);
        Self {
            enter,
            exit: asm.offset_of(exit),
            exit_with_floats,
            dispatch: asm.offset_of(dispatch),
            bottom: after_call,
            locate: locate(asm),
            call_out: call_out(asm),
        }
    }
}

fn push_pairs(asm: &mut Assembler, pairs: &[u8]) {
    for &first in pairs {
        asm.pair(Pair::STORE, first, Operand::Push(SP, 16));
    }
}

fn pop_pairs(asm: &mut Assembler, pairs: &[u8]) {
    for &first in pairs.iter().rev() {
        asm.pair(Pair::LOAD, first, Operand::Pop(SP, 16));
    }
}

/// Returns where it starts, and where it goes on to the code whose address is in X0.
fn enter(asm: &mut Assembler) -> (u32, Label) {
    let enter = asm.here();
    push_pairs(asm, &[FRAME_RECORD.0]);
    asm.alu_constant(Alu::Add, FRAME_RECORD, SP, 0);
    push_pairs(asm, &PRESERVED);
    // The engine may have written its code on another thread.
    asm.synchronise();
    asm.mov(FRAME, X0);
    asm.mov(X0, X1);

    let resume = asm.here_label();
    for (slot, reg) in PINNED {
        asm.load(reg, home(slot));
    }
    asm.load(BUDGET, field!(budget));
    asm.load(MEMORY, field!(memory));
    asm.load(SHADOW, field!(shadow_distance));
    asm.alu(Alu::Add, SHADOW, SHADOW, MEMORY);
    asm.load(LAST_CELL, field!(last_cell));
    asm.load(CALLS, field!(stack));
    asm.load(LINK, POP_CALL);
    asm.jump_to(X0);
    (enter, resume)
}

/// Moves all the floating-point registers to the frame, or back.
pub fn move_all_floats(asm: &mut Assembler, op: Transfer) {
    for number in 0..FLOAT_REGISTERS as u8 {
        let place = field!(floats).plus(8 * i32::from(number));
        asm.transfer(op, float(number).0, place);
    }
}

fn exit_with_floats(asm: &mut Assembler, resume: Label) -> u32 {
    let reload = asm.here_label();
    move_all_floats(asm, Transfer::LOAD_DOUBLE);
    asm.jump(resume);
    let start = asm.here();
    move_all_floats(asm, Transfer::STORE_DOUBLE);
    exit(asm, reload);
    start
}

fn exit(asm: &mut Assembler, resume: Label) -> Label {
    let exit = asm.here_label();
    for (slot, reg) in PINNED {
        asm.store(home(slot), reg);
    }
    asm.store(field!(budget), BUDGET);
    asm.store(PUSH_CALL, LINK);
    asm.store(field!(stack), CALLS);
    asm.mov(X1, X0);
    asm.load(X0, field!(context));
    asm.load(X2, field!(service));
    asm.call_to(X2);
    asm.jump_if_zero(false, X0, resume);
    pop_pairs(asm, &PRESERVED);
    pop_pairs(asm, &[FRAME_RECORD.0]);
    asm.ret();
    exit
}

/// Puts in X1 the address of the code for the guest address in `TEMPORARY` and the mode whose bits
/// are in X0, or jumps to `miss` if that is not among the recent targets.
pub fn probe(asm: &mut Assembler, miss: Label) {
    let part = |offset: usize| at(X1, (offset_of!(Frame, recent) + offset) as i32);
    asm.alu_constant(Alu::And, X1, TEMPORARY, RECENT_ENTRIES as u64 - 1);
    asm.alu_shifted(Alu::Add, X1, FRAME, X1, size_of::<Recent>().ilog2());
    asm.load(X2, part(offset_of!(Recent, address)));
    asm.load_part(4, false, X3, part(offset_of!(Recent, mode)));
    asm.compare(X2, TEMPORARY);
    asm.compare_if(Cc::EQUAL, X3, X0);
    asm.jump_if(!Cc::EQUAL, miss);
    asm.load_part(4, false, X1, part(offset_of!(Recent, code)));
    asm.load(X2, field!(code));
    asm.alu(Alu::Add, X1, X1, X2);
}

fn dispatch(asm: &mut Assembler, exit: Label) -> Label {
    asm.align(16);
    let dispatch = asm.here_label();
    asm.single(Single::ReverseBytes, X0, X0);
    asm.alu_constant(Alu::ShiftRight, X0, X0, 32);
    asm.alu_constant(Alu::Xor, X0, X0, USUAL.bits().into());
    probe(asm, exit);
    asm.jump_to(X1);
    dispatch
}

fn locate(asm: &mut Assembler) -> u32 {
    let (locate, done) = (asm.here(), asm.label());
    for window in 0..4 {
        let part = |offset| field!(windows).plus((window * size_of::<Window>() + offset) as i32);
        asm.load(X1, part(offset_of!(Window, start)));
        asm.load(SPARE, part(offset_of!(Window, safe_offsets)));
        asm.alu(Alu::Sub, X1, X0, X1);
        asm.compare(X1, SPARE);
        asm.jump_if(Cc::BELOW, done);
    }
    asm.bind(done);
    asm.ret();
    locate
}

fn call_out(asm: &mut Assembler) -> u32 {
    asm.align(16);
    let call_out = asm.here();
    push_pairs(asm, &VOLATILE);
    asm.store(PUSH_CALL, LINK);
    asm.call_to(SPARE);
    asm.load(LINK, POP_CALL);
    pop_pairs(asm, &VOLATILE);
    asm.ret();
    call_out
}
