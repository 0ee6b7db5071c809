\ HELP, from the entries of forth/tools/glossary.f, and LOCATE.

REQUIRE source.f
LIBRARY help

: .entry ( c-addr u -- )
   entry-field TYPE SPACE  entry-field TYPE CR  2 SPACES entry-field TYPE
   DUP IF ."  (in " TYPE ." )" ELSE 2DROP THEN CR ;

: .overview ( -- )
   ." HELP name   what a word does          WORDS      the names of all words" CR
   ." SEE name    its machine code          .S         the stack" CR
   ." LOCATE name its source                RELOAD f   load an edited file again" CR
   ." REQUIRE f   load a file, once         DIR        the files here" CR
   ." Tab completes a name, Ctrl-C interrupts, BYE or Ctrl-D leaves." CR
   ." Try: REQUIRE graphics.f GFX-DEMO   (start with --display to watch)" CR ;
: .users-word ( c-addr u -- )
   2DUP FIND-NAME DUP from-file? IF NIP NIP .source EXIT THEN DROP
   2DUP TYPE ."  is defined by your program, in no file; SEE " TYPE ."  shows its code." CR ;
: systems? ( xt -- flag )
   DUP from-file? IF .origin L@ .origin-volume @ system-disk = ELSE rom_end U< THEN ;
: users-word? ( c-addr u -- flag )  FIND-NAME DUP IF systems? 0= THEN ;

: contains? ( c-addr1 u1 c-addr2 u2 -- flag )  \ whatever their case
   {: part size :}
   size - 1+ 0 MAX BOUNDS ?DO I part size same-letters? IF UNLOOP TRUE EXIT THEN LOOP FALSE ;
2VARIABLE topic
: in-name? ( line u -- flag )  entry-field 2NIP topic 2@ contains? ;
: in-text? ( line u -- flag )  2 0 DO entry-field 2DROP LOOP in-name? ;

12 CONSTANT max-offers
VARIABLE #offers
: .offer ( line u -- )
   #offers @ 0= IF ." No word is called " topic 2@ TYPE ." . These may be what you mean:" CR THEN
   1 #offers +!  #offers @ max-offers <= IF .entry ELSE 2DROP THEN ;
: .offers? ( xt -- any? )
   #offers OFF  ['] .offer each-entry-that
   #offers @ max-offers > IF ." and " #offers @ max-offers - .decimal ."  more" CR THEN ;
\ Fewer letters are a part of too many names.
: .related? ( c-addr u -- any? )
   DUP 3 < IF 2DROP FALSE EXIT THEN  topic 2!
   ['] in-name? .offers? DUP ?EXIT DROP  ['] in-text? .offers? ;

: .whereabouts ( xt -- )
   DUP from-file? IF .source EXIT THEN
   DUP rom_end U< IF NAME>STRING TYPE ."  is built in." CR ELSE NAME>STRING .users-word THEN ;
: LOCATE ( "name" -- )
   ' DUP .whereabouts  DUP rom_end U< IF NAME>STRING ['] .entry each-entry THEN DROP ;

: HELP ( "name" -- )
   PARSE-NAME DUP 0= IF 2DROP .overview EXIT THEN
   2DUP users-word? IF .users-word EXIT THEN
   2DUP ['] .entry each-entry IF 2DROP EXIT THEN
   2DUP FIND-NAME ?DUP IF NIP NIP .whereabouts EXIT THEN
   2DUP .related? IF 2DROP ELSE undefined THEN ;
