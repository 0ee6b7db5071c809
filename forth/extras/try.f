\ Catching errors in the middle of a definition, where its locals are at hand.
\
\ The protected code runs under CATCH: it is entered by returning to it, and at its end it
\ returns to CATCH with the address at which the definition goes on. The top of the return stack
\ is copied above CATCH's frame, so that I, J and K find their loops there.

: resume ( rp -- 0 ) ( R: -- x1 ... x6 addr )  7 BEGIN 1- 2DUP CELLS + @ >R DUP 0= UNTIL NIP ;
: enter-try ( -- 0 | n )  RP@ ['] resume CATCH ?DUP IF NIP ELSE RDROP >R THEN ;
: leave-try ( -- addr ) ( R: x1 ... x6 addr -- )  R>  2RDROP 2RDROP 2RDROP ;

\ Starts code whose errors go to IFERROR, RESTORE or ENDTRY-IFERROR. Leave it only at its end.
: TRY ( -- ) ( C: -- orig )  ]] enter-try ?DUP 0= IF [[ ; compiling
\ Ends the code that TRY protects.
: ENDTRY ( -- )  POSTPONE leave-try ; compiling
\ Ends the code that TRY protects. Up to THEN follows what runs after an error, with its code.
: ENDTRY-IFERROR ( -- | n ) ( C: orig1 -- orig2 )  ]] ENDTRY ELSE [[ ; compiling
\ Up to THEN follows what runs after an error since TRY, with its code. It is protected too.
: IFERROR ( -- | n ) ( C: orig1 -- orig2 )
   ]] ELSE BEGIN enter-try ?DUP WHILE NIP REPEAT [[ ; compiling
\ Up to ENDTRY follows what runs in any case; after an error since TRY, with its code.
: RESTORE ( -- | n ) ( C: orig -- )  ]] IFERROR THEN [[ ; compiling
\ Does nothing. Gforth needs it to forget the backtrace of an error that was caught.
: NOTHROW ( -- ) ;
