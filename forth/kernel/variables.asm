; The variables that assembly code shares with Forth. forth/core/state.f continues the list.

    .org ROM_DATA
VAR_BOOTED:         .dq 0
VAR_BOOT:           .dq seed_boot
VAR_FAULT:          .dq 0
VAR_INTERRUPT:      .dq 0
VAR_BREAK_MASK:     .dq 0
VAR_BREAK_PENDING:  .dq 0
VAR_CORE_TRAP:      .dq 0
VAR_CORE_SPARES:    .dq 0
                    .space 16
sleepers_frame:

; Faults are handled on stacks of their own, as the fault may be in the usual ones.
    .space 2048
SPARE_RETURN_STACK:
    .space 2048
SPARE_LOCALS_STACK:
    .space 2048
SPARE_DATA_STACK:
    .space 128

VAR_LATEST:         .dq last_seed_word
VAR_LAST_NAMED:     .dq 0
VAR_STATE:          .dq 0

; Where code and data go next, and where each must stop.
VAR_CODE:           .dq kernel_end
VAR_CODE_LIMIT:     .dq ROM_DATA
VAR_DATA:           .dq variables_end
VAR_DATA_LIMIT:     .dq ROM_END

; The start of the current input source's frame.
VAR_SOURCE:         .dq 0
VAR_SOURCE_LENGTH:  .dq 0
VAR_IN:             .dq 0
variables_end:
