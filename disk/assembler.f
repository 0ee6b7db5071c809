\ CODE ... END-CODE. Operands come in the order of `mp64 asm`, and then the mnemonic with a comma:
\ `add r1, r0` is R1 R0 ADD,
LIBRARY assembler

VOCABULARY ASSEMBLER ( -- )
' ASSEMBLER >BODY @ CONSTANT mnemonics

VARIABLE assembling
VARIABLE unresolved             \ control structures that are still open

: refuse ( c-addr u -- )  -24 throw-about ;
: ?assembling ( -- )
   assembling @ 0= ABORT" instructions belong between CODE and END-CODE"  32 ?code-room ;
: ?range ( n low high -- n )
   1+ >R OVER SWAP R> WITHIN 0= IF S" an operand is out of range" refuse THEN ;

\ Operands are tagged, so that those in the wrong order are noticed.
$5200000000 CONSTANT register-tag
$4300000000 CONSTANT condition-tag
$4F00000000 CONSTANT orig-tag
: reg ( register -- n )  register-tag XOR DUP 31 U> IF S" a register is expected" refuse THEN ;
: reg-below ( register limit -- n )
   >R reg DUP R> U< 0= IF S" this instruction does not reach that register" refuse THEN ;
: regs ( register1 register2 -- n1 n2 )  reg SWAP reg SWAP ;
: cond ( condition -- n )
   condition-tag XOR DUP 1 11 WITHIN 0= IF S" a condition is expected" refuse THEN ;

\ Each kind of instruction takes its operands and an opcode.
: no-operand ( opcode -- )  opcode, ;
: one-register ( r opcode -- )  SWAP reg SWAP r, ;
: first-register ( r opcode -- )  SWAP reg 0 ROT rr, ;
: two-registers ( r1 r2 opcode -- )  >R regs R> rr, ;
: signed-byte ( r n opcode -- )  >R -128 127 ?range SWAP reg SWAP R> ri, ;
: unsigned-byte ( r u opcode -- )  >R 0 255 ?range SWAP reg SWAP R> ri, ;
: shift-count ( r u opcode -- )  >R 0 15 ?range SWAP reg SWAP R> rr, ;

\ F0 to F15 are their names read in hexadecimal, so that they mean one thing in any base.
: freg ( register -- n )
   DUP $F0 $FA WITHIN IF $F0 - EXIT THEN
   DUP $F10 $F16 WITHIN 0= IF S" a floating-point register is expected" refuse THEN  $F10 - 10 + ;
: one-float ( f opcode -- )  SWAP freg 0 ROT rr, ;
: two-floats ( f1 f2 opcode -- )  >R freg SWAP freg SWAP R> rr, ;
: float-and-register ( f r opcode -- )  >R reg SWAP freg SWAP R> rr, ;
: register-and-float ( r f opcode -- )  >R freg SWAP reg SWAP R> rr, ;

VARIABLE source-form            \ the bits of the next tile instruction that say where B is
VARIABLE broadcast-register
: tile-operation ( opcode -- )
   opcode,  source-form @ code-here 2 - C+!
   source-form @ 4 = IF broadcast-register @ byte, THEN  source-form OFF ;
: tile-rotation ( control opcode -- )  SWAP 0 255 ?range SWAP tile-operation byte, ;

: more-names? ( -- flag )  >IN @ PARSE-NAME NIP SWAP >IN ! ;
: mnemonic ( opcode xt "name" -- )  CREATE , ,  DOES> ( i*x -- )  ?assembling 2@ EXECUTE ;
: next-opcode ( -- opcode )  \ of the next name, which ends with a comma and stays unparsed
   >IN @  <# 0 0 PARSE-NAME 1- HOLDS S" opcode_" HOLDS #> FIND-NAME EXECUTE  SWAP >IN ! ;
: series ( "kind" "names" -- )  ' BEGIN more-names? WHILE next-opcode OVER mnemonic REPEAT DROP ;
: numbered ( x "names" -- )  BEGIN more-names? WHILE DUP CONSTANT 1+ REPEAT DROP ;

: jump-from ( condition -- orig )  ?assembling 0 lbr,  code-here orig-tag XOR  1 unresolved +! ;
: ?place ( x -- addr )
   DUP definition @ entry@ code-here 1+ WITHIN 0= structure-mismatch AND THROW ;
: land-here ( orig -- )
   ?assembling orig-tag XOR ?place
   code-here OVER - 0 32767 ?range SWAP 2 - offset!  -1 unresolved +! ;
: jump-to ( dest condition -- )  ?assembling SWAP ?place jump-back,  -1 unresolved +! ;

