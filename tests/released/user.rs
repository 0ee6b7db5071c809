//! A user of the command, in a scratch folder that starts with a copy of the released files.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub const MP64: &str = env!("CARGO_BIN_EXE_mp64");

pub struct User(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &copy);
        } else {
            fs::write(copy, fs::read(entry.path()).unwrap()).unwrap();
        }
    }
}

/// Splits at spaces, but for those between backquotes.
fn arguments(line: &str) -> Vec<&str> {
    let parts = line.split('`').zip([false, true].into_iter().cycle());
    let split = parts.map(|(part, quoted)| match quoted {
        true => vec![part],
        false => part.split_whitespace().collect(),
    });
    split.flatten().collect()
}

impl User {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With the files of `data` or `programs`.
    pub fn with(folder: &str) -> Self {
        let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released");
        let user = Self::new();
        copy_folder(&released.join(folder), user.0.path());
        user
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// `program` with pipes for its streams, no display, and the scratch folder for a home.
    pub fn command(&self, program: &str, line: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments(line)).current_dir(self.0.path());
        for name in ["HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"] {
            command.env(name, self.0.path());
        }
        for name in ["DISPLAY", "WAYLAND_DISPLAY", "CLICOLOR_FORCE"] {
            command.env_remove(name);
        }
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn runs(&self, line: &str) -> Ran {
        self.pipes("", line)
    }

    pub fn pipes(&self, input: &str, line: &str) -> Ran {
        let mut child = self.command(MP64, line).spawn().unwrap();
        // The command need not read it.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        Ran {
            status: output.status.code(),
            out: String::from_utf8_lossy(&output.stdout).into(),
            err: String::from_utf8_lossy(&output.stderr).into(),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn ends(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}\n{}", self.out, self.err);
        self
    }

    /// It succeeded, and this is all of its standard output.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        let ran = self.ends(0);
        assert_eq!(ran.out, text, "{}", ran.err);
        ran
    }

    /// It succeeded, and this is part of its standard output.
    #[track_caller]
    pub fn mentions(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no {text:?} in {self:?}");
        self.ends(0)
    }

    /// This is part of its standard error.
    #[track_caller]
    pub fn notes(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no {text:?} in {self:?}");
        self
    }
}
