\ On a threaded system a return address points to the caller's next cell, and some programs read
\ data there or step over it. Here it points to machine code, so a word that does so throws.

: not-threaded ( -- )
   begin-detail  ." the word computes with its return address" CR
   ." code is no list of cells here, and lies apart from data; LITERAL and SLITERAL compile data"
   -21 end-detail raise ; no-return

: is-primitive? ( token xt -- flag )  >BODY is? ;
: fetches? ( token -- flag )  DUP ['] @ is-primitive?  SWAP ['] C@ is-primitive? OR ;
: adds? ( token -- flag )  DUP op-literal is?  SWAP /token + ['] + is-primitive? AND ;
: next-use ( token -- token' )  BEGIN /token + DUP ['] DUP is-primitive? 0= UNTIL ;
: gets-return-address? ( token -- flag )
   DUP ['] R> is-primitive?  OVER ['] R@ is-primitive? OR  SWAP .depth SW@ own-return-address = AND ;
: ?refuse-trick ( token -- )
   DUP gets-return-address? IF
      DUP next-use DUP fetches? SWAP adds? OR IF
         op-call-for-good OVER .operation W!  ['] not-threaded OVER .argument !
      THEN
   THEN DROP ;
:NONAME ( -- )  next-token @ first-token @ DO I ?refuse-trick /token +LOOP ; unbalanced-hook !
