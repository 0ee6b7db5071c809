; What the kernel, the Forth sources and the host agree on. Every name in capitals becomes a
; Forth constant, in lower case.

.reg tos, r1                    ; top of the data stack
.reg locals, r2
.reg pc, r3
.reg sign, r6                   ; always 1 << 63
.reg w, r7                      ; the execution token being executed
.reg limit, r8
.reg index, r13
.reg dsp, r14
.reg rsp, r15

; The ROM is code and headers, write-protected once booted, and then data. If the build fails with
; error -8, raise these, but not far: protecting a page costs start-up time.
.equ ROM_DATA, 0x9E000
.equ ROM_END, 0xB0000

; A header. Its address is the word's execution token and its name token.
.equ HEADER_ENTRY, 0            ; code address << 32, so that a stray cell is no code address
.equ HEADER_PARAMETER, 8        ; the data field; for code, see KIND_
.equ HEADER_PREVIOUS, 16        ; 32 bits from here on: the header made before this one
.equ HEADER_HOMONYM, 20         ; the next older word of the same name in the same list
.equ HEADER_WORDLIST, 24
.equ HEADER_DOES, 28
.equ HEADER_CODE_SIZE, 32
.equ HEADER_KIND, 36            ; 8 bits
.equ HEADER_FLAGS, 37           ; 16 bits
.equ HEADER_NAME, 39            ; a counted string

.equ KIND_COLON, 0
.equ KIND_INLINE, 1             ; the parameter points to its tokens
.equ KIND_PRIMITIVE, 2          ; the parameter is its operation
.equ KIND_CREATED, 3
.equ KIND_DOES, 4
.equ KIND_CONSTANT, 5
.equ KIND_VALUE, 6
.equ KIND_DEFER, 7

.equ FLAG_REVEALED, 1
.equ FLAG_IMMEDIATE, 2
.equ FLAG_COMPILE_ONLY, 4
.equ FLAG_LIBRARY, 8            ; defined by the system or under LIBRARY
.equ FLAG_HELPER, 16            ; private to its library
.equ FLAG_UNBALANCED, 32        ; may touch its caller's part of the return stack
.equ FLAG_NO_RETURN, 64         ; always throws
.equ FLAG_SYSTEM, 128           ; defined by the ROM or by a library on the system disk
.equ FLAG_OPAQUE, 256           ; may run a word that was not known when it was compiled
.equ FLAG_WANTS_INDEX, 512      ; uses the index of its caller's loop
.equ FLAG_STATE_SMART, 1024     ; looks at STATE to tell compiling from interpreting

; Why the fault handler was entered, besides a vector's number and a negated HOST_RESCUE_.
.equ CAUSE_RESET, 0

; Core n has spare stacks below VAR_CORE_SPARES + (n << CORE_SPARE_BITS): data, return and locals.
.equ CORE_SPARE_BITS, 12

.macro push register
    subi dsp, 8
    str dsp, \register
.endm

.macro fetch register, address
    ldi64 \register, \address
    ldn \register, \register
.endm

.macro store address, register
    ldi64 r0, \address
    str r0, \register
.endm

; Leaves the code address of the word in w in a register.
.macro entry register
    ldn \register, w
    rori \register, 32
.endm
