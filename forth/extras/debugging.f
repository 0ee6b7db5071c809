\ Assertions and trace points.

\ Holds the highest level of assertion that is compiled, 1 at first.
VARIABLE ASSERT-LEVEL ( -- a-addr )  1 ASSERT-LEVEL !

: .source-place ( -- )  source-name 2@ TYPE ." :" SOURCELINE# .decimal ;
: source-place, ( -- )  begin-detail .source-place 0 end-detail DROP  detail POSTPONE SLITERAL ;
: check-assertion ( flag c-addr u -- )
   ROT IF 2DROP ELSE begin-detail ." failed assertion at " TYPE -2 end-detail raise THEN ;
: assertion ( level "text<paren>" -- )  ASSERT-LEVEL @ > IF POSTPONE ( THEN ;
\ Starts code, up to ), that must give true.
: ASSERT0( ( -- )  0 assertion ; compiling
\ Starts an assertion that is left out if ASSERT-LEVEL is below 1.
: ASSERT1( ( -- )  1 assertion ; compiling
\ Starts an assertion that is left out if ASSERT-LEVEL is below 2.
: ASSERT2( ( -- )  2 assertion ; compiling
\ Starts an assertion that is left out if ASSERT-LEVEL is below 3.
: ASSERT3( ( -- )  3 assertion ; compiling
\ Starts code, up to ), that must give true. It is left out if ASSERT-LEVEL is 0.
SYNONYM ASSERT( ASSERT1( ( -- )
\ Ends an assertion, and throws -2 if x is 0.
: ) ( x -- )  source-place, POSTPONE check-assertion ; compiling

\ Prints its own file and line, and the stack.
: ~~ ( -- )
   STATE @ IF POSTPONE CR source-place, ]] TYPE SPACE .S CR [[ ELSE CR .source-place SPACE .S CR THEN ;
state-smart

\ Where the branch is not taken, such a local holds whatever was there before.
: warn-of-unsure-local ( local -- )
   begin-detail  source-name @ IF .source-place ." : " THEN  ." warning: the local "
   local-name 2DUP TYPE ."  is declared in a branch, "
   2DUP find-sure-local -ROT FIND-NAME OR
   IF ." but hides the outer one to the end of the definition" ELSE ." and may have no value here" THEN
   CR 0 end-detail DROP  detail diagnose ;
' warn-of-unsure-local unsure-local-hook !
