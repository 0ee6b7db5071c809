\ The words that start and end definitions, and control structures.

: compile-else ( orig1 -- orig2 )  ?orig op-branch forward SWAP resolve ;

\ A do-sys is the loop's dest plus 1, which no dest can be.
: start-loop ( -- )  0 reach  0 op-do token,  stamp  return-depth @ OVER .depth W!  innermost-loop ! ;
: leave-with ( operation -- )
   innermost-loop @ 0= structure-mismatch AND THROW  innermost-loop @ .leaves chain-branch ;
: end-loop ( do-sys operation -- )
   SWAP 1- ?dest  DUP .note L@ innermost-loop @ <> structure-mismatch AND THROW  SWAP backward
   innermost-loop @  DUP .leaves L@ land-chain  DUP op-unloop loop-token,  .outer-loop L@ innermost-loop ! ;

\ Runs what follows, up to ELSE or THEN, if x is not 0.
: IF ( x -- ) ( C: -- orig )  op-branch-if-zero forward ; compiling
\ Starts what IF runs when its flag is 0.
: ELSE ( -- ) ( C: orig1 -- orig2 )  compile-else ; compiling
\ Ends an IF.
: THEN ( -- ) ( C: orig -- )  resolve ; compiling
\ Jumps ahead to THEN.
: AHEAD ( -- ) ( C: -- orig )  op-branch forward ; compiling
\ Starts a loop that ends with UNTIL, AGAIN or REPEAT.
: BEGIN ( -- ) ( C: -- dest )  loop-start ; compiling
\ Goes back to BEGIN.
: AGAIN ( -- ) ( C: dest -- )  op-branch backward ; compiling
\ Goes back to BEGIN if x is 0.
: UNTIL ( x -- ) ( C: dest -- )  op-branch-if-zero backward ; compiling
\ Leaves the loop, to after REPEAT, if x is 0.
: WHILE ( x -- ) ( C: dest -- orig dest )
   DUP -2 AND ?dest DROP  op-branch-if-zero forward SWAP ; compiling
\ Goes back to BEGIN, and ends a WHILE.
: REPEAT ( -- ) ( C: orig dest -- )  op-branch backward resolve ; compiling
\ Returns from the definition.
: EXIT ( -- )  op-branch exits chain-branch ; compiling

\ Starts a loop whose index runs from start up to the limit, which it excludes.
: DO ( limit start -- ) ( C: -- do-sys )  start-loop loop-start 1+ ; compiling
\ Starts a loop as DO does, but skips it if start is the limit.
: ?DO ( limit start -- ) ( C: -- do-sys )
   start-loop  op-branch-if-done leave-with  loop-start 1+ ; compiling
\ Adds 1 to the index, and loops unless it has reached the limit.
: LOOP ( -- ) ( C: do-sys -- )  op-loop end-loop ; compiling
\ Adds n to the index, and loops unless it has crossed from limit-1 to limit or back.
: +LOOP ( n -- ) ( C: do-sys -- )  op-+loop end-loop ; compiling
\ Leaves the innermost counted loop.
: LEAVE ( -- )  op-branch leave-with ; compiling

\ Starts a choice among OF clauses.
: CASE ( -- ) ( C: -- case-sys )  0  1 open-structures +! ; compiling
\ Runs the clause up to ENDOF, without x1, if x1 equals x2.
: OF ( x1 x2 -- | x1 ) ( C: -- of-sys )
   ['] OVER compile-xt  ['] = compile-xt  op-branch-if-zero forward  ['] DROP compile-xt ; compiling
\ Ends an OF clause, and goes on after ENDCASE.
: ENDOF ( -- ) ( C: case-sys of-sys -- case-sys )  compile-else ; compiling
\ Ends a CASE, dropping the value that no clause matched.
: ENDCASE ( x -- ) ( C: case-sys -- )
   ['] DROP compile-xt  BEGIN ?DUP WHILE resolve REPEAT  -1 open-structures +!
   has-case traits set-bits ; compiling

\ Compiles x, to be pushed when the definition runs.
: LITERAL ( -- x ) ( C: x -- )  literal, ; compiling

\ Starts a definition without a name.
: :NONAME ( -- xt )  0 0 header, DUP start-definition ;
\ Starts a definition.
: : ( "name" -- )  new-name named-header, start-definition ;
\ Ends a definition.
: ; ( -- )  finish-definition ; compiling
