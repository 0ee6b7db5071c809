\ The words of Forth 2012 that a running program can repeat. Operands come from variables and
\ results go to one, so that no compiler can leave the work out.

REQUIRE stopwatch.f

VARIABLE x  123456789 x !   VARIABLE y  1000 y !   VARIABLE n  5 n !   VARIABLE r
2VARIABLE dx  123456789012345 0 dx 2!   2VARIABLE dy  987654321 0 dy 2!   2VARIABLE dr
FVARIABLE fx  0.7e fx F!   FVARIABLE fy  1.3e fy F!   FVARIABLE fr
CREATE pad1 4096 ALLOT   CREATE pad2 4096 ALLOT   VARIABLE a  pad1 a !   VARIABLE b  pad2 b !
0 VALUE v   0. 2VALUE dv   0e FVALUE fv   7 CONSTANT seven   7. 2CONSTANT d7   7e FCONSTANT f7
: nothing ( -- ) ;   VARIABLE action  ' nothing action !   DEFER deferred  ' nothing IS deferred
: fails ( -- )  x @ THROW ;
: aborts ( -- )  x @ ABORT" no" ;
: holder ( n "name" -- )  CREATE , DOES> @ ;   7 holder held
: down ( n -- )  ?DUP IF 1- RECURSE THEN ;
: summed ( a b -- n )  {: p q | s :}  p q + TO s  s ;
: found ( -- )  9 0 DO  I n @ = IF UNLOOP EXIT THEN  LOOP ;
: words$ ( -- c-addr u )  S" the quick brown fox jumps over the lazy dog   " ;
: parsed ( "a" "b" "c" "d" -- )  PARSE-NAME 2DROP  BL PARSE 2DROP  BL WORD DROP  CHAR DROP ;
BEGIN-STRUCTURE point  FIELD: .x  CFIELD: .c  FFIELD: .f  8 +FIELD .y  END-STRUCTURE
S" world" S" who" REPLACES
S" words.tmp" R/W CREATE-FILE THROW CONSTANT file
: rewind ( -- )  0. file REPOSITION-FILE THROW ;

\ Stacks
time: x @ DUP r ! r !
time: x @ ?DUP IF r ! THEN
time: x @ y @ SWAP r ! DROP
time: x @ y @ OVER r ! 2DROP
time: x @ y @ n @ ROT r ! NIP r !
time: x @ y @ TUCK r ! r ! r !
time: x @ y @ 2DUP dr 2! dr 2!
time: dx 2@ dy 2@ 2SWAP 2OVER dr 2! dr 2! dr 2!
time: dx 2@ dy 2@ dx 2@ 2ROT dr 2! dr 2! dr 2!
time: dx 2@ dy 2@ dx 2@ n @ PICK r ! 2DROP 2DROP 2DROP
time: dx 2@ dy 2@ dx 2@ n @ ROLL r ! DROP 2DROP 2DROP
time: DEPTH r !
time: x @ >R R@ r ! R> r !
time: dx 2@ 2>R 2R@ dr 2! 2R> dr 2!
time: x @ y @ 2 N>R NR> DROP dr 2!

\ Arithmetic
time: x @ y @ + n @ - r !
time: x @ 1+ 2* 1- 2/ NEGATE r !
time: x @ y @ * r !
time: x @ y @ / r !
time: x @ 10 / r !
time: x @ y @ MOD r !
time: x @ 10 MOD r !
time: x @ y @ /MOD dr 2!
time: x @ y @ n @ */ r !
time: x @ y @ n @ */MOD dr 2!
time: x @ y @ M* dr 2!
time: x @ y @ UM* dr 2!
time: dx 2@ y @ UM/MOD dr 2!
time: x @ x @ UM* y @ UM/MOD dr 2!
time: dx 2@ y @ FM/MOD dr 2!
time: dx 2@ y @ SM/REM dr 2!
time: x @ ABS r !
time: x @ y @ MIN n @ MAX r !
time: x @ y @ AND n @ OR x @ XOR INVERT r !
time: x @ n @ LSHIFT n @ RSHIFT r !
time: x @ y @ = x @ n @ <> OR r !
time: x @ y @ < x @ n @ > OR r !
time: x @ y @ U< x @ n @ U> OR r !
time: x @ 0= x @ 0< OR y @ 0> OR y @ 0<> OR r !
time: y @ n @ x @ WITHIN r !

