//! What bounds the time and memory that any source can take.

/// Bytes of source, counting each inclusion and each use of a macro.
pub(crate) const SOURCE_BYTES: usize = 32 << 20;
/// Lines of source, counted likewise.
pub(crate) const SOURCE_LINES: usize = 1 << 19;
/// Bytes of labels and operands, counted likewise. They cost far more than other text.
pub(crate) const OPERAND_BYTES: usize = 4 << 20;
/// Numbers, names, operators and parentheses in all expressions. They cost more still.
pub(crate) const TERMS: usize = 1 << 19;
/// Labels and constants, counting each `.set`.
pub(crate) const SYMBOLS: usize = 1 << 17;
pub(crate) const LINE_BYTES: usize = 64 << 10;
/// Includes and macros inside each other.
pub(crate) const NESTING: usize = 64;
pub(crate) const OUTPUT_BYTES: usize = 16 << 20;
/// Later warnings are dropped.
pub(crate) const WARNINGS: usize = 100;
