//! The Megapad-64 CPU, tile engine, memory and devices.
