//! A whole machine as stored data; `docs/states.md` describes the format.

use std::fmt;
use std::sync::Arc;

use mp64_core::memory::Image;
use mp64_core::state::{self, State, StateError};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::host::SavedHost;
use crate::machine::Run;
use crate::seal::Seal;

const MAGIC: &[u8; 8] = b"MP64STAT";
const VERSION: u32 = 1;

/// The largest disk of the format MP64FS.
const MAX_SYSTEM_DISK: usize = 32 << 20;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Body {
    pub cores: usize,
    pub memory: State,
    pub system: State,
    pub host: SavedHost,
    pub run: Run,
    /// The modules go with the ROM of their release, and the guest has read their directory.
    #[serde(with = "state::bytes")]
    pub packed_system_disk: Vec<u8>,
    pub disk: Option<Seal>,
    /// For each of the host's files that is open, unless it is gone.
    pub files: Vec<Option<Seal>>,
}

impl Body {
    pub fn to_bytes(&self) -> Vec<u8> {
        let body = State::of(self).to_bytes();
        let (length, sum) = (body.len() as u64, crc32fast::hash(&body));
        let header = [
            &VERSION.to_le_bytes()[..],
            &length.to_le_bytes(),
            &sum.to_le_bytes(),
        ];
        [MAGIC, &header.concat()[..], &body].concat()
    }
}

/// What [`Machine::save_state`](crate::Machine::save_state) gave, read and checked.
pub struct SavedState {
    pub(crate) body: Body,
    pub(crate) memory: Image,
    pub(crate) system_disk: Arc<[u8]>,
}

impl SavedState {
    /// More than any machine's state takes, in MiB.
    pub const MAX_MEBIBYTES: u64 = 2560;

    /// How many of its first bytes [`length`](Self::length) needs.
    pub const HEADER_BYTES: usize = 24;

    /// How many bytes the state has that starts with these, so that no more need be read.
    ///
    /// # Errors
    /// [`Error::State`], if they are not the start of a state that this release can load.
    pub fn length(start: &[u8]) -> Result<u64, Error> {
        Ok(Self::HEADER_BYTES as u64 + read_header(start)?.0)
    }

    /// Reads a state of this release or an earlier one.
    ///
    /// # Errors
    /// [`Error::State`], if the bytes are something else, cut short, damaged, or of a later version.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let (length, sum) = read_header(bytes)?;
        let body = &bytes[Self::HEADER_BYTES..];
        if (body.len() as u64) < length {
            return Err(Error::State(CUT_SHORT.into()));
        } else if body.len() as u64 > length || crc32fast::hash(body) != sum {
            let cause = "the state is damaged: its checksum is wrong";
            return Err(Error::State(cause.into()));
        }
        let damaged =
            |cause| Error::State(format!("the state is damaged, or of a later mp64: {cause}"));
        Self::read_body(body).map_err(damaged)
    }

    /// Whether a job was in hand, or was waiting for its turn.
    pub fn has_work(&self) -> bool {
        self.body.host.has_work() && !self.body.run.has_exited()
    }

    fn read_body(bytes: &[u8]) -> Result<Self, StateError> {
        let mut body: Body = State::from_bytes(bytes)?.read()?;
        let memory = Image::read(&std::mem::take(&mut body.memory))?;
        body.host.check()?;
        let sized = lz4_flex::block::uncompressed_size(&body.packed_system_disk).ok();
        let system_disk = (sized.filter(|(size, _)| *size <= MAX_SYSTEM_DISK))
            .and_then(|(size, block)| lz4_flex::decompress(block, size).ok())
            .ok_or_else(|| StateError::new("the system disk cannot be unpacked"))?;
        Ok(Self {
            body,
            memory,
            system_disk: system_disk.into(),
        })
    }
}

const CUT_SHORT: &str = "the state is cut short";

/// The length and the checksum of the body.
fn read_header(bytes: &[u8]) -> Result<(u64, u32), Error> {
    fn take<const N: usize>(rest: &mut &[u8]) -> Result<[u8; N], Error> {
        let field = rest.split_off(..N).and_then(|it| it.try_into().ok());
        field.ok_or_else(|| Error::State(CUT_SHORT.into()))
    }

    let refuse = |cause: String| Err(Error::State(cause));
    let Some(mut rest) = bytes.strip_prefix(MAGIC) else {
        return refuse("not a saved state of mp64".into());
    };
    match u32::from_le_bytes(take(&mut rest)?) {
        VERSION => {}
        0 => return refuse("the state is damaged: it has no version".into()),
        later => return refuse(format!("a state of version {later} needs a later mp64")),
    }
    let (length, most) = (
        u64::from_le_bytes(take(&mut rest)?),
        SavedState::MAX_MEBIBYTES,
    );
    if length > most << 20 {
        return refuse(format!("the state claims more than {most} MiB"));
    }
    Ok((length, u32::from_le_bytes(take(&mut rest)?)))
}

impl fmt::Debug for SavedState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut state = f.debug_struct("SavedState");
        state.field("run", &self.body.run).finish_non_exhaustive()
    }
}
