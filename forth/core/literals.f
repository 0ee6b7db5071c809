\ String literals. Compiled ones lie in code space. Interpreted ones lie in a ring, large enough
\ that a program which keeps them seldom sees one overwritten.

VARIABLE ring  build_strings ring !
VARIABLE ring-size  4096 ring-size !
VARIABLE ring-used
: transient ( u -- c-addr )
   DUP ring-size @ 2/ U> -18 AND THROW
   DUP ring-used @ + ring-size @ U> IF ring-used OFF THEN
   ring @ ring-used @ +  SWAP ring-used +! ;
: transient-copy ( c-addr u -- c-addr' u )  DUP transient SWAP 2DUP 2>R MOVE 2R> ;

: code, ( x -- )  CELL code-allot ! ;
: code-string, ( c-addr u -- )  ?counted DUP 1+ code-allot PLACE ;

\ Compiles a copy of a string, to be pushed when the definition runs.
: SLITERAL ( -- c-addr2 u ) ( C: c-addr1 u -- )
   ?defining TUCK code-copy literal, literal, ; compiling
: string-literal ( c-addr u -- | c-addr' u )
   STATE @ IF POSTPONE SLITERAL ELSE transient-copy THEN ;
CREATE curly-quote  $9D80E2 ,
: message" ( "ccc<quote>" -- c-addr u )  [CHAR] " PARSE POSTPONE SLITERAL ; compiling  \ S" comes later
: ?straight-quote ( c-addr u -- )
   curly-quote 3 SEARCH NIP NIP IF
      message" the string ends with U+201D (right curly double quote); type the plain ASCII character"
      -2 throw-about
   THEN ;
: parse-quoted ( "ccc<quote>" -- c-addr u )
   [CHAR] " PARSE  2DUP + SOURCE + = IF 2DUP ?straight-quote THEN ;

\ Gives the text up to the next double quote.
: S" ( "ccc<quote>" -- c-addr u )  parse-quoted string-literal ; state-smart
\ Gives the text up to the next double quote, as a counted string.
: C" ( "ccc<quote>" -- c-addr )
   parse-quoted ?counted
   STATE @ IF code-here literal, code-string, ELSE DUP 1+ transient DUP >R PLACE R> THEN ; state-smart
\ Appends a counted string to data space.
: STRING, ( c-addr u -- )  ?counted HERE OVER 1+ ALLOT PLACE ;
\ Appends the text up to the next double quote to data space, as a counted string.
: ," ( "ccc<quote>" -- )  parse-quoted STRING, ;

: parse-char ( -- char | -1 )  parse-area TUCK = IF DROP -1 ELSE C@  1 >IN +! THEN ;
: hex-digit ( -- u )
   parse-char digit-value DUP 15 U> IF S" \x needs two hexadecimal digits" -24 throw-about THEN ;
: escaped ( char -- char' )
   CASE
      [CHAR] a OF 7 ENDOF    [CHAR] b OF 8 ENDOF    [CHAR] e OF 27 ENDOF   [CHAR] f OF 12 ENDOF
      [CHAR] l OF 10 ENDOF   [CHAR] n OF 10 ENDOF   [CHAR] q OF 34 ENDOF   [CHAR] r OF 13 ENDOF
      [CHAR] t OF 9 ENDOF    [CHAR] v OF 11 ENDOF   [CHAR] z OF 0 ENDOF    [CHAR] 0 OF 0 ENDOF
      [CHAR] x OF hex-digit 4 LSHIFT hex-digit OR ENDOF
      DUP
   ENDCASE ;
: put-escape ( c-addr -- c-addr' )
   parse-char DUP [CHAR] m = IF DROP 13 put 10 ELSE escaped THEN put ;
: parse-escaped ( "ccc<quote>" -- c-addr u )
   parse-area - transient DUP
   BEGIN parse-char DUP [CHAR] " <> OVER 0>= AND WHILE
      DUP [CHAR] \ = IF DROP put-escape ELSE put THEN
   REPEAT DROP
   DUP ring @ - ring-used !  OVER - ;
\ Gives the text up to the next double quote, with escapes such as \n, \" and \x1B.
: S\" ( "ccc<quote>" -- c-addr u )  parse-escaped STATE @ IF POSTPONE SLITERAL THEN ; state-smart

: abort-with ( c-addr u -- )  -2 throw-about ; no-return
\ Throws -1.
: ABORT ( i*x -- )  -1 raise ;
\ Throws -2 with a message if x is not 0.
: ABORT" ( x -- ) ( C: "ccc<quote>" -- )
   parse-quoted STATE @ 0= IF ROT IF abort-with THEN 2DROP EXIT THEN
   2>R POSTPONE IF  2R> POSTPONE SLITERAL POSTPONE abort-with  POSTPONE THEN ; state-smart
