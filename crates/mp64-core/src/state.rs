//! Saved state: what it is made of, and how it is refused.
//!
//! A state is a tree of CBOR values in which fields go by name. A saved struct has
//! `#[serde(default, deny_unknown_fields)]`, so a later release can add a field and still open the
//! states of this one, and this one refuses a state that it would only half understand.

use ciborium::Value;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// The deepest nesting that is read.
const MAX_DEPTH: usize = 32;

/// The most values that are read. One of a single byte takes 32 in memory.
const MAX_VALUES: usize = 1 << 22;

/// The saved state of a device or of a board. The default is empty, and means power-on.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct State(Value);

/// Why a state was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct StateError(String);

impl StateError {
    /// A refusal with this cause, which is one clause.
    pub fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }
}

/// Refuses a state unless the value of `what` is one that the machine can have.
///
/// # Errors
/// Unless `is_possible`.
pub fn check(is_possible: bool, what: &str) -> Result<(), StateError> {
    match is_possible {
        true => Ok(()),
        false => Err(StateError(format!("{what} is out of range"))),
    }
}

impl Default for State {
    fn default() -> Self {
        Self(Value::Map(Vec::new()))
    }
}

impl State {
    /// The state that holds `fields`.
    ///
    /// # Panics
    /// If their `Serialize` fails, which a derived one does not.
    pub fn of(fields: &impl Serialize) -> Self {
        Self(Value::serialized(fields).expect("saved fields are plain data"))
    }

    /// The fields again. They may have any values that their types allow.
    ///
    /// # Errors
    /// If the state has another shape.
    pub fn read<T: DeserializeOwned>(&self) -> Result<T, StateError> {
        (self.0.deserialized()).map_err(|ciborium::value::Error::Custom(cause)| StateError(cause))
    }

    /// Whether it holds nothing.
    pub fn is_empty(&self) -> bool {
        self.0.as_map().is_some_and(Vec::is_empty)
    }

    /// The state as CBOR.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        ciborium::into_writer(&self.0, &mut bytes).expect("a vector takes any bytes");
        bytes
    }

    /// Reads what [`to_bytes`](Self::to_bytes) gave. Whatever lengths the bytes claim, the memory
    /// that this takes is twice their own and 256 MiB at most.
    ///
    /// # Errors
    /// Unless they are one CBOR value, nested at most 32 deep, of 2^22 values at most.
    pub fn from_bytes(mut bytes: &[u8]) -> Result<Self, StateError> {
        use ciborium::de::{Error, from_reader_with_recursion_limit};

        if count_values(bytes) > MAX_VALUES {
            return Err(StateError::new("the state has too many values"));
        }
        let cause = match from_reader_with_recursion_limit(&mut bytes, MAX_DEPTH) {
            Ok(value) if bytes.is_empty() => return Ok(Self(value)),
            Ok(_) => "the state has bytes after its end",
            Err(Error::Io(_)) => "the state is cut short",
            Err(Error::RecursionLimitExceeded) => "the state is nested too deeply",
            Err(Error::Syntax(_) | Error::Semantic(..)) => "the state is not CBOR",
        };
        Err(StateError::new(cause))
    }
}

/// How many values come before the end of the bytes, or before what is not CBOR.
fn count_values(mut bytes: &[u8]) -> usize {
    use ciborium_ll::{Decoder, Header};

    let mut count = 0;
    while let Ok(header) = Decoder::from(&mut bytes).pull() {
        if let Header::Bytes(Some(length)) | Header::Text(Some(length)) = header {
            bytes = bytes.get(length..).unwrap_or_default();
        }
        count += 1;
    }
    count
}

/// With `#[serde(with = "state::bytes")]`, an array, `Vec` or `VecDeque` of bytes is saved as one
/// string of bytes.
pub mod bytes {
    use ciborium::Value;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    /// Saves the bytes.
    pub fn serialize<'a, S: Serializer>(
        bytes: impl IntoIterator<Item = &'a u8>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&bytes.into_iter().copied().collect::<Vec<_>>())
    }

    /// Restores them.
    pub fn deserialize<'de, D: Deserializer<'de>, T: TryFrom<Vec<u8>>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        let Value::Bytes(bytes) = Value::deserialize(deserializer)? else {
            return Err(Error::custom("expected a string of bytes"));
        };
        let length = bytes.len();
        T::try_from(bytes).map_err(|_| Error::custom(format!("{length} bytes do not fit a field")))
    }
}
