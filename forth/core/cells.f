\ The rest of the words for the stack, single numbers and memory.

\ Copies the second pair to the top.
: 2OVER ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 )  3 PICK 3 PICK ;
\ Moves the third pair to the top.
: 2ROT ( x1 x2 x3 x4 x5 x6 -- x3 x4 x5 x6 x1 x2 )  2>R 2SWAP 2R> 2SWAP ;
\ Drops the second pair.
: 2NIP ( x1 x2 x3 x4 -- x3 x4 )  2SWAP 2DROP ;
\ Copies the top pair below the second.
: 2TUCK ( x1 x2 x3 x4 -- x3 x4 x1 x2 x3 x4 )  2SWAP 2OVER ;
\ Copies the third item to the top.
: THIRD ( x1 x2 x3 -- x1 x2 x3 x1 )  2 PICK ;
: roll-in-memory ( xu ... x0 u -- xu-1 ... x0 xu )
   ?length DUP 1+ PICK >R  >R SP@ DUP CELL+ R> CELLS cmove-bytes>  DROP R> ;
\ Moves the item that lies u items down to the top.
: ROLL ( xu ... x0 u -- xu-1 ... x0 xu )
   inline-anyway  \ so that a small literal depth moves nothing
   DUP 2 = IF DROP ROT EXIT THEN
   DUP 3 = IF DROP >R ROT R> SWAP EXIT THEN
   DUP 4 = IF DROP 2>R ROT 2R> ROT EXIT THEN
   roll-in-memory ;
\ Does nothing.
: NOOP ( -- ) ;

\ Halves, rounding down.
: 2/ ( n -- n/2 )  1 ARSHIFT ;
\ Gives the magnitude.
: ABS ( n -- u )  DUP 0< TUCK XOR SWAP - ;
\ True if n is greater than 0.
: 0> ( n -- flag )  0 > ;
\ True if n is 0 or less.
: 0<= ( n -- flag )  0> 0= ;
\ True if n is 0 or more.
: 0>= ( n -- flag )  0< 0= ;
\ True if n1 is at most n2.
: <= ( n1 n2 -- flag )  > 0= ;
\ True if n1 is at least n2.
: >= ( n1 n2 -- flag )  < 0= ;
\ True if u1 is at most u2, both unsigned.
: U<= ( u1 u2 -- flag )  U> 0= ;
\ True if u1 is at least u2, both unsigned.
: U>= ( u1 u2 -- flag )  U< 0= ;
\ Gives the lesser, unsigned.
: UMIN ( u1 u2 -- u )  2DUP U> IF SWAP THEN DROP ;
\ Gives the greater, unsigned.
: UMAX ( u1 u2 -- u )  2DUP U< IF SWAP THEN DROP ;
\ Adds n2 to the third item.
: UNDER+ ( n1 x n2 -- n1+n2 x )  ROT + SWAP ;

\ Gives the size of n characters in bytes, which is n.
: CHARS ( n -- n ) ;
\ Steps over one character.
: CHAR+ ( c-addr -- c-addr+1 )  1+ ;
\ Steps back over one cell.
: CELL- ( addr -- addr-8 )  CELL - ;
\ Fetches two cells; x2 is the one at addr.
: 2@ ( addr -- x1 x2 )  DUP CELL+ @ SWAP @ ;
\ Stores two cells; x2 goes to addr.
: 2! ( x1 x2 addr -- )  TUCK ! CELL+ ! ;
\ Adds n to the byte at c-addr.
: C+! ( n c-addr -- )  TUCK C@ + SWAP C! ;
\ Sets u bytes to 0.
: ERASE ( addr u -- )  0 FILL ;
\ Gives the space character.
32 CONSTANT BL ( -- char )
\ Sets u bytes to spaces.
: BLANK ( c-addr u -- )  BL FILL ;

\ Appends a byte to data space.
: C, ( char -- )  HERE 1 ALLOT C! ;
\ Appends 16 bits to data space.
: W, ( x -- )  HERE 2 ALLOT W! ;
\ Appends 32 bits to data space.
: L, ( x -- )  HERE 4 ALLOT L! ;
\ Appends two cells to data space, as 2! would store them.
: 2, ( x1 x2 -- )  , , ;
\ Gives the number of bytes by which data space can still grow.
: UNUSED ( -- u )  var_data_limit @ HERE - ;
\ Gives a scratch area, which moves when HERE does.
: PAD ( -- c-addr )  HERE ALIGNED 256 + ;

\ Sets BASE to ten.
: DECIMAL ( -- )  10 BASE ! ;
\ Sets BASE to sixteen.
: HEX ( -- )  16 BASE ! ;
