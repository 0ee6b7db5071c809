//! When a profile takes its samples, and what runs at one.

use mp64_core::{Cpu, Memory};
use mp64_isa::Instruction;

use super::flow::{Flow, Moment};
use super::forth::cell;
use super::stacks::{call_before, return_stack};
use super::symbols::{Name, Symbols};

/// A sample costs about as much as 100 instructions that are counted, or 50,000 cycles of
/// translated code. So counting goes on for as long as it costs about as much as the start of the
/// command. Then the gap between samples is this part of the run so far, up to a limit.
pub const COUNTED_CYCLES: u64 = 100_000;
const GAPS_IN_RUN: u64 = 256;
const LONGEST_GAP: u64 = 200_000;

/// A sample is of the instruction that takes a certain cycle, so those just before are watched.
/// No jump takes longer than this.
pub const APPROACH: u64 = 8;

/// How many cells are read at each end of a deep return stack.
const CELLS_AT_END: u64 = 128;

/// How much code without a name is taken together.
const BLOCK: u64 = 256;

/// The cycles from one sample to the next. They vary, or the samples could keep step with a loop.
pub fn gap(elapsed: u64) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let mean = (elapsed / GAPS_IN_RUN).clamp(1, LONGEST_GAP);
    let mixed = elapsed.wrapping_mul(GOLDEN_RATIO);
    mean / 2 + ((mixed ^ mixed >> 29).wrapping_mul(GOLDEN_RATIO) >> 32) % mean
}

/// Adds the words that ran the instruction before this moment, outermost first. That was at
/// `last_pc`, if it was seen.
pub fn add_chain(moment: &Moment, last_pc: u64, symbols: &mut Symbols, chain: &mut Vec<Name>) {
    let Moment { cpu, memory, .. } = *moment;
    let stack = return_stack(cpu, memory, symbols);
    let count = (stack.end - stack.start) / 8;
    let inner = 0..count.min(CELLS_AT_END);
    let outer = inner.end.max(count.saturating_sub(CELLS_AT_END))..count;
    let cells = inner.chain(outer).rev();
    let popped = (moment.arrival == Flow::Return).then(|| cpu.pc());
    let cells = (cells.map(|index| cell(memory, stack.start + 8 * index))).chain(popped);
    let (mut entry, mut last) = (Some(0), None);
    for address in cells.filter(|&it| last.replace(it) != Some(it)) {
        if let Some(call) = call_before(memory, address) {
            add_names(call, entry, memory, symbols, chain);
            entry = target_of(call, memory);
        }
    }
    match moment.arrival {
        // Its return address was the last cell.
        Flow::Call { .. } if !chain.is_empty() => {}
        Flow::Unseen => add_names(cpu.pc().saturating_sub(1), entry, memory, symbols, chain),
        _ => add_names(last_pc, entry, memory, symbols, chain),
    }
}

/// Code without a name is known by its `entry`, or else by where it lies.
fn add_names(
    address: u64,
    entry: Option<u64>,
    memory: &Memory,
    symbols: &mut Symbols,
    chain: &mut Vec<Name>,
) {
    match symbols.at(memory, address) {
        Some((routine, _)) => chain.extend(routine.chain(address)),
        None => {
            let entry = entry.unwrap_or(address / BLOCK * BLOCK);
            chain.push(symbols.name(&format!("{entry:#x}")));
        }
    }
}

/// Where a call goes, if the instruction before it says so.
fn target_of(call: u64, memory: &Memory) -> Option<u64> {
    const LDI64_LENGTH: u64 = 11;
    let [load, call] = [call.checked_sub(LDI64_LENGTH)?, call].map(|at| Cpu::fetch(memory, at));
    match (load?.instruction, call?.instruction) {
        (Instruction::LoadImmediate64(loaded, target), Instruction::Call(via)) if loaded == via => {
            Some(target)
        }
        _ => None,
    }
}
