\ Primitives that read and write memory. No address needs to be aligned.

: store, ( opcode -- )  >R pop-two SWAP in-register SWAP readable SWAP R> rr, ;

\ Fetches a cell.
:NONAME ( -- )  $50 load, ; primitive @ ( addr -- x )
\ Stores a cell.
:NONAME ( -- )  $54 store, ; primitive ! ( x addr -- )
\ Fetches a byte.
:NONAME ( -- )  $56 load, ; primitive C@ ( addr -- char )
\ Stores a byte.
:NONAME ( -- )  $57 store, ; primitive C! ( char addr -- )
\ Fetches 16 bits, unsigned.
:NONAME ( -- )  $58 load, ; primitive W@ ( addr -- u )
\ Stores 16 bits.
:NONAME ( -- )  $59 store, ; primitive W! ( x addr -- )
\ Fetches 32 bits, unsigned.
:NONAME ( -- )  $5A load, ; primitive L@ ( addr -- u )
\ Stores 32 bits.
:NONAME ( -- )  $5B store, ; primitive L! ( x addr -- )
\ Fetches a byte, signed.
:NONAME ( -- )  $5C load, ; primitive SC@ ( addr -- n )
\ Fetches 16 bits, signed.
:NONAME ( -- )  $5D load, ; primitive SW@ ( addr -- n )
\ Fetches 32 bits, signed.
:NONAME ( -- )  $5E load, ; primitive SL@ ( addr -- n )

\ String instructions change their registers, so no other item or operand may share one.
: pop-three ( -- item1 item2 item3 )  pop pop-two ROT ;
: stepped ( item1 item2 -- register1 register2 )
   2DUP = IF copied ELSE writable THEN  SWAP writable SWAP ;
: ranges ( -- register2 register1 )  \ of ( addr1 addr2 u ), with u in scratch
   pop-three >R stepped SWAP  scratch R> load-item, ;
: fill, ( -- )
   pop-three >R stepped  R> readable 0 $6C rr,  2 string-op, ;

:NONAME ( -- )  ranges 0 string-op, ; primitive cmove-bytes ( from to u -- )
:NONAME ( -- )  ranges 1 string-op, ; primitive cmove-bytes> ( from to u -- )
' fill, primitive fill-bytes ( addr u char -- )

\ Gives how many bytes are left at the first difference, that byte included.
: compare-bytes, ( -- )  ranges 2DUP 3 string-op,  DROP DUP scratch mov, push ;
' compare-bytes, primitive unmatched ( addr1 addr2 u -- u' )
