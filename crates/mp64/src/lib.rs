//! The Megapad-64 fantasy computer, to embed in a program or a test.
//!
//! ```
//! let mut machine = mp64::Machine::new()?;
//! assert_eq!(machine.eval(": square dup * ;  7 square dup .")?, "49 ");
//! assert_eq!(machine.stack(), [49]);
//! # Ok::<(), mp64::Error>(())
//! ```
//!
//! Start at [`Machine`]. All that is here comes from the crate `mp64-machine`, which a program
//! can use instead, to do without the dependencies of the `mp64` command.

#[doc(inline)]
pub use mp64_machine::*;
