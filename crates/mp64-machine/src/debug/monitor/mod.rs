//! The monitor's commands.

mod aside;
mod cores;
mod hardware;
mod listing;
mod places;
mod points;
mod program;

use mp64_core::System;

use super::goal::{Goal, Level, Unit};
use super::stacks::return_stack_end;
use super::{Probe, Quarry, Wish};
use crate::host::Host;
use crate::report::Escaped;
use places::count;

/// What a command of the [monitor](crate::Machine::monitor) comes to.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// Lines to show, if any, without the last line feed.
    Text(String),
    /// The command makes no sense, for this reason.
    Refused(String),
    /// The user wants the machine to run on.
    Resume,
    /// The same, and never to see the monitor again.
    Detach,
    /// The user wants to end the run.
    Quit,
}

/// Each is kept until the last is found.
const MAX_STEPS_BACK: u64 = 1_000_000;

/// The text of a reply, or of a refusal.
type Answer<T = String> = Result<T, String>;

struct Command {
    /// The full name, then any short one.
    names: &'static [&'static str],
    arguments: &'static str,
    help: &'static str,
    obey: fn(&mut Monitor, &[&str]) -> Answer<Reply>,
}

macro_rules! commands {
    ($($names:tt $arguments:literal $help:literal $obey:expr;)*) => {
        &[$(Command { names: &$names, arguments: $arguments, help: $help, obey: $obey }),*]
    };
}

const COMMANDS: &[Command] = commands! {
    ["break", "b"] "[WORD|FILE:LINE|PLACE]" "Stop there; alone, list the points"
        |it, words| it.set_breakpoint(words.first().copied()).map(Reply::Text);
    ["watch", "w"] "PLACE [BYTES]" "Stop after each store there"
        |it, words| it.set_watchpoint(words[0], words.get(1)).map(Reply::Text);
    ["delete", "d"] "[NUMBER]" "Remove a point, or all"
        |it, words| it.delete(words.first()).map(Reply::Text);
    ["continue", "c"] "" "Run on"
        |_, _| Ok(Reply::Resume);
    ["step", "s"] "[COUNT]" "Run one word of the source, entering definitions"
        |it, words| it.run(Unit::Word, false, words);
    ["next", "n"] "[COUNT]" "The same, over definitions"
        |it, words| it.run(Unit::Word, true, words);
    ["stepi", "si"] "[COUNT]" "Run one instruction"
        |it, words| it.run(Unit::Instruction, false, words);
    ["nexti", "ni"] "[COUNT]" "The same, over calls"
        |it, words| it.run(Unit::Instruction, true, words);
    ["finish", "f"] "" "Run until this word returns"
        |it, words| it.run(Unit::Return, true, words);
    ["back"] "[COUNT]" "Go back by one word of the source"
        |it, words| it.go_back(Unit::Word, words);
    ["backi"] "[COUNT]" "Go back by one instruction"
        |it, words| it.go_back(Unit::Instruction, words);
    ["reverse-continue", "rc"] "" "Go back to the last breakpoint, or change of what is watched"
        |it, _| Ok(it.retreat(Quarry::Points, 1));
    ["print", "p"] "CODE..." "Evaluate Forth, and undo all that it did"
        |it, words| it.forth().map(|_| it.ask(Wish::Evaluate(words[0].into())));
    ["list", "l"] "[WORD|FILE:LINE|LINE]" "The source, here or there"
        |it, words| it.list(words.first().copied()).map(Reply::Text);
    ["stack", ".s"] "" "The data stack, top last"
        |it, _| it.data_stack().map(Reply::Text);
    ["rstack", "rs"] "" "The return stack, top first"
        |it, _| Ok(Reply::Text(it.return_stack()));
    ["backtrace", "bt"] "" "The words that are running"
        |it, _| Ok(Reply::Text(it.backtrace()));
    ["core"] "[NUMBER]" "Show and step that core; alone, list the cores"
        |it, words| it.choose_core(words.first()).map(Reply::Text);
    ["registers", "r"] "" "The registers and flags"
        |it, _| Ok(Reply::Text(it.registers()));
    ["floats", "fr"] "" "The registers of the math unit"
        |it, _| it.floats().map(Reply::Text);
    ["set"] "REGISTER VALUE" "Give a register a PLACE, or f0 to f15 a float"
        |it, words| it.set_register(words[0], words[1]).map(Reply::Text);
    ["disassemble", "dis"] "[PLACE] [COUNT]" "Instructions, from here or there"
        |it, words| it.disassemble(words.first(), words.get(1)).map(Reply::Text);
    ["memory", "x"] "PLACE [BYTES]" "Memory, in hexadecimal and as text"
        |it, words| it.dump(words[0], words.get(1)).map(Reply::Text);
    ["tile", "t"] "[PLACE]" "The tile engine's tiles as lanes, or the one there"
        |it, words| it.tiles(words.first()).map(Reply::Text);
    ["screen", "fb"] "" "The framebuffer, and why the screen is black"
        |it, _| Ok(Reply::Text(it.screen()));
    ["keys"] "TEXT..." "Type for the program; \\n is a line feed, \\e Escape"
        |it, words| Ok(it.type_keys(words[0]));
    ["abort"] "" "Run on with error -28, as after Ctrl-C elsewhere"
        |it, _| it.abort();
    ["detach"] "" "Run on, and stop no more"
        |it, _| it.detach();
    ["quit", "q"] "" "End the run at once"
        |_, _| Ok(Reply::Quit);
    ["help", "?"] "" "This list"
        |_, _| Ok(Reply::Text(help()));
};

