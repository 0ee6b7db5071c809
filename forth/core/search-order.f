\ Word lists and the search order.

: ?wordlist ( wid -- wid )
   DUP 1- #wordlists @ U< ?EXIT  S" not a word list" -12 throw-about ;
\ Gives a new, empty word list.
: WORDLIST ( -- wid )  1 #wordlists +!  #wordlists @ ;
\ Gives the word list that definitions go to.
: GET-CURRENT ( -- wid )  current @ ;
\ Sets the word list that definitions go to.
: SET-CURRENT ( wid -- )  ?wordlist current ! ;
\ Finds a word in one word list; 1 says that it is immediate.
: SEARCH-WORDLIST ( c-addr u wid -- 0 | xt 1 | xt -1 )
   -ROT seek in-wordlist DUP IF found THEN ;
\ Executes xt ( k*x nt -- l*x flag ) for the words of a list, newest first, while it gives true.
: TRAVERSE-WORDLIST ( i*x xt wid -- j*x )
   latest @ {: xt wid nt :}
   BEGIN nt WHILE
      nt flag_revealed flag?  nt .wordlist L@ wid = AND IF nt xt EXECUTE 0= ?EXIT THEN
      nt .previous L@ TO nt
   REPEAT ;

: order-entry ( n -- a-addr )  CELLS search-order + ;
: searched-first ( -- a-addr )  #order @ 0= -50 AND THROW  #order @ 1- order-entry ;
\ Puts a word list at the front of the search order.
: >ORDER ( wid -- )
   ?wordlist  #order @ max-order = -49 AND THROW  1 #order +!  searched-first ! ;
\ Makes the search order the smallest one: FORTH, twice.
: ONLY ( -- )  #order OFF  FORTH-WORDLIST DUP >ORDER >ORDER ;
\ Gives the search order; wid1 is searched first.
: GET-ORDER ( -- widn ... wid1 n )  #order @ 0 ?DO I order-entry @ LOOP #order @ ;
\ Sets the search order; -1 does what ONLY does.
: SET-ORDER ( widn ... wid1 n -- )
   DUP -1 = IF DROP ONLY EXIT THEN
   DUP max-order U> -49 AND THROW
   DUP 0 ?DO I 1+ PICK ?wordlist DROP LOOP
   DUP #order !  BEGIN ?DUP WHILE 1- TUCK order-entry ! REPEAT ;
\ Doubles the first word list of the search order.
: ALSO ( -- )  searched-first @ >ORDER ;
\ Drops the first word list of the search order.
: PREVIOUS ( -- )  #order @ 2 < -50 AND THROW  -1 #order +! ;
\ Makes definitions go to the first word list of the search order.
: DEFINITIONS ( -- )  searched-first @ current ! ;

: select-vocabulary ( a-addr -- )  @  #order @ IF searched-first ! ELSE >ORDER THEN ;
: named-wordlist ( wid "name" -- )  CREATE ,  ['] select-vocabulary set-does ;
\ Defines a word that makes a new word list the first of the search order.
: VOCABULARY ( "name" -- )  WORDLIST named-wordlist ;
\ Makes the standard words the first list of the search order.
FORTH-WORDLIST named-wordlist FORTH ( -- )
\ Makes the system's helper words the first list of the search order. They may change.
system-wordlist named-wordlist SYSTEM ( -- )

: names-wordlist? ( wid xt -- flag )
   DUP .does L@ ['] select-vocabulary = IF >BODY @ = ELSE 2DROP FALSE THEN ;
: .wordlist-name ( wid -- )
   latest @ BEGIN DUP WHILE 2DUP names-wordlist? 0= WHILE .previous L@ REPEAT
   NIP NAME>STRING TYPE SPACE ELSE DROP . THEN ;
\ Prints the search order, and then the word list that definitions go to.
: ORDER ( -- )  GET-ORDER 0 ?DO .wordlist-name LOOP  ."  definitions: " current @ .wordlist-name ;

\ System modules find each other's words in whichever word list a program has loaded them into.
\ A node of module-lists is a link and a wid. It outlives a MARKER, which does no harm.
: note-module-list ( wid -- )
   DUP FORTH-WORDLIST = IF DROP EXIT THEN
   module-lists BEGIN @ ?DUP WHILE 2DUP CELL+ @ = IF 2DROP EXIT THEN REPEAT
   2 CELLS ALLOCATE THROW >R  module-lists @ R@ 2!  R> module-lists ! ;
\ Says whose words the file that starts here sees.
: begin-scope ( system? -- )
   library-list OFF  DUP system-source !  DUP #order @ AND inherited-order !
   IF current @ note-module-list THEN ;

chain libraries
: library-named ( c-addr u -- wid )
   libraries BEGIN @ DUP WHILE
      >R 2DUP R@ 2 CELLS + COUNT same-name? IF 2DROP R> CELL+ @ EXIT THEN R>
   REPEAT DROP
   libraries link  WORDLIST DUP code,  -ROT code-string, ;
\ Makes the rest of the file a library: in decimal, with private lower-case words, safe from redefinitions.
: LIBRARY ( "name" -- )
   next-name library-named library-list !
   base-outside @ 0= IF BASE @ base-outside ! THEN  DECIMAL ;
