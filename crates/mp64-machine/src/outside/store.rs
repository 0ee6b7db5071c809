//! Where a program's saved data is kept, and the format that it has there.
//!
//! ```text
//! "MP64SAVE"  version: 32 bits  entries: 32 bits                      all little-endian
//! name's length: 8 bits  name  data's length: 32 bits  data           for each entry
//! ```

use std::collections::BTreeMap;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const MAGIC: &[u8; 8] = b"MP64SAVE";
const VERSION: u32 = 1;

/// The place of one program's [`Saves`]. An error's text reaches the guest as its cause.
pub trait Store: Send + 'static {
    /// What it holds, which at first is nothing.
    fn load(&mut self) -> io::Result<Saves>;

    /// Changes what it holds, wholly or not at all.
    fn update(&mut self, change: &dyn Fn(&mut Saves) -> io::Result<()>) -> io::Result<()>;
}

/// Strings of bytes, each under a name of 1 to 255 bytes.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Saves(BTreeMap<Vec<u8>, Vec<u8>>);

impl Saves {
    /// The most that [`to_bytes`](Self::to_bytes) gives.
    pub const MAX_BYTES: usize = 1 << 20;

    /// The data of this name.
    pub fn get(&self, name: &[u8]) -> Option<&[u8]> {
        self.0.get(name).map(Vec::as_slice)
    }

    /// Keeps `data` in place of any other of this name.
    ///
    /// # Errors
    /// If the name is empty or too long, or there is no room. Nothing has changed then.
    pub fn insert(&mut self, name: &[u8], data: &[u8]) -> io::Result<()> {
        if !(1..=u8::MAX.into()).contains(&name.len()) {
            return Err(io::Error::other("a name of saved data has 1 to 255 bytes"));
        }
        let size = |name: &[u8], data: &[u8]| 1 + name.len() + 4 + data.len();
        let others = self.0.iter().filter(|(other, _)| *other != name);
        let others: usize = others.map(|(name, data)| size(name, data)).sum();
        if MAGIC.len() + 8 + others + size(name, data) > Self::MAX_BYTES {
            return Err(io::Error::other("a program can save 1 MiB in all"));
        }
        self.0.insert(name.to_vec(), data.to_vec());
        Ok(())
    }

    /// The names and their data, in the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        self.0.iter().map(|(name, data)| (&name[..], &data[..]))
    }

    /// Forgets the data of this name, if there is any.
    pub fn remove(&mut self, name: &[u8]) {
        self.0.remove(name);
    }

    /// The stored form.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = MAGIC.to_vec();
        bytes.extend(VERSION.to_le_bytes());
        bytes.extend((self.0.len() as u32).to_le_bytes());
        for (name, data) in &self.0 {
            bytes.push(name.len() as u8);
            bytes.extend(name);
            bytes.extend((data.len() as u32).to_le_bytes());
            bytes.extend(data);
        }
        bytes
    }

    /// Reads the stored form.
    ///
    /// # Errors
    /// If the bytes are something else, damaged, or of a later version.
    pub fn from_bytes(bytes: &[u8]) -> io::Result<Self> {
        let refuse = |cause: &str| io::Error::new(io::ErrorKind::InvalidData, cause);
        let mut rest = (bytes.strip_prefix(MAGIC)).ok_or_else(|| refuse("not saved data"))?;
        let saves = match take_number(&mut rest) {
            Some(VERSION) if bytes.len() <= Self::MAX_BYTES => take_entries(&mut rest),
            Some(version) if version > VERSION => {
                let cause = format!("saved data of version {version} needs a later mp64");
                return Err(refuse(&cause));
            }
            _ => None,
        };
        (saves.filter(|_| rest.is_empty())).ok_or_else(|| refuse("the saved data is damaged"))
    }
}

fn take_number(rest: &mut &[u8]) -> Option<u32> {
    Some(u32::from_le_bytes(rest.split_off(..4)?.try_into().ok()?))
}

fn take_entries(rest: &mut &[u8]) -> Option<Saves> {
    let mut entries = BTreeMap::new();
    for _ in 0..take_number(rest)? {
        let length = *rest.split_off_first().filter(|&&length| length != 0)?;
        let name = rest.split_off(..length.into())?;
        let length = take_number(rest)? as usize;
        let data = rest.split_off(..length)?;
        if entries.insert(name.to_vec(), data.to_vec()).is_some() {
            return None;
        }
    }
    Some(Saves(entries))
}

/// A store that lasts as long as it or a clone does. Clones hold the same data.
#[derive(Debug, Clone, Default)]
pub struct MemoryStore(Arc<Mutex<Saves>>);

impl MemoryStore {
    pub(crate) fn holding(saves: Saves) -> Self {
        Self(Arc::new(saves.into()))
    }

    fn saves(&self) -> MutexGuard<'_, Saves> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Store for MemoryStore {
    fn load(&mut self) -> io::Result<Saves> {
        Ok(self.saves().clone())
    }

    fn update(&mut self, change: &dyn Fn(&mut Saves) -> io::Result<()>) -> io::Result<()> {
        let mut saves = self.saves();
        let mut changed = saves.clone();
        change(&mut changed).map(|()| *saves = changed)
    }
}
