\ Control structures and macros beyond the standard.

: UP ( limit start -- i*n )  +DO I LOOP ;
T{ 3 1 UP  1 1 UP  1 3 UP  0 -2 UP -> 1 2 -2 -1 }T
T{ :NONAME 1 -1 U+DO I LOOP  2 0 U+DO I LOOP ; EXECUTE -> 0 1 }T
: DOWN {: limit start step -- i*n :}  limit start -DO I step -LOOP ;
T{ 0 3 1 DOWN -> 3 2 1 }T
T{ 0 4 2 DOWN  0 5 2 DOWN  3 3 1 DOWN  3 0 1 DOWN -> 4 2 5 3 1 }T
T{ :NONAME -1 1 U-DO I 1 -LOOP  0 2 U-DO I 1 -LOOP ; EXECUTE -> 2 1 }T
T{ :NONAME 2 FOR I NEXT  0 FOR 7 NEXT ; EXECUTE -> 2 1 0 7 }T
T{ :NONAME 9 8 DO I' 5 4 DO I' LOOP I' LOOP ; EXECUTE -> 9 5 9 }T
T{ :NONAME 9 0 DO I  I 1 = ?LEAVE LOOP ; EXECUTE -> 0 1 }T
T{ :NONAME 5 ?DUP-IF 6 THEN  0 ?DUP-0=-IF 7 THEN ; EXECUTE -> 5 6 7 }T
: SIZE ( n -- n' )  CASE DUP 10 < ?OF DROP 1 ENDOF  2 SWAP ENDCASE ;
T{ 3 SIZE 30 SIZE -> 1 2 }T

T{ :NONAME [ 6 7 * ]L ; EXECUTE -> 42 }T
: CLAMPED, {: top -- :}  ]] DUP top > IF ( a comment ) DROP \ and another
   top THEN 1 -2. [[ ; IMMEDIATE
T{ :NONAME [ 10 ] CLAMPED, ; 12 OVER EXECUTE  3 5 ROLL EXECUTE -> 10 1 -2. 3 1 -2. }T
: SCALED ( -- )  3 ]]L * [[ ; IMMEDIATE
T{ :NONAME 5 SCALED ; EXECUTE -> 15 }T
T{ S" : X ]] DUP" ' EVALUATE CATCH NIP NIP -> -39 }T
T{ S" : X ]] NO-SUCH [[ ;" ' EVALUATE CATCH NIP NIP -> -13 }T
: PLUS, ( -- )  [ COMP' + POSTPONE, ] [COMP'] NEGATE EXECUTE ; IMMEDIATE
T{ :NONAME 1 2 PLUS, ; EXECUTE -> -3 }T
DEFER HOOK  ' 1+ IS HOOK  :NONAME DEFERS HOOK 2* ; IS HOOK
T{ 3 HOOK -> 8 }T

: TRIED {: code -- i*x :}  1 TRY 2 code THROW IFERROR code THEN 3 ENDTRY ;
T{ 0 TRIED -> 1 2 3 }T
T{ 9 TRIED -> 1 9 9 3 }T
: IN-HEX ( code -- )  BASE @ {: old :}  TRY HEX DUP THROW 0 RESTORE old BASE ! ENDTRY NIP THROW ;
T{ 0 IN-HEX  5 ' IN-HEX CATCH NIP  BASE @ -> 5 10 }T
T{ :NONAME 3 0 DO TRY 0 0 / ENDTRY-IFERROR I THEN LOOP ; EXECUTE -> -10 0 -10 1 -10 2 }T
T{ :NONAME TRY ENDTRY-IFERROR 1 THEN 7 THROW ; CATCH -> 7 }T
: RETRIED {: | tries -- n code :}  TRY 1 THROW IFERROR 1 +TO tries  tries 3 < 2 AND THROW THEN ENDTRY tries ;
T{ RETRIED -> 2 3 }T

T{ 3 0 [DO] [I] [LOOP] -> 0 1 2 }T
T{ 0 4 [DO] [I] -2 [+LOOP] -> 4 2 0 }T
T{ 2 0 [DO]
      12 10 [DO] [I] [LOOP]
      [I]
   [LOOP] -> 10 11 0 10 11 1 }T
T{ :NONAME [ 3 1 ] [DO] [I] [LOOP] ; EXECUTE -> 1 2 }T
T{ 1 [BEGIN] 2* DUP 99 > [UNTIL] -> 128 }T
T{ S" [LOOP]" ' EVALUATE CATCH NIP NIP  S" 2 0 [DO]" ' EVALUATE CATCH NIP NIP -> -22 -39 }T

: POSITIVE ( n -- )  ASSERT( DUP 0> ) ASSERT2( FALSE ) DROP ;
T{ 1 POSITIVE  0 ' POSITIVE CATCH NIP -> -2 }T

T{ :NONAME {: a :} SCOPE 2 {: a :} a ENDSCOPE a ; 1 SWAP EXECUTE -> 2 1 }T
T{ :NONAME 0 BEGIN 1+ DUP 3 > YET UNTIL DUP 5 MOD 0= UNTIL ; EXECUTE -> 5 }T
T{ :NONAME IF 1 AHEAD BUT THEN 2 THEN ; TRUE OVER EXECUTE SWAP FALSE SWAP EXECUTE -> 1 2 }T
: MY-DOES> ( -- )  POSTPONE DOES> ;
T{ : TWICE CREATE , [ MY-DOES> ] @ 2* ;  4 TWICE EIGHT  EIGHT -> 8 }T
DEFER LATER
T{ ' DUP <IS> LATER  1 LATER  :NONAME [IS] LATER ; ' 1+ SWAP EXECUTE LATER -> 1 2 }T
T{ :NONAME DEFINED ; DUP EXECUTE DUP SWAP EXECUTE NO-SUCH-WORD -> TRUE FALSE }T

\ This comes last: nothing of the file's last line may run once REFILL has failed.
: SKIP-THE-REST ( -- )  BEGIN REFILL 0= UNTIL ;
SKIP-THE-REST
this is no Forth
