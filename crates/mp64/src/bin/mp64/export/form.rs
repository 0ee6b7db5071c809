//! The three kinds of file that a program is exported to.

use std::env::consts::EXE_EXTENSION;
use std::path::{Path, PathBuf};

use mp64_export::Program;

use super::{executable, refusal, refusal_at};
use crate::options::has_extension;
use crate::status::Outcome;
use crate::tool_input;

/// More than any page has.
const MAX_PAGE_MIB: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Disk,
    Executable,
    Page,
}

cfg_select! {
    feature = "web" => {
        fn page(program: &Program, disk: &[u8]) -> Outcome<Vec<u8>> {
            Ok(mp64_web::page::write(mp64_web::MODULE, program, disk).into())
        }

        fn is_page(bytes: &[u8]) -> bool {
            mp64_web::page::is_one(bytes)
        }
    }
    _ => {
        fn page(_: &Program, _: &[u8]) -> Outcome<Vec<u8>> {
            Err(no_pages())
        }

        fn is_page(_: &[u8]) -> bool {
            false
        }
    }
}

fn no_pages() -> crate::status::Stop {
    refusal(
        "this mp64 was built without the browser's machine; for HTML, run `rustup target add \
         wasm32-unknown-unknown` and build it with `--features web`",
    )
}

impl Form {
    /// The form that a name asks for, and the file to write.
    pub fn of(name: &Path) -> Outcome<(Self, PathBuf)> {
        let extension = name.extension().unwrap_or_default().as_encoded_bytes();
        let is_version = extension.first().is_none_or(u8::is_ascii_digit);
        if name.is_dir() {
            Err(refusal_at(name, "it is a folder"))
        } else if has_extension(name, &["html", "htm"]) {
            let page = cfg!(feature = "web").then(|| (Self::Page, name.into()));
            page.ok_or_else(no_pages)
        } else if has_extension(name, &["img"]) {
            Ok((Self::Disk, name.into()))
        } else if has_extension(name, &[EXE_EXTENSION, "bin"]) {
            Ok((Self::Executable, name.into()))
        } else if is_version {
            Ok((Self::Executable, name.with_added_extension(EXE_EXTENSION)))
        } else {
            let advice = "the name must end in .html or .img, or have no extension for an \
                          executable that runs on hosts like this one";
            Err(refusal_at(name, advice))
        }
    }

    pub fn wrap(self, program: &Program, disk: Vec<u8>) -> Outcome<Vec<u8>> {
        match self {
            Self::Disk => Ok(disk),
            Self::Executable => executable::carrying(&disk),
            Self::Page => page(program, &disk),
        }
    }

    /// Refuses to replace what cannot be made again, such as a disk of data or a site's own page.
    pub fn spare_others(self, output: &Path) -> Outcome {
        let content = || tool_input::read(output, MAX_PAGE_MIB).unwrap_or_default();
        let is_free = match (output.metadata(), self) {
            (Err(_), _) => true,
            (Ok(old), _) if old.len() == 0 => true,
            (_, Self::Disk) => Program::from_disk(content()).is_ok(),
            (_, Self::Executable) => executable::disk_of(output).is_some(),
            (_, Self::Page) => is_page(&content()),
        };
        let cause = "it exists and is not an earlier export; --force replaces it";
        is_free
            .then_some(())
            .ok_or_else(|| refusal_at(output, cause))
    }
}