\ Doubles
time: x @ S>D dy 2@ D+ dx 2@ D- D>S r !
time: dx 2@ y @ M+ dr 2!
time: dx 2@ DNEGATE DABS dr 2!
time: dx 2@ D2* D2/ dr 2!
time: dx 2@ D0= dx 2@ D0< OR r !
time: dx 2@ dy 2@ D= r !
time: dx 2@ dy 2@ D< r !
time: dx 2@ dy 2@ DU< r !
time: dx 2@ dy 2@ DMAX dy 2@ DMIN dr 2!
time: dx 2@ y @ n @ M*/ dr 2!
time: dx 2@ TO dv dv d7 D+ dr 2!

\ Memory
time: a @ @ b @ !
time: a @ C@ b @ C!
time: x @ a @ +!
time: a @ CELL+ CHAR+ n @ CELLS + n @ CHARS + ALIGNED r !
time: a @ COUNT dr 2!
time: x @ TO v v seven + r !
time: held r !
time: a @ .c C@ a @ .y !
time: a @ b @ 24 MOVE
time: a @ b @ y @ MOVE
time: a @ a @ 1+ y @ MOVE
time: a @ b @ 24 CMOVE
time: a @ b @ y @ CMOVE
time: a @ b @ 24 CMOVE>
time: a @ b @ y @ CMOVE>
time: a @ 24 n @ FILL
time: a @ y @ n @ FILL
time: a @ 24 ERASE
time: a @ 24 BLANK
time: HERE r ! PAD r ! UNUSED r !
time: x @ , -1 CELLS ALLOT
time: x @ C, ALIGN -1 CELLS ALLOT
time: 48 ALLOCATE THROW FREE THROW
time: y @ ALLOCATE THROW FREE THROW
time: 48 ALLOCATE THROW y @ RESIZE THROW FREE THROW

