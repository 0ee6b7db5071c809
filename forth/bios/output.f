\ Printing text, to the UART or into the detail of an error.

: uart ( offset -- addr )  uart_at + mmio ;

VARIABLE detailing
: add-detail ( char -- )
   detail-length @ max-detail < IF detail + C!  1 detail-length +! ELSE DROP THEN ;
\ What is printed from the one to the other becomes the detail of the error n.
: begin-detail ( -- )  detail-length OFF  detailing ON ;
: end-detail ( n -- n )  detailing OFF  DUP detail-code ! ;

\ Prints a character.
: EMIT ( char -- )  ?STACK  detailing @ IF add-detail ELSE uart_tx uart C! THEN ;
\ Prints a string.
: TYPE ( c-addr u -- )
   ?STACK 0 MAX BOUNDS
   detailing @ IF ?DO I C@ add-detail LOOP ELSE ?DO I C@ uart_tx uart C! LOOP THEN ;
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
