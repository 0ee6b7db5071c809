\ The text interpreter.

DEFER source-float? ( c-addr u -- flag ) ( F: -- r | )
:NONAME ( c-addr u -- false )  2DROP FALSE ; IS source-float?

: read-number ( c-addr u -- n 1 | d 2 | 0 ) ( F: -- r | )  \ with the number of its cells
   2DUP S>NUMBER? IF 2NIP  DPL @ 0< IF DROP 1 ELSE 2 THEN EXIT THEN
   2DROP radix DROP  2DUP source-float? 0= IF undefined THEN 2DROP 0 ;
: number-literal, ( n 1 | d 2 | 0 -- ) ( F: r | -- )
   DUP 1 = IF DROP literal, ELSE IF POSTPONE 2LITERAL ELSE float-literal, THEN THEN ;
: interpret-number ( c-addr u -- | n | d ) ( F: -- r | )
   read-number STATE @ IF number-literal, ELSE DROP THEN ;
VARIABLE unknown-name-hook      \ xt ( i*x c-addr u -- j*x ) that takes the place of that, or 0
: interpret-unknown ( i*x c-addr u -- j*x )  unknown-name-hook @ ?DUP IF EXECUTE ELSE interpret-number THEN ;
: ?interpretable ( xt -- xt )  DUP flag_compile_only flag? IF NAME>STRING -14 throw-about THEN ;

\ Deals with a name, but for executing it: that is left to the outermost word, so that the
\ return stack can be used from one word of a line to the next.
: consider ( i*x c-addr u -- j*x xt | j*x 0 )
   STATE @ IF
      source-marker @ ?DUP IF EXECUTE THEN
      local-names @ IF 2DUP compiled-local? IF 2DROP 0 EXIT THEN THEN
   THEN
   2DUP FIND-NAME ?DUP 0= IF interpret-unknown 0 EXIT THEN  NIP NIP
   STATE @ 0= IF ?interpretable EXIT THEN
   DUP immediate? 0= IF compile-xt 0 THEN ;

\ Compiles the loop over a line. As a word, its return address would be in the way of >R.
: interpret-line, ( -- )
   POSTPONE BEGIN POSTPONE PARSE-NAME POSTPONE DUP POSTPONE WHILE
      POSTPONE consider POSTPONE ?DUP POSTPONE IF POSTPONE EXECUTE POSTPONE THEN POSTPONE ?STACK
   POSTPONE REPEAT POSTPONE 2DROP ;
: ?balanced ( rp -- )  source-rp @ <> -25 AND THROW ;
: interpret ( i*x -- j*x )  RP@ source-rp !  [ interpret-line, ]  RP@ ?balanced ;
\ What >R has put aside may wait for a later line.
: interpret-all ( i*x -- j*x )
   RP@ source-rp !
   BEGIN RP@ source-rp @ UMAX ?balanced  REFILL WHILE [ interpret-line, ] REPEAT  RP@ ?balanced ;
