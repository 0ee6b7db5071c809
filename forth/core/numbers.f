\ Reading numbers.

: radix ( -- u )
   BASE @ DUP 2 37 WITHIN ?EXIT
   DECIMAL  S" BASE was not between 2 and 36, and is now ten" -24 throw-about ;

: accumulate {: low high text length modulus -- ud text' length' :}
   BEGIN length WHILE text C@ digit-value DUP modulus U< WHILE
      0  low modulus UM* high modulus * +  D+ TO high TO low
      1 +TO text  -1 +TO length
   REPEAT DROP THEN  low high text length ;
\ Adds the digits at the start of a string to a double, and gives the rest of the string.
: >NUMBER ( ud1 c-addr1 u1 -- ud2 c-addr2 u2 )  BASE @ accumulate ;

\ Holds the number of digits after the point in the number read last, or -1 if it had none.
VARIABLE DPL ( -- a-addr )

: skip-char? ( c-addr u char -- c-addr' u' flag )
   OVER IF THIRD C@ = DUP >R NEGATE /STRING R> ELSE DROP FALSE THEN ;
: hex-prefix? ( c-addr u -- flag )
   2 > IF W@ $2000 OR $7830 =  BASE @ 34 < AND ELSE DROP FALSE THEN ;
: skip-prefix ( c-addr u -- c-addr' u' base )
   [CHAR] $ skip-char? IF 16 EXIT THEN
   [CHAR] # skip-char? IF 10 EXIT THEN
   [CHAR] & skip-char? IF 10 EXIT THEN
   [CHAR] % skip-char? IF 2 EXIT THEN
   2DUP hex-prefix? IF 2 /STRING 16 ELSE BASE @ THEN ;
: digits? ( c-addr u base -- ud flag )  \ with at most one point, after the first digit
   {: text length modulus :}  0 0 text length modulus accumulate
   DUP length = IF 2DROP FALSE EXIT THEN
   [CHAR] . skip-char? IF DUP DPL !  modulus accumulate THEN  NIP 0= ;
: character? ( c-addr u -- xchar true | false )  \ 'c', or 'c as in Gforth
   OVER C@ [CHAR] ' <>  OVER 2 < OR IF 2DROP FALSE EXIT THEN
   1 /STRING 2DUP first-xchar SWAP >R /STRING               ( rest u ) ( R: xchar )
   [CHAR] ' skip-char? DROP NIP IF RDROP FALSE ELSE R> TRUE THEN ;
: skip-minus ( c-addr u -- c-addr' u' flag )  [CHAR] - skip-char? ;

\ Reads a number as the interpreter does; DPL tells whether it was written as a double.
: S>NUMBER? ( c-addr u -- d flag )
   DPL ON  2DUP character? IF NIP NIP 0 TRUE EXIT THEN
   skip-minus {: minus :}  skip-prefix >R  minus 0= IF skip-minus TO minus THEN
   R> digits? >R minus ?dnegate R> ;