\ Programs often have an F1 of their own, so these names are the last to be searched.
WORDLIST CONSTANT float-names
: float-name? ( c-addr u -- xt true | false )
   2DUP FIND-NAME IF 2DROP FALSE ELSE float-names SEARCH-WORDLIST 0<> THEN ;
GET-CURRENT  float-names SET-CURRENT
$F0 numbered F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
$F10 numbered F10 F11 F12 F13 F14 F15
mnemonics >ORDER DEFINITIONS

\ Loads any number: the long form of LDI, for R0 to R15.
: LDI64, ( r x -- )  ?assembling SWAP 16 reg-below SWAP ldi64, ;
\ Sets the top 16 bits of a register.
: LHI, ( r u -- )  ?assembling 0 $FFFF ?range SWAP opcode_lhi first-register 2 bytes, ;
\ Loads the cell that is n cells beyond an address.
: LD.D, ( r1 r2 n -- )  ?assembling -128 127 ?range >R regs R> ld.d, ;
\ Loads a floating-point register with the number whose bits are x.
: F.LDI, ( f x -- )  ?assembling SWAP opcode_f.ldi one-float CELL bytes, ;
\ Loads the float that is n cells beyond an address.
: F.LD, ( f r n -- )  ?assembling -128 127 ?range >R opcode_f.ld float-and-register R> byte, ;
\ Stores a float n cells beyond an address.
: F.ST, ( r f n -- )  ?assembling -128 127 ?range >R opcode_f.st register-and-float R> byte, ;
\ Loads the float that is n below the top of the floating-point stack.
: F.PEEK, ( f n -- )  ?assembling -128 127 ?range SWAP opcode_f.peek one-float byte, ;
\ Calls a Forth word, which may change every register that a CODE word may.
: CALL, ( xt -- )
   ?assembling  xt-register OVER constant,  scratch SWAP entry@ constant,  scratch call.l, ;
\ Calls the code whose address is in a register.
: CALL.L, ( r -- )  ?assembling reg call.l, ;
\ Reads a control register into one of R0 to R7.
: CSRR, ( r csr -- )  ?assembling 0 255 ?range SWAP 8 reg-below SWAP csrr, ;
\ Writes one of R0 to R7 to a control register.
: CSRW, ( csr r -- )  ?assembling SWAP 0 255 ?range SWAP 8 reg-below csrw, ;
\ Pushes a register on the data stack, below its top.
: PUSH, ( r -- )  ?assembling reg  dsp CELL subi,  dsp SWAP str, ;
\ Pops the second item of the data stack into a register.
: POP, ( r -- )  ?assembling reg dsp lda, ;

\ Assembles the low n bytes of x.
: BYTES, ( x n -- )  ?assembling 0 CELL ?range bytes, ;

\ Makes the next tile instruction take B from one of R0 to R15.
: BROADCAST ( r -- )  16 reg-below broadcast-register !  4 source-form ! ;
\ Makes the next tile instruction take A from TDST, and B from TSRC0.
: IN-PLACE ( -- )  12 source-form ! ;

\ Runs what follows, up to ELSE, or THEN, if the condition holds.
: IF, ( condition -- orig )  cond opposite jump-from ;
\ Starts what IF, runs when its condition does not hold.
: ELSE, ( orig1 -- orig2 )  always jump-from SWAP land-here ;
\ Ends an IF,
: THEN, ( orig -- )  land-here ;
\ Starts a loop.
: BEGIN, ( -- dest )  ?assembling code-here  1 unresolved +! ;
\ Goes back to BEGIN, unless the condition holds.
: UNTIL, ( dest condition -- )  cond opposite jump-to ;
\ Goes back to BEGIN,
: AGAIN, ( dest -- )  always jump-to ;
\ Leaves the loop, to after REPEAT, unless the condition holds.
: WHILE, ( dest condition -- orig dest )  IF, SWAP ;
\ Goes back to BEGIN, and ends a WHILE,
: REPEAT, ( orig dest -- )  AGAIN, THEN, ;

: assemble ( -- )
   BEGIN assembling @ WHILE
      parse-name-anywhere DUP 0= IF S" CODE has no END-CODE" -39 throw-about THEN
      2DUP float-name? IF NIP NIP ELSE consider THEN  ?DUP IF EXECUTE THEN ?STACK
   REPEAT ;
: assemble-body ( -- n )  \ of the definition in hand; n is what it threw
   STATE OFF  32 ?code-room  code-here definition @ entry!
   assembling ON  unresolved OFF  source-form OFF
   #order @ >R  mnemonics >ORDER  ['] assemble CATCH  R> #order !  assembling OFF ;

