; The seed: the smallest Forth that can compile the real compiler. It lives outside the ROM and
; is gone from the finished system. It is case-sensitive and compiles every word as a call.
;
; The builder feeds it a line at a time: it stores the line in VAR_SOURCE, resumes the CPU from
; HALT, and reads BUILD_ERROR at the next HALT.

.include "../kernel/kernel.asm"

.equ BUILD_START, 0x250000      ; an address that no constant in the ROM is likely to be
.equ BUILD_DATA, 0x290000
.equ BUILD_END, 0x2A0000
.equ BUILD_LINE, 0x2A0000
.equ BUILD_STRINGS, 0x2A8000
.equ BUILD_TOKENS, 0x2B0000
.equ BUILD_TOKENS_END, 0x300000
.equ BUILD_DATA_STACK, 0x310000
.equ BUILD_RETURN_STACK, 0x320000
.equ BUILD_LOCALS_STACK, 0x330000
.equ BUILD_FLOAT_STACK, 0x340000

    .org BUILD_START
BUILD_ERROR:        .dq 0
BUILD_INTERPRETER:  .dq seed_interpret
BUILD_SEED_END:     .dq 0       ; the newest word of the seed, once it is complete
other_spaces:       .dq seed_end, BUILD_DATA, BUILD_DATA, BUILD_END

.set link, 0
.macro word name, flags
    .align 8
header_\@:
    .dq code_\@ << 32, 0
    .dd link, 0, 0, 0, 0
    .db KIND_COLON, FLAG_REVEALED | \flags, 0, strlen(\name)
    .ascii \name
    .set link, header_\@
code_\@:
.endm

.macro call target
    ldi64 r0, \target
    call.l r0
.endm

    .align 8
seed_boot: .dq start << 32
start:
    ldi r0, 0
    csrw CSR_IVT_BASE, r0       ; a fault stops the CPU, and the builder reports it
    ldi64 dsp, BUILD_DATA_STACK
    ldi64 rsp, BUILD_RETURN_STACK
    ldi64 locals, BUILD_LOCALS_STACK
.next_line:
    halt
    fetch w, BUILD_INTERPRETER
    entry r0
    call.l r0
    br .next_line

.include "seed-words.asm"
.include "seed-interpreter.asm"

.equ last_seed_word, link
seed_end:
