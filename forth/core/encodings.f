\ Source text is UTF-8. What an editor saved as UTF-16 or Windows-1252 is converted.

: continuation? ( byte -- flag )  $C0 AND $80 = ;
: sequence-length ( lead-byte -- n )  INVERT 56 LSHIFT CLZ ;
\ The character at the start of a string that is not empty, or -1 if it is not UTF-8.
: utf-8@ {: text length | n -- code-point n :}
   text C@ DUP $80 < IF 1 EXIT THEN
   DUP sequence-length TO n
   DUP $C2 $F5 WITHIN n length <= AND 0= IF DROP -1 1 EXIT THEN
   $7F n RSHIFT AND
   n 1 DO text I + C@ DUP continuation? 0= IF 2DROP -1 1 UNLOOP EXIT THEN $3F AND SWAP 6 LSHIFT OR LOOP n ;
: skip-ascii ( c-addr u -- c-addr' u' )  \ a cell at a time
   BEGIN DUP CELL U>= WHILE OVER @ $8080808080808080 AND 0= WHILE CELL /STRING REPEAT THEN ;
: utf-8? ( c-addr u -- flag )
   BEGIN skip-ascii DUP WHILE 2DUP utf-8@ SWAP 0< IF DROP 2DROP FALSE EXIT THEN /STRING REPEAT
   2DROP TRUE ;

: put-trailing ( c-addr code-point n -- c-addr' )
   0 SWAP 1- DO TUCK I 6 * RSHIFT $3F AND $80 OR put SWAP -1 +LOOP DROP ;
: put-utf-8 ( c-addr code-point -- c-addr' )
   DUP $80 < IF put EXIT THEN
   DUP $800 < IF 1 ELSE DUP $10000 < IF 2 ELSE 3 THEN THEN >R
   TUCK R@ 6 * RSHIFT  $FF80 R@ RSHIFT OR put  SWAP R> put-trailing ;

\ Windows-1252 has the code points of Latin-1, but for these from $80 on.
CREATE windows-1252
   $20AC W, $0081 W, $201A W, $0192 W, $201E W, $2026 W, $2020 W, $2021 W,
   $02C6 W, $2030 W, $0160 W, $2039 W, $0152 W, $008D W, $017D W, $008F W,
   $0090 W, $2018 W, $2019 W, $201C W, $201D W, $2022 W, $2013 W, $2014 W,
   $02DC W, $2122 W, $0161 W, $203A W, $0153 W, $009D W, $017E W, $0178 W,
: from-windows ( to c-addr u -- to' )
   BOUNDS ?DO I C@ DUP $80 $A0 WITHIN IF $80 - 2* windows-1252 + W@ THEN put-utf-8 LOOP ;

\ Without a byte-order mark, UTF-16 shows in the zero half of its first character.
: big-endian? ( c-addr -- flag )  DUP W@ $FFFE = SWAP C@ 0= OR ;
: utf-16? ( c-addr u -- flag )
   2 < IF DROP FALSE EXIT THEN  DUP big-endian? SWAP W@ DUP $FEFF = SWAP $100 < OR OR ;
: unit@ ( c-addr big-endian? -- u )  IF COUNT 8 LSHIFT SWAP C@ OR ELSE W@ THEN ;
: from-utf-16 {: out text length | surrogate -- out' :}
   text length -2 AND BOUNDS ?DO
      I text big-endian? unit@  DUP $D800 $DC00 WITHIN IF $D7C0 - 10 LSHIFT TO surrogate ELSE
         DUP $DC00 $E000 WITHIN IF $3FF AND surrogate OR THEN  out SWAP put-utf-8 TO out
      THEN
   2 +LOOP out ;

: converter ( c-addr u -- xt | 0 )
   2DUP utf-16? IF 2DROP ['] from-utf-16 ELSE utf-8? 0= ['] from-windows AND THEN ;
: recode {: text length xt -- heap-addr u :}
   length 3 * ALLOCATE THROW  DUP text length xt EXECUTE OVER - ;
