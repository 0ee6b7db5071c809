\ Control structures, defining words, locals, errors and word lists.

TESTING choices
: c1  IF 1 ELSE 2 THEN  AHEAD 3 ENDIF ;
: c2  CASE 1 OF 10 ENDOF  DUP 5 > ?OF DROP 20 ENDOF  30 SWAP ENDCASE ;
: c3  ?EXIT 1 EXIT 2 ;
: c4  ?DUP-IF 1+ ELSE 7 THEN  0 ?DUP-0=-IF 8 THEN ;
T{ 0 c1 9 c1 1 c2 9 c2 2 c2 0 c3 1 c3 0 c4 4 c4 -> 2 1 10 20 30 1 7 8 5 8 }T

TESTING loops
: l1  0 BEGIN 1+ DUP 3 = UNTIL  BEGIN DUP 9 < WHILE 2 + REPEAT  BEGIN 1+ DUP 12 = ?EXIT AGAIN ;
: l2  2 1 DO 4 3 DO 7 5 DO K J I LOOP LOOP LOOP  5 5 ?DO 99 LOOP ;
: l3  0 6 DO I -3 +LOOP  9 0 DO I' I 1 = IF LEAVE THEN LOOP  9 0 DO I 2 = IF I UNLOOP EXIT THEN LOOP ;
: l4  1 5 +DO 99 LOOP  3 1 U+DO I LOOP  0 4 -DO I 2 -LOOP  1 3 U-DO I 1 -LOOP ;
: l5  2 FOR I NEXT  9 0 DO I I ?LEAVE LOOP ;
T{ l1 l2 -> 12 1 3 5 1 3 6 }T
T{ l3 -> 6 3 0 9 9 2 }T
T{ l4 l5 -> 1 2 4 2 3 2 2 1 0 0 1 }T

TESTING the control-flow stack
: f1  0 BEGIN 1+ DUP 3 < IF BUT AGAIN THEN ;
: f2  0 BEGIN 1+ DUP 3 > YET UNTIL DUP 5 > UNTIL ;
: f3  0 BEGIN 1+ DUP 3 > [ 0 CS-PICK ] UNTIL [ CS-DROP ] ;
: f4  IF 1 AHEAD [ 1 CS-ROLL ] THEN 2 THEN ;
T{ f1 f2 f3 0 f4 1 f4 -> 3 6 4 2 1 }T

