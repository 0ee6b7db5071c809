//! The Megapad-64 fantasy computer, to embed in a program or a test.
//!
//! A [`Machine`] is a whole computer with a Forth system running on its CPU. Machines share
//! nothing, and can be sent to other threads.
//!
//! ```
//! let mut machine = mp64_machine::Machine::new()?;
//! assert_eq!(machine.eval(": square dup * ;  7 square dup .")?, "49 ");
//! assert_eq!(machine.stack(), [49]);
//!
//! let Err(mp64_machine::Error::Forth(report)) = machine.eval("1 nosuch") else { panic!() };
//! assert_eq!((report.code, report.positions[0].column), (-13, 3));
//! # Ok::<(), mp64_machine::Error>(())
//! ```
//!
//! [`Machine::eval`] runs to the end and returns the output. A front end that streams output and
//! supplies input on demand calls [`Machine::step`] in a loop instead.
//!
//! The default feature `os` brings the operating system's files, time and entropy, and the
//! translator. Without it the crate builds for any target with `std`, such as
//! `wasm32-unknown-unknown`, and a machine has only what it is given through [`outside`].

mod builder;
mod debug;
mod device;
mod error;
mod event;
mod history;
mod host;
mod job;
mod machine;
#[cfg_attr(not(feature = "os"), path = "no_os.rs")]
mod os;
pub mod outside;
mod pacer;
mod report;
mod saved_state;
mod seal;
mod stopwatch;

pub use builder::{Builder, Clock, Engine};
pub use debug::{Profile, Reply};
pub use device::{Access, Device, Interrupt};
pub use error::Error;
pub use event::{Check, Event, Input};
pub use history::{Barrier, Recording, Rewind};
pub use host::FileUse;
pub use job::Job;
pub use machine::{Checkpoint, Machine, Stats};
pub use mp64_core::devices::Sample;
pub use mp64_core::devices::input::{Gesture, MouseButton, PadButton, Switch};
pub use mp64_core::scanout::Frame;
pub use report::{Position, Report};
pub use saved_state::SavedState;
