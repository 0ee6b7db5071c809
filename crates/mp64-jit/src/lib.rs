//! A translator from Megapad-64 code to host code.
