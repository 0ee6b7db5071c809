\ Going from a word to its name and back, and naming words.

\ Makes the next defining word use this name, in place of parsing one.
: NEXTNAME ( c-addr u -- )  ?name ?counted transient-copy  given-length !  given-name ! ;
\ Defines a variable. Unless tasks.f is loaded, it is an ordinary one.
SYNONYM USER VARIABLE ( "name" -- )
\ Gives the execution token of the newest definition, as LATESTXT does.
SYNONYM LASTXT LATESTXT ( -- xt )
\ Makes it an error to interpret the newest word, as COMPILE-ONLY does.
SYNONYM RESTRICT COMPILE-ONLY ( -- )

\ Gives the name token of a word, or 0 if it has no name.
: >NAME ( xt -- nt | 0 )  DUP NAME>STRING NIP 0<> AND ;
\ Gives the execution token of a word.
: NAME>INT ( nt -- xt ) ;
\ Prints a word's name and a space.
: .NAME ( nt -- )  NAME>STRING TYPE SPACE ;
\ Prints a word's name and a space, as .NAME does.
SYNONYM ID. .NAME ( nt -- )
\ Prints a word's name and a space, as .NAME does.
SYNONYM .ID .NAME ( nt -- )
\ Prints the name of a word list, or else its number.
: .VOC ( wid -- )  .wordlist-name ;

\ Gives the newest word whose data field is at an address. It searches the dictionary.
: BODY> ( a-addr -- xt )
   owner-of DUP 0= IF S" no word has this data field" -12 throw-about THEN ;

: warn-of-redefinition ( xt -- )
   DUP flag_library flag? IF DROP EXIT THEN
   DUP NAME>STRING seek  DUP .wordlist L@ in-wordlist 0= IF DROP EXIT THEN
   S" redefined " diagnose  NAME>STRING diagnose  NEWLINE diagnose ;
' warn-of-redefinition redefinition-hook !
