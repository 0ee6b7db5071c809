//! Turns files into statements: follows `.include`, and records and expands macros.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::assembler::Assembler;
use crate::diagnostic::{Line, Place, Result};
use crate::files::Folders;
use crate::limits;
use crate::syntax::{Statement, Token, exactly, wrong_count};

struct Macro {
    parameters: Vec<String>,
    body: Vec<Rc<Line>>,
}

/// Hands each statement that is not its own business to the assembler.
pub(crate) struct Reader<'a> {
    assembler: &'a mut Assembler,
    folders: Folders,
    pub files: BTreeSet<PathBuf>,
    macros: HashMap<String, Rc<Macro>>,
    expansions: usize,
    depth: usize,
    /// The bytes of the lines as they are assembled.
    bytes: usize,
    /// The bytes of the files and macros that those lines come from, at each use.
    raw_bytes: usize,
    lines: usize,
    operand_bytes: usize,
}

impl<'a> Reader<'a> {
    pub fn new(assembler: &'a mut Assembler, folders: Folders) -> Self {
        Reader {
            assembler,
            folders,
            files: BTreeSet::new(),
            macros: HashMap::new(),
            expansions: 0,
            depth: 0,
            bytes: 0,
            raw_bytes: 0,
            lines: 0,
            operand_bytes: 0,
        }
    }

    pub fn read(&mut self, file: &str, text: &str, parent: Option<&Rc<Line>>) -> Result<()> {
        // Counted before the lines are, as each file in a chain of includes is held whole.
        self.raw_bytes += text.len();
        let file: Rc<str> = file.into();
        let names_interpreter = text.starts_with("#!");
        let lines = text.lines().enumerate().skip(names_interpreter.into());
        self.read_lines(lines.map(|(index, text)| Line {
            file: file.clone(),
            number: index + 1,
            text: text.to_owned(),
            parent: parent.cloned(),
        }))
    }

    fn read_lines(&mut self, mut lines: impl Iterator<Item = Line>) -> Result<()> {
        while let Some(line) = lines.next() {
            let line = self.admit(line)?;
            let mut statement = Statement::parse(line.clone())?;
            self.admit_operands(&statement)?;
            let name = statement.operation.as_ref().map_or("", Token::text);
            let name = name.to_ascii_lowercase();
            let definition = self.macros.get(&name).cloned();
            let is_ours = definition.is_some() || [".include", ".macro", ".endm"].contains(&&*name);
            let Some(operation) = statement.operation.take_if(|_| is_ours) else {
                self.assembler.statement(line, statement)?;
                continue;
            };
            let arguments = std::mem::take(&mut statement.arguments);
            self.assembler.statement(line, statement)?;
            self.depth += 1;
            if self.depth > limits::NESTING {
                let limit = limits::NESTING;
                return Err(operation.error(format!("includes and macros nest over {limit} deep")));
            }
            match (&*name, definition) {
                (_, Some(definition)) => self.expand(&operation, &definition, &arguments)?,
                (".include", _) => self.include(&operation, &arguments)?,
                (".macro", _) => self.define(&operation, &arguments, &mut lines)?,
                _ => return Err(operation.error(".endm without .macro")),
            }
            self.depth -= 1;
        }
        Ok(())
    }

    /// Counts a line against the limits.
    fn admit(&mut self, line: Line) -> Result<Rc<Line>> {
        let line = Rc::new(line);
        self.bytes += line.text.len();
        self.lines += 1;
        let excess = if line.text.len() > limits::LINE_BYTES {
            format!("the line is longer than {} bytes", limits::LINE_BYTES)
        } else if self.lines > limits::SOURCE_LINES {
            format!("the source expands to over {} lines", limits::SOURCE_LINES)
        } else if self.bytes.max(self.raw_bytes) > limits::SOURCE_BYTES {
            format!(
                "the source expands to over {} MiB",
                limits::SOURCE_BYTES >> 20
            )
        } else {
            return Ok(line);
        };
        Err(Place { line, offset: 0 }.error(excess))
    }

