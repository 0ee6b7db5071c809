\ HELP, from the entries of forth/tools/glossary.f.

LIBRARY help

: .entry ( c-addr u -- )
   entry-field TYPE SPACE  entry-field TYPE CR  2 SPACES entry-field TYPE
   DUP IF ."  (in " TYPE ." )" ELSE 2DROP THEN CR ;

: .overview ( -- )
   ." HELP name   what a word does          WORDS      the names of all words" CR
   ." SEE name    its machine code          .S         the stack" CR
   ." REQUIRE f   load a file, once         DIR        the files here" CR
   ." Tab completes a name, Ctrl-C interrupts, BYE or Ctrl-D leaves." CR
   ." Try: REQUIRE graphics.f GFX-DEMO   (start with --display to watch)" CR ;
: .users-word ( c-addr u -- )
   2DUP TYPE ."  is defined by your program; SEE " TYPE ."  shows its code." CR ;
: users-word? ( c-addr u -- flag )  FIND-NAME DUP IF flag_library flag? 0= THEN ;

: HELP ( "name" -- )
   PARSE-NAME DUP 0= IF 2DROP .overview EXIT THEN
   2DUP users-word? IF .users-word EXIT THEN
   2DUP ['] .entry each-entry IF 2DROP EXIT THEN
   2DUP FIND-NAME IF .users-word ELSE undefined THEN ;
