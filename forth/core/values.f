\ The other defining words, and assignment.

\ Defines a word that gives the address of u bytes.
: BUFFER: ( u "name" -- )  CREATE ALLOT ;
\ Defines a word that gives the address of two cells, initially 0.
: 2VARIABLE ( "name" -- )  CREATE 0 , 0 , ;
: compiles-children ( xt -- )  last-named @ .does L! ;  \ see compile-child
: define-as ( c-addr u -- )  named-header, start-definition ;
: pair-constant ( addr -- x1 x2 )  2@ ;
:NONAME ( addr -- )  2@ POSTPONE 2LITERAL ; compiles-children
\ Defines a word that gives a pair.
: 2CONSTANT ( x1 x2 "name" -- )  CREATE 2, ['] pair-constant set-does ;
\ Defines a word that gives x, until TO changes it.
: VALUE ( x "name" -- )  do_fetch kind_value data-word , ;
\ Defines a word that gives a pair, until TO changes it.
: 2VALUE ( x1 x2 "name" -- )  CREATE 2, ['] 2@ set-does ;

: unassigned ( -- )  S" a deferred word has been given no action" -21 throw-about ;
\ Defines a word that executes what IS assigns to it.
: DEFER ( "name" -- )  do_defer kind_defer data-word  ['] unassigned , ;
: wrong-kind ( xt -- )  NAME>STRING -32 throw-about ; no-return
: action ( xt -- a-addr )  DUP .kind C@ kind_defer <> IF wrong-kind THEN >BODY ;
\ Gives the action of a deferred word.
: DEFER@ ( xt1 -- xt2 )  action @ ;
\ Makes xt2 the action of the deferred word xt1.
: DEFER! ( xt2 xt1 -- )  action ! ;

: access ( i*x addr xt -- j*x )  STATE @ IF SWAP literal, COMPILE, ELSE EXECUTE THEN ;
\ Makes xt the action of a deferred word.
: IS ( xt "name" -- )  ' action ['] ! access ; state-smart
\ Gives the action of a deferred word.
: ACTION-OF ( "name" -- xt )  ' action ['] @ access ; state-smart

: float-value ( addr -- ) ( F: -- r )  F@ ;
: float-value? ( xt -- flag )  .does L@ ['] float-value = ;
: computed-value ( addr -- x )  @ EXECUTE ;
: storer ( xt -- xt' )
   DUP .does L@ ['] computed-value = IF DROP [: CELL+ @ EXECUTE ;] EXIT THEN
   DUP float-value? IF DROP ['] F! EXIT THEN
   DUP .kind C@ kind_value OVER = SWAP kind_defer = OR IF DROP ['] ! EXIT THEN
   DUP .does L@ ['] 2@ <> IF wrong-kind THEN  DROP ['] 2! ;
: parse-local ( "name" -- local | 0 )  \ leaves any other name unparsed
   >IN @  next-name find-local STATE @ AND  DUP IF NIP ELSE SWAP >IN ! THEN ;
\ Stores into a VALUE, a 2VALUE, an FVALUE or a local.
: TO ( i*x "name" -- )
   parse-local ?DUP IF compile-to-local ELSE ' DUP >BODY SWAP storer access THEN ; state-smart
\ Adds r to the float at addr.
: F+! ( addr -- ) ( F: r -- )  DUP F@ F+ F! ;
: adder ( xt -- xt' )
   DUP float-value? IF DROP ['] F+! EXIT THEN
   DUP .kind C@ kind_value <> IF wrong-kind THEN  DROP ['] +! ;
: add-to-local ( local -- )
   DUP compile-local  DUP a-float style? IF POSTPONE F+ ELSE POSTPONE + THEN  compile-to-local ;
\ Adds to a VALUE, an FVALUE or a local.
: +TO ( n "name" -- )
   parse-local ?DUP IF add-to-local ELSE ' DUP >BODY SWAP adder access THEN ; state-smart

\ The name is a value until the size is known, so that no definition takes the 0 for good.
: owner-of ( a-addr -- xt | 0 )  \ the newest word whose data field this is
   latest @ BEGIN DUP WHILE
      2DUP >BODY = OVER code-word? 0= AND 0= WHILE .previous L@
   REPEAT THEN NIP ;
\ Starts a structure, whose name gives its size.
: BEGIN-STRUCTURE ( "name" -- struct-sys 0 )  0 VALUE  HERE CELL- 0 ;
\ Ends a structure.
: END-STRUCTURE ( struct-sys size -- )
   OVER !  owner-of ?DUP IF
      .kind DUP C@ kind_value = IF kind_constant SWAP C! ELSE DROP THEN
   THEN ;
\ Defines a field of n bytes, which adds its offset to an address.
: +FIELD ( offset n "name" -- offset+n )
   new-name define-as  OVER literal, POSTPONE +  finish-definition  + ;
\ Defines an aligned field of one cell.
: FIELD: ( offset "name" -- offset' )  ALIGNED CELL +FIELD ;
\ Defines an aligned field of two cells.
: 2FIELD: ( offset "name" -- offset' )  ALIGNED 2 CELLS +FIELD ;
\ Defines a field of one character.
: CFIELD: ( offset "name" -- offset' )  1 +FIELD ;
