//! The files that a program's source names, but that its trial did not get as far as.

use std::collections::BTreeMap;
use std::path::Path;

use mp64_export::Program;

use super::folders::{Folders, name_of};

/// The words that are followed by what may be a file's name.
const LEADS: [&str; 7] = ["INCLUDE", "REQUIRE", "NEEDS", "LOAD", "S\"", "S\\\"", "C\""];

/// The name of each, and of a source that has it.
pub fn left_out<'a>(program: &'a Program, folders: &Folders) -> BTreeMap<String, &'a str> {
    let mut left_out = BTreeMap::new();
    for (source, content) in &program.files {
        let text = mp64_text::read(content.as_slice(), u32::MAX.into()).unwrap_or_default();
        for mention in text.lines().flat_map(mentions) {
            let beside = Path::new(source).with_file_name(mention);
            let mut names = [name_of(&beside), name_of(mention.as_ref())]
                .into_iter()
                .flatten();
            let is_file = |name: &String| folders.find(name).is_some_and(|it| it.is_file());
            if let Some(name) = names.find(|name| folders.has_packed(name) || is_file(name))
                && !folders.has_packed(&name)
            {
                left_out.insert(name, source.as_str());
            }
        }
    }
    left_out
}

fn mentions(line: &str) -> impl Iterator<Item = &str> {
    let words = line.split_whitespace().take_while(|&word| word != "\\");
    let pairs = words.clone().zip(words.skip(1));
    let named = pairs.filter(|(word, _)| LEADS.iter().any(|it| it.eq_ignore_ascii_case(word)));
    named.map(|(_, name)| name.trim_end_matches('"'))
}
