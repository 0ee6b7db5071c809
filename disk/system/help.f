\ HELP. The build gathers the comments of all public words in help.txt, a line each, with tabs
\ between the name, the stack effect, the text, and the module if there is one.

LIBRARY help

: cut ( c-addr u char -- rest u1 field u2 )  $SPLIT 2SWAP ;
: field ( c-addr u -- rest u1 field u2 )  9 cut ;

: .entry ( c-addr u -- )
   field TYPE SPACE  field TYPE CR  2 SPACES field TYPE
   DUP IF ."  (in " TYPE ." )" ELSE 2DROP THEN CR ;
: entry-for? ( line u name u -- flag )  2SWAP field 2NIP same-name? ;
: .entries {: text size name length | found -- flag :}
   text size BEGIN DUP WHILE
      10 cut 2DUP name length entry-for? IF .entry  TRUE TO found ELSE 2DROP THEN
   REPEAT 2DROP found ;
: .documented ( c-addr u -- flag )
   S" system/help.txt" read-system-file OVER >R 2SWAP .entries  R> FREE THROW ;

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
   2DUP .documented IF 2DROP EXIT THEN
   2DUP FIND-NAME IF .users-word ELSE undefined THEN ;
