//! An assembler and disassembler for the Megapad-64.
