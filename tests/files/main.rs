//! Files, modules and disks, from Forth and from the command line.

mod access;
mod blocks;
mod crashes;
mod disk_command;
mod disks;
mod editing;
mod failed_writes;
mod kdos;
mod lookup;
mod modules;
mod support;
