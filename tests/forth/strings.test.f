\ Core and String: parsing, input sources and strings.

: IS= ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0= ;
T{ S" abc" S" abd" COMPARE  S" abc" S" ab" COMPARE  S\" \xFF" S" a" COMPARE -> -1 1 1 }T
T{ S" one two" S" two" SEARCH NIP NIP  S" one" S" ones" SEARCH ROT DROP -> TRUE 3 FALSE }T
T{ S" abc" S" " SEARCH ROT DROP -> 3 TRUE }T
T{ S"  a b  " -TRAILING 1 /STRING S" a b" IS= -> TRUE }T
T{ S" --a=b" '-' SKIP '=' SCAN S" =b" IS= -> TRUE }T
T{ :NONAME S\" \t\"\\\m\x41" BOUNDS DO I C@ LOOP ; EXECUTE -> 9 34 92 13 10 65 }T
T{ :NONAME C" hi" COUNT [ S" hi" ] SLITERAL IS= ; EXECUTE -> TRUE }T

CREATE TEXT 40 ALLOT
: ABCDE ( -- )  S" abcde" TEXT SWAP MOVE ;
T{ ABCDE TEXT TEXT 1+ 4 CMOVE  TEXT 5 S" aaaaa" IS= -> TRUE }T
T{ ABCDE TEXT 1+ TEXT 4 CMOVE>  TEXT 5 S" eeeee" IS= -> TRUE }T
T{ ABCDE TEXT TEXT 1+ 4 MOVE  TEXT 2 BLANK  TEXT 5 S"   bcd" IS= -> TRUE }T
T{ TEXT -1 0 ' FILL CATCH NIP NIP NIP -> -9 }T

S" Ada" S" who" REPLACES
T{ S" %who%: 5%% %no%" TEXT 40 SUBSTITUTE -ROT S" Ada: 5% %no%" IS= -> 1 TRUE }T
T{ S" %who%" TEXT 2 SUBSTITUTE NIP NIP -> -78 }T
T{ S" 5%" TEXT UNESCAPE S" 5%%" IS= -> TRUE }T

T{ CHAR | PARSE a b| S" a b" IS=  PARSE-NAME    name S" name" IS= -> TRUE TRUE }T
T{ CHAR , WORD ,,x y, COUNT S" x y" IS= -> TRUE }T
T{ S" SOURCE-ID SOURCE NIP" EVALUATE -> -1 20 }T
T{ ( a comment
   of two lines ) REFILL
   -> TRUE }T
VARIABLE ROUNDS
: AGAIN? ( input -- )  1 ROUNDS +!  ROUNDS @ 1 = IF RESTORE-INPUT DROP THEN ;
T{ SAVE-INPUT
   AGAIN? ROUNDS @ -> 2 }T
T{ 0 [IF] 1 [IF] 2 [ELSE] 3 [THEN]
   [ELSE] 4 [THEN] -> 4 }T
T{ S" max-n" ENVIRONMENT?  S" floored" ENVIRONMENT?  S" no" ENVIRONMENT? -> -1 1 RSHIFT -1 0 -1 0 }T

\ MOVE and COMPARE take a different way for each short length.
CREATE MOVED 160 ALLOT  CREATE MODEL 160 ALLOT
: NUMBERED ( -- )  160 0 DO I MOVED I + C!  I MODEL I + C! LOOP ;
: MOVES? {: to u -- flag :}
   NUMBERED  MOVED 50 + MOVED to + u MOVE
   u 0 ?DO I 50 + MODEL to + I + C! LOOP  MOVED 160 MODEL 160 IS= ;
T{ :NONAME TRUE 40 0 DO 100 0 DO I J MOVES? AND LOOP LOOP ; EXECUTE -> TRUE }T
: DIFFERS? {: at u -- flag :}
   NUMBERED  255 MODEL at + C!  0 MODEL at + 1+ C!
   MOVED u MODEL u COMPARE at u < =  MOVED u MODEL u STR= at u >= = AND ;
T{ :NONAME TRUE 60 0 DO 60 0 DO I J DIFFERS? AND LOOP LOOP ; EXECUTE -> TRUE }T
