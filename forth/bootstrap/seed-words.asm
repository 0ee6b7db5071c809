; The seed's primitives. Each has the stack effect of the standard word of its name.

.macro binary name, instruction
word \name, 0
    mov r0, tos
    lda tos, dsp
    \instruction tos, r0
    ret.l
.endm
.macro unary name, instruction
word \name, 0
    \instruction tos, tos
    ret.l
.endm
.macro storing name, instruction
word \name, 0
    lda r0, dsp
    \instruction tos, r0
    lda tos, dsp
    ret.l
.endm

binary "+", add
binary "-", sub
binary "*", mul
binary "AND", and
binary "OR", or
binary "XOR", xor
binary "LSHIFT", shl
binary "RSHIFT", shr
unary "CTZ", ctz
unary "POPCOUNT", popcnt
unary "@", ldn
unary "L@", ld.w
unary "W@", ld.h
unary "SW@", ld.sh
unary "C@", ld.b
storing "!", str
storing "L!", st.w
storing "W!", st.h
storing "C!", st.b

word "U<", 0
    lda r0, dsp
    cmp r0, tos
    sbb tos, tos
    ret.l

word "DUP", 0
    push tos
    ret.l

word "DROP", 0
    lda tos, dsp
    ret.l

word "SWAP", 0
    ldn r0, dsp
    str dsp, tos
    mov tos, r0
    ret.l

word "CMOVE", 0
    mov r0, tos
    lda r9, dsp
    lda r10, dsp
    cmove r9, r10
    lda tos, dsp
    ret.l

word "FILL", 0
    glo tos
    lda r9, dsp
    lda r10, dsp
    bfill r10, r9
    lda tos, dsp
    ret.l

word "EXECUTE", 0
    mov w, tos
    lda tos, dsp
    entry r0
    mov pc, r0

word "THROW", 0
    cmpi tos, 0
    brne fail
    lda tos, dsp
    ret.l
fail:
    store BUILD_ERROR, tos
    halt

; ( -- ) Switches between compiling into the ROM and compiling beside the seed.
word "swap-spaces", 0
    ldi64 r9, VAR_CODE
    ldi64 r10, other_spaces
    ldi r0, 4
.next:
    ldn r11, r9
    ldn r12, r10
    str r9, r12
    str r10, r11
    addi r9, 8
    addi r10, 8
    subi r0, 1
    brne .next
    ret.l

; Compiles the counted bytes that follow the call, and returns to the caller's caller.
compile_snippet:
    lda r10, rsp
    ld.b r0, r10
    inc r10
; Compiles R0 bytes from R10. Leaves the new code pointer in R9.
compile_bytes:
    fetch r9, VAR_CODE
    cmove r9, r10
    store VAR_CODE, r9
    ret.l

; A snippet is an immediate word that compiles the instructions up to its label .end. Where the
; last is an LDI64 of 0, its user stores the operand in the last cell compiled.
.macro snippet name
word \name, FLAG_IMMEDIATE
    call compile_snippet
    .db .end - $ - 1
.endm

snippet "EXIT"
    ret.l
.end:

snippet ">R"
    save tos
    lda tos, dsp
.end:

snippet "R>"
    push tos
    lda tos, rsp
.end:

snippet "R@"
    push tos
    ldn tos, rsp
.end:

snippet "I"
    push tos
    mov tos, index
.end:

snippet "UNLOOP"
    lda index, rsp
    lda limit, rsp
.end:

snippet "jump"
    ldi64 pc, 0
.end:

snippet "jump-if-zero"
    cmpi tos, 0
    lda tos, dsp
    brne .end
    ldi64 pc, 0
.end:

snippet "enter-loop-or-jump"
    save limit
    save index
    mov index, tos
    lda limit, dsp
    lda tos, dsp
    cmp index, limit
    brne .end
    ldi64 pc, 0
.end:

snippet "leave-loop-or-jump"
    inc index
    cmp index, limit
    breq .end
    ldi64 pc, 0
.end:
