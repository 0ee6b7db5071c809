//! The host code that all regions share.
//!
//! | Stub | Takes | Gives |
//! |---|---|---|
//! | `exit`, `dispatch` | The request in EAX | |
//! | `locate` | The address in RAX | The carry if it is inside, and its offset from the base of memory in RAX |
//! | `call_out` | The function in RAX, and its arguments in the frame | Its result in RAX; RDX is lost |

use std::mem::offset_of;

use mp64_isa::FLOAT_REGISTERS;

use super::asm::*;
use super::convention::HOST;
use super::places::*;
use super::vector::{Vector, Ymm};
use crate::frame::{RECENT_ENTRIES, Recent, Window};
use crate::runtime::Stubs;

/// What `enter` takes of the host's stack below the registers that it pushes: the spare room for
/// the functions that are called, the preserved vectors, and a word that aligns the stack.
const LOCALS: i32 = vector_offset(HOST.preserved_vectors.end) + 8;

const fn vector_offset(vector: u8) -> i32 {
    HOST.spare_room + 32 * (vector - HOST.preserved_vectors.start) as i32
}

fn move_preserved_vectors(asm: &mut Assembler, op: Vector) {
    for vector in HOST.preserved_vectors {
        asm.vector_unary(op, Ymm(vector), at(RSP, vector_offset(vector)));
    }
    asm.clear_upper_halves();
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
            enter: asm.offset_of(enter),
            exit: asm.offset_of(exit),
            exit_with_floats: asm.offset_of(exit_with_floats),
            dispatch: asm.offset_of(dispatch),
            bottom: after_call,
            locate: locate(asm),
            call_out: call_out(asm),
        }
    }
}

/// Returns where it starts, and where it goes on to the code whose address is in RAX.
fn enter(asm: &mut Assembler) -> (Label, Label) {
    let enter = asm.here_label();
    HOST.preserved.iter().for_each(|&reg| asm.push(reg));
    asm.lea(RSP, at(RSP, -LOCALS));
    move_preserved_vectors(asm, Vector::STORE);
    asm.lea(FRAME, at(HOST.arguments[0], FRAME_BIAS));
    asm.store(8, field!(host_stack), RSP);
    asm.mov(RAX, HOST.arguments[1]);

    let resume = asm.here_label();
    for (slot, reg) in PINNED {
        asm.mov(reg, home(slot));
    }
    asm.mov(BUDGET, field!(budget));
    asm.mov(MEMORY, field!(memory));
    asm.mov(RSP, field!(stack));
    asm.jump_to(RAX);
    (enter, resume)
}

fn exit_with_floats(asm: &mut Assembler, resume: Label) -> Label {
    let move_all = |asm: &mut Assembler, op| {
        for float in 0..FLOAT_REGISTERS as u8 {
            asm.vector_unary(op, Ymm(float), field!(floats).plus(8 * i32::from(float)));
        }
    };
    let reload = asm.here_label();
    move_all(asm, Vector::LOAD_DOUBLE);
    asm.jump(resume);
    let start = asm.here_label();
    move_all(asm, Vector::STORE_DOUBLE);
    exit(asm, reload);
    start
}

fn exit(asm: &mut Assembler, resume: Label) -> Label {
    let exit = asm.here_label();
    for (slot, reg) in PINNED {
        asm.store(8, home(slot), reg);
    }
    asm.store(8, field!(budget), BUDGET);
    asm.store(8, field!(stack), RSP);
    asm.mov(RSP, field!(host_stack));
    asm.clear_upper_halves();
    asm.mov(HOST.arguments[0], field!(context));
    asm.mov(HOST.arguments[1], RAX);
    asm.call_to(field!(service));
    asm.compare_small(8, RAX.into(), 0);
    asm.jump_if(!Cc::EQUAL, resume);
    move_preserved_vectors(asm, Vector::LOAD);
    asm.lea(RSP, at(RSP, LOCALS));
    HOST.preserved.iter().rev().for_each(|&reg| asm.pop(reg));
    asm.ret();
    exit
}

/// Makes `index` select the entry for the guest address in RDX, and jumps to `miss` unless that
/// entry has the address. Returns the entry's mode and code.
pub fn probe(asm: &mut Assembler, index: Reg, miss: Label) -> [Operand; 2] {
    const SIZE: i32 = size_of::<Recent>() as i32;
    let part = |offset: usize| field!(recent).plus(offset as i32).indexed(index);
    asm.imul_constant(index, RDX.into(), SIZE);
    asm.sized_alu_constant(
        4,
        Alu::And,
        index.into(),
        (RECENT_ENTRIES as i32 - 1) * SIZE,
    );
    asm.alu(Alu::Cmp, RDX, part(offset_of!(Recent, address)));
    asm.jump_if(!Cc::EQUAL, miss);
    [offset_of!(Recent, mode), offset_of!(Recent, code)].map(part)
}

fn dispatch(asm: &mut Assembler, exit: Label) -> Label {
    asm.align(16);
    let (dispatch, miss) = (asm.here_label(), asm.label());
    asm.push(RCX);
    let [mode, code] = probe(asm, RCX, miss);
    asm.sized_alu(4, Alu::Cmp, RAX, mode);
    asm.jump_if(!Cc::EQUAL, miss);
    asm.load(4, false, RAX, code);
    asm.pop(RCX);
    asm.alu(Alu::Add, RAX, field!(code));
    asm.jump_to(RAX);
    asm.bind(miss);
    asm.pop(RCX);
    asm.jump(exit);
    dispatch
}

/// A field of one of the frame's windows.
pub fn window_field(window: usize, offset: usize) -> Operand {
    field!(windows).plus((window * size_of::<Window>() + offset) as i32)
}

fn locate(asm: &mut Assembler) -> u32 {
    let locate = asm.here();
    for window in 0..4 {
        let (start, next) = (window_field(window, offset_of!(Window, start)), asm.label());
        asm.alu(Alu::Sub, RAX, start);
        asm.alu(
            Alu::Cmp,
            RAX,
            window_field(window, offset_of!(Window, safe_offsets)),
        );
        asm.jump_if(!Cc::BELOW, next);
        asm.alu(Alu::Add, RAX, start);
        asm.load(4, true, RAX, RAX.into());
        asm.set_carry(true);
        asm.ret();
        asm.bind(next);
        asm.alu(Alu::Add, RAX, start);
    }
    asm.set_carry(false);
    asm.ret();
    locate
}

fn call_out(asm: &mut Assembler) -> u32 {
    const VOLATILE: [Reg; 7] = [RCX, RSI, RDI, R8, R9, R10, R11];
    asm.align(16);
    let call_out = asm.here();
    asm.mov(RDX, RSP);
    asm.mov(RSP, field!(host_stack));
    asm.push(RDX);
    VOLATILE.into_iter().for_each(|reg| asm.push(reg));
    for (number, reg) in (0..).zip(HOST.arguments) {
        asm.mov(reg, argument(number));
    }
    asm.lea(RSP, at(RSP, -HOST.spare_room));
    asm.call_to(RAX);
    asm.lea(RSP, at(RSP, HOST.spare_room));
    VOLATILE.into_iter().rev().for_each(|reg| asm.pop(reg));
    asm.mov(RSP, at(RSP, 0));
    asm.ret();
    call_out
}
