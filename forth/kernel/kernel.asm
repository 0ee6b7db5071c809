; The resident kernel: reset, traps, and the code shared by all words of one kind.

.include "layout.asm"

; A wild jump most often goes to a small number, so the first page is all TRAP instructions
; (0x0F), down to the offset of this branch.
    lbr reset
    .space 0x0F0F, 0x0F

reset:
    fetch r0, VAR_BOOTED
    cmpi r0, 0
    ldi tos, CAUSE_RESET
    ldi r9, 0
    brne RESCUE
    fetch w, VAR_BOOT
    br enter_forth

; The host resumes a CPU that cannot go on here, with its reason in R1 and the PC in R9.
RESCUE:
    ldi64 pc, .settled          ; whichever register was the PC, R3 is after these two
    sep pc
.settled:
    neg tos, tos
    br handle_fault

; Ctrl-C waits while VAR_BREAK_MASK says that the system is between two consistent states.
break_trap:
    subi rsp, 8
    str rsp, r0
    fetch r0, VAR_BREAK_MASK
    cmpi r0, 0
    breq .now
    ldi64 r0, VAR_BREAK_PENDING
    str r0, r0
    lda r0, rsp
    rti
.now:
    addi rsp, 8

fault_trap:
    ldi64 pc, .settled
    sep pc
.settled:
    csrr tos, CSR_IVEC_ID
    lda r9, rsp
    addi rsp, 8

; Runs VAR_FAULT ( pc rp sp cause -- ) with the cause in R1 and the PC in R9.
handle_fault:
    fetch w, VAR_FAULT

; Runs the word in w, which never returns, trusting no register.
enter_forth:
    mov r10, rsp
    mov r11, dsp
    ldi r0, 15
    csrw CSR_SPSEL, r0
    sex dsp
    ldi64 r0, vectors
    csrw CSR_IVT_BASE, r0
    ldi64 sign, 1 << 63
    csrr r0, CSR_COREID
    cmpi r0, 0
    brne other_core
    ldi64 rsp, SPARE_RETURN_STACK
    ldi64 dsp, SPARE_DATA_STACK
call_forth:
    push r9
    push r10
    push r11
    entry r0
    call.l r0

; Every trap of a core other than 0 runs VAR_CORE_TRAP in the same way, on the spare stacks that
; runtime/cores.f makes. Until it has, the core sleeps.
other_core:
    ldi64 w, other_vectors
    csrw CSR_IVT_BASE, w
    fetch dsp, VAR_CORE_SPARES
    cmpi dsp, 0
    breq .sleep
    lsli r0, CORE_SPARE_BITS
    add dsp, r0
    ldi64 rsp, -(1 << CORE_SPARE_BITS) / 2
    add rsp, dsp
    subi dsp, 64
    fetch w, VAR_CORE_TRAP
    br call_forth
.sleep:
    ldi64 rsp, sleepers_frame   ; no trap returns, so they can share the room for its frame
    ei
    idl
    br .sleep

.macro save register
    subi rsp, 8
    str rsp, \register
.endm
.macro save_three a, b, c
    save \a
    save \b
    save \c
.endm
.macro restore_three a, b, c
    lda \c, rsp
    lda \b, rsp
    lda \a, rsp
.endm
.macro save_floats a, b, c, d
    f.push \a
    f.push \b
    f.push \c
    f.push \d
.endm
.macro restore_floats a, b, c, d
    f.pop \d
    f.pop \c
    f.pop \b
    f.pop \a
.endm

; Runs VAR_INTERRUPT ( vector -- ) between any two instructions of other Forth code. Loop and
; locals registers need no saving here, as every word preserves them.
interrupt_trap:
    save_three r0, r1, r4
    save_three r5, r7, r9
    save_three r10, r11, r12
    save_three r16, r17, r18
    save_three r19, r20, r21
    save_three r22, r23, r24
    save_three r25, r26, r27
    save_three r28, r29, r30
    csrr r0, CSR_D
    save_three r31, r0, dsp
    save_floats f0, f1, f2, f3
    save_floats f4, f5, f6, f7
    save_floats f8, f9, f10, f11
    save_floats f12, f13, f14, f15
    subi dsp, 64                ; a loop may have loaded items from below the bottom of the stack
    push tos
    csrr tos, CSR_IVEC_ID
    fetch w, VAR_INTERRUPT
    entry r0
    call.l r0
    restore_floats f12, f13, f14, f15
    restore_floats f8, f9, f10, f11
    restore_floats f4, f5, f6, f7
    restore_floats f0, f1, f2, f3
    restore_three r31, r0, dsp
    csrw CSR_D, r0
    restore_three r28, r29, r30
    restore_three r25, r26, r27
    restore_three r22, r23, r24
    restore_three r19, r20, r21
    restore_three r16, r17, r18
    restore_three r10, r11, r12
    restore_three r5, r7, r9
    restore_three r0, r1, r4
    rti

.macro vector number, handler
    .org vectors + 8 * \number
    .dq \handler
.endm
    .align 8
vectors:
    .dq reset
    vector VECTOR_NMI, break_trap
    vector VECTOR_ILLEGAL, fault_trap
    vector VECTOR_ALIGNMENT, fault_trap
    vector VECTOR_DIVIDE, fault_trap
    vector VECTOR_BUS, fault_trap
    vector VECTOR_SOFTWARE, fault_trap
    vector VECTOR_TIMER, interrupt_trap
    vector VECTOR_VSYNC, interrupt_trap
    vector VECTOR_PRIVILEGE, fault_trap
other_vectors:
    .dq fault_trap, fault_trap, fault_trap, fault_trap, fault_trap, fault_trap, fault_trap, fault_trap
    .dq fault_trap, fault_trap, fault_trap, fault_trap, fault_trap, fault_trap, fault_trap, fault_trap

; What EXECUTE runs for the words that have no code of their own.
DO_CREATED:
    push tos
    ld.d tos, w, HEADER_PARAMETER / 8
    ret.l

DO_FETCH:
    push tos
    ld.d tos, w, HEADER_PARAMETER / 8
    ldn tos, tos
    ret.l

DO_DOES:
    push tos
    ld.d tos, w, HEADER_PARAMETER / 8
    addi w, HEADER_DOES
    ld.w w, w
    entry r0
    mov pc, r0

DO_DEFER:
    ld.d w, w, HEADER_PARAMETER / 8
    ldn w, w
    entry r0
    mov pc, r0

kernel_end:

.include "variables.asm"
