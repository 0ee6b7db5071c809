\ Megapad-64 instructions. Operands come in the assembler's order: destination first.
\ Whoever emits has made sure of the room.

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

0 CONSTANT always  1 CONSTANT equal  2 CONSTANT unequal  4 CONSTANT below  5 CONSTANT negative
8 CONSTANT no-overflow
: opposite ( condition -- condition' )  1- 1 XOR 1+ ;

: byte, ( x -- )  code-here C!  1 cp +! ;
: bytes, ( x n -- )  SWAP code-here !  cp +! ;
: rex, ( rd rs -- )  4 RSHIFT SWAP 4 RSHIFT 2* OR ?DUP IF $F0 OR byte, THEN ;
: nibbles ( rd rs -- byte )  15 AND SWAP 15 AND 4 LSHIFT OR ;
: rr, ( rd rs opcode -- )
   >R 2DUP OR 15 U> IF 2DUP rex, THEN  nibbles 8 LSHIFT R> OR 2 bytes, ;
: ri, ( rd imm8 opcode -- )  SWAP >R 0 SWAP rr, R> byte, ;

: inc, ( rd -- )  $10 OR byte, ;
: dec, ( rd -- )  $20 OR byte, ;
: call.l, ( rs -- )  0 SWAP $0D rr, ;
: ret.l, ( -- )  $0E byte, ;
: ldn, ( rd rs -- )  $50 rr, ;
: lda, ( rd rs -- )  $51 rr, ;
: str, ( ra rs -- )  $54 rr, ;
: stxd, ( rs -- )  0 $55 rr, ;
: ld.d, ( rd rs cells -- )  >R $5F rr, R> byte, ;
: ldi, ( rd u -- )  $60 ri, ;
: ldi64, ( rd x -- )  SWAP 20 LSHIFT $60F0 OR 3 bytes,  8 bytes, ;
: addi, ( rd n -- )  $62 ri, ;
: cmpi, ( rd n -- )  $66 ri, ;
: subi, ( rd n -- )  $67 ri, ;
: lsli, ( rd u -- )  $68 rr, ;
: add, ( rd rs -- )  $70 rr, ;
: sub, ( rd rs -- )  $72 rr, ;
: sbb, ( rd rs -- )  $73 rr, ;
: xor, ( rd rs -- )  $76 rr, ;
: cmp, ( rd rs -- )  $77 rr, ;
: mov, ( rd rs -- )  $78 rr, ;
: not, ( rd rs -- )  $79 rr, ;
: sar, ( rd rs -- )  $7D rr, ;
: rori, ( rd u -- )  $CE ri, ;
: csrr, ( rd csr -- )  8 LSHIFT OR $D0 OR 2 bytes, ;
: csrw, ( csr rs -- )  SWAP 8 LSHIFT OR $D8 OR 2 bytes, ;
: string-op, ( rd rs operation -- )  >R 2DUP rex,  $F9 byte, R> byte, nibbles byte, ;
: br, ( condition offset -- )  8 LSHIFT OR $30 OR 2 bytes, ;
: offset! ( offset c-addr -- )  OVER 8 RSHIFT OVER C! 1+ C! ;  \ big-endian, unlike all else
: lbr, ( condition offset -- )  SWAP $40 OR byte,  code-here offset!  2 cp +! ;

\ Choices among instructions.
: small? ( n -- flag )  128 + 256 U< ;
: move, ( rd rs -- )  2DUP = IF 2DROP ELSE mov, THEN ;
: constant, ( rd x -- )  \ may use scratch: LDI64 has no room for the prefix that R16 and up need
   DUP 256 U< IF ldi, EXIT THEN
   OVER 16 < IF ldi64, ELSE scratch SWAP ldi64,  scratch mov, THEN ;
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
: push-return, ( rs -- )  rsp CELL subi,  rsp SWAP str, ;
: far-jump, ( condition addr -- )
   SWAP ?DUP IF opposite 11 br, THEN  pc SWAP ldi64, ;
: jump-back, ( condition addr -- )
   DUP code-here 2 + - small? IF code-here 2 + - br, EXIT THEN
   code-here OVER - 32000 U< IF code-here 3 + - lbr, ELSE far-jump, THEN ;
