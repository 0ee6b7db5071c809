//! A directory entry and its 48 bytes.

use std::fmt;
use std::ops::Range;

pub(crate) const ENTRY_BYTES: usize = 48;
pub(crate) const NAME_BYTES: usize = 23;
/// The parent of what lies in the top folder.
pub(crate) const ROOT: usize = 0xFF;

const READ_ONLY: u8 = 1;
const ENCRYPTED: u8 = 4;
const APPEND_ONLY: u8 = 8;

/// What an entry holds, as its type code.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FileType(u8);

const TYPE_NAMES: [&str; 10] = [
    "raw", "text", "forth", "doc", "data", "tutorial", "bundle", "folder", "stream", "link",
];

impl FileType {
    /// Bytes of any kind.
    pub const RAW: Self = Self(1);
    /// Plain text.
    pub const TEXT: Self = Self(2);
    /// Forth source.
    pub const FORTH: Self = Self(3);
    /// A folder.
    pub const FOLDER: Self = Self(8);
    /// A ring buffer.
    pub const STREAM: Self = Self(9);
    /// The path of another file.
    pub const LINK: Self = Self(10);

    fn of_name(name: &str) -> Self {
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        match extension.to_ascii_lowercase().as_str() {
            "f" | "fs" | "fth" | "4th" => Self::FORTH,
            "txt" | "md" => Self::TEXT,
            _ => Self::RAW,
        }
    }

    pub(crate) fn name(self) -> Option<&'static str> {
        TYPE_NAMES.get(usize::from(self.0).checked_sub(1)?).copied()
    }
}

impl fmt::Display for FileType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name().unwrap_or("unknown"))
    }
}

/// The one or two runs of sectors that hold a file; an unused one is `0..0`.
pub(crate) type Extents = [Range<usize>; 2];

#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub name: Vec<u8>,
    pub extents: Extents,
    pub size: usize,
    pub file_type: FileType,
    pub flags: u8,
    pub parent: usize,
    pub modified: u32,
    pub crc: u32,
}

impl Entry {
    pub fn new(parent: usize, name: &str) -> Entry {
        Entry {
            name: name.into(),
            extents: [0..0, 0..0],
            size: 0,
            file_type: FileType::of_name(name),
            flags: 0,
            parent,
            modified: 0,
            crc: 0,
        }
    }

    pub fn set_content(&mut self, extents: Extents, content: &[u8], now: u32) {
        (self.extents, self.size) = (extents, content.len());
        (self.crc, self.modified) = (crc32fast::hash(content), now);
    }

    /// `None` for a free slot.
    pub fn decode(bytes: &[u8]) -> Option<Entry> {
        let u16_at = |at: usize| usize::from(u16::from_le_bytes([bytes[at], bytes[at + 1]]));
        let u32_at = |at: usize| (u16_at(at) | u16_at(at + 2) << 16) as u32;
        let extent_at = |at| u16_at(at)..u16_at(at) + u16_at(at + 2);
        let name = bytes[..=NAME_BYTES].split(|&byte| byte == 0).next()?;
        (!name.is_empty()).then(|| Entry {
            name: name.into(),
            extents: [extent_at(24), extent_at(44)],
            size: u32_at(28) as usize,
            file_type: FileType(bytes[32]),
            flags: bytes[33],
            parent: bytes[34].into(),
            modified: u32_at(36),
            crc: u32_at(40),
        })
    }

    pub fn encode(&self) -> Vec<u8> {
        let extent = |run: &Range<usize>| ((run.start | run.len() << 16) as u32).to_le_bytes();
        let mut bytes = self.name.clone();
        bytes.resize(NAME_BYTES + 1, 0);
        bytes.extend(extent(&self.extents[0]));
        bytes.extend((self.size as u32).to_le_bytes());
        bytes.extend([self.file_type.0, self.flags, self.parent as u8, 0]);
        bytes.extend(self.modified.to_le_bytes());
        bytes.extend(self.crc.to_le_bytes());
        bytes.extend(extent(&self.extents[1]));
        bytes
    }

    /// The name, safe to print.
    pub fn shown_name(&self) -> String {
        String::from_utf8_lossy(&self.name).replace(char::is_control, "\u{FFFD}")
    }

    pub fn sectors(&self) -> impl Iterator<Item = usize> + use<> {
        self.extents.clone().into_iter().flatten()
    }

    pub fn is_folder(&self) -> bool {
        self.file_type == FileType::FOLDER
    }

    pub fn is_read_only(&self) -> bool {
        self.flags & READ_ONLY != 0
    }

    /// What the file is, if the format has a rule for writing it that new content would break.
    pub fn special_kind(&self) -> Option<&'static str> {
        let kinds = [
            (self.flags & ENCRYPTED != 0, "encrypted"),
            (self.file_type == FileType::STREAM, "a stream"),
            (self.flags & APPEND_ONLY != 0, "marked append-only"),
        ];
        kinds.into_iter().find_map(|(is, kind)| is.then_some(kind))
    }

    /// The original's KDOS leaves the CRC at 0, and nothing updates that of a stream or of a
    /// file as it is encrypted.
    pub fn has_crc(&self) -> bool {
        self.crc != 0 && self.file_type != FileType::STREAM && self.flags & ENCRYPTED == 0
    }
}
