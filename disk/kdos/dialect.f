\ Where the original's Forth departs from the standard.

LIBRARY kdos
system-wordlist library-list !  \ so that the helpers stay in sight to the end

\ Holds the name that KDOS's PARSE-NAME parsed, filled up with zeros.
24 BUFFER: NAMEBUF ( -- c-addr )
\ Holds the length of that name.
VARIABLE PN-LEN ( -- a-addr )

\ Outside a definition, a control structure is compiled as a nameless word, and run when it closes.
VARIABLE loose-structure
: opener ( xt "name" -- )
   CREATE , IMMEDIATE  DOES> STATE @ 0= IF :NONAME loose-structure ! THEN  PERFORM ;
: ?run-structure ( i*x -- j*x )
   owner @ loose-structure @ <>  open-structures @ OR ?EXIT
   finish-definition  loose-structure @  loose-structure OFF  EXECUTE ;
: closer ( xt "name" -- )  CREATE , IMMEDIATE  DOES> ?defining PERFORM ?run-structure ;

\ What follows counts as the program's, so that libraries keep the standard's words.
library-list OFF

' IF opener IF  ' BEGIN opener BEGIN  ' DO opener DO  ' ?DO opener ?DO
' THEN closer THEN  ' UNTIL closer UNTIL  ' REPEAT closer REPEAT  ' LOOP closer LOOP  ' +LOOP closer +LOOP

\ Gives back what ALLOCATE gave, if the address is not 0, and gives no ior.
: FREE ( a-addr -- )  ?DUP IF FREE THROW THEN ;
\ Parses a name, and leaves up to 23 characters of it in NAMEBUF.
: PARSE-NAME ( "name" -- )  NAMEBUF 24 ERASE  PARSE-NAME 23 MIN  DUP PN-LEN !  NAMEBUF SWAP MOVE ;

\ Ignores the text up to the matching parenthesis, or the end of the line.
: ( ( "ccc<paren>" -- )
   1 SOURCE >IN @ /STRING BOUNDS ?DO
      1 >IN +!  I C@ '(' = -  I C@ ')' = +  DUP 0= ?LEAVE
   LOOP DROP ; IMMEDIATE

\ Starts a definition, in which its own name calls it.
: : ( "name" -- )  : POSTPONE RECURSIVE ;
