\ Declaring locals, finding them, and compiling their names.

\ The top item is in the first cell, as after 2!.
: local-cells ( local -- limit first )  DUP .number C@  SWAP .cells C@ BOUNDS ;
: fetch-cells ( local -- )
   DUP a-float style? IF op-fetch-float token, EXIT THEN
   local-cells SWAP 1- DO I op-fetch-local token, -1 +LOOP ;
: store-cells ( local -- )
   DUP a-float style? IF op-store-float token, EXIT THEN
   DUP one-byte style? IF 255 literal, POSTPONE AND THEN  local-cells DO I op-store-local token, LOOP ;
: compile-local ( local -- )
   DUP by-address style? IF .number C@ op-local-address token, EXIT THEN
   DUP fetch-cells  executed style? IF POSTPONE EXECUTE THEN ;
: compile-to-local ( local -- )
   DUP by-address style? IF local-name -32 throw-about THEN store-cells ;

\ A local that is declared in a branch stays visible after it, unless locals-end is set.
VARIABLE locals-end             \ an address in the code of the module that has asked for that, or 0
VARIABLE unsure-local-hook      \ xt ( local -- ) that warns of using such a one
: named? ( c-addr u local -- c-addr u flag )  local-name 2OVER same-name? ;
: find-linked ( c-addr u local offset -- local' | 0 )  \ along the links at this offset
   >R BEGIN DUP WHILE DUP >R named? R> SWAP 0= WHILE R@ + @ REPEAT THEN RDROP NIP NIP ;
: find-sure-local ( c-addr u -- local | 0 )  sure-locals @ 0 .dominator find-linked ;
: ?warn-unless-sure ( local -- )
   DUP local-name find-sure-local OVER =  OVER warned-of style? OR dead-end @ OR IF DROP EXIT THEN
   uses-unsure-local traits set-bits
   warned-of OVER .style C+!  unsure-local-hook @ ?DUP IF EXECUTE ELSE DROP THEN ;
: find-local ( c-addr u -- local | 0 )
   locals-end @ IF find-sure-local EXIT THEN
   local-names @ 0 find-linked  DUP IF DUP ?warn-unless-sure THEN ;
: compiled-local? ( c-addr u -- flag )  find-local DUP IF compile-local TRUE THEN ;

: code-c, ( char -- )  1 code-allot C! ;
: next-float-local ( -- register | 0 )
   #float-locals @ DUP max-float-locals < SWAP first-float-local + AND  1 #float-locals +! ;
: declare-local ( c-addr u cells style -- )
   ?defining  OVER #locals @ + max-locals > IF S" more than 255 locals" -8 throw-about THEN
   code-here  local-names @ code,  sure-locals @ code,  DUP local-names !  sure-locals !
   #locals @ code-c,  OVER code-c,  DUP code-c,  a-float AND DUP IF DROP next-float-local THEN code-c,
   #locals +!  code-string, ;
: fill-locals ( older -- )  \ from the stack, those declared since
   local-names @ BEGIN 2DUP <> WHILE DUP store-cells @ REPEAT 2DROP ;

\ Declares a local that takes the top item; a length of 0 ends the declarations.
: (LOCAL) ( c-addr u -- )  DUP IF local-names @ -ROT 1 0 declare-local fill-locals ELSE 2DROP THEN ;
