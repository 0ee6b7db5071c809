\ While it generates code, the compiler keeps track of the tops of the stacks as items. An item
\ is a register's number, or else the address of a constant. Shuffling items emits nothing, and
\ several may name one register. What lies below the items is in memory.
\
\ A spill moves the items in their list, so no address in a list leaves this file. Others name an
\ item by its distance from the top, which a spill does not change.

12 CONSTANT max-items           \ between operations
20 CONSTANT item-room           \ with what one operation may add

\ The data stack and the floating-point stack each have a bank, and the same words serve whichever
\ is in hand. Between operations that is the first.
\
\    | number of items | its scratch register | its stack registers, as a mask | items, deepest first
: bank: ( scratch-register mask "name" -- )  CREATE 0 , SWAP , ,  item-room CELLS ALLOT ;
scratch $1EB2 bank: cell-bank                             \ R1 R4 R5 R7 R9 R10 R11 R12
float-scratch $1FE float-scratch LSHIFT bank: float-bank  \ F1 to F8
VARIABLE bank
: use-cells ( -- )  cell-bank bank ! ;
: use-floats ( -- )  float-bank bank ! ;
: #items ( -- a-addr )  bank @ ;
: #floats ( -- a-addr )  float-bank ;
: bank-scratch ( -- register )  bank @ CELL+ @ ;
: stack-registers ( -- mask )  bank @ 2 CELLS + @ ;
: items ( -- a-addr )  bank @ 3 CELLS + ;

CREATE return-items  item-room CELLS ALLOT
VARIABLE #return-items

: register? ( item -- flag )  48 U< ;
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
   @ DUP sign-bit = bank-scratch scratch = AND IF DROP sign-register EXIT THEN
   bank-scratch TUCK SWAP constant, ;

\ A spill changes scratch and the flags, so an operation that relies on either seals the lists.
VARIABLE sealed
: ?unsealed ( -- )  sealed @ IF spilled-too-late breach THEN ;
: deepest ( n -- register )  CELLS items + @ borrowed ;
: spill-cells ( n -- )  dsp CELL subi,  1- DUP 0 ?DO I deepest stxd, LOOP  dsp SWAP deepest str, ;
: spill-floats ( n -- )  0 ?DO I deepest f.push, LOOP ;
: spill ( n -- )  \ moves the n deepest items to memory
   ?unsealed  DUP bank-scratch float? IF spill-floats ELSE spill-cells THEN
   DUP NEGATE #items +!  CELLS items + items #items @ CELLS CMOVE ;
: keep-items ( n -- )  #items @ 2DUP U< IF SWAP - spill ELSE 2DROP THEN ;
: spill-return ( -- )
   #return-items @ 0 ?DO ?unsealed  return-items I CELLS + @ borrowed push-return, LOOP
   #return-items OFF ;
: trim-lists ( -- )
   max-items keep-items  #return-items @ max-items U> IF spill-return THEN
   #floats @ max-items U> IF use-floats max-items keep-items use-cells THEN ;

: replace-item ( old new a-addr -- old new )  >R OVER R@ @ = IF DUP R@ ! THEN R> DROP ;
: relocate ( old new -- )  \ moves a register's value, and the items that name it
   2DUP SWAP move,
   #items @ 0 ?DO items I CELLS + replace-item LOOP
   #return-items @ 0 ?DO return-items I CELLS + replace-item LOOP  2DROP ;
