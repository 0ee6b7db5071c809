//! What the Forth sources say about their public words: the text of `HELP` and of the word
//! reference.

use std::fmt::Write;

use crate::source::Source;

/// The documented words of one file.
pub struct Section {
    file: String,
    /// The file's first sentence.
    topic: String,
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
        let preface: Vec<&str> = lines.iter().map_while(|line| comment(line)).collect();
        let preface = preface.join(" ");
        let entries = lines.windows(2).filter_map(|pair| {
            let text = comment(pair[0])?.to_owned();
            let (name, effect) = declaration(pair[1])?;
            let public = !name.contains(|it: char| it.is_ascii_lowercase());
            public.then_some(Entry { name, effect, text })
        });
        let parts = lines.iter().filter_map(|it| it.strip_prefix("REQUIRE "));
        Self {
            file: source.name.clone(),
            topic: preface.split(". ").next().unwrap_or_default().to_owned(),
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

/// The word reference, in Markdown.
pub fn reference(sections: &[Section]) -> String {
    let mut page = String::from(
        "# Word reference\n\n\
         Every public word, as `HELP` describes it. This page is generated from the comments in \
         `forth/` and\n`disk/`; see [Contributing](contributing.md).\n",
    );
    for section in sections.iter().filter(|it| !it.entries.is_empty()) {
        let folder = if section.is_module { "disk" } else { "forth" };
        let topic = section.topic.trim_end_matches('.');
        _ = write!(page, "\n## {folder}/{}\n\n{topic}.\n\n", section.file);
        page.push_str("| Word | Stack | What it does |\n|---|---|---|\n");
        for Entry { name, effect, text } in &section.entries {
            let text = text
                .replace('\\', "\\\\")
                .replace('<', "\\<")
                .replace('*', "\\*");
            let [name, effect, text] = [name, effect, &text].map(|it| it.replace('|', "\\|"));
            _ = writeln!(page, "| `{name}` | `{effect}` | {text} |");
        }
    }
    page
}