TESTING definitions
: factorial  DUP 1 > IF DUP 1- RECURSE * THEN ;
: triangle  RECURSIVE DUP IF DUP 1- triangle + THEN ;
: quoted  [: 2 * ;] EXECUTE ;
: literals  [ 6 7 * ] LITERAL [ 1 2 ] 2LITERAL [ 3 ]L [CHAR] a ['] NEGATE EXECUTE ;
T{ 5 factorial 4 triangle 4 quoted literals CHAR b :NONAME 9 ; EXECUTE -> 120 10 8 42 1 2 3 -97 98 9 }T
OPTIMIZE OFF  : plain  DUP * ;  OPTIMIZE ON
T{ 5 plain LATESTXT ' plain = LASTXT ' plain = WARNINGS @ -> 25 -1 -1 0 }T

TESTING data
CREATE made 5 ,  VARIABLE v  USER u  2VARIABLE 2v  16 BUFFER: b
7 CONSTANT c  1 2 2CONSTANT 2c  3 VALUE val  4 5 2VALUE 2val
: counter  CREATE , DOES> @ 1+ ;  8 counter nine
S" named" NEXTNAME 6 CONSTANT
T{ made @ v @ u @ 2v 2@ 3 b 8 + ! b CELL+ @ c 2c nine named -> 5 0 0 0 0 3 7 1 2 9 6 }T
T{ val 8 TO val 2 +TO val val 2val 6 7 TO 2val 2val -> 3 10 4 5 6 7 }T
T{ ' made >BODY made = made BODY> ' made = -> -1 -1 }T

TESTING structures
BEGIN-STRUCTURE /s  CFIELD: s.c  WFIELD: s.w  LFIELD: s.l  FIELD: s.x  2FIELD: s.d  3 +FIELD s.n  END-STRUCTURE
T{ 0 s.c 0 s.w 0 s.l 0 s.x 0 s.d 0 s.n /s -> 0 2 4 8 16 32 35 }T
STRUCT  CHAR% FIELD t-c  DOUBLE% FIELD t-d  CELL% CREATE-FIELD t-x  END-STRUCT t%
T{ 0 t-c 0 t-d t-x @ t% %SIZE t% %ALIGNMENT LIST% 0 LIST-NEXT -> 0 8 24 32 8 8 8 0 }T
T{ 1 ALLOT t% %ALIGN HERE 7 AND t% %ALLOT HERE SWAP - t% %ALLOC FREE t% %ALLOCATE SWAP FREE -> 0 32 0 0 0 }T

TESTING deferred words and other names
DEFER act  ' 1+ IS act  : before  DEFERS act ;  : set  [IS] act ;
T{ 1 act ' 2* <IS> act 5 act 5 before ACTION-OF act ' 2* = -> 2 10 6 -1 }T
T{ ' 1- set 5 act ' NEGATE ' act DEFER! 5 ' act DEFER@ EXECUTE ' ABS v ! -3 v PERFORM -> 4 -5 3 }T
SYNONYM plus +  ' * ALIAS times
T{ 2 3 plus 4 times -> 20 }T

TESTING words that compile
: state?  STATE @ ; IMMEDIATE
: square,  POSTPONE DUP ['] * COMPILE, ; IMMEDIATE COMPILE-ONLY
: when  [COMPILE] IF ; IMMEDIATE RESTRICT
: add,  ]] 2 + [[  5 ]]L * [[  [ COMP' 1+ POSTPONE, ]  [COMP'] 2* EXECUTE ; IMMEDIATE
: m1  state? LITERAL SWAP square, add, 1 when [ COMP' NEGATE EXECUTE ] THEN ;
T{ state? 3 m1 S" square," ' EVALUATE CATCH NIP NIP -> 0 -1 -112 -14 }T

TESTING locals
: o1  {: a b | t -- n :} a b - TO t  t b ;
: o2  { a D: d C: c } c d a ;
: o3  LOCALS| a b | a b  SCOPE 9 { a } a ENDSCOPE a ;
: local  PARSE-NAME (LOCAL) 0 0 (LOCAL) ; IMMEDIATE
: o4  local x x x * ;
T{ 7 2 o1 1 2 3 4 o2 1 2 o3 6 o4 -> 5 2 4 2 3 1 2 1 9 2 36 }T

TESTING errors
: e1  5 THROW ;  : e2  ABORT" no" ;  : e3  1 0 / ;  : e5  S" nosuch" EVALUATE ;
T{ 0 THROW ' e1 CATCH ' ABORT CATCH 0 e2 1 ' e2 CATCH NIP ' e3 CATCH ' e5 CATCH NOTHROW -> 5 -1 -2 -10 -13 }T
T{ $4000000000 ' @ CATCH NIP S" mine" EXCEPTION 0< -> -9 -1 }T
: t1  TRY e1 0 ENDTRY-IFERROR 100 + THEN ;
: t2  TRY e1 0 IFERROR 200 + THEN ENDTRY ;
: t3  TRY e1 0 RESTORE 300 + ENDTRY ;
T{ t1 t2 t3 -> 105 205 305 }T
: a1  ASSERT( DUP ) ;  : a2  ASSERT0( 1 ) ASSERT1( 1 ) ASSERT2( 0 ) ASSERT3( 0 ) ;
T{ 1 a1 0 ' a1 CATCH NIP a2 ASSERT-LEVEL @ -> 1 -2 1 }T

TESTING names
: dup-name  C" DUP" ;  : if-name  C" IF" ;
T{ S" dup" FIND-NAME NAME>STRING S" DUP" STR= S" nosuch" FIND-NAME dup-name FIND NIP if-name FIND NIP
   -> -1 0 -1 1 }T
T{ 3 ' DUP >NAME NAME>INTERPRET EXECUTE ' DROP >NAME NAME>INT EXECUTE -> 3 }T
: n1  [ S" 1+" FIND-NAME NAME>COMPILE EXECUTE ] ;
T{ 1 n1 DEFINED DUP [DEFINED] nosuch [UNDEFINED] nosuch -> 2 -1 0 -1 }T
MARKER take-back  : gone ;  take-back  : also-gone ;  FORGET also-gone
T{ [DEFINED] gone [DEFINED] take-back [DEFINED] also-gone -> 0 0 0 }T

TESTING word lists
WORDLIST CONSTANT list  VOCABULARY mine
GET-CURRENT  list SET-CURRENT  : my-x 1 ;  : my-y 2 ;  SET-CURRENT
ALSO mine DEFINITIONS  : my-x 3 ;  PREVIOUS DEFINITIONS
T{ S" my-y" list SEARCH-WORDLIST SWAP EXECUTE 0 :NONAME DROP 1+ TRUE ; list TRAVERSE-WORDLIST -> -1 2 2 }T
T{ list >ORDER my-x PREVIOUS ALSO mine my-x FORTH [DEFINED] my-x SYSTEM EDITOR PREVIOUS -> 1 3 0 }T
T{ GET-ORDER ONLY SET-ORDER GET-ORDER NIP SWAP FORTH-WORDLIST = -> 2 -1 }T
GET-CURRENT  ENVIRONMENT-WORDLIST SET-CURRENT  5 CONSTANT answer  SET-CURRENT
T{ S" answer" ENVIRONMENT? S" MAX-N" ENVIRONMENT? S" FLOORED" ENVIRONMENT? S" nosuch" ENVIRONMENT?
   -> 5 -1 $7FFFFFFFFFFFFFFF -1 0 -1 0 }T

TESTING conditional and repeated text
T{ 0 [IF] 1 [ELSE] 2 [THEN] [IFDEF] DUP 3 [ENDIF] [IFUNDEF] DUP 4 [THEN] -> 2 3 }T
T{ 3 0 [DO] [I] [LOOP] 9 0 [DO] [I] 4 [+LOOP] -> 0 1 2 0 4 8 }T
T{ 0 [BEGIN] 1+ DUP 3 = [UNTIL] -> 3 }T
\G This line is for a glossary. ( So is this. )
