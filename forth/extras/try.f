\ Catching errors in the middle of a definition, where its locals are at hand.
\
\ The protected code runs under CATCH: it is entered by returning to it, and at its end it
\ returns to CATCH with the address at which the definition goes on.

: resume ( addr -- 0 ) ( R: -- addr )  >R 0 ;
: enter-try ( -- 0 | n )  R@ ['] resume CATCH ?DUP IF NIP ELSE RDROP >R THEN ;
: leave-try ( -- addr ) ( R: addr -- )  R> ;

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
