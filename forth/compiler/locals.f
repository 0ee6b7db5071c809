\ Locals. A local's name is a record in code space: the record before it, its number, its size
\ in cells, and a counted string.

255 CONSTANT max-locals
16 CONSTANT first-local-register
: .number ( local -- c-addr )  CELL+ ;
: .cells ( local -- c-addr )  9 + ;
: local-name ( local -- c-addr u )  10 + COUNT ;

: local-register ( -- register )  argument first-local-register + ;
: fetch-local, ( -- )
   locals-in-registers? IF local-register ELSE new-register DUP lp argument load-cell, THEN push ;
: store-local, ( -- )
   pop  locals-in-registers? IF local-register DUP vacate SWAP load-item, EXIT THEN
   in-register  argument 0= IF lp SWAP str, EXIT THEN
   scratch argument CELLS constant,  scratch lp add,  scratch SWAP str, ;
needs-frame trait  ' fetch-local, operation op-fetch-local
needs-frame trait  ' store-local, operation op-store-local

: local-cells ( local -- last first )  DUP .number C@  SWAP .cells C@ 1- OVER + SWAP ;
: compile-local ( local -- )  local-cells SWAP 1+ SWAP DO I op-fetch-local token, LOOP ;
: compile-to-local ( local -- )  local-cells SWAP DO I op-store-local token, -1 +LOOP ;

: find-local ( c-addr u -- local | 0 )
   2>R local-names @ BEGIN DUP WHILE DUP local-name 2R@ same-name? 0= WHILE @ REPEAT THEN 2RDROP ;
: compiled-local? ( c-addr u -- flag )  find-local DUP IF compile-local TRUE THEN ;
: declare-local ( c-addr u cells -- )
   ?defining  DUP #locals @ + max-locals > IF S" more than 255 locals" -8 throw-about THEN
   code-here  local-names @ code,  local-names !
   #locals @ 1 code-allot C!  DUP 1 code-allot C!  #locals +!  code-string, ;
: fill-locals ( older -- )  \ from the stack, those declared since
   local-names @ BEGIN 2DUP <> WHILE DUP compile-to-local @ REPEAT 2DROP ;

\ Declares a local that takes the top item; a length of 0 ends the declarations.
: (LOCAL) ( c-addr u -- )  DUP IF local-names @ -ROT 1 declare-local fill-locals ELSE 2DROP THEN ;

: declared-name ( "name" -- c-addr u )
   parse-name-anywhere DUP 0= IF S" the list of locals has no end" -39 throw-about THEN ;
: spells? ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 flag )  2OVER same-name? ;
: closes? ( c-addr u -- c-addr u flag )  S" :}" spells? >R  S" }" spells? R> OR ;
: ends-locals? ( c-addr u -- c-addr u flag )  closes? >R  S" --" spells? R> OR ;
: divides? ( c-addr u -- c-addr u flag )  S" |" spells? >R  S" \" spells? R> OR ;
: typed-name ( c-addr u -- c-addr' u' cells )
   S" D:" spells? IF 2DROP declared-name 2 EXIT THEN
   S" W:" spells? >R  S" C:" spells? R> OR IF 2DROP declared-name THEN 1 ;
: declare-zeroed ( c-addr u -- )  typed-name DUP 0 DO 0 literal, LOOP declare-local ;

\ Declares locals: those before | from the stack, the others as 0. From -- on is a comment.
: {: ( x1 ... xn "names | names -- comment :}" -- )
   local-names @ FALSE >R
   BEGIN declared-name ends-locals? 0= WHILE
      divides? IF 2DROP  RDROP TRUE >R ELSE R@ IF declare-zeroed ELSE typed-name declare-local THEN THEN
   REPEAT RDROP
   BEGIN closes? NIP NIP 0= WHILE declared-name REPEAT  fill-locals ; compiling
\ Declares locals as {: does, up to a closing brace.
SYNONYM { {: ( x1 ... xn "names | names -- comment }" -- )
\ Declares locals up to a bar; the first takes the top item.
: LOCALS| ( xn ... x1 "names |" -- )
   BEGIN declared-name S" |" spells? 0= WHILE (LOCAL) REPEAT 2DROP ; compiling
