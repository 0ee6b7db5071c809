\ The lists that declare locals.

: spells? ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 flag )  2OVER same-name? ;
: opens? ( c-addr u -- c-addr u flag )  S" {:" spells? >R  S" {" spells? R> OR ;
: closes? ( c-addr u -- c-addr u flag )  S" :}" spells? >R  S" }" spells? R> OR ;
: ends-locals? ( c-addr u -- c-addr u flag )  closes? >R  S" --" spells? R> OR ;
: divides? ( c-addr u -- c-addr u flag )  S" |" spells? >R  S" \" spells? R> OR ;

: closed-on-this-line? ( -- flag )  \ by a brace that no other in the line opens
   >IN @ 0 BEGIN DUP 0>= WHILE PARSE-NAME DUP WHILE      ( in open c-addr u )
      opens? >R closes? NIP NIP + R> -
   REPEAT 2DROP THEN  0< SWAP >IN ! ;
: list-name ( "name" -- c-addr u )
   parse-name-anywhere DUP 0= IF S" the list of locals has no end" -39 throw-about THEN ;
\ In a list that ends on its line, a backslash is an old spelling of the bar.
: skipped-comment? ( c-addr u -- c-addr u flag )
   S" (" spells? IF POSTPONE ( TRUE EXIT THEN
   S" \" spells? DUP IF DROP closed-on-this-line? 0= DUP IF skip-line THEN THEN ;
: declared-name ( "name" -- c-addr u )  BEGIN list-name skipped-comment? WHILE 2DROP REPEAT ;

\ The standard keeps names with these endings for types.
: marker-like? ( c-addr u -- c-addr u flag )
   2DUP + 1- C@  DUP [CHAR] : =  OVER [CHAR] ^ = OR  SWAP [CHAR] [ = OR ;
: name-follows? ( -- flag )
   >IN @  PARSE-NAME ends-locals? >R  divides? R> OR 0= AND NIP 0<>  SWAP >IN ! ;
: type-marker ( c-addr u -- cells style )
   S" W:" spells? IF 2DROP 1 0 EXIT THEN
   S" D:" spells? IF 2DROP 2 0 EXIT THEN
   S" C:" spells? IF 2DROP 1 one-byte EXIT THEN
   S" F:" spells? IF 2DROP 1 a-float EXIT THEN
   S" XT:" spells? IF 2DROP 1 executed EXIT THEN
   S" W^" spells? IF 2DROP 1 by-address EXIT THEN
   S" D^" spells? IF 2DROP 2 by-address EXIT THEN
   S" C^" spells? IF 2DROP 1 one-byte by-address OR EXIT THEN
   S" F^" spells? IF 2DROP 1 a-float by-address OR EXIT THEN
   2DROP 0 0 ;
: unknown-type ( -- )
   S" a local's type must be W: D: C: F: XT: W^ D^ C^ or F^" -32 throw-about ; no-return
: typed-name ( c-addr u -- c-addr' u' cells style )
   marker-like? 0= IF 1 0 EXIT THEN
   2DUP type-marker OVER IF 2NIP declared-name 2SWAP EXIT THEN
   2DROP name-follows? IF unknown-type THEN 1 0 ;
: declare-zeroed ( c-addr u -- )
   typed-name  DUP a-float AND IF 0 op-float-literal token, ELSE OVER 0 DO 0 literal, LOOP THEN
   declare-local ;

\ Declares locals: those before | from the stack, the others as 0. From -- on is a comment.
: {: ( x1 ... xn "names | names -- comment :}" -- )
   local-names @ FALSE >R
   BEGIN declared-name ends-locals? 0= WHILE
      divides? IF 2DROP  RDROP TRUE >R ELSE R@ IF declare-zeroed ELSE typed-name declare-local THEN THEN
   REPEAT RDROP
   BEGIN closes? NIP NIP 0= WHILE list-name REPEAT  fill-locals ; compiling
\ Declares locals as {: does, up to a closing brace.
SYNONYM { {: ( x1 ... xn "names | names -- comment }" -- )
\ Declares locals up to a bar; the first takes the top item.
: LOCALS| ( xn ... x1 "names |" -- )
   BEGIN declared-name S" |" spells? 0= WHILE (LOCAL) REPEAT 2DROP ; compiling