    fn admit_operands(&mut self, statement: &Statement) -> Result<()> {
        for token in statement.labels.iter().chain(&statement.arguments) {
            self.operand_bytes += token.text().len() + 1;
            if self.operand_bytes > limits::OPERAND_BYTES {
                let mebibytes = limits::OPERAND_BYTES >> 20;
                return Err(
                    token.error(format!("labels and operands come to over {mebibytes} MiB"))
                );
            }
        }
        Ok(())
    }

    fn include(&mut self, operation: &Token, arguments: &[Token]) -> Result<()> {
        let [name] = exactly(operation, arguments)?;
        let line = &operation.place.line;
        let path = Path::new(&*line.file)
            .with_file_name("")
            .join(name.string()?);
        let file = path.to_string_lossy();
        let text = self.folders.load(&path);
        let text = text.map_err(|error| name.error(format!("cannot read {file}: {error}")))?;
        self.files.insert(path.clone());
        self.read(&file, &text, Some(line))
    }

    fn define(
        &mut self,
        operation: &Token,
        arguments: &[Token],
        lines: &mut impl Iterator<Item = Line>,
    ) -> Result<()> {
        let mut names = arguments.iter().flat_map(|a| a.text().split_whitespace());
        let name = names.next().filter(|name| !name.starts_with('.'));
        let name =
            name.ok_or_else(|| operation.error("a macro needs a name without a first dot"))?;
        let parameters: Vec<String> = names.map(str::to_owned).collect();
        if let Some(bad) = parameters
            .iter()
            .find(|p| !p.chars().all(is_name_character))
        {
            return Err(operation.error(format!("not a parameter name: {bad}")));
        }
        let mut body = Vec::new();
        let mut open = 1;
        while open > 0 {
            let line = lines.next();
            let line = self.admit(line.ok_or_else(|| operation.error(".macro without .endm"))?)?;
            let first_word = line.text.trim_start().split([' ', '\t', ';']).next();
            match first_word.map(str::to_ascii_lowercase).as_deref() {
                Some(".macro") => open += 1,
                Some(".endm") => open -= 1,
                _ => {}
            }
            body.push(line);
        }
        body.pop();
        let definition = Rc::new(Macro { parameters, body });
        match self.macros.insert(name.to_ascii_lowercase(), definition) {
            Some(_) => Err(operation.error(format!("macro {name} is already defined"))),
            None => Ok(()),
        }
    }

    fn expand(&mut self, operation: &Token, definition: &Macro, arguments: &[Token]) -> Result<()> {
        let Macro { parameters, body } = definition;
        if arguments.len() != parameters.len() {
            return Err(wrong_count(operation, parameters.len(), arguments.len()));
        }
        self.raw_bytes += body.iter().map(|line| line.text.len()).sum::<usize>();
        self.expansions += 1;
        let serial = self.expansions.to_string();
        let names = parameters.iter().map(String::as_str);
        let mut values: HashMap<_, _> = names.zip(arguments.iter().map(Token::text)).collect();
        values.insert("@", &serial);
        self.read_lines(body.iter().map(|line| Line {
            file: line.file.clone(),
            number: line.number,
            text: substitute(&line.text, &values),
            parent: Some(operation.place.line.clone()),
        }))
    }
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Replaces each `\name` that has a value. Gives up once the line is too long to be admitted.
fn substitute(mut rest: &str, values: &HashMap<&str, &str>) -> String {
    let mut text = String::new();
    while text.len() <= limits::LINE_BYTES
        && let Some((plain, escape)) = rest.split_once('\\')
    {
        let length = match escape.as_bytes().first() {
            Some(b'@' | b'\\') => 1,
            _ => escape.len() - escape.trim_start_matches(is_name_character).len(),
        };
        let (name, after) = escape.split_at(length);
        match values.get(name) {
            Some(value) => text.extend([plain, value]),
            None => text.extend([plain, "\\", name]),
        }
        rest = after;
    }
    text + rest
}
