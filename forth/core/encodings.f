\ Source text is UTF-8. What an editor saved as UTF-16 or Windows-1252 is converted.
\ The crate mp64-text has the same rules for the host.

: skip-ascii ( c-addr u -- c-addr' u' )  \ a cell at a time
   BEGIN DUP CELL U>= WHILE OVER @ $8080808080808080 AND 0= WHILE CELL /STRING REPEAT THEN ;
: utf-8? ( c-addr u -- flag )
   BEGIN skip-ascii DUP WHILE 2DUP utf-8@ SWAP 0< IF DROP 2DROP FALSE EXIT THEN /STRING REPEAT
   2DROP TRUE ;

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
: surrogate-pair? ( unit1 unit2 -- flag )  $DC00 $E000 WITHIN SWAP $D800 $DC00 WITHIN AND ;
$FFFD CONSTANT replacement-character
\ The character at the start of a string of at least two bytes.
: utf-16@ {: text length big? -- code-point n :}
   text big? unit@ DUP surrogate? 0= IF 2 EXIT THEN
   length 4 < IF 0 ELSE text 2 + big? unit@ THEN            ( unit1 unit2 )
   2DUP surrogate-pair? IF $3FF AND SWAP $D7C0 - 10 LSHIFT OR 4 ELSE 2DROP replacement-character 2 THEN ;
: from-utf-16 ( to c-addr u -- to' )
   OVER big-endian? {: big? :}
   BEGIN DUP 1 > WHILE
      2DUP big? utf-16@ SWAP >R /STRING                     ( to c-addr' u' ) ( R: code-point )
      ROT R> put-utf-8 -ROT
   REPEAT 2DROP ;

: converter ( c-addr u -- xt | 0 )
   2DUP utf-16? IF 2DROP ['] from-utf-16 ELSE utf-8? 0= ['] from-windows AND THEN ;
: recode {: text length xt -- heap-addr u :}
   length 3 * ALLOCATE THROW  DUP text length xt EXECUTE OVER - ;

: skip-byte-order-mark ( c-addr u -- c-addr' u' )
   2DUP S\" \xEF\xBB\xBF" STRING-PREFIX? IF 3 /STRING THEN ;
: with-line-feeds {: out text length | before -- out' :}
   out  text length BOUNDS ?DO
      I C@  DUP 10 = before 13 = AND  OVER TO before             ( out char ends-cr-lf? )
      IF DROP ELSE DUP 13 = IF DROP 10 THEN put THEN
   LOOP ;
\ Makes a file's content UTF-8 whose lines end with LF, for readers other than the interpreter.
: plain-text ( heap-addr1 u1 -- heap-addr2 u2 )
   2DUP converter ?DUP IF THIRD >R recode R> FREE THROW THEN
   OVER DUP ROT skip-byte-order-mark with-line-feeds OVER - ;
