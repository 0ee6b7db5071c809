\ Hands the build from the seed's interpreter to the compiler that the seed has just compiled.

: ['] ( "name" -- )  ' literal, ; compiling

: compile-or-execute ( i*x xt -- j*x )
   DUP flag_immediate flag?  STATE @ 0= OR IF EXECUTE ELSE compile-xt THEN ;
: word-or-number ( i*x c-addr u -- j*x )
   2DUP FIND-NAME ?DUP IF NIP NIP compile-or-execute ELSE seed-number STATE @ IF literal, THEN THEN ;
VARIABLE locals-hook            \ compiled-local?, once there is one
: a-local? ( c-addr u -- flag )  local-names @ IF locals-hook @ EXECUTE ELSE 2DROP FALSE THEN ;
: optimising-interpreter ( i*x -- j*x )
   BEGIN PARSE-NAME DUP WHILE 2DUP a-local? IF 2DROP ELSE word-or-number THEN REPEAT 2DROP ;

: reveal-all ( xt -- )  \ oldest first, so that newer words hide older ones
   0 SWAP BEGIN ?DUP WHILE DUP .previous L@ REPEAT
   BEGIN ?DUP WHILE DUP flag_revealed flag? IF reveal ELSE DROP THEN REPEAT ;
: index-afresh ( -- )  empty-index latest @ reveal-all ;

: bootstrap? ( xt -- flag )  build_start U< 0= ;
: first-resident ( xt -- xt' )  BEGIN DUP bootstrap? WHILE .previous L@ REPEAT ;

\ Forgets the seed and the first compiler, so that nothing can come to depend on them.
: forget-bootstrap ( -- )
   latest BEGIN DUP L@ first-resident DUP ROT L! ?DUP WHILE .previous REPEAT  index-afresh ;

index-afresh  ' optimising-interpreter build_interpreter !
