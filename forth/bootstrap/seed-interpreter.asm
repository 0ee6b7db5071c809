; The seed's text interpreter and compiler. A name travels in R9 (address) and R10 (length).

parse_name:
    fetch r11, VAR_SOURCE
    fetch r12, VAR_SOURCE_LENGTH
    add r12, r11
    fetch r9, VAR_IN
    add r9, r11
    dec r9
.skip:
    inc r9
    mov r10, r9
    cmp r9, r12
    breq .done
    ld.b r0, r9
    cmpi r0, ' '
    brle .skip
.scan:
    inc r10
    cmp r10, r12
    breq .done
    ld.b r0, r10
    cmpi r0, ' '
    brgt .scan
.done:
    cmp r10, r12
    breq .at_end
    mov r12, r10
    inc r12
.at_end:
    sub r12, r11
    store VAR_IN, r12
    sub r10, r9
    ret.l

; Searches from the header in w for a word with the flag in R4. Leaves it, or 0, in w.
search:
    cmpi w, 0
    breq .done
    mov r11, w
    addi r11, HEADER_NAME
    ld.b r0, r11
    cmp r0, r10
    brne .older
    inc r11
    mov r12, r9
    bcomp r11, r12
    brne .older
    call flags_of_w
    and r0, r4
    brne .done
.older:
    addi w, HEADER_PREVIOUS
    ld.w w, w
    br search
.done:
    ret.l

flags_of_w:
    mov r0, w
    addi r0, HEADER_FLAGS
    ld.b r0, r0
    ret.l

; The seed's immediate words win over newer ones: the compiler that it compiles defines IF too.
find:
    fetch w, BUILD_SEED_END
    ldi r4, FLAG_IMMEDIATE
    call search
    cmpi w, 0
    brne .done
    fetch w, VAR_LATEST
    ldi r4, FLAG_REVEALED
    call search
.done:
    ret.l

; Pushes the number that the name spells: decimal or $hex, with or without a minus sign.
number:
    push tos
    add r10, r9
    ldi tos, 0
    ldi r11, 1
    ldi r12, 10
.next:
    ld.b r0, r9
    cmpi r0, '-'
    brne .not_minus
    neg r11, r11
    br .advance
.not_minus:
    cmpi r0, '$'
    brne .digit
    ldi r12, 16
    br .advance
.digit:
    subi r0, '0'
    cmpi r0, 9
    brle .add
    subi r0, 'A' - '0'
    brcc undefined
    addi r0, 10
.add:
    cmp r0, r12
    brcs undefined
    mul tos, r12
    add tos, r0
.advance:
    inc r9
    cmp r9, r10
    brne .next
    mul tos, r11
    ret.l
undefined:
    ldi64 tos, -13
    lbr fail

; ( addr len -- n )
word "seed-number", 0
    mov r10, tos
    lda r9, dsp
    lda tos, dsp
    lbr number

word "PARSE-NAME", 0
    call parse_name
    push tos
    push r9
    mov tos, r10
    ret.l

word "'", 0
    call parse_name
    call find
    cmpi w, 0
    lbreq undefined
    push tos
    mov tos, w
    ret.l

call_snippet:
    ldi64 w, 0
    entry r0
    call.l r0
call_snippet_end:

; ( xt -- )
word "seed-compile,", 0
    mov w, tos
    lda tos, dsp
compile_call:
    ldi64 r10, call_snippet
    ldi r0, call_snippet_end - call_snippet
    ldi64 r11, compile_bytes
    call.l r11
    subi r9, call_snippet_end - call_snippet - 3
    str r9, w
    ret.l

literal_snippet:
    call compile_snippet
    .db .end - $ - 1
    push tos
    ldi64 tos, 0
.end:

word "LITERAL", FLAG_IMMEDIATE
compile_literal:
    call literal_snippet
    subi r9, 8
    str r9, tos
    lda tos, dsp
    ret.l

    .align 8
seed_interpret: .dq interpret << 32
interpret:
    call parse_name
    cmpi r10, 0
    breq .done
    call find
    fetch r5, VAR_STATE
    cmpi w, 0
    breq .number
    call flags_of_w
    andi r0, FLAG_IMMEDIATE
    brne .execute
    cmpi r5, 0
    breq .execute
    call compile_call
    br interpret
.done:
    ret.l
.execute:
    entry r0
    call.l r0
    lbr interpret
.number:
    call number
    cmpi r5, 0
    lbreq interpret
    call compile_literal
    lbr interpret

; Makes a header for the name, unrevealed, whose code follows it. Leaves it in w.
new_header:
    fetch w, VAR_CODE
    addi w, 7
    lsri w, 3
    lsli w, 3
    fetch r12, VAR_LATEST
    store VAR_LATEST, w
    store VAR_LAST_NAMED, w
    mov r11, w
    addi r11, HEADER_PREVIOUS
    st.w r11, r12
    addi r11, HEADER_NAME - HEADER_PREVIOUS
    st.b r11, r10
    inc r11
    mov r0, r10
    cmove r11, r9
    store VAR_CODE, r11
    rori r11, 32
    str w, r11
    ret.l

word ":", FLAG_IMMEDIATE
    call parse_name
start_definition:
    call new_header
    store VAR_STATE, w
    ret.l

word ":NONAME", FLAG_IMMEDIATE
    ldi r10, 0
    call start_definition
    push tos
    mov tos, w
    ret.l

word ";", FLAG_IMMEDIATE
    ldi r9, 0
    store VAR_STATE, r9
    fetch w, VAR_LATEST
    addi w, HEADER_FLAGS
    ldi r9, FLAG_REVEALED
    st.b w, r9
    call compile_snippet
    .db 1
    ret.l

; The value goes to code space, so that the variables of core/state.f follow the kernel's.
word "CONSTANT", 0
    call parse_name
    call new_header
    ldi64 r9, DO_FETCH << 32
    str w, r9
    fetch r9, VAR_CODE
    addi w, HEADER_PARAMETER
    str w, r9
    addi w, HEADER_KIND - HEADER_PARAMETER
    ldi64 r10, KIND_CONSTANT | FLAG_REVEALED << 8
    st.h w, r10
    str r9, tos
    addi r9, 8
    store VAR_CODE, r9
    lda tos, dsp
    ret.l

word "\\", FLAG_IMMEDIATE
    fetch r9, VAR_SOURCE_LENGTH
    store VAR_IN, r9
    ret.l

word "(", FLAG_IMMEDIATE
.next:
    call parse_name
    add r9, r10
    dec r9
    ld.b r0, r9
    cmpi r0, ')'
    brne .next
    ret.l
