\ The heap. It grows down toward HERE, and gives back what is free at its low end.
\
\ A block starts and ends with a tag: its size, plus 1 while it is in use. A free block is in the
\ list for the highest bit of its size, and never lies beside another free one.

VARIABLE heap-start
VARIABLE heap-end               \ holds the tag of an empty block that is in use
VARIABLE pad-room               \ twice this stays clear of data space: for PAD, and for the fence
CREATE bins  64 CELLS ALLOT
VARIABLE filled-bins            \ a bit for each

32 CONSTANT smallest-block
: .next-free ( block -- a-addr )  CELL+ ;
: .points-here ( block -- a-addr )  2 CELLS + ;  \ the address of the cell that points to it
: block-size ( block -- u )  @ -4 AND ;
: tag-block ( block tag -- )  2DUP SWAP !  TUCK -2 AND + CELL- ! ;
: bin-of ( size -- n )  CLZ 63 XOR ;
: bin-head ( n -- a-addr )  CELLS bins + ;

: enlist {: block size -- :}
   block size tag-block  size bin-of  1 OVER LSHIFT filled-bins set-bits  bin-head {: head :}
   head @ block .next-free !  head block .points-here !
   head @ IF block .next-free head @ .points-here ! THEN  block head ! ;
: delist ( block -- )
   DUP .next-free @  OVER .points-here @  2DUP !  OVER IF SWAP .points-here ! ELSE 2DROP THEN
   @ bin-of DUP bin-head @ IF DROP ELSE 1 SWAP LSHIFT filled-bins @ XOR filled-bins ! THEN ;

\ A fence of protected bytes below the heap stops a loop that runs up through data space. Moving
\ it takes the host, so it is left where it is while the heap starts within some slack above it.
VARIABLE fence
256 CONSTANT /fence
: move-fence ( addr -- )
   fence @ IF fence @ /fence unprotect THEN  DUP fence !  /fence protect ;
: heap-start! ( addr -- )
   DUP heap-start !  DUP pad-room @ 2* - var_data_limit !
   DUP fence @ - /fence pad-room @ WITHIN IF DROP ELSE pad-room @ 2/ - move-fence THEN ;
: empty-heap ( end -- )  CELL- DUP heap-end !  DUP heap-start!  1 SWAP ! ;

: free-block? ( addr -- flag )  @ 1 AND 0= ;  \ given either tag
: merge {: block size -- :}
   block OFF
   block size + DUP free-block? IF DUP @ +TO size delist ELSE DROP THEN
   block heap-start @ = IF block size + heap-start! EXIT THEN
   block CELL- DUP free-block? IF @ DUP +TO size NEGATE +TO block  block delist ELSE DROP THEN
   block size enlist ;

\ A small block that is freed is first kept as a spare, in a list for its size, for the next
\ request. Its first tag has 2 added. Spares are merged before the heap grows, and before one would
\ be the lowest block, so they never cost any room.
256 CONSTANT largest-spare
2 CONSTANT spare-bit
CREATE spares  largest-spare 2/ CELL+ ALLOT
VARIABLE spare-sizes            \ a bit for each list that may have any
: spare-list ( size -- a-addr )  2/ spares + ;
: keep-spare ( block size -- )
   1 OVER 4 RSHIFT LSHIFT spare-sizes set-bits  spare-bit THIRD +!
   spare-list 2DUP @ SWAP .next-free !  ! ;
: take-spare ( size -- block | 0 )
   DUP largest-spare U> IF DROP 0 EXIT THEN
   spare-list DUP @ DUP IF TUCK .next-free @ SWAP !  spare-bit NEGATE OVER +! ELSE NIP THEN ;
: merge-spares ( -- )
   BEGIN spare-sizes @ WHILE
      spare-sizes @ CTZ 4 LSHIFT  BEGIN DUP take-spare ?DUP WHILE OVER merge REPEAT DROP
      spare-sizes @ DUP 1- AND spare-sizes !
   REPEAT ;
: release ( block size -- )  merge  heap-start @ @ spare-bit AND IF merge-spares THEN ;

: trim {: block size wanted -- block :}  \ makes the block one in use, and frees what it can spare
   size wanted - smallest-block < IF block size 1+ tag-block
   ELSE block wanted 1+ tag-block  block wanted + size wanted - release THEN block ;

