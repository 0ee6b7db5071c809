//! What a machine is given of the world outside it: files, a disk, a store, time and entropy.
//!
//! Each is a small trait, which the [`Builder`](crate::Builder) takes. The default feature `os`
//! supplies the operating system's. Those here that live in memory work on any host.
//!
//! ```
//! use mp64_machine::{Machine, outside::MemoryFiles};
//!
//! let files = MemoryFiles::new();
//! files.write("lib/hello.f", r#"S" out.txt" W/O CREATE-FILE THROW  S" hi" ROT WRITE-FILE THROW"#)?;
//! let mut machine = Machine::builder().files(files.clone()).build()?;
//! machine.eval("INCLUDE lib/hello.f  BYE").unwrap_err();
//! assert_eq!(files.read("out.txt")?, b"hi");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod files;
mod memory;
mod store;

pub(crate) use files::part;
pub use files::{Entry, File, FileSystem, Mode};
pub use memory::{MemoryDisk, MemoryFiles};
pub use mp64_core::devices::Medium;
pub use mp64_core::outside::{Entropy, WallClock};
pub use store::{MemoryStore, Saves, Store};
