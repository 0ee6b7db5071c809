\ The small words that the compiler itself is written in. They are inlined wherever they are used.

\ Gives a true flag: all bits set.
-1 CONSTANT TRUE ( -- true )
\ Gives a false flag.
0 CONSTANT FALSE ( -- false )
\ Gives the size of a cell in bytes.
8 CONSTANT CELL ( -- 8 )
1 63 LSHIFT CONSTANT sign-bit

\ Drops the second item.
: NIP ( x1 x2 -- x2 )  SWAP DROP ;
\ Copies the top item below the second.
: TUCK ( x1 x2 -- x2 x1 x2 )  SWAP OVER ;
\ Moves the top item below the third.
: -ROT ( x1 x2 x3 -- x3 x1 x2 )  ROT ROT ;
\ Drops two items.
: 2DROP ( x1 x2 -- )  DROP DROP ;
\ Copies the top two items.
: 2DUP ( x1 x2 -- x1 x2 x1 x2 )  OVER OVER ;
\ Exchanges the top two pairs.
: 2SWAP ( x1 x2 x3 x4 -- x3 x4 x1 x2 )  ROT >R ROT R> ;

\ Adds 1.
: 1+ ( n -- n+1 )  1 + ;
\ Subtracts 1.
: 1- ( n -- n-1 )  -1 + ;
\ Shifts left by one bit.
: 2* ( x -- x*2 )  1 LSHIFT ;
\ Gives the size of n cells in bytes.
: CELLS ( n -- n*8 )  3 LSHIFT ;
\ Steps over one cell.
: CELL+ ( addr -- addr+8 )  CELL + ;
\ Rounds an address up to a cell boundary.
: ALIGNED ( addr -- a-addr )  7 + -8 AND ;

\ True if the two differ.
: <> ( x1 x2 -- flag )  = 0= ;
\ True if x is not 0.
: 0<> ( x -- flag )  0= 0= ;
\ True if n1 is greater than n2.
: > ( n1 n2 -- flag )  SWAP < ;
\ True if u1 is greater than u2, both unsigned.
: U> ( u1 u2 -- flag )  SWAP U< ;
\ True if low <= x < high, signed or unsigned alike.
: WITHIN ( x low high -- flag )  OVER - >R - R> U< ;
\ Gives the lesser.
: MIN ( n1 n2 -- n )  2DUP > IF SWAP THEN DROP ;
\ Gives the greater.
: MAX ( n1 n2 -- n )  2DUP < IF SWAP THEN DROP ;

\ Adds n to the cell at addr.
: +! ( n addr -- )  TUCK @ + SWAP ! ;
\ Stores true.
: ON ( addr -- )  TRUE SWAP ! ;
\ Stores false.
: OFF ( addr -- )  FALSE SWAP ! ;
\ Gives the text of a counted string.
: COUNT ( c-addr -- c-addr+1 u )  DUP 1+ SWAP C@ ;
\ Turns a range into the limit and first index for DO.
: BOUNDS ( addr u -- addr+u addr )  OVER + SWAP ;

: set-bits ( mask addr -- )  TUCK @ OR SWAP ! ;
: upper ( char -- char' )  DUP 97 123 WITHIN 32 AND XOR ;
