\ The text interpreter.

: interpret-number ( c-addr u -- | n | d )
   2DUP S>NUMBER? 0= IF 2DROP radix DROP undefined THEN 2NIP
   DPL @ 0< IF DROP STATE @ IF literal, THEN ELSE STATE @ IF POSTPONE 2LITERAL THEN THEN ;
: ?interpretable ( xt -- xt )  DUP flag_compile_only flag? IF NAME>STRING -14 throw-about THEN ;

\ Deals with a name, but for executing it: that is left to the outermost word, so that the
\ return stack can be used from one word of a line to the next.
: consider ( i*x c-addr u -- j*x xt | j*x 0 )
   STATE @ IF
      source-marker @ ?DUP IF EXECUTE THEN
      local-names @ IF 2DUP compiled-local? IF 2DROP 0 EXIT THEN THEN
   THEN
   2DUP FIND-NAME ?DUP 0= IF interpret-number 0 EXIT THEN  NIP NIP
   STATE @ 0= IF ?interpretable EXIT THEN
   DUP immediate? 0= IF compile-xt 0 THEN ;

: interpret ( i*x -- j*x )
   RP@ source-rp !
   BEGIN PARSE-NAME DUP WHILE consider ?DUP IF EXECUTE THEN ?STACK REPEAT 2DROP
   RP@ source-rp @ <> -25 AND THROW ;
