\ Conditional compilation.

: nesting ( depth c-addr u -- depth' )
   S" [IF]" spells? >R  S" [IFDEF]" spells? >R  S" [IFUNDEF]" spells? 2R> OR OR
   IF 2DROP 1+ EXIT THEN
   S" [THEN]" spells? >R  S" [ENDIF]" spells? R> OR IF 2DROP 1- EXIT THEN
   S" [ELSE]" same-name? OVER 1 = AND + ;

\ Skips to the matching [THEN].
: [ELSE] ( "text" -- )
   1 BEGIN parse-name-anywhere DUP 0= -58 AND THROW  nesting ?DUP 0= UNTIL ; IMMEDIATE
\ Skips to the matching [ELSE] or [THEN] if x is 0.
: [IF] ( x "text" -- )  0= ?popped IF POSTPONE [ELSE] THEN ; IMMEDIATE
\ Ends an [IF].
: [THEN] ( -- ) ; IMMEDIATE
\ Ends an [IF], as [THEN] does.
: [ENDIF] ( -- ) ; IMMEDIATE
\ True if a word of this name can be found.
: [DEFINED] ( "name" -- flag )  next-name FIND-NAME 0<> ; IMMEDIATE
\ True if no word of this name can be found.
: [UNDEFINED] ( "name" -- flag )  next-name FIND-NAME 0= ; IMMEDIATE
\ Does what [DEFINED] name [IF] does.
: [IFDEF] ( "name" "text" -- )  POSTPONE [DEFINED] POSTPONE [IF] ; IMMEDIATE
\ Does what [UNDEFINED] name [IF] does.
: [IFUNDEF] ( "name" "text" -- )  POSTPONE [UNDEFINED] POSTPONE [IF] ; IMMEDIATE

\ Copies the uth item of the control-flow stack, which is the data stack, to its top.
: CS-PICK ( C: xu ... x0 -- xu ... x0 xu ) ( u -- )  PICK  1 open-structures +! ;
\ Moves the uth item of the control-flow stack to its top.
: CS-ROLL ( C: xu ... x0 -- xu-1 ... x0 xu ) ( u -- )  ROLL ;
\ Drops the dest on top of the control-flow stack.
: CS-DROP ( C: dest -- )  ?dest DROP  -1 open-structures +! ;

\ Moves n items, and then n, to the return stack.
: N>R ( x1 ... xn n -- ) ( R: -- x1 ... xn n )
   R> OVER BEGIN ?DUP WHILE 1- 2SWAP SWAP >R -ROT REPEAT SWAP >R >R ;
\ Moves back what N>R moved.
: NR> ( -- x1 ... xn n ) ( R: x1 ... xn n -- )
   R> R> TUCK BEGIN ?DUP WHILE 1- R> SWAP 2SWAP ROT REPEAT >R ;
