\ On a threaded system a return address points to the caller's next cell, and some programs read
\ data there or step over it. Here it points to machine code, so a word that does so throws.

: not-threaded ( -- )
   begin-detail  ." the word computes with its return address" CR
   ." code is no list of cells here, and lies apart from data; LITERAL and SLITERAL compile data"
   -21 end-detail raise ; no-return

: fetches? ( token -- flag )  DUP ['] @ is-primitive?  SWAP ['] C@ is-primitive? OR ;
: adds? ( token -- flag )  DUP op-literal is?  SWAP /token + ['] + is-primitive? AND ;
: next-use ( token -- token' )  BEGIN /token + DUP ['] DUP is-primitive? 0= UNTIL ;
: gets-return-address? ( token -- flag )
   DUP ['] R> is-primitive?  OVER ['] R@ is-primitive? OR  SWAP .depth SW@ own-return-address = AND ;
: ?refuse-trick ( token -- )
   DUP gets-return-address? IF
      DUP next-use DUP fetches? SWAP adds? OR IF DUP ['] not-threaded op-call-for-good become THEN
   THEN DROP ;
: refuse-tricks ( -- )  all-tokens ?DO I ?refuse-trick /token +LOOP ;
