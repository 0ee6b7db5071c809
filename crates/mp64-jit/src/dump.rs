//! Shows regions as they are translated, if `MP64_DUMP_REGION` asks for them.
//!
//! A dump is source for the GNU assembler: the host code is bytes, and all else is comments.

use std::env;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::LazyLock;

use mp64_core::{Cpu, Memory};

use crate::analysis::Key;
use crate::analysis::ir::{Op, Plan, TileWork};
use crate::emitter::Emitter;

const VARIABLE: &str = "MP64_DUMP_REGION";

/// A region is shown if it depends on one of these guest addresses.
static WANTED: LazyLock<Option<Range<u32>>> = LazyLock::new(|| {
    let value = env::var_os(VARIABLE).filter(|value| !value.is_empty())?;
    let wanted = value.to_str().and_then(parse);
    if wanted.is_none() {
        let warning = format!("warning: {VARIABLE} is `all` or a 32-bit address, not {value:?}");
        _ = writeln!(io::stderr(), "{warning}");
    }
    wanted
});

fn parse(value: &str) -> Option<Range<u32>> {
    let address = match value.strip_prefix("0x").or(value.strip_prefix('$')) {
        Some(digits) => u32::from_str_radix(digits, 16).ok()?,
        None if value == "all" => return Some(0..u32::MAX),
        None => value.parse().ok()?,
    };
    Some(address..address.saturating_add(1))
}

/// Writes to standard error the region that `emitter` has just emitted, if it is wanted.
pub fn offer(start: Key, plan: &Plan, emitter: &Emitter, memory: &Memory) {
    if let Some(wanted) = &*WANTED
        && (plan.sources.iter()).any(|it| it.start < wanted.end && wanted.start < it.end)
    {
        let mut out = io::BufWriter::new(io::stderr().lock());
        _ = writeln!(out, "# region {start:?}")
            .and_then(|()| write_guest_code(&mut out, plan, memory))
            .and_then(|()| write_plan(&mut out, plan, emitter));
    }
}

fn write_guest_code(out: &mut impl Write, plan: &Plan, memory: &Memory) -> io::Result<()> {
    for source in &plan.sources {
        let mut address = u64::from(source.start);
        while address < source.end.into()
            && let Some(decoded) = Cpu::fetch(memory, address)
        {
            writeln!(out, "#   {address:#x}: {}", decoded.instruction)?;
            address += u64::from(decoded.length);
        }
    }
    Ok(())
}

fn write_plan(out: &mut impl Write, plan: &Plan, emitter: &Emitter) -> io::Result<()> {
    for (address, label) in &plan.entries {
        writeln!(out, "# entry for {address:#x} at label {label}")?;
    }
    for (number, exit) in plan.exits.iter().enumerate() {
        let (at, reason) = (exit.at.address, exit.reason);
        let owed = &plan.owed[exit.owed.start as usize..exit.owed.end as usize];
        writeln!(out, "# exit {number} to {at:#x}: {reason:?}, owes {owed:?}")?;
    }
    let mut ops = plan.ops.iter();
    for code in emitter.pieces() {
        match ops.next() {
            Some(&Op::Tile(index)) => {
                let TileWork {
                    inputs,
                    output,
                    shortcut,
                    ..
                } = plan.tiles[index];
                writeln!(
                    out,
                    "# Tile {inputs:?} to {output:?}, shortcut {shortcut:?}"
                )?;
            }
            Some(op) => writeln!(out, "# {op:?}")?,
            None => writeln!(out, "# entries, slow paths and exits")?,
        }
        if !code.is_empty() {
            let bytes: Vec<_> = code.iter().map(|byte| format!("{byte:#04x}")).collect();
            writeln!(out, "    .byte {}", bytes.join(","))?;
        }
    }
    writeln!(out)
}
