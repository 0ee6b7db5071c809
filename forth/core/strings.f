\ Comparing and searching strings.

\ Gives -1, 0 or 1, by the sign of n.
: SGN ( n -- -1 | 0 | 1 )  DUP 0< SWAP 0> - ;

\ The offset of the first byte that differs, or u. Short strings are quicker by cells than by the
\ string instruction.
: mismatch ( addr1 addr2 u -- offset )
   ?length >R  R@ 48 U> IF R@ unmatched R> SWAP - EXIT THEN
   0 BEGIN DUP CELL+ R@ U<= WHILE                           ( addr1 addr2 offset )
      THIRD OVER + @  THIRD THIRD + @ XOR  DUP IF CTZ 3 RSHIFT + NIP NIP RDROP EXIT THEN  DROP CELL+
   REPEAT
   BEGIN DUP R@ <> WHILE THIRD OVER + C@  THIRD THIRD + C@ = WHILE 1+ REPEAT THEN  NIP NIP RDROP ;
\ Compares two strings byte by byte: -1 if the first sorts before the second.
: COMPARE ( c-addr1 u1 c-addr2 u2 -- -1 | 0 | 1 )
   ROT 2DUP SWAP - >R  MIN >R  2DUP R@ mismatch             ( addr1 addr2 offset ) ( R: u1-u2 u )
   DUP R> = IF DROP 2DROP R> ELSE TUCK + C@ -ROT + C@ SWAP - RDROP THEN SGN ;
\ True if two strings are equal.
: STR= ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT OVER = IF DUP >R mismatch R> = ELSE 2DROP DROP FALSE THEN ;
\ True if the first string starts with the second.
: STRING-PREFIX? ( c-addr1 u1 c-addr2 u2 -- flag )  TUCK 2>R MIN 2R> STR= ;
\ Finds the second string in the first, and gives the rest from there.
: SEARCH ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 true | c-addr1 u1 false )
   DUP 0> 0= IF 2DROP TRUE EXIT THEN
   2>R 2DUP R@ - 1+ 0 MAX BOUNDS                            ( c-addr1 u1 end addr ) ( R: c-addr2 u2 )
   BEGIN 2R@ DROP C@ find-char 2DUP <> WHILE
      DUP 2R@ mismatch R@ = IF NIP -ROT + OVER - 2RDROP TRUE EXIT THEN  1+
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
