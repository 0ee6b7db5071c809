\ Printing text, to the UART, into the detail of an error, or wherever it is diverted.

VARIABLE detailing
: add-detail ( char -- )
   detail-length @ max-detail < IF detail + C!  1 detail-length +! ELSE DROP THEN ;
\ What is printed from the one to the other becomes the detail of the error n.
: begin-detail ( -- )  detail-length OFF  detailing ON ;
: end-detail ( n -- n )  detailing OFF  DUP detail-code ! ;

VARIABLE diversion              \ xt ( c-addr u -- ) that takes the text in place of the UART, or 0
: circle-barred? ( -- x )  diversion @ COREID OR ;
: diverted? ( -- x )  detailing @ circle-barred? OR ;
: divert ( c-addr u -- )
   detailing @ IF BOUNDS ?DO I C@ add-detail LOOP EXIT THEN
   diversion @ IF diversion PERFORM ELSE send-directly THEN ;
: divert-byte {: C^ char -- :}  char 1 divert ;

\ Prints a character.
: EMIT ( char -- )  ?STACK  diverted? IF divert-byte ELSE send-byte THEN ;
\ Prints a string.
: TYPE ( c-addr u -- )  ?STACK  diverted? IF 0 MAX divert ELSE send-text THEN ;
\ Starts a new line.
: CR ( -- )  10 EMIT ;
\ Prints a space.
: SPACE ( -- )  BL EMIT ;
\ Prints n spaces.
: SPACES ( n -- )  0 MAX 0 ?DO SPACE LOOP ;
\ True, as printing never has to wait.
: EMIT? ( -- flag )  TRUE ;

: print-literal ( c-addr u -- )  STATE @ IF POSTPONE SLITERAL POSTPONE TYPE ELSE TYPE THEN ;
\ Prints the text up to the next double quote.
: ." ( "ccc<quote>" -- )  parse-quoted print-literal ; state-smart
\ Prints the text up to the next double quote, with the escapes of S\".
: .\" ( "ccc<quote>" -- )  parse-escaped print-literal ; state-smart
\ Prints the text up to a closing parenthesis at once, even while compiling.
: .( ( "ccc<paren>" -- )  [CHAR] ) PARSE TYPE ; IMMEDIATE
