\ What is known about words, loaded or not. The build gathers the comments of all public words in
\ help.txt, a line each, with tabs between the name, the stack effect, the text, and the module.

: split-line ( c-addr u -- rest u1 line u2 )  10 $SPLIT 2SWAP ;
: entry-field ( c-addr u -- rest u1 field u2 )  9 $SPLIT 2SWAP ;
: visit-entries {: text size test xt | found -- any? :}
   text size BEGIN DUP WHILE
      split-line  2DUP test EXECUTE IF xt EXECUTE  TRUE TO found ELSE 2DROP THEN
   REPEAT 2DROP found ;
\ Executes xt ( line u -- ) for each entry that passes a test ( line u -- flag ).
: each-entry-that {: test xt -- any? :}
   S" system/help.txt" read-system-file OVER >R  test xt visit-entries  R> FREE THROW ;
2VARIABLE entry-sought
: each-entry ( c-addr u xt -- any? )  \ of a name
   >R entry-sought 2!  [: entry-field 2NIP entry-sought 2@ same-name? ;] R> each-entry-that ;

32 BUFFER: home-module
\ The assembler's words stay hidden when it is loaded.
: note-home ( line u -- )
   3 0 DO entry-field 2DROP LOOP  2DUP S" assembler.f" STR= IF 2DROP ELSE 31 MIN home-module PLACE THEN ;
\ Looks for the module that defines a word. With no memory for that, there is none.
: find-home ( c-addr u -- )
   0 home-module C!  ['] note-home ['] each-entry CATCH IF 2DROP THEN DROP ;
: .home? ( -- flag )
   home-module C@ 0<> DUP 0= ?EXIT
   CR ." it comes with REQUIRE " home-module COUNT 2DUP TYPE  S" gforth.f" STR= IF ." , or --gforth" THEN ;
