//! A line for each instruction that runs.

use std::fmt::Write as _;
use std::io::{self, Write};

use mp64_core::cpu::MAX_CORES;
use mp64_core::{Cpu, Memory};
use mp64_isa::Instruction;

use super::Symbols;
use super::flow::{Flow, Moment};
use super::marks::Mark;
use crate::report::Escaped;

/// How much text waits before the machine stops to have it written.
const BUFFER: usize = 64 << 10;

pub struct Tracer {
    sink: Box<dyn Write + Send>,
    text: String,
    /// The word to trace, if not everything.
    word: Option<String>,
    /// For each core, the stack pointer before a call that the word has made, until it returns.
    calls: [Option<u64>; MAX_CORES],
    /// The registers before the instruction whose line is unfinished.
    before: Option<[u64; 32]>,
}

impl Tracer {
    pub fn new(sink: Box<dyn Write + Send>, word: Option<&str>) -> Self {
        Self {
            sink,
            text: String::new(),
            word: word.map(String::from),
            calls: [None; _],
            before: None,
        }
    }

    /// Whether it is time to [`flush`](Self::flush).
    pub fn is_full(&self) -> bool {
        self.text.len() >= BUFFER
    }

    pub fn record(&mut self, moment: &Moment, symbols: &mut Symbols) {
        self.finish_line(moment.cpu);
        if self.is_wanted(moment, symbols) {
            let line = listing(symbols, moment.memory, moment.pc());
            if moment.cpu.cores > 1 {
                _ = write!(self.text, "core {}", moment.cpu.number);
            }
            _ = write!(self.text, "{:>10}  {line}", moment.cpu.cycles);
            self.before = Some(moment.cpu.regs);
        }
    }

    pub fn flush(&mut self, cpu: &Cpu) -> io::Result<()> {
        self.finish_line(cpu);
        let written = self.sink.write_all(self.text.as_bytes());
        self.text.clear();
        written.and_then(|()| self.sink.flush())
    }

    fn is_wanted(&mut self, moment: &Moment, symbols: &mut Symbols) -> bool {
        let Some(word) = &self.word else {
            return true;
        };
        let call = &mut self.calls[usize::from(moment.cpu.number)];
        *call = call.filter(|&sp| !moment.is_past_call(sp));
        if call.is_some() {
            return true;
        }
        let Some((routine, symbols)) = symbols.at(moment.memory, moment.pc()) else {
            return false;
        };
        let mut chain = routine.chain(moment.pc());
        let wanted = chain.any(|name| symbols.text(name).eq_ignore_ascii_case(word));
        if let (true, Flow::Call { sp }) = (wanted, moment.departure()) {
            *call = Some(sp);
        }
        wanted
    }

    /// Adds the registers that the instruction has changed.
    pub fn finish_line(&mut self, cpu: &Cpu) {
        let Some(before) = self.before.take() else {
            return;
        };
        let pc = usize::from(cpu.psel.number());
        for index in (0..32).filter(|&it| it != pc && before[it] != cpu.regs[it]) {
            _ = write!(self.text, " r{index}={:#x}", cpu.regs[index]);
        }
        self.text.truncate(self.text.trim_end().len());
        self.text.push('\n');
    }
}

/// The address, its name and the instruction there, in columns.
pub fn listing(symbols: &mut Symbols, memory: &Memory, address: u64) -> String {
    let place = symbols.describe(memory, address);
    let Some(decoded) = Cpu::fetch(memory, address) else {
        return format!("{address:#08x}  outside memory");
    };
    let instruction = decoded.instruction;
    let mut text = instruction.to_string();
    if let Some(target) = instruction.branch_target(address.wrapping_add(decoded.length.into())) {
        text = format!("{} {target:#x}", text.split(' ').next().unwrap_or(""));
    } else if let Some(name) = Mark::of(instruction).and_then(|it| symbols.marks.name(it)) {
        text = format!("\\ {}", Escaped(name));
    } else if let Instruction::LoadImmediate64(register, value) = instruction
        && let Some((routine, symbols)) = symbols.at(memory, value)
        && routine.code.start == value
        && value != 0
    {
        text = format!("ldi64 {register}, {}", symbols.text(routine.name));
    }
    format!("{address:#08x}  {place:<22} {text:<24}")
}
