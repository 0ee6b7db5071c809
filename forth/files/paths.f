\ Paths as text, and errors that name one.

2VARIABLE subject  \ the path that an error would be about
: about ( c-addr u -- c-addr u )  2DUP subject 2! ;
: begin-refusal ( -- )  begin-detail  subject 2@ 200 MIN TYPE ." : " ;
: end-refusal ( -- )  -37 end-detail raise ; no-return
: refuse ( c-addr u -- )  begin-refusal TYPE end-refusal ; no-return
: no-such-file ( -- )  subject 2@ -38 throw-about ; no-return

\ A path buffer is a length and then the text.
1024 CONSTANT max-path
: path-buffer ( "name" -- )  CREATE 0 , max-path ALLOT ;
: path@ ( buffer -- c-addr u )  DUP CELL+ SWAP @ ;
: +path {: text length buffer -- :}
   length max-path buffer @ - U> IF S" a path has at most 1024 bytes" refuse THEN
   text buffer path@ + length MOVE  length buffer +! ;
: path! ( c-addr u buffer -- )  DUP OFF +path ;

: slash? ( c-addr -- flag )  C@ [CHAR] / = ;
: absolute? ( c-addr u -- flag )  S" /" STRING-PREFIX? ;
: folder-part ( c-addr u -- c-addr u' )  \ up to and with the last slash
   BEGIN DUP WHILE 2DUP + 1- slash? 0= WHILE 1- REPEAT THEN ;
: first-step ( c-addr u -- rest u1 name u2 )
   [CHAR] / SKIP  2DUP [CHAR] / SCAN  DUP >R [CHAR] / SKIP  2SWAP R> - ;
: skip-dot-slash ( c-addr u -- c-addr' u' )
   BEGIN 2DUP S" ./" STRING-PREFIX? WHILE 2 /STRING [CHAR] / SKIP REPEAT ;

\ The folder is empty or ends with a slash.
: join-path {: name length folder u buffer -- c-addr u :}
   folder  name length absolute? IF 0 ELSE u THEN  buffer path!
   name length skip-dot-slash buffer +path  buffer path@ ;

\ Appends a step to such a folder. There is no way up from the top.
: +step {: name length buffer -- :}
   name length S" ." STR= ?EXIT
   name length S" .." STR= IF buffer path@ 1- 0 MAX folder-part NIP buffer ! EXIT THEN
   name length buffer +path  S" /" buffer +path ;
: +steps ( c-addr u buffer -- )  >R BEGIN first-step DUP WHILE R@ +step REPEAT 2DROP 2DROP RDROP ;
