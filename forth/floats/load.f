\ The Floating-Point word set, beyond the primitives of compiler/floats.f.

INCLUDE functions.f
INCLUDE reading.f
INCLUDE words.f
INCLUDE data.f
INCLUDE printing.f
INCLUDE columns.f
INCLUDE gforth-style.f