fn help() -> String {
    let rows = COMMANDS.iter().map(|command| {
        let usage = format!("{} {}", command.names.join(", "), command.arguments);
        format!("{usage:<33}{}\n", command.help)
    });
    rows.collect::<String>()
        + "\nA PLACE is a number, a register, a word or a label, perhaps with +OFFSET.\n\
           An empty line repeats the last step."
}

/// A machine that stands still.
pub struct Monitor<'a> {
    pub system: &'a mut System,
    pub host: &'a mut Host,
    pub probe: &'a mut Probe,
    /// Whether Forth is waiting for a job.
    pub between_jobs: bool,
}

impl Monitor<'_> {
    pub fn obey(&mut self, line: &str) -> Reply {
        let repeated = self.probe.debugger.last_step.clone();
        let line = if line.trim().is_empty() {
            &repeated
        } else {
            line
        };
        let line = line.trim();
        let (name, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        if name.is_empty() {
            return Reply::Text(String::new());
        }
        let reply = (self.dispatch(name, rest.trim_start())).unwrap_or_else(Reply::Refused);
        let debugger = &mut self.probe.debugger;
        if reply == Reply::Resume && (debugger.goal.is_some() || debugger.retreat.is_some()) {
            debugger.last_step = line.into();
        }
        reply
    }

    fn dispatch(&mut self, name: &str, rest: &str) -> Answer<Reply> {
        let is_named = |it: &&Command| it.names.iter().any(|it| it.eq_ignore_ascii_case(name));
        let command = (COMMANDS.iter().find(is_named))
            .ok_or_else(|| format!("there is no command {}; try help", Escaped(name)))?;
        let arguments = command.arguments.split_whitespace();
        let least = arguments.clone().filter(|it| !it.starts_with('[')).count();
        let words: Vec<_> = match command.arguments.ends_with("...") && !rest.is_empty() {
            true => vec![rest],
            false => rest.split_whitespace().collect(),
        };
        if words.len() < least || words.len() > arguments.count() {
            let usage = format!("usage: {} {}", command.names[0], command.arguments);
            return Err(usage.trim_end().into());
        }
        (command.obey)(self, &words)
    }

    /// Only Forth under `--debug` has marks.
    fn nearest_unit(&self, unit: Unit) -> Unit {
        let has_marks = self.probe.debugger.enabled && self.host.forth.is_some();
        match unit {
            Unit::Word if !has_marks => Unit::Instruction,
            _ => unit,
        }
    }

    fn go_back(&mut self, unit: Unit, words: &[&str]) -> Answer<Reply> {
        let (unit, core) = (self.nearest_unit(unit), self.probe.debugger.core);
        let count = count(words.first(), 1, MAX_STEPS_BACK)?;
        Ok(self.retreat(Quarry::Steps { unit, core }, count))
    }

    fn retreat(&mut self, quarry: Quarry, count: u64) -> Reply {
        self.probe.debugger.retreat = Some((quarry, count));
        Reply::Resume
    }

    fn ask(&mut self, wish: Wish) -> Reply {
        self.probe.debugger.wish = Some(wish);
        Reply::Text(String::new())
    }

    fn run(&mut self, unit: Unit, over: bool, words: &[&str]) -> Answer<Reply> {
        let (unit, count) = (self.nearest_unit(unit), count(words.first(), 1, u64::MAX)?);
        let debugger = &mut self.probe.debugger;
        debugger.retreat = None;
        let (cpu, memory) = (self.system.core(debugger.core), &self.system.board.memory);
        debugger.stand_at(cpu);
        debugger.goal = Some(Goal {
            unit,
            count,
            // All of the program is called from where Forth waits.
            over: over && !self.between_jobs,
            level: Level::Own,
            stack_end: return_stack_end(cpu, memory, &self.probe.symbols).unwrap_or(u64::MAX),
        });
        Ok(Reply::Resume)
    }

    fn type_keys(&mut self, text: &str) -> Reply {
        self.ask(Wish::Type(text.replace("\\n", "\n").replace("\\e", "\x1b")))
    }

    fn abort(&mut self) -> Answer<Reply> {
        self.forth()?;
        self.probe.debugger.wish = (!self.probe.debugger.post_mortem).then_some(Wish::Abort);
        Ok(Reply::Resume)
    }

    fn detach(&mut self) -> Answer<Reply> {
        self.delete(None)?;
        (self.probe.debugger.enabled, self.probe.debugger.retreat) = (false, None);
        Ok(Reply::Detach)
    }
}
