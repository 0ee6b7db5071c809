\ While it generates code, the compiler keeps track of the tops of both stacks as items. An item
\ is a register's number, or else the address of a constant. Shuffling items emits nothing, and
\ several may name one register. What lies below the items is in memory.

12 CONSTANT max-items
CREATE items  max-items CELLS ALLOT            \ deepest first
VARIABLE #items
CREATE return-items  max-items CELLS ALLOT
VARIABLE #return-items
VARIABLE held                   \ registers that the operation in hand is using, as a mask

\ The translator keeps the first group in host registers.
$1E82 CONSTANT fast-registers                  \ R1 R7 R9 R10 R11 R12
$0030 fast-registers OR CONSTANT stack-registers

: register? ( item -- flag )  32 U< ;
: constant? ( item -- flag )  register? 0= ;
: mask ( item -- mask )  DUP register? IF 1 SWAP LSHIFT ELSE DROP 0 THEN ;
: masks ( addr n -- mask )  0 SWAP 0 ?DO OVER I CELLS + @ mask OR LOOP NIP ;
: live ( -- mask )
   items #items @ masks  #return-items @ IF return-items #return-items @ masks OR THEN ;
: hold-item ( item -- item )  DUP mask held set-bits ;
: nth-item ( n -- a-addr )  INVERT #items @ + CELLS items + ;  \ 0 is the top

: load-item, ( rd item -- )  DUP register? IF move, ELSE @ constant, THEN ;
: readable ( item -- register )  \ which may be scratch
   DUP register? IF EXIT THEN
   @ DUP sign-bit = IF DROP sign-register ELSE scratch SWAP constant, scratch THEN ;

: spill ( n -- )  \ moves the n deepest items to memory
   DUP 0= IF DROP EXIT THEN
   dsp CELL subi,
   DUP 1- 0 ?DO items I CELLS + @ readable stxd, LOOP
   dsp OVER 1- CELLS items + @ readable str,
   DUP NEGATE #items +!  CELLS items + items #items @ CELLS CMOVE ;
: keep-items ( n -- )  #items @ SWAP - 0 MAX spill ;
: spill-return ( -- )
   #return-items @ 0 ?DO return-items I CELLS + @ readable push-return, LOOP  #return-items OFF ;

: idle-registers ( -- mask )  live held @ OR INVERT stack-registers AND ;
: best-of ( mask -- register )  DUP fast-registers AND ?DUP IF NIP THEN CTZ ;
\ It may spill, which changes scratch and the flags: take registers before using either.
: new-register ( -- register )
   BEGIN idle-registers DUP 0= WHILE DROP  #items @ IF 1 spill ELSE spill-return THEN REPEAT
   best-of hold-item ;
: copied ( item -- register )  new-register DUP ROT load-item, ;
: in-register ( item -- register )  DUP constant? IF copied THEN ;
: spare? ( item -- flag )  mask stack-registers AND live INVERT AND 0<> ;
: writable ( item -- register )  DUP spare? 0= IF copied THEN ;
: destination ( item -- register )  DUP spare? 0= IF DROP new-register THEN ;

: push ( item -- )
   #items @ max-items = IF 1 spill THEN  #items @ CELLS items + !  1 #items +! ;
: pop ( -- item )
   #items @ IF 0 nth-item @ hold-item  -1 #items +! ELSE new-register DUP dsp lda, THEN ;
: pop-two ( -- item1 item2 )  pop pop SWAP ;
: push-return ( item -- )
   #return-items @ max-items = IF spill-return THEN
   #return-items @ CELLS return-items + !  1 #return-items +! ;
: pop-return ( -- item )
   #return-items @ IF -1 #return-items +!  #return-items @ CELLS return-items + @ hold-item
   ELSE new-register DUP rsp lda, THEN ;

\ A constant that the operation in hand computes lives in its token.
: computed ( x -- item )  token @ .argument TUCK ! ;

: replace-item ( old new a-addr -- old new )  >R OVER R@ @ = IF DUP R@ ! THEN R> DROP ;
: relocate ( old new -- )  \ moves a register's value, and the items that name it
   2DUP SWAP mov,
   #items @ 0 ?DO items I CELLS + replace-item LOOP
   #return-items @ 0 ?DO return-items I CELLS + replace-item LOOP  2DROP ;
: vacate ( register -- )  DUP mask live AND IF new-register relocate ELSE DROP THEN ;
