\ A short word that calls itself is inlined into itself, which saves most of its calls.

200 /token * CONSTANT unrolled-limit
: self-call? ( token -- flag )  DUP op-call is?  SWAP .argument @ definition @ = AND ;
: #self-calls ( token1 token2 -- n )  \ between the two
   2DUP U< IF SWAP THEN  0 -ROT ?DO I self-call? - /token +LOOP ;
: has-distance? ( token -- flag )
   DUP op-branch is?  OVER op-branch-if-zero is? OR
   OVER op-skip-clauses is? OR  SWAP op-leave-inline is? OR ;

: append-tokens ( addr u -- )  DUP token-allot SWAP CMOVE ;
: append-inlined ( addr u -- )
   definition @ op-enter-inline token,  TUCK append-tokens  /token + NEGATE op-leave-inline token, ;
: append-stretched {: token growth -- :}  \ each self-call in its span has grown by so much
   token /token append-tokens  token has-distance? 0= ?EXIT
   token DUP label-of #self-calls growth *  token .argument @ ?negate  last-token .argument +! ;
\ Appends the body, with the inner tokens in place of each call of itself.
: append-unrolled {: body size inner inner-size -- addr u :}
   next-token @
   body size BOUNDS DO
      I self-call? IF inner inner-size append-inlined ELSE I inner-size /token + append-stretched THEN
   /token +LOOP  next-token @ OVER - ;

: unroll-recursion {: | body size #calls -- :}
   traits @ starts-loop passed-on OR AND  #locals @ OR  source-marker @ OR ?EXIT
   first-token @ TO body  tokens-size TO size  all-tokens #self-calls TO #calls
   body size 2 0 DO                                      ( inner inner-size )
      DUP /token + #calls * size + unrolled-limit > IF LEAVE THEN
      body size 2SWAP append-unrolled
   LOOP  TUCK body SWAP MOVE  body + next-token ! ;
