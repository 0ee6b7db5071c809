\ Words that compile other words.

\ Starts compiling, and compiles x as a literal.
: ]L ( x -- )  ] literal, ;
\ Compiles the action that a deferred word has at this moment.
: DEFERS ( C: "name" -- )  ' DEFER@ COMPILE, ; compiling
\ Does what IS does when it is interpreted.
: <IS> ( xt "name" -- )  ' DEFER! ;
\ Does what IS does when it is compiled.
SYNONYM [IS] IS ( xt -- ) ( C: "name" -- )

\ Gives what compiling a word executes, and its argument.
: COMP' ( "name" -- x xt )  ' NAME>COMPILE ;
\ Compiles what COMP' gives.
: [COMP'] ( -- x xt ) ( C: "name" -- )  COMP' POSTPONE 2LITERAL ; compiling

: postpone-cells ( u -- )  literal, POSTPONE number-literal, ;  \ 0 stands for a float
: postpone-local ( local -- )
   DUP executed style? IF fetch-cells ['] COMPILE, COMPILE, EXIT THEN
   DUP compile-local  DUP by-address style? IF DROP 1 ELSE DUP .cells C@ SWAP a-float style? 0= AND THEN
   postpone-cells ;
: comment? ( xt -- flag )  DUP ['] ( =  SWAP ['] \ = OR ;
: postpone-name ( c-addr u -- )
   2DUP find-local ?DUP IF NIP NIP postpone-local EXIT THEN
   2DUP FIND-NAME ?DUP IF NIP NIP DUP comment? IF EXECUTE ELSE NAME>COMPILE POSTPONE, THEN EXIT THEN
   read-number DUP >R number-literal,  R> postpone-cells ;
: postponed-name ( "name" -- c-addr u )
   parse-name-anywhere DUP 0= IF S" ]] has no [[" -39 throw-about THEN ;
\ Postpones every word, number and value of a local up to the next [[.
: ]] ( C: "words [[" -- )
   BEGIN postponed-name S" [[" spells? 0= WHILE postpone-name REPEAT 2DROP ; compiling
\ Postpones a literal, and goes on as ]] does.
: ]]L ( x -- ) ( C: "words [[" -- )  1 postpone-cells  POSTPONE ]] ; compiling