\ Ends the word with a return.
: END-CODE ( -- )
   ?assembling  unresolved @ 0<> structure-mismatch AND THROW
   ret.l,  code-here definition @ entry@ - definition @ .code-size L!  inlinings,
   owner @ awaits-revealing? IF owner @ reveal THEN  leave-definition  assembling OFF ;

register-tag numbered R0 R1 R2 R3 R4 R5 R6 R7 R8 R9 R10 R11 R12 R13 R14 R15
register-tag 16 + numbered R16 R17 R18 R19 R20 R21 R22 R23 R24 R25 R26 R27 R28 R29 R30 R31
condition-tag 1+ numbered EQ NE CS CC MI PL VS VC GT LE

series no-operand IDL, NOP, HALT, RESET, RTI, RET, DIS, MARK, SAV, SEQ, REQ, EI, DI,
series no-operand RET.L, TRAP,
series one-register INC, DEC, SEP, SEX,
series first-register LDXR, LDXAR, STXD,
series two-registers LDN, LDA, STR, LD.B, ST.B, LD.H, ST.H, LD.W, ST.W, LD.SB, LD.SH, LD.SW,
series unsigned-byte LDI, ANDI, ORI, XORI, RORI,
series signed-byte ADDI, CMPI, SUBI,
series shift-count LSLI, LSRI, ASRI, ROLI,
series first-register GLO, GHI, PLO, PHI,
series two-registers ADD, ADC, SUB, SBB, AND, OR, XOR, CMP,
series two-registers MOV, NOT, NEG, SHL, SHR, SAR, ROL, ROR,
series no-operand LDX, OR.X, AND.X, XOR.X, ADD.X, SD.X, SHR.D, SM.X,
series no-operand ADC.X, STXI, SHRC.D, STXD.D, SHL.D, SHLC.D, IRX, LDXA.D,
series two-registers MUL, MULH, UMUL, UMULH, DIV, UDIV, MOD, UMOD,
series two-registers POPCNT, CLZ, CTZ, BITREV, BEXT, BDEP, BSWAP,
series two-registers CMOVE, CMOVE>, BFILL, BCOMP, BSRCH,
series two-floats F.MOV, F.NEG, F.ABS, F.SQRT, F.FLOOR, F.CEIL, F.TRUNC, F.ROUND,
series two-floats F.ADD, F.SUB, F.MUL, F.DIV, F.MIN, F.MAX, F.COPYSIGN, F.LT, F.LE, F.EQ,
series two-floats F.SIN, F.COS, F.TAN, F.ASIN, F.ACOS, F.ATAN, F.ATAN2, F.POW, F.REM,
series two-floats F.SINH, F.COSH, F.TANH, F.ASINH, F.ACOSH, F.ATANH,
series two-floats F.EXP, F.EXPM1, F.EXP10, F.LN, F.LNP1, F.LOG10,
series one-float F.PUSH, F.POP,
series first-register F.RDSP, F.WRSP,
series register-and-float F.GET, F.TOINT, F.TO128, F.TO32, F.TO16, F.DIGITS,
series float-and-register F.SET, F.FROMINT, F.FROM128, F.FROM32, F.FROM16, F.PARSE,
series two-registers UDIV128,
series tile-operation T.ADD, T.SUB, T.AND, T.OR, T.XOR, T.MIN, T.MAX, T.ABS,
series tile-operation T.MUL, T.DOT, T.WMUL, T.MAC, T.FMA, T.DOTACC, T.AMAC,
series tile-operation T.SUM, T.RMIN, T.RMAX, T.POPCNT, T.L1, T.SUMSQ, T.MINIDX, T.MAXIDX,
series tile-operation T.TRANS, T.SHUFFLE, T.MOVBANK, T.LOADC, T.ZERO, T.PACK, T.UNPACK,
series tile-rotation T.RROT,
series tile-operation T.VSHR, T.VSHL, T.VSEL, T.VCLZ, T.VZERO,
series tile-operation T.LOAD2D, T.STORE2D,
series tile-operation T.ACC.TRY, T.ACC.CLEAR, T.ACC.LOAD, T.ACC.STORE, T.ACC.RELEASE,

PREVIOUS SET-CURRENT

: CODE ( "name" -- )
   outer-context @ >R  next-name define-as assemble-body  R> abandon-definitions  THROW ;
: ;CODE ( -- a-addr )  POSTPONE DOES> assemble-body THROW ; compiling
