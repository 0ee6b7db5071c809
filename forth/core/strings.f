\ Comparing and searching strings.

\ Gives -1, 0 or 1, by the sign of n.
: SGN ( n -- -1 | 0 | 1 )  DUP 0< SWAP 0> - ;
\ Compares two strings byte by byte: -1 if the first sorts before the second.
: COMPARE ( c-addr1 u1 c-addr2 u2 -- -1 | 0 | 1 )
   ROT 2DUP SWAP - >R  MIN ?length >R
   2DUP R@ unmatched ?DUP IF R> SWAP - TUCK + C@ >R + C@ R> - RDROP ELSE 2DROP RDROP R> THEN
   SGN ;
\ True if two strings are equal.
: STR= ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT OVER = IF ?length unmatched 0= ELSE 2DROP DROP FALSE THEN ;
\ True if the first string starts with the second.
: STRING-PREFIX? ( c-addr1 u1 c-addr2 u2 -- flag )  TUCK 2>R MIN 2R> STR= ;
\ Finds the second string in the first, and gives the rest from there.
: SEARCH ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 true | c-addr1 u1 false )
   2>R 2DUP BEGIN DUP R@ >= WHILE
      OVER 2R@ unmatched 0= IF 2NIP 2RDROP TRUE EXIT THEN  1 /STRING
   REPEAT 2DROP 2RDROP FALSE ;
\ Drops the characters before the first that is char.
: SCAN ( c-addr u char -- c-addr' u' )  >R BOUNDS R> find-char TUCK - ;
\ Gives the parts of a string before and after the first char.
: $SPLIT ( c-addr u char -- c-addr u1 c-addr2 u2 )
   >R 2DUP R> SCAN  ROT OVER - -ROT  DUP 0<> NEGATE /STRING ;
\ Drops the leading characters that are char.
: SKIP ( c-addr u char -- c-addr' u' )
   >R BEGIN DUP WHILE OVER C@ R@ = WHILE 1 /STRING REPEAT THEN RDROP ;
\ Drops the spaces at the end of a string.
: -TRAILING ( c-addr u -- c-addr u' )  BEGIN DUP WHILE 2DUP + 1- C@ BL = WHILE 1- REPEAT THEN ;
\ Stores a string as a counted string.
: PLACE ( c-addr1 u c-addr2 -- )  2DUP 2>R 1+ SWAP MOVE  2R> C! ;
\ Appends a string to a counted string.
: +PLACE ( c-addr1 u c-addr2 -- )  2DUP 2>R COUNT + SWAP MOVE  2R> C+! ;
\ Turns a lower-case ASCII letter into upper case.
: TOUPPER ( char -- char' )  upper ;

: digit-value ( char -- u )  \ more than any base if it is no digit
   upper DUP [CHAR] A < IF [CHAR] 0 - DUP 9 U> OR ELSE [CHAR] A - DUP 25 U> SWAP 10 + OR THEN ;
: ?counted ( c-addr u -- c-addr u )  DUP 255 U> -18 AND THROW ;

CREATE word-buffer  257 ALLOT
: skip-delimiters ( char -- )  >R parse-area TUCK - R> SKIP DROP var_source @ - >IN ! ;
\ Parses text between delimiters, as a counted string that the next WORD overwrites.
: WORD ( char "<chars>ccc<char>" -- c-addr )
   DUP BL = IF DROP PARSE-NAME ELSE DUP skip-delimiters PARSE THEN
   ?counted word-buffer PLACE  BL word-buffer COUNT + C!  word-buffer ;
