//! From a plan to host code. What rarely runs comes last, out of the way.

mod arithmetic;
mod control;
mod floats;
mod memory;
mod reductions;
mod shortcuts;
mod strings;
mod tiles;

use mp64_isa::StringOp;

use super::asm::*;
use super::places::*;
use super::stubs::Stubs;
use crate::analysis::Mode;
use crate::analysis::flags::Header;
use crate::analysis::ir::{Check, ExitId, Op, Plan};
use crate::analysis::usage::Usage;
use crate::analysis::value::{Slot, Term};
use crate::frame::{self, Layout};

/// Emits one region after another, and knows where the parts of the latest one are.
#[derive(Default)]
pub struct Emitter {
    asm: Assembler,
    /// The labels of the plan come first, then two for each exit: its stub and its site.
    first_exit_label: u32,
    detours: Vec<Detour>,
    swaps: Swaps,
    entries: Vec<u32>,
    /// Where the code of each operation starts, and then where that of the last ends.
    bounds: Vec<u32>,
}

/// A rare path that starts at `from`, and may come `back`.
struct Detour {
    from: Label,
    back: Label,
    purpose: Purpose,
}

enum Purpose {
    /// An access is not in the likely window.
    OtherWindow(Check),
    /// The target of a jump is not among the recent ones.
    Jump(Mode),
    Call(Mode),
    /// The shortcut for this tile instruction does not apply.
    Kernel(usize),
    /// The string is not a short one in plain RAM.
    String(StringOp, [Slot; 3], ExitId),
}

impl Emitter {
    /// The code to put at `origin`. Its exits are numbered from `first_exit`.
    pub fn emit(
        &mut self,
        plan: &Plan,
        origin: u32,
        first_exit: u32,
        layout: Layout,
        stubs: Stubs,
    ) -> &[u8] {
        self.first_exit_label = plan.labels;
        self.asm
            .start(origin, plan.labels as usize + 2 * plan.exits.len());
        self.asm.align(16);
        self.swaps = Swaps::choose(Usage::of(plan));
        let mut region = Region {
            swaps: self.swaps,
            call_out: self.asm.label_at(stubs.call_out),
            exit: self.asm.label_at(stubs.exit),
            dispatch: self.asm.label_at(stubs.dispatch),
            locate: self.asm.label_at(stubs.locate),
            asm: &mut self.asm,
            detours: &mut self.detours,
            plan,
            layout,
            compared: None,
            falls_through: false,
        };
        self.bounds.clear();
        self.bounds.push(region.asm.here());
        for op in &plan.ops {
            region.op(op);
            region.note(op);
            self.bounds.push(region.asm.here());
        }
        self.entries.clear();
        self.entries.extend(
            plan.entries
                .iter()
                .map(|&(_, label)| region.entry(Label(label))),
        );
        while let Some(detour) = region.detours.pop() {
            region.detour(detour);
        }
        let exit_with_floats = region.asm.label_at(stubs.exit_with_floats);
        for (id, exit) in (0..).zip(&plan.exits) {
            region.asm.bind(region.stub(id));
            region.asm.mov_constant(RAX, (first_exit + id).into());
            region.asm.jump(match exit.floats.fetched {
                0 => region.exit,
                _ => exit_with_floats,
            });
        }
        self.asm.finish()
    }

    /// The code of each of the plan's operations, and then all that follows them.
    pub fn pieces(&self) -> impl Iterator<Item = &[u8]> {
        let ends = self.bounds[1..].iter().copied().chain([self.asm.here()]);
        (self.bounds.iter().zip(ends)).map(|(&start, end)| self.asm.between(start, end))
    }

    /// Where other code enters for one of the plan's entries.
    pub fn entry_offset(&self, entry: usize) -> u32 {
        self.entries[entry]
    }

    pub fn swaps(&self) -> Swaps {
        self.swaps
    }

    /// Where an exit's stub is, and where it resumes or its link ends, if it does either.
    pub fn exit_places(&self, exit: ExitId) -> (u32, u32) {
        let stub = self.first_exit_label + 2 * exit;
        (
            self.asm.offset_of(Label(stub)),
            self.asm.bound(Label(stub + 1)).unwrap_or(0),
        )
    }
}

struct Region<'a> {
    asm: &'a mut Assembler,
    detours: &'a mut Vec<Detour>,
    plan: &'a Plan,
    layout: Layout,
    exit: Label,
    dispatch: Label,
    locate: Label,
    call_out: Label,
    swaps: Swaps,
    /// The terms whose comparison the host's flags still hold.
    compared: Option<(Term, Term)>,
    /// Whether the latest operation can be followed by the next.
    falls_through: bool,
}

