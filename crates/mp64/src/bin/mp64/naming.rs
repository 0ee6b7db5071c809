//! The name of the word that `mp64 sprite` or `mp64 map` defines.

use std::path::Path;

use mp64::Machine;

use crate::status::{self, Outcome};

pub struct Naming {
    /// What is named.
    pub kind: &'static str,
    /// The module whose words it must not hide, beside those of `gamekit.f`.
    pub module: &'static str,
    pub longest: usize,
}

impl Naming {
    pub fn word(&self, text: &str) -> Result<String, String> {
        let printable = text.bytes().all(|byte| byte.is_ascii_graphic());
        match printable && (1..=self.longest).contains(&text.len()) {
            true => Ok(text.into()),
            false => Err(format!(
                "a word is 1 to {} printable ASCII characters, without spaces",
                self.longest
            )),
        }
    }

    /// What a name already means to a program that draws, as the Forth itself sees it.
    fn hidden_by(&self, name: &str) -> Outcome<Option<String>> {
        let mut machine = Machine::builder().build()?;
        for module in ["gamekit.f", self.module] {
            // Not REQUIRE, which would prefer a file of the user's by that name.
            let load = format!(r#"LIBRARY naming  S" {module}" require-system-file"#);
            machine.eval(&load)?;
        }
        let mut words = machine.words().into_iter();
        if let Some(word) = words.find(|word| word.eq_ignore_ascii_case(name)) {
            return Ok(Some(format!("the word {word}")));
        }
        let probe = format!(":NONAME PARSE-NAME S>NUMBER? NIP NIP ; EXECUTE {name}");
        machine.eval(&probe)?;
        Ok((machine.stack() != [0]).then(|| "a number".into()))
    }
}

/// The name that the user wants, or else one after the file.
pub fn choose(naming: &Naming, wanted: Option<&str>, file: &Path) -> Outcome<String> {
    let kind = naming.kind;
    if let Some(name) = wanted {
        if let Some(hidden) = naming.hidden_by(name)? {
            status::warn(format_args!("the {kind} hides {hidden}"));
        }
        return Ok(name.into());
    }
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let mut stem = stem.replace(|it: char| !it.is_ascii_graphic(), "-");
    stem.truncate(naming.longest);
    let reason = match naming.hidden_by(&stem)? {
        Some(hidden) => format!("{stem} would hide {hidden}"),
        None if stem.starts_with(|it: char| it.is_ascii_alphabetic()) => return Ok(stem),
        None => format!("{stem} does not start with a letter"),
    };
    let mut name = format!("{kind}-{stem}");
    name.truncate(naming.longest);
    status::inform(&format!(
        "note: the word is {name}, as {reason}; --name chooses another"
    ));
    Ok(name)
}
