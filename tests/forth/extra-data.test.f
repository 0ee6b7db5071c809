\ Names, structures and strings beyond the standard.

T{ S" two words" NEXTNAME 5 CONSTANT  S" two words" FIND-NAME NAME>INT EXECUTE -> 5 }T
T{ S" SIX" NEXTNAME : 6 ;  : SEVEN 7 ;  SIX SEVEN  LASTXT -> 6 7 ' SEVEN }T
CREATE SPOT 0 ,
T{ SPOT BODY>  ' SPOT >NAME NAME>STRING S" SPOT" STR=  :NONAME ; >NAME -> ' SPOT TRUE 0 }T
T{ SPOT 1+ ' BODY> CATCH NIP -> -12 }T

STRUCT  CHAR% FIELD >TAG  CELL% FIELD >KEY  CHAR% 3 * FIELD >CODE  END-STRUCT ITEM%
T{ 0 >TAG 0 >KEY 0 >CODE ITEM% -> 0 8 16 8 24 }T
T{ 1 ALLOT ITEM% %ALLOT  DUP 7 AND SWAP HERE - -> 0 -24 }T
T{ DOUBLE% %ALLOC FREE  ITEM% %SIZE  ITEM% %ALIGNMENT -> 0 24 8 }T
T{ 1 WFIELD: >SHORT 1+ LFIELD: >LONG  0 >SHORT 0 >LONG -> 12 2 8 }T

VARIABLE TEXT
: TEXT= ( c-addr u -- flag )  TEXT $@ STR= ;
T{ TEXT $@LEN  S" bc" TEXT $!  S" d" TEXT $+!  'e' TEXT C$+!  S" bcde" TEXT= -> 0 TRUE }T
T{ S" a" TEXT 0 $INS  S" f" TEXT 99 $INS  S" abcdef" TEXT= -> TRUE }T
T{ TEXT 1 2 $DEL  TEXT 3 99 $DEL  TEXT 99 1 $DEL  S" ade" TEXT= -> TRUE }T
T{ :NONAME 8 0 DO TEXT $@ TEXT $+! LOOP ; EXECUTE  TEXT $@ 762 /STRING TEXT $!  S" adeade" TEXT= -> TRUE }T
T{ TEXT 'd' ' NIP $ITER -> 1 2 1 }T
T{ TEXT $FREE  TEXT @  TEXT $FREE -> 0 }T
T{ S" a=bc" '=' $SPLIT S" bc" STR= -ROT S" a" STR=  S" abc" '=' $SPLIT NIP ROT DROP -> TRUE TRUE 3 0 }T
T{ S" ab" S" cd" S+ S" e" APPEND  2DUP S" abcde" STR= NIP SWAP FREE -> TRUE 0 }T
T{ S" aB" S" Ab" CAPSCOMPARE  S" a" S" B" CAPSCOMPARE  S" ab" S" A" CAPSCOMPARE -> 0 -1 1 }T
T{ S" a.f" S" .f" STRING-SUFFIX?  S" f" S" .f" STRING-SUFFIX?  S" a" S" b" STR< -> TRUE FALSE TRUE }T
T{ HERE S\" hi\z" STRING, 1+ CSTRING>SSTRING S" hi" STR= -> TRUE }T
T{ 0. C" 12x" CONVERT C@ -> 12. 'x' }T
T{ 1 2 3 3DUP FOURTH  -5 SGN -> 1 2 3 1 2 3 3 -1 }T
