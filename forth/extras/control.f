\ More control structures.

\ Gives the limit of the innermost loop.
2 2 returns  names-loop trait  ' limit, primitive I' ( -- n )  COMPILE-ONLY

\ Starts a loop as DO does, but skips it unless start is less than the limit.
: +DO ( limit start -- ) ( C: -- do-sys )  ]] TUCK MAX SWAP ?DO [[ ; compiling
\ Starts a loop as +DO does, comparing unsigned numbers.
: U+DO ( limit start -- ) ( C: -- do-sys )  ]] TUCK UMAX SWAP ?DO [[ ; compiling
\ Starts a loop that counts down with -LOOP, and skips it unless start is greater than the limit.
: -DO ( limit start -- ) ( C: -- do-sys )  ]] TUCK MIN SWAP ?DO [[ ; compiling
\ Starts a loop as -DO does, comparing unsigned numbers.
: U-DO ( limit start -- ) ( C: -- do-sys )  ]] TUCK UMIN SWAP ?DO [[ ; compiling
\ Leaves the innermost counted loop if x is not 0.
: ?LEAVE ( x -- )  ]] IF LEAVE THEN [[ ; compiling
\ Takes u from the index, and loops unless it has reached or passed the limit.
: -LOOP ( u -- ) ( C: do-sys -- )  ]] DUP I I' - U>= IF DROP LEAVE THEN NEGATE +LOOP [[ ; compiling

\ Starts a loop of u+1 rounds, in which I runs from u down to 0.
: FOR ( u -- ) ( C: -- do-sys )  ]] 0 SWAP DO [[ ; compiling
\ Ends a FOR loop.
: NEXT ( -- ) ( C: do-sys -- )  ]] -1 +LOOP [[ ; compiling

\ Does what ?DUP IF does.
: ?DUP-IF ( x -- x | ) ( C: -- orig )  ]] ?DUP IF [[ ; compiling
\ Does what ?DUP 0= IF does.
: ?DUP-0=-IF ( x -- x | ) ( C: -- orig )  ]] ?DUP 0= IF [[ ; compiling
\ Runs a clause of a CASE, up to ENDOF, if x is not 0.
: ?OF ( x -- ) ( C: -- of-sys )  POSTPONE IF ; compiling

\ Exchanges the two innermost open structures.
: BUT ( C: x1 x2 -- x2 x1 )  SWAP ; compiling
\ Copies the innermost open structure, so that two branches can go to one BEGIN.
: YET ( C: dest -- dest dest )  0 CS-PICK ; compiling
\ Starts a part of a definition, at whose end the locals declared in it go out of sight.
: SCOPE ( C: -- scope-sys )  local-names @  1 open-structures +! ; compiling
\ Ends a SCOPE.
: ENDSCOPE ( C: scope-sys -- )
   local-names @ BEGIN 2DUP <> WHILE DUP 0= structure-mismatch AND THROW @ REPEAT
   DROP DUP local-names !  sure-locals @ BEGIN 2DUP U< WHILE .dominator @ REPEAT sure-locals !
   DROP  -1 open-structures +! ; compiling
