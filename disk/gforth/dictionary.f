\ Gforth's words for the dictionary and the compiler.

LIBRARY gforth

\ Holds what HERE gives.
dp CONSTANT DP ( -- a-addr )
\ Holds the word list that definitions go to.
current CONSTANT CURRENT ( -- a-addr )
\ Holds the word list that is searched first.
: CONTEXT ( -- a-addr )  searched-first ;
\ Gives the name token of the newest word that has a name.
: LATEST ( -- nt )  last-named @ ;
\ Gives the name of a word.
SYNONYM XT>STRING NAME>STRING ( xt -- c-addr u )
\ Gives the name token of a word, and true if it has a name.
: LOOK ( xt -- nt flag )  DUP >NAME 0<> ;
\ Gives what compiling the word executes, as NAME>COMPILE does.
SYNONYM NAME>COMP NAME>COMPILE ( nt -- x xt )
\ Finds a word as FIND does.
: SFIND ( c-addr u -- 0 | xt 1 | xt -1 )  FIND-NAME DUP IF found THEN ;
\ Finds a word in one word list.
: FIND-NAME-IN ( c-addr u wid -- nt | 0 )  -ROT seek in-wordlist ;
\ Gives the action of a deferred word, as ACTION-OF does.
SYNONYM WHAT'S ACTION-OF ( "name" -- xt )
\ Prints the names of words, as WORDS does.
SYNONYM VLIST WORDS ( -- )
\ Prints the names in a word list.
: WORDLIST-WORDS ( wid -- )  >R FORM NIP 0 ['] .listed R> TRAVERSE-WORDLIST 2DROP ;
\ Leaves only its first word list in the search order.
: SEAL ( -- )  searched-first @ 1 SET-ORDER ;
\ Makes the answers of ENVIRONMENT? the first list of the search order.
ENVIRONMENT-WORDLIST named-wordlist ENVIRONMENT ( -- )
\ Is Gforth's greeting, which nothing runs here.
DEFER BOOTMESSAGE ( -- )  ' NOOP IS BOOTMESSAGE

VARIABLE tables                 \ a list in code space, of a link and a wid each
:NONAME ( -- )  tables prune ; on-forget
: table? ( wid -- flag )  tables BEGIN @ DUP WHILE 2DUP CELL+ @ = UNTIL THEN NIP 0<> ;
: matches-case? ( nt -- flag )
   DUP .wordlist L@ table? IF NAME>STRING sought-name STR= ELSE DROP TRUE THEN ;
\ Gives a new word list in which the case of names matters.
: TABLE ( -- wid )  WORDLIST  tables link DUP code,  ['] matches-case? case-hook ! ;
\ Gives a new word list, as TABLE does.
SYNONYM CS-WORDLIST TABLE ( -- wid )

\ Makes the next defining word parse no name. LATESTXT gives what it defines.
: NONAME ( -- )  S"  " NEXTNAME ;
\ Defines a word that executes xt1 when it is interpreted, and xt2 when it is compiled.
: INTERPRET/COMPILE: ( xt1 xt2 "name" -- )  CREATE 2, state-smart  DOES> STATE @ 0= CELL AND + PERFORM ;
: create-constants {: #cells #floats -- :}  \ ( x1 ... xn "name" -- ) ( F: r1 ... rm -- )
   CREATE #cells , #floats ,  #cells 0 ?DO , LOOP  #floats 0 ?DO F, LOOP ;
: fetch-constants {: body -- x1 ... xn :} ( F: -- r1 ... rm )
   body 2 CELLS + body @ FOR I IF DUP I 1- TH @ SWAP THEN NEXT  body @ TH
   body CELL+ @ FOR I IF DUP I 1- TH F@ THEN NEXT DROP ;
\ Defines a word that gives n cells and m floats, and then runs the code that follows.
: CONST-DOES> ( x1 ... xn n m "name" -- ) ( F: r1 ... rm -- )
   POSTPONE create-constants POSTPONE DOES> POSTPONE fetch-constants ; compiling
\ Compiles x as a literal.
: LIT, ( x -- )  literal, ;
\ Compiles a literal, as LITERAL does.
SYNONYM ALITERAL LITERAL ( -- addr ) ( C: addr -- )
\ Defines a variable.
SYNONYM AVARIABLE VARIABLE ( "name" -- )
\ Defines a constant.
SYNONYM ACONSTANT CONSTANT ( addr "name" -- )
\ Does nothing. Gforth needs it to know which locals are in sight.
: UNREACHABLE ( -- ) ; IMMEDIATE
\ Does nothing, as UNREACHABLE.
: ASSUME-LIVE ( -- ) ; IMMEDIATE

\ Holds what SP@ gave at !CSP.
VARIABLE CSP ( -- a-addr )
\ Notes the depth of the stack, for ?CSP.
: !CSP ( -- )  SP@ CSP ! ;
\ Throws -22 unless the stack is as deep as at !CSP.
: ?CSP ( -- )  SP@ CSP @ <> structure-mismatch AND THROW ;
