\ Most systems keep a loop's index and limit on the return stack, and programs reach for them
\ there: R@ for I, or R> DROP R> DROP for UNLOOP. While a word does so, the two registers trade
\ places with the values that DO has saved.

: trade, ( register cells -- )
   new-register >R  scratch SWAP CELLS constant,  scratch rsp add,
   R@ scratch ldn,  scratch OVER str,  R> mov, ;
\ In an unbalanced word the depths are guesses, and the cell may be one of the word's own.
: trade-frame, ( -- )
   traits @ unbalanced AND IF EXIT THEN
   spill-return  loop-index vacate  loop-index argument trade,  loop-limit argument 1+ trade, ;
' trade-frame, operation op-trade-frame

\ The token of a DO has the enclosing one as its argument, and the depth inside as its note.
: trade-above ( depth -- )  \ if a frame's top lies between there and the top of the return stack
   innermost-loop @ BEGIN DUP WHILE
      2DUP .note L@ SWAP 1+ return-depth @ 1+ WITHIN IF
         NIP .note L@ return-depth @ SWAP - op-trade-frame token, EXIT
      THEN  .argument @
   REPEAT 2DROP ;
: compile-primitive ( operation -- )
   DUP row .shuffles-return C@ 0= IF 0 SWAP token, EXIT THEN
   return-depth @ OVER row .return-takes C@ -  DUP trade-above  0 ROT token,  trade-above ;
