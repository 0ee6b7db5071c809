\ Where paths of control meet, they must agree on where the stack is. A layout says so: it lists
\ distinct registers for the top items, four bits each, with the top of the stack lowest.

tos CONSTANT call-layout        \ what every word is given, and gives back
6 CONSTANT max-layout

: layout-size ( layout -- n )  0 SWAP BEGIN DUP WHILE 4 RSHIFT SWAP 1+ SWAP REPEAT DROP ;
: wanted ( layout n -- register )  4 * RSHIFT 15 AND ;
: adopt ( layout -- )  \ takes the stack to be laid out so
   DUP layout-size #items !  #return-items OFF
   #items @ 0 ?DO DUP I wanted I nth-item ! LOOP DROP ;

: first-misplaced ( layout -- n true | false )
   #items @ 0 ?DO DUP I wanted I nth-item @ <> IF DROP I TRUE UNLOOP EXIT THEN LOOP DROP FALSE ;
: place-item ( register n -- placed? )  \ unless the register is in use
   OVER mask live AND IF 2DROP FALSE ELSE nth-item 2DUP @ load-item, ! TRUE THEN ;
: place-items ( layout -- any? )
   FALSE #items @ 0 ?DO OVER I wanted I place-item OR LOOP NIP ;
: permute ( layout -- )  \ when no item can be placed they form a cycle, which scratch breaks
   BEGIN DUP first-misplaced WHILE
      OVER place-items IF DROP ELSE OVER SWAP wanted scratch relocate THEN
   REPEAT DROP ;

\ This may load cells from below the bottom of the stack, which has a few to spare for that.
: conform ( layout -- )
   spill-return  DUP layout-size keep-items  DUP permute
   DUP layout-size #items @ ?DO DUP I wanted dsp lda, LOOP  adopt ;

: own-register ( taken n -- taken' register )  \ one that the nth item shares with no other
   nth-item >R
   DUP INVERT stack-registers AND R@ @ mask AND 0= IF R@ @ copied R@ ! THEN
   R> @ TUCK mask OR SWAP ;
: settle ( -- layout )  \ the cheapest layout to reach from here
   spill-return  max-layout keep-items
   0 0 #items @ 0 ?DO  SWAP I own-register I 4 * LSHIFT ROT OR  LOOP NIP ;
: deepen ( layout n -- layout' )  \ to at least n items
   OVER layout-size TUCK MAX SWAP ?DO new-register I 4 * LSHIFT OR LOOP ;
