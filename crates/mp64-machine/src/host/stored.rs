//! How texts and names are saved.

use std::ffi::{OsStr, OsString};
use std::ops::Deref;
use std::sync::Arc;

use mp64_core::state::bytes;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The text of a job, which checkpoints share.
#[derive(Debug, Clone)]
pub struct Text(Arc<Vec<u8>>);

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Arc::new(bytes))
    }
}

impl Deref for Text {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_bytes(self)
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        bytes::deserialize(from)
    }
}

/// A path or an argument, as the bytes that the guest knows it by. Serde's own form is not the same
/// on every host.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Name(#[serde(with = "bytes")] Vec<u8>);

impl Name {
    pub fn of(name: impl AsRef<OsStr>) -> Self {
        Self(name.as_ref().as_encoded_bytes().into())
    }

    pub fn get<T: From<OsString>>(&self) -> T {
        os_string(&self.0).into()
    }
}

/// What the guest means by these bytes.
pub fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(all(unix, not(portable)))]
    let name = <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes);
    #[cfg(any(not(unix), portable))]
    let name = String::from_utf8_lossy(bytes).into_owned();
    name.into()
}
