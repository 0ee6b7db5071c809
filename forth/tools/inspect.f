\ Looking at the stack, memory and the dictionary.

\ Prints the depth of the stack and its items, top last, and leaves them there.
: .S ( -- )
   ?STACK ." <" DEPTH .decimal ." > "  DEPTH BEGIN ?DUP WHILE DUP PICK . 1- REPEAT ;
\ Empties the data stack.
: CLEARSTACK ( i*x -- )  SP0 @ SP! ;
\ Empties the floating-point stack.
: FCLEARSTACK ( F: i*r -- )  FP0 @ FP! ;
\ Empties the data stack and the floating-point stack.
: CLEARSTACKS ( i*x -- ) ( F: i*r -- )  CLEARSTACK FCLEARSTACK ;

16 CONSTANT /dump-line
: printable ( char -- char' )  DUP BL 127 WITHIN 0= IF DROP [CHAR] . THEN ;
: dump-line {: addr length -- :}
   addr C@ DROP  addr DUP 32 RSHIFT IF 16 ELSE 8 THEN .digits ." :"
   /dump-line 0 DO
      I 8 MOD 0= IF SPACE THEN  I length < IF addr I + C@ 2 .digits SPACE ELSE 3 SPACES THEN
   LOOP SPACE
   addr length BOUNDS DO I C@ printable EMIT LOOP CR ;
\ Prints u bytes in hexadecimal and as text.
: DUMP ( addr u -- )
   ?length BEGIN DUP WHILE 2DUP /dump-line MIN TUCK dump-line /STRING REPEAT 2DROP ;

: .listed ( width column nt -- width column' true )
   DUP NAME>STRING seek  DUP .wordlist L@ in-wordlist OVER <> IF DROP TRUE EXIT THEN
   NAME>STRING 2>R
   DUP IF 2DUP R@ + 1+ > IF SPACE 1+ ELSE CR DROP 0 THEN THEN
   R@ +  2R> TYPE TRUE ;
\ Prints the names in the first word list of the search order, newest first.
: WORDS ( -- )  FORM NIP 0 ['] .listed searched-first @ TRAVERSE-WORDLIST 2DROP CR ;
