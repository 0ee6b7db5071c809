\ Checks on the stack.
REQUIRE report.f
REQUIRE float-checks.f
LIBRARY tester

1024 CONSTANT max-results
CREATE actual    max-results CELLS ALLOT  0 VALUE #actual     \ each with its deepest cell first
CREATE expected  max-results CELLS ALLOT  0 VALUE #expected
0 VALUE #earlier                \ cells that were on the stack before the check

: take-stack {: list | count -- count :}  \ and empties it
   ?STACK DEPTH TO count
   count max-results > IF S" a check can have 1024 results at most" -24 throw-about THEN
   count 0 ?DO list count I - 1- CELLS + ! LOOP  count ;
: agreeing {: from -- n :}  \ how many results are the expected ones, from the deepest on
   0 #expected #actual from - MIN 0 ?DO
      actual from I + CELLS + @  expected I CELLS + @ <> IF LEAVE THEN  1+
   LOOP ;

16 CONSTANT max-shown
: .cell ( x -- )  SPACE BASE @ 16 = IF .hex ELSE .decimal THEN ;
: .cells {: list count first -- :}
   count 0= IF ."  nothing" THEN  first IF ."  ..." THEN
   count first max-shown + MIN first ?DO list I CELLS + @ .cell LOOP
   count first max-shown + > IF ."  ..." THEN ;
: first-shown ( -- n )  #actual #expected MAX max-shown > 0 agreeing 2 - 0 MAX AND ;
: mismatch ( -- )
   begin-message
   ." expected" expected #expected first-shown .cells
   ." , actual" actual #actual first-shown .cells  end-failure ;

\ Cells from before the check that it does not mention stay on the stack.
: #kept ( -- n )  #actual #expected - #earlier = #earlier AND ;
: as-expected? ( -- flag )  #actual #kept - #expected =  #kept agreeing #expected = AND ;
: put-back ( -- i*x )  #kept 0 ?DO actual I CELLS + @ LOOP ;

0 CONSTANT outside  1 CONSTANT computing  2 CONSTANT expecting
outside VALUE part
: ?unfinished ( -- )
   part outside <> under-test? AND  outside TO part  IF S" the last T{ has no }T" complain THEN ;
' ?unfinished at-exit

\ Starts a check, as in T{ 1 2 + -> 3 }T.
: T{ ( -- )  ?unfinished  DEPTH TO #earlier  note-earlier-floats  computing TO part ;
\ Takes the actual results of a check; the expected ones follow.
: -> ( i*x -- )
   part computing <> ABORT" -> belongs between T{ and }T, once"
   actual take-stack TO #actual  take-actual-floats  expecting TO part ;
\ Ends a check, which passes if the expected results are the actual ones.
: }T ( i*x -- )
   part expecting <>  outside TO part  ABORT" }T needs T{ and -> before it"
   expected take-stack TO #expected  take-expected-floats
   as-expected? IF floats-as-expected? IF 0 host_check_passed host ELSE float-mismatch THEN
   ELSE mismatch THEN  put-back put-floats-back ;
