//! What has come into a machine from outside, and how it is made to come again.
//!
//! A front end sends input whenever it likes. While history is kept, input waits in the [`Lobby`]
//! for the machine to pass a [`Gate`]: a place that depends on the guest alone, and not on how the
//! host has cut the run into steps. The [`Journal`] notes what came in at which gate.
//!
//! ```text
//! front end ──> lobby ──┐
//!                       ├──> gate ──> guest
//! recording ──> replay ─┘    │  ^
//!     ^                      v  │ after a checkpoint is restored
//!     └──────────────────── journal
//! ```

mod barrier;
mod entry;
mod journal;
mod lobby;
mod recording;
mod replay;
mod rewind;
mod spelling;
mod witness;

pub use barrier::{Barrier, Deeds};
pub use entry::{Arrival, Entry, Gate, Moment, Note};
pub use journal::{Bookmark, Journal, Progress};
pub use lobby::Lobby;
pub use recording::{Recording, Setup};
pub use replay::{Replay, Verdict};
pub use rewind::Rewind;
pub use witness::{Scene, Witness};
