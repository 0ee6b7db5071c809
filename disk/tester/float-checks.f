\ The part of a check that is about the floating-point stack.
REQUIRE report.f
LIBRARY tester

\ A list is a count and floats, the deepest first.
256 CONSTANT max-floats
: float-list: ( "name" -- )  CREATE 0 ,  max-floats FLOATS ALLOT ;
float-list: actual-floats
float-list: expected-floats
: nth-float ( list n -- addr )  FLOATS + CELL+ ;
: take-floats {: list -- :}
   FDEPTH max-floats > IF S" a check can have 256 floats at most" -24 throw-about THEN
   FDEPTH list !  BEGIN FDEPTH WHILE list FDEPTH 1- nth-float F! REPEAT ;

0 VALUE #earlier-floats
: note-earlier-floats ( -- )  FDEPTH TO #earlier-floats ;
: take-actual-floats ( -- )  actual-floats take-floats ;
: take-expected-floats ( -- )  expected-floats take-floats ;
\ Floats from before the check that it does not mention stay on their stack.
: #kept-floats ( -- n )  actual-floats @ expected-floats @ - #earlier-floats = #earlier-floats AND ;
: put-floats-back ( F: -- i*r )  #kept-floats 0 ?DO actual-floats I nth-float F@ LOOP ;

0E FVALUE tolerance
\ Says how near a float must be in the checks that follow, as the third operand of F~ does.
: SET-TOLERANCE ( F: r -- )  TO tolerance ;
: near? ( -- flag ) ( F: r1 r2 -- )  FOVER FOVER 0E F~  tolerance F~ OR ;
: floats-as-expected? ( -- flag )
   actual-floats @ #kept-floats - expected-floats @ =
   DUP expected-floats @ AND 0 ?DO
      actual-floats #kept-floats I + nth-float F@  expected-floats I nth-float F@  near? AND
   LOOP ;

8 CONSTANT max-floats-shown
: .floats {: list -- :}  \ with every digit that tells two floats apart
   list @ 0= IF ." nothing " THEN
   PRECISION 17 SET-PRECISION  list @ max-floats-shown MIN 0 ?DO list I nth-float F@ FS. LOOP SET-PRECISION
   list @ max-floats-shown > IF ." ... " THEN ;
: float-mismatch ( -- )
   begin-message  ." expected the floats " expected-floats .floats
   ." but they are " actual-floats .floats  -1 detail-length +!  end-failure ;
