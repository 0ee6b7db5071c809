//! Walks the paths through a region and says which operations each takes.

mod arithmetic;
mod branches;
mod calls;
mod floats;
mod habits;
mod memory;
mod tiles;

use mp64_core::tile;

use super::action::{Action, Step, Transfer};
use super::flags::{Flag, Recipe};
use super::guest::Guest;
use super::habits::Anchors;
use super::ir::{ExitId, Label, Op, Plan, Reason, charge};
use super::operators::Test;
use super::region::{Edge, Node, Region};
use super::state::State;
use super::value::{Slot, Slots, Term};
use branches::Version;

struct Planner<'a> {
    guest: &'a Guest<'a>,
    region: &'a Region,
    plan: &'a mut Plan,
    state: State,
    /// The instruction in hand.
    step: Step,
    /// What has to be right after it.
    live: Slots,
    versions: Vec<Version>,
    /// What each meeting place expects, once a path has come there.
    anchors: Vec<Option<Anchors>>,
    /// Taken branches whose paths are yet to be walked.
    waiting: Vec<(Label, Edge, State)>,
}

/// Fills `plan` for a region whose first instruction is the node `start`.
pub fn plan(guest: &Guest, region: &Region, start: usize, plan: &mut Plan) {
    let mut planner = Planner {
        guest,
        region,
        plan,
        state: State::default(),
        step: region.nodes[start].step,
        live: Slots::ALL,
        versions: Vec::new(),
        anchors: vec![None; region.nodes.len()],
        waiting: Vec::new(),
    };
    planner.start_afresh();
    let mut next = planner.follow(Edge::Inside(start), false);
    while let Some(index) = next.or_else(|| planner.next_path()) {
        next = planner.instruction(&region.nodes[index]);
    }
}

impl Planner<'_> {
    /// Plans one instruction, and returns the one that follows on this path.
    fn instruction(&mut self, node: &Node) -> Option<usize> {
        self.step = node.step;
        self.live = self.region.live_after(node);
        if node.checks_budget {
            self.pay(node.step.key(), 0);
        }
        self.check_frame();
        match node.step.action {
            Action::Nothing => {}
            Action::Set { to, from } => self.assign(to, self.state.value(from)),
            Action::Binary {
                operator,
                to,
                a,
                b,
                flags,
            } => self.binary(operator, to, a, b, flags),
            Action::Unary {
                operator,
                to,
                a,
                flags,
            } => self.unary(operator, to, a, flags),
            Action::Compare(a, b) => self.compare(a, b),
            Action::ReadFlags(to) => self.read_flags(to),
            Action::Insert { to, from, mask } => self.insert(to, from, mask),
            Action::ReadState { to, offset, width } => {
                self.state.overwrite(self.plan, to, self.live);
                self.push(Op::ReadState { to, offset, width });
            }
            Action::WriteState {
                value,
                offset,
                width,
            } => {
                let value = self.state.value(value);
                self.push(Op::WriteState {
                    value,
                    offset,
                    width,
                });
            }
            Action::WithCarry { operator, to, b } => self.with_carry(operator, to, b),
            Action::Divide {
                signed,
                modulo,
                to,
                by,
            } => self.divide(signed, modulo, to, by),
            Action::DivideWide { to, by } => self.divide_wide(to, by),
            Action::Float(action) => self.float(action),
            Action::Load {
                to,
                address,
                width,
                signed,
                step,
            } => {
                self.load(to, address, width, signed, step);
                if node.follows_link {
                    self.push(Op::ExtendTrail(to));
                }
            }
            Action::Store {
                value,
                address,
                width,
                step,
            } => self.store(value, address, width, step),
            Action::String { op, to, from } => self.string(op, to, from),
            Action::Branch {
                when: None,
                taken_cycles,
                ..
            } => {
                self.state.uncharged += charge(taken_cycles);
                return self.follow(node.taken?, self.region.loop_head(node).is_some());
            }
            Action::Branch {
                when: Some((flag, set)),
                taken_cycles,
                ..
            } => {
                self.branch(node, flag, set, taken_cycles);
            }
            Action::Jump(target) => self.jump(target),
            Action::Call { target, likely } => {
                self.call(target, likely);
                return self.follow(node.next?, false);
            }
            Action::Return => self.ret(),
            Action::InlineCall { target, expected } => self.inline_call(target, expected),
            Action::InlineReturn { expected, recurses } => self.inline_return(expected, recurses),
            Action::Switch(mode, Transfer::InLine { expected }) => {
                self.inline_switch(mode, expected)
            }
            Action::Switch(mode, transfer) => {
                self.switch(mode, transfer);
                return self.follow(node.next?, false);
            }
            Action::Tile(instruction) => {
                self.tile(
                    instruction,
                    tile::Plan::of(instruction, self.guest.cpu.tile.backend)?,
                );
            }
            Action::Interpret { continues } => {
                self.interpret(continues);
                return self.follow(node.next?, false);
            }
        }
        self.state.uncharged += charge(node.step.cycles);
        self.follow(node.next?, false)
    }

    fn interpret(&mut self, continues: bool) {
        let length = self.step.length;
        let exit = self.exit(if continues {
            Reason::Interpret { length }
        } else {
            Reason::Unusual
        });
        self.push(Op::Exit(exit));
        self.start_afresh();
        self.state.flags.set(Recipe::SETTLED);
    }

    /// Knows only what holds wherever a region can be entered.
    fn start_afresh(&mut self) {
        self.state = State::default();
        self.state.anchors = Anchors::of(self.guest.mode);
    }

    fn push(&mut self, op: Op) {
        self.plan.ops.push(op);
    }

    fn label(&mut self) -> Label {
        self.plan.labels += 1;
        self.plan.labels - 1
    }

    fn assign(&mut self, to: Slot, from: Term) {
        self.state.assign(self.plan, to, from, self.live);
    }

    /// An exit to the state before the instruction in hand.
    fn exit(&mut self, reason: Reason) -> ExitId {
        self.state.exit(self.plan, reason, self.step.key())
    }

    /// Leaves the instruction to the CPU, and the region with it, unless the test holds.
    fn guard(&mut self, unless: Test, reason: Reason) {
        let exit = self.exit(reason);
        self.push(Op::Guard { unless, exit });
    }

    fn settle(&mut self) {
        self.state.record_flags(self.plan);
        self.give_up_floats();
        self.push(Op::Settle);
        self.state.flags.set(Recipe::SETTLED);
    }

    fn test(&mut self, flag: Flag) -> Test {
        if let Flag::Float(comparison) = flag {
            self.fetch(&[comparison.a, comparison.b]);
        }
        self.state.flags.test(flag).unwrap_or_else(|| {
            self.settle();
            self.state
                .flags
                .test(flag)
                .expect("settled flags can be tested")
        })
    }
}
