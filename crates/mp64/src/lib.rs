//! The Megapad-64 fantasy computer.
