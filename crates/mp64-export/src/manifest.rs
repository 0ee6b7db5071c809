//! The file of an exported disk that says how it starts.
//!
//! ```text
//! mp64 export 1
//! title Saucer
//! saves saucer-85944171f73967e8
//! cores 1
//! extmem 128
//! file saucer.f
//! eval SAUCER
//! moved levels/the-cave-behind-the-waterfall.f
//! ```
//!
//! A value has `\\`, `\n` and `\r` for a backslash, a line feed and a carriage return.

use std::fmt::Write;

use crate::{Error, Program};

const MAGIC: &str = "mp64 export ";
const VERSION: u32 = 1;

/// `moved` has the paths of the files that the disk keeps under a number.
pub fn write(program: &Program, moved: &[&str]) -> String {
    let mut text = format!("{MAGIC}{VERSION}\n");
    let mut line = |key: &str, value: &str| _ = writeln!(text, "{key} {}", escape(value));
    line("title", &program.title);
    line("saves", &program.saves);
    line("cores", &program.cores.to_string());
    line("extmem", &program.extmem.to_string());
    program.file.iter().for_each(|path| line("file", path));
    program.code.iter().for_each(|code| line("eval", code));
    moved.iter().for_each(|path| line("moved", path));
    text
}

/// The program without its files, and the paths of those that were moved.
pub fn read(bytes: &[u8]) -> Result<(Program, Vec<String>), Error> {
    let text = String::from_utf8_lossy(bytes);
    let mut lines = text.lines();
    let version = lines.next().and_then(|line| line.strip_prefix(MAGIC));
    match version.and_then(|it| it.parse().ok()) {
        Some(VERSION) => {}
        Some(later) if later > VERSION => return Err(Error::Later(later)),
        _ => return Err(Error::Damaged("its manifest has no version".into())),
    }
    let (mut program, mut moved) = (Program::default(), Vec::new());
    for (number, line) in (2_usize..).zip(lines) {
        let damaged = || Error::Damaged(format!("line {number} of its manifest is not understood"));
        let (key, value) = line.split_once(' ').ok_or_else(damaged)?;
        let value = unescape(value).ok_or_else(damaged)?;
        match key {
            "title" => program.title = value,
            "saves" => program.saves = value,
            "cores" => program.cores = value.parse().map_err(|_| damaged())?,
            "extmem" => program.extmem = value.parse().map_err(|_| damaged())?,
            "file" => program.file = Some(value),
            "eval" => program.code.push(value),
            "moved" => moved.push(value),
            _ => return Err(damaged()),
        }
    }
    Ok((program, moved))
}

fn escape(value: &str) -> String {
    let value = value.replace('\\', r"\\");
    value.replace('\n', r"\n").replace('\r', r"\r")
}

fn unescape(value: &str) -> Option<String> {
    let (mut characters, mut plain) = (value.chars(), String::new());
    while let Some(character) = characters.next() {
        plain.push(match character {
            '\\' => match characters.next()? {
                '\\' => '\\',
                'n' => '\n',
                'r' => '\r',
                _ => return None,
            },
            _ => character,
        });
    }
    Some(plain)
}
