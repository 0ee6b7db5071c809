\ A short word with locals can be inlined if it calls no other. Its locals become temporaries:
\ registers from R31 and F15 down, which need no frame, and no saving by the word around them.

: fetch-temporary, ( -- )  argument push ;
: store-temporary, ( -- )  pop  argument DUP vacate SWAP load-item, ;
: temporary-operation ( generator "name" -- )  uses-temporaries trait operation ;
' fetch-temporary, temporary-operation op-fetch-temporary
' store-temporary, temporary-operation op-store-temporary
floating  ' fetch-temporary, temporary-operation op-fetch-float-temporary
floating  ' store-temporary, temporary-operation op-store-float-temporary

\ The lowest registers that the words inlined here use.
: lowest-temporaries ( -- register float-register )
   float-scratch  float-scratch 16 +  traits @ uses-temporaries AND 0= ?EXIT
   all-tokens ?DO
      I op-store-float-temporary is? IF I .argument @ MIN THEN
      I op-store-temporary is? IF SWAP I .argument @ MIN SWAP THEN
   /token +LOOP ;

: make-temporary {: token lowest lowest-float -- :}
   token .argument @ {: local :}
   token .operation W@ CASE
      op-fetch-local OF token lowest local + op-fetch-temporary become ENDOF
      op-store-local OF token lowest local + op-store-temporary become ENDOF
      op-fetch-float OF token lowest-float local .float-register C@ + op-fetch-float-temporary become ENDOF
      op-store-float OF token lowest-float local .float-register C@ + op-store-float-temporary become ENDOF
   ENDCASE ;
: make-temporaries {: lowest lowest-float -- :}
   all-tokens DO I lowest lowest-float first-float-local - make-temporary /token +LOOP
   #locals OFF  traits @ needs-frame INVERT AND first-token @ traits-since OR traits ! ;

20 CONSTANT lowest-temporary    \ the SHA-2 unit works in R16 to R19
: place-locals ( -- )
   lowest-temporaries  #float-locals @ -  SWAP #locals @ -  {: lowest-float lowest :}
   traits @ calls addresses-locals OR starts-loop OR passed-on OR AND 0=  short? AND
   lowest lowest-temporary >= AND  lowest-float first-float-local >= AND
   IF lowest lowest-float make-temporaries EXIT THEN
   \ Its own locals count up from R16 and F9, and must keep clear of the temporaries.
   lowest first-local-register <  lowest-float first-float-local < OR  traits @ uses-temporaries AND AND
   IF addresses-locals traits set-bits THEN ;
