//! Why a host command failed, in the guest's terms.

use std::io;

use serde::{Deserialize, Serialize};

use crate::error::describe;

const INVALID_ADDRESS: i64 = -9;
const UNSUPPORTED: i64 = -21;
const FILE_IO: i64 = -37;
const NO_SUCH_FILE: i64 = -38;

/// A `THROW` code, and a clause that says more.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Failure {
    pub code: i64,
    pub text: String,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn file(text: impl Into<String>) -> Self {
        Self {
            code: FILE_IO,
            text: text.into(),
        }
    }

    pub fn address(address: u64, length: u64) -> Self {
        Self {
            code: INVALID_ADDRESS,
            text: format!("{length} bytes at {address:#x} are not usable memory"),
        }
    }

    pub fn unsupported(command: u8) -> Self {
        Self {
            code: UNSUPPORTED,
            text: format!("the host has no command {command}"),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let code = match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => NO_SUCH_FILE,
            _ => FILE_IO,
        };
        let text = describe(&error);
        Self { code, text }
    }
}