/// The term as an immediate operand.
fn immediate(term: Term) -> Option<i32> {
    match term {
        Term::Constant(value) => i32::try_from(value as i64).ok(),
        _ => None,
    }
}

impl Region<'_> {
    /// Notes what an operation that has been emitted means for the next.
    fn note(&mut self, op: &Op) {
        self.falls_through = !matches!(op, Op::Jump(_) | Op::Leave(_) | Op::Return(_));
        self.compared = match *op {
            Op::SetGreater(test) => Some((test.a, test.b)),
            Op::SetHeader(_) => self.compared,
            Op::Move { to, from } if !matches!(from, Term::Biased(..)) => self
                .compared
                .filter(|(a, b)| !(a.reads() | b.reads() | from.reads()).has(to)),
            _ => None,
        };
    }

    fn op(&mut self, op: &Op) {
        match *op {
            Op::Label { label, heads, .. } => {
                if heads {
                    // Padding that never runs may as well reach the start of a cache line.
                    self.asm.align(if self.falls_through { 16 } else { 64 });
                }
                self.asm.bind(Label(label));
            }
            Op::Move { to, from } => self.assign(to, from),
            Op::Binary { operator, to, a, b } => self.binary(operator, to, a, b),
            Op::Unary { operator, to, a } => self.unary(operator, to, a),
            Op::Divide {
                signed,
                high,
                quotient,
                a,
                by,
            } => self.divide(signed, quotient, [high, a], by),
            Op::Float(op) => self.float(op),
            Op::Mask(test) => self.mask(test),
            Op::SetGreater(test) => {
                let holds = self.test(test);
                self.asm.set(holds, home(Slot::GREATER));
            }
            Op::Settle => self.call_with_frame(frame::settle_flags as *const ()),
            Op::SetHeader(header) => self.set_header(header),
            Op::CheckRam {
                base,
                from,
                to,
                exit,
            } => self.check_ram(base, from, to, exit),
            Op::CheckShadow {
                address,
                width,
                exit,
            } => {
                let shadow = self.mapped(address, self.layout.shadow_distance);
                self.check_marks(shadow, width, exit);
            }
            Op::Load { to, signed, access } => self.load_guest(to, signed, access),
            Op::Store { value, access } => self.store_guest(value, access),
            Op::ReadState { to, offset, width } => {
                self.asm.mov(RAX, field!(cpu));
                self.produce(to, |asm, reg| {
                    asm.load(width, false, reg, at(RAX, offset.into()))
                });
            }
            Op::WriteState {
                value,
                offset,
                width,
            } => {
                self.asm.mov(RAX, field!(cpu));
                self.store(width, at(RAX, offset.into()), value, RDX);
            }
            Op::StartTrail => self.asm.store_constant(8, field!(trail_position), 0),
            Op::ExtendTrail(slot) => self.extend_trail(slot),
            Op::Tile(index) => self.tile(index),
            Op::String {
                op,
                arguments,
                exit,
            } => self.string(op, arguments, exit),
            Op::Charge { amount, exit } => {
                self.asm.alu_constant(Alu::Sub, BUDGET, amount);
                if let Some(exit) = exit {
                    self.asm.jump_if(Cc::LESS, self.stub(exit));
                    self.bind_site(exit);
                }
            }
            Op::Guard { unless, exit } => {
                let holds = self.test(unless);
                self.asm.jump_if(!holds, self.stub(exit));
            }
            Op::Exit(exit) => {
                self.asm.jump(self.stub(exit));
                self.bind_site(exit);
            }
            Op::Branch { test, to } => {
                let holds = self.test(test);
                self.asm.jump_if(holds, Label(to));
            }
            Op::Jump(to) => self.asm.jump(Label(to)),
            Op::Leave(target) => self.leave(target),
            Op::Call { target, returns_to } => self.call(target, returns_to),
            Op::Return(mode) => {
                self.swaps.emit(self.asm);
                self.asm.mov_constant(RAX, mode.bits().into());
                self.asm.ret();
            }
        }
    }

    /// The offset of code that leads from other regions to the label.
    fn entry(&mut self, label: Label) -> u32 {
        if self.swaps.is_empty() {
            return self.asm.offset_of(label);
        }
        let entry = self.asm.here();
        self.swaps.emit(self.asm);
        self.asm.jump(label);
        entry
    }

    /// Calls a function whose first argument is the frame.
    fn call_with_frame(&mut self, function: *const ()) {
        self.asm.lea(RAX, in_frame(0));
        self.asm.store(8, argument(0), RAX);
        self.call_function(function);
    }

    fn call_function(&mut self, function: *const ()) {
        self.asm
            .mov_constant(RAX, function.expose_provenance() as u64);
        self.asm.call(self.call_out);
    }

    fn stub(&self, exit: ExitId) -> Label {
        Label(self.plan.labels + 2 * exit)
    }

    fn bind_site(&mut self, exit: ExitId) {
        self.asm.bind(Label(self.stub(exit).0 + 1));
    }

    /// The labels at which a new detour starts and to which it comes back.
    fn add_detour(&mut self, purpose: Purpose) -> (Label, Label) {
        let (from, back) = (self.asm.label(), self.asm.label());
        self.detours.push(Detour {
            from,
            back,
            purpose,
        });
        (from, back)
    }

    fn detour(
        &mut self,
        Detour {
            from,
            back,
            purpose,
        }: Detour,
    ) {
        self.asm.bind(from);
        match purpose {
            Purpose::OtherWindow(check) => self.search_windows(check),
            Purpose::Kernel(index) => self.call_kernel(&self.plan.tiles[index]),
            Purpose::String(op, arguments, exit) => self.call_string(op, arguments, exit),
            Purpose::Jump(mode) => {
                self.asm.mov_constant(RAX, mode.bits().into());
                return self.asm.jump(self.exit);
            }
            Purpose::Call(mode) => {
                self.asm.mov_constant(RAX, mode.bits().into());
                self.asm.call(self.exit);
            }
        }
        self.asm.jump(back);
    }

    fn load(&mut self, to: Reg, term: Term) {
        match term {
            Term::Constant(value) => self.asm.mov_constant(to, value),
            Term::Slot(slot, 0) => self.asm.mov(to, self.swaps.place(slot)),
            Term::Slot(slot, offset) => {
                let base = self.register(slot.term(), to);
                self.asm.lea(to, at(base, offset));
            }
            Term::Biased(..) => {
                self.load(to, term.flipped());
                self.asm.alu(Alu::Xor, to, field!(sign_bits));
            }
        }
    }

    /// Where the term's value is, which is in `scratch` if it has to be computed.
    fn operand(&mut self, term: Term, scratch: Reg) -> Operand {
        match term {
            Term::Slot(slot, 0) => self.swaps.place(slot),
            _ => self.register(term, scratch).into(),
        }
    }

    fn register(&mut self, term: Term, scratch: Reg) -> Reg {
        if let Term::Slot(slot, 0) = term
            && let Operand::Reg(reg) = self.swaps.place(slot)
        {
            return reg;
        }
        self.load(scratch, term);
        scratch
    }

    /// Lets `compute` put the slot's new value in a register.
    fn produce(&mut self, to: Slot, compute: impl FnOnce(&mut Assembler, Reg)) {
        let reg = self.swaps.place(to).reg().unwrap_or(RAX);
        compute(self.asm, reg);
        self.asm.store(8, self.swaps.place(to), reg);
    }

    fn store(&mut self, width: u8, to: Operand, value: Term, scratch: Reg) {
        match immediate(value) {
            Some(value) => self.asm.store_constant(width, to, value),
            None => {
                let reg = self.register(value, scratch);
                self.asm.store(width, to, reg);
            }
        }
    }

    /// Leaves RDX alone, unless that is the slot's place.
    fn assign(&mut self, to: Slot, from: Term) {
        match (self.swaps.place(to), from) {
            (Operand::Reg(reg), _) => self.load(reg, from),
            (home, Term::Slot(slot, step)) if slot == to => {
                self.asm.alu_constant(Alu::Add, home, step)
            }
            (home, _) if to == Slot::GREATER => self.store(1, home, from, RAX),
            (home, _) => self.store(8, home, from, RAX),
        }
    }

    fn set_header(&mut self, Header { first, bytes }: Header) {
        let mut word = [0; 8];
        word[..bytes.len() - usize::from(first)].copy_from_slice(&bytes[first.into()..]);
        let (word, to) = (
            u64::from_le_bytes(word),
            home(Slot::HEADER).plus(first.into()),
        );
        match first {
            0 => self.store(8, to, Term::Constant(word), RAX),
            _ => self.asm.store_constant(4, to, word as i32),
        }
    }
}