\ Control
time: x @ I AND IF 1 ELSE 2 THEN r !
time: n @ 0 ?DO I J + r ! LOOP
time: 20 0 DO I r ! n @ +LOOP
time: 9 0 DO I n @ = IF LEAVE THEN LOOP
time: found
time: n @ BEGIN 1- DUP 0= UNTIL r !
time: n @ BEGIN DUP WHILE 1- REPEAT r !
time: n @ CASE 1 OF 4 ENDOF 3 OF 2 ENDOF 5 OF 9 ENDOF 0 SWAP ENDCASE r !
time: n @ down
time: action @ EXECUTE
time: deferred
time: action @ IS deferred ACTION-OF deferred r !
time: ['] deferred DEFER@ ['] deferred DEFER!
time: action @ CATCH r !
time: ['] fails CATCH r !
time: ['] aborts CATCH r !
time: x @ y @ summed r !

\ Strings
time: words$ DROP 18 words$ DROP 18 COMPARE r !
time: a @ y @ a @ y @ COMPARE r !
time: words$ S" lazy" SEARCH r ! 2DROP
time: words$ -TRAILING n @ /STRING dr 2!
time: S" hello %who%!" a @ 100 SUBSTITUTE r ! 2DROP
time: words$ a @ UNESCAPE dr 2!
time: x @ 0 <# #S 45 HOLD -1 SIGN #> dr 2!
time: dx 2@ <# # # S" ab" HOLDS #> dr 2!
time: 0. S" 123456789" >NUMBER 2DROP dr 2!
time: HEX BASE @ r ! DECIMAL
time: 8364 a @ XC!+ r !
time: a @ XC@+ dr 2!
time: a @ XCHAR+ XCHAR- r !
time: x @ XC-SIZE r ! a @ 3 X-SIZE r !
time: words$ +X/STRING X\STRING- -TRAILING-GARBAGE dr 2!
time: words$ X-WIDTH r !

\ Output
time: 65 EMIT
time: 8364 XEMIT
time: CR
time: SPACE n @ SPACES
time: words$ TYPE
time: ." hello"
time: x @ .
time: x @ U.
time: x @ 12 .R
time: x @ 12 U.R
time: dx 2@ D.
time: dx 2@ 20 D.R
time: x ?
time: n @ n @ AT-XY
time: fx F@ F.
time: fx F@ FS.
time: fx F@ FE.

\ Floats
time: fx F@ fy F@ F+ f7 F* fx F@ F- fr F!
time: fx F@ fy F@ F/ fr F!
time: fx F@ fy F@ FOVER FSWAP FDUP FROT FDROP F+ F+ fr F!
time: fx F@ FNEGATE FABS fy F@ FMAX fx F@ FMIN fr F!
time: fx F@ fy F@ F< fx F@ F0< OR fx F@ F0= OR r !
time: fx F@ fy F@ f7 F~ r !
time: fy F@ FLOOR fy F@ FROUND F+ fy F@ FTRUNC F+ fr F!
time: x @ S>F F>S r !
time: dx 2@ D>F F>D dr 2!
time: fx F@ a @ SF! a @ SF@ b @ DF! b @ DF@ fr F!
time: a @ FLOAT+ n @ FLOATS + FALIGNED r ! FDEPTH r !
time: fx F@ TO fv fv fr F!
time: fx F@ FSQRT fr F!
time: fx F@ FSIN fr F!
time: fx F@ FCOS fr F!
time: fx F@ FSINCOS fr F! fr F!
time: fx F@ FTAN fr F!
time: fx F@ FASIN fr F!
time: fx F@ FACOS fr F!
time: fx F@ FATAN fr F!
time: fx F@ fy F@ FATAN2 fr F!
time: fx F@ FSINH fr F!
time: fx F@ FCOSH fr F!
time: fx F@ FTANH fr F!
time: fx F@ FASINH fr F!
time: fy F@ FACOSH fr F!
time: fx F@ FATANH fr F!
time: fx F@ FEXP fr F!
time: fx F@ FEXPM1 fr F!
time: fx F@ FALOG fr F!
time: fx F@ FLN fr F!
time: fx F@ FLNP1 fr F!
time: fx F@ FLOG fr F!
time: fx F@ fy F@ F** fr F!
time: fx F@ a @ 15 REPRESENT 2DROP r !
time: S" 1.2345e3" >FLOAT IF fr F! THEN

\ Files and time
time: words$ file WRITE-FILE THROW
time: words$ file WRITE-LINE THROW
time: a @ 24 file READ-FILE THROW 0= IF rewind THEN
time: a @ y @ file READ-LINE THROW NIP 0= IF rewind THEN
time: file FILE-POSITION THROW dr 2!
time: file FILE-SIZE THROW dr 2!
time: rewind a @ 24 file READ-FILE THROW r !
time: rewind words$ file WRITE-FILE THROW file FLUSH-FILE THROW
time: S" words.tmp" R/O OPEN-FILE THROW CLOSE-FILE THROW
time: S" words.tmp" FILE-STATUS dr 2!
time: TIME&DATE 2DROP 2DROP dr 2!

\ The dictionary and the compiler
time: C" swap" FIND dr 2!
time: S" swap" FORTH-WORDLIST SEARCH-WORDLIST dr 2!
time: GET-ORDER SET-ORDER
time: ALSO FORTH DEFINITIONS PREVIOUS GET-CURRENT SET-CURRENT
time: ['] held >BODY r ! STATE @ r ! SOURCE dr 2! >IN @ r ! SOURCE-ID r !
time: SAVE-INPUT 0 ?DO DROP LOOP
time: S" MAX-N" ENVIRONMENT? dr 2!
time: S" 17 DUP * DROP ( a comment )" EVALUATE
time: S" parsed one two three four" EVALUATE
time: S" [DEFINED] x [IF] 1 [ELSE] 2 [THEN] DROP" EVALUATE
time: S" MARKER m VARIABLE p 1 CONSTANT q CREATE s m" EVALUATE
time: S" MARKER m : w DUP 0< IF NEGATE THEN 9 0 DO I + LOOP ; m" EVALUATE

file CLOSE-FILE THROW
