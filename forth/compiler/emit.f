\ Megapad-64 instructions. Operands come in the assembler's order: destination first.
\ Whoever emits has made sure of the room.
\
\ The build takes the opcode_, condition_ and prefix_ constants from the crate mp64-isa. An opcode
\ is a cell with the bytes that precede the operands, lowest first, and their count in its top byte.

0 CONSTANT scratch              \ lives for one operation at most
1 CONSTANT tos
2 CONSTANT lp                   \ the locals stack
3 CONSTANT pc
6 CONSTANT sign-register        \ always holds sign-bit
7 CONSTANT xt-register
8 CONSTANT loop-limit
13 CONSTANT loop-index
14 CONSTANT dsp                 \ also R(X), for STXD
15 CONSTANT rsp
32 CONSTANT float-scratch       \ the math unit's registers are numbered from here
: float? ( register -- flag )  float-scratch AND ;

condition_al CONSTANT always
condition_eq CONSTANT equal
condition_ne CONSTANT unequal
condition_cc CONSTANT below
condition_mi CONSTANT negative
condition_vc CONSTANT no-overflow
: opposite ( condition -- condition' )  1- 1 XOR 1+ ;

\ The forms of instructions.
: byte, ( x -- )  code-here C!  1 cp +! ;
: bytes, ( x n -- )  SWAP code-here !  cp +! ;
: opcode, ( opcode -- )  DUP 56 RSHIFT bytes, ;
: high? ( register -- flag )  16 AND 0<> ;
: prefix, ( rd rs -- )  high? prefix_source AND  SWAP high? prefix_destination AND  OR byte, ;
: r, ( rd opcode -- )  OVER high? IF prefix_nibble byte, THEN  SWAP 15 AND OR byte, ;
: rr, ( rd rs opcode -- )
   >R 2DUP OR high? IF 2DUP prefix, THEN  R> opcode,  15 AND SWAP 4 LSHIFT OR byte, ;
: ri, ( rd imm8 opcode -- )  SWAP >R 0 SWAP rr, R> byte, ;

: inc, ( rd -- )  opcode_inc r, ;
: dec, ( rd -- )  opcode_dec r, ;
: call.l, ( rs -- )  0 SWAP opcode_call.l rr, ;
: ret.l, ( -- )  opcode_ret.l opcode, ;
: ldn, ( rd rs -- )  opcode_ldn rr, ;
: lda, ( rd rs -- )  opcode_lda rr, ;
: str, ( ra rs -- )  opcode_str rr, ;
: stxd, ( rs -- )  0 opcode_stxd rr, ;
: ld.d, ( rd rs cells -- )  >R opcode_ld.d rr, R> byte, ;
: ldi, ( rd u -- )  opcode_ldi ri, ;
: ldi64, ( rd x -- )  SWAP 0 opcode_ldi64 rr,  CELL bytes, ;
: addi, ( rd n -- )  opcode_addi ri, ;
: cmpi, ( rd n -- )  opcode_cmpi ri, ;
: subi, ( rd n -- )  opcode_subi ri, ;
: lsli, ( rd u -- )  opcode_lsli rr, ;
: add, ( rd rs -- )  opcode_add rr, ;
: sub, ( rd rs -- )  opcode_sub rr, ;
: sbb, ( rd rs -- )  opcode_sbb rr, ;
: xor, ( rd rs -- )  opcode_xor rr, ;
: cmp, ( rd rs -- )  opcode_cmp rr, ;
: mov, ( rd rs -- )  opcode_mov rr, ;
: not, ( rd rs -- )  opcode_not rr, ;
: neg, ( rd rs -- )  opcode_neg rr, ;
: sar, ( rd rs -- )  opcode_sar rr, ;
: rori, ( rd u -- )  opcode_rori ri, ;
: csrr, ( rd csr -- )  SWAP opcode_csrr r,  byte, ;
: csrw, ( csr rs -- )  opcode_csrw r,  byte, ;
: br, ( condition offset -- )  SWAP opcode_br r,  byte, ;
: offset! ( offset c-addr -- )  OVER 8 RSHIFT OVER C! 1+ C! ;  \ big-endian, unlike all else
: lbr, ( condition offset -- )  SWAP opcode_lbr r,  code-here offset!  2 cp +! ;
: f.push, ( fs -- )  0 opcode_f.push rr, ;
: f.pop, ( fd -- )  0 opcode_f.pop rr, ;
: f.ld, ( fd ra cells -- )  >R opcode_f.ld rr, R> byte, ;
: f.st, ( ra fs cells -- )  >R opcode_f.st rr, R> byte, ;
: f.rdsp, ( rd -- )  0 opcode_f.rdsp rr, ;
: f.wrsp, ( rs -- )  0 opcode_f.wrsp rr, ;

\ Choices among instructions.
: small? ( n -- flag )  128 + 256 U< ;
: move, ( rd rs -- )  2DUP = IF 2DROP ELSE DUP float? IF opcode_f.mov rr, ELSE mov, THEN THEN ;
: constant, ( rd x -- )  \ may use scratch: LDI64 has no room for the prefix that R16 and up need
   OVER float? IF SWAP 0 opcode_f.ldi rr,  CELL bytes, EXIT THEN
   DUP 256 U< IF ldi, EXIT THEN
   OVER high? IF scratch SWAP ldi64,  scratch mov, ELSE ldi64, THEN ;
: add-constant, ( rd n -- )  \ may use scratch
   DUP 0= IF 2DROP EXIT THEN
   DUP 1 = IF DROP inc, EXIT THEN
   DUP -1 = IF DROP dec, EXIT THEN
   DUP small? IF addi, EXIT THEN
   scratch SWAP constant,  scratch add, ;
: load-cell, ( rd rs index -- )  \ may use scratch
   DUP 0= IF DROP ldn, EXIT THEN
   DUP 128 U< IF ld.d, EXIT THEN
   scratch SWAP CELLS constant,  scratch SWAP add,  scratch ldn, ;
: pop, ( rd -- )  DUP float? IF f.pop, ELSE dsp lda, THEN ;
: peek, ( rd index -- )  OVER float? IF opcode_f.peek ri, ELSE dsp SWAP load-cell, THEN ;
: push-return, ( rs -- )  rsp CELL subi,  rsp SWAP str, ;

\ A skip passes over the few instructions between these two.
: skip-if, ( condition -- skip )  0 br,  code-here ;
: end-skip ( skip -- )  code-here OVER -  DUP small? 0= IF code-too-long breach THEN  SWAP 1- C! ;
: far-jump, ( condition addr -- )
   SWAP ?DUP IF opposite skip-if,  pc ROT ldi64,  end-skip ELSE pc SWAP ldi64, THEN ;
: jump-back, ( condition addr -- )
   DUP code-here 2 + - small? IF code-here 2 + - br, EXIT THEN
   code-here OVER - 32000 U< IF code-here 3 + - lbr, ELSE far-jump, THEN ;