: first-fit ( size limit -- block | 0 )  \ among the first few of its own bin
   OVER bin-of bin-head @ SWAP 0 DO
      DUP 0= IF LEAVE THEN  2DUP @ U<= IF NIP UNLOOP EXIT THEN  .next-free @
   LOOP 2DROP 0 ;
: larger-block ( size -- block | 0 )
   bin-of -2 SWAP LSHIFT filled-bins @ AND DUP IF CTZ bin-head @ THEN ;
: reuse ( size block -- block )  DUP delist  DUP @ ROT trim ;
: claim ( size -- block | 0 )
   filled-bins @ OVER bin-of RSHIFT IF
      DUP 8 first-fit ?DUP IF reuse EXIT THEN
      DUP larger-block ?DUP IF reuse EXIT THEN
   THEN
   spare-sizes @ IF merge-spares RECURSE EXIT THEN
   DUP UNUSED <= IF heap-start @ OVER - DUP heap-start!  TUCK SWAP 1+ tag-block EXIT THEN
   DUP -1 first-fit DUP IF reuse ELSE NIP THEN ;

: size-for ( u -- size )  1 40 LSHIFT UMIN  31 + -16 AND smallest-block MAX ;
: sound? ( block -- flag )
   DUP @ 12 AND IF DROP FALSE EXIT THEN
   DUP block-size DUP smallest-block U<  THIRD heap-end @ SWAP - THIRD U< OR IF 2DROP FALSE EXIT THEN
   OVER + CELL- @  SWAP @ spare-bit INVERT AND = ;
: allocated? ( addr -- flag )
   CELL- DUP heap-start @ heap-end @ WITHIN IF DUP @ 3 AND 1 = IF sound? EXIT THEN THEN  DROP FALSE ;
: not-allocated ( n -- ior )  S" the address is not one that ALLOCATE gave" ROT detailed ;
: no-memory ( n -- ior )  S\" not enough memory\n--extmem MIB gives the machine more" ROT detailed ;

: heap-intact? ( -- flag )
   heap-start @ BEGIN DUP heap-end @ U< WHILE DUP sound? WHILE DUP block-size + REPEAT THEN
   heap-end @ =  heap-end @ @ 1 = AND ;
\ A heap that a program has overwritten is left as it is, and a new one starts below it.
: ?abandon-heap ( -- )
   heap-intact? ?EXIT  bins 64 CELLS ERASE  filled-bins OFF
   spares largest-spare 2/ CELL+ ERASE  spare-sizes OFF  heap-start @ CELL- empty-heap ;

\ Gives the address of u bytes on the heap.
: ALLOCATE ( u -- a-addr ior )
   hold-break  size-for DUP take-spare DUP IF NIP ELSE DROP claim THEN  allow-break
   DUP IF CELL+ 0 ELSE -59 no-memory THEN ;
\ Gives back what ALLOCATE gave; an address of 0 is ignored.
: FREE ( a-addr -- ior )
   DUP 0= ?EXIT
   DUP allocated? 0= IF DROP -60 not-allocated EXIT THEN
   hold-break  CELL- DUP block-size
   DUP largest-spare U>  THIRD heap-start @ = OR IF release ELSE keep-spare THEN  allow-break 0 ;

: capacity ( a-addr -- u )  CELL- block-size 2 CELLS - ;
: move-allocation {: old u -- a-addr ior :}  \ with room to spare, so that growing by steps is linear
   u  old capacity DUP 2/ + UMAX ALLOCATE IF DROP u ALLOCATE IF DROP old -61 no-memory EXIT THEN THEN
   old OVER old capacity CMOVE  old FREE ;
: ?shrink ( a-addr u -- )
   size-for SWAP CELL-  2DUP block-size 2/ < 0= IF 2DROP EXIT THEN
   hold-break DUP block-size ROT trim DROP allow-break ;
\ Changes the size of what ALLOCATE gave, moving it if need be.
: RESIZE ( a-addr1 u -- a-addr2 ior )
   OVER 0= IF NIP ALLOCATE EXIT THEN
   OVER allocated? 0= IF DROP -61 not-allocated EXIT THEN
   OVER capacity OVER U< IF move-allocation ELSE OVER SWAP ?shrink 0 THEN ;
\ Copies a string to the heap.
: SAVE-MEM ( addr u -- addr' u )  DUP ALLOCATE THROW SWAP 2DUP 2>R MOVE 2R> ;
