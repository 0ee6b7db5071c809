\ Gforth's words that read, print and compute numbers.

LIBRARY gforth

\ Reads a number as S>NUMBER? does, as far as it is one.
: S>NUMBER ( c-addr u -- d )  S>NUMBER? DROP ;
\ Reads a number that has no sign.
: S>UNUMBER? ( c-addr u -- ud flag )  2DUP '-' SCAN NIP 0= >R  S>NUMBER? R> AND ;
\ Reads a number. The flag of a double is 1 more than the digits after its point.
: SNUMBER? ( c-addr u -- 0 | n -1 | d flag )
   S>NUMBER? 0= IF 2DROP 0 EXIT THEN  DPL @ 0< IF DROP -1 ELSE DPL @ 1+ THEN ;
\ Reads a counted string as SNUMBER? does.
: NUMBER? ( c-addr -- c-addr 0 | n -1 | d flag )  DUP >R COUNT SNUMBER? DUP 0= IF R@ SWAP THEN RDROP ;
\ Reads a counted string as a double, or throws.
: NUMBER ( c-addr -- d )  COUNT S>NUMBER? 0= ABORT" not a number" ;

\ Executes a word with BASE set to u.
: BASE-EXECUTE ( i*x xt u -- j*x )  BASE @ >R  BASE ! CATCH  R> BASE !  THROW ;
\ Prints an unsigned number in decimal, at the right of a field.
: DEC.R ( u width -- )  ['] U.R 10 in-base ;
\ Prints a number as HEX. does.
SYNONYM H. HEX. ( u -- )

\ True if the two are equal.
SYNONYM U= = ( u1 u2 -- flag )
\ True if the two differ.
SYNONYM U<> <> ( u1 u2 -- flag )
\ Divides unsigned numbers.
: U/ ( u1 u2 -- quotient )  U/MOD NIP ;
\ Gives the remainder of an unsigned division.
: UMOD ( u1 u2 -- remainder )  U/MOD DROP ;
\ Divides, rounding toward zero.
SYNONYM /S / ( n1 n2 -- quotient )
\ Gives the remainder of a division that rounds toward zero.
SYNONYM MODS MOD ( n1 n2 -- remainder )
\ Divides, rounding toward zero.
SYNONYM /MODS /MOD ( n1 n2 -- remainder quotient )
\ Gives the number of the highest bit that is set, or -1.
: LOG2 ( u -- n )  CLZ 63 SWAP - ;
\ True for a power of two.
: POW2? ( u -- flag )  POPCOUNT 1 = ;
\ Rotates left by u bits.
: ROL ( x1 u -- x2 )  2DUP LSHIFT -ROT NEGATE RSHIFT OR ;
\ Rotates right by u bits.
: ROR ( x1 u -- x2 )  NEGATE ROL ;
\ Gives x1 if x3 is not 0, and else x2.
: SELECT ( x1 x2 x3 -- x1 | x2 )  IF DROP ELSE NIP THEN ;
\ Changes the sign of a double if n is negative.
: ?DNEGATE ( d n -- d | -d )  ?dnegate ;

\ Gives the number of cells in n bytes.
: CELL/ ( n -- n/8 )  3 ARSHIFT ;
\ Steps back over one character.
SYNONYM CHAR- 1- ( c-addr -- c-addr-1 )
\ Fetches the nth cell of an array.
: TH@ ( addr n -- x )  TH @ ;
\ Stores the nth cell of an array.
: TH! ( x addr n -- )  TH ! ;
\ Stores x1, and gives what the cell held.
: !@ ( x1 a-addr -- x2 )  DUP @ -ROT ! ;
\ Adds n1 to a cell, and gives what it held.
: +!@ ( n1 a-addr -- n2 )  DUP @ -ROT +! ;
\ Aligns HERE for any type.
SYNONYM MAXALIGN ALIGN ( -- )
\ Rounds an address up for any type.
SYNONYM MAXALIGNED ALIGNED ( addr -- a-addr )

\ Gives the dot product of two vectors of u floats, which lie so many bytes apart.
: V* {: addr1 stride1 addr2 stride2 u -- :} ( F: -- r )
   0E  u 0 ?DO addr1 I stride1 * + F@  addr2 I stride2 * + F@  F* F+ LOOP ;
\ Adds r times the first vector to the second.
: FAXPY {: addr1 stride1 addr2 stride2 u -- :} ( F: r -- )
   u 0 ?DO FDUP addr1 I stride1 * + F@ F*  addr2 I stride2 * + F+! LOOP FDROP ;
