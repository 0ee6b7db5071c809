\ Primitives that read and write memory. No address needs to be aligned.

: store, ( opcode -- )  >R pop-two SWAP in-register SWAP readable SWAP R> rr, ;

\ Fetches a cell.
' fetch, primitive @ ( addr -- x )
\ Stores a cell.
:NONAME ( -- )  opcode_str store, ; primitive ! ( x addr -- )
\ Fetches a byte.
:NONAME ( -- )  opcode_ld.b unary, ; primitive C@ ( addr -- char )
\ Stores a byte.
:NONAME ( -- )  opcode_st.b store, ; primitive C! ( char addr -- )
\ Fetches 16 bits, unsigned.
:NONAME ( -- )  opcode_ld.h unary, ; primitive W@ ( addr -- u )
\ Stores 16 bits.
:NONAME ( -- )  opcode_st.h store, ; primitive W! ( x addr -- )
\ Fetches 32 bits, unsigned.
:NONAME ( -- )  opcode_ld.w unary, ; primitive L@ ( addr -- u )
\ Stores 32 bits.
:NONAME ( -- )  opcode_st.w store, ; primitive L! ( x addr -- )
\ Fetches a byte, signed.
:NONAME ( -- )  opcode_ld.sb unary, ; primitive SC@ ( addr -- n )
\ Fetches 16 bits, signed.
:NONAME ( -- )  opcode_ld.sh unary, ; primitive SW@ ( addr -- n )
\ Fetches 32 bits, signed.
:NONAME ( -- )  opcode_ld.sw unary, ; primitive SL@ ( addr -- n )

\ String instructions change their registers, so no other item or operand may share one.
: stepped ( item1 item2 -- register1 register2 )
   2DUP = IF copied ELSE writable THEN  SWAP writable SWAP ;
: ranges ( -- register2 register1 )  \ of ( addr1 addr2 u ), with u in scratch
   pop-three >R stepped SWAP  R> in-scratch ;
: fill, ( -- )
   pop-three >R stepped  R> readable 0 opcode_glo rr,  opcode_bfill rr, ;

:NONAME ( -- )  ranges opcode_cmove rr, ; primitive cmove-bytes ( from to u -- )
:NONAME ( -- )  ranges opcode_cmove> rr, ; primitive cmove-bytes> ( from to u -- )
' fill, primitive fill-bytes ( addr u char -- )

\ Gives how many bytes are left at the first difference, that byte included.
: compare-bytes, ( -- )  ranges 2DUP opcode_bcomp rr,  DROP DUP scratch mov, push ;
' compare-bytes, primitive unmatched ( addr1 addr2 u -- u' )
