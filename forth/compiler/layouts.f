\ Where paths of control meet, they must agree on where the stack is. A layout says so: it lists
\ distinct registers for the top items, four bits each, with the top of the stack lowest. So $971
\ is the top in R1, the second item in R7, the third in R9, and the rest in memory.

tos CONSTANT call-layout        \ what every word is given, and gives back
6 CONSTANT max-layout

: layout-size ( layout -- n )  0 SWAP BEGIN DUP WHILE 4 RSHIFT SWAP 1+ SWAP REPEAT DROP ;
: wanted ( layout n -- register )  4 * RSHIFT 15 AND ;
: with-register ( layout register n -- layout' )  4 * LSHIFT OR ;
: adopt ( layout -- )  \ takes the stack to be laid out so
   DUP layout-size #items !  #return-items OFF
   #items @ 0 ?DO DUP I wanted I item! LOOP DROP ;

: first-misplaced ( layout -- n true | false )
   #items @ 0 ?DO DUP I wanted I item@ <> IF DROP I TRUE UNLOOP EXIT THEN LOOP DROP FALSE ;
: place-item ( register n -- placed? )  \ unless the register is in use
   OVER mask live AND IF 2DROP FALSE ELSE 2DUP item@ load-item,  item! TRUE THEN ;
: place-items ( layout -- any? )
   FALSE #items @ 0 ?DO OVER I wanted I place-item OR LOOP NIP ;
: break-cycle ( register -- )  \ the rest of its cycle is placed before another needs breaking
   scratch mask live AND IF held-too-many breach THEN  scratch relocate ;
: permute ( layout -- )
   BEGIN DUP first-misplaced WHILE                       ( layout n )
      OVER place-items IF DROP ELSE OVER SWAP wanted break-cycle THEN
   REPEAT DROP ;

\ This may load cells from below the bottom of the stack, which has a few to spare for that.
: conform ( layout -- )
   spill-return  DUP layout-size keep-items  DUP permute
   DUP layout-size #items @ ?DO DUP I wanted dsp lda, LOOP  adopt ;

: own-register ( taken n -- register )  \ for the nth item: a stack register that is not in taken
   TUCK item@ TUCK mask                                  ( n item taken mask )
   SWAP INVERT AND stack-registers AND IF NIP EXIT THEN  ( n item )
   idle-register TUCK SWAP load-item,                    ( n register )
   TUCK SWAP item! ;
: settle ( -- layout )  \ the cheapest layout to reach from here
   spill-return  max-layout keep-items  sealed ON
   0 0 #items @ 0 ?DO                                    ( layout taken )
      DUP I own-register  TUCK mask OR                   ( layout register taken' )
      -ROT I with-register SWAP
   LOOP DROP ;
: deepen ( layout n -- layout' )  \ to at least n items
   OVER layout-size TUCK MAX SWAP ?DO idle-register I with-register LOOP ;
