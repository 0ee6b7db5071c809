//! The snapshots of one test: `snapshots/STEM.NAME.png`, `.txt` or `.wav` beside it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use mp64::{Error, Frame, Sample};
use similar::TextDiff;

use super::SUFFIX;
use crate::picture::{MAX_FILE_MIB, Picture};
use crate::sound::wav;

const MAX_NAME: usize = 64;

/// How many lines are shown of the difference between two texts.
const SHOWN_LINES: usize = 40;

/// What a snapshot is taken of.
pub enum Subject {
    Frame(Frame),
    Text(Vec<u8>),
    Sound(Vec<Sample>),
}

pub struct Difference {
    /// A clause, and perhaps more lines.
    pub description: String,
    pub picture: Option<Picture>,
}

impl From<String> for Difference {
    fn from(description: String) -> Self {
        Self {
            description,
            picture: None,
        }
    }
}

impl Subject {
    fn extension(&self) -> &'static str {
        match self {
            Self::Frame(_) => "png",
            Self::Text(_) => "txt",
            Self::Sound(_) => "wav",
        }
    }

    fn encode(&self) -> io::Result<Vec<u8>> {
        match self {
            Self::Frame(frame) => Picture::from(frame).png(),
            Self::Text(text) => Ok(text.clone()),
            Self::Sound(samples) => wav::encode(samples),
        }
    }

    fn differs_from(&self, file: &[u8]) -> Option<Difference> {
        match self {
            Self::Frame(frame) => match Picture::decode(file) {
                Ok(expected) => super::pixels::compare(&expected, &frame.into()),
                Err(cause) => Some(cause.into()),
            },
            Self::Text(text) => compare_text(file, text).map(Difference::from),
            Self::Sound(samples) => match wav::decode(file) {
                Ok(expected) => super::samples::compare(&expected, samples).map(Difference::from),
                Err(cause) => Some(cause.into()),
            },
        }
    }
}

/// Version control may have changed the line ends.
fn same_lines(expected: &[u8], actual: &[u8]) -> bool {
    let lines = |text| <[u8]>::split(text, |&byte| byte == b'\n');
    let bare = |text| lines(text).map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    bare(expected).eq(bare(actual))
}

/// The text of a snapshot that an editor may have saved. Where lines end with LF, a CR alone is
/// one that the program printed.
fn as_edited(file: &[u8]) -> String {
    match mp64_text::decode(file) {
        Ok(text) if text.contains('\n') => text.replace("\r\n", "\n"),
        Ok(text) => mp64_text::with_line_feeds(&text).into_owned(),
        Err(_) => String::from_utf8_lossy(file).into_owned(),
    }
}

fn compare_text(file: &[u8], actual: &[u8]) -> Option<String> {
    let expected = as_edited(file);
    // A program may print bytes that are no text.
    if same_lines(file, actual) || same_lines(expected.as_bytes(), actual) {
        return None;
    }
    let actual = String::from_utf8_lossy(actual);
    let diff = TextDiff::configure()
        .timeout(std::time::Duration::from_secs(1))
        .diff_lines(&*expected, &*actual);
    let diff = diff.unified_diff().header("expected", "actual").to_string();
    let shown: Vec<_> = diff.lines().take(SHOWN_LINES).collect();
    Some(format!("the output differs\n{}", shown.join("\n")))
}

pub struct Snapshots {
    folder: PathBuf,
    stem: String,
    update: bool,
    /// Those that the test has used, and whether it has left files to look at for them.
    used: HashMap<PathBuf, bool>,
}

impl Snapshots {
    pub fn new(test: &Path, update: bool) -> Self {
        let name = test.file_name().unwrap_or_default().to_string_lossy();
        let stem = name.strip_suffix(SUFFIX).or(name.strip_suffix(".f"));
        Self {
            folder: test.with_file_name("snapshots"),
            stem: stem.unwrap_or(&name).to_owned(),
            update,
            used: HashMap::new(),
        }
    }

    /// Gives the file if it was written, or what is wrong: a clause, and perhaps more lines.
    pub fn check(&mut self, name: &str, subject: &Subject) -> Result<Option<PathBuf>, String> {
        // The name is the guest's, and must not lead to any other file.
        let harmless = |it: char| it.is_alphanumeric() || "-_".contains(it);
        if !name.chars().all(harmless) || !(1..=MAX_NAME).contains(&name.chars().count()) {
            return Err(format!(
                "a name is 1 to {MAX_NAME} letters, digits, - and _"
            ));
        }
        let extension = subject.extension();
        let file = |role| (self.folder).join(format!("{}.{name}{role}.{extension}", self.stem));
        let [path, new, diff] = ["", ".new", ".diff"].map(file);
        // A name that is used again claims that the picture is the same again.
        let accept = self.update && !self.used.contains_key(&path);
        let has_evidence = self.used.entry(path.clone()).or_default();
        if !*has_evidence {
            _ = (fs::remove_file(&new), fs::remove_file(&diff));
        }
        let difference = match crate::tool_input::read(&path, MAX_FILE_MIB) {
            Ok(file) => subject.differs_from(&file),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Some(format!("{} is missing", path.display()).into())
            }
            Err(cause) => return Err(Error::File { path, cause }.to_string()),
        };
        let Some(difference) = difference else {
            return Ok(None);
        };
        if accept {
            return save(&path, subject.encode()).map(|()| Some(path));
        }
        *has_evidence = true;
        save(&new, subject.encode())?;
        let mut complaint = format!("{}\nactual:     {}", difference.description, new.display());
        if let Some(picture) = difference.picture {
            save(&diff, picture.png())?;
            complaint += &format!("\ndifference: {}", diff.display());
        }
        Err(complaint
            + match self.update {
                true => "\nhint: the test has used this name before, for something else",
                false => "\nhint: if that is right, accept it with --update",
            })
    }
}

/// Replaces a file all at once, and a link rather than what it leads to.
fn save(path: &Path, bytes: io::Result<Vec<u8>>) -> Result<(), String> {
    let draft = path.with_added_extension("draft");
    let saved = bytes.and_then(|bytes| {
        fs::create_dir_all(path.with_file_name(""))?;
        _ = fs::remove_file(&draft);
        fs::write(&draft, bytes)?;
        fs::rename(&draft, path)
    });
    let path = path.to_owned();
    saved.map_err(|cause| Error::File { path, cause }.to_string())
}
