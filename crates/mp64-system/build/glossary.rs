//! What the Forth sources say about their public words: the text of `HELP` and of the word
//! reference.

use std::fmt::Write;

use crate::source::Source;
use crate::topics::{self, TOPICS};

/// The documented words of one file.
pub struct Section {
    file: String,
    /// Whether the file must be loaded from the system disk.
    is_module: bool,
    /// The files that it requires, as it spells them.
    parts: Vec<String>,
    entries: Vec<Entry>,
}

struct Entry {
    name: String,
    effect: String,
    text: String,
}

impl Section {
    pub fn of(source: &Source, is_module: bool) -> Self {
        let lines: Vec<&str> = source.text.lines().collect();
        let entries = lines.windows(2).filter_map(|pair| {
            let text = comment(pair[0])?.to_owned();
            let (name, effect) = declaration(pair[1])?;
            let public = !name.contains(|it: char| it.is_ascii_lowercase());
            public.then_some(Entry { name, effect, text })
        });
        let parts = lines.iter().filter_map(|it| it.strip_prefix("REQUIRE "));
        Self {
            file: source.name.clone(),
            is_module,
            parts: parts.map(String::from).collect(),
            entries: entries.collect(),
        }
    }
}

fn comment(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix("\\ ")
}

/// The name that a line defines, and the stack comments that follow it.
fn declaration(line: &str) -> Option<(String, String)> {
    let tokens: Vec<&str> = line.split_whitespace().collect();
    let (name, comments) = match tokens[..] {
        [":", name, ..] => (name, 2),
        ["SYNONYM" | "on-demand", name, _, ..] => (name, 3),
        _ => {
            let named = |pair: &[&str]| pair[1] == "(" && pair[0] != ":NONAME";
            let at = tokens.windows(2).position(named)?;
            (tokens[at], at + 1)
        }
    };
    let effect = stack_comments(&tokens[comments..]);
    (!effect.is_empty()).then(|| (name.to_owned(), effect))
}

fn stack_comments(mut tokens: &[&str]) -> String {
    let mut comments = Vec::new();
    while let [opener @ ("(" | "{:"), rest @ ..] = tokens {
        let closer = if *opener == "(" { ")" } else { ":}" };
        let Some(end) = rest.iter().position(|token| *token == closer) else {
            break;
        };
        let mut items = rest[..end].to_vec();
        if *opener == "{:" {
            if !comments.is_empty() {
                break;
            }
            let place = |token| items.iter().position(|item| *item == token);
            let dashes = place("--").unwrap_or(items.len());
            items.drain(place("|").unwrap_or(dashes).min(dashes)..dashes);
        }
        comments.push(format!("( {} )", items.join(" ")));
        tokens = &rest[end + 1..];
    }
    comments.join(" ")
}

/// What a program requires to get a file's words: the module that the file is a part of, or itself.
fn module_of<'a>(section: &'a Section, sections: &'a [Section]) -> &'a str {
    let is_part = section.file.contains('/');
    let whole = sections
        .iter()
        .find(|it| is_part && it.parts.contains(&section.file));
    &whole.unwrap_or(section).file
}

/// A line a word, of four fields between tabs: name, stack effect, text, and module or nothing.
pub fn help_text(sections: &[Section]) -> String {
    let mut help = String::new();
    for section in sections {
        let module = if section.is_module {
            module_of(section, sections)
        } else {
            ""
        };
        for Entry { name, effect, text } in &section.entries {
            _ = writeln!(help, "{name}\t{effect}\t{text}\t{module}");
        }
    }
    help
}

/// A word, and where the reference has it.
struct Row<'a> {
    topic: usize,
    /// What must be required for it.
    module: Option<&'a str>,
    rank: usize,
    entry: &'a Entry,
}

fn rows(sections: &[Section]) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    for section in sections {
        let folder = if section.is_module { "disk" } else { "forth" };
        let path = format!("{folder}/{}", section.file);
        let module = section.is_module.then(|| module_of(section, sections));
        rows.extend(section.entries.iter().map(|entry| {
            let (topic, rank) = topics::place(&path, &entry.name);
            Row {
                topic,
                module,
                rank,
                entry,
            }
        }));
    }
    // A module follows the built-in words, and the modules that it requires.
    let builds_on_another = |module: &str| {
        let own = sections
            .iter()
            .filter(|it| it.is_module && it.file == module);
        own.flat_map(|it| &it.parts).any(|part| !part.contains('/'))
    };
    rows.sort_by_cached_key(|row| {
        (
            row.topic,
            row.module.map(|it| (builds_on_another(it), it)),
            row.rank,
        )
    });
    rows
}

/// The word reference, in Markdown.
pub fn reference(sections: &[Section]) -> String {
    let mut page = String::from(
        "# Word reference\n\n\
         Every public word, as `HELP` describes it. This page is generated from the comments in \
         `forth/` and\n`disk/`; see [Contributing](contributing.md).\n\n",
    );
    let rows = rows(sections);
    let topics = || rows.chunk_by(|a, b| a.topic == b.topic);
    for topic in topics() {
        let title = TOPICS[topic[0].topic].title;
        let anchor = title.to_lowercase().replace([',', '\'', '(', ')'], "");
        _ = writeln!(page, "- [{title}](#{})", anchor.replace(' ', "-"));
    }
    for topic in topics() {
        _ = writeln!(page, "\n## {}", TOPICS[topic[0].topic].title);
        for table in topic.chunk_by(|a, b| a.module == b.module) {
            if let Some(module) = table[0].module {
                _ = writeln!(page, "\nFrom `{module}`:");
            }
            page.push_str("\n| Word | Stack | What it does |\n|---|---|---|\n");
            table.iter().for_each(|row| write_row(&mut page, row.entry));
        }
    }
    page
}

fn write_row(page: &mut String, Entry { name, effect, text }: &Entry) {
    let text = text
        .replace('\\', "\\\\")
        .replace('<', "\\<")
        .replace('*', "\\*");
    let [name, effect, text] = [name, effect, &text].map(|it| it.replace('|', "\\|"));
    _ = writeln!(page, "| `{name}` | `{effect}` | {text} |");
}
