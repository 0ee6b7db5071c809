\ The return stack looks as it does on classic systems, whatever the compiler keeps off it.

\ Words that reach into their caller's return stack are never inlined.
: RETURN-TWICE ( -- )  R> DROP ;
: CUT-SHORT ( -- 1 )  1 RETURN-TWICE 2 ;
T{ :NONAME CUT-SHORT 3 ; EXECUTE -> 1 3 }T
: YIELD ( -- )  R> R> SWAP >R >R ;
: AROUND ( -- 1 3 )  1 YIELD 3 ;
T{ :NONAME AROUND 2 ; EXECUTE -> 1 2 3 }T
T{ :NONAME 10 20 2 N>R 5 NR> ; EXECUTE -> 5 10 20 2 }T

\ A loop's index and limit seem to lie on the return stack, as in most systems.
T{ :NONAME 3 1 DO R@ LOOP ; EXECUTE -> 1 2 }T
T{ :NONAME 3 1 DO 2R@ LOOP ; EXECUTE -> 3 1 3 2 }T
T{ :NONAME 2 1 DO 7 >R 2R@ RDROP LOOP ; EXECUTE -> 1 7 }T
T{ :NONAME 9 0 DO I R> 2 + >R LOOP ; EXECUTE -> 0 3 6 }T
T{ :NONAME 6 4 DO 1 0 DO 2R> R@ -ROT 2>R I J LOOP LOOP ; EXECUTE -> 4 0 4 5 0 5 }T
: DROP-OUT ( -- 2 )  9 0 DO I 2 = IF R> R> DROP EXIT THEN LOOP ;
T{ :NONAME 7 5 DO DROP-OUT I LOOP ; EXECUTE -> 2 5 2 6 }T
: PARK-AFTER ( -- 8 9 )  1 0 DO UNLOOP 8 9 2>R 2R> EXIT LOOP ;
T{ :NONAME 7 5 DO PARK-AFTER I LOOP ; EXECUTE -> 8 9 5 8 9 6 }T
: PILE-UP ( -- 4 )  1 0 DO TRUE BEGIN DUP 0= IF DROP R> LEAVE THEN 4 >R 0= AGAIN LOOP ;
T{ PILE-UP -> 4 }T

\ I is R@, and J and K are the third and the fifth cell.
T{ :NONAME 5 >R I R> DROP ; EXECUTE -> 5 }T
T{ :NONAME 1 >R 2 >R 3 >R I I' J 2RDROP RDROP ; EXECUTE -> 3 2 1 }T
T{ :NONAME 4 2 DO 9 >R I I' J RDROP LOOP ; EXECUTE -> 9 2 4 9 3 4 }T
T{ :NONAME 7 >R 2 0 DO J LOOP RDROP ; EXECUTE -> 7 7 }T
T{ :NONAME 1 2 2>R UNLOOP 3 ; EXECUTE -> 3 }T
T{ :NONAME 2 0 DO ['] R@ EXECUTE ['] I' EXECUTE LOOP ; EXECUTE -> 0 2 1 2 }T
T{ :NONAME 6 5 DO 9 8 DO UNLOOP I UNLOOP EXIT LOOP LOOP ; EXECUTE -> 5 }T
: FIND-3 ( limit -- n )  0 DO I 3 <> WHILE LOOP -1 ELSE I UNLOOP THEN ;
T{ :NONAME 7 6 DO 2 FIND-3 9 FIND-3 I LOOP ; EXECUTE -> -1 3 6 }T

\ A word that reaches its caller's cells makes no difference to the loops of that caller.
: SKIPPER ( -- )  RETURN-TWICE ;
T{ :NONAME 3 0 DO R@ LOOP SKIPPER ; EXECUTE -> 0 1 2 }T
: CALLERS-TOP ( -- x )  R> R@ SWAP >R ;
DEFER LATE  ' CALLERS-TOP IS LATE
T{ :NONAME 2 0 DO CALLERS-TOP LATE ['] CALLERS-TOP EXECUTE LOOP ; EXECUTE -> 0 0 0 1 1 1 }T
: NESTED ( deeper? -- i* )  IF 2 0 DO FALSE RECURSE LOOP ELSE R> R@ SWAP >R THEN ;
T{ TRUE NESTED -> 0 1 }T

\ Nor is a word inlined if what it executes might count the return addresses.
: RETURN-THRICE ( -- )  R> DROP R> DROP ;
' RETURN-THRICE IS LATE
: INNER ( -- 1 )  1 LATE 2 ;  : MIDDLE ( -- 1 )  INNER 3 ;  : OUTER ( -- 1 4 )  MIDDLE 4 ;
T{ OUTER -> 1 4 }T
VARIABLE ACTION  ' RETURN-TWICE ACTION !
T{ :NONAME 1 ACTION PERFORM 2 ; EXECUTE -> 1 }T
T{ :NONAME 1 ['] RETURN-TWICE ['] EXECUTE EXECUTE 2 ; EXECUTE -> 1 }T

\ A word that is left so before it has locals, or after their branch, leaves those of others alone.
: NOT-YET ( -- )  RETURN-TWICE { a } ;  : NO-MORE ( x -- )  DUP IF { a } THEN LATE ;
' RETURN-TWICE IS LATE
T{ :NONAME 7 { mine } NOT-YET 1 NO-MORE mine ; EXECUTE -> 7 }T

\ Outside a loop of its own, a word's I is the index of the loop that called it.
: INDEX ( -- n )  I ;  : DOUBLED ( -- n )  INDEX 2* ;  : PAIRS ( -- i* )  2 0 DO J I LOOP ;
T{ :NONAME 7 5 DO INDEX DOUBLED [: I ;] EXECUTE LOOP ; EXECUTE -> 5 10 5 6 12 6 }T
T{ :NONAME 6 5 DO PAIRS LOOP ; EXECUTE -> 5 0 5 1 }T
T{ :NONAME 4 3 DO 2 0 DO TRY J I ENDTRY-IFERROR THEN LOOP LOOP ; EXECUTE -> 3 0 3 1 }T

\ What a file puts on the return stack can wait there for a later line.
T{ 1 2 2>R
   3
   2R> -> 3 1 2 }T
