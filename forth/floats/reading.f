\ Reading floats. The syntax is checked here, and the math unit rounds the digits.

: skip-digits ( c-addr u -- c-addr' u' )
   BEGIN DUP WHILE OVER C@ digit-value 10 U< WHILE 1 /STRING REPEAT THEN ;
: skip-sign ( c-addr u -- c-addr' u' negative? )
   skip-minus DUP ?EXIT  DROP [CHAR] + skip-char? DROP FALSE ;
: split-significand ( c-addr u -- c-addr u1 c-addr2 u2 )
   OVER SWAP skip-digits [CHAR] . skip-char? DROP skip-digits  2>R 2R@ DROP OVER - 2R> ;
: has-digit? ( c-addr u -- flag )  [CHAR] . skip-char? DROP NIP 0<> ;
: exponent-letter? ( char -- flag )  upper [CHAR] D - 2 U< ;
: skip-marker ( c-addr u -- c-addr' u' )  DUP IF OVER C@ exponent-letter? NEGATE /STRING THEN ;

\ Any exponent beyond this one gives 0 or an infinity.
1000000000 CONSTANT max-exponent
: exponent? ( c-addr u -- n true | false )
   skip-marker skip-sign {: text length minus :}
   text length skip-digits NIP IF FALSE EXIT THEN
   0 text length BOUNDS ?DO 10 * I C@ digit-value + max-exponent MIN LOOP  minus ?negate TRUE ;

\ Reads a float such as 1.5, -.5e3 or 15D-1; a string of spaces is 0.
: >FLOAT ( c-addr u -- flag ) ( F: -- r | )
   ?length 2DUP BL SKIP NIP 0= IF 2DROP 0 S>F TRUE EXIT THEN
   skip-sign {: minus :}  split-significand 2>R                ( c-addr u1 ) ( R: c-addr2 u2 )
   2DUP has-digit? 0= IF 2DROP 2RDROP FALSE EXIT THEN
   2R> exponent? 0= IF 2DROP FALSE EXIT THEN
   S>F decimal>f  minus IF FNEGATE THEN TRUE ;

\ Compiles a float, to be pushed when the definition runs.
: FLITERAL ( F: -- r ) ( C: F: r -- )  float-literal, ; compiling

\ In source text a float needs its E, since 1.5 is a double.
: has-e? ( c-addr u -- flag )  BOUNDS ?DO I C@ upper [CHAR] E = IF TRUE UNLOOP EXIT THEN LOOP FALSE ;
:NONAME ( c-addr u -- flag ) ( F: -- r | )  2DUP has-e? IF >FLOAT ELSE 2DROP FALSE THEN ;
IS source-float?
