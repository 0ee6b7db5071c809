\ Loops over source text. The word that starts one interprets the text up to the word that ends it.

VARIABLE text-index
VARIABLE in-text-loop
VARIABLE round-end  \ where in its line the round ended, or 0 while it goes on

: end-round ( x -- x )
   ?popped  in-text-loop @ 0= IF S" no [DO] or [BEGIN] has started this loop" -22 throw-about THEN
   >IN @ round-end !  SOURCE NIP >IN ! ;
: unended-loop ( -- )  S" a [DO] or [BEGIN] has no end" -39 throw-about ; no-return
: interpret-to-end ( i*x -- j*x x )
   round-end OFF  BEGIN interpret round-end @ 0= WHILE REFILL 0= IF unended-loop THEN REPEAT
   round-end @ >IN !  round-end OFF ;
: interpret-round ( i*x index -- j*x x )  \ gives what the word at its end took
   source-rp @ text-index @ in-text-loop @ {: index rp outer-index in-loop :}
   index text-index !  in-text-loop ON  ['] interpret-to-end CATCH
   rp source-rp !  outer-index text-index !  in-loop in-text-loop !  THROW ;
: go-back ( x1 ... xn n -- )
   RESTORE-INPUT IF S" on the console, a loop over text must fit one line" -21 throw-about THEN ;

: crosses? ( distance step -- flag )  2DUP + THIRD XOR -ROT XOR AND 0< ;  \ from -1 to 0, or back
\ Interprets the text up to [LOOP] or [+LOOP] again and again, as DO runs code.
: [DO] ( limit start "text" -- )
   ?popped {: limit index | step :}
   BEGIN SAVE-INPUT N>R  index interpret-round TO step  index limit - step crosses? 0= WHILE
      step +TO index  NR> go-back
   REPEAT NR> discard ; IMMEDIATE
\ Ends a [DO], adding n to the index.
: [+LOOP] ( n -- )  end-round ; IMMEDIATE
\ Ends a [DO], adding 1 to the index.
: [LOOP] ( -- )  1 end-round ; IMMEDIATE
\ Gives the index of the innermost [DO], or compiles it as a literal.
: [I] ( -- n )  text-index @  STATE @ IF literal, THEN ; state-smart

\ Interprets the text up to [UNTIL] again and again.
: [BEGIN] ( "text" -- )
   BEGIN SAVE-INPUT N>R  text-index @ interpret-round 0= WHILE NR> go-back REPEAT
   NR> discard ; IMMEDIATE
\ Goes back to [BEGIN] if x is 0.
: [UNTIL] ( x -- )  end-round ; IMMEDIATE
