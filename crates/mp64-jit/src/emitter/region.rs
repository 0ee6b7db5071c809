//! Takes each operation of a plan to the back end's code for it, and lays out the rare paths.

use std::ops::Range;

use mp64_core::cpu::math;
use mp64_isa::MathOp;

use super::assembler::{Assembler, Label};
use super::places::{Swaps, field, home, pinned};
use crate::analysis::flags::Header;
use crate::analysis::ir::{Access, Check, ExitId, Op, Plan, Target, TileAddress, TileWork, Window};
use crate::analysis::operators::{Relation, Test};
use crate::analysis::value::{Slot, Term};
use crate::backend::{Known, Operand};
use crate::frame::{self, Layout};
use crate::runtime::Stubs;

/// What [`FloatOp::Evaluate`](crate::analysis::ir::FloatOp::Evaluate) calls.
pub extern "C" fn evaluate(op: MathOp, a: u64, b: u64) -> u64 {
    math::evaluate(op, a, b)
}

/// Emits a path that is seldom taken.
type RarePath<'a> = Box<dyn FnOnce(&mut Region<'a>) + 'a>;

/// A region that is being emitted.
pub struct Region<'a> {
    pub asm: &'a mut Assembler,
    pub layout: Layout,
    pub swaps: Swaps,
    pub known: Known,
    /// The [`Stubs`].
    pub exit: Label,
    pub dispatch: Label,
    pub locate: Label,
    pub call_out: Label,
    exit_with_floats: Label,
    plan: &'a Plan,
    rare_paths: Vec<(Label, RarePath<'a>)>,
    /// Whether the latest operation can be followed by the next.
    falls_through: bool,
}

impl<'a> Region<'a> {
    pub(super) fn new(
        asm: &'a mut Assembler,
        plan: &'a Plan,
        layout: Layout,
        swaps: Swaps,
        stubs: Stubs,
    ) -> Self {
        Self {
            exit: asm.label_at(stubs.exit),
            dispatch: asm.label_at(stubs.dispatch),
            locate: asm.label_at(stubs.locate),
            call_out: asm.label_at(stubs.call_out),
            exit_with_floats: asm.label_at(stubs.exit_with_floats),
            asm,
            layout,
            swaps,
            known: Known::default(),
            plan,
            rare_paths: Vec::new(),
            falls_through: false,
        }
    }

