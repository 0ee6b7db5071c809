\ Gforth's words for strings and source text.

LIBRARY gforth

\ Gives the character that Ctrl-D types.
4 CONSTANT #EOF ( -- char )
\ Appends bytes to data space.
: MEM, ( addr u -- )  HERE OVER ALLOT SWAP MOVE ;
\ Appends a counted string to data space, and aligns HERE.
: S, ( c-addr u -- )  STRING, ALIGN ;
\ Copies a string to data space.
: SAVE-MEM-DICT ( addr1 u -- addr2 u )  HERE -ROT TUCK MEM, ;
\ Drops n characters of a string, or all if it has fewer.
: SAFE/STRING ( c-addr u n -- c-addr' u' )  OVER MIN /STRING ;
\ Drops the characters after the last that is char.
: SCAN-BACK ( c-addr u char -- c-addr u' )
   >R BEGIN DUP WHILE 2DUP + 1- C@ R@ <> WHILE 1- REPEAT THEN RDROP ;
\ Gives a path up to and with its last slash.
: DIRNAME ( c-addr u -- c-addr u' )  folder-part ;
\ Gives what follows the last slash of a path.
: BASENAME ( c-addr u -- c-addr' u' )  2DUP folder-part NIP /STRING ;
\ Puts a string at the start of a buffer, whose bytes move up to make room.
: INSERT {: text length buffer size -- :}
   length size MIN TO length  buffer buffer length + size length - MOVE  text buffer length MOVE ;
\ Deletes the first u bytes of a buffer, and fills it up with spaces.
: DELETE {: buffer size u -- :}
   u size MIN TO u  buffer u + buffer size u - MOVE  buffer size + u - u BLANK ;
\ Fetches an xchar.
: XC@ ( xc-addr -- xchar )  XC@+ NIP ;
\ Takes the first xchar off a string.
: X@+/STRING ( xc-addr1 u1 -- xc-addr2 u2 xchar )  2DUP first-xchar SWAP >R /STRING R> ;

\ Defines a string variable.
SYNONYM $VARIABLE VARIABLE ( "name" -- )
\ Makes a string variable empty, whatever it held.
SYNONYM $INIT OFF ( a-addr -- )
\ Stores the whole file of a name in a string variable.
: $SLURP-FILE ( c-addr u a-addr -- )  >R SLURP-FILE 2DUP R> $! DROP FREE THROW ;
\ Gives the number of cells in a string variable that serves as an array.
: $[]# ( a-addr -- u )  $@LEN 3 RSHIFT ;
\ Gives the address of the nth cell of such an array, which grows with zeros to have it.
: $[] {: n array | length -- a-addr :}
   array $@LEN TO length
   n CELLS length >= IF n 1+ CELLS array $!LEN  array $@ length /STRING ERASE THEN
   array $@ DROP n TH ;
\ Gives the nth string of an array of them.
: $[]@ ( n a-addr -- c-addr u )  2DUP $[]# U< IF $[] $@ ELSE 2DROP 0 0 THEN ;
\ Stores the nth string of an array of them.
: $[]! ( c-addr u n a-addr -- )  $[] $! ;
\ Appends a string to an array of them.
: $+[]! ( c-addr u a-addr -- )  DUP $[]# SWAP $[]! ;
\ Executes xt ( c-addr u -- ) for each string of an array.
: $[]MAP {: array xt -- :}  array $[]# 0 ?DO I array $[]@ xt EXECUTE LOOP ;
\ Appends a cell to an array.
: >STACK ( x a-addr -- )  DUP $[]# SWAP $[] ! ;
\ Takes the last cell off an array, or gives 0.
: STACK> {: array -- x :}
   array $[]# DUP 0= ?EXIT  1- DUP array $[] @  SWAP CELLS array $!LEN ;

\ Parses text between delimiters, as WORD does.
: SWORD ( char "<chars>ccc<char>" -- c-addr u )  DUP BL = IF DROP PARSE-NAME ELSE DUP skip-delimiters PARSE THEN ;
\ Gives the control character that a letter types with Ctrl.
: CTRL ( "letter" -- char )  CHAR upper 64 XOR  STATE @ IF literal, THEN ; state-smart
\ Ignores the rest of the line.
SYNONYM #! \ ( "ccc<eol>" -- )
\ Ignores the rest of the file.
: \\\ ( "text" -- )  BEGIN REFILL 0= UNTIL  SOURCE NIP >IN ! ; IMMEDIATE

: among? ( c-addr u list u1 -- c-addr u flag )  \ names with spaces between
   BEGIN DUP WHILE BL $SPLIT 2>R spells? 2R> ROT UNTIL 2DROP TRUE ELSE NIP THEN ;
: skip-text-loop ( "text" -- )
   1 BEGIN parse-name-anywhere DUP 0= IF unended-loop THEN
      S" [DO] [?DO] [FOR] [BEGIN]" among? >R  S" [LOOP] [+LOOP] [NEXT] [UNTIL] [AGAIN] [REPEAT]" among?
      NIP NIP + R> -  ?DUP 0=
   UNTIL ;
\ Starts a loop as [DO] does, but skips it if start is the limit.
: [?DO] ( limit start "text" -- )  2DUP = IF 2DROP skip-text-loop ELSE POSTPONE [DO] THEN ; IMMEDIATE
\ Interprets the text up to [NEXT] for each index from u down to 0.
: [FOR] ( u "text" -- )  0 SWAP POSTPONE [DO] ; IMMEDIATE
\ Ends a [FOR].
: [NEXT] ( -- )  -1 end-round ; IMMEDIATE
\ Leaves a [BEGIN], to after [REPEAT], if x is 0.
: [WHILE] ( x -- )  0= IF skip-text-loop TRUE end-round THEN ; IMMEDIATE
\ Goes back to [BEGIN].
: [AGAIN] ( -- )  FALSE end-round ; IMMEDIATE
\ Goes back to [BEGIN].
SYNONYM [REPEAT] [AGAIN] ( -- )
