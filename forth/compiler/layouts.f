\ Where paths of control meet, they must agree on where the stack is. A layout says so: it lists
\ distinct registers for the top items, four bits each, with the top of the stack lowest. So $971
\ is the top in R1, the second item in R7, the third in R9, and the rest in memory. The upper
\ 32 bits do the same for floats, which are all in memory at a call.

tos CONSTANT call-layout        \ what every word is given, and gives back
6 CONSTANT max-layout

: layout-size ( layout -- n )  0 SWAP BEGIN DUP WHILE 4 RSHIFT SWAP 1+ SWAP REPEAT DROP ;
: wanted ( layout n -- register )  4 * RSHIFT 15 AND bank-scratch + ;
: with-register ( layout register n -- layout' )  >R 15 AND R> 4 * LSHIFT OR ;
: adopt-bank ( layout -- )  DUP layout-size #items !  #items @ 0 ?DO DUP I wanted I item! LOOP DROP ;

: first-misplaced ( layout -- n true | false )
   #items @ 0 ?DO DUP I wanted I item@ <> IF DROP I TRUE UNLOOP EXIT THEN LOOP DROP FALSE ;
: place-item ( register n -- placed? )  \ unless the register is in use
   OVER mask live AND IF 2DROP FALSE ELSE 2DUP item@ load-item,  item! TRUE THEN ;
: place-items ( layout -- any? )
   FALSE #items @ 0 ?DO OVER I wanted I place-item OR LOOP NIP ;
: break-cycle ( register -- )  \ the rest of its cycle is placed before another needs breaking
   bank-scratch mask live AND IF held-too-many breach THEN  bank-scratch relocate ;
: permute ( layout -- )
   BEGIN DUP first-misplaced WHILE                       ( layout n )
      OVER place-items IF DROP ELSE OVER SWAP wanted break-cycle THEN
   REPEAT DROP ;

\ This may load cells from below the bottom of the stack, which has a few to spare for that.
: conform-bank ( layout -- )
   DUP layout-size keep-items  DUP permute
   DUP layout-size #items @ ?DO DUP I wanted pop, LOOP  adopt-bank ;

: own-register ( taken n -- register )  \ for the nth item: a stack register that is not in taken
   TUCK item@ TUCK mask                                  ( n item taken mask )
   SWAP INVERT AND stack-registers AND IF NIP EXIT THEN  ( n item )
   idle-register TUCK SWAP load-item,                    ( n register )
   TUCK SWAP item! ;
: settle-bank ( -- layout )
   0 0 #items @ 0 ?DO                                    ( layout taken )
      DUP I own-register  TUCK mask OR                   ( layout register taken' )
      -ROT I with-register SWAP
   LOOP DROP ;
: deepen-bank ( layout n -- layout' )  \ to at least n items
   OVER layout-size TUCK MAX SWAP ?DO idle-register I with-register LOOP ;

\ The same for all the stacks.
: by-bank ( layout -- cell-layout float-layout )  DUP $FFFFFFFF AND  SWAP 32 RSHIFT ;
: whole ( cell-layout float-layout -- layout )  32 LSHIFT OR ;
: involves-floats? ( float-layout -- float-layout flag )  DUP #floats @ OR ;
: adopt ( layout -- )  \ takes the stacks to be laid out so
   by-bank involves-floats? IF use-floats adopt-bank use-cells ELSE DROP THEN
   adopt-bank  #return-items OFF ;
: conform ( layout -- )
   by-bank involves-floats? IF use-floats conform-bank use-cells ELSE DROP THEN
   spill-return conform-bank ;
: settle ( -- layout )  \ the cheapest layout to reach from here
   #floats @ IF use-floats max-layout keep-items settle-bank use-cells ELSE 0 THEN
   spill-return  max-layout keep-items  sealed ON  settle-bank SWAP whole ;
: deepen ( layout cells floats -- layout' )
   ROT by-bank ROT use-floats deepen-bank use-cells  -ROT SWAP deepen-bank SWAP whole ;