    pub(super) fn op(&mut self, op: &Op) {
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
            Op::SetGreater(test) => self.set_greater(test),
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
            } => self.check_shadow(address, width, exit),
            Op::Load { to, signed, access } => self.load_guest(to, signed, access),
            Op::Store { value, access } => self.store_guest(value, access),
            Op::ReadState { to, offset, width } => self.read_state(to, offset, width),
            Op::WriteState {
                value,
                offset,
                width,
            } => self.write_state(value, offset, width),
            Op::StartTrail => self.store_in_frame(8, field!(trail_position), 0),
            Op::ExtendTrail(slot) => self.extend_trail(slot),
            Op::Tile(index) => self.tile(&self.plan.tiles[index]),
            Op::String {
                op,
                arguments,
                exit,
            } => self.string(op, arguments, exit),
            Op::Charge { amount, exit } => {
                self.charge(amount, exit.map(|exit| self.stub(exit)));
                exit.inspect(|&exit| self.bind_site(exit));
            }
            Op::Guard { unless, exit } => self.branch(!unless, self.stub(exit)),
            Op::Exit(exit) => self.take(exit),
            Op::Branch { test, to } => self.branch(test, Label(to)),
            Op::Jump(to) => self.asm.jump(Label(to)),
            Op::Leave(Target::Direct(exit)) => {
                self.swap();
                self.take(exit);
            }
            Op::Leave(Target::Computed(address, mode)) => self.jump_to(address, mode),
            Op::Call { target, returns_to } => self.call(target, returns_to),
            Op::Return(mode) => {
                self.swap();
                self.ret(mode);
            }
        }
        self.falls_through = !matches!(op, Op::Jump(_) | Op::Leave(_) | Op::Return(_));
        self.known.note(op);
    }

    /// The offset of code that leads from other regions to the label.
    pub(super) fn entry(&mut self, label: Label) -> u32 {
        if self.swaps.is_empty() {
            return self.asm.offset_of(label);
        }
        let entry = self.asm.here();
        self.swap();
        self.asm.jump(label);
        entry
    }

    /// Emits the rare paths, and the stubs of the exits.
    pub(super) fn finish(mut self, first_exit: u32) {
        while let Some((start, path)) = self.rare_paths.pop() {
            self.known = Known::default();
            self.asm.bind(start);
            path(&mut self);
        }
        for (id, exit) in (0..).zip(&self.plan.exits) {
            self.asm.bind(self.stub(id));
            self.request(first_exit + id);
            self.asm.jump(match exit.floats.fetched {
                0 => self.exit,
                _ => self.exit_with_floats,
            });
        }
    }

    /// Where a rare path starts that does not come back.
    pub fn dead_end(&mut self, path: impl FnOnce(&mut Self) + 'a) -> Label {
        let start = self.asm.label();
        self.rare_paths.push((start, Box::new(path)));
        start
    }

    /// Where a rare path starts, and the label to which it comes back, for the caller to bind.
    pub fn detour(&mut self, path: impl FnOnce(&mut Self) + 'a) -> (Label, Label) {
        let back = self.asm.label();
        let start = self.dead_end(move |region| {
            path(region);
            region.asm.jump(back);
        });
        (start, back)
    }

    pub fn stub(&self, exit: ExitId) -> Label {
        Label(self.plan.labels + 2 * exit)
    }

    pub fn bind_site(&mut self, exit: ExitId) {
        self.asm.bind(Label(self.stub(exit).0 + 1));
    }

    fn take(&mut self, exit: ExitId) {
        self.asm.jump(self.stub(exit));
        self.bind_site(exit);
    }

    /// Makes the swapped slots trade places, or trade them back.
    pub fn swap(&mut self) {
        let swaps = self.swaps;
        for (first, other) in swaps.pairs() {
            let reg = pinned(first).expect("the first of a pair is pinned");
            self.trade(reg, home(other));
        }
    }

    fn set_header(&mut self, Header { first, bytes }: Header) {
        let mut word = [0; 8];
        word[..bytes.len() - usize::from(first)].copy_from_slice(&bytes[first.into()..]);
        let (to, width) = (home(Slot::HEADER), if first == 0 { 8 } else { 4 });
        self.store_in_frame(width, to.plus(first.into()), u64::from_le_bytes(word));
    }

    pub fn window(&self, window: Window) -> Range<u64> {
        self.layout.sizes.windows()[usize::from(window)].clone()
    }

    /// Makes the access's check, and lets `transfer` move the bytes at the host's address.
    pub fn access(
        &mut self,
        access: Access,
        writes: bool,
        transfer: impl FnOnce(&mut Self, Operand),
    ) {
        let Some(check) = access.check else {
            let memory = self.unchecked(access);
            return transfer(self, memory);
        };
        let memory = self.locate(access.address, access.width, check);
        if writes {
            self.check_marks(memory, access.width, check.exit);
        }
        transfer(self, memory);
        self.bind_site(check.exit);
    }

    fn tile(&mut self, work: &'a TileWork) {
        let Some((mode, shortcut)) = work.shortcut else {
            return self.call_kernel(work);
        };
        let (slow, back) = self.detour(|region| region.call_kernel(work));
        if let Term::Slot(..) = work.mode {
            let likely = Term::Constant(mode.into());
            self.branch(!Test::new(work.mode, Relation::Equal, likely), slow);
        }
        self.shortcut(work, shortcut, slow);
        self.asm.bind(back);
    }

    pub fn locate_tile(&mut self, work: &TileWork, tile: TileAddress, bytes: u8) -> Operand {
        let (likely, exit) = (tile.likely, work.exit);
        self.locate(tile.address, bytes, Check { likely, exit })
    }
}
