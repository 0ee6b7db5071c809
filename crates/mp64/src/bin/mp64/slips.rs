//! Slips on the command line that would otherwise end in a message about something else.

use std::env;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use clap::ValueEnum;
use mp64::Error;

use crate::options::{Display, Options, has_extension};

/// How a file starts, what it is then, and what takes one.
type Signature = (&'static [u8], &'static str, &'static str);

const DISK: Signature = (b"MP64\x01\0", "a disk image", "; --disk IMAGE attaches one");
const NOT_SOURCE: [Signature; 9] = [
    DISK,
    (
        b"\x89PNG\r\n",
        "a picture",
        "; mp64 sprite makes source of one",
    ),
    (b"GIF87a", "a picture", ""),
    (b"GIF89a", "a picture", ""),
    (b"\xff\xd8\xff", "a picture", ""),
    (b"\x7fELF", "a program for the host", ""),
    (b"PK\x03\x04", "an archive", ""),
    (b"\x1f\x8b", "an archive", ""),
    (b"%PDF-", "a document", ""),
];

/// How much of a file is looked at.
const HEAD: u64 = 512;

pub fn refuse(options: &Options) -> Result<(), Error> {
    for path in options.sources() {
        refuse_stray_value(path)?;
    }
    match &options.bios {
        Some(rom) if is_disk(rom) => Err(mistaken(rom, DISK, "a ROM")),
        _ => Ok(()),
    }
}

pub fn refuse_other_than_source(path: &Path) -> Result<(), Error> {
    identify(path).map_or(Ok(()), |kind| Err(mistaken(path, kind, "Forth source")))
}

pub fn is_disk(path: &Path) -> bool {
    head(path).starts_with(DISK.0)
}

/// An option whose value may be left out takes it only after `=`. After a space it is a FILE.
fn refuse_stray_value(path: &Path) -> Result<(), Error> {
    let Some(value) = path.to_str().filter(|&it| it != "-" && !path.exists()) else {
        return Ok(());
    };
    let mut neighbours = env::args_os().zip(env::args_os().skip(1));
    let before = neighbours.find(|(_, argument)| argument == value);
    let option = match before.as_ref().and_then(|(option, _)| option.to_str()) {
        Some(option @ "--display") if Display::from_str(value, false).is_ok() => option,
        Some(option @ "--trace") if path.extension().is_none() => option,
        _ => return Ok(()),
    };
    let cause = format!("no such file; for the option's value, write {option}=");
    Err(unusable(path, cause + &value.escape_debug().to_string()))
}

fn identify(path: &Path) -> Option<Signature> {
    let head = head(path);
    let known = NOT_SOURCE.into_iter().find(|it| head.starts_with(it.0));
    // These have no signature.
    let named = |extensions| has_extension(path, extensions) && head.contains(&0);
    match known {
        None if named(&["rom", "bin"]) => Some((b"", "a ROM", "; --bios FILE boots one")),
        None if named(&["img"]) => Some(DISK),
        known => known,
    }
}

/// The first bytes of a file, or none where reading would use them up, as of a pipe.
pub fn head(path: &Path) -> Vec<u8> {
    let mut bytes = Vec::new();
    if path.is_file() && !path.starts_with("/dev") {
        // Whoever reads the whole file reports a failure.
        _ = File::open(path).and_then(|file| file.take(HEAD).read_to_end(&mut bytes));
    }
    bytes
}

fn mistaken(path: &Path, (_, kind, advice): Signature, wanted: &str) -> Error {
    unusable(path, format!("it is {kind}, not {wanted}{advice}"))
}

fn unusable(path: &Path, cause: String) -> Error {
    let (path, cause) = (path.to_owned(), std::io::Error::other(cause));
    Error::File { path, cause }
}
