\ Where Gforth gives the same text another meaning. The system's modules keep the built-in one.

LIBRARY gforth

\ Divides, rounding down.
: /MOD ( n1 n2 -- remainder quotient )  floored/mod ; for-programs
\ Divides, rounding down.
: / ( n1 n2 -- quotient )  floored/mod NIP ; for-programs
\ Gives the remainder of a division that rounds down; it has the sign of n2.
: MOD ( n1 n2 -- remainder )  floored/mod DROP ; for-programs
: scale ( n1 n2 n3 -- remainder quotient )
   inline-anyway  >R M* OVER 0< OVER = IF DROP R> floored/mod ELSE R> FM/MOD THEN ;
\ Multiplies and divides, with a double product in between, rounding down.
: */MOD ( n1 n2 n3 -- remainder quotient )  inline-anyway  scale ; for-programs
\ Multiplies and divides, with a double product in between, rounding down.
: */ ( n1 n2 n3 -- n1*n2/n3 )  inline-anyway  scale NIP ; for-programs
\ Multiplies and divides a double, with a triple product in between, rounding down.
: M*/ ( d n1 n2 -- d*n1/n2 )
   {: high n1 n2 :}  high DABS n1 ABS ud*-triple
   n2 ABS UM/MOD >R  n2 ABS UM/MOD R> ROT                   ( ud remainder )
   high n1 XOR n2 XOR 0< IF IF 1 M+ THEN DNEGATE ELSE DROP THEN ; for-programs

code-here locals-end !

GET-CURRENT
answer: FLOORED  TRUE
answer: GFORTH  S" 0.7.3"
SET-CURRENT

\ "text" is a string with escapes, `name an execution token, and ->name is TO name.
: reparse ( c-addr u n -- )  NIP + SOURCE DROP - >IN ! ;  \ from so far into the name
: prefixed? ( c-addr u prefix u1 -- c-addr u flag )  THIRD OVER > >R 2OVER 2SWAP STRING-PREFIX? R> AND ;
: known-after? ( c-addr u n -- c-addr u flag )
   >R 2DUP R> /STRING  2DUP FIND-NAME -ROT find-sure-local OR 0<> ;
: interpret-prefixed ( i*x c-addr u -- j*x )
   OVER C@ '"' = IF 1 reparse ['] S\" EXECUTE EXIT THEN
   S" `" prefixed? IF 1 reparse  ' STATE @ IF literal, THEN EXIT THEN
   S" ->" prefixed? IF 2 known-after? IF 2 reparse ['] TO EXECUTE EXIT THEN THEN
   interpret-number ;
' interpret-prefixed unknown-name-hook !

\ Holds the number of items that .S prints at most, 9 at first.
VARIABLE MAXDEPTH-.S ( -- a-addr )  9 MAXDEPTH-.S !
\ Prints the depth of the stack and its top items.
: .S ( -- )
   ?STACK ." <" DEPTH 0 .R ." > "  DEPTH MAXDEPTH-.S @ UMIN BEGIN ?DUP WHILE DUP PICK . 1- REPEAT ;
for-programs
\ Prints a float without an exponent, and a space if it is finite.
: F. ( F: r -- )  FDUP finite? IF F. ELSE special-name TYPE THEN ; for-programs

\ Waits for a key, and gives it, or #EOF at the end of input.
: KEY ( -- char )  ['] KEY CATCH DUP -57 = IF DROP count-vain-poll 4 ELSE THROW THEN ; for-programs
\ Reads a line of at most n1 characters, and gives its length. The end of input ends the run.
: ACCEPT ( c-addr n1 -- n2 )  host_line_accept 0 await-line 0= IF BYE THEN  take-accepted ; for-programs

EPOCH@ 1000 * UTIME DROP - CONSTANT power-on
\ Gives the microseconds since 1970 began.
: UTIME ( -- d )  UTIME power-on M+ ; for-programs
\ Gives the nanoseconds since 1970 began.
: NTIME ( -- d )  ticks 1000000 ticks/ms / * power-on 1000 * + 0 ;

\ Gives the status of the last SYSTEM or SH.
0 VALUE $? ( -- n )
: run-no-command ( c-addr u -- )
   S" warning: there is no shell to run: " diagnose  diagnose  NEWLINE diagnose  127 TO $? ;
\ Warns that there is no shell to run a command, and sets $? to 127.
: SYSTEM ( c-addr u -- )  run-no-command ; for-programs
\ Does with the rest of the line what SYSTEM does.
: SH ( "command<eol>" -- )  parse-line run-no-command ;
