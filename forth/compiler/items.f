\ While it generates code, the compiler keeps track of the tops of both stacks as items. An item
\ is a register's number, or else the address of a constant. Shuffling items emits nothing, and
\ several may name one register. What lies below the items is in memory.
\
\ A spill moves the items in their list, so no address in a list leaves this file. Others name an
\ item by its distance from the top, which a spill does not change.

12 CONSTANT max-items           \ between operations
20 CONSTANT item-room           \ with what one operation may add
CREATE items  item-room CELLS ALLOT            \ deepest first
VARIABLE #items
CREATE return-items  item-room CELLS ALLOT
VARIABLE #return-items

: register? ( item -- flag )  32 U< ;
: constant? ( item -- flag )  register? 0= ;
: mask ( item -- mask )  DUP register? IF 1 SWAP LSHIFT ELSE DROP 0 THEN ;
: masks ( addr n -- mask )  0 SWAP 0 ?DO OVER I CELLS + @ mask OR LOOP NIP ;
: live ( -- mask )
   items #items @ masks  #return-items @ IF return-items #return-items @ masks OR THEN ;

: ?listed ( index size -- index )  OVER U> 0= IF outside-the-list breach THEN ;
: from-top ( n size -- offset )  TUCK ?listed - 1- CELLS ;
: item@ ( n -- item )  #items @ from-top items + @ ;  \ 0 is the top
: item! ( item n -- )  #items @ from-top items + ! ;
: return-item@ ( n -- item )  #return-items @ from-top return-items + @ ;
: push ( item -- )  #items @ item-room ?listed CELLS items + !  1 #items +! ;
: push-return ( item -- )
   #return-items @ item-room ?listed CELLS return-items + !  1 #return-items +! ;

\ A constant that the operation in hand computes lives in its token.
: computed ( x -- item )  token @ .argument TUCK ! ;

: load-item, ( rd item -- )  DUP register? IF move, ELSE @ constant, THEN ;
: borrowed ( item -- register )  \ its own, or else scratch
   DUP register? IF EXIT THEN
   @ DUP sign-bit = IF DROP sign-register ELSE scratch SWAP constant, scratch THEN ;

\ A spill changes scratch and the flags, so an operation that relies on either seals the lists.
VARIABLE sealed
: ?unsealed ( -- )  sealed @ IF spilled-too-late breach THEN ;
: spill ( n -- )  \ moves the n deepest items to memory
   ?unsealed  dsp CELL subi,
   DUP 1- 0 ?DO items I CELLS + @ borrowed stxd, LOOP
   dsp OVER 1- CELLS items + @ borrowed str,
   DUP NEGATE #items +!  CELLS items + items #items @ CELLS CMOVE ;
: keep-items ( n -- )  #items @ 2DUP U< IF SWAP - spill ELSE 2DROP THEN ;
: spill-return ( -- )
   #return-items @ 0 ?DO ?unsealed  return-items I CELLS + @ borrowed push-return, LOOP
   #return-items OFF ;
: trim-lists ( -- )  max-items keep-items  #return-items @ max-items U> IF spill-return THEN ;

: replace-item ( old new a-addr -- old new )  >R OVER R@ @ = IF DUP R@ ! THEN R> DROP ;
: relocate ( old new -- )  \ moves a register's value, and the items that name it
   2DUP SWAP mov,
   #items @ 0 ?DO items I CELLS + replace-item LOOP
   #return-items @ 0 ?DO return-items I CELLS + replace-item LOOP  2DROP ;
